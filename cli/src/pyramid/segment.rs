//! `interpixel segment`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use interpixel::Error;
use interpixel::image::Image;
use interpixel::pyramid::MergeTree;
use interpixel::topomap::MapBuf;
use serde::Serialize;

use super::colours;
use super::encoded::{Encoded, Encoding, painted};
use crate::geojson::Collection;
use crate::raster::{Names, Photograph, Placement, Raster};
use crate::read::Reading;
use crate::{outlines, output, progress, svg, write};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("cut").required(true))]
pub struct Args {
    /// A grey or colour photograph, or - for standard input
    file: PathBuf,
    /// Divide it into just so many regions
    #[arg(long, value_name = "N", group = "cut", allow_negative_numbers = true)]
    regions: Option<u32>,
    /// Or stop at this cost of a merge, where 16 more is twice as dear
    #[arg(long, value_name = "C", group = "cut")]
    cost: Option<u32>,
    /// Start from the regions of this label image
    #[arg(long, value_name = "FILE")]
    superpixels: Option<PathBuf>,
    /// Write the region numbers, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
    /// Paint each region its mean colour, as PNG
    #[arg(long, value_name = "OUT.png", value_parser = colours::png_path)]
    means: Option<PathBuf>,
    /// Draw the regions in their mean colours, with their borders
    #[arg(long, value_name = "OUT", group = outlines::DRAWN)]
    svg: Option<PathBuf>,
    #[command(flatten)]
    outlines: outlines::Flags,
    /// Store a pyramid that has this cut as a level
    #[arg(short, long, value_name = "FILE.ipx")]
    output: Option<PathBuf>,
    /// How its levels are held
    #[arg(long, value_enum, default_value = "compact", requires = "output")]
    encoding: Encoding,
    /// The regions of its other levels [default: N doubled and halved, from a 64th of the pixels to 1]
    #[arg(long, value_name = "N,...", value_delimiter = ',', requires = "output")]
    keep: Option<Vec<u32>>,
    /// Print the cut as JSON instead of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report {
    width: u32,
    height: u32,
    regions: u32,
    cost: u32,
    /// The level of the stored pyramid that is the cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
    /// The regions of all its levels, from the base up.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    levels: Vec<u32>,
}

pub fn run(args: &Args) -> Result<()> {
    let picture = args.reading.image(&args.file)?;
    let (name, placement) = (picture.name.clone(), args.outlines.placement(&picture)?);
    let mut source = write::Source::new(&args.file, picture.facts.geometry.clone());
    source.files.extend(args.superpixels.clone());
    let photograph = picture.photograph()?;
    let (width, height) = (photograph.width, photograph.height);
    let mut tree = merge(args, &photograph).with_context(|| name.clone())?;
    let regions = args.regions.unwrap_or_else(|| tree.regions_at_cost(args.cost.unwrap_or(0)));
    let patches = tree.regions_at_cost(0);
    if patches < regions && regions < width * height {
        let what = if args.superpixels.is_some() { "superpixels" } else { "patches of one colour" };
        output::warn(
            &name,
            &format!("there are only {patches} {what}, so further regions are split off arbitrarily"),
        );
    }
    let mut report =
        Report { width, height, regions, cost: tree.cost(regions)?, level: None, levels: vec![] };

    let labels = painted([width, height], regions, |canvas| tree.paint(regions, canvas))?;
    write_cut(args, &name, photograph, labels, &source, placement.as_ref())?;

    if let Some(path) = &args.output {
        report.levels = levels(regions, width * height, args.keep.as_deref());
        report.level = report.levels.iter().position(|&count| count == regions);
        store(path, args.encoding, &mut tree, &report.levels[1..])?;
    }
    if args.json {
        return output::print_json(&report);
    }
    output::print(|out| {
        writeln!(out, "{name}: {width} x {height}, regions {regions}, cost {}", report.cost)?;
        report
            .level
            .map_or(Ok(()), |level| writeln!(out, "That is level {level} of the stored {:?}.", report.levels))
    })
}

/// Refuses a wrong count before the long work.
fn merge(args: &Args, photograph: &Photograph) -> Result<MergeTree<Vec<u8>>> {
    let most = photograph.width.saturating_mul(photograph.height);
    for &given in args.regions.iter().chain(args.keep.iter().flatten()) {
        ensure!((1..=most).contains(&given), "{}, its pixels", Error::InvalidRegionCount { given, most });
    }
    let superpixels = args
        .superpixels
        .as_ref()
        .map(|path| {
            args.reading
                .second_image(path, None, [photograph.height, photograph.width])
                .map_err(first_only)?
                .labels()
        })
        .transpose()?;
    let mut photo = colours::view(photograph)?;
    if let Some(labels) = &superpixels {
        photo = photo.with_superpixels(labels.image()?).context("the superpixels have another size")?;
    }
    let bar = progress::bar("merging", 100);
    Ok(MergeTree::with_progress(&photo, |percent| bar.set_position(percent.into()))?)
}

fn first_only(error: anyhow::Error) -> anyhow::Error {
    match format!("{error:#}") {
        message if message.contains("--channel") => {
            anyhow!("{message} (--channel is for the photograph only)")
        }
        _ => error,
    }
}

/// It takes the pictures, so that they are gone before a pyramid needs the memory.
fn write_cut(
    args: &Args,
    name: &str,
    photograph: Photograph,
    labels: Raster,
    source: &write::Source,
    placement: Option<&Placement>,
) -> Result<()> {
    if let Some(path) = &args.labels {
        write::labels(path, &labels, source)?;
    }
    let means = (args.means.is_some() || args.svg.is_some())
        .then(|| colours::means(&photograph, &labels.image()?))
        .transpose()?;
    if let (Some(path), Some(means)) = (&args.means, &means) {
        output::save(path, |out| colours::write_png(out, means))?;
    }
    if args.svg.is_none() && args.outlines.geojson.is_none() {
        return Ok(());
    }
    let map = MapBuf::new(&labels.image()?)?;
    let map = map.view();
    if let Some(path) = &args.outlines.geojson {
        let pixel_area = source.geometry.pixel_spacing().map(|spacing| spacing.face(2));
        output::save(path, |out| {
            Collection::begin(out, args.outlines.trace(&map)?, placement, pixel_area)?
                .of_regions(&map, &Names::default())
        })?;
    }
    if let (Some(path), Some(means)) = (&args.svg, &means) {
        output::save(path, |out| {
            let (dot, colour) =
                (svg::begin(out, name, map.width().into(), map.height().into())?, colours::css(means));
            svg::regions(out, &map, args.outlines.simplified(&map)?.as_ref(), dot, |region| {
                Ok(colour(map.first_pixel(region)?))
            })?;
            svg::end(out)
        })?;
    }
    Ok(())
}

/// The regions of each level to store, from the base up.
fn levels(regions: u32, pixels: u32, keep: Option<&[u32]>) -> Vec<u32> {
    let finer =
        (1..32).map_while(|shift| regions.checked_mul(1 << shift).filter(|&count| count <= pixels / 64));
    let coarser = (1..32).map(|shift| regions.div_ceil(1 << shift));
    let mut levels = keep.map_or_else(|| finer.chain(coarser).collect(), <[u32]>::to_vec);
    levels.extend([pixels, regions]);
    levels.sort_unstable_by(|a, b| b.cmp(a));
    levels.dedup();
    levels
}

fn store(path: &Path, encoding: Encoding, tree: &mut MergeTree<Vec<u8>>, cuts: &[u32]) -> Result<()> {
    let (width, height) = (tree.spec().width(), tree.spec().height());
    // The rule needs no greys, and pages that are never written take no memory.
    let blank = vec![0u8; width as usize * height as usize];
    let bar = progress::bar("storing", 1);
    bar.tick();
    let mut pyramid =
        Encoded::segment(encoding, &Image::new(&blank, width, height)?, tree.rule(cuts)?, cuts.len() as u32)?;
    output::save(path, |out| Ok(out.write_all(pyramid.seal())?))
}
