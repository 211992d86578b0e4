//! What a move is to keep, the memory that it takes, and what it reports.

use super::regions::Regions;
use crate::drt::exact::Support;
use crate::region::Connectivity;
use crate::storage::Parts;
use crate::{Error, Result};

/// The topology that a move keeps. Around the image, the background has no end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Keep {
    /// That of a mask: the blobs of all that is not background, their holes, and what lies in which.
    /// Holes have the other connectivity.
    Blobs(Connectivity),
    /// That of labels: each 4-connected region stays one, with the same neighbours.
    Regions,
}

impl Keep {
    pub(super) fn joins_corners(self, is_foreground: bool) -> bool {
        self == Self::Blobs(if is_foreground { Connectivity::Eight } else { Connectivity::Four })
    }
}

/// What the plain motion breaks. Blobs and holes all count as regions, and so does the background.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Faults {
    /// Regions with no pixel left.
    pub lost: u32,
    /// Regions in several pieces.
    pub split: u32,
    /// Regions that touch one which they did not.
    pub joined: u32,
    /// Pairs of regions that are both there, and have ceased to touch.
    pub parted: u32,
}

impl Faults {
    /// Whether the topology differs.
    pub fn any(&self) -> bool {
        *self != Self::default()
    }
}

/// What a move did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Moved {
    /// The factor by which it magnified.
    pub scale: u32,
    /// The columns of the result: the canvas's, times the scale.
    pub width: u32,
    /// Its rows.
    pub height: u32,
    /// The pixels that differ from the plain motion's at that scale.
    pub mended: u32,
    /// What the plain motion breaks at that scale.
    pub faults: Faults,
}

/// How to move an image and keep its topology. It fixes the memory in advance, whatever the motion.
///
/// ```
/// use interpixel::drt::{Motion, MoveSpec};
/// use interpixel::image::Image;
///
/// let ring = Image::new(&[1u8, 1, 1, 1, 0, 1, 1, 1, 1], 3, 3)?;
/// let (turn, canvas) = Motion::fitted([3, 3], 0.6, [0.0, 0.0])?;
/// let (pixels, moved) = MoveSpec::new([3, 3], canvas)?.with_scales(1, 4)?.apply::<u8>(&ring, &turn)?;
/// assert_eq!((moved.scale, pixels.len()), (1, 25));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MoveSpec {
    pub(super) image: [u32; 2],
    canvas: [u32; 2],
    pub(super) scales: [u32; 2],
    pub(super) regions: u32,
    pub(super) keep: Keep,
    pub(super) background: u32,
    pub(super) mends: bool,
}

impl MoveSpec {
    /// From an image of this width and height onto a canvas, before it is magnified. It keeps 8-connected
    /// blobs on a background of 0, at a scale of 1, with room for 1,000 regions.
    pub const fn new(image: [u32; 2], canvas: [u32; 2]) -> Result<Self> {
        if let (Err(error), _) | (_, Err(error)) =
            (Support::grid(image[0], image[1]), Support::grid(canvas[0], canvas[1]))
        {
            return Err(error);
        }
        let keep = Keep::Blobs(Connectivity::Eight);
        Ok(Self { image, canvas, scales: [1, 1], regions: 1000, keep, background: 0, mends: true })
    }

    /// Keeps another topology.
    pub const fn keeping(self, keep: Keep) -> Self {
        Self { keep, ..self }
    }

    /// Sets the value that surrounds the image.
    pub const fn with_background(self, background: u32) -> Self {
        Self { background, ..self }
    }

    /// Sets the most regions in the image: for a mask, its blobs and holes together.
    pub const fn with_regions(self, regions: u32) -> Self {
        Self { regions, ..self }
    }

    /// Magnifies by the least factor from `least` to `most` that works. Below `most`, that takes few mends:
    /// at most 8, or one for each 10 linels of border. No side may pass 32,768 once it is magnified.
    pub const fn with_scales(self, least: u32, most: u32) -> Result<Self> {
        if least == 0 || least > most || most > self.greatest_scale() {
            return Err(Error::InvalidScale);
        }
        Ok(Self { scales: [least, most], ..self })
    }

    /// Gives the plain motion at the least scale, and only reports its faults.
    pub const fn without_mending(self) -> Self {
        Self { mends: false, ..self }
    }

    /// The greatest factor that [`with_scales`](Self::with_scales) takes.
    pub const fn greatest_scale(&self) -> u32 {
        let longest = greater(greater(self.image[0], self.image[1]), greater(self.canvas[0], self.canvas[1]));
        (Support::LIMIT as u32 + 1) / longest
    }

    /// The width and height that the output needs: those of the canvas, times the greatest scale.
    pub const fn output_size(&self) -> [u32; 2] {
        self.size_at(self.scales[1])
    }

    /// The bytes of scratch: 8 for each pixel of the output, or of the image if that has more, and 80 for
    /// each region.
    pub const fn scratch_size(&self) -> Result<usize> {
        self.parts().checked_size()
    }

    pub(super) const fn size_at(&self, scale: u32) -> [u32; 2] {
        [self.canvas[0] * scale, self.canvas[1] * scale]
    }

    /// The cells of each of the two grids.
    pub(super) const fn cells(&self) -> u32 {
        let [width, height] = self.output_size();
        greater(width * height, self.image[0] * self.image[1])
    }

    /// The grids, the records, and room to align them.
    pub(super) const fn parts(&self) -> Parts<3> {
        Parts([8 * self.cells() as u64, Regions::size(self.regions), 3])
    }

    /// Touching pixels of one class are one region.
    pub(super) fn class(&self, value: u32) -> u32 {
        if self.keep == Keep::Regions { value } else { u32::from(value != self.background) }
    }
}

const fn greater(one: u32, other: u32) -> u32 {
    if one > other { one } else { other }
}
