//! Sizes: what a map of given dimensions and capacity takes, and how its bytes divide.

use super::matrix::{check_addressable, matrix_size};
use super::table::{RECORD, SUMS};
use super::{Pointel, runs};
use crate::image::PixelType;
use crate::storage::Parts;
use crate::{Error, Result};

/// Dimensions whose pointels pack into one word each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Frame {
    pub width: u32,
    pub height: u32,
    /// Bits of x.
    shift: u32,
}

impl Frame {
    pub const fn new(width: u32, height: u32) -> Result<Self> {
        if width == 0 || height == 0 {
            return Err(Error::EmptyImage);
        }
        let shift = width.ilog2() + 1;
        if shift + height.ilog2() + 1 > 32 { Err(Error::TooLarge) } else { Ok(Self { width, height, shift }) }
    }

    /// Packed pointels compare in raster order.
    #[inline(always)]
    pub const fn pack(self, pointel: Pointel) -> u32 {
        pointel.y << self.shift | pointel.x
    }

    #[inline(always)]
    pub const fn unpack(self, packed: u32) -> Pointel {
        Pointel::new(packed & ((1 << self.shift) - 1), packed >> self.shift)
    }

    /// Bytes for one bit for each pointel of a row, and a spare bit.
    pub const fn line_size(self) -> usize {
        (self.width as usize + 1) / 8 + 1
    }
}

/// The dimensions, pixel type and capacity of a map. They fix its memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MapSpec {
    pub(super) frame: Frame,
    pub(super) pixel: PixelType,
    pub(super) regions: u32,
}

impl MapSpec {
    /// The greatest capacity.
    pub const MAX_REGIONS: u32 = (1 << 28) - 1;

    /// A map of at most `regions` regions, the outside not counted.
    ///
    /// `width` and `height` must fit in 32 bits together: 65,535 × 65,535 does, and so does any
    /// image of at most 2³⁰ pixels.
    pub const fn new(width: u32, height: u32, pixel: PixelType, regions: u32) -> Result<Self> {
        match Frame::new(width, height) {
            Ok(frame) => Self { frame, pixel, regions }.checked(),
            Err(error) => Err(error),
        }
    }

    pub(super) const fn checked(self) -> Result<Self> {
        let fits = self.regions <= Self::MAX_REGIONS
            && check_addressable(self.frame).is_ok()
            && self.parts().checked_size().is_ok()
            && self.sweep_parts().checked_size().is_ok();
        if fits { Ok(self) } else { Err(Error::TooLarge) }
    }

    /// The bytes that the map takes.
    pub const fn size(&self) -> usize {
        self.parts().size()
    }

    /// The bytes that building it takes besides. They are free again afterwards.
    pub const fn scratch_size(&self) -> usize {
        self.sweep_parts().size()
    }

    /// Pixels in a row.
    pub const fn width(&self) -> u32 {
        self.frame.width
    }

    /// Rows.
    pub const fn height(&self) -> u32 {
        self.frame.height
    }

    /// The type of the pixels that the map is built from.
    pub const fn pixel_type(&self) -> PixelType {
        self.pixel
    }

    /// The most regions that the map can hold.
    pub const fn region_capacity(&self) -> u32 {
        self.regions
    }

    /// Words for each region.
    pub(super) const fn stride(&self) -> usize {
        RECORD + SUMS
    }

    /// The grid and the region table.
    pub(super) const fn parts(&self) -> Parts<2> {
        Parts([matrix_size(self.frame), 4 * self.stride() as u64 * (self.regions as u64 + 1)])
    }

    /// Records beyond the capacity, for pieces that have yet to meet. A row can hold one such piece
    /// for every two pixels. The headroom keeps the clearing out of merged pieces rare.
    pub(super) const fn spill(&self) -> u32 {
        self.frame.width / 2 + 2 + self.headroom()
    }

    pub(super) const fn headroom(&self) -> u32 {
        self.regions / 32 + 1
    }

    /// The rows of the sweep, the last row of pixels, and the spill, which later holds the crossings.
    pub(super) const fn sweep_parts(&self) -> Parts<3> {
        let spill = 4 * self.stride() as u64 * self.spill() as u64;
        let crossings = 8 * self.regions as u64;
        let pixels = self.frame.width as u64 * self.pixel.size() as u64;
        Parts([runs::scratch_size(self.frame), pixels, if spill > crossings { spill } else { crossings }])
    }
}
