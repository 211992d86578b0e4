//! One row of a frame, and its pixels converted: to a byte of brightness, or to a word of colour.

use super::colour::{self, Colour, YuvScale};
use super::kernel::{HAS_VECTORS, each};
use super::{Format, Row};
use crate::storage::Word;
use crate::tuning::SMALL_CODE;

/// One row of a frame.
#[derive(Clone, Copy)]
pub(crate) struct FrameRow<'a> {
    /// The pixels of a plain format, or else the groups.
    pub units: Row<'a>,
    pub format: Format,
    /// The pixels of the first group that lie left of the row.
    pub(super) skip: usize,
    pub width: usize,
}

/// Three channels in a word, the first in its low byte. Vector code has no lanes of three bytes.
#[inline(always)]
pub(super) fn packed([a, b, c]: [u8; 3]) -> Word {
    (u32::from(a) | u32::from(b) << 8 | u32::from(c) << 16).to_le_bytes()
}

#[inline(always)]
pub(super) fn channels(word: Word) -> [u8; 3] {
    let word = u32::from_le_bytes(word);
    [word as u8, (word >> 8) as u8, (word >> 16) as u8]
}

/// A pixel of 16 bits, with its bytes swapped if `turn` is 8.
#[inline(always)]
pub(super) fn turned(pixel: u32, turn: u32) -> u16 {
    ((pixel * 0x1_0001) >> turn) as u16
}

#[inline(always)]
fn reversed(bgr: Word) -> Word {
    (u32::from_be_bytes(bgr) >> 8).to_le_bytes()
}

/// The two pixels in a group of YUYV, or with a `luma_shift` of 8 of UYVY.
#[inline(always)]
fn pair(group: Word, luma_shift: u32) -> [[u8; 3]; 2] {
    let lumas = u32::from_le_bytes(group) >> luma_shift;
    let chromas = u32::from_le_bytes(group) >> (8 - luma_shift);
    let [u, v] = [chromas as u8, (chromas >> 16) as u8];
    [[lumas as u8, u, v], [(lumas >> 16) as u8, u, v]]
}

/// Fills `out`, four bytes at a time while there are eight to read.
#[inline(always)]
fn write_even_bytes(bytes: &[u8], out: &mut [u8]) {
    let eights = bytes.as_chunks().0;
    let eights = eights.split_at(eights.len().min(out.len() / 4)).0;
    each(
        eights,
        out.as_chunks_mut().0,
        #[inline(always)]
        |eight| {
            let eight = u64::from_le_bytes(eight);
            let [left, right] = [eight as u32 & 0x00ff_00ff, (eight >> 32) as u32 & 0x00ff_00ff];
            ((left | left >> 8) & 0xffff | (right | right >> 8) << 16).to_le_bytes()
        },
    );
    let mut x = 4 * eights.len();
    while x < out.len() {
        out[x] = bytes[2 * x];
        x += 1;
    }
}

impl<'a> FrameRow<'a> {
    /// The pixels, if they are bytes of grey with no gaps.
    #[inline(always)]
    pub(super) fn grey_bytes(&self) -> Option<&'a [u8]> {
        if matches!(self.format, Format::Grey8) && self.units.step == 1 {
            Some(self.units.as_slice())
        } else {
            None
        }
    }

    /// At most `size` pixels from `x`, which is a multiple of 8.
    pub(super) fn piece(&self, x: usize, size: usize) -> Self {
        let (shift, group_size) = self.format.group();
        let width = size.min(self.width - x);
        let last = (self.skip + x + width - 1) >> shift;
        let bytes =
            self.units.bytes.part((x >> shift) * self.units.step..last * self.units.step + group_size);
        Self { units: Row { bytes, ..self.units }, width, ..*self }
    }

    /// Calls `visit` with each piece of at most `size` pixels, a multiple of 8, and with its first x.
    #[inline(always)]
    pub(super) fn in_pieces(&self, size: usize, mut visit: impl FnMut(&Self, usize)) {
        let mut x = 0;
        while x < self.width {
            visit(&self.piece(x, size), x);
            x += size;
        }
    }

    /// Writes the brightness of each pixel, for a format that has at most 8 bits of it.
    pub(super) fn write_greys(&self, out: &mut [u8]) {
        let out = &mut out[..self.width];
        if self.format == Format::Grey8 {
            return out.iter_mut().enumerate().for_each(|(x, out)| *out = self.units.get(x) as u8);
        }
        let bytes = self.groups();
        let [red, green, blue] = colour::GREY_WEIGHTS;
        let weights = if matches!(self.format, Format::Bgr | Format::Bgrx) {
            [blue, green, red]
        } else {
            [red, green, blue]
        };
        match self.units.step {
            1 => {
                let order = if self.format == Format::BitsMsb { 7 } else { 0 };
                let mut x = 0;
                while x < out.len() {
                    out[x] = bytes[(self.skip + x) / 8] >> (((self.skip + x) % 8) ^ order) & 1;
                    x += 1;
                }
            }
            2 => {
                let turn = if self.format == Format::Rgb565Be { 8 } else { 0 };
                each(
                    bytes.as_chunks().0,
                    out,
                    #[inline(always)]
                    move |pixel| {
                        colour::grey_of(colour::rgb_of_565(turned(u16::from_le_bytes(pixel).into(), turn)))
                    },
                );
            }
            _ if self.format.is_yuv() => {
                write_even_bytes(&bytes[2 * self.skip + self.format.luma_shift() as usize / 8..], out)
            }
            size if SMALL_CODE => {
                let mut pixels = bytes;
                for out in out {
                    let [a, b, c, ..] = *pixels else { return };
                    *out = colour::weighted([a, b, c], weights);
                    pixels = pixels.split_at(size).1;
                }
            }
            3 => each(
                bytes.as_chunks().0,
                out,
                #[inline(always)]
                move |pixel| colour::weighted(pixel, weights),
            ),
            _ => each(
                bytes.as_chunks().0,
                out,
                #[inline(always)]
                move |word| colour::weighted(channels(word), weights),
            ),
        }
    }

    /// The red, green and blue of each pixel, in `room` for two more than there are. It takes 8-bit grey,
    /// and any colour; but RGB565 only where no memo serves that.
    pub(super) fn rgb_words<'r>(&self, room: &'r mut [Word]) -> &'r mut [Word] {
        match self.format {
            Format::Grey8 => {
                for (x, word) in room[..self.width].iter_mut().enumerate() {
                    *word = [self.units.get(x) as u8; 4];
                }
            }
            Format::Rgb => each(self.groups().as_chunks().0, room, packed),
            Format::Bgr => each(
                self.groups().as_chunks().0,
                room,
                #[inline(always)]
                |bgr| reversed(packed(bgr)),
            ),
            Format::Rgb565Le | Format::Rgb565Be if HAS_VECTORS => {
                let turn = if self.format == Format::Rgb565Be { 8 } else { 0 };
                each(self.groups().as_chunks().0, room, move |pixel| {
                    packed(colour::rgb_of_565(turned(u16::from_le_bytes(pixel).into(), turn)))
                });
            }
            Format::Rgbx => room[..self.width].as_flattened_mut().copy_from_slice(self.groups()),
            Format::Bgrx => each(self.groups().as_chunks().0, room, reversed),
            _ => {
                let (scale, luma_shift) =
                    (*self.format.yuv_scale().unwrap_or(YuvScale::FULL), self.format.luma_shift());
                each(
                    self.groups().as_chunks().0,
                    room.as_chunks_mut().0,
                    #[inline(always)]
                    move |group| {
                        let [left, right] = pair(group, luma_shift);
                        let tints = scale.tints(left[1], left[2]);
                        [packed(scale.lit(left[0], tints)), packed(scale.lit(right[0], tints))]
                    },
                );
            }
        }
        &mut room[self.skip..][..self.width]
    }

    /// The Y, U and V of each pixel of a YUV format, as `rgb_words`.
    pub(super) fn yuv_words<'r>(&self, room: &'r mut [Word]) -> &'r mut [Word] {
        let luma_shift = self.format.luma_shift();
        each(
            self.groups().as_chunks().0,
            room.as_chunks_mut().0,
            #[inline(always)]
            move |group| {
                let [left, right] = pair(group, luma_shift);
                [packed(left), packed(right)]
            },
        );
        &mut room[self.skip..][..self.width]
    }

    /// The brightness of a pixel of a plain format.
    #[inline(always)]
    pub(super) fn grey(&self, x: usize) -> u32 {
        match *self.units.bytes_of(x) {
            [a, b, c, d, ..] => u32::from_ne_bytes([a, b, c, d]),
            [a, b, ..] if self.format == Format::SignedGrey16 => i16::from_ne_bytes([a, b]) as u32,
            [a, b, ..] => u16::from_ne_bytes([a, b]).into(),
            [grey] => grey.into(),
            [] => 0,
        }
    }

    /// The plain form, one pixel at a time.
    #[inline]
    pub(super) fn colour(&self, x: usize) -> Colour {
        if self.format.plain().is_some() {
            return Colour::Grey(self.grey(x));
        }
        let at = self.skip + x;
        if self.format.is_bits() {
            let place = if self.format == Format::BitsMsb { 7 - at % 8 } else { at % 8 };
            return Colour::Grey((self.groups()[at / 8] >> place & 1).into());
        }
        if let Some(scale) = self.format.yuv_scale() {
            return Colour::Yuv(
                pair(self.groups().as_chunks().0[at / 2], self.format.luma_shift())[at % 2],
                scale,
            );
        }
        let pixel = &self.groups()[at * self.units.step..];
        Colour::Rgb(match self.format {
            Format::Rgb565Le => colour::rgb_of_565(u16::from_le_bytes([pixel[0], pixel[1]])),
            Format::Rgb565Be => colour::rgb_of_565(u16::from_be_bytes([pixel[0], pixel[1]])),
            Format::Bgr | Format::Bgrx => [pixel[2], pixel[1], pixel[0]],
            _ => [pixel[0], pixel[1], pixel[2]],
        })
    }
}
