//! What blobs enclose, and markers.

use core::ffi::{CStr, c_char};

use super::finder::{ipx_finder, push};
use super::found::{for_c, ipx_blob};
use super::ipx_frame;
use crate::Error;
use crate::blob::{Marker, Nest, Nesting, Pattern};
use crate::ffi::prelude::*;
use crate::ffi::topomap::ipx_centroid;

/// The nesting of a blob that has more than 32 parts, itself included.
pub const IPX_TOO_MANY_PARTS: u32 = 0;

/// The bytes for the text of any nesting, with its final 0.
pub const IPX_NESTING_TEXT_SIZE: usize = 65;

/// A blob together with all that it encloses. It needs nothing else, so copy it as you like.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_nest {
    /// The tree of its holes, the blobs in those, and so on; or IPX_TOO_MANY_PARTS. Equal trees are equal
    /// numbers, and different ones never are. It is the text of ipx_nesting_get_text in binary, with 1 for "(".
    pub nesting: u64,
    /// Its pixels, and all that they enclose.
    pub filled_area: u32,
    /// These are for ipx_nest_get_pose.
    pub inner_area: u32,
    pub sums: [u64; 4],
}

/// Where a blob lies with all that it encloses, and how it is turned.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_pose {
    /// The mean position of its filled pixels.
    pub centroid: ipx_centroid,
    /// The step in pixels from there to the centroid of its innermost parts, those that enclose no others.
    /// It is (0, 0) where it would mean nothing: if it is shorter than a pixel, or than a 40th of the root
    /// of the filled area, as for a blob that is empty or symmetric.
    pub direction: ipx_centroid,
}

/// The nesting of a marker, plus 1 if its root is a hole. ipx_patterns_parse gives one, and
/// `interpixel marker` prints it as a constant.
pub type ipx_pattern = u64;

/// A blob or a hole that matches a pattern.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_marker {
    /// Its own pixels. A hole has the label 0, and its `holes` are the blobs in it.
    pub blob: ipx_blob,
    pub nest: ipx_nest,
    /// The index of its pattern.
    pub pattern: u32,
    pub reserved: u32,
}

// These cross to C with no copy, as blobs do.
const _: () = {
    use core::mem::offset_of;
    assert!(
        size_of::<Marker>() == size_of::<ipx_marker>() && align_of::<Marker>() == align_of::<ipx_marker>()
    );
    assert!(offset_of!(Marker, nest) == offset_of!(ipx_marker, nest));
    assert!(offset_of!(Marker, pattern) == offset_of!(ipx_marker, pattern));
    assert!(offset_of!(Nest, filled_area) == offset_of!(ipx_nest, filled_area));
};

/// The patterns to look for, and the markers of a frame, in arrays of yours. IPX_MARKER_LIST fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_marker_list {
    pub patterns: *const ipx_pattern,
    pub pattern_count: usize,
    /// After the last row the one with the largest blob is first, and equals are in raster order.
    pub markers: *mut ipx_marker,
    pub capacity: usize,
    /// Set by the library: the markers in the array, and those that found no room.
    pub count: usize,
    pub left_out: usize,
    /// Set on PATTERN and REPEATED_PATTERN: the index of the pattern at fault.
    pub at_fault: usize,
}

/// As an ipx_blob_callback, with what the blob encloses.
pub type ipx_nest_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, blob: *const ipx_blob, nest: *const ipx_nest)>;

/// As ipx_finder_push_rows, with each blob's nest. The options must ask for nesting. A blob comes after all
/// that it encloses.
///
/// Errors: those of ipx_finder_push_rows, SEVERAL_CLASSES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_push_rows_with_nesting(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    found: ipx_nest_callback,
    context: *mut c_void,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        push(finder, rows, |_, ipx_finder { finder, .. }, rows| {
            let found = found.ok_or(refusal(IPX_ERROR_NULL))?;
            let found = |blob: &_, nest: &Nest| found(context, for_c(blob), core::ptr::from_ref(nest).cast());
            Ok(finder.push_rows_with_nesting(rows, found)?)
        })
    }
}

/// As ipx_finder_collect_rows, but keeps the blobs and holes that match one of the list's patterns. The options
/// must ask for nesting. The first row checks the patterns, so pass the same with each.
///
/// Errors: those of ipx_finder_collect_rows, SEVERAL_CLASSES, PATTERN, REPEATED_PATTERN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_finder_collect_markers(
    finder: *mut ipx_finder,
    rows: *const ipx_frame,
    list: *mut ipx_marker_list,
) -> ipx_status {
    // SAFETY: the header's contract. A `Pattern` is a `u64`, and matches nothing unless it is valid.
    unsafe {
        push(finder, rows, |c, ipx_finder { finder, array }, rows| {
            let list = &mut c.in_place(list, 1)?[0];
            let patterns = c.inputs(list.patterns.cast::<Pattern>(), list.pattern_count)?;
            let slots = c.outputs(list.markers.cast::<Marker>(), list.capacity)?;
            if finder.taken == 0
                && let Some(index) = patterns.iter().position(|pattern| !pattern.is_valid())
            {
                list.at_fault = index;
                return Err(refusal(IPX_ERROR_PATTERN));
            }
            let counts = [&mut list.count, &mut list.left_out];
            super::found::fill(finder, array, slots, counts, |finder, found| {
                blame(finder.push_markers(rows, patterns, found), |index| list.at_fault = index)
            })
        })
    }
}

/// Tells `at_fault` which pattern a refusal names.
fn blame(outcome: crate::Result<()>, at_fault: impl FnOnce(usize)) -> Outcome {
    if let Err(Error::InvalidPattern { index } | Error::RepeatedPattern { index, .. }) = outcome {
        at_fault(index as usize);
    }
    Ok(outcome?)
}

/// Reads `count` texts into as many patterns, each of at most 32 parts. Children may come in any order.
///
/// - "((()))" is a blob with that nesting, and "w((()))" such a hole.
/// - "1:1:2:4", as in Artcodes, is a blob with a hole for each number, which holds so many blobs.
/// - "b0122122", as in reacTIVision, is b for a blob or w for a hole, then each part's depth, parents first.
///
/// Errors: PATTERN, or REPEATED_PATTERN for one that means the same as an earlier one. Both give the index of
/// the text in `at_fault`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_patterns_parse(
    texts: *const *const c_char,
    count: usize,
    patterns: *mut ipx_pattern,
    at_fault: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract; each text ends with a 0, and a `Pattern` is a `u64`.
    call(|c| unsafe {
        let texts = c.inputs(texts, count)?;
        let patterns = &mut *(core::ptr::from_mut(c.plain_outputs(patterns, count)?) as *mut [Pattern]);
        let at_fault = c.optional(at_fault)?;
        texts.iter().try_for_each(|&text| args::check(text))?;
        let parsed = (0..).zip(texts).zip(&mut *patterns).try_for_each(|((index, &text), pattern)| {
            Pattern::parse_bytes(CStr::from_ptr(text).to_bytes(), index).map(|parsed| *pattern = parsed)
        });
        blame(parsed.and_then(|()| Pattern::check_distinct(patterns)), |index| at_fault.put(index))
    })
}

/// Writes a nesting as text with a final 0, into IPX_NESTING_TEXT_SIZE bytes. A part is "(", its children in
/// the sorted order of their texts, and ")". IPX_TOO_MANY_PARTS is "too many".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_nesting_get_text(nesting: u64, text: *mut c_char) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let words = if nesting == u64::from(IPX_TOO_MANY_PARTS) { &b"too many"[..] } else { &[] };
        let bytes = words.iter().copied().chain(Nesting::from_bits(nesting).text()).chain([0]);
        crate::ffi::list::fill_slots(c.outputs(text.cast::<u8>(), IPX_NESTING_TEXT_SIZE)?, bytes);
        Ok(())
    })
}

/// Gives the filled centroid and the direction of a blob or a marker.
///
/// Errors: ARGUMENT for an area of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_nest_get_pose(nest: *const ipx_nest, pose: *mut ipx_pose) -> ipx_status {
    // SAFETY: the header's contract. Both structs have the same fields, and any bits are a value of each.
    call(|c| unsafe {
        let given = args::read(nest)?;
        if given.filled_area == 0 || given.inner_area == 0 {
            return Err(refusal(IPX_ERROR_ARGUMENT));
        }
        let nest = core::mem::transmute::<ipx_nest, Nest>(given);
        let point = |[x, y]: [f64; 2]| ipx_centroid { x, y };
        let direction = point(nest.direction().unwrap_or_default());
        c.put(pose, ipx_pose { centroid: point(nest.filled_centroid()), direction })
    })
}
