//! Counting and listing the grid's cells and darts, by coordinates alone.

use super::Dart;
use super::dart::{BACKGROUND, FlatCell, NO_CELL};
use super::label::Membranes;
use super::lattice::Lattice;
use crate::storage::divide;

impl Lattice {
    /// The spans of a pixel or voxel.
    #[inline(always)]
    pub(super) fn all_axes(&self) -> u32 {
        (1 << self.dimension()) - 1
    }

    /// How many corners cells with these spans have along an axis.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn extent(&self, spans: u32, axis: usize) -> u32 {
        if spans == BACKGROUND { 1 } else { self.shape[axis] + ((self.all_axes() & !spans) >> axis & 1) }
    }

    /// The number of cells with these spans.
    #[inline(never)]
    fn family_size(&self, spans: u32) -> u64 {
        (0..3).fold(1, |size, axis| size * u64::from(self.extent(spans, axis)))
    }

    /// The next spans of the same dimension.
    #[inline(never)]
    fn next_family(&self, spans: u32) -> u32 {
        match spans {
            _ if spans == self.all_axes() => BACKGROUND,
            1 | 5 => spans + 1,
            2 | 3 if self.dimension() == 3 => spans + 2,
            _ => NO_CELL,
        }
    }

    /// Needs a dimension that has passed `check_dimension`.
    #[inline(never)]
    pub fn cell_count(&self, dimension: usize) -> u64 {
        let (mut count, mut spans) = (0, (1 << dimension) - 1);
        while spans != NO_CELL {
            (count, spans) = (count + self.family_size(spans), self.next_family(spans));
        }
        count
    }

    pub fn dart_count(&self) -> u64 {
        self.cell_count(self.dimension() - 1) * u64::from(1u32 << self.index_bits)
    }

    #[inline(never)]
    pub fn has_cell(&self, &FlatCell { ref corner, spans }: &FlatCell) -> bool {
        spans == BACKGROUND
            || spans <= self.all_axes() && (0..3).all(|axis| corner[axis] < self.extent(spans, axis))
    }

    #[inline(never)]
    pub fn cell_of(&self, dimension: usize, dart: Dart) -> FlatCell {
        let tail = self.tail(dart);
        let mut cell = FlatCell { corner: self.anchor(dart), spans: tail.spans(dimension) };
        let sign = if dimension == self.dimension() { u32::MAX } else { 1 };
        for axis in 0..3 {
            cell.corner[axis] = cell.corner[axis].wrapping_add(sign * (tail.offsets(dimension) >> axis & 1));
        }
        if !self.has_cell(&cell) {
            cell = FlatCell { corner: [0; 3], spans: BACKGROUND };
        }
        cell
    }

    /// The cells of one dimension from the `first` on: by spans, then in raster order, then the background.
    #[inline(never)]
    pub fn cells(&self, dimension: usize, mut first: u64) -> Cells<'_> {
        let mut next = FlatCell { corner: [0; 3], spans: (1 << dimension) - 1 };
        while next.spans != NO_CELL
            && let Some(later) = first.checked_sub(self.family_size(next.spans))
        {
            (first, next.spans) = (later, self.next_family(next.spans));
        }
        for axis in (0..3).rev() {
            (first, next.corner[axis]) = divide(first, self.extent(next.spans, axis));
        }
        Cells { lattice: self, next }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cells<'a> {
    lattice: &'a Lattice,
    next: FlatCell,
}

impl Cells<'_> {
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn advance(&mut self) {
        let FlatCell { corner, spans } = &mut self.next;
        for axis in (0..3).rev() {
            corner[axis] += 1;
            if corner[axis] < self.lattice.extent(*spans, axis) {
                return;
            }
            corner[axis] = 0;
        }
        *spans = self.lattice.next_family(*spans);
    }
}

impl Iterator for Cells<'_> {
    type Item = FlatCell;

    #[inline(always)]
    fn next(&mut self) -> Option<FlatCell> {
        let cell = self.next;
        if cell.spans == NO_CELL {
            return None;
        }
        self.advance();
        Some(cell)
    }
}

/// The darts of the membranes that are there, in the order of those.
#[derive(Clone, Debug)]
pub(crate) struct Darts<'a> {
    membranes: Membranes<'a>,
    cells: Cells<'a>,
    /// The grid's darts that have been passed, removed ones included.
    pub position: u64,
    /// Dart 0 of the membrane under way.
    start: Option<Dart>,
}

impl<'a> Darts<'a> {
    #[inline]
    pub fn new(membranes: Membranes<'a>, position: u64) -> Self {
        let lattice = membranes.lattice;
        let cells = lattice.cells(lattice.dimension() - 1, position >> lattice.index_bits);
        Self { membranes, cells, position, start: None }
    }

    #[inline(always)]
    fn last_index(&self) -> u64 {
        ((1u32 << self.membranes.lattice.index_bits) - 1).into()
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn find_membrane(&mut self) {
        while self.start.is_none() && self.cells.next.spans != NO_CELL {
            let FlatCell { corner, spans } = &self.cells.next;
            let across = spans.trailing_ones();
            if self.membranes.has(corner, across as usize) {
                self.start = Some(self.membranes.lattice.join(corner, across, 0));
            } else {
                self.position = (self.position | self.last_index()) + 1;
            }
            self.cells.advance();
        }
    }
}

impl Iterator for Darts<'_> {
    type Item = Dart;

    #[inline]
    fn next(&mut self) -> Option<Dart> {
        if self.start.is_none() {
            self.find_membrane();
        }
        let (start, index) = (self.start?, self.position & self.last_index());
        self.position += 1;
        if index == self.last_index() {
            self.start = None;
        }
        Some(Dart(start.0 | index))
    }
}
