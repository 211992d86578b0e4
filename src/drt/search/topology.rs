//! Whether a motion keeps an image's topology: the verdicts, and the memory for finding them.

use crate::drt::exact::Support;
use crate::drt::mend::Regions;
use crate::image::{PixelType, line_size};
use crate::region::join::Joiner;
use crate::storage::{Parts, Word};
use crate::topomap::{MapSpec, NeighbourIndex, Painter};
use crate::{Error, Result};

/// What a motion does to an image's topology, under [`Model::Backward`](crate::drt::Model::Backward) and
/// with an endless background around the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Topology {
    /// Each region is still one region, with the same neighbours. The enclosure tree is then the same
    /// too, since a region's parent depends only on which regions touch.
    Kept,
    /// A region is lost or split.
    RegionsDiffer,
    /// The regions are kept, but two have come to touch, or ceased to.
    AdjacencyDiffers,
}

/// The sizes that fix the scratch of a topology check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TopologySpec {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) regions: u32,
    visits: u32,
    /// It holds the `parts` with room to spare, and stays what C programs have compiled in.
    scratch_size: usize,
}

/// A backward motion's a, b and θ, and the hash of its mapping.
pub(super) type Visit = [Word; 8];

/// Pixels around the moved corners. They hold the rest of the image, and a rim of background.
pub(super) const MARGIN: i32 = 2;

impl TopologySpec {
    /// For images of this size with at most `regions` regions, and searches through at most `visits`
    /// DRTs besides the first.
    pub const fn new(width: u32, height: u32, regions: u32, visits: u32) -> Result<Self> {
        if let Err(error) = Support::grid(width, height) {
            return Err(error);
        }
        let side = width + height + 2 * MARGIN as u32;
        let all = regions.saturating_add(1);
        let (Ok(map), Ok(painter), Ok(index)) = (
            MapSpec::new(side, side, PixelType::U32, all),
            Painter::scratch_size(side),
            NeighbourIndex::size(all, all.saturating_mul(3)),
        ) else {
            return Err(Error::TooLarge);
        };
        let words = (width as u64 + 2) * (height as u64 + 2) + side as u64 + 1;
        let rest = painter as u64 + 2 * index as u64 + all as u64 + 1 + 32 * (visits as u64 + 1) + 4 * words;
        match Parts([map.size() as u64, map.scratch_size() as u64, rest]).checked_size() {
            Ok(scratch_size) => Ok(Self { width, height, regions, visits, scratch_size }),
            Err(error) => Err(error),
        }
    }

    /// The spec that just holds `image`.
    #[cfg(feature = "alloc")]
    pub fn of(image: &crate::image::Image<'_>, visits: u32) -> Result<Self> {
        Self::new(
            image.width(),
            image.height(),
            crate::topomap::MapBuf::new(image)?.view().region_count(),
            visits,
        )
    }

    /// The bytes that a check or a search takes.
    pub const fn scratch_size(&self) -> usize {
        self.scratch_size
    }

    /// No side of a canvas is longer.
    pub(super) const fn side(&self) -> u32 {
        self.width + self.height + 2 * MARGIN as u32
    }

    /// A row of bits, the joiner's ring, the search's queue, and words with room to be aligned: a row of a
    /// canvas, the region of each pixel, and the region graph.
    pub(super) const fn parts(&self) -> Parts<4> {
        let queue = size_of::<Visit>() as u64 * (self.visits as u64 + 1);
        let pixels = self.side() as u64 + self.width as u64 * self.height as u64;
        let words = 4 * pixels + Regions::size(self.regions) + 3;
        Parts([line_size(self.side()) as u64, Joiner::size(self.side(), None), queue, words])
    }
}
