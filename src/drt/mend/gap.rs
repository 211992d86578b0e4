//! Finds the gap between two pieces of a region, and bridges it.

use heapless::Vec;

use super::flip::{Flip, Flipper};
use super::grid::FLIPPED;
use super::search::Start;
use crate::drt::exact::Point;
use crate::storage::{Forest, Word};

/// How far another piece is looked for. A thin line can lose three or four pixels in a row.
const REACH: i32 = 5;
const SIDE: i32 = 2 * REACH + 1;

/// The pixels of a region within reach of one, as a bit each in raster order.
struct Surroundings {
    /// Those that are connected to the centre within reach, and the others.
    near: u128,
    far: u128,
}

impl Surroundings {
    fn new(flipper: &Flipper<'_, '_>, centre: Point) -> Self {
        const LEFT_COLUMN: u128 = ((1 << (SIDE * SIDE)) - 1) / ((1 << SIDE) - 1);
        let region = flipper.grid.number(centre);
        let mut all = 0;
        for y in (-REACH..=REACH).rev() {
            let is_own = |x| u32::from(flipper.grid.number(centre.plus(Point::new(x, y))) == region);
            all = all << SIDE | u128::from((-REACH..=REACH).rev().fold(0, |row, x| row << 1 | is_own(x)));
        }
        let (mut near, mut before) = (1 << (SIDE * SIDE / 2), 0);
        while near != before {
            let wide = near | (near << 1) & !LEFT_COLUMN | (near & !LEFT_COLUMN) >> 1;
            let tall = if flipper.regions.joins_corners(region) { wide } else { near };
            (near, before) = ((wide | tall << SIDE | tall >> SIDE) & all, near);
        }
        Self { near, far: all & !near }
    }

    /// The steps to the pixels that are not connected to the centre.
    fn far_steps(&self) -> impl Iterator<Item = Point> {
        let bits = core::iter::successors(Some(self.far), |&bits| Some(bits & bits.wrapping_sub(1)));
        bits.take_while(|&bits| bits != 0)
            .map(|bits| bits.trailing_zeros() as i32)
            .map(|bit| Point::new(bit % SIDE - REACH, bit / SIDE - REACH))
    }
}

/// The pixels strictly between (0, 0) and `end` on a straight path.
fn path(end: Point, joins_corners: bool) -> impl ExactSizeIterator<Item = Point> {
    let (across, down) = (end.x.abs(), end.y.abs());
    let steps = if joins_corners { across.max(down) } else { across + down };
    (1..steps).map(move |step| {
        let share = |all: i32| (2 * all * step + steps) / (2 * steps);
        let (x, y) = (share(across), if joins_corners { share(down) } else { step - share(across) });
        Point::new(x * end.x.signum(), y * end.y.signum())
    })
}

impl Flipper<'_, '_> {
    /// Joins the piece at a pixel to another, with a bridge of at most `span` pixels and a search at its
    /// end. Gives nothing if there is no such gap, and else whether it was mended.
    #[inline(never)]
    pub fn bridge(&mut self, from: Point, span: usize, depth: usize) -> Option<bool> {
        let region = self.grid.number(from);
        let gap = self.nearest_gap(from)?;
        let path = path(gap, self.regions.joins_corners(region));
        if path.len() > span {
            return None;
        }
        let pieces = self.regions.pieces(region);
        let mut made = Vec::<Flip, { 2 * REACH as usize - 1 }>::new();
        let mut blocked = None;
        for at in path.map(|step| from.plus(step)) {
            // Another pixel of this piece is nearer to the gap.
            if self.grid.number(at) == region {
                break;
            }
            let Some(flip) = self.flip(at, region, i16::MAX.into()) else {
                blocked = Some(at);
                break;
            };
            made.extend([flip]);
        }
        // Else the two are connected further off.
        let is_gap = blocked.is_some() || self.regions.pieces(region) < pieces;
        let end = blocked.or_else(|| made.pop().inspect(|last| self.undo(last)).map(|last| last.at()));
        let debt = made.iter().map(|flip| i32::from(flip.cost)).sum();
        let mended =
            end.filter(|_| is_gap).map(|centre| self.mend(Start { debt, ..Start::at(centre) }, depth));
        if mended != Some(true) {
            made.iter().rev().for_each(|flip| self.undo(flip));
        } else if let Some((one, other)) = self.member(from).zip(self.member(from.plus(gap))) {
            self.forest().unite(one, other);
        }
        mended
    }

    /// The step to the nearest pixel of the same region that may be of another piece.
    #[inline(never)] // Keeps its wide integers out of the frame under which searches run.
    fn nearest_gap(&mut self, from: Point) -> Option<Point> {
        let own = self.member(from).map(|cell| self.forest().find(cell));
        Surroundings::new(self, from)
            .far_steps()
            .filter(|&step| {
                self.member(from.plus(step)).is_none_or(|cell| Some(self.forest().find(cell)) != own)
            })
            .min_by_key(|step| step.x * step.x + step.y * step.y)
    }

    /// A pixel that has been flipped may have left its piece.
    fn member(&self, at: Point) -> Option<u32> {
        self.grid.index(at).filter(|&cell| self.grid.cells[cell] & FLIPPED == 0).map(|cell| cell as u32)
    }

    fn forest(&mut self) -> &mut [Word] {
        bytemuck::must_cast_slice_mut(self.links)
    }

    /// Whether the piece at a pixel has at most so many pixels, of which that is one.
    #[inline(never)]
    pub fn is_speck(&self, at: Point, most: usize) -> bool {
        Surroundings::new(self, at).near.count_ones() as usize <= most.min(REACH as usize)
    }
}
