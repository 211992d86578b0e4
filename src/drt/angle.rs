//! Exact angles. Every decision here is the sign of one sinusoid at one angle.

use core::cmp::Ordering;
use core::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::Motion;
use super::motion::{Rotation, nearest, reduce};
use crate::Result;

/// The function k + q sin θ − p cos θ: a tipping curve less ½, or the difference of two.
///
/// [`Angle::sign`] takes coefficients up to 2¹⁹.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Wave {
    pub p: i32,
    pub q: i32,
    pub k: i32,
}

impl Wave {
    #[inline]
    pub const fn new(p: i32, q: i32, k: i32) -> Self {
        Self { p, q, k }
    }

    #[inline]
    pub const fn minus(self, other: Self) -> Self {
        Self::new(self.p - other.p, self.q - other.q, self.k - other.k)
    }

    #[inline]
    pub const fn negated(self) -> Self {
        Self::new(-self.p, -self.q, -self.k)
    }

    #[inline]
    pub const fn raised(self, by: i32) -> Self {
        Self::new(self.p, self.q, self.k + by)
    }

    /// The same wave a quarter turn later.
    pub const fn delayed(self) -> Self {
        Self::new(self.q, -self.p, self.k)
    }

    /// The wave of −θ.
    pub const fn mirrored(self) -> Self {
        Self::new(self.p, -self.q, self.k)
    }

    const fn derivative(self) -> Self {
        Self::new(-self.q, self.p, 0)
    }

    #[inline]
    fn wide(self) -> [i64; 3] {
        [self.p.into(), self.q.into(), self.k.into()]
    }

    /// Positive if the wave crosses zero, and 0 if it only touches.
    #[inline]
    pub fn discriminant(self) -> i64 {
        let [p, q, k] = self.wide();
        p * p + q * q - k * k
    }

    /// Where the wave passes zero upwards, or touches it.
    #[inline]
    pub fn rise(self) -> Option<Angle> {
        (self.p | self.q != 0 && self.discriminant() >= 0).then_some(Angle(self))
    }
}

/// A wide product takes much code on a small processor, so there is one copy.
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
pub(super) fn times(wide: i128, factor: i64) -> i128 {
    wide * i128::from(factor)
}

/// An angle at which the sign of any wave is known exactly.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(super) enum Bearing<'a> {
    Event(&'a Angle),
    Motion(&'a Rotation),
}

impl Bearing<'_> {
    #[inline(never)]
    fn sign(self, wave: Wave) -> Ordering {
        match self {
            Self::Event(angle) => angle.sign(wave),
            Self::Motion(rotation) => rotation.value(wave).cmp(&0),
        }
    }
}

/// The sign of a wave just after an angle. Only the zero wave has none.
#[inline(never)]
pub(super) fn sign_after(at: Bearing<'_>, wave: Wave) -> Ordering {
    let slope = wave.derivative();
    at.sign(wave).then_with(|| at.sign(slope)).then_with(|| at.sign(slope.derivative()))
}

/// Orders two angles that are less than a quarter turn apart.
#[inline(never)]
pub(super) fn order_near(at: Bearing<'_>, Angle(wave): Angle) -> Ordering {
    // The wave's root lies in the half turn where it rises. Elsewhere it is convex before that
    // half turn, and concave after.
    let slope = wave.derivative();
    if at.sign(slope).is_ge() { at.sign(wave) } else { at.sign(slope.derivative()).reverse() }
}

/// An angle at which tipping curves can meet, held exactly. Angles are ordered from 0 up to 2π.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Angle(pub(super) Wave);

impl Angle {
    /// No turn.
    pub const ZERO: Self = Self(Wave::new(0, 1, 0));

    pub(super) const EIGHTH: Self = Self(Wave::new(1, 1, 0));

    /// 2 · 5² · 13 · 17 · 29, so that the sines of 30° and of small Pythagorean angles are whole steps.
    const SINE_STEPS: i32 = 320_450;

    /// An angle within 10⁻⁵ of `radians`. Multiples of 30° and of 45° are exact.
    pub fn from_radians(radians: f64) -> Result<Self> {
        Motion::new(0.0, 0.0, radians).check().map(|()| Self::near(radians))
    }

    #[inline(never)]
    pub(super) fn near(radians: f64) -> Self {
        let (quarters, tangent) = reduce(radians);
        let steps = f64::from(Self::SINE_STEPS);
        let sine = nearest(2.0 * tangent / (1.0 + tangent * tangent) * steps) as i32;
        let wave = if sine.abs() >= (steps * FRAC_1_SQRT_2) as i32 {
            Wave::new(sine.signum(), 1, 0)
        } else {
            Wave::new(0, Self::SINE_STEPS, -sine)
        };
        Self((0..quarters).fold(wave, |wave, _| wave.delayed()))
    }

    /// The angle at which k + q sin θ − p cos θ passes zero upwards or touches it, if there is one,
    /// and no coefficient passes 2¹⁹.
    pub fn from_coefficients([p, q, k]: [i32; 3]) -> Option<Self> {
        let fits = p.unsigned_abs().max(q.unsigned_abs()).max(k.unsigned_abs()) <= 1 << 19;
        if fits { Wave::new(p, q, k).rise() } else { None }
    }

    /// The p, q and k of [`from_coefficients`](Self::from_coefficients). Equal angles may differ in them.
    pub const fn coefficients(self) -> [i32; 3] {
        [self.0.p, self.0.q, self.0.k]
    }

    /// The angle for people, from 0 to 2π.
    pub fn radians(self) -> f64 {
        let [cos, sin] = self.direction();
        let radians = libm::atan2(sin, cos);
        if radians < 0.0 { radians + TAU } else { radians.abs() }
    }

    /// The cosine and sine times p² + q². Each is off by less than 2⁻⁵⁰ of that factor: the integers
    /// convert exactly, and the root, its product and the sum each round once.
    #[inline]
    pub(super) fn direction(self) -> [f64; 2] {
        let [p, q, k] = [self.0.p, self.0.q, self.0.k].map(f64::from);
        let root = libm::sqrt(p * p + q * q - k * k);
        [k * p + q * root, p * root - k * q]
    }

    pub(super) const fn mirrored(self) -> Self {
        Self(self.0.mirrored().negated())
    }

    fn quadrant(self) -> u8 {
        let positive = |wave| sign_after(Bearing::Event(&self), wave).is_gt();
        let (sine, cosine) = (positive(Wave::new(0, 1, 0)), positive(Wave::new(-1, 0, 0)));
        2 * u8::from(!sine) + u8::from(sine != cosine)
    }

    /// The wave's value times p² + q² is `whole + factor * √discriminant`. The squares stay below 2¹²⁰.
    fn sign(&self, wave: Wave) -> Ordering {
        let ([p, q, k], [wave_p, wave_q, wave_k]) = (self.0.wide(), wave.wide());
        let whole = wave_k * (p * p + q * q) - k * (p * wave_p + q * wave_q);
        let (factor, discriminant) = (wave_q * p - wave_p * q, self.0.discriminant());
        let irrational = times(times(factor.into(), factor.abs()), discriminant);
        (times(whole.into(), whole.abs()) + irrational).cmp(&0)
    }
}

impl Ord for Angle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.quadrant().cmp(&other.quadrant()).then_with(|| order_near(Bearing::Event(self), *other))
    }
}

impl PartialOrd for Angle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Angle {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Angle {}
