//! The darts of a cell, and the cells that they lead to. Tables stand in for a visited set.

use super::lattice::Lattice;
use super::tables::Tail;
use super::{Cell, Dart};
use crate::storage::bits;

/// The darts of one cell.
#[derive(Clone, Debug)]
pub(crate) struct CellDarts<'a> {
    lattice: &'a Lattice,
    table: &'static [Tail],
    dimension: usize,
    /// Encoded anchors, by the axes on which they differ from the cell's corner.
    anchors: [u64; 8],
    /// The tails still to come.
    tails: u64,
    /// For the background: the wall of the image, and the place on it, of the next membrane.
    wall: usize,
    place: [u32; 3],
}

impl Lattice {
    /// Needs a cell that has passed `check_cell`.
    #[inline(never)]
    pub fn cell_darts(&self, cell: Cell<3>) -> CellDarts<'_> {
        let (tables, dimension) = (self.tables(), self.dimension_of(cell));
        let (table, sets) = (tables.tails, &tables.sets);
        let mut darts =
            CellDarts { lattice: self, table, dimension, anchors: [0; 8], tails: 0, wall: 0, place: [0; 3] };
        let Cell::Bounded { corner, spans } = cell else { return darts };
        darts.wall = usize::MAX;
        darts.tails = sets.spanning[spans as usize];
        for (axis, &coordinate) in corner[..self.dimension()].iter().enumerate() {
            let (mask, own) = (self.code.masks[axis], self.code.encode(axis, coordinate));
            let other = if spans == self.all_axes() {
                (own | !mask).wrapping_add(1)
            } else {
                // On the image's rim, some of the membranes around the cell do not exist.
                if coordinate == 0 {
                    darts.tails &= !sets.offset[dimension][axis];
                } else if coordinate == self.shape[axis] {
                    darts.tails &= sets.offset[dimension][axis] | sets.across[axis];
                }
                own.wrapping_sub(1)
            };
            for known in 0..1 << axis {
                darts.anchors[known | 1 << axis] = darts.anchors[known] | other & mask;
                darts.anchors[known] |= own;
            }
        }
        darts
    }

    /// The first of `cell_darts`.
    #[inline(never)]
    pub fn dart_of(&self, cell: Cell<3>) -> Dart {
        // Every cell has darts.
        self.cell_darts(cell).next().unwrap_or(Dart(0))
    }

    fn dimension_of(&self, cell: Cell<3>) -> usize {
        cell.dimension().min(self.dimension())
    }

    /// The cells of a `dimension` that share a dart with `cell`, or with none given, those adjacent to it.
    pub fn related(&self, cell: Cell<3>, dimension: Option<usize>) -> Related<'_> {
        Related { darts: self.cell_darts(cell), source: cell, dimension, seen: [0; 28] }
    }
}

impl CellDarts<'_> {
    /// Moves on to the outer side of the next membrane of the image's rim, if this is the background.
    #[inline(never)]
    fn next_membrane(&mut self) -> Option<()> {
        let (lattice, across) = (self.lattice, self.wall / 2);
        if across >= lattice.dimension() {
            return None;
        }
        let (far, side) = (self.wall as u32 % 2, 1u32 << (lattice.index_bits() - 1));
        let mut anchor = self.place;
        anchor[across] = far * lattice.shape[across];
        self.anchors = [lattice.join(anchor, 0).0; 8];
        self.tails = ((1 << side) - 1) << ((2 * across as u32 + far) * side);
        for axis in (0..3).rev().filter(|&axis| axis != across) {
            self.place[axis] += 1;
            if self.place[axis] < lattice.shape[axis] {
                return Some(());
            }
            self.place[axis] = 0;
        }
        self.wall += 1;
        Some(())
    }
}

impl Iterator for CellDarts<'_> {
    type Item = Dart;

    #[inline]
    fn next(&mut self) -> Option<Dart> {
        if self.tails == 0 {
            self.next_membrane()?;
        }
        let tail = self.tails.trailing_zeros();
        self.tails &= self.tails - 1;
        let offsets = self.table[tail as usize].offsets[self.dimension % 4];
        Some(Dart(self.anchors[usize::from(offsets) % 8] | u64::from(tail)))
    }
}

/// The cells incident or adjacent to one cell, each once.
#[derive(Clone, Debug)]
pub(crate) struct Related<'a> {
    darts: CellDarts<'a>,
    source: Cell<3>,
    dimension: Option<usize>,
    /// One bit for each cell whose corner is within 1 of a bounded source's, and one for the background.
    seen: [u8; 28],
}

impl Related<'_> {
    /// Leads from a dart of the source to one of a related cell, and back.
    fn cross(&self, dart: Dart) -> Dart {
        if self.dimension.is_some() { dart } else { self.darts.lattice.alpha(self.darts.dimension, dart) }
    }

    fn is_new(&mut self, cell: Cell<3>, dart: Dart) -> bool {
        let lattice = self.darts.lattice;
        let key = match (self.source, cell) {
            (_, Cell::Background) => 27 * 8,
            (Cell::Bounded { corner: origin, .. }, Cell::Bounded { corner, spans }) => {
                (0..3).fold(spans, |key, axis| 3 * key + (corner[axis] + 1 - origin[axis]))
            }
            // The background has too many for any set: a cell counts at its first dart that leads back.
            (Cell::Background, _) => {
                let leads_back =
                    |&own: &Dart| lattice.cell_of(lattice.dimension(), self.cross(own)) == self.source;
                return lattice.cell_darts(cell).find(leads_back) == Some(dart);
            }
        } as usize;
        let new = !bits::get(&self.seen, key);
        bits::set(&mut self.seen, key, true);
        new
    }
}

impl Iterator for Related<'_> {
    type Item = Cell<3>;

    #[inline(never)]
    fn next(&mut self) -> Option<Cell<3>> {
        loop {
            let dart = self.darts.next().map(|dart| self.cross(dart))?;
            let cell = self.darts.lattice.cell_of(self.dimension.unwrap_or(self.darts.dimension), dart);
            if self.is_new(cell, dart) {
                return Some(cell);
            }
        }
    }
}
