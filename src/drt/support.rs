//! The pixels that a motion acts on.

use crate::image::Image;
use crate::storage::{Le, Word};
use crate::{Error, Result};

/// The centre of a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Point {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

impl Point {
    /// The pixel in column `x` of row `y`.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    #[inline]
    pub(super) fn load([x, y]: &[Word; 2]) -> Self {
        Self::new(x.load() as i32, y.load() as i32)
    }

    #[inline]
    pub(super) fn words(self) -> [Word; 2] {
        [self.x.to_le_bytes(), self.y.to_le_bytes()]
    }

    /// One pixel's share in the hash of a mapping, which is the sum of the shares.
    #[inline(never)]
    pub(super) fn fingerprint(self, pixel: u32) -> u64 {
        let mix = |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mix(mix(mix(u64::from(self.x as u32) << 32 | u64::from(self.y as u32)) ^ u64::from(pixel)))
    }
}

/// The pixels that a motion acts on: a rectangle, or a list. They are numbered from 0, in raster
/// order or in the order of the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Support<'a> {
    /// Empty for a rectangle.
    list: &'a [Point],
    in_raster_order: bool,
    corner: Point,
    width: u32,
    count: u32,
}

impl<'a> Support<'a> {
    /// The greatest size of a coordinate. The integers hold every decision up to it.
    pub const LIMIT: i32 = 32_767;

    pub(super) const fn holds(point: Point) -> bool {
        point.x.unsigned_abs() <= Self::LIMIT as u32 && point.y.unsigned_abs() <= Self::LIMIT as u32
    }

    /// The pixels of a `width` × `height` image. Motions turn about the first.
    pub const fn grid(width: u32, height: u32) -> Result<Self> {
        Self::grid_at(Point::new(0, 0), width, height)
    }

    /// A rectangle whose first pixel is `corner`. Each side is at most 32,768.
    pub const fn grid_at(corner: Point, width: u32, height: u32) -> Result<Self> {
        if width == 0 || height == 0 {
            return Err(Error::EmptyImage);
        }
        if (width - 1) | (height - 1) > Self::LIMIT as u32
            || !Self::holds(corner)
            || !Self::holds(Point::new(corner.x + width as i32 - 1, corner.y + height as i32 - 1))
        {
            return Err(Error::TooLarge);
        }
        Ok(Self { list: &[], in_raster_order: true, corner, width, count: width * height })
    }

    pub(super) fn of(image: &Image<'_>) -> Result<Self> {
        Self::grid(image.width(), image.height())
    }

    /// Any distinct points. Checking that takes quadratic time unless they are in raster order.
    pub fn points(list: &'a [Point]) -> Result<Self> {
        if list.is_empty() {
            return Err(Error::EmptyImage);
        }
        if list.len() > 1 << 30 || !list.iter().all(|&point| Self::holds(point)) {
            return Err(Error::TooLarge);
        }
        let in_raster_order = list.is_sorted_by(|a, b| (a.y, a.x) < (b.y, b.x));
        if !in_raster_order && let Some(index) = (1..list.len()).find(|&at| list[..at].contains(&list[at])) {
            return Err(Error::RepeatedPoint { index: index as u32 });
        }
        Ok(Self { list, in_raster_order, corner: list[0], width: 1, count: list.len() as u32 })
    }

    /// The number of pixels.
    pub const fn pixel_count(&self) -> u32 {
        self.count
    }

    /// The pixels, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Point> + Clone + use<'a> {
        Points { support: *self, index: 0, next: self.corner }
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        if self.list.is_empty() {
            let (x, y) = ((point.x - self.corner.x) as u32, (point.y - self.corner.y) as u32);
            x < self.width && u64::from(y) * u64::from(self.width) < u64::from(self.count)
        } else if self.in_raster_order {
            self.list.binary_search_by_key(&(point.y, point.x), |other| (other.y, other.x)).is_ok()
        } else {
            self.list.contains(&point)
        }
    }
}

#[derive(Clone, Debug)]
struct Points<'a> {
    support: Support<'a>,
    index: u32,
    next: Point,
}

impl Iterator for Points<'_> {
    type Item = Point;

    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn next(&mut self) -> Option<Point> {
        let Support { list, corner, width, count, .. } = self.support;
        if self.index == count {
            return None;
        }
        let point = list.get(self.index as usize).copied().unwrap_or(self.next);
        let ends_row = point.x - corner.x + 1 == width as i32;
        self.next =
            if ends_row { Point::new(corner.x, point.y + 1) } else { Point::new(point.x + 1, point.y) };
        self.index += 1;
        Some(point)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = (self.support.count - self.index) as usize;
        (left, Some(left))
    }
}

impl ExactSizeIterator for Points<'_> {}
