//! Implicit Gmaps, and the regions of a volume.
//!
//! A [`Gmap`] is the generalized map of a 2D or 3D grid after Hladůvka, Bogner and Kropatsch. Its darts
//! are computed, not stored. They are grouped by *membrane*: the side between two pixels or voxels.
//! A [`LabelGmap`] keeps only the membranes between different labels. A [`VolumeMap`] adds the
//! 6-connected regions of a volume, [`VolumeMeasures`] their centroids and sizes in real units, and a
//! [`Surface`] walks one of their surfaces and meshes it.
//!
//! ```
//! use interpixel::gmap::{Surface, VolumeMap};
//! use interpixel::image::Volume;
//! use interpixel::topomap::Region;
//!
//! let mut voxels = [0u8; 27];
//! voxels[13] = 1;
//! let map = VolumeMap::new(&Volume::new(&voxels, 3, 3, 3)?)?;
//! assert_eq!(map.describe(Region(1))?.cavities, 1);
//!
//! let mut faces = Vec::new();
//! for dart in map.surfaces(Region(1))? {
//!     faces.push(Surface::new(&map.gmap(), dart)?.face_count());
//! }
//! assert_eq!(faces, [54, 6]);
//! # Ok::<(), interpixel::Error>(())
//! ```

mod cells;
mod code;
mod dart;
mod darts;
mod divide;
mod grid;
mod incidence;
mod label;
mod lattice;
mod lines;
mod membranes;
mod surface;
mod tables;
mod volume;

pub use code::Order;
pub use dart::{Cell, Dart, DartTuple};
pub use grid::Gmap;
pub use label::{LabelGmap, LabelGmapBuilder};
pub use surface::{Face, Surface};
pub use volume::{
    Capacity, Contact, ContactMeasures, RegionInfo, RegionMeasures, VolumeLabelTotal, VolumeMap,
    VolumeMeasures, VolumeSpec,
};
#[cfg(feature = "ffi")]
pub(crate) use {
    dart::{BACKGROUND, FlatCell},
    darts::Darts,
    label::Stream,
    lattice::Lattice,
    membranes::Membranes,
};
