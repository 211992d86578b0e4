//! The bytes under a view, of which only the pixels are the view's own.
//!
//! C may read one window of an image while it paints another, and may leave the gaps, or a whole canvas,
//! uninitialised. A slice over all of a view would allow neither. So views hold addresses, and make slices
//! only of pixels: of a packed row, or of one pixel at a time.

#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;
use core::ptr::NonNull;

use super::{Format, FrameRow, Row};

/// The place of a `&[u8]`. Only a row, which knows where its pixels are, can make a slice of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Backing<'a>(NonNull<[u8]>, PhantomData<&'a [u8]>);

// SAFETY: it allows only what a slice does.
unsafe impl Send for Backing<'_> {}
// SAFETY: as above.
unsafe impl Sync for Backing<'_> {}

impl<'a> Backing<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.into(), PhantomData)
    }

    /// # Safety
    /// The bytes are in one allocation for `'a`, and nothing writes to the pixels among them.
    #[cfg(feature = "ffi")]
    pub unsafe fn from_raw(bytes: *mut [u8]) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { NonNull::new_unchecked(bytes) }, PhantomData)
    }

    #[cfg(feature = "ffi")]
    pub fn address(self) -> *const u8 {
        self.0.as_ptr().cast()
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn part(self, Range { start, end }: Range<usize>) -> Self {
        assert!(start <= end && end <= self.len());
        // SAFETY: the range is within the bytes.
        let first = unsafe { self.0.cast::<u8>().add(start) };
        Self(NonNull::slice_from_raw_parts(first, end - start), PhantomData)
    }

    /// What follows the first `count` bytes, if anything.
    #[inline]
    pub fn skip(self, count: usize) -> Self {
        self.part(count.min(self.len())..self.len())
    }

    /// # Safety
    /// All the bytes are pixels.
    #[inline]
    unsafe fn slice(self) -> &'a [u8] {
        // SAFETY: pixels came from a slice, or `from_raw` vouches for them.
        unsafe { self.0.as_ref() }
    }
}

impl Backing<'_> {
    /// Refuses `rows` rows of `length` bytes unless they are within the bytes, and gives the first byte.
    #[inline(always)]
    fn corner(self, first: usize, stride: usize, length: usize, rows: usize) -> NonNull<u8> {
        let reach = stride.saturating_mul(rows - 1).saturating_add(length);
        assert!(self.len().checked_sub(reach).is_some_and(|last| first <= last));
        // SAFETY: as just checked.
        unsafe { self.0.cast::<u8>().add(first) }
    }

    /// Reads a rectangle of packed pixels, with one check of bounds.
    #[inline(always)]
    pub fn rows<const LENGTH: usize, const ROWS: usize>(
        self,
        first: usize,
        stride: usize,
    ) -> [[u8; LENGTH]; ROWS] {
        let (corner, mut rows) = (self.corner(first, stride, LENGTH, ROWS), [[0; LENGTH]; ROWS]);
        for (y, row) in rows.iter_mut().enumerate() {
            // SAFETY: the row is within the bytes, and is made of pixels.
            *row = unsafe { corner.add(y * stride).cast().read() };
        }
        rows
    }

    /// Reads the pixels that start at these offsets. One that is past the end gives the last pixel.
    #[inline(always)]
    pub fn gather<const N: usize, const COUNT: usize>(self, mut offsets: [u32; COUNT]) -> [[u8; N]; COUNT] {
        let (first, mut pixels) = (self.corner(0, 0, N, 1), [[0; N]; COUNT]);
        // Unlike a check of each, this is done in vector registers.
        let last = u32::try_from(self.len() - N).unwrap_or(u32::MAX);
        offsets.iter_mut().for_each(|offset| *offset = last.min(*offset));
        for (pixel, offset) in pixels.iter_mut().zip(offsets) {
            // SAFETY: the pixel is within the bytes.
            *pixel = unsafe { first.add(offset as usize).cast().read() };
        }
        pixels
    }
}

impl<'a> Row<'a> {
    /// The bytes of a packed row.
    #[inline]
    pub fn as_slice(&self) -> &'a [u8] {
        assert!(self.is_packed());
        // SAFETY: the row has no gaps.
        unsafe { self.bytes.slice() }
    }

    /// The bytes of one pixel.
    #[inline(always)]
    pub(super) fn bytes_of(&self, x: usize) -> &'a [u8] {
        // SAFETY: each step starts with a pixel.
        unsafe { self.bytes.part(x * self.step..x * self.step + self.pixel.size()).slice() }
    }
}

impl<'a> FrameRow<'a> {
    /// The bytes of a row whose format is not plain. Only plain formats can have gaps within a row.
    #[inline]
    pub(super) fn groups(&self) -> &'a [u8] {
        assert!(!self.format.is_deep() && self.format != Format::Grey8);
        // SAFETY: the row has no gaps.
        unsafe { self.units.bytes.slice() }
    }
}

/// As `&mut [u8]`.
#[derive(Debug)]
pub(crate) struct BackingMut<'a>(Backing<'a>, PhantomData<&'a mut [u8]>);

impl<'a> BackingMut<'a> {
    pub fn new(bytes: &'a mut [u8]) -> Self {
        Self(Backing(bytes.into(), PhantomData), PhantomData)
    }

    /// # Safety
    /// The bytes are in one allocation for `'a`, and nothing else uses the pixels among them. No pixel is
    /// read that was never written.
    #[cfg(feature = "ffi")]
    pub unsafe fn from_raw(bytes: *mut [u8]) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { Backing::from_raw(bytes) }, PhantomData)
    }

    pub fn view(&self) -> Backing<'_> {
        self.0
    }

    #[inline]
    pub fn part(&mut self, range: Range<usize>) -> BackingMut<'_> {
        BackingMut(self.0.part(range), PhantomData)
    }

    #[inline]
    fn slots<const N: usize>(self) -> &'a mut [MaybeUninit<[u8; N]>] {
        let (first, count) = (self.0.0.cast(), self.0.len() / N);
        // SAFETY: the bytes are pixels, which are ours alone, and arrays of bytes need no alignment. The
        // callers write only initialised values.
        unsafe { NonNull::slice_from_raw_parts(first, count).as_mut() }
    }

    /// Repeats a pixel over all the bytes.
    #[inline]
    pub fn fill<const N: usize>(self, pixel: [u8; N]) {
        self.slots().fill(MaybeUninit::new(pixel));
    }

    /// Writes a rectangle of packed pixels, with one check of bounds.
    #[inline(always)]
    pub fn write_rows<R: bytemuck::NoUninit>(&mut self, first: usize, stride: usize, rows: &[R]) {
        let corner = self.0.corner(first, stride, size_of::<R>(), rows.len());
        for (y, &row) in rows.iter().enumerate() {
            // SAFETY: the row is within the bytes, and is made of pixels, which are ours alone.
            unsafe { corner.add(y * stride).cast().write_unaligned(row) };
        }
    }

    /// Writes packed pixels, until they or the bytes run out.
    #[inline]
    pub fn write<const N: usize>(self, pixels: impl IntoIterator<Item = [u8; N]>) {
        for (slot, pixel) in self.slots().iter_mut().zip(pixels) {
            slot.write(pixel);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::image::{PixelType, Row};

    #[test]
    #[should_panic = "is_packed"]
    fn a_row_with_gaps_gives_no_slice() {
        Row { step: 2, ..Row::packed(&[0; 3], PixelType::U8) }.as_slice();
    }
}
