//! Handles: Rust values that live at the start of a caller's buffer.
//!
//! # Safety
//!
//! As in `args`. The memory outlives the handle, which is why the slices here are `'static`.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::args::{self, NOTHING, Span};
use super::status::*;

/// A buffer that holds a handle starts at a multiple of this. malloc and IPX_BUFFER see to that.
pub const IPX_ALIGNMENT: usize = 8;

/// The bytes that a handle takes at the start of its buffer. The size functions include them.
pub const IPX_HANDLE_SIZE: usize = 256;

/// Tells the types of handle apart.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    DrtCursor,
    DrtEdges,
    DrtGraph,
    Gmap,
    LabelGmap,
    GmapBuilder,
    Surface,
    VolumeMap,
    Canonical,
    Compact,
    Twomap,
    Builder,
    Neighbours,
    MomentTable,
    Map,
    Painter,
    Polygons,
}

/// A type that C holds a pointer to. It needs no drop.
pub(super) trait Handle: Sized {
    const KIND: Kind;
}

/// What every handle starts with.
#[repr(C, align(8))]
struct Head {
    /// Depends on the address, so that a copy of the bytes is not taken for a handle.
    tag: u64,
    /// The size of the whole buffer.
    size: usize,
    /// Memory outside the buffer that the value keeps using.
    borrowed: Span,
}

#[repr(C)]
struct Slot<T> {
    head: Head,
    value: T,
}

fn tag(address: *const c_void, kind: Kind) -> u64 {
    (0x6970_7800 + kind as u64) << 32 ^ 0x8968_646c ^ address.addr() as u64
}

/// What a size function answers, given the bytes that the Rust structure needs.
pub(super) fn with_handle(size: usize) -> Outcome<usize> {
    size.checked_add(IPX_HANDLE_SIZE)
        .filter(|&size| size <= isize::MAX as usize)
        .ok_or(refusal(IPX_ERROR_TOO_LARGE))
}

/// Room for a handle. Any handle that was there before is no longer valid.
pub(super) struct Place<T>(*mut Slot<T>);

impl<T: Handle> Place<T> {
    /// Splits a buffer into the room for the handle and the rest.
    /// `short` is the status for a buffer too short for even the handle.
    #[inline(always)]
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
        unsafe {
            claim(buffer, size, refusal(short))?;
            Ok((Self(buffer.cast()), rest(buffer, size)))
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        // SAFETY: `claim` wrote the head.
        (self.0.cast(), unsafe { (*self.0).head.size })
    }

    /// Notes memory outside the buffer that the value will keep using, for [`apart`] to guard.
    #[inline(always)]
    pub fn borrowing(self, memory: Span) -> Self {
        // SAFETY: `claim` wrote the head.
        unsafe { (*self.0).head.borrowed = memory };
        self
    }

    /// Makes the handle, and gives C its address.
    #[inline(always)]
    pub fn fill(self, value: T, out: &mut MaybeUninit<*mut T>) -> Outcome {
        // SAFETY: `split` found the slot aligned and in the buffer, and nothing else refers to it.
        unsafe {
            (&raw mut (*self.0).value).write(value);
            publish(self.0.cast(), T::KIND, out.as_mut_ptr().cast())
        }
    }
}

#[inline(never)]
unsafe fn publish(head: *mut Head, kind: Kind, out: *mut *mut Head) -> Outcome {
    // SAFETY: the caller's promise.
    unsafe {
        (*head).tag = tag(head.cast(), kind);
        out.write(head);
    }
    Ok(())
}

/// Scratch, after the room of a handle. Every size function counts that room, so that any buffer can
/// serve as scratch, and a handle that lived there ends.
#[inline(always)]
pub(super) unsafe fn scratch(buffer: *mut c_void, size: usize) -> Outcome<&'static mut [u8]> {
    // SAFETY: this module's contract.
    unsafe {
        claim(buffer, size, refusal(IPX_ERROR_SCRATCH_TOO_SMALL))?;
        Ok(rest(buffer, size))
    }
}

#[inline(never)]
unsafe fn claim(buffer: *mut c_void, size: usize, short: Refusal) -> Outcome {
    args::check_address(buffer, IPX_ALIGNMENT)?;
    if size < IPX_HANDLE_SIZE {
        return Err(short);
    } else if size > isize::MAX as usize {
        return Err(refusal(IPX_ERROR_TOO_LARGE));
    }
    // SAFETY: the buffer is aligned, and as long as a handle.
    unsafe { buffer.cast::<Head>().write(Head { tag: 0, size, borrowed: NOTHING }) };
    Ok(())
}

/// What follows the handle in a buffer that has passed `claim`.
#[inline(always)]
unsafe fn rest(buffer: *mut c_void, size: usize) -> &'static mut [u8] {
    // SAFETY: the caller's promise.
    unsafe {
        core::slice::from_raw_parts_mut(buffer.byte_add(IPX_HANDLE_SIZE).cast(), size - IPX_HANDLE_SIZE)
    }
}

/// Where an init function puts its handle. It is null unless the function succeeds.
#[inline(always)]
pub(super) unsafe fn result<'a, T>(out: *mut *mut T) -> Outcome<&'a mut MaybeUninit<*mut T>> {
    unsafe fn clear(out: *mut *mut c_void) -> Outcome {
        // SAFETY: this module's contract.
        unsafe { args::put(out, core::ptr::null_mut()) }
    }
    // SAFETY: `clear` checks the pointer.
    unsafe {
        clear(out.cast())?;
        Ok(&mut *out.cast())
    }
}

#[inline(never)]
unsafe fn check(handle: *const c_void, kind: Kind) -> Outcome {
    args::check_address(handle, IPX_ALIGNMENT)?;
    // SAFETY: the address is aligned, and every handle starts with a tag.
    let found = unsafe { handle.cast::<u64>().read() };
    if found == tag(handle, kind) { Ok(()) } else { Err(refusal(IPX_ERROR_HANDLE)) }
}

#[inline(never)]
unsafe fn check_apart(handle: *const c_void, other: Span, kind: Kind) -> Outcome {
    // SAFETY: the tag shows that `fill` wrote the head.
    let head = unsafe { check(handle, kind).map(|()| &*handle.cast::<Head>()) }?;
    args::apart((handle, head.size), other)?;
    args::apart(head.borrowed, other)
}

#[inline(always)]
fn value<T>(handle: *const T) -> *mut T {
    handle.cast_mut().wrapping_byte_add(core::mem::offset_of!(Slot<T>, value))
}

#[inline(always)]
pub(super) unsafe fn get<'a, T: Handle>(handle: *const T) -> Outcome<&'a T> {
    // SAFETY: the tag shows that `fill` put a `T` there.
    unsafe {
        check(handle.cast(), T::KIND)?;
        Ok(&*value(handle))
    }
}

#[inline(always)]
pub(super) unsafe fn get_mut<'a, T: Handle>(handle: *mut T) -> Outcome<&'a mut T> {
    // SAFETY: as in `get`.
    unsafe {
        check(handle.cast(), T::KIND)?;
        Ok(&mut *value(handle))
    }
}

/// As `get`, and refuses `other` memory that overlaps the handle's buffer or what it borrows.
#[inline(always)]
pub(super) unsafe fn apart<'a, T: Handle>(handle: *const T, other: Span) -> Outcome<&'a T> {
    // SAFETY: as in `get`.
    unsafe {
        check_apart(handle.cast(), other, T::KIND)?;
        Ok(&*value(handle))
    }
}

#[inline(always)]
pub(super) unsafe fn apart_mut<'a, T: Handle>(handle: *mut T, other: Span) -> Outcome<&'a mut T> {
    // SAFETY: as in `get`.
    unsafe {
        check_apart(handle.cast(), other, T::KIND)?;
        Ok(&mut *value(handle))
    }
}

/// Ends the handle and gives its value.
#[inline(always)]
pub(super) unsafe fn take<T: Handle>(handle: *mut T) -> Outcome<T> {
    // SAFETY: as in `get`; clearing the tag prevents a second read.
    unsafe {
        check(handle.cast(), T::KIND)?;
        (*handle.cast::<Head>()).tag = 0;
        Ok(value(handle).read())
    }
}

/// The buffer that a handle lives in, for overlap checks.
#[inline(always)]
pub(super) unsafe fn span<T: Handle>(handle: *const T) -> Outcome<Span> {
    // SAFETY: the tag shows that `fill` wrote the head.
    unsafe {
        check(handle.cast(), T::KIND)?;
        Ok((handle.cast(), (*handle.cast::<Head>()).size))
    }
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
