//! Discrete rigid transformations, for C.

mod cursor;
mod exact;
mod graph;
mod motion;
mod register;
mod spec;
mod topology;

use core::ffi::c_void;

use super::args::{Span, apart_from, choice, span};
use super::handle;
use super::status::*;
use crate::drt::borrow;

/// Scratch that overlaps none of the memory in use.
///
/// # Safety
/// As in `handle`.
#[inline(always)]
unsafe fn lent(scratch: *mut c_void, size: usize, in_use: &[Span]) -> Outcome<&'static mut [u8]> {
    apart_from((scratch, size), in_use)?;
    // SAFETY: the caller's promise.
    unsafe { handle::scratch(scratch, size) }
}
