//! Explicit 2-maps: sizing and building.

use core::ffi::c_void;
use core::ptr::null_mut;

use super::canonical::ipx_canonical;
use super::compact::ipx_compact;
use super::twomap::ipx_twomap;
use super::{NOTHING, build, readable, span};
use crate::ffi::args::{self, Span};
use crate::ffi::handle::{self, with_handle};
use crate::ffi::status::*;
use crate::ffi::topomap::{ipx_map, view};
use crate::map::{DartId, ExplicitMap, TwoMap};
use crate::pyramid::{Holes, Level};

/// Each inner boundary is a face of its own, as in the topological map.
pub const IPX_HOLES_APART: u32 = 0;
/// A bridge ties each inner boundary to the one before, so the map is connected and each region is one face.
pub const IPX_HOLES_BRIDGED: u32 = 1;

fn read_holes(holes: u32) -> Outcome<Holes> {
    match holes {
        IPX_HOLES_APART => Ok(Holes::Apart),
        IPX_HOLES_BRIDGED => Ok(Holes::Bridged),
        _ => Err(refusal(IPX_ERROR_ARGUMENT)),
    }
}

type Bytes = &'static mut [u8];

/// `source` is checked only after the result has been set to null.
#[inline(never)]
unsafe fn init(
    source: Outcome<Span>,
    (buffer, size): (*mut c_void, usize),
    out: *mut *mut ipx_twomap,
    make: &dyn Fn(Bytes) -> Outcome<ExplicitMap<Bytes>>,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let out = handle::result(out)?;
        build(source?, (buffer, size), (null_mut(), 0), out, |bytes, _| make(bytes).map(ipx_twomap))
    })
}

fn copy(map: &impl TwoMap<Dart = DartId>, slots: u32, bytes: Bytes) -> Outcome<ExplicitMap<Bytes>> {
    let links = |dart| Some([map.beta1(DartId(dart)).ok()?.0, map.beta2(DartId(dart)).ok()?.0]);
    Ok(ExplicitMap::from_links(slots, &links, bytes)?)
}

/// Gives the bytes of an explicit map's buffer. IPX_TWOMAP_SIZE gives the same at compile time.
///
/// Errors: TOO_LARGE, above 2^29 slots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_size(slots: u32, size: *mut usize) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(size, with_handle(ExplicitMap::size(slots)?)?) })
}

/// Builds the map in which dart sigma[d] follows dart d around its vertex, and the other dart of its
/// edge is d ^ 1. It has `count` slots.
///
/// Errors: BUFFER_TOO_SMALL, TOO_LARGE, INVALID_MAP.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_init_permutation(
    sigma: *const u32,
    count: usize,
    buffer: *mut c_void,
    buffer_size: usize,
    twomap: *mut *mut ipx_twomap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(Ok(span(sigma, count)), (buffer, buffer_size), twomap, &|bytes| {
            Ok(ExplicitMap::from_permutation_in(args::inputs(sigma, count)?, bytes)?)
        })
    }
}

/// Builds the map with a face for each pixel and one for the outside, in IPX_GRID_SLOTS slots.
/// Dart 4 * (y * (width + 1) + x) + s leaves pointel (x, y) along its IPX_SIDE s.
///
/// Errors: EMPTY_IMAGE, TOO_LARGE, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_init_grid(
    width: u32,
    height: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    twomap: *mut *mut ipx_twomap,
) -> ipx_status {
    let make = |bytes| Ok(ExplicitMap::from_grid_in(width, height, bytes)?);
    // SAFETY: the header's contract.
    unsafe { init(Ok(NOTHING), (buffer, buffer_size), twomap, &make) }
}

/// Gives the slots that ipx_twomap_init_map takes. `holes` is an IPX_HOLES value.
///
/// Errors: ARGUMENT, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_count_map_slots(
    map: *const ipx_map,
    holes: u32,
    slots: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(slots, ExplicitMap::topomap_slots(view(map)?, read_holes(holes)?)?) })
}

/// Copies a topological map. Darts are numbered region by region from the outside on, and boundary by
/// boundary. A bridge's two darts come just before those of its hole.
///
/// Errors: those of ipx_twomap_count_map_slots, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_init_map(
    map: *const ipx_map,
    holes: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    twomap: *mut *mut ipx_twomap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(
            handle::apart(map, (buffer, buffer_size)).map(|_| NOTHING),
            (buffer, buffer_size),
            twomap,
            &|bytes| Ok(ExplicitMap::from_topomap_in(view(map)?, read_holes(holes)?, bytes)?),
        )
    }
}

/// Copies the map that a canonical pyramid shows, with its numbers and a slot for each dart.
///
/// Errors: BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_init_canonical(
    pyramid: *const ipx_canonical,
    buffer: *mut c_void,
    buffer_size: usize,
    twomap: *mut *mut ipx_twomap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        let pyramid = readable(pyramid, [(buffer, buffer_size), NOTHING]);
        init(pyramid.map(|_| NOTHING), (buffer, buffer_size), twomap, &|bytes| {
            let map = pyramid?.0.map();
            copy(&map, map.dart_count(), bytes)
        })
    }
}

/// Copies a level of a compact pyramid, with its numbers and four slots for each vertex.
///
/// Errors: NO_SUCH_LEVEL, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_twomap_init_compact(
    pyramid: *const ipx_compact,
    level: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    twomap: *mut *mut ipx_twomap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        let pyramid = readable(pyramid, [(buffer, buffer_size), NOTHING]);
        init(pyramid.map(|_| NOTHING), (buffer, buffer_size), twomap, &|bytes| {
            let map = pyramid?.0.level(Level(level))?;
            copy(&map, 4 * map.vertex_count(), bytes)
        })
    }
}
