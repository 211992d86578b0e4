//! Sizes: what a merge tree takes, and how its bytes and its scratch divide.

use super::cost::COSTS;
use super::graph::Node;
use super::merges::Proposal;
use super::photo::Colour;
use crate::map::grid::Grid;
use crate::region::graph::Edge;
use crate::storage::Parts;
use crate::{Error, Result};

/// The dimensions of a merge tree. They fix its memory in advance, whatever the photograph shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TreeSpec {
    pub(super) grid: Grid,
}

/// So many regions are never merged in haste.
const FEW: u32 = 512;

impl TreeSpec {
    /// For a photograph of at most 2²⁷ pointels.
    pub const fn new(width: u32, height: u32) -> Result<Self> {
        let spec = match Grid::new(width, height) {
            Ok(grid) => Self { grid },
            Err(error) => return Err(error),
        };
        match Parts([spec.parts().total(), spec.scratch_parts().total(), ALIGNING as u64]).checked_size() {
            Ok(_) => Ok(spec),
            Err(_) => Err(Error::TooLarge),
        }
    }

    /// The bytes that the tree takes: 16 for each pixel.
    pub const fn size(&self) -> usize {
        self.parts().size()
    }

    /// The bytes that building it takes besides: about 42 for each pixel.
    pub const fn scratch_size(&self) -> usize {
        self.scratch_parts().size() + ALIGNING
    }

    /// The bytes of scratch for [`segment_in`](super::segment_in): the two sizes above together.
    pub const fn segment_scratch_size(&self) -> usize {
        self.size() + self.scratch_size()
    }

    /// Pixels in a row.
    pub const fn width(&self) -> u32 {
        self.grid.width
    }

    /// Rows.
    pub const fn height(&self) -> u32 {
        self.grid.height
    }

    /// While more regions than this are left, all the small ones merge at once.
    pub(super) const fn few(&self) -> u32 {
        if self.grid.pixels() > 32 * FEW { self.grid.pixels() / 32 } else { FEW }
    }

    /// The merges, and two words for each pixel to work in.
    pub(super) const fn parts(&self) -> Parts<3> {
        let pixels = self.grid.pixels() as u64;
        Parts([8 * (pixels - 1), 4 * (pixels + 1), 4 * (pixels + 1)])
    }

    /// The places of a sort, two rows, the nodes, their proposals, and the borders.
    pub(super) const fn scratch_parts(&self) -> Parts<5> {
        let pixels = self.grid.pixels() as u64;
        let regions = if pixels > 2 * FEW as u64 { pixels / 2 } else { FEW as u64 };
        let regions = if regions < pixels { regions } else { pixels };
        // Each merge has put at least one of the two linels for each pixel inside a region.
        let borders = pixels + regions;
        Parts([
            4 * (COSTS as u64 + 1),
            size_of::<Colour>() as u64 * 2 * self.grid.width as u64,
            size_of::<Node>() as u64 * (regions + 1),
            size_of::<Proposal>() as u64 * (regions + 1),
            size_of::<Edge>() as u64 * (borders + 2),
        ])
    }
}

/// Scratch is used as aligned words, which may waste so many bytes.
pub(super) const ALIGNING: usize = 4;
