//! Discrete rigid transformations, for C.

mod cursor;
mod exact;
mod graph;
mod motion;
mod register;
mod spec;
pub(super) mod status;
mod topology;

use core::ffi::c_void;

use super::args::{self, Span};
use super::handle;
use super::status::*;

/// The meaning of an argument that has a few listed values.
fn choice<T: Copy>(meanings: &[(u32, T)], value: u32) -> Outcome<T> {
    meanings
        .iter()
        .find(|meaning| meaning.0 == value)
        .map(|meaning| meaning.1)
        .ok_or(Refusal(IPX_ERROR_ARGUMENT))
}

fn span_of<T>(items: *const T, count: usize) -> Span {
    (items.cast(), count.saturating_mul(size_of::<T>()))
}

/// Refuses memory to be written that overlaps memory in use. Those may overlap each other.
#[inline(never)]
fn apart(written: Span, in_use: &[Span]) -> Outcome {
    in_use.iter().try_for_each(|&other| args::disjoint(&[other, written]))
}

/// Scratch that overlaps none of the memory in use.
///
/// # Safety
/// As in `handle`.
#[inline(never)]
unsafe fn lent(scratch: *mut c_void, size: usize, in_use: &[Span]) -> Outcome<&'static mut [u8]> {
    apart((scratch, size), in_use)?;
    // SAFETY: the caller's promise.
    unsafe { handle::scratch(scratch, size) }
}
