//! Finds the hole that each blob lies in.
//!
//! Each part hangs from the one left of its first pixel. In a mask, that is already the tree of what encloses
//! what. With more labels, parts can lie side by side in one hole, and their [`Enclosure`] tells.

use super::find::Search;
use super::join::touches_frame;
use crate::region::{Connectivity, Enclosure};
use crate::storage::{Forest, Le, Word, bits};
use crate::topomap::TopoMap;
use crate::topomap::replay::Replay;

/// The parts, each by its first region.
struct Siblings<'a> {
    links: &'a mut [Word],
    /// The fields of a [`Search`].
    part: &'a mut [Word],
    left: &'a [Word],
}

impl Forest for Siblings<'_> {
    fn link(&self, part: u32) -> u32 {
        self.links.link(part)
    }

    fn set_link(&mut self, part: u32, to: u32) {
        self.links.set_link(part, to);
    }
}

impl Enclosure for Siblings<'_> {
    fn before(&mut self, part: u32) -> u32 {
        self.left[part as usize].load()
    }
}

/// A mask needs no `rows` for a sweep. `links` and `holes` have a word for each region.
pub(super) fn find_parents(
    search: &mut Search<'_>,
    rows: Option<&mut [u8]>,
    links: &mut [Word],
    holes: &mut [Word],
) {
    let count = search.map.region_count();
    links.separate(0..count + 1);
    if let Some(rows) = rows {
        let siblings = &mut Siblings { links, part: search.part, left: search.left };
        find_siblings(search.map, search.connectivity, rows, siblings);
    }
    holes[0].store(0);
    for part in (1..count + 1).filter(|&region| search.part.link(region) == region) {
        let eldest = links.find(part);
        let around = search.left[eldest as usize].load();
        let blob_of = |region: u32| search.regions[region as usize].blob.load();
        // What lies in background lies in the same hole as that does.
        let hole = if blob_of(around) != 0 { eldest } else { holes[around as usize].load() };
        holes[part as usize].store(hole);
        if blob_of(part) != 0 && hole != 0 {
            let blob = &mut search.blobs[blob_of(part) as usize];
            blob.parent.store(blob_of(search.left[hole as usize].load()));
            blob.in_hole.store(hole);
        }
    }
}

/// Sweeps the map for every two regions that touch, as the pixels of a hole do.
fn find_siblings(
    map: &TopoMap<'_>,
    connectivity: Connectivity,
    scratch: &mut [u8],
    siblings: &mut Siblings<'_>,
) {
    let frame = map.table.frame;
    let mut touch = |a: u32, b: u32| {
        let (a, b) = (siblings.part.find(a), siblings.part.find(b));
        siblings.touch(a, b);
    };
    let mut replay = Replay::new(frame, scratch);
    for y in 0..frame.height {
        replay.next_row(map, |_, _, _| {});
        let rows = replay.last_rows(frame);
        let (mut above, mut below) = (0, 0);
        // Stop at each pointel where a run starts, in this row or in the one above.
        let starts = (0..bits::word_count(rows.up)).flat_map(|index| {
            bits::Set(bits::word(rows.up, index) | bits::word(rows.down, index))
                .map(move |bit| 64 * index + bit)
        });
        for x in starts.take_while(|&x| x < frame.width as usize) {
            let (above_left, below_left) = (above, below);
            if y > 0 && bits::get(rows.up, x) {
                above = rows.above[x].load();
            }
            if bits::get(rows.down, x) {
                below = rows.current[x].load();
            }
            touch(above, below);
            touch(below_left, below);
            if connectivity == Connectivity::Four {
                touch(above_left, below);
                touch(below_left, above);
            }
        }
    }
    for region in (1..map.region_count() + 1).filter(|&region| touches_frame(map, region)) {
        touch(region, 0);
    }
}
