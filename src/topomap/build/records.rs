//! The records of pieces. They lie in the map's own table, which is continued in scratch.

use core::cell::Cell;
use core::hint::select_unpredictable;
use core::mem::offset_of;

use crate::region::Enclosure;
use crate::storage::{Forest, Le, Word, record};
use crate::topomap::spec::Frame;
use crate::topomap::table::{FIRST_CHILD, NEXT_SIBLING, PARENT, RECORD, SUMS, add_high_bytes};
use crate::tuning::SMALL_CODE;

record! {
    /// A piece that may still merge into an earlier one. The first five fields are those of its region in
    /// the [table](crate::topomap::table), and the enclosure tree later takes the place of the others.
    pub(super) struct Piece {
        pub start: Word,
        pub label: Word,
        pub area: Word,
        pub left: Word,
        pub corner: Word,
        /// A piece above its first run.
        pub above: Word,
        /// Part of the list of junctions, so it stays put when the piece moves.
        pub lent: Word,
        /// An earlier piece of the same set, or this one.
        pub link: Word,
    }
}

const ABOVE: usize = offset_of!(Piece, above) / size_of::<Word>();
pub(super) const LENT: usize = offset_of!(Piece, lent) / size_of::<Word>();
pub(super) const LINK: usize = offset_of!(Piece, link) / size_of::<Word>();
const _: () = assert!(ABOVE == PARENT && LENT == FIRST_CHILD && LINK == NEXT_SIBLING);

/// A piece, and its sums of x and y if the layout keeps them.
pub(super) struct Record<'a> {
    pub piece: &'a mut Piece,
    pub sums: Option<&'a mut [Word; SUMS]>,
}

impl Record<'_> {
    /// Adds pixels, but not to the corner.
    #[inline(always)]
    pub fn absorb(&mut self, frame: Frame, area: u32, left: u32, sums: [u32; SUMS]) {
        // The high bytes of the field extend the sums.
        let old = self.piece.left.load();
        self.piece.left.store(old - (old & frame.x_mask()).saturating_sub(left));
        self.piece.area.add(area);
        if let Some([x, y]) = &mut self.sums {
            x.add(sums[0]);
            y.add(sums[1]);
            if x.load() < sums[0] {
                carry_over(self.piece, frame, [1, 0]);
            }
            if y.load() < sums[1] {
                carry_over(self.piece, frame, [0, 1]);
            }
        }
    }
}

#[cold]
#[inline(never)]
fn carry_over(piece: &mut Piece, frame: Frame, high: [u8; 2]) {
    add_high_bytes(&mut piece.left, &frame, high);
}

pub(super) struct Records<'a> {
    pub table: &'a mut [Word],
    pub spill: &'a mut [Word],
    pub stride: usize,
}

impl Records<'_> {
    #[inline(always)]
    pub fn record(&mut self, number: u32) -> Record<'_> {
        let index = number as usize * self.stride;
        let length = self.table.len();
        let words = if SMALL_CODE {
            match self.table.split_at_mut_checked(index) {
                Some((_, words @ [_, ..])) => words,
                _ => &mut self.spill[index - length..],
            }
        } else {
            // With a tight capacity, a branch would often be mispredicted.
            let (words, skipped) =
                select_unpredictable(index < length, (&mut *self.table, 0), (&mut *self.spill, length));
            &mut words[index - skipped..]
        };
        let Some((piece, rest)) = words.split_first_chunk_mut::<RECORD>() else { unreachable!() };
        let sums = if self.stride > RECORD { rest.first_chunk_mut() } else { None };
        Record { piece: bytemuck::must_cast_mut(piece), sums }
    }

    /// A word of the table and the spill, taken as one.
    #[inline(always)]
    pub fn at(&mut self, index: usize) -> &mut Word {
        if index < self.table.len() {
            &mut self.table[index]
        } else {
            &mut self.spill[index - self.table.len()]
        }
    }

    #[inline]
    pub fn word(&mut self, number: u32, field: usize) -> &mut Word {
        self.at(number as usize * self.stride + field)
    }

    #[inline]
    pub fn move_record(&mut self, from: u32, to: u32) {
        let table = Cell::from_mut(self.table).as_slice_of_cells();
        let spill = Cell::from_mut(self.spill).as_slice_of_cells();
        let record = |number: u32| {
            let at = number as usize * self.stride;
            &(if at < table.len() { &table[at..] } else { &spill[at - table.len()..] })[..self.stride]
        };
        let (from, to) = (record(from), record(to));
        for field in 0..self.stride {
            if field != LENT {
                to[field].set(from[field].get());
            }
        }
    }
}

impl Forest for Records<'_> {
    #[inline]
    fn link(&self, number: u32) -> u32 {
        let index = number as usize * self.stride + LINK;
        if index < self.table.len() { self.table[index] } else { self.spill[index - self.table.len()] }.load()
    }

    #[inline]
    fn set_link(&mut self, number: u32, to: u32) {
        self.word(number, LINK).store(to);
    }
}

impl Enclosure for Records<'_> {
    #[inline]
    fn before(&mut self, region: u32) -> u32 {
        self.word(region, ABOVE).load()
    }
}
