//! The C ABI. The doc comments here are the text of include/interpixel.h.
//!
//! # Safety
//!
//! Every function relies on *the header's contract*: a pointer is null, or valid for the size that
//! comes with it; memory lent to a handle is left alone while the handle is in use; and no handle is
//! changed during another call on it. All that can be checked is checked, in `args` and `handle`.

#![allow(unsafe_code, non_camel_case_types)]

mod args;
mod drt;
mod format;
mod gmap;
mod handle;
mod image;
mod list;
mod pyramid;
mod status;
mod topomap;
