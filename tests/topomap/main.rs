//! The topological map, through its public API.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod check;
mod inputs;
mod shapes;
