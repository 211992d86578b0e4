//! What `interpixel volume` prints for a program. The JSON keys and CSV columns are part of the API.

use anyhow::Result;
use interpixel::gmap::{VolumeLabelTotal, VolumeMeasures};
use interpixel::image::Cuboid;
use interpixel::topomap::Region;
use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};

use super::Scan;
use crate::{output, table};

#[derive(Serialize)]
struct Report<'a> {
    shape: [u32; 3],
    spacing: [f64; 3],
    unit: Option<&'a str>,
    contacts: u32,
    regions: Regions<'a>,
    totals: Vec<TotalReport>,
}

/// Described one at a time as they are written, since noise can have a hundred million.
struct Regions<'a> {
    scan: &'a Scan,
    measures: VolumeMeasures<Vec<u8>>,
}

#[derive(Serialize)]
struct RegionReport {
    id: u32,
    label: Option<i128>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    nodata: bool,
    voxels: u32,
    real_volume: f64,
    bbox: [u32; 6],
    centroid: [f64; 3],
    area: u64,
    real_area: f64,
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
    real_area: f64,
}

/// Its fields are also the columns of its table.
#[derive(Serialize)]
struct TotalReport {
    label: Option<i128>,
    regions: u32,
    voxels: u32,
    real_volume: f64,
    area: u64,
    bbox: [u32; 6],
}

const BBOX: [&str; 6] = ["x", "y", "z", "width", "height", "depth"];

pub fn bbox(Cuboid { x, y, z, width, height, depth }: Cuboid) -> [u32; 6] {
    [x, y, z, width, height, depth]
}

impl<'a> Regions<'a> {
    fn new(scan: &'a Scan) -> Result<Self> {
        Ok(Self { scan, measures: VolumeMeasures::new(&scan.map, scan.spacing().steps)? })
    }

    fn describe(&self, region: Region) -> interpixel::Result<RegionReport> {
        let Scan { map, names, .. } = self.scan;
        let spacing = self.scan.spacing();
        let (info, measures) = (map.describe(region)?, self.measures.get(region)?);
        let neighbours = map.neighbours(region)?.zip(self.measures.neighbours(region)?);
        Ok(RegionReport {
            id: region.0,
            label: names.shown(info.label),
            nodata: names.is_nodata(info.label),
            voxels: info.voxels,
            real_volume: spacing.volume(info.voxels),
            bbox: bbox(info.bounds),
            centroid: measures.centroid,
            area: info.area,
            real_area: spacing.area(measures.faces),
            cavities: info.cavities,
            tunnels: info.tunnels,
            euler_number: info.euler_number,
            surfaces: info.surfaces,
            neighbours: neighbours
                .map(|(other, real)| NeighbourReport {
                    id: other.region.0,
                    area: other.area,
                    real_area: spacing.area(real.faces),
                })
                .collect(),
        })
    }
}

impl Serialize for Regions<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.scan.map.regions().len()))?;
        for region in self.scan.map.regions() {
            list.serialize_element(&self.describe(region).map_err(S::Error::custom)?)?;
        }
        list.end()
    }
}

fn totals(scan: &Scan) -> Result<impl Iterator<Item = TotalReport>> {
    let describe = |VolumeLabelTotal { label, count, voxels, area, bounds, .. }| TotalReport {
        label: scan.names.shown(label),
        regions: count,
        voxels,
        real_volume: scan.spacing().volume(voxels),
        area,
        bbox: bbox(bounds),
    };
    Ok(scan.map.label_totals()?.into_iter().map(describe))
}

pub fn json(scan: &Scan) -> Result<()> {
    output::print_json(&Report {
        shape: scan.map.gmap().grid().shape(),
        spacing: scan.spacing().steps,
        unit: scan.spacing().unit.as_deref(),
        contacts: scan.map.used().contacts,
        regions: Regions::new(scan)?,
        totals: totals(scan)?.collect(),
    })
}

pub fn regions_csv(scan: &Scan) -> Result<()> {
    let regions = Regions::new(scan)?;
    let columns: [&[&str]; 4] = [
        &["id", "label", "voxels", "real_volume", "area", "real_area"],
        &BBOX,
        &["centroid_x", "centroid_y", "centroid_z"],
        &["cavities", "tunnels", "euler_number", "surfaces", "neighbours"],
    ];
    let row = |region| {
        let row = regions.describe(region)?;
        Ok((
            (row.id, row.label, row.voxels, row.real_volume, row.area, row.real_area),
            row.bbox,
            row.centroid,
            (row.cavities, row.tunnels, row.euler_number, row.surfaces, row.neighbours.len()),
        ))
    };
    table::print(&columns.concat(), scan.map.regions().map(row))
}

pub fn totals_csv(scan: &Scan) -> Result<()> {
    let columns: [&[&str]; 2] = [&["label", "regions", "voxels", "real_volume", "area"], &BBOX];
    table::print(&columns.concat(), totals(scan)?.map(Ok))
}
