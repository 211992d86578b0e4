//! Implicit Gmaps, and the regions of a volume.

mod error;

pub use error::GmapError;
