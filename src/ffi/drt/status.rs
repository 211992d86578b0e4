//! This subject's status codes, from 300 to 399.

use core::ffi::CStr;

use crate::drt::DrtError;
use crate::ffi::status::{IPX_ERROR_LIST_TOO_SMALL, ipx_status};

/// A point is in the support's list twice.
pub const IPX_ERROR_REPEATED_POINT: ipx_status = 300;
/// A shift, angle or stride is not finite, or its size passes 262,144.
pub const IPX_ERROR_MOTION: ipx_status = 301;
/// A range is empty, or is more than a whole turn.
pub const IPX_ERROR_RANGE: ipx_status = 302;
/// The two curves lie in different planes.
pub const IPX_ERROR_DIFFERENT_AXES: ipx_status = 303;
/// The DRT exists, but is too thin for three doubles to name a motion inside it.
pub const IPX_ERROR_TOO_THIN: ipx_status = 304;
/// The cursor is before its first DRT, or past its last.
pub const IPX_ERROR_NO_CURRENT: ipx_status = 305;
/// The spec did not ask for ids.
pub const IPX_ERROR_NO_IDS: ipx_status = 306;
/// There is no vertex of that number.
pub const IPX_ERROR_NO_SUCH_VERTEX: ipx_status = 307;

pub(in crate::ffi) fn of(error: DrtError) -> ipx_status {
    match error {
        DrtError::RepeatedPoint { .. } => IPX_ERROR_REPEATED_POINT,
        DrtError::BadMotion => IPX_ERROR_MOTION,
        DrtError::BadRange => IPX_ERROR_RANGE,
        DrtError::DifferentAxes => IPX_ERROR_DIFFERENT_AXES,
        DrtError::TooThin => IPX_ERROR_TOO_THIN,
        DrtError::NoCurrent => IPX_ERROR_NO_CURRENT,
        DrtError::NoIds => IPX_ERROR_NO_IDS,
        DrtError::BatchTooShort { .. } => IPX_ERROR_LIST_TOO_SMALL,
        DrtError::NoSuchVertex { .. } => IPX_ERROR_NO_SUCH_VERTEX,
    }
}

pub(in crate::ffi) fn message(status: ipx_status) -> Option<&'static CStr> {
    Some(match status {
        IPX_ERROR_REPEATED_POINT => c"a point is in the list twice",
        IPX_ERROR_MOTION => c"a shift or an angle is not finite, or is too large",
        IPX_ERROR_RANGE => c"the range is empty, or is more than a whole turn",
        IPX_ERROR_DIFFERENT_AXES => c"the two curves lie in different planes",
        IPX_ERROR_TOO_THIN => c"the transformation is too thin for a motion in floating point",
        IPX_ERROR_NO_CURRENT => c"the cursor is not at a transformation",
        IPX_ERROR_NO_IDS => c"the spec did not ask for ids",
        IPX_ERROR_NO_SUCH_VERTEX => c"there is no such vertex",
        _ => return None,
    })
}
