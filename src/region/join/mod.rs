//! The joiner: it links each run to those that it touches in the row above, and tells a [`Sink`].
//!
//! [`Joiner`] takes any runs, and knows when a piece ends. A new job is a sink of it. [`linels`], [`mask`],
//! [`in_place`] and `tiled` are forms for one job each, and each says why it stays.

mod front;
pub(crate) mod in_place;
pub(crate) mod linels;
pub(crate) mod mask;
mod tiled;

pub(crate) use front::{Front, Joiner};
pub(crate) use tiled::{OUTSIDE, TiledSink};

use super::Run;

/// What is gathered of each piece while it grows, in numbered slots.
pub(crate) trait Sink {
    /// A slot for a piece whose first pixel is at `x` in the current row.
    fn open(&mut self, x: u32) -> u32;

    /// Makes two pieces one, and gives its slot.
    fn merge(&mut self, slot: u32, other: u32) -> u32;

    /// Adds a run that has `covered` pixels of its piece straight above it, and closes so many `holes`.
    fn add(&mut self, slot: u32, run: Run, covered: u32, holes: u32);

    /// The piece's last row was the one above.
    fn close(&mut self, slot: u32, label: u32);

    /// A run of this `label` lies under so many pixels of an `other`.
    #[inline(always)]
    fn border(&mut self, _label: u32, _other: u32, _linels: u32) {}
}
