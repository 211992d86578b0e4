//! The topological map, for C.

mod build;
mod dart;
mod extras;
mod paint;
mod region;

pub(super) use dart::ipx_point;
pub(super) use region::ipx_cells;

use super::handle::{self, Handle};
use super::status::Outcome;
use crate::topomap::{MapBuf, TopoMap};

/// The topological map of a label image. It lives in its buffer, and does not refer to the pixels.
pub struct ipx_map(MapBuf<&'static mut [u8]>);

impl Handle for ipx_map {
    const KIND: [u8; 4] = *b"tmap";
}

/// # Safety
/// As in `handle`.
#[inline(never)]
pub(super) unsafe fn view<'a>(map: *const ipx_map) -> Outcome<TopoMap<'a>> {
    // SAFETY: the caller's promise.
    Ok(unsafe { handle::get(map) }?.0.view())
}
