//! Whether a motion keeps an image's topology, and the search for one that does.
//!
//! The image's regions are painted with their numbers, and that picture is moved. The labels of the
//! moved map then say which region each of its own came from.

use super::apply::sample;
use super::motion::Placer;
use super::neighbours::Boundary;
use super::{Motion, Point, Support};
use crate::image::{Image, ImageMut, PixelType};
use crate::storage::{Le, Parts};
use crate::topomap::{MapBuf, MapBuilder, MapSpec, NeighbourIndex, Paint, Painter, Region};
use crate::{Error, Result};

/// What a motion does to an image's topology, under [`Model::Backward`](super::Model::Backward) and
/// with an endless background around the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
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
    width: u32,
    height: u32,
    /// The background counts too.
    regions: u32,
    visits: u32,
    /// The bytes of a map, of its scratch, of a painter, and of an index of neighbours.
    sizes: [usize; 4],
}

/// A backward motion's a, b and θ, and the hash of its mapping.
type Visit = [[u8; 8]; 4];

/// Pixels around the moved corners. They hold the rest of the image, and a rim of background.
const MARGIN: i32 = 2;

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
        Self::new(image.width(), image.height(), MapBuf::new(image)?.view().region_count(), visits)
    }

    /// The bytes that a check or a search takes.
    pub const fn scratch_size(&self) -> usize {
        self.parts().size()
    }

    /// Those of `sizes`, a second index, a mark for each region, the search's queue, and words with room
    /// to be aligned: the picture of region numbers, and one row of a canvas.
    #[inline(never)]
    const fn parts(&self) -> Parts<8> {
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
        Checker::new(self, image, background, scratch).as_mut().map_err(|error| *error)?.check(motion)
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
        // Borrowed where it lies, since a copy would add to the stack.
        let mut checker = Checker::new(self, image, background, scratch);
        let checker = checker.as_mut().map_err(|error| *error)?;
        let canvas = checker.start(motion)?;
        let (mut checked, mut expanded, mut queued, mut candidate) = (0, 0, 1, *motion);
        while checker.check(&candidate)? != Topology::Kept {
            checked += 1;
            while checked == queued {
                if expanded == queued || queued == checker.queue.len() {
                    return Ok(None);
                }
                queued = expand(checker.queue, expanded, queued, &canvas);
                expanded += 1;
            }
            candidate = Motion::load(&checker.queue[checked]).inverse()?;
        }
        Ok(Some(candidate))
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

/// Queues the neighbours of one visit that are new, and gives the queue's length.
#[inline(never)]
fn expand(queue: &mut [Visit], index: usize, mut queued: usize, canvas: &Support<'_>) -> usize {
    let mut boundary = Boundary::new(&Motion::load(&queue[index]), canvas);

    while queued < queue.len()
        && let Some(arc) = boundary.next_arc()
    {
        let next = arc.neighbour();
        let change = next.to.fingerprint(next.pixel).wrapping_sub(next.from.fingerprint(next.pixel));
        let hash = queue[index][3].load().wrapping_add(change);
        if queue[..queued].iter().all(|seen| seen[3].load() != hash)
            && let Some(motion) = boundary.beyond(&arc)
        {
            motion.store(&mut queue[queued]);
            queue[queued][3].store(hash);
            queued += 1;
        }
    }
    queued
}

/// A rectangle of the plane.
#[derive(Clone, Copy)]
struct Canvas {
    corner: Point,
    width: u32,
    height: u32,
}

/// The memory in which one map after another is built.
struct Workshop<'a> {
    map: &'a mut [u8],
    scratch: &'a mut [u8],
    row: &'a mut [u32],
    regions: u32,
}

impl Workshop<'_> {
    /// The map of a canvas whose pixels fetch from `image` by a motion.
    #[inline(never)]
    fn build(
        &mut self,
        image: &Image<'_>,
        background: u32,
        fetch: &Motion,
        canvas: Canvas,
    ) -> Result<MapBuf<&mut [u8]>> {
        let Canvas { corner, width, height } = canvas;
        let spec = MapSpec::new(width, height, PixelType::U32, self.regions)?;
        let mut builder = MapBuilder::new_in(spec, &mut *self.map, &mut *self.scratch)?;
        let row = &mut self.row[..width as usize];
        for y in corner.y..corner.y + height as i32 {
            fetch_row(image, background, fetch, Point::new(corner.x, y), row);
            builder.push_row(row)?;
        }
        builder.finish()
    }
}

#[inline(never)]
fn fetch_row(image: &Image<'_>, background: u32, fetch: &Motion, first: Point, row: &mut [u32]) {
    let mut placer = Placer::new(fetch);
    for (x, value) in (first.x..).zip(row) {
        *value = sample(image, placer.place(Point::new(x, first.y))).unwrap_or(background);
    }
}

struct Checker<'a> {
    workshop: Workshop<'a>,
    /// The number of each pixel's region.
    numbers: Image<'a>,
    count: u32,
    index: NeighbourIndex<&'a mut [u8]>,
    moved_index: &'a mut [u8],
    marks: &'a mut [u8],
    queue: &'a mut [Visit],
}

impl<'a> Checker<'a> {
    #[inline(never)]
    fn new(spec: &TopologySpec, image: &Image<'_>, background: u32, scratch: &'a mut [u8]) -> Result<Self> {
        image.check_size(spec.width, spec.height)?;
        image.pixel_type().check_fits(background)?;
        let parts = spec.parts();
        parts.check_scratch(scratch)?;
        let [map, scratch, painter, index, moved_index, marks, queue, words] = parts.split_mut(scratch);
        let (width, height) = (spec.width + 2, spec.height + 2);
        let (numbers, row) =
            bytemuck::pod_align_to_mut(words).1.split_at_mut(width as usize * height as usize);
        let mut workshop = Workshop { map, scratch, row, regions: spec.regions };
        let framed = Canvas { corner: Point::new(-1, -1), width, height };
        let built =
            workshop.build(image, background, &Motion::default(), framed).map_err(|error| match error {
                Error::TooManyRegions { capacity, enough } => {
                    Error::TooManyRegions { capacity: capacity - 1, enough }
                }
                other => other,
            })?;
        let map = built.view();
        map.paint_in(Paint::Regions, &mut ImageMut::new(numbers, width, height)?, painter)?;
        let (count, index) = (map.region_count(), NeighbourIndex::new_in(&map, index)?);
        let numbers =
            Image::strided(&numbers[width as usize + 1..], spec.width, spec.height, width as usize, 1)?;
        let queue = queue.as_chunks_mut().0.as_chunks_mut().0;
        Ok(Self { workshop, numbers, count, index, moved_index, marks, queue })
    }

    /// Queues the first visit, and gives the pixels whose mappings the search runs through.
    #[inline(never)]
    fn start(&mut self, motion: &Motion) -> Result<Support<'static>> {
        motion.check()?;
        motion.inverse()?.store(&mut self.queue[0]);
        self.queue[0][3].store(0);
        let Canvas { corner, width, height } = self.canvas(motion);
        Support::grid_at(corner, width, height)
    }

    #[inline(never)]
    fn canvas(&self, motion: &Motion) -> Canvas {
        let (mut placer, mut least, mut greatest) = (Placer::new(motion), [i32::MAX; 2], [i32::MIN; 2]);
        let (right, bottom) = (self.numbers.width() as i32 - 1, self.numbers.height() as i32 - 1);
        for corner in 0..4 {
            let Point { x, y } = placer.place(Point::new((corner & 1) * right, (corner >> 1) * bottom));
            (least, greatest) =
                ([least[0].min(x), least[1].min(y)], [greatest[0].max(x), greatest[1].max(y)]);
        }
        let side = |axis: usize| (greatest[axis] - least[axis] + 2 * MARGIN + 1) as u32;
        Canvas { corner: Point::new(least[0] - MARGIN, least[1] - MARGIN), width: side(0), height: side(1) }
    }

    #[inline(never)]
    fn check(&mut self, motion: &Motion) -> Result<Topology> {
        motion.check()?;
        let canvas = self.canvas(motion);
        // The background holds the first pixel of the framed image, so it is region 1.
        let built = match self.workshop.build(&self.numbers, 1, &motion.inverse()?, canvas) {
            Err(Error::TooManyRegions { .. }) => return Ok(Topology::RegionsDiffer),
            built => built?,
        };
        let map = built.view();
        self.marks.fill(0);
        for region in map.regions() {
            self.marks[map.label(region)? as usize] = 1;
        }
        if map.region_count() != self.count || self.marks[1..=self.count as usize].contains(&0) {
            return Ok(Topology::RegionsDiffer);
        }
        let index = NeighbourIndex::new_in(&map, &mut *self.moved_index)?;
        for region in map.regions() {
            let (origin, neighbours) = (Region(map.label(region)?), index.neighbours(region)?);
            let mut same = neighbours.len() == self.index.neighbours(origin)?.len();
            for neighbour in neighbours.filter(|neighbour| neighbour.region != Region::OUTSIDE) {
                same &= self.index.between(origin, Region(map.label(neighbour.region)?))?.is_some();
            }
            if !same {
                return Ok(Topology::AdjacencyDiffers);
            }
        }
        Ok(Topology::Kept)
    }
}
