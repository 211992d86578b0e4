//! Checks an untrusted map, so that no query on it can fail to end or read out of bounds.

use super::grid::is_junction;
use super::moments::FirstSums;
use super::table::{AREA, CORNER, FIRST_CHILD, LEFT, NEXT_SIBLING, OPENS_HOLE, PARENT, RECORD, START};
use super::{Boundary, Pointel, Side, TopoMap};
use crate::map::TwoMap;
use crate::storage::bits;

/// What all boundaries add up to.
#[derive(Default)]
struct Totals {
    linel_darts: u64,
    darts: u64,
}

impl TopoMap<'_> {
    /// Each step relies on those before it.
    pub(super) fn is_consistent(&self) -> bool {
        let mut totals = Totals::default();
        self.table.count > 0
            && (0..=self.height()).all(|y| self.row_is_closed(y))
            && self.tree_is_sound()
            && (0..=self.table.count).all(|region| self.region_agrees(region, &mut totals))
            && totals.linel_darts == 2 * self.linel_count()
            && totals.darts == 2 * self.cell_counts().edges
    }

    /// Whether the row has its part of the frame, no linel that leaves the image or ends nowhere, and
    /// a vertex at each junction.
    fn row_is_closed(&self, y: u32) -> bool {
        let (grid, row, last) = (&self.grid, self.grid.row(y), y == self.height());
        let fits = |at: usize| match grid.sides(at) {
            0 => !grid.is_vertex(at),
            sides => sides.count_ones() > 1 && (grid.is_vertex(at) || !is_junction(sides)),
        };
        let padding_is_clear = |string: &&[u8]| (row.len()..8 * string.len()).all(|x| !bits::get(string, x));
        let spans_frame = || {
            [(row.start, 0), (row.end - 1, self.width())]
                .iter()
                .all(|&(at, x)| grid.pointel(at, y).x == x && (last || grid.has(at, Side::Bottom)))
        };
        row.len() >= 2
            && (grid.plan.is_rows() || grid.strings(y as usize).iter().all(padding_is_clear))
            && row.clone().all(|at| fits(at) && !(last && grid.has(at, Side::Bottom)))
            && spans_frame()
            && !grid.has(row.end - 1, Side::Right)
            && (y > 0 && !last || (row.start..row.end - 1).all(|at| grid.has(at, Side::Right)))
    }

    /// Whether regions start at rising corners, and the lists of children are those of the parents.
    fn tree_is_sound(&self) -> bool {
        let (table, grid, mut listed) = (&self.table, &self.grid, 0);
        let starts_at_corner = |region: u32| {
            let start = table.start(region);
            let is_corner = |at| grid.has(at, Side::Bottom) && grid.has(at, Side::Right);
            start.x < self.width() && start.y < self.height() && grid.seek(start).is_some_and(is_corner)
        };
        let mut children_agree = |parent: u32| {
            let (mut before, mut child) = (parent, table.get(parent, FIRST_CHILD));
            while child > before && child <= table.count && table.get(child, PARENT) == parent {
                (before, child) = (child, table.get(child, NEXT_SIBLING) & !OPENS_HOLE);
                listed += 1;
            }
            child == 0
        };
        (1..=table.count).all(|region| {
            starts_at_corner(region)
                && (region == 1 || table.get(region - 1, START) < table.get(region, START))
        }) && (0..=table.count).all(&mut children_agree)
            && listed == table.count
            && table.get(1, START) == 0
            && table.get(1, NEXT_SIBLING) & OPENS_HOLE != 0
    }

    /// Whether the region's boundaries are faces of their own, and give its area, box and sums.
    fn region_agrees(&self, region: u32, totals: &mut Totals) -> bool {
        let mut boundaries = self.boundaries_of(region);
        if region == 0 {
            return boundaries.next().is_some_and(|frame| self.boundary_agrees(&frame, totals))
                && boundaries.next().is_none();
        }
        let (mut area, mut sums, mut left, mut corner) = (0i64, FirstSums::default(), i64::MAX, [0; 2]);
        let mut add = |x: i64, y: i64, sign: i64| {
            sums.add(x, y, sign);
            (area, left, corner) = (area + sign * x, left.min(x), [corner[0].max(x - 1), corner[1].max(y)]);
        };
        if !boundaries.all(|boundary| self.boundary_agrees(&boundary, totals)) {
            return false;
        }
        self.for_each_side(region, &mut add);
        let (table, corner) = (&self.table, Pointel::new(corner[0] as u32, corner[1] as u32));
        area > 0
            && [AREA, LEFT].map(|field| i64::from(table.get(region, field))) == [area, left]
            && table.frame.unpack(table.get(region, CORNER)) == corner
            && (RECORD..table.stride)
                .all(|field| table.get(region, field) == sums.totals()[field - RECORD] as u32)
    }

    /// Whether the boundary starts at its first pointel, which no other can then share, and has just
    /// the vertices that it should. A wrong one stops the check, so all walks together stay linear.
    fn boundary_agrees(&self, boundary: &Boundary<'_>, totals: &mut Totals) -> bool {
        let (grid, first) = (&self.grid, boundary.last);
        let (mut walker, mut junctions, mut vertices) = (first, 0, 0);
        loop {
            walker = walker.step(grid);
            totals.linel_darts += 1;
            if grid.is_vertex(walker.at) {
                vertices += 1;
                junctions += u64::from(is_junction(grid.sides(walker.at)));
            }
            if walker.at <= first.at {
                totals.darts += vertices;
                return walker.is(&first)
                    && vertices == junctions.max(1)
                    && (junctions > 0 || grid.is_vertex(first.at));
            }
        }
    }
}
