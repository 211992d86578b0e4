//! The image's region graph, and what a moved picture of its regions' numbers makes of it.
//!
//! The topology is kept just if each number is one piece, and touches the same numbers as before.

use super::grid::OUTSIDE;
use super::spec::{Faults, Keep};
use crate::region::graph::{Border, Borders, Pair};
use crate::storage::record;

record! {
    pub(super) struct Record {
        /// Its value and its first pixel in the image.
        pub value: u32,
        pub first: u32,
        /// Of the moved picture: its pieces, whether one touches a region that it must not, and whether a pass
        /// has met one.
        pub pieces: u32,
        pub clashes: u16,
        pub is_met: u16,
    }
}

record! {
    pub(super) struct Contact {
        pair: Pair,
        /// A pixel beside it in the image.
        place: u32,
        /// In the moved picture.
        linels: u32,
    }
}

impl Border for Contact {
    fn pair(&self) -> Pair {
        self.pair
    }
}

/// A planar graph has fewer than three contacts for each region.
const SLOTS_PER_REGION: usize = 4;

pub(in crate::drt) struct Regions<'a> {
    keep: Keep,
    background: u32,
    pub(super) records: &'a mut [Record],
    pub(super) contacts: Borders<'a, Contact>,
}

impl<'a> Regions<'a> {
    /// The bytes for so many regions, the outside not counted.
    pub const fn size(count: u32) -> u64 {
        (size_of::<Record>() + SLOTS_PER_REGION * size_of::<Contact>()) as u64 * (count as u64 + 1)
    }

    pub(super) fn new(keep: Keep, background: u32, count: u32, memory: &'a mut [u32]) -> Self {
        let memory = memory[..Self::size(count) as usize / 4].as_chunks_mut::<4>().0;
        let (records, contacts) = memory.split_at_mut(count as usize + 1);
        let records: &mut [Record] = bytemuck::must_cast_slice_mut(records);
        bytemuck::fill_zeroes(records);
        records[OUTSIDE as usize].value = background;
        Self { keep, background, records, contacts: Borders::new(bytemuck::must_cast_slice_mut(contacts)) }
    }

    pub(super) fn record(&mut self, region: u32) -> &mut Record {
        &mut self.records[region as usize]
    }

    pub fn pieces(&self, region: u32) -> u32 {
        self.records[region as usize].pieces
    }

    pub fn add_pieces(&mut self, region: u32, more: i32) {
        self.record(region).pieces = self.pieces(region).wrapping_add_signed(more);
    }

    pub fn value(&self, region: u32) -> u32 {
        self.records[region as usize].value
    }

    pub fn joins_corners(&self, region: u32) -> bool {
        self.keep.joins_corners(self.value(region) != self.background)
    }

    /// Whether two regions would become one if they shared a corner.
    pub fn clash_at_corner(&self, one: u32, other: u32) -> bool {
        one != other && self.joins_corners(one) && self.joins_corners(other)
    }

    /// Notes that two different regions share a side in the image.
    pub fn add_contact(&mut self, one: u32, other: u32, place: u32) {
        let pair = Pair::of(one, other);
        *self.contacts.entry(pair) = Contact { pair, place, linels: 0 };
    }

    /// The linels that two different regions share in the moved picture, if they share any in the image.
    pub fn linels(&mut self, one: u32, other: u32) -> Option<&mut u32> {
        let contact = self.contacts.entry(Pair::of(one, other));
        (!contact.pair.is_free()).then_some(&mut contact.linels)
    }

    /// Forgets the moved picture.
    pub fn start_count(&mut self) {
        for record in &mut *self.records {
            *record = Record { pieces: 0, clashes: 0, is_met: 0, ..*record };
        }
        self.contacts.slots.iter_mut().for_each(|contact| contact.linels = 0);
    }

    /// Counts linels between two different regions, and says whether they may touch.
    pub fn add_linels(&mut self, one: u32, other: u32, more: u32) -> bool {
        let may_touch = self.linels(one, other).map(|linels| *linels += more).is_some();
        if !may_touch {
            self.add_clash(one, other);
        }
        may_touch
    }

    pub fn add_clash(&mut self, one: u32, other: u32) {
        self.record(one).clashes = 1;
        self.record(other).clashes = 1;
    }

    /// What the count has found.
    pub fn faults(&self) -> Faults {
        let mut faults = Faults::default();
        for record in &*self.records {
            faults.lost += u32::from(record.pieces == 0);
            faults.split += u32::from(record.pieces > 1);
            faults.joined += u32::from(record.clashes);
        }
        faults.parted = (0..self.contacts.slots.len()).filter_map(|slot| self.parted(slot)).count() as u32;
        faults
    }

    /// A region and the place of the contact in a slot, if both regions are there and do not touch.
    pub fn parted(&self, slot: usize) -> Option<(u32, u32)> {
        let Contact { pair, place, linels } = self.contacts.slots[slot];
        let (lesser, greater) = (pair.lesser(), pair.greater());
        let is_missing = !pair.is_free() && linels == 0;
        (is_missing && self.pieces(lesser) > 0 && self.pieces(greater) > 0).then_some((greater, place))
    }

    /// The length of all borders in the moved picture that the image has too.
    pub fn all_linels(&self) -> u32 {
        self.contacts.slots.iter().fold(0, |all, contact| all.saturating_add(contact.linels))
    }
}
