//! Applies a merge rule level by level, for both encodings.

use core::hint::select_unpredictable;

use super::sums::Sums;
use super::{GreyRegion, Level, MergeRule};
use crate::image::Image;
use crate::region::Region;
use crate::storage::Forest;

const BATCH: usize = 16;

/// Pairs of regions that wait to be judged, each with a number that names its edge. Working in batches
/// turns branches that cannot be predicted into arithmetic.
pub(super) struct Offers {
    pairs: [[u32; 3]; BATCH],
    count: usize,
}

impl Offers {
    pub const EMPTY: Self = Self { pairs: [[0; 3]; BATCH], count: 0 };

    /// Adds two different regions, neither the outside, if they are `wanted`.
    pub fn push(&mut self, wanted: bool, first: u32, second: u32, edge: u32) {
        self.pairs[self.count % BATCH] = [first, second, edge];
        self.count += usize::from(wanted);
    }

    /// Whether four more might not fit.
    pub fn is_full(&self) -> bool {
        self.count + 4 > BATCH
    }
}

/// Takes the edges that join regions, which are a spanning forest of the new ones.
pub(super) trait Kernel {
    /// In the base, the linel on the left of the pixel at `pointel`, or the one above it, or both.
    fn add_linels(&mut self, pointel: u32, left: bool, up: bool);

    /// Above the base, an edge by the number that it was offered with.
    fn add_edge(&mut self, edge: u32);
}

/// The state of a segmentation. Regions are joined in disjoint sets that the caller holds.
pub(super) struct Merger<'a, 'r> {
    rule: &'a mut MergeRule<'r>,
    image: &'a Image<'a>,
    /// Of the regions from level 1 on.
    pub sums: Sums<'a>,
    /// 0 for a rule that has no threshold.
    tau: u64,
    /// The level being made.
    pub level: u32,
}

impl<'a, 'r> Merger<'a, 'r> {
    pub fn new(rule: &'a mut MergeRule<'r>, image: &'a Image<'a>, sums: &'a mut [u8]) -> Self {
        Self { rule, image, sums: Sums::new(sums), tau: 0, level: 0 }
    }

    /// Starts another level, if one should follow a level of so many regions.
    pub fn advance(&mut self, regions: u32, capacity: u32) -> bool {
        if regions <= 1 || self.level == capacity {
            return false;
        }
        match self.rule {
            MergeRule::Threshold(threshold) if self.level == 0 => self.tau = threshold.first.into(),
            MergeRule::Threshold(threshold) => self.tau = threshold.after(self.tau),
            MergeRule::Components if self.level == 1 => return false,
            MergeRule::Components => self.tau = 1,
            MergeRule::Custom(_) => {}
            MergeRule::Cuts(cuts) => {
                if !cuts.advance() {
                    return false;
                }
            }
        }
        self.level += 1;
        true
    }

    /// Asks a rule that has no threshold.
    fn ask(&mut self, first: GreyRegion, second: GreyRegion) -> bool {
        match self.rule {
            MergeRule::Custom(rule) => rule(Level(self.level), first, second),
            MergeRule::Cuts(cuts) => cuts.joins(first.region.0, second.region.0),
            _ => false,
        }
    }

    /// Never, under such a rule.
    fn are_close(&self, first: u32, second: u32) -> bool {
        u64::from(first.abs_diff(second)) < self.tau
    }

    fn accepts_pixels(&mut self, first: u32, second: u32, greys: (u32, u32)) -> bool {
        let pixel = |region, grey: u32| GreyRegion { region: Region(region), area: 1, sum: grey.into() };
        if self.tau == 0 {
            self.ask(pixel(first, greys.0), pixel(second, greys.1))
        } else {
            self.are_close(greys.0, greys.1)
        }
    }

    /// Joins the pixels for level 1. `kernel` gets a spanning forest of the regions. A rule judges each linel by
    /// itself, so there are no classes here, and no runs for the joiner.
    pub fn join_pixels(&mut self, sets: &mut (impl Forest + ?Sized), kernel: &mut impl Kernel) {
        let width = self.image.width();
        let mut pixel = 0;
        sets.set_link(0, 0);
        for y in 0..self.image.height() {
            let (row, upper_row) = (self.image.row(y), self.image.row(y.saturating_sub(1)));
            // Of the pixel to the left: its set, its grey and that above it, and whether those two are joined.
            let mut root = 0;
            let (mut before, mut upper_before) = (0, 0);
            let mut was_up = false;
            for x in 0..width {
                let (grey, upper) = (row.get(x as usize), upper_row.get(x as usize));
                pixel += 1;
                let left = x > 0 && self.accepts_pixels(pixel - 1, pixel, (before, grey));
                let up = y > 0 && self.accepts_pixels(pixel - width, pixel, (upper, grey));
                root = select_unpredictable(left, root, pixel);
                sets.set_link(pixel, root);
                // Three sides of a square of pixels join the fourth.
                let known = left & was_up & self.are_close(upper, upper_before);
                let mut in_forest = false;
                if up & !known {
                    let other = sets.find(pixel - width);
                    sets.set_link(root.max(other), root.min(other));
                    in_forest = other != root;
                    root = root.min(other);
                }
                kernel.add_linels(pixel - 1 + y, left, in_forest);
                (before, upper_before) = (grey, upper);
                was_up = up;
            }
        }
    }

    /// Empties the offers of a level above the first. `kernel` gets the edges that joined two sets.
    pub fn judge(
        &mut self,
        offers: &mut Offers,
        sets: &mut (impl Forest + ?Sized),
        kernel: &mut impl Kernel,
    ) {
        self.keep_accepted(offers);
        for index in 0..core::mem::take(&mut offers.count) {
            let [first, second, edge] = offers.pairs[index % BATCH];
            if sets.unite(first, second) {
                kernel.add_edge(edge);
            }
        }
    }

    fn keep_accepted(&mut self, offers: &mut Offers) {
        for index in 0..core::mem::take(&mut offers.count) {
            let [first, second, edge] = offers.pairs[index % BATCH];
            let (a, b) = (self.sums.get(first.min(second)), self.sums.get(first.max(second)));
            let accepted = if self.tau == 0 { self.ask(a, b) } else { self.have_close_means(&a, &b) };
            offers.push(accepted, first, second, edge);
        }
    }

    fn have_close_means(&self, a: &GreyRegion, b: &GreyRegion) -> bool {
        let product = |left: u64, right: u32| u128::from(left) * u128::from(right);
        let bound = product(self.tau * u64::from(a.area), b.area);
        // A gap at or below -bound wraps round.
        (product(a.sum, b.area) + bound - 1).wrapping_sub(product(b.sum, a.area)) < 2 * bound - 1
    }

    /// Sums the new level's `regions`, given the parent of each of the `below` regions under it.
    pub fn gather(&mut self, parents: &(impl Forest + ?Sized), below: u32, regions: u32) {
        if self.level > 1 {
            // In place, since no parent has a greater number than its first child.
            for child in 1..below + 1 {
                self.sums.transfer(child, parents.link(child));
            }
            return;
        }
        self.sums.clear(regions);
        let width = self.image.width();
        for y in 0..self.image.height() {
            let row = self.image.row(y);
            for x in 0..width {
                self.sums.add(parents.link(y * width + x + 1), 1, row.get(x as usize).into());
            }
        }
    }
}
