//! Rank and select over stacked rows, and the check that a stored index is the right one.

use core::ops::Range;

use super::{BOTTOMS, CORNERS, GROUP, RANK_BLOCK, Rows, fixed_parts};
use crate::storage::{Le, bits, select, words};
use crate::topomap::Side;
use crate::topomap::grid::Plan;

/// How much a map in stacked rows can hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RowsCapacity {
    /// Pointels on a boundary: a little fewer than the linels.
    pub pointels: u32,
    /// Stored x positions: typically a fifth of the pointels, and never more than twice as many.
    pub positions: u32,
}

/// The address above or below. Each block of 64 pointels has two hints: where the linels below and
/// above it start. So the rank is one popcount, and the select starts next to its answer.
#[inline]
pub fn vertical_step(bytes: &[u8], line: usize, at: usize, up: bool) -> usize {
    let (blocks, strings) = (line / 64, bytes.as_chunks::<8>().0);
    let (from, to) = if up { (3 * blocks, 0) } else { (0, 3 * blocks) };
    let hint = words(&strings[4 * blocks + at / 64])[usize::from(up)].load() as usize;
    select::counterpart(
        strings[from + at / 64].load() & !(u64::MAX << (at % 64)),
        &strings[to..to + blocks],
        hint,
    )
}

fn marks(strings: &[[u8; 8]], blocks: usize, kind: usize, block: usize) -> u64 {
    strings[block].load() & if kind == CORNERS { strings[blocks + block].load() } else { u64::MAX }
}

/// Calls `word` with the place and the value of each word of the hints and the ranks.
pub(super) fn derive(plan: &Plan, strings: &[u8], word: &mut dyn FnMut(usize, u32)) {
    let (blocks, strings) = (plan.line() / 64, strings.as_chunks::<8>().0);
    for (up, (from, to)) in [(0, 3 * blocks), (3 * blocks, 0)].into_iter().enumerate() {
        let mut hint = 0;
        for block in 0..blocks {
            // The next linel's other end, or the string's length after the last one.
            hint = select::counterpart(0, &strings[to..to + blocks], hint);
            word(2 * block + up, hint as u32);
            hint = select::counterpart(strings[from + block].load(), &strings[to..to + blocks], hint);
        }
    }
    for kind in [CORNERS, BOTTOMS] {
        let mut rank = 0;
        for block in 0..blocks {
            if block.is_multiple_of(RANK_BLOCK / 64) {
                word(2 * blocks + 2 * (64 * block / RANK_BLOCK) + kind, rank);
            }
            rank += marks(strings, blocks, kind, block).count_ones();
        }
    }
}

impl Rows<'_> {
    #[inline]
    fn marks(&self, kind: usize, block: usize) -> u64 {
        marks(self.grid.bytes.as_chunks().0, self.grid.plan.line() / 64, kind, block)
    }

    /// The marks before an address.
    pub(super) fn rank(&self, kind: usize, at: usize) -> usize {
        let mut rank = self.ranks[at / RANK_BLOCK][kind].load();
        for block in at / RANK_BLOCK * (RANK_BLOCK / 64)..=at / 64 {
            let wanted = if block == at / 64 { !(u64::MAX << (at % 64)) } else { u64::MAX };
            rank += select::count(self.marks(kind, block) & wanted);
        }
        rank as usize
    }

    /// The address of the corner with this rank, which lies in `row`.
    pub(super) fn select_corner(&self, rank: usize, row: Range<usize>) -> usize {
        let before = |index: usize| self.ranks[index][CORNERS].load() as usize;
        let entries = row.start / RANK_BLOCK + 1..row.end / RANK_BLOCK + 1;
        let entry = bits::partition_point(entries, |index| before(index) <= rank) - 1;
        let first = entry * (RANK_BLOCK / 64);
        let blocks = (first..self.grid.plan.line() / 64).map(|block| self.marks(CORNERS, block));
        64 * first + select::nth(blocks, (rank - before(entry)) as u32)
    }

    /// Whether untrusted bytes, of just the size for `capacity`, can be followed without leaving them.
    pub fn is_sound(&self, capacity: RowsCapacity) -> bool {
        let (grid, height) = (self.grid, self.grid.plan.frame.height);
        let ([strings, ..], _) = fixed_parts(&grid.plan).split_with_rest(grid.bytes);
        let (index, mut sound) = (words(&grid.bytes[strings.len()..]), true);
        derive(&grid.plan, strings, &mut |place, value| sound &= index[place].load() == value);

        let end = capacity.pointels as usize;
        sound &= (end..grid.plan.line()).all(|at| grid.sides(at) == 0 && !grid.is_vertex(at));
        sound &= self.row(0).start == 0 && self.row(height).end == end && self.checkpoints[0].load() == 0;
        if !sound || !self.starts.is_sorted_by_key(Le::load) {
            return false;
        }
        let (mut above, mut checkpoints) = (0, 0);
        for y in 0..=height {
            let count = |side| self.row(y).filter(|&at| grid.has(at, side)).count();
            sound &= count(Side::Top) == above && !grid.has(self.row(y).start, Side::Left);
            sound &= self.row(y).all(|at| grid.sides(at).count_ones() >= 2);
            above = count(Side::Bottom);
            checkpoints += if y.is_multiple_of(GROUP) { above } else { 0 };
            sound &= self.corner_base(y) == checkpoints;
        }
        sound && above == 0 && self.used() == capacity && (0..=height).all(|y| self.columns_agree(y))
    }

    /// Whether the row's x rise, and agree with those of the pointels that its linels lead to.
    fn columns_agree(&self, y: u32) -> bool {
        let (grid, mut least) = (self.grid, 0);
        self.row(y).all(|at| {
            let x = self.column(at, y);
            let agrees = (least..=grid.plan.frame.width).contains(&x)
                && (!grid.has(at, Side::Left) || x == least)
                && (!grid.has(at, Side::Top) || x == self.column(grid.follow(at, Side::Top), y - 1));
            least = x.wrapping_add(1);
            agrees
        })
    }
}
