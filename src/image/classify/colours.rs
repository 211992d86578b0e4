//! Rows by ranges of colour. A row is converted to a range's space, and then tested, a piece at a time.

use super::lanes::Lanes;
use super::{Classifier, Code, ColourRange, Memo, Rule, Space, greys};
use crate::image::kernel::each;
use crate::image::stages::{Memory, Step};
use crate::image::unpack::channels;
use crate::image::{Format, FrameRow};
use crate::storage::{Word, words_mut};
use crate::{Error, Result};

/// The pixels whose words and answers fit in the room of a memo.
const PIECE: usize = 192;

pub(super) const RANGE: &Code = &Code { check, scan: scan_one };
pub(super) const RANGES: &Code = &Code { check, scan };

fn ranges_of<'a>(classifier: &'a Classifier<'_>) -> &'a [ColourRange] {
    if let Rule::Ranges { list, count } = &classifier.rule { &list[..usize::from(*count)] } else { &[] }
}

fn check(classifier: &Classifier<'_>, format: Format) -> Result<()> {
    if ranges_of(classifier).iter().all(|range| range.suits(format)) {
        Ok(())
    } else {
        Err(Error::WrongFormat)
    }
}

fn scan_one(classifier: &Classifier<'_>, row: &FrameRow<'_>, _: Step, memory: &mut Memory<'_>) {
    let ranges = ranges_of(classifier);
    match Memo::open(memory.work, ranges, row.format) {
        Some(mut memo) => memo.write_mask(row.groups(), memory.line),
        None => write_mask(row, &ranges[0], Memo::lend(memory.work), memory.line),
    }
}

fn scan(classifier: &Classifier<'_>, row: &FrameRow<'_>, step: Step, memory: &mut Memory<'_>) {
    let ranges = ranges_of(classifier);
    let is_mask = classifier.only_class.is_some();
    if ranges.len() == 1 {
        return scan_one(classifier, row, step, memory);
    }
    match Memo::open(memory.work, ranges, row.format) {
        Some(mut memo) if is_mask => memo.write_mask(row.groups(), memory.line),
        Some(mut memo) => memo.write_classes(row.groups(), memory.classes),
        None => overlay(row, ranges, is_mask, memory),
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
        memory.classes[..row.width].fill(0)
    }
    row.in_pieces(PIECE, |piece, x| {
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
    let is_as_sent = range.space == Space::Yuv && row.format.is_yuv();
    if matches!(range.space, Space::Grey | Space::SignedGrey) {
        return greys::write_mask(row, range.band(), room, out);
    }
    if is_as_sent && row.skip == 0 {
        let ends = |end: usize| {
            let luma = range.first[end] as u8;
            u32::from_le_bytes([luma, range.second[end], luma, range.third[end]])
        };
        return write_pair_mask(row, Lanes { low: ends(0), high: ends(1) }, room, out);
    }
    let (answers, words) = room.split_at_mut(PIECE);
    row.in_pieces(PIECE, |piece, x| {
        let words =
            if is_as_sent { piece.yuv_words(words_mut(words)) } else { piece.rgb_words(words_mut(words)) };
        let out = &mut out[x / 8..];
        match range.space {
            #[cfg(arm_dsp)]
            Space::Hsv => super::hsv_dsp::test(words, answers, range),
            #[cfg(not(arm_dsp))]
            Space::Hsv => test(words, answers, *range, ColourRange::holds_in_hsv),
            Space::Yuv if !is_as_sent => test(words, answers, *range, ColourRange::holds_in_yuv),
            _ => return write_box_mask(words, range, answers, out),
        }
        Lanes::NONZERO.write_bits(&answers[..piece.width], out);
    });
}

/// Each loop stands apart, so that it has all the registers.
#[inline(never)]
fn test(
    words: &[Word],
    answers: &mut [u8],
    range: ColourRange,
    holds: impl Fn(&ColourRange, [u8; 3]) -> bool,
) {
    each(
        words,
        answers,
        #[inline(always)]
        move |word| holds(&range, channels(word)).into(),
    );
}

/// For words in the range's own space. Each channel gives a bit, and a pixel's four are halved twice.
fn write_box_mask(words: &[Word], range: &ColourRange, room: &mut [u8], out: &mut [u8]) {
    let ends = |end: usize, fourth: u8| {
        u32::from_le_bytes([range.first[end] as u8, range.second[end], range.third[end], fourth])
    };
    let (quarters, halves) = room.split_at_mut(PIECE / 2);
    Lanes { low: ends(0, 0), high: ends(1, 255) }.write_bits(words.as_flattened(), quarters);
    halve(quarters, halves);
    halve(&halves[..4 * words.len().div_ceil(16)], out);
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

/// For YUV that starts with a whole pair, which is tested as it lies. The lanes are in the order of YUYV.
fn write_pair_mask(row: &FrameRow<'_>, lanes: Lanes, room: &mut [u8], mut out: &mut [u8]) {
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
fn even_bits(word: u32) -> [u8; 2] {
    let word = (word | word >> 1) & 0x3333_3333;
    let word = (word | word >> 2) & 0x0f0f_0f0f;
    let word = (word | word >> 4) & 0x00ff_00ff;
    ((word | word >> 8) as u16).to_le_bytes()
}

/// Writes `class` for each bit that is set, and keeps the other bytes.
fn overlay_bits(bits: &[u8], class: u8, out: &mut [u8]) {
    for (&byte, group) in bits.iter().zip(out.chunks_mut(8)) {
        // Spare bits come from lent memory, and a branch on them would upset valgrind.
        let mut left = byte & u8::MAX >> (8 - group.len());
        while let Some(out) = group.get_mut(left.trailing_zeros() as usize) {
            *out = class;
            left &= left - 1;
        }
    }
}
