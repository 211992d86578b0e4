//! The rows that a sweep down a map keeps. Finding regions and painting them are both such sweeps.

use core::hint::select_unpredictable;

use crate::region::join::linels::{BITS, Linels, last_start, through_lowest, word};
use crate::storage::{Le, Word, words_mut};
use crate::topomap::spec::Frame;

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
pub(super) use junctions;

/// The current row and the one above. The strings are those of [`Linels`].
pub(in crate::topomap) struct TwoRows<'a> {
    pub up: &'a mut [u8],
    pub down: &'a mut [u8],
    pub right: &'a mut [u8],
    /// A value for each run above, at the x of its start.
    pub above: &'a mut [Word],
    pub current: &'a mut [Word],
}

impl<'a> TwoRows<'a> {
    /// The rows for row `y` of a sweep over `scratch`, which was zeroed before row 0.
    pub fn new(scratch: &'a mut [u8], frame: Frame, y: u32) -> Self {
        let line = line_size(frame);
        let width = frame.width as usize;
        let (mut up, rest) = scratch.split_at_mut(line);
        let (mut down, rest) = rest.split_at_mut(line);
        let (right, rest) = rest.split_at_mut(line);
        let (mut above, mut current) = words_mut(rest)[..2 * width].split_at_mut(width);
        if y % 2 == 1 {
            (up, down, above, current) = (down, up, current, above);
        }
        Self { up, down, right, above, current }
    }

    #[inline(always)]
    pub fn linels(&self) -> Linels<'_> {
        Linels { up: self.up, down: self.down, right: self.right }
    }

    /// Calls `visit` for each junction between the two rows, with the values of the four pixels around
    /// it, clockwise from the top left. The outside has 0. If three linels meet there, the last argument is the
    /// value of the run that has neither the first pixel nor the third.
    ///
    /// On its way it writes a matrix's row: the bottom linels, the right linels, and the junctions as vertices.
    #[inline(always)]
    pub fn for_each_junction(&self, matrix_row: &mut [u8], mut visit: impl FnMut([u32; 4], Option<u32>)) {
        let linels = self.linels();
        let [ups, downs, rights] = linels.words();
        let size = matrix_row.len() / 3;
        let (own_down, rest) = matrix_row.split_at_mut(size);
        let (own_right, rest) = rest.split_at_mut(size);
        let vertices = &mut rest[..size];
        // The last runs that start before word `seen`. Before the first lies the outside.
        let (mut up_before, mut down_before) = (usize::MAX, usize::MAX);
        let mut seen = 0;
        let mut carry = 0;
        for index in 0..ups.len() {
            let [up, down, right] = [word(ups, index), word(downs, index), word(rights, index)];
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
                let through = through_lowest(found);
                let bit = found & through;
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

/// Writes word `index` of a string, as far as that reaches.
#[inline(always)]
fn put(string: &mut [u8], index: usize, mut value: usize) {
    let (whole, tail) = string.as_chunks_mut();
    if index < whole.len() {
        whole[index] = value.to_le_bytes();
    } else if index == whole.len() {
        for byte in tail {
            *byte = value as u8;
            value >>= 8;
        }
    }
}
