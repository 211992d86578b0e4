//! Labels as NRRD, compressed with gzip.

use std::io::Write;

use anyhow::Result;

use super::{Grid, gzipped};
use crate::raster::{Geometry, Kind, Pose, Space};

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

pub fn write(out: &mut dyn Write, grid: &Grid<'_>, geometry: &Geometry) -> Result<()> {
    let (rank, bits) = (grid.rank(geometry), 8 * grid.element.size);
    let name = match grid.element.kind {
        Kind::Float => "double".into(),
        Kind::Signed => format!("int{bits}"),
        _ => format!("uint{bits}"),
    };
    writeln!(out, "NRRD0004\ntype: {name}\ndimension: {rank}")?;
    writeln!(out, "sizes: {}", joined(&grid.sides[..rank], " "))?;
    writeln!(out, "kinds: {}", joined(vec!["domain"; rank], " "))?;
    place(out, geometry, rank)?;
    writeln!(out, "endian: {}\nencoding: gzip\n", if grid.element.big_endian { "big" } else { "little" })?;
    gzipped(out, |out| grid.write(out))
}

fn place(out: &mut dyn Write, geometry: &Geometry, rank: usize) -> Result<()> {
    let spacing = geometry.pixel_spacing();
    // The header is ASCII, and a unit is one word.
    let unit = spacing.as_ref().and_then(|spacing| spacing.unit_of(rank)).map(|unit| {
        let unit = unit.replace('µ', "u").replace('Å', "angstrom");
        format!("\"{}\"", unit.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_"))
    });
    let (units_field, count) = match (&geometry.pose, &spacing) {
        (Some(pose), _) => ("space units", write_pose(out, pose, rank)?),
        (None, Some(spacing)) => {
            writeln!(out, "spacings: {}", joined(&spacing.steps[..rank], " "))?;
            ("units", rank)
        }
        (None, None) => return Ok(()),
    };
    if let Some(unit) = unit {
        writeln!(out, "{units_field}: {}", joined(vec![unit; count], " "))?;
    }
    Ok(())
}

/// Gives the dimension of its space.
fn write_pose(out: &mut dyn Write, Pose { affine, space }: &Pose, rank: usize) -> Result<usize> {
    let (name, dimension) = match space {
        Space::Nifti { .. } => (Some("right-anterior-superior"), 3),
        Space::Nrrd { name, dimension } => (name.as_deref(), rank.max(*dimension)),
    };
    match name {
        Some(name) => writeln!(out, "space: {name}")?,
        None => writeln!(out, "space dimension: {dimension}")?,
    }
    let vector = |parts: &[f64; 3]| format!("({})", joined(&parts[..dimension], ","));
    writeln!(out, "space directions: {}", joined(affine.axes[..rank].iter().map(vector), " "))?;
    writeln!(out, "space origin: {}", vector(&affine.origin))?;
    Ok(dimension)
}
