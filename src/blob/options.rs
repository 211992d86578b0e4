//! What counts as a blob.

use crate::region::Connectivity;

/// What counts as a blob, and what is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Options {
    /// Which pixels touch.
    pub connectivity: Connectivity,
    /// Blobs with fewer pixels are dropped.
    pub min_area: u32,
    /// Whether rows come with a second image's, for
    /// [`push_rows_with_intensity`](super::Finder::push_rows_with_intensity).
    pub intensity: bool,
    /// 0 for no nesting. Else rows come by [`push_rows_with_nesting`](super::Finder::push_rows_with_nesting) or
    /// [`collect_markers`](super::Finder::collect_markers), and a blob or hole that fills fewer pixels than this
    /// is left out of the trees and of the results. An image of numbers takes no notice of it.
    pub nesting: u32,
}

impl Options {
    /// Every 8-connected blob.
    pub const fn new() -> Self {
        Self { connectivity: Connectivity::Eight, min_area: 0, intensity: false, nesting: 0 }
    }

    /// The same with another connectivity.
    pub const fn with_connectivity(self, connectivity: Connectivity) -> Self {
        Self { connectivity, ..self }
    }

    /// The same, without blobs of fewer pixels.
    pub const fn with_min_area(self, min_area: u32) -> Self {
        Self { min_area, ..self }
    }

    /// The same, with room for intensities.
    pub const fn with_intensity(self) -> Self {
        Self { intensity: true, ..self }
    }

    /// The same, with the nesting of the parts that fill at `least` so many pixels: 1 for all, or 4 for markers
    /// before a camera. It needs a classifier with one class, and no intensities.
    pub const fn with_nesting(self, least: u32) -> Self {
        Self { nesting: if least == 0 { 1 } else { least }, ..self }
    }
}
