//! The values of a second image under each region of a map.

use crate::image::{Image, Pixel};
use crate::region::{Intensity, IntensityRecord, IntensitySums};
use crate::storage::{Parts, records, records_mut};
use crate::topomap::grid::lines;
use crate::topomap::replay::Replay;
use crate::topomap::spec::Frame;
use crate::topomap::{Figure, TopoMap};
use crate::{Error, Result};

/// Gathers the values of a second image under the regions of a map, and so under its blobs.
/// The image comes whole or in rows, from the top, with any pixel type.
///
/// ```
/// use interpixel::image::Image;
/// use interpixel::topomap::{Intensities, MapBuf, Region};
///
/// let built = MapBuf::new(&Image::new::<u8>(&[1, 1, 0, 1], 2, 2)?)?;
/// let map = built.view();
/// let mut grey = Intensities::new(&map)?;
/// grey.push_rows(&Image::new::<u16>(&[300, 500, 7, 700], 2, 2)?)?;
/// let under = grey.under(&map.figure(Region(1))?)?;
/// assert_eq!((under.least, under.greatest, under.mean), (300, 700, 500.0));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Debug)]
pub struct Intensities<'a, B> {
    pub(crate) map: TopoMap<'a>,
    bytes: B,
    /// How far the sweep has come. Its rows lie in `bytes`.
    replay: Replay<()>,
}

/// The rows of the sweep, and the sums of each region.
const fn parts(frame: Frame, regions: u32) -> Parts<2> {
    Parts([lines::scratch_size(frame), size_of::<IntensityRecord>() as u64 * regions as u64])
}

impl Intensities<'_, ()> {
    /// The bytes that [`new_in`](Self::new_in) needs for a map of this width and so many regions.
    pub const fn size(width: u32, regions: u32) -> Result<usize> {
        match Frame::new(width, 1) {
            Ok(frame) => parts(frame, regions).checked_size(),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl<'a> Intensities<'a, alloc::vec::Vec<u8>> {
    /// Starts at the top row, on the heap.
    pub fn new(map: &TopoMap<'a>) -> Result<Self> {
        Self::new_in(map, crate::storage::allocate(Intensities::size(map.width(), map.region_count())?)?)
    }
}

impl<'a, B: AsRef<[u8]> + AsMut<[u8]>> Intensities<'a, B> {
    /// Starts at the top row, in `buffer`.
    pub fn new_in(map: &TopoMap<'a>, mut buffer: B) -> Result<Self> {
        let parts = parts(map.table.frame, map.region_count());
        parts.check_buffer(buffer.as_mut())?;
        let [lines, sums] = parts.split_mut(buffer.as_mut());
        sums.fill(0);
        Ok(Self { map: *map, replay: Replay::new(map.table.frame, lines).with(()), bytes: buffer })
    }

    /// The rows that have yet to come.
    pub fn rows_left(&self) -> u32 {
        self.map.height() - self.replay.y
    }

    /// Adds the next row. A refused row changes nothing.
    pub fn push_row<P: Pixel>(&mut self, row: &[P]) -> Result<()> {
        let expected = self.map.width();
        if row.len() != expected as usize {
            return Err(Error::WrongWidth { expected, given: row.len() });
        }
        self.push_rows(&Image::new(row, expected, 1)?)
    }

    /// Adds the next rows. Refused rows change nothing.
    pub fn push_rows(&mut self, rows: &Image<'_>) -> Result<()> {
        rows.check_strip(self.map.width(), self.map.height(), self.replay.y)?;
        let [lines, all] =
            parts(self.map.table.frame, self.map.region_count()).split_mut(self.bytes.as_mut());
        let mut replay = self.replay.with(lines);
        for y in 0..rows.height() {
            let row = rows.row(y);
            replay.next_row(&self.map, |start, end, region| {
                let record = &mut records_mut(all)[region as usize - 1];
                let mut sums = IntensitySums::load(record);
                sums.add_run(&row, start..end);
                sums.store(record);
            });
        }
        self.replay = replay.with(());
        Ok(())
    }

    /// The values under a region or a blob of the same map, once all rows have come.
    pub fn under(&self, figure: &Figure<'_>) -> Result<Intensity> {
        let (height, given) = (self.map.height(), self.replay.y);
        if !core::ptr::eq(self.map.table.words, figure.map.table.words) {
            return Err(Error::WrongMap);
        } else if given < height {
            return Err(Error::TooFewRows { height, given });
        }
        let [_, all] = parts(self.map.table.frame, self.map.region_count()).split(self.bytes.as_ref());
        let mut sums = IntensitySums::default();
        for region in figure.regions() {
            sums.merge(&IntensitySums::load(&records(all)[region.0 as usize - 1]));
        }
        Ok(sums.intensity(figure.area()))
    }
}
