//! How large pixels and voxels are.

use super::world::{Vector, dot, length};
use crate::output;

/// A header's 32-bit floats leave a right angle this far off, in its cosine.
const ROUNDING: f64 = 1e-5;

#[derive(Clone, Debug, PartialEq)]
pub struct Spacing {
    /// The sides of a voxel along x, y and z.
    pub steps: [f64; 3],
    /// For each axis, of the angle between the other two. All are 0 unless the voxels are sheared.
    pub cosines: [f64; 3],
    /// Of all three sides.
    pub unit: Option<String>,
    /// Of the first two.
    pub plane_unit: Option<String>,
}

/// Parses a side in `--spacing`.
pub fn step(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|step: &f64| step.is_normal() && *step > 0.0).ok_or("expected a length above 0")
}

/// Each unit's spellings, with the one that we report first, and its length in picometres.
const UNITS: [(&[&str], f64); 8] = [
    (&["pm"], 1.0),
    (&["Å", "\u{212b}", "\\u00C5", "\\u212B", "angstrom"], 1e2),
    (&["nm", "nanometer", "nanometre"], 1e3),
    (&["µm", "\u{3bc}m", "\\u00B5m", "um", "micron", "microns", "micrometer", "micrometre"], 1e6),
    (&["mm", "millimeter", "millimeters", "millimetre"], 1e9),
    (&["cm", "centimeter", "centimetre"], 1e10),
    (&["in", "inch", "inches"], 2.54e10),
    (&["m", "meter", "metre"], 1e12),
];

/// A unit's name as we report it, and its length in picometres.
pub fn known_unit(unit: &str) -> Option<(&'static str, f64)> {
    let (names, length) = UNITS.iter().find(|(names, _)| names.contains(&unit))?;
    Some((names[0], *length))
}

impl Spacing {
    pub const NONE: Self = Self { steps: [1.0; 3], cosines: [0.0; 3], unit: None, plane_unit: None };

    /// The unit of an image's two sides, or of a volume's three.
    pub fn unit_of(&self, rank: usize) -> Option<&str> {
        if rank < 3 { self.plane_unit.as_deref() } else { self.unit.as_deref() }
    }

    pub fn volume(&self, voxels: u32) -> f64 {
        let [a, b, c] = self.cosines;
        let shear = (1.0 - a * a - b * b - c * c + 2.0 * a * b * c).max(0.0).sqrt();
        f64::from(voxels) * self.steps.iter().product::<f64>() * shear
    }

    /// The area of a face across one axis. Across z, that is a pixel's.
    pub fn face(&self, axis: usize) -> f64 {
        self.steps[(axis + 1) % 3] * self.steps[(axis + 2) % 3] * (1.0 - self.cosines[axis].powi(2)).sqrt()
    }

    /// The area of so many faces across x, y and z.
    pub fn area(&self, faces: [u64; 3]) -> f64 {
        dot(faces.map(|count| count as f64), [0, 1, 2].map(|axis| self.face(axis)))
    }

    /// Takes its angles from these directions.
    pub fn along(self, axes: [Vector; 3]) -> Self {
        let cosines = [0, 1, 2].map(|axis| {
            let [one, other] = [1, 2].map(|step| axes[(axis + step) % 3]);
            let cosine = dot(one, other) / (length(one) * length(other));
            if cosine.abs() > ROUNDING { cosine.clamp(-1.0, 1.0) } else { 0.0 }
        });
        Self { cosines, ..self }
    }

    /// Takes what a file says of each axis, and gives all three in the unit of x. A step that is missing
    /// or senseless is 1. Unless that leaves all three in one unit, there is none.
    pub fn of_axes(axes: [(Option<f64>, Option<&str>); 3]) -> Option<Self> {
        let first = axes[0].1.filter(|unit| !["", "pixel", "pixels"].contains(unit));
        let stated = axes.map(|(step, _)| step.map(f64::abs).filter(|step| step.is_normal()));
        let converted =
            [0, 1, 2].map(|axis| match (axes[axis].1.and_then(known_unit), first.and_then(known_unit)) {
                _ if axes[axis].1 == first => stated[axis],
                (Some((_, from)), Some((_, to))) => stated[axis].map(|step| step * from / to),
                _ => None,
            });
        let unit_of = |sides: &[Option<f64>]| {
            let unit = first.filter(|_| sides.iter().all(Option::is_some))?;
            Some(output::plain(known_unit(unit).map_or(unit, |(name, _)| name)))
        };
        let steps = [0, 1, 2].map(|axis| converted[axis].or(stated[axis]).unwrap_or(1.0));
        let spacing =
            Self { steps, unit: unit_of(&converted), plane_unit: unit_of(&converted[..2]), ..Self::NONE };
        Some(spacing).filter(|spacing| *spacing != Self::NONE)
    }
}
