//! The job at one scale: move the regions' numbers, mend them, and paint the result.

use super::grid::{FLIPPED, Grid, NUMBER, OUTSIDE};
use super::regions::Regions;
use super::rounds::{Failure, mend_all};
use super::source::{number_regions, public_number};
use super::spec::{MoveSpec, Moved};
use super::survey::survey;
use crate::drt::exact::Point;
use crate::drt::motion::{Fetcher, Motion, paint, sample};
use crate::image::{Image, ImageMut};
use crate::{Error, Result};

/// A mend that changes more than one pixel for so many linels of border, and more than a few, redraws the
/// picture. A greater scale is better then.
const LINELS_PER_MEND: u32 = 10;
const FEW_MENDS: u32 = 8;

/// Its arguments have been checked.
pub(super) struct Attempt<'a> {
    pub spec: &'a MoveSpec,
    pub image: &'a Image<'a>,
    /// Those of the magnified image.
    pub motion: &'a Motion,
    pub inverse: &'a Motion,
    pub scale: u32,
    /// Whether no greater scale is allowed.
    pub is_last: bool,
}

// The phases are not inlined, so that the searches lie under none of their frames.
impl Attempt<'_> {
    /// Gives nothing if a greater scale should be tried.
    pub fn run(&self, out: &mut ImageMut<'_>, scratch: &mut [u8]) -> Result<Option<Moved>> {
        let count = self.spec.cells() as usize;
        let size = self.spec.size_at(self.scale);
        let (cells, rest) = bytemuck::pod_align_to_mut(scratch).1.split_at_mut(count);
        let (spare, records) = rest.split_at_mut(count);
        let mut regions = number_regions(self.spec, self.image, [spare, cells], records)?;
        self.move_numbers(spare, cells)?;
        let faults = survey(&mut Grid::new(cells, size), &mut regions, spare);
        let most_mends = FEW_MENDS.max(regions.all_linels() / LINELS_PER_MEND);
        if self.spec.mends {
            match mend_all(Grid::new(cells, size), &mut regions, spare, faults, &|pixel| self.landing(pixel))
            {
                Ok(()) => {}
                Err(_) if !self.is_last => return Ok(None),
                Err(failure) => return Err(self.explain(failure, &regions, [spare, cells])),
            }
        }
        // A grid that nobody has mended has no flips to look for.
        let flipped = Grid::new(cells, if self.spec.mends && faults.any() { size } else { [0; 2] });
        let mended = self.paint(&flipped, &regions, most_mends, out);
        Ok(mended.map(|mended| Moved { scale: self.scale, width: size[0], height: size[1], mended, faults }))
    }

    /// Leaves the plain motion of the regions' numbers in `cells`.
    #[inline(never)]
    fn move_numbers(&self, numbers: &[u32], cells: &mut [u32]) -> Result<()> {
        let numbers = Image::new(numbers, self.image.width(), self.image.height())?;
        let size = self.spec.size_at(self.scale);
        let out = &mut ImageMut::new(cells, size[0], size[1])?;
        Fetcher::new(self.inverse, self.scale).fill(&numbers, OUTSIDE, out, size);
        Ok(())
    }

    /// Where the middle of one of the image's pixels lands.
    #[inline(never)]
    fn landing(&self, pixel: u32) -> Point {
        let middle = |at: u32| (at * self.scale + self.scale / 2) as i32;
        self.motion
            .placer()
            .place(Point::new(middle(pixel % self.image.width()), middle(pixel / self.image.width())))
    }

    #[inline(never)]
    fn explain(
        &self,
        Failure { region, at }: Failure,
        regions: &Regions<'_>,
        memory: [&mut [u32]; 2],
    ) -> Error {
        let [width, height] = self.spec.size_at(self.scale);
        let (x, y) = (at.x.clamp(0, width as i32 - 1) as u32, at.y.clamp(0, height as i32 - 1) as u32);
        public_number(self.spec, self.image, regions.records[region as usize].first, memory)
            .map_or_else(|error| error, |region| Error::TopologyChanged { region, x, y })
    }

    /// Paints the plain motion and the mends, and gives their number, unless a greater scale would be better.
    #[inline(never)]
    fn paint(
        &self,
        grid: &Grid<'_>,
        regions: &Regions<'_>,
        most: u32,
        out: &mut ImageMut<'_>,
    ) -> Option<u32> {
        let spec = self.spec;
        let fetcher = Fetcher::new(self.inverse, self.scale);
        let plain = |at| sample(self.image, fetcher.source(at), spec.background);
        let mends =
            core::iter::successors(grid.next_marked(0, FLIPPED), |&cell| grid.next_marked(cell + 1, FLIPPED))
                .map(|cell| (grid.point(cell), regions.value(grid.cells[cell] & NUMBER)))
                .filter(|&(at, value)| spec.class(value) != spec.class(plain(at)));
        if !self.is_last && mends.clone().count() > most as usize {
            return None;
        }
        fetcher.fill(self.image, spec.background, out, spec.size_at(self.scale));
        let mut count = 0;
        for (at, value) in mends {
            paint(out, at, value);
            count += 1;
        }
        Some(count)
    }
}
