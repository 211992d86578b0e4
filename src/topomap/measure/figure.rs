//! A region or a blob, to measure.

use core::iter::{once, successors};

use crate::Result;
use crate::image::Rect;
use crate::region::{Hull, LabelTotal, Moments, Point, Shape, boundary_length, by_label};
use crate::storage::Le;
use crate::topomap::contours::{Contacts, Links};
use crate::topomap::table::{AREA, LABEL, PARENT};
use crate::topomap::{Chain, Contour, Region, TopoMap};

/// A region or a blob, with the measures that they share. [`TopoMap::figure`] and
/// [`Contours::blob`](crate::topomap::Contours::blob) give one.
#[derive(Clone, Copy)]
pub struct Figure<'a> {
    pub(in crate::topomap) map: &'a TopoMap<'a>,
    /// Its first region.
    pub(in crate::topomap) first: u32,
    /// A region has none.
    pub(in crate::topomap) links: Option<Links<'a>>,
}

impl core::fmt::Debug for Figure<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Figure({} {})", if self.links.is_some() { "blob" } else { "region" }, self.number())
    }
}

impl TopoMap<'_> {
    /// A region, for its contours through the centres of pixels, its shape and its intensity.
    pub fn figure(&self, region: Region) -> Result<Figure<'_>> {
        Ok(self.figure_of(region.inside(self.table.count)?))
    }

    pub(crate) fn figure_of(&self, region: u32) -> Figure<'_> {
        Figure { map: self, first: region, links: None }
    }

    /// The total of the regions of each label, by ascending label, with [`LabelTotal::scratch_size`] bytes
    /// of `scratch`.
    pub fn label_totals_in(&self, scratch: &mut [u8]) -> Result<impl Iterator<Item = LabelTotal>> {
        let groups = by_label(self.table.count, |region| self.table.get(region, LABEL), scratch)?;
        Ok(groups.map(|(label, regions)| LabelTotal::of(label, regions.map(|region| self.extent(region)))))
    }

    /// As [`label_totals_in`](Self::label_totals_in), on the heap.
    #[cfg(feature = "alloc")]
    pub fn label_totals(&self) -> Result<alloc::vec::Vec<LabelTotal>> {
        let scratch = &mut crate::storage::allocate(LabelTotal::scratch_size(self.table.count)?)?;
        Ok(self.label_totals_in(scratch)?.collect())
    }

    fn extent(&self, region: u32) -> (u32, Rect) {
        let facts = self.facts(region);
        (facts.area, facts.bounds)
    }
}

impl<'a> Figure<'a> {
    /// Its number among the regions, or among the blobs.
    pub fn number(&self) -> u32 {
        self.links.map_or(self.first, |links| links.blob_of(self.first))
    }

    /// For a blob, the number of the nearest blob in one of whose holes it lies, or 0. Where blobs of two
    /// labels cross at a corner, one leads out of the other's hole. For a region, [`TopoMap::parent`].
    pub fn parent(&self) -> u32 {
        self.links.map_or_else(|| self.map.table.get(self.first, PARENT), |links| links.parent(self.number()))
    }

    /// The value of its pixels.
    pub fn label(&self) -> u32 {
        self.map.table.get(self.first, LABEL)
    }

    /// Its first pixel in raster order.
    pub fn first_pixel(&self) -> Point {
        let corner = self.map.table.start(self.first);
        Point::new(corner.x, corner.y)
    }

    /// The regions of the map that it is made of, in order.
    pub fn regions(&self) -> impl Iterator<Item = Region> + Clone + use<'a> {
        let links = self.links;
        successors(Some(self.first), move |&region| {
            Some(links?.next_region(region)).filter(|&next| next != 0)
        })
        .map(Region)
    }

    /// The number of its pixels.
    pub fn area(&self) -> u32 {
        self.regions().map(|region| self.map.table.get(region.0, AREA)).sum()
    }

    /// The smallest rectangle that holds it.
    pub fn bounding_box(&self) -> Rect {
        self.extent().1
    }

    /// Its area and its bounding box.
    pub(crate) fn extent(&self) -> (u32, Rect) {
        let total = LabelTotal::of(0, self.regions().map(|region| self.map.extent(region.0)));
        (total.area, total.bounds)
    }

    /// Its centroid and second moments, from a walk of its boundaries.
    pub fn moments(&self) -> Moments {
        self.map.moments_of(self.regions().map(|region| region.0), self.area())
    }

    /// Its outer contour.
    pub fn outline(&self) -> Contour<'a> {
        self.contour(self.first, false)
    }

    /// The contours around its holes, in raster order of the holes' first pixels.
    pub fn holes(&self) -> impl Iterator<Item = Contour<'a>> + Clone + use<'a> {
        let figure = *self;
        self.hole_starts().map(move |region| figure.contour(region, true))
    }

    /// Its outline, and then its holes.
    pub fn contours(&self) -> impl Iterator<Item = Contour<'a>> + Clone + use<'a> {
        once(self.outline()).chain(self.holes())
    }

    /// The region that each hole starts with.
    pub(crate) fn hole_starts(&self) -> impl Iterator<Item = u32> + Clone + use<'a> {
        let of_blob = self.links.map_or(&[][..], |links| links.holes(self.number()));
        let of_region = self.links.is_none().then(|| self.map.hole_starts(self.first));
        of_blob.iter().map(Le::load).chain(of_region.into_iter().flatten())
    }

    pub(in crate::topomap) fn contour(&self, region: u32, is_hole: bool) -> Contour<'a> {
        Contour::new(
            self.map,
            self.links.map_or(Contacts::Listed(&[]), |links| links.contacts),
            region,
            is_hole,
        )
    }

    /// The Euclidean length of its boundaries, those of its holes included. This walks them.
    pub fn perimeter(&self) -> f64 {
        self.contours().fold(0.0, |length, contour| length + boundary_length(contour.pointels()))
    }

    /// The convex hull of its pixels' centres, in [`Hull::scratch_size`] bytes of `scratch`.
    pub fn hull_in<'s>(&self, scratch: &'s mut [u8]) -> Result<Hull<'s>> {
        Hull::new_in(self.outline().points(Chain::All), self.bounding_box(), self.map.height(), scratch)
    }

    /// Its shape, with [`Hull::scratch_size`] bytes of `scratch`. This walks its boundaries.
    pub fn shape_in(&self, scratch: &mut [u8]) -> Result<Shape> {
        let hull = self.hull_in(scratch)?;
        Ok(Shape::new(self.area(), self.perimeter(), &hull, &self.moments()))
    }

    /// The [points](Hull::points) of its hull, on the heap.
    #[cfg(feature = "alloc")]
    pub fn hull(&self) -> Result<alloc::vec::Vec<Point>> {
        Ok(self.hull_in(&mut self.allocate_scratch()?)?.points().collect())
    }

    /// As [`shape_in`](Self::shape_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn shape(&self) -> Result<Shape> {
        self.shape_in(&mut self.allocate_scratch()?)
    }

    #[cfg(feature = "alloc")]
    fn allocate_scratch(&self) -> Result<alloc::vec::Vec<u8>> {
        crate::storage::allocate(Hull::scratch_size(self.map.height())?)
    }
}
