//! The topological map, for C.

// The header lists the functions in this order.
mod build;
mod region;

mod dart;
mod extras;
mod frames;
mod locate;
mod paint;
mod polygons;

mod edit;
mod stored;

pub(super) use dart::ipx_point;
pub(super) use region::{ipx_cells, ipx_centroid, ipx_moments};

use super::prelude::*;
use crate::topomap::{MapBuf, TopoMap};

/// The topological map of a label image. It does not refer to the pixels.
pub struct ipx_map {
    view: TopoMap<'static>,
    /// What edits need. An opened map has none.
    built: Option<MapBuf<Lent>>,
}

is_handle!(ipx_map, dated);

impl ipx_map {
    fn built(built: MapBuf<Lent>) -> Self {
        // SAFETY: the view is into lent bytes, not into `built`, and an edit replaces it.
        let view = unsafe { core::mem::transmute::<TopoMap<'_>, TopoMap<'static>>(built.view()) };
        Self { view, built: Some(built) }
    }
}

impl Call {
    /// A map to read.
    pub unsafe fn map(&self, map: *const ipx_map) -> Outcome<&'static TopoMap<'static>> {
        // SAFETY: the header's contract.
        Ok(&unsafe { self.handle(map) }?.view)
    }
}
