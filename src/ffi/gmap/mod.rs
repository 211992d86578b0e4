//! Implicit Gmaps, and the regions of a volume, for C.

pub(super) mod status;
