//! One level as a 2-map.

use super::layout::{Entry, Layout, NO_DART, POINTEL, Vertex};
use crate::map::grid::turn;
use crate::map::{DartId, TwoMap};
use crate::pyramid::LevelCounts;
use crate::storage::{Le, Word, records, words};
use crate::topomap::Pointel;
use crate::{Error, Result};

/// A level of a [`CompactPyramid`](super::CompactPyramid), to query.
///
/// Its vertices are pointels, and count from 0 in raster order. Dart 4 v + s leaves vertex v along
/// its [`Side`](crate::topomap::Side) s, with its region on its right; not every such number is a
/// dart. Each β takes constant time. A hole is tied to the rest by *bridges*: edges with one region
/// on both sides.
#[derive(Clone, Copy)]
pub struct CompactLevel<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) layout: Layout,
    pub(super) level: u32,
    pub(super) entry: Entry,
    /// Empty for the base.
    pub(super) vertices: &'a [Vertex],
}

impl core::fmt::Debug for CompactLevel<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "CompactLevel({}, {} regions)", self.level, self.entry.regions)
    }
}

/// The links between the regions of a level and those of the one below. 0 ends a list.
#[derive(Clone, Copy)]
pub(super) struct Family<'a> {
    pub parents: &'a [Word],
    pub siblings: &'a [Word],
    pub first_children: &'a [Word],
}

impl<'a> CompactLevel<'a> {
    #[inline(never)]
    pub(super) fn new(bytes: &'a [u8], layout: Layout, level: u32) -> Self {
        let mut view = Self { bytes, layout, level, entry: layout.entry(bytes, level), vertices: &[] };
        if level > 0 {
            view.vertices = records(view.block(level)[4]);
        }
        view
    }

    #[inline(never)]
    fn block(&self, level: u32) -> [&'a [u8]; 5] {
        let entry = |level| self.layout.entry(self.bytes, level);
        entry(level).parts(entry(level - 1).regions).split(self.bytes)
    }

    /// For a level above the base.
    pub(super) fn family(&self, level: u32) -> Family<'a> {
        let [_, parents, siblings, first_children, _] = self.block(level);
        Family { parents: words(parents), siblings: words(siblings), first_children: words(first_children) }
    }

    /// The regions and darts.
    pub fn counts(&self) -> LevelCounts {
        LevelCounts { regions: self.entry.regions, darts: self.entry.darts }
    }

    /// How many vertices there are. Every dart's number is less than four times that.
    pub fn vertex_count(&self) -> u32 {
        self.entry.vertices
    }

    /// The darts of the three levels that stand for this one in a classical pyramid: after the kernel
    /// is removed, after the dangling edges, and after the vertices. For the base, its own darts.
    pub fn classical_darts(&self) -> u64 {
        let Entry { regions, darts, unsimplified, .. } = self.entry;
        let Some(below) = self.level.checked_sub(1).map(|below| self.layout.entry(self.bytes, below)) else {
            return darts.into();
        };
        let merged = below.darts.saturating_sub(2 * (below.regions - regions));
        u64::from(merged) + u64::from(unsimplified) + u64::from(darts)
    }

    /// The vertex that a dart leaves.
    pub fn pointel(&self, dart: DartId) -> Result<Pointel> {
        let (x, y) = self.position(self.check(dart)? / 4);
        Ok(Pointel::new(x, y))
    }

    #[inline(always)]
    pub(super) fn grid_pointel(&self, vertex: u32) -> u32 {
        if self.level == 0 { vertex } else { self.vertices[vertex as usize][POINTEL].load() }
    }

    #[inline]
    pub(super) fn position(&self, vertex: u32) -> (u32, u32) {
        self.layout.grid.position(self.grid_pointel(vertex))
    }

    #[inline]
    pub(super) fn sides(&self, vertex: u32) -> u8 {
        if self.level == 0 {
            return self.layout.grid.sides(self.position(vertex));
        }
        let twins = &self.vertices[vertex as usize];
        (0..4).fold(0, |sides, side| sides | u8::from(twins[side].load() != NO_DART) << side)
    }

    #[inline(always)]
    pub(super) fn twin(&self, dart: u32) -> u32 {
        if self.level == 0 {
            self.layout.grid.twin(dart)
        } else {
            self.vertices[dart as usize / 4][dart as usize % 4].load()
        }
    }

    #[inline(never)]
    pub(super) fn check(&self, DartId(dart): DartId) -> Result<u32> {
        let exists = dart / 4 < self.entry.vertices && self.sides(dart / 4) >> (dart % 4) & 1 != 0;
        if exists { Ok(dart) } else { Err(Error::NoSuchDart) }
    }
}

impl TwoMap for CompactLevel<'_> {
    type Dart = DartId;

    fn darts(&self) -> impl Iterator<Item = DartId> {
        (0..4 * self.entry.vertices).map(DartId).filter(|&dart| self.check(dart).is_ok())
    }

    fn beta0(&self, dart: DartId) -> Result<DartId> {
        let mut before = self.check(dart)?;
        let sides = self.sides(dart.0 / 4);
        while turn(before, sides) != dart.0 {
            before = turn(before, sides);
        }
        self.beta2(DartId(before))
    }

    fn beta1(&self, dart: DartId) -> Result<DartId> {
        self.beta2(dart).map(|DartId(twin)| DartId(turn(twin, self.sides(twin / 4))))
    }

    #[inline(never)]
    fn beta2(&self, dart: DartId) -> Result<DartId> {
        Ok(DartId(self.twin(self.check(dart)?)))
    }
}
