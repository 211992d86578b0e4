//! Blobs: the connected parts of a frame's classes, with class 0 as the background.
//!
//! A [`Finder`] takes rows and gives each [`Blob`] as soon as it ends. Its memory follows the width
//! alone, so no picture can make it fail. [`find_largest_in`] is the common case in one call, and
//! [`number_in`] writes an image of blob numbers. On request each blob comes with its [`Nest`], the tree of what it
//! encloses, by which [`Finder::collect_markers`] knows printed markers.
//!
//! ```
//! use interpixel::blob::{self, Options};
//! use interpixel::image::{Classifier, Format, Frame};
//!
//! let pixels = [
//!     200, 210,  10,  10, 250,
//!      10,  20, 220,  10,  10,
//! ];
//! let frame = Frame::new(&pixels, 5, 2, Format::Grey8)?;
//! let (mut scratch, mut largest) = ([0; 2048], heapless::Vec::<_, 1>::new());
//! let bright = Classifier::above(128);
//! let left_out = blob::find_largest_in(&frame, &bright, &Options::new(), &mut scratch, &mut largest)?;
//! assert_eq!((largest[0].area, largest[0].centroid()[0], left_out), (3, 1.0, 1));
//! # Ok::<(), interpixel::Error>(())
//! ```

mod delay;
mod endless;
mod finder;
mod largest;
mod nest;
mod numbers;
mod options;
mod records;

pub use finder::Finder;
#[cfg(feature = "alloc")]
pub use finder::find;
pub use largest::find_largest_in;
#[cfg(feature = "ffi")]
pub(crate) use largest::{Listable, offer};
pub use nest::{Marker, Nest, Nesting, Pattern};
#[cfg(feature = "alloc")]
pub use nest::{find_markers, find_nested};
#[cfg(feature = "alloc")]
pub use numbers::number;
pub use numbers::{number_in, number_scratch_size};
pub use options::Options;
pub use records::Blob;
