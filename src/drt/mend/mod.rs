//! Moves an image and keeps its topology.
//!
//! The image's regions are numbered, and the numbers are moved. A survey finds where that breaks their
//! graph, and short searches mend it there, until a survey finds nothing.

mod apply;
mod attempt;
mod border;
mod flip;
mod gap;
mod grid;
mod regions;
mod rounds;
mod search;
mod source;
mod spec;
mod survey;

pub(super) use regions::Regions;
pub(super) use source::number_regions;
pub use spec::{Faults, Keep, MoveSpec, Moved};
