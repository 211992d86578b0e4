//! The β functions of the linel map.

use super::Grid;
use crate::topomap::{LinelDart, Pointel, Side};

/// A linel dart that is on, with the address of its end.
#[derive(Clone, Copy, Debug)]
pub(in crate::topomap) struct Walker {
    pub dart: LinelDart,
    pub at: usize,
}

impl Walker {
    /// The dart that reaches a top-left `corner` from `side`: [`Side::Bottom`] or [`Side::Right`].
    #[inline]
    pub fn into_corner(grid: &Grid<'_>, corner: Pointel, side: Side) -> Self {
        Self { dart: LinelDart::new(corner, side), at: grid.seek_corner(corner) }
    }

    /// Whether both stand on one dart.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        self.at == other.at && self.dart.side == other.dart.side
    }

    /// The dart that leaves this one's end by a linel that is on.
    #[inline(always)]
    pub fn leave(self, grid: &Grid<'_>, side: Side) -> Self {
        Self {
            dart: LinelDart::new(self.dart.end.toward(side), side.turned(2)),
            at: grid.follow(self.at, side),
        }
    }

    /// β2.
    pub fn reversed(self, grid: &Grid<'_>) -> Self {
        self.leave(grid, self.dart.side)
    }

    /// β1: turn right if a linel is there, else go straight, else left.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn next(self, grid: &Grid<'_>) -> Self {
        if !cfg!(target_os = "none") {
            return self.unrolled_next(grid);
        }
        // Firmware has one small copy. The dart's own linel is on, so the loop ends.
        let mut side = self.dart.side.turned(1);
        while !grid.has(self.at, side) {
            side = side.turned(1);
        }
        self.leave(grid, side)
    }

    /// β1 with an arm for each side, which makes a loop a state machine with constant offsets.
    #[inline(always)]
    fn unrolled_next(self, grid: &Grid<'_>) -> Self {
        match self.dart.side {
            Side::Bottom => self.turn(grid, Side::Bottom),
            Side::Right => self.turn(grid, Side::Right),
            Side::Top => self.turn(grid, Side::Top),
            Side::Left => self.turn(grid, Side::Left),
        }
    }

    #[inline(always)]
    fn turn(self, grid: &Grid<'_>, from: Side) -> Self {
        if grid.has(self.at, from.turned(1)) {
            self.leave(grid, from.turned(1))
        } else if grid.has(self.at, from.turned(2)) {
            self.leave(grid, from.turned(2))
        } else {
            self.leave(grid, from.turned(3))
        }
    }

    /// β1, for callers that are not worth a copy of the state machine.
    #[inline(never)]
    pub fn step(self, grid: &Grid<'_>) -> Self {
        self.next(grid)
    }

    /// β0.
    pub fn previous(self, grid: &Grid<'_>) -> Self {
        let mut back = self.reversed(grid);
        let (from, sides) = (back.dart.side, grid.sides(back.at));
        let is_on = |quarters| sides >> from.turned(quarters) as u32 & 1 != 0;
        back.dart.side = from.turned(if is_on(3) { 3 } else { 1 + u32::from(is_on(2)) });
        back
    }

    /// The last linel dart of this one's edge, and how many there are up to it.
    #[inline(never)]
    pub fn edge_end(&self, grid: &Grid<'_>) -> (Self, u32) {
        let (mut walker, mut length) = (*self, 1);
        while !grid.is_vertex(walker.at) {
            walker = walker.next(grid);
            length += 1;
        }
        (walker, length)
    }

    /// The first linel dart of this one's edge.
    pub fn edge_start(self, grid: &Grid<'_>) -> Self {
        self.reversed(grid).edge_end(grid).0.reversed(grid)
    }

    /// Visits each dart of the face once, ending with this one.
    #[inline(always)]
    pub fn around_face(self, grid: &Grid<'_>, mut visit: impl FnMut(Self)) {
        let mut walker = self;
        loop {
            walker = walker.next(grid);
            visit(walker);
            if walker.is(&self) {
                return;
            }
        }
    }
}
