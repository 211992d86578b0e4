//! A 2-map that stores its three links for each dart.

use super::grid::{Grid, MAX_DARTS, turn};
use super::{DartId, TwoMap};
use crate::storage::{Le, Parts, Word, records, records_mut};
use crate::{Error, Result};

/// β0, β1 and β2 of a dart.
pub(crate) type Record = [Word; 3];

/// Every link of a slot that holds no dart.
pub(super) const VACANT: u32 = u32::MAX;

/// A 2-map that can be edited, in bytes of type `B`.
///
/// Each dart has a numbered *slot*. An edit leaves slots vacant, and renumbers no dart.
///
/// ```
/// use interpixel::map::{DartId, Edit, ExplicitMap, TwoMap};
///
/// // Two vertices, joined by two edges.
/// let mut map = ExplicitMap::from_permutation_in(&[2, 3, 0, 1], [0; 48])?;
/// assert_eq!(map.cell_counts().faces, 2);
/// map.edit(Edit::ContractEdge, DartId(0))?;
/// assert_eq!(map.cell_counts().vertices, 1);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExplicitMap<B> {
    bytes: B,
    slots: u32,
    pub(super) count: u32,
}

impl ExplicitMap<()> {
    /// The bytes of a map with so many slots: at most 2²⁹.
    pub const fn size(slots: u32) -> Result<usize> {
        if slots > MAX_DARTS { Err(Error::TooLarge) } else { Parts([12 * slots as u64]).checked_size() }
    }

    /// The slots of a pixel grid: four for each pointel.
    pub const fn grid_slots(width: u32, height: u32) -> Result<u32> {
        match Grid::new(width, height) {
            Ok(grid) => Ok(4 * grid.pointels()),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl ExplicitMap<alloc::vec::Vec<u8>> {
    pub(crate) fn allocate(slots: usize) -> Result<alloc::vec::Vec<u8>> {
        crate::storage::allocate(ExplicitMap::size(narrow(slots)?)?)
    }

    /// As [`from_permutation_in`](Self::from_permutation_in), on the heap.
    pub fn from_permutation(sigma: &[u32]) -> Result<Self> {
        Self::from_permutation_in(sigma, Self::allocate(sigma.len())?)
    }

    /// As [`from_grid_in`](Self::from_grid_in), on the heap.
    pub fn from_grid(width: u32, height: u32) -> Result<Self> {
        Self::from_grid_in(width, height, Self::allocate(ExplicitMap::grid_slots(width, height)? as usize)?)
    }

    /// As [`from_map_in`](Self::from_map_in), on the heap.
    pub fn from_map<M: TwoMap + ?Sized>(map: &M) -> Result<Self> {
        let count = map.darts().count();
        Self::from_map_in(map, Self::allocate(count)?, &mut alloc::vec![None; count])
    }
}

fn narrow(count: usize) -> Result<u32> {
    u32::try_from(count).or(Err(Error::TooLarge))
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> ExplicitMap<B> {
    /// The map in which `sigma[d]` follows dart `d` around its vertex, and α(d) = d xor 1.
    /// It has a slot for each entry.
    pub fn from_permutation_in(sigma: &[u32], buffer: B) -> Result<Self> {
        let links = |dart: u32| Some([sigma.get(dart as usize ^ 1).copied().unwrap_or(VACANT), dart ^ 1]);
        Self::from_links(narrow(sigma.len())?, &links, buffer)
    }

    /// The map with a face for each pixel and one for the outside, in
    /// [`grid_slots`](ExplicitMap::grid_slots) slots.
    ///
    /// Dart 4 (y (`width` + 1) + x) + s leaves pointel (x, y) downwards, rightwards, upwards or
    /// leftwards for s from 0 to 3. Its face lies on its right.
    pub fn from_grid_in(width: u32, height: u32, buffer: B) -> Result<Self> {
        let grid = Grid::new(width, height)?;
        let sides = |dart: u32| grid.sides(grid.position(dart / 4));
        let links = |dart: u32| {
            let twin = (sides(dart) >> (dart % 4) & 1 != 0).then(|| grid.twin(dart))?;
            Some([turn(twin, sides(twin)), twin])
        };
        Self::from_links(4 * grid.pointels(), &links, buffer)
    }

    /// Copies any 2-map, with a slot for each dart. `order` needs an element for each too: it ends
    /// with the darts in ascending order, and a dart's place there is its number in the copy.
    pub fn from_map_in<M>(map: &M, buffer: B, order: &mut [Option<M::Dart>]) -> Result<Self>
    where
        M: TwoMap + ?Sized,
    {
        let (count, each) = (map.darts().count(), size_of::<Option<M::Dart>>());
        let short = Error::ScratchTooSmall { needed: count.saturating_mul(each), given: size_of_val(order) };
        let order = order.get_mut(..count).ok_or(short)?;
        order.iter_mut().zip(map.darts()).for_each(|(slot, dart)| *slot = Some(dart));
        super::sort::heapsort(order, |&dart| dart);
        let number = |dart: Result<M::Dart>| order.binary_search(&dart.ok()).map_or(VACANT, |at| at as u32);
        let links =
            |at: u32| order[at as usize].map(|dart| [number(map.beta1(dart)), number(map.beta2(dart))]);
        Self::from_links(narrow(count)?, &links, buffer)
    }

    /// `links` gives β1 and β2 of each slot that holds a dart.
    #[inline(never)]
    pub(crate) fn from_links(slots: u32, links: &dyn Fn(u32) -> Option<[u32; 2]>, buffer: B) -> Result<Self> {
        Self::from_records(slots, buffer, &mut |records| {
            for (dart, record) in (0..).zip(records) {
                let [next, twin] = links(dart).unwrap_or([VACANT, VACANT]);
                record[1].store(next);
                record[2].store(twin);
            }
            Ok(())
        })
    }

    /// `fill` writes β1 and β2 of each slot.
    pub(crate) fn from_records(
        slots: u32,
        mut buffer: B,
        fill: &mut dyn FnMut(&mut [Record]) -> Result<()>,
    ) -> Result<Self> {
        Parts([ExplicitMap::size(slots)? as u64]).check_buffer(buffer.as_mut())?;
        let mut map = Self { bytes: buffer, slots, count: 0 };
        fill(map.records_mut())?;
        map.count = complete(map.records_mut())?;
        Ok(map)
    }

    /// Turns the map into its dual, in place.
    pub fn dualize(&mut self) {
        let records = self.records_mut();
        for dart in 0..records.len() {
            let twin = records[dart][2].load() as usize;
            if dart < twin && twin < records.len() {
                let (after_dart, after_twin) = (records[dart][1].load(), records[twin][1].load());
                super::edit::link(records, dart as u32, after_twin);
                super::edit::link(records, twin as u32, after_dart);
            }
        }
    }

    pub(super) fn records_mut(&mut self) -> &mut [Record] {
        &mut records_mut(self.bytes.as_mut())[..self.slots as usize]
    }
}

/// Checks β1 and β2, derives β0, and counts the darts.
#[inline(never)]
fn complete(records: &mut [Record]) -> Result<u32> {
    records.iter_mut().for_each(|record| record[0].store(VACANT));
    let mut count = 0;
    for dart in 0..records.len() as u32 {
        let [_, next, twin] = records[dart as usize].map(u32::from_le_bytes);
        if next == VACANT && twin == VACANT {
            continue;
        }
        let paired = twin != dart && beta(records, 2, twin) == Some(dart);
        if !paired || beta(records, 2, next).is_none() || beta(records, 0, next).is_some() {
            return Err(Error::InvalidMap { position: count as usize });
        }
        records[next as usize][0].store(dart);
        count += 1;
    }
    Ok(count)
}

#[inline]
fn beta(records: &[Record], which: usize, dart: u32) -> Option<u32> {
    records.get(dart as usize).map(|record| record[which].load()).filter(|&link| link != VACANT)
}

impl<B: AsRef<[u8]>> ExplicitMap<B> {
    /// How many darts there are.
    pub fn dart_count(&self) -> u32 {
        self.count
    }

    /// How many slots there are. Every dart's number is less.
    pub fn slots(&self) -> u32 {
        self.slots
    }

    /// Gives the bytes back.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    pub(crate) fn records(&self) -> &[Record] {
        &records(self.bytes.as_ref())[..self.slots as usize]
    }

    fn beta(&self, which: usize, dart: DartId) -> Result<DartId> {
        beta(self.records(), which, dart.0).map(DartId).ok_or(Error::NoSuchDart)
    }
}

impl<B: AsRef<[u8]>> TwoMap for ExplicitMap<B> {
    type Dart = DartId;

    fn darts(&self) -> impl Iterator<Item = DartId> {
        (0..self.slots).map(DartId).filter(|&dart| self.beta2(dart).is_ok())
    }

    fn beta0(&self, dart: DartId) -> Result<DartId> {
        self.beta(0, dart)
    }

    fn beta1(&self, dart: DartId) -> Result<DartId> {
        self.beta(1, dart)
    }

    fn beta2(&self, dart: DartId) -> Result<DartId> {
        self.beta(2, dart)
    }
}
