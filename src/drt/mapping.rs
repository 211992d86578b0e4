//! A cursor's mapping, and the record of which pixels moved.

use super::Point;
use super::cut::{Curve, NO_PIXEL, pixel, wave};
use super::spec::Layout;
use crate::storage::{Le, Word, records_mut};

pub(super) struct Mapping<'a> {
    pub points: &'a mut [[Word; 2]],
    /// A pixel, and the x and y that it had.
    moved: &'a mut [[Word; 3]],
    /// 1 for each pixel in `moved`, until `settle`.
    marks: &'a mut [u8],
    count: usize,
}

impl<'a> Mapping<'a> {
    #[inline]
    pub fn new(layout: &Layout, bytes: &'a mut [u8]) -> Self {
        let [points, moved, marks] = layout.mapping_parts().split_mut(bytes);
        Self { points: records_mut(points), moved: records_mut(moved), marks, count: 0 }
    }

    /// Puts every pixel where no DRT has it, so that all move at the first.
    pub fn clear(&mut self) {
        self.points.fill(Point::new(i32::MIN, i32::MIN).words());
        self.marks.fill(0);
    }

    /// Takes the shift along `axis` past these curves, upwards or downwards.
    pub fn cross(&mut self, axis: usize, curves: &[Curve], upwards: bool) {
        for index in 0..curves.len() {
            let curve = &curves[if upwards { index } else { curves.len() - 1 - index }];
            let (pixel, value) = (pixel(curve), (wave(curve).k + i32::from(upwards)).to_le_bytes());
            if pixel == NO_PIXEL || self.points[pixel as usize][axis] == value {
                continue;
            }
            let point = &mut self.points[pixel as usize];
            if core::mem::replace(&mut self.marks[pixel as usize], 1) == 0 {
                self.moved[self.count] = [pixel.to_le_bytes(), point[0], point[1]];
                self.count += 1;
            }
            point[axis] = value;
        }
    }

    /// Drops the pixels that are back where they were, and gives the number of the others.
    pub fn settle(&mut self) -> u32 {
        let mut kept = 0;
        for index in 0..core::mem::take(&mut self.count) {
            let entry @ [pixel, x, y] = self.moved[index];
            self.marks[pixel.load() as usize] = 0;
            self.moved[kept] = entry;
            kept += usize::from(self.points[pixel.load() as usize] != [x, y]);
        }
        kept as u32
    }

    #[inline]
    pub fn moved_pixel(&self, index: u32) -> u32 {
        self.moved[index as usize][0].load()
    }
}
