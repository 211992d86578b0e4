//! 3D views: equal slices at a fixed distance.

use core::ops::Range;

use super::view::Extent;
use super::{Backing, BackingMut, Image, Pixel, PixelType, Row, RowMut};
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
    /// Depth, height and width.
    pub shape: [u32; 3],
    /// The distances between slices, rows and voxels.
    pub gaps: [usize; 3],
    pub pixel: PixelType,
}

impl Stack {
    /// Checks a view of `length` voxels, in which the gaps are counted too. Gives the voxels that it reaches.
    fn of<P: Pixel>(shape: [u32; 3], gaps: [usize; 3], length: usize) -> Result<(Self, usize)> {
        let reach = Self { shape, gaps, pixel: P::TYPE }.reach(size_of::<P>(), length)?;
        // Only a gap that is never taken can saturate.
        Ok((Self { shape, gaps: gaps.map(|gap| gap.saturating_mul(size_of::<P>())), pixel: P::TYPE }, reach))
    }

    fn row(&self, y: u32, z: u32) -> Range<usize> {
        let start = z as usize * self.gaps[0] + y as usize * self.gaps[1];
        start..start + (self.shape[2] as usize - 1) * self.gaps[2] + self.pixel.size()
    }

    /// Checks a view of `length` elements of `unit` bytes, in which the gaps are counted too. Gives the
    /// elements from the first voxel to the end of the last.
    pub fn reach(&self, unit: usize, length: usize) -> Result<usize> {
        if self.shape[0] == 0 || self.shape[1] == 0 || self.shape[2] == 0 {
            return Err(Error::EmptyImage);
        }
        let mut reach = self.pixel.size() / unit;
        for axis in (0..3).rev() {
            let stride = self.gaps[axis];
            if stride < reach {
                return Err(if axis == 2 {
                    Error::StepTooShort
                } else {
                    Error::StrideTooShort { stride, row: reach }
                });
            }
            let last = (self.shape[axis] as usize - 1).checked_mul(stride);
            reach = last.and_then(|start| start.checked_add(reach)).ok_or(Error::TooLarge)?;
        }
        if length < reach { Err(Error::PixelsTooShort { needed: reach, given: length }) } else { Ok(reach) }
    }
}

/// A borrowed volume of `u8`, `u16` or `u32` voxels. z counts its slices.
///
/// ```
/// use interpixel::image::Volume;
///
/// let voxels: [u8; 12] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
/// let volume = Volume::new(&voxels, 3, 2, 2)?;
/// assert_eq!(volume.get(0, 1, 1)?, 10);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Volume<'a> {
    pub(crate) bytes: Backing<'a>,
    /// Its gaps count bytes.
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
        let (stack, reach) =
            Stack::of::<P>([depth, height, width], [slice_stride, stride, step], voxels.len())?;
        Ok(Self { bytes: Backing::new(bytemuck::must_cast_slice(&voxels[..reach])), stack })
    }

    /// Views each row of an image as a slice.
    pub(crate) fn of_rows(image: &Image<'a>) -> Self {
        let Extent { stride, step, .. } = image.extent;
        let (shape, pixel) = ([image.height(), 1, image.width()], image.pixel_type());
        let stack = Stack { shape, gaps: [stride, stride, step], pixel };
        Self { bytes: image.bytes.part(0..stack.row(0, image.height() - 1).end), stack }
    }

    /// Voxels in a row.
    pub const fn width(&self) -> u32 {
        self.stack.shape[2]
    }

    /// Rows in a slice.
    pub const fn height(&self) -> u32 {
        self.stack.shape[1]
    }

    /// Slices.
    pub const fn depth(&self) -> u32 {
        self.stack.shape[0]
    }

    /// The type of the voxels.
    pub const fn pixel_type(&self) -> PixelType {
        self.stack.pixel
    }

    /// Slice `z`.
    pub fn slice(&self, z: u32) -> Result<Image<'a>> {
        let Stack { shape: [depth, height, width], gaps: [_, stride, step], pixel } = self.stack;
        if z >= depth {
            return Err(Error::OutOfBounds { x: 0, y: 0, z });
        }
        let bytes = self.bytes.skip(self.stack.row(0, z).start);
        Ok(Image { bytes, extent: Extent::new([width, height], pixel, [stride, step], 1, bytes.len())? })
    }

    /// The value of one voxel.
    pub fn get(&self, x: u32, y: u32, z: u32) -> Result<u32> {
        let is_inside = x < self.width() && y < self.height() && z < self.depth();
        if is_inside { Ok(self.row(y, z).get(x as usize)) } else { Err(Error::OutOfBounds { x, y, z }) }
    }

    /// Where the volume has no gaps, a row's bytes run on to its end, so that a kernel may read past a
    /// short row.
    pub(crate) fn row(&self, y: u32, z: u32) -> Row<'a> {
        let (Stack { shape: [depth, height, _], gaps: [.., step], pixel }, row) =
            (self.stack, self.stack.row(y, z));
        let has_gaps =
            step != pixel.size() || self.bytes.len() != row.len() * height as usize * depth as usize;
        Row {
            bytes: self.bytes.part(row.start..if has_gaps { row.end } else { self.bytes.len() }),
            pixel,
            step,
        }
    }
}

/// A borrowed volume to paint into. What lies between its voxels is left alone.
#[derive(Debug)]
pub struct VolumeMut<'a> {
    pub(crate) bytes: BackingMut<'a>,
    /// Its gaps count bytes.
    pub(crate) stack: Stack,
}

impl<'a> VolumeMut<'a> {
    /// Views rows and slices that follow each other with no gap.
    pub fn new<P: Pixel>(voxels: &'a mut [P], width: u32, height: u32, depth: u32) -> Result<Self> {
        let slice = (width as usize).checked_mul(height as usize).ok_or(Error::TooLarge)?;
        Self::strided(voxels, width, height, depth, slice, width as usize, 1)
    }

    /// As [`Volume::strided`].
    pub fn strided<P: Pixel>(
        voxels: &'a mut [P],
        width: u32,
        height: u32,
        depth: u32,
        slice_stride: usize,
        stride: usize,
        step: usize,
    ) -> Result<Self> {
        let (stack, reach) =
            Stack::of::<P>([depth, height, width], [slice_stride, stride, step], voxels.len())?;
        Ok(Self { bytes: BackingMut::new(bytemuck::must_cast_slice_mut(&mut voxels[..reach])), stack })
    }

    /// The same voxels, to read.
    pub fn view(&self) -> Volume<'_> {
        Volume { bytes: self.bytes.view(), stack: self.stack }
    }

    pub(crate) fn row(&mut self, y: u32, z: u32) -> RowMut<'_> {
        let Stack { gaps: [.., step], pixel, .. } = self.stack;
        RowMut { bytes: self.bytes.part(self.stack.row(y, z)), pixel, step }
    }
}
