//! This subject's status codes, from 100 to 199.

use core::ffi::CStr;

use crate::ffi::status::{IPX_ERROR_NO_SUCH_DART, ipx_status};
use crate::map::Fault;
use crate::pyramid::PyramidError;

/// There is no such level.
pub const IPX_ERROR_NO_SUCH_LEVEL: ipx_status = 100;
/// There is no such step.
pub const IPX_ERROR_NO_SUCH_STEP: ipx_status = 101;
/// Too many levels for the capacity.
pub const IPX_ERROR_TOO_MANY_LEVELS: ipx_status = 102;
/// Too many vertices for the capacity.
pub const IPX_ERROR_TOO_MANY_VERTICES: ipx_status = 103;
/// The threshold is 0 or does not grow.
pub const IPX_ERROR_THRESHOLD: ipx_status = 104;
/// The spec was made for another base.
pub const IPX_ERROR_WRONG_BASE: ipx_status = 105;
/// The base has no pixels.
pub const IPX_ERROR_NO_PIXELS: ipx_status = 106;
/// The number of darts is 0 or odd.
pub const IPX_ERROR_DART_COUNT: ipx_status = 107;
/// The pyramid is read-only.
pub const IPX_ERROR_READ_ONLY: ipx_status = 108;
/// The edge to remove is a bridge.
pub const IPX_ERROR_BRIDGE: ipx_status = 120;
/// The edge to contract is a loop.
pub const IPX_ERROR_LOOP: ipx_status = 121;
/// The vertex is not between just two edges.
pub const IPX_ERROR_NOT_REDUCIBLE: ipx_status = 122;
/// An edge is named twice.
pub const IPX_ERROR_REPEATED_EDGE: ipx_status = 123;
/// The edge lies on the image's frame.
pub const IPX_ERROR_FRAME_EDGE: ipx_status = 124;

pub(in crate::ffi) fn of(error: PyramidError) -> ipx_status {
    match error {
        PyramidError::NoSuchLevel { .. } => IPX_ERROR_NO_SUCH_LEVEL,
        PyramidError::NoSuchStep { .. } => IPX_ERROR_NO_SUCH_STEP,
        PyramidError::TooManyLevels { .. } => IPX_ERROR_TOO_MANY_LEVELS,
        PyramidError::TooManyVertices { .. } => IPX_ERROR_TOO_MANY_VERTICES,
        PyramidError::BadThreshold => IPX_ERROR_THRESHOLD,
        PyramidError::WrongBase => IPX_ERROR_WRONG_BASE,
        PyramidError::NoPixels => IPX_ERROR_NO_PIXELS,
        PyramidError::BadDartCount => IPX_ERROR_DART_COUNT,
    }
}

pub(in crate::ffi) fn of_fault(fault: Fault) -> ipx_status {
    match fault {
        Fault::Missing => IPX_ERROR_NO_SUCH_DART,
        Fault::Bridge => IPX_ERROR_BRIDGE,
        Fault::Loop => IPX_ERROR_LOOP,
        Fault::NotReducible => IPX_ERROR_NOT_REDUCIBLE,
        Fault::Repeated => IPX_ERROR_REPEATED_EDGE,
        Fault::Frame => IPX_ERROR_FRAME_EDGE,
    }
}

pub(in crate::ffi) fn message(status: ipx_status) -> Option<&'static CStr> {
    Some(match status {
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
        _ => return None,
    })
}
