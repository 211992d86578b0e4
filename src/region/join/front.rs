//! Joins each row's runs to those above, and finds where pieces end.
//!
//! The *front* is the runs of this row so far, and those of the row above that they have yet to pass.
//! It lives in a ring. Its runs form a forest in which each links to a later run of its piece, and the
//! latest holds the piece's slot. So a run that is still a root when the front leaves it ends its piece.

use super::Sink;
use crate::region::{Connectivity, Run, runs};
use crate::storage::{Le, Word, record, records_mut, words_mut};

record! {
    /// A run in the ring.
    pub(super) struct Entry {
        pub start: Word,
        pub end: Word,
        pub link: Word,
    }
}

/// In a link: the run is a root, and the other bits are a slot.
pub(super) const ROOT: u32 = 1 << 31;
/// No slot.
pub(super) const ALONE: u32 = u32::MAX;

/// Comes after a row's last run. It touches none above, and passes them all.
const BEYOND: Run = Run { start: u32::MAX - 1, end: u32::MAX - 1, label: 0 };

/// Where the last row's runs lie in the ring.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Front {
    pub(super) first: u32,
    pub(super) end: u32,
}

pub(crate) struct Joiner<'a> {
    pub(super) ring: &'a mut [Entry],
    /// Empty if there is only `label`.
    labels: &'a mut [Word],
    pub(super) label: u32,
    /// How far a run reaches sideways into the next row.
    pub(super) reach: u32,
    /// The same, less the background that must lie between two runs.
    overhang: u32,
}

impl<'a> Joiner<'a> {
    /// The most runs in a front, and so the most pieces that grow at once. The two rows overlap by two pixels.
    pub const fn capacity(width: u32, only_class: Option<u8>) -> u32 {
        runs::most(width, only_class) + 2
    }

    /// The ring, and for several classes the label of each run.
    pub const fn size(width: u32, only_class: Option<u8>) -> u64 {
        let label = if only_class.is_some() { 0 } else { size_of::<Word>() };
        Self::capacity(width, only_class) as u64 * (size_of::<Entry>() + label) as u64
    }

    /// `bytes` has just the [`size`](Self::size), and holds the ring from row to row.
    pub fn new(only_class: Option<u8>, connectivity: Connectivity, bytes: &'a mut [u8]) -> Self {
        let (labels, ring) = bytes.split_at_mut(if only_class.is_some() { 0 } else { bytes.len() / 4 });
        let reach = u32::from(connectivity == Connectivity::Eight);
        Self {
            ring: records_mut(ring),
            labels: words_mut(labels),
            label: only_class.unwrap_or(0).into(),
            reach,
            overhang: if only_class.is_some() { 0 } else { reach },
        }
    }

    /// Adds a row. After the last, one with no runs ends all pieces.
    pub fn add_row(&mut self, front: &mut Front, runs: &mut impl Iterator<Item = Run>, sink: &mut impl Sink) {
        let row_start = front.end as usize;
        // The first run above that is still in the front, and the place of the next run.
        let mut above = front.first as usize;
        let mut own = row_start;
        loop {
            // `unwrap_or` would pass the run through memory in small code.
            let mut run = BEYOND;
            if let Some(Run { start, end, label }) = runs.next() {
                run = Run { start, end, label };
            }
            let mut slot = ALONE;
            let mut covered = 0;
            let mut holes = 0;
            let mut other = above;
            while other != row_start {
                let entry = self.ring[other];
                let (start, end) = (entry.start.load(), entry.end.load());
                let mut link = entry.link.load();
                if start >= run.end + self.reach {
                    break;
                }
                if end + self.reach > run.start && (self.labels.is_empty() || self.label(other) == run.label)
                {
                    covered += end.min(run.end) - start.max(run.start);
                    match self.link_to(other, own) {
                        ALONE => holes += 1,
                        root if slot == ALONE => slot = root & !ROOT,
                        root => slot = sink.merge(slot, root & !ROOT),
                    }
                    link = 0;
                } else if end.min(run.end) > start.max(run.start) {
                    sink.border(run.label, self.label(other), end.min(run.end) - start.max(run.start));
                }
                let next = self.after(other);
                // No later run can touch this one.
                if end + self.overhang <= run.end {
                    if link & ROOT != 0 {
                        sink.close(link & !ROOT, self.label(other));
                    }
                    above = next;
                }
                other = next;
            }
            if run.start == BEYOND.start {
                break;
            }
            if slot == ALONE {
                slot = sink.open(run.start);
            }
            let link = (ROOT | slot).to_le_bytes();
            self.ring[own] = Entry { start: run.start.to_le_bytes(), end: run.end.to_le_bytes(), link };
            if own < self.labels.len() {
                self.labels[own].store(run.label);
            }
            sink.add(slot, run, covered, holes);
            own = self.after(own);
        }
        *front = Front { first: row_start as u32, end: own as u32 };
    }

    /// Calls `visit` with the slot and the label of each piece that reaches the last row.
    pub fn for_each_piece(&self, front: &Front, mut visit: impl FnMut(u32, u32)) {
        let mut run = front.first as usize;
        while run != front.end as usize {
            let link = self.ring[run].link.load();
            if link & ROOT != 0 {
                visit(link & !ROOT, self.label(run));
            }
            run = self.after(run);
        }
    }

    /// Links a run, and all on the way to its root, to `own`. Gives what that root held, which is
    /// `ALONE` if it was `own` already.
    #[inline(always)]
    pub(super) fn link_to(&mut self, mut run: usize, own: usize) -> u32 {
        while run != own {
            let link = self.ring[run].link.load();
            self.ring[run].link.store(own as u32);
            if link & ROOT != 0 {
                return link;
            }
            run = link as usize;
        }
        ALONE
    }

    #[inline(always)]
    fn label(&self, run: usize) -> u32 {
        if run < self.labels.len() { self.labels[run].load() } else { self.label }
    }

    #[inline(always)]
    pub(super) fn after(&self, run: usize) -> usize {
        if run + 1 == self.ring.len() { 0 } else { run + 1 }
    }
}
