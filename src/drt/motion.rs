//! Rigid motions.

use bytemuck::{must_cast_mut, must_cast_ref};

use super::rotation::{Placer, Rotation};
use super::{Point, Support};
use crate::storage::Word;
use crate::{Error, Result};

/// A rigid motion: (p, q) goes to (p cos θ − q sin θ + a, p sin θ + q cos θ + b). As y runs down, a
/// positive angle turns clockwise on a screen.
///
/// It stands for an exact rational motion: a and b are rounded down to multiples of 2⁻⁴⁴, and θ by
/// about 2⁻⁴⁸ to an angle with a rational sine and cosine. Quarter turns stay exact. A pixel lands on
/// the nearest centre; halfway between two, it takes the greater coordinate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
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
        let mut motion = Self::new(to[0], to[1], theta);
        motion.turn_about(&from);
        motion.check().map(|()| motion)
    }

    /// Makes the motion take `place` to where it took the origin.
    #[inline(never)]
    pub(super) fn turn_about(&mut self, place: &[f64; 2]) {
        let ([cos, sin], [x, y]) = (Rotation::new(self.theta).direction(), place);
        self.a -= x * cos - y * sin;
        self.b -= x * sin + y * cos;
    }

    /// Reads the first six words of a record.
    #[inline(never)]
    pub(super) fn load(record: &[Word]) -> Self {
        let mut values = [0.0; 3];
        must_cast_mut::<_, [Word; 6]>(&mut values).copy_from_slice(&record[..6]);
        Self::new(values[0], values[1], values[2])
    }

    #[inline(never)]
    pub(super) fn store(&self, record: &mut [Word]) {
        record[..6].copy_from_slice(must_cast_ref::<_, [Word; 6]>(&[self.a, self.b, self.theta]));
    }

    #[inline(always)]
    pub(super) fn check(&self) -> Result<()> {
        if self.is_valid() { Ok(()) } else { Err(Error::InvalidMotion) }
    }

    #[inline(never)]
    fn is_valid(&self) -> bool {
        is_in_range(self.a) && is_in_range(self.b) && is_in_range(self.theta)
    }

    /// The motion that undoes this one, with its shifts rounded to `f64`.
    pub fn inverse(&self) -> Result<Self> {
        let inverse = self.undone();
        inverse.check().map(|()| inverse)
    }

    /// As `inverse`, before its check.
    #[inline(never)]
    pub(super) fn undone(&self) -> Self {
        let mut inverse = Self::new(0.0, 0.0, -self.theta);
        inverse.turn_about(&[self.a, self.b]);
        inverse
    }

    /// Where each pixel of `support` lands. This mapping is the motion's DRT.
    pub fn mapping<'a>(
        &self,
        support: &Support<'a>,
    ) -> Result<impl ExactSizeIterator<Item = Point> + use<'a>> {
        self.check()?;
        let (placer, support) = (Placer::new(self), *support);
        Ok((0..support.pixel_count()).map(move |pixel| placer.place(support.point(pixel))))
    }

    /// Whether all pixels of `support` land on different ones.
    pub fn is_injective(&self, support: &Support<'_>) -> Result<bool> {
        self.check()?;
        let placer = Placer::new(self);
        for pixel in 0..support.pixel_count() {
            let point = support.point(pixel);
            let lands = placer.place(point);
            // Only pixels that share a side are near enough to land together.
            for right in 0..2 {
                let other = Point::new(point.x + right, point.y + 1 - right);
                if placer.place(other) == lands && support.contains(other) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// The bits of sizes order as the sizes do, with NaN above all. That spares soft floating point.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn is_in_range(value: f64) -> bool {
    value.abs().to_bits() <= Motion::LIMIT.to_bits()
}
