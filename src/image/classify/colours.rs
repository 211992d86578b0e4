//! Rows by ranges of colour. A row is converted to a range's space, and then tested, a piece at a time.

use super::greys::{self, even_bits};
use super::lanes::Lanes;
use super::{Classifier, ColourRange, Memo, Rule, Space};
use crate::image::FrameRow;
use crate::image::colour::yuv_of;
use crate::image::kernel::{each, with_vectors};
use crate::image::stages::Memory;
use crate::image::unpack::{channels, packed};
use crate::storage::words_mut;

/// The pixels whose words and answers fit in the room of a memo.
const PIECE: usize = 192;

pub(super) fn by_ranges(classifier: &Classifier<'_>, row: &FrameRow<'_>, memory: &mut Memory<'_>) {
    let Rule::Ranges { list, count } = &classifier.rule else { return };
    let ranges = &list[..usize::from(*count)];
    let is_mask = classifier.only_class.is_some();
    match (Memo::open(memory.work, ranges, row.format), ranges) {
        (Some(mut memo), _) if is_mask => memo.write_mask(row.groups(), memory.line),
        (Some(mut memo), _) => memo.write_classes(row.groups(), memory.classes),
        (None, [range]) => write_mask(row, range, Memo::lend(memory.work), memory.line),
        (None, _) => overlay(row, ranges, is_mask, memory),
    }
    if !is_mask {
        memory.mark_runs(row.width);
    }
}

/// Lays each range's mask over those of the ranges after it.
fn overlay(row: &FrameRow<'_>, ranges: &[ColourRange], is_mask: bool, memory: &mut Memory<'_>) {
    let room = Memo::lend(memory.work);
    if is_mask {
        memory.line.fill(0)
    } else {
        memory.classes.fill(0)
    }
    row.in_pieces(PIECE, &mut |piece, x| {
        for range in ranges.iter().rev() {
            let mut mask = [0; PIECE / 8];
            write_mask(piece, range, room, &mut mask);
            if is_mask {
                memory.line[x / 8..].iter_mut().zip(mask).for_each(|(all, own)| *all |= own);
            } else {
                overlay_bits(&mask, range.class, &mut memory.classes[x..x + piece.width]);
            }
        }
    });
}

/// Writes whether each pixel lies in a range. The bits after the last mean nothing.
fn write_mask(row: &FrameRow<'_>, range: &ColourRange, room: &mut [u8], out: &mut [u8]) {
    let ends = |end: usize, fourth: u8| {
        u32::from_le_bytes([range.first[end] as u8, range.second[end], range.third[end], fourth])
    };
    match range.space {
        Space::Grey | Space::SignedGrey => greys::write_mask(row, range.band(), room, out),
        Space::Yuv if row.format.is_yuv() && row.skip == 0 => {
            let ends = |end: usize| {
                let luma = range.first[end] as u8;
                u32::from_le_bytes([luma, range.second[end], luma, range.third[end]])
            };
            greys::write_pair_mask(row, Lanes { low: ends(0), high: ends(1) }, room, out);
        }
        _ => {
            let lanes = Lanes { low: ends(0, 0), high: ends(1, 255) };
            row.in_pieces(PIECE, &mut |piece, x| write_piece(piece, *range, lanes, room, &mut out[x / 8..]));
        }
    }
}

fn write_piece(piece: &FrameRow<'_>, range: ColourRange, lanes: Lanes, room: &mut [u8], out: &mut [u8]) {
    let (answers, words) = room.split_at_mut(PIECE);
    let is_as_sent = range.space == Space::Yuv && piece.format.is_yuv();
    let words =
        if is_as_sent { piece.yuv_words(words_mut(words)) } else { piece.rgb_words(words_mut(words)) };
    if range.space == Space::Hsv {
        each(
            words,
            answers,
            #[inline(always)]
            move |word| range.holds_in_hsv(channels(word)).into(),
        );
        return Lanes::NONZERO.write_bits(&answers[..piece.width], out);
    }
    if range.space == Space::Yuv && !is_as_sent {
        with_vectors(
            #[inline(always)]
            || {
                for word in &mut *words {
                    *word = packed(yuv_of(channels(*word)));
                }
            },
        );
    }
    // A pixel has four bits, which are halved twice.
    let (quarters, halves) = answers.split_at_mut(PIECE / 2);
    lanes.write_bits(words.as_flattened(), quarters);
    halve(quarters, halves);
    halve(&halves[..4 * piece.width.div_ceil(16)], out);
}

/// Writes a bit for each two: whether both are set.
fn halve(bits: &[u8], out: &mut [u8]) {
    each(
        bits.as_chunks().0,
        out.as_chunks_mut().0,
        #[inline(always)]
        |word| {
            let word = u32::from_le_bytes(word);
            even_bits(word & word >> 1 & 0x5555_5555)
        },
    );
}

/// Writes `class` for each bit that is set, and keeps the other bytes.
fn overlay_bits(bits: &[u8], class: u8, out: &mut [u8]) {
    for (&byte, group) in bits.iter().zip(out.chunks_mut(8)) {
        let mut left = byte;
        while let Some(out) = group.get_mut(left.trailing_zeros() as usize) {
            *out = class;
            left &= left - 1;
        }
    }
}
