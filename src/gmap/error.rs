//! The errors that only this subject has.

use core::fmt;

use super::Capacity;

/// Why a call was refused. It comes inside [`Error::Gmap`](crate::Error::Gmap).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text describes its fields")]
pub enum GmapError {
    /// The dimension of a cell or an involution is `given`, but may be at most `highest`.
    NoSuchDimension { given: usize, highest: usize },
    /// The cell is not in this map.
    NoSuchCell,
    /// The image or volume has another shape than was declared.
    WrongShape,
    /// The volume needs a greater capacity. `enough` holds it.
    CapacityTooSmall { enough: Capacity },
    /// The surface has more faces than the `capacity` of its buffer. Its region's area is enough.
    TooManyFaces { capacity: u32 },
}

impl fmt::Display for GmapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoSuchDimension { given, highest } => {
                write!(f, "there is no dimension {given}; the highest is {highest}")
            }
            Self::NoSuchCell => write!(f, "the cell is not in this map"),
            Self::WrongShape => write!(f, "the image or volume has another shape than was declared"),
            Self::CapacityTooSmall { enough: Capacity { regions, contacts, seeds } } => write!(
                f,
                "the capacity is too small; {regions} regions, {contacts} contacts and {seeds} seeds are enough"
            ),
            Self::TooManyFaces { capacity } => {
                write!(f, "the surface has more than the {capacity} faces that its buffer holds")
            }
        }
    }
}

impl From<GmapError> for crate::Error {
    fn from(error: GmapError) -> Self {
        Self::Gmap(error)
    }
}
