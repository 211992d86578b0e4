//! `interpixel drt images`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use interpixel::drt::{Angles, Cursor, Domain, DrtSpec, Motion, Point, Support};
use serde::Serialize;

use super::patience::Patience;
use super::{MotionReport, angles, crossings, transformations, values};
use crate::raster::{Raster, Samples};
use crate::read::Reading;
use crate::{output, progress, read, svg, write};

/// The pixels of all images together. An SVG of them takes some hundred megabytes.
const MOST_PIXELS: f64 = 5e6;

/// Past this many crossings, even counting the images is not done at once.
const MOST_CROSSINGS: f64 = 1e6;

#[derive(clap::Args)]
pub struct Args {
    /// A picture of a few pixels a side, or - for standard input
    file: PathBuf,
    /// The range of angles; 0 360 is the whole circle
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], default_values_t = [0.0, 45.0], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    degrees: Vec<f64>,
    /// Draw the sheet in shades of grey
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Write the sheet with the picture's own values, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
    /// Print each image's motion and mapping as JSON instead of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report {
    width: u32,
    height: u32,
    count: usize,
    images: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    #[serde(flatten)]
    motion: MotionReport,
    mapping: Vec<[i32; 2]>,
}

/// The images, in tiles of one size.
struct Sheet {
    images: Vec<(Motion, Vec<Point>)>,
    /// The place in the plane of each tile's first pixel.
    corner: Point,
    /// A tile's width and height, with the gutter.
    pitch: [usize; 2],
    columns: usize,
}

impl Sheet {
    fn new(width: u32, height: u32, (angles, share): (Angles, f64), patience: Patience) -> Result<Self> {
        let pixels = f64::from(width) * f64::from(height);
        let spec = || DrtSpec::new(Support::grid(width, height)?, Domain::Complete, angles);
        let countable = crossings(width, height) * share <= MOST_CROSSINGS && pixels <= 1e4;
        let count = if countable {
            spec()?.count()?.space.vertices as f64
        } else {
            // However narrow the range, it starts with a DRT for each two pixels.
            (transformations(width, height) * share).max(pixels * pixels)
        };
        patience.allow(count * pixels, MOST_PIXELS, |all| {
            format!("{width} x {height} pixels give about {count:.1e} images, with {all} pixels")
        })?;
        let (mut cursor, mut images) = (Cursor::new(&spec()?)?, Vec::new());
        let bar = progress::bar("listing", count as u64);
        while cursor.advance() {
            images.push((cursor.motion()?, cursor.mapping()?.collect::<Vec<_>>()));
            bar.inc(1);
        }
        let reach = |along: fn(&Point) -> i32| {
            let values = images.iter().flat_map(|image| &image.1).map(along);
            values.fold((0, 0), |(least, greatest), value| (value.min(least), value.max(greatest)))
        };
        let ((left, right), (top, bottom)) = (reach(|point| point.x), reach(|point| point.y));
        let (pitch, columns) =
            ([right - left + 2, bottom - top + 2].map(|side| side as usize), (images.len() - 1).isqrt() + 1);
        Ok(Self { images, corner: Point::new(left, top), pitch, columns })
    }

    fn size(&self) -> [usize; 2] {
        [self.columns * self.pitch[0] - 1, self.images.len().div_ceil(self.columns) * self.pitch[1] - 1]
    }

    /// The sheet's pixel for a place in one image.
    fn place(&self, image: usize, point: Point) -> [usize; 2] {
        let (x, y) = ((point.x - self.corner.x) as usize, (point.y - self.corner.y) as usize);
        [image % self.columns * self.pitch[0] + x, image / self.columns * self.pitch[1] + y]
    }

    /// Of two pixels that land together, the later stays. The rest of the sheet is sample 0.
    fn raster(&self, picture: &Raster) -> Raster {
        let ([width, height], values) = (self.size(), picture.samples.iter().collect::<Vec<_>>());
        let mut sheet = vec![0; width * height];
        for (image, (_, mapping)) in self.images.iter().enumerate() {
            for (&point, &value) in mapping.iter().zip(&values) {
                let [x, y] = self.place(image, point);
                sheet[y * width + x] = value;
            }
        }
        let samples = Samples::narrowest(values.iter().copied().max().unwrap_or(0), sheet.into_iter());
        Raster { shape: vec![height, width], samples, ..picture.clone() }
    }

    fn draw(&self, out: &mut dyn Write, title: &str, grey: &Raster) -> Result<()> {
        let (least, greatest) = (grey.labels().min().unwrap_or(0), grey.labels().max().unwrap_or(0));
        let shades: Vec<_> =
            grey.labels().map(|value| (value - least) * 255 / (greatest - least).max(1)).collect();
        let ([width, height], [across, down]) = (self.size(), self.pitch.map(|side| side - 1));
        svg::begin(out, title, width as f64, height as f64)?;
        for (image, (Motion { a, b, theta }, mapping)) in self.images.iter().enumerate() {
            let [x, y] = self.place(image, self.corner);
            write!(out, r#"<g shape-rendering="crispEdges"><title>a = {a}, b = {b}, θ = {theta}</title>"#)?;
            write!(out, r##"<path fill="#cfe3f5" d="M{x} {y}h{across}v{down}h-{across}z"/>"##)?;
            for (&point, shade) in mapping.iter().zip(&shades) {
                let [x, y] = self.place(image, point);
                write!(out, r##"<path fill="#{:06x}" d="M{x} {y}h1v1h-1z"/>"##, shade * 0x01_01_01)?;
            }
            writeln!(out, "</g>")?;
        }
        svg::end(out)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let (range, name) = (angles(&args.degrees)?, read::name(&args.file));
    let picture = values(&args.reading, &args.file)?;
    let [height, width] = picture.axes().with_context(|| name.clone())?;
    let sheet = Sheet::new(width, height, range, args.patience).with_context(|| name.clone())?;
    if let Some(path) = &args.labels {
        write::labels(path, &sheet.raster(&picture), &write::Source::unplaced(&args.file))?;
    }
    if let Some(path) = &args.svg {
        let grey = picture.into_grey().with_context(|| name.clone())?;
        output::save(path, |out| sheet.draw(out, &name, &grey))?;
    }
    let count = sheet.images.len();
    if args.json {
        let entry = |(motion, mapping): &(Motion, Vec<Point>)| Entry {
            motion: (*motion).into(),
            mapping: mapping.iter().map(|point| [point.x, point.y]).collect(),
        };
        let images: Vec<_> = sheet.images.iter().map(entry).collect();
        return output::print_json(&Report { width, height, count, images });
    }
    output::print(|out| {
        writeln!(
            out,
            "{name}: {width} x {height}, {count} images from {}° to {}°",
            args.degrees[0], args.degrees[1]
        )?;
        if args.svg.is_none() && args.labels.is_none() {
            writeln!(out, "Add --svg OUT or --labels OUT to draw them.")?;
        }
        Ok(())
    })
}
