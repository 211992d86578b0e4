//! The statuses in words, and the version.

use core::ffi::c_char;

use super::codes::*;

/// One string of all the texts takes less flash than a table of pointers.
macro_rules! texts {
    ($($status:ident => $text:literal,)*) => {
        const STATUSES: &[u16] = &[$($status as u16),*];
        const TEXTS: &[u8] = concat!($($text, "\0",)* "unknown status\0").as_bytes();
    };
}

texts! {
    IPX_OK => "success",
    IPX_ERROR_NULL => "a required pointer is null",
    IPX_ERROR_MISALIGNED => "a pointer or buffer is misaligned",
    IPX_ERROR_HANDLE => "the handle is of another kind, was moved, or is no longer valid",
    IPX_ERROR_ARGUMENT => "an argument is none of its listed values, or a struct_size is wrong",
    IPX_ERROR_OVERLAP => "two buffers overlap",
    IPX_ERROR_BUFFER_TOO_SMALL => "the buffer is too small",
    IPX_ERROR_SCRATCH_TOO_SMALL => "the scratch buffer is too small",
    IPX_ERROR_LIST_TOO_SMALL => "the list does not fit its array",
    IPX_ERROR_TOO_LARGE => "a size overflows or passes the library's limits",
    IPX_ERROR_OUT_OF_MEMORY => "out of memory",
    IPX_ERROR_EMPTY_IMAGE => "the image is empty",
    IPX_ERROR_STRIDE => "the stride is shorter than a row",
    IPX_ERROR_STEP => "the step is shorter than a pixel",
    IPX_ERROR_PIXELS_TOO_SHORT => "the pixel data is too short",
    IPX_ERROR_PIXEL_SIZE => "wrong pixel size",
    IPX_ERROR_WIDTH => "wrong width",
    IPX_ERROR_TOO_MANY_ROWS => "too many rows",
    IPX_ERROR_TOO_FEW_ROWS => "too few rows",
    IPX_ERROR_OUT_OF_BOUNDS => "the position lies outside the image",
    IPX_ERROR_VALUE_TOO_LARGE => "a value does not fit the pixel size",
    IPX_ERROR_FORMAT => "the pixel format is unknown, or does not suit the call",
    IPX_ERROR_COLOUR_RANGE => "a colour range is reversed, passes its limits, or has class 0",
    IPX_ERROR_RANGE_COUNT => "there must be from 1 to 8 colour ranges",
    IPX_ERROR_TABLE_TOO_SHORT => "the table of classes is too short for the pixel format",
    IPX_ERROR_INTENSITY => "intensities must come with the rows just if the spec asks for them",
    IPX_ERROR_NESTING => "nesting goes with its own calls alone, and with no intensities or endless rows",
    IPX_ERROR_PATTERN => "a pattern is no nesting, Artcodes code or depth sequence of at most 32 parts",
    IPX_ERROR_REPEATED_PATTERN => "a pattern means the same as an earlier one",
    IPX_ERROR_WRONG_LIST => "the list does not hold the blobs of the frame's earlier rows",
    IPX_ERROR_WINDOW => "a window must be odd from 3 to 255, and a square odd up to 255",
    IPX_ERROR_SEVERAL_CLASSES => "this needs one class besides the background, not several",
    IPX_ERROR_TOO_MANY_REGIONS => "too many regions for the capacity",
    IPX_ERROR_NO_SUCH_REGION => "there is no such region",
    IPX_ERROR_OUTSIDE_REGION => "region 0 is the outside, which has no label or pixels",
    IPX_ERROR_NO_SUCH_DART => "the dart is not in this map",
    IPX_ERROR_INVALID_MAP => "the darts are not a 2-map",
    IPX_ERROR_TOO_MANY_POINTELS => "too many pointels or positions for the stacked rows",
    IPX_ERROR_WRONG_LAYOUT => "only a map that was built in the matrix layout can be edited",
    IPX_ERROR_NOT_ADJACENT => "the regions do not touch",
    IPX_ERROR_NO_SUCH_POLYLINE => "there is no such polyline",
    IPX_ERROR_ALREADY_SIMPLIFIED => "the polygons have been simplified before",
    IPX_ERROR_TOLERANCE => "the tolerance is negative or not a number",
    IPX_ERROR_NO_SUCH_CONTOUR => "there is no such contour",
    IPX_ERROR_WRONG_MAP => "the region or blob belongs to another map",
    IPX_ERROR_NOT_STORED_DATA => "this is not interpixel data",
    IPX_ERROR_TRUNCATED => "the stored data is truncated",
    IPX_ERROR_CORRUPT => "the stored data is corrupt: its checksum is wrong",
    IPX_ERROR_NEWER_FORMAT => "the stored data needs a newer release",
    IPX_ERROR_WRONG_KIND => "the stored data is of another kind",
    IPX_ERROR_INVALID_CONTENTS => "the stored data is invalid, though its checksum holds",
    IPX_ERROR_NO_SUCH_LEVEL => "there is no such level",
    IPX_ERROR_NO_SUCH_STEP => "there is no such step",
    IPX_ERROR_TOO_MANY_LEVELS => "too many levels for the capacity",
    IPX_ERROR_TOO_MANY_VERTICES => "too many vertices for the capacity",
    IPX_ERROR_THRESHOLD => "the threshold is 0 or does not grow",
    IPX_ERROR_WRONG_BASE => "the spec was made for another base",
    IPX_ERROR_NO_PIXELS => "the base has no pixels",
    IPX_ERROR_DART_COUNT => "the number of darts is 0 or odd",
    IPX_ERROR_REGION_COUNT => "the number of regions is 0, or more than there can be",
    IPX_ERROR_READ_ONLY => "the pyramid is read-only",
    IPX_ERROR_BRIDGE => "the edge to remove is a bridge",
    IPX_ERROR_LOOP => "the edge to contract is a loop",
    IPX_ERROR_NOT_REDUCIBLE => "the vertex is not between just two edges",
    IPX_ERROR_REPEATED_EDGE => "an edge is named twice",
    IPX_ERROR_FRAME_EDGE => "the edge lies on the image's frame",
    IPX_ERROR_MISSING_DART => "a kernel names a dart that is not in the map",
    IPX_ERROR_NO_SUCH_DIMENSION => "the dimension is too high for this Gmap",
    IPX_ERROR_NO_SUCH_CELL => "the cell is not in this map",
    IPX_ERROR_SHAPE => "wrong shape",
    IPX_ERROR_VOLUME_CAPACITY => "too many regions, contacts or seeds for the capacity",
    IPX_ERROR_TOO_MANY_FACES => "too many faces for the buffer",
    IPX_ERROR_SPACING => "the voxel spacing must be finite and above 0",
    IPX_ERROR_REPEATED_POINT => "a point is in the list twice",
    IPX_ERROR_MOTION => "a shift or an angle is not finite, or is too large",
    IPX_ERROR_RANGE => "the range is empty, or is more than a whole turn",
    IPX_ERROR_DIFFERENT_AXES => "the two curves lie in different planes",
    IPX_ERROR_TOO_THIN => "the transformation is too thin for a motion in floating point",
    IPX_ERROR_NO_CURRENT => "the cursor is not at a transformation",
    IPX_ERROR_NO_IDS => "the spec did not ask for ids",
    IPX_ERROR_NO_SUCH_VERTEX => "there is no such vertex",
    IPX_ERROR_TOPOLOGY_CHANGED => "the motion cannot keep the topology",
    IPX_ERROR_SCALE => "the scale is 0 or too large",
}

/// Describes a status in English. The text is static and never null.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_status_message(status: ipx_status) -> *const c_char {
    let mut rest = TEXTS;
    for _ in STATUSES.iter().take_while(|&&known| status != known.into()) {
        while rest.split_off_first().is_some_and(|&byte| byte != 0) {}
    }
    rest.as_ptr().cast()
}

/// The library's version, as "major.minor.patch". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
