//! The way from shared code to the code of stacked rows.
//!
//! It goes through a table that only specs of this layout refer to. So firmware that uses just the
//! matrix links none of it, which saves a fifth of its flash.

use core::ops::Range;

use super::{Rows, RowsCapacity, index, write};
use crate::topomap::Pointel;
use crate::topomap::grid::{Grid, Plan};

#[allow(clippy::type_complexity, reason = "these are the signatures of the functions named below")]
pub(in crate::topomap) struct Table {
    pub vertical_step: fn(&[u8], usize, usize, bool) -> usize,
    pub row: fn(&Grid<'_>, u32) -> Range<usize>,
    pub column: fn(&Grid<'_>, usize, u32) -> u32,
    pub floor: fn(&Grid<'_>, Pointel) -> Option<usize>,
    pub seek_corner: fn(&Grid<'_>, Pointel) -> Option<usize>,
    pub read_row: fn(&Grid<'_>, u32, &[u8], [&mut [u8]; 2]),
    pub push_row: fn(&mut [u8], &Plan, RowsCapacity, &mut RowsCapacity, u32, [&[u8]; 3]),
    pub finish: fn(&mut [u8], &Plan),
}

#[derive(Clone, Copy)]
pub(crate) struct RowsCode(pub(in crate::topomap) &'static Table);

impl RowsCode {
    pub const TABLE: Self = Self(&Table {
        vertical_step: index::vertical_step,
        row: |grid, y| Rows::new(grid).row(y),
        column: |grid, at, y| Rows::new(grid).column(at, y),
        floor: |grid, pointel| Rows::new(grid).floor(pointel),
        seek_corner: |grid, corner| Rows::new(grid).find_corner(corner),
        read_row: |grid, y, up, [down, right]| Rows::new(grid).read_row(y, up, down, right),
        push_row: write::push_row,
        finish: write::finish,
    });
}

/// There is only one table.
impl PartialEq for RowsCode {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for RowsCode {}

impl core::fmt::Debug for RowsCode {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Rows")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for RowsCode {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Rows");
    }
}
