//! The explicit graph.

use core::ffi::c_void;

use super::exact::ipx_drt_surface;
use super::motion::{ipx_motion, put_motion, read_motion};
use super::spec::{ipx_drt_point, ipx_drt_spec, ipx_drt_tally, points, read_spec};
use super::{apart_from, borrow, lent, span};
use crate::drt::{Graph, GraphSize, Vertex, graph_sizes};
use crate::ffi::handle::{self, Handle, Place, with_handle};
use crate::ffi::list;
use crate::ffi::{args, status::*};

/// The DRT graph of a spec. It lives in its buffer. Vertices count from 0 in the order of a cursor.
pub struct ipx_drt_graph(Graph<&'static mut [u8]>);

impl Handle for ipx_drt_graph {
    const KIND: handle::Kind = handle::Kind::DrtGraph;
}

/// A vertex next to another, and the surface between them.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_drt_link {
    pub vertex: u32,
    pub surface: ipx_drt_surface,
}

/// Gives 0 to keep a path away from a vertex. It may query the graph.
pub type ipx_drt_accept = Option<unsafe extern "C" fn(context: *mut c_void, vertex: u32) -> u32>;

/// What ipx_drt_graph_find gives when no vertex has the mapping.
pub const IPX_DRT_NO_VERTEX: u32 = 0xffff_ffff;

/// Gives the first or the second of `graph_sizes`.
#[inline(never)]
unsafe fn put_size(
    spec: *const ipx_drt_spec,
    space: *const ipx_drt_tally,
    size: *mut usize,
    which: usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        borrow!(let spec = read_spec(spec));
        let ipx_drt_tally { vertices, edges } = *args::input(space)?;
        args::put(size, with_handle(graph_sizes(spec, &GraphSize { vertices, edges })?[which])?)
    })
}

/// Gives the bytes of a graph's buffer, from the `space` that ipx_drt_count gave.
/// IPX_DRT_GRAPH_SIZE gives the same at compile time.
///
/// Errors: those of an ipx_drt_spec; TOO_LARGE from 2^30 vertices or edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_size(
    spec: *const ipx_drt_spec,
    space: *const ipx_drt_tally,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { put_size(spec, space, size, 0) }
}

/// Gives the scratch that builds a graph. See IPX_DRT_GRAPH_SCRATCH_SIZE and ipx_drt_graph_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_scratch_size(
    spec: *const ipx_drt_spec,
    space: *const ipx_drt_tally,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { put_size(spec, space, size, 1) }
}

/// Builds the graph of a spec in `buffer`. The scratch is free again on return.
///
/// Errors: those of ipx_drt_graph_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL, TOO_THIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_init(
    spec: *const ipx_drt_spec,
    buffer: *mut c_void,
    buffer_size: usize,
    scratch: *mut c_void,
    scratch_size: usize,
    graph: *mut *mut ipx_drt_graph,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let out = handle::result(graph)?;
        borrow!(let spec = read_spec(spec));
        let in_use = [points(&spec.support), span(graph, 1), (buffer.cast_const(), buffer_size)];
        apart_from(in_use[2], &in_use[..2])?;
        let scratch = lent(scratch, scratch_size, &in_use)?;
        let (place, bytes) = Place::split(buffer, buffer_size, IPX_ERROR_BUFFER_TOO_SMALL)?;
        place.fill(ipx_drt_graph(Graph::new_in(spec, bytes, scratch)?), out)
    })
}

/// Gives a motion strictly inside a vertex's DRT.
///
/// Errors: NO_SUCH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_get_motion(
    graph: *const ipx_drt_graph,
    vertex: u32,
    motion: *mut ipx_motion,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { put_motion(motion, &handle::get(graph)?.0.motion(Vertex(vertex))) })
}

/// Lists where each pixel of the support lands in a vertex's DRT.
///
/// Errors: NO_SUCH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_list_mapping(
    graph: *const ipx_drt_graph,
    vertex: u32,
    out: *mut ipx_drt_point,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        borrow!(let mapping = handle::apart(graph, span(out, capacity))?.0.mapping(Vertex(vertex)));
        list::list(mapping.map(Into::into), out, capacity, count)
    })
}

/// Lists the vertices next to one.
///
/// Errors: NO_SUCH_VERTEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_list_neighbours(
    graph: *const ipx_drt_graph,
    vertex: u32,
    out: *mut ipx_drt_link,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let links = handle::apart(graph, span(out, capacity))?.0.neighbours(Vertex(vertex))?;
        let links = links.map(|(Vertex(vertex), surface)| ipx_drt_link { vertex, surface: surface.into() });
        list::list(links, out, capacity, count)
    })
}

/// Gives the vertex with the mapping of `motion`, or IPX_DRT_NO_VERTEX. Of several, it is the last to
/// start before the motion's angle.
///
/// Errors: MOTION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_find(
    graph: *const ipx_drt_graph,
    motion: *const ipx_motion,
    vertex: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let found = handle::get(graph)?.0.find(read_motion(motion)?)?;
        args::put(vertex, found.map_or(IPX_DRT_NO_VERTEX, |found| found.0))
    })
}

/// Lists a path of fewest edges, both ends included, whose vertices all pass `accept`. The list is
/// empty if there is none. A null `accept` passes all. The scratch takes IPX_DRT_PATH_SCRATCH_SIZE
/// bytes; the one that built the graph is enough.
///
/// Errors: NO_SUCH_VERTEX, SCRATCH_TOO_SMALL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_drt_graph_list_path(
    graph: *const ipx_drt_graph,
    from: u32,
    to: u32,
    accept: ipx_drt_accept,
    context: *mut c_void,
    scratch: *mut c_void,
    scratch_size: usize,
    out: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let in_use = [handle::span(graph)?, span(out, capacity)];
        args::disjoint(&in_use)?;
        let scratch = lent(scratch, scratch_size, &in_use)?;
        let passes = |Vertex(vertex)| accept.is_none_or(|accept| accept(context, vertex) != 0);
        let mut path = handle::get(graph)?.0.shortest_path_in(Vertex(from), Vertex(to), passes, scratch)?;
        list::list(core::iter::from_fn(|| Some(path.as_mut()?.next()?.0)), out, capacity, count)
    })
}
