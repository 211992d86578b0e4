//! Sweeps a map, and joins the regions that go on across a corner.

use core::ops::Range;

use crate::region::Connectivity;
use crate::storage::{Forest, Le, Word};
use crate::topomap::replay::{Listener, Replay};
use crate::topomap::table::LABEL;
use crate::topomap::{Pointel, TopoMap};
use crate::tuning::SMALL_CODE;

/// Listens to the replay.
struct Parts<'a> {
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

impl Parts<'_> {
    /// A stand-in has 0.
    fn label(&self, region: u32) -> u32 {
        if region <= self.map.region_count() { self.map.table.get(region, LABEL) } else { 0 }
    }

    fn is_background(&self, region: u32) -> bool {
        region < self.free.end && self.label(region) == 0
    }
}

impl Listener for Parts<'_> {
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
    let frame = map.table.frame;
    let regions = map.region_count() + 1;
    let is_eight = connectivity == Connectivity::Eight;
    // Stand-ins spare a tenth of the time for contours. Only in a mask does the run beside tell their label.
    let free = regions..if is_mask { part.len().min(u32::MAX as usize) as u32 } else { regions };
    part.separate(0..regions);
    let mut parts = Parts { map, part, left, free, started: 0, before: 0 };
    let mut replay = Replay::new(frame, scratch);
    let mut listed = 0;
    for y in 0..frame.height {
        parts.before = 0;
        if SMALL_CODE {
            replay.next_row(map, |start, end, region| parts.run(start, end, region));
        } else {
            replay.next_row_into(map, &mut parts);
        }
        let rows = replay.last_rows(frame);
        rows.linels().for_each_crossing(|x| {
            let mut joined = 0;
            for (diagonal, [a, b]) in [[x - 1, x], [x, x - 1]].into_iter().enumerate() {
                let (a, b) = (rows.above[a].load(), rows.current[b].load());
                // The background has the other connectivity.
                if (is_mask || parts.label(a) == parts.label(b)) && parts.is_background(a) != is_eight {
                    parts.part.unite(a, b);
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
        if parts.label(region) == 0 && touches_frame(map, region) {
            parts.part.unite(region, 0);
        }
    }
    for left in &mut parts.left[1..] {
        left.store(parts.part.find(left.load()));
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
