//! Views of voxels.

use crate::ffi::call::Access;
use crate::ffi::image::pixel_type;
use crate::ffi::prelude::*;
use crate::image::{Backing, BackingMut, Cuboid, Stack, Volume, VolumeMut};

/// Voxels to read, in native byte order and with any alignment. They are never written to.
/// It causes the errors of an ipx_image; STRIDE is also for slices that would overlap.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_volume {
    /// The first voxel.
    pub data: *const c_void,
    /// Bytes from there to the end of the memory.
    pub size: usize,
    /// Bytes from one slice to the next.
    pub slice_stride: usize,
    /// Bytes from one row to the next.
    pub stride: usize,
    /// Voxels in a row.
    pub width: u32,
    /// Rows in a slice.
    pub height: u32,
    /// Slices.
    pub depth: u32,
    /// Bytes in a voxel: 1, 2 or 4.
    pub pixel_size: u32,
    /// Bytes from one voxel to the next; 0 means pixel_size.
    pub step: u32,
}

/// Voxels to write. The fields are those of ipx_volume. Bytes between voxels are left alone.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_volume_canvas {
    pub data: *mut c_void,
    pub size: usize,
    pub slice_stride: usize,
    pub stride: usize,
    pub width: u32,
    pub height: u32,
    pub depth: u32,
    pub pixel_size: u32,
    pub step: u32,
}

/// A box of voxels.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_cuboid {
    pub x: u32,
    pub y: u32,
    pub z: u32,
    pub width: u32,
    pub height: u32,
    pub depth: u32,
}

impl From<Cuboid> for ipx_cuboid {
    fn from(Cuboid { x, y, z, width, height, depth }: Cuboid) -> Self {
        Self { x, y, z, width, height, depth }
    }
}

impl Call {
    unsafe fn voxels(&self, volume: *const ipx_volume, access: Access) -> Outcome<(*mut [u8], Stack)> {
        // SAFETY: the header's contract.
        let ipx_volume { data, size, slice_stride, stride, width, height, depth, pixel_size, step } =
            unsafe { args::read(volume) }?;
        let gaps = [slice_stride, stride, if step == 0 { pixel_size } else { step } as usize];
        let stack = Stack { shape: [depth, height, width], gaps, pixel: pixel_type(pixel_size)? };
        let reach = stack.reach(1, size)?;
        self.take_aligned(data, reach, 1, access)?;
        Ok((core::ptr::slice_from_raw_parts_mut(data.cast_mut().cast(), reach), stack))
    }

    /// Voxels to read.
    pub(super) unsafe fn volume(&self, volume: *const ipx_volume) -> Outcome<Volume<'static>> {
        // SAFETY: the header's contract; the stack lies within `size`, and the call writes to none of it.
        unsafe {
            let (bytes, stack) = self.voxels(volume, Access::Read)?;
            Ok(Volume { bytes: Backing::from_raw(bytes), stack })
        }
    }

    /// Voxels to write.
    pub(super) unsafe fn volume_canvas(
        &self,
        canvas: *const ipx_volume_canvas,
    ) -> Outcome<VolumeMut<'static>> {
        // SAFETY: as in `volume`. The two structs differ only in the mutability of a pointer.
        unsafe {
            let (bytes, stack) = self.voxels(canvas.cast(), Access::Write)?;
            Ok(VolumeMut { bytes: BackingMut::from_raw(bytes), stack })
        }
    }
}
