//! Builds the enclosure tree, and gives a vertex to each boundary that meets no other.
//!
//! The regions above and beside a region's first pixel come before it, and each is its parent or a
//! sibling. If they differ, the later one is a sibling, which settles it. If they are one region,
//! the boundary of that region is walked, once for all the regions that start along it:
//!
//! - an inner boundary encloses them all;
//! - an outer boundary encloses those between two visits to one pointel, where the region closes a
//!   ring at a corner.

use super::pieces::{ABOVE, BESIDE};
use crate::storage::{Le, Word};
use crate::topomap::Side;
use crate::topomap::grid::{Grid, Plan, Walker, is_junction};
use crate::topomap::table::{FIRST_CHILD, NEXT_SIBLING, OPENS_HOLE, PARENT, Table};

/// The field of a record that holds the flags below, and [`OPENS_HOLE`].
const STATE: usize = NEXT_SIBLING;
/// A walk has yet to find the region. Its first pointel is marked as a vertex meanwhile.
const PENDING: u32 = 1;
/// The region above is the parent.
const ENCLOSED: u32 = 2;

// The linels that can be on at the first pointel of a pending region.
const TOP_LEFT_CORNER: u32 = 0b0011;
const CROSSING: u32 = 0b1111;

/// `crossings` has room for one entry for each region, which bounds the pointels with four linels.
pub(super) fn build(bytes: &mut [u8], plan: Plan, table: Table<&mut [Word]>, crossings: &mut [[Word; 2]]) {
    let mut tree = Tree { bytes, plan, table, crossings, depth: 0, found: 0 };
    tree.mark_pending();
    for region in 1..=tree.table.count {
        tree.find_parent(region);
    }
    tree.link_children();
}

struct Tree<'a> {
    bytes: &'a mut [u8],
    plan: Plan,
    table: Table<&'a mut [Word]>,
    /// A stack of the crossings that this walk has passed once, each with `found` as it was then.
    /// They are unmarked as vertices meanwhile.
    crossings: &'a mut [[Word; 2]],
    depth: usize,
    /// The last region that this walk has found and not settled. `BESIDE` links it to the one before.
    found: u32,
}

impl Tree<'_> {
    fn grid(&self) -> Grid<'_> {
        Grid { bytes: self.bytes, plan: self.plan }
    }

    fn set_vertex(&mut self, at: usize, on: bool) {
        self.plan.set_vertex(self.bytes, at, on);
    }
    fn is(&self, region: u32, flag: u32) -> bool {
        self.table.get(region, STATE) & flag != 0
    }

    fn flip(&mut self, region: u32, flag: u32) {
        self.table.set(region, STATE, self.table.get(region, STATE) ^ flag);
    }

    fn mark_pending(&mut self) {
        for region in 1..=self.table.count {
            self.table.set(region, STATE, 0);
            if self.table.get(region, ABOVE) == self.table.get(region, BESIDE) {
                self.make_pending(region);
            }
        }
    }

    fn find_parent(&mut self, region: u32) {
        let above = self.table.get(region, ABOVE);
        if self.is(region, PENDING) {
            if self.walk(region, Side::Right) {
                self.flip(region, OPENS_HOLE);
            } else {
                self.walk(above, Side::Bottom);
            }
        }
        let sibling = above.max(self.table.get(region, BESIDE));
        let parent = if self.is(region, ENCLOSED) { above } else { self.table.get(sibling, PARENT) };
        self.table.set(region, PARENT, parent);
    }

    /// Walks the boundary that reaches the first pointel of `region` from `side`: its own outer
    /// boundary from the bottom, the inner boundary around it from the right.
    ///
    /// Gives up, and says false, at an earlier pointel. Inner boundaries are walked from their first,
    /// so this is then an outer one.
    fn walk(&mut self, region: u32, side: Side) -> bool {
        let first = Walker::into_corner(&self.grid(), self.table.start(region), side);
        let (mut walker, mut meets_another) = (first, false);
        loop {
            walker = next_marked(&self.grid(), &walker, first.at, self.depth > 0);
            if walker.at < first.at {
                self.forget();
                return false;
            }
            meets_another |= self.visit(walker, side == Side::Bottom);
            if walker.is(&first) {
                break;
            }
        }
        while self.pop_crossing().is_some() {}
        self.settle(0, side == Side::Right);
        if !meets_another {
            self.set_vertex(first.at, true);
        }
        true
    }

    /// Makes the regions that this walk has found pending again.
    fn forget(&mut self) {
        while self.found != 0 {
            let region = self.found;
            self.found = self.table.get(region, BESIDE);
            self.make_pending(region);
        }
    }

    fn make_pending(&mut self, region: u32) {
        self.flip(region, PENDING);
        self.set_vertex(self.grid().seek_corner(self.table.start(region)), true);
    }

    /// Handles a marked pointel, and says whether it is a junction.
    fn visit(&mut self, walker: Walker, outer: bool) -> bool {
        let (pointel, sides) = (walker.dart.end, self.grid().sides(walker.at));
        if walker.dart.side == Side::Right
            && matches!(sides, TOP_LEFT_CORNER | CROSSING)
            && let Some(region) = self.table.starting_at(pointel)
            && self.is(region, PENDING)
        {
            self.flip(region, PENDING);
            self.table.set(region, BESIDE, self.found);
            self.found = region;
            if !is_junction(sides) {
                self.set_vertex(walker.at, false);
            }
        }
        if outer && sides == CROSSING {
            self.cross(walker);
        }
        is_junction(sides)
    }

    fn cross(&mut self, walker: Walker) {
        let packed = self.table.frame.pack(walker.dart.end);
        if self.grid().is_vertex(walker.at) {
            self.set_vertex(walker.at, false);
            self.crossings[self.depth] = [packed, self.found].map(u32::to_le_bytes);
            self.depth += 1;
            return;
        }
        while let Some([crossing, found_before]) = self.pop_crossing() {
            if crossing == packed {
                return self.settle(found_before, true);
            }
        }
    }

    fn pop_crossing(&mut self) -> Option<[u32; 2]> {
        self.depth = self.depth.checked_sub(1)?;
        let entry = self.crossings[self.depth].map(|word| word.load());
        self.set_vertex(self.grid().seek_corner(self.table.frame.unpack(entry[0])), true);
        Some(entry)
    }

    /// Settles the regions found since `last`: the region above each is its parent, or else a sibling.
    fn settle(&mut self, last: u32, enclosed: bool) {
        while self.found != last {
            let region = self.found;
            self.found = self.table.get(region, BESIDE);
            self.table.set(region, BESIDE, 0);
            if enclosed {
                self.flip(region, ENCLOSED);
            }
        }
    }

    fn link_children(&mut self) {
        let table = &mut self.table;
        for region in 0..=table.count {
            table.set(region, FIRST_CHILD, 0);
        }
        table.set(0, NEXT_SIBLING, 0);
        for region in (1..=table.count).rev() {
            let parent = table.get(region, PARENT);
            table.set(
                region,
                NEXT_SIBLING,
                table.get(parent, FIRST_CHILD) | table.get(region, STATE) & OPENS_HOLE,
            );
            table.set(parent, FIRST_CHILD, region);
        }
    }
}

/// Walks on to the next vertex, or to an address up to `last`, or with `crossings` to the next crossing.
#[inline(never)]
fn next_marked(grid: &Grid<'_>, from: &Walker, last: usize, crossings: bool) -> Walker {
    let mut walker = *from;
    loop {
        walker = if cfg!(target_os = "none") { walker.compact_next(grid) } else { walker.next(grid) };
        let at = walker.at;
        if grid.is_vertex(at)
            || at <= last
            || crossings && grid.has(at, Side::Bottom) && grid.has(at, Side::Left) && grid.has(at, Side::Top)
        {
            return walker;
        }
    }
}
