//! The loops for greys of 16 and 32 bits.

use super::{Depth, Local};
use crate::image::{Format, FrameRow};
use crate::storage::{Le, bits};

/// Brightness of `N` bytes, in native order.
pub(super) struct Deep<const N: usize>;

impl<const N: usize> Deep<N> {
    #[inline(always)]
    fn value(pixel: &[u8; N]) -> u64 {
        match *pixel.as_slice() {
            [a, b] => u16::from_ne_bytes([a, b]).into(),
            [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]).into(),
            _ => 0,
        }
    }
}

impl<const N: usize> Depth for Deep<N> {
    const PIXEL: usize = N;
    const SUM: usize = 8;

    fn write(row: &FrameRow<'_>, out: &mut [u8]) {
        let out = &mut out[..N * row.width];
        row.units.copy_to(out);
        // Lifting all pixels alike changes no answer.
        if row.format == Format::SignedGrey16 {
            for pixel in out.as_chunks_mut().0 {
                *pixel = u16::from_ne_bytes(*pixel).wrapping_add(1 << 15).to_ne_bytes();
            }
        }
    }

    fn repeat_edges(sums: &mut [u8], reach: usize, width: usize) {
        super::repeat_edges::<8>(sums, reach, width);
    }

    fn slide(sums: &mut [u8], entering: &[u8], leaving: &[u8]) {
        let pixels = entering.as_chunks().0.iter().zip(leaving.as_chunks().0);
        for (sum, (entering, leaving)) in sums.as_chunks_mut::<8>().0.iter_mut().zip(pixels) {
            sum.store(sum.load() + Self::value(entering) - Self::value(leaving));
        }
    }

    fn compare(local: &Local, sums: &[u8], pixels: &[u8], line: &mut [u8]) {
        let sums = sums.as_chunks::<8>().0;
        let window = usize::from(local.window);
        let area = i64::from(local.area());
        let mut sum: i64 = sums[..window].iter().map(|sum| sum.load() as i64).sum();
        for (x, pixel) in pixels.as_chunks().0.iter().enumerate() {
            let is_above = sum + area / 2 < (Self::value(pixel) as i64 + i64::from(local.offset)) * area;
            bits::set(line, x, is_above != local.dark);
            sum += sums[x + window].load() as i64 - sums[x].load() as i64;
        }
    }
}
