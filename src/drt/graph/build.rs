//! Fills a graph: its vertices from a cursor, and then its edges.

use super::{Facts, Link, NONE, Shape};
use crate::Result;
use crate::drt::edges::Stream;
use crate::drt::walk::Walk;
use crate::drt::{DrtSpec, Id, Point, Surface};
use crate::storage::{Le, Word, records_mut, words_mut};

/// The slot of an id: its two faces, which are fewer than the vertices and curves, and its vertex.
fn slot(table: &mut [[Word; 3]], Id([x, y]): Id) -> &mut Word {
    let faces = Point::new(x as i32, y as i32);
    let mut at = (((faces.fingerprint(0) >> 32) * table.len() as u64) >> 32) as usize;
    while table[at][2].load() != NONE && table[at][..2] != faces.words() {
        at = if at + 1 == table.len() { 0 } else { at + 1 };
    }
    let [x, y, vertex] = &mut table[at];
    [*x, *y] = faces.words();
    vertex
}

pub(super) fn build(spec: &DrtSpec<'_>, buffer: &mut [u8], scratch: &mut [u8]) -> Result<Shape> {
    let shape = Shape::new(spec, spec.count_in(scratch)?.space)?;
    shape.parts().check_buffer(buffer)?;
    shape.scratch_parts(spec).check_scratch(scratch)?;
    let [support, facts, first, links] = shape.parts().split_mut(buffer);
    let [sweep, table] = shape.scratch_parts(spec).split_mut(scratch);
    records_mut(support).iter_mut().zip(spec.support.iter()).for_each(|(slot, point)| *slot = point.words());
    table.fill(0xff);
    first.fill(0xff);
    add_vertices(spec, sweep, records_mut(table), facts.as_chunks_mut().0.as_chunks_mut().0)?;
    add_edges(spec, sweep, records_mut(table), words_mut(first), records_mut(links));
    Ok(shape)
}

#[inline(never)]
fn add_vertices(
    spec: &DrtSpec<'_>,
    sweep: &mut [u8],
    table: &mut [[Word; 3]],
    facts: &mut [Facts],
) -> Result<()> {
    let mut walk = Walk::new(spec, sweep);
    for (vertex, facts) in (0..).zip(facts) {
        walk.advance(sweep);
        slot(table, walk.id(sweep)?).store(vertex);
        let shares =
            (0..).zip(walk.records(sweep)?.0).map(|(pixel, point)| Point::load(point).fingerprint(pixel));
        walk.motion(sweep)?.store(facts);
        facts[3].store(shares.fold(0, u64::wrapping_add));
        facts[4] = walk.front.now.angle.radians().to_le_bytes();
    }
    Ok(())
}

#[inline(never)]
fn add_edges(
    spec: &DrtSpec<'_>,
    sweep: &mut [u8],
    table: &mut [[Word; 3]],
    first: &mut [Word],
    links: &mut [Link],
) {
    let mut stream = Stream::new(spec, sweep);
    for (index, edge) in core::iter::from_fn(|| stream.next(sweep)).enumerate() {
        let ends = [*slot(table, edge.from), *slot(table, edge.to)];
        let Surface { p, q, k, axis } = edge.surface;
        for (end, label) in [p << 16 | q & 0xffff, k << 1 | axis as i32].into_iter().enumerate() {
            let (link, first) = (2 * index + end, &mut first[ends[end].load() as usize]);
            links[link] = [ends[1 - end], *first, label.to_le_bytes()];
            first.store(link as u32);
        }
    }
}
