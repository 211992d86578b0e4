//! A picture of region numbers, with marks.

use crate::drt::exact::Point;
use crate::image::{PixelType, Row};
use crate::region::join::in_place::Picture;

/// The number of the endless background.
pub(super) const OUTSIDE: u32 = 0;

/// Marks a pixel whose number has been changed.
pub(super) const FLIPPED: u32 = 1 << 31;
/// Marks a pixel at which a fault may be mended.
pub(super) const SITE: u32 = 1 << 30;
/// The bits of a cell that are no mark.
pub(super) const NUMBER: u32 = SITE - 1;

/// The steps to a pixel's neighbours, clockwise from the right. The even ones cross a side.
pub(super) const RING: [Point; 8] = [
    Point::new(1, 0),
    Point::new(1, 1),
    Point::new(0, 1),
    Point::new(-1, 1),
    Point::new(-1, 0),
    Point::new(-1, -1),
    Point::new(0, -1),
    Point::new(1, -1),
];

/// Cells are searched for marks so many at a time, which the compiler does in vector registers.
const BLOCK: usize = 64;

pub(super) struct Grid<'a> {
    pub cells: &'a mut [u32],
    pub width: u32,
    pub height: u32,
}

impl<'a> Grid<'a> {
    pub fn new(cells: &'a mut [u32], [width, height]: [u32; 2]) -> Self {
        Self { cells: &mut cells[..width as usize * height as usize], width, height }
    }

    pub fn index(&self, Point { x, y }: Point) -> Option<usize> {
        let (x, y) = (x as u32, y as u32);
        (x < self.width && y < self.height).then(|| y as usize * self.width as usize + x as usize)
    }

    pub fn point(&self, index: usize) -> Point {
        Point::new((index % self.width as usize) as i32, (index / self.width as usize) as i32)
    }

    pub fn number(&self, at: Point) -> u32 {
        self.index(at).map_or(OUTSIDE, |index| self.cells[index] & NUMBER)
    }

    /// The numbers of a pixel's neighbours, in the order of `RING`.
    pub fn ring(&self, at: Point) -> [u32; 8] {
        RING.map(|step| self.number(at.plus(step)))
    }

    pub fn mark(&mut self, at: Point, mark: u32) {
        if let Some(index) = self.index(at) {
            self.cells[index] |= mark;
        }
    }

    /// The first cell from `from` on that has a mark.
    pub fn next_marked(&self, from: usize, mark: u32) -> Option<usize> {
        let is_clear = |block: &&[u32; BLOCK]| block.iter().fold(0, |all, cell| all | cell) & mark == 0;
        let from = from + BLOCK * self.cells[from..].as_chunks().0.iter().take_while(is_clear).count();
        Some(from + self.cells[from..].iter().position(|cell| cell & mark != 0)?)
    }
}

impl Picture for Grid<'_> {
    fn size(&self) -> [u32; 2] {
        [self.width, self.height]
    }

    fn pixels(&self, y: u32) -> Row<'_> {
        let cells = &self.cells[y as usize * self.width as usize..][..self.width as usize];
        Row::packed(bytemuck::must_cast_slice(cells), PixelType::U32)
    }

    #[inline]
    fn value(&self, x: usize, y: u32) -> u32 {
        self.cells[y as usize * self.width as usize + x] & NUMBER
    }
}
