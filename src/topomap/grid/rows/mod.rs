//! Stacked rows: four bits for each pointel on a boundary, and nothing for the others.
//!
//! The strings run through all rows, and a fourth holds the top linels. The k-th bottom linel is the
//! k-th top linel, so a step up or down is a rank in one string and a select in the other.
//!
//! The paper stores no x. Here each *corner*, a pointel with a bottom and a right linel, has its x
//! stored; going left and up leads to one from anywhere. So that the way is short, every 16th row
//! also stores the x of all its bottom linels.

mod code;
mod index;
mod write;

use core::ops::Range;

pub(crate) use code::RowsCode;
pub use index::RowsCapacity;
pub(in crate::topomap) use write::copy;

use super::{Grid, Plan};
use crate::storage::{Le, Parts, Word, bits, records, words};
use crate::topomap::spec::Frame;
use crate::topomap::{Pointel, Side};

/// Rows from one checkpoint to the next.
const GROUP: u32 = 16;
/// Pointels from one stored rank to the next.
const RANK_BLOCK: usize = 256;

/// The marks that have a rank: corners, and bottom linels.
const CORNERS: usize = 0;
const BOTTOMS: usize = 1;

pub(in crate::topomap) const fn plan(frame: Frame, pointels: u32, code: RowsCode) -> Plan {
    let line = 64 * (pointels as usize / 64 + 1);
    Plan::new(frame, line, 3 * line as isize, Some(code))
}

/// The four strings, the hints, the ranks, the start of each row, the checkpoint positions before
/// each group of rows, and the positions.
const fn parts(frame: &Frame, blocks: u32, positions: u32) -> Parts<6> {
    let (blocks, rows, position_bits) =
        (blocks as u64, frame.height as u64, positions as u64 * frame.x_bits() as u64);
    Parts([
        32 * blocks,
        8 * blocks,
        8 * blocks.div_ceil(4),
        4 * (rows + 2),
        4 * (rows / GROUP as u64 + 2),
        position_bits.div_ceil(8),
    ])
}

pub(in crate::topomap) const fn size(frame: Frame, capacity: RowsCapacity) -> u64 {
    parts(&frame, capacity.pointels / 64 + 1, capacity.positions).total()
}

/// The parts of a grid that is in use; the positions are all that follows them.
fn fixed_parts(plan: &Plan) -> Parts<6> {
    parts(&plan.frame, (plan.line() / 64) as u32, 0)
}

pub(in crate::topomap) struct Rows<'a> {
    grid: &'a Grid<'a>,
    ranks: &'a [[Word; 2]],
    starts: &'a [Word],
    checkpoints: &'a [Word],
    positions: &'a [u8],
}

impl<'a> Rows<'a> {
    pub fn new(grid: &'a Grid<'a>) -> Self {
        let ([_, _, ranks, starts, checkpoints, _], positions) =
            fixed_parts(&grid.plan).split_with_rest(grid.bytes);
        Self {
            grid,
            ranks: records(ranks),
            starts: words(starts),
            checkpoints: words(checkpoints),
            positions,
        }
    }

    pub fn row(&self, y: u32) -> Range<usize> {
        self.starts[y as usize].load() as usize..self.starts[y as usize + 1].load() as usize
    }

    /// What the grid holds, which is the least capacity for it.
    pub fn used(&self) -> RowsCapacity {
        let pointels = self.row(self.grid.plan.frame.height).end;
        let positions =
            self.rank(CORNERS, pointels) + self.checkpoints[self.checkpoints.len() - 1].load() as usize;
        RowsCapacity { pointels: pointels as u32, positions: positions as u32 }
    }

    fn position(&self, index: usize) -> u32 {
        bits::field(self.positions, index, self.grid.plan.frame.x_bits())
    }

    /// Where the positions of the corners of row `y` would start if no corner came before.
    /// Each group of rows has its checkpoint's positions first, then those of its corners.
    fn corner_base(&self, y: u32) -> usize {
        self.checkpoints[(y / GROUP) as usize + 1].load() as usize
    }

    fn is_corner(&self, at: usize) -> bool {
        self.grid.has(at, Side::Bottom) && self.grid.has(at, Side::Right)
    }

    /// The x of an address in row `y`.
    pub fn column(&self, mut at: usize, mut y: u32) -> u32 {
        let mut passed = 0u32;
        let index = loop {
            if self.is_corner(at) {
                break self.corner_base(y) + self.rank(CORNERS, at);
            }
            if y.is_multiple_of(GROUP) && self.grid.has(at, Side::Bottom) {
                let first = self.row(y).start;
                let base = self.checkpoints[(y / GROUP) as usize].load() as usize + self.rank(CORNERS, first);
                break base + self.rank(BOTTOMS, at) - self.rank(BOTTOMS, first);
            }
            match bits::ones_before(self.grid.strings(0)[1], at) {
                0 => {
                    (at, y) = (index::vertical_step(self.grid.bytes, self.grid.plan.line(), at, true), y - 1)
                }
                linels => (at, passed) = (at - linels, passed.wrapping_add(linels as u32)),
            }
        };
        self.position(index).wrapping_add(passed)
    }

    pub fn floor(&self, pointel: Pointel) -> Option<usize> {
        let row = self.row(pointel.y);
        let after = bits::partition_point(row.clone(), |at| self.column(at, pointel.y) <= pointel.x);
        (after > row.start).then(|| after - 1)
    }

    pub fn find_corner(&self, corner: Pointel) -> Option<usize> {
        let (row, base) = (self.row(corner.y), self.corner_base(corner.y));
        let corners = self.rank(CORNERS, row.start)..self.rank(CORNERS, row.end);
        let rank = bits::partition_point(corners.clone(), |rank| self.position(base + rank) < corner.x);
        (rank < corners.end && self.position(base + rank) == corner.x).then(|| self.select_corner(rank, row))
    }

    pub fn read_row(&self, y: u32, up: &[u8], down: &mut [u8], right: &mut [u8]) {
        down.fill(0);
        right.fill(0);
        let (row, mut tops, mut x) = (self.row(y), bits::Ones::new(up), 0);
        let mut corner = self.corner_base(y) + self.rank(CORNERS, row.start);
        for at in row {
            x = match self.grid.has(at, Side::Top).then(|| tops.next()).flatten() {
                Some(x) => x,
                None if self.is_corner(at) => self.position(corner) as usize,
                None => x + 1,
            };
            corner += usize::from(self.is_corner(at));
            bits::set(down, x, self.grid.has(at, Side::Bottom));
            bits::set(right, x, self.grid.has(at, Side::Right));
        }
    }
}
