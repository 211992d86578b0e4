//! The canonical encoding: a whole pyramid in one array of the size of its base.

mod base;
mod in_place;
mod links;
mod packed;
mod regions;
mod segment;
mod spec;
mod step;
mod stored;

use packed::{Array, ArrayMut, Packed};
pub use spec::CanonicalSpec;

use super::cells::Cells;
use super::{Level, LevelCounts};
use crate::map::{DartId, TwoMap};
use crate::storage::{Le, Word, records, records_mut};
use crate::{Error, Result};

/// How an edge is folded away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u32)]
pub enum Operation {
    /// Joins the regions at its ends. It must not be a loop.
    Contract,
    /// Joins the faces on its sides. It must not be a bridge, which a pending edge is.
    Remove,
}

/// A pyramid in the canonical encoding, in bytes of type `B`.
///
/// It shows one [`map`](Self::map) at a time, whose vertices are the regions. Folding one edge is a
/// *step*, and some steps end a level. Going to another step or level renumbers no dart. Folding new
/// edges does: the others close ranks, in their old order.
///
/// ```
/// use interpixel::map::{DartId, ExplicitMap, TwoMap};
/// use interpixel::pyramid::{CanonicalPyramid, Level};
///
/// let triangle = ExplicitMap::from_permutation(&[5, 2, 1, 4, 3, 0])?;
/// let mut pyramid = CanonicalPyramid::from_map(&triangle, 4)?;
/// pyramid.fold(&[DartId(0)], &[DartId(2)], &mut [])?;
/// assert_eq!(pyramid.map().cell_counts().edges, 1);
/// pyramid.go_to(Level(0), &mut [])?;
/// assert_eq!(pyramid.map().cell_counts().edges, 3);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CanonicalPyramid<B> {
    bytes: B,
    spec: CanonicalSpec,
    position: Position,
}

#[derive(Clone, Copy, Debug)]
struct Position {
    /// The darts of the map that is shown.
    active: u32,
    /// The darts after the last step.
    least: u32,
    level: u32,
    top: u32,
}

impl Position {
    /// Makes the map that is shown the last, and `level` the top.
    fn settle(&mut self, level: u32) {
        (self.least, self.level, self.top) = (self.active, level, level);
    }
}

/// A pyramid's bytes, cut up to be changed.
struct Pyramid<'a> {
    spec: &'a CanonicalSpec,
    position: &'a mut Position,
    /// The darts and the regions of each level.
    table: &'a mut [[Word; 2]],
    array: ArrayMut<'a>,
    lengths: &'a mut [u8],
}

/// The edges to contract, then those to remove.
#[derive(Clone, Copy)]
struct Kernels<'a>(&'a [DartId], &'a [DartId]);

impl Kernels<'_> {
    fn len(&self) -> usize {
        self.0.len() + self.1.len()
    }

    /// A dart, and whether its edge is to be contracted.
    #[inline(never)]
    fn get(&self, index: usize) -> (DartId, bool) {
        self.0.get(index).map_or_else(|| (self.1[index - self.0.len()], false), |&dart| (dart, true))
    }
}

impl<B: AsRef<[u8]>> CanonicalPyramid<B> {
    /// The base and the capacity.
    pub fn spec(&self) -> CanonicalSpec {
        self.spec
    }

    /// The highest level.
    pub fn top(&self) -> Level {
        Level(self.position.top)
    }

    /// The level that is shown; or between two levels, the lower.
    pub fn level(&self) -> Level {
        Level(self.position.level)
    }

    /// How many edges are folded now.
    pub fn step(&self) -> u32 {
        (self.spec.darts - self.position.active) / 2
    }

    /// The highest step.
    pub fn last_step(&self) -> u32 {
        (self.spec.darts - self.position.least) / 2
    }

    /// The size of any level.
    pub fn counts(&self, level: Level) -> Result<LevelCounts> {
        let [darts, regions] = records(self.part(1))[level.up_to(self.position.top)? as usize];
        Ok(LevelCounts { regions: regions.load(), darts: darts.load() })
    }

    /// The map that is shown.
    pub fn map(&self) -> CanonicalMap<'_> {
        CanonicalMap { array: self.array(), active: self.position.active }
    }

    /// Gives the bytes back. They are stored data if [`seal`](Self::seal) was the last change.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn bytes(&self) -> &B {
        &self.bytes
    }

    #[inline(never)]
    fn part(&self, index: usize) -> &[u8] {
        self.spec.parts().split(self.bytes.as_ref())[index]
    }

    fn array(&self) -> Array<'_> {
        Packed { bytes: self.part(2), bits: self.spec.bits() }
    }
}

/// Where these take `scratch`, it is either empty or [`CanonicalSpec::scratch_size`] bytes long.
/// The result is the same, bit for bit.
impl<B: AsRef<[u8]> + AsMut<[u8]>> CanonicalPyramid<B> {
    /// Unfolds, or folds again, to a level.
    ///
    /// Unfolding takes constant time for each edge. So does folding again with scratch; with none,
    /// each dart costs a walk around the smaller of its vertex and its face.
    pub fn go_to(&mut self, level: Level, scratch: &mut [u8]) -> Result<()> {
        self.go_to_step((self.spec.darts - self.counts(level)?.darts) / 2, scratch)?;
        self.position.level = level.0;
        Ok(())
    }

    /// As [`go_to`](Self::go_to), for any step. For a few steps, no scratch is faster.
    pub fn go_to_step(&mut self, step: u32, scratch: &mut [u8]) -> Result<()> {
        let last = self.last_step();
        if step > last {
            return Err(Error::NoSuchStep { step, last });
        }
        self.parts().go_to_step(step, scratch)
    }

    /// Contracts some edges of the map that is shown and removes others, each named by either dart,
    /// and makes the result the next level. What lay above the map is forgotten.
    ///
    /// The contractions must be a forest, and the removals a forest of the dual. Otherwise the error
    /// has the first dart at fault, and nothing changes. With scratch this takes a few passes over
    /// the array; with none, each edge costs as much as [`fold_edge`](Self::fold_edge).
    pub fn fold(&mut self, contract: &[DartId], remove: &[DartId], scratch: &mut [u8]) -> Result<()> {
        if self.position.level == self.spec.levels {
            return Err(Error::TooManyLevels { capacity: self.spec.levels });
        }
        let mut pyramid = self.parts();
        pyramid.fold(Kernels(contract, remove), scratch)?;
        pyramid.end_level();
        Ok(())
    }

    /// Folds one edge as the next step, and ends no level: [`fold`](Self::fold) with empty kernels
    /// does that. It takes a pass over the array, and one for each older edge whose darts trade places.
    pub fn fold_edge(&mut self, operation: Operation, dart: DartId) -> Result<()> {
        let kernel = [dart];
        let (contract, remove) = kernel.split_at(usize::from(operation == Operation::Contract));
        self.parts().fold(Kernels(contract, remove), &mut [])
    }

    fn parts(&mut self) -> Pyramid<'_> {
        Pyramid::new(&self.spec, &mut self.position, self.bytes.as_mut())
    }
}

impl<'a> Pyramid<'a> {
    #[inline(never)]
    fn new(spec: &'a CanonicalSpec, position: &'a mut Position, bytes: &'a mut [u8]) -> Self {
        let [_, table, array, lengths] = spec.parts().split_mut(bytes);
        Self {
            spec,
            position,
            table: records_mut(table),
            array: Packed { bytes: array, bits: spec.bits() },
            lengths,
        }
    }

    /// Whether there is scratch.
    fn check_scratch(&self, scratch: &[u8]) -> Result<bool> {
        match (self.spec.scratch_size(), scratch.len()) {
            (needed, given @ 1..) if given < needed => Err(Error::ScratchTooSmall { needed, given }),
            (_, given) => Ok(given > 0),
        }
    }

    fn go_to_step(&mut self, step: u32, scratch: &mut [u8]) -> Result<()> {
        let inverse = self.check_scratch(scratch)?.then(|| Cells::new(scratch, self.spec.darts));
        let active = self.spec.darts - 2 * step;
        step::travel(&mut self.array, self.position.active, active, inverse);
        let reached =
            self.table[..=self.position.top as usize].partition_point(|level| level[0].load() >= active);
        (self.position.active, self.position.level) = (active, reached as u32 - 1);
        Ok(())
    }

    fn fold(&mut self, kernels: Kernels<'_>, scratch: &mut [u8]) -> Result<()> {
        let Position { active, level, top, .. } = *self.position;
        if self.check_scratch(scratch)? && kernels.len() > 0 {
            links::fold(&mut self.array, self.spec, active, kernels, scratch)?;
        } else {
            in_place::fold(&mut self.array, self.spec, active, kernels)?;
        }
        self.table[level as usize + 1..top as usize + 1].fill([[0; 4]; 2]);
        self.position.active -= 2 * kernels.len() as u32;
        self.position.settle(level);
        Ok(())
    }

    fn end_level(&mut self) {
        let Position { active, level, .. } = *self.position;
        let [darts, regions] = self.table[level as usize];
        let pairs = (active / 2..darts.load() / 2).map(|edge| self.array.pair(edge));
        let regions = regions.load().saturating_sub(pairs.filter(|[a, b]| a < b).count() as u32);
        self.table[level as usize + 1] = [active.to_le_bytes(), regions.to_le_bytes()];
        self.position.settle(level + 1);
    }
}

/// The map that a [`CanonicalPyramid`] shows. Its darts count from 0 with no gaps, and α(d) = d xor 1.
///
/// β0 walks the smaller of the dart's vertex and face; the other links take constant time.
#[derive(Clone, Copy, Debug)]
pub struct CanonicalMap<'a> {
    array: Array<'a>,
    active: u32,
}

impl CanonicalMap<'_> {
    /// How many darts there are.
    pub fn dart_count(&self) -> u32 {
        self.active
    }
}

impl TwoMap for CanonicalMap<'_> {
    type Dart = DartId;

    fn darts(&self) -> impl Iterator<Item = DartId> {
        (0..self.active).map(DartId)
    }

    fn beta0(&self, dart: DartId) -> Result<DartId> {
        self.beta2(dart).map(|_| DartId(step::before(self.array, dart.0) ^ 1))
    }

    fn beta1(&self, dart: DartId) -> Result<DartId> {
        self.beta2(dart).map(|twin| DartId(self.array.get(twin.0)))
    }

    fn beta2(&self, dart: DartId) -> Result<DartId> {
        if dart.0 < self.active { Ok(DartId(dart.0 ^ 1)) } else { Err(Error::NoSuchDart) }
    }
}
