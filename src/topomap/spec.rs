//! Sizes: what a map of given dimensions and capacity takes, and how its bytes divide.

use super::build::Junctions;
use super::grid::lines;
use super::grid::rows::RowsCode;
use super::grid::{Plan, matrix, rows};
use super::table::{RECORD, SUMS};
use super::{Pointel, RowsCapacity};
use crate::image::PixelType;
use crate::region::check_size;
use crate::storage::Parts;
use crate::{Error, Result};

/// Dimensions whose pointels pack into one word each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Frame {
    pub width: u32,
    pub height: u32,
    x_bits: u32,
}

impl Frame {
    pub const fn new(width: u32, height: u32) -> Result<Self> {
        match check_size(width, height) {
            Ok(()) => Ok(Self { width, height, x_bits: width.ilog2() + 1 }),
            Err(error) => Err(error),
        }
    }

    pub const fn x_bits(self) -> u32 {
        self.x_bits
    }

    #[inline]
    pub const fn x_mask(self) -> u32 {
        (1 << self.x_bits) - 1
    }

    /// Packed pointels compare in raster order.
    #[inline]
    pub const fn pack(self, pointel: Pointel) -> u32 {
        pointel.y << self.x_bits | pointel.x
    }

    #[inline]
    pub const fn unpack(self, packed: u32) -> Pointel {
        Pointel::new(packed & self.x_mask(), packed >> self.x_bits)
    }

    /// Bytes for one bit for each pointel of a row, and a spare bit.
    pub const fn line_size(self) -> usize {
        (self.width as usize + 1) / 8 + 1
    }
}

/// How a map stores its linels. Both answer every query, with the same darts and region numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Layout {
    /// Three bits for every pointel: the fastest, and the one that can be edited.
    #[default]
    Matrix,
    /// About eight bits for each pointel on a boundary, and none for the others.
    Rows,
}

/// The dimensions, pixel type, layout and capacity of a map. They fix its memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MapSpec {
    pub(super) frame: Frame,
    pub(super) pixel: PixelType,
    pub(super) regions: u32,
    pub(super) rows: Option<(RowsCapacity, RowsCode)>,
}

impl MapSpec {
    /// The greatest capacity.
    pub const MAX_REGIONS: u32 = (1 << 28) - 1;

    /// A map in the matrix layout, of at most `regions` regions, the outside not counted.
    ///
    /// `width` and `height` must fit in 32 bits together: 65,535 × 65,535 does, and so does any
    /// image of at most 2³⁰ pixels.
    pub const fn new(width: u32, height: u32, pixel: PixelType, regions: u32) -> Result<Self> {
        Self::with(width, height, pixel, regions, None)
    }

    /// As [`new`](Self::new), in stacked rows.
    pub const fn rows(
        width: u32,
        height: u32,
        pixel: PixelType,
        regions: u32,
        capacity: RowsCapacity,
    ) -> Result<Self> {
        Self::with(width, height, pixel, regions, Some((capacity, RowsCode::TABLE)))
    }

    pub(crate) const fn with(
        width: u32,
        height: u32,
        pixel: PixelType,
        regions: u32,
        rows: Option<(RowsCapacity, RowsCode)>,
    ) -> Result<Self> {
        match Frame::new(width, height) {
            Ok(frame) => Self { frame, pixel, regions, rows }.checked(),
            Err(error) => Err(error),
        }
    }

    pub(super) const fn checked(self) -> Result<Self> {
        if self.fits() { Ok(self) } else { Err(Error::TooLarge) }
    }

    const fn fits(&self) -> bool {
        self.regions <= Self::MAX_REGIONS
            // Addresses, up to the end of their last block, are stored as words.
            && !matches!(self.rows, Some((rows, _)) if rows.pointels > u32::MAX - 64 || rows.positions == u32::MAX)
            && matrix::addressable(self.parts().0[0]).is_ok()
            && self.size() | self.scratch_size() != usize::MAX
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

    /// The capacity of stacked rows. The matrix needs none.
    pub const fn rows_capacity(&self) -> Option<RowsCapacity> {
        match self.rows {
            Some((capacity, _)) => Some(capacity),
            None => None,
        }
    }

    /// The same with other capacities, unchecked. The matrix takes none for rows.
    pub(super) fn resized(&self, regions: u32, capacity: RowsCapacity) -> Self {
        Self { regions, rows: self.rows.map(|(_, code)| (capacity, code)), ..*self }
    }

    /// Words for each region. The layout that saves memory walks for centroids instead.
    pub(super) const fn stride(&self) -> usize {
        if self.rows.is_some() { RECORD } else { RECORD + SUMS }
    }

    pub(super) const fn plan(&self) -> Plan {
        match self.rows {
            Some((capacity, code)) => rows::plan(self.frame, capacity.pointels, code),
            None => matrix::plan(self.frame),
        }
    }

    /// The grid and the region table.
    pub(super) const fn parts(&self) -> Parts<2> {
        let grid = match self.rows {
            Some((capacity, _)) => rows::size(self.frame, capacity),
            None => matrix::size(self.frame),
        };
        Parts([grid, (4 * self.stride() as u32) as u64 * (self.regions + 1) as u64])
    }

    /// The records of a sweep: the table's, and a spill for pieces that have yet to meet. A row can hold
    /// one such piece for every two pixels. The headroom keeps the clearing out of merged pieces rare.
    #[inline]
    pub(super) const fn records(&self) -> u32 {
        self.regions + 1 + self.frame.width / 2 + 2 + self.headroom()
    }

    #[inline]
    pub(super) const fn headroom(&self) -> u32 {
        self.regions / 32 + 1
    }

    pub(super) const fn junctions(&self) -> Junctions {
        Junctions::new(self.regions, self.records())
    }

    /// The rows of the sweep, the last row of pixels, and the spill with the junctions after it.
    pub(super) const fn sweep_parts(&self) -> Parts<3> {
        let spill = (4 * self.stride() as u32) as u64 * (self.records() - self.regions - 1) as u64;
        let pixels = self.frame.width as u64 * self.pixel.size() as u64;
        Parts([lines::scratch_size(self.frame), pixels, spill + 4 * self.junctions().own_words() as u64])
    }
}
