//! A number for each voxel of the last slice, and the pass that joins seeds into regions.
//!
//! A voxel takes the number of one that it is joined to, or else of a new seed. Both passes meet the same
//! seeds in the same order, so the second can put each seed's region in its place.

use core::cell::Cell;
use core::hint::select_unpredictable;

use super::batch::{Batch, OWN, X, Y, Z, bit};
use crate::gmap::membranes::Membranes;
use crate::storage::bits::Set;
use crate::storage::{Forest, Le, Word, words_mut};
use crate::tuning::SMALL_CODE;

/// Spare numbers for each row: a 0 before it, and room for a whole block at its end.
const PADDING: usize = 16;

/// For each four bits, a word of all ones or all zeros for each.
const LANES: [[u32; 4]; 16] = {
    let mut lanes = [[0; 4]; 16];
    let mut at = 0;
    while at < 64 {
        lanes[at / 4][at % 4] = ((at as u32 / 4) >> (at % 4) & 1).wrapping_neg();
        at += 1;
    }
    lanes
};

/// The numbers in one row of a batch, from the voxel before it on. The fixed length spares bounds checks.
pub(super) type Span = [Cell<Word>; 64 + PADDING];

/// A row of zeros for the outside, a ring of a slice and two rows, and room for the last span.
pub(super) const fn ring_size(width: u32, height: u32) -> u64 {
    4 * ((width as u64 + PADDING as u64) * (height as u64 + 3) + 64)
}

#[derive(Debug)]
pub(super) struct Ids<'a> {
    words: &'a [Cell<Word>],
    /// Where the own row starts.
    own: usize,
    /// The seeds so far.
    seeds: usize,
    /// The numbers in the rows of the last batch.
    pub rows: [&'a Span; 4],
}

impl<'a> Ids<'a> {
    pub fn new(ring: &'a mut [u8]) -> Self {
        ring.fill(0);
        let words = Cell::from_mut(words_mut(ring)).as_slice_of_cells();
        Self { words, own: 0, seeds: 0, rows: [span(words, 0); 4] }
    }

    /// Numbers the batch's voxels, each seed by its entry in `names`, or else by its place from 1.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn fill(&mut self, batch: &Batch<'_>, names: &[Word]) {
        self.find_rows(batch);
        let own = self.rows[OWN];
        let walls = batch.walls[OWN];
        self.inherit(walls[Y], batch.length as usize);
        for stop in Set(batch.seeds) {
            self.seeds += 1;
            own[stop + 1]
                .set(names.get(self.seeds - 1).copied().unwrap_or((self.seeds as u32).to_le_bytes()));
        }
        // A voxel that is joined neither above nor behind follows the one before it, or its run's stop.
        for x in Set(walls[Y] & walls[Z]) {
            let stop = Set(batch.stops >> x << x).pop() % 64;
            own[x + 1].set(own[select_unpredictable(bit(walls[X], x) == 1, stop + 1, x)].get());
        }
    }

    /// Gives each voxel the number above it, or where there are `walls` between them, the one behind.
    #[cfg_attr(not(small_code), inline(always))]
    fn inherit(&self, mut walls: u64, length: usize) {
        let [own, above, behind, _] = self.rows;
        if SMALL_CODE {
            let mut x = 0;
            while x < length {
                x += 1;
                own[x].set(if walls & 1 == 0 { above } else { behind }[x].get());
                walls >>= 1;
            }
            return;
        }
        // Blocks of a fixed size with no branch become vector code, which spares about a tenth of a map's time.
        for block in (0..64).step_by(PADDING).take_while(|&block| block < length) {
            for x in (block + 1..block + PADDING).step_by(4) {
                let lanes = LANES[walls as usize % 16];
                let pick =
                    |lane: usize| id(above, x + lane) & !lanes[lane] | id(behind, x + lane) & lanes[lane];
                for (lane, id) in [pick(0), pick(1), pick(2), pick(3)].into_iter().enumerate() {
                    own[x + lane].set(id.to_le_bytes());
                }
                walls >>= 4;
            }
        }
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn find_rows(&mut self, batch: &Batch<'_>) {
        let stride = batch.shape()[X] as usize + PADDING;
        let end = self.words.len() - 64;
        let after = |row: usize| if row + stride < end { row + stride } else { stride };
        if batch.x == 0 {
            self.own = after(self.own);
        }
        // The ring's next row is the oldest.
        let above = if self.own > stride { self.own } else { end } - stride;
        let across = after(self.own);
        let starts = [self.own, above, after(across), across];
        for (row, start) in starts.iter().enumerate() {
            self.rows[row] = span(self.words, if batch.has(row) { start + batch.x as usize } else { 0 });
        }
    }
}

fn span(words: &[Cell<Word>], start: usize) -> &Span {
    words[start..].first_chunk().expect("the ring has room")
}

/// The number at a position of a span. Position 0 is the voxel before the batch.
pub(super) fn id(span: &Span, position: usize) -> u32 {
    span[position].get().load()
}

#[cfg(feature = "alloc")]
pub(super) fn count_seeds(membranes: Membranes<'_>) -> u32 {
    let mut batch = Batch::new(membranes);
    let mut count = 0;
    while batch.advance() {
        count += batch.seeds.count_ones();
    }
    count
}

/// Gives each seed the number of its region, and counts the seeds and the regions. If the seeds do not
/// fit, their number stands for both.
pub(super) fn name_seeds(
    membranes: Membranes<'_>,
    ring: &mut [u8],
    forest: &mut [Word],
    done: &mut dyn FnMut(u32),
) -> (u32, u32) {
    let mut batch = Batch::new(membranes);
    let mut ids = Ids::new(ring);
    let mut seeds = 0;
    while batch.advance() {
        for _ in Set(batch.seeds) {
            if let Some(entry) = forest.get_mut(seeds) {
                entry.store(seeds as u32);
            }
            seeds += 1;
        }
        if seeds > forest.len() {
            continue;
        }
        ids.fill(&batch, forest);
        let [own, above, behind, _] = ids.rows;
        let [to_behind, to_above] = batch.further_links;
        // A voxel has its number from above if it can, so it is the one before that has the run's.
        for x in Set(to_above) {
            forest.unite(id(own, x), id(above, x + 1));
        }
        // In a square, the other three links already join the voxel to the one behind.
        for x in Set(to_behind & !batch.square_starts) {
            forest.unite(id(own, x + bit(batch.joined(Y), x)), id(behind, x + 1));
        }
        if batch.ends_slice() {
            done(batch.z + 1);
        }
    }
    let count = seeds as u32;
    (count, if seeds <= forest.len() { forest.number_sets(0..count) } else { count })
}

/// Writes each voxel's region. The output serves as the forest, so this needs no scratch.
pub(super) fn paint(membranes: Membranes<'_>, out: &mut [u32]) {
    let forest: &mut [Word] = bytemuck::must_cast_slice_mut(out);
    let voxels = 0..forest.len() as u32;
    forest.separate(voxels.clone());
    let mut batch = Batch::new(membranes);
    let mut first = 0;
    while batch.advance() {
        let mut gap = 1;
        for axis in (Z..X + 1).rev() {
            // Two runs need one link, where they start to overlap.
            let needed = if axis == X { u64::MAX } else { batch.walls[OWN][X] | batch.left[axis] };
            for x in Set(batch.joined(axis) & needed) {
                forest.unite(first + x as u32, first + x as u32 - gap);
            }
            gap *= batch.shape()[axis];
        }
        first += batch.length;
    }
    forest.number_sets(voxels);
    out.iter_mut().for_each(|region| *region = u32::from_le(*region));
}
