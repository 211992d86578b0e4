//! Runs of pixels, and where they touch the runs above, read off the bits of their linels.
//!
//! Finding regions and painting them are both sweeps down the image with these rows as their state.

use core::hint::select_unpredictable;

use crate::storage::{Le, Word, words_mut};
use crate::topomap::spec::Frame;

const BITS: usize = usize::BITS as usize;

/// Bytes for the linels of a row, in whole machine words on any target.
const fn line_size(frame: Frame) -> usize {
    (frame.line_size() + 7) & !7
}

pub(in crate::topomap) const fn scratch_size(frame: Frame) -> u64 {
    (3 * line_size(frame)) as u64 + 8 * frame.width as u64
}

/// The pointels with three or four linels, of words with one bit for each.
macro_rules! junctions {
    ($up:expr, $down:expr, $left:expr, $right:expr) => {
        $up & $down & ($left | $right) | $left & $right & ($up | $down)
    };
}
pub(in crate::topomap) use junctions;

/// What a sweep keeps of the current row and the one above.
pub(in crate::topomap) struct SweepRows<'a> {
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
        let (line, width) = (line_size(frame), frame.width as usize);
        let (mut up, rest) = scratch.split_at_mut(line);
        let (mut down, rest) = rest.split_at_mut(line);
        let (right, rest) = rest.split_at_mut(line);
        let (mut above, mut current) = words_mut(rest)[..2 * width].split_at_mut(width);
        if y % 2 == 1 {
            (up, down, above, current) = (down, up, current, above);
        }
        Self { up, down, right, above, current }
    }

    /// Calls `visit` for each junction between the two rows, with the values of the four pixels around
    /// it, clockwise from the top left. The outside has 0. If three linels meet there, the last argument is the
    /// value of the run that has neither the first pixel nor the third.
    ///
    /// On its way it writes a matrix's row: the bottom linels, the right linels, and the junctions as vertices.
    #[inline(always)]
    pub fn for_each_junction(&self, matrix_row: &mut [u8], mut visit: impl FnMut([u32; 4], Option<u32>)) {
        let (ups, downs, rights): (Line<'_>, Line<'_>, Line<'_>) =
            (self.up.as_chunks().0, self.down.as_chunks().0, self.right.as_chunks().0);
        let (downs, rights, mut carry) = (&downs[..ups.len()], &rights[..ups.len()], 0);
        // Above and below: the last runs that start before word `seen`. Before the first lies the outside.
        let (mut up_before, mut down_before, mut seen) = (usize::MAX, usize::MAX, 0);
        let size = matrix_row.len() / 3;
        let (own_down, rest) = matrix_row.split_at_mut(size);
        let (own_right, rest) = rest.split_at_mut(size);
        let vertices = &mut rest[..size];
        for index in 0..ups.len() {
            let (up, down, right) = (word(ups, index), word(downs, index), word(rights, index));
            let left = right << 1 | core::mem::replace(&mut carry, right >> (BITS - 1));
            let mut found = junctions!(up, down, left, right);
            put(own_down, index, down);
            put(own_right, index, right);
            put(vertices, index, found);
            if found == 0 {
                continue;
            }
            while seen < index {
                up_before = last_start(word(ups, seen), seen, up_before);
                down_before = last_start(word(downs, seen), seen, down_before);
                seen += 1;
            }
            while found != 0 {
                let (bit, through) = (found & found.wrapping_neg(), found ^ (found - 1));
                let value = |values: &[Word], starts, before| {
                    values.get(last_start(starts, index, before)).map_or(0, Le::load)
                };
                let around = [
                    value(self.above, up & through >> 1, up_before),
                    value(self.above, up & through, up_before),
                    value(self.current, down & through, down_before),
                    value(self.current, down & through >> 1, down_before),
                ];
                let beside = select_unpredictable(up & right & bit != 0, around[1], around[3]);
                let is_crossing = up & down & left & right & bit != 0;
                visit(around, (!is_crossing).then_some(beside));
                found ^= bit;
            }
        }
    }
}

/// The last of the `starts` in word `index`, or else the one `before` it.
#[inline(always)]
fn last_start(starts: usize, index: usize, before: usize) -> usize {
    select_unpredictable(starts == 0, before, index * BITS + (starts | 1).ilog2() as usize)
}

type Line<'a> = &'a [[u8; BITS / 8]];

#[inline(always)]
fn word(line: Line<'_>, index: usize) -> usize {
    usize::from_le_bytes(line[index])
}

/// Writes word `index` of a string, as far as that reaches.
#[inline(always)]
fn put(string: &mut [u8], index: usize, mut value: usize) {
    let (whole, tail) = string.as_chunks_mut();
    if index < whole.len() {
        whole[index] = value.to_le_bytes();
    } else if index == whole.len() {
        for byte in tail {
            (*byte, value) = (value as u8, value >> 8);
        }
    }
}

/// How a run meets one of the row above.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::topomap) enum Contact {
    /// It continues that run, and none to the left of it.
    First,
    /// It continues that run too.
    Further,
    /// It continues no run. That one lies above its last pixel.
    None,
}

/// Goes through a row's runs from the left, and calls `visit` with the start of the run and of one above, for each
/// [`Contact`]. A word at a time, the carry of a sum finds the first contact of each run.
#[inline(always)]
pub(in crate::topomap) fn for_each_contact(
    lines: [&[u8]; 3],
    width: usize,
    mut visit: impl FnMut(usize, usize, Contact),
) {
    let [ups, downs, rights]: [Line<'_>; 3] =
        [lines[0].as_chunks().0, lines[1].as_chunks().0, lines[2].as_chunks().0];
    let (downs, rights) = (&downs[..ups.len()], &rights[..ups.len()]);
    // What a word takes over from the one before: the last starts, the carry, and whether its last pixel differs.
    let (mut up_before, mut down_before, mut carry, mut differed) = (0, 0, false, 0);
    for index in 0..width.div_ceil(BITS).min(ups.len()) {
        let (up, down, differs) = (word(ups, index), word(downs, index), word(rights, index));
        let (next, inside) = match width - index * BITS {
            rest @ ..BITS => (0, (1 << rest) - 1),
            _ => (word(downs, index + 1), usize::MAX),
        };
        // From each start, the carry passes the pixels that differ from those above, but not the run's last.
        let passed = differs & !(down >> 1 | next << (BITS - 1));
        let sum;
        (sum, carry) = passed.overflowing_add(down | usize::from(carry));
        let (firsts, contacts) = (sum & !passed, !differs & (down | differs << 1 | differed));
        let (mut found, unusual) = ((firsts | contacts) & inside, firsts ^ contacts);
        while found != 0 {
            let through = found ^ (found - 1);
            let start = last_start(down & through, index, down_before);
            let above = last_start(up & through, index, up_before);
            let contact = match unusual & found & through {
                0 => Contact::First,
                bit if firsts & bit == 0 => Contact::Further,
                _ => Contact::None,
            };
            visit(start, above, contact);
            found &= found - 1;
        }
        (up_before, down_before) = (last_start(up, index, up_before), last_start(down, index, down_before));
        differed = differs >> (BITS - 1);
    }
}
