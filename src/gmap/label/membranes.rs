//! One bit for each membrane, and the sewing that skips those removed.
//!
//! Each row of pixels has one *line* of bits for each axis: the membranes before its pixels. Those after
//! the image's last pixels are always there, and take no bits.

use crate::gmap::Dart;
use crate::gmap::lattice::Lattice;
use crate::gmap::tables::{TURN_90, TURN_180, TURN_270};
use crate::image::{Image, Row, Volume, compare};
use crate::storage::{Parts, bits};
use crate::{Error, Result};

/// The darts of a cell below the top dimension. A vertex in 3D has the most.
pub(crate) type Orbit = heapless::Vec<Dart, 48>;

impl Lattice {
    #[inline]
    pub const fn width(&self) -> u32 {
        self.shape[self.dimension() - 1]
    }

    /// The rows of a slice. In 2D, each row is a slice.
    #[inline]
    pub(super) const fn slice_rows(&self) -> u32 {
        if self.dimension() == 2 { 1 } else { self.shape[1] }
    }

    #[inline]
    pub(super) const fn rows(&self) -> u64 {
        self.shape[0] as u64 * self.slice_rows() as u64
    }

    #[inline]
    pub(in crate::gmap) const fn line_size(&self) -> usize {
        self.width().div_ceil(8) as usize
    }

    /// The lines, and spare bytes so that a word can be read from anywhere in them.
    #[inline(never)]
    pub const fn label_parts(&self) -> Parts<1> {
        let size = self.rows() * self.dimension() as u64 * self.line_size() as u64 + 8;
        // Rows are counted in 32 bits.
        Parts([if self.rows() > u32::MAX as u64 { u64::MAX } else { size }])
    }

    /// Checks a buffer for the lines, and clears its spare bytes.
    #[inline(never)]
    pub(super) fn claim(&self, buffer: &mut [u8]) -> Result<()> {
        self.label_parts().check_buffer(buffer)?;
        buffer[self.label_parts().size() - 8..][..8].fill(0);
        Ok(())
    }

    /// Writes a row's lines. `before` has the rows before it on the slow axes; a missing one is outside.
    #[inline(never)]
    pub(super) fn write_row(
        &self,
        buffer: &mut [u8],
        index: usize,
        row: Row<'_>,
        before: [Option<Row<'_>>; 2],
    ) {
        let (width, size, lines) = (self.width() as usize, self.line_size(), self.dimension());
        let next = Row { bytes: row.bytes.get(row.step..).unwrap_or_default(), ..row };
        for axis in 0..lines {
            let (line, along) = (&mut buffer[(index * lines + axis) * size..][..size], axis == lines - 1);
            match if along { Some(next) } else { before[axis] } {
                Some(other) => {
                    // The fast kernels need 64 pixels, and what follows a short row will do.
                    let reach = 64 * row.pixel.size();
                    let padded = [row, other].iter().all(|row| row.is_packed() && row.bytes.len() >= reach);
                    let count = (width - usize::from(along)).max(if padded { 64 } else { 0 });
                    compare::differences(row, other, count, along, line);
                }
                None => line.fill(0xff),
            }
            line[size - 1] &= 0xff >> (8 * size - width);
        }
    }

    pub fn write_image(&self, image: &Image<'_>, buffer: &mut [u8]) -> Result<()> {
        if self.dimension() != 2 || self.shape != [image.height(), image.width(), 1] {
            return Err(Error::WrongShape);
        }
        self.claim(buffer)?;
        let mut above = None;
        for y in 0..image.height() {
            let row = image.row(y);
            self.write_row(buffer, y as usize, row, [above.replace(row), None]);
        }
        Ok(())
    }

    /// `done` hears of each slice.
    #[inline(never)]
    pub fn write_volume(
        &self,
        volume: &Volume<'_>,
        buffer: &mut [u8],
        done: &mut dyn FnMut(u32),
    ) -> Result<()> {
        if self.dimension() != 3 || self.shape != volume.shape() {
            return Err(Error::WrongShape);
        }
        self.claim(buffer)?;
        for z in 0..volume.depth() {
            let mut above = None;
            for y in 0..volume.height() {
                let (row, behind) =
                    (volume.row_onward(y, z), z.checked_sub(1).map(|z| volume.row_onward(y, z)));
                self.write_row(buffer, (z * volume.height() + y) as usize, row, [behind, above.replace(row)]);
            }
            done(z + 1);
        }
        Ok(())
    }
}

/// A label Gmap of either dimension.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Membranes<'a> {
    pub lattice: &'a Lattice,
    pub lines: &'a [u8],
}

impl<'a> Membranes<'a> {
    /// Whether there is a membrane before `anchor` on the axis `across`.
    #[inline(never)]
    fn has(&self, anchor: [u32; 3], across: usize) -> bool {
        let (lattice, lines) = (self.lattice, self.lattice.dimension());
        if !lattice.has_membrane(anchor, across) {
            return false;
        }
        if anchor[across] == lattice.shape[across] {
            return true;
        }
        let row = if lines == 2 { anchor[0] } else { anchor[0] * lattice.shape[1] + anchor[1] } as usize;
        bits::get(&self.lines[(row * lines + across) * lattice.line_size()..], anchor[lines - 1] as usize)
    }

    #[inline(never)]
    pub fn contains(&self, dart: Dart) -> bool {
        self.lattice.contains(dart)
            && self.has(self.lattice.anchor(dart), self.lattice.tail(dart).axis.into())
    }

    pub fn check(&self, dart: Dart) -> Result<Dart> {
        if self.contains(dart) { Ok(dart) } else { Err(Error::NoSuchDart) }
    }

    #[inline(never)]
    pub fn dart_count(&self) -> u64 {
        let (lattice, size) = (self.lattice, self.lattice.label_parts().size());
        let stored = lattice.rows() * u64::from(lattice.width()) * lattice.dimension() as u64;
        let removed = stored - bits::count(&self.lines[..size]);
        lattice.dart_count() - (removed << lattice.index_bits())
    }

    /// The grid's darts from the `first` on, with `None` for each that is removed.
    pub fn darts(self, first: u64) -> impl Iterator<Item = Option<Dart>> + Clone + 'a {
        let (last, mut known) = ((1 << self.lattice.index_bits()) - 1, None);
        self.lattice.darts(first).map(move |dart| {
            let present = known.filter(|_| dart.0 & last != 0).unwrap_or_else(|| self.contains(dart));
            known = Some(present);
            present.then_some(dart)
        })
    }

    /// Turns about the dart's ridge, through its pixel, to the first membrane that is there.
    #[inline(never)]
    pub fn sew(&self, dart: Dart) -> Dart {
        let (lattice, anchor) = (self.lattice, self.lattice.anchor(dart));
        let sews = &lattice.tail(dart).sews;
        let found = sews[TURN_180..=TURN_90].iter().rfind(|sew| {
            let moved = core::array::from_fn(|axis| anchor[axis].wrapping_add_signed(sew.delta[axis].into()));
            self.has(moved, usize::from(sew.tail) >> lattice.index_bits())
        });
        // The labels on the membrane's two sides differ, so the last one must be there if these are not.
        lattice.follow(dart, *found.unwrap_or(&sews[TURN_270]))
    }

    pub fn alpha(&self, i: usize, dart: Dart) -> Dart {
        if self.lattice.is_sewing(i) { self.sew(dart) } else { self.lattice.flip(i, dart) }
    }

    pub fn alpha_all(&self, i: usize, darts: &mut [Dart]) -> Result<()> {
        self.lattice.check_dimension(i)?;
        darts.iter().try_for_each(|&dart| self.check(dart).map(drop))?;
        darts.iter_mut().for_each(|dart| *dart = self.alpha(i, *dart));
        Ok(())
    }

    /// Adds the darts of a cell to an empty list.
    pub fn orbit(&self, dimension: usize, dart: Dart, orbit: &mut Orbit) -> Result<()> {
        let highest = self.lattice.dimension() - 1;
        if dimension > highest {
            return Err(Error::NoSuchDimension { given: dimension, highest });
        }
        // The orbit stays within one cell of the grid, so it fits.
        let _ = orbit.push(self.check(dart)?);
        let mut done = 0;
        while let Some(&dart) = orbit.get(done) {
            for i in 0..highest + 2 {
                let image = if i == dimension { dart } else { self.alpha(i, dart) };
                if orbit.iter().all(|&known| known != image) {
                    let _ = orbit.push(image);
                }
            }
            done += 1;
        }
        Ok(())
    }
}
