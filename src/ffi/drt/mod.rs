//! Discrete rigid transformations, for C.

mod cursor;
mod exact;
mod graph;
mod motion;
mod register;
mod spec;
mod topology;

use core::ffi::c_void;

use super::args::{Span, apart_from, span};
use super::handle;
use super::status::*;

/// The meaning of an argument that has a few listed values.
fn choice<T: Copy>(meanings: &[(u32, T)], value: u32) -> Outcome<T> {
    meanings
        .iter()
        .find(|meaning| meaning.0 == value)
        .map(|meaning| meaning.1)
        .ok_or(refusal(IPX_ERROR_ARGUMENT))
}

/// Scratch that overlaps none of the memory in use.
///
/// # Safety
/// As in `handle`.
#[inline(never)]
unsafe fn lent(scratch: *mut c_void, size: usize, in_use: &[Span]) -> Outcome<&'static mut [u8]> {
    apart_from((scratch, size), in_use)?;
    // SAFETY: the caller's promise.
    unsafe { handle::scratch(scratch, size) }
}
