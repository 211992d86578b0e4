//! Rigid motions, and the exact rational motion that each stands for.

use core::cmp::Ordering;
use core::f64::consts::FRAC_PI_2;

use super::angle::{Bearing, Wave};
use super::{Axis, DrtError, Point, Support};
use crate::Result;

/// Fraction bits of a shift.
const SHIFT_BITS: u32 = 44;
/// Fraction bits of the tangent of half the angle.
const TANGENT_BITS: u32 = 48;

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
        let [x, y] = Rotation::new(theta)?.turn(from);
        Ok(Self::new(in_range(to[0] - x)?, in_range(to[1] - y)?, theta))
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
        let mut placer = Placer::new(self)?;
        Ok(support.iter().map(move |point| placer.place(point)))
    }

    /// Whether all pixels of `support` land on different ones.
    pub fn is_injective(&self, support: &Support<'_>) -> Result<bool> {
        let mut placers = [Placer::new(self)?; 3];
        // Only pixels that share a side are near enough to land together.
        Ok(support.iter().all(|point| {
            let [own, right, below] = &mut placers;
            let lands = own.place(point);
            let apart = |placer: &mut Placer, other| placer.place(other) != lands || !support.contains(other);
            apart(right, Point::new(point.x + 1, point.y)) && apart(below, Point::new(point.x, point.y + 1))
        }))
    }
}

fn in_range(value: f64) -> Result<f64> {
    if value.abs() <= Motion::LIMIT { Ok(value) } else { Err(DrtError::BadMotion.into()) }
}

/// Splits an angle into quarter turns, from 0 to 3, and the tangent of half the rest.
pub(super) fn reduce(theta: f64) -> Result<(i32, f64)> {
    let quarters = libm::round(in_range(theta)? / FRAC_PI_2);
    let half = (theta - quarters * FRAC_PI_2) / 2.0;
    // Lambert's continued fraction is exact to the last bits up to π/8, in a tenth of `tan`'s code.
    let below = (0..8).rev().fold(17.0, |below, term| f64::from(2 * term + 1) - half * half / below);
    Ok((quarters as i32 & 3, half / below))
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
    pub fn new(theta: f64) -> Result<Self> {
        let (quarters, tangent) = reduce(theta)?;
        let tangent = i128::from(libm::round(tangent * (1u64 << TANGENT_BITS) as f64) as i64);
        let (one, square) = (2 << (2 * TANGENT_BITS), 2 * tangent * tangent);
        let rest = (one - square, tangent << (TANGENT_BITS + 2));
        let (cos, sin) = (0..quarters).fold(rest, |(cos, sin), _| (-sin, cos));
        Ok(Self { cos, sin, unit: one + square })
    }

    pub fn mirrored(self) -> Self {
        Self { sin: -self.sin, ..self }
    }

    #[inline(never)]
    pub fn fraction(&self, units: i128) -> f64 {
        units as f64 / self.unit as f64
    }

    pub fn direction(&self) -> [f64; 2] {
        [self.fraction(self.cos), self.fraction(self.sin)]
    }

    pub fn turn(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [cos, sin] = self.direction();
        [x * cos - y * sin, x * sin + y * cos]
    }

    #[inline(never)]
    fn value(&self, Wave { p, q, k }: Wave) -> i128 {
        i128::from(k) * self.unit + i128::from(q) * self.sin - i128::from(p) * self.cos
    }

    /// The shift on a tipping curve, in units.
    pub fn height(&self, wave: Wave) -> i128 {
        self.value(wave) + (self.unit >> 1)
    }

    /// A shift in units, rounded down. All else in a pixel's position is whole, so it lands the same.
    #[inline(never)]
    fn units(&self, shift: f64) -> Result<i128> {
        let shift = i128::from(libm::floor(in_range(shift)? * (1u64 << SHIFT_BITS) as f64) as i64);
        let (high, low) = (self.unit >> SHIFT_BITS, self.unit & ((1 << SHIFT_BITS) - 1));
        Ok(shift * high + ((shift * low) >> SHIFT_BITS))
    }

    /// A shift that is certain to lie strictly between two heights.
    pub fn between(&self, below: i128, above: i128) -> Result<f64> {
        let shift = self.fraction((below + above) >> 1);
        let units = self.units(shift)?;
        if below < units && units < above { Ok(shift) } else { Err(DrtError::TooThin.into()) }
    }
}

impl Bearing for Rotation {
    fn sign(&self, wave: Wave) -> Ordering {
        self.value(wave).cmp(&0)
    }
}

/// Finds where pixels land. The pixel to the right of the last one takes only additions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placer {
    pub rotation: Rotation,
    shifts: [i128; 2],
    next: Point,
    whole: [i32; 2],
    /// In units, from 0 up to one pixel.
    rest: [i128; 2],
}

impl Placer {
    pub fn new(motion: &Motion) -> Result<Self> {
        let rotation = Rotation::new(motion.theta)?;
        let shifts = [rotation.units(motion.a)?, rotation.units(motion.b)?];
        Ok(Self { rotation, shifts, next: Point::new(i32::MIN, 0), whole: [0; 2], rest: [0; 2] })
    }

    #[inline(never)]
    pub fn place(&mut self, point: Point) -> Point {
        let Rotation { cos, sin, unit } = self.rotation;
        let mut steps = [cos, sin];
        if point != self.next {
            steps = [0; 2];
            for axis in Axis::BOTH {
                let (wave, shift) = (axis.wave(point, -1), self.shifts[axis as usize]);
                // The top 33 bits of the unit give the quotient to within one, which the carry mends.
                let units = shift - self.rotation.height(wave);
                let whole = ((units >> 64) as i64).div_euclid((unit >> 64) as i64) as i32;
                self.whole[axis as usize] = whole;
                self.rest[axis as usize] = shift - self.rotation.height(wave.raised(whole));
            }
        }
        for ((whole, rest), step) in self.whole.iter_mut().zip(&mut self.rest).zip(steps) {
            *rest += step;
            if *rest >= unit {
                (*whole, *rest) = (*whole + 1, *rest - unit);
            } else if *rest < 0 {
                (*whole, *rest) = (*whole - 1, *rest + unit);
            }
        }
        self.next = Point::new(point.x + 1, point.y);
        Point::new(self.whole[0], self.whole[1])
    }
}
