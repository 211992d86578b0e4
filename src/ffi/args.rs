//! Turns C's pointers into references, and refuses those that are visibly wrong.
//!
//! # Safety
//!
//! Each function's pointer is null, or valid for its size while the result is in use.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::status::*;

/// The generic functions hand over to ones like this, so that flash holds the checks once.
#[inline(never)]
pub(super) fn check_address(address: *const c_void, alignment: usize) -> Outcome {
    match address.addr() {
        0 => Err(refusal(IPX_ERROR_NULL)),
        address if address & (alignment - 1) != 0 => Err(refusal(IPX_ERROR_MISALIGNED)),
        _ => Ok(()),
    }
}

#[inline(always)]
fn check<T>(pointer: *const T) -> Outcome {
    check_address(pointer.cast(), align_of::<T>())?;
    // SAFETY: just checked. Saying so spares callers a second test.
    unsafe { core::hint::assert_unchecked(!pointer.is_null()) };
    Ok(())
}

/// An empty array may be null.
#[inline(never)]
pub(super) fn check_items(address: *const c_void, count: usize, size: usize, alignment: usize) -> Outcome {
    if count != 0 {
        check_address(address, alignment)?;
    }
    if count.saturating_mul(size) > isize::MAX as usize { Err(refusal(IPX_ERROR_TOO_LARGE)) } else { Ok(()) }
}

#[inline(always)]
fn array<T>(pointer: *mut T, count: usize) -> Outcome<*mut [T]> {
    check_items(pointer.cast(), count, size_of::<T>(), align_of::<T>())?;
    let start = if count == 0 { core::ptr::dangling_mut() } else { pointer };
    // SAFETY: just checked, as in `check`.
    unsafe { core::hint::assert_unchecked(!start.is_null()) };
    Ok(core::ptr::slice_from_raw_parts_mut(start, count))
}

#[inline(always)]
pub(super) unsafe fn input<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    check(pointer)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &*pointer })
}

#[inline(always)]
pub(super) unsafe fn output<'a, T>(pointer: *mut T) -> Outcome<&'a mut MaybeUninit<T>> {
    check(pointer)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &mut *pointer.cast() })
}

/// An output that the caller may leave out.
#[inline(always)]
pub(super) unsafe fn optional<'a, T>(pointer: *mut T) -> Outcome<Option<&'a mut MaybeUninit<T>>> {
    // SAFETY: this module's contract.
    if pointer.is_null() { Ok(None) } else { Ok(Some(unsafe { output(pointer) }?)) }
}

#[inline(always)]
pub(super) unsafe fn put<T>(pointer: *mut T, value: T) -> Outcome {
    // SAFETY: this module's contract.
    unsafe { output(pointer) }?.write(value);
    Ok(())
}

/// An empty array may be null.
#[inline(always)]
pub(super) unsafe fn inputs<'a, T>(pointer: *const T, count: usize) -> Outcome<&'a [T]> {
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &*array(pointer.cast_mut(), count)? })
}

/// An array that is read and written. An empty one may be null.
#[inline(always)]
pub(super) unsafe fn in_place<'a, T>(pointer: *mut T, count: usize) -> Outcome<&'a mut [T]> {
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &mut *array(pointer, count)? })
}

#[inline(always)]
pub(super) unsafe fn outputs<'a, T>(pointer: *mut T, count: usize) -> Outcome<&'a mut [MaybeUninit<T>]> {
    // SAFETY: this module's contract.
    unsafe { in_place(pointer.cast(), count) }
}

/// Scratch, or other memory that holds no handle and so needs no alignment.
#[inline(always)]
pub(super) unsafe fn bytes<'a>(pointer: *mut c_void, size: usize) -> Outcome<&'a mut [u8]> {
    // SAFETY: this module's contract.
    unsafe { in_place(pointer.cast(), size) }
}

/// Reads a struct of integers and pointers that starts with its own size as a `u32`. Fields that an older caller
/// lacks read as 0; fields that only a newer caller has must be 0. `first_size` is the oldest size.
#[inline(always)]
pub(super) unsafe fn options<T>(pointer: *const T, first_size: usize) -> Outcome<T> {
    check(pointer)?;
    let mut value = MaybeUninit::<T>::uninit();
    // SAFETY: checked; every byte gets written, and any bytes are a valid `T`.
    unsafe {
        copy_options(pointer.cast(), first_size, value.as_mut_ptr().cast(), size_of::<T>())?;
        Ok(value.assume_init())
    }
}

#[inline(never)]
unsafe fn copy_options(given: *const u8, first_size: usize, known: *mut u8, known_size: usize) -> Outcome {
    // SAFETY: the struct is aligned, and as long as its first field says.
    unsafe {
        let size = given.cast::<u32>().read() as usize;
        // The upper limit catches a struct_size that was never set.
        if size < first_size || size > 1024 || (known_size..size).any(|index| given.add(index).read() != 0) {
            return Err(refusal(IPX_ERROR_ARGUMENT));
        }
        known.write_bytes(0, known_size);
        given.copy_to_nonoverlapping(known, size.min(known_size));
    }
    Ok(())
}

/// The meaning of an argument whose listed values count from 0.
#[inline(always)]
pub(super) fn choice<T: Copy>(meanings: &[T], value: u32) -> Outcome<T> {
    meanings.get(value as usize).copied().ok_or(refusal(IPX_ERROR_ARGUMENT))
}

/// An address and a size in bytes.
pub(super) type Span = (*const c_void, usize);

/// Overlaps nothing.
pub(super) const NOTHING: Span = (core::ptr::null(), 0);

#[inline(always)]
pub(super) fn span<T>(start: *const T, count: usize) -> Span {
    span_of_items(start.cast(), count, size_of::<T>())
}

#[inline(never)]
fn span_of_items(start: *const c_void, count: usize, size: usize) -> Span {
    (start, count.saturating_mul(size))
}

/// Refuses two spans that share a byte. A null one has none.
#[inline(never)]
pub(super) fn apart((a, a_size): Span, (b, b_size): Span) -> Outcome {
    let starts_in = |start: *const c_void, size, other: *const c_void, other_size| {
        !start.is_null()
            && size != 0
            && !other.is_null()
            && start.addr().wrapping_sub(other.addr()) < other_size
    };
    if starts_in(a, a_size, b, b_size) || starts_in(b, b_size, a, a_size) {
        Err(refusal(IPX_ERROR_OVERLAP))
    } else {
        Ok(())
    }
}

/// Refuses memory to be written that overlaps memory in use. Those may overlap each other.
#[inline(never)]
pub(super) fn apart_from(written: Span, in_use: &[Span]) -> Outcome {
    in_use.iter().try_for_each(|&other| apart(written, other))
}

/// Refuses spans of which any two overlap.
#[inline(never)]
pub(super) fn disjoint(mut spans: &[Span]) -> Outcome {
    while let [first, rest @ ..] = spans {
        apart_from(*first, rest)?;
        spans = rest;
    }
    Ok(())
}
