//! The Gmap of a label image or volume.

use super::grid::{ipx_gmap_spec, read_spec};
use super::voxels::ipx_volume;
use crate::ffi::image::{ipx_image, pixel_type};
use crate::ffi::prelude::*;
use crate::gmap::{Dart, Lattice, Membranes, Stream};
use crate::image::Volume;

/// A grid's Gmap, less the membranes between equal labels. It does not refer to the labels. Its darts
/// keep their numbers, so the ipx_gmap of the same spec gives their tuples and coordinates.
pub struct ipx_label_gmap {
    pub(super) lattice: Lattice,
    pub(super) lines: &'static [u8],
}

is_handle!(ipx_label_gmap, dated);

impl ipx_label_gmap {
    pub(super) fn membranes(&self) -> Membranes<'_> {
        Membranes { lattice: &self.lattice, lines: self.lines }
    }
}

/// A label Gmap under construction. It lives in the scratch.
pub struct ipx_gmap_builder {
    stream: Stream,
    buffer: Bytes,
    scratch: Bytes,
    gmap: Place<ipx_label_gmap>,
}

is_handle!(ipx_gmap_builder);

/// Gives the bytes of a label Gmap's buffer. IPX_LABEL_GMAP_SIZE_2D and IPX_LABEL_GMAP_SIZE_3D give
/// the same at compile time.
///
/// Errors: those of ipx_gmap_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_size(spec: *const ipx_gmap_spec, size: *mut usize) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(read_spec(spec)?.label_parts().size())) }
}

/// Gives the bytes of a builder's scratch. See IPX_LABEL_GMAP_SCRATCH_SIZE_2D and
/// IPX_LABEL_GMAP_SCRATCH_SIZE_3D.
///
/// Errors: those of ipx_gmap_size, PIXEL_SIZE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_scratch_size(
    spec: *const ipx_gmap_spec,
    pixel_size: u32,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(Stream::parts(&read_spec(spec)?, pixel_type(pixel_size)?).size())) }
}

unsafe fn build(
    c: &Call,
    spec: *const ipx_gmap_spec,
    (dimension, labels): (usize, &Volume<'_>),
    (buffer, size): (*mut c_void, usize),
) -> Outcome<*mut ipx_label_gmap> {
    // SAFETY: the header's contract.
    let (lattice, (place, lines)) = unsafe { (read_spec(spec)?, c.buffer(buffer, size)?) };
    lattice.write(dimension, labels, lines)?;
    Ok(place.hold(ipx_label_gmap { lattice, lines }))
}

/// Builds the 2-Gmap of a label image in `buffer`.
///
/// Errors: those of ipx_gmap_size and of an ipx_image, SHAPE, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_init_image(
    spec: *const ipx_gmap_spec,
    image: *const ipx_image,
    buffer: *mut c_void,
    buffer_size: usize,
    gmap: *mut *mut ipx_label_gmap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { init(gmap, |c| build(c, spec, (2, &Volume::of_rows(&c.image(image)?)), (buffer, buffer_size))) }
}

/// Builds the 3-Gmap of a label volume in `buffer`.
///
/// Errors: those of ipx_gmap_size and of an ipx_volume, SHAPE, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_init_volume(
    spec: *const ipx_gmap_spec,
    volume: *const ipx_volume,
    buffer: *mut c_void,
    buffer_size: usize,
    gmap: *mut *mut ipx_label_gmap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { init(gmap, |c| build(c, spec, (3, &c.volume(volume)?), (buffer, buffer_size))) }
}

/// Starts a label Gmap whose slices or rows come one at a time. Both buffers are in use until
/// ipx_gmap_builder_finish.
///
/// Errors: those of ipx_label_gmap_scratch_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_builder_init(
    spec: *const ipx_gmap_spec,
    pixel_size: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    scratch: *mut c_void,
    scratch_size: usize,
    builder: *mut *mut ipx_gmap_builder,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(builder, |c| {
            let (lattice, pixel) = (read_spec(spec)?, pixel_type(pixel_size)?);
            let (place, scratch) = c.place(scratch, scratch_size, IPX_ERROR_SCRATCH_TOO_SMALL)?;
            let (gmap, buffer) = c.buffer(buffer, buffer_size)?;
            let stream = Stream::new(lattice, pixel, buffer, scratch)?;
            Ok(place.depending_on(gmap.address()).hold(ipx_gmap_builder { stream, buffer, scratch, gmap }))
        })
    }
}

/// Adds the next rows: a whole slice, or any other number. Refused rows change nothing.
///
/// Errors: those of an ipx_image, WIDTH, PIXEL_SIZE, TOO_MANY_ROWS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_builder_push_rows(
    builder: *mut ipx_gmap_builder,
    rows: *const ipx_image,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        c.change(builder, |ipx_gmap_builder { stream, buffer, scratch, .. }| {
            Ok(stream.push(&c.image(rows)?, buffer, scratch)?)
        })
    })
}

/// Completes the label Gmap, and ends the builder.
///
/// Errors: TOO_FEW_ROWS, after which the builder still takes rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_builder_finish(
    builder: *mut ipx_gmap_builder,
    gmap: *mut *mut ipx_label_gmap,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(gmap, |c| {
            let state = c.finish(builder, |builder| Ok(builder.stream.check_complete()?))?;
            Ok(state.gmap.hold(ipx_label_gmap { lattice: state.stream.lattice, lines: state.buffer }))
        })
    }
}

/// Counts the darts, in one pass over the bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_count_darts(
    gmap: *const ipx_label_gmap,
    darts: *mut u64,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { c.put(darts, c.handle(gmap)?.membranes().dart_count()) })
}

/// Gives for each of `count` integers 1 if it is a dart of a membrane that is still there, else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_contains(
    gmap: *const ipx_label_gmap,
    darts: *const u64,
    count: usize,
    answers: *mut u8,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let membranes = c.handle(gmap)?.membranes();
        c.convert((darts, count, answers), |_| Ok(()), |&dart| membranes.contains(Dart(dart)).into())
    })
}

/// As ipx_gmap_apply_alpha. The sewing involution, one below the dimension, skips removed membranes.
///
/// Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_apply_alpha(
    gmap: *const ipx_label_gmap,
    index: u32,
    darts: *mut u64,
    count: usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { c.apply_alpha(c.handle(gmap)?.membranes(), index, darts, count) })
}

/// As ipx_gmap_read_darts, for the membranes that are still there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_read_darts(
    gmap: *const ipx_label_gmap,
    cursor: *mut u64,
    out: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let membranes = c.handle(gmap)?.membranes();
        c.read_darts(membranes, (cursor, out.cast(), capacity, count))
    })
}

/// Lists the darts of a dart's cell, of a dimension below the Gmap's. There are at most 48.
/// For a 3-cell, see ipx_surface_init.
///
/// Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_label_gmap_list_orbit(
    gmap: *const ipx_label_gmap,
    dimension: u32,
    dart: u64,
    out: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let orbit = c.handle(gmap)?.membranes().orbit(dimension as usize, Dart(dart))?;
        c.list(orbit.iter().map(|dart| dart.0), out, capacity, count)
    })
}
