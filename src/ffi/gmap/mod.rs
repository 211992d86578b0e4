//! Implicit Gmaps, and the regions of a volume, for C.

mod cells;
mod grid;
mod label;
mod surface;
mod volume;

use core::ffi::c_void;

use super::args::{self, span};
use super::handle::{apart, with_handle};
use super::status::Outcome;

/// Ends a size function, given the bytes that the Rust structure needs.
///
/// # Safety
/// As in `args`.
#[inline(never)]
unsafe fn put_size(bytes: usize, size: *mut usize) -> Outcome {
    // SAFETY: the caller's promise.
    unsafe { args::put(size, with_handle(bytes)?) }
}

/// The size and alignment of an array's items.
#[derive(Clone, Copy)]
struct Items(u8, u8);

impl Items {
    #[inline(always)]
    const fn of<T>() -> Self {
        Self(size_of::<T>() as u8, align_of::<T>() as u8)
    }
}

/// Checks two arrays of one length that must not overlap, in one copy for all types.
#[inline(never)]
fn check_batch(input: *const c_void, count: usize, out: *const c_void, [from, to]: [Items; 2]) -> Outcome {
    args::apart((input, count.saturating_mul(from.0.into())), (out, count.saturating_mul(to.0.into())))?;
    args::check_items(input, count, from.0.into(), from.1.into())?;
    args::check_items(out, count, to.0.into(), to.1.into())
}

/// Converts each of `count` inputs, once all have passed `check`.
///
/// # Safety
/// As in `args`.
#[inline(always)]
unsafe fn convert<T, U>(
    (input, count, out): (*const T, usize, *mut U),
    check: impl Fn(&T) -> Outcome,
    convert: impl Fn(&T) -> U,
) -> Outcome {
    check_batch(input.cast(), count, out.cast(), [Items::of::<T>(), Items::of::<U>()])?;
    // SAFETY: both arrays are checked, and valid by the caller's promise.
    unsafe {
        for at in 0..count {
            check(&*input.add(at))?;
        }
        for at in 0..count {
            out.add(at).write(convert(&*input.add(at)));
        }
    }
    Ok(())
}

/// The arguments of a function that reads a long listing part by part.
struct Reading<T> {
    cursor: *mut u64,
    out: *mut T,
    capacity: usize,
    count: *mut usize,
}

#[inline(never)]
fn check_reading(&Reading { cursor, out, capacity, count }: &Reading<c_void>, items: Items) -> Outcome {
    let array = (out.cast_const(), capacity.saturating_mul(items.0.into()));
    args::disjoint(&[(cursor.cast(), size_of::<u64>()), array, (count.cast(), size_of::<usize>())])?;
    args::check_address(cursor.cast(), align_of::<u64>())?;
    args::check_items(out, capacity, items.0.into(), items.1.into())?;
    args::check_address(count.cast(), align_of::<usize>())
}

impl<T> Reading<T> {
    /// Writes the items that `from` lists from the cursor on. `end` gives the new cursor, from the one
    /// that it would be with no gaps in the listing.
    ///
    /// # Safety
    /// As in `args`.
    #[inline(always)]
    unsafe fn read<I: Iterator<Item = T>>(
        &self,
        from: impl FnOnce(u64) -> I,
        end: impl FnOnce(&I, u64) -> u64,
    ) -> Outcome {
        let &Self { cursor, out, capacity, count } = self;
        check_reading(&Reading { cursor, out: out.cast(), capacity, count }, Items::of::<T>())?;
        // SAFETY: the pointers are checked, and valid by the caller's promise.
        unsafe {
            let (mut items, mut length) = (from(*cursor), 0);
            while length < capacity
                && let Some(item) = items.next()
            {
                out.add(length).write(item);
                length += 1;
            }
            (*count, *cursor) = (length, end(&items, *cursor + length as u64));
        }
        Ok(())
    }
}
