//! Douglas–Peucker on each polyline, with a shortcut taken only if it keeps the topology.
//!
//! The lines start out crossing nowhere. Another line can cross a shortcut only if one of its points
//! lies between the shortcut and the points that it replaces. So it is enough to find no point there
//! or on the shortcut, and no line that already joins its ends.

use super::cells::Cells;
use super::{END, FIRST, FREE_RING, LEFT, PolygonCounts, RIGHT};
use crate::Result;
use crate::region::Point;
use crate::region::simplify::{LONG, Line, douglas_peucker, keep_corners, limit};
use crate::storage::{Le, Parts, Word, records_mut, words_mut};
use crate::topomap::spec::Frame;

/// In `reach`: the point is gone.
const DROPPED: u32 = u32::MAX;

/// `reach`, the marks, the points by cell, and where each cell's end.
pub(super) const fn parts(counts: &PolygonCounts) -> Parts<4> {
    let points = counts.points as u64;
    Parts([4 * points, 4 * points, 4 * points, 4 * (points / 4 + 2)])
}

/// Gives the number of points that remain.
pub(super) fn simplify(
    frame: Frame,
    counts: &PolygonCounts,
    tolerance: f64,
    bytes: &mut [u8],
    scratch: &mut [u8],
) -> Result<u32> {
    let limit = limit(tolerance)?;
    parts(counts).check_scratch(scratch)?;
    let [_, _, polylines, points] = counts.parts().split_mut(bytes);
    let [reach, marks, by_cell, ends] = parts(counts).split_mut(scratch);
    let polylines = records_mut::<[Word; 4]>(polylines);
    let reach = words_mut(reach);
    let mut lines = Lines { frame, points: words_mut(points), marks: words_mut(marks) };
    // The outside has the lowest number, so it is on the right of the frame, which must stay.
    let is_frame = |polyline: &[Word; 4]| polyline[RIGHT].load() == 0;
    let is_ring = |polyline: &[Word; 4]| polyline[LEFT].load() & FREE_RING != 0;
    let span = |polyline: &[Word; 4]| [polyline[FIRST].load() as usize, polyline[END].load() as usize - 1];
    for polyline in polylines.iter() {
        let [first, last] = span(polyline);
        for (point, reach) in (first..).zip(&mut reach[first..last + 1]) {
            reach.store((point + 1).min(last) as u32);
            lines.set_kept(point, point == last);
        }
        if is_ring(polyline) && !is_frame(polyline) {
            lines.start_at_corner(first, last, limit);
        }
    }

    let cells = Cells::new(frame, lines.points, words_mut(by_cell), words_mut(ends));
    let mut others = Obstacles { reach, cells };
    for polyline in polylines.iter().filter(|polyline| !is_frame(polyline)) {
        douglas_peucker(&mut lines, span(polyline), limit, |lines, from, to, gap| {
            (is_ring(polyline) || to - from <= LONG) && others.cut(lines, from, to, gap)
        });
    }

    let mut kept = 0;
    for polyline in polylines {
        let [first, last] = span(polyline);
        polyline[FIRST].store(kept);
        for point in (first..last + 1).filter(|&point| others.reach[point].load() != DROPPED) {
            lines.points[kept as usize] = lines.points[point];
            kept += 1;
        }
        polyline[END].store(kept);
    }
    Ok(kept)
}

/// The points of all polylines, one after another.
struct Lines<'a> {
    frame: Frame,
    points: &'a mut [Word],
    marks: &'a mut [Word],
}

impl Line for Lines<'_> {
    fn at(&self, index: usize) -> Point {
        let pointel = self.frame.unpack(self.points[index].load());
        Point::new(pointel.x, pointel.y)
    }

    fn is_kept(&self, index: usize) -> bool {
        self.marks[index].load() != 0
    }

    fn set_kept(&mut self, index: usize, kept: bool) {
        self.marks[index].store(kept.into());
    }
}

impl Lines<'_> {
    /// Keeps the corners of a ring whose `last` point is its `first` again, and turns it to start at one.
    fn start_at_corner(&mut self, first: usize, last: usize, limit: f64) {
        keep_corners(self, first, last - first, limit);
        let corner = if self.is_kept(first) { first } else { self.next_kept(first) };
        for words in [&mut *self.points, &mut *self.marks] {
            // A rotation, which in `core` takes a buffer on the stack.
            for part in [first..corner, corner..last, first..last] {
                words[part].reverse();
            }
        }
        self.points[last] = self.points[first];
    }

    /// The even-odd rule, for the polygon of these points.
    fn surrounds(&self, from: usize, to: usize, point: Point) -> bool {
        let mut before = self.at(to);
        let mut inside = false;
        for index in from..to + 1 {
            let corner = self.at(index);
            if (before.y > point.y) != (corner.y > point.y) {
                inside ^= (before.to(corner).cross(before.to(point)) > 0) == (corner.y > before.y);
            }
            before = corner;
        }
        inside
    }
}

/// The lines as they now run, which a shortcut must not meet.
struct Obstacles<'a> {
    /// For each point that remains, the next on its polyline, or itself at the end.
    reach: &'a mut [Word],
    cells: Cells<'a>,
}

impl Obstacles<'_> {
    /// Drops the points between two, which are at most `gap` from their segment, if that is free.
    fn cut(&mut self, lines: &Lines<'_>, from: usize, to: usize, gap: f64) -> bool {
        let is_free = self.is_free(lines, from, to, gap);
        if is_free {
            self.reach[from].store(to as u32);
            self.reach[from + 1..to].fill(DROPPED.to_le_bytes());
        }
        is_free
    }

    fn is_free(&self, lines: &Lines<'_>, from: usize, to: usize, gap: f64) -> bool {
        let (a, b, ends) = (lines.at(from), lines.at(to), [lines.points[from], lines.points[to]]);
        if a == b {
            return false;
        }
        let (mut low, mut high) = (b, b);
        for Point { x, y } in (from..to).map(|point| lines.at(point)) {
            (low, high) = (Point::new(low.x.min(x), low.y.min(y)), Point::new(high.x.max(x), high.y.max(y)));
        }
        // A long shortcut gives up once it has cost as much for each point as a short one can.
        let mut patience = if to - from > LONG { LONG.saturating_mul(to - from) } else { usize::MAX };
        self.cells.near(low, high).all(|other| {
            let packed = lines.points[other];
            let point = lines.at(other);
            let next = self.reach[other].load();
            let mut cost = 1;
            let blocks = if next == DROPPED || (from..to).contains(&other) {
                false
            } else if packed == ends[0] || packed == ends[1] {
                lines.points[next as usize] == ends[usize::from(packed == ends[0])]
            } else {
                let away = point.gap(a, b);
                let is_near = away <= gap * 1.001;
                cost += if is_near { to - from } else { 0 };
                away == 0.0 || is_near && lines.surrounds(from, to, point)
            };
            patience = patience.saturating_sub(cost);
            !blocks && patience > 0
        })
    }
}
