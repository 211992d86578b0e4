//! The areas between regions: summed in the region graph, then listed for each region in order.

use super::table::{Entry, Record};
use crate::region::graph::{Border, Borders, Pair};
use crate::storage::{Le, Long, Word, record, records_mut};

record! {
    pub(super) struct Slot {
        pair: Pair,
        area: Long,
    }
}

impl Border for Slot {
    fn pair(&self) -> Pair {
        self.pair
    }
}

#[derive(Debug)]
pub(super) struct Contacts<'a> {
    borders: Borders<'a, Slot>,
    /// The pairs in the table.
    held: usize,
    /// The pairs so far. Far past the capacity, one that comes again after a long while counts again.
    pub count: u32,
}

impl<'a> Contacts<'a> {
    /// `bytes` holds more than three slots for each pair of the capacity.
    pub fn new(bytes: &'a mut [u8], regions: u32) -> Self {
        Self { borders: Borders::new(records_mut(bytes)).in_order(regions), held: 0, count: 0 }
    }

    /// Adds to the area between two different regions. `on_new` hears of them if they are a new pair.
    #[inline]
    pub fn add(&mut self, a: u32, b: u32, area: u32, on_new: impl FnOnce(u32, u32)) {
        match self.borders.at_a_glance(Pair::of(a, b)) {
            Some(slot) => slot.area.add(area.into()),
            None => self.search_and_add(a, b, area, on_new),
        }
    }

    #[cold]
    fn search_and_add(&mut self, a: u32, b: u32, area: u32, on_new: impl FnOnce(u32, u32)) {
        let slot = self.borders.entry(Pair::of(a, b));
        slot.area.add(area.into());
        if !slot.pair.is_free() {
            return;
        }
        slot.pair = Pair::of(a, b);
        self.count = self.count.saturating_add(1);
        self.held += 1;
        // A full table starts afresh. A pass meets few of the old pairs again, so the count stays a close bound.
        if self.held + self.borders.slots.len() / 4 >= self.borders.slots.len() {
            self.borders.clear();
            self.held = 0;
        }
        on_new(a, b);
    }

    /// Lists each region's contacts, which are within the capacity. `ends` has a word for each region, and takes
    /// less of the cache than the table would.
    pub fn list(self, table: &mut [Record], ends: &mut [Word], entries: &mut [Entry]) {
        let slots = self.borders.slots;
        let mut kept = 0;
        for at in 0..slots.len() {
            let slot = slots[at];
            slots[kept] = slot;
            kept += usize::from(!slot.pair.is_free());
        }
        // Three slots for each pair leave room for its two entries, in no order.
        let (pairs, spare) = slots.split_at_mut(kept);
        let unsorted: &mut [Entry] = records_mut(bytemuck::must_cast_slice_mut(spare));
        lay_out(pairs, table, ends);
        for &Slot { pair, area } in &*pairs {
            append(&mut ends[pair.lesser() as usize], unsorted, pair.greater(), area);
            append(&mut ends[pair.greater() as usize], unsorted, pair.lesser(), area);
        }
        // Handing the entries to their other region, in order, sorts them.
        ends.iter_mut().zip(&*table).for_each(|(end, record)| *end = record.start);
        for (region, record) in (0..).zip(&*table) {
            for &Entry { other, area } in &unsorted[record.entries()] {
                append(&mut ends[other.load() as usize], entries, region, area);
            }
        }
    }
}

/// Gives each region its range of entries, and leaves the start of that in `ends`.
fn lay_out(pairs: &[Slot], table: &mut [Record], ends: &mut [Word]) {
    ends.fill([0; 4]);
    for Slot { pair, .. } in pairs {
        ends[pair.lesser() as usize].add(1);
        ends[pair.greater() as usize].add(1);
    }
    let mut total = 0;
    for (record, count) in table.iter_mut().zip(ends) {
        record.start.store(total);
        total += core::mem::replace(count, record.start).load();
        record.end.store(total);
    }
}

fn append(end: &mut Word, entries: &mut [Entry], other: u32, area: Long) {
    entries[end.load() as usize] = Entry { other: other.to_le_bytes(), area };
    end.add(1);
}
