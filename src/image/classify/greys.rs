//! Masks of rows by their brightness.

use super::lanes::Lanes;
use super::range::Band;
use super::{Classifier, Memo, Rule};
use crate::image::kernel::each;
use crate::image::stages::Memory;
use crate::image::{Format, FrameRow, PixelType};

pub(super) fn by_threshold(classifier: &Classifier<'_>, row: &FrameRow<'_>, memory: &mut Memory<'_>) {
    let Rule::Threshold { level, dark } = classifier.rule else { return };
    let darkest = if row.format == Format::SignedGrey16 { i32::MIN as u32 } else { 0 };
    let brightest = darkest.wrapping_sub(1);
    if !dark && level == brightest {
        return memory.line.fill(0);
    }
    let band = if dark {
        Band { low: darkest, high: level }
    } else {
        Band { low: level.wrapping_add(1), high: brightest }
    };
    write_mask(row, band, Memo::lend(memory.work), memory.line);
}

/// Writes whether each pixel's brightness lies in a band. The bits after the last mean nothing.
pub(super) fn write_mask(row: &FrameRow<'_>, band: Band, room: &mut [u8], out: &mut [u8]) {
    if row.format.depth() != PixelType::U8 {
        return write_deep_mask(row, band, room, out);
    }
    if band.low > 255 {
        return out.fill(0);
    }
    let lanes = Lanes::all(band.low as u8, band.high.min(255) as u8);
    if let Some(greys) = row.grey_bytes() {
        lanes.write_bits(greys, out);
    } else if row.format.is_bits() {
        write_bit_mask(row, [band.holds(0), band.holds(1)], out);
    } else if row.format.is_yuv() && row.skip == 0 {
        const LUMAS: u32 = 0x00ff_00ff;
        write_pair_mask(row, Lanes { low: lanes.low & LUMAS, high: lanes.high | !LUMAS }, room, out);
    } else {
        row.in_pieces(room.len() & !7, &mut |piece, x| {
            piece.write_greys(room);
            lanes.write_bits(&room[..piece.width], &mut out[x / 8..]);
        });
    }
}

fn write_deep_mask(row: &FrameRow<'_>, band: Band, room: &mut [u8], out: &mut [u8]) {
    // Four bytes for each pixel's copy, and one for its answer.
    let size = (room.len() / 5) & !7;
    let (flags, copy) = room.split_at_mut(size);
    row.in_pieces(size, &mut |piece, x| {
        let pixels = piece.units.packed_in(&mut copy[..piece.width * piece.units.pixel.size()]);
        if piece.format == Format::Grey32 {
            each(
                pixels.as_chunks().0,
                flags,
                #[inline(always)]
                move |pixel| band.holds(u32::from_ne_bytes(pixel)).into(),
            );
        } else {
            let kept = if piece.format == Format::SignedGrey16 { u32::MAX } else { u16::MAX.into() };
            each(
                pixels.as_chunks().0,
                flags,
                #[inline(always)]
                move |pixel| band.holds(i16::from_ne_bytes(pixel) as u32 & kept).into(),
            );
        }
        Lanes::NONZERO.write_bits(&flags[..piece.width], &mut out[x / 8..]);
    });
}

/// For a format of bits, given whether 0 and 1 are in the mask.
pub(super) fn write_bit_mask(row: &FrameRow<'_>, chosen: [bool; 2], out: &mut [u8]) {
    let [zeros, ones] = [0xff * u8::from(chosen[0]), 0xff * u8::from(chosen[1])];
    let bytes = row.groups();
    for (at, out) in out[..row.width.div_ceil(8)].iter_mut().enumerate() {
        let two = [bytes[at], if at + 1 < bytes.len() { bytes[at + 1] } else { 0 }];
        let in_order = if row.format == Format::BitsMsb {
            u16::from_be_bytes(two).reverse_bits()
        } else {
            u16::from_le_bytes(two)
        };
        let pixels = (in_order >> row.skip) as u8;
        *out = pixels & ones | !pixels & zeros;
    }
}

/// For YUV that starts with a whole pair, which is tested as it lies. The lanes are in the order of YUYV.
pub(super) fn write_pair_mask(row: &FrameRow<'_>, lanes: Lanes, room: &mut [u8], mut out: &mut [u8]) {
    let luma = row.format.luma_shift() / 8;
    // Swapping the bytes of each half gives the order of UYVY.
    let arrange = |word: u32| if luma == 0 { word } else { word.swap_bytes().rotate_left(16) };
    let lanes = Lanes { low: arrange(lanes.low), high: arrange(lanes.high) };
    for bytes in row.groups().chunks(8 * (room.len() & !3)) {
        lanes.write_bits(bytes, room);
        let tests = &room.as_chunks().0[..bytes.len().div_ceil(32)];
        each(
            tests,
            out.as_chunks_mut().0,
            #[inline(always)]
            move |tests| {
                let tests = u32::from_le_bytes(tests);
                let chromas = tests >> (1 - luma);
                let both = chromas & chromas >> 2 & 0x1111_1111;
                even_bits(tests >> luma & (both | both << 2))
            },
        );
        out = &mut out[2 * tests.len()..];
    }
}

/// Packs the even bits of a word whose odd bits are 0.
#[inline(always)]
pub(super) fn even_bits(word: u32) -> [u8; 2] {
    let word = (word | word >> 1) & 0x3333_3333;
    let word = (word | word >> 2) & 0x0f0f_0f0f;
    let word = (word | word >> 4) & 0x00ff_00ff;
    ((word | word >> 8) as u16).to_le_bytes()
}
