//! The owner of a map's bytes.

use super::grid::AnyGrid;
use super::matrix::Matrix;
use super::table::Table;
use super::{MapBuilder, MapSpec, TopoMap};
use crate::Result;
use crate::image::Image;
use crate::storage::words;

/// A topological map in bytes of type `B`: a `&mut [u8]`, an array, a `heapless::Vec` or a `Vec`.
/// [`view`](Self::view) gives the queries.
#[derive(Clone, Debug)]
pub struct MapBuf<B> {
    pub(super) bytes: B,
    pub(super) spec: MapSpec,
    pub(super) count: u32,
}

#[cfg(feature = "alloc")]
impl MapBuf<alloc::vec::Vec<u8>> {
    /// Builds the map of `image` on the heap, with just the capacity that it needs.
    pub fn new(image: &Image<'_>) -> Result<Self> {
        let spec = MapSpec::new(image.width(), image.height(), image.pixel_type(), 0)?;
        let build = |regions: u32| {
            let mut builder = MapBuilder::new(MapSpec { regions, ..spec }.checked()?)?;
            builder.push_rows(image)?;
            builder.finish()
        };
        let pixels = image.width() * image.height();
        let mut map = match build(pixels.min(1024 + pixels / 64)) {
            Err(crate::Error::TooManyRegions { enough, .. }) => build(enough.min(MapSpec::MAX_REGIONS)),
            first => first,
        }?;
        map.spec.regions = map.count;
        map.bytes.truncate(map.spec.size());
        map.bytes.shrink_to_fit();
        Ok(map)
    }
}

impl<B: AsRef<[u8]>> MapBuf<B> {
    /// Builds the map of `image` in `buffer`, of [`MapSpec::size`] bytes, with
    /// [`MapSpec::scratch_size`] of `scratch`.
    pub fn new_in(spec: MapSpec, image: &Image<'_>, buffer: B, scratch: &mut [u8]) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        image.check_size(spec.width(), spec.height())?;
        let mut builder = MapBuilder::new_in(spec, buffer, scratch)?;
        builder.push_rows(image)?;
        builder.finish()
    }

    pub(super) fn assemble(bytes: B, spec: MapSpec, count: u32) -> Self {
        Self { bytes, spec, count }
    }

    /// The map, to query. This costs next to nothing.
    pub fn view(&self) -> TopoMap<'_> {
        view(self.bytes.as_ref(), &self.spec, self.count)
    }

    /// The dimensions and capacity.
    pub fn spec(&self) -> MapSpec {
        self.spec
    }

    /// Gives the bytes back, for the next frame.
    pub fn into_inner(self) -> B {
        self.bytes
    }
}

pub(super) fn view<'a>(bytes: &'a [u8], spec: &MapSpec, count: u32) -> TopoMap<'a> {
    let ([grid, table], frame) = (spec.parts().split(bytes), spec.frame);
    let table = Table { words: words(table), stride: spec.stride(), frame, count };
    TopoMap { grid: AnyGrid::Matrix(Matrix::new(grid, frame)), table }
}
