//! Tests bytes against ranges, into a row of bits.

#[cfg(arm_dsp)]
mod dsp;
#[cfg(neon)]
mod neon;
#[cfg(not(arm_dsp))]
mod portable;
#[cfg(x86_vectors)]
mod x86;

#[cfg(arm_dsp)]
use dsp::words;
#[cfg(not(arm_dsp))]
use portable::words;

/// A range for each byte of a little-endian word. No low end lies above its high end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lanes {
    pub low: u32,
    pub high: u32,
}

impl Lanes {
    pub const NONZERO: Self = Self::all(1, 255);

    /// The same range in each.
    #[inline(always)]
    pub const fn all(low: u8, high: u8) -> Self {
        Self { low: 0x0101_0101 * low as u32, high: 0x0101_0101 * high as u32 }
    }

    /// Bit x of `out` says whether byte x lies in its lane's range. The last byte's other bits mean nothing.
    pub fn write_bits(self, bytes: &[u8], out: &mut [u8]) {
        #[cfg(x86_vectors)]
        let done = x86::avx2(bytes, self, out);
        #[cfg(neon)]
        let done = neon::neon(bytes, self, out);
        #[cfg(not(any(x86_vectors, neon)))]
        let done = 0;
        let (bytes, out) = (bytes.split_at(done).1, out.split_at_mut(done / 8).1);
        words(bytes, self, out);
        let (groups, rest) = bytes.as_chunks::<8>();
        if !rest.is_empty() {
            let mut last = [0; 8];
            last.split_at_mut(rest.len()).0.copy_from_slice(rest);
            words(&last, self, out.split_at_mut(groups.len()).1);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::{vec, vec::Vec};

    use super::*;
    use crate::storage::bits;

    /// Does the first bytes, and says how many.
    type Kernel = fn(&[u8], Lanes, &mut [u8]) -> usize;

    fn whole(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
        lanes.write_bits(bytes, out);
        bytes.len()
    }

    #[test]
    fn every_kernel_equals_a_plain_comparison() {
        #[allow(unused_mut)]
        let mut kernels: Vec<Kernel> = vec![whole, words];
        #[cfg(x86_vectors)]
        kernels.extend([x86::sse2, x86::avx2]);
        #[cfg(neon)]
        kernels.push(neon::neon);
        let mut random = fastrand::Rng::with_seed(5);
        for level in 0..=255 {
            let mut ranges =
                [0..=level, level..=255, level..=random.u8(level..), random.u8(..=level)..=level];
            random.shuffle(&mut ranges);
            let low = u32::from_le_bytes(ranges.each_ref().map(|range| *range.start()));
            let high = u32::from_le_bytes(ranges.each_ref().map(|range| *range.end()));
            let bytes: Vec<u8> =
                (0..=255).flat_map(|byte| [byte; 4]).chain((0..level % 70).map(|_| random.u8(..))).collect();
            for kernel in &kernels {
                let mut out = vec![0xa5; bytes.len().div_ceil(8)];
                let done = kernel(&bytes, Lanes { low, high }, &mut out);
                assert!(bytes.len() - done < 64);
                for (x, byte) in bytes[..done].iter().enumerate() {
                    assert_eq!(bits::get(&out, x), ranges[x % 4].contains(byte), "{ranges:?} at {x}");
                }
            }
        }
    }
}
