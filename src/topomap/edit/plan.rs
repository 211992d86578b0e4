//! Decides whose label each region takes, and refuses an edit that cannot be made.

use super::Edit;
use crate::image::Rect;
use crate::storage::{Le, Word, words_mut};
use crate::topomap::paint::Replay;
use crate::topomap::table::{AREA, PARENT};
use crate::topomap::{NeighbourIndex, Region, TopoMap};
use crate::{Error, Result};

/// Fills `owners`, and says whether anything is to change.
pub(super) fn plan(
    map: &TopoMap<'_>,
    edit: &mut Edit<'_>,
    owners: &mut [Word],
    work: &mut [u8],
) -> Result<bool> {
    for (region, owner) in owners.iter_mut().enumerate() {
        owner.store(region as u32);
    }
    let (count, mut groups) = (map.region_count(), Groups { map, owners, changed: false });
    match edit {
        Edit::Merge { keep, other } => {
            let pair = [keep.inside(count)?, other.inside(count)?];
            if keep == other || !touch(map, pair, work) {
                return Err(Error::NotAdjacent { regions: pair });
            }
            groups.give(pair[1], pair[0]);
        }
        Edit::MergeWhere(_) | Edit::Absorb(_) => {
            groups.join_neighbours(edit, &NeighbourIndex::new_in(map, work)?)?
        }
        Edit::Fill(region) => {
            let outer = region.inside(count)?;
            for inner in outer + 1..count + 1 {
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
    for region in 1..count + 1 {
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

    #[inline(never)]
    fn join_neighbours(&mut self, edit: &mut Edit<'_>, index: &NeighbourIndex<&mut [u8]>) -> Result<()> {
        for region in self.map.regions() {
            let (mut longest, mut length) = (0, 0);
            for other in index.neighbours(region)? {
                if let Edit::MergeWhere(accept) = edit
                    && other.region > region
                    && accept(self.map, region, other)
                {
                    self.join(region.0, other.region.0);
                } else if other.region != Region::OUTSIDE && other.length > length {
                    (longest, length) = (other.region.0, other.length);
                }
            }
            if matches!(*edit, Edit::Absorb(least) if longest != 0 && self.map.table.get(region.0, AREA) < least)
            {
                self.join(region.0, longest);
            }
        }
        Ok(())
    }

    fn give(&mut self, root: u32, owner: u32) {
        self.owners[root as usize].store(owner);
        self.changed = true;
    }

    fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        let (first, last, table) = (a.min(b), a.max(b), &self.map.table);
        if table.get(first, AREA) < table.get(last, AREA) {
            self.give(first, last)
        } else {
            self.give(last, first)
        }
    }
}

/// Whether two regions share a linel, from one sweep that remembers the row above.
#[inline(never)]
fn touch(map: &TopoMap<'_>, [a, b]: [u32; 2], work: &mut [u8]) -> bool {
    let frame = map.table.frame;
    let (row, lines) = work.split_at_mut(4 * frame.width as usize);
    row.fill(0);
    let (mut replay, row, mut found) = (Replay::new(frame, lines), words_mut(row), false);
    while !found && replay.y < frame.height {
        replay.next_row(map, &mut |start, end, region| {
            // The pixel to the left, then those above.
            let other = (a ^ b ^ region).to_le_bytes();
            found |= (region == a || region == b) && row[start.saturating_sub(1)..end].contains(&other);
            row[start..end].fill(region.to_le_bytes());
        });
    }
    found
}
