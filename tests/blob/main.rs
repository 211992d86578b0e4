//! Pixels in and blobs out, through the public API.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod despeckle;
mod endless;
mod finder;
mod flood;
mod formats;
mod markers;
mod nesting;
mod stages;
