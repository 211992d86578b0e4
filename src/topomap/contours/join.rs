//! Sweeps a map, and joins the regions that go on across a corner.

use core::ops::Range;

use crate::region::Connectivity;
use crate::storage::{Forest, Le, Word, bits};
use crate::topomap::grid::lines::SweepRows;
use crate::topomap::replay::{Replay, Runs};
use crate::topomap::table::LABEL;
use crate::topomap::{Pointel, TopoMap};
use crate::tuning::SMALL_CODE;

struct Joiner<'a> {
    map: &'a TopoMap<'a>,
    /// The regions of each part as a set, and the stand-ins, which come after all regions.
    part: &'a mut [Word],
    left: &'a mut [Word],
    /// The stand-ins that are free. Those below are of a mask's background, and those above of its blobs.
    free: Range<u32>,
    /// The last region that has started, and that of the last run.
    started: u32,
    before: u32,
}

impl Joiner<'_> {
    /// A stand-in has 0.
    fn label(&self, region: u32) -> u32 {
        if region <= self.map.region_count() { self.map.table.get(region, LABEL) } else { 0 }
    }

    fn is_background(&self, region: u32) -> bool {
        region < self.free.end && self.label(region) == 0
    }
}

impl Runs for Joiner<'_> {
    #[inline(always)]
    fn run(&mut self, _: usize, _: usize, region: u32) {
        if region == self.started + 1 && region < self.left.len() as u32 {
            self.started = region;
            self.left[region as usize].store(self.before);
        }
        self.before = region;
    }

    fn stand_in(&mut self, beside: u32) -> Option<u32> {
        let number = if self.is_background(beside) { self.free.next_back() } else { self.free.next() }?;
        self.part.set_link(number, number);
        Some(number)
    }

    #[inline]
    fn same(&mut self, one: u32, other: u32) {
        self.part.unite(one, other);
    }
}

/// Makes a set in `part` of each part's regions, and notes in `left` the part left of each region's first pixel.
/// Lists the `contacts`, where blobs go on across a corner, and gives their number.
pub(super) fn join_regions(
    map: &TopoMap<'_>,
    connectivity: Connectivity,
    is_mask: bool,
    scratch: &mut [u8],
    [part, left]: [&mut [Word]; 2],
    contacts: &mut [[Word; 2]],
) -> u32 {
    let (frame, regions, is_eight) =
        (map.table.frame, map.region_count() + 1, connectivity == Connectivity::Eight);
    // Only in a mask does the run beside tell a stand-in's label.
    let free = regions..if is_mask { part.len().min(u32::MAX as usize) as u32 } else { regions };
    part.separate(0..regions);
    let mut joiner = Joiner { map, part, left, free, started: 0, before: 0 };
    let (mut replay, mut listed) = (Replay::new(frame, scratch), 0);
    for y in 0..frame.height {
        joiner.before = 0;
        if SMALL_CODE {
            replay.next_row(map, |start, end, region| joiner.run(start, end, region));
        } else {
            replay.next_row_into(map, &mut joiner);
        }
        let rows = replay.last_rows(frame);
        for_each_crossing(&rows, |x| {
            let mut joined = 0;
            for (diagonal, [a, b]) in [[x - 1, x], [x, x - 1]].into_iter().enumerate() {
                let (a, b) = (rows.above[a].load(), rows.current[b].load());
                // The background has the other connectivity.
                if (is_mask || joiner.label(a) == joiner.label(b)) && joiner.is_background(a) != is_eight {
                    joiner.part.unite(a, b);
                    joined |= u32::from(is_eight) << diagonal;
                }
            }
            if joined != 0 {
                contacts[listed] = [frame.pack(Pointel::new(x as u32, y)), joined].map(u32::to_le_bytes);
                listed += 1;
            }
        });
    }
    for region in 1..regions {
        if joiner.label(region) == 0 && touches_frame(map, region) {
            joiner.part.unite(region, 0);
        }
        let left = &mut joiner.left[region as usize];
        left.store(joiner.part.find(left.load()));
    }
    listed as u32
}

pub(super) fn touches_frame(map: &TopoMap<'_>, region: u32) -> bool {
    let bounds = map.facts(region).bounds;
    bounds.x == 0
        || bounds.y == 0
        || bounds.x + bounds.width == map.width()
        || bounds.y + bounds.height == map.height()
}

/// Visits the x of each pointel between the two rows that has four linels.
fn for_each_crossing(rows: &SweepRows<'_>, mut visit: impl FnMut(usize)) {
    let mut carry = 0;
    for index in 0..bits::word_count(rows.up) {
        let right = bits::word(rows.right, index);
        let mut found =
            bits::word(rows.up, index) & bits::word(rows.down, index) & right & (right << 1 | carry);
        while found != 0 {
            visit(64 * index + found.trailing_zeros() as usize);
            found &= found - 1;
        }
        carry = right >> 63;
    }
}
