//! The neighbours of one DRT, from its own boundary and with no memory.
//!
//! Each pixel bounds each shift from above and from below. A DRT's four sides are the envelopes of
//! those curves, and each arc of an envelope leads to one neighbour. A sweep backwards finds where the
//! DRT starts, and one forwards from there lists the arcs.

use core::f64::consts::TAU;

use super::angle::{Wave, sign_after};
use super::clock::{Clock, Instant, key};
use super::motion::{Placer, Rotation};
use super::{Angle, Axis, Motion, Point, Support, Surface};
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
        let mut boundary = Boundary::new(self, support)?;
        Ok(core::iter::from_fn(move || {
            let arc = boundary.next_arc()?;
            Some(Neighbour { motion: boundary.beyond(&arc).ok(), ..arc.neighbour() })
        }))
    }
}

/// A stretch of one side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// Twice the axis, plus 1 for a side that bounds the shift from below.
    side: u8,
    pixel: u32,
    point: Point,
    lands: Point,
    since: Instant,
    until: Instant,
}

impl Arc {
    fn axis(&self) -> Axis {
        Axis::BOTH[usize::from(self.side >> 1 & 1)]
    }

    /// Sides from below are negated, so that every side is the lowest of its waves.
    #[inline]
    fn wave(&self, mirrored: bool) -> Wave {
        let axis = self.axis();
        let wave = axis.wave(self.point, if axis == Axis::X { self.lands.x } else { self.lands.y });
        let wave = if mirrored { wave.mirrored() } else { wave };
        if self.side & 1 == 0 { wave } else { wave.negated() }
    }

    /// The neighbour beyond this arc, without its motion.
    pub fn neighbour(&self) -> Neighbour {
        let (axis, step, mut to) = (self.axis(), 1 - 2 * i32::from(self.side & 1), self.lands);
        let coordinate = if axis == Axis::X { &mut to.x } else { &mut to.y };
        let surface = Surface { p: self.point.x, q: self.point.y, k: *coordinate + step.min(0), axis };
        *coordinate += step;
        Neighbour { pixel: self.pixel, from: self.lands, to, surface, motion: None }
    }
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
    pub fn new(motion: &Motion, support: &Support<'a>) -> Result<Self> {
        let (placer, never, origin) = (Placer::new(motion)?, Instant::NEVER, Point::default());
        let arc = Arc { side: 0, pixel: 0, point: origin, lands: origin, since: never, until: never };
        let (support, theta) = (*support, motion.theta);
        let mut boundary =
            Self { support, placer, theta, mirrored: true, sides: [arc; 4], end: never, closed: 0 };
        let backwards = placer.rotation.mirrored();
        boundary.start(Clock { now: &backwards, key: key(backwards.direction()) }, never);
        while boundary.next_arc().is_some() {}
        // One pixel alone never ends its DRT, and then any start will do.
        let start = Instant::first(Angle::mirrored(boundary.end.angle));
        boundary.mirrored = false;
        boundary.start(start.clock(), start);
        Ok(boundary)
    }

    fn start(&mut self, clock: Clock<'_>, since: Instant) {
        self.closed = 0;
        for side in 0..4 {
            self.renew(side, clock, since);
        }
        self.find_end(clock);
    }

    /// Finds the curve that bounds a side just after now, and when another will next meet it.
    fn renew(&mut self, side: u8, clock: Clock<'_>, since: Instant) {
        let mut lowest = Arc { side, since, until: Instant::NEVER, ..self.sides[0] };
        for found in [false, true] {
            for (pixel, point) in (0..).zip(self.support.iter()) {
                let other = Arc { pixel, point, lands: self.placer.place(point), ..lowest };
                let gap = other.wave(self.mirrored).minus(lowest.wave(self.mirrored));
                if found {
                    lowest.until = lowest.until.earlier(clock.closing(gap));
                } else if pixel == 0 || sign_after(clock.now, gap).is_lt() {
                    lowest = other;
                }
            }
        }
        self.sides[usize::from(side)] = lowest;
    }

    fn find_end(&mut self, clock: Clock<'_>) {
        self.end = Instant::NEVER;
        for [above, below] in self.sides.as_chunks().0 {
            let gap = above.wave(self.mirrored).minus(below.wave(self.mirrored).negated()).raised(1);
            self.end = self.end.earlier(clock.closing(gap));
        }
    }

    pub fn next_arc(&mut self) -> Option<Arc> {
        let earlier =
            |first: Arc, other: &Arc| if other.until.order(&first.until).is_lt() { *other } else { first };
        let first = self.sides.iter().fold(self.sides[0], earlier);
        if first.until.order(&self.end).is_lt() {
            self.renew(first.side, first.until.clock(), first.until);
            self.find_end(first.until.clock());
            return Some(first);
        }
        let last = Arc { until: self.end, ..*self.sides.get(usize::from(self.closed))? };
        self.closed += 1;
        Some(last)
    }

    /// A motion just beyond the middle of an arc.
    pub fn beyond(&mut self, arc: &Arc) -> Result<Motion> {
        let theta = arc.since.midway(&arc.until)?;
        let theta = theta + TAU * libm::round((self.theta - theta) / TAU);
        let (rotation, to) = (Rotation::new(theta)?, arc.neighbour().to);
        let mut shifts = [0.0; 2];
        for (shift, axis) in shifts.iter_mut().zip(Axis::BOTH) {
            let (mut below, mut above) = (i128::MIN, i128::MAX);
            for (pixel, point) in (0..).zip(self.support.iter()) {
                let lands = if pixel == arc.pixel { to } else { self.placer.place(point) };
                let height =
                    rotation.height(axis.wave(point, if axis == Axis::X { lands.x } else { lands.y }));
                (below, above) = (below.max(height - rotation.unit), above.min(height));
            }
            *shift = rotation.between(below, above)?;
        }
        Ok(Motion::new(shifts[0], shifts[1], theta))
    }
}
