//! `interpixel drt move`.

mod drawing;
mod job;
mod report;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use interpixel::drt::{Keep, Motion};
use interpixel::region::Connectivity;

use self::job::{Job, Outcome, differences};
use crate::raster::{Classes, Raster};
use crate::read::Reading;
use crate::{output, read, write};

#[derive(clap::Args)]
pub struct Args {
    /// A mask, a label image, or - for standard input
    file: PathBuf,
    /// Turn clockwise by this angle, about the centre
    #[arg(long, value_name = "D", default_value_t = 0.0, allow_hyphen_values = true, value_parser = finite)]
    degrees: f64,
    /// Then shift by A pixels to the right, and B down
    #[arg(long, num_args = 2, value_names = ["A", "B"], default_values_t = [0.0, 0.0], allow_negative_numbers = true, value_parser = finite, action = clap::ArgAction::Set)]
    shift: Vec<f64>,
    /// Mend what the motion breaks, or fail and say where
    #[arg(long)]
    keep_topology: bool,
    /// Magnify by a whole factor, or by the least that keeps the topology with few mends
    #[arg(long, value_name = "K|auto", default_value = "1", value_parser = scale)]
    scale: Scale,
    /// Keep the image's width and height, times the scale, and cut off what leaves them
    #[arg(long)]
    keep_size: bool,
    /// Which pixels of a mask's blobs touch. Holes have the other connectivity [default: 8]
    #[arg(long, value_name = "4|8", value_parser = connectivity(), hide_possible_values = true)]
    connectivity: Option<Connectivity>,
    /// Keep a mask's 4-connected regions and their neighbours, as for an image of many labels
    #[arg(long, conflicts_with = "connectivity")]
    regions: bool,
    /// The label that surrounds the image [default: that of --nodata, or 0]
    #[arg(long, value_name = "LABEL", allow_negative_numbers = true)]
    background: Option<i64>,
    #[command(flatten)]
    classes: Classes,
    /// Write the moved image, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
    /// Draw the source, the plain motion with its faults, and the mended pixels
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Print JSON instead of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Auto,
    Fixed(u32),
}

fn scale(text: &str) -> Result<Scale, &'static str> {
    match (text, text.parse()) {
        ("auto", _) => Ok(Scale::Auto),
        (_, Ok(factor @ 1..)) => Ok(Scale::Fixed(factor)),
        _ => Err("expected a whole number from 1, or auto"),
    }
}

fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("expected a finite number")
}

fn connectivity() -> impl TypedValueParser<Value = Connectivity> {
    PossibleValuesParser::new(["4", "8"])
        .map(|text| if text == "4" { Connectivity::Four } else { Connectivity::Eight })
}

impl Args {
    /// An image is a mask if it has at most one label besides the background.
    fn topology(&self, source: &Raster, background: u32) -> Result<Keep> {
        let mut others = source.samples.iter().filter(|&sample| sample != background);
        let is_mask = others.next().is_none_or(|first| others.all(|sample| sample == first));
        Ok(match self.connectivity {
            _ if is_mask && !self.regions => Keep::Blobs(self.connectivity.unwrap_or_default()),
            Some(Connectivity::Eight) => bail!(
                "--connectivity 8 is for a mask, and this has several labels besides the background; \
                 make it one with --threshold T"
            ),
            _ => Keep::Regions,
        })
    }

    fn motion(&self, size: [u32; 2]) -> interpixel::Result<(Motion, [u32; 2])> {
        let (theta, shift) = ((self.degrees % 360.0).to_radians(), [self.shift[0], self.shift[1]]);
        if !self.keep_size {
            return Motion::fitted(size, theta, shift);
        }
        let centre = size.map(|side| f64::from(side - 1) / 2.0);
        Ok((Motion::about(centre, [centre[0] + shift[0], centre[1] + shift[1]], theta)?, size))
    }
}

pub fn run(args: &Args) -> Result<()> {
    ensure!(args.keep_topology || args.scale != Scale::Auto, "--scale auto needs --keep-topology");
    let name = read::name(&args.file);
    let source = args.classes.labels(args.reading.image(&args.file)?)?;
    let job = Job::new(args, source).with_context(|| name.clone())?;
    let kept = args.keep_topology.then(|| job.apply(job.spec)).transpose();
    let kept = kept.map_err(|error| job.explain(args, error)).with_context(|| name.clone())?;
    let spec = kept
        .as_ref()
        .map_or(Ok(job.spec), |kept| job.spec.with_scales(kept.moved.scale, kept.moved.scale))?;
    let plain = job.apply(spec.without_mending()).with_context(|| name.clone())?;
    let mends = kept.as_ref().map_or(Vec::new(), |kept| differences(kept, &plain));
    if let Some(path) = &args.labels {
        write::labels(path, &kept.as_ref().unwrap_or(&plain).raster, &write::Source::unplaced(&args.file))?;
    }
    if let Some(path) = &args.svg {
        output::save(path, |out| drawing::draw(out, &name, &job, &plain, kept.as_ref()))?;
    }
    report::print(args, &name, &job, &plain, mends)
}
