//! One bit for each membrane, and the sewing that skips those removed.
//!
//! Each row of pixels has one *line* of bits for each axis: the membranes before its pixels. Those after
//! the image's last pixels are always there, and take no bits.

use crate::gmap::Dart;
use crate::gmap::lattice::Lattice;
use crate::gmap::tables::{TURN_90, TURN_270};
use crate::image::{Row, Volume, compare};
use crate::storage::{Parts, bits};
use crate::{Error, Result};

/// The darts of a cell below the top dimension. A vertex in 3D has the most.
pub(crate) type Orbit = heapless::Vec<Dart, 48>;

impl Lattice {
    #[inline(always)]
    pub const fn width(&self) -> u32 {
        self.shape[if self.dimension() == 2 { 1 } else { 2 }]
    }

    /// The rows of a slice. In 2D, each row is a slice.
    #[inline(always)]
    pub(super) const fn slice_rows(&self) -> u32 {
        if self.dimension() == 2 { 1 } else { self.shape[1] }
    }

    #[inline]
    pub(super) const fn rows(&self) -> u64 {
        self.shape[0] as u64 * self.slice_rows() as u64
    }

    #[inline]
    pub(in crate::gmap) const fn line_size(&self) -> usize {
        (self.width() - 1) as usize / 8 + 1
    }

    /// The lines, and spare bytes so that a word can be read from anywhere in them.
    #[inline(never)]
    pub const fn label_parts(&self) -> Parts<1> {
        let size = self.rows() as u32 as u64 * (self.dimension() * self.line_size()) as u64 + 8;
        // Rows are counted in 32 bits.
        Parts([if self.rows() > u32::MAX as u64 { u64::MAX } else { size }])
    }

    /// Checks a buffer for the lines, and clears its spare bytes.
    #[inline(never)]
    pub(super) fn claim(&self, buffer: &mut [u8]) -> Result<()> {
        let parts = self.label_parts();
        parts.check_buffer(buffer)?;
        if let Some(spare) = buffer[..parts.0[0] as usize].last_chunk_mut() {
            *spare = [0; 8];
        }
        Ok(())
    }

    /// Writes the lines of the last of `rows`. The others come before it on axes 0 and 1, where it has any.
    #[inline(never)]
    pub(super) fn write_row(&self, buffer: &mut [u8], index: u32, rows: &[Row<'_>; 3]) {
        let (width, size, lines) = (self.width() as usize, self.line_size(), self.dimension());
        let (row, height) = (rows[2], self.slice_rows());
        for axis in 0..lines {
            let (line, along) =
                (&mut buffer[(index as usize * lines + axis) * size..][..size], axis == lines - 1);
            // A row is compared with itself, one pixel on, for the membranes along it.
            let mut other = rows[if along { 2 } else { axis % 2 }];
            if along {
                other.bytes = row.bytes.get(row.step..).unwrap_or_default();
            }
            if along || if axis == 0 { index >= height } else { !index.is_multiple_of(height) } {
                // The vector kernel needs 64 pixels, and what follows a short row will do.
                let is_long = |row: Row<'_>| row.is_packed() && row.bytes.len() >= 64 * row.pixel.size();
                let padded = cfg!(target_arch = "x86_64") && is_long(row) && is_long(other);
                let count = (width - usize::from(along)).max(if padded { 64 } else { 0 });
                compare::differences(row, other, count, along, line);
            } else {
                line.fill(0xff);
            }
            line[size - 1] &= 0xff >> (width.wrapping_neg() % 8);
        }
    }

    /// Writes the lines of a volume or, if `dimension` is 2, of an image's [`Volume::of_rows`].
    #[inline(never)]
    pub fn write(&self, dimension: usize, labels: &Volume<'_>, buffer: &mut [u8]) -> Result<()> {
        if self.dimension() != dimension
            || (self.shape[0], self.slice_rows(), self.width())
                != (labels.depth(), labels.height(), labels.width())
        {
            return Err(Error::WrongShape);
        }
        self.claim(buffer)?;
        (0..labels.depth()).for_each(|z| self.write_slice(labels, z, buffer));
        Ok(())
    }

    pub(in crate::gmap) fn write_slice(&self, labels: &Volume<'_>, z: u32, buffer: &mut [u8]) {
        for y in 0..labels.height() {
            let (above, behind) = (y.saturating_sub(1), z.saturating_sub(1));
            let rows = [labels.row_onward(y, behind), labels.row_onward(above, z), labels.row_onward(y, z)];
            self.write_row(buffer, z * labels.height() + y, &rows);
        }
    }
}

/// A Gmap of either dimension, with or without labels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Membranes<'a> {
    pub lattice: &'a Lattice,
    /// Empty for a whole grid.
    pub lines: &'a [u8],
}

impl<'a> Membranes<'a> {
    /// The grid with no membrane removed.
    #[inline(always)]
    pub fn all(lattice: &'a Lattice) -> Self {
        Self { lattice, lines: &[] }
    }

    /// Whether there is a membrane before `anchor` on the axis `across`.
    #[inline(never)]
    pub(in crate::gmap) fn has(&self, anchor: &[u32; 3], across: usize) -> bool {
        let (lattice, lines) = (self.lattice, self.lattice.dimension());
        if !lattice.has_membrane(anchor, across) {
            return false;
        }
        if self.lines.is_empty() || anchor[across] == lattice.shape[across] {
            return true;
        }
        let (row, x) = if lines == 2 {
            (anchor[0], anchor[1])
        } else {
            (anchor[0] * lattice.shape[1] + anchor[1], anchor[2])
        };
        self.lines[(row as usize * lines + across) * lattice.line_size() + x as usize / 8] >> (x % 8) & 1 != 0
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn contains(&self, dart: Dart) -> bool {
        let lattice = self.lattice;
        lattice.contains(dart)
            && (self.lines.is_empty() || self.has(&lattice.anchor(dart), lattice.tail(dart).across.axis()))
    }

    #[inline(always)]
    pub fn check(&self, dart: Dart) -> Result<Dart> {
        if self.contains(dart) { Ok(dart) } else { Err(Error::NoSuchDart) }
    }

    /// The number of membranes. Needs labels.
    #[inline(never)]
    pub fn count(&self) -> u64 {
        let (lattice, size) = (self.lattice, self.lattice.label_parts().0[0] as usize);
        // The grid has the membranes of the lines, and those after the last pixels.
        let pixels = lattice.cell_count(lattice.dimension()) - 1;
        let last = lattice.cell_count(lattice.dimension() - 1) - pixels * lattice.dimension() as u64;
        bits::count(&self.lines[..size]) + last
    }

    pub fn dart_count(&self) -> u64 {
        self.count() << self.lattice.index_bits
    }

    /// Turns about the dart's ridge, through its pixel, to the first membrane that is there.
    #[inline(never)]
    pub fn sew(&self, dart: Dart) -> Dart {
        let (lattice, anchor) = (self.lattice, self.lattice.anchor(dart));
        let (sews, mut turn) = (&lattice.tail(dart).sews, TURN_90);
        // The labels on the membrane's two sides differ, so the last one is there if the others are not.
        while turn != TURN_270 {
            let (mut moved, moves) = ([0; 3], u32::from(sews[turn].moves));
            for axis in 0..3 {
                moved[axis] = (anchor[axis] + (moves >> axis & 1)).wrapping_sub(moves >> axis >> 4 & 1);
            }
            if self.has(&moved, usize::from(sews[turn].tail) >> lattice.index_bits) {
                break;
            }
            turn -= 1;
        }
        lattice.follow(&sews[turn], dart)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn alpha(&self, i: usize, dart: Dart) -> Dart {
        if !self.lattice.is_sewing(i) {
            self.lattice.flip(i, dart)
        } else if self.lines.is_empty() {
            self.lattice.sew(dart)
        } else {
            self.sew(dart)
        }
    }

    /// Applies αᵢ to each dart, once all are found to be in the map.
    #[inline]
    pub fn alpha_all(&self, i: usize, darts: &mut [Dart]) -> Result<()> {
        self.lattice.check_dimension(i)?;
        // One check serves the darts of a membrane that come in a row.
        let (membrane, mut checked) = (!u64::from((1u32 << self.lattice.index_bits) - 1), 1);
        for &dart in &*darts {
            if cfg!(target_os = "none") || dart.0 & membrane != checked {
                checked = self.check(dart)?.0 & membrane;
            }
        }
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
