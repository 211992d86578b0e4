//! Linels and pointels that are on or off, in either layout.
//!
//! Both layouts are bit strings of one length: bottom linels, right linels, vertices. A pointel's
//! *address* is its bit in the first, and addresses rise in raster order. The layouts differ in
//! which pointels have one, and so in the steps up and down; all else is written once.

pub(super) mod matrix;
pub(super) mod rows;
mod walker;

use core::ops::Range;

use rows::Rows;
pub(super) use walker::Walker;

use super::spec::Frame;
use super::{LinelDart, Pointel, Side};
use crate::storage::{Parts, bits};

/// Where a grid's bits lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub frame: Frame,
    /// Bits in one string. Its last is 0, so the bit before a row reads as a left linel that is off.
    line: usize,
    /// From an address to its top linel: back to the row above, or on to a fourth string.
    top: isize,
}

impl Plan {
    #[inline(always)]
    pub const fn is_rows(&self) -> bool {
        self.top > 0
    }

    #[inline]
    pub fn set_vertex(&self, bytes: &mut [u8], at: usize, on: bool) {
        bits::set(bytes, at + 2 * self.line, on);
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
    #[inline(always)]
    pub fn has(&self, at: usize, side: Side) -> bool {
        let bit = match side {
            Side::Bottom => at,
            Side::Right => at + self.plan.line,
            Side::Top => at.wrapping_add_signed(self.plan.top),
            Side::Left => at + self.plan.line - 1,
        };
        bits::get(self.bytes, bit)
    }

    #[inline(always)]
    pub fn is_vertex(&self, at: usize) -> bool {
        bits::get(self.bytes, at + 2 * self.plan.line)
    }

    /// The linels that are on around a pointel, one bit for each [`Side`].
    #[inline]
    pub fn sides(&self, at: usize) -> u32 {
        let bit = |side| u32::from(self.has(at, side)) << side as u32;
        bit(Side::Bottom) | bit(Side::Right) | bit(Side::Top) | bit(Side::Left)
    }

    /// The address at the other end of a linel that is on.
    #[inline(always)]
    pub fn follow(&self, at: usize, side: Side) -> usize {
        match side {
            Side::Right => at + 1,
            Side::Left => at - 1,
            _ if self.plan.is_rows() => {
                rows::vertical_step(self.bytes, self.plan.line, at, side == Side::Top)
            }
            Side::Bottom => at + self.plan.top.unsigned_abs(),
            Side::Top => at.wrapping_add_signed(self.plan.top),
        }
    }

    pub fn rows(&self) -> Option<Rows<'a>> {
        self.plan.is_rows().then(|| Rows::new(*self))
    }

    /// The addresses of pointel row `y`.
    #[inline]
    pub fn row(&self, y: u32) -> Range<usize> {
        let start = 3 * self.plan.line * if self.plan.is_rows() { 0 } else { y as usize };
        self.rows().map_or(start..start + self.plan.frame.width as usize + 1, |rows| rows.row(y))
    }

    /// The pointel at an address of row `y`.
    pub fn pointel(&self, at: usize, y: u32) -> Pointel {
        Pointel::new(
            self.rows().map_or_else(|| (at - self.row(y).start) as u32, |rows| rows.column(at, y)),
            y,
        )
    }

    /// The last address of the pointel's row that is not to its right.
    fn floor(&self, pointel: Pointel) -> Option<usize> {
        self.rows().map_or_else(|| Some(self.seek_corner(pointel)), |rows| rows.floor(pointel))
    }

    /// The address of a pointel of the image, if it has one. All on a boundary do.
    pub fn seek(&self, pointel: Pointel) -> Option<usize> {
        self.floor(pointel).filter(|&at| self.pointel(at, pointel.y) == pointel)
    }

    /// The address of a pointel whose bottom and right linels are on.
    #[inline]
    pub fn seek_corner(&self, corner: Pointel) -> usize {
        self.rows()
            .map_or_else(|| self.row(corner.y).start + corner.x as usize, |rows| rows.seek_corner(corner))
    }

    /// The dart up the left side of the run that holds a pixel.
    pub fn run_start(&self, pixel: Pointel) -> Option<Walker> {
        let at = bits::last_up_to(self.bytes, self.floor(pixel)?)?;
        Some(Walker { dart: LinelDart::new(self.pointel(at, pixel.y), Side::Bottom), at })
    }

    /// The bottom and right linels of pointel row `y`, given the bottom ones of the row above.
    /// Bits past the row must be 0 already.
    pub fn read_row(&self, y: u32, up: &[u8], down: &mut [u8], right: &mut [u8]) {
        if let Some(rows) = self.rows() {
            return rows.read_row(y, up, down, right);
        }
        let [own_down, own_right, _] = self.strings(y as usize);
        down[..own_down.len()].copy_from_slice(own_down);
        right[..own_right.len()].copy_from_slice(own_right);
    }

    /// The bottom linels, right linels and vertices of a matrix row, or with 0 of all stacked rows.
    pub fn strings(&self, row: usize) -> [&'a [u8]; 3] {
        let size = self.plan.line / 8;
        Parts([size as u64; 3]).split(&self.bytes[3 * size * row..])
    }

    fn total(&self, count: &dyn Fn([&[u8]; 3], &[u8]) -> u64) -> u64 {
        let size = self.plan.line / 8;
        if self.plan.is_rows() {
            return count(self.strings(0), &self.bytes[3 * size..4 * size]);
        }
        let up = |y: usize| y.checked_sub(1).map_or(&[][..], |y| self.strings(y)[0]);
        (0..=self.plan.frame.height as usize).map(|y| count(self.strings(y), up(y))).sum()
    }

    pub fn vertex_count(&self) -> u64 {
        self.total(&|[_, _, vertices], _| bits::count(vertices))
    }

    pub fn linel_count(&self) -> u64 {
        self.total(&|[down, right, _], _| bits::count(down) + bits::count(right))
    }

    /// The pointels where a boundary turns, vertices aside. Those have one vertical linel.
    pub fn turn_count(&self) -> u64 {
        self.total(&|[down, _, vertices], up| {
            let turns =
                |index| (bits::word(down, index) ^ bits::word(up, index)) & !bits::word(vertices, index);
            (0..bits::word_count(down)).map(|index| u64::from(turns(index).count_ones())).sum()
        })
    }
}
