//! The outlines that `--geojson` and `--svg` write, and the flags that shape them.

use std::path::PathBuf;

use anyhow::Result;
use interpixel::topomap::{Polygons, TopoMap};

use crate::raster::{Picture, Placement};

/// The flags that write outlines. A subcommand's `--svg` joins it.
pub const DRAWN: &str = "drawn";

#[derive(clap::Args)]
#[group(id = "outlines")]
#[command(group = clap::ArgGroup::new(DRAWN).multiple(true))]
pub struct Flags {
    /// Write each as a polygon, by default in pixel coordinates
    #[arg(long, value_name = "OUT", group = DRAWN)]
    pub geojson: Option<PathBuf>,
    /// Simplify the polygons and the drawing to within T pixels, keeping shared borders shared
    #[arg(long, value_name = "T", requires = DRAWN, value_parser = tolerance)]
    simplify: Option<f64>,
    /// Write the polygons in a GeoTIFF's own coordinates
    #[arg(long, requires = "geojson")]
    pub world: bool,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&tolerance| tolerance >= 0.0).ok_or("expected a distance of 0 or more")
}

pub type Outlines = Polygons<Vec<u8>>;

impl Flags {
    /// Where the polygons are to be placed, if anywhere.
    pub fn placement(&self, picture: &Picture) -> Result<Option<Placement>> {
        self.world.then(|| picture.placement()).transpose()
    }

    pub fn trace(&self, map: &TopoMap<'_>) -> Result<Outlines> {
        let mut polygons = Polygons::new(map)?;
        if let Some(tolerance) = self.simplify {
            polygons.simplify(tolerance)?;
        }
        Ok(polygons)
    }

    /// For a drawing, which otherwise follows the map itself.
    pub fn simplified(&self, map: &TopoMap<'_>) -> Result<Option<Outlines>> {
        self.simplify.map(|_| self.trace(map)).transpose()
    }
}
