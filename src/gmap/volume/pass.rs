//! A pass over a volume in which each voxel's region is known: its runs, and the faces between regions.

use core::ops::Range;

use super::batch::{ABOVE, BEHIND, Batch, OWN, X, Y, Z};
use super::ids::{Ids, id};
use crate::gmap::membranes::Membranes;
use crate::storage::Word;
use crate::storage::bits::Set;

#[derive(Debug)]
pub(super) struct Pass<'a> {
    pub batch: Batch<'a>,
    ids: Ids<'a>,
    /// The region of each seed. With none, each seed stands for a region of its own.
    names: &'a [Word],
}

impl<'a> Pass<'a> {
    /// A pass before its first batch.
    pub fn new(membranes: Membranes<'a>, ring: &'a mut [u8], names: &'a [Word]) -> Self {
        Self { batch: Batch::new(membranes), ids: Ids::new(ring), names }
    }

    /// Moves to the next batch, if there is one.
    pub fn advance(&mut self) -> bool {
        let goes_on = self.batch.advance();
        if goes_on {
            self.ids.fill(&self.batch, self.names);
        }
        goes_on
    }

    /// The region of voxel `x` of the batch, or of the one beside it in another row.
    #[inline]
    pub fn at(&self, row: usize, x: usize) -> u32 {
        id(self.ids.rows[row], x + 1)
    }

    #[inline]
    pub fn left_of(&self, row: usize, x: usize) -> u32 {
        id(self.ids.rows[row], x)
    }

    /// The columns and the region of each run, cut at the batch's ends.
    pub fn runs(&self) -> impl Iterator<Item = (Range<u32>, u32)> + use<'a> {
        let own = self.ids.rows[OWN];
        let first = self.batch.x;
        let mut start = first;
        Set(self.batch.run_lasts()).map(move |last| {
            let end = first + last as u32 + 1;
            (core::mem::replace(&mut start, end)..end, id(own, last + 1))
        })
    }

    /// Gives `add` the faces before the batch's voxels, and those after them on the volume's rim: their
    /// two regions, the axis that they lie across, and how many they are.
    #[cfg_attr(not(small_code), inline(never))]
    pub fn faces(&self, mut add: impl FnMut([u32; 2], usize, u32)) {
        let batch = &self.batch;
        let own = self.ids.rows[OWN];
        for x in Set(batch.walls[OWN][X]) {
            add([id(own, x), id(own, x + 1)], X, 1);
        }
        if batch.x + batch.length == batch.shape()[X] {
            add([id(own, batch.length as usize), 0], X, 1);
        }
        for (row, axis, coordinate) in [(ABOVE, Y, batch.y), (BEHIND, Z, batch.z)] {
            let faces = batch.walls[OWN][axis];
            let other = self.ids.rows[row];
            // One stretch between two regions at a time.
            let goes_on = faces & faces << 1 & !(batch.walls[OWN][X] | batch.walls[row][X]);
            let mut lasts = Set(faces & !(goes_on >> 1));
            for first in Set(faces & !goes_on) {
                add([id(own, first + 1), id(other, first + 1)], axis, (lasts.pop() - first + 1) as u32);
            }
            if coordinate + 1 == batch.shape()[axis] {
                self.runs().for_each(|(columns, region)| add([region, 0], axis, columns.end - columns.start));
            }
        }
    }
}
