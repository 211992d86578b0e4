//! Cavities for all regions at once, from their [`Enclosure`].
//!
//! The parts of a region's complement are the parts that the graph of touching regions falls into without it.
//! So a region has one cavity for each block of siblings that hangs from it. Each region hangs from the one to
//! the left of its first voxel, and the eldest of a block is the first region in its cavity.

use super::table::Record;
use crate::region::Enclosure;
use crate::storage::{Forest, Le, Word, record};

record! {
    pub(super) struct Node {
        /// Towards the eldest sibling, in each of the two graphs.
        links: [Word; 2],
        before: Word,
    }
}

/// The graph of regions that share at least an edge. Its blocks are what the Gmap's surfaces enclose.
const BY_EDGE: usize = 0;
/// The graph of regions that share at least a corner. Its blocks are the cavities.
const BY_CORNER: usize = 1;

/// The blocks of one graph.
struct Siblings<'a> {
    nodes: &'a mut [Node],
    graph: usize,
}

impl Forest for Siblings<'_> {
    fn link(&self, region: u32) -> u32 {
        self.nodes[region as usize].links[self.graph].load()
    }

    fn set_link(&mut self, region: u32, to: u32) {
        self.nodes[region as usize].links[self.graph].store(to);
    }
}

impl Enclosure for Siblings<'_> {
    fn before(&mut self, region: u32) -> u32 {
        self.nodes[region as usize].before.load()
    }
}

#[derive(Debug)]
pub(super) struct Blocks<'a>(pub &'a mut [Node]);

impl Blocks<'_> {
    pub fn add(&mut self, region: u32, before: u32) {
        self.0[region as usize] = Node { links: [region.to_le_bytes(); 2], before: before.to_le_bytes() };
    }

    /// Whether two regions are known at a glance to lie in one block, as most do.
    pub fn are_merged(&self, a: u32, b: u32) -> bool {
        self.0[a as usize].links[BY_EDGE] == self.0[b as usize].links[BY_EDGE]
    }

    /// Notes that two regions share an edge or a face.
    pub fn touch(&mut self, a: u32, b: u32) {
        // The second graph has all the links of the first, so it has nothing to merge if that has not.
        if (Siblings { nodes: self.0, graph: BY_EDGE }).touch(a, b) {
            self.touch_at_corner(a, b);
        }
    }

    pub fn touch_at_corner(&mut self, a: u32, b: u32) {
        if self.0[a as usize].links[BY_CORNER] != self.0[b as usize].links[BY_CORNER] {
            Siblings { nodes: self.0, graph: BY_CORNER }.touch(a, b);
        }
    }

    /// Counts the cavities, and lists the inner surfaces in order.
    pub fn finish(&self, table: &mut [Record]) {
        for region in (1..table.len()).rev() {
            let Node { links, before } = self.0[region];
            let parent = &mut table[before.load() as usize];
            parent.cavities.add((links[BY_CORNER].load() == region as u32).into());
            if links[BY_EDGE].load() == region as u32 {
                table[region].next_inner = core::mem::replace(&mut parent.first_inner, links[BY_EDGE]);
            }
        }
    }
}
