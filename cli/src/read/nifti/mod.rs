//! NIfTI-1, NIfTI-2 and Analyze, in one file or as a .hdr beside an .img, with or without gzip.
//! The `nifti` crate has no NIfTI-2, and little more than these few fields would be used of it.

pub mod header;
mod space;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use self::header::{DATATYPES, Header, version};
use super::axes::{Axis, Role};
use super::packed::{Packing, first_bytes};
use super::{Array, Source};
use crate::raster::{Element, Kind, sample_count};

const IMAGE: [&str; 3] = ["img", "img.gz", "IMG"];

pub fn starts(start: &[u8]) -> bool {
    first_bytes(start).and_then(version).is_some()
}

impl Header {
    /// The element, and how many make a voxel.
    fn element(&self) -> Result<(Element, u64)> {
        let code = self.get(self.version.datatype, 0) as i32;
        let (kind, size, channels) = match (code, DATATYPES.iter().find(|known| known.0 == code)) {
            (_, Some(&(_, kind, size))) => (kind, size, 1),
            (128, _) => (Kind::Unsigned, 1, 3),
            (2304, _) => (Kind::Unsigned, 1, 4),
            (32 | 1792 | 2048, _) => bail!("its values are complex"),
            _ => bail!("its datatype is {code}; expected integers, floats of 32 or 64 bits, or RGB"),
        };
        Ok((Element { kind, size, big_endian: self.big_endian }, channels))
    }

    /// Slowest first. The fourth is time by the standard, but tools keep channels there too.
    fn axes(&self, wants_channel: bool) -> Result<Vec<Axis>> {
        let count = self.get(self.version.dim, 0);
        ensure!((1.0..=7.0).contains(&count), "it has {count} axes, not from 1 to 7");
        let length = |axis| if axis as f64 <= count { self.get(self.version.dim, axis) as u64 } else { 1 };
        let fourth = if wants_channel && length(5) == 1 { Role::Channel } else { Role::Time };
        let roles = [Role::X, Role::Y, Role::Depth, fourth, Role::Channel, Role::Unnamed, Role::Unnamed];
        let axes = (1..).zip(roles).take(2.max(count as usize));
        let mut axes = Vec::from_iter(axes.map(|(axis, role)| Axis::new(role, length(axis))));
        axes.reverse();
        Ok(axes)
    }

    /// The slope and intercept that give the true values, unless those are the stored ones.
    fn scale(&self) -> Option<[f64; 2]> {
        let [slope, intercept] = [0, 1].map(|index| self.get(self.version.scl_slope, index));
        let scale = [slope, if intercept.is_finite() { intercept } else { 0.0 }];
        (slope.is_normal() && scale != [1.0, 0.0]).then_some(scale)
    }
}

pub fn decode(mut source: Source) -> Result<Array> {
    let mut packed = source.packing()?;
    let header = Header::read(source.unpacked(packed))?;
    let (element, channels) = header.element()?;
    let mut axes = header.axes(source.request.flags.channel.is_some() && channels == 1)?;
    let count = sample_count(&Vec::from_iter(axes.iter().map(|axis| axis.length)))? as u64;
    axes.extend((channels > 1).then(|| Axis::new(Role::Colour, channels)));
    let choice = source.request.choose(axes)?;

    let offset = header.get(header.version.vox_offset, 0);
    ensure!(offset >= 0.0 && offset.fract() == 0.0, "its values start at byte {offset}");
    let mut offset = offset as u64;
    if header.magic() == Some(b'+') {
        // Four bytes after the header tell of extensions. Old writers leave the offset at 0.
        offset = offset.max(header.version.size as u64 + 4);
        source.stream.rewind()?;
    } else {
        let image = source.path.as_deref().and_then(|path| beside(path, IMAGE));
        let image = image.context("it is a header alone, and there is no .img beside it")?;
        source = Source::open(&image)?;
        packed = if is_gzip_name(&image) { Packing::Gzip } else { Packing::Raw };
    }
    let bytes = source.take_packed(packed, offset, count * channels * element.size as u64)?;

    let mut array = Array::picked(&choice, element, bytes);
    array.facts.geometry = choice.geometry(header.geometry());
    match header.scale().filter(|_| channels == 1) {
        Some(scale) => scaled(array, scale),
        None => Ok(array),
    }
}

fn is_gzip_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The other file of a pair, if it is there under one of these extensions. Either may be compressed.
fn beside(path: &Path, extensions: [&str; 3]) -> Option<PathBuf> {
    let bare = if is_gzip_name(path) { path.with_extension("") } else { path.to_owned() };
    extensions.map(|extension| bare.with_extension(extension)).into_iter().find(|other| other.is_file())
}

/// An .img holds values alone, so its header is read in its place.
pub fn header_beside(image: &Path) -> Option<PathBuf> {
    let header = beside(image, ["hdr", "hdr.gz", "HDR"])?;
    (beside(&header, IMAGE)? == image).then_some(header)
}

fn scaled(array: Array, [slope, intercept]: [f64; 2]) -> Result<Array> {
    let products = || array.element.words(&array.bytes).map(|word| array.element.real(word) * slope);
    // The slope has 32 bits, so a label comes out a little beside itself: 255 x 1/255 is not 1.
    let is_near_whole = |product: f64, step: f64| {
        let (value, error) =
            (product + intercept, (product.abs() + intercept.abs()) * f64::from(f32::EPSILON));
        (value - value.round()).abs() <= error + step / 2.0
    };
    // nibabel spreads labels that it holds as floats over the whole range of an integer type.
    let is_fine = array.element.kind != Kind::Float && slope.abs() <= 0.25;
    let are_labels = is_fine && products().all(|product| is_near_whole(product, slope.abs()));
    array.calibrated(|stored| {
        let value = stored * slope + intercept;
        if are_labels || is_near_whole(stored * slope, 0.0) { value.round() } else { value }
    })
}
