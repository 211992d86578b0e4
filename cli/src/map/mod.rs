//! `interpixel map`.

mod report;

use std::path::PathBuf;

use anyhow::{Context, Result};
use interpixel::image::ImageMut;
use interpixel::topomap::{MapBuf, Paint, TopoMap};

use crate::raster::{Names, Raster, Samples, Tone, with_samples};
use crate::{output, read, svg, write};

#[derive(clap::Args)]
pub struct Args {
    /// A label image (PNG, PBM, PGM, PPM or .npy), or - for standard input
    file: PathBuf,
    /// Read a photograph, and label 1 what is brighter than T and 0 the rest
    #[arg(long, value_name = "T", allow_negative_numbers = true, conflicts_with = "bands")]
    threshold: Option<i64>,
    /// Read a photograph, and label it by K equal bands of brightness
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    bands: Option<u32>,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
pub struct Options {
    /// Print every region as JSON instead of a summary
    #[arg(long)]
    json: bool,
    /// Draw regions, borders and vertices
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Write the labels back from the map, as .npy or PNG
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let (name, raster) = (read::name(&args.file), read::raster(&args.file)?);
    let labels = match (args.threshold, args.bands) {
        (Some(threshold), _) => raster.thresholded(threshold),
        (_, Some(bands)) => raster.banded(bands),
        _ => Ok(raster),
    };
    run_on(&name, labels.with_context(|| name.clone())?, &args.options)
}

pub fn run_on(name: &str, raster: Raster, options: &Options) -> Result<()> {
    let built = raster.image().and_then(|image| Ok(MapBuf::new(&image)?)).with_context(|| name.to_owned())?;
    let (map, names) = (built.view(), raster.names);
    if let Some(path) = &options.labels {
        write::labels(path, &painted(&map, &names)?)?;
    }
    if let Some(path) = &options.svg {
        output::save(path, |out| {
            let dot = svg::begin(out, name, map.width().into(), map.height().into())?;
            svg::regions(out, &map, dot, |region| Ok(svg::colour(map.label(region)?)))?;
            svg::vertices(out, &map, dot)?;
            svg::end(out)
        })?;
    }
    report::print(name, &map, &names, options.json)
}

fn painted(map: &TopoMap<'_>, names: &Names) -> Result<Raster> {
    let (width, height) = (map.width(), map.height());
    let greatest = map.regions().flat_map(|region| map.label(region)).max().unwrap_or(0);
    let mut samples = Samples::narrowest(greatest, std::iter::repeat_n(0, width as usize * height as usize));
    with_samples!(&mut samples, values => map.paint(Paint::Labels, &mut ImageMut::new(values, width, height)?))?;
    Ok(Raster {
        shape: vec![height as usize, width as usize],
        samples,
        names: names.clone(),
        tone: Tone::Grey { white: None },
    })
}
