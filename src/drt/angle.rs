//! Exact angles. Every decision here is the sign of one sinusoid at one angle.

use core::cmp::Ordering;
use core::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use super::Motion;
use super::numbers::{add_product, nearest, root};
use super::rotation::{Rotation, reduce};
use crate::Result;

/// The function k + q sin θ − p cos θ: a tipping curve less ½, or the difference of two.
///
/// [`Bearing::sign`] takes coefficients up to 2¹⁹.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub const fn plus(&self, other: &Self) -> Self {
        Self::new(self.p + other.p, self.q + other.q, self.k + other.k)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub const fn minus(&self, other: &Self) -> Self {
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
    fn wide(&self) -> [i64; 3] {
        [self.p.into(), self.q.into(), self.k.into()]
    }

    /// Positive if the wave crosses zero, and 0 if it only touches.
    #[inline]
    pub fn discriminant(&self) -> i64 {
        let [p, q, k] = self.wide();
        p * p + q * q - k * k
    }

    /// Whether the wave passes zero upwards, or touches it. It then stands for that angle.
    #[inline]
    pub fn rises(&self) -> bool {
        self.p | self.q != 0 && self.discriminant() >= 0
    }

    /// The cosine and sine of that angle, times p² + q². Each is off by less than 2⁻⁵⁰ of that factor:
    /// the integers convert exactly, and the root, its product and the sum each round once.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn direction(&self) -> [f64; 2] {
        let (p, q, k) = (f64::from(self.p), f64::from(self.q), f64::from(self.k));
        let root = root(self.discriminant() as f64);
        [k * p + q * root, p * root - k * q]
    }

    /// That angle, from 0 to 2π.
    #[inline(never)]
    pub fn radians(&self) -> f64 {
        let [cos, sin] = self.direction();
        let acute = libm::atan(sin / cos);
        (acute
            + if cos.is_sign_negative() {
                PI
            } else if acute < 0.0 {
                TAU
            } else {
                0.0
            })
        .abs()
    }

    /// The sign of another wave at that angle. Its value times p² + q² is
    /// `whole + factor * √discriminant`, and the squares stay below 2¹²⁰.
    fn sign_of(&self, wave: &Self) -> Ordering {
        let ([p, q, k], [wave_p, wave_q, wave_k]) = (self.wide(), wave.wide());
        let whole = wave_k * (p * p + q * q) - k * (p * wave_p + q * wave_q);
        let (factor, mut square, mut sum) = (wave_q * p - wave_p * q, 0, 0);
        add_product(&mut square, &factor.into(), factor.abs());
        add_product(&mut sum, &square, self.discriminant());
        add_product(&mut sum, &whole.into(), whole.abs());
        sum.cmp(&0)
    }
}

/// An angle at which the sign of any wave is known exactly.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(super) enum Bearing<'a> {
    /// Where this wave rises.
    Event(&'a Wave),
    /// A rotation's angle.
    Motion(&'a Rotation),
    /// The negative of a rotation's angle.
    Mirrored(&'a Rotation),
}

impl Bearing<'_> {
    #[inline(never)]
    fn sign(self, wave: &Wave) -> Ordering {
        match self {
            Self::Event(angle) => angle.sign_of(wave),
            Self::Motion(rotation) => rotation.sign(wave),
            Self::Mirrored(rotation) => rotation.sign(&wave.mirrored()),
        }
    }

    /// Whether one wave is below another just after this angle.
    #[inline(never)]
    pub fn has_below(self, wave: &Wave, other: &Wave) -> bool {
        let mut difference = wave.minus(other);
        for _ in 0..3 {
            match self.sign(&difference) {
                Ordering::Equal => difference = difference.derivative(),
                sign => return sign.is_lt(),
            }
        }
        false
    }

    /// Orders this angle and that at which `wave` rises. They are less than a quarter turn apart.
    #[inline(never)]
    pub fn order_near(self, wave: &Wave) -> Ordering {
        // The wave's root lies in the half turn where it rises. Elsewhere it is convex before that
        // half turn, and concave after.
        let slope = wave.derivative();
        if self.sign(&slope).is_ge() { self.sign(wave) } else { self.sign(&slope.derivative()).reverse() }
    }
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
        let sine = nearest(tangent / (1.0 + tangent * tangent) * (2.0 * steps));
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
        let (fits, wave) = (|value| (-1 << 19..=1 << 19).contains(&value), Wave::new(p, q, k));
        (fits(p) && fits(q) && fits(k) && wave.rises()).then_some(Self(wave))
    }

    /// The p, q and k of [`from_coefficients`](Self::from_coefficients). Equal angles may differ in them.
    pub const fn coefficients(self) -> [i32; 3] {
        [self.0.p, self.0.q, self.0.k]
    }

    /// The angle for people, from 0 to 2π.
    pub fn radians(self) -> f64 {
        self.0.radians()
    }

    fn quadrant(&self) -> u8 {
        let positive = |wave| Bearing::Event(&self.0).has_below(&const { Wave::new(0, 0, 0) }, wave);
        let (sine, cosine) =
            (positive(&const { Wave::new(0, 1, 0) }), positive(&const { Wave::new(-1, 0, 0) }));
        2 * u8::from(!sine) + u8::from(sine != cosine)
    }
}

impl Ord for Angle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.quadrant().cmp(&other.quadrant()).then_with(|| Bearing::Event(&self.0).order_near(&other.0))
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
