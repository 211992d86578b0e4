//! The order of events. Integer keys decide nearly all of it, and exact signs the rest.

use core::cmp::Ordering;
use core::f64::consts::{PI, TAU};

use super::Angle;
use super::angle::{Bearing, Wave, order_near};

/// Keys in a whole turn. A sweep looks less than three turns ahead of 0, which an `i32` holds.
pub(super) const TURN: i32 = 1 << 29;

/// A key is within 1 + 2⁻²⁰ of its true value, so keys further apart than this are in the true order.
pub(super) const SLACK: i32 = 4;

/// The key of what never happens.
pub(super) const NEVER: i32 = i32::MAX;

/// The distance around the square |x| + |y| = 1, which grows with the angle and needs no arctangent.
/// An error of 2⁻⁵⁰ in the direction moves it by less than 2⁻²⁰ keys before it is cut to an integer.
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
pub(super) fn key([cos, sin]: [f64; 2]) -> i32 {
    let height = (sin / (cos.abs() + sin.abs()) * f64::from(TURN / 4)) as i32;
    (if cos < 0.0 { TURN / 2 - height } else { height }) & (TURN - 1)
}

/// An angle on the unrolled circle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instant {
    pub angle: Angle,
    pub key: i32,
}

impl Instant {
    pub const NEVER: Self = Self { angle: Angle::ZERO, key: NEVER };

    pub fn first(angle: Angle) -> Self {
        Self { angle, key: key(angle.direction()) }
    }

    pub fn clock(&self) -> Clock<'_> {
        Clock { now: Bearing::Event(&self.angle), key: self.key }
    }

    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub fn order(&self, other: &Self) -> Ordering {
        if self.key.abs_diff(other.key) > SLACK as u32 {
            self.key.cmp(&other.key)
        } else if self.angle.0 == other.angle.0 {
            Ordering::Equal
        } else {
            order_near(Bearing::Event(&self.angle), other.angle)
        }
    }

    /// Becomes the time at which `gap` closes, if that is earlier.
    #[inline(never)]
    pub fn bring_forward(&mut self, clock: Clock<'_>, gap: Wave) {
        *self = self.earlier(clock.closing(gap));
    }

    pub fn earlier(self, other: Self) -> Self {
        if other.order(&self).is_lt() { other } else { self }
    }

    /// An angle strictly between this instant and a later one.
    pub fn midway(&self, later: &Self) -> Option<f64> {
        // `radians`, and rounding to a motion's rotation, are each good to 2⁻⁴⁷.
        const THINNEST: f64 = 1.0 / (1u64 << 43) as f64;
        let start = self.angle.radians();
        // An eighth of the keys spans at least half a radian.
        let span =
            if later.key.abs_diff(self.key) >= TURN as u32 / 8 { 0.5 } else { later.angle.radians() - start };
        let span = if span < -PI { span + TAU } else { span };
        if !(THINNEST..=PI).contains(&span) {
            return None;
        }
        let middle = start + span / 2.0;
        Some(if middle < TAU { middle } else { middle - TAU })
    }
}

/// The present, from which events are scheduled.
#[derive(Clone, Copy)]
pub(super) struct Clock<'a> {
    pub now: Bearing<'a>,
    pub key: i32,
}

impl Clock<'_> {
    /// The next time that the sweep reaches `angle`, at most a whole turn from now.
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    pub fn next(&self, angle: Angle) -> Instant {
        let mut ahead = (key(angle.direction()) - self.key + SLACK) & (TURN - 1);
        if ahead <= 2 * SLACK && order_near(self.now, angle).is_ge() {
            ahead += TURN;
        }
        Instant { angle, key: self.key + ahead - SLACK }
    }

    /// When a gap that is open just after now will next close.
    #[inline(never)]
    pub fn closing(&self, gap: Wave) -> Instant {
        gap.negated().rise().map_or(Instant::NEVER, |angle| self.next(angle))
    }
}
