//! Combinatorial 2-maps: what the library's planar structures have in common.
//!
//! A *dart* is one side of an edge. β1 gives the next dart around the same face, β0 the previous
//! one, and β2 the other side of the edge. Vertices, edges and faces are orbits of darts.

mod orbit;

pub use orbit::{Cell, CellCounts, Orbit};

use crate::{Error, Result};

/// A combinatorial 2-map. Each β refuses a dart that is not in the map with [`Error::NoSuchDart`].
pub trait TwoMap {
    /// One side of an edge.
    type Dart: Copy + Ord;

    /// Every dart, once.
    fn darts(&self) -> impl Iterator<Item = Self::Dart>;

    /// The previous dart around the face.
    fn beta0(&self, dart: Self::Dart) -> Result<Self::Dart>;

    /// The next dart around the face.
    fn beta1(&self, dart: Self::Dart) -> Result<Self::Dart>;

    /// The other side of the edge.
    fn beta2(&self, dart: Self::Dart) -> Result<Self::Dart>;

    /// The darts of the cell that holds `dart`, in order from `dart` on.
    /// A vertex's darts are those that start at it.
    fn orbit(&self, cell: Cell, dart: Self::Dart) -> Result<Orbit<'_, Self>> {
        Orbit::new(self, cell, dart)
    }

    /// The least dart of each cell. Needs no marks, and O(n log n) steps for n darts.
    fn cells(&self, cell: Cell) -> impl Iterator<Item = Self::Dart> {
        self.darts().filter(move |&dart| orbit::is_least(self, cell, dart))
    }

    /// How many vertices, edges and faces there are.
    fn cell_counts(&self) -> CellCounts {
        let count = |cell| self.cells(cell).map(|_| 1).sum();
        CellCounts::new(count(Cell::Vertex), count(Cell::Edge), count(Cell::Face))
    }

    /// Checks that β0 and β1 are inverse permutations, and that β2 pairs the darts.
    fn validate(&self) -> Result<()> {
        for (position, dart) in (0..).zip(self.darts()) {
            let valid = self.beta1(dart).and_then(|next| self.beta0(next)) == Ok(dart)
                && self.beta2(dart).is_ok_and(|twin| twin != dart && self.beta2(twin) == Ok(dart));
            if !valid {
                return Err(Error::InvalidMap { position });
            }
        }
        Ok(())
    }
}
