//! Cells as orbits of darts.

use super::TwoMap;
use crate::Result;

/// A kind of cell of a 2-map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u32)]
pub enum Cell {
    /// An orbit of β1 ∘ β2.
    Vertex,
    /// An orbit of β2.
    Edge,
    /// An orbit of β1.
    Face,
}

impl Cell {
    fn forwards<M: TwoMap + ?Sized>(self, map: &M, dart: M::Dart) -> Option<M::Dart> {
        match self {
            Self::Vertex => map.sigma(dart).ok(),
            Self::Edge => map.beta2(dart).ok(),
            Self::Face => map.beta1(dart).ok(),
        }
    }

    fn backwards<M: TwoMap + ?Sized>(self, map: &M, dart: M::Dart) -> Option<M::Dart> {
        let before = if self == Self::Edge { dart } else { map.beta0(dart).ok()? };
        if self == Self::Face { Some(before) } else { map.beta2(before).ok() }
    }
}

/// The number of cells of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct CellCounts {
    /// Vertices.
    pub vertices: u64,
    /// Edges: half the darts.
    pub edges: u64,
    /// Faces. A region has one for each of its boundaries.
    pub faces: u64,
}

impl CellCounts {
    pub(crate) const fn new(vertices: u64, edges: u64, faces: u64) -> Self {
        Self { vertices, edges, faces }
    }

    /// V − E + F, which is 2 for each connected part of a planar map.
    pub const fn euler_characteristic(&self) -> i64 {
        self.vertices.wrapping_sub(self.edges).wrapping_add(self.faces) as i64
    }
}

/// The darts of one cell. See [`TwoMap::orbit`].
#[derive(Debug)]
pub struct Orbit<'a, M: TwoMap + ?Sized> {
    map: &'a M,
    cell: Cell,
    first: M::Dart,
    next: Option<M::Dart>,
}

impl<'a, M: TwoMap + ?Sized> Orbit<'a, M> {
    pub(super) fn new(map: &'a M, cell: Cell, first: M::Dart) -> Result<Self> {
        map.beta2(first)?;
        Ok(Self { map, cell, first, next: Some(first) })
    }
}

impl<M: TwoMap + ?Sized> Iterator for Orbit<'_, M> {
    type Item = M::Dart;

    fn next(&mut self) -> Option<M::Dart> {
        let dart = self.next?;
        self.next = self.cell.forwards(self.map, dart).filter(|&next| next != self.first);
        Some(dart)
    }
}

/// Whether `dart` is the least of its cell. Looking both ways at once stops at the nearest lesser
/// dart, and those distances sum to O(n log n) in any order of the darts.
pub(super) fn is_least<M: TwoMap + ?Sized>(map: &M, cell: Cell, dart: M::Dart) -> bool {
    let (mut ahead, mut behind) = (dart, dart);
    loop {
        let (Some(next), Some(previous)) = (cell.forwards(map, ahead), cell.backwards(map, behind)) else {
            return false;
        };
        if next < dart || previous < dart {
            return false;
        }
        if next == behind || next == previous {
            return true;
        }
        (ahead, behind) = (next, previous);
    }
}
