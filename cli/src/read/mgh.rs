//! FreeSurfer's volumes: .mgh, and .mgz, which is the same in gzip.

use std::io::Read;

use anyhow::{Context, Result};

use super::axes::{Axis, Role};
use super::nifti::header::{SCANNER, decimal};
use super::packed::first_bytes;
use super::{Array, Source};
use crate::raster::{Affine, Element, Geometry, Kind, Pose, Space, Spacing, sample_count};

const HEADER: usize = 284;

/// A flag of two bytes says whether the floats after it place the volume.
const IS_PLACED: usize = 28;

/// After the values come notes, such as a table of colours.
const MAX_FOOTER: u64 = 1 << 24;

/// The sides along x, y, z and the frames, and the type.
fn layout(header: &[u8]) -> Option<([u64; 4], Element)> {
    let words: [i32; 6] = header.as_chunks().0.first_chunk()?.map(i32::from_be_bytes);
    let [1, sides @ .., code] = words else { return None };
    let (kind, size) = match code {
        0 => (Kind::Unsigned, 1),
        1 => (Kind::Signed, 4),
        3 => (Kind::Float, 4),
        4 => (Kind::Signed, 2),
        10 => (Kind::Unsigned, 2),
        _ => return None,
    };
    let is_sound = sides.iter().all(|side| (1..1 << 24).contains(side));
    is_sound.then(|| (sides.map(|side| side as u64), Element { kind, size, big_endian: true }))
}

pub fn starts(start: &[u8]) -> bool {
    first_bytes::<24>(start).is_some_and(|header| layout(&header).is_some())
}

pub fn decode(mut source: Source) -> Result<Array> {
    let (packing, mut header) = (source.packing()?, [0; HEADER]);
    source.unpacked(packing).read_exact(&mut header).context("its header is truncated or damaged")?;
    let (sides, element) = layout(&header).context("its header is damaged")?;
    let size = sample_count(&sides)? as u64 * element.size as u64;
    let frames = if source.request.flags.channel.is_some() { Role::Channel } else { Role::Time };
    let axes = [Role::X, Role::Y, Role::Depth, frames].into_iter().zip(sides).rev();
    let choice = source.request.choose(axes.map(|(role, length)| Axis::new(role, length)).collect())?;

    source.stream.rewind()?;
    let (bytes, _) = source.take_packed_before(packing, HEADER as u64, size, MAX_FOOTER)?;
    let mut array = Array::picked(&choice, element, bytes);
    array.facts.geometry = choice.geometry(geometry(&header, sides));
    Ok(array)
}

fn geometry(header: &[u8; HEADER], sides: [u64; 4]) -> Geometry {
    if i16::from_be_bytes([header[IS_PLACED], header[IS_PLACED + 1]]) <= 0 {
        return Geometry::default();
    }
    let floats = header[IS_PLACED + 2..].as_chunks().0;
    let vector =
        |number: usize| [0, 1, 2].map(|part| decimal(f32::from_be_bytes(floats[3 * number + part]).into()));
    // The sides of a voxel, the direction of each axis, and where the middle of the volume lies.
    let steps = vector(0);
    let axes = [0, 1, 2].map(|axis| vector(1 + axis).map(|part| part * steps[axis]));
    let origin = Affine { origin: vector(4), axes }.apply([0, 1, 2].map(|axis| sides[axis] as f64 / -2.0));
    let affine = Some(Affine { origin, axes }).filter(Affine::is_sound);
    Geometry {
        spacing: Spacing::of_axes(steps.map(|step| (Some(step), Some("mm"))))
            .map(|spacing| spacing.along(axes)),
        pose: affine.map(|affine| Pose { affine, space: Space::Nifti { sform_code: SCANNER, qform: None } }),
        ..Geometry::default()
    }
}
