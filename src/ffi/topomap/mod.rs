//! The topological map, for C.

mod build;
mod dart;
mod edit;
mod extras;
mod paint;
mod polygons;
mod region;
mod stored;

use super::args::{self, Span};
use super::handle::{self, Handle};
use super::status::Outcome;
use crate::topomap::{MapBuf, TopoMap};

/// The topological map of a label image. It does not refer to the pixels.
pub struct ipx_map {
    source: Source,
    /// Lets a painter see that the map under it was edited or built anew.
    fingerprint: u32,
}

enum Source {
    Built(MapBuf<&'static mut [u8]>),
    Stored(TopoMap<'static>),
}

impl Handle for ipx_map {
    const KIND: [u8; 4] = *b"tmap";
}

impl ipx_map {
    fn new(source: Source) -> Self {
        let mut map = Self { source, fingerprint: 0 };
        map.fingerprint = map.view().fingerprint();
        map
    }

    #[inline(never)]
    fn view(&self) -> TopoMap<'_> {
        match &self.source {
            Source::Built(built) => built.view(),
            Source::Stored(map) => *map,
        }
    }
}

/// # Safety
/// As in `handle`.
#[inline(never)]
pub(super) unsafe fn view<'a>(map: *const ipx_map) -> Outcome<TopoMap<'a>> {
    // SAFETY: the caller's promise.
    Ok(unsafe { handle::get(map) }?.view())
}

/// Refuses memory that overlaps the map's buffer, or the stored data that it was opened from.
///
/// # Safety
/// As in `handle`.
unsafe fn check_apart(map: *const ipx_map, other: Span) -> Outcome {
    // SAFETY: the caller's promise.
    let (own, bytes) = unsafe { (handle::span(map)?, view(map)?.bytes()) };
    args::disjoint(&[own, other])?;
    args::disjoint(&[(bytes.start.cast(), bytes.end.addr() - bytes.start.addr()), other])
}
