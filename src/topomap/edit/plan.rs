//! Decides whose label each region takes, and refuses an edit that cannot be made.

use super::Edit;
use crate::image::Rect;
use crate::storage::{Le, Word, words_mut};
use crate::topomap::paint::Replay;
use crate::topomap::table::{AREA, PARENT};
use crate::topomap::{NeighbourIndex, Region, TopoMap, runs};
use crate::{Error, Result};

/// Fills `owners`, and says whether anything is to change.
pub(super) fn plan(
    map: &TopoMap<'_>,
    edit: &mut Edit<'_>,
    owners: &mut [Word],
    work: &mut [u8],
) -> Result<bool> {
    for (region, owner) in (0..).zip(owners.iter_mut()) {
        owner.store(region);
    }
    let (count, mut groups) = (map.region_count(), Groups { map, owners, changed: false });
    match edit {
        Edit::Merge { keep, other } => {
            let pair = [keep.inside(count)?, other.inside(count)?];
            if keep == other || !touch(map, pair, work)? {
                return Err(Error::NotAdjacent { regions: pair });
            }
            groups.give(pair[1], pair[0]);
        }
        Edit::MergeWhere(accept) => {
            let index = NeighbourIndex::new_in(map, work)?;
            for region in map.regions() {
                for other in index.neighbours(region)?.filter(|other| other.region > region) {
                    if accept(map, region, other) {
                        groups.join(region.0, other.region.0);
                    }
                }
            }
        }
        Edit::Absorb(min_area) => {
            let index = NeighbourIndex::new_in(map, work)?;
            for region in map.regions().filter(|region| map.table.get(region.0, AREA) < *min_area) {
                let others = index.neighbours(region)?.filter(|other| other.region != Region::OUTSIDE);
                if let Some(longest) = others.min_by_key(|other| !other.length) {
                    groups.join(region.0, longest.region.0);
                }
            }
        }
        Edit::Fill(region) => {
            let outer = region.inside(count)?;
            for inner in outer + 1..=count {
                if groups.find(map.table.get(inner, PARENT)) == outer {
                    groups.give(inner, outer);
                }
            }
        }
        Edit::Repaint { x, y, labels } => {
            Rect { x: *x, y: *y, width: labels.width(), height: labels.height() }
                .check_inside(map.width(), map.height())?;
            groups.changed = true;
        }
    }
    for region in 1..=count {
        let owner = groups.find(region);
        groups.owners[region as usize].store(owner);
    }
    Ok(groups.changed)
}

/// Union-find, in which a group's root is the region whose label it takes.
struct Groups<'a> {
    map: &'a TopoMap<'a>,
    owners: &'a mut [Word],
    changed: bool,
}

impl Groups<'_> {
    fn find(&mut self, mut region: u32) -> u32 {
        loop {
            let owner = self.owners[region as usize].load();
            if owner == region {
                return region;
            }
            self.owners[region as usize] = self.owners[owner as usize];
            region = self.owners[region as usize].load();
        }
    }

    fn give(&mut self, root: u32, owner: u32) {
        self.owners[root as usize].store(owner);
        self.changed = true;
    }

    fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        let rank = |region| (self.map.table.get(region, AREA), !region);
        if rank(a) < rank(b) { self.give(a, b) } else { self.give(b, a) }
    }
}

/// Whether two regions share a linel, from one sweep that remembers the row above.
fn touch(map: &TopoMap<'_>, [a, b]: [u32; 2], work: &mut [u8]) -> Result<bool> {
    let frame = map.table.frame;
    let (lines, row) = work.split_at_mut(runs::scratch_size(frame) as usize);
    let (mut replay, row, mut found) =
        (Replay::new(frame, lines)?, &mut words_mut(row)[..frame.width as usize], false);
    row.fill([0; 4]);
    for _ in 0..frame.height {
        replay.next_row(map, lines, &mut |start, end, region| {
            if region == a || region == b {
                // The pixel to the left, then those above.
                found |= row[start.saturating_sub(1)..end].contains(&(a ^ b ^ region).to_le_bytes());
            }
            row[start..end].fill(region.to_le_bytes());
        });
        if found {
            break;
        }
    }
    Ok(found)
}
