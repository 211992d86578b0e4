//! The explicit graph, and shortest paths in it.

mod build;

use core::f64::consts::TAU;

use bytemuck::must_cast;

use super::angle::Wave;
use super::numbers::fixed;
use super::rotation::Placer;
use super::{Axis, Domain, DrtSpec, GraphSize, Motion, Point, Surface};
use crate::storage::{Le, Word, check_scratch, records, records_mut};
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
    /// The least and the greatest coordinate of a mapping.
    limits: [i32; 2],
    pixels: usize,
    vertices: usize,
    edges: usize,
}

const NONE: u32 = u32::MAX;

// A vertex has its motion, the wave that rises where it starts, the hash of its mapping, and its
// first link.
type Facts = [Word; 11];
const SINCE: usize = 6;
const HASH: usize = 9;
const FIRST: usize = 10;

// An edge has a link for each end. A link holds the vertex at the other end, the next link of its own
// vertex, and half of the label: p and q in an edge's first, k and the axis in its second.
type Link = [Word; 3];
const OTHER: usize = 0;
const NEXT: usize = 1;
const LABEL: usize = 2;

/// A slot of the hash table from ids to vertices: two faces, and the vertex. A vertex has two slots.
type Slot = [Word; 3];

impl Shape {
    /// The counts have passed `sizes`.
    fn new(spec: &DrtSpec<'_>, size: &GraphSize) -> Self {
        let limits = match spec.domain {
            Domain::Complete => [i32::MIN, i32::MAX],
            Domain::Paper(n) => [0, n as i32 + 1],
        };
        let pixels = spec.support.pixel_count() as usize;
        Self { limits, pixels, vertices: size.vertices as usize, edges: size.edges as usize }
    }

    /// The bytes hold the support, the vertices and the links.
    #[inline(never)]
    fn view<'a>(&'a self, bytes: &'a [u8]) -> View<'a> {
        let (support, rest) = bytes.split_at(8 * self.pixels);
        let (facts, links) = rest.split_at(size_of::<Facts>() * self.vertices);
        View {
            shape: self,
            support: records(support),
            facts: records(facts),
            links: &records(links)[..2 * self.edges],
        }
    }

    /// Where a pixel lands.
    #[cfg_attr(target_os = "none", inline(never))]
    fn place(&self, placer: &Placer, point: &[Word; 2]) -> Point {
        let (Point { x, y }, [least, greatest]) = (placer.place(Point::load(point)), self.limits);
        Point::new(x.max(least).min(greatest), y.max(least).min(greatest))
    }

    #[inline(never)]
    fn hash(&self, placer: &Placer, support: &[[Word; 2]]) -> u32 {
        let mut hash = 0u32;
        for (pixel, point) in support.iter().enumerate() {
            hash = hash.wrapping_add((self.place(placer, point).fingerprint(pixel as u32) >> 32) as u32);
        }
        hash
    }
}

/// The bytes of a graph, and of the scratch that builds it.
#[inline(never)]
pub(crate) const fn sizes(spec: &DrtSpec<'_>, size: &GraphSize) -> Result<[usize; 2]> {
    if size.vertices | size.edges >= 1 << 30 {
        return Err(Error::TooLarge);
    }
    let (vertices, edges) = (size.vertices as u32 as u64, size.edges as u32 as u64);
    let support = 8 * spec.support.pixel_count();
    let graph = support as u64 + size_of::<Facts>() as u64 * vertices + 2 * size_of::<Link>() as u64 * edges;
    let scratch = spec.with_ids().size() as u64 + 2 * size_of::<Slot>() as u64 * vertices;
    if graph | scratch > isize::MAX as u64 {
        Err(Error::TooLarge)
    } else {
        Ok([graph as usize, scratch as usize])
    }
}

impl Graph<()> {
    /// The bytes that a graph takes, given the `space` of its spec's [`Counts`](super::Counts). It must
    /// have fewer than 2³⁰ vertices and edges.
    pub const fn size(spec: &DrtSpec<'_>, size: GraphSize) -> Result<usize> {
        match sizes(spec, &size) {
            Ok([size, _]) => Ok(size),
            Err(error) => Err(error),
        }
    }

    /// The bytes that building it takes besides. They are also enough for finding paths.
    pub const fn scratch_size(spec: &DrtSpec<'_>, size: GraphSize) -> Result<usize> {
        match sizes(spec, &size) {
            Ok([_, size]) => Ok(size),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl Graph<alloc::vec::Vec<u8>> {
    /// Builds the graph on the heap. [`DrtSpec::count`] and [`Graph::size`] tell whether it fits.
    pub fn new(spec: &DrtSpec<'_>) -> Result<Self> {
        let ([size, scratch], allocate) = (sizes(spec, &spec.count()?.space)?, crate::storage::allocate);
        Self::new_in(spec, allocate(size)?, &mut allocate(scratch)?)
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
        self.shape.vertices as u32
    }

    /// The number of edges.
    pub fn edge_count(&self) -> u32 {
        self.shape.edges as u32
    }

    /// A motion strictly inside a vertex's DRT.
    pub fn motion(&self, vertex: Vertex) -> Result<Motion> {
        Ok(Motion::load(self.view().facts(vertex)?))
    }

    /// Where each pixel of the support lands, clamped in the paper's family.
    pub fn mapping(&self, vertex: Vertex) -> Result<impl ExactSizeIterator<Item = Point> + '_> {
        let view = self.view();
        let placer = placer(view.facts(vertex)?);
        Ok(view.support.iter().map(move |point| self.shape.place(&placer, point)))
    }

    /// The vertices next to one, each with the surface between.
    pub fn neighbours(&self, vertex: Vertex) -> Result<impl Iterator<Item = (Vertex, Surface)> + '_> {
        let view = self.view();
        let (mut next, links) = (view.facts(vertex)?[FIRST].load() as usize, view.links.as_chunks::<2>().0);
        Ok(core::iter::from_fn(move || {
            let edge = links.get(next / 2)?;
            let (link, pixel, level) =
                (&edge[next & 1], edge[0][LABEL].load() as i32, edge[1][LABEL].load() as i32);
            let (p, q, axis) =
                (pixel >> 16, (pixel as i16).into(), if level & 1 == 0 { Axis::X } else { Axis::Y });
            next = link[NEXT].load() as usize;
            Some((Vertex(link[OTHER].load()), Surface { p, q, k: level >> 1, axis }))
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
        let view = self.view();
        view.facts(from)?;
        view.facts(to)?;
        check_scratch(8 * view.facts.len(), scratch)?;
        let visits = &mut records_mut(scratch)[..view.facts.len()];
        let mut next = if view.search(from, to, &mut accept, visits) { from.0 } else { NONE };
        let visits = &*visits;
        Ok((next != NONE).then_some(core::iter::from_fn(move || {
            let at = next;
            next = if at == to.0 { NONE } else { visits.get(at as usize)?[ONWARD].load() };
            Some(Vertex(at))
        })))
    }

    /// As [`shortest_path_in`](Self::shortest_path_in), on the heap.
    #[cfg(feature = "alloc")]
    pub fn shortest_path(
        &self,
        from: Vertex,
        to: Vertex,
        accept: impl FnMut(Vertex) -> bool,
    ) -> Result<Option<alloc::vec::Vec<Vertex>>> {
        let mut scratch = crate::storage::allocate(8 * self.shape.vertices)?;
        Ok(self.shortest_path_in(from, to, accept, &mut scratch)?.map(Iterator::collect))
    }
}

#[inline(never)]
fn placer(facts: &Facts) -> Placer {
    Placer::new(&Motion::load(facts))
}

// A search has two words for each vertex: the next on its way, and one place in the queue.
const ONWARD: usize = 0;
const QUEUE: usize = 1;

struct View<'a> {
    shape: &'a Shape,
    support: &'a [[Word; 2]],
    facts: &'a [Facts],
    links: &'a [Link],
}

impl<'a> View<'a> {
    #[inline(always)]
    fn facts(&self, Vertex(vertex): Vertex) -> Result<&'a Facts> {
        self.facts.get(vertex as usize).ok_or(Error::NoSuchVertex { vertex, count: self.facts.len() as u32 })
    }

    fn find(&self, motion: &Motion) -> Option<Vertex> {
        let (wanted, mut best, mut least) = (Placer::new(motion), None, u64::MAX);
        let hash = self.shape.hash(&wanted, self.support);
        for (vertex, facts) in self.facts.iter().enumerate() {
            if facts[HASH].load() != hash {
                continue;
            }
            let [p, q, k] = must_cast([facts[SINCE], facts[SINCE + 1], facts[SINCE + 2]]);
            // The shift drops whole turns.
            let age = (fixed((motion.theta - Wave::new(p, q, k).radians()) / TAU, 46) as u64) << 18;
            if age < least && self.agree(&placer(facts), &wanted) {
                (best, least) = (Some(Vertex(vertex as u32)), age);
            }
        }
        best
    }

    #[inline(never)]
    fn agree(&self, one: &Placer, other: &Placer) -> bool {
        self.support.iter().all(|point| self.shape.place(one, point) == self.shape.place(other, point))
    }

    /// Searches breadth first from `to`, and says whether that reaches `from`.
    fn search(
        &self,
        from: Vertex,
        to: Vertex,
        accept: &mut dyn FnMut(Vertex) -> bool,
        visits: &mut [[Word; 2]],
    ) -> bool {
        visits.as_flattened_mut().as_flattened_mut().fill(0xff);
        visits[to.0 as usize][ONWARD].store(to.0);
        visits[0][QUEUE].store(to.0);
        let (mut done, mut queued) = (0, 1);
        while done < queued {
            let vertex = visits[done][QUEUE].load();
            done += 1;
            if !accept(Vertex(vertex)) {
                continue;
            } else if vertex == from.0 {
                return true;
            }
            let mut next = self.facts[vertex as usize][FIRST].load();
            while let Some(link) = self.links.get(next as usize) {
                let onward = &mut visits[link[OTHER].load() as usize][ONWARD];
                if onward.load() == NONE {
                    onward.store(vertex);
                    visits[queued][QUEUE] = link[OTHER];
                    queued += 1;
                }
                next = link[NEXT].load();
            }
        }
        false
    }
}
