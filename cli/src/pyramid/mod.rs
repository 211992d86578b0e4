//! `interpixel segment`, `interpixel pyramid` and `interpixel unfold`.

mod colours;
mod encoded;
mod report;
mod segment;

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use interpixel::image::PixelType;
use interpixel::pyramid::{Level, MergeRule, Threshold};
use interpixel::topomap::MapBuf;

use crate::raster::Raster;
use crate::{output, progress, read, svg, write};
use encoded::{Encoded, Encoding};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Divide a photograph into a number of regions
    Segment(segment::Args),
    /// Merge greys by a growing threshold, level by level. That suits flat artwork; for photographs, see `segment`
    Pyramid(BuildArgs),
    /// Read one level of a stored pyramid
    Unfold(UnfoldArgs),
}

#[derive(clap::Args)]
pub struct BuildArgs {
    /// A photograph of 8 or 16 bits, or - for standard input
    file: PathBuf,
    /// How the levels are held
    #[arg(long, value_enum, default_value = "compact")]
    encoding: Encoding,
    /// Level 1 joins neighbours whose greys differ by less than T; `auto` scales 5 to the image's range [default: 5]
    #[arg(long, value_name = "T", value_parser = first_threshold)]
    threshold: Option<FirstThreshold>,
    /// Each next threshold is this share of the last, rounded up
    #[arg(long, value_name = "PERCENT", default_value_t = 200, value_parser = clap::value_parser!(u32).range(101..))]
    growth: u32,
    /// Stop at level K, even if several regions are left
    #[arg(long, value_name = "K")]
    levels: Option<u32>,
    /// Print the levels as JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Store the pyramid
    #[arg(short, long, value_name = "FILE.ipx")]
    output: Option<PathBuf>,
    /// Draw the levels above the base side by side
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    reading: read::Reading,
}

#[derive(Clone, Copy)]
enum FirstThreshold {
    Auto,
    Given(u32),
}

fn first_threshold(text: &str) -> Result<FirstThreshold, &'static str> {
    match text.parse() {
        Ok(first @ 1..) => Ok(FirstThreshold::Given(first)),
        _ if text == "auto" => Ok(FirstThreshold::Auto),
        _ => Err("expected a whole number from 1, or auto"),
    }
}

#[derive(clap::Args)]
pub struct UnfoldArgs {
    /// A stored pyramid of either encoding, or - for standard input
    file: PathBuf,
    /// The level, from 0 for the base
    #[arg(long, value_name = "K")]
    level: u32,
    /// Write the level's region numbers, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
    /// Print the level's size as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(command: &Command) -> Result<()> {
    match command {
        Command::Segment(args) => segment::run(args),
        Command::Pyramid(args) => build(args),
        Command::Unfold(args) => unfold(args),
    }
}

fn build(args: &BuildArgs) -> Result<()> {
    let picture = args.reading.image(&args.file)?;
    let name = picture.name.clone();
    let mut pyramid = by_threshold(&name, picture.grey()?, args).with_context(|| name.clone())?;
    if let Some(path) = &args.output {
        output::save(path, |out| Ok(out.write_all(pyramid.seal())?))?;
    }
    if let Some(path) = &args.svg {
        output::save(path, |out| draw(out, &name, &pyramid))?;
    }
    report::print(&name, &pyramid, args.json)
}

fn by_threshold(name: &str, grey: Raster, args: &BuildArgs) -> Result<Encoded> {
    let image = grey.image()?;
    ensure!(
        grey.names.are_samples() && image.pixel_type() != PixelType::U32,
        "a pyramid needs greys from 0 to 65535"
    );
    let (default, scaled) = (Threshold::default().first(), || Threshold::scaled_to(&image).first());
    if args.threshold.is_none() && image.pixel_type() != PixelType::U8 && scaled() > 2 * default {
        let advice = format!("--threshold auto would choose {}, and save time and memory", scaled());
        output::warn(name, &format!("the default threshold of {default} suits 8 bits; {advice}"));
    }
    let first = match args.threshold {
        None => default,
        Some(FirstThreshold::Auto) => scaled(),
        Some(FirstThreshold::Given(first)) => first,
    };
    let threshold = Threshold::new(first, args.growth)?;
    let levels = threshold.levels(image.pixel_type()).min(args.levels.unwrap_or(u32::MAX));
    Encoded::segment(args.encoding, &image, MergeRule::Threshold(threshold), levels)
}

fn draw(out: &mut dyn Write, name: &str, pyramid: &Encoded) -> Result<()> {
    let ([width, height], top) = (pyramid.dimensions().map(f64::from), pyramid.top());
    let levels = top.min(1)..=top;
    let (count, pitch) = (top.max(1), width * 1.05);
    let caption = (width / 14.0).max(height / 40.0);
    let dot = svg::begin(out, name, pitch * f64::from(count - 1) + width, height + 1.5 * caption)?;
    let bar = progress::bar("drawing", count.into());
    for (place, level) in (0..).zip(levels) {
        let map = MapBuf::new(&pyramid.regions(Level(level))?.image()?)?;
        let map = map.view();
        writeln!(out, r#"<g transform="translate({:.3})">"#, pitch * f64::from(place))?;
        // A region keeps the colour of its first pixel from level to level.
        svg::regions(out, &map, None, dot, |region| {
            let first = map.first_pixel(region)?;
            Ok(svg::colour(first.y * map.width() + first.x))
        })?;
        let (baseline, regions) = (height + 1.2 * caption, map.region_count());
        write!(out, r#"<text y="{baseline:.3}" font-size="{caption:.3}" font-family="sans-serif">"#)?;
        writeln!(out, "level {level}: {regions}</text></g>")?;
        bar.inc(1);
    }
    svg::end(out)
}

fn unfold(args: &UnfoldArgs) -> Result<()> {
    let (name, level) = (read::name(&args.file), Level(args.level));
    let pyramid = open(&args.file).with_context(|| name.clone())?;
    let row = report::Row::new(&pyramid, level).with_context(|| name.clone())?;
    if let Some(path) = &args.labels {
        write::labels(
            path,
            &pyramid.regions(level).with_context(|| name.clone())?,
            &write::Source::unplaced(&args.file),
        )?;
    }
    report::print_level(&name, &row, args.json)
}

fn open(path: &Path) -> Result<Encoded> {
    let mut bytes = Vec::new();
    read::Source::open(path)?.stream.read_to_end(&mut bytes)?;
    Encoded::open(bytes)
}
