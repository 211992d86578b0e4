//! Handles: Rust values that live at the start of a caller's buffer.
//!
//! Each unsafe function here relies on the header's contract.

use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::args;
use super::call::{Access, Call};
use super::status::*;
use super::uninit::initialised;

/// A buffer that holds a handle starts at a multiple of this. malloc and IPX_BUFFER see to that.
pub const IPX_ALIGNMENT: usize = 8;

/// The bytes that a handle takes at the start of its buffer. The size functions include them.
pub const IPX_HANDLE_SIZE: usize = 256;

/// A type that C holds a pointer to. It needs no drop. `is_handle!` implements this.
pub(super) trait Handle: Sized + 'static {
    const KIND: Kind;
    const IS_DATED: bool = false;
}

/// A handle that others can depend on: `is_handle!(name, dated)`. Only these use the counter of generations.
pub(super) trait Dated: Handle {}

macro_rules! is_handle {
    ($name:ident, dated) => {
        $crate::ffi::handle::is_handle!($name { const IS_DATED: bool = true; });
        impl $crate::ffi::handle::Dated for $name {}
    };
    ($name:ident $({ $more:item })?) => {
        impl $crate::ffi::handle::Handle for $name {
            const KIND: $crate::ffi::handle::Kind = $crate::ffi::handle::Kind::named(stringify!($name));
            $($more)?
        }
    };
}
pub(super) use is_handle;

/// Tells the types of handle apart.
#[derive(Clone, Copy)]
pub(super) struct Kind(u32);

impl Kind {
    pub const fn named(name: &str) -> Self {
        Self(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(name.as_bytes()))
    }

    /// Depends on the address, so that a copy of a handle's bytes is not taken for one.
    fn tag(self, head: *const Head) -> u32 {
        (self.0 ^ head.addr() as u32) | 1
    }
}

/// What every buffer starts with.
#[repr(C, align(8))]
struct Head {
    /// 0 while the buffer holds no handle.
    tag: u32,
    /// Starts anew with each use of the buffer, and counts the changes from there.
    generation: u32,
    /// The size of the whole buffer.
    size: usize,
    source: Source,
}

/// Memory outside its buffer that a handle keeps using, and the state that it must stay in.
#[derive(Clone, Copy)]
enum Source {
    None,
    Buffer { head: *const Head, generation: u32 },
    Stored { data: *const u8, checksum: u32 },
}

/// The generation of scratch, and of a handle that is not dated. A dated handle never has it, being odd.
const UNDATED: u32 = 0;
/// What a change adds to a generation. It keeps an odd one odd.
const CHANGE: u32 = 2;

/// A buffer cannot count its own uses: at first it is uninitialised, and later the caller may clear it.
fn new_generation() -> u32 {
    /// The golden ratio's multiples repeat only after 2^31, and leave the widest gaps for changes.
    const STEP: u32 = 0x9e37_79ba;
    static NEXT: AtomicU32 = AtomicU32::new(0);
    #[cfg(atomic_add)]
    return NEXT.fetch_add(STEP, Relaxed) + 1;
    // A race can make a number repeat here. docs/microcontrollers.md says what follows.
    #[cfg(not(atomic_add))]
    {
        let generation = NEXT.load(Relaxed);
        NEXT.store(generation.wrapping_add(STEP), Relaxed);
        generation + 1
    }
}

/// The size of stored data, and the checksum that covers all of it.
unsafe fn stored_marks(data: *const u8) -> (usize, u32) {
    // SAFETY: the data was opened, so it has a header, whose fields never move.
    let [_, _, size, checksums] = unsafe { data.cast::<[u64; 4]>().read_unaligned() };
    (u64::from_le(size) as usize, (u64::from_le(checksums) >> 32) as u32)
}

#[repr(C)]
struct Slot<T> {
    head: Head,
    value: T,
}

#[inline(always)]
fn value<T>(handle: *const T) -> *mut T {
    handle.cast_mut().wrapping_byte_add(core::mem::offset_of!(Slot<T>, value))
}

/// What a size function answers, given the bytes that the Rust structure needs.
pub(super) fn with_handle(size: usize) -> Outcome<usize> {
    size.checked_add(IPX_HANDLE_SIZE)
        .filter(|&size| size <= isize::MAX as usize)
        .ok_or(refusal(IPX_ERROR_TOO_LARGE))
}

impl Call {
    /// Checks a handle and all that it depends on, and takes their memory.
    unsafe fn open(&self, mut head: *const Head, kind: Kind, mut access: Access) -> Outcome {
        let stale = Err(refusal(IPX_ERROR_HANDLE));
        args::check(head)?;
        // SAFETY: every handle starts with a tag, which vouches for the rest of the head. Its source
        // outlives it by the header's contract, and the generation vouches for that one's head.
        unsafe {
            if (*head).tag != kind.tag(head) {
                return stale;
            }
            loop {
                self.take(head.cast(), (*head).size, access)?;
                match (*head).source {
                    Source::None => return Ok(()),
                    Source::Buffer { head: source, generation } if (*source).generation == generation => {
                        // A buffer with no handle yet is the one that a builder writes to.
                        access = if (*source).tag == 0 { access } else { Access::Read };
                        head = source;
                    }
                    Source::Stored { data, checksum } if stored_marks(data).1 == checksum => {
                        return self.take(data.cast(), stored_marks(data).0, Access::Read);
                    }
                    _ => return stale,
                }
            }
        }
    }

    /// A handle to read.
    #[inline(always)]
    pub unsafe fn handle<T: Handle>(&self, handle: *const T) -> Outcome<&'static T> {
        // SAFETY: the tag shows that `hold` put a `T` there, and the call does not write to it.
        unsafe {
            self.open(handle.cast(), T::KIND, Access::Read)?;
            Ok(&*value(handle))
        }
    }

    /// Changes a handle. If that succeeds, those that depend on it end.
    pub unsafe fn change<T: Handle>(
        &self,
        handle: *mut T,
        change: impl FnOnce(&mut T) -> Outcome,
    ) -> Outcome {
        // SAFETY: the header's contract; nothing else in the call refers to the value.
        unsafe { self.change_raw(handle, |value| change(&mut *value)) }
    }

    /// As `change`, for a call whose callback may query the handle, so that no `&mut` can be held.
    pub unsafe fn change_raw<T: Handle>(
        &self,
        handle: *mut T,
        change: impl FnOnce(*mut T) -> Outcome,
    ) -> Outcome {
        let head = handle.cast::<Head>();
        // SAFETY: the tag shows that `hold` put a head and a `T` there.
        unsafe {
            self.open(head, T::KIND, Access::Write)?;
            change(value(handle))?;
            (*head).generation = (*head).generation.wrapping_add(CHANGE);
        }
        Ok(())
    }

    /// Ends a handle and gives its value, unless `is_ready` refuses.
    pub unsafe fn finish<T: Handle>(
        &self,
        handle: *mut T,
        is_ready: impl FnOnce(&T) -> Outcome,
    ) -> Outcome<T> {
        // SAFETY: as in `change_raw`; clearing the tag prevents a second read.
        unsafe {
            self.change_raw(handle, |value| is_ready(&*value))?;
            (*handle.cast::<Head>()).tag = 0;
            Ok(value(handle).read())
        }
    }

    /// Splits a buffer into the room for a handle and the rest. A handle that lived there ends, so take
    /// all inputs first.
    #[inline(always)]
    pub unsafe fn buffer<T: Handle>(&self, buffer: *mut c_void, size: usize) -> Outcome<(Place<T>, Bytes)> {
        // SAFETY: the header's contract.
        unsafe { self.place(buffer, size, IPX_ERROR_BUFFER_TOO_SMALL) }
    }

    /// As `buffer`, with the status for one that is too short for even the handle.
    #[inline(always)]
    pub unsafe fn place<T: Handle>(
        &self,
        buffer: *mut c_void,
        size: usize,
        short: ipx_status,
    ) -> Outcome<(Place<T>, Bytes)> {
        // SAFETY: the header's contract.
        let rest = unsafe { self.claim(buffer, size, refusal(short)) }?;
        if T::IS_DATED {
            // SAFETY: `claim` wrote the head.
            unsafe { (*buffer.cast::<Head>()).generation = new_generation() };
        }
        Ok((Place(buffer.cast()), rest))
    }

    /// Scratch, after the room of a handle. Every size function counts that room, so that any buffer can
    /// serve as scratch. As with `buffer`, take all inputs first.
    #[inline(always)]
    pub unsafe fn scratch(&self, scratch: *mut c_void, size: usize) -> Outcome<Bytes> {
        // SAFETY: the header's contract.
        unsafe { self.claim(scratch, size, refusal(IPX_ERROR_SCRATCH_TOO_SMALL)) }
    }

    /// As `scratch`, for a call that can do with none.
    pub unsafe fn optional_scratch(&self, scratch: *mut c_void, size: usize) -> Outcome<Bytes> {
        // SAFETY: the header's contract.
        if size == 0 { Ok(&mut []) } else { unsafe { self.scratch(scratch, size) } }
    }

    #[inline(always)]
    unsafe fn claim(&self, buffer: *mut c_void, size: usize, short: Refusal) -> Outcome<Bytes> {
        // SAFETY: `write_head` finds the buffer longer than a handle, and not otherwise used during the call.
        unsafe {
            self.write_head(buffer.cast(), size, short)?;
            let start = buffer.byte_add(IPX_HANDLE_SIZE).cast::<MaybeUninit<u8>>();
            Ok(initialised(core::slice::from_raw_parts_mut(start, size - IPX_HANDLE_SIZE)))
        }
    }

    unsafe fn write_head(&self, head: *mut Head, size: usize, short: Refusal) -> Outcome {
        self.take_aligned(head.cast(), size, IPX_ALIGNMENT, Access::Write)?;
        if size < IPX_HANDLE_SIZE {
            return Err(short);
        }
        // SAFETY: just checked.
        unsafe { head.write(Head { tag: 0, generation: UNDATED, size, source: Source::None }) };
        Ok(())
    }
}

/// What follows the handle in a buffer.
pub(super) type Bytes = &'static mut [u8];

/// Room for a handle.
pub(super) struct Place<T>(*mut Slot<T>);

impl<T: Handle> Place<T> {
    fn head(&self) -> *mut Head {
        self.0.cast()
    }

    /// The handle's address, for another that is to depend on it.
    pub fn address(&self) -> *const T {
        self.0.cast()
    }

    /// Makes the handle end when `source` changes, or its buffer is used anew.
    ///
    /// # Safety
    /// `source` has passed `Call::handle`, or is the address of a place.
    pub unsafe fn depending_on<U: Dated>(self, source: *const U) -> Self {
        let head = source.cast::<Head>();
        // SAFETY: `claim` wrote both heads.
        unsafe { (*self.head()).source = Source::Buffer { head, generation: (*head).generation } };
        self
    }

    /// Room for a second handle at the start of the buffer's `rest`. It depends on this one.
    pub fn nest<U: Handle>(&self, rest: Bytes) -> Outcome<(Place<U>, Bytes)>
    where
        T: Dated,
    {
        let size = rest.len();
        // SAFETY: the bytes are ours, and `self` is a place.
        unsafe {
            let (inner, rest) = Call::new().buffer(rest.as_mut_ptr().cast(), size)?;
            Ok((inner.depending_on(self.address()), rest))
        }
    }

    /// Makes the handle end when other data is stored over `data`.
    ///
    /// # Safety
    /// The data has a header. The pointer is the caller's own: one made from a reference would not survive
    /// the store that it is to notice.
    pub unsafe fn reading(self, data: *const c_void) -> Self {
        let data = data.cast();
        // SAFETY: `claim` wrote the head, and the data has a header.
        unsafe { (*self.head()).source = Source::Stored { data, checksum: stored_marks(data).1 } };
        self
    }

    /// Makes the handle, and gives its address for C.
    pub fn hold(self, value: T) -> *mut T {
        const {
            assert!(size_of::<Slot<T>>() <= IPX_HANDLE_SIZE && align_of::<Slot<T>>() <= IPX_ALIGNMENT);
            assert!(!core::mem::needs_drop::<T>());
        }
        // SAFETY: `claim` found the slot aligned and in the buffer, and nothing else refers to it.
        unsafe {
            (&raw mut (*self.0).value).write(value);
            (*self.head()).tag = T::KIND.tag(self.head());
        }
        self.0.cast()
    }
}

/// A caller's bytes, for a structure that a handle both changes and keeps a view of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lent(*mut [u8]);

impl Lent {
    pub fn new(bytes: Bytes) -> Self {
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
