//! Centroids and second moments, exact up to one last division.

use super::region::Facts;
use super::table::RECORD;
use super::{LinelDart, Region, Side, TopoMap};
use crate::Result;
use crate::storage::{Le, Parts};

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
        // Measured from the box's corner, such sums are below 2³², so their remainders give them.
        let [x, y] = if table.stride > RECORD && area.checked_mul(bounds.width.max(bounds.height)).is_some() {
            let sum = |field, least: u32| {
                u64::from(area) * u64::from(least)
                    + u64::from(table.get(region, field).wrapping_sub(area.wrapping_mul(least)))
            };
            [sum(RECORD, bounds.x), sum(RECORD + 1, bounds.y)]
        } else {
            let mut sums = FirstSums::default();
            self.for_each_side(region, |x, y, sign| sums.add(x, y, sign));
            sums.totals()
        };
        [mean(x, area), mean(y, area)]
    }

    /// The region's moments, from a walk of its boundaries. A [`MomentTable`] keeps them.
    pub fn moments(&self, region: Region) -> Result<Moments> {
        let area = self.area(region)?;
        let mut sums = Sums::default();
        self.for_each_side(region.0, |x, y, sign| sums.add(x, y, sign));
        Ok(sums.moments(area))
    }

    /// Calls `side` with the x and y of each vertical linel, and with 1 if the region is left of it, else −1.
    #[inline]
    pub(super) fn for_each_side(&self, region: u32, mut side: impl FnMut(i64, i64, i64)) {
        self.for_each_linel(region, &mut |LinelDart { end, side: from }| {
            if matches!(from, Side::Top | Side::Bottom) {
                let down = u32::from(from == Side::Top);
                side(end.x.into(), (end.y - down).into(), (2 * down as i32 - 1).into());
            }
        });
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
    pub fn add(&mut self, x: i64, y: i64, sign: i64) {
        self.x2 = self.x2.wrapping_add_signed(sign * x * (x - 1));
        self.y = self.y.wrapping_add_signed(sign * x * y);
    }

    pub fn totals(&self) -> [u64; 2] {
        [self.x2 / 2, self.y]
    }
}

#[derive(Default)]
struct Sums {
    first: FirstSums,
    xx6: u128,
    xy2: u128,
    yy: u128,
}

impl Sums {
    fn add(&mut self, x: i64, y: i64, sign: i64) {
        self.first.add(x, y, sign);
        let (x2, xy) = (i128::from(sign * x * (x - 1)), i128::from(sign * x * y));
        self.xx6 = self.xx6.wrapping_add_signed(x2 * i128::from(2 * x - 1));
        self.xy2 = self.xy2.wrapping_add_signed(x2 * i128::from(y));
        self.yy = self.yy.wrapping_add_signed(xy * i128::from(y));
    }

    fn moments(&self, area: u32) -> Moments {
        let (n, [x, y]) = (f64::from(area), self.first.totals());
        // n Σab − Σa Σb in integers, so that a small region far from the origin loses no digits.
        let central = |sum: u128, times: u32, a: u64, b: u64| {
            let product = (u128::from(a) * u128::from(b)).wrapping_mul(times.into());
            sum.wrapping_mul(area.into()).wrapping_sub(product) as i128 as f64 / (f64::from(times) * n * n)
        };
        Moments {
            centroid: [mean(x, area), mean(y, area)],
            xx: central(self.xx6, 6, x, x),
            xy: central(self.xy2.wrapping_mul(3), 6, x, y),
            yy: central(self.yy.wrapping_mul(6), 6, y, y),
        }
    }
}

/// The [`Moments`] of all regions, for callers that look them up often. It outlives the map.
#[derive(Clone, Debug)]
pub struct MomentTable<B> {
    bytes: B,
    count: u32,
}

type Entry = [[u8; 8]; 5];

const fn parts(regions: u32) -> Parts<1> {
    Parts([size_of::<Entry>() as u64 * regions as u64])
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
        let entries: &mut [Entry] = buffer.as_mut().as_chunks_mut().0.as_chunks_mut().0;
        for (entry, region) in entries.iter_mut().zip(map.regions()) {
            let Moments { centroid: [x, y], xx, xy, yy } = map.moments(region)?;
            *entry = [x, y, xx, xy, yy].map(f64::to_le_bytes);
        }
        Ok(Self { bytes: buffer, count: map.region_count() })
    }

    /// The moments of a region.
    pub fn get(&self, region: Region) -> Result<Moments> {
        let entries: &[Entry] = self.bytes.as_ref().as_chunks().0.as_chunks().0;
        let [x, y, xx, xy, yy] =
            entries[region.inside(self.count)? as usize - 1].map(|bits| f64::from_bits(bits.load()));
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
