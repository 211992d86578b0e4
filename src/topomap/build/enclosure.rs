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
use crate::topomap::table::{FIRST_CHILD, NEXT_SIBLING, OPENS_HOLE, PARENT, START, Table};

/// The field of a record that holds the flags below, and [`OPENS_HOLE`].
const STATE: usize = NEXT_SIBLING;
/// A walk has yet to find the region. Its first pointel is marked as a vertex meanwhile.
const PENDING: u32 = 1;
/// The region above is the parent.
const ENCLOSED: u32 = 2;
/// The region's own outer boundary has been walked.
const WALKED: u32 = 4;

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
        self.plan.over(self.bytes)
    }

    fn set_vertex(&mut self, at: usize, on: bool) {
        self.plan.set_vertex(self.bytes, at, on);
    }
    #[inline(always)]
    fn is(&self, region: u32, flag: u32) -> bool {
        self.table.get(region, STATE) & flag != 0
    }

    fn flip(&mut self, region: u32, flag: u32) {
        self.table.set(region, STATE, self.table.get(region, STATE) ^ flag);
    }

    fn mark_pending(&mut self) {
        self.table.set(0, STATE, WALKED);
        for region in 1..=self.table.count {
            let pending = self.table.get(region, ABOVE) == self.table.get(region, BESIDE);
            self.table.set(region, STATE, if pending { PENDING } else { 0 });
            if pending {
                self.set_corner(self.table.get(region, START));
            }
        }
    }

    /// Marks a packed top-left corner as a vertex.
    fn set_corner(&mut self, packed: u32) {
        self.set_vertex(self.plan.seek_corner(self.bytes, self.table.frame.unpack(packed)), true);
    }

    fn find_parent(&mut self, region: u32) {
        let above = self.table.get(region, ABOVE);
        if self.is(region, PENDING) && !self.is(above, WALKED) {
            self.flip(above, WALKED);
            self.walk(above, Side::Bottom);
        }
        if self.is(region, PENDING) {
            self.flip(region, OPENS_HOLE);
            self.walk(region, Side::Right);
        }
        let sibling = above.max(self.table.get(region, BESIDE));
        let parent = if self.is(region, ENCLOSED) { above } else { self.table.get(sibling, PARENT) };
        self.table.set(region, PARENT, parent);
    }

    /// Walks the boundary that reaches the first pointel of `region` from `side`: its own outer
    /// boundary from the bottom, the inner boundary around it from the right.
    fn walk(&mut self, region: u32, side: Side) {
        let first = Walker::into_corner(&self.grid(), self.table.start(region), side);
        // Only an inner boundary can need a vertex from this walk.
        let (mut walker, mut needs_vertex) = (first, side == Side::Right);
        loop {
            let (sides, is_vertex) = next_marked(self.bytes, &self.plan, &mut walker, first.at, needs_vertex);
            needs_vertex &= !is_junction(sides);
            if region == 1 && side == Side::Right && !needs_vertex {
                // No other region is pending on the frame, so the rest of it holds nothing new.
                self.find(first, false);
                break;
            }
            if walker.dart.side == Side::Right && matches!(sides, TOP_LEFT_CORNER | CROSSING) {
                self.find(walker, sides == CROSSING || needs_vertex);
            }
            if side == Side::Bottom && sides == CROSSING {
                self.cross(walker, is_vertex);
            }
            if walker.is(&first) {
                break;
            }
        }
        while self.pop_crossing().is_some() {}
        self.settle(0, side == Side::Right);
    }

    /// Notes the pending region that starts at this corner, if there is one.
    fn find(&mut self, corner: Walker, stays_vertex: bool) {
        if let Some(region) = self.table.starting_at(corner.dart.end)
            && self.is(region, PENDING)
        {
            self.flip(region, PENDING);
            self.table.set(region, BESIDE, self.found);
            self.found = region;
            self.set_vertex(corner.at, stays_vertex);
        }
    }

    fn cross(&mut self, walker: Walker, first_visit: bool) {
        let packed = self.table.frame.pack(walker.dart.end);
        if first_visit {
            self.set_vertex(walker.at, false);
            self.crossings[self.depth] = [packed.to_le_bytes(), self.found.to_le_bytes()];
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
        let entry = self.crossings[self.depth];
        let entry = [entry[0].load(), entry[1].load()];
        self.set_corner(entry[0]);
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

/// Walks on to the next pointel that matters: a crossing, a pending corner, the corner `last` from
/// below, or with `any_vertex` any vertex. Gives the linels there,
/// and whether it is marked as a vertex.
#[inline(never)]
fn next_marked(bytes: &[u8], plan: &Plan, from: &mut Walker, last: usize, any_vertex: bool) -> (u32, bool) {
    let grid = &plan.over(bytes);
    let mut walker = from.next(grid);
    // With the side known, few bits need a look, and none twice.
    macro_rules! step_from {
        ($side:expr) => {
            if any_vertex && grid.is_vertex(walker.at) {
                break;
            } else if grid.has(walker.at, $side.turned(1)) {
                if grid.has(walker.at, $side.turned(2)) && grid.has(walker.at, $side.turned(3))
                    || $side == Side::Bottom && walker.at == last
                {
                    break;
                }
                walker.leave(grid, $side.turned(1))
            } else if grid.has(walker.at, $side.turned(2)) {
                walker.leave(grid, $side.turned(2))
            } else if $side == Side::Right && grid.is_vertex(walker.at) {
                break;
            } else {
                walker.leave(grid, $side.turned(3))
            }
        };
    }
    loop {
        walker = match walker.dart.side {
            Side::Bottom => step_from!(Side::Bottom),
            Side::Right => step_from!(Side::Right),
            Side::Top => step_from!(Side::Top),
            Side::Left => step_from!(Side::Left),
        };
    }
    *from = walker;
    (grid.sides(walker.at), grid.is_vertex(walker.at))
}
