//! Sizes, and where each level lies. docs/pyramid-format.md describes the bytes.

use crate::format::HEADER_SIZE;
use crate::map::grid::Grid;
use crate::pyramid::MAX_LEVELS;
use crate::pyramid::merger::Merger;
use crate::storage::{Le, Parts, Word, records, records_mut};
use crate::{Error, Result};

/// The words at the start of the payload.
pub(super) const FIELDS: usize = 4;
const TABLE_AT: usize = HEADER_SIZE + 4 * FIELDS;

/// A level's blocks are found by a 32-bit count of words.
pub(super) const MAX_SIZE: u64 = 4 * u32::MAX as u64;

/// A vertex: β2 of the dart on each side, then its pointel.
pub(super) type Vertex = [Word; 5];
pub(super) const POINTEL: usize = 4;
pub(super) const NO_DART: u32 = u32::MAX;

/// The dimensions and capacities of a compact pyramid. They fix its memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CompactSpec {
    pub(super) grid: Grid,
    pub(super) levels: u32,
    vertices: u32,
}

impl CompactSpec {
    /// Room for `levels` above the base, with so many `vertices` in all of them together.
    /// The grid has at most 2²⁷ pointels, and the pyramid takes less than 16 GiB.
    pub const fn new(width: u32, height: u32, levels: u32, vertices: u32) -> Result<Self> {
        let spec = match Grid::new(width, height) {
            Ok(grid) => Self { grid, levels, vertices },
            Err(error) => return Err(error),
        };
        let fits = levels <= MAX_LEVELS
            && spec.size() != usize::MAX
            && spec.size() as u64 <= MAX_SIZE
            && spec.scratch_size() != usize::MAX;
        if fits { Ok(spec) } else { Err(Error::TooLarge) }
    }

    /// The bytes that the pyramid takes at most.
    pub const fn size(&self) -> usize {
        // No vertex has over four edges, so a level has at most one region more than vertices.
        let levels = 24 * self.levels as u64 + 32 * self.vertices as u64;
        Parts([Layout::start(self.levels), 8 * (self.grid.pixels() as u64 + 1), levels]).size()
    }

    /// The bytes that adding levels takes besides.
    pub const fn scratch_size(&self) -> usize {
        let pixels = self.grid.pixels();
        scratch_parts(self.grid, if self.vertices < pixels { self.vertices + 1 } else { pixels }).size()
    }
}

/// A byte for each vertex, a word for every 16, and the sums of so many regions.
pub(super) const fn scratch_parts(grid: Grid, regions: u32) -> Parts<3> {
    let pointels = grid.pointels() as u64;
    Parts([pointels, 4 * (pointels / 16 + 1), Merger::size(regions)])
}

/// A level's entry in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    /// Where its block starts, in words from the start of the stored data.
    pub offset: u32,
    pub regions: u32,
    pub vertices: u32,
    pub darts: u32,
    /// The darts that it would have if no vertex were removed.
    pub unsimplified: u32,
}

impl Entry {
    pub fn base(grid: Grid, levels: u32) -> Self {
        let (offset, darts) = ((Layout::start(levels) / 4) as u32, grid.darts());
        Self { offset, regions: grid.pixels(), vertices: grid.pointels(), darts, unsimplified: darts }
    }

    /// What precedes the block; the parent and the next sibling of each of the `below` regions
    /// under it; the first child of each of its own; and its vertices.
    #[inline(never)]
    pub fn parts(&self, below: u32) -> Parts<5> {
        let words = |regions: u32| 4 * (u64::from(regions) + 1);
        let vertices = size_of::<Vertex>() as u64 * u64::from(self.vertices);
        Parts([4 * u64::from(self.offset), words(below), words(below), words(self.regions), vertices])
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub grid: Grid,
    /// The capacity of the table.
    pub levels: u32,
    pub top: u32,
}

impl Layout {
    /// Where the table ends and the first block starts.
    pub const fn start(levels: u32) -> u64 {
        TABLE_AT as u64 + 20 * (levels as u64 + 1)
    }

    #[inline]
    pub fn table<'a>(&self, bytes: &'a [u8]) -> &'a [[Word; 5]] {
        &records(&bytes[TABLE_AT..])[..=self.top as usize]
    }

    #[inline(never)]
    pub fn entry(&self, bytes: &[u8], level: u32) -> Entry {
        let [offset, regions, vertices, darts, unsimplified] =
            self.table(bytes)[level as usize].each_ref().map(Le::load);
        Entry { offset, regions, vertices, darts, unsimplified }
    }

    pub fn set_top(&mut self, bytes: &mut [u8], level: u32, entry: Entry) {
        let Entry { offset, regions, vertices, darts, unsimplified } = entry;
        records_mut(&mut bytes[TABLE_AT..])[level as usize] =
            [offset, regions, vertices, darts, unsimplified].map(u32::to_le_bytes);
        self.top = level;
    }

    /// Where the top level ends.
    pub fn end(&self, bytes: &[u8]) -> u64 {
        match self.top.checked_sub(1) {
            Some(below) => self.entry(bytes, self.top).parts(self.entry(bytes, below).regions).total(),
            None => Self::start(self.levels),
        }
    }
}
