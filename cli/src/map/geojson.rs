//! Regions as GeoJSON polygons, in pixel coordinates.

use std::io::Write;

use anyhow::Result;
use interpixel::topomap::{Polygons, Region, Ring, TopoMap};
use serde::Serialize;

use crate::raster::Names;

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature {
    properties: Properties,
    geometry: Polygon,
}

#[derive(Serialize)]
struct Properties {
    id: u32,
    label: i128,
    area: u32,
    parent: u32,
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Polygon {
    coordinates: Vec<Vec<[u32; 2]>>,
}

/// Parses the argument of `--simplify`.
pub fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&tolerance| tolerance >= 0.0).ok_or("expected a distance of 0 or more")
}

/// Writes feature by feature, so that only one polygon is ever expanded.
pub fn write(out: &mut dyn Write, map: &TopoMap<'_>, names: &Names, tolerance: Option<f64>) -> Result<()> {
    let mut polygons = Polygons::new(map)?;
    if let Some(tolerance) = tolerance {
        polygons.simplify(tolerance)?;
    }
    let closed =
        |ring: Ring<'_>| ring.points().chain(ring.points().take(1)).map(|point| [point.x, point.y]).collect();
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    for region in map.regions() {
        let (label, parent) =
            (names.label(map.label(region)?), map.parent(region)?.unwrap_or(Region::OUTSIDE).0);
        let properties = Properties { id: region.0, label, area: map.area(region)?, parent };
        let geometry = Polygon { coordinates: polygons.rings(region)?.map(closed).collect() };
        writeln!(out, "{}", if region.0 == 1 { "" } else { "," })?;
        serde_json::to_writer(&mut *out, &Feature { properties, geometry })?;
    }
    Ok(writeln!(out, "\n]}}")?)
}
