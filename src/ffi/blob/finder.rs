//! Finding blobs, in a whole frame or row by row.

use core::ptr::null;

use super::found::{for_c, ipx_blob, ipx_blob_list, ipx_blob_options, read_options};
use super::{ipx_classifier, ipx_frame};
use crate::blob::{self, Finder};
use crate::ffi::image::{ipx_canvas, ipx_image};
use crate::ffi::prelude::*;
use crate::ffi::shape::ipx_intensity;
use crate::storage::check_scratch;

/// Finds the blobs of one frame, from rows that come one at a time. Class 0 is the background.
pub struct ipx_finder {
    pub(super) finder: Finder<'static, Bytes>,
    /// The array of the list that it last filled.
    pub(super) array: *const c_void,
}

is_handle!(ipx_finder);

/// Takes a blob that has ended. The blob is valid during the call, which must not use the finder.
pub type ipx_blob_callback = Option<unsafe extern "C" fn(context: *mut c_void, blob: *const ipx_blob)>;

/// The same, with the values of a second image under the blob.
pub type ipx_blob_intensity_callback = Option<
    unsafe extern "C" fn(context: *mut c_void, blob: *const ipx_blob, intensity: *const ipx_intensity),
>;

/// Fills a list with the largest blobs of a frame. No picture can make it fail. The scratch has the size
/// of a finder.
///
/// Errors: those of an ipx_frame and an ipx_classifier, SCRATCH_TOO_SMALL, INTENSITY, NESTING.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_frame_find_blobs(
    frame: *const ipx_frame,
    classifier: *const ipx_classifier,
    options: *const ipx_blob_options,
    scratch: *mut c_void,
    scratch_size: usize,
    largest: *mut ipx_blob_list,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        c.with_frame(frame, |frame| {
            let (classifier, options) = (c.classifier(classifier)?, read_options(options)?);
            let scratch = c.scratch(scratch, scratch_size)?;
            check_scratch(Finder::size(frame.width(), &classifier, &options)?, scratch)?;
            c.collect(
                &mut Finder::new_in(frame.width(), frame.height(), &classifier, &options, scratch)?,
                &mut null(),
                frame,
                largest,
            )
        })
    })
}

/// Gives the bytes of a finder, which follow the width alone. IPX_FINDER_SIZE, IPX_INTENSITY_FINDER_SIZE and
/// IPX_NESTING_FINDER_SIZE give the same at compile time, with the sizes of any stages added.
///
/// Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_size(
    width: u32,
    classifier: *const ipx_classifier,
    options: *const ipx_blob_options,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        sized(size, || {
            Ok(Finder::size(width, &Call::new().classifier(classifier)?, &read_options(options)?)?)
        })
    }
}

/// Starts a frame whose rows come one at a time. That takes next to no time, so start each frame anew.
/// Width and height must fit in 32 bits together.
///
/// Errors: those of ipx_finder_size, BUFFER_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_init(
    width: u32,
    height: u32,
    classifier: *const ipx_classifier,
    options: *const ipx_blob_options,
    buffer: *mut c_void,
    buffer_size: usize,
    finder: *mut *mut ipx_finder,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(finder, |c| {
            // Moving it out of its result would hold a second copy.
            let classifier = c.classifier(classifier);
            let classifier = classifier.as_ref().map_err(|&refusal| refusal)?;
            let options = read_options(options)?;
            let (place, bytes) = c.buffer(buffer, buffer_size)?;
            let finder = Finder::new_in(width, height, classifier, &options, bytes)?;
            Ok(place.hold(ipx_finder { finder, array: null() }))
        })
    }
}

/// For ipx_finder_set_rows_left: there is no last row.
pub const IPX_ENDLESS: u32 = 0xffff_ffff;

const _: () = assert!(IPX_ENDLESS == Finder::ENDLESS);

/// Replaces the height that the finder started with: so many more `rows` will come, or for a line-scan camera
/// IPX_ENDLESS. To stop, set 1 and push a last row. Such a finder keeps no list, so use ipx_finder_push_rows.
///
/// A blob's rows then count from IPX_BLOB_ORIGIN, which moves on every 2^(30 - k) rows for a width from 2^k:
/// 524,288 rows at a width of 2,048. A blob that is no taller than that comes out whole. One that never ends
/// comes out in instalments of at most twice that, whose areas, perimeters and holes add up. Of a later
/// instalment's `first`, only the row has a meaning.
///
/// Errors: EMPTY_IMAGE for 0 rows, TOO_MANY_ROWS after the last row, TOO_LARGE from a width of 65,536,
/// NESTING if the options ask for that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_set_rows_left(finder: *mut ipx_finder, rows: u32) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { c.change(finder, |ipx_finder { finder, .. }| Ok(finder.set_rows_left(rows)?)) })
}

/// Runs the body of a function that pushes rows.
pub(super) unsafe fn push(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    body: impl FnOnce(&Call, &mut ipx_finder, &crate::image::Frame<'_>) -> Outcome,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        c.change(finder, |handle| {
            c.table_of(&handle.finder.classifier)?;
            c.with_frame(rows, |rows| body(c, handle, rows))
        })
    })
}

/// Adds the next rows, and keeps the largest blobs so far. Pass the same list with every row of a frame.
/// It may move between rows, with its blobs and its count. The rows are free again on return. Refused rows
/// change nothing.
///
/// Errors: those of ipx_finder_push_rows; WRONG_LIST if blobs of earlier rows went elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_collect_rows(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    largest: *mut ipx_blob_list,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        push(finder, rows, |c, ipx_finder { finder, array }, rows| c.collect(finder, array, rows, largest))
    }
}

/// Adds the next rows, and calls `found` with each blob that they end. A blob ends with the row below it,
/// which the classifier's stages may hold back, or with the last row.
///
/// Errors: those of an ipx_frame and an ipx_classifier, WIDTH, TOO_MANY_ROWS, INTENSITY, NESTING.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_push_rows(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    found: ipx_blob_callback,
    context: *mut c_void,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        push(finder, rows, |_, ipx_finder { finder, .. }, rows| {
            let found = found.ok_or(refusal(IPX_ERROR_NULL))?;
            Ok(finder.push_rows(rows, |blob| found(context, for_c(blob)))?)
        })
    }
}

/// As ipx_finder_push_rows, with the same rows of a second image. The options must ask for intensity.
///
/// Errors: those of ipx_finder_push_rows and of an ipx_image, TOO_FEW_ROWS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_push_rows_with_intensity(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    values: *const ipx_image,
    found: ipx_blob_intensity_callback,
    context: *mut c_void,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        push(finder, rows, |c, ipx_finder { finder, .. }, rows| {
            let (values, found) = (c.image(values)?, found.ok_or(refusal(IPX_ERROR_NULL))?);
            let found =
                |blob: &_, &intensity: &_| found(context, for_c(blob), &ipx_intensity::from(intensity));
            Ok(finder.push_rows_with_intensity(rows, &values, found)?)
        })
    }
}

/// Checks that all rows have come, and gives the number of blobs. `count` may be null.
///
/// Errors: TOO_FEW_ROWS, after which the finder still takes rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_finish(finder: *const ipx_finder, count: *mut u32) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let (finder, count) = (c.handle(finder)?, c.optional(count)?);
        count.put(finder.finder.finish()?);
        Ok(())
    })
}

/// Gives the scratch of ipx_frame_number_blobs. IPX_NUMBER_SCRATCH_SIZE gives the same at compile time.
///
/// Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE from 2^31 - 2 pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_number_scratch_size(
    width: u32,
    height: u32,
    classifier: *const ipx_classifier,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        sized(size, || Ok(blob::number_scratch_size(width, height, &Call::new().classifier(classifier)?)?))
    }
}

/// Writes each pixel's blob number into a canvas of the frame's size, and gives the last number. Blobs
/// count from 1 in raster order of their first pixel. The background and dropped blobs get 0.
///
/// Errors: those of ipx_frame_classify, SCRATCH_TOO_SMALL; VALUE_TOO_LARGE, with nothing written, if the
/// last number does not fit the canvas's pixels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_frame_number_blobs(
    frame: *const ipx_frame,
    classifier: *const ipx_classifier,
    options: *const ipx_blob_options,
    numbers: *const ipx_canvas,
    scratch: *mut c_void,
    scratch_size: usize,
    count: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let (frame, classifier, options) =
            (c.frame(frame)?, c.classifier(classifier)?, read_options(options)?);
        let (mut numbers, count) = (c.canvas(numbers)?, c.output(count)?);
        count.write(blob::number_in(
            &frame,
            &classifier,
            &options,
            &mut numbers,
            c.scratch(scratch, scratch_size)?,
        )?);
        Ok(())
    })
}
