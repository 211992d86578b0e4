//! The loops for 8-bit brightness.

#[cfg(arm_dsp)]
use super::dsp::{compare, slide};
use super::{Depth, Local};
use crate::image::FrameRow;

pub(super) struct Bytes;

/// The sums of eight columns.
pub(super) type Sums = [[u8; 2]; 8];

fn in_eights(sums: &[u8]) -> &[Sums] {
    sums.as_chunks().0.as_chunks().0
}

impl Depth for Bytes {
    const PIXEL: usize = 1;
    const SUM: usize = 2;

    fn write(row: &FrameRow<'_>, out: &mut [u8]) {
        match row.grey_bytes() {
            Some(greys) => out[..greys.len()].copy_from_slice(greys),
            None => row.write_greys(out),
        }
    }

    fn repeat_edges(sums: &mut [u8], reach: usize, width: usize) {
        super::repeat_edges::<2>(sums, reach, width);
    }

    fn slide(sums: &mut [u8], entering: &[u8], leaving: &[u8]) {
        slide(sums.as_chunks_mut().0, entering, leaving);
    }

    fn compare(local: &Local, sums: &[u8], pixels: &[u8], line: &mut [u8]) {
        let (first_window, entering) = sums.split_at(2 * usize::from(local.window));
        let area = local.area();
        // A greater offset changes no answer.
        let mut level = area / 2 - local.offset.clamp(-256, 256) * area;
        for &sum in first_window.as_chunks().0 {
            level += i32::from(u16::from_le_bytes(sum));
        }
        let invert = if local.dark { u8::MAX } else { 0 };
        compare([level, area], invert, [in_eights(entering), in_eights(sums)], pixels.as_chunks().0, line);
    }
}

/// The margin's sums mean nothing, and may wrap around.
#[cfg(not(arm_dsp))]
fn slide(sums: &mut [[u8; 2]], entering: &[u8], leaving: &[u8]) {
    for (sum, (&entering, &leaving)) in sums.iter_mut().zip(entering.iter().zip(leaving)) {
        *sum =
            u16::from_le_bytes(*sum).wrapping_add(entering.into()).wrapping_sub(leaving.into()).to_le_bytes();
    }
}

/// Writes whether each pixel times the `area` is above the `level`, which then moves on by a sum that enters
/// and one that leaves.
#[cfg(not(arm_dsp))]
fn compare(
    [mut level, area]: [i32; 2],
    invert: u8,
    [entering, leaving]: [&[Sums]; 2],
    pixels: &[[u8; 8]],
    line: &mut [u8],
) {
    for ((pixels, out), (entering, leaving)) in pixels.iter().zip(line).zip(entering.iter().zip(leaving)) {
        let mut above = 0;
        for x in 0..8 {
            above |= u8::from(level < i32::from(pixels[x]) * area) << x;
            level += i32::from(u16::from_le_bytes(entering[x])) - i32::from(u16::from_le_bytes(leaving[x]));
        }
        *out = above ^ invert;
    }
}
