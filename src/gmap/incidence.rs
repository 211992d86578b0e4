//! The darts of a cell, and the cells that they lead to. Tables stand in for a visited set.

use super::Dart;
use super::dart::{BACKGROUND, FlatCell};
use super::label::Membranes;
use super::lattice::Lattice;
use super::tables::SPANNING;
use crate::storage::bits;

/// The darts of one cell.
#[derive(Clone, Debug)]
pub(crate) struct CellDarts<'a> {
    lattice: &'a Lattice,
    dimension: usize,
    /// The tails still to come.
    tails: u64,
    /// The cell's corner, encoded, and the bits in which the anchor beside it on all axes differs.
    corner: u64,
    steps: u64,
    /// The axes on which the cell lies on the image's low and high rim, where some membranes are missing.
    rims: [u32; 2],
    /// For the background: how many walls of the image are to come, and the next place on the first.
    walls: u32,
    place: [u32; 3],
}

impl Lattice {
    /// Needs a cell that has passed `has_cell`.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn cell_darts(&self, cell: &FlatCell) -> CellDarts<'_> {
        let mut darts = CellDarts {
            lattice: self,
            dimension: 0,
            tails: 0,
            corner: 0,
            steps: 0,
            rims: [0; 2],
            walls: 0,
            place: [0; 3],
        };
        darts.start(cell);
        darts
    }

    /// The first of `cell_darts`.
    #[inline]
    pub fn dart_of(&self, cell: &FlatCell) -> Dart {
        // Every cell has darts.
        self.cell_darts(cell).next().unwrap_or(Dart(0))
    }

    /// The cells of a `dimension` that share a dart with `cell`, or with none given, those adjacent to it.
    #[inline]
    pub fn related(&self, cell: &FlatCell, dimension: Option<usize>) -> Related<'_> {
        Related { darts: self.cell_darts(cell), source: *cell, dimension, seen: [0; 28] }
    }
}

impl CellDarts<'_> {
    #[inline(always)]
    fn start(&mut self, &FlatCell { ref corner, spans }: &FlatCell) {
        let (lattice, highest) = (self.lattice, self.lattice.dimension());
        if spans == BACKGROUND {
            (self.dimension, self.walls) = (highest, 2 * highest as u32);
            return;
        }
        // The number of three bits.
        self.dimension = (spans - spans / 2 - spans / 4) as usize;
        self.tails = SPANNING[4 * (highest - 2) + spans as usize];
        for (axis, &coordinate) in corner.iter().enumerate() {
            let (mask, own) = (lattice.code.masks[axis], lattice.code.encode(axis, coordinate));
            // The anchors of a pixel's membranes are at or after its corner, and all others at or before.
            let less = if self.dimension == highest { mask } else { 1 };
            self.corner |= own;
            self.steps |= (own ^ own.wrapping_sub(less)) & mask;
            self.rims[0] |= u32::from(coordinate == 0 && self.dimension < highest) << axis;
            self.rims[1] |= u32::from(coordinate == lattice.shape[axis]) << axis;
        }
    }

    /// Moves on to the outer side of the next membrane of the image's rim.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn next_membrane(&mut self) {
        let lattice = self.lattice;
        let wall = 2 * lattice.dimension() as u32 - self.walls;
        let (across, side) = (wall as usize / 2, 1u32 << (lattice.index_bits - 1));
        self.place[across] = wall % 2 * lattice.shape[across];
        self.corner = lattice.join(&self.place, 0, 0).0;
        self.tails = u64::from((1u32 << side) - 1) << (wall * side);
        for axis in (0..3).rev() {
            self.place[axis] += 1;
            if axis != across && self.place[axis] < lattice.shape[axis] {
                return;
            }
            self.place[axis] = 0;
        }
        self.walls -= 1;
    }
}

impl Iterator for CellDarts<'_> {
    type Item = Dart;

    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    fn next(&mut self) -> Option<Dart> {
        loop {
            if self.tails == 0 {
                if self.walls == 0 {
                    return None;
                }
                self.next_membrane();
            }
            let bits = self.tails.trailing_zeros();
            self.tails &= self.tails - 1;
            let tail = self.lattice.tail_at(bits);
            let offsets = tail.offsets(self.dimension);
            let [low, high] = self.rims;
            if low | high == 0 || low & offsets | high & !(offsets | 1 << tail.across.axis()) == 0 {
                let anchor = self.corner ^ self.steps & self.lattice.code.mask_of(offsets);
                return Some(Dart(anchor | u64::from(bits)));
            }
        }
    }
}

/// The cells incident or adjacent to one cell, each once.
#[derive(Clone, Debug)]
pub(crate) struct Related<'a> {
    darts: CellDarts<'a>,
    source: FlatCell,
    dimension: Option<usize>,
    /// One bit for each cell whose corner is within 1 of a bounded source's, and one for the background.
    seen: [u8; 28],
}

impl Related<'_> {
    /// Leads from a dart of the source to one of a related cell, and back.
    fn cross(&self, dart: Dart) -> Dart {
        match self.dimension {
            Some(_) => dart,
            None => Membranes::all(self.darts.lattice).alpha(self.darts.dimension, dart),
        }
    }

    fn is_new(&mut self, cell: &FlatCell, dart: Dart) -> bool {
        let lattice = self.darts.lattice;
        let key = if cell.spans == BACKGROUND {
            27 * 8
        } else if self.source.spans != BACKGROUND {
            (0..3).fold(cell.spans, |key, axis| 3 * key + (cell.corner[axis] + 1 - self.source.corner[axis]))
        } else {
            // The background has too many for any set: a cell counts at its first dart that leads back.
            for own in lattice.cell_darts(cell).by_ref() {
                if lattice.cell_of(lattice.dimension(), self.cross(own)).spans == BACKGROUND {
                    return own == dart;
                }
            }
            return false;
        } as usize;
        let new = !bits::get(&self.seen, key);
        bits::set(&mut self.seen, key, true);
        new
    }
}

impl Iterator for Related<'_> {
    type Item = FlatCell;

    #[inline]
    fn next(&mut self) -> Option<FlatCell> {
        loop {
            let dart = self.darts.next()?;
            let dart = self.cross(dart);
            let cell = self.darts.lattice.cell_of(self.dimension.unwrap_or(self.darts.dimension), dart);
            if self.is_new(&cell, dart) {
                return Some(cell);
            }
        }
    }
}
