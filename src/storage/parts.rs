//! One list of lengths both sizes a buffer and carves it, so the two cannot disagree.

use crate::{Error, Result};

/// The lengths in bytes of a buffer's parts, in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts<const N: usize>(pub [u64; N]);

impl<const N: usize> Parts<N> {
    pub const fn total(&self) -> u64 {
        let (mut total, mut part) = (0u64, 0);
        while part < N {
            total = total.saturating_add(self.0[part]);
            part += 1;
        }
        total
    }

    /// The bytes that all parts take. Constructors call this once; the rest rely on it.
    pub const fn checked_size(&self) -> Result<usize> {
        if self.total() > isize::MAX as u64 { Err(Error::TooLarge) } else { Ok(self.total() as usize) }
    }

    /// As `checked_size`, for parts that have passed it.
    pub const fn size(&self) -> usize {
        match self.checked_size() {
            Ok(size) => size,
            Err(_) => usize::MAX,
        }
    }

    pub fn check_buffer(&self, buffer: &[u8]) -> Result<()> {
        let (needed, given) = (self.checked_size()?, buffer.len());
        if given < needed { Err(Error::BufferTooSmall { needed, given }) } else { Ok(()) }
    }

    pub fn check_scratch(&self, scratch: &[u8]) -> Result<()> {
        let (needed, given) = (self.checked_size()?, scratch.len());
        if given < needed { Err(Error::ScratchTooSmall { needed, given }) } else { Ok(()) }
    }

    /// Cuts a buffer that has passed `check_buffer` or `check_scratch`.
    #[inline]
    pub fn split<'a>(&self, bytes: &'a [u8]) -> [&'a [u8]; N] {
        self.split_with_rest(bytes).0
    }

    /// As `split`.
    #[inline]
    pub fn split_mut<'a>(&self, bytes: &'a mut [u8]) -> [&'a mut [u8]; N] {
        self.split_mut_with_rest(bytes).0
    }

    /// As `split`, with what follows the parts.
    #[inline]
    pub fn split_with_rest<'a>(&self, mut bytes: &'a [u8]) -> ([&'a [u8]; N], &'a [u8]) {
        (self.0.map(|length| bytes.split_off(..length as usize).unwrap_or_default()), bytes)
    }

    /// As `split_with_rest`.
    #[inline]
    pub fn split_mut_with_rest<'a>(&self, mut bytes: &'a mut [u8]) -> ([&'a mut [u8]; N], &'a mut [u8]) {
        (self.0.map(|length| bytes.split_off_mut(..length as usize).unwrap_or_default()), bytes)
    }
}

/// Zeroed bytes from the heap. Pages that are never written cost nothing on most systems.
#[cfg(feature = "alloc")]
pub(crate) fn allocate(bytes: usize) -> Result<alloc::vec::Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(bytes).map_err(|()| Error::OutOfMemory { bytes })
}
