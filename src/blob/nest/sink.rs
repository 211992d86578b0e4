//! The sink that knows what encloses what.
//!
//! The background's runs are joined too. What lies beneath the last row of a blob or a hole surrounds it, so a
//! part that ends hands its tree to the run that is added next.

use super::nesting::Siblings;
use super::{Marker, Nest, Pattern};
use crate::blob::records::Records;
use crate::region::Run;
use crate::region::join::{OUTSIDE, Sink, TiledSink};
use crate::storage::{Le, Long, Word, record};

/// Some filled pixels: their number, and their sums of x and y.
#[derive(Clone, Copy, Default)]
struct Mass {
    area: u32,
    sums: [u64; 2],
}

impl Mass {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            sums: [self.sums[0] + other.sums[0], self.sums[1] + other.sums[1]],
        }
    }
}

/// Parts that lie side by side, with all that they enclose. While `all` has no area, the rest is not read.
#[derive(Clone, Copy, Default)]
struct Contents {
    all: Mass,
    /// Those of them that are large enough, and the innermost parts of these.
    trees: Siblings,
    inner: Mass,
}

impl Contents {
    fn add(&mut self, other: &Self) {
        if self.all.area == 0 {
            return *self = *other;
        }
        self.all = self.all.plus(other.all);
        self.inner = self.inner.plus(other.inner);
        self.trees = self.trees.join(other.trees);
    }
}

record! {
    /// The [`Contents`] of a part that is still growing.
    pub(crate) struct Held {
        areas: [Word; 2],
        sums: [[Long; 2]; 2],
        trees: Long,
    }
}

impl Held {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.areas[0].load() == 0
    }

    fn load(&self) -> Contents {
        let mass = |at: usize| Mass {
            area: self.areas[at].load(),
            sums: [self.sums[at][0].load(), self.sums[at][1].load()],
        };
        Contents { all: mass(0), inner: mass(1), trees: Siblings(self.trees.load()) }
    }

    fn add(&mut self, more: &Contents) {
        let mut sum = self.load();
        sum.add(more);
        for (at, mass) in [&sum.all, &sum.inner].into_iter().enumerate() {
            self.areas[at].store(mass.area);
            self.sums[at][0].store(mass.sums[0]);
            self.sums[at][1].store(mass.sums[1]);
        }
        self.trees.store(sum.trees.0);
    }
}

/// What is done with the parts that end.
pub(super) struct Wanted<'a> {
    /// A part that fills fewer pixels is left out of the tree.
    pub least: u32,
    /// With none, every blob is found, and no hole.
    pub patterns: Option<&'a [Pattern]>,
    pub found: &'a mut dyn FnMut(&Marker),
}

pub(super) struct Nester<'a, 'r, 'w> {
    parts: &'a mut Records<'r>,
    held: &'a mut [Held],
    wanted: &'a mut Wanted<'w>,
    /// The parts that have just ended, on their way to the one beneath.
    ended: Contents,
}

impl<'a, 'r, 'w> Nester<'a, 'r, 'w> {
    pub fn new(parts: &'a mut Records<'r>, held: &'a mut [Held], wanted: &'a mut Wanted<'w>) -> Self {
        Self { parts, held, wanted, ended: Contents::default() }
    }

    /// Makes a part's contents its own tree, and reports it if it is wanted.
    fn enclose(&mut self, slot: u32, label: u32, whole: &mut Contents) {
        if whole.trees.0 == 0 {
            whole.inner = whole.all;
        }
        let nesting = whole.trees.enclosed();
        whole.trees = Siblings::of(nesting);
        let own = Pattern::of(nesting, label == 0);
        let pattern = match self.wanted.patterns {
            Some(patterns) => patterns.iter().position(|&pattern| pattern == own),
            None => (label != 0).then_some(0),
        };
        if let Some(pattern) = pattern.filter(|_| self.parts.area(slot) >= self.parts.min_area) {
            let Contents { all, inner, .. } = whole;
            let nest = Nest {
                nesting,
                filled_area: all.area,
                inner_area: inner.area,
                filled_sums: all.sums,
                inner_sums: inner.sums,
            };
            let marker =
                &Marker { blob: self.parts.blob(slot, label), nest, pattern: pattern as u32, reserved: 0 };
            (self.wanted.found)(marker);
            *self.parts.count += 1;
        }
    }
}

impl Sink for Nester<'_, '_, '_> {
    #[inline(never)]
    fn open(&mut self, x: u32) -> u32 {
        let slot = self.parts.open(x);
        self.held[slot as usize].areas[0].store(0);
        slot
    }

    #[inline(never)]
    fn merge(&mut self, slot: u32, other: u32) -> u32 {
        if slot.max(other) == OUTSIDE {
            self.parts.release(slot.min(other));
            return OUTSIDE;
        }
        let kept = self.parts.merge(slot, other);
        let gone = &self.held[if kept == slot { other } else { slot } as usize];
        if !gone.is_empty() {
            let contents = gone.load();
            self.held[kept as usize].add(&contents);
        }
        kept
    }

    #[inline(always)]
    fn add(&mut self, slot: u32, run: Run, covered: u32, holes: u32) {
        self.parts.add(slot, run, covered, holes);
        if self.ended.all.area != 0 {
            self.held[slot as usize].add(&self.ended);
            self.ended.all.area = 0;
        }
    }

    #[inline(never)]
    fn close(&mut self, slot: u32, label: u32) {
        let own = Mass { area: self.parts.area(slot), sums: self.parts.first_sums(slot) };
        let mut whole = Contents { all: own, ..Contents::default() };
        if !self.held[slot as usize].is_empty() {
            whole.add(&self.held[slot as usize].load());
        }
        // If it is too small for the tree, so is all that it encloses.
        if whole.all.area >= self.wanted.least {
            self.enclose(slot, label, &mut whole);
        }
        self.ended.add(&whole);
        self.parts.release(slot);
    }
}

impl TiledSink for Nester<'_, '_, '_> {
    #[inline(always)]
    fn pass_outside(&mut self) {
        self.ended.all.area = 0;
    }
}
