//! Classes written out: as an image, or as a table.

use super::{ipx_classifier, ipx_frame};
use crate::ffi::image::ipx_canvas;
use crate::ffi::prelude::*;

/// Writes the class of each pixel into a canvas of the frame's size. It takes no scratch, and so works out
/// each pixel alone, which is slow.
///
/// Errors: those of an ipx_frame, an ipx_classifier and an ipx_canvas, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS;
/// SCRATCH_TOO_SMALL for a local threshold or morphology.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_frame_classify(
    frame: *const ipx_frame,
    classifier: *const ipx_classifier,
    classes: *const ipx_canvas,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { Ok(c.classifier(classifier)?.classify(&c.frame(frame)?, &mut c.canvas(classes)?)?) })
}

/// Gives the scratch of ipx_frame_classify_in. IPX_CLASSIFIER_SCRATCH_SIZE gives the same at compile time.
///
/// Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_classifier_scratch_size(
    width: u32,
    classifier: *const ipx_classifier,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(Call::new().classifier(classifier)?.scratch_size(width)?)) }
}

/// As ipx_frame_classify for any classifier, and as fast as a finder reads rows: to show a mask, say.
///
/// Errors: those of ipx_frame_classify.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_frame_classify_in(
    frame: *const ipx_frame,
    classifier: *const ipx_classifier,
    classes: *const ipx_canvas,
    scratch: *mut c_void,
    scratch_size: usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let frame = c.frame(frame)?;
        let classifier = c.classifier(classifier)?;
        let mut classes = c.canvas(classes)?;
        Ok(classifier.classify_in(&frame, &mut classes, c.scratch(scratch, scratch_size)?)?)
    })
}

/// The bytes of a bit table for colour.
pub const IPX_BIT_TABLE_SIZE: usize = 8192;

const _: () = assert!(8 * IPX_BIT_TABLE_SIZE == 1 << u16::BITS);

/// Fills a table for IPX_CLASSIFY_BIT_TABLE with the RGB565 colours to which a classifier gives a class. However
/// many ranges that has, a pixel then takes one look-up. Morphology is left out.
///
/// Errors: those of an ipx_classifier, TABLE_TOO_SHORT; FORMAT for a rule that does not go by colour alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_classifier_fill_bit_table(
    classifier: *const ipx_classifier,
    table: *mut u8,
    size: usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { Ok(c.classifier(classifier)?.fill_bit_table(c.plain_outputs(table, size)?)?) })
}
