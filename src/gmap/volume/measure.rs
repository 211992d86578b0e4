//! The second pass: with each voxel's region known, it sums up the regions and finds what touches what.

use super::blocks::Blocks;
use super::contacts::Contacts;
use super::ids::Ids;
use super::table::{BACK, BOTTOM, EULER, FIRST, LEFT, RIGHT, Record, TOP, VOXELS, add};
use super::window::{ABOVE, ACROSS, BEHIND, OWN, Window, X, Y, Z, ones};
use crate::storage::{Le, Word};

#[derive(Debug)]
pub(super) struct Measure<'a> {
    pub window: Window<'a>,
    pub ids: Ids<'a>,
    /// All zeros at the start.
    pub table: &'a mut [Record],
    pub blocks: Blocks<'a>,
    pub contacts: Contacts<'a>,
}

impl Measure<'_> {
    /// `names` has the region of each seed.
    pub fn run(&mut self, names: &[Word], done: &mut dyn FnMut(u32)) {
        self.blocks.add(0, 0);
        while self.window.advance() {
            self.ids.fill(&self.window, Some(names));
            self.add_seeds();
            self.add_runs();
            self.add_overlaps();
            self.add_faces();
            self.add_pinches();
            if self.window.ends_slice() {
                done(self.window.z + 1);
            }
        }
    }

    /// Counts the seeds towards the Euler numbers, and starts the regions that begin here.
    fn add_seeds(&mut self) {
        let Window { x, y, z, walls, .. } = self.window;
        for stop in ones(self.window.seeds()) {
            let region = self.ids.get(OWN, stop + 1);
            let record = &mut self.table[region as usize];
            add(&mut record[EULER], 1);
            // A region that began earlier in this window has no voxels yet, but its bounds are set.
            if record[VOXELS].load() | record[LEFT].load() == 0 {
                let start = stop as u32 - (walls[OWN][X] << (63 - stop)).leading_zeros();
                record[FIRST..][..3].copy_from_slice(&[z, y, x + start].map(u32::to_le_bytes));
                (record[LEFT], record[TOP]) = ([0xff; 4], [0xff; 4]);
                self.blocks.add(region, self.ids.get(OWN, start as usize));
            }
        }
    }

    #[inline(never)]
    fn add_runs(&mut self) {
        let Window { x, y, z, length, walls, .. } = self.window;
        let (mut start, mut left) = (0, self.ids.get(OWN, 0));
        for last in ones(walls[OWN][X] >> 1 | 1 << (length - 1)) {
            let (region, end) = (self.ids.get(OWN, last + 1), last as u32 + 1);
            let record = &mut self.table[region as usize];
            add(&mut record[VOXELS], (end - start) as i32);
            for (field, value) in [(LEFT, x + start), (TOP, y)] {
                record[field].store(record[field].load().min(value));
            }
            for (field, value) in [(RIGHT, x + end - 1), (BOTTOM, y)] {
                record[field].store(record[field].load().max(value));
            }
            record[BACK].store(z);
            if left != region {
                self.contacts.add(left, region, 1);
            }
            (start, left) = (end, region);
        }
        if x + length == self.window.shape()[X] {
            self.contacts.add(left, 0, 1);
        }
    }

    /// The Euler number is runs − overlaps of two + overlaps of four. A run that is no seed cancels
    /// against its first overlap.
    fn add_overlaps(&mut self) {
        let (behind, squares) = (self.window.further_links(Z), self.window.square_starts());
        self.add_euler(self.window.further_links(Y), -1);
        self.add_euler(behind & !squares, -1);
        self.add_euler(squares & !behind, 1);
    }

    #[inline(never)]
    fn add_euler(&mut self, voxels: u64, amount: i32) {
        ones(voxels).for_each(|x| add(&mut self.table[self.ids.get(OWN, x + 1) as usize][EULER], amount));
    }

    fn add_faces(&mut self) {
        let Window { y, z, inside, walls, .. } = self.window;
        for (axis, row, coordinate) in [(Y, ABOVE, y), (Z, BEHIND, z)] {
            self.add_stretches(walls[OWN][axis], Some(row));
            if coordinate + 1 == self.window.shape()[axis] {
                self.add_stretches(inside, None);
            }
        }
    }

    /// Adds `faces` against another row or the outside, one stretch between two regions at a time.
    #[inline(never)]
    fn add_stretches(&mut self, faces: u64, row: Option<usize>) {
        let Window { length, walls, .. } = &self.window;
        let breaks = walls[OWN][X] | row.map_or(0, |row| walls[row][X]);
        let lasts = breaks >> 1 | 1 << (length - 1);
        for (first, last) in ones(faces & (breaks | 1)).zip(ones(faces & lasts)) {
            let other = row.map_or(0, |row| self.ids.get(row, first + 1));
            self.contacts.add(self.ids.get(OWN, first + 1), other, (last - first + 1) as u32);
        }
    }

    /// Finds regions that touch only at an edge or a corner. That matters only where one other region
    /// fills all the voxels between them, since otherwise faces connect them around any third.
    fn add_pinches(&mut self) {
        let (window, [own, above, behind, across]) = (&self.window, self.window.walls);
        let (left_y, left_z) = (window.left(Y), window.left(Z));
        self.add_edges(own[X] & above[X] & own[Y] & left_y, [(OWN, 0), (ABOVE, 1), (ABOVE, 0)]);
        self.add_edges(own[X] & behind[X] & own[Z] & left_z, [(OWN, 0), (BEHIND, 1), (BEHIND, 0)]);
        self.add_edges(own[Y] & own[Z] & above[Z] & behind[Y], [(ABOVE, 1), (BEHIND, 1), (ACROSS, 1)]);
        if self.window.y == 0 || self.window.z == 0 {
            return;
        }
        // In a cube with only two opposite voxels cut off, parallel membranes alternate.
        let along = (own[X] ^ above[X]) & (own[X] ^ behind[X]) & !(own[X] ^ across[X]);
        for x in ones(along & (own[Y] ^ left_y) & (own[Z] ^ left_z) & (own[Y] ^ behind[Y])) {
            for row in OWN..ACROSS + 1 {
                self.blocks.touch_at_corner(self.ids.get(row, x), self.ids.get(ACROSS - row, x + 1));
            }
        }
    }

    /// `edges` have all four membranes around them. Beside an own voxel lie two others, and a third opposite.
    #[inline(never)]
    fn add_edges(&mut self, edges: u64, others: [(usize, usize); 3]) {
        for x in ones(edges) {
            let get = |at: usize| self.ids.get(others[at].0, x + others[at].1);
            let (own, beside, opposite) = (self.ids.get(OWN, x + 1), [get(0), get(1)], get(2));
            // Where both diagonals are equal there is nothing to note.
            if (own == opposite) != (beside[0] == beside[1]) {
                let [a, b] = if own == opposite { beside } else { [own, opposite] };
                self.blocks.touch(a, b);
            }
        }
    }
}
