//! This subject's status codes, from 100 to 199.

use core::ffi::CStr;

use crate::ffi::status::ipx_status;
use crate::pyramid::PyramidError;

pub(in crate::ffi) fn of(error: PyramidError) -> ipx_status {
    match error {}
}

pub(in crate::ffi) fn message(_status: ipx_status) -> Option<&'static CStr> {
    None
}
