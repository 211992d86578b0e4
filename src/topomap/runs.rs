//! Runs of pixels, and where they touch the runs above, read off the bits of their linels.
//!
//! Finding regions and painting them are both sweeps down the image with these rows as their state.

use super::spec::Frame;
use crate::storage::{Parts, Word, words_mut};

const BITS: usize = usize::BITS as usize;

/// Bytes for the linels of a row, in whole machine words on any target.
pub(super) const fn line_size(frame: Frame) -> u64 {
    8 * (frame.line_size() as u64).div_ceil(8)
}

pub(super) const fn scratch_size(frame: Frame) -> u64 {
    3 * line_size(frame) + 8 * frame.width as u64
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
    pub fn new(scratch: &'a mut [u8], frame: Frame, y: u32) -> Self {
        let (line, values) = (line_size(frame), 4 * u64::from(frame.width));
        let [a, b, right, c, d] = Parts([line, line, line, values, values]).split_mut(scratch);
        let (up, down, above, current) = if y.is_multiple_of(2) { (a, b, c, d) } else { (b, a, d, c) };
        Self { up, down, right, above: words_mut(above), current: words_mut(current) }
    }
}

type Line<'a> = &'a [[u8; BITS / 8]];

#[inline(always)]
fn word(line: Line<'_>, index: usize) -> usize {
    usize::from_le_bytes(line[index])
}

/// A row's runs, and the *contacts* where they continue runs above, from left to right.
pub(super) struct Runs<'a> {
    up: Line<'a>,
    down: Line<'a>,
    right: Line<'a>,
    /// The word of `down` that the last run ended in, and the ends after it there.
    end_index: usize,
    ends: usize,
    /// The first pixel of the next contact. The row's width counts as one, and is never taken.
    contact: usize,
    /// The word that it lies in, and the contacts after it there.
    contact_index: usize,
    contacts: usize,
    /// The word of `up` last looked at, and the last run that starts before it.
    up_index: usize,
    up_before: usize,
}

impl<'a> Runs<'a> {
    #[inline(always)]
    pub fn new(up: &'a [u8], down: &'a [u8], right: &'a [u8]) -> Self {
        let (up, down, right): (Line<'a>, Line<'a>, Line<'a>) =
            (up.as_chunks().0, down.as_chunks().0, right.as_chunks().0);
        let (ends, contact_index) = (word(down, 0) & !1, usize::MAX);
        let mut runs = Self {
            up,
            down,
            right,
            end_index: 0,
            ends,
            contact: 0,
            contact_index,
            contacts: 0,
            up_index: 0,
            up_before: 0,
        };
        runs.next_contact();
        runs
    }

    /// The end of the next run. The last ends at the row's width.
    #[inline(always)]
    pub fn next_end(&mut self) -> usize {
        while self.ends == 0 {
            self.end_index += 1;
            self.ends = word(self.down, self.end_index);
        }
        self.end_index * BITS + take_lowest(&mut self.ends)
    }

    #[inline(always)]
    fn next_contact(&mut self) {
        if self.contacts == 0 {
            (self.contact_index, self.contacts) = contacts_after(self.down, self.right, self.contact_index);
        }
        self.contact = self.contact_index * BITS + take_lowest(&mut self.contacts);
    }

    /// Takes the next contact left of `end`, and gives the start of its run above.
    #[inline(always)]
    pub fn take_contact(&mut self, end: usize) -> Option<usize> {
        if self.contact >= end {
            return None;
        }
        let start = self.run_above(self.contact);
        self.next_contact();
        Some(start)
    }

    /// The start of the run above pixel `x`, which is not left of any pixel asked about before.
    #[inline(always)]
    pub fn run_above(&mut self, x: usize) -> usize {
        while self.up_index < x / BITS {
            self.up_before = self.last_start(usize::MAX);
            self.up_index += 1;
        }
        self.last_start(usize::MAX >> (BITS - 1 - x % BITS))
    }

    #[inline(always)]
    fn last_start(&self, mask: usize) -> usize {
        let starts = word(self.up, self.up_index) & mask;
        core::hint::select_unpredictable(
            starts == 0,
            self.up_before,
            self.up_index * BITS + (starts | 1).ilog2() as usize,
        )
    }
}

/// The next word that has contacts, and those. A contact starts at a pixel that continues the one
/// above, where a run starts or the pixel before does not.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn contacts_after(down: Line<'_>, right: Line<'_>, mut index: usize) -> (usize, usize) {
    loop {
        let carry = if index < right.len() { word(right, index) >> (BITS - 1) } else { 0 };
        index = index.wrapping_add(1);
        let closed = word(right, index);
        let contacts = !closed & (word(down, index) | closed << 1 | carry);
        if contacts != 0 {
            return (index, contacts);
        }
    }
}

#[inline(always)]
fn take_lowest(bits: &mut usize) -> usize {
    let lowest = bits.trailing_zeros() as usize;
    *bits &= *bits - 1;
    lowest
}
