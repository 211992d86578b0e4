//! Counting and listing the grid's cells and darts, by coordinates alone.

use super::lattice::Lattice;
use super::{Cell, Dart};
use crate::{Error, Result};

impl Lattice {
    /// The spans of a pixel or voxel.
    #[inline]
    pub(super) fn all_axes(&self) -> u32 {
        (1 << self.dimension()) - 1
    }

    /// How many corners cells with these spans have along an axis.
    #[inline]
    fn extent(&self, spans: u32, axis: usize) -> u32 {
        self.shape[axis] + ((self.all_axes() & !spans) >> axis & 1)
    }

    /// The cells of `dimension` with these spans.
    #[inline(never)]
    fn family_size(&self, dimension: usize, spans: u32) -> u64 {
        let count: u64 = (0..3).map(|axis| u64::from(self.extent(spans, axis))).product();
        if spans.count_ones() as usize == dimension { count } else { 0 }
    }

    #[inline(never)]
    pub fn cell_count(&self, dimension: usize) -> u64 {
        let bounded: u64 = (0..self.all_axes() + 1).map(|spans| self.family_size(dimension, spans)).sum();
        bounded + u64::from(dimension == self.dimension())
    }

    pub fn dart_count(&self) -> u64 {
        self.cell_count(self.dimension() - 1) << self.index_bits()
    }

    #[inline(never)]
    pub fn check_cell(&self, cell: Cell<3>) -> Result<Cell<3>> {
        let Cell::Bounded { corner, spans } = cell else { return Ok(cell) };
        let valid = spans <= self.all_axes() && (0..3).all(|axis| corner[axis] < self.extent(spans, axis));
        if valid { Ok(cell) } else { Err(Error::NoSuchCell) }
    }

    #[inline(never)]
    pub fn cell_of(&self, dimension: usize, dart: Dart) -> Cell<3> {
        let (tail, mut corner) = (self.tail(dart), self.anchor(dart));
        let sign = if dimension == self.dimension() { -1 } else { 1 };
        for (axis, value) in corner.iter_mut().enumerate() {
            *value = value.wrapping_add_signed(sign * i32::from(tail.offsets[dimension] >> axis & 1));
        }
        let cell = Cell::Bounded { corner, spans: tail.spans[dimension].into() };
        self.check_cell(cell).unwrap_or(Cell::Background)
    }

    /// The cells of one dimension from the `first` on: by spans, then in raster order, then the background.
    #[inline(never)]
    pub fn cells(&self, dimension: usize, mut first: u64) -> Cells<'_> {
        let mut cells = Cells { lattice: self, dimension, next: None };
        for spans in 0..self.all_axes() + 1 {
            let Some(later) = first.checked_sub(self.family_size(dimension, spans)) else {
                let mut corner = [0; 3];
                for axis in (0..3).rev() {
                    (first, corner[axis]) = divide(first, self.extent(spans, axis));
                }
                cells.next = Some(Cell::Bounded { corner, spans });
                return cells;
            };
            first = later;
        }
        cells.next = (first == 0 && dimension == self.dimension()).then_some(Cell::Background);
        cells
    }

    /// The darts from the `first` on, membrane by membrane.
    pub fn darts(&self, first: u64) -> Darts<'_> {
        let membranes = self.cells(self.dimension() - 1, first >> self.index_bits());
        Darts { membranes, start: None, index: first as u32 % (1 << self.index_bits()) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cells<'a> {
    lattice: &'a Lattice,
    dimension: usize,
    next: Option<Cell<3>>,
}

impl Cells<'_> {
    /// The cell after the last of a row.
    #[inline(never)]
    fn wrap(&self, mut corner: [u32; 3], spans: u32) -> Option<Cell<3>> {
        for axis in (0..2).rev() {
            corner[axis + 1] = 0;
            corner[axis] += 1;
            if corner[axis] < self.lattice.extent(spans, axis) {
                return Some(Cell::Bounded { corner, spans });
            }
        }
        let all = self.lattice.all_axes();
        match (spans + 1..all).find(|spans| spans.count_ones() as usize == self.dimension) {
            Some(spans) => Some(Cell::Bounded { corner: [0; 3], spans }),
            None => (spans == all).then_some(Cell::Background),
        }
    }
}

impl Iterator for Cells<'_> {
    type Item = Cell<3>;

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn next(&mut self) -> Option<Cell<3>> {
        let cell = self.next?;
        self.next = match cell {
            Cell::Bounded { corner: [a, b, c], spans } if c + 1 < self.lattice.extent(spans, 2) => {
                Some(Cell::Bounded { corner: [a, b, c + 1], spans })
            }
            Cell::Bounded { corner, spans } => self.wrap(corner, spans),
            Cell::Background => None,
        };
        Some(cell)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Darts<'a> {
    membranes: Cells<'a>,
    /// Dart 0 of the current membrane.
    start: Option<Dart>,
    index: u32,
}

impl Darts<'_> {
    #[inline(never)]
    fn next_membrane(&mut self) -> Option<Dart> {
        let Cell::Bounded { corner, spans } = self.membranes.next()? else { return None };
        let lattice = self.membranes.lattice;
        self.start = Some(lattice.join(corner, spans.trailing_ones() << lattice.index_bits()));
        self.start
    }
}

impl Iterator for Darts<'_> {
    type Item = Dart;

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn next(&mut self) -> Option<Dart> {
        let dart = Dart(self.start.or_else(|| self.next_membrane())?.0 | u64::from(self.index));
        self.index += 1;
        if self.index >> self.membranes.lattice.index_bits() != 0 {
            (self.start, self.index) = (None, 0);
        }
        Some(dart)
    }
}

/// Quotient and remainder, bit by bit: the library routine would add a kilobyte to firmware.
fn divide(mut value: u64, by: u32) -> (u64, u32) {
    let mut rest = 0u64;
    for _ in 0..64 {
        (rest, value) = (rest << 1 | value >> 63, value << 1);
        if rest >= by.into() {
            (rest, value) = (rest - u64::from(by), value | 1);
        }
    }
    (value, rest as u32)
}
