//! Paints region numbers or labels back into pixels.

use crate::image::{ImageMut, Pixel};
use crate::storage::Parts;
use crate::topomap::TopoMap;
use crate::topomap::grid::lines;
use crate::topomap::replay::Replay;
use crate::topomap::spec::Frame;
use crate::topomap::table::LABEL;
use crate::{Error, Result};

/// What to write into each pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Paint {
    /// The number of its region.
    Regions,
    /// Its label, which restores the image.
    Labels,
}

impl TopoMap<'_> {
    /// Paints a whole image of the map's size, with [`Painter::scratch_size`] bytes of `scratch`.
    pub fn paint_in(&self, what: Paint, out: &mut ImageMut<'_>, scratch: &mut [u8]) -> Result<()> {
        out.view().check_size(self.width(), self.height())?;
        Painter::new_in(self, what, scratch)?.paint_rows(out)
    }

    /// Calls `run` with the start, the end and the region of every run, with the scratch of a painter.
    pub(crate) fn for_each_run(&self, scratch: &mut [u8], run: &mut dyn FnMut(usize, usize, u32)) {
        let mut replay = Replay::new(self.table.frame, scratch);
        while replay.y < self.height() {
            replay.next_row(self, &mut *run);
        }
    }

    /// Paints a whole image of the map's size, with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn paint(&self, what: Paint, out: &mut ImageMut<'_>) -> Result<()> {
        self.paint_in(what, out, &mut crate::storage::allocate(Painter::scratch_size(self.width())?)?)
    }
}

/// Paints a map row by row from the top, so that a display needs no frame buffer.
#[derive(Debug)]
pub struct Painter<'a, S> {
    map: TopoMap<'a>,
    replay: Replay<S>,
    what: Paint,
    /// The greatest value to be written.
    greatest: u32,
}

impl Painter<'_, ()> {
    /// The bytes that painting a map of this width needs.
    pub const fn scratch_size(width: u32) -> Result<usize> {
        match Frame::new(width, 1) {
            Ok(frame) => Parts([lines::scratch_size(frame)]).checked_size(),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl<'a> Painter<'a, alloc::vec::Vec<u8>> {
    /// Starts at the top row, with scratch from the heap.
    pub fn new(map: &TopoMap<'a>, what: Paint) -> Result<Self> {
        Self::new_in(map, what, crate::storage::allocate(Painter::scratch_size(map.width())?)?)
    }
}

impl<'a, S: AsMut<[u8]>> Painter<'a, S> {
    /// Starts at the top row, with [`scratch_size`](Painter::scratch_size) bytes of `scratch`.
    pub fn new_in(map: &TopoMap<'a>, what: Paint, mut scratch: S) -> Result<Self> {
        Parts([lines::scratch_size(map.table.frame)]).check_scratch(scratch.as_mut())?;
        let greatest = match what {
            Paint::Regions => map.region_count(),
            Paint::Labels => (1..map.table.count + 1)
                .fold(0, |greatest, region| map.table.get(region, LABEL).max(greatest)),
        };
        Ok(Self { map: *map, replay: Replay::new(map.table.frame, scratch), what, greatest })
    }

    /// The rows that have yet to be painted.
    pub fn rows_left(&self) -> u32 {
        self.map.height() - self.replay.y
    }

    /// Paints the next row. It is refused if any value in the map is too large for `P`.
    pub fn paint_row<P: Pixel>(&mut self, row: &mut [P]) -> Result<()> {
        let expected = self.map.width();
        if row.len() != expected as usize {
            return Err(Error::WrongWidth { expected, given: row.len() });
        }
        self.paint_rows(&mut ImageMut::new(row, expected, 1)?)
    }

    /// Paints the next rows, as many as `out` has.
    pub fn paint_rows(&mut self, out: &mut ImageMut<'_>) -> Result<()> {
        let map = &self.map;
        let what = self.what;
        let view = out.view();
        view.check_strip(map.width(), map.height(), self.replay.y)?;
        view.pixel_type().check_fits(self.greatest)?;
        for y in 0..view.height() {
            let mut row = out.row(y);
            self.replay.next_row(
                map,
                #[inline(always)]
                |start, end, region| {
                    row.fill_ahead(
                        start..end,
                        if what == Paint::Labels { map.table.get(region, LABEL) } else { region },
                    );
                },
            );
        }
        Ok(())
    }
}
