//! The second pass: with each voxel's region known, it sums up the regions and finds what touches what.

use super::contacts::Contacts;
use super::ids::{Span, id};
use super::table::{BACK, BOTTOM, EULER, FIRST, LEFT, RIGHT, Record, TOP, VOXELS, add};
use super::window::{ABOVE, ACROSS, BEHIND, OWN, Window, X, Y, Z, ones};
use crate::storage::Le;

/// The work on one window.
#[derive(Debug)]
pub(super) struct Measure<'a, 'b> {
    pub window: &'a Window<'a>,
    /// The region of each voxel.
    pub rows: [&'a Span; 4],
    /// All zeros before the first window.
    pub table: &'a mut [Record],
    pub contacts: &'a mut Contacts<'b>,
}

impl Measure<'_, '_> {
    pub fn run(&mut self) {
        self.add_seeds();
        self.add_runs();
        self.add_overlaps();
        self.add_faces();
        self.add_pinches();
    }

    /// Counts the seeds towards the Euler numbers, and starts the regions that begin here.
    fn add_seeds(&mut self) {
        let Window { x, y, z, ref walls, .. } = *self.window;
        for stop in ones(self.window.seeds()) {
            let region = id(self.rows[OWN], stop + 1);
            let record = &mut self.table[region as usize];
            // A region that began earlier in this window has no voxels yet, but its bounds are set.
            if record[VOXELS].load() | record[LEFT].load() == 0 {
                let start = stop - (walls[OWN][X] << (63 - stop)).leading_zeros() as usize;
                record[FIRST..][..3].copy_from_slice(&[z, y, x + start as u32].map(u32::to_le_bytes));
                (record[LEFT], record[TOP]) = ([0xff; 4], [0xff; 4]);
                self.contacts.blocks.add(region, id(self.rows[OWN], start));
            }
            add(&mut record[EULER], 1);
            // Any other run is joined to one that lies no lower.
            record[TOP].store(record[TOP].load().min(y));
        }
    }

    #[inline(never)]
    fn add_runs(&mut self) {
        let Window { x, y, z, length, .. } = *self.window;
        let (own, table, contacts) = (self.rows[OWN], &mut *self.table, &mut *self.contacts);
        let (mut start, mut left) = (x, id(own, 0));
        for last in ones(self.window.walls[OWN][X] >> 1 | 1 << (length - 1)) {
            let (region, right) = (id(own, last + 1), x + last as u32);
            let record = &mut table[region as usize];
            add(&mut record[VOXELS], (right + 1 - start) as i32);
            record[LEFT].store(record[LEFT].load().min(start));
            record[RIGHT].store(record[RIGHT].load().max(right));
            record[BOTTOM].store(record[BOTTOM].load().max(y));
            record[BACK].store(z);
            if left != region {
                contacts.add(left, region, 1);
            }
            (start, left) = (right + 1, region);
        }
        if start == self.window.shape()[X] {
            contacts.add(left, 0, 1);
        }
    }

    /// The Euler number is runs − overlaps of two + overlaps of four. A run that is no seed cancels
    /// against its first overlap.
    fn add_overlaps(&mut self) {
        let window = self.window;
        let (above, behind, squares) =
            (window.further_links(Y), window.further_links(Z), window.square_starts());
        // Where a square starts with just one overlap, the two cancel too.
        for x in ones(above ^ behind ^ squares | above & behind) {
            let bit = |word: u64| (word >> x & 1) as i32;
            add(
                &mut self.table[id(self.rows[OWN], x + 1) as usize][EULER],
                bit(squares) - bit(above) - bit(behind),
            );
        }
    }

    fn add_faces(&mut self) {
        let Window { y, z, inside, walls, .. } = self.window;
        for (axis, row, coordinate) in [(Y, ABOVE, y), (Z, BEHIND, z)] {
            self.add_stretches(walls[OWN][axis], walls[row][X], self.rows[row], u32::MAX);
            if coordinate + 1 == self.window.shape()[axis] {
                self.add_stretches(*inside, 0, self.rows[OWN], 0);
            }
        }
    }

    /// Adds `faces` against another row, whose runs begin at `starts`, one stretch between two regions at
    /// a time. A `mask` of 0 makes that row the outside.
    #[inline(never)]
    fn add_stretches(&mut self, faces: u64, starts: u64, other: &Span, mask: u32) {
        let (own, contacts, breaks) =
            (self.rows[OWN], &mut *self.contacts, self.window.walls[OWN][X] | starts);
        let lasts = breaks >> 1 | 1 << (self.window.length - 1);
        for (first, last) in ones(faces & (breaks | 1)).zip(ones(faces & lasts)) {
            contacts.add(id(own, first + 1), id(other, first + 1) & mask, (last - first + 1) as u32);
        }
    }

    /// Finds regions that touch only at an edge or a corner. That matters only where one other region
    /// fills all the voxels between them, since otherwise faces connect them around any third.
    fn add_pinches(&mut self) {
        let (window, [own, above, behind, across]) = (self.window, &self.window.walls);
        let (left_y, left_z) = (window.left(Y), window.left(Z));
        self.add_edges(own[X] & above[X] & own[Y] & left_y, [OWN, ABOVE, ABOVE], 0);
        self.add_edges(own[X] & behind[X] & own[Z] & left_z, [OWN, BEHIND, BEHIND], 0);
        self.add_edges(own[Y] & own[Z] & above[Z] & behind[Y], [ABOVE, BEHIND, ACROSS], 1);
        if window.y == 0 || window.z == 0 {
            return;
        }
        // In a cube with only two opposite voxels cut off, parallel membranes alternate.
        let along = (own[X] ^ above[X]) & (own[X] ^ behind[X]) & !(own[X] ^ across[X]);
        for x in ones(along & (own[Y] ^ left_y) & (own[Z] ^ left_z) & (own[Y] ^ behind[Y])) {
            for row in OWN..ACROSS + 1 {
                self.contacts
                    .blocks
                    .touch_at_corner(id(self.rows[row], x), id(self.rows[ACROSS - row], x + 1));
            }
        }
    }

    /// `edges` have all four membranes around them. The `rows` hold the two voxels beside an own one, and
    /// the one opposite. The first and last of these are at its own x if `level` is 1, else to the left.
    #[inline(never)]
    fn add_edges(&mut self, edges: u64, rows: [usize; 3], level: usize) {
        let (own, [first, second, opposite]) = (self.rows[OWN], rows.map(|row| self.rows[row % 4]));
        let (blocks, level) = (&mut self.contacts.blocks, level % 2);
        for x in ones(edges) {
            let (a, b, c, d) =
                (id(own, x + 1), id(opposite, x + level), id(first, x + level), id(second, x + 1));
            // This comes first because it nearly always holds, where the equalities are a toss-up.
            if blocks.are_merged(a, b) & blocks.are_merged(c, d) {
                continue;
            }
            if a == b {
                blocks.touch(c, d);
            } else if c == d {
                blocks.touch(a, b);
            }
        }
    }
}
