//! Labels as NIfTI-1, or as NIfTI-2 where a side is too long for that.

use std::io::Write;

use anyhow::{Context, Result};

use super::Grid;
use crate::raster::world::length;
use crate::raster::{Affine, Geometry, Pose, Space, Spacing, known_unit};
use crate::read::nifti::header::{DATATYPES, Header, SCANNER, UNITS, VERSIONS};

/// The share by which a header's 32-bit floats may leave two equal sides apart.
const ROUNDING: f64 = 1e-5;

pub fn write(out: &mut dyn Write, grid: &Grid<'_>, geometry: &Geometry) -> Result<()> {
    let is_long = grid.sides.iter().any(|&side| i16::try_from(side).is_err());
    let (version, magic): (_, &[u8]) =
        if is_long { (&VERSIONS[1], b"n+2\0\r\n\x1a\n") } else { (&VERSIONS[0], b"n+1\0") };
    let mut header = Header::new(version, grid.element.big_endian);
    header.bytes[version.magic..][..magic.len()].copy_from_slice(magic);

    let datatype =
        DATATYPES.iter().find(|known| (known.1, known.2) == (grid.element.kind, grid.element.size));
    let (code, _, size) = *datatype.context("NIfTI has no type for these labels")?;
    header.set(version.datatype, &[code.into(), 8.0 * size as f64]);
    let (rank, [x, y, z]) = (grid.rank(geometry), grid.sides.map(|side| side as f64));
    header.set(version.dim, &[rank as f64, x, y, z, 1.0, 1.0, 1.0, 1.0]);
    header.set(version.vox_offset, &[header.bytes.len() as f64]);
    header.set(version.scl_slope, &[1.0, 0.0]);
    place(&mut header, geometry, rank);
    out.write_all(&header.bytes)?;
    grid.write(out)
}

/// The code of a unit, and the factor that takes lengths to it. One that NIfTI lacks becomes µm or mm.
fn unit(name: &str) -> Option<(usize, f64)> {
    let (name, size) = known_unit(name)?;
    let nearest = if size < known_unit("mm")?.1 { "µm" } else { "mm" };
    let place = [name, nearest].iter().find_map(|name| UNITS.iter().position(|unit| unit == name))?;
    Some((place + 1, size / known_unit(UNITS[place])?.1))
}

fn place(header: &mut Header, geometry: &Geometry, rank: usize) {
    let (version, spacing) = (header.version, geometry.pixel_spacing().unwrap_or(Spacing::NONE));
    let (code, factor) = spacing.unit_of(rank).and_then(unit).unwrap_or((0, 1.0));
    header.set(version.xyzt_units, &[code as f64]);
    let [x, y, z] = spacing.steps.map(|step| step * factor);
    header.set(version.pixdim, &[1.0, x, y, z, 1.0, 1.0, 1.0, 1.0]);

    let Some(Pose { affine, space }) = &geometry.pose else { return };
    let signs = match space.letters() {
        Some("LPS") => [-1.0, -1.0, 1.0],
        Some("LAS") => [-1.0, 1.0, 1.0],
        _ => [1.0; 3],
    };
    let sform = affine.scaled(signs.map(|sign| sign * factor));
    let (sform_code, qform) = match *space {
        Space::Nifti { sform_code, qform } => (sform_code, qform),
        // A qform cannot shear.
        Space::Nrrd { .. } => (SCANNER, (spacing.cosines == [0.0; 3]).then_some((SCANNER, sform))),
    };
    // A qform takes its sides from pixdim, so another spacing would move it away from the sform.
    let qform = qform.filter(|(_, qform)| {
        qform.axes.into_iter().zip([x, y, z]).all(|(axis, step)| (length(axis) / step - 1.0).abs() < ROUNDING)
    });
    header.set(version.qform_code, &[qform.map_or(0, |(code, _)| code).into(), sform_code.into()]);
    let qform = qform.map_or([0.0; 6], |(_, qform)| {
        header.set(version.pixdim, &[qform.determinant().signum()]);
        let ([b, c, d], [x, y, z]) = (quaternion(&qform), qform.origin);
        [b, c, d, x, y, z]
    });
    let rows = [0, 1, 2]
        .map(|row| [sform.axes[0], sform.axes[1], sform.axes[2], sform.origin].map(|column| column[row]));
    header.set(version.quatern, &[&qform, rows.as_flattened()].concat());
}

/// The last three parts of the turn's quaternion, whose first is not negative. A mirror flips z first.
fn quaternion(affine: &Affine) -> [f64; 3] {
    let [x, y, z] = affine.axes.map(|axis| axis.map(|part| part / length(axis)));
    let z = z.map(|part| part * affine.determinant().signum());
    // Row k is the quaternion times four times its part k. That of the largest part is the most precise.
    let rows = [
        [1.0 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
        [y[2] - z[1], 1.0 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
        [z[0] - x[2], x[1] + y[0], 1.0 - x[0] + y[1] - z[2], y[2] + z[1]],
        [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1.0 - x[0] - y[1] + z[2]],
    ];
    let best = (1..4).fold(0, |best, k| if rows[k][k] > rows[best][best] { k } else { best });
    let [first, rest @ ..] = rows[best];
    rest.map(|part| part / first.hypot(length(rest)).copysign(first))
}
