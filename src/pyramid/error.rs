//! The errors that only this subject has.

use core::fmt;

/// Why a call was refused. It comes inside [`Error::Pyramid`](crate::Error::Pyramid).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text describes its fields")]
pub enum PyramidError {
    /// There is no `level`; the highest is `top`.
    NoSuchLevel { level: u32, top: u32 },
    /// There is no `step`; the highest is `last`.
    NoSuchStep { step: u32, last: u32 },
    /// The pyramid already has its `capacity` of levels above the base.
    TooManyLevels { capacity: u32 },
    /// The levels have more vertices than there is room for. A capacity of `enough` holds them.
    TooManyVertices { enough: u32 },
    /// The threshold is 0, or does not grow.
    BadThreshold,
    /// The spec was made for another base.
    WrongBase,
    /// The base is a bare 2-map, which has no pixels.
    NoPixels,
    /// The base has no darts, or an odd number.
    BadDartCount,
}

impl fmt::Display for PyramidError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoSuchLevel { level, top } => write!(f, "there is no level {level}; the top is {top}"),
            Self::NoSuchStep { step, last } => write!(f, "there is no step {step}; the last is {last}"),
            Self::TooManyLevels { capacity } => write!(f, "too many levels for a capacity of {capacity}"),
            Self::TooManyVertices { enough } => {
                write!(f, "too many vertices for the capacity; {enough} is enough")
            }
            Self::BadThreshold => write!(f, "the threshold must be at least 1, and its growth above 100%"),
            Self::WrongBase => write!(f, "the spec was made for another base"),
            Self::NoPixels => write!(f, "the pyramid's base is a bare map, which has no pixels"),
            Self::BadDartCount => write!(f, "the base needs an even number of darts, and at least 2"),
        }
    }
}

impl From<PyramidError> for crate::Error {
    fn from(error: PyramidError) -> Self {
        Self::Pyramid(error)
    }
}
