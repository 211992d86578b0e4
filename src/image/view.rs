//! 2D views with a row stride and a pixel step.

use core::ops::Range;

use super::volume::Stack;
use super::{Backing, BackingMut, Pixel, PixelType, Row, RowMut};
use crate::{Error, Result};

/// A rectangle of pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Rect {
    /// The leftmost column.
    pub x: u32,
    /// The top row.
    pub y: u32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

impl Rect {
    /// Refuses a rectangle that is empty or reaches out of a `width` × `height` image.
    pub(crate) fn check_inside(&self, width: u32, height: u32) -> Result<()> {
        if self.width == 0 || self.height == 0 {
            return Err(Error::EmptyImage);
        }
        let (x, y) = (self.x.saturating_add(self.width - 1), self.y.saturating_add(self.height - 1));
        if x < width && y < height { Ok(()) } else { Err(Error::OutOfBounds { x, y, z: 0 }) }
    }
}

/// Where a view's pixels lie among its bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    width: u32,
    height: u32,
    pixel: PixelType,
    /// Bytes between rows.
    pub(super) stride: usize,
    /// Bytes between pixels.
    pub(super) step: usize,
}

impl Extent {
    /// Checks a view of `length` elements. `stride` and `step` count elements of `unit` bytes.
    pub fn new(
        [width, height]: [u32; 2],
        pixel: PixelType,
        [stride, step]: [usize; 2],
        unit: usize,
        length: usize,
    ) -> Result<Self> {
        Stack { shape: [1, height, width], gaps: [usize::MAX, stride, step], pixel }.reach(unit, length)?;
        // Only a stride or step that is never taken can saturate.
        Ok(Self {
            width,
            height,
            pixel,
            stride: stride.saturating_mul(unit),
            step: step.saturating_mul(unit),
        })
    }

    fn of<P: Pixel>(size: [u32; 2], gaps: [usize; 2], length: usize) -> Result<Self> {
        Self::new(size, P::TYPE, gaps, size_of::<P>(), length)
    }

    /// Bytes from the first pixel to the end of the last.
    #[cfg(feature = "ffi")]
    pub fn reach(&self) -> usize {
        self.row(self.height - 1).end
    }

    /// The bytes between rows, and between pixels.
    #[inline]
    pub fn gaps(&self) -> (usize, usize) {
        (self.stride, self.step)
    }

    /// The bytes from the first pixel of a row to the end of its last.
    #[inline]
    pub fn row(&self, y: u32) -> Range<usize> {
        let start = y as usize * self.stride;
        start..start + (self.width as usize - 1) * self.step + self.pixel.size()
    }
}

/// A borrowed image of `u8`, `u16` or `u32` pixels.
///
/// ```
/// use interpixel::image::Image;
///
/// let rgb: [u8; 12] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
/// let green = Image::strided(&rgb[1..], 2, 2, 6, 3)?;
/// assert_eq!(green.get(1, 1)?, 11);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    pub(crate) bytes: Backing<'a>,
    pub(crate) extent: Extent,
}

impl<'a> Image<'a> {
    /// Views rows that follow each other with no gap.
    pub fn new<P: Pixel>(pixels: &'a [P], width: u32, height: u32) -> Result<Self> {
        Self::strided(pixels, width, height, width as usize, 1)
    }

    /// Views the image whose pixel (x, y) is `pixels[y * stride + x * step]`.
    pub fn strided<P: Pixel>(
        pixels: &'a [P],
        width: u32,
        height: u32,
        stride: usize,
        step: usize,
    ) -> Result<Self> {
        let extent = Extent::of::<P>([width, height], [stride, step], pixels.len())?;
        Ok(Self { bytes: Backing::new(bytemuck::must_cast_slice(pixels)), extent })
    }

    /// Views a region of interest.
    pub fn crop(&self, rect: Rect) -> Result<Self> {
        rect.check_inside(self.width(), self.height())?;
        let start = self.extent.row(rect.y).start + rect.x as usize * self.extent.step;
        let extent = Extent { width: rect.width, height: rect.height, ..self.extent };
        Ok(Self { bytes: self.bytes.skip(start), extent })
    }

    /// Pixels in a row.
    pub const fn width(&self) -> u32 {
        self.extent.width
    }

    /// Rows.
    pub const fn height(&self) -> u32 {
        self.extent.height
    }

    /// The type of the pixels.
    pub const fn pixel_type(&self) -> PixelType {
        self.extent.pixel
    }

    /// The value of one pixel.
    pub fn get(&self, x: u32, y: u32) -> Result<u32> {
        Rect { x, y, width: 1, height: 1 }.check_inside(self.width(), self.height())?;
        Ok(self.row(y).get(x as usize))
    }

    #[inline]
    pub(crate) fn row(&self, y: u32) -> Row<'a> {
        Row { bytes: self.bytes.part(self.extent.row(y)), pixel: self.extent.pixel, step: self.extent.step }
    }
}

/// A borrowed image to paint into. What lies between its pixels is left alone.
#[derive(Debug)]
pub struct ImageMut<'a> {
    pub(crate) bytes: BackingMut<'a>,
    pub(crate) extent: Extent,
}

impl<'a> ImageMut<'a> {
    /// Views rows that follow each other with no gap.
    pub fn new<P: Pixel>(pixels: &'a mut [P], width: u32, height: u32) -> Result<Self> {
        Self::strided(pixels, width, height, width as usize, 1)
    }

    /// Views the image whose pixel (x, y) is `pixels[y * stride + x * step]`.
    pub fn strided<P: Pixel>(
        pixels: &'a mut [P],
        width: u32,
        height: u32,
        stride: usize,
        step: usize,
    ) -> Result<Self> {
        let extent = Extent::of::<P>([width, height], [stride, step], pixels.len())?;
        Ok(Self { bytes: BackingMut::new(bytemuck::must_cast_slice_mut(pixels)), extent })
    }

    /// The same pixels, to read.
    pub fn view(&self) -> Image<'_> {
        Image { bytes: self.bytes.view(), extent: self.extent }
    }

    #[inline]
    pub(crate) fn row(&mut self, y: u32) -> RowMut<'_> {
        RowMut {
            bytes: self.bytes.part(self.extent.row(y)),
            pixel: self.extent.pixel,
            step: self.extent.step,
        }
    }
}

impl<'a> Image<'a> {
    /// One row of packed pixels, of which there is at least one.
    pub(crate) fn of_row(row: &'a [u8], pixel: PixelType) -> Self {
        let (width, step) = ((row.len() / pixel.size()) as u32, pixel.size());
        Self { bytes: Backing::new(row), extent: Extent { width, height: 1, pixel, stride: 0, step } }
    }

    /// Refuses a strip that cannot be rows `done..` of a `width` × `height` image.
    pub(crate) fn check_strip(&self, width: u32, height: u32, done: u32) -> Result<()> {
        check_strip([self.width(), self.height()], [width, height], done)
    }

    /// Refuses an image of another size.
    pub(crate) fn check_size(&self, width: u32, height: u32) -> Result<()> {
        self.check_strip(width, height, 0)?;
        if self.height() < height { Err(Error::TooFewRows { height, given: self.height() }) } else { Ok(()) }
    }
}

/// Refuses a strip of this size that cannot be rows `done..` of an image.
pub(super) fn check_strip(strip: [u32; 2], [width, height]: [u32; 2], done: u32) -> Result<()> {
    if strip[0] != width {
        return Err(Error::WrongWidth { expected: width, given: strip[0] as usize });
    }
    if strip[1] > height - done { Err(Error::TooManyRows { height }) } else { Ok(()) }
}
