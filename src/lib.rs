//! The topology of images, for programs with no heap.
//!
//! This finds a washer and a disc in a grey frame, and learns what lies in what. It needs no heap.
//!
//! ```
//! use interpixel::blob::{Finder, Options};
//! use interpixel::image::{Classifier, Format, Frame, Image, PixelType};
//! use interpixel::topomap::{MapBuf, MapSpec};
//!
//! let grey: [u8; 24] = [
//!     200, 200, 200, 10, 10,  10,  10, 10,
//!     200,  10, 200, 10, 10, 200, 200, 10,
//!     200, 200, 200, 10, 10, 200, 200, 10,
//! ];
//! // Blobs come out as they end, so a camera's rows can go in one at a time.
//! let mut finder = Finder::new_in(8, 3, &Classifier::above(128), &Options::new(), [0; 2048])?;
//! let mut washers = 0;
//! finder.push_rows(&Frame::new(&grey, 8, 3, Format::Grey8)?, |blob| washers += u32::from(blob.holes == 1))?;
//! assert_eq!((finder.finish()?, washers), (2, 1));
//!
//! // A map holds every region of equal pixels, here up to 8, with its borders and what encloses it.
//! let spec = MapSpec::new(8, 3, PixelType::U8, 8)?;
//! let built = MapBuf::new_in(spec, &Image::new(&grey, 8, 3)?, [0; 1024], &mut [0; 1024])?;
//! let map = built.view();
//! let hole = map.region_at(1, 1)?;
//! assert_eq!(map.parent(hole)?, Some(map.region_at(0, 0)?));
//! # Ok::<(), interpixel::Error>(())
//! ```
//!
//! | To do this | Start with |
//! |---|---|
//! | Find the largest blobs of a frame | [`blob::find_largest_in`] |
//! | Find blobs as a camera's rows arrive | [`blob::Finder`] |
//! | Find blobs in uneven light | [`image::Classifier::local_above`] |
//! | Find printed markers, or what each blob encloses | [`blob::Finder::collect_markers`] |
//! | Give each pixel the number of its blob | [`blob::number_in`] |
//! | Learn which regions touch or enclose which | [`topomap::MapBuf`] |
//! | Outline a map's blobs, and measure their shape | [`topomap::Contours`] |
//! | Turn a map's regions into polygons | [`topomap::Polygons`] |
//! | Divide a photograph into regions | [`pyramid::segment_in`] |
//! | Merge regions, level by level | [`pyramid::CompactPyramid`] |
//! | Find a volume's regions, contacts and cavities | [`gmap::VolumeMap`] |
//! | Turn a mask, and keep its topology | [`drt::MoveSpec`] |
//!
//! These share [`image`] for views of pixels, [`region`] for numbers and measures, [`map`] for what all
//! combinatorial 2-maps have in common, and [`mod@format`] for stored data.
//!
//! # Memory
//!
//! Every structure lives in bytes that the caller supplies. A `const fn` says how many, and a
//! constructor named `new_in` takes them: a `&mut [u8]`, an array or a `heapless::Vec`, with any
//! alignment and any contents. With the `alloc` feature, `new` sizes and allocates them itself.
//!
//! # Conventions
//!
//! x runs right and y runs down. Pointel (0, 0) is the top-left corner of pixel (0, 0). Regions are
//! 4-connected. Region 0 is the outside, and the others count from 1 in raster order of their first
//! pixel. No label means background. Blobs are the other view: class 0 is the background, and they are
//! 8-connected by default.

#![no_std]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod blob;
pub mod drt;
mod error;
#[cfg(feature = "ffi")]
mod ffi;
pub mod format;
pub mod gmap;
pub mod image;
pub mod map;
#[cfg(all(feature = "panic-handler", not(any(feature = "std", test))))]
#[path = "ffi/panic.rs"]
mod panic;
pub mod pyramid;
pub mod region;
mod storage;
pub mod topomap;
mod tuning;

pub use error::{Error, Result};

/// The header as cbindgen writes it now, for the test that finds a stale copy.
#[cfg(feature = "header")]
#[doc(hidden)]
pub const C_HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/interpixel.h"));
