//! The topological map, for C.

mod build;
mod dart;
mod edit;
mod extras;
mod paint;
mod polygons;
mod region;
mod stored;

pub(super) use dart::ipx_point;
pub(super) use region::ipx_cells;

use super::args::span;
use super::handle::{self, Handle, Lent};
use super::status::Outcome;
use crate::topomap::{MapBuf, TopoMap};

/// The topological map of a label image. It does not refer to the pixels.
pub struct ipx_map {
    view: TopoMap<'static>,
    /// What edits need. An opened map has none.
    built: Option<MapBuf<Lent>>,
    /// Lets a painter see that the map under it was edited or built anew.
    fingerprint: u32,
}

impl Handle for ipx_map {
    const KIND: handle::Kind = handle::Kind::Map;
}

impl ipx_map {
    fn opened(view: TopoMap<'static>) -> Self {
        Self { view, built: None, fingerprint: view.fingerprint() }
    }

    #[inline(never)]
    fn built(built: MapBuf<Lent>) -> Self {
        // SAFETY: the view is into lent bytes, not into `built`, and an edit replaces it.
        let view = unsafe { core::mem::transmute::<TopoMap<'_>, TopoMap<'static>>(built.view()) };
        Self { built: Some(built), ..Self::opened(view) }
    }
}

/// # Safety
/// As in `handle`.
#[inline(always)]
pub(super) unsafe fn view<'a>(map: *const ipx_map) -> Outcome<&'a TopoMap<'static>> {
    // SAFETY: the caller's promise.
    Ok(&unsafe { handle::get(map) }?.view)
}

/// As `view`, for a call that writes this array.
#[inline(always)]
unsafe fn view_apart<'a, T>(map: *const ipx_map, out: *mut T, count: usize) -> Outcome<&'a TopoMap<'static>> {
    // SAFETY: the caller's promise.
    Ok(&unsafe { handle::apart(map, span(out, count)) }?.view)
}
