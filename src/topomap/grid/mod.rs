//! Linels and pointels that are on or off, in either layout.
//!
//! Both layouts are bit strings of one length: bottom linels, right linels, vertices. A pointel's
//! *address* is its bit in the first, and addresses rise in raster order. The layouts differ in
//! which pointels have one, and so in the steps up and down; all else is written once.

mod legs;
pub(super) mod lines;
pub(super) mod matrix;
pub(super) mod rows;
mod walker;

use core::ops::Range;

pub(super) use legs::{Legs, Strings, Turns};
use rows::{Rows, RowsCode};
pub(super) use walker::{Hand, Walker};

use super::spec::Frame;
use super::{LinelDart, Pointel, Side};
use crate::storage::bits;

/// Where a grid's bits lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    /// In bytes, from an address to the string of each [`Side`]'s linel.
    offsets: [isize; 4],
    pub frame: Frame,
    pub rows: Option<RowsCode>,
}

impl Plan {
    /// A string has `line` bits. Its last is 0, so the bit before a row reads as a left linel that is
    /// off. The top linels are `top` bits away: in the row above, or in a fourth string.
    const fn new(frame: Frame, line: usize, top: isize, rows: Option<RowsCode>) -> Self {
        Self { offsets: [0, line as isize / 8, top / 8, line as isize / 8], frame, rows }
    }

    #[inline]
    const fn line(&self) -> usize {
        8 * self.offsets[Side::Right as usize] as usize
    }

    #[inline]
    const fn top(&self) -> isize {
        8 * self.offsets[Side::Top as usize]
    }

    #[inline]
    pub const fn is_rows(&self) -> bool {
        self.rows.is_some()
    }

    /// Makes a vertex of a pointel whose bottom and right linels are on.
    #[inline]
    pub fn mark_corner(&self, bytes: &mut [u8], corner: Pointel) {
        bits::set(bytes, Grid { bytes, plan: *self }.seek_corner(corner) + 2 * self.line(), true);
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Grid<'a> {
    pub bytes: &'a [u8],
    pub plan: Plan,
}

/// Whether three or four of the [`Grid::sides`] are on.
pub(super) const fn is_junction(sides: u32) -> bool {
    0xe880 >> sides & 1 != 0
}

impl<'a> Grid<'a> {
    #[inline]
    pub fn has(&self, at: usize, side: Side) -> bool {
        // A left linel is the right linel of the pointel before.
        let at = at as isize - isize::from(side == Side::Left);
        self.bit(at, self.plan.offsets[side as usize])
    }

    /// Strings start at whole bytes, so all the bits of an address have the same mask.
    #[inline]
    fn bit(&self, at: isize, offset: isize) -> bool {
        let index = ((at >> 3) + offset) as usize;
        index < self.bytes.len() && self.bytes[index] & 1 << (at & 7) != 0
    }

    #[inline]
    pub fn is_vertex(&self, at: usize) -> bool {
        self.bit(at as isize, 2 * self.plan.offsets[Side::Right as usize])
    }

    /// The linels that are on around a pointel, one bit for each [`Side`].
    #[inline]
    pub fn sides(&self, at: usize) -> u32 {
        let mut sides = 0;
        for side in 0..4 {
            sides |= u32::from(self.has(at, Side::Bottom.turned(side))) << side;
        }
        sides
    }

    /// The address at the other end of a linel that is on.
    #[inline]
    pub fn follow(&self, at: usize, side: Side) -> usize {
        // Bottom and Right lead on, Top and Left back.
        let sign = 1 - (side as isize & 2);
        if side as usize % 2 == 1 {
            at.wrapping_add_signed(sign)
        } else if let Some(code) = self.plan.rows {
            (code.0.vertical_step)(self.bytes, self.plan.line(), at, side == Side::Top)
        } else {
            at.wrapping_add_signed(-sign * self.plan.top())
        }
    }

    pub fn rows(&self) -> Option<Rows<'_>> {
        self.plan.is_rows().then(|| Rows::new(self))
    }

    /// The addresses of pointel row `y`.
    #[inline]
    pub fn row(&self, y: u32) -> Range<usize> {
        if let Some(code) = self.plan.rows {
            return (code.0.row)(self, y);
        }
        let start = 3 * self.plan.line() * y as usize;
        start..start + self.plan.frame.width as usize + 1
    }

    /// The pointel at an address of row `y`.
    pub fn pointel(&self, at: usize, y: u32) -> Pointel {
        let x = match self.plan.rows {
            Some(code) => (code.0.column)(self, at, y),
            None => (at - self.row(y).start) as u32,
        };
        Pointel::new(x, y)
    }

    /// The last address of the pointel's row that is not to its right.
    fn floor(&self, pointel: Pointel) -> Option<usize> {
        match self.plan.rows {
            Some(code) => (code.0.floor)(self, pointel),
            None => Some(self.seek_corner(pointel)),
        }
    }

    /// The address of a pointel of the image, if it has one. All on a boundary do.
    pub fn seek(&self, pointel: Pointel) -> Option<usize> {
        self.floor(pointel).filter(|&at| self.pointel(at, pointel.y).x == pointel.x)
    }

    /// As `seek`, for a dart's end. The first dart of a boundary leaves a corner, which stacked rows
    /// find far sooner than other pointels.
    #[inline]
    pub fn seek_end(&self, dart: LinelDart) -> Option<usize> {
        let start = dart.start();
        if matches!(dart.side, Side::Left | Side::Top)
            && start.y < self.plan.frame.height
            && let Some(at) = self.rows().and_then(|rows| rows.find_corner(start))
        {
            return Some(self.follow(at, dart.side.turned(2)));
        }
        self.seek(dart.end)
    }

    /// The address of a pointel whose bottom and right linels are on.
    #[inline]
    pub fn seek_corner(&self, corner: Pointel) -> usize {
        match self.plan.rows {
            Some(code) => (code.0.seek_corner)(self, corner).unwrap_or(0),
            None => 3 * self.plan.line() * corner.y as usize + corner.x as usize,
        }
    }

    /// The dart up the left side of the run that holds a pixel.
    pub fn run_start(&self, pixel: Pointel) -> Option<Walker> {
        let at = bits::last_up_to(self.bytes, self.floor(pixel)?)?;
        Some(Walker { dart: LinelDart::new(self.pointel(at, pixel.y), Side::Bottom), at })
    }

    /// The bottom and right linels of pointel row `y`, given the bottom ones of the row above.
    /// Bits past the row must be 0 already.
    pub fn read_row(&self, y: u32, up: &[u8], down: &mut [u8], right: &mut [u8]) {
        if let Some(code) = self.plan.rows {
            return (code.0.read_row)(self, y, up, [down, right]);
        }
        let [own_down, own_right, _] = self.strings(y as usize);
        down[..own_down.len()].copy_from_slice(own_down);
        right[..own_right.len()].copy_from_slice(own_right);
    }

    /// The bottom linels, right linels and vertices of a matrix row, or with 0 of all stacked rows.
    pub fn strings(&self, row: usize) -> [&'a [u8]; 3] {
        let size = self.plan.line() / 8;
        let (down, rest) = self.bytes[3 * size * row..].split_at(size);
        let (right, rest) = rest.split_at(size);
        [down, right, &rest[..size]]
    }

    /// Counts the bits of a string; or with `turns`, the pointels with one vertical linel and no vertex.
    #[inline]
    fn total(&self, string: usize, turns: bool) -> u64 {
        let size = self.plan.line() / 8;
        let mut total = 0;
        let (rows, mut up) = match self.plan.rows {
            Some(_) => (1, &self.bytes[3 * size..4 * size]),
            None => (self.plan.frame.height as usize + 1, &[][..]),
        };
        for y in 0..rows {
            let strings = self.strings(y);
            for index in 0..size.div_ceil(8) {
                let mut word = bits::word(strings[string], index);
                if turns {
                    word = (word ^ bits::word(up, index)) & !bits::word(strings[2], index);
                }
                total += u64::from(word.count_ones());
            }
            up = strings[0];
        }
        total
    }

    pub fn vertex_count(&self) -> u64 {
        self.total(2, false)
    }

    pub fn vertical_count(&self) -> u64 {
        self.total(0, false)
    }

    pub fn linel_count(&self) -> u64 {
        self.vertical_count() + self.total(1, false)
    }

    /// The pointels where a boundary turns, vertices aside.
    pub fn turn_count(&self) -> u64 {
        self.total(0, true)
    }
}
