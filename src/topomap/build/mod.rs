//! Builds a map in one pass over the rows: linels, then regions from runs, and enclosure at the end.

mod enclosure;
#[cfg(feature = "alloc")]
mod heap;
mod junctions;
mod pieces;
pub(super) mod rebuild;
mod records;
mod sweep;
mod tally;

pub(super) use junctions::Junctions;
pub(super) use sweep::{Building, Target};

use super::{MapBuf, MapSpec};
use crate::image::{Image, Pixel};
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
    pub(crate) sweep: Building,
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
        spec.parts().check_buffer(buffer.as_mut())?;
        spec.sweep_parts().check_scratch(scratch.as_mut())?;
        let sweep = Building::new(&spec, Target::whole(&spec, buffer.as_mut()), scratch.as_mut());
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
    /// Too small a capacity is refused only in [`finish`](Self::finish), which can then say what is
    /// enough. [`will_run_out`](Self::will_run_out) tells sooner.
    pub fn push_rows(&mut self, rows: &Image<'_>) -> Result<()> {
        self.sweep.push(Target::whole(&self.sweep.spec, self.buffer.as_mut()), self.scratch.as_mut(), rows)
    }

    /// Whether the capacity is already sure to be too small, whatever rows follow, so that the frame can
    /// be dropped early. It counts the regions that have ended, and takes no time while they are few.
    pub fn will_run_out(&self) -> bool
    where
        S: AsRef<[u8]>,
    {
        self.sweep.will_run_out(self.buffer.as_ref(), self.scratch.as_ref())
    }

    /// Once all rows have come: the spec with capacities that hold the image. They are the least
    /// possible, unless the region capacity was far too small; then that one is a bound.
    pub fn enough(&self) -> Result<MapSpec> {
        self.sweep.enough()?.checked()
    }

    /// Completes the map, once all rows have come.
    pub fn finish(mut self) -> Result<MapBuf<B>> {
        let count = self.sweep.finish(self.buffer.as_mut())?;
        Ok(MapBuf { bytes: self.buffer, spec: self.sweep.spec, count })
    }
}
