//! One row of a frame, and its pixels converted: to a byte of brightness, or to a word of colour.

use super::colour::{self, Colour, YuvScale};
use super::kernel::each;
use super::{Format, Row};
use crate::storage::Word;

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

#[inline(always)]
fn reversed([b, g, r]: [u8; 3]) -> [u8; 3] {
    [r, g, b]
}

/// The two pixels in a group of YUYV, or with a `luma_shift` of 8 of UYVY.
#[inline(always)]
fn pair(group: Word, luma_shift: u32) -> [[u8; 3]; 2] {
    let lumas = u32::from_le_bytes(group) >> luma_shift;
    let chromas = u32::from_le_bytes(group) >> (8 - luma_shift);
    let [u, v] = [chromas as u8, (chromas >> 16) as u8];
    [[lumas as u8, u, v], [(lumas >> 16) as u8, u, v]]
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

    /// Calls `visit` with each piece of at most `size` pixels, a multiple of 8, and with its first x.
    pub(super) fn in_pieces(&self, size: usize, visit: &mut dyn FnMut(&Self, usize)) {
        let (shift, group_size) = self.format.group();
        let mut x = 0;
        while x < self.width {
            let width = size.min(self.width - x);
            let last = (self.skip + x + width - 1) >> shift;
            let bytes =
                self.units.bytes.part((x >> shift) * self.units.step..last * self.units.step + group_size);
            visit(&Self { units: Row { bytes, ..self.units }, width, ..*self }, x);
            x += size;
        }
    }

    /// Writes the brightness of each pixel, for a format that has at most 8 bits of it.
    pub(super) fn write_greys(&self, out: &mut [u8]) {
        let out = &mut out[..self.width];
        if self.format.plain().is_some() {
            return self.units.copy_to(out);
        }
        let bytes = self.groups();
        match self.format {
            Format::Rgb565Le | Format::Rgb565Be => {
                let turn = if self.format == Format::Rgb565Be { 8 } else { 0 };
                each(
                    bytes.as_chunks().0,
                    out,
                    #[inline(always)]
                    move |pixel| {
                        colour::grey_of(colour::rgb_of_565(u16::from_le_bytes(pixel).rotate_left(turn)))
                    },
                );
            }
            Format::Rgb => each(bytes.as_chunks().0, out, colour::grey_of),
            Format::Bgr => each(
                bytes.as_chunks().0,
                out,
                #[inline(always)]
                |bgr| colour::grey_of(reversed(bgr)),
            ),
            Format::Rgbx => each(
                bytes.as_chunks().0,
                out,
                #[inline(always)]
                |word| colour::grey_of(channels(word)),
            ),
            Format::Bgrx => each(
                bytes.as_chunks().0,
                out,
                #[inline(always)]
                |word| colour::grey_of(reversed(channels(word))),
            ),
            Format::BitsMsb | Format::BitsLsb => {
                for (x, out) in out.iter_mut().enumerate() {
                    *out = self.bit(bytes, x);
                }
            }
            _ => {
                let luma_shift = self.format.luma_shift();
                let pixels = &bytes.as_chunks().0[self.skip..][..self.width];
                each(
                    pixels,
                    out,
                    #[inline(always)]
                    move |pixel| (u16::from_le_bytes(pixel) >> luma_shift) as u8,
                );
            }
        }
    }

    /// The red, green and blue of each pixel, in `room` for two more than there are. It takes 8-bit grey,
    /// and any colour but RGB565.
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
                |bgr| packed(reversed(bgr)),
            ),
            Format::Rgbx => room[..self.width].as_flattened_mut().copy_from_slice(self.groups()),
            Format::Bgrx => each(
                self.groups().as_chunks().0,
                room,
                #[inline(always)]
                |word| (u32::from_be_bytes(word) >> 8).to_le_bytes(),
            ),
            _ => {
                let (scale, luma_shift) =
                    (*self.format.yuv_scale().unwrap_or(YuvScale::FULL), self.format.luma_shift());
                each(
                    self.groups().as_chunks().0,
                    room.as_chunks_mut().0,
                    #[inline(always)]
                    move |group| {
                        let [left, right] = pair(group, luma_shift);
                        [packed(scale.rgb(left)), packed(scale.rgb(right))]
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

    #[inline(always)]
    fn bit(&self, groups: &[u8], x: usize) -> u8 {
        let at = self.skip + x;
        groups[at / 8] >> (if self.format == Format::BitsMsb { 7 - at % 8 } else { at % 8 }) & 1
    }

    /// The brightness of a pixel of a plain format.
    #[inline]
    pub(super) fn grey(&self, x: usize) -> u32 {
        let bits = self.units.get(x);
        if self.format == Format::SignedGrey16 { bits as i16 as u32 } else { bits }
    }

    /// The plain form, one pixel at a time.
    #[inline]
    pub(super) fn colour(&self, x: usize) -> Colour {
        if self.format.plain().is_some() {
            return Colour::Grey(self.grey(x));
        }
        if self.format.is_bits() {
            return Colour::Grey(self.bit(self.groups(), x).into());
        }
        let at = self.skip + x;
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
