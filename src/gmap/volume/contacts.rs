//! The areas between regions: summed in a hash table, then listed for each region in order.

use super::blocks::Blocks;
use super::table::{END, Record, START, add};
use crate::storage::{Le, Word};

/// A pair of regions, the lesser in the high half, and their area. An empty slot is all zeros.
pub(super) type Slot = [[u8; 8]; 2];

/// The other region, and the low and high half of the area.
pub(super) type Entry = [Word; 3];

#[derive(Debug)]
pub(super) struct Contacts<'a> {
    slots: &'a mut [Slot],
    capacity: u32,
    /// The pairs so far. Once past the capacity, this counts a pair each time that it comes.
    pub count: u32,
    /// Hears of each new pair.
    pub blocks: Blocks<'a>,
}

impl<'a> Contacts<'a> {
    /// `bytes` holds more slots than the capacity.
    pub fn new(bytes: &'a mut [u8], capacity: u32, mut blocks: Blocks<'a>) -> Self {
        bytes.fill(0);
        blocks.add(0, 0);
        Self { slots: bytes.as_chunks_mut().0.as_chunks_mut().0, capacity, count: 0, blocks }
    }

    /// Adds to the area between two different regions.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn add(&mut self, a: u32, b: u32, area: u32) {
        let key = u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        let at = crate::gmap::hash::slot(key, self.slots.len());
        match self.slots.get_mut(at) {
            Some([found, total]) if found.load() == key => total.store(total.load() + u64::from(area)),
            _ => self.probe(at, key, area),
        }
    }

    #[cold]
    #[inline(never)]
    fn probe(&mut self, mut at: usize, key: u64, area: u32) {
        while self.slots[at][0].load() != key {
            if self.slots[at][0].load() == 0 {
                self.count = self.count.saturating_add(1);
                if self.count > self.capacity {
                    return;
                }
                self.slots[at][0].store(key);
                self.blocks.touch((key >> 32) as u32, key as u32);
                break;
            }
            at = if at + 1 == self.slots.len() { 0 } else { at + 1 };
        }
        let total = &mut self.slots[at][1];
        total.store(total.load() + u64::from(area));
    }

    /// Lists each region's contacts. Handing entries to their other region, in order, sorts them.
    pub fn finish(&mut self, table: &mut [Record], entries: &mut [Entry]) {
        let mut kept = 0;
        for at in 0..self.slots.len() {
            let (key, area) = (self.slots[at][0].load(), self.slots[at][1].load());
            self.slots[kept] = [key.to_le_bytes(), area.to_le_bytes()];
            kept += usize::from(key != 0);
        }
        let pairs = self.slots[..kept]
            .iter()
            .map(|[key, area]| ((key.load() >> 32) as u32, key.load() as u32, area.load()));
        for (lesser, greater, _) in pairs.clone() {
            add(&mut table[lesser as usize][END], 1);
            add(&mut table[greater as usize][END], 1);
        }
        let mut start = 0;
        for record in &mut *table {
            record[START].store(start);
            start += record[END].load();
            record[END] = record[START];
        }
        for (lesser, greater, area) in pairs {
            append(
                &mut table[greater as usize],
                entries,
                [lesser, area as u32, (area >> 32) as u32].map(u32::to_le_bytes),
            );
        }
        // Each region now lists its lesser neighbours, in no order. They get it as a greater one.
        for region in 0..table.len() {
            hand_over(table, entries, region, table[region][START].load(), table[region][END].load());
        }
        // The greater ones are sorted, and in turn write the lesser ones anew.
        table.iter_mut().for_each(|record| record[END] = record[START]);
        for region in 0..table.len() {
            let end = table.get(region + 1).map_or(start, |next| next[START].load());
            hand_over(table, entries, region, table[region][END].load(), end);
            table[region][END].store(end);
        }
    }
}

#[inline(never)]
fn append(record: &mut Record, entries: &mut [Entry], entry: Entry) {
    entries[record[END].load() as usize] = entry;
    add(&mut record[END], 1);
}

#[inline(never)]
fn hand_over(table: &mut [Record], entries: &mut [Entry], region: usize, start: u32, end: u32) {
    for at in start..end {
        let [other, low, high] = entries[at as usize];
        append(&mut table[other.load() as usize], entries, [(region as u32).to_le_bytes(), low, high]);
    }
}
