//! Boundaries: the faces of the map, as darts and as contours.

use core::iter::from_fn;

use super::grid::{Grid, Walker};
use super::table::{FIRST_CHILD, NEXT_SIBLING, OPENS_HOLE};
use super::{Dart, LinelDart, Pointel, Region, Side, TopoMap};
use crate::Result;

/// A closed walk along pixel edges with one region on its right: clockwise around the region, or
/// counter-clockwise around a hole in it.
///
/// Where the region touches itself at a corner, the walk passes that pointel twice.
#[derive(Clone, Copy, Debug)]
pub struct Boundary<'a> {
    grid: &'a Grid<'a>,
    /// The dart that a lap ends with.
    pub(super) last: Walker,
}

/// The boundaries of a region that have yet to come.
#[derive(Clone)]
pub(super) struct Boundaries<'a> {
    map: &'a TopoMap<'a>,
    /// The region, until its outer boundary has come; then 0.
    outer: u32,
    /// The next child that may open a hole, or 0.
    child: u32,
}

impl<'a> Iterator for Boundaries<'a> {
    type Item = Boundary<'a>;

    fn next(&mut self) -> Option<Boundary<'a>> {
        let TopoMap { grid, table } = self.map;
        let (mut first, mut side) = (core::mem::take(&mut self.outer), Side::Bottom);
        while first == 0 && self.child != 0 {
            let link = table.get(self.child, NEXT_SIBLING);
            (first, side) = (if link & OPENS_HOLE != 0 { self.child } else { 0 }, Side::Right);
            self.child = link & !OPENS_HOLE;
        }
        (first != 0).then(|| Boundary { grid, last: Walker::into_corner(grid, table.start(first), side) })
    }
}

impl TopoMap<'_> {
    /// The region's outer boundary, then its inner ones in raster order. The region's Euler number
    /// is 2 minus their number. The outside has one: the image's frame.
    #[inline]
    pub fn boundaries(&self, region: Region) -> Result<impl Iterator<Item = Boundary<'_>> + Clone> {
        Ok(self.boundaries_of(region.up_to(self.table.count)?))
    }

    /// The same, for a region that exists.
    #[inline]
    pub(super) fn boundaries_of(&self, region: u32) -> Boundaries<'_> {
        Boundaries { map: self, outer: region, child: self.table.get(region, FIRST_CHILD) }
    }

    /// The boundary that holds a dart of either kind, starting with that dart.
    pub fn boundary_of(&self, dart: impl Into<LinelDart>) -> Result<Boundary<'_>> {
        Ok(Boundary { grid: &self.grid, last: self.walker(dart.into())?.previous(&self.grid) })
    }

    /// A dart of the region's first boundary: the one that its first linel dart is part of.
    pub fn representative(&self, region: Region) -> Result<Dart> {
        let first = self.boundaries(region)?.next().ok_or(crate::Error::NoSuchDart)?;
        Ok(Dart(first.last.step(&self.grid).edge_start(&self.grid).dart))
    }

    /// The length of all the region's boundaries, in linels. This walks them.
    pub fn perimeter(&self, region: Region) -> Result<u64> {
        let mut length = 0;
        self.for_each_linel(region.up_to(self.table.count)?, &mut |_| length += 1);
        Ok(length)
    }

    /// One walk that all the rarer queries share, to save flash.
    #[inline(never)]
    pub(crate) fn for_each_linel(&self, region: u32, visit: &mut dyn FnMut(LinelDart)) {
        for boundary in self.boundaries_of(region) {
            boundary.last.around_face(&self.grid, |walker| visit(walker.dart));
        }
    }
}

/// One trip around a boundary.
#[derive(Clone)]
struct Lap<'a> {
    grid: &'a Grid<'a>,
    at: Walker,
    last: Walker,
    done: bool,
}

impl Lap<'_> {
    /// Takes one step, and gives the linel dart that it came from.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn advance(&mut self) -> Option<LinelDart> {
        let before = (!self.done).then_some(self.at.dart)?;
        self.at = self.at.next(self.grid);
        self.done = self.at.is(&self.last);
        Some(before)
    }
}

/// One side of an edge of the minimal map.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub first: LinelDart,
    pub last: LinelDart,
    pub length: u32,
}

#[derive(Clone)]
pub(super) struct Edges<'a>(Lap<'a>);

impl Iterator for Edges<'_> {
    type Item = Edge;

    #[inline]
    fn next(&mut self) -> Option<Edge> {
        let lap = &mut self.0;
        let first = (!lap.done).then(|| lap.at.step(lap.grid))?;
        let (end, length) = first.edge_end(lap.grid);
        (lap.at, lap.done) = (end, end.is(&lap.last));
        Some(Edge { first: first.dart, last: end.dart, length })
    }
}

impl<'a> Boundary<'a> {
    fn lap(&self, last: Walker) -> Lap<'a> {
        Lap { grid: self.grid, at: last, last, done: false }
    }

    /// The linel dart that the walk starts with. For [`TopoMap::boundaries`] it leaves the
    /// boundary's first pointel in raster order.
    pub fn first_linel(&self) -> LinelDart {
        self.last.step(self.grid).dart
    }

    /// The linel darts, in order.
    #[inline]
    pub fn linels(&self) -> impl Iterator<Item = LinelDart> + Clone + use<'a> {
        let mut lap = self.lap(self.last);
        from_fn(move || lap.advance().map(|_| lap.at.dart))
    }

    /// The darts of the minimal map, in order, from the first vertex that the walk meets.
    pub fn darts(&self) -> impl Iterator<Item = Dart> + Clone + use<'a> {
        self.edges().map(|edge| Dart(edge.first))
    }

    pub(super) fn edges(&self) -> Edges<'a> {
        Edges(self.lap(self.last.edge_end(self.grid).0))
    }

    /// Calls `visit` with each pointel of the walk, and whether it turns there. A caller can then
    /// collect the contour with no branch on the turns.
    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn for_each_pointel(&self, mut visit: impl FnMut(Pointel, bool)) {
        let mut before = self.last.dart;
        self.last.around_face(self.grid, |walker| {
            visit(before.end, walker.dart.side != before.side);
            before = walker.dart;
        });
    }

    /// The pointels where the walk turns, in order. The last one joins the first.
    #[inline]
    pub fn contour(&self) -> impl Iterator<Item = Pointel> + Clone + use<'a> {
        let mut lap = self.lap(self.last);
        from_fn(move || {
            loop {
                let before = lap.advance()?;
                if lap.at.dart.side != before.side {
                    return Some(before.end);
                }
            }
        })
    }
}
