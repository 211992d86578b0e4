//! Areas and lengths in the unit of an image's spacing.

use std::collections::HashMap;

use anyhow::Result;
use interpixel::topomap::{Figure, Pointel, Polygons, Region, TopoMap};
use serde::Serialize;

use crate::raster::Spacing;

/// Sides that differ by less than this share make a square.
const SQUARE: f64 = 1e-3;

/// The keys that a report has at its top if the spacing is known.
#[derive(Serialize)]
pub struct Scale {
    spacing: [f64; 2],
    unit: Option<String>,
}

impl std::fmt::Display for Scale {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // A step that was once a fraction has more digits than meaning.
        let [x, y] = self.spacing.map(|step| step as f32);
        write!(out, " of {x} x {y}")?;
        self.unit.iter().try_for_each(|unit| write!(out, " {unit}"))
    }
}

#[derive(Serialize)]
pub struct Size {
    pub real_area: f64,
    /// Along the sides of pixels, as `perimeter` is.
    pub real_perimeter: f64,
}

#[derive(Serialize)]
pub struct RealShape {
    /// The Euclidean one, which is known only for square pixels.
    pub real_perimeter: Option<f64>,
    pub real_hull_area: f64,
    /// Each is a length and a width.
    pub real_rectangle: [f64; 2],
    pub real_ellipse: [f64; 2],
}

/// Measures by a pixel's sides.
pub struct Ruler {
    spacing: Spacing,
}

/// The real length that each two regions share, by their numbers with the lower first.
pub struct Borders(HashMap<[u32; 2], f64>);

impl Borders {
    pub fn between(&self, one: Region, other: Region) -> f64 {
        self.0.get(&[one.0.min(other.0), one.0.max(other.0)]).copied().unwrap_or(0.0)
    }
}

impl Ruler {
    pub fn new(spacing: Spacing) -> Self {
        Self { spacing }
    }

    pub fn scale(&self) -> Scale {
        Scale {
            spacing: [self.spacing.steps[0], self.spacing.steps[1]],
            unit: self.spacing.plane_unit.clone(),
        }
    }

    pub fn pixel_area(&self) -> f64 {
        self.spacing.face(2)
    }

    /// Of a line along the sides of pixels.
    fn length(&self, points: impl Iterator<Item = Pointel> + Clone) -> f64 {
        let (mut across, mut down) = (0u64, 0u64);
        for (from, to) in points.clone().zip(points.skip(1)) {
            across += u64::from(from.x.abs_diff(to.x));
            down += u64::from(from.y.abs_diff(to.y));
        }
        across as f64 * self.spacing.steps[0] + down as f64 * self.spacing.steps[1]
    }

    pub fn borders(&self, map: &TopoMap<'_>) -> Result<Borders> {
        let (polygons, mut lengths) = (Polygons::new(map)?, HashMap::new());
        for number in 0..polygons.counts().polylines {
            let line = polygons.polyline(number)?;
            *lengths.entry([line.right.0, line.left.0]).or_default() += self.length(line.points());
        }
        Ok(Borders(lengths))
    }

    pub fn size(&self, map: &TopoMap<'_>, figure: &Figure<'_>) -> Result<Size> {
        let mut real_perimeter = 0.0;
        for region in figure.regions() {
            for boundary in map.boundaries(region)? {
                real_perimeter += self.length(boundary.contour().chain(boundary.contour().take(1)));
            }
        }
        Ok(Size { real_area: f64::from(figure.area()) * self.pixel_area(), real_perimeter })
    }

    /// Takes a vector of pixels to true lengths at right angles.
    fn real(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let ([across, down, _], cosine) = (self.spacing.steps, self.spacing.cosines[2]);
        [x * across + y * down * cosine, y * down * (1.0 - cosine * cosine).sqrt()]
    }

    pub fn shape(&self, figure: &Figure<'_>, perimeter: f64, hull: &[[u32; 2]], hull_area: f64) -> RealShape {
        let [across, down, _] = self.spacing.steps;
        let is_square = (across / down - 1.0).abs() < SQUARE && self.spacing.cosines[2].abs() < SQUARE;

        let mut moments = figure.moments();
        let [left, right] =
            [[moments.xx, moments.xy], [moments.xy, moments.yy]].map(|column| self.real(column));
        [moments.xx, moments.xy] = self.real([left[0], right[0]]);
        moments.yy = self.real([left[1], right[1]])[1];
        let ellipse = moments.ellipse();
        RealShape {
            real_perimeter: is_square.then(|| perimeter * (across + down) / 2.0),
            real_hull_area: hull_area * self.pixel_area(),
            real_rectangle: least_rectangle(&Vec::from_iter(
                hull.iter().map(|point| self.real(point.map(f64::from))),
            )),
            real_ellipse: [ellipse.length, ellipse.width],
        }
    }
}

/// Its length and width. One of its sides lies along one of the hull's.
fn least_rectangle(hull: &[[f64; 2]]) -> [f64; 2] {
    let extent = |[dx, dy]: [f64; 2]| {
        let along = hull.iter().map(|[x, y]| x * dx + y * dy);
        (along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)) / dx.hypot(dy)
    };
    let sides = hull.iter().zip(hull.iter().cycle().skip(1)).filter(|(from, to)| from != to);
    let rectangles = sides.map(|(from, to)| {
        [[to[0] - from[0], to[1] - from[1]], [from[1] - to[1], to[0] - from[0]]].map(extent)
    });
    let [one, other] = rectangles.min_by(|a, b| (a[0] * a[1]).total_cmp(&(b[0] * b[1]))).unwrap_or_default();
    [one.max(other), one.min(other)]
}
