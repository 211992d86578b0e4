//! How regions and the corners of pixels are named, and which pixels count as touching.

use crate::{Error, Result};

/// A region's number. Regions count from 1 in raster order of their first pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Region(pub u32);

impl Region {
    /// Everything beyond the image. It is the root of the enclosure tree, and has one boundary,
    /// but no label or pixels.
    pub const OUTSIDE: Self = Self(0);

    /// The number, if it is at most `last`.
    #[inline]
    pub(crate) fn up_to(self, last: u32) -> Result<u32> {
        if self.0 <= last { Ok(self.0) } else { Err(Error::NoSuchRegion { region: self.0, last }) }
    }

    /// The number, if it is from 1 to `last`.
    #[inline]
    pub(crate) fn inside(self, last: u32) -> Result<u32> {
        if self == Self::OUTSIDE { Err(Error::OutsideRegion) } else { self.up_to(last) }
    }
}

/// Which pixels of one blob touch. Its holes then have the other connectivity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Connectivity {
    /// Those that share a side.
    Four,
    /// Those that share a side or a corner.
    #[default]
    Eight,
}

/// A corner of pixels. Pointel (x, y) is the top-left corner of pixel (x, y).
/// Pointels compare in raster order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pointel {
    /// From 0 to the image's height.
    pub y: u32,
    /// From 0 to the image's width.
    pub x: u32,
}

impl Pointel {
    /// The pointel (x, y).
    pub const fn new(x: u32, y: u32) -> Self {
        Self { x, y }
    }
}

/// Refuses an image that is empty, or whose width and height do not fit in 32 bits together.
pub(crate) const fn check_size(width: u32, height: u32) -> Result<()> {
    if width == 0 || height == 0 {
        Err(Error::EmptyImage)
    } else if width.leading_zeros() + height.leading_zeros() < 32 {
        Err(Error::TooLarge)
    } else {
        Ok(())
    }
}
