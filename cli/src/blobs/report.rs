//! What `interpixel blobs` prints. The JSON keys and CSV columns are part of the API.

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;

use super::{Found, nesting};
use crate::measures::real::{Ruler, Scale};
use crate::measures::totals::{self, BBOX, Total, bbox};
use crate::measures::{Measurer, Measures};
use crate::raster::Number;
use crate::{output, table};

/// How many blobs the summary lists.
const LISTED: usize = 10;

#[derive(Serialize)]
struct Report {
    width: u32,
    height: u32,
    #[serde(flatten)]
    scale: Option<Scale>,
    #[serde(skip_serializing_if = "Option::is_none")]
    threshold: Option<Number>,
    blobs: Vec<BlobReport>,
    totals: Vec<Total>,
}

#[derive(Serialize)]
struct BlobReport {
    id: u32,
    label: Option<i128>,
    area: u32,
    first: [u32; 2],
    bbox: [u32; 4],
    centroid: [f64; 2],
    orientation: f64,
    /// The variance of x, the covariance, and the variance of y.
    moments: [f64; 3],
    perimeter: u64,
    holes: u32,
    parent: u32,
    touches_frame: bool,
    #[serde(flatten)]
    measures: Measures,
    #[serde(flatten)]
    nest: Option<nesting::Report>,
}

fn describe(found: &Found<'_>, measurer: &Measurer<'_>, id: u32) -> Result<BlobReport> {
    let blob = &found.blobs[id as usize - 1];
    let (figure, parent) = found.figure(id)?;
    let moments = blob.moments();
    Ok(BlobReport {
        id,
        label: found.label(blob.label),
        area: blob.area,
        first: [blob.first.x, blob.first.y],
        bbox: bbox(blob.bounds),
        centroid: moments.centroid,
        orientation: moments.orientation(),
        moments: [moments.xx, moments.xy, moments.yy],
        perimeter: blob.perimeter,
        holes: blob.holes,
        parent,
        touches_frame: found.touches_frame(blob),
        measures: measurer.measure(&figure)?,
        nest: found.nest(id).cloned(),
    })
}

pub fn print(found: &Found<'_>, measurer: &Measurer<'_>) -> Result<()> {
    let flags = measurer.flags;
    let mut ids = Vec::from_iter(1..=found.blobs.len() as u32);
    let totals = totals::named(found.totals()?, measurer.pixel_area(), |class| found.label(class));
    let describe = |id| describe(found, measurer, id);
    if flags.totals && !flags.json {
        return totals::print(&totals, measurer);
    }
    if flags.csv {
        let rest = ["centroid_x", "centroid_y", "orientation", "perimeter", "holes", "parent"];
        let nested = if found.has_nests() { &nesting::Report::COLUMNS[..] } else { &[] };
        let columns = [&["id", "label", "area"][..], &BBOX, &rest, &measurer.columns(), nested].concat();
        let cells = |row: BlobReport| {
            let rest = (row.centroid, row.orientation, row.perimeter, row.holes, row.parent);
            (
                row.id,
                row.label,
                row.area,
                row.bbox,
                rest,
                row.measures.cells(),
                Vec::from_iter(row.nest.map(nesting::Report::cells)),
            )
        };
        return table::print(&columns, ids.into_iter().map(|id| describe(id).map(cells)));
    }
    if !flags.json {
        ids.sort_by_key(|&id| Reverse(found.blobs[id as usize - 1].area));
        ids.truncate(LISTED);
    }
    let (width, height, threshold) = (found.map.width(), found.map.height(), found.names.threshold);
    let report = Report {
        width,
        height,
        threshold,
        blobs: ids.into_iter().map(describe).collect::<Result<_>>()?,
        totals,
        scale: measurer.ruler.as_ref().map(Ruler::scale),
    };
    if flags.json { output::print_json(&report) } else { output::print(|out| summarise(out, found, &report)) }
}

fn summarise(out: &mut dyn Write, found: &Found<'_>, report: &Report) -> io::Result<()> {
    let threshold = report.threshold.map_or(String::new(), |threshold| format!(", threshold {threshold}"));
    let scale = report.scale.as_ref().map_or(String::new(), Scale::to_string);
    writeln!(out, "{}: {} x {} pixels{scale}{threshold}", found.name, report.width, report.height)?;
    writeln!(out, "blobs: {}", found.blobs.len())?;
    if !found.blobs.is_empty() {
        writeln!(
            out,
            "\n   blob       label        area   holes         centroid  box (x, y, width, height)"
        )?;
    }
    for BlobReport {
        id,
        label,
        area,
        holes,
        centroid: [cx, cy],
        bbox: [x, y, w, h],
        touches_frame,
        measures,
        nest,
        ..
    } in &report.blobs
    {
        let frame = if *touches_frame { "; touches the frame" } else { "" };
        let label = label.unwrap_or(0);
        let centroid = format!("{cx:.1}, {cy:.1}");
        let nest = nest.as_ref().map_or(String::new(), ToString::to_string);
        writeln!(
            out,
            "{id:>7} {label:>11} {area:>11} {holes:>7} {centroid:>16}  {x}, {y}, {w}, {h}{frame}{measures}{nest}"
        )?;
    }
    match found.blobs.len() - report.blobs.len() {
        0 => Ok(()),
        more => writeln!(out, "... and {more} smaller; --json and --csv list all"),
    }
}
