//! The sink that finds a map's regions.
//!
//! A run that continues none above starts a *piece*, and pieces that meet merge into the earlier one.
//! Records stay in raster order of their first pixel, so dropping the merged ones numbers the regions.

use super::enclosure;
use super::records::{Piece, Record, Records};
use super::tally::Tally;
use crate::image::Row;
use crate::region::join::linels::{LinelSink, Linels};
use crate::region::sum_of_x;
use crate::storage::{Forest, Le, Word, with_bit_scans, words_mut};
use crate::topomap::grid::lines::TwoRows;
use crate::topomap::spec::Frame;
use crate::topomap::table::{SUMS, add_high_bytes};
use crate::topomap::{MapSpec, Pointel};

pub(super) struct Pieces<'a> {
    records: Records<'a>,
    spec: &'a MapSpec,
    tally: &'a mut Tally,
}

/// The pieces, while a row is joined to them.
struct RowSink<'a, 'p> {
    pieces: &'a mut Pieces<'p>,
    frame: Frame,
    y: u32,
    pixels: &'a Row<'a>,
    /// The piece of each run, at the x of its start.
    above: &'a mut [Word],
    current: &'a mut [Word],
}

impl LinelSink for RowSink<'_, '_> {
    #[inline(always)]
    fn open(&mut self, start: usize, over: usize) -> u32 {
        self.pieces.open(Pointel::new(start as u32, self.y), self.pixels, [self.above, self.current], over)
    }

    #[inline(always)]
    fn above(&self, over: usize) -> u32 {
        self.above[over].load()
    }

    #[inline(always)]
    fn merge(&mut self, piece: u32, other: u32) -> u32 {
        self.pieces.merge(piece, other)
    }

    #[inline(always)]
    fn add(&mut self, mut number: u32, start: usize, end: usize) {
        let (left, end) = (start as u32, end as u32);
        loop {
            let mut record = self.pieces.records.record(number);
            if record.piece.link.load() == number {
                let sums = [sum_of_x(left..end) as u32, (end - left).wrapping_mul(self.y)];
                record.absorb(self.frame, end - left, left, sums);
                let right = (record.piece.corner.load() & self.frame.x_mask()).max(end - 1);
                record.piece.corner.store(self.frame.pack(Pointel::new(right, self.y)));
                return self.current[start].store(number);
            }
            number = self.pieces.root(number);
        }
    }
}

impl<'a> Pieces<'a> {
    pub fn new(spec: &'a MapSpec, table: &'a mut [u8], spill: &'a mut [u8], tally: &'a mut Tally) -> Self {
        let records = Records { table: words_mut(table), spill: words_mut(spill), stride: spec.stride() };
        Self { records, spec, tally }
    }

    /// Joins row `y` to the pieces above it.
    #[inline(never)]
    pub fn add_row(&mut self, y: u32, rows: &mut TwoRows<'_>, pixels: &Row<'_>) {
        with_bit_scans(
            #[inline(always)]
            move || {
                let frame = self.spec.frame;
                let TwoRows { up, down, right, above, current } = rows;
                let sink = &mut RowSink { pieces: self, frame, y, pixels, above, current };
                Linels { up, down, right }.join(frame.width as usize, sink);
            },
        );
    }

    /// Notes the junctions along the top of the row that was just added, or along the image's bottom. Writes
    /// those pointels as a `matrix_row`, unless that is empty.
    #[inline(never)]
    pub fn add_junctions(&mut self, rows: &TwoRows<'_>, matrix_row: &mut [u8]) {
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

    /// Starts a piece under the run that starts at `over`. If there is no room, its pixels go to the outside.
    #[inline(never)]
    fn open(&mut self, first: Pointel, pixels: &Row<'_>, mut rows: [&mut [Word]; 2], over: usize) -> u32 {
        let Some(number) = self.tally.take_record(self.spec, &mut self.records, &mut rows) else { return 0 };
        let Record { piece, sums } = self.records.record(number);
        let start = self.spec.frame.pack(first).to_le_bytes();
        *piece = Piece {
            start,
            label: pixels.get(first.x as usize).to_le_bytes(),
            area: [0; 4],
            left: first.x.to_le_bytes(),
            corner: start,
            above: rows[0][over],
            lent: piece.lent,
            link: number.to_le_bytes(),
        };
        if let Some(sums) = sums {
            *sums = [[0; 4]; SUMS];
        }
        number
    }

    #[inline(never)]
    fn root(&mut self, piece: u32) -> u32 {
        self.records.find(piece)
    }

    /// Merges two pieces, and gives the piece that remains.
    #[inline(never)]
    fn merge(&mut self, one: u32, other: u32) -> u32 {
        let frame = self.spec.frame;
        let (one, other) = (self.root(one), self.root(other));
        let (kept, gone) = (one.min(other), one.max(other));
        if kept != gone && self.tally.lost == 0 {
            let Record { piece, sums } = self.records.record(gone);
            piece.link.store(kept);
            let sums = sums.map_or([0; SUMS], |[x, y]| [x.load(), y.load()]);
            let Piece { area, left, corner, .. } = *piece;
            let mut record = self.records.record(kept);
            record.absorb(frame, area.load(), left.load() & frame.x_mask(), sums);
            add_high_bytes(&mut record.piece.left, &frame, [left[2], left[3]]);
            let (a, b) = (frame.unpack(corner.load()), frame.unpack(record.piece.corner.load()));
            record.piece.corner.store(frame.pack(Pointel::new(a.x.max(b.x), a.y.max(b.y))));
        }
        kept
    }

    /// Leaves one record for each region, with its parent if the capacity holds them all.
    pub fn finish(&mut self) {
        self.tally.drop_all_merged(&mut self.records);
        let count = self.tally.regions();
        if count <= self.spec.regions {
            enclosure::find_parents(&mut self.records, &mut self.tally.junctions, count);
        }
    }
}
