//! Storing, opening and converting maps.

use core::ffi::c_void;

use super::build::{ipx_capacity, ipx_map_spec, read_spec, report, spec_size};
use super::{ipx_map, view};
use crate::ffi::handle::{self, Lent, Place};
use crate::ffi::{args, status::*};
use crate::topomap::{MapSpec, Rebuild, TopoMap};

/// Gives the bytes that ipx_map_store writes. They are fewer than those of the map's buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_stored_size(map: *const ipx_map, size: *mut usize) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(size, view(map)?.stored_size()) })
}

/// Writes the stored form of a map, which is the same on every target. `out` needs no alignment.
///
/// Errors: BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_store(map: *const ipx_map, out: *mut c_void, out_size: usize) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        handle::apart(map, (out, out_size))?.view.store_in(args::bytes(out, out_size)?)?;
        Ok(())
    })
}

/// Checks a stored map and opens it in place. `data` may be read-only and unaligned, and must outlive
/// the map. `buffer` holds just the handle: IPX_HANDLE_SIZE bytes. To edit the map, convert it.
///
/// Errors: NOT_STORED_DATA, TRUNCATED, CORRUPT, NEWER_FORMAT, WRONG_KIND, INVALID_CONTENTS,
/// BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_open(
    data: *const c_void,
    data_size: usize,
    buffer: *mut c_void,
    buffer_size: usize,
    map: *mut *mut ipx_map,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let out = handle::result(map)?;
        args::apart((data, data_size), (buffer, buffer_size))?;
        let (place, _) = Place::split(buffer, buffer_size, IPX_ERROR_BUFFER_TOO_SMALL)?;
        let view = TopoMap::open(args::inputs(data.cast(), data_size)?)?;
        let bytes = view.bytes();
        place
            .borrowing((bytes.start.cast(), bytes.end.addr() - bytes.start.addr()))
            .fill(ipx_map::opened(view), out)
    })
}

/// Gives the scratch that ipx_map_convert needs to make a map of this spec.
/// IPX_CONVERT_SCRATCH_SIZE is enough for either layout.
///
/// Errors: those of ipx_map_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_convert_scratch_size(
    spec: *const ipx_map_spec,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { spec_size(spec, MapSpec::convert_scratch_size, size) }
}

/// Copies a map into `buffer`, with the layout and capacity of `spec`. `enough` may be null.
///
/// Errors: those of ipx_map_init.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_convert(
    map: *const ipx_map,
    spec: *const ipx_map_spec,
    buffer: *mut c_void,
    buffer_size: usize,
    scratch: *mut c_void,
    scratch_size: usize,
    copy: *mut *mut ipx_map,
    enough: *mut ipx_capacity,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let (out, enough, spec) = (handle::result(copy)?, args::optional(enough)?, read_spec(spec)?);
        args::apart((buffer, buffer_size), (scratch, scratch_size))?;
        handle::apart(map, (buffer, buffer_size))?;
        let view = &handle::apart(map, (scratch, scratch_size))?.view;
        let scratch = handle::scratch(scratch, scratch_size)?;
        let (place, buffer) = Place::split(buffer, buffer_size, IPX_ERROR_BUFFER_TOO_SMALL)?;
        let rebuild = Rebuild::convert(&spec, view, buffer, scratch)?;
        report(&rebuild.sweep.enough()?, enough);
        place.fill(ipx_map::built(rebuild.finish(&spec, Lent::new(buffer))?), out)
    })
}
