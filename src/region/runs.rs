//! From a row of pixels to its runs, by way of a string of bits.

use crate::image::{Classifier, Line, Row, compare};

/// Pixels `start..end` of a row, which have one class.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub start: u32,
    pub end: u32,
    pub label: u32,
}

/// The most runs in a row. With an `only_class`, background lies between each two.
pub(crate) const fn most(width: u32, only_class: Option<u8>) -> u32 {
    if only_class.is_some() { width.div_ceil(2) } else { width }
}

/// The runs of a row from left to right, but for those of class 0.
pub(crate) struct Runs<'a> {
    ends: RunEnds<'a>,
    /// Without them, runs of `class` and of the background take turns.
    labels: Option<Row<'a>>,
    class: u32,
    /// With labels, where the next run starts.
    start: u32,
}

impl<'a> Runs<'a> {
    #[inline(always)]
    pub fn of(line: Line<'a>, classifier: &Classifier<'_>) -> Self {
        Self::new(line.bits, line.labels, classifier.only_class.unwrap_or(0).into())
    }

    #[inline(always)]
    fn new(bits: &'a [u8], labels: Option<Row<'a>>, class: u32) -> Self {
        let ends = if labels.is_some() { RunEnds::of_starts(bits) } else { RunEnds::of_mask(bits) };
        Self { ends, labels, class, start: 0 }
    }

    /// `mask` has whole words, with a bit for each pixel and then a 0.
    #[inline]
    pub fn of_mask(mask: &'a [u8], label: u32) -> Self {
        Self::new(mask, None, label)
    }

    /// `starts` has whole words, with a bit where each run of `labels` starts and one at the row's width.
    #[inline]
    pub fn of_starts(starts: &'a [u8], labels: Row<'a>) -> Self {
        Self::new(starts, Some(labels), 0)
    }

    /// Of pixels that are their own classes. `line` has [`line_size`](crate::image::line_size) bytes.
    pub fn of_labels(labels: Row<'a>, width: u32, line: &'a mut [u8]) -> Self {
        compare::run_starts(labels, width as usize, line);
        Self::of_starts(line, labels)
    }

    /// Of a mask: where the next run ends, those of the background included. The first is one of them, and may be
    /// empty. The last of them is left out.
    #[inline(always)]
    pub fn next_end(&mut self) -> Option<u32> {
        self.ends.next()
    }

    /// Those of the row below the image.
    pub fn none() -> Self {
        Self::of_mask(&[], 0)
    }
}

impl Iterator for Runs<'_> {
    type Item = Run;

    #[inline(always)]
    fn next(&mut self) -> Option<Run> {
        loop {
            let end = self.ends.next()?;
            let Some(labels) = &self.labels else {
                return Some(Run { start: end, end: self.ends.next()?, label: self.class });
            };
            let run = Run { start: self.start, end, label: labels.get(self.start as usize) };
            self.start = end;
            if run.label != 0 && end > 0 {
                return Some(run);
            }
        }
    }
}

const BITS: usize = usize::BITS as usize;

/// The x at which each run of a row ends and the next starts. The first is that of a run which may be empty.
struct RunEnds<'a> {
    /// The words that are yet to be read.
    words: &'a [[u8; BITS / 8]],
    /// The x of the last word read, and its ends that are yet to come.
    base: u32,
    ends: usize,
    /// All ones if the bits are a mask's pixels, whose runs end where they change.
    changes: usize,
    /// The last bit read.
    carry: usize,
}

impl<'a> RunEnds<'a> {
    #[inline]
    fn of_starts(starts: &'a [u8]) -> Self {
        Self { changes: 0, ..Self::of_mask(starts) }
    }

    #[inline]
    fn of_mask(mask: &'a [u8]) -> Self {
        let base = (BITS as u32).wrapping_neg();
        Self { words: mask.as_chunks().0, base, ends: 0, changes: usize::MAX, carry: 0 }
    }
}

impl Iterator for RunEnds<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.ends == 0 {
            let Self { mut words, mut base, changes, carry, .. } = *self;
            // Most words just go on as the last one ended.
            let same = carry.wrapping_neg() & changes;
            let word = loop {
                let [word, rest @ ..] = words else { return None };
                words = rest;
                base = base.wrapping_add(BITS as u32);
                if usize::from_le_bytes(*word) != same {
                    break usize::from_le_bytes(*word);
                }
            };
            let ends = word ^ (word << 1 | carry) & changes;
            *self = Self { words, base, ends, changes, carry: word >> (BITS - 1) };
        }
        let end = self.base + self.ends.trailing_zeros();
        self.ends &= self.ends - 1;
        Some(end)
    }
}
