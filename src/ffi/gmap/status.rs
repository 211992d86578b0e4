//! This subject's status codes, from 200 to 299.

use core::ffi::CStr;

use crate::ffi::status::ipx_status;
use crate::gmap::GmapError;

pub(in crate::ffi) fn of(error: GmapError) -> ipx_status {
    match error {}
}

pub(in crate::ffi) fn message(_status: ipx_status) -> Option<&'static CStr> {
    None
}
