//! What `interpixel map` prints. The JSON keys and CSV columns are part of the API.

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::Result;
use interpixel::map::TwoMap;
use interpixel::topomap::{NeighbourIndex, Region, TopoMap};
use serde::Serialize;

use crate::measures::real::{Borders, Ruler, Scale};
use crate::measures::totals::{self, BBOX, Total, bbox};
use crate::measures::{Measurer, Measures};
use crate::raster::{Names, Number};
use crate::{output, table};

/// How many regions the summary lists.
const LISTED: usize = 10;

#[derive(Serialize)]
struct Report {
    width: u32,
    height: u32,
    #[serde(flatten)]
    scale: Option<Scale>,
    vertices: u64,
    edges: u64,
    faces: u64,
    linels: u64,
    layout: &'static str,
    /// Of the stored map.
    bytes: usize,
    #[serde(flatten)]
    rows: Option<RowsReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    threshold: Option<Number>,
    regions: Vec<RegionReport>,
    totals: Vec<Total>,
}

/// The least capacity of stacked rows.
#[derive(Serialize)]
struct RowsReport {
    pointels: u32,
    positions: u32,
}

#[derive(Serialize)]
struct RegionReport {
    id: u32,
    label: Option<i128>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    nodata: bool,
    area: u32,
    bbox: [u32; 4],
    centroid: [f64; 2],
    orientation: f64,
    perimeter: u64,
    parent: u32,
    boundaries: usize,
    neighbours: Vec<NeighbourReport>,
    #[serde(flatten)]
    measures: Measures,
}

#[derive(Serialize)]
struct NeighbourReport {
    id: u32,
    length: u32,
    borders: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    real_length: Option<f64>,
}

pub fn print(name: &str, map: &TopoMap<'_>, names: &Names, measurer: &Measurer<'_>) -> Result<()> {
    let (flags, json) = (measurer.flags, measurer.flags.json);
    let totals = totals::named(map.label_totals()?, measurer.pixel_area(), |sample| names.shown(sample));
    if flags.totals && !json {
        return totals::print(&totals, measurer);
    }
    let index = NeighbourIndex::new(map)?;
    let borders = measurer.ruler.as_ref().filter(|_| json).map(|ruler| ruler.borders(map)).transpose()?;
    let describe = |region| describe(map, &index, borders.as_ref(), names, measurer, region);
    if flags.csv {
        let rest =
            ["centroid_x", "centroid_y", "orientation", "perimeter", "parent", "boundaries", "neighbours"];
        let columns = [&["id", "label", "area"][..], &BBOX, &rest, &measurer.columns()].concat();
        let cells = |row: RegionReport| {
            let rest = (
                row.centroid,
                row.orientation,
                row.perimeter,
                row.parent,
                row.boundaries,
                row.neighbours.len(),
            );
            (row.id, row.label, row.area, row.bbox, rest, row.measures.cells())
        };
        return table::print(&columns, map.regions().map(|region| describe(region).map(cells)));
    }
    let mut chosen: Vec<Region> = map.regions().collect();
    if !json {
        chosen.sort_by_key(|&region| Reverse(map.area(region).unwrap_or(0)));
        chosen.truncate(LISTED);
    }
    let cells = map.cell_counts();
    let rows = map
        .tight_spec()
        .rows_capacity()
        .map(|rows| RowsReport { pointels: rows.pointels, positions: rows.positions });
    let report = Report {
        width: map.width(),
        height: map.height(),
        vertices: cells.vertices,
        edges: cells.edges,
        faces: cells.faces,
        linels: map.linel_count(),
        layout: if rows.is_some() { "rows" } else { "matrix" },
        bytes: map.stored_size(),
        rows,
        threshold: names.threshold,
        regions: chosen.into_iter().map(describe).collect::<Result<_>>()?,
        totals,
        scale: measurer.ruler.as_ref().map(Ruler::scale),
    };
    if json { output::print_json(&report) } else { output::print(|out| summarise(out, name, map, &report)) }
}

fn describe(
    map: &TopoMap<'_>,
    index: &NeighbourIndex<Vec<u8>>,
    borders: Option<&Borders>,
    names: &Names,
    measurer: &Measurer<'_>,
    region: Region,
) -> Result<RegionReport> {
    let (rect, moments) = (map.bounding_box(region)?, map.moments(region)?);
    let neighbours: Vec<_> = index
        .neighbours(region)?
        .map(|other| NeighbourReport {
            id: other.region.0,
            length: other.length,
            borders: other.borders,
            real_length: borders.map(|borders| borders.between(region, other.region)),
        })
        .collect();
    Ok(RegionReport {
        id: region.0,
        label: names.shown(map.label(region)?),
        nodata: names.is_nodata(map.label(region)?),
        area: map.area(region)?,
        bbox: bbox(rect),
        centroid: moments.centroid,
        orientation: moments.orientation(),
        perimeter: neighbours.iter().map(|other| u64::from(other.length)).sum(),
        parent: map.parent(region)?.unwrap_or(Region::OUTSIDE).0,
        boundaries: map.boundaries(region)?.count(),
        neighbours,
        measures: measurer.measure(&map.figure(region)?)?,
    })
}

fn summarise(out: &mut dyn Write, name: &str, map: &TopoMap<'_>, report: &Report) -> io::Result<()> {
    let Report { width, height, vertices, edges, faces, linels, layout, bytes, regions, .. } = report;
    let count = map.region_count();
    let enclosed = map.regions().filter(|&region| map.parent(region) != Ok(Some(Region::OUTSIDE))).count();
    let scale = report.scale.as_ref().map_or(String::new(), Scale::to_string);
    writeln!(out, "{name}: {width} x {height} pixels{scale}, {bytes} bytes as {layout}")?;
    writeln!(out, "regions: {count} ({enclosed} enclosed by another)")?;
    writeln!(out, "vertices: {vertices}, edges: {edges}, faces: {faces}, linels: {linels}\n")?;
    writeln!(out, " region       label        area   parent   holes  neighbours  box (x, y, width, height)")?;
    for RegionReport {
        id,
        label,
        nodata,
        area,
        bbox: [x, y, w, h],
        parent,
        boundaries,
        neighbours,
        measures,
        ..
    } in regions
    {
        let label = label.filter(|_| !nodata).map_or("nodata".into(), |label| label.to_string());
        let (holes, neighbours) = (boundaries - 1, neighbours.len());
        writeln!(
            out,
            "{id:>7} {label:>11} {area:>11} {parent:>8} {holes:>7} {neighbours:>11}  {x}, {y}, {w}, {h}{measures}"
        )?;
    }
    match count as usize - regions.len() {
        0 => Ok(()),
        more => writeln!(out, "... and {more} smaller; --json lists all"),
    }
}
