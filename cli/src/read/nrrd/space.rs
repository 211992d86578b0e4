//! Where an NRRD's voxels lie, and how large they are.

use super::header::Header;
use crate::output;
use crate::raster::world::{Vector, length};
use crate::raster::{Affine, Geometry, Pose, Space, Spacing};
use crate::read::axes::{Axis, Role};

impl Header {
    /// How many coordinates a point has, if it says.
    fn space_dimension(&self) -> Option<usize> {
        let named = self.get("space").map(|name| if without_time(name) == name { 3 } else { 4 });
        named.or_else(|| self.get("space dimension")?.parse().ok())
    }

    /// Its first three parts, with 0 for any that it lacks. Decimal commas give it too many.
    fn vector(&self, text: &str) -> Option<Vector> {
        let number = |part: &str| part.trim().parse().ok().filter(|part: &f64| part.is_finite());
        let mut parts = text.split(',').map(number).collect::<Option<Vec<_>>>()?;
        let fits = parts.len() <= self.space_dimension().unwrap_or(3);
        parts.resize(3, 0.0);
        parts.try_into().ok().filter(|_| fits)
    }

    /// The spacing is the length of each direction, or else `spacings`.
    pub fn geometry(&self, axes: &[Axis]) -> Geometry {
        let [directions, spacings, units, space_units] =
            ["space directions", "spacings", "units", "space units"].map(|name| self.items(name));
        let places =
            [Role::X, Role::Y, Role::Depth].map(|role| axes.iter().position(|axis| axis.role == role));
        let vectors = places.map(|place| self.vector(directions.get(place?)?));
        let sides = [0, 1, 2].map(|axis| match places[axis] {
            None => (None, None),
            Some(_) if !directions.is_empty() => (vectors[axis].map(length), space_units.first().copied()),
            Some(place) => {
                (spacings.get(place).and_then(|step| step.parse().ok()), units.get(place).copied())
            }
        });
        let mut geometry = Geometry { spacing: Spacing::of_axes(sides), ..Geometry::default() };

        let (field, items) =
            if directions.is_empty() { ("spacings", &spacings) } else { ("space directions", &directions) };
        // NaN is the format's word for unknown.
        let is_read = |step: Option<f64>| step.is_some_and(|step| step.is_normal() || step.is_nan());
        let are_read = (0..3).all(|axis| places[axis].is_none() || is_read(sides[axis].0));
        if !items.is_empty() && (!are_read || items.len() != axes.len()) {
            let text = self.get(field).unwrap_or_default();
            geometry.doubt = Some(format!(
                "its {field}, {text:?}, cannot be read as one for each axis; an unknown side is 1 unless --spacing is given"
            ));
        }

        let origin = self.items("space origin").first().map_or(Some([0.0; 3]), |origin| self.vector(origin));
        let affine = match vectors {
            [Some(x), Some(y), Some(z)] => Affine { origin: origin.unwrap_or_default(), axes: [x, y, z] },
            [Some(x), Some(y), None] if places[2].is_none() => {
                Affine::of_plane(origin.unwrap_or_default(), x, y)
            }
            _ => return geometry,
        };
        if !affine.is_sound() {
            geometry
                .doubt
                .get_or_insert("its space directions span no volume, so sizes follow their lengths".into());
            return geometry;
        }
        geometry.spacing = Some(geometry.spacing.unwrap_or(Spacing::NONE).along(affine.axes));
        let dimension = if self.space_dimension() == Some(2) { 2 } else { 3 };
        let name = self.get("space").map(|name| output::plain(without_time(name)));
        if origin.is_none() {
            geometry.doubt.get_or_insert("its space origin cannot be read, so it has no place".into());
        }
        geometry.pose = origin.map(|_| Pose { affine, space: Space::Nrrd { name, dimension } });
        geometry
    }
}

/// The name of a space's first three coordinates.
fn without_time(name: &str) -> &str {
    match name {
        "RAST" | "LAST" | "LPST" => &name[..3],
        _ => name.trim_end_matches("-time"),
    }
}
