//! The matrix layout: three bits for each pointel.
//!
//! Each row of pointels is three bit strings of equal length: bottom linels, right linels, vertices.
//! A string ends with at least one 0, so the bit before column 0 reads as a left linel that is off.

use super::grid::{Grid, GridMut, Walker, junctions};
use super::spec::Frame;
use super::{LinelDart, Pointel, Side};
use crate::image::{Image, compare};
use crate::storage::{Parts, bits};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix<B> {
    bytes: B,
    /// Bits in one string.
    line: usize,
}

pub(super) const fn matrix_size(frame: Frame) -> u64 {
    3 * frame.line_size() as u64 * (frame.height as u64 + 1)
}

/// Refuses a matrix whose bits a `usize` cannot count.
pub(super) const fn check_addressable(frame: Frame) -> Result<()> {
    if matrix_size(frame) > (usize::MAX / 16) as u64 { Err(Error::TooLarge) } else { Ok(()) }
}

impl<B: AsRef<[u8]>> Matrix<B> {
    pub fn new(bytes: B, frame: Frame) -> Self {
        Self { bytes, line: 8 * frame.line_size() }
    }

    /// The bottom linels, right linels and vertices of a row.
    #[inline]
    pub fn lines(&self, y: u32) -> [&[u8]; 3] {
        let size = self.line / 8;
        Parts([size as u64; 3]).split(&self.bytes.as_ref()[3 * size * y as usize..])
    }

    fn count(&self, lines: &[usize]) -> u64 {
        let rows = (self.bytes.as_ref().len() / (3 * self.line / 8)) as u32;
        (0..rows).flat_map(|y| lines.iter().map(move |&line| bits::count(self.lines(y)[line]))).sum()
    }
}

impl Matrix<&mut [u8]> {
    /// Has `linels` write the bottom and right linels of row `y`, then makes its junctions the vertices.
    #[inline]
    pub fn write_row(&mut self, y: u32, linels: impl FnOnce(&mut [u8], &mut [u8])) {
        let size = self.line / 8;
        let (before, row) = self.bytes.split_at_mut(3 * size * y as usize);
        let up = before.len().checked_sub(3 * size).map_or(&[][..], |start| &before[start..start + size]);
        let [down, right, vertices] = Parts([size as u64; 3]).split_mut(row);
        linels(down, right);
        mark_junctions(up, down, right, vertices);
    }
}

fn mark_junctions(up: &[u8], down: &[u8], right: &[u8], vertices: &mut [u8]) {
    let mut carry = 0;
    for index in 0..bits::word_count(vertices) {
        let right = bits::word(right, index);
        let found = junctions(bits::word(up, index), bits::word(down, index), right << 1 | carry, right);
        bits::set_word(vertices, index, found);
        carry = right >> 63;
    }
}

impl<B: AsRef<[u8]>> Grid for Matrix<B> {
    #[inline]
    fn seek(&self, pointel: Pointel) -> Option<usize> {
        Some(self.seek_corner(pointel))
    }

    #[inline]
    fn seek_corner(&self, pointel: Pointel) -> usize {
        3 * self.line * pointel.y as usize + pointel.x as usize
    }

    #[inline(always)]
    fn has(&self, at: usize, side: Side) -> bool {
        let bit = match side {
            Side::Bottom => at,
            Side::Right => at + self.line,
            Side::Top => at.wrapping_sub(3 * self.line),
            Side::Left => at + self.line - 1,
        };
        bits::get(self.bytes.as_ref(), bit)
    }

    #[inline(always)]
    fn is_vertex(&self, at: usize) -> bool {
        bits::get(self.bytes.as_ref(), at + 2 * self.line)
    }

    #[inline(always)]
    fn follow(&self, at: usize, side: Side) -> usize {
        match side {
            Side::Bottom => at + 3 * self.line,
            Side::Right => at + 1,
            Side::Top => at - 3 * self.line,
            Side::Left => at - 1,
        }
    }

    fn next_in_row(&self, x: u32, y: u32) -> Option<(Pointel, usize)> {
        let row = self.seek_corner(Pointel::new(0, y));
        let x = (x as usize..self.line).find(|x| self.sides(row + x) != 0)?;
        Some((Pointel::new(x as u32, y), row + x))
    }

    fn run_start(&self, x: u32, y: u32) -> Walker {
        let end = Pointel::new(bits::last_up_to(self.lines(y)[0], x as usize).unwrap_or(0) as u32, y);
        Walker { dart: LinelDart::new(end, Side::Bottom), at: self.seek_corner(end) }
    }

    fn read_row(&self, y: u32, _up: &[u8], down: &mut [u8], right: &mut [u8]) {
        let lines = self.lines(y);
        down.copy_from_slice(lines[0]);
        right.copy_from_slice(lines[1]);
    }

    fn vertex_count(&self) -> u64 {
        self.count(&[2])
    }

    fn linel_count(&self) -> u64 {
        self.count(&[0, 1])
    }
}

impl GridMut for Matrix<&mut [u8]> {
    #[inline]
    fn set_vertex(&mut self, at: usize, on: bool) {
        bits::set(self.bytes, at + 2 * self.line, on);
    }
}

/// The boundaries of an image alone, with no regions. It needs no capacity and no scratch.
///
/// Each row of pointels has three bit strings. Pointel x is bit `x % 8` of byte `x / 8`.
#[derive(Clone, Debug)]
pub struct BoundaryMatrix<B> {
    matrix: Matrix<B>,
    frame: Frame,
}

impl BoundaryMatrix<()> {
    /// The bytes that [`new_in`](Self::new_in) needs.
    pub const fn size(width: u32, height: u32) -> Result<usize> {
        match Frame::new(width, height) {
            Ok(frame) => match check_addressable(frame) {
                Ok(()) => Ok(matrix_size(frame) as usize),
                Err(error) => Err(error),
            },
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
        let frame = Frame::new(image.width(), image.height())?;
        check_addressable(frame)?;
        Parts([matrix_size(frame)]).check_buffer(buffer.as_mut())?;
        write_boundaries(image, frame, Matrix::new(buffer.as_mut(), frame));
        Ok(Self { matrix: Matrix::new(buffer, frame), frame })
    }

    /// Of pointel row `y`: the linels below, the linels to the right, and the pointels where three
    /// or four linels meet.
    pub fn row(&self, y: u32) -> Result<[&[u8]; 3]> {
        if y > self.frame.height { Err(Error::OutOfBounds { x: 0, y }) } else { Ok(self.matrix.lines(y)) }
    }
}

fn write_boundaries(image: &Image<'_>, frame: Frame, mut matrix: Matrix<&mut [u8]>) {
    for y in 0..=frame.height {
        let (above, below) =
            (y.checked_sub(1).map(|y| image.row(y)), (y < frame.height).then(|| image.row(y)));
        matrix.write_row(y, |down, right| compare::linels(above, below, frame.width as usize, down, right));
    }
}
