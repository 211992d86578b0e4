//! Maps from a camera's rows.

use super::build::{ipx_builder, ipx_capacity, ipx_map_spec, read_spec};
use super::ipx_map;
use crate::ffi::blob::{ipx_classifier, ipx_frame};
use crate::ffi::prelude::*;
use crate::topomap::{Feed, MapBuilder};

/// Turns rows of any format into the labels of one map. The spec's pixels are the classes: of one byte,
/// or with IPX_CLASSIFY_LABELS of the frame's own size.
///
/// With `despeckle` at N, each region of fewer than N pixels takes a neighbour's label before it costs any
/// capacity. Larger regions keep every pixel, and no speck is split. 0 leaves the labels alone.
pub struct ipx_feed(Feed<'static, Bytes>);

is_handle!(ipx_feed);

/// Gives the bytes of a feed. IPX_FEED_SIZE gives the same at compile time. For a classifier with a local
/// threshold or morphology, add ipx_classifier_scratch_size, or the macros for its stages.
///
/// Errors: those of ipx_map_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_feed_size(
    spec: *const ipx_map_spec,
    despeckle: u32,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(Feed::size(&read_spec(spec)?, despeckle)?)) }
}

/// Builds the map of a whole frame, as an ipx_feed gives it. The scratch has the sizes of a map's scratch
/// and of a feed together. `enough` may be null.
///
/// Errors: those of ipx_builder_init, ipx_builder_push_frame and ipx_builder_finish.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_map_init_from_frame(
    spec: *const ipx_map_spec,
    frame: *const ipx_frame,
    classifier: *const ipx_classifier,
    despeckle: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    scratch: *mut c_void,
    scratch_size: usize,
    map: *mut *mut ipx_map,
    enough: *mut ipx_capacity,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(map, |c| {
            let (spec, frame, classifier) = (read_spec(spec)?, c.frame(frame)?, c.classifier(classifier));
            // Moving it out of its result would hold a second copy on the stack.
            let classifier = classifier.as_ref().map_err(|&refusal| refusal)?;
            let (enough, scratch) = (c.optional(enough)?, c.scratch(scratch, scratch_size)?);
            // Each of the two sizes counts a handle.
            let scratch = scratch.get_mut(crate::ffi::handle::IPX_HANDLE_SIZE..).unwrap_or_default();
            let (place, buffer) = c.buffer(buffer, buffer_size)?;
            let builder =
                MapBuilder::with_frame(spec, &frame, classifier, despeckle, Lent::new(buffer), scratch)?;
            enough.put(builder.sweep.enough()?.into());
            Ok(place.hold(ipx_map::built(builder.finish()?)))
        })
    }
}

/// Starts a feed, for one frame and a builder of the same spec.
///
/// Errors: those of ipx_map_size and of an ipx_classifier, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_feed_init(
    spec: *const ipx_map_spec,
    classifier: *const ipx_classifier,
    despeckle: u32,
    buffer: *mut c_void,
    buffer_size: usize,
    feed: *mut *mut ipx_feed,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(feed, |c| {
            let (spec, classifier) = (read_spec(spec)?, c.classifier(classifier)?);
            let (place, bytes) = c.buffer(buffer, buffer_size)?;
            Ok(place.hold(ipx_feed(Feed::new_in(&spec, &classifier, despeckle, bytes)?)))
        })
    }
}

/// Adds the next rows of a frame, through a feed. It holds back despeckle - 1 rows, and those of the
/// classifier's stages, until the last has come. Refused rows change nothing.
///
/// Errors: those of an ipx_frame and an ipx_classifier, WIDTH, PIXEL_SIZE, TOO_MANY_ROWS; SHAPE if the
/// feed has another spec, or did not bring all the builder's rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_builder_push_frame(
    builder: *mut ipx_builder,
    feed: *mut ipx_feed,
    rows: *const ipx_frame,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        c.change(builder, |state| {
            c.change(feed, |ipx_feed(feed)| {
                c.table_of(&feed.classifier)?;
                c.with_frame(rows, |rows| Ok(state.builder.push_frame(feed, rows)?))
            })
        })
    })
}

/// Says, between rows, whether the capacity is already sure to be too small, whatever rows follow. Then
/// the frame can be dropped early; only ipx_builder_finish can say what is enough.
///
/// Errors: TOO_MANY_REGIONS or TOO_MANY_POINTELS if so. The builder still takes rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_builder_check_capacity(builder: *const ipx_builder) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let builder = &c.handle(builder)?.builder;
        match builder.will_run_out() {
            false => Ok(()),
            true if builder.sweep.has_too_many_pointels() => Err(refusal(IPX_ERROR_TOO_MANY_POINTELS)),
            true => Err(refusal(IPX_ERROR_TOO_MANY_REGIONS)),
        }
    })
}
