//! Centroids and second moments, exact up to one last division.

use core::ops::Range;

use crate::storage::Le;
use crate::tuning::SMALL_CODE;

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

/// The sum of x over the pixels of a run, which is not empty.
#[inline(always)]
pub(crate) fn sum_of_x(Range { start, end }: Range<u32>) -> u64 {
    u64::from(end - start) * (u64::from(start) + u64::from(end - 1)) / 2
}

/// Sums over a set of pixels, in an image whose width and height fit in 32 bits together.
/// They wrap around, so pixels can be taken away before they are added.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums([u64; 6]);

/// [`Sums`] in lent bytes.
pub(crate) type SumsRecord = [[u8; 8]; 6];

/// Of 2x.
const X2: usize = 0;
const Y: usize = 1;
/// Of 2xy.
const XY2: usize = 2;
/// Of (x + 1)³ − x³, which a run gives with no division.
const CUBES: usize = 3;
const YY: usize = 4;
/// The last two need 96 bits: these are the high 32 of `CUBES`, and above them those of `YY`.
const HIGH: usize = 5;

impl Sums {
    /// Of a run of row `y`, which is not empty.
    #[inline(always)]
    pub fn of_run(Range { start, end }: Range<u32>, y: u32) -> Self {
        let wide = |a: u32, b: u32| u64::from(a) * u64::from(b);
        let length = end - start;
        let x2 = wide(length, start + end - 1);
        let cubes = u128::from(wide(end, start + end) + wide(start, start)) * u128::from(length);
        Self([
            x2,
            (length * y).into(),
            x2 * u64::from(y),
            cubes as u64,
            wide(length * y, y),
            (cubes >> 64) as u64,
        ])
    }

    pub fn negated(&self) -> Self {
        let mut sums = self.0.map(u64::wrapping_neg);
        sums[HIGH] = sums[HIGH].wrapping_sub(u64::from(sums[CUBES] != 0) | u64::from(sums[YY] != 0) << 32);
        Self(sums)
    }

    #[inline(always)]
    pub fn add_to(&self, record: &mut SumsRecord) {
        let add = |total: &mut [u8; 8], term: u64| {
            let (sum, carry) = total.load().overflowing_add(term);
            total.store(sum);
            u64::from(carry)
        };
        let [x2, y, xy2, cubes, yy, high] = record;
        add(x2, self.0[X2]);
        add(y, self.0[Y]);
        add(xy2, self.0[XY2]);
        let carries = add(cubes, self.0[CUBES]) | add(yy, self.0[YY]) << 32;
        add(high, self.0[HIGH].wrapping_add(carries));
    }

    pub fn load(record: &SumsRecord) -> Self {
        Self(record.map(u64::from_le_bytes))
    }

    /// Of the same `area` pixels, moved up by `rows`. None lies above that row.
    pub fn raised(&self, rows: u32, area: u32) -> SumsRecord {
        let rows = u64::from(rows);
        let mut sums = self.0;
        sums[Y] -= rows * u64::from(area);
        sums[XY2] -= rows * sums[X2];
        // y² less (y − rows)² is rows × (y + y − rows).
        let yy = u128::from(sums[HIGH] >> 32) << 64 | u128::from(sums[YY]);
        let yy = yy - u128::from(rows) * (u128::from(self.0[Y]) + u128::from(sums[Y]));
        sums[YY] = yy as u64;
        sums[HIGH] = sums[HIGH] & 0xffff_ffff | ((yy >> 64) as u64) << 32;
        sums.map(u64::to_le_bytes)
    }

    /// Of x and of y.
    pub fn first(record: &SumsRecord) -> [u64; 2] {
        [record[X2].load() / 2, record[Y].load()]
    }

    /// The mean x and y of the `area` pixels, of which there is at least one.
    pub fn centroid(&self, area: u32) -> [f64; 2] {
        [mean(self.0[X2] / 2, area), mean(self.0[Y], area)]
    }

    /// As `centroid`, with the second moments.
    pub fn moments(&self, area: u32) -> Moments {
        let long = |low: usize, high: u64| u128::from(high) << 64 | u128::from(self.0[low]);
        let (cubes, yy) = (long(CUBES, self.0[HIGH] & 0xffff_ffff), long(YY, self.0[HIGH] >> 32));
        let (x, y) = (self.0[X2] / 2, self.0[Y]);
        let n = f64::from(area);
        // n Σab − Σa Σb in integers, so that a small region far from the origin loses no digits.
        let central = |six_ab: u128, a: u64, b: u64| {
            let products = (u128::from(a) * u128::from(b)).wrapping_mul(6);
            six_ab.wrapping_mul(area.into()).wrapping_sub(products) as i128 as f64 / (6.0 * n * n)
        };
        let three_xx = cubes.wrapping_sub(3 * u128::from(x) + u128::from(area));
        Moments {
            centroid: self.centroid(area),
            xx: central(three_xx << 1, x, x),
            xy: central(3 * u128::from(self.0[XY2]), x, y),
            yy: central(6 * yy, y, y),
        }
    }
}

/// `sum / count`, correctly rounded.
#[inline]
pub(crate) fn mean(sum: u64, count: u32) -> f64 {
    // The processor's division gives the same if it can hold the sum. In software it takes a kilobyte.
    if SMALL_CODE || sum >> 53 != 0 { long_division(sum, count) } else { sum as f64 / f64::from(count) }
}

/// For a quotient below 2³².
fn long_division(mut sum: u64, count: u32) -> f64 {
    if sum == 0 {
        return 0.0;
    }
    let mut rest = 0u64;
    let mut quotient = 0u64;
    let mut exponent = 1023 + 64 + 53u64;
    // Leading zeros add nothing to the quotient.
    if sum >> 32 == 0 {
        sum <<= 32;
        exponent -= 32;
    }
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

#[test]
fn long_division_equals_the_processors() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20_000 {
        let count = (random.u32(..) >> random.u32(..32)).max(1);
        let sum = random.u64(..(u64::from(count) << 31).min(1 << 53)) >> random.u32(..50);
        assert_eq!(long_division(sum, count), sum as f64 / f64::from(count));
    }
}
