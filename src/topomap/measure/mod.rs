//! The moments, shape and intensity of regions and blobs.

pub(super) mod figure;
mod floats;
pub(super) mod intensities;
pub(super) mod moments;
