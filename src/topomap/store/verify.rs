//! Checks an untrusted map, so that no query on it can fail to end or read out of bounds.

use crate::format::holds;
use crate::map::TwoMap;
use crate::region::{Sums, SumsRecord};
use crate::storage::bits;
use crate::topomap::grid::{Walker, is_junction};
use crate::topomap::measure::moments::{add_linel, vertical};
use crate::topomap::table::{AREA, CORNER, FIRST_CHILD, LEFT, NEXT_SIBLING, OPENS_HOLE, PARENT, START};
use crate::topomap::{Pointel, Side, TopoMap};

/// What a region's boundaries say of it.
#[derive(Default)]
struct Outline {
    area: i64,
    sums: SumsRecord,
    /// The complement of the least x, so that it starts at 0.
    not_left: u32,
    /// The greatest x of a pointel, and the greatest y of a pixel.
    corner: [u32; 2],
}

/// What all boundaries add up to.
#[derive(Default)]
struct Totals {
    linel_darts: u64,
    darts: u64,
}

impl TopoMap<'_> {
    /// Each step relies on those before it.
    pub(in crate::topomap) fn verify(&self) -> Option<()> {
        let regions = 0..self.table.count + 1;
        let mut totals = Totals::default();
        holds(self.table.count > 0)?;
        for y in 0..self.height() + 1 {
            self.verify_row(y)?;
        }
        let mut listed = 0;
        for region in regions.clone() {
            listed += self.verify_record(region)?;
        }
        holds(listed == self.table.count && self.table.get(1, NEXT_SIBLING) & OPENS_HOLE != 0)?;
        for region in regions {
            self.verify_region(region, &mut totals)?;
        }
        holds(totals.linel_darts == 2 * self.linel_count() && totals.darts == 2 * self.cell_counts().edges)
    }

    /// The row has its part of the frame, no linel that leaves the image or ends nowhere, and a vertex
    /// at each junction.
    fn verify_row(&self, y: u32) -> Option<()> {
        const BOTTOM: u32 = 1 << Side::Bottom as u32;
        const RIGHT: u32 = 1 << Side::Right as u32;
        let grid = &self.grid;
        let row = grid.row(y);
        let last = y == self.height();
        holds(row.len() >= 2)?;
        if !grid.plan.is_rows() {
            for string in &grid.strings(y as usize) {
                holds(bits::last_up_to(string, 8 * string.len() - 1).unwrap_or(0) < row.len())?;
            }
        }
        for at in row.clone() {
            let sides = grid.sides(at);
            let is_vertex = grid.is_vertex(at);
            holds(if sides == 0 { !is_vertex } else { sides & (sides - 1) != 0 })?;
            holds(is_vertex || !is_junction(sides))?;
            let (mut on, mut off) = (if y == 0 || last { RIGHT } else { 0 }, 0);
            if at == row.start || at == row.end - 1 {
                holds(grid.pointel(at, y).x == if at == row.start { 0 } else { self.width() })?;
                (on, off) = (on | BOTTOM, if at == row.start { 0 } else { RIGHT });
            }
            off |= if last { BOTTOM } else { 0 };
            holds(sides & (on | off) == on & !off)?;
        }
        Some(())
    }

    /// The region starts at a corner after that of the one before, and its list of children names only
    /// its own. Gives their number.
    fn verify_record(&self, region: u32) -> Option<u32> {
        let Self { table, grid } = self;
        let mut listed = 0;
        if region > 0 {
            let (start, packed) = (table.start(region), table.get(region, START));
            holds(if region == 1 { packed == 0 } else { table.get(region - 1, START) < packed })?;
            holds(start.x < self.width() && start.y < self.height())?;
            holds(grid.sides(grid.seek(start)?) & 0b11 == 0b11)?;
        }
        let (mut before, mut child) = (region, table.get(region, FIRST_CHILD));
        while child != 0 {
            holds(child > before && child <= table.count && table.get(child, PARENT) == region)?;
            (before, child) = (child, table.get(child, NEXT_SIBLING) & !OPENS_HOLE);
            listed += 1;
        }
        Some(listed)
    }

    /// The region's boundaries are faces of their own, and give its area, box and sums.
    fn verify_region(&self, region: u32, totals: &mut Totals) -> Option<()> {
        let table = &self.table;
        let mut outline = Outline::default();
        let mut boundaries = 0;
        for boundary in self.boundaries_of(region) {
            self.verify_boundary(&boundary.last, &mut outline, totals)?;
            boundaries += 1;
        }
        if region == 0 {
            return holds(boundaries == 1);
        }
        let Outline { area, sums, not_left, corner: [x, y] } = outline;
        holds(area > 0 && area == table.get(region, AREA).into())?;
        holds(table.get(region, LEFT) & table.frame.x_mask() == !not_left)?;
        holds(table.get(region, CORNER) == table.frame.pack(Pointel::new(x - 1, y)))?;
        holds((0..2).all(|axis| table.sum(region, axis) == Sums::first(&sums)[axis] & table.sum_mask()))
    }

    /// The boundary starts at its first pointel, which no other can then share, and has just the
    /// vertices that it should. A wrong one stops the check, so all walks together stay linear.
    fn verify_boundary(&self, first: &Walker, outline: &mut Outline, totals: &mut Totals) -> Option<()> {
        let grid = &self.grid;
        let mut walker = *first;
        let (mut junctions, mut vertices) = (0usize, 0);
        loop {
            walker.step(grid);
            totals.linel_darts += 1;
            if let Some((x, y, is_left)) = vertical(&walker.dart) {
                add_linel(&walker.dart, &mut outline.sums);
                outline.area += if is_left { i64::from(x) } else { -i64::from(x) };
                outline.not_left = outline.not_left.max(!x);
                outline.corner = [outline.corner[0].max(x), outline.corner[1].max(y)];
            }
            if grid.is_vertex(walker.at) {
                vertices += 1;
                junctions += usize::from(is_junction(grid.sides(walker.at)));
            }
            if walker.at <= first.at {
                totals.darts += vertices as u64;
                holds(walker.is(first) && vertices == junctions.max(1))?;
                return holds(junctions > 0 || grid.is_vertex(first.at));
            }
        }
    }
}
