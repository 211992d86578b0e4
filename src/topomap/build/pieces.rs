//! Finds regions by union-find over runs.
//!
//! A run that continues none above starts a *piece*, and pieces that meet merge into the earlier one.
//! Records stay in raster order of their first pixel, so dropping the merged ones numbers the regions.
//! That is also done whenever the records run out, which bounds them by the capacity and the width.

use super::enclosure;
use super::records::{ABOVE, LINK, Record, Records};
use super::tally::Tally;
use crate::image::Row;
use crate::storage::{Forest, Le, Word, with_bit_scans, words_mut};
use crate::topomap::grid::lines::{Contact, SweepRows, for_each_contact};
use crate::topomap::spec::Frame;
use crate::topomap::table::{AREA, CORNER, LABEL, LEFT, START, SUMS, add_high_bytes};
use crate::topomap::{MapSpec, Pointel};

pub(super) struct Pieces<'a> {
    records: Records<'a>,
    frame: Frame,
    spec: &'a MapSpec,
    tally: &'a mut Tally,
}

impl<'a> Pieces<'a> {
    pub fn new(spec: &'a MapSpec, table: &'a mut [u8], spill: &'a mut [u8], tally: &'a mut Tally) -> Self {
        let records = Records { table: words_mut(table), spill: words_mut(spill), stride: spec.stride() };
        Self { records, frame: spec.frame, spec, tally }
    }

    /// Joins row `y` to the pieces above it.
    #[inline(never)]
    pub fn add_row(&mut self, y: u32, rows: &mut SweepRows<'_>, pixels: &Row<'_>) {
        with_bit_scans(
            #[inline(always)]
            move || {
                // A run is added once the next one starts.
                let (mut piece, mut from, frame) = (0, 0, self.frame);
                let (above, current) = (&mut *rows.above, &mut *rows.current);
                for_each_contact(
                    [rows.up, rows.down, rows.right],
                    frame.width as usize,
                    #[inline(always)]
                    |start, over, contact| {
                        if contact == Contact::Further {
                            return piece = self.merge(above[over].load(), piece);
                        } else if start > 0 {
                            current[from].store(self.add_run(piece, from as u32, start as u32, y));
                        }
                        from = start;
                        piece = match contact {
                            Contact::None => {
                                self.open(Pointel::new(start as u32, y), pixels, [above, current], over)
                            }
                            _ => above[over].load(),
                        };
                    },
                );
                current[from].store(self.add_run(piece, from as u32, frame.width, y));
            },
        );
    }

    /// Notes the junctions along the top of the row that was just added, or along the image's bottom. Writes
    /// those pointels as a `matrix_row`, unless that is empty.
    #[inline(never)]
    pub fn add_junctions(&mut self, rows: &SweepRows<'_>, matrix_row: &mut [u8]) {
        with_bit_scans(
            #[inline(always)]
            || {
                rows.for_each_junction(
                    matrix_row,
                    #[inline(always)]
                    |around, beside| self.tally.junctions.push(&mut self.records, around, beside),
                );
            },
        );
    }

    /// Starts a piece under the run that starts at `over`.
    #[inline(never)]
    fn open(&mut self, first: Pointel, pixels: &Row<'_>, mut rows: [&mut [Word]; 2], over: usize) -> u32 {
        if !self.make_room(&mut rows) {
            return 0;
        }
        let (piece, start) = (self.tally.used, self.frame.pack(first));
        self.tally.used += 1;
        let (record, sums) = self.records.record(piece);
        let label = pixels.get(first.x as usize);
        (record[START], record[CORNER]) = (start.to_le_bytes(), start.to_le_bytes());
        (record[LABEL], record[AREA], record[LEFT]) = (label.to_le_bytes(), [0; 4], first.x.to_le_bytes());
        (record[ABOVE], record[LINK]) = (rows[0][over], piece.to_le_bytes());
        if let Some(sums) = sums {
            *sums = [[0; 4]; SUMS];
        }
        piece
    }

    /// Adds a run to a piece, or to the one that it has merged into. Gives that.
    #[inline(always)]
    fn add_run(&mut self, mut piece: u32, start: u32, end: u32, y: u32) -> u32 {
        let (frame, length) = (self.frame, end - start);
        loop {
            let (record, sums) = self.records.record(piece);
            if record[LINK].load() == piece {
                let sum_x = (u64::from(length) * u64::from(start + end - 1) / 2) as u32;
                absorb((record, sums), frame, length, start, [sum_x, length.wrapping_mul(y)]);
                let right = (record[CORNER].load() & frame.x_mask()).max(end - 1);
                record[CORNER].store(frame.pack(Pointel::new(right, y)));
                return piece;
            }
            piece = self.root(piece);
        }
    }

    #[inline(never)]
    fn root(&mut self, piece: u32) -> u32 {
        self.records.find(piece)
    }

    /// Merges two pieces, and gives the piece that remains.
    #[inline(never)]
    fn merge(&mut self, one: u32, other: u32) -> u32 {
        let (one, other, frame) = (self.root(one), self.root(other), self.frame);
        let (kept, gone) = (one.min(other), one.max(other));
        if kept != gone && self.tally.lost == 0 {
            let (record, sums) = self.records.record(gone);
            record[LINK].store(kept);
            let added = sums.map_or([0; SUMS], |[x, y]| [x.load(), y.load()]);
            let (area, left, corner) = (record[AREA].load(), record[LEFT], record[CORNER].load());
            let (record, sums) = self.records.record(kept);
            absorb((record, sums), frame, area, left.load() & frame.x_mask(), added);
            add_high_bytes(&mut record[LEFT], &frame, [left[2], left[3]]);
            let (a, b) = (frame.unpack(corner), frame.unpack(record[CORNER].load()));
            record[CORNER].store(frame.pack(Pointel::new(a.x.max(b.x), a.y.max(b.y))));
        }
        kept
    }

    /// Whether another piece can be opened. If not, it is counted as lost.
    #[inline]
    fn make_room(&mut self, rows: &mut [&mut [Word]]) -> bool {
        // Most pieces merge soon or never, so the recent ones usually make enough room.
        let (records, mut wanted, mut from) = (self.spec.records(), 1, self.tally.recent);
        for attempt in 0..3 {
            if self.tally.lost == 0 && records - self.tally.used >= wanted {
                return true;
            } else if self.tally.lost == 0 && attempt < 2 {
                self.drop_merged(from, rows);
                // With less headroom, more pieces remain than can still merge: the capacity is too small.
                (wanted, from) = (self.spec.headroom(), (1, 0));
            }
        }
        self.tally.lost += 1;
        false
    }

    /// Renumbers the unmerged pieces from `first` on, wherever they are named. No junction before
    /// `triple` names one, and no earlier record.
    #[cold]
    fn drop_merged(&mut self, (first, triple): (u32, u32), rows: &mut [&mut [Word]]) {
        let (records, used, mut kept) = (&mut self.records, self.tally.used, first);
        // Each link becomes the piece's new number.
        for piece in first..used {
            let record = records.record(piece).0;
            let link = core::mem::replace(&mut record[LINK], kept.to_le_bytes()).load();
            let (field, old) = if link == piece { (ABOVE, record[ABOVE].load()) } else { (LINK, link) };
            let new = if old < first { old } else { records.link(old) };
            records.word(piece, field).store(new);
            kept += u32::from(link == piece);
        }
        for row in rows {
            for piece in row.iter_mut() {
                if piece.load() >= first {
                    piece.store(records.link(piece.load()));
                }
            }
        }
        self.tally.junctions.renumber(records, triple, first);
        kept = first;
        for piece in first..used {
            // A merged piece has the number of an earlier one.
            if records.link(piece) == kept {
                if piece > kept {
                    records.move_record(piece, kept);
                }
                kept += 1;
            }
        }
        (self.tally.used, self.tally.recent) = (kept, (kept, self.tally.junctions.count));
    }

    /// Leaves one record for each region, with its parent if the capacity holds them all.
    pub fn finish(&mut self) {
        self.drop_merged((1, 0), &mut []);
        if self.tally.regions() <= self.spec.regions {
            let count = self.tally.regions();
            enclosure::find_parents(&mut self.records, &mut self.tally.junctions, count);
        }
    }
}

/// Adds pixels to a record, but for its corner.
#[inline(always)]
fn absorb((record, sums): Record<'_>, frame: Frame, area: u32, left: u32, added: [u32; SUMS]) {
    let old = record[LEFT].load();
    record[LEFT].store(old - (old & frame.x_mask()).saturating_sub(left));
    record[AREA].store(area.wrapping_add(record[AREA].load()));
    if let Some([x, y]) = sums {
        let (sum_x, sum_y) = (x.load().wrapping_add(added[0]), y.load().wrapping_add(added[1]));
        (*x, *y) = (sum_x.to_le_bytes(), sum_y.to_le_bytes());
        if sum_x < added[0] {
            carry_over(&mut record[LEFT], frame, [1, 0]);
        }
        if sum_y < added[1] {
            carry_over(&mut record[LEFT], frame, [0, 1]);
        }
    }
}

#[cold]
#[inline(never)]
fn carry_over(left: &mut Word, frame: Frame, high: [u8; 2]) {
    add_high_bytes(left, &frame, high);
}
