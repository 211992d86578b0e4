//! Combinatorial pyramids.

mod error;

pub use error::PyramidError;
