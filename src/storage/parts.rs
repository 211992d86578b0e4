//! One list of lengths both sizes a buffer and carves it, so the two cannot disagree.

use crate::{Error, Result};

/// The lengths in bytes of a buffer's parts, in order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts<const N: usize>(pub [u64; N]);

impl<const N: usize> Parts<N> {
    /// The bytes that all parts take. Constructors call this once; the rest rely on it.
    pub const fn checked_size(&self) -> Result<usize> {
        let (mut total, mut part) = (0u64, 0);
        while part < N {
            total = total.saturating_add(self.0[part]);
            part += 1;
        }
        if total > isize::MAX as u64 { Err(Error::TooLarge) } else { Ok(total as usize) }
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
    pub fn split<'a>(&self, mut bytes: &'a [u8]) -> [&'a [u8]; N] {
        self.0.map(|length| bytes.split_off(..length as usize).unwrap_or_default())
    }

    /// As `split`.
    #[inline]
    pub fn split_mut<'a>(&self, mut bytes: &'a mut [u8]) -> [&'a mut [u8]; N] {
        self.0.map(|length| bytes.split_off_mut(..length as usize).unwrap_or_default())
    }
}

/// Zeroed bytes from the heap. Pages that are never written cost nothing on most systems.
#[cfg(feature = "alloc")]
pub(crate) fn allocate(bytes: usize) -> Result<alloc::vec::Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(bytes).map_err(|()| Error::OutOfMemory { bytes })
}
