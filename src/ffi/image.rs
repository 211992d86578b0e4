//! Views of pixels.

use core::ffi::c_void;

use super::args;
use super::call::Call;
use super::overlap::Pattern;
use super::status::*;
use crate::image::{Backing, BackingMut, Extent, Image, ImageMut, PixelType, Rect};
use crate::region::Connectivity;

/// Pixels touch if they share a side.
pub const IPX_CONNECT_4: u32 = 4;
/// Pixels touch if they share a side or a corner.
pub const IPX_CONNECT_8: u32 = 8;

/// Pixels to read, in native byte order and with any alignment. They are never written to.
/// IPX_IMAGE fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_image {
    /// The first pixel.
    pub data: *const c_void,
    /// Bytes from there to the end of the memory.
    pub size: usize,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// Bytes from one row to the next.
    pub stride: usize,
    /// Bytes in a pixel: 1, 2 or 4. Where a function takes floats, 4 or 8.
    pub pixel_size: u32,
    /// Bytes from one pixel to the next; 0 means pixel_size.
    pub step: u32,
}

/// Pixels to write. The fields are those of ipx_image. Bytes between pixels are left alone.
/// IPX_CANVAS fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_canvas {
    pub data: *mut c_void,
    pub size: usize,
    pub width: u32,
    pub height: u32,
    pub stride: usize,
    pub pixel_size: u32,
    pub step: u32,
}

/// A rectangle of pixels.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl From<Rect> for ipx_rect {
    fn from(Rect { x, y, width, height }: Rect) -> Self {
        Self { x, y, width, height }
    }
}

pub(super) fn pixel_type(size: u32) -> Outcome<PixelType> {
    match size {
        1 => Ok(PixelType::U8),
        2 => Ok(PixelType::U16),
        4 => Ok(PixelType::U32),
        _ => Err(refusal(IPX_ERROR_PIXEL_SIZE)),
    }
}

pub(super) fn connectivity(value: u32) -> Outcome<Connectivity> {
    match value {
        IPX_CONNECT_4 => Ok(Connectivity::Four),
        IPX_CONNECT_8 => Ok(Connectivity::Eight),
        _ => Err(refusal(IPX_ERROR_ARGUMENT)),
    }
}

/// Checks an image, and gives its bytes from the first pixel to the last.
unsafe fn read(image: *const ipx_image) -> Outcome<(*mut [u8], Extent, Pattern)> {
    // SAFETY: the header's contract.
    let ipx_image { data, size, width, height, stride, pixel_size, step } = unsafe { args::read(image) }?;
    let step = if step == 0 { pixel_size } else { step } as usize;
    let extent = Extent::new([width, height], pixel_type(pixel_size)?, [stride, step], 1, size)?;
    let pattern = Pattern { stride, row: extent.row(0).end, step, pixel: pixel_size as usize };
    args::check_bytes(data, extent.reach(), 1)?;
    Ok((core::ptr::slice_from_raw_parts_mut(data.cast_mut().cast(), extent.reach()), extent, pattern))
}

impl Call {
    /// Pixels to read.
    pub unsafe fn image(&self, image: *const ipx_image) -> Outcome<Image<'static>> {
        // SAFETY: the header's contract; the extent lies within `size`, and the call writes to none of its pixels.
        unsafe {
            let (bytes, extent, pattern) = read(image)?;
            self.0.take_image(bytes.addr(), bytes.len(), &pattern)?;
            Ok(Image { bytes: Backing::from_raw(bytes), extent })
        }
    }

    /// Pixels to write. Take the images first, so that it may lie in their gaps.
    pub unsafe fn canvas(&self, canvas: *const ipx_canvas) -> Outcome<ImageMut<'static>> {
        // SAFETY: as in `image`. The two structs differ only in the mutability of a pointer.
        unsafe {
            let (bytes, extent, pattern) = read(canvas.cast())?;
            self.0.take_canvas(bytes.addr(), bytes.len(), &pattern)?;
            Ok(ImageMut { bytes: BackingMut::from_raw(bytes), extent })
        }
    }
}
