//! Boundaries: the faces of the map, as darts and as contours.

use core::iter::from_fn;

use super::grid::{Grid, Walker};
use super::table::{NEXT_SIBLING, OPENS_HOLE};
use super::{Dart, LinelDart, Pointel, Region, Side, TopoMap};
use crate::Result;

/// A closed walk along pixel edges with one region on its right: clockwise around the region, or
/// counter-clockwise around a hole in it.
///
/// Where the region touches itself at a corner, the walk passes that pointel twice.
#[derive(Clone, Copy, Debug)]
pub struct Boundary<'a> {
    pub(super) grid: Grid<'a>,
    /// The dart that a lap ends with.
    pub(super) last: Walker,
}

impl<'a> TopoMap<'a> {
    /// The region's outer boundary, then its inner ones in raster order. The region's Euler number
    /// is 2 minus their number. The outside has one: the image's frame.
    pub fn boundaries(&self, region: Region) -> Result<impl Iterator<Item = Boundary<'a>> + Clone + use<'a>> {
        let (grid, table) = (self.grid, self.table);
        let holes =
            self.children(region)?.filter(move |child| table.get(child.0, NEXT_SIBLING) & OPENS_HOLE != 0);
        let outer = (region != Region::OUTSIDE).then_some((region, Side::Bottom));
        Ok(outer.into_iter().chain(holes.map(|child| (child, Side::Right))).map(move |(first, side)| {
            let last = Walker::into_corner(&grid, table.start(first.0), side);
            Boundary { grid, last }
        }))
    }

    /// The boundary that holds a dart of either kind, starting with that dart.
    pub fn boundary_of(&self, dart: impl Into<LinelDart>) -> Result<Boundary<'a>> {
        let walker = self.walker(dart.into())?;
        Ok(Boundary { grid: self.grid, last: walker.previous(&self.grid) })
    }

    /// A dart of the region's first boundary: the one that its first linel dart is part of.
    pub fn representative(&self, region: Region) -> Result<Dart> {
        let first = self.boundaries(region)?.next().ok_or(crate::Error::NoSuchDart)?;
        self.dart(first.first_linel())
    }

    /// The length of all the region's boundaries, in linels. This walks them.
    pub fn perimeter(&self, region: Region) -> Result<u64> {
        Ok(self.boundaries(region)?.map(|boundary| boundary.length()).sum())
    }
}

impl<'a> Boundary<'a> {
    /// The linel dart that the walk starts with. For [`TopoMap::boundaries`] it leaves the
    /// boundary's first pointel in raster order.
    pub fn first_linel(&self) -> LinelDart {
        self.last.step(&self.grid).dart
    }

    /// The length in linels. This walks them.
    pub fn length(&self) -> u64 {
        let mut length = 0;
        self.for_each_linel(&mut |_| length += 1);
        length
    }

    /// One walk that all the rarer queries share, to save flash.
    #[inline(never)]
    pub(super) fn for_each_linel(&self, visit: &mut dyn FnMut(LinelDart)) {
        self.last.around_face(&self.grid, |walker| visit(walker.dart));
    }

    /// The linel darts, in order.
    pub fn linels(&self) -> impl Iterator<Item = LinelDart> + Clone + use<'a> {
        let (grid, last) = (self.grid, self.last);
        let mut before = Some(last);
        from_fn(move || {
            let walker = before?.next(&grid);
            before = (!walker.is(&last)).then_some(walker);
            Some(walker.dart)
        })
    }

    /// The darts of the minimal map, in order, from the first vertex that the walk meets.
    pub fn darts(&self) -> impl Iterator<Item = Dart> + Clone + use<'a> {
        self.edges().map(|edge| Dart(edge.first))
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + Clone + use<'a> {
        let grid = self.grid;
        let last = self.last.edge_end(&grid).0;
        let mut before = Some(last);
        from_fn(move || {
            let first = before?.step(&grid);
            let (end, length) = first.edge_end(&grid);
            before = (!end.is(&last)).then_some(end);
            Some(Edge { first: first.dart, last: end.dart, length })
        })
    }

    /// The pointels where the walk turns, in order. The last one joins the first.
    pub fn contour(&self) -> impl Iterator<Item = Pointel> + Clone + use<'a> {
        let (grid, last) = (self.grid, self.last);
        let mut at = Some(last);
        from_fn(move || next_corner(&grid, &mut at, &last))
    }
}

/// One side of an edge of the minimal map.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub first: LinelDart,
    pub last: LinelDart,
    pub length: u32,
}

#[inline(always)]
fn next_corner(grid: &Grid<'_>, at: &mut Option<Walker>, last: &Walker) -> Option<Pointel> {
    loop {
        let before = (*at)?;
        let walker = before.next(grid);
        *at = (!walker.is(last)).then_some(walker);
        if walker.dart.side != before.dart.side {
            return Some(before.dart.end);
        }
    }
}
