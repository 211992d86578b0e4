//! The errors that only this subject has.

use core::fmt;

/// Why a call was refused. It comes inside [`Error::Gmap`](crate::Error::Gmap).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GmapError {}

impl fmt::Display for GmapError {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl From<GmapError> for crate::Error {
    fn from(error: GmapError) -> Self {
        Self::Gmap(error)
    }
}
