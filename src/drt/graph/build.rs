//! Fills a graph: its vertices from a cursor, and then its edges.

use bytemuck::must_cast;

use super::{FIRST, Facts, HASH, Link, NONE, SINCE, Shape, Slot, placer, sizes};
use crate::Result;
use crate::drt::angle::Wave;
use crate::drt::layout::take;
use crate::drt::{Cursor, DrtSpec, Edges, Id, Point, Surface};
use crate::storage::{Le, Word, check_buffer, check_scratch, records_mut};

struct Builder<'a> {
    shape: Shape,
    support: &'a mut [[Word; 2]],
    facts: &'a mut [Facts],
    links: &'a mut [Link],
    table: &'a mut [Slot],
}

/// The spec asks for ids.
pub(super) fn build(spec: &DrtSpec<'_>, mut buffer: &mut [u8], mut scratch: &mut [u8]) -> Result<Shape> {
    borrow!(let counts = spec.count_in(scratch));
    let [needed, scratch_size] = sizes(spec, &counts.space)?;
    check_buffer(needed, buffer)?;
    check_scratch(scratch_size, scratch)?;
    let shape = Shape::new(spec, &counts.space);
    let table = take(&mut scratch, 2 * size_of::<Slot>() * shape.vertices);
    table.fill(0xff);
    let mut builder = Builder {
        shape,
        support: records_mut(take(&mut buffer, 8 * shape.pixels)),
        facts: records_mut(take(&mut buffer, size_of::<Facts>() * shape.vertices)),
        links: records_mut(buffer),
        table: records_mut(table),
    };
    for (pixel, slot) in builder.support.iter_mut().enumerate() {
        *slot = spec.support.point(pixel as u32).words();
    }
    builder.add_vertices(spec, scratch)?;
    builder.add_edges(spec, scratch)?;
    Ok(builder.shape)
}

impl Builder<'_> {
    /// The vertex of an id, which is `new` if it had none. Faces are fewer than the vertices and curves.
    #[inline(never)]
    fn vertex(&mut self, Id([x, y]): &Id, new: u32) -> u32 {
        let faces = Point::new(*x as i32, *y as i32);
        let mut at = (((faces.fingerprint(0) >> 32) * self.table.len() as u64) >> 32) as usize;
        loop {
            let [x, y, vertex] = &mut self.table[at];
            if vertex.load() == NONE {
                [*x, *y] = faces.words();
                vertex.store(new);
            }
            if Point::load(&[*x, *y]) == faces {
                return vertex.load();
            }
            at = if at + 1 == self.table.len() { 0 } else { at + 1 };
        }
    }

    #[inline(never)]
    fn add_vertices(&mut self, spec: &DrtSpec<'_>, sweep: &mut [u8]) -> Result<()> {
        let mut cursor = Cursor::unstarted(sweep);
        cursor.start(spec)?;
        for vertex in 0..self.facts.len() {
            cursor.advance();
            self.vertex(&cursor.id()?, vertex as u32);
            let (facts, &Wave { p, q, k }) = (&mut self.facts[vertex], cursor.since());
            [facts[SINCE], facts[SINCE + 1], facts[SINCE + 2]] = must_cast([p, q, k]);
            borrow!(let motion = cursor.motion());
            motion.store(facts);
            let hash = self.shape.hash(&placer(facts), self.support);
            facts[HASH].store(hash);
            facts[FIRST].store(NONE);
        }
        Ok(())
    }

    #[inline(never)]
    fn add_edges(&mut self, spec: &DrtSpec<'_>, sweep: &mut [u8]) -> Result<()> {
        let mut edges = Edges::unstarted(sweep);
        edges.start(spec)?;
        let mut link = 0;
        while let Some(edge) = &edges.next() {
            let Surface { p, q, k, axis } = edge.surface;
            let (from, to) = (self.vertex(&edge.from, NONE), self.vertex(&edge.to, NONE));
            self.add_link(link, [from, to], p << 16 | q & 0xffff);
            self.add_link(link + 1, [to, from], k << 1 | axis as i32);
            link += 2;
        }
        Ok(())
    }

    fn add_link(&mut self, link: usize, [own, other]: [u32; 2], label: i32) {
        let first = &mut self.facts[own as usize][FIRST];
        self.links[link] = [other.to_le_bytes(), *first, label.to_le_bytes()];
        first.store(link as u32);
    }
}
