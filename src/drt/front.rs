//! The front of the sweep: both cuts, moving through the events together.
//!
//! Between two events lies a slab of angles. A DRT is a gap of each cut, and it is new in a slab if
//! either gap is. All events of one angle are passed at once, so no DRT is empty.

use super::angle::Wave;
use super::clock::{Instant, NEVER};
use super::cut::{Cut, CutMut, Growth};
use super::motion::Rotation;
use super::spec::Layout;
use super::{Axis, DrtSpec, Motion, Point};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(super) struct Front {
    pub layout: Layout,
    /// Whether the range is a circle, so that the first slab has nothing new.
    joined: bool,
    first_key: i32,
    pub now: Instant,
    next: Instant,
    end: Instant,
    /// How many gaps of each cut close at `next`.
    due: [u32; 2],
    /// What is new in this slab.
    pub growth: [Growth; 2],
    next_face: [u64; 2],
}

impl Front {
    /// Starts in the first slab. The bytes have passed the spec's `check_buffer`.
    #[inline(never)]
    pub fn new(spec: &DrtSpec<'_>, bytes: &mut [u8]) -> Self {
        let mut layout = spec.layout();

        let has_wall = layout.ring && spec.support.contains(Point::new(0, 0));
        layout.gaps -= u32::from(has_wall);
        // The curves of one pixel never meet, so their DRTs have no start but the first slab.
        let joined = spec.angles.joined && (layout.pixels > 1 || (layout.ring && !has_wall));
        let now = Instant::first(spec.angles.from);
        let all = Growth { faces: layout.gaps, arcs: layout.gaps - 1 };
        let mut front = Self {
            layout,
            joined,
            first_key: now.key,
            now,
            next: now,
            end: now.clock().next(spec.angles.to),
            due: [0; 2],
            growth: [if joined { Growth::default() } else { all }; 2],
            next_face: [0; 2],
        };
        for (cut, axis) in front.cuts_mut(bytes).iter_mut().zip(Axis::BOTH) {
            cut.start(spec, axis, !joined);
        }
        front.rewind(now, bytes);
        front
    }

    /// Comes right after `new` where ids matter. A turn leaves the faces that span its start with the
    /// numbers that they get near its end.
    #[inline(never)]
    pub fn number_faces(&mut self, bytes: &mut [u8]) {
        if self.joined && self.layout.ids {
            let start = self.now;
            while self.advance(bytes) {}
            self.rewind(start, bytes);
            self.growth = Default::default();
        }
    }

    fn rewind(&mut self, start: Instant, bytes: &mut [u8]) {
        (self.now, self.next_face) = (start, [self.layout.gaps.into(); 2]);
        let mut cuts = self.cuts_mut(bytes);
        for cut in &mut cuts {
            cut.schedule(0, self.layout.gaps as usize - 1, start.clock());
        }
        self.look_ahead(&mut cuts);
    }

    #[inline(never)]
    pub fn cuts<'a>(&self, bytes: &'a [u8]) -> [Cut<'a>; 2] {
        let [x, y, _] = self.layout.parts().split(bytes);
        [Cut::new(&self.layout, x), Cut::new(&self.layout, y)]
    }

    #[inline(never)]
    fn cuts_mut<'a>(&self, bytes: &'a mut [u8]) -> [CutMut<'a>; 2] {
        let [x, y, _] = self.layout.parts().split_mut(bytes);
        [CutMut::new(&self.layout, x), CutMut::new(&self.layout, y)]
    }

    fn look_ahead(&mut self, cuts: &mut [CutMut<'_>; 2]) {
        let least = cuts.iter().map(CutMut::least_key).fold(NEVER, i32::min);
        let [(x, due_x), (y, due_y)] = cuts.each_mut().map(|cut| cut.find_due(least));
        let order = x.order(&y);
        self.next = if order.is_le() { x } else { y };
        self.due = [if order.is_le() { due_x } else { 0 }, if order.is_ge() { due_y } else { 0 }];
    }

    /// Whether no slab follows.
    pub fn is_last(&self) -> bool {
        let order = self.next.order(&self.end);
        order.is_gt() || (order.is_eq() && !self.joined)
    }

    /// Moves on to the next slab, if there is one.
    pub fn advance(&mut self, bytes: &mut [u8]) -> bool {
        if self.is_last() {
            return false;
        }
        self.now = self.next;
        let mut cuts = self.cuts_mut(bytes);
        for (axis, cut) in cuts.iter_mut().enumerate() {
            self.growth[axis] = cut.pass(self.due[axis], self.now.clock(), &mut self.next_face[axis]);
        }
        self.look_ahead(&mut cuts);
        true
    }

    /// Whether anything starts in this slab. If not, its marks mean nothing.
    pub fn has_new(&self) -> bool {
        self.growth[0].faces | self.growth[1].faces != 0
    }

    /// Whether the lowest and highest gaps go round the whole circle, so that no slab starts the four
    /// DRTs in which they meet.
    pub fn has_endless_corners(&self) -> bool {
        self.joined && !self.layout.ring
    }

    /// The share of the range that lies behind, roughly.
    pub fn progress(&self) -> f64 {
        (f64::from(self.now.key - self.first_key) / f64::from((self.end.key - self.first_key).max(1)))
            .clamp(0.0, 1.0)
    }

    /// A part of the DRT in these gaps.
    pub fn cell(&self, cuts: &[Cut<'_>; 2], gaps: [usize; 2]) -> Cell {
        let until = if self.joined { self.next } else { self.next.earlier(self.end) };
        Cell { since: self.now, until, sides: [cuts[0].sides(gaps[0]), cuts[1].sides(gaps[1])] }
    }
}

/// The motions between two angles, and for each axis between two curves.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    since: Instant,
    until: Instant,
    pub sides: [[Wave; 2]; 2],
}

impl Cell {
    /// A motion strictly inside.
    pub fn motion(&self) -> Result<Motion> {
        let theta = self.since.midway(&self.until).ok_or(Error::TooThin)?;
        let rotation = Rotation::new(theta);
        let mut shifts = [0.0; 2];
        for (shift, &[below, above]) in shifts.iter_mut().zip(&self.sides) {
            *shift =
                rotation.between(rotation.height(below), rotation.height(above)).ok_or(Error::TooThin)?;
        }
        Ok(Motion::new(shifts[0], shifts[1], theta))
    }
}
