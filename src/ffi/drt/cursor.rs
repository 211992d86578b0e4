//! Enumerating DRTs and edges.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::exact::ipx_drt_surface;
use super::motion::{ipx_motion, put_motion};
use super::spec::{ipx_drt_point, ipx_drt_spec, points, read_spec};
use super::{apart_from, borrow, span};
use crate::drt::{Cursor, DrtSpec, Edges, Move};
use crate::ffi::handle::{self, Handle, Place};
use crate::ffi::list;
use crate::ffi::{args, status::*};

/// A place among the DRTs of a spec. It lives in its buffer, and does not refer to the spec.
pub struct ipx_drt_cursor(Cursor<&'static mut [u8]>);

impl Handle for ipx_drt_cursor {
    const KIND: handle::Kind = handle::Kind::DrtCursor;
}

/// A place among the edges of a spec's graph. It lives in its buffer, and does not refer to the spec.
pub struct ipx_drt_edges(Edges<&'static mut [u8]>);

impl Handle for ipx_drt_edges {
    const KIND: handle::Kind = handle::Kind::DrtEdges;
}

/// A pixel's new place.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_drt_move {
    /// Its number in the support, from 0.
    pub pixel: u32,
    pub to: ipx_drt_point,
    /// 1 if this move completes a DRT, else 0.
    pub last: u32,
}

impl From<Move> for MaybeUninit<ipx_drt_move> {
    #[inline]
    fn from(step: Move) -> Self {
        Self::new(step.into())
    }
}

impl From<Move> for ipx_drt_move {
    #[inline]
    fn from(Move { pixel, to, last }: Move) -> Self {
        Self { pixel, to: to.into(), last: last.into() }
    }
}

/// The name of a DRT within one spec: the numbers of its faces in the two planes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_drt_id {
    pub faces: [u64; 2],
}

/// Two DRTs that differ in one pixel. It lands on the surface's k in `from`, and on k + 1 in `to`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_drt_edge {
    pub from: ipx_drt_id,
    pub to: ipx_drt_id,
    pub surface: ipx_drt_surface,
}

unsafe fn init<T: Handle>(
    spec: *const ipx_drt_spec,
    (buffer, size): (*mut c_void, usize),
    out: *mut *mut T,
    unstarted: impl FnOnce(&'static mut [u8]) -> T,
    start: impl FnOnce(&mut T, &DrtSpec<'_>) -> crate::Result<()>,
) -> Outcome {
    // SAFETY: the header's contract.
    unsafe {
        let result = handle::result(out)?;
        borrow!(let spec = read_spec(spec));
        apart_from((buffer, size), &[points(&spec.support), span(out, 1)])?;
        let (place, bytes) = Place::split(buffer, size, IPX_ERROR_BUFFER_TOO_SMALL)?;
        let mut value = unstarted(bytes);
        start(&mut value, spec)?;
        place.fill(value, result)
    }
}

/// Makes a cursor before the first DRT, in ipx_drt_size bytes. It visits each DRT once, and can be left
/// and resumed at any point. A row, a sparse list or the paper's family can have one mapping in
/// separate ranges of angles, and it then comes once for each.
///
/// Errors: those of an ipx_drt_spec, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_init(
    spec: *const ipx_drt_spec,
    buffer: *mut c_void,
    buffer_size: usize,
    cursor: *mut *mut ipx_drt_cursor,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let unstarted = |bytes| ipx_drt_cursor(Cursor::unstarted(bytes));
        init(spec, (buffer, buffer_size), cursor, unstarted, |cursor, spec| cursor.0.start(spec))
    })
}

/// Moves to the next DRT. `found` is 1, or 0 when there is none left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_advance(cursor: *mut ipx_drt_cursor, found: *mut u32) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let cursor = handle::apart_mut(cursor, span(found, 1))?;
        args::output(found)?.write(cursor.0.advance().into());
        Ok(())
    })
}

/// Moves through about as many DRTs as fit in `batch`, and writes the moves that lead through them.
/// `written` is 0 only at the end. Apply the moves in order: each DRT has at least one, and the first has
/// one for every pixel. The cursor is left at the last DRT, with no moved pixels to list.
///
/// Errors: LIST_TOO_SMALL if `room` is less than the number of pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_read(
    cursor: *mut ipx_drt_cursor,
    batch: *mut ipx_drt_move,
    room: usize,
    written: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        args::disjoint(&[handle::span(cursor)?, span(batch, room), span(written, 1)])?;
        let (batch, written) = (args::outputs(batch, room)?, args::output(written)?);
        written.write(handle::get_mut(cursor)?.0.read_as(batch)?);
        Ok(())
    })
}

/// Lists where each pixel of the support lands.
///
/// Errors: NO_CURRENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_list_mapping(
    cursor: *const ipx_drt_cursor,
    out: *mut ipx_drt_point,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let cursor = handle::apart(cursor, span(out, capacity))?;
        list::list(cursor.0.mapping()?.map(Into::into), out, capacity, count)
    })
}

/// Lists the pixels that land elsewhere than in the DRT before, each once. For the first, that is all.
///
/// Errors: NO_CURRENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_list_moved(
    cursor: *const ipx_drt_cursor,
    out: *mut ipx_drt_move,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let cursor = handle::apart(cursor, span(out, capacity))?;
        list::list(cursor.0.moved()?.map(Into::into), out, capacity, count)
    })
}

/// Gives a motion strictly inside the DRT, checked exactly.
///
/// Errors: NO_CURRENT, TOO_THIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_get_motion(
    cursor: *const ipx_drt_cursor,
    motion: *mut ipx_motion,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { put_motion(motion, &handle::get(cursor)?.0.motion()) })
}

/// Gives the name that edges use for the DRT.
///
/// Errors: NO_CURRENT, NO_IDS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_cursor_get_id(
    cursor: *const ipx_drt_cursor,
    id: *mut ipx_drt_id,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(id, ipx_drt_id { faces: handle::get(cursor)?.0.id()?.0 }) })
}

/// Starts a stream of every edge of a spec's graph, in ipx_drt_size bytes.
///
/// Errors: those of an ipx_drt_spec, NO_IDS, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_edges_init(
    spec: *const ipx_drt_spec,
    buffer: *mut c_void,
    buffer_size: usize,
    edges: *mut *mut ipx_drt_edges,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let unstarted = |bytes| ipx_drt_edges(Edges::unstarted(bytes));
        init(spec, (buffer, buffer_size), edges, unstarted, |edges, spec| edges.0.start(spec))
    })
}

/// Writes the next edges. `written` is less than `room` only at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_edges_read(
    edges: *mut ipx_drt_edges,
    batch: *mut ipx_drt_edge,
    room: usize,
    written: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        args::disjoint(&[handle::span(edges)?, span(batch, room), span(written, 1)])?;
        let (batch, written) = (args::outputs(batch, room)?, args::output(written)?.write(0));
        let edges = &mut handle::get_mut(edges)?.0;
        for slot in batch {
            let Some(edge) = &edges.next() else { break };
            let (from, to) = (ipx_drt_id { faces: edge.from.0 }, ipx_drt_id { faces: edge.to.0 });
            slot.write(ipx_drt_edge { from, to, surface: edge.surface.into() });
            *written += 1;
        }
        Ok(())
    })
}
