//! Turns C's pointers into references, and refuses those that are visibly wrong.
//!
//! # Safety
//!
//! Each function's pointer is null, or valid for its size while the result is in use.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::status::*;

fn check<T>(pointer: *const T, count: usize) -> Outcome {
    if pointer.is_null() {
        Err(Refusal(IPX_ERROR_NULL))
    } else if !pointer.is_aligned() {
        Err(Refusal(IPX_ERROR_MISALIGNED))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(Refusal(IPX_ERROR_TOO_LARGE))
    } else {
        Ok(())
    }
}

pub(super) unsafe fn input<'a, T>(pointer: *const T) -> Outcome<&'a T> {
    check(pointer, 1)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &*pointer })
}

pub(super) unsafe fn output<'a, T>(pointer: *mut T) -> Outcome<&'a mut MaybeUninit<T>> {
    check(pointer, 1)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { &mut *pointer.cast() })
}

/// An output that the caller may leave out.
pub(super) unsafe fn optional<'a, T>(pointer: *mut T) -> Outcome<Option<&'a mut MaybeUninit<T>>> {
    // SAFETY: this module's contract.
    (!pointer.is_null()).then(|| unsafe { output(pointer) }).transpose()
}

pub(super) unsafe fn put<T>(pointer: *mut T, value: T) -> Outcome {
    // SAFETY: this module's contract.
    unsafe { output(pointer) }?.write(value);
    Ok(())
}

/// An empty array may be null.
pub(super) unsafe fn inputs<'a, T>(pointer: *const T, count: usize) -> Outcome<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    check(pointer, count)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { core::slice::from_raw_parts(pointer, count) })
}

/// An array that is read and written. An empty one may be null.
pub(super) unsafe fn in_place<'a, T>(pointer: *mut T, count: usize) -> Outcome<&'a mut [T]> {
    if count == 0 {
        return Ok(&mut []);
    }
    check(pointer, count)?;
    // SAFETY: checked, and valid by this module's contract.
    Ok(unsafe { core::slice::from_raw_parts_mut(pointer, count) })
}

pub(super) unsafe fn outputs<'a, T>(pointer: *mut T, count: usize) -> Outcome<&'a mut [MaybeUninit<T>]> {
    // SAFETY: this module's contract.
    unsafe { in_place(pointer.cast(), count) }
}

/// Scratch, or other memory that holds no handle and so needs no alignment.
pub(super) unsafe fn bytes<'a>(pointer: *mut c_void, size: usize) -> Outcome<&'a mut [u8]> {
    // SAFETY: this module's contract.
    unsafe { in_place(pointer.cast(), size) }
}

/// Writes a list as the header describes: the items if they fit, and always their number.
#[inline]
pub(super) unsafe fn list<T>(
    items: impl Iterator<Item = T>,
    out: *mut T,
    capacity: usize,
    count: *mut usize,
) -> Outcome {
    // SAFETY: this module's contract.
    let mut list = unsafe { List::new(out, capacity, count) }?;
    for item in items {
        list.push_if(true, item);
    }
    list.end()
}

/// A list under way.
pub(super) struct List<'a, T> {
    slots: &'a mut [MaybeUninit<T>],
    only_counts: bool,
    length: usize,
    count: &'a mut MaybeUninit<usize>,
}

impl<T> List<'_, T> {
    #[inline(always)]
    pub unsafe fn new(out: *mut T, capacity: usize, count: *mut usize) -> Outcome<Self> {
        // SAFETY: this module's contract.
        let (slots, count) = unsafe { (outputs(out, capacity)?, output(count)?) };
        Ok(Self { slots, only_counts: out.is_null(), length: 0, count })
    }

    /// An item that is not wanted is written too, and the next takes its place.
    #[inline(always)]
    pub fn push_if(&mut self, wanted: bool, item: T) {
        if let Some(slot) = self.slots.get_mut(self.length) {
            slot.write(item);
        }
        self.length += usize::from(wanted);
    }

    #[inline(always)]
    pub fn end(self) -> Outcome {
        self.count.write(self.length);
        if self.length <= self.slots.len() || self.only_counts {
            Ok(())
        } else {
            Err(Refusal(IPX_ERROR_LIST_TOO_SMALL))
        }
    }
}

/// Reads a struct of integers and pointers that starts with its own size as a `u32`. Fields that an older caller
/// lacks read as 0; fields that only a newer caller has must be 0. `first_size` is the oldest size.
pub(super) unsafe fn options<T: Default>(pointer: *const T, first_size: usize) -> Outcome<T> {
    check(pointer, 1)?;
    // SAFETY: checked; the struct is as long as its first field says, and any bytes are a valid `T`.
    unsafe {
        let size = pointer.cast::<u32>().read() as usize;
        // The upper limit catches a struct_size that was never set.
        if size < first_size || size > 1024 {
            return Err(Refusal(IPX_ERROR_ARGUMENT));
        }
        let (known, newer) = inputs(pointer.cast::<u8>(), size)?.split_at(size.min(size_of::<T>()));
        let mut value = T::default();
        known.as_ptr().copy_to_nonoverlapping((&raw mut value).cast(), known.len());
        if newer.iter().all(|&byte| byte == 0) { Ok(value) } else { Err(Refusal(IPX_ERROR_ARGUMENT)) }
    }
}

/// An address and a size in bytes.
pub(super) type Span = (*const c_void, usize);

pub(super) fn disjoint(spans: &[Span]) -> Outcome {
    let overlap = |&(a, a_size): &Span, &(b, b_size): &Span| {
        !a.is_null()
            && !b.is_null()
            && (b.addr().wrapping_sub(a.addr()) < a_size || a.addr().wrapping_sub(b.addr()) < b_size)
    };
    let found = spans.iter().enumerate().any(|(index, a)| spans[..index].iter().any(|b| overlap(a, b)));
    if found { Err(Refusal(IPX_ERROR_OVERLAP)) } else { Ok(()) }
}
