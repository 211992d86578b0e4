//! Status codes. A number, once given, never changes.

use core::ffi::{CStr, c_char};

use crate::Error;

/// IPX_OK, or the cause of a refusal. A refused call gives no partial answer.
pub type ipx_status = i32;

/// The call succeeded.
pub const IPX_OK: ipx_status = 0;
/// A required pointer is null.
pub const IPX_ERROR_NULL: ipx_status = 1;
/// A pointer is not aligned for its type, or a buffer not to IPX_ALIGNMENT.
pub const IPX_ERROR_MISALIGNED: ipx_status = 2;
/// The handle is of another kind, was moved, or is no longer valid.
pub const IPX_ERROR_HANDLE: ipx_status = 3;
/// An argument is none of its listed values, or a struct_size is wrong.
pub const IPX_ERROR_ARGUMENT: ipx_status = 4;
/// Two pieces of memory overlap that must not.
pub const IPX_ERROR_OVERLAP: ipx_status = 5;
/// The buffer is smaller than its size function says.
pub const IPX_ERROR_BUFFER_TOO_SMALL: ipx_status = 6;
/// The scratch is smaller than its size function says.
pub const IPX_ERROR_SCRATCH_TOO_SMALL: ipx_status = 7;
/// A list does not fit its array. The count says how long it is.
pub const IPX_ERROR_LIST_TOO_SMALL: ipx_status = 8;
/// A size overflows, or passes a documented limit.
pub const IPX_ERROR_TOO_LARGE: ipx_status = 9;
/// The allocator refused. No function of the C API allocates.
pub const IPX_ERROR_OUT_OF_MEMORY: ipx_status = 10;
/// A side of the image is 0.
pub const IPX_ERROR_EMPTY_IMAGE: ipx_status = 20;
/// The stride is shorter than a row.
pub const IPX_ERROR_STRIDE: ipx_status = 21;
/// The step is shorter than a pixel.
pub const IPX_ERROR_STEP: ipx_status = 22;
/// The pixel data ends before the last pixel.
pub const IPX_ERROR_PIXELS_TOO_SHORT: ipx_status = 23;
/// The pixel size is not 1, 2 or 4, or not the one that was declared.
pub const IPX_ERROR_PIXEL_SIZE: ipx_status = 24;
/// A row or image has another width than was declared.
pub const IPX_ERROR_WIDTH: ipx_status = 25;
/// There are more rows than were declared.
pub const IPX_ERROR_TOO_MANY_ROWS: ipx_status = 26;
/// There are fewer rows than were declared.
pub const IPX_ERROR_TOO_FEW_ROWS: ipx_status = 27;
/// A position lies outside the image.
pub const IPX_ERROR_OUT_OF_BOUNDS: ipx_status = 28;
/// A value does not fit the pixel size of the output.
pub const IPX_ERROR_VALUE_TOO_LARGE: ipx_status = 29;
/// The image has more regions than the capacity.
pub const IPX_ERROR_TOO_MANY_REGIONS: ipx_status = 40;
/// There is no region of that number.
pub const IPX_ERROR_NO_SUCH_REGION: ipx_status = 41;
/// Region 0 is the outside, which has no label or pixels.
pub const IPX_ERROR_OUTSIDE_REGION: ipx_status = 42;
/// The dart is not in the map.
pub const IPX_ERROR_NO_SUCH_DART: ipx_status = 43;
/// The darts break a rule of 2-maps.
pub const IPX_ERROR_INVALID_MAP: ipx_status = 44;
/// The boundaries need more pointels or positions than the stacked rows hold.
pub const IPX_ERROR_TOO_MANY_POINTELS: ipx_status = 45;
/// Only a map that was built in the matrix layout can be edited.
pub const IPX_ERROR_WRONG_LAYOUT: ipx_status = 46;
/// The regions do not touch.
pub const IPX_ERROR_NOT_ADJACENT: ipx_status = 47;
/// There is no such polyline.
pub const IPX_ERROR_NO_SUCH_POLYLINE: ipx_status = 48;
/// The polygons have been simplified before.
pub const IPX_ERROR_ALREADY_SIMPLIFIED: ipx_status = 49;
/// This is not interpixel data.
pub const IPX_ERROR_NOT_STORED_DATA: ipx_status = 60;
/// The stored data is truncated.
pub const IPX_ERROR_TRUNCATED: ipx_status = 61;
/// The stored data is corrupt: its checksum is wrong.
pub const IPX_ERROR_CORRUPT: ipx_status = 62;
/// The stored data needs a newer release.
pub const IPX_ERROR_NEWER_FORMAT: ipx_status = 63;
/// The stored data is of another kind.
pub const IPX_ERROR_WRONG_KIND: ipx_status = 64;
/// The stored data is invalid, though its checksum holds.
pub const IPX_ERROR_INVALID_CONTENTS: ipx_status = 65;

/// A status other than `IPX_OK`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Refusal(pub ipx_status);

pub(super) type Outcome<T = ()> = Result<T, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::Pyramid(error) => super::pyramid::status::of(error),
            Error::Gmap(error) => super::gmap::status::of(error),
            Error::Drt(error) => super::drt::status::of(error),
            Error::EmptyImage => IPX_ERROR_EMPTY_IMAGE,
            Error::StepTooShort => IPX_ERROR_STEP,
            Error::StrideTooShort { .. } => IPX_ERROR_STRIDE,
            Error::PixelsTooShort { .. } => IPX_ERROR_PIXELS_TOO_SHORT,
            Error::TooLarge => IPX_ERROR_TOO_LARGE,
            Error::BufferTooSmall { .. } => IPX_ERROR_BUFFER_TOO_SMALL,
            Error::ScratchTooSmall { .. } => IPX_ERROR_SCRATCH_TOO_SMALL,
            Error::OutOfMemory { .. } => IPX_ERROR_OUT_OF_MEMORY,
            Error::WrongWidth { .. } => IPX_ERROR_WIDTH,
            Error::WrongPixelType => IPX_ERROR_PIXEL_SIZE,
            Error::TooManyRows { .. } => IPX_ERROR_TOO_MANY_ROWS,
            Error::TooFewRows { .. } => IPX_ERROR_TOO_FEW_ROWS,
            Error::TooManyRegions { .. } => IPX_ERROR_TOO_MANY_REGIONS,
            Error::NoSuchRegion { .. } => IPX_ERROR_NO_SUCH_REGION,
            Error::TooManyPointels { .. } => IPX_ERROR_TOO_MANY_POINTELS,
            Error::OutsideRegion => IPX_ERROR_OUTSIDE_REGION,
            Error::WrongLayout => IPX_ERROR_WRONG_LAYOUT,
            Error::NotAdjacent { .. } => IPX_ERROR_NOT_ADJACENT,
            Error::NoSuchPolyline { .. } => IPX_ERROR_NO_SUCH_POLYLINE,
            Error::AlreadySimplified => IPX_ERROR_ALREADY_SIMPLIFIED,
            Error::InvalidTolerance => IPX_ERROR_ARGUMENT,
            Error::NoSuchDart => IPX_ERROR_NO_SUCH_DART,
            Error::OutOfBounds { .. } => IPX_ERROR_OUT_OF_BOUNDS,
            Error::ValueTooLarge { .. } => IPX_ERROR_VALUE_TOO_LARGE,
            Error::InvalidMap { .. } => IPX_ERROR_INVALID_MAP,
            Error::IllegalEdit { fault, .. } => super::pyramid::status::of_fault(fault),
            Error::NotStoredData => IPX_ERROR_NOT_STORED_DATA,
            Error::Truncated { .. } => IPX_ERROR_TRUNCATED,
            Error::Corrupt => IPX_ERROR_CORRUPT,
            Error::NewerFormat { .. } => IPX_ERROR_NEWER_FORMAT,
            Error::WrongKind => IPX_ERROR_WRONG_KIND,
            Error::InvalidContents => IPX_ERROR_INVALID_CONTENTS,
        })
    }
}

/// Runs the body of an exported function.
#[inline(always)]
pub(super) fn call(body: impl FnOnce() -> Outcome) -> ipx_status {
    body().map_or_else(|refusal| refusal.0, |()| IPX_OK)
}

fn message(status: ipx_status) -> &'static CStr {
    const UNKNOWN: &CStr = c"unknown status";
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
        IPX_ERROR_TOO_MANY_POINTELS => c"too many pointels or positions for the stacked rows",
        IPX_ERROR_NO_SUCH_REGION => c"there is no such region",
        IPX_ERROR_OUTSIDE_REGION => c"region 0 is the outside, which has no label or pixels",
        IPX_ERROR_WRONG_LAYOUT => c"only a map that was built in the matrix layout can be edited",
        IPX_ERROR_NOT_ADJACENT => c"the regions do not touch",
        IPX_ERROR_NO_SUCH_POLYLINE => c"there is no such polyline",
        IPX_ERROR_ALREADY_SIMPLIFIED => c"the polygons have been simplified before",
        IPX_ERROR_NO_SUCH_DART => c"the dart is not in this map",
        IPX_ERROR_INVALID_MAP => c"the darts are not a 2-map",
        IPX_ERROR_NOT_STORED_DATA => c"this is not interpixel data",
        IPX_ERROR_TRUNCATED => c"the stored data is truncated",
        IPX_ERROR_CORRUPT => c"the stored data is corrupt: its checksum is wrong",
        IPX_ERROR_NEWER_FORMAT => c"the stored data needs a newer release",
        IPX_ERROR_WRONG_KIND => c"the stored data is of another kind",
        IPX_ERROR_INVALID_CONTENTS => c"the stored data is invalid, though its checksum holds",
        100..200 => super::pyramid::status::message(status).unwrap_or(UNKNOWN),
        200..300 => super::gmap::status::message(status).unwrap_or(UNKNOWN),
        300..400 => super::drt::status::message(status).unwrap_or(UNKNOWN),
        _ => UNKNOWN,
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
