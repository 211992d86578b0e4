//! What it costs to merge two regions. docs/pyramids.md gives the formula.
//!
//! The cost is a product of powers, so its logarithm needs no division and no root, and cannot overflow.

use super::photo::{NO_STEP, Visit};
use crate::storage::record;

/// Every cost is less. A merge that costs 16 more is twice as dear.
pub(super) const COSTS: u32 = 1 << 10;

record! {
    /// What is known of a region.
    pub(super) struct Summary {
        pub area: u32,
        /// Its mean colour, and its texture: the mean step between pixels. They have 10 bits more than a pixel's.
        pub means: [i32; 4],
    }
}

/// A step with 6 bits fewer, so that those of a long border can be summed.
pub(super) fn coarse(step: u32) -> u32 {
    step % NO_STEP / 64
}

impl Summary {
    pub fn of_pixel(&Visit { colour: [luma, green, red], steps: [up, left], .. }: &Visit) -> Self {
        let texture = ((up % NO_STEP + left % NO_STEP) / 4) as i32;
        Self { area: 1, means: [luma << 10, green << 10, red << 10, texture << 10] }
    }

    pub fn absorb(&mut self, other: &Self) {
        const WHOLE: i64 = 1 << 30;
        self.area += other.area;
        let share = (u64::from(other.area) * WHOLE as u64 / u64::from(self.area)) as i64;
        for (own, others) in self.means.iter_mut().zip(other.means) {
            *own += (i64::from(others - *own) * share / WHOLE) as i32;
        }
    }

    /// The factors of a cost that depend on this region alone. A rough region is cheaper to merge.
    pub fn weight(&self) -> i32 {
        5 * log(self.area.into()) - log(self.means[3] as u64 / (1 << 13) + 128)
    }
}

/// `weights` is the sum of the two regions', and `steps` that of the coarse steps across their border.
pub(super) fn of_regions(a: &Summary, b: &Summary, weights: i32, length: u32, steps: u32) -> u32 {
    let gap = |at: usize| u64::from(a.means[at].abs_diff(b.means[at]) >> 10).pow(2);
    let colours = log(gap(0) + gap(1) + gap(2) + (1 << 20));
    let border = 3 * log(u64::from(steps) + 80 * u64::from(length)) - 5 * log(length.into());
    narrow(weights - 5 * log((a.area + b.area).into()) + 2 * colours + border)
}

/// Near enough to the same for two pixels, of which only the step is known.
pub(super) fn of_pixels(step: u32) -> u32 {
    narrow(5 * log(u64::from(step) + 1024) - (14 << 8))
}

/// From 1024ths of a doubling. Cost 0 is kept for the pixels that start in one region.
fn narrow(cost: i32) -> u32 {
    (cost / 64).clamp(1, COSTS as i32 - 1) as u32
}

/// 256 log₂, with straight lines between the powers of 2. The value is not 0.
fn log(value: u64) -> i32 {
    let zeros = value.leading_zeros();
    ((62 - zeros as i32) << 8) + (value << zeros >> 55) as i32
}
