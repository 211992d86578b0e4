//! Folds new edges in constant time each, in scratch, and renumbers the darts once at the end.

use super::packed::{Array, ArrayMut};
use super::step::splice;
use super::{CanonicalSpec, Kernels};
use crate::Result;
use crate::map::Fault;
use crate::pyramid::cells::Cells;

/// The mark of an edge that is folded, or was never there.
pub(super) const GONE: u8 = u8::MAX;

/// A map with σ and σ⁻¹ for each dart. A folded edge keeps σ⁻¹ of its darts; in place of σ it has
/// its kind and the edge that was folded before it.
pub(super) struct Links<'a> {
    cells: Cells<'a>,
    pub marks: &'a mut [u8],
    latest: u32,
    pub folded: u32,
}

impl<'a> Links<'a> {
    /// From the two parts of [`CanonicalSpec::link_parts`].
    pub fn new(cells: Cells<'a>, marks: &'a mut [u8]) -> Self {
        Self { cells, marks, latest: 0, folded: 0 }
    }

    #[inline(always)]
    pub fn next(&self, dart: u32) -> u32 {
        self.cells.get(2 * dart)
    }

    #[inline(always)]
    fn previous(&self, dart: u32) -> u32 {
        self.cells.get(2 * dart + 1)
    }

    #[inline(always)]
    pub fn link(&mut self, dart: u32, next: u32) {
        self.cells.set(2 * dart, next);
        self.cells.set(2 * next + 1, dart);
    }

    /// Gives the darts that came after the edge's two.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn fold(&mut self, edge: u32, contract: bool) -> [u32; 2] {
        let (p, q) = (2 * edge, 2 * edge + 1);
        let after = [self.next(p), self.next(q)];
        splice(edge, [self.previous(p), self.previous(q)], after, contract, |from, to| self.link(from, to));
        self.cells.set(2 * p, self.latest);
        self.cells.set(2 * q, contract.into());
        self.marks[edge as usize] = GONE;
        (self.latest, self.folded) = (edge, self.folded + 1);
        after
    }

    /// From here on, `next` gives the new names of the edge's darts.
    #[inline(always)]
    fn name(&mut self, edge: u32, even: u32) {
        self.cells.set(4 * edge, even);
        self.cells.set(4 * edge + 2, even ^ 1);
    }

    /// Writes the array. Its darts from `passive` on were folded before these links were made.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn commit(mut self, array: &mut ArrayMut<'_>, spec: &CanonicalSpec, passive: u32) {
        let mut place = 0;
        for edge in 0..self.marks.len() as u32 {
            if self.marks[edge as usize] != GONE {
                self.name(edge, 2 * place);
                place += 1;
            }
        }
        for edge in 0..self.marks.len() as u32 {
            if self.marks[edge as usize] != GONE {
                (2 * edge..2 * edge + 2)
                    .for_each(|dart| array.set(self.next(self.previous(dart)), self.next(dart)));
            }
        }
        for place in place..spec.darts / 2 {
            let (edge, [a, b], contracted) = if place < passive / 2 {
                let (edge, p) = (self.latest, 2 * self.latest);
                self.latest = self.next(p);
                (edge, [self.previous(p), self.previous(p + 1)], self.next(p + 1) != 0)
            } else {
                let [a, b] = array.pair(place);
                (place, [a, b], a < b)
            };
            self.name(edge, 2 * place);
            let exchange = (self.next(a) < self.next(b)) != contracted;
            self.name(edge, 2 * place + u32::from(exchange));
            let (a, b) = core::hint::select_unpredictable(exchange, (b, a), (a, b));
            array.set_pair(place, [self.next(a), self.next(b)]);
        }
        (spec.darts..spec.entries()).for_each(|anchor| array.set(anchor, self.next(array.get(anchor))));
    }

    /// Refuses kernels unless the contractions are a forest, and the removals a forest of the dual.
    fn check(&mut self, array: Array<'_>, active: u32, kernels: Kernels<'_>) -> Result<()> {
        let mut joining = None;
        for (dart, contract) in (0..kernels.len()).map(|index| kernels.get(index)) {
            if dart.0 >= active {
                return Err(Fault::Missing.at(dart));
            }
            if joining.replace(contract) != Some(contract) {
                // One set for each vertex, or each face.
                self.cells.separate(active - 1);
                for dart in 0..active {
                    self.cells.unite(dart, array.get(dart ^ u32::from(!contract)));
                }
            }
            if core::mem::replace(&mut self.marks[dart.0 as usize / 2], GONE) == GONE {
                return Err(Fault::Repeated.at(dart));
            }
            if !self.cells.unite(dart.0, dart.0 ^ 1) {
                return Err(if contract { Fault::Loop } else { Fault::Bridge }.at(dart));
            }
        }
        Ok(())
    }
}

/// Folds the kernels, or refuses them and leaves the array as it was.
pub(super) fn fold(
    array: &mut ArrayMut<'_>,
    spec: &CanonicalSpec,
    active: u32,
    kernels: Kernels<'_>,
    scratch: &mut [u8],
) -> Result<()> {
    let [room, marks] = spec.link_parts().split_mut(scratch);
    let mut links = Links::new(Cells::new(room, spec.slots()), marks);
    links.marks.fill(GONE);
    links.marks[..active as usize / 2].fill(0);
    links.check(array.view(), active, kernels)?;
    (0..active).for_each(|dart| links.link(dart, array.get(dart)));
    for (dart, contract) in (0..kernels.len()).map(|index| kernels.get(index)) {
        links.fold(dart.0 / 2, contract);
    }
    links.commit(array, spec, active);
    Ok(())
}
