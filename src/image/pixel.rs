//! Pixel types, and rows of pixels whose type is known only at run time.
//!
//! Erasing the type keeps one copy of each algorithm in flash.

use core::ops::Range;

use super::{Backing, BackingMut};
use crate::{Error, Result};

/// The type of an image's pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum PixelType {
    /// `u8`
    U8,
    /// `u16`
    U16,
    /// `u32`
    U32,
}

impl PixelType {
    /// Bytes per pixel.
    pub const fn size(self) -> usize {
        1 << self as usize
    }

    pub(crate) fn check_fits(self, value: u32) -> Result<()> {
        let fits = value >> 1 >> (8 * self.size() - 1) == 0;
        if fits { Ok(()) } else { Err(Error::ValueTooLarge { value }) }
    }
}

mod sealed {
    pub trait Sealed: bytemuck::Pod {}
}

/// `u8`, `u16` or `u32`.
pub trait Pixel: sealed::Sealed + Into<u32> {
    /// This type, as a value.
    const TYPE: PixelType;
}

macro_rules! pixels {
    ($($pixel:ty: $name:ident),*) => {$(
        impl sealed::Sealed for $pixel {}
        impl Pixel for $pixel {
            const TYPE: PixelType = PixelType::$name;
        }
    )*};
}

pixels!(u8: U8, u16: U16, u32: U32);

/// A row in native byte order. `bytes` ends with the last pixel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'a> {
    pub bytes: Backing<'a>,
    pub pixel: PixelType,
    /// Bytes from one pixel to the next.
    pub step: usize,
}

impl<'a> Row<'a> {
    pub fn packed(bytes: &'a [u8], pixel: PixelType) -> Self {
        Self { bytes: Backing::new(bytes), pixel, step: pixel.size() }
    }

    #[inline]
    pub fn is_packed(&self) -> bool {
        self.step == self.pixel.size()
    }

    /// The row from its second pixel on.
    #[inline]
    pub fn shifted(&self) -> Self {
        Self { bytes: self.bytes.skip(self.step), ..*self }
    }

    #[inline]
    fn pixel<const N: usize>(&self, x: usize) -> [u8; N] {
        self.bytes_of(x).as_chunks().0[0]
    }

    #[inline]
    pub fn get(&self, x: usize) -> u32 {
        match self.pixel {
            PixelType::U8 => u8::from_ne_bytes(self.pixel(x)).into(),
            PixelType::U16 => u16::from_ne_bytes(self.pixel(x)).into(),
            PixelType::U32 => u32::from_ne_bytes(self.pixel(x)),
        }
    }

    /// Copies the pixels into `packed`, which has room for exactly them.
    pub fn copy_to(&self, packed: &mut [u8]) {
        if self.is_packed() {
            return packed.copy_from_slice(self.as_slice());
        }
        let size = self.pixel.size();
        for (x, pixel) in packed.chunks_exact_mut(size).enumerate() {
            pixel.copy_from_slice(self.bytes_of(x));
        }
    }
}

/// A [`Row`] to write to.
#[derive(Debug)]
pub(crate) struct RowMut<'a> {
    pub bytes: BackingMut<'a>,
    pub pixel: PixelType,
    pub step: usize,
}

impl<'a> RowMut<'a> {
    pub fn packed(bytes: &'a mut [u8], pixel: PixelType) -> Self {
        Self { bytes: BackingMut::new(bytes), pixel, step: pixel.size() }
    }

    /// Sets the pixels of a non-empty range to a value that fits them.
    #[inline]
    pub fn fill(&mut self, range: Range<usize>, value: u32) {
        match self.pixel {
            PixelType::U8 => self.fill_with(range, (value as u8).to_ne_bytes()),
            PixelType::U16 => self.fill_with(range, (value as u16).to_ne_bytes()),
            PixelType::U32 => self.fill_with(range, value.to_ne_bytes()),
        }
    }

    /// As `fill`, for a caller that fills the rest of the row afterwards. It may write on into that, so
    /// short ranges all take the same stores and no branch on their length.
    #[inline(always)]
    pub fn fill_ahead(&mut self, range: Range<usize>, value: u32) {
        const BLOCK: usize = 64;
        let (size, mut at, end) = (self.step, range.start * self.step, range.end * self.step);
        if crate::tuning::SMALL_CODE || size != self.pixel.size() || end + BLOCK > self.bytes.view().len() {
            return self.fill(range, value);
        }
        let word = value * [0x0101_0101, 0x0001_0001, 1][size / 2];
        loop {
            self.bytes.part(at..at + BLOCK).fill(word.to_ne_bytes());
            at += BLOCK;
            if at >= end {
                return;
            }
        }
    }

    #[inline]
    fn fill_with<const N: usize>(&mut self, range: Range<usize>, pixel: [u8; N]) {
        if self.step == N {
            return self.bytes.part(range.start * N..range.end * N).fill(pixel);
        }
        for x in range {
            self.bytes.part(x * self.step..x * self.step + N).fill(pixel);
        }
    }
}
