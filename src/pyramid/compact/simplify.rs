//! Merge-and-simplify: marks what goes from a level, then copies only what stays.

use super::layout::{NO_DART, POINTEL, Vertex};
use super::level::CompactLevel;
use crate::map::grid::{DOWN, LEFT, RIGHT, UP, turn};
use crate::storage::{Le, Word};

/// A byte for each vertex of the level below. Its low half has the sides whose edges remain. Its high
/// half comes to hold how many vertices stay before it, among its group of 16.
pub(super) struct Marks<'a> {
    sides: &'a mut [u8],
    /// How many vertices stay before each group.
    ranks: &'a mut [Word],
}

/// The sizes of the next level.
pub(super) struct Census {
    pub vertices: u32,
    pub darts: u32,
    pub unsimplified: u32,
    /// The vertex that stays though it has two darts, when the frame is all that is left.
    lone: Option<u32>,
}

#[inline(always)]
fn degree(sides: u8) -> u32 {
    // Not `count_ones`, which is a dozen instructions on most targets.
    [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4u8][usize::from(sides & 15)].into()
}

impl<'a> Marks<'a> {
    pub fn new(below: &CompactLevel<'_>, sides: &'a mut [u8], ranks: &'a mut [Word]) -> Self {
        let (sides, row) =
            (&mut sides[..below.entry.vertices as usize], below.layout.grid.width as usize + 1);
        if below.level > 0 {
            (0..).zip(&mut *sides).for_each(|(vertex, sides)| *sides = below.sides(vertex));
        } else {
            let last = sides.len() - row;
            sides.fill(15);
            sides[..row].fill(15 - (1 << UP));
            sides[last..].fill(15 - (1 << DOWN));
            for start in (0..=last).step_by(row) {
                sides[start] -= 1 << LEFT;
                sides[start + row - 1] -= 1 << RIGHT;
            }
        }
        Self { sides, ranks }
    }

    #[inline(always)]
    pub fn has(&self, dart: u32) -> bool {
        self.sides[dart as usize / 4] >> (dart % 4) & 1 != 0
    }

    #[inline(always)]
    pub fn remove(&mut self, dart: u32, twin: u32) {
        self.sides[dart as usize / 4] &= !(1 << (dart % 4));
        self.sides[twin as usize / 4] &= !(1 << (twin % 4));
    }

    /// In the base, removes the linel on the left of the pixel at `pointel`, or the one above it, or both.
    #[inline(always)]
    pub fn open_pixel(&mut self, pointel: u32, row: u32, left: bool, up: bool) {
        let (sides, left, up) =
            (&mut self.sides[pointel as usize..=(pointel + row) as usize], u8::from(left), u8::from(up));
        sides[0] &= !(left << DOWN | up << RIGHT);
        sides[1] &= !(up << LEFT);
        sides[row as usize] &= !(left << UP);
    }

    /// Removes the dangling edges, and those that this leaves dangling.
    #[inline(never)]
    pub fn prune(&mut self, below: &CompactLevel<'_>) {
        for start in 0..self.sides.len() {
            let (mut vertex, mut sides) = (start, self.sides[start]);
            while degree(sides) == 1 {
                let twin = below.twin(4 * vertex as u32 + sides.trailing_zeros());
                self.sides[vertex] = 0;
                vertex = twin as usize / 4;
                sides = self.sides[vertex] & !(1 << (twin % 4));
                self.sides[vertex] = sides;
            }
        }
    }

    /// Numbers the vertices that stay. The level is connected, so unless it is a single cycle, they
    /// are those with more than two darts.
    #[inline(never)]
    pub fn count(&mut self) -> Census {
        let (mut vertices, mut darts, mut unsimplified) = (0, 0, 0);
        for (group, rank) in self.sides.chunks_mut(16).zip(&mut *self.ranks) {
            rank.store(vertices);
            let mut within = 0;
            for sides in group {
                let (degree, stays) = (degree(*sides), degree(*sides) > 2);
                *sides |= within << 4;
                within += u8::from(stays);
                darts += degree * u32::from(stays);
                unsimplified += degree;
            }
            vertices += u32::from(within);
        }
        let lone =
            (vertices == 0).then(|| self.sides.iter().position(|&sides| sides != 0).unwrap_or(0) as u32);
        Census { vertices: vertices.max(1), darts: darts.max(2), unsimplified, lone }
    }

    /// Writes the vertices that stay, and pairs their darts along the paths between them.
    #[inline(never)]
    pub fn copy(&self, below: &CompactLevel<'_>, census: &Census, out: &mut [Vertex]) {
        out.as_flattened_mut().as_flattened_mut().fill(0xff);
        let stays = |vertex: u32, sides: u8| degree(sides) > 2 || census.lone == Some(vertex);
        let staying = (0..).zip(&*self.sides).filter(|&(vertex, &sides)| stays(vertex, sides));
        for (new, (vertex, &sides)) in staying.enumerate() {
            out[new][POINTEL].store(below.grid_pointel(vertex));
            // Sides that an earlier vertex has reached are done.
            let open = (0..4).fold(0, |open, side| open | u8::from(out[new][side].load() == NO_DART) << side);
            let mut rest = sides & open;
            while rest != 0 {
                let side = rest.trailing_zeros();
                rest &= rest - 1;
                let mut back = below.twin(4 * vertex + side);
                let mut there = self.sides[back as usize / 4];
                while !stays(back / 4, there) {
                    back = below.twin(turn(back, there));
                    there = self.sides[back as usize / 4];
                }
                let far = self.ranks[back as usize / 64].load() + u32::from(there >> 4);
                out[new][side as usize].store(4 * far + back % 4);
                out[far as usize][back as usize % 4].store(4 * new as u32 + side);
            }
        }
    }
}
