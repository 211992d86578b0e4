//! The sink that numbers runs of any classes, and drops small blobs.

use crate::blob::Options;
use crate::image::{Classifier, Frame, Lines};
use crate::region::join::{Front, Joiner, Sink};
use crate::region::{Run, Runs};
use crate::storage::{Le, Word};

/// In an entry: the run is its blob's first, and the other bits are the area so far.
pub(super) const FIRST: u32 = 1 << 31;

/// An entry for each run, in raster order: an earlier run of its blob, or [`FIRST`]. A blob's slot is its
/// first run.
struct Entries<'a> {
    words: &'a mut [Word],
    count: u32,
}

impl Entries<'_> {
    /// Replaces each entry by its blob's number, or by 0 if that is too small. Gives the last number.
    fn number(&mut self, min_area: u32) -> u32 {
        let mut last = 0;
        for run in 0..self.count as usize {
            let entry = self.words[run].load();
            let is_kept = entry & FIRST != 0 && entry & !FIRST >= min_area;
            last += u32::from(is_kept);
            self.words[run] = match entry & FIRST {
                0 => self.words[entry as usize],
                _ => (if is_kept { last } else { 0 }).to_le_bytes(),
            };
        }
        last
    }
}

impl Sink for Entries<'_> {
    #[inline]
    fn open(&mut self, _: u32) -> u32 {
        self.count
    }

    #[inline]
    fn merge(&mut self, slot: u32, other: u32) -> u32 {
        let (kept, gone) = (slot.min(other), slot.max(other));
        self.words[kept as usize].add(self.words[gone as usize].load() & !FIRST);
        self.words[gone as usize].store(kept);
        kept
    }

    #[inline]
    fn add(&mut self, slot: u32, run: Run, _: u32, _: u32) {
        self.words[self.count as usize].store(if slot == self.count { FIRST } else { slot });
        self.words[slot as usize].add(run.end - run.start);
        self.count += 1;
    }

    #[inline]
    fn close(&mut self, _: u32, _: u32) {}
}

/// Gives each run's entry the number of its blob, and returns the last number.
pub(super) fn number_runs(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    options: &Options,
    [reading, ring]: [&mut [u8]; 2],
    words: &mut [Word],
) -> u32 {
    let mut joiner = Joiner::new(classifier.only_class, options.connectivity, ring);
    let mut front = Front::default();
    let mut entries = Entries { words, count: 0 };
    let mut lines = Lines::whole(classifier, frame);
    while let Some(line) = lines.next(reading) {
        joiner.add_row(&mut front, &mut Runs::of(line, classifier), &mut entries);
    }
    entries.number(options.min_area)
}
