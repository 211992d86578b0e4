//! Plain statistics of a grey image: its range, and the area and sum of each region.

use crate::image::Image;
use crate::region::Region;
use crate::storage::{Le, Long, Word, record, records_mut};

/// The least value and the greatest.
pub(super) fn range(image: &Image<'_>) -> (u32, u32) {
    let (mut least, mut greatest) = (u32::MAX, 0);
    for y in 0..image.height() {
        let row = image.row(y);
        for value in (0..image.width() as usize).map(|x| row.get(x)) {
            (least, greatest) = (least.min(value), greatest.max(value));
        }
    }
    (least, greatest)
}

/// A region of a grey image, as a [`MergeRule`](super::MergeRule) sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(C)]
pub struct GreyRegion {
    /// Its number in the level below the new one.
    pub region: Region,
    /// Its pixels.
    pub area: u32,
    /// The sum of their values.
    pub sum: u64,
}

record! {
    struct Record {
        area: Word,
        sum: Long,
    }
}

/// A record for each region from 0.
pub(super) struct Sums<'a>(&'a mut [Record]);

impl<'a> Sums<'a> {
    /// The bytes for regions up to `last`.
    pub const fn size(last: u32) -> u64 {
        size_of::<Record>() as u64 * (last as u64 + 1)
    }

    pub fn new(bytes: &'a mut [u8]) -> Self {
        Self(records_mut(bytes))
    }

    pub fn has_room_for(&self, last: u32) -> bool {
        (last as usize) < self.0.len()
    }

    pub fn clear(&mut self, last: u32) {
        bytemuck::fill_zeroes(&mut self.0[..=last as usize]);
    }

    pub fn get(&self, region: u32) -> GreyRegion {
        let Record { area, sum } = &self.0[region as usize];
        GreyRegion { region: Region(region), area: area.load(), sum: sum.load() }
    }

    pub fn add(&mut self, region: u32, area: u32, sum: u64) {
        let record = &mut self.0[region as usize];
        record.area.add(area);
        record.sum.add(sum);
    }

    /// Moves all of one region to another.
    pub fn transfer(&mut self, from: u32, to: u32) {
        let Record { area, sum } = core::mem::take(&mut self.0[from as usize]);
        self.add(to, area.load(), sum.load());
    }
}
