//! Streams the edges of the graph.

use super::cut::{Cut, wave};
use super::front::Front;
use super::{Axis, DrtSpec, Surface};
use crate::storage::Le;
use crate::{Error, Result};

/// The name of a DRT within one spec: the numbers of its faces in the planes (a, θ) and (b, θ).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Id(pub [u64; 2]);

impl Id {
    #[inline(never)]
    pub(super) fn of(cuts: &[Cut<'_>; 2], gaps: [usize; 2]) -> Option<Self> {
        Some(Self([cuts[0].faces.get(gaps[0])?.load(), cuts[1].faces.get(gaps[1])?.load()]))
    }
}

/// Two DRTs that differ in one pixel, and the surface between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Edge {
    /// The DRT in which the pixel lands on k.
    pub from: Id,
    /// The DRT in which it lands on k + 1.
    pub to: Id,
    /// The edge's label.
    pub surface: Surface,
}

/// Gives every edge of a spec's graph once, with the ids that a [`Cursor`](super::Cursor) gives.
#[derive(Clone, Debug)]
pub struct Edges<B> {
    bytes: B,
    stream: Stream,
}

#[cfg(feature = "alloc")]
impl Edges<alloc::vec::Vec<u8>> {
    /// Starts on the heap. The spec must ask for ids.
    pub fn new(spec: &DrtSpec<'_>) -> Result<Self> {
        Self::new_in(spec, crate::storage::allocate(spec.size())?)
    }
}

impl<B: AsMut<[u8]>> Edges<B> {
    /// Starts in [`DrtSpec::size`] bytes. The spec must ask for ids.
    pub fn new_in(spec: &DrtSpec<'_>, mut buffer: B) -> Result<Self> {
        if !spec.ids {
            return Err(Error::NoIds);
        }
        spec.check_buffer(buffer.as_mut())?;
        Ok(Self { stream: Stream::new(spec, buffer.as_mut()), bytes: buffer })
    }
}

impl<B: AsMut<[u8]>> Iterator for Edges<B> {
    type Item = Edge;

    fn next(&mut self) -> Option<Edge> {
        self.stream.next(self.bytes.as_mut())
    }
}

/// An edge is an arc of one cut and a gap of the other. For each axis, one pass over a slab pairs its
/// new arcs with all gaps, and another its old arcs with the new gaps.
const PASSES: u8 = 4;

#[derive(Clone, Debug)]
pub(super) struct Stream {
    front: Front,
    pass: u8,
    outer: usize,
    inner: usize,
}

impl Stream {
    #[inline(never)]
    pub fn new(spec: &DrtSpec<'_>, bytes: &mut [u8]) -> Self {
        let mut front = Front::new(spec, bytes);
        front.number_faces(bytes);
        Self { pass: if front.has_new() { 0 } else { PASSES }, front, outer: 0, inner: 0 }
    }

    #[inline(never)]
    pub fn next(&mut self, bytes: &mut [u8]) -> Option<Edge> {
        loop {
            if let Some(edge) = self.next_in_slab(&self.front.cuts(bytes)) {
                return Some(edge);
            }
            self.front.advance(bytes).then(|| self.pass = 0)?;
        }
    }

    fn next_in_slab(&mut self, cuts: &[Cut<'_>; 2]) -> Option<Edge> {
        let gaps = self.front.layout.gaps as usize;
        while self.pass < PASSES {
            let (axis, by_arc) = (usize::from(self.pass & 1), self.pass < 2);
            let (own, other) = (&cuts[axis], &cuts[1 - axis]);
            let is_new = |arc: usize| arc > 0 && own.new[arc - 1] | own.new[arc] != 0;
            if self.outer == gaps {
                (self.pass, self.outer) = (self.pass + 1, 0);
            } else if self.inner == gaps
                || !if by_arc { is_new(self.outer) } else { other.new[self.outer] != 0 }
            {
                (self.outer, self.inner) = (self.outer + 1, 0);
            } else {
                let (arc, gap) = if by_arc { (self.outer, self.inner) } else { (self.inner, self.outer) };
                self.inner += 1;
                if by_arc || (arc > 0 && !is_new(arc)) {
                    let id = |own: usize| Id::of(cuts, if axis == 0 { [own, gap] } else { [gap, own] });
                    let surface = Axis::BOTH[axis].surface(wave(&own.curves[arc]));
                    return Some(Edge { from: id(arc - 1)?, to: id(arc)?, surface });
                }
            }
        }
        None
    }
}
