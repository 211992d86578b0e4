//! Joins the runs of a picture that lies whole in memory, with a word for each pixel and nothing else.
//!
//! This is the joiner's form for moving an image, whose scratch has no room for a front.

use core::ops::Range;

use crate::image::compare::differences;
use crate::image::{Image, Row};
use crate::storage::bits::Set;
use crate::storage::{Forest, Word};
use crate::tuning::SMALL_CODE;

/// The words of bits for a row. A wider one is taken in parts, and compared again as the row above.
const WORDS: usize = if SMALL_CODE { 1 } else { 16 };

/// Pixels of a row along which neither that row nor the one above changes.
#[derive(Clone)]
pub(crate) struct Stretch {
    /// Of the first pixel.
    pub x: u32,
    pub y: u32,
    /// The pixels' places in raster order.
    pub cells: Range<usize>,
    /// Its linels on the right and bottom edges of the picture.
    pub beyond: u32,
    /// The first pixel's value, and those of its neighbours.
    pub here: u32,
    pub left: u32,
    pub up: u32,
    pub up_left: u32,
}

impl Stretch {
    pub fn starts_run(&self) -> bool {
        self.x == 0 || self.here != self.left
    }

    /// Visits the values across its sides, each with the linels between, given that the outside has 0. Those to
    /// the right and below are left to later stretches, if there are any.
    #[inline]
    pub fn for_each_side(&self, mut visit: impl FnMut(u32, u32)) {
        if self.left != self.here {
            visit(self.left, 1);
        }
        if self.up != self.here {
            visit(self.up, self.cells.len() as u32);
        }
        if self.beyond > 0 && self.here != 0 {
            visit(0, self.beyond);
        }
    }
}

pub(crate) trait Picture: Sized {
    /// Width and height.
    fn size(&self) -> [u32; 2];

    /// Its pixels differ wherever the values do.
    fn pixels(&self, y: u32) -> Row<'_>;

    fn value(&self, x: usize, y: u32) -> u32;

    /// Visits the stretches in raster order. All around the picture is `outside`.
    fn for_each_stretch(&mut self, outside: u32, mut visit: impl FnMut(&mut Self, &Stretch)) {
        let width = self.size()[0] as usize;
        let height = self.size()[1];
        let mut own = [0; WORDS];
        for y in 0..height {
            let row = y as usize * width;
            let mut x = 0;
            let (mut left, mut up_left) = (outside, outside);
            for from in (0..width).step_by(64 * WORDS) {
                let above = if y > 0 && width > 64 * WORDS {
                    run_lasts(self.pixels(y - 1), from..width)
                } else {
                    own
                };
                own = run_lasts(self.pixels(y), from..width);
                for word in 0..WORDS.min((width - from).div_ceil(64)) {
                    for last in Set(own[word] | if y > 0 { above[word] } else { 0 }) {
                        let end = from + 64 * word + last + 1;
                        let here = self.value(x, y);
                        let up = if y > 0 { self.value(x, y - 1) } else { outside };
                        let beyond =
                            u32::from(end == width) + if y + 1 == height { (end - x) as u32 } else { 0 };
                        let cells = row + x..row + end;
                        visit(self, &Stretch { x: x as u32, y, cells, beyond, here, left, up, up_left });
                        (left, up_left) = (here, up);
                        x = end;
                    }
                }
            }
        }
    }
}

/// For the first of these columns, which end with the row, a bit that says whether it is the last of a run.
fn run_lasts(row: Row<'_>, columns: Range<usize>) -> [u64; WORDS] {
    let mut lasts = [0; WORDS];
    let count = (64 * WORDS).min(columns.len() - 1);
    let row = Row { bytes: row.bytes.skip(columns.start * row.step), ..row };
    let words = &mut lasts[..WORDS.min(count / 64 + 1)];
    differences(row, row.shifted(), count, false, bytemuck::must_cast_slice_mut(words));
    words.iter_mut().for_each(|word| *word = u64::from_le(*word));
    if let Some(word) = lasts.get_mut(count / 64) {
        *word |= 1 << (count % 64);
    }
    lasts
}

impl Picture for Image<'_> {
    fn size(&self) -> [u32; 2] {
        [self.width(), self.height()]
    }

    fn pixels(&self, y: u32) -> Row<'_> {
        self.row(y)
    }

    #[inline]
    fn value(&self, x: usize, y: u32) -> u32 {
        self.row(y).get(x)
    }
}

/// A forest with a member for the first pixel of each run. The root of a piece is its first pixel.
pub(crate) struct Pieces<'a> {
    pub links: &'a mut [Word],
    width: u32,
    /// The value whose runs join each other around the picture, if they reach its edge.
    outside: Option<u32>,
    /// A run that has.
    rim: Option<u32>,
    /// The runs that hold the last stretch, and the pixels above it.
    run: u32,
    above: u32,
}

impl<'a> Pieces<'a> {
    pub fn new(links: &'a mut [u32], width: u32, outside: Option<u32>) -> Self {
        Self { links: bytemuck::must_cast_slice_mut(links), width, outside, rim: None, run: 0, above: 0 }
    }

    /// Takes the next stretch. `count` hears by how much the number of a value's pieces changes, leaving
    /// out the piece that is around the picture.
    #[inline]
    pub fn add(
        &mut self,
        stretch: &Stretch,
        joins_corners: impl Fn(u32) -> bool,
        mut count: impl FnMut(u32, i32),
    ) {
        let &Stretch { x, y, here, left, up, up_left, .. } = stretch;
        let cell = stretch.cells.start as u32;
        let (run_left, above_left) = (self.run, self.above);
        if stretch.starts_run() {
            self.run = cell;
            self.links.set_link(cell, cell);
            count(here, 1);
        }
        if y > 0 && (x == 0 || up != up_left) {
            self.above = cell - self.width;
        }
        let has_corner = x > 0 && y > 0;
        if here == up {
            if y > 0 && self.links.unite(self.run, self.above) {
                count(here, -1);
            }
        } else if has_corner && here != left && up != up_left {
            // Anywhere else, pixels across a corner are joined across sides too.
            if here == up_left && joins_corners(here) && self.links.unite(self.run, above_left) {
                count(here, -1);
            }
            if left == up && joins_corners(up) && self.links.unite(run_left, self.above) {
                count(up, -1);
            }
        }
        let is_at_edge = !has_corner || stretch.beyond > 0;
        if is_at_edge
            && Some(here) == self.outside
            && self.rim.replace(self.run).is_none_or(|rim| self.links.unite(rim, self.run))
        {
            count(here, -1);
        }
    }

    /// The first pixel of the piece that is around the picture, if it has one.
    pub fn rim(&mut self) -> Option<u32> {
        Some(self.links.find(self.rim?))
    }

    /// Whether a stretch starts a piece. All have been added.
    pub fn starts_at(&self, stretch: &Stretch) -> bool {
        let cell = stretch.cells.start as u32;
        stretch.starts_run() && self.links.link(cell) == cell
    }
}
