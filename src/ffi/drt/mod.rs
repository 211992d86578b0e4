//! Discrete rigid transformations, for C.

pub(super) mod status;
