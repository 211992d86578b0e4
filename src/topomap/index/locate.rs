//! The region at any pixel, with no walk.

use crate::Result;
use crate::image::Rect;
use crate::storage::{Le, Parts, Word, records, records_mut, words, words_mut};
use crate::topomap::grid::lines;
use crate::topomap::replay::Replay;
use crate::topomap::spec::Frame;
use crate::topomap::{Region, TopoMap};

/// Finds the region at a pixel by a binary search among the runs of its row. It outlives the map.
///
/// ```
/// use interpixel::image::Image;
/// use interpixel::topomap::{MapBuf, Region, RegionIndex};
///
/// let built = MapBuf::new(&Image::new::<u8>(&[4, 9, 4, 4], 2, 2)?)?;
/// let index = RegionIndex::new(&built.view())?;
/// assert_eq!([index.region_at(1, 0)?, index.region_at(1, 1)?], [Region(2), Region(1)]);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegionIndex<B> {
    bytes: B,
    frame: Frame,
    runs: u32,
}

/// The first run of each row and of one more; the end and the region of each run; the rows of a sweep.
const fn parts(frame: Frame, runs: u32) -> Parts<3> {
    Parts([4 * (frame.height as u64 + 1), 8 * runs as u64, lines::scratch_size(frame)])
}

impl TopoMap<'_> {
    /// The number of runs: longest stretches of one row that lie in one region.
    pub fn run_count(&self) -> u32 {
        // A row has one more vertical linel than runs.
        (self.grid.vertical_count() - u64::from(self.height())) as u32
    }
}

impl RegionIndex<()> {
    /// The bytes that [`new_in`](Self::new_in) needs for a map with this [`TopoMap::run_count`], or a lower one.
    pub const fn size(width: u32, height: u32, runs: u32) -> Result<usize> {
        match Frame::new(width, height) {
            Ok(frame) => parts(frame, runs).checked_size(),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl RegionIndex<alloc::vec::Vec<u8>> {
    /// Builds the index on the heap.
    pub fn new(map: &TopoMap<'_>) -> Result<Self> {
        let size = RegionIndex::size(map.width(), map.height(), map.run_count())?;
        Self::new_in(map, crate::storage::allocate(size)?)
    }
}

impl<B: AsRef<[u8]>> RegionIndex<B> {
    /// Builds the index in `buffer`.
    pub fn new_in(map: &TopoMap<'_>, mut buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        Ok(Self { runs: list_runs(map, buffer.as_mut())?, bytes: buffer, frame: map.table.frame })
    }

    /// The region that holds a pixel, as [`TopoMap::region_at`] gives it.
    pub fn region_at(&self, x: u32, y: u32) -> Result<Region> {
        Rect { x, y, width: 1, height: 1 }.check_inside(self.frame.width, self.frame.height)?;
        let [firsts, runs, _] = parts(self.frame, self.runs).split(self.bytes.as_ref());
        let [first, end] = [y, y + 1].map(|y| words(firsts)[y as usize].load() as usize);
        let row: &[[Word; 2]] = &records(runs)[first..end];
        let [_, region] = row[row.partition_point(|[end, _]| end.load() <= x)];
        Ok(Region(region.load()))
    }
}

/// Gives their number.
fn list_runs(map: &TopoMap<'_>, buffer: &mut [u8]) -> Result<u32> {
    let parts = parts(map.table.frame, map.run_count());
    parts.check_buffer(buffer)?;
    let [firsts, runs, lines] = parts.split_mut(buffer);
    let (firsts, runs) = (words_mut(firsts), records_mut(runs));
    let mut replay = Replay::new(map.table.frame, lines);
    let mut count = 0;
    firsts[0].store(0);
    for first in &mut firsts[1..] {
        replay.next_row(map, |_, end, region| {
            runs[count as usize] = [end as u32, region].map(u32::to_le_bytes);
            count += 1;
        });
        first.store(count);
    }
    Ok(count)
}
