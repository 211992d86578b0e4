//! Copies a topological map into an explicit one.

use crate::map::grid::MAX_DARTS;
use crate::map::sort::{exchange, heapsort};
use crate::map::{ExplicitMap, Record, TwoMap};
use crate::storage::{Le, Word};
use crate::topomap::{Dart, Linel, Region, TopoMap};
use crate::{Error, Result};

/// What becomes of a region's inner boundaries in an explicit map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Holes {
    /// Each is a face of its own, so the copy is isomorphic to the topological map.
    Apart,
    /// A bridge ties each to the boundary before it, so the copy is connected and each region is one face.
    Bridged,
}

impl ExplicitMap<()> {
    /// The slots that a copy of a topological map takes, all of them in use.
    pub fn topomap_slots(map: &TopoMap<'_>, holes: Holes) -> Result<u32> {
        let counts = map.cell_counts();
        let bridges =
            if holes == Holes::Bridged { counts.faces - u64::from(map.region_count()) - 1 } else { 0 };
        let (darts, pointels) =
            (2 * (counts.edges + bridges), (u64::from(map.width()) + 1) * (u64::from(map.height()) + 1));
        if darts > MAX_DARTS.into() || pointels > 1 << 30 { Err(Error::TooLarge) } else { Ok(darts as u32) }
    }
}

#[cfg(feature = "alloc")]
impl ExplicitMap<alloc::vec::Vec<u8>> {
    /// As [`from_topomap_in`](Self::from_topomap_in), on the heap.
    pub fn from_topomap(map: &TopoMap<'_>, holes: Holes) -> Result<Self> {
        Self::from_topomap_in(map, holes, Self::allocate(ExplicitMap::topomap_slots(map, holes)? as usize)?)
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> ExplicitMap<B> {
    /// Copies a topological map, in [`topomap_slots`](ExplicitMap::topomap_slots) slots.
    ///
    /// Darts are numbered region by region from the outside on, in the order of
    /// [`TopoMap::boundaries`]. A bridge's two darts come just before those of its hole.
    pub fn from_topomap_in(map: &TopoMap<'_>, holes: Holes, buffer: B) -> Result<Self> {
        let slots = ExplicitMap::topomap_slots(map, holes)?;
        Self::from_records(slots, buffer, &mut |records| trace(map, holes, records, &mut []))
    }
}

// Until the twins are found, the places of β0 and β2 hold a list of (key of the edge, dart).
const KEY: usize = 0;
const DART: usize = 2;

/// An even number that the darts of one edge share.
fn edge_key(map: &TopoMap<'_>, dart: Dart) -> Result<u32> {
    let key = |Linel { pointel, vertical }| {
        4 * (pointel.y * (map.width() + 1) + pointel.x) + 2 * u32::from(vertical)
    };
    Ok(key(dart.linel()).min(key(map.beta2(dart)?.linel())))
}

/// Writes β1 and β2 of every record, and the first dart of as many regions as `firsts` holds.
pub(super) fn trace(
    map: &TopoMap<'_>,
    holes: Holes,
    records: &mut [Record],
    firsts: &mut [Word],
) -> Result<()> {
    let mut count = 0;
    for region in 0..map.region_count() + 1 {
        if let Some(word) = firsts.get_mut(region as usize) {
            word.store(count);
        }
        // The dart that the walk goes to when a boundary ends.
        let mut home = count;
        for (index, boundary) in map.boundaries(Region(region))?.enumerate() {
            let start = count;
            for dart in boundary.darts() {
                let key = edge_key(map, dart)?;
                if count == start && index > 0 && holes == Holes::Bridged {
                    // Bridges form a chain, since a star of them would make one vertex huge.
                    push(records, &mut count, key + 1, start + 2)?;
                    push(records, &mut count, key + 1, home)?;
                    records[start as usize - 1][1].store(start);
                    home = start + 1;
                }
                let next = count + 1;
                push(records, &mut count, key, next)?;
            }
            records[count as usize - 1][1].store(if holes == Holes::Apart { start } else { home });
        }
    }
    if count as usize != records.len() {
        return Err(Error::InvalidContents);
    }
    pair(records);
    Ok(())
}

fn push(records: &mut [Record], count: &mut u32, key: u32, next: u32) -> Result<()> {
    let record = records.get_mut(*count as usize).ok_or(Error::InvalidContents)?;
    *record = [key.to_le_bytes(), next.to_le_bytes(), count.to_le_bytes()];
    *count += 1;
    Ok(())
}

/// Sorting by key brings twins side by side.
fn pair(records: &mut [Record]) {
    heapsort(records, |record| record[KEY].load());
    for at in 0..records.len() {
        records[at][KEY] = records[at ^ 1][DART];
    }
    // Each exchange takes one record home.
    for at in 0..records.len() {
        while records[at][DART].load() as usize != at {
            exchange(records, at, records[at][DART].load() as usize);
        }
    }
    records.iter_mut().for_each(|record| record[2] = record[KEY]);
}
