//! A builder's state apart from its memory, so that the work is compiled once for all buffer types.

use super::enclosure;
use super::pieces::Pieces;
use super::tally::Tally;
use crate::image::{Image, Row, compare};
use crate::storage::words_mut;
use crate::topomap::grid::lines::TwoRows;
use crate::topomap::grid::matrix;
use crate::topomap::table::Table;
use crate::topomap::{MapSpec, RowsCapacity};
use crate::{Error, Result};

/// The two parts of a map's bytes. Without a grid, a sweep finds only the regions.
pub(in crate::topomap) struct Target<'a> {
    pub grid: Option<&'a mut [u8]>,
    pub table: &'a mut [u8],
}

impl<'a> Target<'a> {
    pub fn whole(spec: &MapSpec, buffer: &'a mut [u8]) -> Self {
        let [grid, table] = spec.parts().split_mut(buffer);
        Self { grid: Some(grid), table }
    }
}

#[derive(Debug)]
pub(crate) struct Building {
    pub spec: MapSpec,
    pub y: u32,
    tally: Tally,
    /// What stacked rows hold so far, or would if they were large enough.
    used: RowsCapacity,
}

impl Building {
    /// Starts on memory of at least the spec's sizes.
    pub(in crate::topomap) fn new(spec: &MapSpec, target: Target<'_>, scratch: &mut [u8]) -> Self {
        spec.sweep_parts().split_mut(scratch)[0].fill(0);
        target.table[..4 * spec.stride()].fill(0);
        if let Some(grid) = target.grid.filter(|_| spec.rows.is_some()) {
            grid.fill(0);
        }
        Self { spec: *spec, y: 0, tally: Tally::new(spec), used: RowsCapacity::default() }
    }

    pub(in crate::topomap) fn push(
        &mut self,
        mut target: Target<'_>,
        scratch: &mut [u8],
        strip: &Image<'_>,
    ) -> Result<()> {
        let spec = &self.spec;
        let MapSpec { frame, pixel, .. } = *spec;
        strip.check_strip(frame.width, frame.height, self.y)?;
        if strip.pixel_type() != pixel {
            return Err(Error::WrongPixelType);
        }
        let [lines, last, spill] = spec.sweep_parts().split_mut(scratch);
        let mut pieces = Pieces::new(spec, target.table, spill, &mut self.tally);
        let (first, end) = (self.y, self.y + strip.height());
        let mut above = (first > 0).then(|| Row::packed(last, pixel));
        // The last row of pixels completes two rows of pointels.
        for y in first..end + u32::from(end == frame.height) {
            let mut lines = TwoRows::new(lines, frame, y);
            let row = (y < end).then(|| strip.row(y - first));
            compare::linels(above, row, frame.width as usize, lines.down, lines.right);
            let mut matrix_row = &mut [][..];
            match (target.grid.as_deref_mut(), spec.rows) {
                (Some(grid), None) => matrix_row = matrix::row_bytes(grid, frame, y),
                (Some(grid), Some((capacity, code))) => {
                    let linels = [&*lines.up, lines.down, lines.right];
                    (code.0.push_row)(grid, &spec.plan(), capacity, &mut self.used, y, linels);
                }
                (None, _) => {}
            }
            if let Some(row) = &row {
                pieces.add_row(y, &mut lines, row);
            }
            pieces.add_junctions(&lines, matrix_row);
            above = row;
        }
        if end == frame.height {
            pieces.finish();
        } else {
            strip.row(strip.height() - 1).copy_to(last);
        }
        self.y = end;
        Ok(())
    }

    /// The spec with capacities that hold the image, once all rows have come. It is not checked.
    pub fn enough(&self) -> Result<MapSpec> {
        Ok(self.spec.resized(self.regions()?, self.used))
    }

    fn regions(&self) -> Result<u32> {
        let (height, given) = (self.spec.height(), self.y);
        if given < height { Err(Error::TooFewRows { height, given }) } else { Ok(self.tally.regions()) }
    }

    pub fn has_too_many_pointels(&self) -> bool {
        let RowsCapacity { pointels, positions } = self.used;
        self.spec.rows.is_some_and(|(rows, _)| pointels > rows.pointels || positions > rows.positions)
    }

    /// Whether `finish` will refuse, whatever rows follow.
    pub fn will_run_out(&self, buffer: &[u8], scratch: &[u8]) -> bool {
        let [_, table] = self.spec.parts().split(buffer);
        let [_, _, spill] = self.spec.sweep_parts().split(scratch);
        self.has_too_many_pointels() || self.tally.is_over(&self.spec, self.y, table, spill)
    }

    /// The number of regions, if all rows have come and everything fits.
    pub fn count(&self) -> Result<u32> {
        let (capacity, enough) = (self.spec.regions, self.regions()?);
        let RowsCapacity { pointels, positions } = self.used;
        if enough > capacity {
            Err(Error::TooManyRegions { capacity, enough })
        } else if self.has_too_many_pointels() {
            Err(Error::TooManyPointels { pointels, positions })
        } else {
            Ok(enough)
        }
    }

    /// Completes the map in `buffer`, and gives its number of regions.
    pub fn finish(&self, buffer: &mut [u8]) -> Result<u32> {
        let count = self.count()?;
        let plan = self.spec.plan();
        let [grid, table] = self.spec.parts().split_mut(buffer);
        if let Some(code) = plan.rows {
            (code.0.finish)(grid, &plan);
        }
        let mut table =
            Table { words: words_mut(table), stride: self.spec.stride(), frame: plan.frame, count };
        enclosure::link_children(grid, &plan, &mut table);
        Ok(count)
    }
}
