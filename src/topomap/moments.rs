//! Centroids and second moments, exact up to one last division.

use super::region::Facts;
use super::{LinelDart, Region, Side, TopoMap};
use crate::Result;
use crate::storage::Parts;

/// The mean and covariance of a region's pixel coordinates, with pixel (x, y) at (x, y).
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Moments {
    /// The mean x and y.
    pub centroid: [f64; 2],
    /// The variance of x.
    pub xx: f64,
    /// The covariance of x and y.
    pub xy: f64,
    /// The variance of y.
    pub yy: f64,
}

impl Moments {
    /// The angle of the long axis in (−π/2, π/2], from the x axis towards the y axis (clockwise on
    /// screen). It is 0 for a region with no long axis.
    pub fn orientation(&self) -> f64 {
        // As atan2, which would add to firmware what these lines do.
        let (y, x) = (2.0 * self.xy, self.xx - self.yy);
        let angle = if y == 0.0 { 0.0 } else { libm::atan(y / x) };
        (if x < 0.0 { angle + core::f64::consts::PI.copysign(y) } else { angle }) / 2.0
    }
}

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
        let (table, Facts { area, bounds, .. }) = (&self.table, self.facts(region));
        let (mask, mut walked) = (table.sum_mask(), FirstSums::default());
        // Measured from the box's corner, such sums fit the bits that are stored, so those give them.
        let is_stored = u64::from(area) * u64::from(bounds.width.max(bounds.height)) <= mask;
        if !is_stored {
            self.for_each_linel(region, &mut |dart| {
                if let Some((x, y, signed_x)) = vertical(dart) {
                    walked.add(x, y, signed_x);
                }
            });
        }
        let mean = |axis, least: u32| {
            let base = u64::from(area) * u64::from(least);
            let stored = base + (table.sum(region, axis).wrapping_sub(base) & mask);
            mean(if is_stored { stored } else { walked.total(axis) }, area)
        };
        [mean(0, bounds.x), mean(1, bounds.y)]
    }

    /// The region's moments, from a walk of its boundaries. A [`MomentTable`] keeps them.
    pub fn moments(&self, region: Region) -> Result<Moments> {
        let (area, mut sums) = (self.area(region)?, Sums::default());
        self.for_each_linel(region.0, &mut |dart| sums.add(dart));
        Ok(sums.moments(area))
    }
}

/// The x and y of a vertical linel, and its x again, negated unless the dart's region is left of it.
#[inline]
pub(super) fn vertical(&LinelDart { end, side }: &LinelDart) -> Option<(u32, u32, i32)> {
    match side {
        Side::Top => Some((end.x, end.y - 1, end.x as i32)),
        Side::Bottom => Some((end.x, end.y, -(end.x as i32))),
        Side::Left | Side::Right => None,
    }
}

/// `sum / count`, correctly rounded.
#[inline]
fn mean(sum: u64, count: u32) -> f64 {
    // The processor's division gives the same if it can hold the sum. Firmware would need a kilobyte for it.
    if cfg!(target_os = "none") || sum >> 53 != 0 {
        long_division(sum, count)
    } else {
        sum as f64 / f64::from(count)
    }
}

/// For a quotient below 2³².
fn long_division(mut sum: u64, count: u32) -> f64 {
    if sum == 0 {
        return 0.0;
    }
    let (mut rest, mut quotient, mut exponent) = (0u64, 0u64, 1023 + 64 + 53u64);
    // One bit more than the mantissa has, to round by.
    while quotient >> 53 == 0 {
        (rest, sum) = (rest << 1 | sum >> 63, sum << 1);
        let fits = rest >= count.into();
        (rest, quotient) =
            (if fits { rest - u64::from(count) } else { rest }, quotient << 1 | u64::from(fits));
        exponent -= 1;
    }
    let round_up = quotient & 1 != 0 && (rest | sum != 0 || quotient & 2 != 0);
    // The mantissa's leading bit adds one to the exponent.
    f64::from_bits(((exponent - 1) << 52) + (quotient >> 1) + u64::from(round_up))
}

/// Multiples of the sums over a region's pixels. Each vertical linel adds or takes away its whole row
/// to the left, so the terms wrap around, but the totals do not.
#[derive(Default)]
pub(super) struct FirstSums {
    x2: u64,
    y: u64,
}

impl FirstSums {
    #[inline]
    pub fn add(&mut self, x: u32, y: u32, signed_x: i32) {
        self.x2 = self.x2.wrapping_add_signed(i64::from(signed_x) * i64::from(x as i32 - 1));
        self.y = self.y.wrapping_add_signed(i64::from(signed_x) * i64::from(y as i32));
    }

    /// The sum of x, or of y.
    pub fn total(&self, axis: usize) -> u64 {
        if axis == 0 { self.x2 / 2 } else { self.y }
    }
}

#[derive(Default)]
struct Sums {
    first: FirstSums,
    /// Six times the sums of xx, xy and yy.
    second: [i128; 3],
}

/// Firmware has one copy of the long multiplication.
#[cfg_attr(target_os = "none", inline(never))]
fn add_product(total: &mut i128, a: &i128, b: u64) {
    *total = total.wrapping_add(a.wrapping_mul(b.into()));
}

impl Sums {
    fn add(&mut self, dart: &LinelDart) {
        if let Some((x, y, signed_x)) = vertical(dart).filter(|side| side.0 > 0) {
            self.first.add(x, y, signed_x);
            let times = |factor: u32| i128::from(i64::from(signed_x) * i64::from(factor));
            let (x2, [xx, xy, yy]) = (times(x - 1), &mut self.second);
            add_product(xx, &x2, (2 * x - 1).into());
            add_product(xy, &x2, 3 * u64::from(y));
            add_product(yy, &times(y), 6 * u64::from(y));
        }
    }

    fn moments(&self, area: u32) -> Moments {
        let (first, n, mut central) = ([self.first.total(0), self.first.total(1)], f64::from(area), [0.0; 3]);
        // n Σab − Σa Σb in integers, so that a small region far from the origin loses no digits.
        for (index, central) in central.iter_mut().enumerate() {
            let (mut product, mut difference) = (0, 0);
            add_product(&mut product, &first[index / 2].into(), first[index.min(1)]);
            add_product(&mut difference, &product.wrapping_neg(), 6);
            add_product(&mut difference, &self.second[index], area.into());
            *central = difference as f64 / (6.0 * n * n);
        }
        let [xx, xy, yy] = central;
        Moments { centroid: [mean(first[0], area), mean(first[1], area)], xx, xy, yy }
    }
}

/// The [`Moments`] of all regions, for callers that look them up often. It outlives the map.
#[derive(Clone, Debug)]
pub struct MomentTable<B> {
    bytes: B,
    count: u32,
}

const ENTRY: usize = size_of::<[f64; 5]>();

#[inline(always)]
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

#[test]
fn long_division_equals_the_processors() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20_000 {
        let count = (random.u32(..) >> random.u32(..32)).max(1);
        let sum = random.u64(..(u64::from(count) << 31).min(1 << 53)) >> random.u32(..50);
        assert_eq!(long_division(sum, count), sum as f64 / f64::from(count));
    }
}
