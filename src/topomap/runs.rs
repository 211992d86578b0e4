//! Runs of pixels, and where they touch the runs above, read off the bits of their linels.
//!
//! Finding regions and painting them are both sweeps down the image with these rows as their state.

use super::spec::Frame;
use crate::storage::{Parts, Word, bits, words_mut};

const fn parts(frame: Frame) -> Parts<5> {
    let (line, values) = (frame.line_size() as u64, 4 * frame.width as u64);
    Parts([line, line, line, values, values])
}

pub(super) const fn scratch_size(frame: Frame) -> u64 {
    let Parts([a, b, c, d, e]) = parts(frame);
    a + b + c + d + e
}

/// What a sweep keeps of the current row and the one above.
pub(super) struct SweepRows<'a> {
    /// Where the runs above start.
    pub up: &'a mut [u8],
    /// Where this row's runs start.
    pub down: &'a mut [u8],
    /// Which pixels differ from the one above.
    pub right: &'a mut [u8],
    /// A value for each run above, at the x of its start.
    pub above: &'a mut [Word],
    pub current: &'a mut [Word],
}

impl<'a> SweepRows<'a> {
    /// The rows for row `y` of a sweep over `scratch`, which was zeroed before row 0.
    #[inline]
    pub fn new(scratch: &'a mut [u8], frame: Frame, y: u32) -> Self {
        let [up, down, right, above, current] = parts(frame).split_mut(scratch);
        let mut rows = Self { up, down, right, above: words_mut(above), current: words_mut(current) };
        if y % 2 == 1 {
            rows.advance();
        }
        rows
    }

    /// Moves on by one row.
    #[inline]
    pub fn advance(&mut self) {
        core::mem::swap(&mut self.up, &mut self.down);
        core::mem::swap(&mut self.above, &mut self.current);
    }
}

/// The places where a row's runs continue runs above, from left to right.
pub(super) struct Contacts<'a> {
    up: &'a [u8],
    down: &'a [u8],
    right: &'a [u8],
    /// The first pixel of the next contact. The row's width counts as one, and ends the list.
    next: usize,
    /// The word that `next` lies in, and the contacts after it there.
    index: usize,
    rest: u64,
    carry: u64,
    /// The word of `up` last looked at, its bits, and the last run that starts before it.
    up_index: usize,
    up_word: u64,
    up_before: usize,
}

impl<'a> Contacts<'a> {
    #[inline(always)]
    pub fn new(up: &'a [u8], down: &'a [u8], right: &'a [u8]) -> Self {
        let up_word = bits::word(up, 0);
        let mut contacts = Self {
            up,
            down,
            right,
            next: 0,
            index: 0,
            rest: 0,
            carry: 0,
            up_index: 0,
            up_word,
            up_before: 0,
        };
        contacts.load();
        contacts.advance();
        contacts
    }

    #[inline(always)]
    fn load(&mut self) {
        let closed = bits::word(self.right, self.index);
        self.rest = !closed & (bits::word(self.down, self.index) | closed << 1 | self.carry);
        self.carry = closed >> 63;
    }

    #[inline(always)]
    fn advance(&mut self) {
        while self.rest == 0 && self.index < bits::word_count(self.down) {
            self.index += 1;
            self.load();
        }
        self.next = self.index * 64 + self.rest.trailing_zeros() as usize;
        self.rest &= self.rest.wrapping_sub(1);
    }

    /// Takes the next contact left of `end`, and gives the start of its run above.
    #[inline(always)]
    pub fn take_before(&mut self, end: usize) -> Option<usize> {
        if self.next >= end {
            return None;
        }
        let start = self.run_above(self.next);
        self.advance();
        Some(start)
    }

    /// The start of the run above pixel `x`, which is not left of any pixel asked about before.
    #[inline(always)]
    pub fn run_above(&mut self, x: usize) -> usize {
        while self.up_index < x / 64 {
            self.up_before = self.last_of(self.up_word);
            self.up_index += 1;
            self.up_word = bits::word(self.up, self.up_index);
        }
        self.last_of(self.up_word & (u64::MAX >> (63 - x % 64)))
    }

    #[inline(always)]
    fn last_of(&self, starts: u64) -> usize {
        let last = self.up_index * 64 + (starts | 1).ilog2() as usize;
        core::hint::select_unpredictable(starts == 0, self.up_before, last)
    }
}
