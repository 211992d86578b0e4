//! What a layout must answer, and the linel map's β functions written once on top of it.

use super::matrix::Matrix;
use super::{LinelDart, Pointel, Side};

/// Linels and pointels that are on or off. `at` is the layout's own address of a pointel.
pub(super) trait Grid {
    /// The address of a pointel of the image, if the layout stores it. All on a boundary are stored.
    fn seek(&self, pointel: Pointel) -> Option<usize>;

    /// The address of a pointel whose bottom and right linels are on.
    fn seek_corner(&self, pointel: Pointel) -> usize;

    fn has(&self, at: usize, side: Side) -> bool;

    fn is_vertex(&self, at: usize) -> bool;

    /// The address at the other end of a linel that is on.
    fn follow(&self, at: usize, side: Side) -> usize;

    /// The first pointel of row `y`, from column `x` on, that lies on a boundary.
    fn next_in_row(&self, x: u32, y: u32) -> Option<(Pointel, usize)>;

    /// The dart up the left side of the run that holds pixel (x, y).
    fn run_start(&self, x: u32, y: u32) -> Walker;

    /// The bottom and right linels of pointel row `y`, given the bottom ones of the row above.
    fn read_row(&self, y: u32, up: &[u8], down: &mut [u8], right: &mut [u8]);

    fn vertex_count(&self) -> u64;

    fn linel_count(&self) -> u64;

    /// The linels that are on around a pointel, one bit for each [`Side`].
    #[inline]
    fn sides(&self, at: usize) -> u32 {
        Side::ALL.iter().fold(0, |sides, &side| sides | u32::from(self.has(at, side)) << side as u32)
    }
}

/// A grid under construction.
pub(super) trait GridMut: Grid {
    fn set_vertex(&mut self, at: usize, on: bool);
}

/// Whether three or four of the [`Grid::sides`] are on.
pub(super) const fn is_junction(sides: u32) -> bool {
    0xe880 >> sides & 1 != 0
}

/// [`is_junction`] for 64 pointels at once.
#[inline(always)]
pub(super) const fn junctions(up: u64, down: u64, left: u64, right: u64) -> u64 {
    up & down & (left | right) | left & right & (up | down)
}

/// A map's grid, in whichever layout it has.
#[derive(Clone, Copy, Debug)]
pub(super) enum AnyGrid<'a> {
    Matrix(Matrix<&'a [u8]>),
}

/// Compiles `$body` once for each layout, so that a loop inside it does not ask which it has.
macro_rules! with_grid {
    ($any:expr, $grid:ident => $body:expr) => {
        match &$any {
            $crate::topomap::grid::AnyGrid::Matrix($grid) => $body,
        }
    };
}
pub(super) use with_grid;

/// A linel dart that is on, with the address of its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walker {
    pub dart: LinelDart,
    pub at: usize,
}

impl Walker {
    /// The dart that reaches a top-left `corner` from `side`: [`Side::Bottom`] or [`Side::Right`].
    #[inline]
    pub fn into_corner(grid: &impl Grid, corner: Pointel, side: Side) -> Self {
        Self { dart: LinelDart::new(corner, side), at: grid.seek_corner(corner) }
    }

    /// Whether both stand on one dart.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        self.at == other.at && self.dart.side == other.dart.side
    }

    #[inline(always)]
    fn leave(self, grid: &impl Grid, side: Side) -> Self {
        Self {
            dart: LinelDart::new(self.dart.end.toward(side), side.turned(2)),
            at: grid.follow(self.at, side),
        }
    }

    /// β2.
    #[inline]
    pub fn reversed(self, grid: &impl Grid) -> Self {
        self.leave(grid, self.dart.side)
    }

    /// β1: turn right if a linel is there, else go straight, else left. One arm for each side lets
    /// the compiler turn a walk into a state machine with constant offsets.
    #[inline(always)]
    pub fn next(self, grid: &impl Grid) -> Self {
        match self.dart.side {
            Side::Bottom => self.turn(grid, Side::Bottom),
            Side::Right => self.turn(grid, Side::Right),
            Side::Top => self.turn(grid, Side::Top),
            Side::Left => self.turn(grid, Side::Left),
        }
    }

    #[inline(always)]
    fn turn(self, grid: &impl Grid, from: Side) -> Self {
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
    pub fn step(self, grid: &impl Grid) -> Self {
        self.next(grid)
    }

    /// β0.
    pub fn previous(self, grid: &impl Grid) -> Self {
        let mut back = self.reversed(grid);
        let from = back.dart.side;
        let side =
            [3, 2].map(|quarters| from.turned(quarters)).into_iter().find(|&side| grid.has(back.at, side));
        back.dart.side = side.unwrap_or(from.turned(1));
        back
    }

    /// The last linel dart of this one's edge, and how many there are up to it.
    #[inline(never)]
    pub fn edge_end(mut self, grid: &impl Grid) -> (Self, u32) {
        let mut length = 1;
        while !grid.is_vertex(self.at) {
            self = self.next(grid);
            length += 1;
        }
        (self, length)
    }

    /// The first linel dart of this one's edge.
    pub fn edge_start(self, grid: &impl Grid) -> Self {
        self.reversed(grid).edge_end(grid).0.reversed(grid)
    }

    /// Visits each dart of the face once, ending with this one.
    #[inline(always)]
    pub fn around_face(self, grid: &impl Grid, mut visit: impl FnMut(Self)) {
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
