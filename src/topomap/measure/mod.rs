//! The moments, shape and intensity of regions and blobs.

pub(super) mod figure;
pub(super) mod intensities;
pub(super) mod moments;
