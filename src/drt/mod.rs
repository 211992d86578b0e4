//! Discrete rigid transformations.

mod error;

pub use error::DrtError;
