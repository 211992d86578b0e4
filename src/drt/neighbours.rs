//! The neighbours of one DRT, from its own boundary and with no memory.
//!
//! Each pixel bounds each shift from above and from below. A DRT's four sides are the envelopes of
//! those curves, and each arc of an envelope leads to one neighbour. A sweep backwards finds where the
//! DRT starts, and one forwards from there lists the arcs.

use core::f64::consts::TAU;

use super::angle::{Wave, sign_after};
use super::clock::{Clock, Instant, key};
use super::motion::{Placer, Rotation, nearest};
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
        self.check()?;
        Ok(Boundary::new(self, support))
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
    const BLANK: Self = Self {
        side: 0,
        pixel: 0,
        point: Point::new(0, 0),
        lands: Point::new(0, 0),
        since: Instant::NEVER,
        until: Instant::NEVER,
    };

    fn axis(&self) -> Axis {
        Axis::BOTH[usize::from(self.side >> 1 & 1)]
    }

    /// Sides from below are negated, so that every side is the lowest of its waves.
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn wave(&self, mirrored: bool) -> Wave {
        let axis = self.axis();
        let wave = axis.wave(self.point, if axis == Axis::X { self.lands.x } else { self.lands.y });
        let wave = if mirrored { wave.mirrored() } else { wave };
        if self.side & 1 == 0 { wave } else { wave.negated() }
    }

    /// The neighbour beyond this arc, without its motion.
    #[inline(never)]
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

    /// Goes back to where the DRT starts.
    #[inline(always)]
    fn rewind(&mut self) {
        let backwards = self.placer.rotation.mirrored();
        self.start(Clock { now: &backwards, key: key(backwards.direction()) }, &Instant::NEVER);
        while self.pass_arc().is_some() {}
        // One pixel alone never ends its DRT, and then any start will do.
        let start = Instant::first(Angle::mirrored(self.end.angle));
        self.mirrored = false;
        self.start(start.clock(), &start);
    }

    #[inline(always)]
    fn start(&mut self, clock: Clock<'_>, since: &Instant) {
        for side in 0..4 {
            self.renew(side, clock, since);
        }
        self.find_end(clock);
    }

    /// Finds the curve that bounds a side just after now, and when another will next meet it.
    fn renew(&mut self, side: u8, clock: Clock<'_>, since: &Instant) {
        let lowest = &mut self.sides[usize::from(side & 3)];
        let (mut other, mut height) = (Arc { side, since: *since, ..Arc::BLANK }, None);
        for found in [false, true] {
            for (pixel, point) in (0..).zip(self.support.iter()) {
                (other.pixel, other.point, other.lands) = (pixel, point, self.placer.place(point));
                let wave = other.wave(self.mirrored);
                match height.map(|height| wave.minus(height)) {
                    Some(gap) if found => lowest.until = lowest.until.earlier(clock.closing(gap)),
                    Some(gap) if sign_after(clock.now, gap).is_ge() => (),
                    _ => (*lowest, height) = (other, Some(wave)),
                }
            }
        }
    }

    #[inline(never)]
    fn find_end(&mut self, clock: Clock<'_>) {
        self.end = Instant::NEVER;
        for [above, below] in self.sides.as_chunks().0 {
            let gap = above.wave(self.mirrored).minus(below.wave(self.mirrored).negated()).raised(1);
            self.end = self.end.earlier(clock.closing(gap));
        }
    }

    /// The side whose arc ends first, unless the DRT ends before.
    #[inline(never)]
    fn first_to_end(&self) -> Option<&Arc> {
        let first = self.sides.iter().min_by(|a, b| a.until.order(&b.until))?;
        first.until.order(&self.end).is_lt().then_some(first)
    }

    #[inline(always)]
    fn pass_arc(&mut self) -> Option<Arc> {
        let arc = *self.first_to_end()?;
        self.renew(arc.side, arc.until.clock(), &arc.until);
        self.find_end(arc.until.clock());
        Some(arc)
    }

    #[inline(never)]
    pub fn next_arc(&mut self) -> Option<Arc> {
        if self.mirrored {
            self.rewind();
        }
        self.pass_arc().or_else(|| {
            let last = Arc { until: self.end, ..*self.sides.get(usize::from(self.closed))? };
            self.closed += 1;
            Some(last)
        })
    }

    /// A motion just beyond the middle of an arc.
    #[inline(never)]
    pub fn beyond(&mut self, arc: &Arc) -> Option<Motion> {
        let theta = arc.since.midway(&arc.until)?;
        let theta = theta + TAU * nearest((self.theta - theta) / TAU);
        let (rotation, to) = (Rotation::new(theta), arc.neighbour().to);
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
        Some(Motion::new(shifts[0], shifts[1], theta)).filter(|motion| motion.check().is_ok())
    }
}

impl Iterator for Boundary<'_> {
    type Item = Neighbour;

    fn next(&mut self) -> Option<Neighbour> {
        let arc = self.next_arc()?;
        Some(Neighbour { motion: self.beyond(&arc), ..arc.neighbour() })
    }
}
