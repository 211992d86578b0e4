//! Borrowed views of pixels, and the [`Classifier`] that turns a camera's [`Frame`] into labels.
//! A view never copies, and an [`Image`] or a [`Volume`] is never written to.

mod backing;
mod classify;
mod colour;
pub(crate) mod compare;
mod frame;
mod histogram;
mod kernel;
mod pixel;
mod stages;
mod unpack;
mod view;
mod volume;

pub(crate) use backing::{Backing, BackingMut};
pub(crate) use classify::Memo;
#[cfg(feature = "ffi")]
pub(crate) use classify::Space;
pub use classify::{Classifier, ColourRange};
pub use frame::{Format, Frame};
pub use histogram::Histogram;
pub use pixel::{Pixel, PixelType};
pub(crate) use pixel::{Row, RowMut};
pub(crate) use stages::{Despeckler, Line, Lines, Memory, line_size};
use unpack::FrameRow;
#[cfg(feature = "ffi")]
pub(crate) use view::Extent;
pub use view::{Image, ImageMut, Rect};
#[cfg(feature = "ffi")]
pub(crate) use volume::Stack;
pub use volume::{Cuboid, Volume, VolumeMut};
