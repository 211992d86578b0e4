//! Explicit 2-maps and pyramids, through their public API.

#[path = "../common/mod.rs"]
mod common;

mod any_base;
mod canonical;
mod compact;
mod cost;
mod explicit;
mod papers;
mod segmentation;
mod stored;
mod support;
mod tree;
