//! Checks a motion's topology, and searches breadth first for the nearest DRT that keeps it.

use super::checker::{Canvas, Checker};
use super::topology::{Topology, TopologySpec, Visit};
use crate::Result;
use crate::drt::exact::Support;
use crate::drt::motion::{Boundary, Motion};
use crate::image::Image;
use crate::storage::check_scratch;

fn hash(visit: &Visit) -> u64 {
    bytemuck::must_cast([visit[6], visit[7]])
}

impl TopologySpec {
    /// What `motion` does to the topology of `image`.
    pub fn check_in(
        &self,
        image: &Image<'_>,
        background: u32,
        motion: &Motion,
        scratch: &mut [u8],
    ) -> Result<Topology> {
        self.check_arguments(image, background, motion, scratch)?;
        Checker::new(self, image, background, scratch)?.check(motion)
    }

    /// A motion that keeps the topology: `motion` itself, or else one that is the fewest edges away
    /// from it, in the graph of the backward mappings of the moved image. There is none if the visits
    /// run out first.
    pub fn search_in(
        &self,
        image: &Image<'_>,
        background: u32,
        motion: &Motion,
        scratch: &mut [u8],
    ) -> Result<Option<Motion>> {
        self.check_arguments(image, background, motion, scratch)?;
        let mut checker = Checker::new(self, image, background, scratch)?;
        let mut candidate = *motion;
        let mut queue = Queue::default();
        while checker.check(&candidate)? != Topology::Kept {
            queue.advance(self, checker.visits, motion)?;
            let Some(visit) = checker.visits[..queue.queued].get(queue.checked) else { return Ok(None) };
            candidate = Motion::load(visit).inverse()?;
        }
        Ok(Some(candidate))
    }

    fn check_arguments(
        &self,
        image: &Image<'_>,
        background: u32,
        motion: &Motion,
        scratch: &[u8],
    ) -> Result<()> {
        image.check_size(self.width, self.height)?;
        image.pixel_type().check_fits(background)?;
        motion.checked()?;
        check_scratch(self.scratch_size(), scratch)
    }

    /// As [`check_in`](Self::check_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn check(&self, image: &Image<'_>, background: u32, motion: &Motion) -> Result<Topology> {
        self.check_in(image, background, motion, &mut crate::storage::allocate(self.scratch_size())?)
    }

    /// As [`search_in`](Self::search_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn search(&self, image: &Image<'_>, background: u32, motion: &Motion) -> Result<Option<Motion>> {
        self.search_in(image, background, motion, &mut crate::storage::allocate(self.scratch_size())?)
    }
}

/// How many visits have been checked, have had their neighbours queued, and have been queued.
#[derive(Default)]
struct Queue {
    checked: usize,
    expanded: usize,
    queued: usize,
}

impl Queue {
    /// Moves on from the visit that was just checked. Another is then queued, unless none is left.
    #[inline(never)] // Keeps a boundary out of the frame under which checks run.
    fn advance(&mut self, spec: &TopologySpec, visits: &mut [Visit], first: &Motion) -> Result<()> {
        let Canvas { corner, width, height } = Canvas::around(spec, first);
        let canvas = Support::grid_at(corner, width, height)?;
        if self.checked == 0 {
            self.push(visits, &first.inverse()?, 0);
        }
        self.checked += 1;
        while self.checked == self.queued && self.expanded < self.queued && self.queued < visits.len() {
            self.expand(visits, &canvas);
        }
        Ok(())
    }

    fn push(&mut self, visits: &mut [Visit], motion: &Motion, hash: u64) {
        let visit = &mut visits[self.queued];
        motion.store(visit);
        [visit[6], visit[7]] = bytemuck::must_cast(hash);
        self.queued += 1;
    }

    /// Queues those neighbours of the next visit that are new.
    fn expand(&mut self, visits: &mut [Visit], canvas: &Support<'_>) {
        let from = &visits[self.expanded];
        let mut boundary = Boundary::new(&Motion::load(from), canvas);
        let before = hash(from);
        self.expanded += 1;
        while self.queued < visits.len()
            && let Some(arc) = boundary.next_arc()
        {
            let after = before
                .wrapping_sub(arc.lands.fingerprint(arc.pixel))
                .wrapping_add(arc.crossed.fingerprint(arc.pixel));
            if visits[..self.queued].iter().all(|seen| hash(seen) != after)
                && let Ok(motion) = &boundary.beyond()
            {
                self.push(visits, motion, after);
            }
        }
    }
}
