//! Explicit 2-maps and combinatorial pyramids, for C.

mod canonical;
mod canonical_init;
mod compact;
mod compact_query;
mod rule;
mod twomap;
mod twomap_init;

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::args::{self, NOTHING, Span, span};
use super::handle::{self, Handle, Place};
use super::list;
use super::status::*;
use crate::map::{DartId, TwoMap};

/// For ipx_*_apply: the previous dart around the face.
pub const IPX_BETA0: u32 = 0;
/// The next dart around the face.
pub const IPX_BETA1: u32 = 1;
/// The other dart of the edge, also called alpha.
pub const IPX_BETA2: u32 = 2;
/// The next dart around the vertex.
pub const IPX_SIGMA: u32 = 3;

/// The bytes of a pyramid: the rest of its buffer, or stored data that it was opened on.
#[repr(u32)]
enum Memory {
    Own(&'static mut [u8]),
    ReadOnly(&'static [u8]),
}

impl AsRef<[u8]> for Memory {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Own(bytes) => bytes,
            Self::ReadOnly(bytes) => bytes,
        }
    }
}

/// `writable` keeps read-only bytes from coming here.
impl AsMut<[u8]> for Memory {
    fn as_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Own(bytes) => bytes,
            Self::ReadOnly(_) => &mut [],
        }
    }
}

/// A handle whose bytes may lie outside its buffer.
trait Stored: Handle {
    fn memory(&self) -> &Memory;
}

/// Refuses memory that overlaps other memory, or the pyramid.
///
/// # Safety
/// As in `handle`, here and below.
#[inline(never)]
unsafe fn readable<'a, T: Stored>(pyramid: *const T, [first, second]: [Span; 2]) -> Outcome<&'a T> {
    // SAFETY: the caller's promise.
    let (value, own) = unsafe { (handle::get(pyramid)?, handle::span(pyramid)?) };
    let data = match value.memory() {
        Memory::Own(_) => NOTHING,
        Memory::ReadOnly(bytes) => span(bytes.as_ptr(), bytes.len()),
    };
    args::disjoint(&[own, data, first, second])?;
    Ok(value)
}

#[inline(never)]
unsafe fn writable<'a, T: Stored>(pyramid: *mut T, others: [Span; 2]) -> Outcome<&'a mut T> {
    // SAFETY: the caller's promise.
    unsafe {
        match readable(pyramid, others)?.memory() {
            Memory::Own(_) => handle::get_mut(pyramid),
            Memory::ReadOnly(_) => Err(refusal(IPX_ERROR_READ_ONLY)),
        }
    }
}

/// Scratch, or none. A call that needs some refuses none as too small.
#[inline(never)]
unsafe fn scratch_bytes(scratch: *mut c_void, size: usize) -> Outcome<&'static mut [u8]> {
    // SAFETY: the caller's promise.
    if size == 0 { Ok(&mut []) } else { unsafe { handle::scratch(scratch, size) } }
}

#[inline(never)]
unsafe fn scratch_apart(
    source: Span,
    buffer: (*mut c_void, usize),
    (scratch, size): (*mut c_void, usize),
) -> Outcome<&'static mut [u8]> {
    args::disjoint(&[source, (buffer.0, buffer.1), span(scratch.cast::<u8>(), size)])?;
    // SAFETY: the caller's promise.
    unsafe { scratch_bytes(scratch, size) }
}

/// Makes a handle in a buffer, from the rest of the buffer and the scratch. `source` is what it reads.
#[inline(always)]
unsafe fn build<T: Handle>(
    source: Span,
    buffer: (*mut c_void, usize),
    scratch: (*mut c_void, usize),
    out: &mut MaybeUninit<*mut T>,
    make: impl FnOnce(&'static mut [u8], &mut [u8]) -> Outcome<T>,
) -> Outcome {
    // SAFETY: the caller's promise.
    let ((place, bytes), scratch) = unsafe {
        let scratch = scratch_apart(source, buffer, scratch)?;
        (Place::split(buffer.0, buffer.1, IPX_ERROR_BUFFER_TOO_SMALL)?, scratch)
    };
    place.fill(make(bytes, scratch)?, out)
}

/// For ipx_*_open: use the data where it lies, which may be flash. The buffer needs IPX_HANDLE_SIZE
/// bytes. The data must outlive the handle, and calls that would change the pyramid give READ_ONLY.
pub const IPX_OPEN_IN_PLACE: u32 = 0;
/// Copy the data into the buffer, which needs IPX_HANDLE_SIZE bytes more than ipx_stored_inspect reports.
pub const IPX_OPEN_COPY: u32 = 1;

#[inline(never)]
fn opened(data: &'static [u8], mode: u32, rest: &'static mut [u8]) -> Outcome<Memory> {
    if mode > IPX_OPEN_COPY {
        return Err(refusal(IPX_ERROR_ARGUMENT));
    }
    let size = usize::try_from(crate::format::inspect(data)?.size).ok();
    let data = size.and_then(|size| data.get(..size)).ok_or(refusal(IPX_ERROR_TRUNCATED))?;
    if mode == IPX_OPEN_IN_PLACE {
        return Ok(Memory::ReadOnly(data));
    }
    rest.get_mut(..data.len()).ok_or(refusal(IPX_ERROR_BUFFER_TOO_SMALL))?.copy_from_slice(data);
    Ok(Memory::Own(rest))
}

/// Gives C a pyramid's stored data. One that was opened in place is that already.
#[inline(always)]
unsafe fn seal<T: Stored>(
    pyramid: *mut T,
    data: *mut *const c_void,
    size: *mut usize,
    seal: impl FnOnce(&mut T) -> &[u8],
) -> Outcome {
    // SAFETY: the caller's promise.
    let (pyramid, data, size) =
        unsafe { (handle::get_mut(pyramid)?, args::output(data)?, args::output(size)?) };
    let bytes = match *pyramid.memory() {
        Memory::ReadOnly(bytes) => bytes,
        Memory::Own(_) => seal(pyramid),
    };
    data.write(bytes.as_ptr().cast());
    size.write(bytes.len());
    Ok(())
}

/// Passes an outcome on, and reports the dart of an illegal edit.
fn blame(outcome: crate::Result<()>, at_fault: Option<&mut MaybeUninit<u32>>) -> Outcome {
    if let (Some(dart), Some(out)) = (outcome.err().and_then(|error| error.dart_at_fault()), at_fault) {
        out.write(dart);
    }
    Ok(outcome?)
}

/// Replaces each number by its image, once all of them have one.
#[inline(never)]
unsafe fn replace(items: *mut u32, count: usize, image: &dyn Fn(u32) -> crate::Result<u32>) -> Outcome {
    // SAFETY: the caller's promise.
    let items = unsafe { args::in_place(items, count) }?;
    items.iter().try_for_each(|&item| image(item).map(drop))?;
    for item in items {
        *item = image(*item)?;
    }
    Ok(())
}

unsafe fn apply<M: TwoMap<Dart = DartId>>(map: &M, link: u32, darts: *mut u32, count: usize) -> Outcome {
    let link = match link {
        IPX_BETA0 => M::beta0,
        IPX_BETA1 => M::beta1,
        IPX_BETA2 => M::beta2,
        IPX_SIGMA => M::sigma,
        _ => return Err(refusal(IPX_ERROR_ARGUMENT)),
    };
    // SAFETY: the caller's promise.
    unsafe { replace(darts, count, &|dart| Ok(link(map, DartId(dart))?.0)) }
}

/// `args::list`, once for all lists of a type.
#[inline(never)]
unsafe fn list<T>(
    items: &mut dyn FnMut() -> Option<T>,
    out: *mut T,
    capacity: usize,
    count: *mut usize,
) -> Outcome {
    // SAFETY: the caller's promise.
    unsafe { list::list(core::iter::from_fn(items), out, capacity, count) }
}
