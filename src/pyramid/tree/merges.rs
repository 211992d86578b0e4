//! The list of merges, and the choice of those that a round makes.

use super::cost::COSTS;
use crate::storage::{Forest, Le, Word, record};

/// Joins the regions that hold two pixels. The regions touch, though the pixels may not.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub pixels: [u32; 2],
    pub cost: u32,
}

/// A merge as it is kept: 27 bits for each pixel, and 10 for the cost.
pub(super) type Record = [u8; 8];

impl Merge {
    pub fn load(record: &Record) -> Self {
        let field = |at: u32| (record.load() >> at) as u32 % (1 << 27);
        Self { pixels: [field(0), field(27)], cost: field(54) }
    }

    fn store(self, record: &mut Record) {
        record
            .store(u64::from(self.pixels[0]) | u64::from(self.pixels[1]) << 27 | u64::from(self.cost) << 54);
    }
}

record! {
    /// A region's cheapest merge. Ties go to the least `other`, so proposals form no cycle but mutual pairs.
    pub(super) struct Proposal {
        /// `COSTS` for none.
        pub cost: u32,
        pub other: u32,
    }
}

impl Proposal {
    /// Keeps the better of two. As one number each, they compare with no branch.
    #[inline]
    pub fn lower(&mut self, to: Self) {
        let rank = |Self { cost, other }| u64::from(cost) << 32 | u64::from(other);
        let best = rank(*self).min(rank(to));
        *self = Self { cost: (best >> 32) as u32, other: best as u32 };
    }
}

/// The merges so far.
pub(super) struct Merges<'a> {
    records: &'a mut [Record],
    made: usize,
    /// A word for each cost, and one for none.
    places: &'a mut [u32],
}

impl<'a> Merges<'a> {
    /// `records` has room for all merges down to one region, and for no more.
    pub fn new(records: &'a mut [Record], places: &'a mut [u32]) -> Self {
        Self { records, made: 0, places: &mut places[..=COSTS as usize] }
    }

    /// How many regions are left.
    pub fn regions(&self) -> u32 {
        (self.records.len() - self.made) as u32 + 1
    }

    /// Joins two pixels at no cost, unless they are in one set.
    pub fn join(&mut self, sets: &mut [Word], pixels: [u32; 2]) {
        if sets.unite(pixels[0], pixels[1]) {
            Merge { pixels, cost: 0 }.store(&mut self.records[self.made]);
            self.made += 1;
        }
    }

    /// Makes up to `quota` of the proposals of regions `1..=last`, the cheapest first. They are a forest.
    pub fn make_cheapest(
        &mut self,
        sets: &mut [Word],
        (last, quota): (u32, u32),
        proposal: impl Fn(u32) -> Proposal,
        pixel: impl Fn(u32) -> u32,
    ) {
        // A counting sort, which leaves the regions in raster order for the sake of the cache.
        self.places.fill(0);
        for region in 1..last + 1 {
            self.places[proposal(region).cost as usize] += 1;
        }
        let mut start = 0;
        for place in &mut *self.places {
            start += core::mem::replace(place, start);
        }
        let count = quota.min(self.places[COSTS as usize]) as usize;
        let records = &mut self.records[self.made..][..count];
        for region in 1..last + 1 {
            let Proposal { cost, other } = proposal(region);
            let place = &mut self.places[cost as usize];
            if let Some(record) = records.get_mut(*place as usize) {
                Merge { pixels: [pixel(region), pixel(other)], cost }.store(record);
                sets.unite(region, other);
                *place += 1;
            }
        }
        self.made += count;
    }

    /// Lowers each cost to the least of the later ones, so that costs never fall.
    pub fn finish(self) {
        let mut cost = COSTS;
        for record in self.records.iter_mut().rev() {
            let merge = Merge::load(record);
            cost = cost.min(merge.cost);
            Merge { cost, ..merge }.store(record);
        }
    }
}
