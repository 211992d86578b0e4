//! Pixels in, blobs out. The header has the modules in this order.

mod frame;

mod classifier;

mod classes;

mod found;

mod finder;

mod nest;

pub(super) use classifier::ipx_classifier;
pub(super) use frame::ipx_frame;
