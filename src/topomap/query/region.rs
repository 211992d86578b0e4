//! Regions: their facts, the enclosure tree, and the region of a dart or a pixel.

use core::iter::successors;

use crate::image::Rect;
use crate::topomap::grid::Walker;
use crate::topomap::table::{AREA, CORNER, FIRST_CHILD, LABEL, LEFT, NEXT_SIBLING, OPENS_HOLE, PARENT};
use crate::topomap::{LinelDart, Pointel, Region, Side, TopoMap};
use crate::{Error, Result};

/// What the table says of a region.
pub(crate) struct Facts {
    pub label: u32,
    pub area: u32,
    pub parent: u32,
    pub first: Pointel,
    pub bounds: Rect,
}

impl TopoMap<'_> {
    /// The number of regions, the outside not counted.
    #[inline]
    pub fn region_count(&self) -> u32 {
        self.table.count
    }

    /// Every region but the outside, in order.
    pub fn regions(&self) -> impl DoubleEndedIterator<Item = Region> + ExactSizeIterator + use<> {
        (1..self.region_count() + 1).map(Region)
    }

    /// Of a region from 1 to the last.
    #[inline]
    pub(crate) fn facts(&self, region: u32) -> Facts {
        let table = &self.table;
        let first = self.table.start(region);
        let x = table.get(region, LEFT) & table.frame.x_mask();
        let last = table.frame.unpack(table.get(region, CORNER));
        let bounds = Rect { x, y: first.y, width: last.x - x + 1, height: last.y - first.y + 1 };
        Facts {
            label: table.get(region, LABEL),
            area: table.get(region, AREA),
            parent: table.get(region, PARENT),
            first,
            bounds,
        }
    }

    #[inline]
    fn facts_of(&self, region: Region) -> Result<Facts> {
        Ok(self.facts(region.inside(self.table.count)?))
    }

    /// The value of the region's pixels.
    #[inline]
    pub fn label(&self, region: Region) -> Result<u32> {
        Ok(self.facts_of(region)?.label)
    }

    /// The number of pixels.
    #[inline]
    pub fn area(&self, region: Region) -> Result<u32> {
        Ok(self.table.get(region.inside(self.table.count)?, AREA))
    }

    /// The top-left corner of the first pixel in raster order, which has that pixel's coordinates.
    #[inline]
    pub fn first_pixel(&self, region: Region) -> Result<Pointel> {
        Ok(self.facts_of(region)?.first)
    }

    /// The smallest rectangle that holds the region.
    #[inline]
    pub fn bounding_box(&self, region: Region) -> Result<Rect> {
        Ok(self.facts_of(region)?.bounds)
    }

    /// The nearest region that every 4-path to the outside crosses. Only the outside has none.
    ///
    /// A ring that closes only at a corner encloses too, though it has no inner boundary.
    #[inline]
    pub fn parent(&self, region: Region) -> Result<Option<Region>> {
        let region = region.up_to(self.table.count)?;
        Ok((region != 0).then(|| Region(self.facts(region).parent)))
    }

    /// The regions whose parent this is, in order.
    pub fn children(&self, region: Region) -> Result<impl Iterator<Item = Region> + Clone> {
        let table = &self.table;
        let listed = |link: u32| (link != 0).then_some(Region(link));
        let first = listed(table.get(region.up_to(table.count)?, FIRST_CHILD));
        Ok(successors(first, move |child| listed(table.get(child.0, NEXT_SIBLING) & !OPENS_HOLE)))
    }

    /// Whether `outer` is the parent of `inner`, or an ancestor further up. No region encloses itself.
    pub fn encloses(&self, outer: Region, inner: Region) -> Result<bool> {
        let (outer, mut region) = (outer.up_to(self.table.count)?, inner.up_to(self.table.count)?);
        // A parent starts before its children.
        while region > outer {
            region = self.table.get(region, PARENT);
        }
        Ok(region == outer && inner.0 != outer)
    }

    /// The region on the right of a dart of either kind. This walks the dart's boundary once.
    pub fn region_of(&self, dart: impl Into<LinelDart>) -> Result<Region> {
        self.region_beside(&self.walker(&dart.into())?)
    }

    /// The region that holds a pixel. This walks one of its boundaries; for many pixels,
    /// a [`RegionIndex`](crate::topomap::RegionIndex) is faster.
    pub fn region_at(&self, x: u32, y: u32) -> Result<Region> {
        Rect { x, y, width: 1, height: 1 }.check_inside(self.width(), self.height())?;
        self.region_beside(&self.grid.run_start(Pointel::new(x, y)).ok_or(Error::NoSuchDart)?)
    }

    /// A boundary's first pointel is the first of a region: its own, or the first one inside it.
    fn region_beside(&self, walker: &Walker) -> Result<Region> {
        let mut first = *walker;
        walker.around_face(&self.grid, |walker| {
            if walker.at < first.at {
                first = *walker;
            }
        });
        let region = self.table.starting_at(first.dart.end).ok_or(Error::NoSuchDart)?;
        Ok(Region(if first.dart.side == Side::Bottom { region } else { self.table.get(region, PARENT) }))
    }
}
