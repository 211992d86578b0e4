//! The statuses in words, and the version.

use core::ffi::{CStr, c_char};

use super::codes::*;

fn message(status: ipx_status) -> &'static CStr {
    match status {
        IPX_OK => c"success",
        IPX_ERROR_NULL => c"a required pointer is null",
        IPX_ERROR_MISALIGNED => c"a pointer or buffer is misaligned",
        IPX_ERROR_HANDLE => c"the handle is of another kind, was moved, or is no longer valid",
        IPX_ERROR_ARGUMENT => c"an argument is none of its listed values, or a struct_size is wrong",
        IPX_ERROR_OVERLAP => c"two buffers overlap",
        IPX_ERROR_BUFFER_TOO_SMALL => c"the buffer is too small",
        IPX_ERROR_SCRATCH_TOO_SMALL => c"the scratch buffer is too small",
        IPX_ERROR_LIST_TOO_SMALL => c"the list does not fit its array",
        IPX_ERROR_TOO_LARGE => c"a size overflows or passes the library's limits",
        IPX_ERROR_OUT_OF_MEMORY => c"out of memory",
        IPX_ERROR_EMPTY_IMAGE => c"the image is empty",
        IPX_ERROR_STRIDE => c"the stride is shorter than a row",
        IPX_ERROR_STEP => c"the step is shorter than a pixel",
        IPX_ERROR_PIXELS_TOO_SHORT => c"the pixel data is too short",
        IPX_ERROR_PIXEL_SIZE => c"wrong pixel size",
        IPX_ERROR_WIDTH => c"wrong width",
        IPX_ERROR_TOO_MANY_ROWS => c"too many rows",
        IPX_ERROR_TOO_FEW_ROWS => c"too few rows",
        IPX_ERROR_OUT_OF_BOUNDS => c"the position lies outside the image",
        IPX_ERROR_VALUE_TOO_LARGE => c"a value does not fit the pixel size",
        IPX_ERROR_TOO_MANY_REGIONS => c"too many regions for the capacity",
        IPX_ERROR_NO_SUCH_REGION => c"there is no such region",
        IPX_ERROR_OUTSIDE_REGION => c"region 0 is the outside, which has no label or pixels",
        IPX_ERROR_NO_SUCH_DART => c"the dart is not in this map",
        IPX_ERROR_INVALID_MAP => c"the darts are not a 2-map",
        IPX_ERROR_TOO_MANY_POINTELS => c"too many pointels or positions for the stacked rows",
        IPX_ERROR_WRONG_LAYOUT => c"only a map that was built in the matrix layout can be edited",
        IPX_ERROR_NOT_ADJACENT => c"the regions do not touch",
        IPX_ERROR_NO_SUCH_POLYLINE => c"there is no such polyline",
        IPX_ERROR_ALREADY_SIMPLIFIED => c"the polygons have been simplified before",
        IPX_ERROR_TOLERANCE => c"the tolerance is negative or not a number",
        IPX_ERROR_NOT_STORED_DATA => c"this is not interpixel data",
        IPX_ERROR_TRUNCATED => c"the stored data is truncated",
        IPX_ERROR_CORRUPT => c"the stored data is corrupt: its checksum is wrong",
        IPX_ERROR_NEWER_FORMAT => c"the stored data needs a newer release",
        IPX_ERROR_WRONG_KIND => c"the stored data is of another kind",
        IPX_ERROR_INVALID_CONTENTS => c"the stored data is invalid, though its checksum holds",
        IPX_ERROR_NO_SUCH_LEVEL => c"there is no such level",
        IPX_ERROR_NO_SUCH_STEP => c"there is no such step",
        IPX_ERROR_TOO_MANY_LEVELS => c"too many levels for the capacity",
        IPX_ERROR_TOO_MANY_VERTICES => c"too many vertices for the capacity",
        IPX_ERROR_THRESHOLD => c"the threshold is 0 or does not grow",
        IPX_ERROR_WRONG_BASE => c"the spec was made for another base",
        IPX_ERROR_NO_PIXELS => c"the base has no pixels",
        IPX_ERROR_DART_COUNT => c"the number of darts is 0 or odd",
        IPX_ERROR_READ_ONLY => c"the pyramid is read-only",
        IPX_ERROR_BRIDGE => c"the edge to remove is a bridge",
        IPX_ERROR_LOOP => c"the edge to contract is a loop",
        IPX_ERROR_NOT_REDUCIBLE => c"the vertex is not between just two edges",
        IPX_ERROR_REPEATED_EDGE => c"an edge is named twice",
        IPX_ERROR_FRAME_EDGE => c"the edge lies on the image's frame",
        IPX_ERROR_MISSING_DART => c"a kernel names a dart that is not in the map",
        IPX_ERROR_NO_SUCH_DIMENSION => c"the dimension is too high for this Gmap",
        IPX_ERROR_NO_SUCH_CELL => c"the cell is not in this map",
        IPX_ERROR_SHAPE => c"wrong shape",
        IPX_ERROR_VOLUME_CAPACITY => c"too many regions, contacts or seeds for the capacity",
        IPX_ERROR_TOO_MANY_FACES => c"too many faces for the buffer",
        IPX_ERROR_REPEATED_POINT => c"a point is in the list twice",
        IPX_ERROR_MOTION => c"a shift or an angle is not finite, or is too large",
        IPX_ERROR_RANGE => c"the range is empty, or is more than a whole turn",
        IPX_ERROR_DIFFERENT_AXES => c"the two curves lie in different planes",
        IPX_ERROR_TOO_THIN => c"the transformation is too thin for a motion in floating point",
        IPX_ERROR_NO_CURRENT => c"the cursor is not at a transformation",
        IPX_ERROR_NO_IDS => c"the spec did not ask for ids",
        IPX_ERROR_NO_SUCH_VERTEX => c"there is no such vertex",
        _ => c"unknown status",
    }
}

/// Describes a status in English. The text is static and never null.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_status_message(status: ipx_status) -> *const c_char {
    message(status).as_ptr()
}

/// The library's version, as "major.minor.patch". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
