//! Borders in a hash table, which a sink adds to.

use bytemuck::Pod;

use crate::storage::{Le, Long, record};

record! {
    /// Two different regions, as one number to compare. In a free record, both are 0.
    #[derive(PartialEq)]
    pub(crate) struct Pair {
        both: Long,
    }
}

impl Pair {
    #[inline]
    pub fn of(a: u32, b: u32) -> Self {
        Self { both: (u64::from(a.min(b)) << 32 | u64::from(a.max(b))).to_le_bytes() }
    }

    #[inline]
    pub fn lesser(self) -> u32 {
        (self.both.load() >> 32) as u32
    }

    #[inline]
    pub fn greater(self) -> u32 {
        self.both.load() as u32
    }

    #[inline]
    pub fn is_free(self) -> bool {
        self.greater() == 0
    }
}

/// What is known of the border between two regions.
pub(crate) trait Border: Pod {
    fn pair(&self) -> Pair;
}

/// How many slots are tried beside those of a region.
const NEAR: usize = 8;

/// 2³² over the golden ratio. A product with it has its best bits on top.
const GOLDEN: u32 = 0x9e37_79b9;

/// A hash table. At least one slot must stay free.
#[derive(Debug)]
pub(crate) struct Borders<'a, B> {
    pub slots: &'a mut [B],
    /// The slots for each region, or 0 if pairs are scattered.
    spread: usize,
}

impl<'a, B: Border> Borders<'a, B> {
    pub fn new(slots: &'a mut [B]) -> Self {
        let mut borders = Self { slots, spread: 0 };
        borders.clear();
        borders
    }

    /// Keeps each pair near those of its greater region, so that a sweep works in a part of the table that
    /// stays in the cache.
    pub fn in_order(self, regions: u32) -> Self {
        Self { spread: self.slots.len() / (regions as usize).saturating_add(1), ..self }
    }

    pub fn clear(&mut self) {
        bytemuck::fill_zeroes(self.slots);
    }

    /// The record of a pair, or else the free one that it should take.
    #[inline]
    pub fn entry(&mut self, pair: Pair) -> &mut B {
        let count = self.slots.len();
        let serves = |&at: &usize| self.slots[at].pair() == pair || self.slots[at].pair().is_free();
        let near = self.near(pair);
        if self.spread > 0
            && let Some(at) = (near..count.min(near + NEAR)).find(serves)
        {
            return &mut self.slots[at];
        }
        let slot = |hash: u32| ((u64::from(hash) * count as u64) >> 32) as usize;
        let mut hash = (pair.lesser().wrapping_mul(0x85eb_ca6b) ^ pair.greater()).wrapping_mul(GOLDEN);
        let mut at = slot(hash);
        while !serves(&at) {
            hash = hash.wrapping_add(0x632b_e5ab);
            at = match self.spread {
                0 if at + 1 == count => 0,
                0 => at + 1,
                // Pairs that are kept in order can fill long stretches, so there the search leaps.
                _ => slot(hash),
            };
        }
        &mut self.slots[at]
    }

    /// The record of a pair, if it is in the first slot that a table in order tries. Most are.
    #[inline]
    pub fn at_a_glance(&mut self, pair: Pair) -> Option<&mut B> {
        self.slots.get_mut(self.near(pair)).filter(|border| border.pair() == pair)
    }

    #[inline]
    fn near(&self, pair: Pair) -> usize {
        pair.greater() as usize * self.spread + (pair.lesser().wrapping_mul(GOLDEN) >> 28) as usize
    }
}
