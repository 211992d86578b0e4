//! This subject's status codes, from 200 to 299.

use core::ffi::CStr;

use crate::ffi::status::ipx_status;
use crate::gmap::GmapError;

/// The dimension of a cell or an involution is too high for the Gmap.
pub const IPX_ERROR_NO_SUCH_DIMENSION: ipx_status = 200;
/// The cell is not in the Gmap.
pub const IPX_ERROR_NO_SUCH_CELL: ipx_status = 201;
/// The image or volume has another shape than was declared.
pub const IPX_ERROR_SHAPE: ipx_status = 202;
/// The volume has more regions, contacts or seeds than the capacity.
pub const IPX_ERROR_VOLUME_CAPACITY: ipx_status = 203;
/// The surface has more faces than its buffer holds.
pub const IPX_ERROR_TOO_MANY_FACES: ipx_status = 204;

pub(in crate::ffi) fn of(error: GmapError) -> ipx_status {
    match error {
        GmapError::NoSuchDimension { .. } => IPX_ERROR_NO_SUCH_DIMENSION,
        GmapError::NoSuchCell => IPX_ERROR_NO_SUCH_CELL,
        GmapError::WrongShape => IPX_ERROR_SHAPE,
        GmapError::CapacityTooSmall { .. } => IPX_ERROR_VOLUME_CAPACITY,
        GmapError::TooManyFaces { .. } => IPX_ERROR_TOO_MANY_FACES,
    }
}

pub(in crate::ffi) fn message(status: ipx_status) -> Option<&'static CStr> {
    Some(match status {
        IPX_ERROR_NO_SUCH_DIMENSION => c"the dimension is too high for this Gmap",
        IPX_ERROR_NO_SUCH_CELL => c"the cell is not in this map",
        IPX_ERROR_SHAPE => c"wrong shape",
        IPX_ERROR_VOLUME_CAPACITY => c"too many regions, contacts or seeds for the capacity",
        IPX_ERROR_TOO_MANY_FACES => c"too many faces for the buffer",
        _ => return None,
    })
}
