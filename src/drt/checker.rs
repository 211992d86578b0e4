//! Holds a moved image's topological map against the image's own.
//!
//! The image's regions are painted with their numbers, and that picture is moved. The labels of the
//! moved map then say which region each of its own came from. Building a map takes most of the stack
//! that a call may use, so the functions above it are kept small and apart.

use super::apply::sample;
use super::rotation::Placer;
use super::topology::Visit;
use super::{Motion, Point, Topology, TopologySpec};
use crate::image::{Image, ImageMut, PixelType};
use crate::topomap::{MapBuf, MapBuilder, MapSpec, NeighbourIndex, Paint, Painter, Region};
use crate::{Error, Result};

/// Pixels around the moved corners. They hold the rest of the image, and a rim of background.
pub(super) const MARGIN: i32 = 2;

/// A rectangle of the plane.
pub(super) struct Canvas {
    pub corner: Point,
    pub width: u32,
    pub height: u32,
}

impl Canvas {
    /// Room for a spec's image once it has moved, with a margin around its corners.
    #[inline(never)]
    pub fn around(spec: &TopologySpec, motion: &Motion, margin: i32) -> Self {
        let (placer, right, bottom) = (Placer::new(motion), spec.width as i32 - 1, spec.height as i32 - 1);
        let (mut least, mut greatest) = (Point::new(i32::MAX, i32::MAX), Point::new(i32::MIN, i32::MIN));
        for corner in 0..4 {
            let Point { x, y } = placer.place(Point::new((corner & 1) * right, (corner >> 1) * bottom));
            least = Point::new(least.x.min(x - margin), least.y.min(y - margin));
            greatest = Point::new(greatest.x.max(x + margin), greatest.y.max(y + margin));
        }
        Self {
            corner: least,
            width: (greatest.x - least.x + 1) as u32,
            height: (greatest.y - least.y + 1) as u32,
        }
    }
}

type Built<'a> = Result<MapBuf<&'a mut [u8]>>;
type Index<'a> = Result<NeighbourIndex<&'a mut [u8]>>;
type Builder<'a> = MapBuilder<&'a mut [u8], &'a mut [u8]>;

/// The memory in which one map after another is built.
struct Workshop<'a> {
    map: &'a mut [u8],
    scratch: &'a mut [u8],
    row: &'a mut [u32],
}

impl Workshop<'_> {
    /// Takes the rows of the moved source.
    #[inline(never)]
    fn fill(&mut self, source: &Source<'_>, motion: &Motion) -> Result<Builder<'_>> {
        let canvas = Canvas::around(source.spec, motion, if source.index.is_some() { MARGIN } else { 1 });
        let (fetch, row) = (motion.undone(), &mut self.row[..canvas.width as usize]);
        fetch.check()?;
        let spec = MapSpec::new(canvas.width, canvas.height, PixelType::U32, source.spec.regions)?;
        let mut builder = MapBuilder::new_in(spec, &mut *self.map, &mut *self.scratch);
        if let Ok(builder) = &mut builder {
            for y in canvas.corner.y..canvas.corner.y + canvas.height as i32 {
                source.fetch_row(&fetch, Point::new(canvas.corner.x, y), row);
                builder.push_row(row)?;
            }
        }
        builder
    }
}

#[inline(never)]
fn index<'a>(built: &Built<'_>, bytes: &'a mut [u8]) -> Index<'a> {
    NeighbourIndex::new_in(&built.as_ref().map_err(|error| *error)?.view(), bytes)
}

/// Also gives the number of regions.
#[inline(never)]
fn start_painter<'a>(
    built: &'a Built<'_>,
    scratch: &'a mut [u8],
    count: &mut u32,
) -> Result<Painter<'a, &'a mut [u8]>> {
    let map = built.as_ref().map_err(|error| *error)?.view();
    *count = map.region_count();
    Painter::new_in(&map, Paint::Regions, scratch)
}

/// What is kept of the image's map, and the memory for comparing another with it.
struct Source<'a> {
    spec: &'a TopologySpec,
    image: &'a Image<'a>,
    background: u32,
    /// The region of each pixel, with a frame of background.
    numbers: &'a mut [u32],
    count: u32,
    index: Option<NeighbourIndex<&'a mut [u8]>>,
    painter: &'a mut [u8],
    marks: &'a mut [u8],
}

impl<'a> Source<'a> {
    /// Fetches the image's labels until its map is kept, and then the numbers of their regions.
    #[inline(never)]
    fn fetch_row(&self, fetch: &Motion, mut point: Point, row: &mut [u32]) {
        let (placer, TopologySpec { width, height, .. }) = (Placer::new(fetch), *self.spec);
        for value in row {
            let from = placer.place(point);
            *value = if self.index.is_none() {
                sample(self.image, from, self.background)
            } else {
                // What lies outside the image takes the number of the frame.
                let (x, y) = (((from.x + 1) as u32).min(width + 1), ((from.y + 1) as u32).min(height + 1));
                self.numbers[(y * (width + 2) + x) as usize]
            };
            point.x += 1;
        }
    }

    #[inline(never)]
    fn keep(&mut self, built: &Built<'_>, index: Index<'a>) -> Result<()> {
        self.index = Some(index.map_err(|error| match error {
            Error::TooManyRegions { capacity, enough } => {
                Error::TooManyRegions { capacity: capacity - 1, enough }
            }
            other => other,
        })?);
        let mut painter = start_painter(built, self.painter, &mut self.count);
        let mut numbers = ImageMut::new(self.numbers, self.spec.width + 2, self.spec.height + 2);
        painter.as_mut().map_err(|error| *error)?.paint_rows(numbers.as_mut().map_err(|error| *error)?)
    }

    #[inline(never)]
    fn compare(&mut self, built: &Built<'_>, moved: &Index<'_>) -> Result<Topology> {
        let (map, moved) = match (built, moved) {
            (Ok(built), Ok(moved)) => (built.view(), moved),
            (Err(Error::TooManyRegions { .. }), _) => return Ok(Topology::RegionsDiffer),
            (Err(error), _) | (_, Err(error)) => return Err(*error),
        };
        // The outside has no label, and is the outside in both.
        let origin = |region| Region(map.label(region).unwrap_or(0));
        self.marks.fill(0);
        if map.region_count() != self.count
            || map
                .regions()
                .any(|region| core::mem::replace(&mut self.marks[origin(region).0 as usize], 1) != 0)
        {
            return Ok(Topology::RegionsDiffer);
        }
        let same = |region| {
            let (index, mut neighbours) = (self.index.as_ref()?, moved.neighbours(region).ok()?);
            let touched = |other| matches!(index.between(origin(region), origin(other)), Ok(Some(_)));
            Some(
                neighbours.len() == index.neighbours(origin(region)).ok()?.len()
                    && neighbours.all(|other| touched(other.region)),
            )
        };
        Ok(if map.regions().all(|region| same(region) == Some(true)) {
            Topology::Kept
        } else {
            Topology::AdjacencyDiffers
        })
    }
}

pub(super) struct Checker<'a> {
    workshop: Workshop<'a>,
    source: Source<'a>,
    /// For the source's index, and for that of a moved map.
    indexes: [&'a mut [u8]; 2],
    pub visits: &'a mut [Visit],
}

impl<'a> Checker<'a> {
    /// The scratch has passed `check_scratch`. `learn` comes next.
    #[inline(never)]
    pub fn new(spec: &'a TopologySpec, image: &'a Image<'a>, background: u32, scratch: &'a mut [u8]) -> Self {
        let [map, scratch, painter, index, moved_index, marks, visits, words] =
            spec.parts().split_mut(scratch);
        let framed = (spec.width as usize + 2) * (spec.height as usize + 2);
        let (numbers, row) = bytemuck::pod_align_to_mut(words).1.split_at_mut(framed);
        let source = Source { spec, image, background, numbers, count: 0, index: None, painter, marks };
        Self {
            workshop: Workshop { map, scratch, row },
            source,
            indexes: [index, moved_index],
            visits: crate::storage::records_mut(visits),
        }
    }

    #[inline(never)]
    pub fn learn(&mut self) -> Result<()> {
        const STILL: Motion = Motion::new(0.0, 0.0, 0.0);
        let built = self.workshop.fill(&self.source, &STILL).and_then(Builder::finish);
        self.source.keep(&built, index(&built, core::mem::take(&mut self.indexes[0])))
    }

    #[inline(never)]
    pub fn check(&mut self, motion: &Motion) -> Result<Topology> {
        let built = self.workshop.fill(&self.source, motion).and_then(Builder::finish);
        self.source.compare(&built, &index(&built, self.indexes[1]))
    }
}
