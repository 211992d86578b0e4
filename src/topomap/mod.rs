//! The topological map of a label image: regions, their ordered borders, and enclosure.
//!
//! This is the compact topological map of Damiand, Brandel and Rossignac. A [`MapBuf`] holds the
//! bytes, built from an image or by a [`MapBuilder`] from rows. Its [`TopoMap`] view answers the
//! queries. [`NeighbourIndex`], [`RegionIndex`], [`MomentTable`], [`Polygons`], [`Contours`], [`Intensities`]
//! and [`Painter`] are extras with memory of their own. A [`Figure`] gives the shape of a region or a blob.
//! A map can be [edited](Edit), [stored](TopoMap::store_in) and [opened](TopoMap::open) in place.
//!
//! ```
//! use interpixel::image::{Image, PixelType};
//! use interpixel::topomap::{MapBuf, MapSpec};
//!
//! const SPEC: MapSpec = match MapSpec::new(4, 3, PixelType::U8, 8) {
//!     Ok(spec) => spec,
//!     Err(_) => panic!(),
//! };
//! let pixels: [u8; 12] = [
//!     5, 5, 5, 9,
//!     5, 7, 5, 9,
//!     5, 5, 5, 9,
//! ];
//! let image = Image::new(&pixels, 4, 3)?;
//! let built = MapBuf::new_in(SPEC, &image, [0; SPEC.size()], &mut [0; SPEC.scratch_size()])?;
//! let map = built.view();
//!
//! let spot = map.region_at(1, 1)?;
//! assert_eq!(map.label(spot)?, 7);
//! assert_eq!(map.parent(spot)?, Some(map.region_at(0, 0)?));
//! # Ok::<(), interpixel::Error>(())
//! ```

mod buffer;
mod build;
mod contours;
mod edit;
mod frames;
mod grid;
mod index;
mod measure;
mod polygons;
mod query;
mod replay;
mod spec;
mod store;
mod table;

pub use crate::region::{Moments, Pointel, Region};
pub use buffer::MapBuf;
pub use build::MapBuilder;
pub use contours::{Chain, Contour, Contours};
pub use edit::Edit;
pub use frames::Feed;
pub use grid::{matrix::BoundaryMatrix, rows::RowsCapacity};
pub use index::locate::RegionIndex;
pub use index::neighbours::{Border, Neighbour, NeighbourIndex};
pub use measure::{figure::Figure, intensities::Intensities, moments::MomentTable};
pub use polygons::{PolygonCounts, Polygons, Polyline, Ring};
pub use query::boundary::Boundary;
pub use query::dart::{Dart, Linel, LinelDart, Side};
pub use query::view::{LinelMap, TopoMap};
pub use replay::{Paint, Painter};
pub use spec::{Layout, MapSpec};
#[cfg(feature = "ffi")]
pub(crate) use {build::rebuild::Rebuild, grid::rows::RowsCode, query::region::Facts};
