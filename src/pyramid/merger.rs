//! Applies a merge rule level by level, for both encodings.

use super::cells::Cells;
use super::{GreyRegion, Level, MergeRule};
use crate::image::Image;
use crate::storage::{Le, Word, records_mut};
use crate::topomap::Region;

/// The state of a segmentation. Regions are joined in disjoint sets that the caller holds.
pub(super) struct Merger<'a, 'r> {
    rule: MergeRule<'r>,
    image: Image<'a>,
    /// The area and the two halves of the sum of each region, from level 1 on.
    sums: &'a mut [[Word; 3]],
    tau: u64,
    /// The level being made.
    pub level: u32,
}

impl<'a, 'r> Merger<'a, 'r> {
    /// The bytes of the sums of so many regions.
    pub const fn size(regions: u32) -> u64 {
        12 * (regions as u64 + 1)
    }

    pub fn new(rule: MergeRule<'r>, image: &Image<'a>, sums: &'a mut [u8]) -> Self {
        Self { rule, image: *image, sums: records_mut(sums), tau: 1, level: 0 }
    }

    pub fn has_room_for(&self, regions: u32) -> bool {
        (regions as usize) < self.sums.len()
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
            _ => {}
        }
        self.level += 1;
        true
    }

    #[inline(always)]
    fn accepts_pixels(&mut self, [first, second]: [u32; 2], greys: [u32; 2]) -> bool {
        let pixel = |region, grey: u32| GreyRegion { region: Region(region), area: 1, sum: grey.into() };
        match &mut self.rule {
            MergeRule::Custom(rule) => rule(Level(1), pixel(first, greys[0]), pixel(second, greys[1])),
            _ => u64::from(greys[0].abs_diff(greys[1])) < self.tau,
        }
    }

    /// Joins the pixels for level 1. `joined` gets the linels of a spanning forest, each as its first
    /// pointel and whether it is upright.
    #[inline(always)]
    pub fn join_pixels(&mut self, sets: &mut Cells<'_>, mut joined: impl FnMut(u32, bool)) {
        let (width, mut pixel) = (self.image.width(), 0);
        sets.set(0, 0);
        for y in 0..self.image.height() {
            let (row, above) = (self.image.row(y), self.image.row(y.saturating_sub(1)));
            let (mut root, mut before) = (0, 0);
            for x in 0..width {
                let (grey, pointel) = (row.get(x as usize), pixel + y);
                pixel += 1;
                if x > 0 && self.accepts_pixels([pixel - 1, pixel], [before, grey]) {
                    joined(pointel, true);
                } else {
                    root = pixel;
                }
                sets.set(pixel, root);
                if y > 0 && self.accepts_pixels([pixel - width, pixel], [above.get(x as usize), grey]) {
                    let other = sets.find(pixel - width);
                    if other != root {
                        sets.set(root.max(other), root.min(other));
                        root = root.min(other);
                        joined(pointel, false);
                    }
                }
                before = grey;
            }
        }
    }

    #[inline(always)]
    fn region(&self, region: u32) -> GreyRegion {
        let [area, low, high] = &self.sums[region as usize];
        let sum = u64::from(high.load()) << 32 | u64::from(low.load());
        GreyRegion { region: Region(region), area: area.load(), sum }
    }

    /// Offers two different regions above the base, neither the outside. Gives whether that joined
    /// two sets.
    #[inline(never)]
    pub fn offer(&mut self, sets: &mut Cells<'_>, first: u32, second: u32) -> bool {
        let (a, b) = (self.region(first.min(second)), self.region(first.max(second)));
        let accepted = match &mut self.rule {
            MergeRule::Custom(rule) => rule(Level(self.level), a, b),
            _ => {
                let product = |left: u64, right: u64| u128::from(left) * u128::from(right);
                let gap = product(a.sum, b.area.into()).abs_diff(product(b.sum, a.area.into()));
                gap < product(self.tau * u64::from(a.area), b.area.into())
            }
        };
        accepted && sets.unite(first, second)
    }

    /// Sums the new level's `regions`, given the parent of each of the `below` regions under it.
    pub fn gather(&mut self, parents: &Cells<'_>, below: u32, regions: u32) {
        if self.level > 1 {
            // In place, since no parent has a greater number than its first child.
            for child in 1..below + 1 {
                let GreyRegion { area, sum, .. } = self.region(child);
                self.sums[child as usize] = [[0; 4]; 3];
                self.add(parents.get(child), area, sum);
            }
            return;
        }
        self.sums[..=regions as usize].as_flattened_mut().as_flattened_mut().fill(0);
        let width = self.image.width();
        for y in 0..self.image.height() {
            let row = self.image.row(y);
            (0..width).for_each(|x| self.add(parents.get(y * width + x + 1), 1, row.get(x as usize).into()));
        }
    }

    #[inline(always)]
    fn add(&mut self, region: u32, area: u32, sum: u64) {
        let known = self.region(region);
        let (sum, record) = (known.sum + sum, &mut self.sums[region as usize]);
        record[0].store(known.area + area);
        record[1].store(sum as u32);
        record[2].store((sum >> 32) as u32);
    }
}
