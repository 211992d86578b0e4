//! What `interpixel volume` prints. The JSON keys are part of the API.

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::Result;
use interpixel::image::Cuboid;
use interpixel::topomap::Region;
use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};

use super::Map;
use crate::output;
use crate::raster::Names;

/// How many regions the summary lists.
const LISTED: usize = 10;

#[derive(Serialize)]
struct Report<'a> {
    shape: [u32; 3],
    contacts: u32,
    regions: Regions<'a>,
}

/// Described one at a time as they are written, since noise can have a hundred million.
#[derive(Clone, Copy)]
struct Regions<'a> {
    map: &'a Map,
    names: &'a Names,
}

#[derive(Serialize)]
struct RegionReport {
    id: u32,
    label: i128,
    voxels: u32,
    bbox: [u32; 6],
    area: u64,
    cavities: u32,
    tunnels: u32,
    euler_number: i64,
    surfaces: u32,
    neighbours: Vec<NeighbourReport>,
}

#[derive(Serialize)]
struct NeighbourReport {
    id: u32,
    area: u64,
}

impl Regions<'_> {
    fn describe(&self, region: Region) -> interpixel::Result<RegionReport> {
        let (info, neighbours) = (self.map.describe(region)?, self.map.neighbours(region)?);
        let Cuboid { x, y, z, width, height, depth } = info.bounds;
        Ok(RegionReport {
            id: region.0,
            label: self.names.label(info.label),
            voxels: info.voxels,
            bbox: [x, y, z, width, height, depth],
            area: info.area,
            cavities: info.cavities,
            tunnels: info.tunnels,
            euler_number: info.euler_number,
            surfaces: info.surfaces,
            neighbours: neighbours
                .map(|other| NeighbourReport { id: other.region.0, area: other.area })
                .collect(),
        })
    }
}

impl Serialize for Regions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.map.regions().len()))?;
        for region in self.map.regions() {
            list.serialize_element(&self.describe(region).map_err(S::Error::custom)?)?;
        }
        list.end()
    }
}

pub fn print(name: &str, map: &Map, names: &Names, json: bool) -> Result<()> {
    let (shape, contacts) = (map.gmap().grid().shape(), map.used().contacts);
    let report = Report { shape, contacts, regions: Regions { map, names } };
    if json {
        return output::print_json(&report);
    }
    let mut largest: Vec<Region> = map.regions().collect();
    largest.sort_by_cached_key(|&region| Reverse(map.describe(region).map_or(0, |info| info.voxels)));
    let listed = largest.iter().take(LISTED).map(|&region| report.regions.describe(region));
    let listed = listed.collect::<Result<Vec<_>, _>>()?;
    output::print(|out| summarise(out, name, &report, &listed))
}

fn summarise(
    out: &mut dyn Write,
    name: &str,
    report: &Report<'_>,
    listed: &[RegionReport],
) -> io::Result<()> {
    let ([depth, height, width], count) = (report.shape, report.regions.map.regions().len());
    writeln!(out, "{name}: {width} x {height} x {depth} voxels")?;
    writeln!(out, "regions: {count}, contacts: {}\n", report.contacts)?;
    writeln!(
        out,
        " region       label      voxels  cavities   tunnels  neighbours  box (x, y, z, width, height, depth)"
    )?;
    for RegionReport { id, label, voxels, bbox, cavities, tunnels, neighbours, .. } in listed {
        let (neighbours, bbox) = (neighbours.len(), bbox.map(|value| value.to_string()).join(", "));
        writeln!(
            out,
            "{id:>7} {label:>11} {voxels:>11} {cavities:>9} {tunnels:>9} {neighbours:>11}  {bbox}"
        )?;
    }
    if count > listed.len() {
        writeln!(out, "... and {} smaller; --json lists all", count - listed.len())?;
    }
    Ok(())
}
