//! Borrowed views of pixels. A view never copies, and an [`Image`] is never written to.

pub(crate) mod compare;
mod pixel;
mod view;

pub use pixel::{Pixel, PixelType};
pub(crate) use pixel::{Row, RowMut};
pub(crate) use view::Extent;
pub use view::{Image, ImageMut, Rect};
