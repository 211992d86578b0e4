//! Masks of rows by their brightness.

use super::lanes::Lanes;
use super::range::Band;
use super::{Classifier, Code, Memo, Rule};
use crate::image::kernel::each;
use crate::image::stages::{Memory, Step};
use crate::image::{Format, FrameRow};
use crate::tuning::SMALL_CODE;

pub(super) const THRESHOLD: &Code = &Code { check: |_, _| Ok(()), scan: by_threshold };

fn by_threshold(classifier: &Classifier<'_>, row: &FrameRow<'_>, _: Step, memory: &mut Memory<'_>) {
    let Rule::Threshold { level, dark } = classifier.rule else { return };
    // The usual case, in fewer steps.
    if let (Some(greys), ..255) = (row.grey_bytes(), level) {
        let lanes = if dark { Lanes::all(0, level as u8) } else { Lanes::all(level as u8 + 1, 255) };
        return lanes.write_bits(greys, memory.line);
    }
    let darkest = if row.format == Format::SignedGrey16 { i32::MIN as u32 } else { 0 };
    let brightest = darkest.wrapping_sub(1);
    let band = match dark {
        true => Band { low: darkest, high: level },
        false if level == brightest => return memory.line.fill(0),
        false => Band { low: level.wrapping_add(1), high: brightest },
    };
    write_mask(row, band, Memo::lend(memory.work), memory.line);
}

/// Writes whether each pixel's brightness lies in a band. The bits after the last mean nothing.
pub(super) fn write_mask(row: &FrameRow<'_>, band: Band, room: &mut [u8], out: &mut [u8]) {
    let lanes = match band.low {
        _ if row.format.is_deep() => Lanes::NONZERO,
        low @ ..256 => Lanes::all(low as u8, band.high.min(255) as u8),
        _ => return out.fill(0),
    };
    if let Some(greys) = row.grey_bytes() {
        return lanes.write_bits(greys, out);
    }
    if !SMALL_CODE && row.format.is_bits() {
        return write_bit_mask(row, [band.holds(0), band.holds(1)], out);
    }
    row.in_pieces(
        room.len() & !7,
        #[inline(always)]
        |piece, x| {
            let bytes = &mut room[..piece.width];
            if row.format.is_deep() {
                write_answers(piece, band, bytes)
            } else {
                piece.write_greys(bytes)
            }
            lanes.write_bits(bytes, &mut out[x / 8..]);
        },
    );
}

/// Writes 1 for each deep grey that lies in a band, and else 0.
#[inline(always)]
fn write_answers(piece: &FrameRow<'_>, band: Band, out: &mut [u8]) {
    let holds = move |grey: u32| u8::from(band.holds(grey));
    match piece.format {
        Format::Grey32 if !SMALL_CODE && piece.units.is_packed() => {
            each(piece.units.as_slice().as_chunks().0, out, move |grey| holds(u32::from_ne_bytes(grey)));
        }
        Format::Grey16 | Format::SignedGrey16 if !SMALL_CODE && piece.units.is_packed() => {
            let kept = if piece.format == Format::SignedGrey16 { u32::MAX } else { u16::MAX.into() };
            each(
                piece.units.as_slice().as_chunks().0,
                out,
                #[inline(always)]
                move |grey| holds(i16::from_ne_bytes(grey) as u32 & kept),
            );
        }
        _ => {
            for (x, out) in out.iter_mut().enumerate() {
                *out = holds(piece.grey(x));
            }
        }
    }
}

/// For a format of bits, given whether 0 and 1 are in the mask.
fn write_bit_mask(row: &FrameRow<'_>, chosen: [bool; 2], out: &mut [u8]) {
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
