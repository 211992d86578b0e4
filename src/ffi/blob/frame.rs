//! Frames, and their histograms.

use crate::ffi::image::ipx_rect;
use crate::ffi::overlap::{Access, Pattern};
use crate::ffi::prelude::*;
use crate::image::{Backing, Format, Frame, Histogram, Rect};

/// A byte of grey, or a label.
pub const IPX_GREY8: u32 = 1;
/// 16 bits of grey, or a label, in native byte order.
pub const IPX_GREY16: u32 = 2;
/// The same in 32 bits.
pub const IPX_GREY32: u32 = 3;
/// Five bits of red, six of green and five of blue, with the low byte first.
pub const IPX_RGB565_LE: u32 = 4;
/// The same with the high byte first, as most cameras send it.
pub const IPX_RGB565_BE: u32 = 5;
/// Two pixels in the four bytes Y, U, Y, V.
pub const IPX_YUYV: u32 = 6;
/// Two pixels in the four bytes U, Y, V, Y.
pub const IPX_UYVY: u32 = 7;
/// The bytes red, green and blue.
pub const IPX_RGB: u32 = 8;
/// The bytes blue, green and red.
pub const IPX_BGR: u32 = 9;
/// Red, green, blue, and a byte that is ignored.
pub const IPX_RGBX: u32 = 10;
/// Blue, green, red, and a byte that is ignored.
pub const IPX_BGRX: u32 = 11;
/// Eight pixels of 0 or 1 in a byte, with the leftmost in the highest bit.
pub const IPX_BITS_MSB: u32 = 12;
/// The same with the leftmost in the lowest bit.
pub const IPX_BITS_LSB: u32 = 13;
/// 16 bits of grey in two's complement and native byte order, as thermal sensors send. A threshold on it
/// may be negative.
pub const IPX_SIGNED_GREY16: u32 = 14;
/// As IPX_YUYV, with Y from 16 to 235. Thresholds and ranges of grey or YUV see the bytes as they are.
pub const IPX_YUYV_LIMITED: u32 = 15;
/// The same for IPX_UYVY.
pub const IPX_UYVY_LIMITED: u32 = 16;

/// Rows as a camera gives them, with any alignment: a whole frame, a strip or one line. IPX_FRAME fills
/// one in. It can cause FORMAT, EMPTY_IMAGE, STRIDE, PIXELS_TOO_SHORT, OUT_OF_BOUNDS or TOO_LARGE.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_frame {
    /// The first row.
    pub data: *const c_void,
    /// Bytes from there to the end of the memory.
    pub size: usize,
    /// Bytes from one row to the next; 0 means no gap.
    pub stride: usize,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// IPX_GREY8, IPX_RGB565_BE and so on.
    pub format: u32,
    /// The part to read, or all zeros for the whole. Sizes and results are then those of the window.
    pub window: ipx_rect,
}

fn read_format(format: u32) -> Outcome<Format> {
    Ok(match format {
        IPX_GREY8 => Format::Grey8,
        IPX_GREY16 => Format::Grey16,
        IPX_GREY32 => Format::Grey32,
        IPX_RGB565_LE => Format::Rgb565Le,
        IPX_RGB565_BE => Format::Rgb565Be,
        IPX_YUYV => Format::Yuyv,
        IPX_UYVY => Format::Uyvy,
        IPX_RGB => Format::Rgb,
        IPX_BGR => Format::Bgr,
        IPX_RGBX => Format::Rgbx,
        IPX_BGRX => Format::Bgrx,
        IPX_BITS_MSB => Format::BitsMsb,
        IPX_BITS_LSB => Format::BitsLsb,
        IPX_SIGNED_GREY16 => Format::SignedGrey16,
        IPX_YUYV_LIMITED => Format::YuyvLimited,
        IPX_UYVY_LIMITED => Format::UyvyLimited,
        _ => return Err(refusal(IPX_ERROR_FORMAT)),
    })
}

/// # Safety
/// The header's contract. The pixels are not to be read until the call has taken them.
unsafe fn view(frame: *const ipx_frame) -> Outcome<Frame<'static>> {
    // SAFETY: the caller's promise.
    let ipx_frame { data, size, stride, width, height, format, window } = unsafe { args::read(frame) }?;
    let format = read_format(format)?;
    args::check(data)?;
    let bytes = core::ptr::slice_from_raw_parts_mut(data.cast_mut().cast(), size.min(isize::MAX as usize));
    // SAFETY: the caller's promise.
    let whole = Frame::over(
        unsafe { Backing::from_raw(bytes) },
        width,
        height,
        format,
        (stride != 0).then_some(stride),
    )?;
    match window {
        ipx_rect { x: 0, y: 0, width: 0, height: 0 } => Ok(whole),
        ipx_rect { x, y, width, height } => Ok(whole.crop(Rect { x, y, width, height })?),
    }
}

impl Call {
    /// Calls `body` with a frame to read. Returning it would cost a copy for each row of a stream.
    pub unsafe fn with_frame<T>(
        &self,
        frame: *const ipx_frame,
        body: impl FnOnce(&Frame<'static>) -> Outcome<T>,
    ) -> Outcome<T> {
        // SAFETY: the header's contract.
        let viewed = unsafe { view(frame) };
        let frame = viewed.as_ref().map_err(|&refusal| refusal)?;
        self.take(frame.bytes.address().cast(), frame.bytes.len(), Access::Read)?;
        body(frame)
    }

    /// A frame to read. A canvas may lie in its gaps.
    pub unsafe fn frame(&self, frame: *const ipx_frame) -> Outcome<Frame<'static>> {
        // SAFETY: the header's contract.
        let frame = unsafe { view(frame) }?;
        let pixels = Pattern { stride: frame.stride, row: frame.row_size, step: 1, pixel: 1 };
        self.0.take_image(frame.bytes.address().addr(), frame.bytes.len(), &pixels)?;
        Ok(frame)
    }
}

/// Counts of brightness. Start one for each frame with IPX_HISTOGRAM or IPX_SIGNED_HISTOGRAM.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_histogram {
    /// The bits that the pixels use: 8 for colour, or 12 for a camera that gives that many. Brighter
    /// pixels count in the last bin.
    pub bits: u32,
    pub counts: [u32; 256],
}

const _: () = assert!(size_of::<ipx_histogram>() == size_of::<Histogram>());

/// Counts the pixels of some rows. Call it as they pass, for the next frame's threshold.
///
/// Errors: those of an ipx_frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_histogram_add_rows(
    histogram: *mut ipx_histogram,
    rows: *const ipx_frame,
) -> ipx_status {
    // SAFETY: the header's contract; both structs have the same fields, in C's layout.
    call(|c| unsafe {
        let histogram = &mut c.in_place(histogram.cast::<Histogram>(), 1)?[0];
        c.with_frame(rows, |rows| {
            histogram.add(rows);
            Ok(())
        })
    })
}

/// Gives Otsu's threshold, for IPX_CLASSIFY_ABOVE or IPX_CLASSIFY_AT_MOST. If there is only one
/// brightness, no pixel lies above it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_histogram_get_otsu(
    histogram: *const ipx_histogram,
    threshold: *mut u32,
) -> ipx_status {
    // SAFETY: as in `ipx_histogram_add_rows`.
    call(|c| unsafe { c.put(threshold, c.inputs(histogram.cast::<Histogram>(), 1)?[0].otsu()) })
}
