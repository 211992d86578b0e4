//! Compares rows of pixels into rows of bits, 64 pixels at a time.

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use super::Row;
use crate::storage::bits;

/// The bottom and right linels of the pointels between two rows of pixels. A missing row is the outside.
/// Both strings have more than `width` bits.
pub(crate) fn linels(
    above: Option<Row<'_>>,
    below: Option<Row<'_>>,
    width: usize,
    down: &mut [u8],
    right: &mut [u8],
) {
    match above.zip(below) {
        Some((a, b)) => compare(Job { a, b, count: width, lead: false, out: right }),
        None => bits::fill_prefix(right, width),
    }
    let Some(a) = below else { return down.fill(0) };
    let b = Row { bytes: a.bytes.get(a.step..).unwrap_or_default(), ..a };
    compare(Job { a, b, count: width - 1, lead: true, out: down });
    bits::set(down, width, true);
}

/// One bit for each of `count` pixels that differ, as a [`Job`] describes.
pub(crate) fn differences(a: Row<'_>, b: Row<'_>, count: usize, lead: bool, out: &mut [u8]) {
    compare(Job { a, b, count, lead, out });
}

/// Compare `count` pixels. With `lead`, the bits come after a first bit of 1. The rest of `out` is cleared.
struct Job<'a> {
    a: Row<'a>,
    b: Row<'a>,
    count: usize,
    lead: bool,
    out: &'a mut [u8],
}

fn compare(job: Job<'_>) {
    if job.count < 64 || !job.a.is_packed() || !job.b.is_packed() {
        return plain(job);
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    x86::avx2(job);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    portable::words(job);
}

/// One pixel at a time: for short rows and interleaved pixels.
fn plain(job: Job<'_>) {
    let Job { a, b, count, .. } = job;
    job.write(|start| {
        (start..count.min(start + 64)).rfold(0, |word, x| word << 1 | u64::from(a.get(x) != b.get(x)))
    });
}

impl Job<'_> {
    /// Fills `out` from `differences`, which gives the bits of the pixels from a multiple of 64 on.
    #[inline(always)]
    fn write(self, differences: impl Fn(usize) -> u64) {
        let mut carry = 1;
        for index in 0..bits::word_count(self.out) {
            let word = if index * 64 < self.count { differences(index * 64) } else { 0 };
            bits::set_word(self.out, index, if self.lead { word << 1 | carry } else { word });
            carry = word >> 63;
        }
    }

    /// Runs a kernel that compares blocks of 64 packed pixels, `BYTES` long. Needs a whole block.
    #[inline(always)]
    fn blocks<const BYTES: usize>(self, kernel: impl Fn(&[u8; BYTES], &[u8; BYTES]) -> u64) {
        let (a, b, last) = (self.a.bytes, self.b.bytes, self.count - 64);
        self.write(|start| {
            // The last block overlaps the one before, so that no pixel needs a slower path.
            let from = start.min(last);
            let offset = from * (BYTES / 64);
            match (a[offset..].first_chunk(), b[offset..].first_chunk()) {
                (Some(a), Some(b)) => kernel(a, b) >> (start - from),
                _ => 0,
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use super::*;
    use crate::image::PixelType;

    fn kernels() -> Vec<fn(Job<'_>)> {
        #[allow(unused_mut)]
        let mut all: Vec<fn(Job<'_>)> = vec![plain, portable::words, compare];
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        all.extend([x86::sse2, x86::avx2]);
        all
    }

    #[test]
    fn every_kernel_equals_a_plain_comparison() {
        let mut random = fastrand::Rng::with_seed(1);
        for pixel in [PixelType::U8, PixelType::U16, PixelType::U32] {
            for (count, lead) in (64..=260).flat_map(|count| [(count, false), (count, true)]) {
                let size = pixel.size();
                let a: Vec<u8> = (0..count * size).map(|_| random.u8(..)).collect();
                // Pixels that differ in a single bit catch a kernel that looks at part of a lane.
                let mut b = a.clone();
                for _ in 0..count / 2 {
                    b[random.usize(..a.len())] ^= 1 << random.u8(..8);
                }
                let mut want = vec![0; count / 8 + 2];
                bits::set(&mut want, 0, lead);
                for (x, (a, b)) in a.chunks(size).zip(b.chunks(size)).enumerate() {
                    bits::set(&mut want, x + usize::from(lead), a != b);
                }
                for (index, kernel) in kernels().into_iter().enumerate() {
                    let mut out = vec![0xa5; want.len()];
                    kernel(Job {
                        a: Row::packed(&a, pixel),
                        b: Row::packed(&b, pixel),
                        count,
                        lead,
                        out: &mut out,
                    });
                    assert_eq!(out, want, "kernel {index}, {count} of {pixel:?}");
                }
            }
        }
    }
}
