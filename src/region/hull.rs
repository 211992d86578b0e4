//! The convex hull, from the first and the last pixel of each row.

use super::Point;
use crate::Result;
use crate::image::Rect;
use crate::storage::{Le, Parts, Word, records_mut};

/// The convex hull of the centres of a region's or a blob's pixels. It lives in the scratch that made it.
#[derive(Clone, Copy, Debug)]
pub struct Hull<'a> {
    corners: &'a [[Word; 2]],
}

const fn parts(height: u32) -> Parts<1> {
    Parts([2 * size_of::<[Word; 2]>() as u64 * height as u64])
}

fn load([x, y]: &[Word; 2]) -> Point {
    Point::new(x.load(), y.load())
}

impl<'a> Hull<'a> {
    /// The scratch for any hull or [`Shape`](super::Shape) in an image of this height.
    pub const fn scratch_size(height: u32) -> Result<usize> {
        parts(height).checked_size()
    }

    /// The hull of `pixels`, which have these `bounds` and leave out no row. The image is `height` high.
    pub(crate) fn new_in(
        pixels: impl Iterator<Item = Point>,
        bounds: Rect,
        height: u32,
        scratch: &'a mut [u8],
    ) -> Result<Self> {
        parts(height).check_scratch(scratch)?;
        // The rows' ends as one ring: the first pixel, down the right ends, and up the left ones.
        let rows = bounds.height as usize;
        let ring = &mut records_mut::<[Word; 2]>(scratch)[..2 * rows];
        let ends = |row: usize| [if row == 0 { 0 } else { 2 * rows - row }, 1 + row];
        for (row, y) in (0..rows).zip(bounds.y..) {
            let [left, right] = ends(row);
            (ring[left], ring[right]) = ([u32::MAX, y].map(u32::to_le_bytes), [0, y].map(u32::to_le_bytes));
        }
        for Point { x, y } in pixels {
            let [left, right] = ends((y - bounds.y) as usize);
            ring[left][0] = ring[left][0].load().min(x).to_le_bytes();
            ring[right][0] = ring[right][0].load().max(x).to_le_bytes();
        }

        // Andrew's monotone chains, in place. The second starts at the last pixel, which so must stay.
        let (mut count, mut fixed) = (1, 1);
        for index in 1..2 * rows + 1 {
            let end = ring[if index < 2 * rows { index } else { 0 }];
            while count > fixed && !turns_right(&ring[count - 2], &ring[count - 1], &end) {
                count -= 1;
            }
            if end != ring[count - 1] && end != ring[0] {
                ring[count] = end;
                count += 1;
            }
            if index == rows {
                fixed = count;
            }
        }
        Ok(Self { corners: &ring[..count] })
    }

    /// Its corners, clockwise on screen from the first pixel. A straight line has two, and a lone pixel one.
    pub fn points(&self) -> impl DoubleEndedIterator<Item = Point> + ExactSizeIterator + Clone + use<'a> {
        self.corners.iter().map(load)
    }

    /// The area of the polygon.
    pub fn area(&self) -> f64 {
        self.twice_area() as f64 / 2.0
    }

    /// How many pixels have their centre in it or on it.
    pub(super) fn pixel_count(&self) -> u32 {
        // Pick's theorem.
        let mut on_sides = 0;
        for index in 0..self.corners.len() {
            let side = self.corner(index).to(self.corner(index + 1));
            on_sides += i64::from(gcd(side.x.unsigned_abs(), side.y.unsigned_abs()));
        }
        ((self.twice_area() + on_sides) / 2 + 1) as u32
    }

    fn twice_area(&self) -> i64 {
        let spoke = |index| self.corner(0).to(self.corner(index));
        (2..self.corners.len()).map(|index| spoke(index - 1).cross(spoke(index))).sum()
    }

    /// The indices go round and round.
    pub(super) fn corner(&self, index: usize) -> Point {
        load(&self.corners[index % self.corners.len()])
    }
}

fn turns_right(a: &[Word; 2], b: &[Word; 2], c: &[Word; 2]) -> bool {
    load(a).to(load(b)).cross(load(b).to(load(c))) > 0
}

fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
