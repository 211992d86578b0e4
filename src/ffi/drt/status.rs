//! This subject's status codes, from 300 to 399.

use core::ffi::CStr;

use crate::drt::DrtError;
use crate::ffi::status::ipx_status;

pub(in crate::ffi) fn of(error: DrtError) -> ipx_status {
    match error {}
}

pub(in crate::ffi) fn message(_status: ipx_status) -> Option<&'static CStr> {
    None
}
