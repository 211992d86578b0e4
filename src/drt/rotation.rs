//! The exact rational rotation that an angle stands for, and where it takes pixels.

use core::cmp::Ordering;
use core::f64::consts::FRAC_PI_2;

use super::angle::Wave;
use super::motion::is_in_range;
use super::numbers::{add_product, fixed, nearest};
use super::{Motion, Point};

/// Fraction bits of a shift.
pub(super) const SHIFT_BITS: u32 = 44;
/// Fraction bits of the tangent of half the angle.
const TANGENT_BITS: u32 = 48;

const HALF_PIXEL: i64 = 1 << (SHIFT_BITS - 1);

/// Splits an angle into quarter turns, from 0 to 3, and the tangent of half the rest.
pub(super) fn reduce(theta: f64) -> (i32, f64) {
    let quarters = nearest(theta / FRAC_PI_2);
    let half = (theta - f64::from(quarters) * FRAC_PI_2) / 2.0;
    // Lambert's continued fraction is exact to the last bits up to π/8, in a tenth of `tan`'s code.
    let below = (0..8).rev().fold(17.0, |below, term| f64::from(2 * term + 1) - half * half / below);
    (quarters & 3, half / below)
}

/// A rotation whose cosine and sine are exactly its `legs` over its `unit`. The unit is even, and lies
/// between 2⁹⁷ and 2⁹⁸.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rotation {
    legs: [i128; 2],
    unit: i128,
}

impl Rotation {
    /// An angle past the limit gives some rotation, which callers must not use.
    #[inline(never)]
    pub fn new(theta: f64) -> Self {
        const ONE: i128 = 2 << (2 * TANGENT_BITS);
        let (quarters, tangent) = reduce(if is_in_range(theta) { theta } else { 0.0 });
        let tangent = (fixed(tangent, TANGENT_BITS + 1) + 1) >> 1;
        let (wide, mut rotation) = (tangent.into(), Self { legs: [0; 2], unit: ONE });
        // Each quarter turn takes (cos, sin) to (−sin, cos).
        let (odd, sign) = (quarters as usize & 1, |quarters: i32| i64::from(1 - (quarters & 2)));
        add_product(&mut rotation.unit, &wide, 2 * tangent);
        add_product(&mut rotation.legs[odd], &(2 * ONE - rotation.unit), sign(quarters));
        add_product(&mut rotation.legs[1 - odd], &wide, sign(quarters + 1) << (TANGENT_BITS + 2));
        rotation
    }

    /// The cosine and the sine.
    #[inline(never)]
    pub fn direction(&self) -> [f64; 2] {
        let unit = float(&self.unit);
        [float(&self.legs[0]) / unit, float(&self.legs[1]) / unit]
    }

    /// How far a shift lies above a tipping curve, in units and rounded down.
    #[inline(never)]
    fn excess(&self, curve: &Wave, shift: i64) -> i128 {
        let (shift, mut sum) = (shift.wrapping_sub(HALF_PIXEL), 0);
        add_product(&mut sum, &(self.unit & ((1 << SHIFT_BITS) - 1)), shift);
        sum >>= SHIFT_BITS;
        add_product(&mut sum, &(self.unit >> SHIFT_BITS), shift);
        add_product(&mut sum, &self.legs[0], curve.p.into());
        add_product(&mut sum, &self.legs[1], (-curve.q).into());
        add_product(&mut sum, &self.unit, (-curve.k).into());
        sum
    }

    /// Orders a shift and a tipping curve. A shift less than a unit above the curve counts as on it.
    #[inline(never)]
    pub fn order(&self, shift: i64, curve: &Wave) -> Ordering {
        self.excess(curve, shift).cmp(&0)
    }

    pub fn sign(&self, wave: &Wave) -> Ordering {
        self.order(HALF_PIXEL, wave).reverse()
    }

    /// Roughly the shift halfway between two tipping curves.
    pub fn middle(&self, below: &Wave, above: &Wave) -> f64 {
        // Adding zero leaves no negative zero.
        float(&self.excess(&below.plus(above), -HALF_PIXEL)) / float(&self.unit) * -0.5 + 0.0
    }
}

#[inline(never)]
fn float(wide: &i128) -> f64 {
    *wide as f64
}

/// Finds where pixels land, for coordinates of size below 2²⁰.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Placer {
    pub rotation: Rotation,
    shifts: [i64; 2],
    /// The cosine and the sine, with 32 fraction bits.
    steps: [i64; 2],
}

impl Placer {
    /// The motion has passed `check`.
    #[inline(never)]
    pub fn new(motion: &Motion) -> Self {
        let rotation = Rotation::new(motion.theta);
        let [cos, sin] = rotation.direction();
        let shifts = [fixed(motion.a, SHIFT_BITS), fixed(motion.b, SHIFT_BITS)];
        Self { rotation, shifts, steps: [fixed(cos, 32), fixed(sin, 32)] }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn place(&self, Point { x, y }: Point) -> Point {
        Point::new(self.land(x, y, 0), self.land(y, -x, 1))
    }

    /// The nearest integer to p cos θ − q sin θ plus a shift.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn land(&self, p: i32, q: i32, axis: usize) -> i32 {
        // The steps and the shift are each off by less than 2, so the estimate is off by less than this.
        const DOUBT: u32 = 1 << 22;
        let ([cos, sin], shift) = (self.steps, self.shifts[axis & 1]);
        let estimate = i64::from(p) * cos - i64::from(q) * sin + (shift >> (SHIFT_BITS - 32));
        let highest = estimate + (1 << 31) + i64::from(DOUBT);
        let k = (highest >> 32) as i32;
        let in_doubt = (highest as u32) < 2 * DOUBT;
        k - i32::from(in_doubt && self.rotation.order(shift, &Wave::new(p, q, k - 1)).is_lt())
    }
}
