//! Paints the numbers of a mask's runs, eight pixels at a time. Those hold at most four runs, so a byte
//! of the mask picks a shuffle of the next four numbers.

#[cfg(x86_vectors)]
mod avx2;
#[cfg(neon)]
mod neon;

#[cfg(x86_vectors)]
pub(super) use avx2::paint;
#[cfg(neon)]
pub(super) use neon::paint;

use crate::image::{BackingMut, PixelType, RowMut};
use crate::storage::Word;

type Vector = [u8; 16];

/// In a shuffle, gives 0.
const ZERO: u8 = 0x80;

/// For each byte of a mask, the shuffles that give its pixels, of `2 * VECTORS` bytes each.
const fn shuffles<const VECTORS: usize>() -> [[Vector; VECTORS]; 256] {
    let (mut all, size, mut index) = ([[[ZERO; 16]; VECTORS]; 256], 2 * VECTORS, 0);
    while index < 256 * 8 * size {
        let (mask, at) = (index / (8 * size), index % (8 * size));
        let (x, starts) = (at / size, mask & !(mask << 1));
        if mask >> x & 1 != 0 {
            let run = (starts & ((2 << x) - 1)).count_ones() as usize - 1;
            all[mask][at / 16][at % 16] = (4 * run + at % size) as u8;
        }
        index += 1;
    }
    all
}

/// Whether `paint` takes such a row: of packed pixels with 16 or 32 bits.
pub(super) fn serves(row: &RowMut<'_>) -> bool {
    row.step == row.pixel.size() && row.pixel != PixelType::U8
}

/// Paints a row from its bits and the numbers of its runs, and gives how many those are.
#[inline(always)]
fn paint_by(
    shuffle: impl Fn(Vector, Vector) -> Vector,
    line: &[u8],
    numbers: &[Word],
    row: RowMut<'_>,
) -> usize {
    match row.pixel {
        PixelType::U16 => spread(shuffle, &const { shuffles::<1>() }, line, numbers, row.bytes),
        _ => spread(shuffle, &const { shuffles::<2>() }, line, numbers, row.bytes),
    }
}

#[inline(always)]
fn spread<const VECTORS: usize>(
    shuffle: impl Fn(Vector, Vector) -> Vector,
    shuffles: &[[Vector; VECTORS]; 256],
    line: &[u8],
    numbers: &[Word],
    mut out: BackingMut<'_>,
) -> usize {
    let (mut started, mut carry, size) = (0, 0, out.view().len());
    let mut pixels = [[0; 16]; VECTORS];
    for (group, &mask) in line[..=size / (16 * VECTORS)].iter().enumerate() {
        if group > 0 {
            out.write_rows(16 * VECTORS * (group - 1), 16, &pixels);
        }
        let first = started - usize::from(carry & mask);
        (started, carry) = (started + (mask & !(mask << 1 | carry)).count_ones() as usize, mask >> 7);
        let four = match numbers[first..].first_chunk::<4>() {
            Some(&four) => bytemuck::must_cast(four),
            None => padded(&numbers[first..]),
        };
        for (pixels, &picks) in pixels.iter_mut().zip(&shuffles[usize::from(mask)]) {
            *pixels = shuffle(four, picks);
        }
    }
    // The last group is short, or empty.
    out.part(size - size % (16 * VECTORS)..size).write({ pixels }.as_flattened().iter().map(|&byte| [byte]));
    started
}

/// The last few numbers.
#[cold]
fn padded(numbers: &[Word]) -> Vector {
    let mut four = [[0; 4]; 4];
    four[..numbers.len()].copy_from_slice(numbers);
    bytemuck::must_cast(four)
}

#[test]
fn the_kernel_equals_painting_run_by_run() {
    use std::{vec, vec::Vec};

    let mut random = fastrand::Rng::with_seed(6);
    for (width, pixel) in (1..200).flat_map(|width| [(width, PixelType::U16), (width, PixelType::U32)]) {
        let (mut line, mut numbers, mut is_set) = (vec![0; 8 * (width / 64 + 1)], Vec::new(), false);
        let [mut expected, mut painted] = [0, 7].map(|dirt| vec![dirt; width * pixel.size()]);
        for x in 0..width {
            let flips = random.usize(..=width % 5) == 0;
            is_set ^= flips;
            if is_set && flips {
                numbers.push((random.u32(..) >> (32 - 8 * pixel.size())).to_le_bytes());
            }
            if let (true, Some(&number)) = (is_set, numbers.last()) {
                crate::storage::bits::set(&mut line, x, true);
                RowMut::packed(&mut expected, pixel).fill(x..x + 1, u32::from_le_bytes(number));
            }
        }
        assert_eq!(paint(&line, &numbers, RowMut::packed(&mut painted, pixel)), numbers.len());
        assert_eq!(painted, expected, "{width}");
    }
}
