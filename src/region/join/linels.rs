//! Joins runs by the bits of their linels, a word at a time.
//!
//! This is the map's form of the joiner. A map has linels and no classes, and its scratch has a word for each
//! column of two rows, which is half of what the front takes.

use core::hint::select_unpredictable;

pub(crate) const BITS: usize = usize::BITS as usize;

/// The linels of a row of pixels, as three strings of equally many whole words.
#[derive(Clone, Copy)]
pub(crate) struct Linels<'a> {
    /// Where the runs above start, and a bit at the width.
    pub up: &'a [u8],
    /// The same for this row's runs.
    pub down: &'a [u8],
    /// Which pixels differ from the one above.
    pub right: &'a [u8],
}

/// Hears of each run from the left. A run goes by the x of its start, here and in the row above.
pub(crate) trait LinelSink {
    /// The piece of a run that continues none. The run `over` lies above its last pixel.
    fn open(&mut self, start: usize, over: usize) -> u32;

    /// The piece of a run above.
    fn above(&self, over: usize) -> u32;

    /// Makes two pieces one, and gives it.
    fn merge(&mut self, piece: u32, other: u32) -> u32;

    fn add(&mut self, piece: u32, start: usize, end: usize);
}

impl Linels<'_> {
    /// The words of `up`, `down` and `right`. Their lengths are seen to be equal, which spares checks.
    #[inline(always)]
    pub fn words(&self) -> [&[[u8; BITS / 8]]; 3] {
        let ups = self.up.as_chunks().0;
        [ups, &self.down.as_chunks().0[..ups.len()], &self.right.as_chunks().0[..ups.len()]]
    }

    #[inline(always)]
    pub fn join(&self, width: usize, sink: &mut impl LinelSink) {
        let [ups, downs, rights] = self.words();
        // The run at hand. It is added once the next one starts.
        let mut piece = 0;
        let mut start = 0;
        // What a word takes over from the one before.
        let (mut last_up, mut last_down) = (0, 0);
        let mut carry = false;
        let mut differed = 0;
        for index in 0..width.div_ceil(BITS).min(ups.len()) {
            let [up, down, differs] = [word(ups, index), word(downs, index), word(rights, index)];
            let (next_down, inside) = match width - index * BITS {
                rest @ ..BITS => (0, (1 << rest) - 1),
                _ => (word(downs, index + 1), usize::MAX),
            };
            let lasts = down >> 1 | next_down << (BITS - 1);
            // From each start, a carry passes the pixels that differ from those above, but not the run's last.
            // So each run stops once: at its first contact, or else at its end.
            let passed = differs & !lasts;
            let sum;
            (sum, carry) = passed.overflowing_add(down | usize::from(carry));
            let stops = sum & !passed;
            let contacts = !differs & (down | differs << 1 | differed);
            let unusual = stops ^ contacts;
            let mut events = (stops | contacts) & inside;
            while events != 0 {
                let so_far = through_lowest(events);
                let over = last_start(up & so_far, index, last_up);
                let odd = unusual & events & so_far;
                if odd & contacts != 0 {
                    piece = sink.merge(piece, sink.above(over));
                } else {
                    let next = last_start(down & so_far, index, last_down);
                    if next > 0 {
                        sink.add(piece, start, next);
                    }
                    start = next;
                    piece = if odd == 0 { sink.above(over) } else { sink.open(start, over) };
                }
                events &= events - 1;
            }
            last_up = last_start(up, index, last_up);
            last_down = last_start(down, index, last_down);
            differed = differs >> (BITS - 1);
        }
        sink.add(piece, start, width);
    }

    /// Visits the x of each pointel between the two rows that has four linels. Only there can two runs touch
    /// at a corner and not be joined along a side.
    pub fn for_each_crossing(&self, mut visit: impl FnMut(usize)) {
        let [ups, downs, rights] = self.words();
        let mut carry = 0;
        for index in 0..ups.len() {
            let right = word(rights, index);
            let mut crossings = word(ups, index) & word(downs, index) & right & (right << 1 | carry);
            while crossings != 0 {
                visit(BITS * index + crossings.trailing_zeros() as usize);
                crossings &= crossings - 1;
            }
            carry = right >> (BITS - 1);
        }
    }
}

/// The lowest set bit, and all below it.
#[inline(always)]
pub(crate) fn through_lowest(bits: usize) -> usize {
    bits ^ (bits - 1)
}

/// The x of the last of the `starts` in word `index`, or else the one `before` it.
#[inline(always)]
pub(crate) fn last_start(starts: usize, index: usize, before: usize) -> usize {
    select_unpredictable(starts == 0, before, index * BITS + (starts | 1).ilog2() as usize)
}

#[inline(always)]
pub(crate) fn word(line: &[[u8; BITS / 8]], index: usize) -> usize {
    usize::from_le_bytes(line[index])
}
