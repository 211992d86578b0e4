//! The values of a second image under a region. Those of integers are exact up to one last division.

use core::ops::Range;

use crate::image::{PixelType, Row};
use crate::storage::{Le, Word};

/// The values that a second image has under a region or a blob.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Intensity {
    /// The least value.
    pub least: u32,
    /// The greatest value.
    pub greatest: u32,
    /// The sum of the values.
    pub sum: u64,
    /// Their mean.
    pub mean: f64,
    /// Their mean squared distance from the mean, which divides by the area and not by one less.
    pub variance: f64,
}

/// The floats that a second image has under a region or a blob. Where all are missing, the count and the
/// sum are 0, and the rest is NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FloatIntensity {
    /// How many are not missing.
    pub count: u32,
    /// The least value.
    pub least: f64,
    /// The greatest value.
    pub greatest: f64,
    /// The sum of the values.
    pub sum: f64,
    /// Their mean.
    pub mean: f64,
    /// Their mean squared distance from the mean, which divides by the count and not by one less.
    pub variance: f64,
}

impl FloatIntensity {
    /// Takes two passes, so that nearly equal large values keep their variance.
    pub(crate) fn of(for_each: impl Fn(&mut dyn FnMut(f64))) -> Self {
        let nan = f64::NAN;
        let mut all = Self { count: 0, least: nan, greatest: nan, sum: 0.0, mean: nan, variance: nan };
        for_each(&mut |value| {
            if !value.is_nan() {
                all.count += 1;
                all.least = all.least.min(value);
                all.greatest = all.greatest.max(value);
                all.sum += value;
            }
        });
        // The rounding of the sum must not give equal values a variance.
        all.mean = if all.least == all.greatest { all.least } else { all.sum / f64::from(all.count) };
        let mut squares = 0.0;
        for_each(&mut |value| {
            if !value.is_nan() {
                squares += (value - all.mean) * (value - all.mean);
            }
        });
        all.variance = squares / f64::from(all.count);
        all
    }
}

/// Sums over fewer than 2³² pixels. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct IntensitySums {
    /// The least value with its bits inverted, so that sums of no pixels are all zeros.
    not_least: u32,
    greatest: u32,
    sum: u64,
    /// Below 2⁹⁶.
    squares: u128,
}

/// [`IntensitySums`] in lent bytes. Zeros stand for no pixels.
pub(crate) type IntensityRecord = [Word; 7];

impl IntensitySums {
    /// Adds the pixels of a run, which is not empty.
    pub fn add_run(&mut self, row: &Row<'_>, run: Range<usize>) {
        if crate::tuning::SMALL_CODE || row.pixel != PixelType::U8 || !row.is_packed() {
            return run.for_each(|x| self.add(row.get(x)));
        }
        // So few bytes cannot overflow a word, which lets the compiler use vectors.
        for part in row.as_slice()[run].chunks(1 << 16) {
            let (mut least, mut greatest, mut sum, mut squares) = (u8::MAX, 0, 0u32, 0u32);
            for &value in part {
                (least, greatest) = (least.min(value), greatest.max(value));
                (sum, squares) = (sum + u32::from(value), squares + u32::from(value).pow(2));
            }
            let (not_least, greatest) = (!u32::from(least), greatest.into());
            self.merge(&Self { not_least, greatest, sum: sum.into(), squares: squares.into() });
        }
    }

    fn add(&mut self, value: u32) {
        let squares = (u64::from(value) * u64::from(value)).into();
        self.merge(&Self { not_least: !value, greatest: value, sum: value.into(), squares });
    }

    pub fn merge(&mut self, other: &Self) {
        self.not_least = self.not_least.max(other.not_least);
        self.greatest = self.greatest.max(other.greatest);
        self.sum += other.sum;
        self.squares += other.squares;
    }

    /// The result for the `area` pixels that were added, of which there is at least one.
    pub fn intensity(&self, area: u32) -> Intensity {
        let Self { not_least, greatest, sum, squares } = *self;
        // n Σv² − (Σv)² in integers, so that nearly equal large values lose no digits.
        let spread = squares * u128::from(area) - u128::from(sum) * u128::from(sum);
        let n = f64::from(area);
        Intensity {
            least: !not_least,
            greatest,
            sum,
            mean: sum as f64 / n,
            variance: spread as f64 / (n * n),
        }
    }

    pub fn load(record: &IntensityRecord) -> Self {
        let wide = |at: usize| u64::from(record[at].load()) | u64::from(record[at + 1].load()) << 32;
        let squares = u128::from(wide(4)) | u128::from(record[6].load()) << 64;
        Self { not_least: record[0].load(), greatest: record[1].load(), sum: wide(2), squares }
    }

    pub fn store(&self, record: &mut IntensityRecord) {
        let Self { not_least, greatest, sum, squares } = *self;
        let [low, middle, high] = [squares as u32, (squares >> 32) as u32, (squares >> 64) as u32];
        *record =
            [not_least, greatest, sum as u32, (sum >> 32) as u32, low, middle, high].map(u32::to_le_bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_values_that_nearly_agree_keep_their_variance() {
        let values = [u32::MAX, u32::MAX - 2, u32::MAX, u32::MAX - 2];
        let row = Row::packed(bytemuck::bytes_of(&values), PixelType::U32);
        let (mut left, mut right, mut record) =
            (IntensitySums::default(), IntensitySums::default(), [[0; 4]; 7]);
        left.add_run(&row, 0..1);
        right.add_run(&row, 1..4);
        right.store(&mut record);
        left.merge(&IntensitySums::load(&record));
        let Intensity { least, greatest, mean, variance, .. } = left.intensity(4);
        assert_eq!((least, greatest, mean, variance), (u32::MAX - 2, u32::MAX, (u32::MAX - 1).into(), 1.0));
    }

    #[test]
    fn a_long_run_of_bytes_does_not_overflow() {
        let (mut bytes, mut sums) = (std::vec![255; 200_000], IntensitySums::default());
        bytes[..50_000].fill(251);
        sums.add_run(&Row::packed(&bytes, PixelType::U8), 0..200_000);
        let expected = Intensity { least: 251, greatest: 255, sum: 50_800_000, mean: 254.0, variance: 3.0 };
        assert_eq!(sums.intensity(200_000), expected);
    }
}
