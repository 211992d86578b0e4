//! A photograph's region graph, which shrinks round by round.

use core::hint::select_unpredictable;

use super::cost::{self, COSTS, Summary};
use super::merges::{Merges, Proposal};
use super::photo::{NO_STEP, Visit};
use crate::region::graph::{BorderList, Chain, Edge};
use crate::storage::{Forest, Word, record};

record! {
    /// A region.
    pub(super) struct Node {
        summary: Summary,
        /// Any of its pixels.
        pixel: u32,
        /// That of the summary, as of this round.
        weight: i32,
    }
}

impl Node {
    /// The node may be empty.
    fn absorb(&mut self, part: &Summary, pixel: u32) {
        self.summary.absorb(part);
        self.pixel = pixel;
    }
}

/// Nodes count from 1.
pub(super) struct Graph<'a> {
    nodes: &'a mut [Node],
    /// One for each node. Until they are made, their room serves to fuse the borders.
    proposals: &'a mut [Proposal],
    /// A border's strength is the sum of the coarse steps across it.
    borders: BorderList<'a>,
}

impl<'a> Graph<'a> {
    /// So many regions, with no pixels yet. `edges` has room for each linel between two, and two more.
    pub fn new(
        regions: u32,
        nodes: &'a mut [Node],
        proposals: &'a mut [Proposal],
        edges: &'a mut [Edge],
    ) -> Self {
        let nodes = &mut nodes[..=regions as usize];
        bytemuck::fill_zeroes(nodes);
        Self { nodes, proposals, borders: BorderList::new(edges) }
    }

    /// Adds a pixel and its two linels. `regions` has the region of each pixel.
    pub fn add(&mut self, visit: Visit, width: u32, regions: &[Word]) {
        let region = regions.link(visit.pixel);
        self.nodes[region as usize].absorb(&Summary::of_pixel(&visit), visit.pixel);
        for (other, step) in [visit.pixel.saturating_sub(width), visit.pixel - 1].into_iter().zip(visit.steps)
        {
            let other = if step == NO_STEP { region } else { regions.link(other) };
            self.borders.push(region, other, 1, cost::coarse(step));
        }
    }

    /// Makes up to `quota` merges, which regions of at most `area` pixels propose.
    pub fn round(&mut self, quota: u32, area: u32, sets: &mut [Word], merges: &mut Merges<'_>) {
        let last = self.nodes.len() as u32 - 1;
        let chains: &mut [Chain] = bytemuck::must_cast_slice_mut(&mut self.proposals[..self.nodes.len()]);
        self.borders.fuse(chains);
        self.propose(area);
        sets.separate(0..last + 1);
        let proposal = |region: u32| self.proposals[region as usize];
        merges.make_cheapest(sets, (last, quota), proposal, |region| self.nodes[region as usize].pixel);
        let regions = sets.number_sets(1..last + 1);
        self.contract(sets, regions);
    }

    /// Finds the cheapest merge of each region of at most `area` pixels. Of a mutual pair, one is kept.
    fn propose(&mut self, area: u32) {
        let nodes = &mut *self.nodes;
        let proposals = &mut self.proposals[..nodes.len()];
        proposals.fill(Proposal { cost: COSTS, other: 0 });
        nodes[1..].iter_mut().for_each(|node| node.weight = node.summary.weight());
        for &Edge { lesser, greater, length, strength } in self.borders.edges() {
            let (a, b) = (&nodes[lesser as usize], &nodes[greater as usize]);
            let cost = cost::of_regions(&a.summary, &b.summary, a.weight + b.weight, length, strength);
            proposals[lesser as usize].lower(Proposal { cost, other: greater });
            proposals[greater as usize].lower(Proposal { cost, other: lesser });
        }
        for region in 1..nodes.len() {
            let Proposal { cost, other } = proposals[region];
            let answer = proposals[other as usize];
            let is_mutual = (other < region as u32) & (answer.other == region as u32) & (answer.cost < COSTS);
            let is_too_large = nodes[region].summary.area > area;
            proposals[region].cost = select_unpredictable(is_mutual | is_too_large, COSTS, cost);
        }
    }

    /// Replaces each region by its parent. That works in place, since no parent's number is greater.
    fn contract(&mut self, parents: &[Word], regions: u32) {
        for region in 1..self.nodes.len() {
            let child = core::mem::take(&mut self.nodes[region]);
            self.nodes[parents.link(region as u32) as usize].absorb(&child.summary, child.pixel);
        }
        self.nodes = &mut core::mem::take(&mut self.nodes)[..=regions as usize];
        self.borders.contract(parents);
    }
}
