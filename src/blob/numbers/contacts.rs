//! Numbers the runs of a mask. The contacts between two rows come from their bits, a word at a time, so
//! no branch follows the order of the runs.

use crate::image::{Classifier, Frame, Lines, line_size};
use crate::region::Connectivity;
use crate::storage::{Forest, Word, with_bit_scans};

/// Walks along a row of bits, and counts the runs that have started.
#[derive(Clone, Copy)]
struct Counter {
    /// The number of the last run that started in an earlier word.
    before: u32,
    pixels: u64,
    starts: u64,
    /// Each pixel's left neighbour.
    left: u64,
}

impl Counter {
    fn new(first_run: u32) -> Self {
        Self { before: first_run.wrapping_sub(1), pixels: 0, starts: 0, left: 0 }
    }

    #[inline(always)]
    fn advance(&mut self, word: &[u8; 8]) {
        let pixels = u64::from_le_bytes(*word);
        let left = pixels << 1 | self.pixels >> 63;
        *self = Self { before: self.last(u64::MAX), pixels, starts: pixels & !left, left };
    }

    /// The last run that starts among these bits or before them.
    #[inline(always)]
    fn last(&self, bits: u64) -> u32 {
        self.before.wrapping_add((self.starts & bits).count_ones())
    }
}

/// Gives each run's entry the number of its blob, and returns the last number. `above` has room for a line.
pub(super) fn number_runs(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    connectivity: Connectivity,
    [reading, above]: [&mut [u8]; 2],
    entries: &mut [Word],
) -> u32 {
    let above = &mut above[..line_size(frame.width())];
    above.fill(0);
    let diagonals = if connectivity == Connectivity::Eight { u64::MAX } else { 0 };
    with_bit_scans(
        #[inline(always)]
        move || {
            let (mut first_above, mut first) = (0, 0);
            let mut lines = Lines::whole(classifier, frame);
            while let Some(line) = lines.next(reading) {
                let line = line.bits;
                let mut runs = Counter::new(first);
                line.as_chunks().0.iter().for_each(|word| runs.advance(word));
                let end = runs.last(u64::MAX).wrapping_add(1);
                entries.separate(first..end);
                join([above, line], [first_above, first], diagonals, entries);
                above.copy_from_slice(line);
                (first_above, first) = (first, end);
            }
            entries.number_sets(0..first)
        },
    )
}

/// Two runs that touch do so where the later of them starts.
#[inline(always)]
fn join([above, line]: [&[u8]; 2], first_runs: [u32; 2], diagonals: u64, entries: &mut [Word]) {
    let [mut upper, mut lower] = first_runs.map(Counter::new);
    for (above, word) in above.as_chunks().0.iter().zip(line.as_chunks().0) {
        upper.advance(above);
        lower.advance(word);
        let mut contacts = lower.starts & (upper.pixels | upper.left & diagonals)
            | upper.starts & (lower.pixels | lower.left & diagonals);
        while contacts != 0 {
            let so_far = contacts ^ (contacts - 1);
            let (other, own) = (upper.last(so_far), lower.last(so_far));
            if entries.link(own) == own {
                entries.set_link(own, entries.link(other));
            } else {
                entries.unite(own, other);
            }
            contacts &= contacts - 1;
        }
    }
}
