//! Boundaries: the faces of the map, as darts and as contours.

use core::iter::from_fn;

use crate::Result;
use crate::topomap::grid::{Grid, Walker};
use crate::topomap::table::{FIRST_CHILD, NEXT_SIBLING, OPENS_HOLE};
use crate::topomap::{Dart, LinelDart, Pointel, Region, Side, TopoMap};

/// A closed walk along pixel edges with one region on its right: clockwise around the region, or
/// counter-clockwise around a hole in it.
///
/// Where the region touches itself at a corner, the walk passes that pointel twice.
#[derive(Clone, Copy, Debug)]
pub struct Boundary<'a> {
    grid: &'a Grid<'a>,
    /// The dart that a lap ends with.
    pub(in crate::topomap) last: Walker,
}

/// The regions that a region's inner boundaries start with.
#[derive(Clone)]
pub(in crate::topomap) struct HoleStarts<'a> {
    map: &'a TopoMap<'a>,
    /// The next child that may open a hole, or 0.
    child: u32,
}

impl Iterator for HoleStarts<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        while self.child != 0 {
            let (child, link) = (self.child, self.map.table.get(self.child, NEXT_SIBLING));
            self.child = link & !OPENS_HOLE;
            if link & OPENS_HOLE != 0 {
                return Some(child);
            }
        }
        None
    }
}

/// The boundaries of a region that have yet to come.
#[derive(Clone)]
pub(in crate::topomap) struct Boundaries<'a> {
    /// The region, until its outer boundary has come; then 0.
    outer: u32,
    holes: HoleStarts<'a>,
}

impl<'a> Iterator for Boundaries<'a> {
    type Item = Boundary<'a>;

    fn next(&mut self) -> Option<Boundary<'a>> {
        let TopoMap { grid, table } = self.holes.map;
        let (first, side) = match core::mem::take(&mut self.outer) {
            0 => (self.holes.next()?, Side::Right),
            outer => (outer, Side::Bottom),
        };
        Some(Boundary { grid, last: Walker::into_corner(grid, table.start(first), side) })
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
    pub(in crate::topomap) fn boundaries_of(&self, region: u32) -> Boundaries<'_> {
        Boundaries { outer: region, holes: self.hole_starts(region) }
    }

    pub(in crate::topomap) fn hole_starts(&self, region: u32) -> HoleStarts<'_> {
        HoleStarts { map: self, child: self.table.get(region, FIRST_CHILD) }
    }

    /// The boundary that holds a dart of either kind, starting with that dart.
    pub fn boundary_of(&self, dart: impl Into<LinelDart>) -> Result<Boundary<'_>> {
        let mut last = self.walker(&dart.into())?;
        last.step_back(&self.grid);
        Ok(Boundary { grid: &self.grid, last })
    }

    /// A dart of the region's first boundary: the one that its first linel dart is part of.
    pub fn representative(&self, region: Region) -> Result<Dart> {
        let (first, side) = match region.up_to(self.table.count)? {
            0 => (1, Side::Right),
            region => (region, Side::Bottom),
        };
        let mut walker = Walker::into_corner(&self.grid, self.table.start(first), side);
        walker.step(&self.grid);
        walker.start_edge(&self.grid);
        Ok(Dart(walker.dart))
    }

    /// The length of all the region's boundaries, in linels. This walks them.
    pub fn perimeter(&self, region: Region) -> Result<u64> {
        let mut length = 0;
        self.for_each_linel(region.up_to(self.table.count)?, &mut |_| length += 1);
        Ok(length)
    }

    /// Walks all the boundaries of a region that exists.
    pub(crate) fn for_each_linel(&self, region: u32, visit: &mut dyn FnMut(&LinelDart)) {
        for boundary in self.boundaries_of(region) {
            boundary.last.around_face(&self.grid, |walker| visit(&walker.dart));
        }
    }
}

/// One trip around a boundary, a linel at a time.
#[derive(Clone)]
struct Lap<'a> {
    /// `None` once it is over.
    grid: Option<&'a Grid<'a>>,
    at: Walker,
    last: Walker,
}

impl Lap<'_> {
    /// Takes one step, or as many as reach the next vertex. Gives the first of them.
    #[inline]
    fn advance(&mut self, whole_edge: bool) -> Option<LinelDart> {
        let grid = self.grid?;
        if whole_edge {
            self.at.step(grid)
        } else {
            self.at.advance(grid)
        }
        let taken = self.at.dart;
        if whole_edge {
            self.at.end_edge(grid);
        }
        if self.at.is(&self.last) {
            self.grid = None;
        }
        Some(taken)
    }
}

impl<'a> Boundary<'a> {
    /// With `from_vertex`, the lap starts at the first vertex that the walk meets.
    #[inline]
    fn lap(&self, from_vertex: bool) -> Lap<'a> {
        let mut last = self.last;
        if from_vertex {
            last.end_edge(self.grid);
        }
        Lap { grid: Some(self.grid), at: last, last }
    }

    /// The linel dart that the walk starts with. For [`TopoMap::boundaries`] it leaves the
    /// boundary's first pointel in raster order.
    pub fn first_linel(&self) -> LinelDart {
        let mut first = self.last;
        first.step(self.grid);
        first.dart
    }

    /// The linel darts, in order.
    #[inline]
    pub fn linels(&self) -> impl Iterator<Item = LinelDart> + Clone + use<'a> {
        let mut lap = self.lap(false);
        from_fn(move || lap.advance(false))
    }

    /// The darts of the minimal map, in order, from the first vertex that the walk meets.
    pub fn darts(&self) -> impl Iterator<Item = Dart> + Clone + use<'a> {
        let mut lap = self.lap(true);
        from_fn(move || lap.advance(true).map(Dart))
    }

    /// Calls `visit` with its state and pointels of the walk, and whether each is the next turn. A caller can
    /// then collect the contour with no branch on the turns.
    #[cfg(feature = "ffi")]
    #[inline]
    pub(crate) fn fold_pointels<T>(&self, state: T, visit: impl Fn(&mut T, Pointel, bool)) -> T {
        self.last
            .lap_in_legs(
                self.grid,
                |walker| walker.step(self.grid),
                crate::topomap::grid::Turns(state, visit),
            )
            .0
    }

    /// The pointels where the walk turns, in order. The last one joins the first.
    #[inline]
    pub fn contour(&self) -> impl Iterator<Item = Pointel> + Clone + use<'a> {
        let mut lap = self.lap(false);
        from_fn(move || {
            loop {
                let before = lap.at.dart;
                if lap.advance(false)?.side != before.side {
                    return Some(before.end);
                }
            }
        })
    }
}
