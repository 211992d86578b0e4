//! `interpixel volume`.

mod mesh;
mod report;
mod summary;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use interpixel::gmap::VolumeMap;
use interpixel::image::{Volume, VolumeMut};
use interpixel::topomap::Region;

use self::mesh::Coordinates;
use crate::raster::{Classes, Geometry, Names, Raster, Spacing, step, with_samples};
use crate::read::Reading;
use crate::{progress, write};

type Map = VolumeMap<Vec<u8>>;

/// Smaller volumes are done before a bar could be read.
const LARGE: u64 = 1 << 22;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Find the regions of a label volume, their contacts, cavities and tunnels, and mesh them
    Volume(Args),
}

#[derive(clap::Args)]
pub struct Args {
    /// A label volume, such as an array with axes z, y, x, or - for standard input
    file: PathBuf,
    /// Print every region as JSON instead of a summary
    #[arg(long)]
    json: bool,
    /// Print every region as CSV instead of a summary
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// List the total of each label in the summary or CSV, instead of each region
    #[arg(long)]
    totals: bool,
    /// The sides of a voxel [default: the file's, or 1 1 1]
    #[arg(long, num_args = 3, value_names = ["X", "Y", "Z"], value_parser = step, action = clap::ArgAction::Set)]
    spacing: Option<Vec<f64>>,
    /// Give each region of fewer voxels the background's label
    #[arg(long, value_name = "N", visible_alias = "min-area")]
    min_voxels: Option<u32>,
    /// That label
    #[arg(
        long,
        value_name = "LABEL",
        default_value_t = 0,
        allow_negative_numbers = true,
        requires = "min_voxels"
    )]
    background: i64,
    /// Write the labels, without what --min-voxels drops, as .npy, TIFF, NIfTI or NRRD
    #[arg(long, value_name = "OUT", value_parser = write::volume_path)]
    labels: Option<PathBuf>,
    /// Write each voxel's region number, of 16 or 32 bits, in one of those formats
    #[arg(long, value_name = "OUT", value_parser = write::volume_path)]
    numbers: Option<PathBuf>,
    /// Write the surfaces of the regions as watertight triangle meshes, in PLY or OBJ
    #[arg(long, value_name = "OUT", value_parser = mesh::path)]
    mesh: Option<PathBuf>,
    /// Mesh only these regions, such as 2,5
    #[arg(long, value_name = "IDS", value_delimiter = ',', requires = "mesh")]
    region: Vec<u32>,
    /// Scale the meshes by the spacing
    #[arg(long, requires = "mesh")]
    world: bool,
    /// Put the meshes in the scan's own coordinates, by its affine
    #[arg(long, requires = "mesh", conflicts_with_all = ["world", "spacing"])]
    placed: bool,
    #[command(flatten)]
    classes: Classes,
    #[command(flatten)]
    reading: Reading,
}

/// A volume's regions, with what its file said of them.
struct Scan {
    name: String,
    map: Map,
    names: Names,
    spacing: Option<Spacing>,
}

impl Scan {
    fn spacing(&self) -> &Spacing {
        self.spacing.as_ref().unwrap_or(&Spacing::NONE)
    }
}

impl Args {
    fn coordinates(&self, geometry: &Geometry) -> Result<Coordinates> {
        if self.placed {
            let lack =
                "it does not say where it lies, so --placed cannot apply; --world scales by the spacing";
            return geometry.pose.as_ref().map(Coordinates::placed).context(lack);
        }
        let spacing = if self.world { geometry.spacing.as_ref() } else { Some(&Spacing::NONE) };
        spacing.map(Coordinates::scaled).context("it has no spacing, so --world needs --spacing X Y Z")
    }
}

pub fn run(Command::Volume(args): &Command) -> Result<()> {
    let picture = args.reading.volume(&args.file)?;
    let name = picture.name.clone();
    let source = write::Source::new(&args.file, picture.geometry(args.spacing.as_deref()));
    let spacing = source.geometry.spacing.clone();
    let coordinates = args.coordinates(&source.geometry).with_context(|| name.clone())?;
    let mut raster = args.classes.labels(picture)?;
    if let Some(least) = args.min_voxels {
        drop_dust(&mut raster, least, args.background).with_context(|| name.clone())?;
    }
    let map = build(&raster).with_context(|| name.clone())?;
    let scan = Scan { name, map, names: raster.names.clone(), spacing };
    let meshed =
        args.mesh.as_ref().map(|path| anyhow::Ok((path, chosen(&scan, &args.region)?))).transpose()?;

    if let Some(path) = &args.labels {
        write::labels(path, &raster, &source)?;
    }
    drop(raster);
    if let Some(path) = &args.numbers {
        write::labels(path, &numbers(&scan.map)?, &source)?;
    }
    if let Some((path, regions)) = meshed {
        mesh::save(path, &scan.map, &regions, &coordinates)?;
    }
    match (args.json, args.csv, args.totals) {
        (true, ..) => report::json(&scan),
        (_, true, false) => report::regions_csv(&scan),
        (_, true, true) => report::totals_csv(&scan),
        (_, _, false) => summary::regions(&scan),
        (_, _, true) => summary::totals(&scan),
    }
}

fn drop_dust(raster: &mut Raster, least: u32, background: i64) -> Result<()> {
    let background = raster.admit(background.into());
    let (map, [depth, height, width]) = (build(raster)?, raster.axes()?);
    let gaps = raster
        .names
        .nodata
        .map(|gap| (gap, Vec::from_iter(raster.samples.iter().map(|sample| sample == gap))));
    with_samples!(&mut raster.samples, values => {
        map.drop_dust(least, background, &mut VolumeMut::new(values, width, height, depth)?)?;
        // Missing data is never dust.
        if let Some((gap, marks)) = gaps {
            for (value, _) in values.iter_mut().zip(marks).filter(|&(_, is_gap)| is_gap) {
                *value = gap as _;
            }
        }
    });
    Ok(())
}

fn numbers(map: &Map) -> Result<Raster> {
    let shape @ [depth, height, width] = map.gmap().grid().shape();
    let mut numbers = Raster::for_numbers(&shape, map.region_count());
    with_samples!(&mut numbers.samples, out => map.paint_numbers(&mut VolumeMut::new(out, width, height, depth)?))?;
    Ok(numbers)
}

fn build(raster: &Raster) -> Result<Map> {
    let [depth, height, width] = raster.axes()?;
    let volume = with_samples!(&raster.samples, values => Volume::new(values, width, height, depth))?;
    let bar = bar("finding regions", 1, [width, height, depth]);
    Ok(VolumeMap::with_progress(&volume, |done, total| {
        bar.set_length(total);
        bar.set_position(done);
    })?)
}

fn bar(what: &'static str, total: u64, sides: [u32; 3]) -> ProgressBar {
    let voxels: u64 = sides.map(u64::from).iter().product();
    if voxels < LARGE { ProgressBar::hidden() } else { progress::bar(what, total) }
}

/// The regions to mesh: those that are named, or else all that hold data.
fn chosen(Scan { name, map, names, .. }: &Scan, ids: &[u32]) -> Result<Vec<Region>> {
    let last = map.region_count();
    for id in ids {
        ensure!((1..=last).contains(id), "{name}: there is no region {id}; they go from 1 to {last}");
    }
    let has_data = |region| map.describe(region).is_ok_and(|info| !names.is_nodata(info.label));
    Ok(map
        .regions()
        .filter(|&region| if ids.is_empty() { has_data(region) } else { ids.contains(&region.0) })
        .collect())
}
