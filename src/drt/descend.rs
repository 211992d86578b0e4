//! Local search, for images whose graph is out of reach.

use super::motion::Rotation;
use super::neighbours::Boundary;
use super::{Match, Motion, Registration};
use crate::{Error, Result};

/// Strides end below this many pixels.
const SHORTEST_STRIDE: f64 = 1.0 / 256.0;

impl Registration<'_> {
    /// Improves on `start` until no neighbouring DRT costs less, or for at most `steps` steps.
    ///
    /// An edge of the graph moves one pixel, so a large image would crawl and soon stop. The descent
    /// therefore begins with strides that move the whole patch by `stride` pixels, and halves them
    /// whenever none helps. A `stride` of 0 keeps to the graph. Neighbours too thin for a motion are
    /// passed over.
    pub fn descend(&self, start: &Motion, mut stride: f64, steps: u32) -> Result<Match> {
        if !(0.0..=Motion::LIMIT).contains(&stride) {
            return Err(Error::InvalidMotion);
        }
        let (mut best, mut left) = (Match { motion: *start, cost: self.cost(start)?, settled: false }, steps);
        while left > 0 && !best.settled {
            let (before, striding) = (best.cost, stride >= SHORTEST_STRIDE);
            if striding {
                self.stride(&mut best, stride);
            } else {
                self.step(&mut best);
            }
            if best.cost < before {
                left -= 1;
            } else {
                (stride, best.settled) = (stride / 2.0, !striding);
            }
        }
        Ok(best)
    }

    /// Takes the best of the 26 ways to shift the patch's middle and to turn about it.
    #[inline(never)]
    fn stride(&self, best: &mut Match, stride: f64) {
        let (Motion { a, b, theta }, pivot) = (best.motion, self.pivot());
        let (middle, radius) = ([pivot.x.into(), pivot.y.into()], f64::from(pivot.x.max(pivot.y).max(1)));
        let [x, y] = Rotation::new(theta).turn(middle);
        for way in (0..27).filter(|&way| way != 13) {
            let by = |place: i32| f64::from(way / place % 3 - 1) * stride;
            // A stride that passes the limits is no way to go.
            if let Ok(motion) = Motion::about(middle, [x + a + by(1), y + b + by(3)], theta + by(9) / radius)
            {
                let cost = self.sum(&motion);
                if cost < best.cost {
                    (best.motion, best.cost) = (motion, cost);
                }
            }
        }
    }

    /// Takes the best edge.
    #[inline(never)]
    fn step(&self, best: &mut Match) {
        let (mut boundary, before) = (Boundary::new(&best.motion, &self.support), best.cost);

        while let Some(arc) = boundary.next_arc() {
            let cost_at = |lands| u64::from(self.pixel_cost(self.value(arc.point), lands));
            let cost = before - cost_at(arc.lands) + cost_at(arc.crossed());
            if cost < best.cost
                && let Some(motion) = boundary.beyond(&arc)
            {
                (best.motion, best.cost) = (motion, cost);
            }
        }
    }
}
