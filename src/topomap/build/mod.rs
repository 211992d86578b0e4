//! Builds a map in one pass over the rows: linels, then regions from runs, and enclosure at the end.

mod enclosure;
mod pieces;

use pieces::{Pieces, Tally};

use super::matrix::Matrix;
use super::runs::SweepRows;
use super::table::Table;
use super::{MapBuf, MapSpec};
use crate::image::{Image, Pixel, Row, compare};
use crate::storage::{records_mut, words_mut};
use crate::{Error, Result};

/// Builds a map from rows that come one at a time, so that no frame buffer is needed.
///
/// ```
/// use interpixel::image::PixelType;
/// use interpixel::topomap::{MapBuilder, MapSpec};
///
/// let spec = MapSpec::new(3, 2, PixelType::U8, 4)?;
/// let (mut buffer, mut scratch) = ([0; 256], [0; 256]);
/// let mut builder = MapBuilder::new_in(spec, &mut buffer, &mut scratch)?;
/// builder.push_row::<u8>(&[1, 2, 1])?;
/// builder.push_row::<u8>(&[1, 1, 1])?;
/// assert_eq!(builder.finish()?.view().region_count(), 2);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Debug)]
pub struct MapBuilder<B, S> {
    buffer: B,
    scratch: S,
    sweep: Sweep,
}

#[cfg(feature = "alloc")]
impl MapBuilder<alloc::vec::Vec<u8>, alloc::vec::Vec<u8>> {
    /// Starts a map on the heap.
    pub fn new(spec: MapSpec) -> Result<Self> {
        use crate::storage::allocate;
        Self::new_in(spec, allocate(spec.size())?, allocate(spec.scratch_size())?)
    }
}

impl<B: AsMut<[u8]> + AsRef<[u8]>, S: AsMut<[u8]>> MapBuilder<B, S> {
    /// Starts a map in `buffer`, of [`MapSpec::size`] bytes, with [`MapSpec::scratch_size`] of `scratch`.
    pub fn new_in(spec: MapSpec, mut buffer: B, mut scratch: S) -> Result<Self> {
        let sweep = Sweep::new(spec, buffer.as_mut(), scratch.as_mut())?;
        Ok(Self { buffer, scratch, sweep })
    }

    /// The rows that have yet to come.
    pub fn rows_left(&self) -> u32 {
        self.sweep.spec.height() - self.sweep.y
    }

    /// Adds the next row. A refused row changes nothing.
    pub fn push_row<P: Pixel>(&mut self, row: &[P]) -> Result<()> {
        let expected = self.sweep.spec.width();
        if row.len() != expected as usize {
            return Err(Error::WrongWidth { expected, given: row.len() });
        }
        self.push_rows(&Image::new(row, expected, 1)?)
    }

    /// Adds the next rows. Refused rows change nothing.
    ///
    /// Too small a capacity shows only in [`finish`](Self::finish), which can then say what is enough.
    pub fn push_rows(&mut self, rows: &Image<'_>) -> Result<()> {
        self.sweep.push(self.buffer.as_mut(), self.scratch.as_mut(), rows)
    }

    /// Completes the map, once all rows have come.
    pub fn finish(mut self) -> Result<MapBuf<B>> {
        let count = self.sweep.finish(self.buffer.as_mut(), self.scratch.as_mut())?;
        Ok(MapBuf::assemble(self.buffer, self.sweep.spec, count))
    }
}

/// A builder's state apart from its memory, so that the work is compiled once for all buffer types.
#[derive(Debug)]
struct Sweep {
    spec: MapSpec,
    y: u32,
    tally: Tally,
}

impl Sweep {
    fn new(spec: MapSpec, buffer: &mut [u8], scratch: &mut [u8]) -> Result<Self> {
        spec.parts().check_buffer(buffer)?;
        spec.sweep_parts().check_scratch(scratch)?;
        spec.sweep_parts().split_mut(scratch)[0].fill(0);
        spec.parts().split_mut(buffer)[1][..4 * spec.stride()].fill(0);
        Ok(Self { spec, y: 0, tally: Tally::new() })
    }

    fn push(&mut self, buffer: &mut [u8], scratch: &mut [u8], strip: &Image<'_>) -> Result<()> {
        let MapSpec { frame, pixel, .. } = self.spec;
        strip.check_strip(frame.width, frame.height, self.y)?;
        if strip.pixel_type() != pixel {
            return Err(Error::WrongPixelType);
        }
        let [grid, table] = self.spec.parts().split_mut(buffer);
        let [rows, last, spill] = self.spec.sweep_parts().split_mut(scratch);
        let mut rows = SweepRows::new(rows, frame, self.y);
        let mut pieces = Pieces::new(&self.spec, table, spill, &mut self.tally);
        let mut above = (self.y > 0).then(|| Row::packed(last, pixel));
        for row in (0..strip.height()).map(|y| strip.row(y)) {
            compare::linels(above, Some(row), frame.width as usize, rows.down, rows.right);
            write_row(&self.spec, grid, self.y, &rows);
            pieces.add_row(self.y, &mut rows, row);
            rows.advance();
            above = Some(row);
            self.y += 1;
        }
        strip.row(strip.height() - 1).copy_to(last);
        Ok(())
    }

    /// Gives the number of regions.
    fn finish(&mut self, buffer: &mut [u8], scratch: &mut [u8]) -> Result<u32> {
        let frame = self.spec.frame;
        if self.y < frame.height {
            return Err(Error::TooFewRows { height: frame.height, given: self.y });
        }
        let [grid, table] = self.spec.parts().split_mut(buffer);
        let [rows, _, spill] = self.spec.sweep_parts().split_mut(scratch);
        let rows = SweepRows::new(rows, frame, self.y);
        compare::linels(None, None, frame.width as usize, rows.down, rows.right);
        write_row(&self.spec, grid, self.y, &rows);
        let count = Pieces::new(&self.spec, table, spill, &mut self.tally).finish()?;
        let table = Table { words: words_mut(table), stride: self.spec.stride(), frame, count };
        enclosure::build(Matrix::new(grid, frame), table, records_mut(spill));
        Ok(count)
    }
}

fn write_row(spec: &MapSpec, grid: &mut [u8], y: u32, rows: &SweepRows<'_>) {
    Matrix::new(grid, spec.frame).write_row(y, |down, right| {
        down.copy_from_slice(rows.down);
        right.copy_from_slice(rows.right);
    });
}
