//! The sink that knows what encloses what.
//!
//! The background's runs are joined too, with the other connectivity. What lies beneath the last row of a blob
//! or a hole surrounds it, so a part that ends hands its tree to the run that is joined next.

use super::Nest;
use super::nesting::Siblings;
use crate::blob::Blob;
use crate::blob::records::Records;
use crate::region::join::Sink;
use crate::region::{Run, Runs};
use crate::storage::{Le, Long, Word, record};

/// The runs of a mask's row and of its background, with a pixel of background before it and one after it. So
/// each x is one more than the image's. With such a row above the image and one below, the outside is one piece.
pub(super) struct Tiling<'a, 'r> {
    runs: &'a mut Runs<'r>,
    /// The blob's run that follows the last run of background.
    waiting: Option<Run>,
    x: u32,
    end: u32,
}

impl<'a, 'r> Tiling<'a, 'r> {
    pub fn new(runs: &'a mut Runs<'r>, width: u32) -> Self {
        Self { runs, waiting: None, x: 0, end: width + 2 }
    }
}

impl Iterator for Tiling<'_, '_> {
    type Item = Run;

    #[inline(always)]
    fn next(&mut self) -> Option<Run> {
        let run = match self.waiting.take() {
            Some(run) => run,
            None if self.x == self.end => return None,
            None => {
                let mut end = self.end;
                if let Some(run) = self.runs.next() {
                    end = run.start + 1;
                    self.waiting = Some(Run { start: end, end: run.end + 1, label: run.label });
                }
                Run { start: self.x, end, label: 0 }
            }
        };
        self.x = run.end;
        Some(run)
    }
}

record! {
    /// Some filled pixels.
    struct Mass {
        area: Word,
        /// Of x and y.
        sums: [Long; 2],
    }
}

impl Mass {
    fn add(&mut self, other: &Self) {
        self.area.add(other.area.load());
        self.sums[0].add(other.sums[0].load());
        self.sums[1].add(other.sums[1].load());
    }

    fn sums(&self) -> [u64; 2] {
        [self.sums[0].load(), self.sums[1].load()]
    }
}

record! {
    /// What a part encloses so far. While the area of `all` is 0, the rest is not read.
    pub(super) struct Contents {
        all: Mass,
        /// The innermost parts of the `children`.
        inner: Mass,
        children: Long,
    }
}

impl Contents {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.all.area.load() == 0
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.all.area.store(0);
    }

    fn add(&mut self, other: &Self) {
        if self.is_empty() {
            return *self = *other;
        }
        self.all.add(&other.all);
        self.inner.add(&other.inner);
        self.children.store(Siblings(self.children.load()).join(Siblings(other.children.load())).0);
    }
}

/// The slot of the outside, of which nothing is kept.
const OUTSIDE: u32 = (1 << 31) - 2;

pub(super) struct Nester<'a, 'r> {
    parts: &'a mut Records<'r>,
    contents: &'a mut [Contents],
    /// The parts that have just ended, on their way to the one beneath.
    ended: Contents,
    /// A part that fills fewer pixels is left out of the tree.
    least: u32,
    /// Takes a blob or a hole, and says whether it counts as found.
    take: &'a mut dyn FnMut(&Blob, &Nest) -> bool,
}

impl<'a, 'r> Nester<'a, 'r> {
    pub fn new(
        parts: &'a mut Records<'r>,
        contents: &'a mut [Contents],
        least: u32,
        take: &'a mut dyn FnMut(&Blob, &Nest) -> bool,
    ) -> Self {
        Self { parts, contents, ended: bytemuck::Zeroable::zeroed(), least, take }
    }
}

impl Sink for Nester<'_, '_> {
    const JOINS_BACKGROUND: bool = true;

    fn open(&mut self, x: u32) -> u32 {
        let Some(x) = x.checked_sub(1) else { return OUTSIDE };
        let slot = self.parts.open(x);
        self.contents[slot as usize].clear();
        slot
    }

    fn merge(&mut self, slot: u32, other: u32) -> u32 {
        if slot.max(other) == OUTSIDE {
            self.parts.release(slot.min(other));
            return OUTSIDE;
        }
        let kept = self.parts.merge(slot, other);
        let gone = if kept == slot { other } else { slot };
        if let Ok([kept, gone]) = self.contents.get_disjoint_mut([kept as usize, gone as usize])
            && !gone.is_empty()
        {
            kept.add(gone);
        }
        kept
    }

    #[inline(always)]
    fn add(&mut self, slot: u32, run: Run, covered: u32, holes: u32) {
        if slot != OUTSIDE {
            self.parts.add(slot, Run { start: run.start - 1, end: run.end - 1, ..run }, covered, holes);
            if !self.ended.is_empty() {
                self.contents[slot as usize].add(&self.ended);
            }
        }
        self.ended.clear();
    }

    fn close(&mut self, slot: u32, label: u32) {
        let blob = self.parts.blob(slot, label);
        self.parts.release(slot);
        let [x, y] = blob.sums().first();
        let own = Mass { area: blob.area.to_le_bytes(), sums: [x.to_le_bytes(), y.to_le_bytes()] };
        let whole = &mut self.contents[slot as usize];
        whole.add(&Contents { all: own, ..bytemuck::Zeroable::zeroed() });
        // If it is too small for the tree, so is all that it encloses.
        if whole.all.area.load() >= self.least {
            let children = Siblings(whole.children.load());
            if children.0 == 0 {
                whole.inner = whole.all;
            }
            let nest = Nest {
                nesting: children.enclosed(),
                filled_area: whole.all.area.load(),
                inner_area: whole.inner.area.load(),
                filled_sums: whole.all.sums(),
                inner_sums: whole.inner.sums(),
            };
            whole.children.store(Siblings::of(nest.nesting).0);
            if blob.area >= self.parts.min_area && (self.take)(&blob, &nest) {
                *self.parts.count += 1;
            }
        }
        self.ended.add(whole);
    }
}
