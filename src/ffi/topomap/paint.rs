//! Painting a map into pixels.

use core::ffi::c_void;

use super::extras::derive;
use super::ipx_map;
use crate::ffi::handle::{self, Handle, with_handle};
use crate::ffi::image::{self, ipx_canvas};
use crate::ffi::{args, status::*};
use crate::topomap::{Paint, Painter};

/// Paint each pixel with the number of its region.
pub const IPX_PAINT_REGIONS: u32 = 0;
/// Paint each pixel with its label, which restores the image.
pub const IPX_PAINT_LABELS: u32 = 1;

/// Paints a map row by row. It lives in its buffer, and refers to the map.
pub struct ipx_painter {
    painter: Painter<'static, &'static mut [u8]>,
    map: *const ipx_map,
    fingerprint: u32,
}

impl Handle for ipx_painter {
    const KIND: handle::Kind = handle::Kind::Painter;
}

fn paint(what: u32) -> Outcome<Paint> {
    match what {
        IPX_PAINT_REGIONS => Ok(Paint::Regions),
        IPX_PAINT_LABELS => Ok(Paint::Labels),
        _ => Err(refusal(IPX_ERROR_ARGUMENT)),
    }
}

/// Gives the bytes of a painter's buffer, and of the scratch of ipx_map_paint.
/// IPX_PAINTER_SIZE gives the same at compile time.
///
/// Errors: EMPTY_IMAGE, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_painter_size(width: u32, size: *mut usize) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(size, with_handle(Painter::scratch_size(width)?)?) })
}

/// Starts painting at the top row. `what` is an IPX_PAINT value. The map must outlive the painter,
/// which ends when the map is edited.
///
/// Errors: ARGUMENT, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_painter_init(
    map: *const ipx_map,
    what: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    painter: *mut *mut ipx_painter,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        derive(map, (buffer, buffer_size), painter, |view, bytes| {
            let painter =
                Painter::new_in(view, paint(what)?, bytes).or(Err(refusal(IPX_ERROR_BUFFER_TOO_SMALL)))?;
            Ok(ipx_painter { painter, map, fingerprint: handle::get(map)?.fingerprint })
        })
    })
}

/// Paints the next rows, as many as the canvas has. A refusal paints nothing.
///
/// Errors: those of an ipx_canvas, WIDTH, TOO_MANY_ROWS; VALUE_TOO_LARGE if any value in the map is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_painter_paint_rows(
    painter: *mut ipx_painter,
    rows: *const ipx_canvas,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let mut rows = image::canvas(rows, &[])?;
        let written = image::span(&rows.view());
        let state = handle::apart_mut(painter, written)?;
        if handle::apart(state.map, written)?.fingerprint != state.fingerprint {
            return Err(refusal(IPX_ERROR_HANDLE));
        }
        Ok(state.painter.paint_rows(&mut rows)?)
    })
}

/// Paints a whole canvas of the map's size, with ipx_painter_size bytes of scratch.
///
/// Errors: those of ipx_painter_paint_rows, TOO_FEW_ROWS, ARGUMENT, SCRATCH_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_paint(
    map: *const ipx_map,
    what: u32,
    canvas: *const ipx_canvas,
    scratch: *mut c_void,
    scratch_size: usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let mut canvas = image::canvas(canvas, &[(scratch, scratch_size)])?;
        handle::apart(map, image::span(&canvas.view()))?;
        let map = &handle::apart(map, (scratch, scratch_size))?.view;
        Ok(map.paint_in(paint(what)?, &mut canvas, handle::scratch(scratch, scratch_size)?)?)
    })
}
