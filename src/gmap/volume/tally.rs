//! The second pass: with each voxel's region known, it sums up the regions and finds what touches what.

use super::batch::{ABOVE, ACROSS, BEHIND, Batch, OWN, X, Y, Z, bit};
use super::blocks::Blocks;
use super::contacts::Contacts;
use super::pass::Pass;
use super::table::Record;
use crate::storage::Le;
use crate::storage::bits::Set;

/// The sink of that pass.
#[derive(Debug)]
pub(super) struct Tally<'a, 'c> {
    /// All zeros before the first batch.
    pub table: &'a mut [Record],
    pub contacts: Contacts<'c>,
    pub blocks: Blocks<'a>,
    /// The last region that has started.
    pub started: u32,
}

impl Tally<'_, '_> {
    #[inline(never)]
    pub fn add(&mut self, pass: &Pass<'_>) {
        self.add_seeds(pass);
        self.add_runs(pass);
        self.add_overlaps(pass);
        pass.faces(|[a, b], _, area| self.contacts.add(a, b, area, |a, b| self.blocks.touch(a, b)));
        self.add_edges(pass);
        self.add_corners(pass);
    }

    /// Counts the seeds towards the Euler numbers, and starts the regions that begin here.
    fn add_seeds(&mut self, pass: &Pass<'_>) {
        let Batch { x, y, z, .. } = pass.batch;
        for stop in Set(pass.batch.seeds) {
            let region = pass.at(OWN, stop);
            let record = &mut self.table[region as usize];
            if region > self.started {
                self.started = region;
                let start = pass.batch.run_start(stop);
                record.first = [z.to_le_bytes(), y.to_le_bytes(), (x + start as u32).to_le_bytes()];
                record.left.store(u32::MAX);
                record.top.store(u32::MAX);
                self.blocks.add(region, pass.left_of(OWN, start));
            }
            record.euler.add(1);
            // Any other run is joined to one that lies no lower.
            record.top.lower(y);
        }
    }

    fn add_runs(&mut self, pass: &Pass<'_>) {
        for (columns, region) in pass.runs() {
            let record = &mut self.table[region as usize];
            record.voxels.add(columns.end - columns.start);
            record.left.lower(columns.start);
            record.right.raise(columns.end - 1);
            record.bottom.raise(pass.batch.y);
            record.back.store(pass.batch.z);
        }
    }

    /// The Euler number is runs − overlaps of two + overlaps of four. A run that is no seed cancels
    /// against its first overlap.
    fn add_overlaps(&mut self, pass: &Pass<'_>) {
        let [behind, above] = pass.batch.further_links;
        let squares = pass.batch.square_starts;
        // Where a square starts with just one overlap, the two cancel too.
        let uncancelled = (above ^ behind ^ squares) | (above & behind);
        for x in Set(uncancelled) {
            let change = bit(squares, x).wrapping_sub(bit(above, x) + bit(behind, x));
            self.table[pass.at(OWN, x) as usize].euler.add(change as u32);
        }
    }

    /// Finds regions that touch only at an edge. That matters only where one other region fills both voxels
    /// between them, since otherwise faces connect them around any third.
    fn add_edges(&mut self, pass: &Pass<'_>) {
        let Batch { walls, left, .. } = &pass.batch;
        // These edges have all four membranes around them. They run along z, y and x.
        for (row, axis) in [(ABOVE, Y), (BEHIND, Z)] {
            for x in Set(walls[OWN][X] & walls[row][X] & walls[OWN][axis] & left[axis]) {
                self.add_edge(
                    [pass.at(OWN, x), pass.left_of(row, x)],
                    [pass.left_of(OWN, x), pass.at(row, x)],
                );
            }
        }
        for x in Set(walls[OWN][Y] & walls[OWN][Z] & walls[ABOVE][Z] & walls[BEHIND][Y]) {
            self.add_edge([pass.at(OWN, x), pass.at(ACROSS, x)], [pass.at(ABOVE, x), pass.at(BEHIND, x)]);
        }
    }

    /// Takes the two pairs of opposite voxels around an edge.
    #[cfg_attr(not(small_code), inline(always))]
    fn add_edge(&mut self, [a, b]: [u32; 2], [c, d]: [u32; 2]) {
        // This comes first because it nearly always holds, where the equalities are a toss-up.
        if self.blocks.are_merged(a, b) & self.blocks.are_merged(c, d) {
            return;
        }
        if a == b {
            self.blocks.touch(c, d);
        } else if c == d {
            self.blocks.touch(a, b);
        }
    }

    /// The same at a corner. In a cube of eight voxels with only two opposite ones cut off, parallel membranes
    /// alternate.
    fn add_corners(&mut self, pass: &Pass<'_>) {
        if !pass.batch.has(ACROSS) {
            return;
        }
        let Batch { walls: [own, above, behind, across], left, .. } = &pass.batch;
        let alternate_on_x = (own[X] ^ above[X]) & (own[X] ^ behind[X]) & !(own[X] ^ across[X]);
        let alternate_on_y = (own[Y] ^ left[Y]) & (own[Y] ^ behind[Y]);
        let alternate_on_z = own[Z] ^ left[Z];
        for x in Set(alternate_on_x & alternate_on_y & alternate_on_z) {
            for (row, opposite) in [(OWN, ACROSS), (ABOVE, BEHIND), (BEHIND, ABOVE), (ACROSS, OWN)] {
                self.blocks.touch_at_corner(pass.left_of(row, x), pass.at(opposite, x));
            }
        }
    }
}
