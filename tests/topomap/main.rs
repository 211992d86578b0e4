//! The topological map, through its public API.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod check;
mod edits;
mod inputs;
mod polygons;
mod rows;
mod shapes;
mod stored;
