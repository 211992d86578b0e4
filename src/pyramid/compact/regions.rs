//! The regions of a level: their family, their pixels and their borders.

use core::iter::{from_fn, successors};

use super::layout::POINTEL;
use super::level::CompactLevel;
use crate::image::{ImageMut, Rect};
use crate::map::DartId;
use crate::map::grid::{RIGHT, turn};
use crate::pyramid::require;
use crate::storage::{Le, words};
use crate::topomap::{Pointel, Region};
use crate::{Error, Result};

impl<'a> CompactLevel<'a> {
    /// The regions here that hold some pixels, which count from 1. It takes a step for each level below.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn lift<const N: usize>(&self, mut regions: [u32; N]) -> [u32; N] {
        for entry in &self.layout.table(self.bytes)[1..=self.level as usize] {
            let parents = &words(self.bytes)[entry[0].load() as usize..];
            regions.iter_mut().for_each(|region| *region = parents[*region as usize].load());
        }
        regions
    }

    /// The region on the right of the dart that would leave a pointel along each side.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn regions_around(&self, pointel: u32) -> [u32; 4] {
        self.lift(self.layout.grid.pixels_around(self.layout.grid.position(pointel)))
    }

    /// The region on the right of a dart.
    pub fn region_of(&self, dart: DartId) -> Result<Region> {
        let dart = self.check(dart)?;
        Ok(Region(self.regions_around(self.grid_pointel(dart / 4))[dart as usize % 4]))
    }

    /// The region that holds a pixel.
    pub fn region_at(&self, x: u32, y: u32) -> Result<Region> {
        let grid = self.layout.grid;
        Rect { x, y, width: 1, height: 1 }.check_inside(grid.width, grid.height)?;
        Ok(Region(self.lift([y * grid.width + x + 1])[0]))
    }

    /// The region of the next level that holds this one, or none at the top.
    pub fn parent(&self, region: Region) -> Result<Option<Region>> {
        let region = region.up_to(self.entry.regions)? as usize;
        Ok((self.level < self.layout.top).then(|| Region(self.family(self.level + 1).parents[region].load())))
    }

    /// The regions of the level below that make up this one, in order. A pixel has none.
    pub fn children(&self, region: Region) -> Result<impl Iterator<Item = Region> + Clone + use<'a>> {
        let region = region.up_to(self.entry.regions)? as usize;
        let family = (self.level > 0).then(|| self.family(self.level));
        let next =
            move |child: &u32| Some(family?.siblings[*child as usize].load()).filter(|&next| next != 0);
        Ok(successors(family.map(|family| family.first_children[region].load()), next).map(Region))
    }

    /// The first pixel of a region of some level.
    #[inline(never)]
    fn first_pixel(&self, level: u32, region: u32) -> u32 {
        (1..level + 1)
            .rev()
            .fold(region, |region, level| self.family(level).first_children[region as usize].load())
    }

    /// The pixel after `region` in a walk of the tree under a region of this level.
    #[inline(never)]
    fn next_pixel(&self, mut region: u32) -> Option<u32> {
        for level in 0..self.level {
            let family = self.family(level + 1);
            match family.siblings[region as usize].load() {
                0 => region = family.parents[region as usize].load(),
                sibling => return Some(self.first_pixel(level, sibling)),
            }
        }
        None
    }

    /// The region's receptive field: each of its pixels once, as its top-left corner. They come
    /// child by child, starting with the first in raster order.
    pub fn pixels(&self, region: Region) -> Result<impl Iterator<Item = Pointel> + Clone + use<'a>> {
        let (level, width) = (*self, self.layout.grid.width);
        let first = self.first_pixel(self.level, region.inside(self.entry.regions)?);
        let pixels = successors(Some(first), move |&pixel| level.next_pixel(pixel));
        Ok(pixels.map(move |pixel| Pointel::new((pixel - 1) % width, (pixel - 1) / width)))
    }

    /// The dart of the grid that follows one along the boundary of the region on its right.
    #[inline(never)]
    fn follow(&self, linel: u32) -> u32 {
        let back = self.layout.grid.twin(linel);
        let around = self.regions_around(back / 4);
        turn(
            back,
            (0..4).fold(0, |sides, side| sides | u8::from(around[side] != around[(side + 1) % 4]) << side),
        )
    }

    /// A dart of the region's outer boundary. β1 leads from it to all the others, holes included.
    /// This walks along one edge.
    pub fn dart(&self, region: Region) -> Result<DartId> {
        let grid = self.layout.grid;
        let start = match self.first_pixel(self.level, region.up_to(self.entry.regions)?).checked_sub(1) {
            Some(pixel) => 4 * (pixel + pixel / grid.width) + RIGHT,
            None => 0,
        };
        if self.level == 0 {
            return Ok(DartId(start));
        }
        let mut linel = start;
        loop {
            if let Ok(vertex) =
                self.vertices.binary_search_by_key(&(linel / 4), |vertex| vertex[POINTEL].load())
            {
                let dart = self.check(DartId(4 * vertex as u32 + linel % 4));
                return dart.map(DartId).or(Err(Error::InvalidContents));
            }
            linel = self.follow(linel);
            require(linel != start)?;
        }
    }

    /// Every pointel along a dart's edge, from the vertex that it leaves to the one that it reaches.
    /// A bridge is no border, and gives none.
    pub fn border(&self, dart: DartId) -> Result<impl Iterator<Item = Pointel> + Clone + use<'a>> {
        let (level, grid, dart) = (*self, self.layout.grid, self.check(dart)?);
        let in_grid = |dart: u32| 4 * level.grid_pointel(dart / 4) + dart % 4;
        let (first, last) = (in_grid(dart), grid.twin(in_grid(self.twin(dart))));
        let around = self.regions_around(first / 4);
        let mut pointel =
            (around[first as usize % 4] != around[(first as usize + 1) % 4]).then_some(first / 4);
        let mut ahead = Some(first);
        Ok(from_fn(move || {
            let (x, y) = grid.position(pointel?);
            pointel = ahead.map(|linel| grid.twin(linel) / 4);
            // Only forged data comes round to the first linel.
            ahead = ahead
                .filter(|&linel| linel != last)
                .map(|linel| level.follow(linel))
                .filter(|&next| next != first);
            Some(Pointel::new(x, y))
        }))
    }

    /// Paints each pixel with the number of its region.
    pub fn paint(&self, out: &mut ImageMut<'_>) -> Result<()> {
        let grid = self.layout.grid;
        out.view().check_size(grid.width, grid.height)?;
        out.view().pixel_type().check_fits(self.entry.regions)?;
        for y in 0..grid.height {
            let mut row = out.row(y);
            for x in 0..grid.width {
                row.fill(x as usize..x as usize + 1, self.lift([y * grid.width + x + 1])[0]);
            }
        }
        Ok(())
    }
}
