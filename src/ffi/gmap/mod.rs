//! Implicit Gmaps, and the regions of a volume, for C.

mod cells;
mod grid;
mod label;
mod surface;
mod volume;

use core::mem::MaybeUninit;

use super::args::{self, span};
use super::handle::apart;
use super::status::Outcome;

/// An input span, and an output array as long that does not overlap it.
///
/// # Safety
/// As in `args`.
unsafe fn batch<'a, T, U>(
    input: *const T,
    count: usize,
    out: *mut U,
) -> Outcome<(&'a [T], &'a mut [MaybeUninit<U>])> {
    args::disjoint(&[span(input, count), span(out, count)])?;
    // SAFETY: the caller's promise.
    unsafe { Ok((args::inputs(input, count)?, args::outputs(out, count)?)) }
}

/// Converts each input, once all have passed.
fn convert<T, U>((input, out): (&[T], &mut [MaybeUninit<U>]), convert: impl Fn(&T) -> Outcome<U>) -> Outcome {
    for checked in [false, true] {
        for (item, slot) in input.iter().zip(&mut *out) {
            let converted = convert(item)?;
            if checked {
                slot.write(converted);
            }
        }
    }
    Ok(())
}

/// Writes the next part of a long listing. `from` lists it from a position on, with `None` for a gap.
///
/// # Safety
/// As in `args`.
#[inline]
unsafe fn read<T, I: Iterator<Item = Option<T>>>(
    from: impl FnOnce(u64) -> I,
    cursor: *mut u64,
    out: *mut T,
    capacity: usize,
    count: *mut usize,
) -> Outcome {
    args::disjoint(&[span(cursor, 1), span(out, capacity), span(count, 1)])?;
    // SAFETY: the caller's promise.
    let (mut position, slots, count) =
        unsafe { (*args::input(cursor)?, args::outputs(out, capacity)?, args::output(count)?) };
    let (mut items, mut length) = (from(position), 0);
    while let Some(slot) = slots.get_mut(length) {
        let Some(item) = items.next() else { break };
        position += 1;
        if let Some(item) = item {
            slot.write(item);
            length += 1;
        }
    }
    count.write(length);
    // SAFETY: the caller's promise.
    unsafe { args::put(cursor, position) }
}
