//! Combinatorial pyramids, for C.

pub(super) mod status;
