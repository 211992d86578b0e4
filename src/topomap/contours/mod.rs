//! Blobs as a view of a map: its regions, joined where they touch at a corner.

mod find;
mod join;
mod path;
mod trace;
mod tree;

pub(super) use trace::Contacts;
pub use trace::{Chain, Contour};

use super::spec::Frame;
use super::{Figure, Region, TopoMap};
use crate::region::{Connectivity, LabelTotal, by_label};
use crate::storage::{Le, Parts, Word, record, records, words};
use crate::{Error, Result};

record! {
    struct Member {
        /// The region's blob, or 0 for background.
        blob: Word,
        /// The next region of that blob, or 0.
        next: Word,
    }
}

record! {
    /// A hole goes by the region that it starts with.
    struct Blob {
        first_region: Word,
        /// Where its holes end in the list of all holes. Those of the next blob start there.
        holes_end: Word,
        parent: Word,
        /// The hole of the parent that it lies in.
        in_hole: Word,
    }
}

/// The records of the regions and of the blobs, the holes, and the contacts. By Euler's formula, there are no
/// more pointels with four linels than regions.
const fn parts(regions: u32) -> Parts<4> {
    let entries = regions as u64 + 1;
    Parts([8 * entries, 16 * entries, 4 * entries, 8 * entries])
}

/// The blobs of a map, their tree, and their contours through the centres of pixels.
///
/// A *blob* is a largest connected set of pixels with one label other than 0, which is background. Blobs count
/// from 1 in raster order of their first pixel. Of a mask, with [`Connectivity::Eight`], the contours and the
/// tree are those of OpenCV's `findContours`.
///
/// ```
/// use interpixel::image::Image;
/// use interpixel::region::{Connectivity, Point};
/// use interpixel::topomap::{Chain, Contours, MapBuf};
///
/// let mask: [u8; 9] = [
///     0, 1, 0,
///     1, 0, 1,
///     0, 1, 0,
/// ];
/// let map = MapBuf::new(&Image::new(&mask, 3, 3)?)?;
/// let found = Contours::new(&map.view(), Connectivity::Eight)?;
/// let ring = found.blob(1)?;
/// assert_eq!((found.blob_count(), ring.area(), ring.holes().count()), (1, 4, 1));
/// assert_eq!(ring.outline().points(Chain::All).nth(1), Some(Point::new(0, 1)));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Contours<'a, B> {
    map: TopoMap<'a>,
    bytes: B,
    found: Found,
}

#[derive(Clone, Copy, Debug)]
struct Found {
    blobs: u32,
    /// How many contacts are listed, or none if every pointel with four linels is one.
    contacts: Option<u32>,
}

impl Contours<'_, ()> {
    /// The bytes that [`new_in`](Self::new_in) needs for a map of so many regions.
    pub const fn size(regions: u32) -> Result<usize> {
        parts(regions).checked_size()
    }

    /// The scratch that it needs besides, for a map of this width.
    pub const fn scratch_size(width: u32, regions: u32) -> Result<usize> {
        match Frame::new(width, 1) {
            Ok(frame) => find::parts(frame, regions).checked_size(),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl<'a> Contours<'a, alloc::vec::Vec<u8>> {
    /// Finds the blobs on the heap.
    pub fn new(map: &TopoMap<'a>, connectivity: Connectivity) -> Result<Self> {
        use crate::storage::allocate;
        let scratch = &mut allocate(Contours::scratch_size(map.width(), map.region_count())?)?;
        Self::new_in(map, connectivity, allocate(Contours::size(map.region_count())?)?, scratch)
    }
}

impl<'a, B: AsRef<[u8]>> Contours<'a, B> {
    /// Finds the blobs in `buffer`. It stores no points: a contour is traced when it is asked for.
    pub fn new_in(
        map: &TopoMap<'a>,
        connectivity: Connectivity,
        mut buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        Ok(Self { map: *map, found: find::find(map, connectivity, buffer.as_mut(), scratch)?, bytes: buffer })
    }

    /// The number of blobs, which is also the highest.
    pub fn blob_count(&self) -> u32 {
        self.found.blobs
    }

    /// A blob by its number, from 1.
    pub fn blob(&self, number: u32) -> Result<Figure<'_>> {
        Ok(self.figure(Region(number).inside(self.found.blobs)?))
    }

    /// Every blob, in order.
    pub fn blobs(&self) -> impl DoubleEndedIterator<Item = Figure<'_>> + ExactSizeIterator + Clone {
        (1..self.found.blobs + 1).map(|number| self.figure(number))
    }

    /// One of a blob's contours, in constant time: 0 is its outline, and those of its holes follow.
    pub fn contour(&self, blob: u32, index: u32) -> Result<Contour<'_>> {
        let figure = self.blob(blob)?;
        let holes = self.links().holes(blob);
        let Some(hole) = index.checked_sub(1) else { return Ok(figure.outline()) };
        let missing = Error::NoSuchContour { index, count: holes.len() as u32 + 1 };
        Ok(figure.contour(holes.get(hole as usize).ok_or(missing)?.load(), true))
    }

    /// Which [`contour`](Self::contour) of its [parent](Figure::parent) a blob lies in, or 0 if it has none.
    pub fn parent_contour(&self, blob: u32) -> Result<u32> {
        let links = self.links();
        let hole = links.blobs[Region(blob).inside(self.found.blobs)? as usize].in_hole.load();
        Ok(links.holes(links.parent(blob)).partition_point(|other| other.load() <= hole) as u32)
    }

    /// The number of the blob that a region of the map is part of, or 0 if it is background or the outside.
    pub fn blob_of(&self, region: Region) -> Result<u32> {
        Ok(self.links().blob_of(region.up_to(self.map.region_count())?))
    }

    /// The total of the blobs of each label, by ascending label, with [`LabelTotal::scratch_size`] bytes
    /// of `scratch`.
    pub fn label_totals_in(&self, scratch: &mut [u8]) -> Result<impl Iterator<Item = LabelTotal>> {
        let groups = by_label(self.found.blobs, |blob| self.figure(blob).label(), scratch)?;
        Ok(groups.map(|(label, blobs)| LabelTotal::of(label, blobs.map(|blob| self.figure(blob).extent()))))
    }

    /// As [`label_totals_in`](Self::label_totals_in), on the heap.
    #[cfg(feature = "alloc")]
    pub fn label_totals(&self) -> Result<alloc::vec::Vec<LabelTotal>> {
        let scratch = &mut crate::storage::allocate(LabelTotal::scratch_size(self.found.blobs)?)?;
        Ok(self.label_totals_in(scratch)?.collect())
    }

    pub(crate) fn figure(&self, number: u32) -> Figure<'_> {
        let links = self.links();
        let first = links.blobs[number as usize].first_region.load();
        Figure { map: &self.map, first, links: Some(links) }
    }

    fn links(&self) -> Links<'_> {
        let [regions, blobs, holes, contacts] = parts(self.map.region_count()).split(self.bytes.as_ref());
        let contacts = self.found.contacts(records(contacts));
        Links { regions: records(regions), blobs: records(blobs), holes: words(holes), contacts }
    }
}

impl Found {
    fn contacts<'a>(&self, listed: &'a [[Word; 2]]) -> Contacts<'a> {
        self.contacts.map_or(Contacts::All, |count| Contacts::Listed(&listed[..count as usize]))
    }
}

/// What makes blobs of regions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Links<'a> {
    regions: &'a [Member],
    blobs: &'a [Blob],
    holes: &'a [Word],
    pub contacts: Contacts<'a>,
}

impl<'a> Links<'a> {
    pub fn blob_of(&self, region: u32) -> u32 {
        self.regions[region as usize].blob.load()
    }

    pub fn next_region(&self, region: u32) -> u32 {
        self.regions[region as usize].next.load()
    }

    pub fn parent(&self, blob: u32) -> u32 {
        self.blobs[blob as usize].parent.load()
    }

    /// The region that each hole starts with, in order. Number 0 has none.
    pub fn holes(&self, blob: u32) -> &'a [Word] {
        let end = |blob: u32| self.blobs[blob as usize].holes_end.load() as usize;
        &self.holes[end(blob.saturating_sub(1))..end(blob)]
    }
}
