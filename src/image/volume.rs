//! 3D views: equal slices at a fixed distance.

use super::view::Extent;
use super::{Image, Pixel, PixelType, Row};
use crate::{Error, Result};

/// A box of voxels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cuboid {
    /// The leftmost column.
    pub x: u32,
    /// The top row.
    pub y: u32,
    /// The first slice.
    pub z: u32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// Slices.
    pub depth: u32,
}

/// Where a volume's voxels lie among its bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stack {
    slice: Extent,
    depth: u32,
    /// Bytes between slices, rows and voxels.
    gaps: [usize; 3],
    /// Bytes from the first voxel to the end of the last.
    pub reach: usize,
}

impl Stack {
    /// Checks a view of `length` elements. The gaps count elements of `unit` bytes.
    pub fn new(
        [width, height, depth]: [u32; 3],
        pixel: PixelType,
        gaps @ [slice_stride, stride, step]: [usize; 3],
        unit: usize,
        length: usize,
    ) -> Result<Self> {
        if depth == 0 {
            return Err(Error::EmptyImage);
        }
        let slice = Extent::new([width, height], pixel, [stride, step], unit, usize::MAX)?;
        let span = (height as usize - 1) * stride + (width as usize - 1) * step + pixel.size() / unit;
        if slice_stride < span {
            return Err(Error::StrideTooShort { stride: slice_stride, row: span });
        }
        let last = (depth as usize - 1).checked_mul(slice_stride);
        let needed = last.and_then(|start| start.checked_add(span)).ok_or(Error::TooLarge)?;
        if length < needed {
            return Err(Error::PixelsTooShort { needed, given: length });
        }
        // Only a gap that is never taken can saturate.
        Ok(Self { slice, depth, gaps: gaps.map(|gap| gap.saturating_mul(unit)), reach: needed * unit })
    }
}

/// A borrowed volume of `u8`, `u16` or `u32` voxels. z counts its slices.
///
/// ```
/// use interpixel::image::Volume;
///
/// let voxels: [u8; 12] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
/// let volume = Volume::new(&voxels, 3, 2, 2)?;
/// assert_eq!(volume.get(0, 1, 1), Some(10));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Volume<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) stack: Stack,
}

impl<'a> Volume<'a> {
    /// Views rows and slices that follow each other with no gap.
    pub fn new<P: Pixel>(voxels: &'a [P], width: u32, height: u32, depth: u32) -> Result<Self> {
        let slice = (width as usize).checked_mul(height as usize).ok_or(Error::TooLarge)?;
        Self::strided(voxels, width, height, depth, slice, width as usize, 1)
    }

    /// Views the volume whose voxel (x, y, z) is `voxels[z * slice_stride + y * stride + x * step]`.
    /// Slices that would overlap are refused as rows are, with [`Error::StrideTooShort`].
    pub fn strided<P: Pixel>(
        voxels: &'a [P],
        width: u32,
        height: u32,
        depth: u32,
        slice_stride: usize,
        stride: usize,
        step: usize,
    ) -> Result<Self> {
        let gaps = [slice_stride, stride, step];
        let stack = Stack::new([width, height, depth], P::TYPE, gaps, size_of::<P>(), voxels.len())?;
        Ok(Self { bytes: &bytemuck::must_cast_slice(voxels)[..stack.reach], stack })
    }

    /// Voxels in a row.
    pub const fn width(&self) -> u32 {
        self.image(self.bytes).width()
    }

    /// Rows in a slice.
    pub const fn height(&self) -> u32 {
        self.image(self.bytes).height()
    }

    /// Slices.
    pub const fn depth(&self) -> u32 {
        self.stack.depth
    }

    /// The type of the voxels.
    pub const fn pixel_type(&self) -> PixelType {
        self.image(self.bytes).pixel_type()
    }

    /// Slice `z`, if there is one.
    pub fn slice(&self, z: u32) -> Option<Image<'a>> {
        (z < self.depth()).then(|| self.image(&self.bytes[z as usize * self.stack.gaps[0]..]))
    }

    /// The value of a voxel, if it is inside.
    pub fn get(&self, x: u32, y: u32, z: u32) -> Option<u32> {
        self.slice(z)?.get(x, y).ok()
    }

    const fn image(&self, bytes: &'a [u8]) -> Image<'a> {
        Image { bytes, extent: self.stack.slice }
    }

    /// Depth, height and width.
    pub(crate) const fn shape(&self) -> [u32; 3] {
        [self.depth(), self.height(), self.width()]
    }

    /// A row whose bytes run on to the end of the volume, so that a kernel may read past a short row.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn row_onward(&self, y: u32, z: u32) -> Row<'a> {
        let [slice_stride, stride, step] = self.stack.gaps;
        let bytes = &self.bytes[z as usize * slice_stride + y as usize * stride..];
        Row { bytes, pixel: self.pixel_type(), step }
    }
}
