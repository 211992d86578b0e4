//! `interpixel map`.

mod report;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use interpixel::image::{Classifier, ImageMut};
use interpixel::topomap::{Edit, Layout, MapBuf, Paint, TopoMap};

use crate::geojson::Collection;
use crate::measures::{self, Measurer, Subject};
use crate::raster::{Classes, Geometry, Names, Nodata, Placement, Raster, Samples, Tone, with_samples};
use crate::read::{Reading, Wanted};
use crate::{outlines, output, read, svg, write};

#[derive(clap::Args)]
pub struct Args {
    /// A label image, a stored map, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    classes: Classes,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
pub struct Options {
    /// How to hold the map [default: matrix, or that of a stored map]
    #[arg(long)]
    layout: Option<LayoutName>,
    /// Absorb each region of fewer pixels into the neighbour with the longest border
    #[arg(long, value_name = "N")]
    min_area: Option<u32>,
    /// Give each region of fewer pixels a neighbour's label as the rows stream, as firmware would
    #[arg(long, value_name = "N")]
    despeckle: Option<u32>,
    /// Store the map
    #[arg(short, long, value_name = "FILE.ipx")]
    output: Option<PathBuf>,
    /// Draw regions, borders and vertices
    #[arg(long, value_name = "OUT", group = outlines::DRAWN)]
    svg: Option<PathBuf>,
    /// Write the labels back from the map, as .npy, PNG, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::labels_path)]
    labels: Option<PathBuf>,
    #[command(flatten)]
    outlines: outlines::Flags,
    #[command(flatten)]
    measures: measures::Flags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LayoutName {
    /// Three bits for every pointel
    Matrix,
    /// Stacked rows: bits only for pointels on a boundary
    Rows,
}

impl Options {
    fn layout(&self, default: Layout) -> Layout {
        match self.layout {
            Some(LayoutName::Matrix) => Layout::Matrix,
            Some(LayoutName::Rows) => Layout::Rows,
            None => default,
        }
    }
}

/// What a map does not hold of the file that it came from.
struct Origin<'a> {
    name: &'a str,
    names: Names,
    source: write::Source,
    /// Whether the file is a stored map, which a new one may replace.
    is_stored: bool,
    /// If the polygons are to be placed.
    placement: Option<Placement>,
    reading: &'a Reading,
    nodata: Option<Nodata>,
}

impl<'a> Origin<'a> {
    /// For a map of which nothing else is known.
    fn bare(name: &'a str, reading: &'a Reading, options: &Options) -> Self {
        let mut geometry = Geometry::default();
        geometry.respace(options.measures.spacing.as_deref());
        let source = write::Source { files: Vec::new(), geometry };
        Self {
            name,
            names: Names::default(),
            source,
            is_stored: false,
            placement: None,
            reading,
            nodata: None,
        }
    }
}

pub fn run(args: &Args) -> Result<()> {
    let (name, options) = (read::name(&args.file), &args.options);
    let named = || name.clone();
    let mut origin = Origin { nodata: args.classes.nodata, ..Origin::bare(&name, &args.reading, options) };
    origin.source.files.push(args.file.clone());
    let mut source = read::Source::open(&args.file).with_context(named)?;
    if let Some(bytes) = source.stored().with_context(named)? {
        let origin = Origin { names: stored_names(args).with_context(named)?, is_stored: true, ..origin };
        let map = TopoMap::open(&bytes).with_context(named)?;
        let layout = options.layout(map.layout());
        let despeckle = |_| build(&name, &painted(&map, &origin.names)?, layout, options);
        let despeckled = options.despeckle.map(despeckle).transpose()?;
        return edit_and_write(&origin, despeckled.as_ref().map_or(map, MapBuf::view), layout, options);
    }
    let picture = source.decode(&args.reading, Wanted::Image).with_context(named)?;
    origin.placement = options.outlines.placement(&picture)?;
    origin.source.geometry = picture.geometry(options.measures.spacing.as_deref());
    run_on(origin, args.classes.labels(picture)?, options)
}

pub fn run_on_demo(scene: Raster, options: &Options) -> Result<()> {
    ensure!(!options.outlines.world, "the scene has no placement, so --world does not apply");
    run_on(Origin::bare("demo", &Reading::default(), options), scene, options)
}

/// A stored map has its labels, and nothing else of its picture.
fn stored_names(Args { classes, options, reading, .. }: &Args) -> Result<Names> {
    ensure!(
        classes.are_values(),
        "a stored map is no photograph, so --threshold, --bands, --range, --open and --close do not apply"
    );
    ensure!(!options.outlines.world, "a stored map has no placement, so --world needs the GeoTIFF");
    ensure!(*reading == Reading::default(), "a stored map has no parts to choose from");
    Ok(match classes.nodata {
        Some(Nodata::Auto) => bail!("a stored map names no nodata value; give it, as in --nodata 255"),
        Some(Nodata::Value(value)) => Names::default().with_nodata(Some(value)),
        None => Names::default(),
    })
}

fn run_on(origin: Origin<'_>, raster: Raster, options: &Options) -> Result<()> {
    let layout = options.layout(Layout::Matrix);
    let built = build(origin.name, &raster, layout, options)?;
    drop(raster.samples);
    edit_and_write(&Origin { names: raster.names, ..origin }, built.view(), layout, options)
}

fn build(name: &str, raster: &Raster, layout: Layout, options: &Options) -> Result<MapBuf<Vec<u8>>> {
    let built = raster.image().and_then(|image| match options.despeckle {
        Some(_) if raster.names.nodata.is_some() => {
            bail!("--despeckle would mix data and nodata; use --min-area")
        }
        Some(least) => Ok(MapBuf::from_frame(&image.into(), &Classifier::labels(), least, layout)?),
        None => Ok(MapBuf::with_layout(&image, layout)?),
    });
    built.with_context(|| name.to_owned())
}

fn edit_and_write(origin: &Origin<'_>, map: TopoMap<'_>, layout: Layout, options: &Options) -> Result<()> {
    let &Origin { name, ref names, ref source, reading, nodata, .. } = origin;
    let edited = options.min_area.map(|min_area| {
        let edit =
            names.nodata.map_or(Edit::Absorb(min_area), |nodata| Edit::AbsorbExcept { min_area, nodata });
        let mut copy = MapBuf::convert(&map, Layout::Matrix)?;
        copy.edit(edit).map(|()| copy)
    });
    let edited = edited.transpose()?;
    let map = edited.as_ref().map_or(map, MapBuf::view);
    let converted = (map.layout() != layout).then(|| MapBuf::convert(&map, layout)).transpose()?;
    let map = converted.as_ref().map_or(map, MapBuf::view);
    let subject =
        Subject { reading, nodata, spacing: source.geometry.pixel_spacing(), background: names.nodata };
    let measurer = Measurer::new(&options.measures, &map, subject)?;

    if let Some(path) = &options.output {
        ensure!(
            names.are_samples(),
            "{name}: a stored map holds labels from 0 to {}, and some here lie outside that",
            u32::MAX
        );
        let own = if origin.is_stored { &source.files[..] } else { &[] };
        output::save_over(path, own, |out| Ok(out.write_all(&map.store()?)?))?;
    }
    if let Some(path) = &options.labels {
        write::labels(path, &painted(&map, names)?, source)?;
    }
    if let Some(path) = &options.measures.numbers {
        let (width, height) = (map.width(), map.height());
        let mut numbers = Raster::for_numbers(&[height, width], map.region_count());
        with_samples!(&mut numbers.samples, out => map.paint(Paint::Regions, &mut ImageMut::new(out, width, height)?))?;
        write::labels(path, &numbers, source)?;
    }
    if let Some(path) = &options.outlines.geojson {
        output::save(path, |out| {
            let polygons = options.outlines.trace(&map)?;
            Collection::begin(out, polygons, origin.placement.as_ref(), measurer.pixel_area())?
                .of_regions(&map, names)
        })?;
    }
    if let Some(path) = &options.svg {
        output::save(path, |out| {
            let dot = svg::begin(out, name, map.width().into(), map.height().into())?;
            svg::regions(out, &map, options.outlines.simplified(&map)?.as_ref(), dot, |region| {
                let label = map.label(region)?;
                Ok(if names.is_nodata(label) { "none".into() } else { svg::colour(label) })
            })?;
            svg::vertices(out, &map, dot)?;
            svg::end(out)
        })?;
    }
    report::print(name, &map, names, &measurer)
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
