//! One list of lengths both sizes a buffer and carves it, so the two cannot disagree.

use crate::{Error, Result};

/// The lengths in bytes of a buffer's parts, in order.
///
/// The methods only hand over to functions on slices, so that flash holds one copy for every `N`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts<const N: usize>(pub [u64; N]);

impl<const N: usize> Parts<N> {
    #[inline(always)]
    pub const fn total(&self) -> u64 {
        total(&self.0)
    }

    /// The bytes that all parts take. Constructors call this once; the rest rely on it.
    #[inline(always)]
    pub const fn checked_size(&self) -> Result<usize> {
        checked_size(&self.0)
    }

    /// As `checked_size`, for parts that have passed it.
    #[inline(always)]
    pub const fn size(&self) -> usize {
        size(&self.0)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn check_buffer(&self, buffer: &[u8]) -> Result<()> {
        check(&self.0, buffer.len(), false)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn check_scratch(&self, scratch: &[u8]) -> Result<()> {
        check(&self.0, scratch.len(), true)
    }

    /// Cuts a buffer that has passed `check_buffer` or `check_scratch`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn split<'a>(&self, bytes: &'a [u8]) -> [&'a [u8]; N] {
        self.split_with_rest(bytes).0
    }

    /// As `split`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn split_mut<'a>(&self, bytes: &'a mut [u8]) -> [&'a mut [u8]; N]
    where
        [&'a mut [u8]; N]: Default,
    {
        self.split_mut_with_rest(bytes).0
    }

    /// As `split`, with what follows the parts.
    #[inline(always)]
    pub fn split_with_rest<'a>(&self, bytes: &'a [u8]) -> ([&'a [u8]; N], &'a [u8]) {
        let mut parts = [&[][..]; N];
        let rest = split(&self.0, bytes, &mut parts);
        (parts, rest)
    }

    /// As `split_with_rest`.
    #[inline(always)]
    pub fn split_mut_with_rest<'a>(&self, bytes: &'a mut [u8]) -> ([&'a mut [u8]; N], &'a mut [u8])
    where
        [&'a mut [u8]; N]: Default,
    {
        let mut parts: [&mut [u8]; N] = Default::default();
        let rest = split_mut(&self.0, bytes, &mut parts);
        (parts, rest)
    }
}

#[cfg_attr(target_os = "none", inline(never))]
const fn total(mut lengths: &[u64]) -> u64 {
    let mut total = 0u64;
    while let [length, rest @ ..] = lengths {
        (total, lengths) = (total.saturating_add(*length), rest);
    }
    total
}

/// `usize::MAX` if no slice can be so long.
#[cfg_attr(target_os = "none", inline(never))]
const fn size(lengths: &[u64]) -> usize {
    match total(lengths) {
        total if total > isize::MAX as u64 => usize::MAX,
        total => total as usize,
    }
}

#[cfg_attr(target_os = "none", inline(never))]
const fn checked_size(lengths: &[u64]) -> Result<usize> {
    match size(lengths) {
        usize::MAX => Err(Error::TooLarge),
        size => Ok(size),
    }
}

#[inline]
fn check(lengths: &[u64], given: usize, is_scratch: bool) -> Result<()> {
    match size(lengths) {
        needed if given >= needed => Ok(()),
        usize::MAX => Err(Error::TooLarge),
        needed if is_scratch => Err(Error::ScratchTooSmall { needed, given }),
        needed => Err(Error::BufferTooSmall { needed, given }),
    }
}

#[inline]
fn split<'a>(lengths: &[u64], mut bytes: &'a [u8], parts: &mut [&'a [u8]]) -> &'a [u8] {
    for (index, part) in parts.iter_mut().enumerate() {
        (*part, bytes) = bytes.split_at_checked(lengths[index] as usize).unwrap_or_default();
    }
    bytes
}

#[inline]
fn split_mut<'a>(lengths: &[u64], mut bytes: &'a mut [u8], parts: &mut [&'a mut [u8]]) -> &'a mut [u8] {
    for (index, part) in parts.iter_mut().enumerate() {
        (*part, bytes) = bytes.split_at_mut_checked(lengths[index] as usize).unwrap_or_default();
    }
    bytes
}

/// Refuses a buffer that is shorter than a size that is known already.
#[inline(always)]
pub(crate) fn check_buffer(needed: usize, buffer: &[u8]) -> Result<()> {
    if buffer.len() < needed { Err(Error::BufferTooSmall { needed, given: buffer.len() }) } else { Ok(()) }
}

/// As `check_buffer`.
#[inline(always)]
pub(crate) fn check_scratch(needed: usize, scratch: &[u8]) -> Result<()> {
    if scratch.len() < needed { Err(Error::ScratchTooSmall { needed, given: scratch.len() }) } else { Ok(()) }
}

/// Zeroed bytes from the heap. Pages that are never written cost nothing on most systems.
#[cfg(feature = "alloc")]
pub(crate) fn allocate(bytes: usize) -> Result<alloc::vec::Vec<u8>> {
    bytemuck::allocation::try_zeroed_vec(bytes).map_err(|()| Error::OutOfMemory { bytes })
}
