//! The short table that `interpixel volume` prints for a person.

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::Result;
use interpixel::gmap::RegionInfo;

use super::Scan;
use super::report::bbox;
use crate::output;
use crate::raster::Spacing;

/// How many rows it lists.
const LISTED: usize = 10;

pub fn regions(scan: &Scan) -> Result<()> {
    let Scan { map, .. } = scan;
    let mut largest = Vec::from_iter(map.regions());
    largest.sort_by_cached_key(|&region| Reverse(map.describe(region).map_or(0, |info| info.voxels)));
    let row = |&region| {
        let RegionInfo { label, voxels, cavities, tunnels, bounds, .. } = map.describe(region)?;
        let (id, label, neighbours) = (region.0, scan.label(label), map.neighbours(region)?.count());
        let (size, bbox) = (scan.size(voxels), listed(bbox(bounds)));
        Ok(format!("{id:>7} {label:>11} {size} {cavities:>9} {tunnels:>9} {neighbours:>11}  {bbox}"))
    };
    let rows = largest.iter().take(LISTED).map(row).collect::<Result<Vec<_>>>()?;
    let columns = format!(" region       label {}  cavities   tunnels  neighbours", scan.size_columns());
    output::print(|out| scan.write(out, &columns, &rows, largest.len()))
}

pub fn totals(scan: &Scan) -> Result<()> {
    let mut totals = scan.map.label_totals()?;
    totals.sort_by_key(|total| Reverse(total.voxels));
    let rows = Vec::from_iter(totals.iter().take(LISTED).map(|total| {
        let (label, size, bbox) =
            (scan.label(total.label), scan.size(total.voxels), listed(bbox(total.bounds)));
        format!("{label:>11} {:>9} {size}  {bbox}", total.count)
    }));
    let columns = format!("      label   regions {}", scan.size_columns());
    output::print_data(|out| scan.write(out, &columns, &rows, totals.len()))
}

fn listed(bbox: [u32; 6]) -> String {
    bbox.map(|value| value.to_string()).join(", ")
}

impl Scan {
    fn label(&self, sample: u32) -> String {
        if self.names.is_nodata(sample) { "nodata".into() } else { self.names.label(sample).to_string() }
    }

    fn size_columns(&self) -> &'static str {
        if self.spacing.is_some() { "     voxels       volume" } else { "     voxels" }
    }

    fn size(&self, voxels: u32) -> String {
        match self.spacing.as_ref().map(|spacing| spacing.volume(voxels)) {
            Some(volume @ 0.1..1e8) => format!("{voxels:>11} {volume:>12.3}"),
            Some(volume) => format!("{voxels:>11} {volume:>12.4e}"),
            None => format!("{voxels:>11}"),
        }
    }

    fn write(&self, out: &mut dyn Write, columns: &str, rows: &[String], count: usize) -> io::Result<()> {
        let [depth, height, width] = self.map.gmap().grid().shape();
        write!(out, "{}: {width} x {height} x {depth} voxels", self.name)?;
        if let Some(Spacing { steps, unit, .. }) = &self.spacing {
            // A step that was once a fraction has more digits than meaning.
            let [x, y, z] = steps.map(|step| step as f32);
            write!(out, " of {}", format!("{x} x {y} x {z} {}", unit.as_deref().unwrap_or("")).trim_end())?;
        }
        writeln!(out, "\nregions: {}, contacts: {}\n", self.map.region_count(), self.map.used().contacts)?;
        writeln!(out, "{columns}  box (x, y, z, width, height, depth)")?;
        rows.iter().try_for_each(|row| writeln!(out, "{row}"))?;
        match count - rows.len() {
            0 => Ok(()),
            more => writeln!(out, "... and {more} smaller; --json lists all"),
        }
    }
}
