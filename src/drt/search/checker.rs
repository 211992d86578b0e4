//! Holds a moved image against the image's region graph, as mending does, but a row at a time.

use super::topology::{MARGIN, Topology, TopologySpec, Visit};
use crate::Result;
use crate::drt::exact::Point;
use crate::drt::mend::{Keep, MoveSpec, Regions, number_regions};
use crate::drt::motion::{Motion, sample};
use crate::image::{Image, PixelType, Row};
use crate::region::join::{Front, Joiner, Sink};
use crate::region::{Connectivity, Run, Runs};
use crate::storage::records_mut;

/// A rectangle of the plane.
pub(super) struct Canvas {
    pub corner: Point,
    pub width: u32,
    pub height: u32,
}

impl Canvas {
    /// Room for a spec's image once it has moved, with a rim of background.
    pub fn around(spec: &TopologySpec, motion: &Motion) -> Self {
        let placer = motion.placer();
        let (right, bottom) = (spec.width as i32 - 1, spec.height as i32 - 1);
        let (mut least, mut greatest) = (Point::new(i32::MAX, i32::MAX), Point::new(i32::MIN, i32::MIN));
        for corner in 0..4 {
            let Point { x, y } = placer.place(Point::new((corner & 1) * right, (corner >> 1) * bottom));
            least = Point::new(least.x.min(x - MARGIN), least.y.min(y - MARGIN));
            greatest = Point::new(greatest.x.max(x + MARGIN), greatest.y.max(y + MARGIN));
        }
        Self {
            corner: least,
            width: (greatest.x - least.x + 1) as u32,
            height: (greatest.y - least.y + 1) as u32,
        }
    }
}

/// The sink that counts each region's pieces and borders. The joiner skips class 0, so a run's class is its
/// region plus 1.
struct Count<'a, 'r> {
    regions: &'a mut Regions<'r>,
    /// The class of the last run.
    left: u32,
}

impl Sink for Count<'_, '_> {
    fn open(&mut self, _: u32) -> u32 {
        0
    }

    fn merge(&mut self, _: u32, _: u32) -> u32 {
        0
    }

    fn add(&mut self, _: u32, run: Run, _: u32, _: u32) {
        if run.start > 0 {
            self.border(run.label, self.left, 1);
        }
        self.left = run.label;
    }

    fn close(&mut self, _: u32, label: u32) {
        self.regions.add_pieces(label - 1, 1);
    }

    fn border(&mut self, label: u32, other: u32, linels: u32) {
        self.regions.add_linels(label - 1, other - 1, linels);
    }
}

/// What is known of an image, and the memory of a check or a search.
pub(super) struct Checker<'a> {
    spec: &'a TopologySpec,
    /// The region of each pixel.
    numbers: Image<'a>,
    regions: Regions<'a>,
    row: &'a mut [u32],
    line: &'a mut [u8],
    ring: &'a mut [u8],
    pub visits: &'a mut [Visit],
}

impl<'a> Checker<'a> {
    /// The scratch has the spec's size.
    #[inline(never)]
    pub fn new(
        spec: &'a TopologySpec,
        image: &Image<'_>,
        background: u32,
        scratch: &'a mut [u8],
    ) -> Result<Self> {
        let size = [spec.width, spec.height];
        let [line, ring, visits, words] = spec.parts().split_mut(scratch);
        let (row, rest) = bytemuck::pod_align_to_mut(words).1.split_at_mut(spec.side() as usize);
        let (numbers, graph) = rest.split_at_mut(spec.width as usize * spec.height as usize);
        let moving = MoveSpec::new(size, size)?.keeping(Keep::Regions).with_background(background);
        let regions = number_regions(&moving.with_regions(spec.regions), image, [numbers, &mut []], graph)?;
        let numbers = Image::new(numbers, spec.width, spec.height)?;
        Ok(Self { spec, numbers, regions, row, line, ring, visits: records_mut(visits) })
    }

    pub fn check(&mut self, motion: &Motion) -> Result<Topology> {
        let Canvas { corner, width, height } = Canvas::around(self.spec, motion);
        let placer = motion.inverse()?.placer();
        let row = &mut self.row[..width as usize];
        let mut joiner = Joiner::new(None, Connectivity::Four, self.ring);
        let mut front = Front::default();
        self.regions.start_count();
        let count = &mut Count { regions: &mut self.regions, left: 0 };
        for y in corner.y..corner.y + height as i32 {
            for (x, class) in (corner.x..).zip(&mut *row) {
                *class = sample(&self.numbers, placer.place(Point::new(x, y)), 0) + 1;
            }
            let classes = Row::packed(bytemuck::must_cast_slice(row), PixelType::U32);
            joiner.add_row(&mut front, &mut Runs::of_labels(classes, width, self.line), count);
        }
        joiner.add_row(&mut front, &mut Runs::none(), count);
        let faults = self.regions.faults();
        Ok(match faults.any() {
            false => Topology::Kept,
            true if faults.lost + faults.split > 0 => Topology::RegionsDiffer,
            true => Topology::AdjacencyDiffers,
        })
    }
}
