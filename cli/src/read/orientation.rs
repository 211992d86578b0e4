//! The tag by which a camera says how its picture is to be turned.

use anyhow::{Result, ensure};

use super::{Array, Request};
use crate::raster::{Element, Kind};

const ORIENTATION_TAG: u64 = 274;

/// How to get the upright picture: swap the axes first, and then mirror.
#[derive(Clone, Copy, PartialEq)]
pub struct Orientation {
    swaps_axes: bool,
    mirrors_x: bool,
    mirrors_y: bool,
}

impl Orientation {
    pub const UPRIGHT: Self = Self::of_tag(1);

    /// As TIFF and Exif number them. Any other number is upright, as in a viewer.
    pub const fn of_tag(value: u64) -> Self {
        Self {
            swaps_axes: matches!(value, 5..=8),
            mirrors_x: matches!(value, 2 | 3 | 6 | 7),
            mirrors_y: matches!(value, 3 | 4 | 7 | 8),
        }
    }

    pub fn of_exif(exif: Option<&[u8]>) -> Self {
        exif.and_then(tag_in).map_or(Self::UPRIGHT, Self::of_tag)
    }

    /// Turns each slice, whose pixels are `size` items each.
    fn turned<T: Copy>(self, items: &[T], [height, width]: [usize; 2], size: usize) -> Vec<T> {
        let (rows, columns) = if self.swaps_axes { (width, height) } else { (height, width) };
        let mut turned = Vec::with_capacity(items.len());
        for slice in items.chunks_exact(height * width * size) {
            for row in 0..rows {
                let y = if self.mirrors_y { rows - 1 - row } else { row };
                for column in 0..columns {
                    let x = if self.mirrors_x { columns - 1 - column } else { column };
                    let at = if self.swaps_axes { x * width + y } else { y * width + x };
                    turned.extend_from_slice(&slice[at * size..][..size]);
                }
            }
        }
        turned
    }
}

/// Exif is a TIFF with no picture, which the `tiff` crate refuses.
fn tag_in(exif: &[u8]) -> Option<u64> {
    let exif = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
    let number = |at: usize, size: usize| {
        Element { kind: Kind::Unsigned, size, big_endian: exif.starts_with(b"MM") }
            .words(exif.get(at..)?)
            .next()
    };
    let directory = usize::try_from(number(4, 4)?).ok()?;
    // An entry has a tag, a type, a count and a value.
    let mut entries = (0..number(directory, 2)? as usize).map(|index| directory + 2 + 12 * index);
    let entry = entries.find(|&entry| number(entry, 2) == Some(ORIENTATION_TAG))?;
    let is_long = number(entry + 2, 2)? == 4;
    number(entry + 8, if is_long { 4 } else { 2 })
}

impl Array {
    /// Applies `--upright`, or says that it is needed.
    pub(super) fn orient(&mut self, request: &Request) -> Result<()> {
        let orientation = self.orientation;
        let (Some(sides), false) = (self.shape.last_chunk_mut::<2>(), orientation == Orientation::UPRIGHT)
        else {
            return Ok(());
        };
        if !request.flags.upright {
            request.warn(
                "its orientation tag says to turn or mirror it, but it is read as stored without --upright",
            );
            return Ok(());
        }
        let facts = &mut self.facts;
        ensure!(
            facts.geometry.placement.is_none(),
            "its placement is for the stored rows, so --upright cannot apply"
        );
        self.bytes = orientation.turned(&self.bytes, *sides, self.channels * self.element.size);
        facts.missing.masked = orientation.turned(&facts.missing.masked, *sides, 1);
        if orientation.swaps_axes {
            sides.reverse();
            facts.geometry.reorder([1, 0, 2]);
        }
        Ok(())
    }
}
