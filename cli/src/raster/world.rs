//! Where pixels and voxels lie.

use super::Spacing;

/// Takes pointels to a raster's own coordinates.
#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    /// Of pointel (0, 0).
    pub origin: [f64; 2],
    /// One pixel to the right.
    pub across: [f64; 2],
    /// One pixel down.
    pub down: [f64; 2],
    pub crs: Option<Crs>,
    pub unit: Option<&'static str>,
    pub keys: GeoKeys,
}

/// A coordinate reference system.
#[derive(Clone, Debug, PartialEq)]
pub enum Crs {
    Epsg(u16),
    /// That of this code, but in another unit than the code's.
    Rescaled(u16),
    /// One that the file defines for itself, under this name.
    Custom(String),
}

/// The three tags in which a GeoTIFF defines its CRS, as they are stored.
#[derive(Clone, Debug, PartialEq)]
pub struct GeoKeys {
    pub directory: Vec<u16>,
    pub doubles: Vec<f64>,
    pub texts: Vec<u8>,
    /// Whether they say that a tie point is the centre of a pixel, and not its corner.
    pub ties_centres: bool,
}

impl Placement {
    pub fn apply(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] + x * self.across[axis] + y * self.down[axis])
    }

    /// The area of a pixel. It is negative if the placement mirrors, as it does where north is up.
    pub fn determinant(&self) -> f64 {
        self.across[0] * self.down[1] - self.across[1] * self.down[0]
    }

    pub fn spacing(&self) -> Spacing {
        let [across, down] = [self.across, self.down].map(|[x, y]| [x, y, 0.0]);
        let axes = [across, down, [0.0, 0.0, 1.0]];
        let plane_unit = self.unit.map(str::to_owned);
        Spacing { steps: axes.map(length), plane_unit, ..Spacing::NONE }.along(axes)
    }
}

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn length([x, y, z]: Vector) -> f64 {
    x.hypot(y).hypot(z)
}

/// Takes the indices of a voxel to its centre, in a scan's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Affine {
    pub origin: Vector,
    /// One voxel along x, y and z.
    pub axes: [Vector; 3],
}

impl Affine {
    /// For a lone slice, which is taken to be 1 thick.
    pub fn of_plane(origin: Vector, across: Vector, down: Vector) -> Self {
        let normal = cross(across, down);
        Self { origin, axes: [across, down, normal.map(|part| part / length(normal))] }
    }

    pub fn apply(&self, index: Vector) -> Vector {
        [0, 1, 2].map(|part| self.origin[part] + dot(index, self.axes.map(|axis| axis[part])))
    }

    /// The volume of a voxel. It is negative if the affine mirrors.
    pub fn determinant(&self) -> f64 {
        dot(cross(self.axes[0], self.axes[1]), self.axes[2])
    }

    pub fn is_sound(&self) -> bool {
        self.determinant().is_normal() && self.origin.iter().all(|part| part.is_finite())
    }

    /// Multiplies each of the scan's coordinates by a factor.
    pub fn scaled(&self, factors: Vector) -> Self {
        let scale = |vector: Vector| [0, 1, 2].map(|part| vector[part] * factors[part]);
        Self { origin: scale(self.origin), axes: self.axes.map(scale) }
    }
}

/// Where a scan lies.
#[derive(Clone, Debug, PartialEq)]
pub struct Pose {
    pub affine: Affine,
    pub space: Space,
}

/// What a scan's coordinates mean.
#[derive(Clone, Debug, PartialEq)]
pub enum Space {
    /// They grow to the right, front and top. A NIfTI has two affines, each with a code for what it aligns to.
    Nifti { sform_code: i16, qform: Option<(i16, Affine)> },
    /// As an NRRD's `space` names them, if it does.
    Nrrd { name: Option<String>, dimension: usize },
}

impl Space {
    /// The anatomical directions in which the coordinates grow, if they are known.
    pub fn letters(&self) -> Option<&'static str> {
        let Self::Nrrd { name, .. } = self else { return Some("RAS") };
        match name.as_deref()?.to_ascii_lowercase().as_str() {
            "ras" | "right-anterior-superior" => Some("RAS"),
            "las" | "left-anterior-superior" => Some("LAS"),
            "lps" | "left-posterior-superior" => Some("LPS"),
            _ => None,
        }
    }
}

impl Pose {
    /// Changes each of its affines alike.
    pub fn change(&mut self, change: impl Fn(&mut Affine)) {
        change(&mut self.affine);
        if let Space::Nifti { qform: Some((_, qform)), .. } = &mut self.space {
            change(qform);
        }
    }
}

/// All that a file says of sizes and places.
#[derive(Clone, Debug, Default)]
pub struct Geometry {
    pub placement: Option<Placement>,
    pub pose: Option<Pose>,
    pub spacing: Option<Spacing>,
    /// Why that spacing may be wrong, or is missing.
    pub doubt: Option<String>,
    /// Whether the file has a z axis, even if only of one slice.
    pub has_depth: bool,
}

impl Geometry {
    /// For when x, y and z are what these axes were.
    pub fn reorder(&mut self, order: [usize; 3]) {
        if let Some(spacing) = &mut self.spacing {
            spacing.steps = order.map(|axis| spacing.steps[axis]);
            spacing.cosines = order.map(|axis| spacing.cosines[axis]);
            if order[2] != 2 {
                spacing.plane_unit = spacing.unit.clone();
            }
        }
        if let Some(pose) = &mut self.pose {
            pose.change(|affine| affine.axes = order.map(|axis| affine.axes[axis]));
        }
    }

    /// Takes the sides that `--spacing` gives, in place of the file's.
    pub fn respace(&mut self, given: Option<&[f64]>) {
        let Some(given) = given else { return };
        let mut spacing = Spacing::NONE;
        spacing.steps[..given.len()].copy_from_slice(given);
        self.spacing = Some(spacing);
        self.doubt = None;
    }

    /// The spacing, if it says anything of an image's pixels.
    pub fn pixel_spacing(&self) -> Option<Spacing> {
        self.spacing.clone().or_else(|| self.placement.as_ref().map(Placement::spacing))
    }
}
