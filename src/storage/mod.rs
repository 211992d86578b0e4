//! Lent bytes, and the words and bits inside them.
//!
//! Everything is little-endian and needs no alignment, so a structure has the same bytes on every
//! target and can be read in place from flash.

pub(crate) mod bits;
#[cfg(target_arch = "x86_64")]
pub(crate) mod bmi2;
mod forest;
mod parts;
mod record;
mod scans;
pub(crate) mod select;
pub(crate) mod sort;
mod word;

pub(crate) use forest::Forest;
#[cfg(feature = "alloc")]
pub(crate) use parts::allocate;
pub(crate) use parts::{Parts, check_buffer, check_scratch};
pub(crate) use record::{record, records, records_mut};
pub(crate) use scans::with_bit_scans;
pub(crate) use word::{Le, Long, Word, put_words, words, words_mut};
