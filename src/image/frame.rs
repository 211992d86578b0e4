//! Pixels as cameras and decoders give them.

use super::colour::YuvScale;
use super::view::{Extent, check_strip};
use super::{Backing, FrameRow, Image, PixelType, Rect, Row};
use crate::{Error, Result};

/// How a [`Frame`] holds its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Format {
    /// A byte of grey, or a label.
    Grey8,
    /// 16 bits of grey, or a label, in native byte order.
    Grey16,
    /// The same in 32 bits.
    Grey32,
    /// Five bits of red, six of green and five of blue, with the low byte first.
    Rgb565Le,
    /// The same with the high byte first, as most cameras send it.
    Rgb565Be,
    /// Two pixels in the four bytes Y, U, Y, V.
    Yuyv,
    /// Two pixels in the four bytes U, Y, V, Y.
    Uyvy,
    /// The bytes red, green and blue.
    Rgb,
    /// The bytes blue, green and red.
    Bgr,
    /// Red, green, blue, and a byte that is ignored.
    Rgbx,
    /// Blue, green, red, and a byte that is ignored.
    Bgrx,
    /// Eight pixels of 0 or 1 in a byte, with the leftmost in the highest bit.
    BitsMsb,
    /// The same with the leftmost in the lowest bit.
    BitsLsb,
    /// 16 bits of grey in two's complement and native byte order, as thermal sensors send. A threshold
    /// on it is in two's complement too: `(-500i32).cast_unsigned()`.
    SignedGrey16,
    /// As `Yuyv`, with Y from 16 to 235. Thresholds and ranges of grey or YUV see the bytes as they are.
    YuyvLimited,
    /// The same for `Uyvy`.
    UyvyLimited,
}

impl Format {
    /// Pixels lie in groups: this is the logarithm of a group's pixels, and its bytes.
    #[inline(always)]
    pub(super) const fn group(self) -> (u32, usize) {
        // In the order of the variants.
        const GROUPS: &[[u8; 2]; 16] = &[
            [0, 1],
            [0, 2],
            [0, 4],
            [0, 2],
            [0, 2],
            [1, 4],
            [1, 4],
            [0, 3],
            [0, 3],
            [0, 4],
            [0, 4],
            [3, 1],
            [3, 1],
            [0, 2],
            [1, 4],
            [1, 4],
        ];
        (GROUPS[self as usize][0] as u32, GROUPS[self as usize][1] as usize)
    }

    /// The bytes of a row of so many pixels.
    pub const fn row_size(self, width: u32) -> Result<usize> {
        let (shift, bytes) = self.group();
        match (width.wrapping_add((1 << shift) - 1) >> shift).checked_mul(bytes as u32) {
            Some(size) if width | size <= i32::MAX as u32 => Ok(size as usize),
            _ => Err(Error::TooLarge),
        }
    }

    /// The type of a pixel that is one whole number.
    pub(crate) const fn plain(self) -> Option<PixelType> {
        match self {
            Self::Grey8 => Some(PixelType::U8),
            Self::Grey16 | Self::SignedGrey16 => Some(PixelType::U16),
            Self::Grey32 => Some(PixelType::U32),
            _ => None,
        }
    }

    /// Whether a brightness has more than 8 bits.
    #[inline(always)]
    pub(super) const fn is_deep(self) -> bool {
        matches!(self, Self::Grey16 | Self::Grey32 | Self::SignedGrey16)
    }

    /// The type that holds a pixel's brightness.
    pub(super) const fn depth(self) -> PixelType {
        if let Some(pixel) = self.plain() { pixel } else { PixelType::U8 }
    }

    pub(super) const fn yuv_scale(self) -> Option<&'static YuvScale> {
        match self {
            Self::Yuyv | Self::Uyvy => Some(YuvScale::FULL),
            Self::YuyvLimited | Self::UyvyLimited => Some(YuvScale::LIMITED),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) const fn is_yuv(self) -> bool {
        matches!(self, Self::Yuyv | Self::Uyvy | Self::YuyvLimited | Self::UyvyLimited)
    }

    /// The bits before the first Y of a YUV format.
    pub(super) const fn luma_shift(self) -> u32 {
        if matches!(self, Self::Uyvy | Self::UyvyLimited) { 8 } else { 0 }
    }

    pub(crate) const fn is_bits(self) -> bool {
        matches!(self, Self::BitsMsb | Self::BitsLsb)
    }

    #[inline(always)]
    pub(crate) const fn has_colour(self) -> bool {
        !matches!(
            self,
            Self::Grey8 | Self::Grey16 | Self::Grey32 | Self::SignedGrey16 | Self::BitsMsb | Self::BitsLsb
        )
    }
}

/// Borrowed rows of pixels in any [`Format`]: a whole frame, a window of one, or a single row.
///
/// ```
/// use interpixel::image::{Format, Frame, Rect};
///
/// let bytes = [0; 640 * 240];
/// let frame = Frame::new(&bytes, 320, 240, Format::Yuyv)?;
/// let window = frame.crop(Rect { x: 101, y: 20, width: 64, height: 48 })?;
/// assert_eq!(window.width(), 64);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    /// From the group of the first pixel to the end of the last one's.
    pub(crate) bytes: Backing<'a>,
    /// Bytes between rows, between groups, and in a row.
    pub(crate) stride: usize,
    pub(crate) step: usize,
    pub(crate) row_size: usize,
    /// The pixels of the first group that lie left of the frame.
    skip: u32,
    width: u32,
    height: u32,
    format: Format,
}

impl<'a> Frame<'a> {
    /// Views rows that follow each other with no gap.
    pub fn new(bytes: &'a [u8], width: u32, height: u32, format: Format) -> Result<Self> {
        Self::strided(bytes, width, height, format, format.row_size(width)?)
    }

    /// Views rows that start `stride` bytes apart.
    pub fn strided(bytes: &'a [u8], width: u32, height: u32, format: Format, stride: usize) -> Result<Self> {
        Self::over(Backing::new(bytes), width, height, format, Some(stride))
    }

    pub(crate) fn over(
        bytes: Backing<'a>,
        width: u32,
        height: u32,
        format: Format,
        stride: Option<usize>,
    ) -> Result<Self> {
        let row_size = format.row_size(width)?;
        let stride = stride.unwrap_or(row_size);
        let needed = stride.saturating_mul(height.wrapping_sub(1) as usize).saturating_add(row_size);
        if width == 0 || height == 0 {
            Err(Error::EmptyImage)
        } else if stride < row_size {
            Err(Error::StrideTooShort { stride, row: row_size })
        } else if bytes.len() < needed {
            Err(Error::PixelsTooShort { needed, given: bytes.len() })
        } else {
            let (bytes, step) = (bytes.part(0..needed), format.group().1);
            Ok(Self { bytes, stride, step, row_size, skip: 0, width, height, format })
        }
    }

    /// Views a window, which may start inside a byte or a pair of pixels. Results count from its corner.
    pub fn crop(&self, rect: Rect) -> Result<Self> {
        rect.check_inside(self.width, self.height)?;
        let Rect { width, height, .. } = rect;
        let (shift, bytes) = self.format.group();
        let (x, group) = (self.skip + rect.x, |x: u32| (x >> shift) as usize * self.step);
        let (start, row_size) =
            (rect.y as usize * self.stride + group(x), group(x + width - 1) - group(x) + bytes);
        let bytes = self.bytes.part(start..start + (height as usize - 1) * self.stride + row_size);
        Ok(Self { bytes, row_size, skip: x & ((1 << shift) - 1), width, height, ..*self })
    }

    /// Pixels in a row.
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// Rows.
    pub const fn height(&self) -> u32 {
        self.height
    }

    /// How the pixels are held.
    pub const fn format(&self) -> Format {
        self.format
    }

    /// Refuses a strip that cannot be rows `done..` of a `width` × `height` frame.
    pub(crate) fn check_strip(&self, width: u32, height: u32, done: u32) -> Result<()> {
        check_strip([self.width, self.height], [width, height], done)
    }

    /// Row `y`, if it has bytes of grey with no gaps.
    #[inline(always)]
    pub(super) fn grey_bytes(&self, y: u32) -> Option<&'a [u8]> {
        let start = y as usize * self.stride;
        let bytes = self.bytes.part(start..start + self.row_size);
        (self.format == Format::Grey8 && self.step == 1)
            .then(|| Row { bytes, pixel: PixelType::U8, step: 1 }.as_slice())
    }

    pub(crate) fn row(&self, y: u32) -> FrameRow<'a> {
        let start = y as usize * self.stride;
        let (bytes, pixel) = (self.bytes.part(start..start + self.row_size), self.format.plain());
        let units = Row { bytes, pixel: pixel.unwrap_or(PixelType::U8), step: self.step };
        FrameRow { units, format: self.format, skip: self.skip as usize, width: self.width as usize }
    }
}

impl<'a> From<Image<'a>> for Frame<'a> {
    fn from(image: Image<'a>) -> Self {
        let format = match image.pixel_type() {
            PixelType::U8 => Format::Grey8,
            PixelType::U16 => Format::Grey16,
            PixelType::U32 => Format::Grey32,
        };
        let (Extent { stride, step, .. }, width, height) = (image.extent, image.width(), image.height());
        let (bytes, row_size) =
            (image.bytes.part(0..image.extent.row(height - 1).end), image.extent.row(0).end);
        Self { bytes, stride, step, row_size, skip: 0, width, height, format }
    }
}
