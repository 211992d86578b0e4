//! Classifies rows of RGB565 through a memo of recent colours. Without vector code, working a class out
//! takes several times as long as finding it here.

#[cfg(arm_dsp)]
mod thumb;

#[cfg(arm_dsp)]
use thumb::word;

use super::{ColourRange, Space};
use crate::image::Format;
use crate::image::colour::{grey_of, rgb_of_565};
use crate::image::kernel::HAS_VECTORS;
use crate::image::unpack::{channels, packed, turned};
use crate::storage::Word;

const ENTRIES: usize = 1024;

/// The low bits of a pixel tell it from the others that share its entry, so the entry holds those.
pub(crate) struct Memo<'a> {
    entries: &'a mut [u8; ENTRIES],
    ranges: &'a [ColourRange],
    /// The bits by which a pixel turns into its colour: 8 if the high byte comes first.
    turn: u32,
}

/// Of 600 odd factors, this one had the fewest misses on photographs and noisy frames.
const FACTOR: u32 = 0xcff5 << 16;

/// The highest `bits` of a hash. With the pixel's other 16 − `bits`, the low ones, they give the pixel.
#[inline(always)]
fn place(pixel: u32, bits: u32) -> usize {
    (pixel.wrapping_mul(FACTOR) >> (32 - bits)) as usize
}

/// No pixel matches these entries. One whose six low bits are 0 has a seventh that is 1 just at odd places.
const EMPTY: [u8; 2] = [0xc0, 0];

impl<'a> Memo<'a> {
    /// The first byte says what the entries are of.
    pub const SIZE: usize = 4 + ENTRIES;

    /// Makes the start of `bytes` an empty memo. It then serves one classifier, and one of the two ways to write.
    #[inline(always)]
    pub fn clear(bytes: &mut [u8]) {
        bytes[0] = u8::MAX;
    }

    /// Empties the memo in `bytes`, and lends its room for other work.
    #[inline(always)]
    pub(super) fn lend(bytes: &mut [u8]) -> &mut [u8] {
        Self::clear(bytes);
        &mut bytes[Self::SIZE - ENTRIES..]
    }

    /// The memo in `bytes`, if the format is one that it serves.
    pub(super) fn open(bytes: &'a mut [u8], ranges: &'a [ColourRange], format: Format) -> Option<Self> {
        let turn = match format {
            _ if HAS_VECTORS => return None,
            Format::Rgb565Le => 0,
            Format::Rgb565Be => 8,
            _ => return None,
        };
        let ([last_turn, ..], entries) = bytes[..Self::SIZE].split_last_chunk_mut()? else { return None };
        if core::mem::replace(last_turn, turn) != turn {
            entries.as_chunks_mut().0.fill(EMPTY);
        }
        Some(Self { entries, ranges, turn: turn.into() })
    }

    /// Writes a byte for each pixel. An entry is two bytes: seven bits of the pixel, and its class.
    pub(super) fn write_classes(&mut self, row: &[u8], out: &mut [u8]) {
        for (&pixel, out) in row.as_chunks().0.iter().zip(out) {
            let pixel = u32::from(u16::from_le_bytes(pixel));
            let (at, low) = (2 * place(pixel, 9), pixel as u8 & 0x7f);
            if self.entries[at] != low {
                self.entries[at] = low;
                self.entries[at + 1] =
                    class_of_any(self.ranges, packed(rgb_of_565(turned(pixel, self.turn))));
            }
            *out = self.entries[at + 1];
        }
    }

    /// Writes a bit for each pixel, for a classifier of one class. An entry is the pixel's low byte, with the
    /// highest bit flipped if it has the class.
    #[inline(never)]
    pub(super) fn write_mask(&mut self, row: &[u8], out: &mut [u8]) {
        let Self { ranges, turn, .. } = *self;
        let learn = |entries: &mut [u8; ENTRIES], pixel: u32| {
            let bit = u32::from(has_class(ranges, pixel, turn));
            entries[place(pixel, 10)] = (pixel ^ bit << 7) as u8;
            bit
        };
        // From the right, where the one short group lies.
        let (mut pixels, mut out) = (row.as_chunks().0, &mut out.as_chunks_mut().0[..row.len().div_ceil(64)]);
        while let [before @ .., last] = out {
            let (rest, group) = pixels.split_at(32 * before.len());
            *last = word(self.entries, group, learn).to_le_bytes();
            (pixels, out) = (rest, before);
        }
    }
}

#[inline(always)]
fn has_class(ranges: &[ColourRange], pixel: u32, turn: u32) -> bool {
    let rgb = rgb_of_565(turned(pixel, turn));
    match ranges {
        [range] if range.space == Space::Hsv => range.holds_in_hsv(rgb),
        _ => class_of_any(ranges, packed(rgb)) != 0,
    }
}

#[inline(never)]
fn class_of_any(ranges: &[ColourRange], rgb: Word) -> u8 {
    ranges.iter().find(|range| holds(range, rgb)).map_or(0, |range| range.class)
}

/// If this is inlined in the loop over ranges, every space is worked out beforehand.
#[inline(never)]
fn holds(range: &ColourRange, rgb: Word) -> bool {
    match range.space {
        Space::Rgb => range.holds_channels(channels(rgb)),
        Space::Yuv => range.holds_in_yuv(channels(rgb)),
        Space::Hsv => range.holds_in_hsv(channels(rgb)),
        _ => range.band().holds(grey_of(channels(rgb)).into()),
    }
}

/// Gives a bit for each of up to 32 pixels. `learn` fills in the entry of a pixel that has none.
#[cfg(not(arm_dsp))]
fn word(
    entries: &mut [u8; ENTRIES],
    pixels: &[[u8; 2]],
    learn: impl Fn(&mut [u8; ENTRIES], u32) -> u32,
) -> u32 {
    pixels.iter().rfold(0, |bits, &pixel| {
        let pixel = u32::from(u16::from_le_bytes(pixel));
        let difference = entries[place(pixel, 10)] ^ pixel as u8;
        bits << 1 | if difference << 1 == 0 { (difference >> 7).into() } else { learn(entries, pixel) }
    })
}
