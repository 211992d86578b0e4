//! Rigid motions, and the exact rational motion that each stands for.

use core::f64::consts::FRAC_PI_2;

use super::angle::{Wave, times};
use super::{Axis, Point, Support};
use crate::{Error, Result};

/// Fraction bits of a shift.
const SHIFT_BITS: u32 = 44;
/// Fraction bits of the tangent of half the angle.
const TANGENT_BITS: u32 = 48;

/// More than any position, so that a cast rounds their sum down.
const BIAS: i32 = 1 << 21;

/// A rigid motion: (p, q) goes to (p cos θ − q sin θ + a, p sin θ + q cos θ + b). As y runs down, a
/// positive angle turns clockwise on a screen.
///
/// It stands for an exact rational motion: a and b are rounded down to multiples of 2⁻⁴⁴, and θ by
/// about 2⁻⁴⁸ to an angle with a rational sine and cosine. Quarter turns stay exact. A pixel lands on
/// the nearest centre; halfway between two, it takes the greater coordinate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Motion {
    /// The shift along x.
    pub a: f64,
    /// The shift along y.
    pub b: f64,
    /// The angle, in radians.
    pub theta: f64,
}

impl Motion {
    /// The greatest size of a, b and θ.
    pub const LIMIT: f64 = 262_144.0;

    /// The motion that turns by `theta` about (0, 0), and then shifts.
    pub const fn new(a: f64, b: f64, theta: f64) -> Self {
        Self { a, b, theta }
    }

    /// The motion that turns by `theta` and takes the place `from` to the place `to`. The centre of
    /// an image is at ((width − 1) / 2, (height − 1) / 2).
    pub fn about(from: [f64; 2], to: [f64; 2], theta: f64) -> Result<Self> {
        let [x, y] = Rotation::new(theta).turn(from);
        let motion = Self::new(to[0] - x, to[1] - y, theta);
        motion.check().map(|()| motion)
    }

    /// Reads the first three words of a record.
    pub(super) fn load(words: &[[u8; 8]]) -> Self {
        Self::new(f64::from_le_bytes(words[0]), f64::from_le_bytes(words[1]), f64::from_le_bytes(words[2]))
    }

    pub(super) fn store(&self, words: &mut [[u8; 8]]) {
        words[..3].copy_from_slice(&[self.a, self.b, self.theta].map(f64::to_le_bytes));
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.is_in_range() { Ok(()) } else { Err(Error::InvalidMotion) }
    }

    #[inline(never)]
    fn is_in_range(&self) -> bool {
        // The bits of sizes order as the sizes do, with NaN above all. That spares soft floating point.
        [self.a, self.b, self.theta].iter().all(|value| value.abs().to_bits() <= Self::LIMIT.to_bits())
    }

    /// The motion that undoes this one, with its shifts rounded to `f64`.
    pub fn inverse(&self) -> Result<Self> {
        Self::about([self.a, self.b], [0.0; 2], -self.theta)
    }

    /// Where each pixel of `support` lands. This mapping is the motion's DRT.
    pub fn mapping<'a>(
        &self,
        support: &Support<'a>,
    ) -> Result<impl ExactSizeIterator<Item = Point> + use<'a>> {
        self.check()?;
        let mut placer = Placer::new(self);
        Ok(support.iter().map(move |point| placer.place(point)))
    }

    /// Whether all pixels of `support` land on different ones.
    pub fn is_injective(&self, support: &Support<'_>) -> Result<bool> {
        self.check()?;
        let mut placer = Placer::new(self);
        // Only pixels that share a side are near enough to land together.
        Ok(support.iter().all(|point| {
            let lands = placer.place(point);
            let beside = [Point::new(point.x, point.y + 1), Point::new(point.x + 1, point.y)];
            beside.iter().all(|&other| placer.place(other) != lands || !support.contains(other))
        }))
    }
}

pub(super) fn nearest(value: f64) -> f64 {
    libm::floor(value + 0.5)
}

/// Splits an angle into quarter turns, from 0 to 3, and the tangent of half the rest.
pub(super) fn reduce(theta: f64) -> (i32, f64) {
    let quarters = nearest(theta / FRAC_PI_2);
    let half = (theta - quarters * FRAC_PI_2) / 2.0;
    // Lambert's continued fraction is exact to the last bits up to π/8, in a tenth of `tan`'s code.
    let below = (0..8).rev().fold(17.0, |below, term| f64::from(2 * term + 1) - half * half / below);
    (quarters as i32 & 3, half / below)
}

/// A rotation whose cosine and sine are exactly `cos / unit` and `sin / unit`. The unit is even, and
/// lies between 2⁹⁷ and 2⁹⁸.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rotation {
    cos: i128,
    sin: i128,
    pub unit: i128,
}

impl Rotation {
    /// An angle past the limit gives some rotation, which callers must not use.
    #[inline(never)]
    pub fn new(theta: f64) -> Self {
        let (quarters, tangent) = reduce(theta);
        let tangent = nearest(tangent.clamp(-1.0, 1.0) * (1u64 << TANGENT_BITS) as f64) as i64;
        let (one, square) = (2 << (2 * TANGENT_BITS), times(tangent.into(), 2 * tangent));
        let rest = (one - square, i128::from(tangent) << (TANGENT_BITS + 2));
        let (cos, sin) = (0..quarters).fold(rest, |(cos, sin), _| (-sin, cos));
        Self { cos, sin, unit: one + square }
    }

    pub fn mirrored(self) -> Self {
        Self { sin: -self.sin, ..self }
    }

    #[inline(never)]
    pub fn fraction(&self, units: i128) -> f64 {
        units as f64 / self.unit as f64
    }

    #[inline(never)]
    pub fn direction(&self) -> [f64; 2] {
        [self.fraction(self.cos), self.fraction(self.sin)]
    }

    pub fn turn(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [cos, sin] = self.direction();
        [x * cos - y * sin, x * sin + y * cos]
    }

    #[inline(never)]
    pub fn value(&self, Wave { p, q, k }: Wave) -> i128 {
        times(self.unit, k.into()) + times(self.sin, q.into()) - times(self.cos, p.into())
    }

    /// The shift on a tipping curve, in units.
    #[inline(never)]
    pub fn height(&self, wave: Wave) -> i128 {
        self.value(wave) + (self.unit >> 1)
    }

    /// A shift in units, rounded down. All else in a pixel's position is whole, so it lands the same.
    #[inline(never)]
    fn units(&self, shift: f64) -> i128 {
        let shift = libm::floor(shift * (1u64 << SHIFT_BITS) as f64) as i64;
        let (high, low) = (self.unit >> SHIFT_BITS, self.unit & ((1 << SHIFT_BITS) - 1));
        times(high, shift) + (times(low, shift) >> SHIFT_BITS)
    }

    /// A shift that is certain to lie strictly between two heights.
    #[inline(never)]
    pub fn between(&self, below: i128, above: i128) -> Option<f64> {
        let shift = self.fraction((below + above) >> 1);
        let units = self.units(shift);
        (below < units && units < above).then_some(shift)
    }
}

/// Finds where pixels land. The pixel to the right of the last one takes only additions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placer {
    pub rotation: Rotation,
    /// With half a pixel added, so that rounding down finds the nearest.
    shifts: [i128; 2],
    next: Point,
    whole: [i32; 2],
    /// In units, from 0 up to one pixel.
    rest: [i128; 2],
}

impl Placer {
    /// The motion has passed `check`.
    #[inline(never)]
    pub fn new(motion: &Motion) -> Self {
        let rotation = Rotation::new(motion.theta);
        let shifts = [motion.a, motion.b].map(|shift| rotation.units(shift) + (rotation.unit >> 1));
        Self { rotation, shifts, next: Point::new(i32::MIN, 0), whole: [0; 2], rest: [0; 2] }
    }

    #[inline(never)]
    pub fn place(&mut self, point: Point) -> Point {
        let Rotation { cos, sin, unit } = &self.rotation;
        for (axis, step) in Axis::BOTH.into_iter().zip([cos, sin]) {
            let (whole, rest) = (&mut self.whole[axis as usize], &mut self.rest[axis as usize]);
            if point == self.next {
                *rest += step;
            } else {
                // The top bits give the quotient to within one, which the carry mends.
                let units = self.shifts[axis as usize] - self.rotation.value(axis.wave(point, 0));
                let top = |value: i128| (value >> 64) as i64 as f64;
                *whole = (top(units) / top(*unit) + BIAS as f64) as i32 - BIAS;
                *rest = units - times(*unit, (*whole).into());
            }
            if *rest >= *unit {
                (*whole, *rest) = (*whole + 1, *rest - unit);
            } else if *rest < 0 {
                (*whole, *rest) = (*whole - 1, *rest + unit);
            }
        }
        self.next = Point::new(point.x + 1, point.y);
        Point::new(self.whole[0], self.whole[1])
    }
}
