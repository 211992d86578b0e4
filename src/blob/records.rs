//! The measures of growing blobs, and of finished ones.

use core::cell::Cell;

use crate::image::{Rect, Row};
use crate::region::join::Sink;
use crate::region::{IntensityRecord, IntensitySums, Moments, Point, Run, Sums, SumsRecord};
use crate::storage::{Le, Word, record};

/// Connected pixels of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Blob {
    /// Its class.
    pub label: u32,
    /// Its pixels.
    pub area: u32,
    /// Its first pixel in raster order. Blobs are numbered in that order.
    pub first: Point,
    /// The smallest rectangle that holds it.
    pub bounds: Rect,
    /// The sides of pixels between it and all else, those around its holes included.
    pub perimeter: u64,
    /// The connected parts of all else that it encloses.
    pub holes: u32,
    origin: u32,
    sums: SumsRecord,
}

/// The rows in a unit of a blob's origin.
pub(super) const ORIGIN_UNIT: u32 = 1 << 15;

impl Blob {
    /// The row from which its `first`, `bounds` and centroid count. It is 0 unless the finder has
    /// [no last row](super::Finder::set_rows_left).
    pub fn origin(&self) -> u64 {
        u64::from(self.origin) * u64::from(ORIGIN_UNIT)
    }

    /// The mean x and y of its pixels, with pixel (x, y) at (x, y).
    pub fn centroid(&self) -> [f64; 2] {
        Sums::load(&self.sums).centroid(self.area)
    }

    /// Its centroid, second moments and orientation.
    pub fn moments(&self) -> Moments {
        Sums::load(&self.sums).moments(self.area)
    }
}

record! {
    /// A blob that is still growing.
    pub(super) struct Record {
        /// The first pixel's place in raster order. A free record is in a list, and has the next one here.
        first: Word,
        left: Word,
        right: Word,
        area: Word,
        /// The runs, and the pixels with none of the blob above them: half the perimeter.
        open_sides: Word,
        holes: Word,
        sums: SumsRecord,
    }
}

impl Record {
    /// Adds pixels that lie in these `columns`.
    #[inline(always)]
    fn absorb(&mut self, columns: [u32; 2], area: u32, open_sides: u32, holes: u32, sums: &Sums) {
        self.left.lower(columns[0]);
        self.right.raise(columns[1]);
        self.area.add(area);
        self.open_sides.add(open_sides);
        self.holes.add(holes);
        sums.add_to(&mut self.sums);
    }
}

/// Which records are free: a list, and then all from `unused` on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Free {
    /// The list's first record, or `unused` if it is empty.
    next: u32,
    unused: u32,
}

/// The sink that sums up blobs.
pub(super) struct Records<'a> {
    pub records: &'a mut [Record],
    pub free: &'a mut Free,
    pub width: u32,
    pub y: u32,
    pub origin: u32,
    pub min_area: u32,
    /// Takes each blob that is large enough.
    pub found: &'a mut dyn FnMut(&Blob),
    pub count: &'a mut u32,
}

impl Records<'_> {
    pub fn first_row(&self, slot: u32) -> u32 {
        self.records[slot as usize].first.load() / self.width
    }

    /// Moves a blob up by so many rows.
    pub fn raise(&mut self, slot: u32, rows: u32) {
        let record = &mut self.records[slot as usize];
        record.first.store(record.first.load() - rows * self.width);
        record.sums = Sums::load(&record.sums).raised(rows, record.area.load());
    }

    /// Makes a slot that was just opened go on with a blob from row `y`, in any column.
    pub fn resume(&mut self, slot: u32, y: u32) {
        let record = &mut self.records[slot as usize];
        record.first.store(y * self.width);
        record.left.store(u32::MAX);
    }

    #[inline(always)]
    pub fn area(&self, slot: u32) -> u32 {
        self.records[slot as usize].area.load()
    }

    /// Of x and of y.
    pub fn first_sums(&self, slot: u32) -> [u64; 2] {
        Sums::first(&self.records[slot as usize].sums)
    }

    /// Of a slot whose last row was the one above.
    #[inline(always)]
    pub fn blob(&self, slot: u32, label: u32) -> Blob {
        let record = &self.records[slot as usize];
        let first = Point::new(record.first.load() % self.width, record.first.load() / self.width);
        let x = record.left.load();
        Blob {
            label,
            area: record.area.load(),
            first,
            bounds: Rect { x, y: first.y, width: record.right.load() - x, height: self.y - first.y },
            perimeter: 2 * u64::from(record.open_sides.load()),
            holes: record.holes.load(),
            origin: self.origin,
            sums: record.sums,
        }
    }

    pub fn release(&mut self, slot: u32) {
        self.records[slot as usize].first.store(self.free.next);
        self.free.next = slot;
    }
}

impl Sink for Records<'_> {
    fn open(&mut self, x: u32) -> u32 {
        let Free { next: slot, unused } = *self.free;
        let record = &mut self.records[slot as usize];
        *self.free = if slot == unused {
            Free { next: slot + 1, unused: slot + 1 }
        } else {
            Free { next: record.first.load(), unused }
        };
        *record = bytemuck::Zeroable::zeroed();
        record.first.store(self.y * self.width + x);
        record.left.store(x);
        slot
    }

    fn merge(&mut self, slot: u32, other: u32) -> u32 {
        let first = |slot: u32| self.records[slot as usize].first.load();
        let (kept, gone) = if first(slot) < first(other) { (slot, other) } else { (other, slot) };
        let Record { left, right, area, open_sides, holes, ref sums, .. } = self.records[gone as usize];
        let sums = &Sums::load(sums);
        let columns = [left.load(), right.load()];
        self.records[kept as usize].absorb(columns, area.load(), open_sides.load(), holes.load(), sums);
        self.release(gone);
        kept
    }

    #[inline(always)]
    fn add(&mut self, slot: u32, Run { start, end, .. }: Run, covered: u32, holes: u32) {
        let sums = &Sums::of_run(start..end, self.y);
        self.records[slot as usize].absorb([start, end], end - start, 1 + end - start - covered, holes, sums);
    }

    fn close(&mut self, slot: u32, label: u32) {
        let area = self.area(slot);
        // Only what is left of a blob after an instalment can be empty.
        if area >= self.min_area && area > 0 {
            let blob = &self.blob(slot, label);
            (self.found)(blob);
            *self.count = self.count.saturating_add(1);
        }
        self.release(slot);
    }
}

/// Records, with the sums of a second image beside each.
pub(super) struct WithIntensity<'a, 'r> {
    pub blobs: &'a mut Records<'r>,
    pub sums: &'a mut [IntensityRecord],
    /// The second image's current row. There is none below the image.
    pub row: Option<Row<'a>>,
    /// Gets those of each blob just before it is found.
    pub ending: &'a Cell<IntensitySums>,
}

impl Sink for WithIntensity<'_, '_> {
    fn open(&mut self, x: u32) -> u32 {
        let slot = self.blobs.open(x);
        self.sums[slot as usize] = IntensityRecord::default();
        slot
    }

    fn merge(&mut self, slot: u32, other: u32) -> u32 {
        let mut both = IntensitySums::load(&self.sums[slot as usize]);
        both.merge(&IntensitySums::load(&self.sums[other as usize]));
        let kept = self.blobs.merge(slot, other);
        both.store(&mut self.sums[kept as usize]);
        kept
    }

    fn add(&mut self, slot: u32, run: Run, covered: u32, holes: u32) {
        self.blobs.add(slot, run, covered, holes);
        if let Some(row) = &self.row {
            let mut sums = IntensitySums::load(&self.sums[slot as usize]);
            sums.add_run(row, run.start as usize..run.end as usize);
            sums.store(&mut self.sums[slot as usize]);
        }
    }

    fn close(&mut self, slot: u32, label: u32) {
        self.ending.set(IntensitySums::load(&self.sums[slot as usize]));
        self.blobs.close(slot, label);
    }
}
