//! Maps on the heap, with no sizes to work out.

use alloc::vec::Vec;

use crate::image::{Image, PixelType};
use crate::storage::allocate;
use crate::topomap::grid::rows::RowsCode;
use crate::topomap::{Edit, Layout, MapBuf, MapBuilder, MapSpec, RowsCapacity, TopoMap};
use crate::{Error, Result};

impl MapBuf<Vec<u8>> {
    /// Builds the map of `image` in the matrix layout, with just the capacity that it needs.
    pub fn new(image: &Image<'_>) -> Result<Self> {
        Self::with_layout(image, Layout::Matrix)
    }

    /// As [`new`](Self::new), in either layout.
    pub fn with_layout(image: &Image<'_>, layout: Layout) -> Result<Self> {
        Self::fitted([image.width(), image.height()], image.pixel_type(), layout, None, |spec| {
            let mut builder = MapBuilder::new(spec)?;
            builder.push_rows(image)?;
            builder.finish()
        })
    }

    /// Copies a map into either layout. This also makes a stored map editable.
    pub fn convert(map: &TopoMap<'_>, layout: Layout) -> Result<Self> {
        Self::fitted([map.width(), map.height()], PixelType::U32, layout, Some(map.region_count()), |spec| {
            Self::convert_in(spec, map, allocate(spec.size())?, &mut allocate(spec.convert_scratch_size()?)?)
        })
    }

    /// Builds with a guess at the capacity, again if that was too small, and keeps only what is used.
    pub(in crate::topomap) fn fitted(
        [width, height]: [u32; 2],
        pixel: PixelType,
        layout: Layout,
        regions: Option<u32>,
        build: impl Fn(MapSpec) -> Result<Self>,
    ) -> Result<Self> {
        // The cap keeps a huge, sparse image from taking memory by its area.
        let guess = width.saturating_mul(height).min(1 << 24) / 64 + 256;
        let rows = (layout == Layout::Rows)
            .then_some((RowsCapacity { pointels: 16 * guess, positions: 4 * guess }, RowsCode::TABLE));
        let mut spec = MapSpec::with(width, height, pixel, regions.unwrap_or(guess), rows)?;
        let built = loop {
            match build(spec.checked()?) {
                Err(Error::TooManyRegions { enough, .. }) if spec.regions < MapSpec::MAX_REGIONS => {
                    spec.regions = enough.min(MapSpec::MAX_REGIONS);
                }
                Err(Error::TooManyPointels { pointels, positions }) => {
                    spec = spec.resized(spec.regions, RowsCapacity { pointels, positions });
                }
                outcome => break outcome?,
            }
        };
        let spec = MapSpec { pixel, ..built.view().tight_spec() };
        let mut bytes = allocate(spec.size())?;
        built.view().copy_tight(&spec, &mut bytes);
        Ok(Self { bytes, spec, count: built.count })
    }

    /// Makes an edit with scratch from the heap. The capacity grows if it must.
    pub fn edit(&mut self, mut edit: Edit<'_>) -> Result<()> {
        loop {
            let mut scratch = allocate(edit.scratch_size(&self.spec)?)?;
            let Err(error) = self.try_edit(&mut edit, &mut scratch) else { return Ok(()) };
            let Error::TooManyRegions { enough, .. } = error else { return Err(error) };
            // The table comes last, so growing it moves nothing.
            let spec = MapSpec { regions: enough, ..self.spec }.checked()?;
            let more = spec.size().saturating_sub(self.bytes.len());
            self.bytes.try_reserve_exact(more).or(Err(Error::OutOfMemory { bytes: more }))?;
            self.bytes.resize(spec.size(), 0);
            self.spec = spec;
        }
    }
}
