//! The neighbours of one DRT, from its own boundary and with no memory.
//!
//! Each pixel bounds each shift from above and from below. A DRT's four sides are the envelopes of
//! those curves, and each arc of an envelope leads to one neighbour. A sweep backwards finds where the
//! DRT starts, and one forwards from there lists the arcs.

use core::f64::consts::TAU;

use super::angle::{Bearing, Wave, sign_after};
use super::clock::{Clock, Instant, key};
use super::motion::{Placer, Rotation, nearest};
use super::{Axis, Motion, Point, Support, Surface};
use crate::Result;

/// A DRT that differs from another in one pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Neighbour {
    /// The pixel's number in the support.
    pub pixel: u32,
    /// Where the pixel lands in the first DRT.
    pub from: Point,
    /// Where it lands in this one.
    pub to: Point,
    /// The surface between the two.
    pub surface: Surface,
    /// A motion strictly inside this DRT, checked exactly. There is none if it is too thin for `f64`.
    pub motion: Option<Motion>,
}

impl Motion {
    /// The neighbours of this motion's DRT, among all shifts and angles. Each takes a few passes over
    /// the support, and there are about a dozen whatever its size.
    pub fn neighbours<'a>(&self, support: &Support<'a>) -> Result<impl Iterator<Item = Neighbour> + use<'a>> {
        self.check()?;
        Ok(Boundary::new(self, support))
    }
}

/// A stretch of one side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// Twice the axis, plus 1 for a side that bounds the shift from below.
    side: u8,
    pub pixel: u32,
    pub point: Point,
    pub lands: Point,
    since: Instant,
    until: Instant,
}

impl Arc {
    const BLANK: Self = Self {
        side: 0,
        pixel: 0,
        point: Point::new(0, 0),
        lands: Point::new(0, 0),
        since: Instant::NEVER,
        until: Instant::NEVER,
    };

    fn wave(&self, mirrored: bool) -> Wave {
        bound(self.side, self.point, self.lands, mirrored)
    }

    /// Where the pixel lands beyond this arc.
    #[inline(never)]
    pub fn crossed(&self) -> Point {
        let (Point { x, y }, step) = (self.lands, 1 - 2 * i32::from(self.side & 1));
        if self.side < 2 { Point::new(x + step, y) } else { Point::new(x, y + step) }
    }
}

/// A pixel's curve on one side. Sides from below are negated, so that each is the lowest of its waves.
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn bound(side: u8, point: Point, lands: Point, mirrored: bool) -> Wave {
    let wave = if side < 2 { Axis::X.wave(point, lands.x) } else { Axis::Y.wave(point, lands.y) };
    let wave = if mirrored { wave.mirrored() } else { wave };
    if side & 1 == 0 { wave } else { wave.negated() }
}

pub(super) struct Boundary<'a> {
    support: Support<'a>,
    placer: Placer,
    theta: f64,
    /// Whether θ runs backwards.
    mirrored: bool,
    sides: [Arc; 4],
    /// When the present sides meet.
    end: Instant,
    /// The last arcs of so many sides have been given.
    closed: u8,
}

impl<'a> Boundary<'a> {
    /// The motion has passed `check`. No work is done yet, so that the stack never holds it twice.
    #[inline(never)]
    pub fn new(motion: &Motion, support: &Support<'a>) -> Self {
        let (placer, support, theta) = (Placer::new(motion), *support, motion.theta);
        Self {
            support,
            placer,
            theta,
            mirrored: true,
            sides: [Arc::BLANK; 4],
            end: Instant::NEVER,
            closed: 0,
        }
    }

    /// Finds the sides just after `since`, or with none, just before the motion's angle.
    #[inline(always)]
    fn start(&mut self, since: Option<&Instant>) {
        for side in 0..4 {
            self.renew(side, since);
        }
    }

    /// Finds the curve that bounds a side just after now, when another will next meet it, and when the
    /// sides meet.
    #[inline(never)]
    fn renew(&mut self, side: u8, since: Option<&Instant>) {
        let backwards = self.placer.rotation.mirrored();
        let clock = since.map_or_else(
            || Clock { now: Bearing::Motion(&backwards), key: key(backwards.direction()) },
            Instant::clock,
        );
        let (lowest, mut height) = (&mut self.sides[usize::from(side & 3)], Wave::new(0, 0, 0));
        (lowest.side, lowest.since, lowest.until) = (side, *since.unwrap_or(&Instant::NEVER), Instant::NEVER);
        for found in [false, true] {
            for (pixel, point) in (0..).zip(self.support.iter()) {
                let lands = self.placer.place(point);
                let wave = bound(side, point, lands, self.mirrored);
                if found {
                    lowest.until.bring_forward(clock, wave.minus(height));
                } else if pixel == 0 || sign_after(clock.now, wave.minus(height)).is_lt() {
                    (lowest.pixel, lowest.point, lowest.lands, height) = (pixel, point, lands, wave);
                }
            }
        }
        self.end = Instant::NEVER;
        for [above, below] in self.sides.as_chunks().0 {
            let gap = above.wave(self.mirrored).minus(below.wave(self.mirrored).negated()).raised(1);
            self.end.bring_forward(clock, gap);
        }
    }

    /// The side whose arc ends first, unless the DRT ends before.
    #[inline(never)]
    fn first_to_end(&self) -> Option<&Arc> {
        let first = self.sides.iter().min_by(|a, b| a.until.order(&b.until))?;
        first.until.order(&self.end).is_lt().then_some(first)
    }

    #[inline(never)]
    pub fn next_arc(&mut self) -> Option<Arc> {
        if self.mirrored {
            self.start(None);
            while let Some(&Arc { side, until, .. }) = self.first_to_end() {
                self.renew(side, Some(&until));
            }
            // One pixel alone never ends its DRT, and then any start will do.
            self.mirrored = false;
            self.start(Some(&Instant::first(self.end.angle.mirrored())));
        }
        if let Some(&arc) = self.first_to_end() {
            self.renew(arc.side, Some(&arc.until));
            return Some(arc);
        }
        let last = Arc { until: self.end, ..*self.sides.get(usize::from(self.closed))? };
        self.closed += 1;
        Some(last)
    }

    /// A motion just beyond the middle of an arc.
    #[inline(never)]
    pub fn beyond(&mut self, arc: &Arc) -> Option<Motion> {
        let theta = arc.since.midway(&arc.until)?;
        let theta = theta + TAU * nearest((self.theta - theta) / TAU);
        let (rotation, to) = (Rotation::new(theta), arc.crossed());
        let mut shifts = [0.0; 2];
        for (shift, side) in shifts.iter_mut().zip([0, 2]) {
            let (mut below, mut above) = (i128::MIN, i128::MAX);
            for (pixel, point) in (0..).zip(self.support.iter()) {
                let lands = if pixel == arc.pixel { to } else { self.placer.place(point) };
                let height = rotation.height(bound(side, point, lands, false));
                (below, above) = (below.max(height - rotation.unit), above.min(height));
            }
            *shift = rotation.between(below, above)?;
        }
        Some(Motion::new(shifts[0], shifts[1], theta)).filter(|motion| motion.check().is_ok())
    }
}

impl Iterator for Boundary<'_> {
    type Item = Neighbour;

    fn next(&mut self) -> Option<Neighbour> {
        let arc = self.next_arc()?;
        let (from, to, axis) = (arc.lands, arc.crossed(), Axis::BOTH[usize::from(arc.side >= 2)]);
        let k = if axis == Axis::X { from.x.min(to.x) } else { from.y.min(to.y) };
        let surface = Surface { p: arc.point.x, q: arc.point.y, k, axis };
        Some(Neighbour { pixel: arc.pixel, from, to, surface, motion: self.beyond(&arc) })
    }
}
