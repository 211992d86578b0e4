//! The areas between regions: summed in a hash table, then listed for each region in order.

use super::blocks::Blocks;
use super::table::{END, Record, START, add};
use crate::gmap::hash;
use crate::storage::{Le, Word, records, records_mut};

/// A pair of regions, the lesser in the high half, and their area. An empty slot is all zeros.
pub(super) type Slot = [[u8; 8]; 2];

/// The other region, and the low and high half of the area.
pub(super) type Entry = [Word; 3];

/// How many slots in a row are tried, before the search goes on all over the table.
const NEAR: u64 = 8;

/// A pair's first slot follows its greater region's number, so a sweep works in a part of the table that
/// stays in the cache.
#[derive(Debug)]
pub(super) struct Contacts<'a> {
    slots: &'a mut [Slot],
    /// The slots for each region.
    spread: usize,
    capacity: u32,
    /// The pairs so far. Once past the capacity, this counts a pair each time that it comes.
    pub count: u32,
    /// Hears of each new pair.
    pub blocks: Blocks<'a>,
}

impl<'a> Contacts<'a> {
    /// `bytes` holds more than three slots for each pair of the capacity.
    pub fn new(bytes: &'a mut [u8], regions: u32, capacity: u32, mut blocks: Blocks<'a>) -> Self {
        bytes.fill(0);
        blocks.add(0, 0);
        let slots = bytes.as_chunks_mut().0.as_chunks_mut().0;
        Self { spread: slots.len() / (regions as usize + 1), slots, capacity, count: 0, blocks }
    }

    /// Adds to the area between two different regions.
    pub fn add(&mut self, a: u32, b: u32, area: u32) {
        let (lesser, greater) = (a.min(b), a.max(b));
        let key = u64::from(lesser) << 32 | u64::from(greater);
        let at = greater as usize * self.spread + (lesser.wrapping_mul(0x9e37_79b9) >> 28) as usize;
        match self.slots.get_mut(at) {
            Some([found, total]) if found.load() == key => total.store(total.load() + u64::from(area)),
            _ => self.probe(at, key, area),
        }
    }

    #[cold]
    fn probe(&mut self, mut at: usize, key: u64, area: u32) {
        for tries in 0.. {
            if tries >= NEAR || at >= self.slots.len() {
                at = hash::slot(key.wrapping_add(tries), self.slots.len());
            }
            if self.slots[at][0].load() == key {
                break;
            }
            if self.slots[at][0].load() == 0 {
                self.count = self.count.saturating_add(1);
                if self.count > self.capacity {
                    return;
                }
                self.slots[at][0].store(key);
                self.blocks.touch((key >> 32) as u32, key as u32);
                break;
            }
            at += 1;
        }
        let total = &mut self.slots[at][1];
        total.store(total.load() + u64::from(area));
    }

    /// Lists each region's contacts. Handing entries to their other region, in order, sorts them.
    pub fn finish(self, table: &mut [Record], entries: &mut [Entry]) {
        self.blocks.finish(table);
        // The nodes are now free to hold each list's start and end. They take less cache than the table.
        let lists = &mut self.blocks.0[..table.len()];
        lists.fill([[0; 4]; 3]);
        let mut kept = 0;
        for at in 0..self.slots.len() {
            let slot = self.slots[at];
            self.slots[kept] = slot;
            kept += usize::from(slot[0].load() != 0);
        }
        // Three slots for each pair leave room for its two entries, in no order.
        let (pairs, spare) = self.slots.split_at_mut(kept);
        let pairs = records::<[Word; 4]>(pairs.as_flattened().as_flattened());
        let unsorted = records_mut(spare.as_flattened_mut().as_flattened_mut());
        for [greater, lesser, ..] in pairs {
            add(&mut lists[lesser.load() as usize][0], 1);
            add(&mut lists[greater.load() as usize][0], 1);
        }
        let mut total = 0;
        for (record, [start, end, _]) in table.iter_mut().zip(&mut *lists) {
            end.store(total);
            total += start.load();
            start.store(total);
            (record[START], record[END]) = (*end, *start);
        }
        for pair in pairs {
            for side in 0..2 {
                let start = &mut lists[pair[side].load() as usize][0];
                add(start, -1);
                unsorted[start.load() as usize] = [pair[1 - side], pair[2], pair[3]];
            }
        }
        let mut region = 0;
        for (at, &[other, low, high]) in unsorted[..total as usize].iter().enumerate() {
            // No list is empty.
            region += usize::from(lists.get(region + 1).is_some_and(|[next, ..]| next.load() == at as u32));
            let end = &mut lists[other.load() as usize][1];
            entries[end.load() as usize] = [(region as u32).to_le_bytes(), low, high];
            add(end, 1);
        }
    }
}
