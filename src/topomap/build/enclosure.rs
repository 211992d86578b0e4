//! Builds the enclosure tree from the junctions, with no walk.
//!
//! The regions around a junction form a cycle, and these cycles make all siblings of the [`Enclosure`].
//! Where one region lies on both sides of a crossing, there is no cycle: it closes a ring at a corner.
//! That makes no siblings, but it does join their boundaries, so the ring makes no hole.

use super::junctions::Junctions;
use super::records::{LINK, Records};
use crate::region::Enclosure;
use crate::storage::{Le, Word};
use crate::topomap::grid::Plan;
use crate::topomap::table::{FIRST_CHILD, NEXT_SIBLING, OPENS_HOLE, PARENT, Table};

/// Gives each region its parent, and leaves the regions of each hole linked to the first of them.
pub(super) fn find_parents(records: &mut Records<'_>, junctions: &mut Junctions, count: u32) {
    join(records, junctions, false);
    for region in 1..count + 1 {
        let parent = records.parent(region);
        records.word(region, PARENT).store(parent);
    }
    join(records, junctions, true);
}

/// Joins all but the first region around each junction, and drops it from the list. Those where a ring closes
/// wait for a call with `at_rings`.
fn join(records: &mut Records<'_>, junctions: &mut Junctions, at_rings: bool) {
    junctions.retain(records, |records, [a, b, c, d]| {
        let waits = (a == c || b == d) && !at_rings;
        if !waits {
            records.touch_around([a, b, c, d]);
        }
        waits
    });
}

/// Lists each region's children, and gives a vertex to each boundary that meets no other.
pub(super) fn link_children(grid: &mut [u8], plan: &Plan, table: &mut Table<&mut [Word]>) {
    /// In a link: a later region links to this one.
    const SHARES_HOLE: u32 = 1 << 30;
    for region in 0..table.count + 1 {
        table.set(region, FIRST_CHILD, 0);
    }
    for region in (1..table.count + 1).rev() {
        let link = table.get(region, LINK);
        let parent = table.get(region, PARENT);
        let earlier = link & !SHARES_HOLE;
        if link == region {
            plan.mark_corner(grid, table.start(region));
        }
        table.set(earlier, LINK, table.get(earlier, LINK) | SHARES_HOLE);
        let flag = if earlier == region { OPENS_HOLE } else { 0 };
        table.set(region, NEXT_SIBLING, table.get(parent, FIRST_CHILD) | flag);
        table.set(parent, FIRST_CHILD, region);
    }
}
