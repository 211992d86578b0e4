//! Centroids and second moments of a map's regions, from their boundaries.

use crate::Result;
use crate::region::{Moments, Sums, SumsRecord, mean};
use crate::storage::Parts;
use crate::topomap::query::region::Facts;
use crate::topomap::{LinelDart, Region, Side, TopoMap};

impl TopoMap<'_> {
    /// The mean x and y of the region's pixels, with pixel (x, y) at (x, y).
    ///
    /// The table holds the sums for all but huge regions; for those it walks the boundaries.
    #[inline]
    pub fn centroid(&self, region: Region) -> Result<[f64; 2]> {
        Ok(self.centroid_of(region.inside(self.table.count)?))
    }

    #[inline]
    pub(crate) fn centroid_of(&self, region: u32) -> [f64; 2] {
        let Facts { area, bounds, .. } = self.facts(region);
        let mask = self.table.sum_mask();
        // Measured from the box's corner, such sums fit the bits that are stored, so those give them.
        if u64::from(area) * u64::from(bounds.width.max(bounds.height)) > mask {
            return self.walked_sums([region].into_iter()).centroid(area);
        }
        let mean = |axis, least: u32| {
            let base = u64::from(area) * u64::from(least);
            mean(base + (self.table.sum(region, axis).wrapping_sub(base) & mask), area)
        };
        [mean(0, bounds.x), mean(1, bounds.y)]
    }

    /// The region's moments, from a walk of its boundaries. A [`MomentTable`] keeps them.
    pub fn moments(&self, region: Region) -> Result<Moments> {
        Ok(self.moments_of([region.0].into_iter(), self.area(region)?))
    }

    /// The moments of regions that have `area` pixels together.
    pub(in crate::topomap) fn moments_of(&self, regions: impl Iterator<Item = u32>, area: u32) -> Moments {
        self.walked_sums(regions).moments(area)
    }

    fn walked_sums(&self, regions: impl Iterator<Item = u32>) -> Sums {
        let mut sums = SumsRecord::default();
        regions.for_each(|region| self.for_each_linel(region, &mut |dart| add_linel(dart, &mut sums)));
        Sums::load(&sums)
    }
}

/// The x and y of a vertical linel, and whether the dart's region is left of it.
#[inline]
pub(in crate::topomap) fn vertical(&LinelDart { end, side }: &LinelDart) -> Option<(u32, u32, bool)> {
    match side {
        Side::Top => Some((end.x, end.y - 1, true)),
        Side::Bottom => Some((end.x, end.y, false)),
        Side::Left | Side::Right => None,
    }
}

/// A vertical linel adds or takes away its whole row to the left, so a region's boundaries sum its pixels.
pub(in crate::topomap) fn add_linel(dart: &LinelDart, sums: &mut SumsRecord) {
    if let Some((x @ 1.., y, is_left)) = vertical(dart) {
        let row = Sums::of_run(0..x, y);
        if is_left { row } else { row.negated() }.add_to(sums);
    }
}

/// The [`Moments`] of all regions, for callers that look them up often. It outlives the map.
#[derive(Clone, Debug)]
pub struct MomentTable<B> {
    bytes: B,
    count: u32,
}

const ENTRY: usize = size_of::<[f64; 5]>();

#[inline]
fn entry(region: u32) -> core::ops::Range<usize> {
    (region as usize - 1) * ENTRY..region as usize * ENTRY
}

const fn parts(regions: u32) -> Parts<1> {
    Parts([ENTRY as u64 * regions as u64])
}

impl MomentTable<()> {
    /// The bytes that [`new_in`](Self::new_in) needs for so many regions.
    pub const fn size(regions: u32) -> Result<usize> {
        parts(regions).checked_size()
    }
}

#[cfg(feature = "alloc")]
impl MomentTable<alloc::vec::Vec<u8>> {
    /// Computes the table on the heap.
    pub fn new(map: &TopoMap<'_>) -> Result<Self> {
        Self::new_in(map, crate::storage::allocate(MomentTable::size(map.region_count())?)?)
    }
}

impl<B: AsRef<[u8]>> MomentTable<B> {
    /// Computes the table in `buffer`.
    pub fn new_in(map: &TopoMap<'_>, mut buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        parts(map.region_count()).check_buffer(buffer.as_mut())?;
        for region in map.regions() {
            let Moments { centroid: [x, y], xx, xy, yy } = map.moments(region)?;
            buffer.as_mut()[entry(region.0)].copy_from_slice(bytemuck::bytes_of(&[x, y, xx, xy, yy]));
        }
        Ok(Self { bytes: buffer, count: map.region_count() })
    }

    /// The moments of a region.
    pub fn get(&self, region: Region) -> Result<Moments> {
        let entry = &self.bytes.as_ref()[entry(region.inside(self.count)?)];
        let [x, y, xx, xy, yy]: [f64; 5] = bytemuck::pod_read_unaligned(entry);
        Ok(Moments { centroid: [x, y], xx, xy, yy })
    }
}
