//! Local search, for images whose graph is out of reach.

use super::motion::Rotation;
use super::neighbours::Boundary;
use super::{DrtError, Match, Motion, Point, Registration};
use crate::Result;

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
            return Err(DrtError::BadMotion.into());
        }
        let mut best = Match { motion: *start, cost: self.cost(start)?, settled: false };
        let mut left = steps;
        while left > 0 {
            let striding = stride >= SHORTEST_STRIDE;
            match if striding { self.best_stride(&best, stride)? } else { self.best_neighbour(&best)? } {
                Some((motion, cost)) => (best.motion, best.cost, left) = (motion, cost, left - 1),
                None if striding => stride /= 2.0,
                None => return Ok(Match { settled: true, ..best }),
            }
        }
        Ok(best)
    }

    /// Tries the 26 ways to shift the patch's middle and to turn about it.
    fn best_stride(&self, from: &Match, stride: f64) -> Result<Option<(Motion, u64)>> {
        let (Motion { a, b, theta }, pivot) = (from.motion, self.pivot());
        let (middle, radius) = ([pivot.x.into(), pivot.y.into()], f64::from(pivot.x.max(pivot.y).max(1)));
        let [x, y] = Rotation::new(theta)?.turn(middle);
        let (mut best, mut least) = (None, from.cost);
        for way in (0..27).filter(|&way| way != 13) {
            let by = |place: i32| f64::from(way / place % 3 - 1) * stride;
            // A stride that passes the limits is no way to go.
            let Ok(motion) = Motion::about(middle, [x + a + by(1), y + b + by(3)], theta + by(9) / radius)
            else {
                continue;
            };
            let cost = self.cost(&motion)?;
            if cost < least {
                (best, least) = (Some((motion, cost)), cost);
            }
        }
        Ok(best)
    }

    fn best_neighbour(&self, from: &Match) -> Result<Option<(Motion, u64)>> {
        let mut boundary = Boundary::new(&from.motion, &self.support)?;
        let (mut best, mut least) = (None, from.cost);
        while let Some(arc) = boundary.next_arc() {
            let neighbour = arc.neighbour();
            let value = self.value(Point::new(neighbour.surface.p, neighbour.surface.q));
            let cost = from.cost - u64::from(self.pixel_cost(value, neighbour.from))
                + u64::from(self.pixel_cost(value, neighbour.to));
            if cost < least
                && let Ok(motion) = boundary.beyond(&arc)
            {
                (best, least) = (Some((motion, cost)), cost);
            }
        }
        Ok(best)
    }
}
