//! Whether a motion keeps an image's topology, and the search for one that does.

use super::checker::{Canvas, Checker, MARGIN};
use super::neighbours::Boundary;
use super::{Motion, Support};
use crate::image::{Image, PixelType};
use crate::storage::{Parts, Word};
use crate::topomap::{MapSpec, NeighbourIndex, Painter};
use crate::{Error, Result};

/// What a motion does to an image's topology, under [`Model::Backward`](super::Model::Backward) and
/// with an endless background around the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Topology {
    /// Each region is still one region, with the same neighbours. The enclosure tree is then the same
    /// too, since a region's parent depends only on which regions touch.
    Kept,
    /// A region is lost or split.
    RegionsDiffer,
    /// The regions are kept, but two have come to touch, or ceased to.
    AdjacencyDiffers,
}

/// The sizes that fix the scratch of a topology check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TopologySpec {
    pub(super) width: u32,
    pub(super) height: u32,
    /// The background counts too.
    pub(super) regions: u32,
    visits: u32,
    /// The bytes of a map, of its scratch, of a painter, and of an index of neighbours.
    sizes: [usize; 4],
}

/// A backward motion's a, b and θ, and the hash of its mapping.
pub(super) type Visit = [Word; 8];

fn hash(visit: &Visit) -> u64 {
    bytemuck::must_cast([visit[6], visit[7]])
}

impl TopologySpec {
    /// For images of this size with at most `regions` regions, and searches through at most `visits`
    /// DRTs besides the first.
    pub const fn new(width: u32, height: u32, regions: u32, visits: u32) -> Result<Self> {
        if let Err(error) = Support::grid(width, height) {
            return Err(error);
        }
        let (side, regions) = (width + height + 2 * MARGIN as u32, regions.saturating_add(1));
        let (Ok(map), Ok(painter), Ok(index)) = (
            MapSpec::new(side, side, PixelType::U32, regions),
            Painter::scratch_size(side),
            NeighbourIndex::size(regions, regions.saturating_mul(3)),
        ) else {
            return Err(Error::TooLarge);
        };
        let spec =
            Self { width, height, regions, visits, sizes: [map.size(), map.scratch_size(), painter, index] };
        if spec.parts().checked_size().is_ok() { Ok(spec) } else { Err(Error::TooLarge) }
    }

    /// The spec that just holds `image`.
    #[cfg(feature = "alloc")]
    pub fn of(image: &Image<'_>, visits: u32) -> Result<Self> {
        Self::new(
            image.width(),
            image.height(),
            crate::topomap::MapBuf::new(image)?.view().region_count(),
            visits,
        )
    }

    /// The bytes that a check or a search takes.
    pub const fn scratch_size(&self) -> usize {
        self.parts().size()
    }

    /// Those of `sizes`, a second index, a mark for each region, the search's queue, and words with room
    /// to be aligned: the picture of region numbers, and one row of a canvas.
    #[inline(never)]
    pub(super) const fn parts(&self) -> Parts<8> {
        let ([map, scratch, painter, index], width, height) =
            (self.sizes, self.width as u64, self.height as u64);
        let words = (width + 2) * (height + 2) + width + height + 2 * MARGIN as u64 + 1;
        let (marks, queue) = (self.regions as u64 + 1, size_of::<Visit>() as u64 * (self.visits as u64 + 1));
        Parts([
            map as u64,
            scratch as u64,
            painter as u64,
            index as u64,
            index as u64,
            marks,
            queue,
            4 * words,
        ])
    }

    /// What `motion` does to the topology of `image`.
    pub fn check_in(
        &self,
        image: &Image<'_>,
        background: u32,
        motion: &Motion,
        scratch: &mut [u8],
    ) -> Result<Topology> {
        self.run(image, background, &mut { *motion }, false, scratch)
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
        let mut candidate = *motion;
        let verdict = self.run(image, background, &mut candidate, true, scratch)?;
        Ok((verdict == Topology::Kept).then_some(candidate))
    }

    /// Gives the verdict on `candidate`, which a search moves on until that is `Kept`.
    #[inline(always)]
    pub(crate) fn run(
        &self,
        image: &Image<'_>,
        background: u32,
        candidate: &mut Motion,
        search: bool,
        scratch: &mut [u8],
    ) -> Result<Topology> {
        self.check_arguments(image, background, candidate, scratch)?;
        let (mut checker, mut queue) = (Checker::new(self, image, background, scratch), Queue::default());
        checker.learn()?;
        let first = *candidate;
        loop {
            let verdict = checker.check(candidate)?;
            if verdict == Topology::Kept || !search {
                return Ok(verdict);
            }
            queue.advance(self, checker.visits, &first)?;
            let Some(visit) = checker.visits[..queue.queued].get(queue.checked) else { return Ok(verdict) };
            *candidate = Motion::load(visit).undone();
            candidate.check()?;
        }
    }

    #[inline(never)]
    fn check_arguments(
        &self,
        image: &Image<'_>,
        background: u32,
        motion: &Motion,
        scratch: &[u8],
    ) -> Result<()> {
        image.check_size(self.width, self.height)?;
        image.pixel_type().check_fits(background)?;
        motion.check()?;
        self.parts().check_scratch(scratch)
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
    #[inline(never)]
    fn advance(&mut self, spec: &TopologySpec, visits: &mut [Visit], first: &Motion) -> Result<()> {
        let Canvas { corner, width, height } = Canvas::around(spec, first, MARGIN);
        borrow!(let canvas = Support::grid_at(corner, width, height));
        if self.checked == 0 {
            self.push(visits, &first.undone(), &0);
        }
        self.checked += 1;
        while self.checked == self.queued && self.expanded < self.queued && self.queued < visits.len() {
            self.expand(visits, canvas);
        }
        Ok(())
    }

    fn push(&mut self, visits: &mut [Visit], motion: &Motion, hash: &u64) {
        let visit = &mut visits[self.queued];
        motion.store(visit);
        [visit[6], visit[7]] = bytemuck::must_cast(*hash);
        self.queued += 1;
    }

    /// Queues those neighbours of the next visit that are new.
    fn expand(&mut self, visits: &mut [Visit], canvas: &Support<'_>) {
        let from = &visits[self.expanded];
        let (mut boundary, before) = (Boundary::new(&Motion::load(from), canvas), hash(from));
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
                self.push(visits, motion, &after);
            }
        }
    }
}
