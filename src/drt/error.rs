//! The errors that only this subject has.

use core::fmt;

/// Why a call was refused. It comes inside [`Error::Drt`](crate::Error::Drt).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text describes its fields")]
pub enum DrtError {
    /// The point with this `index` is in the list twice.
    RepeatedPoint { index: u32 },
    /// A shift or an angle is not finite, or passes [`Motion::LIMIT`](super::Motion::LIMIT).
    BadMotion,
    /// A range is empty, or is more than a whole turn.
    BadRange,
    /// The two curves lie in different planes.
    DifferentAxes,
    /// The DRT exists, but is too thin for three `f64` to name a motion inside it.
    TooThin,
    /// The cursor is before its first DRT, or past its last.
    NoCurrent,
    /// The spec did not ask for ids.
    NoIds,
    /// A batch has room for `given` moves, but one DRT may take `needed`.
    BatchTooShort { needed: usize, given: usize },
    /// There is no `vertex` in a graph of `count` vertices.
    NoSuchVertex { vertex: u32, count: u32 },
}

impl fmt::Display for DrtError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::RepeatedPoint { index } => write!(f, "point {index} is in the list twice"),
            Self::BadMotion => write!(f, "a shift or an angle is not finite, or is too large"),
            Self::BadRange => write!(f, "the range is empty, or is more than a whole turn"),
            Self::DifferentAxes => write!(f, "the two curves lie in different planes"),
            Self::TooThin => write!(f, "the transformation is too thin for a motion in floating point"),
            Self::NoCurrent => write!(f, "the cursor is not at a transformation"),
            Self::NoIds => write!(f, "the spec did not ask for ids"),
            Self::BatchTooShort { needed, given } => {
                write!(f, "the batch is too short: room for {given} moves, {needed} needed")
            }
            Self::NoSuchVertex { vertex, count } => {
                write!(f, "there is no vertex {vertex}; the graph has {count}")
            }
        }
    }
}

impl From<DrtError> for crate::Error {
    fn from(error: DrtError) -> Self {
        Self::Drt(error)
    }
}
