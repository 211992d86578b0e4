//! Borders in a list, which shrinks in place as regions merge.

use core::hint::select_unpredictable;

use crate::storage::{Forest, Word, record};

record! {
    /// A border, or a part of one.
    pub(crate) struct Edge {
        pub lesser: u32,
        pub greater: u32,
        pub length: u32,
        /// The sum of some measure over its linels. It saturates.
        pub strength: u32,
    }
}

record! {
    /// An edge while it waits in the chain of its lesser region.
    struct Chained {
        next: u32,
        greater: u32,
        length: u32,
        strength: u32,
    }
}

record! {
    /// A region's scratch for fusing: its first edge, and the last edge that was seen to lead to it.
    pub(crate) struct Chain {
        first: u32,
        seen: u32,
    }
}

/// Edges count from 1, so that 0 is none.
pub(crate) struct BorderList<'a> {
    edges: &'a mut [Edge],
    last: usize,
}

impl<'a> BorderList<'a> {
    /// `edges` has room for two more than it is to hold.
    pub fn new(edges: &'a mut [Edge]) -> Self {
        Self { edges, last: 0 }
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges[1..=self.last]
    }

    /// Drops an edge that lies inside a region, with no branch, since that cannot be predicted.
    #[inline]
    pub fn push(&mut self, a: u32, b: u32, length: u32, strength: u32) {
        self.edges[self.last + 1] = Edge { lesser: a.min(b), greater: a.max(b), length, strength };
        self.last += usize::from(a != b);
    }

    /// Adds up all edges between the same two regions in one. There is a chain for each region from 0.
    pub fn fuse(&mut self, chains: &mut [Chain]) {
        let edges = &mut self.edges[..=self.last];
        bytemuck::fill_zeroes(chains);
        edges[0] = Edge::default();
        for (index, edge) in (1..).zip(&mut edges[1..]) {
            let Edge { lesser, greater, length, strength } = *edge;
            let next = core::mem::replace(&mut chains[lesser as usize].first, index);
            *edge = bytemuck::must_cast(Chained { next, greater, length, strength });
        }
        for lesser in 1..chains.len() as u32 {
            let mut index = chains[lesser as usize].first;
            while index != 0 {
                // That leaves an edge inside region 0, unless this is the first to `greater`.
                let Chained { next, greater, length, strength } =
                    bytemuck::must_cast(core::mem::take(&mut edges[index as usize]));
                let seen = &mut chains[greater as usize].seen;
                *seen = select_unpredictable(edges[*seen as usize].lesser == lesser, *seen, index);
                let fused = &mut edges[*seen as usize];
                let strength = fused.strength.saturating_add(strength);
                *fused = Edge { lesser, greater, length: fused.length + length, strength };
                index = next;
            }
        }
        self.rename(|region| region);
    }

    /// Replaces each region by its parent.
    pub fn contract(&mut self, parents: &[Word]) {
        self.rename(|region| parents.link(region));
    }

    #[inline]
    fn rename(&mut self, name: impl Fn(u32) -> u32) {
        for index in 1..=core::mem::take(&mut self.last) {
            let Edge { lesser, greater, length, strength } = self.edges[index];
            self.push(name(lesser), name(greater), length, strength);
        }
    }
}
