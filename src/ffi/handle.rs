//! Handles: Rust values that live at the start of a caller's buffer.
//!
//! # Safety
//!
//! As in `args`. The memory outlives the handle, which is why the slices here are `'static`.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::args::{self, Span};
use super::status::*;

/// A buffer that holds a handle starts at a multiple of this. malloc and IPX_BUFFER see to that.
pub const IPX_ALIGNMENT: usize = 8;

/// The bytes that a handle takes at the start of its buffer. The size functions include them.
pub const IPX_HANDLE_SIZE: usize = 256;

/// A type that C holds a pointer to. It needs no drop.
pub(super) trait Handle: Sized {
    /// Tells this type from the others.
    const KIND: [u8; 4];
}

#[repr(C)]
struct Slot<T> {
    /// Depends on the address, so that a copy of the bytes is not taken for a handle.
    tag: u64,
    /// The size of the whole buffer.
    size: usize,
    value: T,
}

fn tag<T: Handle>(slot: *const Slot<T>) -> u64 {
    (u64::from(u32::from_le_bytes(T::KIND)) << 32 | 0x6970_7821) ^ slot.addr() as u64
}

/// What a size function answers, given the bytes that the Rust structure needs.
pub(super) fn with_handle(size: usize) -> Outcome<usize> {
    size.checked_add(IPX_HANDLE_SIZE)
        .filter(|&size| size <= isize::MAX as usize)
        .ok_or(Refusal(IPX_ERROR_TOO_LARGE))
}

/// Room for a handle. Any handle that was there before is no longer valid.
pub(super) struct Place<T> {
    slot: *mut Slot<T>,
    size: usize,
}

impl<T: Handle> Place<T> {
    /// Splits a buffer into the room for the handle and the rest.
    /// `short` is the status for a buffer too short for even the handle.
    pub unsafe fn split(
        buffer: *mut c_void,
        size: usize,
        short: ipx_status,
    ) -> Outcome<(Self, &'static mut [u8])> {
        const {
            assert!(size_of::<Slot<T>>() <= IPX_HANDLE_SIZE && align_of::<Slot<T>>() <= IPX_ALIGNMENT);
            assert!(!core::mem::needs_drop::<T>());
        }
        // SAFETY: this module's contract.
        Ok((Self { slot: buffer.cast(), size }, unsafe { claim(buffer, size, short) }?))
    }

    pub fn span(&self) -> Span {
        (self.slot.cast(), self.size)
    }

    /// Makes the handle, and gives C its address.
    pub fn fill(self, value: T, out: &mut MaybeUninit<*mut T>) -> Outcome {
        // SAFETY: `split` found the slot aligned and in the buffer, and nothing else refers to it.
        unsafe { self.slot.write(Slot { tag: tag(self.slot), size: self.size, value }) };
        out.write(self.slot.cast());
        Ok(())
    }
}

/// Scratch, after the room of a handle. Every size function counts that room, so that any buffer can
/// serve as scratch, and a handle that lived there ends.
pub(super) unsafe fn scratch(buffer: *mut c_void, size: usize) -> Outcome<&'static mut [u8]> {
    // SAFETY: this module's contract.
    unsafe { claim(buffer, size, IPX_ERROR_SCRATCH_TOO_SMALL) }
}

unsafe fn claim(buffer: *mut c_void, size: usize, short: ipx_status) -> Outcome<&'static mut [u8]> {
    check_address(buffer)?;
    let rest = size.checked_sub(IPX_HANDLE_SIZE).ok_or(Refusal(short))?;
    // SAFETY: the buffer is aligned, and longer than a handle.
    unsafe {
        buffer.cast::<u64>().write(0);
        args::bytes(buffer.byte_add(IPX_HANDLE_SIZE), rest)
    }
}

fn check_address(address: *const c_void) -> Outcome {
    match address.addr() {
        0 => Err(Refusal(IPX_ERROR_NULL)),
        address if address % IPX_ALIGNMENT != 0 => Err(Refusal(IPX_ERROR_MISALIGNED)),
        _ => Ok(()),
    }
}

/// Where an init function puts its handle. It is null unless the function succeeds.
pub(super) unsafe fn result<'a, T>(out: *mut *mut T) -> Outcome<&'a mut MaybeUninit<*mut T>> {
    // SAFETY: this module's contract.
    let out = unsafe { args::output(out) }?;
    out.write(core::ptr::null_mut());
    Ok(out)
}

unsafe fn slot<T: Handle>(handle: *const T) -> Outcome<*mut Slot<T>> {
    check_address(handle.cast())?;
    let slot = handle.cast::<Slot<T>>().cast_mut();
    // SAFETY: the address is aligned, and every handle starts with a tag.
    if unsafe { slot.cast::<u64>().read() } == tag(slot) { Ok(slot) } else { Err(Refusal(IPX_ERROR_HANDLE)) }
}

pub(super) unsafe fn get<'a, T: Handle>(handle: *const T) -> Outcome<&'a T> {
    // SAFETY: the tag shows that `fill` put a `T` there.
    unsafe { Ok(&(*slot(handle)?).value) }
}

pub(super) unsafe fn get_mut<'a, T: Handle>(handle: *mut T) -> Outcome<&'a mut T> {
    // SAFETY: the tag shows that `fill` put a `T` there.
    unsafe { Ok(&mut (*slot(handle)?).value) }
}

/// Ends the handle and gives its value.
pub(super) unsafe fn take<T: Handle>(handle: *mut T) -> Outcome<T> {
    // SAFETY: the tag shows that `fill` put a `T` there, and clearing it prevents a second read.
    unsafe {
        let slot = slot(handle)?;
        (*slot).tag = 0;
        Ok((&raw const (*slot).value).read())
    }
}

/// The buffer that a handle lives in, for overlap checks.
pub(super) unsafe fn span<T: Handle>(handle: *const T) -> Outcome<Span> {
    // SAFETY: the tag shows that `fill` wrote the slot.
    unsafe { Ok((handle.cast(), (*slot(handle)?).size)) }
}

/// A caller's bytes, for a structure that a handle both changes and keeps a view of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lent(*mut [u8]);

impl Lent {
    pub fn new(bytes: &'static mut [u8]) -> Self {
        Self(bytes)
    }
}

impl AsRef<[u8]> for Lent {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the bytes outlive the handle, and calls that read them do not run beside one that writes.
        unsafe { &*self.0 }
    }
}

impl AsMut<[u8]> for Lent {
    fn as_mut(&mut self) -> &mut [u8] {
        // SAFETY: as above; a view from before is not used again.
        unsafe { &mut *self.0 }
    }
}
