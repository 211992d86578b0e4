//! What a map answers from its own bytes, with no memory besides.

pub(super) mod boundary;
pub(super) mod dart;
pub(super) mod region;
pub(super) mod view;
