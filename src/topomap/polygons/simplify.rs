//! Douglas–Peucker on each polyline, with a shortcut taken only if it keeps the topology.
//!
//! The lines start out crossing nowhere. Another line can cross a shortcut only if one of its points
//! lies between the shortcut and the points that it replaces. So it is enough to find no point there
//! or on the shortcut, and no line that already joins its ends.

use super::{END, FIRST, PolygonCounts, RIGHT};
use crate::storage::{Le, Parts, Word, records_mut, words_mut};
use crate::topomap::spec::Frame;
use crate::{Error, Result};

/// The most points that one shortcut replaces. It bounds the work for each point.
const LONGEST: usize = 1024;

/// In `reach`: the point is gone.
const DROPPED: u32 = u32::MAX;

/// `reach`, `pending`, the points by cell, and where each cell's end.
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
    if tolerance.is_nan() || tolerance < 0.0 {
        return Err(Error::InvalidTolerance);
    }
    parts(counts).check_scratch(scratch)?;
    let [_, _, polylines, points] = counts.parts().split_mut(bytes);
    let (polylines, points) = (records_mut::<4>(polylines), words_mut(points));
    let [reach, pending, by_cell, ends] = parts(counts).split_mut(scratch).map(words_mut);
    let span = |polyline: &[Word; 4]| polyline[FIRST].load() as usize..polyline[END].load() as usize;
    for points in polylines.iter().map(span) {
        for point in points.clone() {
            reach[point].store((point + 1).min(points.end - 1) as u32);
        }
    }

    let mut lines = Simplifier { frame, points, reach, cells: Cells::new(frame, points, by_cell, ends) };
    // The outside has the lowest number, so it is on the right of the frame, which must stay.
    for points in polylines.iter().filter(|polyline| polyline[RIGHT].load() != 0).map(span) {
        lines.simplify(points.start, points.end - 1, tolerance * tolerance, pending);
    }

    let mut kept = 0;
    for polyline in polylines {
        let old = span(polyline);
        polyline[FIRST].store(kept);
        for point in old.filter(|&point| reach[point].load() != DROPPED) {
            points[kept as usize] = points[point];
            kept += 1;
        }
        polyline[END].store(kept);
    }
    Ok(kept)
}

type Vector = [i64; 2];

fn vector(frame: Frame, packed: &Word) -> Vector {
    let pointel = frame.unpack(packed.load());
    [pointel.x.into(), pointel.y.into()]
}

/// Twice the signed area of a triangle.
fn cross(a: Vector, b: Vector, c: Vector) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The product of the vectors from `a` to the others.
fn dot(a: Vector, b: Vector, c: Vector) -> i64 {
    (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])
}

/// The squared distance from `point` to the segment between `a` and `b`.
fn distance(a: Vector, b: Vector, point: Vector) -> f64 {
    if dot(a, b, point) <= 0 {
        dot(a, point, point) as f64
    } else if dot(b, a, point) <= 0 {
        dot(b, point, point) as f64
    } else {
        let area = cross(a, b, point) as f64;
        area * area / dot(a, b, b) as f64
    }
}

/// The points, sorted into square cells of about four each.
struct Cells<'a> {
    shift: u32,
    columns: usize,
    points: &'a [Word],
    /// Cell c has `points[ends[c]..ends[c + 1]]`.
    ends: &'a [Word],
}

impl<'a> Cells<'a> {
    fn new(frame: Frame, all: &[Word], points: &'a mut [Word], ends: &'a mut [Word]) -> Self {
        let cells = |side: u32, shift: u32| (side >> shift) as usize + 1;
        let fits = |&shift: &u32| {
            (cells(frame.width, shift) as u64 * cells(frame.height, shift) as u64) < ends.len() as u64
        };
        let shift = (0..31).find(fits).unwrap_or(31);
        let columns = cells(frame.width, shift);
        let cell = |point: &Word| {
            let pointel = frame.unpack(point.load());
            (pointel.y >> shift) as usize * columns + (pointel.x >> shift) as usize
        };
        ends.fill([0; 4]);
        for point in all {
            ends[cell(point)] = (ends[cell(point)].load() + 1).to_le_bytes();
        }
        for index in 1..ends.len() {
            ends[index] = (ends[index].load() + ends[index - 1].load()).to_le_bytes();
        }
        for (index, point) in (0..).zip(all) {
            let place = ends[cell(point)].load() - 1;
            ends[cell(point)].store(place);
            points[place as usize].store(index);
        }
        Self { shift, columns, points, ends }
    }

    /// Whether `holds` for any point of the cells that meet a box.
    fn any_near(&self, low: Vector, high: Vector, holds: impl Fn(usize) -> bool) -> bool {
        let cell = |coordinate: i64| coordinate as usize >> self.shift;
        (cell(low[1])..cell(high[1]) + 1).any(|y| {
            let end = |x: usize| self.ends[y * self.columns + x].load() as usize;
            self.points[end(cell(low[0]))..end(cell(high[0]) + 1)]
                .iter()
                .any(|point| holds(point.load() as usize))
        })
    }
}

struct Simplifier<'a> {
    frame: Frame,
    points: &'a [Word],
    /// For each point that remains, the next on its polyline, or itself at the end.
    reach: &'a mut [Word],
    cells: Cells<'a>,
}

impl Simplifier<'_> {
    fn at(&self, point: usize) -> Vector {
        vector(self.frame, &self.points[point])
    }

    /// `pending` is the stack of Douglas–Peucker: for each point kept so far, the next one.
    fn simplify(&mut self, mut from: usize, last: usize, limit: f64, pending: &mut [Word]) {
        let mut to = last;
        while from < last {
            let (farthest, gap) = self.farthest(from, to);
            if to > from + 1 && (to - from > LONGEST || gap > limit || !self.is_free(from, to, gap)) {
                pending[farthest].store(to as u32);
                to = farthest;
                continue;
            }
            self.reach[from].store(to as u32);
            self.reach[from + 1..to].fill(DROPPED.to_le_bytes());
            (from, to) = (to, if to < last { pending[to].load() as usize } else { to });
        }
    }

    /// The point to split at, and its squared distance. Of equals it is the most central, and a long
    /// stretch is not split near an end, so that splitting does not take quadratic time.
    fn farthest(&self, from: usize, to: usize) -> (usize, f64) {
        let (a, b, middle) = (self.at(from), self.at(to), from + (to - from) / 2);
        let margin = if to - from > LONGEST { (to - from) / 16 } else { 0 };
        (from + 1 + margin..to - margin).fold((middle, 0.0), |best, point| {
            let gap = distance(a, b, self.at(point));
            if gap > best.1 || gap == best.1 && point.abs_diff(middle) < best.0.abs_diff(middle) {
                (point, gap)
            } else {
                best
            }
        })
    }

    /// Whether a segment can replace the points between two, which are at most `gap` from it.
    fn is_free(&self, from: usize, to: usize, gap: f64) -> bool {
        let (a, b) = (self.at(from), self.at(to));
        let (low, high) = (from..to).map(|point| self.at(point)).fold((b, b), |(low, high), [x, y]| {
            ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)])
        });
        let blocks = |other: usize| {
            let (point, next) = (self.at(other), self.reach[other].load());
            if next == DROPPED || (from..to).contains(&other) {
                false
            } else if point == a || point == b {
                self.at(next as usize) == if point == a { b } else { a }
            } else {
                let away = distance(a, b, point);
                away == 0.0 || away <= gap * 1.001 && self.surrounds(from, to, point)
            }
        };
        a != b && !self.cells.any_near(low, high, blocks)
    }

    /// The even-odd rule, for the polygon of these points.
    fn surrounds(&self, from: usize, to: usize, point: Vector) -> bool {
        let (mut before, mut inside) = (self.at(to), false);
        for corner in (from..to + 1).map(|index| self.at(index)) {
            if (before[1] > point[1]) != (corner[1] > point[1]) {
                inside ^= (cross(before, corner, point) > 0) == (corner[1] > before[1]);
            }
            before = corner;
        }
        inside
    }
}
