//! Sizes: what a canonical pyramid takes, and how its bytes and its scratch divide.

use super::base::{TRACING_BESIDES, TRACING_PER_EDGE};
use super::packed::{self, Array, Packed, bits_below};
use crate::format::HEADER_SIZE;
use crate::map::ExplicitMap;
use crate::map::grid::{Grid, MAX_DARTS};
use crate::pyramid::cells::Cells;
use crate::pyramid::{Holes, MAX_LEVELS};
use crate::topomap::{Painter, Side, TopoMap};
use crate::{Error, Result};

/// The words at the start of the payload.
pub(super) const FIELDS: usize = 9;

/// The level table follows them.
pub(super) const TABLE_AT: usize = HEADER_SIZE + 4 * FIELDS;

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

    // The rest follows from those.
    /// The bits of an entry.
    pub(super) bits: u32,
    /// Dart numbers in scratch. A grid has four for each pointel there, which spares divisions.
    pub(super) slots: u32,
    /// Pixels of a grid, or runs.
    pub(super) sites: u32,
    pub(super) array_size: usize,
    size: usize,
    scratch_size: usize,
    paint_scratch_size: usize,
}

impl CanonicalSpec {
    /// To be `set`.
    pub(crate) const BLANK: Self = Self {
        width: 0,
        height: 0,
        darts: 0,
        runs: 0,
        levels: 0,
        bits: 0,
        slots: 0,
        sites: 0,
        array_size: 0,
        size: 0,
        scratch_size: 0,
        paint_scratch_size: 0,
    };

    /// For a pixel grid, with at most 2²⁷ pointels.
    pub const fn grid(width: u32, height: u32, levels: u32) -> Result<Self> {
        match Grid::new(width, height) {
            Ok(grid) => Self::of(&[width, height, grid.darts(), 0, levels]),
            Err(error) => Err(error),
        }
    }

    /// For a bare 2-map of just so many darts: at most 2²⁹.
    pub const fn map(darts: u32, levels: u32) -> Result<Self> {
        Self::of(&[0, 0, darts, 0, levels])
    }

    /// For this topological map. It walks the map's boundaries once.
    #[inline(always)]
    pub fn topomap(map: &TopoMap<'_>, levels: u32) -> Result<Self> {
        let (darts, mut runs) = (ExplicitMap::topomap_slots(map, Holes::Bridged)?, 0);
        for region in 0..map.region_count() {
            map.for_each_linel(region + 1, &mut |dart| runs += u32::from(dart.side == Side::Bottom));
        }
        Self::of(&[map.width(), map.height(), darts, runs, levels])
    }

    #[inline(always)]
    const fn of(fields: &[u32; 5]) -> Result<Self> {
        let mut spec = Self::BLANK;
        match spec.set(fields) {
            Ok(()) => Ok(spec),
            Err(error) => Err(error),
        }
    }

    /// The numbers that C and stored data have.
    #[inline(always)]
    pub(crate) const fn fields(&self) -> [u32; 5] {
        [self.width, self.height, self.darts, self.runs, self.levels]
    }

    /// From the `fields` of a spec of any base. It works in place, since moving a spec takes flash.
    #[inline(never)]
    pub(crate) const fn set(&mut self, &[width, height, darts, runs, levels]: &[u32; 5]) -> Result<()> {
        (self.width, self.height, self.darts, self.runs, self.levels) = (width, height, darts, runs, levels);
        (self.slots, self.sites) = (darts, runs);
        if runs > 0 {
            if width == 0 || height == 0 {
                return Err(Error::EmptyImage);
            } else if width > MAX_DARTS || runs > MAX_DARTS {
                return Err(Error::TooLarge);
            }
        } else if width > 0 || height > 0 {
            match Grid::new(width, height) {
                Ok(grid) if grid.darts() != darts => return Err(Error::WrongBase),
                Ok(grid) => (self.slots, self.sites) = (4 * grid.pointels(), grid.pixels()),
                Err(error) => return Err(error),
            }
        }
        if darts == 0 || !darts.is_multiple_of(2) {
            Err(Error::InvalidDartCount)
        } else if darts <= MAX_DARTS && levels <= MAX_LEVELS && self.measure() {
            Ok(())
        } else {
            Err(Error::TooLarge)
        }
    }

    /// Whether the sizes fit this target.
    #[inline(never)]
    const fn measure(&mut self) -> bool {
        self.bits = bits_below(self.darts);
        self.array_size = packed::size(self.entries(), self.bits) as usize;
        // The headers, the level table, the array, and the lengths of the runs.
        let lengths = packed::size(self.runs, bits_below(self.width)) as usize;
        self.size = self.array_size.saturating_add(self.array_at() + lengths);
        // A copy of the array, and an entry for each site.
        self.paint_scratch_size =
            self.array_size.saturating_add(packed::size(self.sites, self.bits) as usize);

        // For each edge, two links for each dart and a mark. Copying a topological map takes more.
        let cell = Cells::width(self.slots) as usize;
        let (mut each, mut more) = (4 * cell + 1, 0);
        if self.runs > 0 {
            let Ok(painter) = Painter::scratch_size(self.width) else { return false };
            (each, more) = (TRACING_PER_EDGE, TRACING_BESIDES + painter);
        }
        self.scratch_size = (self.slots as usize / 2).saturating_mul(each).saturating_add(more);
        self.size | self.scratch_size | self.paint_scratch_size <= isize::MAX as usize
    }

    /// The bytes that the pyramid takes, stored or not, whatever level it shows.
    pub const fn size(&self) -> usize {
        self.size
    }

    /// The bytes of scratch for building, and for folding in linear time.
    pub const fn scratch_size(&self) -> usize {
        self.scratch_size
    }

    /// The bytes of scratch for finding regions and painting them.
    pub const fn paint_scratch_size(&self) -> usize {
        self.paint_scratch_size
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

    pub(super) const fn is_grid(&self) -> bool {
        self.width > 0 && self.runs == 0
    }

    /// The darts, then the anchors: a dart of the outside and one for each run.
    pub(super) const fn entries(&self) -> u32 {
        self.darts + 1 + self.runs
    }

    pub(super) const fn array_at(&self) -> usize {
        TABLE_AT + 8 * (self.levels as usize + 1)
    }

    /// The lengths of the runs, given the bytes from the array on.
    #[inline(always)]
    pub(super) fn lengths<'a>(&self, array: &'a [u8]) -> Array<'a> {
        Packed { bytes: &array[self.array_size..], bits: bits_below(self.width) }
    }
}
