//! Finds regions by union-find over runs.
//!
//! A run that continues none above starts a *piece*, and pieces that meet merge into the earlier one.
//! Records stay in raster order of their first pixel, so dropping the merged ones numbers the regions.
//! That is also done whenever the records run out, which bounds them by the capacity and the width.

use crate::image::Row;
use crate::storage::{Le, Word, words_mut};
use crate::topomap::runs::{Runs, SweepRows};
use crate::topomap::spec::Frame;
use crate::topomap::table::{AREA, CORNER, FIRST_CHILD, LABEL, LEFT, NEXT_SIBLING, PARENT, RECORD, START};
use crate::topomap::{MapSpec, Pointel};

// Until the enclosure tree is built, its fields hold these.
/// The piece above the first pixel.
pub(super) const ABOVE: usize = PARENT;
/// The piece left of the first pixel.
pub(super) const BESIDE: usize = FIRST_CHILD;
/// An earlier piece that this one has merged into, or itself.
const LINK: usize = NEXT_SIBLING;

const NONE: u32 = u32::MAX;

/// What lasts from row to row.
#[derive(Debug)]
pub(super) struct Tally {
    /// Records in use, the outside's included.
    used: u32,
    /// Pieces that found no record. Once there is one, the rest are only counted.
    lost: u32,
}

impl Tally {
    pub fn new() -> Self {
        Self { used: 1, lost: 0 }
    }

    /// After the last row: the number of regions, or a bound on it if pieces were lost.
    pub fn regions(&self) -> u32 {
        self.used - 1 + self.lost
    }
}

pub(super) struct Pieces<'a> {
    /// The map's own records; later ones lie in `spill`.
    table: &'a mut [Word],
    spill: &'a mut [Word],
    stride: usize,
    frame: Frame,
    spec: &'a MapSpec,
    tally: &'a mut Tally,
}

impl<'a> Pieces<'a> {
    pub fn new(spec: &'a MapSpec, table: &'a mut [u8], spill: &'a mut [u8], tally: &'a mut Tally) -> Self {
        let (table, spill) = (words_mut(table), words_mut(spill));
        Self { table, spill, stride: spec.stride(), frame: spec.frame, spec, tally }
    }

    /// A piece's record, and the words from its sums on.
    #[inline(always)]
    fn record(&mut self, piece: u32) -> (&mut [Word; RECORD], &mut [Word]) {
        let start = piece as usize * self.stride;
        let (words, start) = match start.checked_sub(self.table.len()) {
            None => (&mut *self.table, start),
            Some(start) => (&mut *self.spill, start),
        };
        let Some(record) = words.split_at_mut(start).1.split_first_chunk_mut() else { unreachable!() };
        record
    }

    #[inline]
    fn word(&mut self, piece: u32, field: usize) -> &mut Word {
        let index = piece as usize * self.stride + field;
        if index < self.table.len() {
            &mut self.table[index]
        } else {
            &mut self.spill[index - self.table.len()]
        }
    }

    #[inline]
    fn link(&mut self, piece: u32) -> u32 {
        self.word(piece, LINK).load()
    }

    /// Joins row `y` to the pieces above it.
    #[inline(never)]
    pub fn add_row(&mut self, y: u32, rows: &mut SweepRows<'_>, pixels: Row<'_>) {
        let mut runs = Runs::new(rows.up, rows.down, rows.right);
        let (mut start, mut start_before) = (0, usize::MAX);
        while start < self.frame.width as usize {
            let (end, mut piece) = (runs.next_end(), NONE);
            while let Some(above) = runs.take_contact(end) {
                let root = self.find(rows.above[above].load());
                piece = if piece == NONE { root } else { self.merge(root, piece) };
            }
            if piece == NONE {
                let (first, starts) = (Pointel::new(start as u32, y), [runs.run_above(start), start_before]);
                piece = self.open(first, pixels.get(start), [rows.above, rows.current], starts);
            }
            rows.current[start].store(piece);
            self.add_run(piece, start as u32, end as u32, y);
            (start_before, start) = (start, end);
        }
    }

    #[inline(always)]
    fn find(&mut self, mut piece: u32) -> u32 {
        loop {
            let index = piece as usize * self.stride + LINK;
            let link = if index < self.table.len() { self.table[index].load() } else { self.link(piece) };
            if link == piece {
                return piece;
            }
            let further = self.link(link);
            self.word(piece, LINK).store(further);
            piece = further;
        }
    }

    /// Starts a piece. `starts` says where in `rows` the runs above and beside it are.
    #[inline(never)]
    fn open(&mut self, first: Pointel, label: u32, rows: [&mut [Word]; 2], starts: [usize; 2]) -> u32 {
        let [above, current] = rows;
        if !self.make_room(above, current) {
            return 0;
        }
        let (above, beside) = (above[starts[0]].load(), current.get(starts[1]).map_or(0, Le::load));
        let (piece, start) = (self.tally.used, self.frame.pack(first));
        self.tally.used += 1;
        let has_sums = self.stride > RECORD;
        let (record, rest) = self.record(piece);
        (record[START], record[CORNER]) = (start.to_le_bytes(), start.to_le_bytes());
        (record[LABEL], record[AREA], record[LEFT]) = (label.to_le_bytes(), [0; 4], first.x.to_le_bytes());
        (record[ABOVE], record[BESIDE], record[LINK]) =
            (above.to_le_bytes(), beside.to_le_bytes(), piece.to_le_bytes());
        if let (true, [x, y, ..]) = (has_sums, rest) {
            (*x, *y) = ([0; 4], [0; 4]);
        }
        piece
    }

    #[inline(always)]
    fn add_run(&mut self, piece: u32, start: u32, end: u32, y: u32) {
        let length = end - start;
        let sum_x = (u64::from(length) * u64::from(start + end - 1) / 2) as u32;
        let (row, x_mask) = (self.frame.pack(Pointel::new(0, y)), self.frame.pack(Pointel::new(0, 1)) - 1);
        let record = self.absorb(piece, length, start, [sum_x, length.wrapping_mul(y)]);
        record[CORNER].store(row | (record[CORNER].load() & x_mask).max(end - 1));
    }

    /// Adds pixels to a piece, and gives its record, in which the corner is yet to move.
    #[inline(always)]
    fn absorb(&mut self, piece: u32, area: u32, left: u32, sums: [u32; 2]) -> &mut [Word; RECORD] {
        let has_sums = self.stride > RECORD;
        let (record, rest) = self.record(piece);
        record[LEFT] = left.min(record[LEFT].load()).to_le_bytes();
        record[AREA] = area.wrapping_add(record[AREA].load()).to_le_bytes();
        if let (true, [x, y, ..]) = (has_sums, rest) {
            x.store(x.load().wrapping_add(sums[0]));
            y.store(y.load().wrapping_add(sums[1]));
        }
        record
    }

    /// Merges two unmerged pieces, and gives the piece that remains.
    #[inline(never)]
    fn merge(&mut self, root: u32, other: u32) -> u32 {
        let (kept, gone) = (root.min(other), root.max(other));
        if kept != gone && self.tally.lost == 0 {
            let frame = self.frame;
            let (record, rest) = self.record(gone);
            record[LINK].store(kept);
            let sums = if let [x, y, ..] = rest { [x.load(), y.load()] } else { [0; 2] };
            let (area, left, corner) = (record[AREA].load(), record[LEFT].load(), record[CORNER].load());
            let record = self.absorb(kept, area, left, sums);
            let (a, b) = (frame.unpack(corner), frame.unpack(record[CORNER].load()));
            record[CORNER].store(frame.pack(Pointel::new(a.x.max(b.x), a.y.max(b.y))));
        }
        kept
    }

    /// Whether another piece can be opened. If not, it is counted as lost.
    #[inline(always)]
    fn make_room(&mut self, above: &mut [Word], current: &mut [Word]) -> bool {
        let records = self.spec.regions + 1 + self.spec.spill();
        if self.tally.lost == 0 {
            if self.tally.used < records {
                return true;
            }
            self.drop_merged([above, current]);
            // With less headroom, more pieces remain than can still merge: the capacity is too small.
            if records - self.tally.used >= self.spec.headroom() {
                return true;
            }
        }
        self.tally.lost += 1;
        false
    }

    /// Renumbers the unmerged pieces in order, in the records and in `references`.
    #[cold]
    fn drop_merged(&mut self, references: [&mut [Word]; 2]) {
        let (used, mut kept) = (self.tally.used, 1);
        // Each link becomes the piece's new number. All references point to earlier records.
        for piece in 1..used {
            let link = self.link(piece);
            if link == piece {
                for field in [ABOVE, BESIDE] {
                    let old = self.word(piece, field).load();
                    let new = self.link(old);
                    self.word(piece, field).store(new);
                }
                self.word(piece, LINK).store(kept);
                kept += 1;
            } else {
                let new = self.link(link);
                self.word(piece, LINK).store(new);
            }
        }
        for row in references {
            for reference in row {
                reference.store(self.link(reference.load()));
            }
        }
        kept = 1;
        for piece in 1..used {
            // A merged piece has the number of an earlier one.
            if self.link(piece) == kept {
                if piece != kept {
                    self.move_record(piece, kept);
                }
                kept += 1;
            }
        }
        self.tally.used = kept;
    }

    /// Moves a record to an earlier place.
    fn move_record(&mut self, from: u32, to: u32) {
        let (stride, inside) = (self.stride, self.table.len());
        let (from, to) = (from as usize * stride, to as usize * stride);
        // Copying between two slices needs no memmove, which is large.
        let (to, from) = if to >= inside {
            self.spill.split_at_mut(to - inside).1.split_at_mut(from - to)
        } else if from < inside {
            self.table.split_at_mut(to).1.split_at_mut(from - to)
        } else {
            (self.table.split_at_mut(to).1, self.spill.split_at_mut(from - inside).1)
        };
        to[..stride].as_flattened_mut().copy_from_slice(from[..stride].as_flattened());
    }

    /// Leaves one record for each region.
    pub fn number_regions(&mut self) {
        self.drop_merged([&mut [], &mut []]);
    }
}
