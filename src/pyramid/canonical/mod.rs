//! The canonical encoding: a whole pyramid in one array of the size of its base.

mod base;
mod in_place;
mod kernels;
mod links;
mod map;
mod packed;
mod regions;
mod segment;
mod spec;
mod step;
mod stored;

use kernels::Kernels;
pub use map::CanonicalMap;
use packed::{ArrayMut, Packed};
pub use spec::CanonicalSpec;
use spec::TABLE_AT;

use super::cells::Cells;
use super::{Level, LevelCounts};
use crate::map::DartId;
use crate::storage::{Le, Word, bits, check_scratch, records};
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
/// pyramid.go_to_level(Level(0), &mut [])?;
/// assert_eq!(pyramid.map().cell_counts().edges, 3);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CanonicalPyramid<B> {
    bytes: B,
    spec: CanonicalSpec,
    position: Position,
}

#[derive(Clone, Copy, Debug, Default)]
struct Position {
    /// The darts of the map that is shown.
    active: u32,
    /// The darts after the last step.
    least: u32,
    level: u32,
    top: u32,
}

/// A pyramid's bytes, cut up to be changed.
struct Pyramid<'a> {
    /// The lengths of the runs follow its entries.
    array: ArrayMut<'a>,
    /// The darts and the regions of each level.
    table: Cells<'a, 4>,
    spec: &'a CanonicalSpec,
    position: &'a mut Position,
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
        Ok(self.entry(level.up_to(self.position.top)?))
    }

    /// The map that is shown.
    pub fn map(&self) -> CanonicalMap<'_> {
        let array = Packed { bytes: &self.bytes.as_ref()[self.spec.array_at()..], bits: self.spec.bits };
        CanonicalMap { array, active: self.position.active }
    }

    /// Gives the bytes back. They are stored data if [`seal`](Self::seal) was the last change.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn bytes(&self) -> &B {
        &self.bytes
    }

    fn entry(&self, level: u32) -> LevelCounts {
        let [darts, regions]: &[Word; 2] = &records(&self.bytes.as_ref()[TABLE_AT..])[level as usize];
        LevelCounts { regions: regions.load(), darts: darts.load() }
    }
}

/// Where these take `scratch`, it is either empty or [`CanonicalSpec::scratch_size`] bytes long.
/// The result is the same, bit for bit.
impl<B: AsRef<[u8]> + AsMut<[u8]>> CanonicalPyramid<B> {
    /// Unfolds, or folds again, to a level.
    ///
    /// Unfolding takes constant time for each edge. So does folding again with scratch; with none,
    /// each dart costs a walk around the smaller of its vertex and its face.
    pub fn go_to_level(&mut self, level: Level, scratch: &mut [u8]) -> Result<()> {
        self.go_to(self.counts(level)?.darts, level.0, scratch)
    }

    /// As [`go_to_level`](Self::go_to_level), for any step. For a few steps, no scratch is faster.
    pub fn go_to_step(&mut self, step: u32, scratch: &mut [u8]) -> Result<()> {
        if step > self.last_step() {
            return Err(Error::NoSuchStep { step, last: self.last_step() });
        }
        let active = self.spec.darts - 2 * step;
        let top = self.position.top as usize;
        let passed = bits::partition_point(0..top, |level| self.entry(level as u32 + 1).darts >= active);
        self.go_to(active, passed as u32, scratch)
    }

    fn go_to(&mut self, active: u32, level: u32, scratch: &mut [u8]) -> Result<()> {
        let has_scratch = self.has_scratch(scratch)?;
        let from = self.position.active;
        (self.position.active, self.position.level) = (active, level);
        let inverse = &mut Cells::new(scratch, self.spec.darts);
        step::travel(&mut self.parts().array, from, active, has_scratch.then_some(inverse));
        Ok(())
    }

    /// Contracts some edges of the map that is shown and removes others, each named by either dart,
    /// and makes the result the next level. What lay above the map is forgotten.
    ///
    /// The contractions must be a forest, and the removals a forest of the dual. Otherwise the error
    /// has the first dart at fault, and nothing changes. With scratch this takes a few passes over
    /// the array; with none, each edge costs as much as [`fold_edge`](Self::fold_edge).
    pub fn fold(&mut self, contract: &[DartId], remove: &[DartId], scratch: &mut [u8]) -> Result<()> {
        self.fold_kernels(&Kernels { contract, remove, end_level: true }, scratch)
    }

    /// Folds one edge as the next step, and ends no level: [`fold`](Self::fold) with empty kernels
    /// does that. It takes a pass over the array, and one for each older edge whose darts trade places.
    pub fn fold_edge(&mut self, operation: Operation, dart: DartId) -> Result<()> {
        let kernel = [dart];
        let (contract, remove) = kernel.split_at(usize::from(operation == Operation::Contract));
        self.fold_kernels(&Kernels { contract, remove, end_level: false }, &mut [])
    }

    fn fold_kernels(&mut self, kernels: &Kernels<'_>, scratch: &mut [u8]) -> Result<()> {
        if kernels.end_level && self.position.level == self.spec.levels {
            return Err(Error::TooManyLevels { capacity: self.spec.levels });
        }
        let has_scratch = self.has_scratch(scratch)?;
        let pyramid = &mut self.parts();
        if has_scratch && kernels.len() > 0 {
            pyramid.fold_in_scratch(kernels, scratch)?;
        } else {
            pyramid.rehearse(kernels)?;
            pyramid.fold_in_place(kernels);
        }
        pyramid.settle(kernels);
        Ok(())
    }

    fn has_scratch(&self, scratch: &[u8]) -> Result<bool> {
        if !scratch.is_empty() {
            check_scratch(self.spec.scratch_size(), scratch)?;
        }
        Ok(!scratch.is_empty())
    }

    fn parts(&mut self) -> Pyramid<'_> {
        let Self { bytes, spec, position } = self;
        let (head, array) = bytes.as_mut().split_at_mut(spec.array_at());
        let table = Cells::words(&mut head[TABLE_AT..]);
        Pyramid { array: Packed { bytes: array, bits: spec.bits }, table, spec, position }
    }
}

impl Pyramid<'_> {
    fn set_counts(&mut self, level: u32, darts: u32, regions: u32) {
        self.table.set(2 * level, darts);
        self.table.set(2 * level + 1, regions);
    }

    /// Forgets what lay above the map that was shown, once the kernels are folded.
    fn settle(&mut self, kernels: &Kernels<'_>) {
        let Position { active, mut level, top, .. } = *self.position;
        let active = active - 2 * kernels.len() as u32;
        for above in level..top {
            self.set_counts(above + 1, 0, 0);
        }
        if kernels.end_level {
            let mut regions = self.table.get(2 * level + 1);
            for edge in active / 2..self.table.get(2 * level) / 2 {
                let (a, b) = self.array.pair(edge);
                regions = regions.saturating_sub((a < b).into());
            }
            level += 1;
            self.set_counts(level, active, regions);
        }
        *self.position = Position { active, least: active, level, top: level };
    }
}
