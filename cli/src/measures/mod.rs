//! What `blobs` and `map` measure alike. The JSON keys and CSV columns are part of the API.

mod intensity;
pub mod real;
pub mod totals;

use std::path::PathBuf;

use anyhow::Result;
use interpixel::region::{Ellipse, Point, RotatedRect, Shape};
use interpixel::topomap::{Chain, Figure, TopoMap};
use serde::Serialize;

use self::intensity::{IntensityReport, SecondImage};
use self::real::{RealShape, Ruler, Size};
use crate::raster::{Nodata, Number, Spacing, step};
use crate::read::Reading;
use crate::{output, write};

const HEADING: &str = "Measures";

#[derive(clap::Args)]
pub struct Flags {
    /// Print them all as JSON instead of a summary
    #[arg(long)]
    pub json: bool,
    /// Print them all as CSV instead of a summary
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// List the total of each label in the summary or CSV instead
    #[arg(long)]
    pub totals: bool,
    /// Write each pixel's number, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    pub numbers: Option<PathBuf>,
    /// The sides of a pixel, for real areas and lengths [default: the file's]
    #[arg(long, num_args = 2, value_names = ["X", "Y"], value_parser = step, action = clap::ArgAction::Set)]
    #[arg(conflicts_with = "world", help_heading = HEADING)]
    pub spacing: Option<Vec<f64>>,
    /// The Euclidean perimeter, circularity, hull, solidity, least rectangle and ellipse
    #[arg(long, help_heading = HEADING)]
    shape: bool,
    /// In JSON, the outer contour and those of the holes, through the centres of pixels
    #[arg(long, value_name = "POINTS", num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    #[arg(requires = "json", help_heading = HEADING)]
    contours: Option<Points>,
    #[command(flatten)]
    second: intensity::Flags,
}

impl Flags {
    fn warn_of_idle(&self) {
        if self.contours.is_some() && !self.json {
            output::warn_idle("--contours", "without --json");
        }
        for (flag, is_given) in [("--shape", self.shape), ("--intensity", self.second.intensity.is_some())] {
            if is_given && self.totals && !self.json {
                output::warn_idle(flag, "in a table of --totals");
            }
        }
    }
}

/// What the measures need to know of the first image, beside its map.
pub struct Subject<'a> {
    pub reading: &'a Reading,
    pub nodata: Option<Nodata>,
    pub spacing: Option<Spacing>,
    /// A sample whose regions do not count.
    pub background: Option<u32>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Points {
    /// Every pixel, as OpenCV's CHAIN_APPROX_NONE
    All,
    /// Only where it turns, as CHAIN_APPROX_SIMPLE
    Turns,
}

/// Takes the measures that the flags ask for.
pub struct Measurer<'a> {
    pub flags: &'a Flags,
    map: TopoMap<'a>,
    pub ruler: Option<Ruler>,
    second: Option<SecondImage>,
}

#[derive(Serialize)]
pub struct Measures {
    #[serde(flatten)]
    size: Option<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<ShapeReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    intensity: Option<IntensityReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contours: Option<Vec<Vec<[u32; 2]>>>,
}

#[derive(Serialize)]
struct ShapeReport {
    perimeter: f64,
    circularity: f64,
    solidity: f64,
    hull_area: f64,
    rectangle: Turned,
    ellipse: Turned,
    hull: Vec<[u32; 2]>,
    #[serde(flatten)]
    real: Option<RealShape>,
}

#[derive(Serialize)]
struct Turned {
    centre: [f64; 2],
    length: f64,
    width: f64,
    angle: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    corners: Option<[[f64; 2]; 4]>,
}

fn pairs(points: impl IntoIterator<Item = Point>) -> Vec<[u32; 2]> {
    points.into_iter().map(|point| [point.x, point.y]).collect()
}

fn shape_of(figure: &Figure<'_>, ruler: Option<&Ruler>) -> Result<ShapeReport> {
    let Shape { perimeter, circularity, solidity, hull_area, rectangle, ellipse, .. } = figure.shape()?;
    let RotatedRect { centre, length, width, angle, corners, .. } = rectangle;
    let rectangle = Turned { centre, length, width, angle, corners: Some(corners) };
    let Ellipse { centre, length, width, angle, .. } = ellipse;
    let ellipse = Turned { centre, length, width, angle, corners: None };
    let hull = pairs(figure.hull()?);
    let real = ruler.map(|ruler| ruler.shape(figure, perimeter, &hull, hull_area));
    Ok(ShapeReport { perimeter, circularity, solidity, hull_area, rectangle, ellipse, hull, real })
}

impl<'a> Measurer<'a> {
    pub fn new(flags: &'a Flags, map: &TopoMap<'a>, subject: Subject<'_>) -> Result<Self> {
        flags.warn_of_idle();
        let second = flags.second.read(map, &subject)?;
        Ok(Self { flags, map: *map, ruler: subject.spacing.map(Ruler::new), second })
    }

    pub fn pixel_area(&self) -> Option<f64> {
        self.ruler.as_ref().map(Ruler::pixel_area)
    }

    pub fn measure(&self, figure: &Figure<'_>) -> Result<Measures> {
        let chain = self.flags.contours.map(|points| match points {
            Points::All => Chain::All,
            Points::Turns => Chain::Turns,
        });
        Ok(Measures {
            size: self.ruler.as_ref().map(|ruler| ruler.size(&self.map, figure)).transpose()?,
            shape: self.flags.shape.then(|| shape_of(figure, self.ruler.as_ref())).transpose()?,
            intensity: self.second.as_ref().map(|second| second.under(figure)),
            contours: chain
                .map(|chain| figure.contours().map(|contour| pairs(contour.points(chain))).collect()),
        })
    }

    /// The names of [`Measures::cells`].
    pub fn columns(&self) -> Vec<&'static str> {
        let shape = "euclidean_perimeter circularity solidity hull_area rectangle_length rectangle_width \
                     rectangle_angle ellipse_length ellipse_width";
        let intensity = "intensity_least intensity_greatest intensity_mean intensity_variance";
        let real_shape = "real_euclidean_perimeter real_hull_area real_rectangle_length real_rectangle_width \
                          real_ellipse_length real_ellipse_width";
        let wanted = [
            (self.flags.shape, shape),
            (self.second.is_some(), intensity),
            (self.ruler.is_some(), "real_area real_perimeter"),
            (self.ruler.is_some() && self.flags.shape, real_shape),
        ];
        wanted.into_iter().filter(|names| names.0).flat_map(|names| names.1.split_whitespace()).collect()
    }
}

impl Measures {
    /// For a line of CSV.
    pub fn cells(&self) -> Vec<Option<Number>> {
        let real = |value: f64| Some(Number::Real(value));
        let shape = self.shape.iter().flat_map(|shape| {
            let ShapeReport { perimeter, circularity, solidity, hull_area, rectangle, ellipse, .. } = shape;
            let sides = [rectangle.length, rectangle.width, rectangle.angle, ellipse.length, ellipse.width];
            [*perimeter, *circularity, *solidity, *hull_area].into_iter().chain(sides).map(real)
        });
        let intensity = self.intensity.iter().flat_map(|under| {
            [under.least, under.greatest, under.mean.map(Number::Real), under.variance.map(Number::Real)]
        });
        let size = self.size.iter().flat_map(|size| [size.real_area, size.real_perimeter].map(real));
        let real_shape = self.shape.iter().flat_map(|shape| &shape.real).flat_map(|shape| {
            let rest =
                [shape.real_hull_area].into_iter().chain(shape.real_rectangle).chain(shape.real_ellipse);
            [shape.real_perimeter.map(Number::Real)].into_iter().chain(rest.map(real))
        });
        shape.chain(intensity).chain(size).chain(real_shape).collect()
    }
}

/// For the end of a line in a summary.
impl std::fmt::Display for Measures {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some(Size { real_area, .. }) = self.size {
            write!(out, "; real area {}", real_area as f32)?;
        }
        if let Some(ShapeReport { circularity, solidity, .. }) = &self.shape {
            write!(out, "; circularity {circularity:.2}, solidity {solidity:.2}")?;
        }
        match &self.intensity {
            Some(IntensityReport {
                least: Some(least), greatest: Some(greatest), mean: Some(mean), ..
            }) => {
                write!(out, "; intensity {least} to {greatest}, mean {mean:.3}")
            }
            Some(_) => write!(out, "; no intensity"),
            None => Ok(()),
        }
    }
}
