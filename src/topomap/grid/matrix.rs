//! The matrix layout: three bits for each pointel. Each row of pointels has its own three strings.

use super::{Grid, Plan};
use crate::image::{Image, compare};
use crate::storage::{Parts, bits};
use crate::topomap::grid::lines::junctions;
use crate::topomap::spec::Frame;
use crate::{Error, Result};

pub(in crate::topomap) const fn size(frame: Frame) -> u64 {
    3 * frame.line_size() as u64 * (frame.height as u64 + 1)
}

pub(in crate::topomap) const fn plan(frame: Frame) -> Plan {
    let line = 8 * frame.line_size();
    Plan::new(frame, line, -3 * line as isize, None)
}

/// Refuses a grid whose bits an `isize` cannot count.
pub(in crate::topomap) const fn addressable(size: u64) -> Result<usize> {
    if size > (usize::MAX / 16) as u64 { Err(Error::TooLarge) } else { Ok(size as usize) }
}

/// The bottom linels of the row above, or none; and the three strings of row `y`.
#[inline]
fn row_mut(bytes: &mut [u8], frame: Frame, y: u32) -> (&[u8], [&mut [u8]; 3]) {
    let size = frame.line_size();
    let (before, row) = bytes.split_at_mut(3 * size * y as usize);
    let (down, rest) = row.split_at_mut(size);
    let (right, rest) = rest.split_at_mut(size);
    (&before[before.len().saturating_sub(3 * size)..], [down, right, &mut rest[..size]])
}

#[inline]
fn mark_junctions(up: &[u8], [down, right, vertices]: &mut [&mut [u8]; 3]) {
    let mut carry = 0;
    for index in 0..bits::word_count(vertices) {
        // Past its string, `up` has other bits, but they meet no other linel.
        let (up, down, right) = (bits::word(up, index), bits::word(down, index), bits::word(right, index));
        let left = right << 1 | carry;
        bits::set_word(vertices, index, junctions!(up, down, left, right));
        carry = right >> 63;
    }
}

/// The bytes of row `y`: its three strings.
#[inline]
pub(in crate::topomap) fn row_bytes(bytes: &mut [u8], frame: Frame, y: u32) -> &mut [u8] {
    let size = 3 * frame.line_size();
    &mut bytes[size * y as usize..size * (y as usize + 1)]
}

/// The boundaries of an image alone, with no regions. It needs no capacity and no scratch.
///
/// Each row of pointels has three bit strings. Pointel x is bit `x % 8` of byte `x / 8`.
#[derive(Clone, Debug)]
pub struct BoundaryMatrix<B> {
    bytes: B,
    frame: Frame,
}

impl BoundaryMatrix<()> {
    /// The bytes that [`new_in`](Self::new_in) needs.
    pub const fn size(width: u32, height: u32) -> Result<usize> {
        match Frame::new(width, height) {
            Ok(frame) => addressable(size(frame)),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl BoundaryMatrix<alloc::vec::Vec<u8>> {
    /// Finds the boundaries of `image`, on the heap.
    pub fn new(image: &Image<'_>) -> Result<Self> {
        Self::new_in(image, crate::storage::allocate(BoundaryMatrix::size(image.width(), image.height())?)?)
    }
}

impl<B: AsRef<[u8]>> BoundaryMatrix<B> {
    /// Finds the boundaries of `image`, in `buffer`.
    pub fn new_in(image: &Image<'_>, mut buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        Ok(Self { frame: write_boundaries(image, buffer.as_mut())?, bytes: buffer })
    }

    /// Of pointel row `y`: the linels below, the linels to the right, and the pointels where three
    /// or four linels meet.
    pub fn row(&self, y: u32) -> Result<[&[u8]; 3]> {
        let grid = Grid { bytes: self.bytes.as_ref(), plan: plan(self.frame) };
        if y > self.frame.height {
            Err(Error::OutOfBounds { x: 0, y, z: 0 })
        } else {
            Ok(grid.strings(y as usize))
        }
    }
}

fn write_boundaries(image: &Image<'_>, buffer: &mut [u8]) -> Result<Frame> {
    let frame = Frame::new(image.width(), image.height())?;
    Parts([addressable(size(frame))? as u64]).check_buffer(buffer)?;
    for y in 0..=frame.height {
        let (above, below) =
            (y.checked_sub(1).map(|y| image.row(y)), (y < frame.height).then(|| image.row(y)));
        let (up, mut strings) = row_mut(buffer, frame, y);
        let [down, right, _] = &mut strings;
        compare::linels(above, below, frame.width as usize, down, right);
        mark_junctions(up, &mut strings);
    }
    Ok(frame)
}
