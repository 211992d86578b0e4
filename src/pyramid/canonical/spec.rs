//! Sizes: what a canonical pyramid takes, and how its bytes and its scratch divide.

use super::packed::{self, bits_below};
use crate::format::HEADER_SIZE;
use crate::map::ExplicitMap;
use crate::map::grid::{Grid, MAX_DARTS};
use crate::pyramid::cells::Cells;
use crate::pyramid::{Holes, MAX_LEVELS};
use crate::storage::Parts;
use crate::topomap::{Painter, Side, TopoMap};
use crate::{Error, Result};

/// The words at the start of the payload.
pub(super) const FIELDS: usize = 9;

/// The base of a canonical pyramid and its capacity of levels above it. They fix its memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CanonicalSpec {
    /// Both 0 for a bare map.
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) darts: u32,
    /// 0 unless the base is a topological map.
    pub(super) runs: u32,
    pub(super) levels: u32,
}

impl CanonicalSpec {
    /// For a pixel grid, with at most 2²⁷ pointels.
    pub const fn grid(width: u32, height: u32, levels: u32) -> Result<Self> {
        match Grid::new(width, height) {
            Ok(grid) => Self { width, height, darts: grid.darts(), runs: 0, levels }.checked(),
            Err(error) => Err(error),
        }
    }

    /// For a bare 2-map of just so many darts: at most 2²⁹.
    pub const fn map(darts: u32, levels: u32) -> Result<Self> {
        Self { width: 0, height: 0, darts, runs: 0, levels }.checked()
    }

    /// For this topological map. It walks the map's boundaries once.
    pub fn topomap(map: &TopoMap<'_>, levels: u32) -> Result<Self> {
        let (darts, mut runs) = (ExplicitMap::topomap_slots(map, Holes::Bridged)?, 0);
        for region in map.regions() {
            for boundary in map.boundaries(region)? {
                runs += boundary.linels().filter(|dart| dart.side == Side::Bottom).count() as u32;
            }
        }
        Self::of(map.width(), map.height(), darts, runs, levels)
    }

    /// From the numbers that a spec of any base reports.
    pub(crate) const fn of(width: u32, height: u32, darts: u32, runs: u32, levels: u32) -> Result<Self> {
        if runs == 0 {
            let bare = width == 0 && height == 0;
            return match if bare { Self::map(darts, levels) } else { Self::grid(width, height, levels) } {
                Ok(spec) if spec.darts != darts => Err(Error::WrongBase),
                outcome => outcome,
            };
        }
        if width == 0 || height == 0 {
            Err(Error::EmptyImage)
        } else if width > MAX_DARTS || runs > MAX_DARTS {
            Err(Error::TooLarge)
        } else {
            Self { width, height, darts, runs, levels }.checked()
        }
    }

    const fn checked(self) -> Result<Self> {
        if self.darts == 0 || !self.darts.is_multiple_of(2) {
            return Err(Error::InvalidDartCount);
        }
        let fits = self.darts <= MAX_DARTS
            && self.levels <= MAX_LEVELS
            && self.size() != usize::MAX
            && self.scratch_size() != usize::MAX
            && self.paint_scratch_size() != usize::MAX;
        if fits { Ok(self) } else { Err(Error::TooLarge) }
    }

    /// The bytes that the pyramid takes, stored or not, whatever level it shows.
    pub const fn size(&self) -> usize {
        self.parts().size()
    }

    /// The bytes of scratch for building, and for folding in linear time.
    pub const fn scratch_size(&self) -> usize {
        let (links, tracing) = (self.link_parts().size(), self.trace_parts().size());
        if self.runs > 0 && tracing > links { tracing } else { links }
    }

    /// The bytes of scratch for finding regions and painting them.
    pub const fn paint_scratch_size(&self) -> usize {
        self.paint_parts().size()
    }

    /// Pixels in a row, or 0 for a bare map.
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// Rows, or 0 for a bare map.
    pub const fn height(&self) -> u32 {
        self.height
    }

    /// The darts of the base.
    pub const fn darts(&self) -> u32 {
        self.darts
    }

    /// The runs of pixels that are kept for a topological map, or 0 for another base.
    pub const fn runs(&self) -> u32 {
        self.runs
    }

    /// The most levels above the base.
    pub const fn level_capacity(&self) -> u32 {
        self.levels
    }

    pub(super) const fn as_grid(&self) -> Option<Grid> {
        if self.width > 0 && self.runs == 0 {
            Some(Grid { width: self.width, height: self.height })
        } else {
            None
        }
    }

    pub(super) const fn bits(&self) -> u32 {
        bits_below(self.darts)
    }

    /// The darts, then the anchors: a dart of the outside and one for each run.
    pub(super) const fn entries(&self) -> u32 {
        self.darts + 1 + self.runs
    }

    /// The headers, the level table, the array, and the lengths of the runs.
    #[inline(never)]
    pub(super) const fn parts(&self) -> Parts<4> {
        Parts([
            (HEADER_SIZE + 4 * FIELDS) as u64,
            8 * (self.levels as u64 + 1),
            packed::size(self.entries(), self.bits()),
            packed::size(self.runs, bits_below(self.width)),
        ])
    }

    /// Dart numbers in scratch. A grid has four for each pointel there, which spares divisions.
    pub(super) const fn slots(&self) -> u32 {
        match self.as_grid() {
            Some(grid) => 4 * grid.pointels(),
            None => self.darts,
        }
    }

    /// Two links for each dart, and a mark for each edge.
    #[inline(never)]
    pub(super) const fn link_parts(&self) -> Parts<2> {
        let slots = self.slots();
        Parts([2 * Cells::width(slots) * slots as u64, slots as u64 / 2])
    }

    /// An explicit map, new names for its darts, a dart of each region, a row, and a painter.
    #[inline(never)]
    pub(super) const fn trace_parts(&self) -> Parts<5> {
        let painter = match Painter::scratch_size(self.width) {
            Ok(size) => size as u64,
            Err(_) => u64::MAX,
        };
        // Holes of two pixels that meet at a corner have the fewest darts: three for each region.
        let darts = self.darts as u64;
        Parts([
            12 * darts,
            Cells::width(self.darts) * darts,
            3 * darts / 2 + 8,
            4 * self.width as u64 + 3,
            painter,
        ])
    }

    /// Pixels of a grid, or runs.
    pub(super) const fn sites(&self) -> u32 {
        if self.runs > 0 { self.runs } else { self.width * self.height }
    }

    /// A copy of the array, and an entry for each site.
    #[inline(never)]
    pub(super) const fn paint_parts(&self) -> Parts<2> {
        Parts([packed::size(self.entries(), self.bits()), packed::size(self.sites(), self.bits())])
    }
}
