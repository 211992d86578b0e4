//! The explicit graph, and shortest paths in it.

mod build;

use core::f64::consts::TAU;
use core::iter::successors;

use super::motion::Placer;
use super::{Axis, Domain, DrtSpec, GraphSize, Motion, Point, Surface};
use crate::storage::{Le, Parts, Word, records, words, words_mut};
use crate::{Error, Result};

/// A DRT's number in a [`Graph`]. They count from 0 in the order of a [`Cursor`](super::Cursor).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Vertex(pub u32);

/// The DRT graph of a spec, with a motion for each vertex and a surface for each edge.
#[derive(Clone, Debug)]
pub struct Graph<B> {
    bytes: B,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
struct Shape {
    domain: Domain,
    pixels: u32,
    vertices: u32,
    edges: u32,
}

const NONE: u32 = u32::MAX;

/// A vertex's motion with the hash of its mapping, and the angle at which it starts.
type Facts = [[u8; 8]; 5];

// An edge has a link for each end. A link holds the vertex at the other end, the next link of its own
// vertex, and half of the label: p and q in an edge's first, k and the axis in its second.
type Link = [Word; 3];
const OTHER: usize = 0;
const NEXT: usize = 1;
const LABEL: usize = 2;

impl Shape {
    const fn new(spec: &DrtSpec<'_>, GraphSize { vertices, edges }: GraphSize) -> Result<Self> {
        if vertices | edges >= 1 << 30 {
            return Err(Error::TooLarge);
        }
        let (domain, pixels) = (spec.domain, spec.support.pixel_count());
        Ok(Self { domain, pixels, vertices: vertices as u32, edges: edges as u32 })
    }

    /// The support, the vertices, the first link of each, and the links.
    #[inline(never)]
    const fn parts(&self) -> Parts<4> {
        let vertices = self.vertices as u64;
        Parts([8 * self.pixels as u64, 40 * vertices, 4 * vertices, 24 * self.edges as u64])
    }

    /// The sweep, and a hash table from ids to vertices that stays half empty.
    const fn scratch_parts(&self, spec: &DrtSpec<'_>) -> Parts<2> {
        Parts([spec.with_ids().size() as u64, 24 * self.vertices as u64])
    }

    #[inline(never)]
    fn view<'a>(&self, bytes: &'a [u8]) -> View<'a> {
        let [support, facts, first, links] = self.parts().split(bytes);
        let (support, facts) = (records(support), facts.as_chunks().0.as_chunks().0);
        View { domain: self.domain, support, facts, first: words(first), links: records(links) }
    }
}

impl Graph<()> {
    /// The bytes that a graph takes, given the `space` of its spec's [`Counts`](super::Counts). It must
    /// have fewer than 2³⁰ vertices and edges.
    pub const fn size(spec: &DrtSpec<'_>, size: GraphSize) -> Result<usize> {
        match Shape::new(spec, size) {
            Ok(shape) => shape.parts().checked_size(),
            Err(error) => Err(error),
        }
    }

    /// The bytes that building it takes besides. They are also enough for finding paths.
    pub const fn scratch_size(spec: &DrtSpec<'_>, size: GraphSize) -> Result<usize> {
        match Shape::new(spec, size) {
            Ok(shape) => shape.scratch_parts(spec).checked_size(),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl Graph<alloc::vec::Vec<u8>> {
    /// Builds the graph on the heap. [`DrtSpec::count`] and [`Graph::size`] tell whether it fits.
    pub fn new(spec: &DrtSpec<'_>) -> Result<Self> {
        let (size, allocate) = (spec.count()?.space, crate::storage::allocate);
        Self::new_in(
            spec,
            allocate(Graph::size(spec, size)?)?,
            &mut allocate(Graph::scratch_size(spec, size)?)?,
        )
    }
}

impl<B: AsRef<[u8]>> Graph<B> {
    /// Builds the graph in `buffer`.
    pub fn new_in(spec: &DrtSpec<'_>, mut buffer: B, scratch: &mut [u8]) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        Ok(Self { shape: build::build(&spec.with_ids(), buffer.as_mut(), scratch)?, bytes: buffer })
    }

    fn view(&self) -> View<'_> {
        self.shape.view(self.bytes.as_ref())
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> u32 {
        self.shape.vertices
    }

    /// The number of edges.
    pub fn edge_count(&self) -> u32 {
        self.shape.edges
    }

    /// A motion strictly inside a vertex's DRT.
    pub fn motion(&self, vertex: Vertex) -> Result<Motion> {
        self.view().motion(vertex)
    }

    /// Where each pixel of the support lands, clamped in the paper's family.
    pub fn mapping(&self, vertex: Vertex) -> Result<impl ExactSizeIterator<Item = Point> + '_> {
        let (view, mut placer) = (self.view(), Placer::new(&self.motion(vertex)?));
        Ok(view.support.iter().map(move |point| view.place(&mut placer, point)))
    }

    /// The vertices next to one, each with the surface between.
    pub fn neighbours(&self, vertex: Vertex) -> Result<impl Iterator<Item = (Vertex, Surface)> + '_> {
        let view = self.view();
        Ok(view.links_of(view.check(vertex)?).map(move |link| {
            let [pixel, level] = [link & !1, link | 1].map(|link| view.links[link][LABEL].load() as i32);
            let (p, q, axis) = (pixel >> 16, (pixel as i16).into(), Axis::BOTH[level as usize & 1]);
            (Vertex(view.links[link][OTHER].load()), Surface { p, q, k: level >> 1, axis })
        }))
    }

    /// The vertex with the mapping of `motion`, if there is one. Of several, it is the last to start
    /// before the motion's angle. This takes a pass over the vertices.
    pub fn find(&self, motion: &Motion) -> Result<Option<Vertex>> {
        motion.check().map(|()| self.view().find(motion))
    }

    /// A path of fewest edges, both ends included, whose vertices all pass `accept`. There is none if
    /// they do not connect the two. The scratch takes 8 bytes for each vertex.
    pub fn shortest_path_in<'s, F: FnMut(Vertex) -> bool>(
        &self,
        from: Vertex,
        to: Vertex,
        mut accept: F,
        scratch: &'s mut [u8],
    ) -> Result<Option<impl Iterator<Item = Vertex> + use<'s, B, F>>> {
        let onward = self.view().search(from, to, &mut accept, scratch)?;
        Ok(onward.map(|onward| {
            successors(Some(from), move |&at| (at != to).then(|| Vertex(onward[at.0 as usize].load())))
        }))
    }

    /// As [`shortest_path_in`](Self::shortest_path_in), on the heap.
    #[cfg(feature = "alloc")]
    pub fn shortest_path(
        &self,
        from: Vertex,
        to: Vertex,
        accept: impl FnMut(Vertex) -> bool,
    ) -> Result<Option<alloc::vec::Vec<Vertex>>> {
        let mut scratch = crate::storage::allocate(8 * self.shape.vertices as usize)?;
        Ok(self.shortest_path_in(from, to, accept, &mut scratch)?.map(Iterator::collect))
    }
}

#[derive(Clone, Copy)]
struct View<'a> {
    domain: Domain,
    support: &'a [[Word; 2]],
    facts: &'a [Facts],
    first: &'a [Word],
    links: &'a [Link],
}

impl<'a> View<'a> {
    fn check(&self, Vertex(vertex): Vertex) -> Result<usize> {
        let count = self.first.len() as u32;
        if vertex < count { Ok(vertex as usize) } else { Err(Error::NoSuchVertex { vertex, count }) }
    }

    fn motion(&self, vertex: Vertex) -> Result<Motion> {
        Ok(Motion::load(&self.facts[self.check(vertex)?]))
    }

    #[inline(never)]
    fn place(&self, placer: &mut Placer, point: &[Word; 2]) -> Point {
        let lands = placer.place(Point::load(point));
        let Domain::Paper(n) = self.domain else { return lands };
        Point::new(lands.x.max(0).min(n as i32 + 1), lands.y.max(0).min(n as i32 + 1))
    }

    fn links_of(&self, vertex: usize) -> impl Iterator<Item = usize> + use<'a> {
        let (links, listed) = (self.links, |link: u32| (link != NONE).then_some(link as usize));
        successors(listed(self.first[vertex].load()), move |&link| listed(links[link][NEXT].load()))
    }

    fn find(&self, motion: &Motion) -> Option<Vertex> {
        let (mut placer, mut hash, mut best, mut least) = (Placer::new(motion), 0u64, None, f64::MAX);
        for (pixel, point) in (0..).zip(self.support) {
            hash = hash.wrapping_add(self.place(&mut placer, point).fingerprint(pixel));
        }
        for (vertex, facts) in (0..).zip(self.facts).filter(|(_, facts)| facts[3].load() == hash) {
            let (mut own, turns) =
                (Placer::new(&Motion::load(facts)), (motion.theta - f64::from_le_bytes(facts[4])) / TAU);
            let age = turns - libm::floor(turns);
            if age < least
                && self
                    .support
                    .iter()
                    .all(|point| self.place(&mut own, point) == self.place(&mut placer, point))
            {
                (best, least) = (Some(Vertex(vertex)), age);
            }
        }
        best
    }

    /// Searches breadth first from `to`. If that reaches `from`, gives each vertex's next on the way.
    fn search<'s>(
        &self,
        from: Vertex,
        to: Vertex,
        accept: &mut dyn FnMut(Vertex) -> bool,
        scratch: &'s mut [u8],
    ) -> Result<Option<&'s [Word]>> {
        self.check(from).and(self.check(to))?;
        let parts = Parts([4 * self.first.len() as u64; 2]);
        parts.check_scratch(scratch)?;
        let [onward, queue] = parts.split_mut(scratch).map(words_mut);
        onward.fill(NONE.to_le_bytes());
        onward[to.0 as usize].store(to.0);
        queue[0].store(to.0);
        let (mut done, mut queued) = (0, 1);
        while done < queued {
            let vertex = queue[done].load();
            done += 1;
            if !accept(Vertex(vertex)) {
                continue;
            } else if vertex == from.0 {
                return Ok(Some(onward));
            }
            for other in self.links_of(vertex as usize).map(|link| self.links[link][OTHER]) {
                if onward[other.load() as usize].load() == NONE {
                    onward[other.load() as usize].store(vertex);
                    queue[queued] = other;
                    queued += 1;
                }
            }
        }
        Ok(None)
    }
}
