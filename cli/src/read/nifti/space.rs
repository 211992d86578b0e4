//! Where a NIfTI's voxels lie, and how large they are.

use super::header::{Header, UNITS, decimal};
use crate::raster::world::length;
use crate::raster::{Affine, Geometry, Pose, Space, Spacing};

/// By more than this share, the sides that two fields give are not the same.
const TOLERANCE: f64 = 1e-3;

impl Header {
    /// The spacing is `pixdim`, at the affine's angles if the two agree.
    pub(super) fn geometry(&self) -> Geometry {
        let code = self.magic().map_or(0, |_| self.get(self.version.xyzt_units, 0) as usize & 7);
        let unit = UNITS.get(code.wrapping_sub(1)).copied();
        let spacing = Spacing::of_axes(
            [1, 2, 3].map(|axis| (Some(decimal(self.get(self.version.pixdim, axis))), unit)),
        );
        let steps = spacing.as_ref().unwrap_or(&Spacing::NONE).steps;
        let mut geometry = Geometry { spacing, pose: self.pose(steps), ..Geometry::default() };
        let Some(Pose { affine, .. }) = geometry.pose else { return geometry };

        let sides = affine.axes.map(length);
        let rank = (self.get(self.version.dim, 0) as usize).min(3);
        if (0..rank).all(|axis| (sides[axis] / steps[axis] - 1.0).abs() <= TOLERANCE) {
            geometry.spacing = Some(geometry.spacing.unwrap_or(Spacing::NONE).along(affine.axes));
        } else {
            let [stated, placed] =
                [steps, sides].map(|sides| sides.map(|side| (side as f32).to_string()).join(" x "));
            geometry.doubt = Some(format!(
                "its pixdim says that a voxel is {stated}, but its affine says {placed}; \
                 sizes follow pixdim unless --spacing is given"
            ));
        }
        geometry
    }

    /// By the sform, or else by the qform. Analyze has neither.
    fn pose(&self, steps: [f64; 3]) -> Option<Pose> {
        self.magic()?;
        let [qform_code, sform_code] = [0, 1].map(|index| self.get(self.version.qform_code, index) as i16);
        let qform =
            Some((qform_code, self.qform(steps))).filter(|(code, qform)| *code > 0 && qform.is_sound());
        let sform = Some((sform_code, self.sform())).filter(|(code, sform)| *code > 0 && sform.is_sound());
        let (sform_code, affine) = sform.or(qform)?;
        Some(Pose { affine, space: Space::Nifti { sform_code, qform } })
    }

    fn sform(&self) -> Affine {
        let column =
            |column: usize| [0, 1, 2].map(|row| self.get(self.version.quatern, 6 + 4 * row + column));
        Affine { origin: column(3), axes: [0, 1, 2].map(column) }
    }

    fn qform(&self, steps: [f64; 3]) -> Affine {
        let [b, c, d, origin @ ..] = [0, 1, 2, 3, 4, 5].map(|index| self.get(self.version.quatern, index));
        // As in the standard's own code, what rounding leaves of a half turn is none.
        let rest = 1.0 - b * b - c * c - d * d;
        let a = if rest < 1e-7 { 0.0 } else { rest.sqrt() };
        let turned = [
            [a * a + b * b - c * c - d * d, 2.0 * (b * c + a * d), 2.0 * (b * d - a * c)],
            [2.0 * (b * c - a * d), a * a + c * c - b * b - d * d, 2.0 * (c * d + a * b)],
            [2.0 * (b * d + a * c), 2.0 * (c * d - a * b), a * a + d * d - b * b - c * c],
        ];
        let is_mirrored = self.get(self.version.pixdim, 0) < 0.0;
        let steps = [steps[0], steps[1], if is_mirrored { -steps[2] } else { steps[2] }];
        Affine { origin, axes: [0, 1, 2].map(|axis| turned[axis].map(|part| part * steps[axis])) }
    }
}
