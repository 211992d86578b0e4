//! `interpixel blobs`.

mod found;
mod nesting;
mod report;
mod shapes;

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Context, Result};
use interpixel::blob::{self, Blob, Options};
use interpixel::image::{Classifier, ImageMut, Rect};
use interpixel::region::Connectivity;
use interpixel::topomap::MapBuf;

use found::{Found, Listed};
pub use nesting::{Report as NestReport, typed_pattern};

use crate::geojson::Collection;
use crate::measures::{self, Measurer, Subject};
use crate::raster::{Classes, Names, Raster, Samples, with_samples};
use crate::read::{self, Reading};
use crate::{outlines, output, write};

#[derive(clap::Args)]
pub struct Args {
    /// A picture, or labels in which 0 is the background, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    classes: Classes,
    /// With 8, pixels that share only a corner touch
    #[arg(long, value_name = "4|8", default_value = "8", value_parser = connectivity)]
    connectivity: Connectivity,
    /// Drop each blob of fewer pixels
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_area: u32,
    /// Drop each blob that touches the frame
    #[arg(long)]
    clear_border: bool,
    #[command(flatten)]
    nesting: nesting::Flags,
    /// Draw each blob with its box and its centroid, and each marker with its pattern and its direction
    #[arg(long, value_name = "OUT", group = outlines::DRAWN)]
    svg: Option<PathBuf>,
    #[command(flatten)]
    outlines: outlines::Flags,
    #[command(flatten)]
    measures: measures::Flags,
    #[command(flatten)]
    reading: Reading,
}

fn connectivity(text: &str) -> Result<Connectivity, &'static str> {
    match text {
        "4" => Ok(Connectivity::Four),
        "8" => Ok(Connectivity::Eight),
        _ => Err("expected 4 or 8"),
    }
}

fn touches_frame(blob: &Blob, frame_width: u32, frame_height: u32) -> bool {
    let Rect { x, y, width, height } = blob.bounds;
    x == 0 || y == 0 || x + width == frame_width || y + height == frame_height
}

/// Where samples are ranks, the first may be no background, so each class is one more.
fn lift(names: &Names) -> u32 {
    (!names.are_samples()).into()
}

pub fn run(args: &Args) -> Result<()> {
    let name = &read::name(&args.file);
    let picture = args.reading.image(&args.file)?;
    let placement = args.outlines.placement(&picture)?;
    let source = write::Source::new(&args.file, picture.geometry(args.measures.spacing.as_deref()));
    let mut raster = args.classes.labels(picture)?;
    let listed = find(&mut raster, args).with_context(|| name.clone())?;
    if args.classes.are_values() && is_photograph(&listed.blobs, raster.shape.iter().product()) {
        output::warn(
            name,
            "each value is a class of its own; for a photograph, try --threshold otsu or --range",
        );
    }
    let built = MapBuf::new(&raster.image()?).with_context(|| name.clone())?;
    let map = built.view();
    let found = Found::new(name, map, &listed, &raster.names, args.connectivity)?;
    let spacing = source.geometry.pixel_spacing();
    let subject =
        Subject { reading: &args.reading, nodata: args.classes.nodata, spacing, background: Some(0) };
    let measurer = Measurer::new(&args.measures, &map, subject)?;
    if let Some(path) = &args.measures.numbers {
        write::labels(path, &listed.numbers, &source)?;
    }
    if let Some(path) = &args.outlines.geojson {
        output::save(path, |out| {
            let polygons = args.outlines.trace(&map)?;
            shapes::features(
                Collection::begin(out, polygons, placement.as_ref(), measurer.pixel_area())?,
                &found,
            )
        })?;
    }
    if let Some(path) = &args.svg {
        output::save(path, |out| shapes::draw(out, &found, args.outlines.simplified(&map)?.as_ref()))?;
    }
    report::print(&found, &measurer)
}

/// Whether these look like the greys of a photograph. A mask has few labels, and numbered dots have a
/// label each on a wide background.
fn is_photograph(blobs: &[Blob], pixels: usize) -> bool {
    if blobs.len() <= pixels / 8 + 1000 {
        return false;
    }
    let labels = HashSet::<u32>::from_iter(blobs.iter().map(|blob| blob.label)).len();
    let covered: usize = blobs.iter().map(|blob| blob.area as usize).sum();
    labels > 8 && (blobs.len() > 2 * labels || covered > pixels / 2)
}

/// Leaves the raster with the classes of what is listed, on a background of 0.
fn find(raster: &mut Raster, args: &Args) -> Result<Listed> {
    let names = &raster.names;
    if !names.are_samples() || names.nodata.is_some() {
        let is_background = |sample| names.label(sample) == 0 || names.is_nodata(sample);
        let classes =
            raster.samples.iter().map(|sample| if is_background(sample) { 0 } else { sample + lift(names) });
        raster.samples = Samples::U32(classes.collect());
    }
    let options = &Options::new().with_connectivity(args.connectivity).with_min_area(args.min_area);
    let [height, width] = raster.axes()?;
    let mut listed = if let Some(least) = args.nesting.least() {
        let (blobs, nests) = args.nesting.find(raster, &options.with_nesting(least))?;
        let class = raster.samples.iter().find(|&class| class != 0).unwrap_or(1);
        let hole_class = blobs.iter().any(|blob| blob.label == 0).then(|| nesting::hole_class(class));
        Listed {
            numbers: nesting::number(raster, &blobs, args.connectivity)?,
            blobs,
            nests: Some(nests),
            hole_class,
        }
    } else {
        let (frame, as_is) = (raster.image()?.into(), Classifier::labels());
        let blobs = blob::find(&frame, &as_is, options)?;
        let mut numbers = Raster::for_numbers(&[height, width], blobs.len() as u32);
        with_samples!(&mut numbers.samples, out => blob::number(&frame, &as_is, options, &mut ImageMut::new(out, width, height)?))?;
        Listed { blobs, numbers, nests: None, hole_class: None }
    };
    if args.clear_border {
        retain(&mut listed, |blob| !touches_frame(blob, width, height));
    }
    with_samples!(&mut raster.samples, classes => {
        for (class, number) in classes.iter_mut().zip(listed.numbers.samples.iter()) {
            if number == 0 || *class == 0 {
                *class = listed.hole_class.filter(|_| number != 0).unwrap_or(0) as _;
            }
        }
    });
    Ok(listed)
}

/// Keeps some of the blobs, and numbers them anew.
fn retain(Listed { blobs, numbers, nests, .. }: &mut Listed, is_kept: impl Fn(&Blob) -> bool) {
    let (mut renumbered, mut count) = (vec![0u32], 0);
    blobs.retain(|blob| {
        let is_kept = is_kept(blob);
        count += u32::from(is_kept);
        renumbered.push(if is_kept { count } else { 0 });
        is_kept
    });
    let mut ids = renumbered[1..].iter();
    nests.iter_mut().for_each(|nests| nests.retain(|_| ids.next() != Some(&0)));
    let kept = numbers.samples.iter().map(|number| renumbered[number as usize]);
    numbers.samples = Samples::narrowest(count.max(u16::MAX.into()), kept);
}
