//! The errors that only this subject has.

use core::fmt;

/// Why a call was refused. It comes inside [`Error::Drt`](crate::Error::Drt).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrtError {}

impl fmt::Display for DrtError {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl From<DrtError> for crate::Error {
    fn from(error: DrtError) -> Self {
        Self::Drt(error)
    }
}
