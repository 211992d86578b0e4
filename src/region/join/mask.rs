//! Joins the runs of a mask by its bits, a word at a time, so that no branch follows the order of the runs.
//!
//! With the front instead, an image of numbers takes 1.2 to 2.6 times as long on the benchmark's masks.

use crate::region::Connectivity;
use crate::storage::{Forest, Word};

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

pub(crate) struct MaskJoiner<'a> {
    /// A forest with a member for each run, in raster order.
    runs: &'a mut [Word],
    /// The first run of the last row, and that of the next.
    first_runs: [u32; 2],
    /// All ones if runs join at corners.
    diagonals: u64,
}

impl<'a> MaskJoiner<'a> {
    pub fn new(connectivity: Connectivity, runs: &'a mut [Word]) -> Self {
        Self {
            runs,
            first_runs: [0; 2],
            diagonals: if connectivity == Connectivity::Eight { u64::MAX } else { 0 },
        }
    }

    /// Both rows are whole words, with a 0 after their pixels.
    #[inline(always)]
    pub fn add_row(&mut self, above: &[u8], line: &[u8]) {
        let [mut upper, mut lower] = self.first_runs.map(Counter::new);
        let mut all = lower;
        line.as_chunks().0.iter().for_each(|word| all.advance(word));
        self.first_runs = [self.first_runs[1], all.last(u64::MAX).wrapping_add(1)];
        self.runs.separate(self.first_runs[0]..self.first_runs[1]);
        for (above, word) in above.as_chunks().0.iter().zip(line.as_chunks().0) {
            upper.advance(above);
            lower.advance(word);
            // Two runs that touch do so where the later of them starts.
            let mut contacts = lower.starts & (upper.pixels | upper.left & self.diagonals)
                | upper.starts & (lower.pixels | lower.left & self.diagonals);
            while contacts != 0 {
                let so_far = contacts ^ (contacts - 1);
                let (other, own) = (upper.last(so_far), lower.last(so_far));
                if self.runs.link(own) == own {
                    self.runs.set_link(own, self.runs.link(other));
                } else {
                    self.runs.unite(own, other);
                }
                contacts &= contacts - 1;
            }
        }
    }

    /// Gives each run the number of its piece, and returns the last number.
    #[inline(always)]
    pub fn finish(self) -> u32 {
        self.runs.number_sets(0..self.first_runs[1])
    }
}
