//! The errors that only this subject has.

use core::fmt;

/// Why a call was refused. It comes inside [`Error::Pyramid`](crate::Error::Pyramid).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PyramidError {}

impl fmt::Display for PyramidError {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl From<PyramidError> for crate::Error {
    fn from(error: PyramidError) -> Self {
        Self::Pyramid(error)
    }
}
