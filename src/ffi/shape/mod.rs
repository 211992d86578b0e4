//! Contours, shape and intensity, for C.

mod contours;
mod floats;
mod intensity;
mod measures;
mod points;
mod totals;

pub(super) use intensity::ipx_intensity;
