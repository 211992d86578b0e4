//! Which DRTs a sweep covers, and the memory that it takes.

use core::f64::consts::{PI, TAU};

use super::{Angle, Motion, Support};
use crate::storage::Parts;
use crate::{Error, Result};

/// The shifts that a sweep covers, and the pixels that it tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Domain {
    /// a and b in (−½, ½), with every tipping surface. Up to whole-pixel shifts, these are all DRTs.
    Complete,
    /// The paper's family: every a and b, but only the surfaces with k and l from 0 to this N.
    /// Mappings are therefore clamped to 0..=N + 1.
    Paper(u32),
}

/// The angles that a sweep covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Angles {
    pub(super) from: Angle,
    pub(super) to: Angle,
    pub(super) joined: bool,
}

impl Angles {
    /// The whole circle. A DRT that spans θ = 0 is one DRT.
    pub const TURN: Self = Self { joined: true, ..Self::CUT_TURN };

    /// (0, 2π), as in the paper. A DRT that spans θ = 0 counts at both ends.
    pub const CUT_TURN: Self = Self::between(Angle::ZERO, Angle::ZERO);

    /// (0, π/4).
    pub const OCTANT: Self = Self::between(Angle::ZERO, Angle::EIGHTH);

    /// The open range from one angle up to the other, through 0 if need be. Equal angles give a whole
    /// turn that is cut open there.
    pub const fn between(from: Angle, to: Angle) -> Self {
        Self { from, to, joined: false }
    }

    /// The open range between two angles, each rounded by [`Angle::from_radians`].
    pub fn radians(from: f64, to: f64) -> Result<Self> {
        Motion::new(from, to, 0.0).check()?;
        let (range, span) = (Self::between(Angle::near(from), Angle::near(to)), to - from);
        if (span - TAU).abs() < 1e-6 {
            Ok(Self::between(range.from, range.from))
        } else if span <= 0.0 || span > TAU || (span < PI && range.from == range.to) {
            Err(Error::InvalidRange)
        } else {
            Ok(range)
        }
    }
}

/// A support, a domain and a range of angles. They fix a sweep's memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DrtSpec<'a> {
    pub(super) support: Support<'a>,
    pub(super) domain: Domain,
    pub(super) angles: Angles,
    pub(super) ids: bool,
}

impl<'a> DrtSpec<'a> {
    /// The most curves in one plane: one for each pixel, or N + 1 in the paper's family.
    pub const MAX_CURVES: u32 = 1 << 20;

    /// The DRTs of `support` in a domain and a range of angles.
    pub const fn new(support: Support<'a>, domain: Domain, angles: Angles) -> Result<Self> {
        let spec = Self { support, domain, angles, ids: false };
        let levels = spec.levels();
        let fits = levels <= Support::LIMIT as u64
            && levels * support.pixel_count() as u64 <= Self::MAX_CURVES as u64;
        if fits { Ok(spec) } else { Err(Error::TooLarge) }
    }

    /// Gives each DRT an [`Id`](super::Id), which [`Edges`](super::Edges) need. For [`Angles::TURN`],
    /// a cursor then sweeps once before it starts, to learn which DRTs span θ = 0.
    pub const fn with_ids(self) -> Self {
        Self { ids: true, ..self }
    }

    /// The bytes that a [`Sweep`](super::Sweep), a [`Cursor`](super::Cursor) or
    /// [`Edges`](super::Edges) takes.
    #[inline(never)]
    pub const fn size(&self) -> usize {
        self.layout().size()
    }

    /// The pixels.
    pub const fn support(&self) -> Support<'a> {
        self.support
    }

    pub(super) fn check_buffer(&self, buffer: &[u8]) -> Result<()> {
        Parts([self.size() as u64]).check_buffer(buffer)
    }

    /// Curves for each pixel.
    pub(super) const fn levels(&self) -> u64 {
        match self.domain {
            Domain::Complete => 1,
            Domain::Paper(n) => n as u64 + 1,
        }
    }

    pub(super) const fn layout(&self) -> Layout {
        let pixels = self.support.pixel_count();
        let room = pixels * self.levels() as u32 + 1;
        Layout { pixels, room, gaps: room, ring: matches!(self.domain, Domain::Complete), ids: self.ids }
    }
}

/// How a sweep's bytes divide.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub pixels: u32,
    room: u32,
    /// Gaps in each cut. This is one less than the room if the wall is the curve of a pixel.
    pub gaps: u32,
    /// Whether the domain is complete.
    pub ring: bool,
    pub ids: bool,
}

impl Layout {
    /// The limit on curves keeps this far below 2³¹.
    pub const fn size(&self) -> usize {
        let [x, y, mapping] = self.parts().0;
        (x + y + mapping) as usize
    }

    /// The two cuts, and a cursor's mapping.
    #[inline]
    pub const fn parts(&self) -> Parts<3> {
        let cut = ((25 + 8 * self.ids as u32) * self.room) as u64;
        Parts([cut, cut, (21 * self.pixels) as u64])
    }

    /// Curves, keys, the list of gaps that close next, marks on new gaps, and the numbers of faces.
    #[inline]
    pub const fn cut_parts(&self) -> Parts<5> {
        let gaps = self.gaps as u64;
        Parts([16 * gaps, 4 * gaps, 4 * gaps, gaps, 8 * gaps * self.ids as u64])
    }

    /// Where each pixel is, those that moved with where they were, and a mark on each of those.
    #[inline]
    pub const fn mapping_parts(&self) -> Parts<3> {
        let pixels = self.pixels as u64;
        Parts([8 * pixels, 12 * pixels, pixels])
    }
}
