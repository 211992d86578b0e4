//! Rows by a table, and rows that are their own labels.

use super::lanes::Lanes;
use super::{Classifier, Memo, Rule, greys};
use crate::image::colour::to_565;
use crate::image::kernel::each;
use crate::image::stages::Memory;
use crate::image::unpack::channels;
use crate::image::{Format, FrameRow, PixelType, compare};
use crate::storage::{bits, words_mut};

/// The pixels whose words, indices and answers fit in the room of a memo.
const PIECE: usize = 144;

pub(super) fn by_labels(_: &Classifier<'_>, row: &FrameRow<'_>, memory: &mut Memory<'_>) {
    if row.format.is_bits() {
        row.write_greys(memory.classes);
        memory.mark_runs(row.width);
    } else if !memory.line.is_empty() {
        compare::run_starts(row.units, row.width, memory.line);
    }
}

pub(super) fn by_table(classifier: &Classifier<'_>, row: &FrameRow<'_>, memory: &mut Memory<'_>) {
    let Rule::Table(table) = classifier.rule else { return };
    let room = Memo::lend(memory.work);
    row.in_pieces(PIECE, &mut |piece, x| {
        look_up::<{ 1 << 16 }>(
            piece,
            table,
            room,
            &mut memory.classes[x..],
            #[inline(always)]
            |table, index| table[index],
        );
    });
    memory.mark_runs(row.width);
}

pub(super) fn by_bit_table(classifier: &Classifier<'_>, row: &FrameRow<'_>, memory: &mut Memory<'_>) {
    let Rule::BitTable(table) = classifier.rule else { return };
    if row.format.is_bits() {
        return greys::write_bit_mask(row, [bits::get(table, 0), bits::get(table, 1)], memory.line);
    }
    let (answers, room) = Memo::lend(memory.work).split_at_mut(PIECE);
    row.in_pieces(PIECE, &mut |piece, x| {
        look_up::<{ 1 << 13 }>(
            piece,
            table,
            room,
            answers,
            #[inline(always)]
            |table, index| table[index / 8] >> (index % 8) & 1,
        );
        Lanes::NONZERO.write_bits(&answers[..piece.width], &mut memory.line[x / 8..]);
    });
}

/// Writes each pixel's `entry`. A table for indices of 16 bits has `SIZE` bytes.
#[inline(always)]
fn look_up<const SIZE: usize>(
    piece: &FrameRow<'_>,
    table: &[u8],
    room: &mut [u8],
    out: &mut [u8],
    entry: impl Fn(&[u8], usize) -> u8,
) {
    if !piece.format.has_colour() && piece.format.depth() == PixelType::U8 {
        piece.write_greys(room);
        return each(
            &room[..piece.width],
            out,
            #[inline(always)]
            |grey| entry(table, grey.into()),
        );
    }
    let table = &table[..SIZE];
    match piece.format {
        Format::Rgb565Be => each(
            piece.groups().as_chunks().0,
            out,
            #[inline(always)]
            |index| entry(table, u16::from_be_bytes(index).into()),
        ),
        _ => each(
            indices(piece, room),
            out,
            #[inline(always)]
            |index| entry(table, u16::from_le_bytes(index).into()),
        ),
    }
}

/// Each pixel's index, with the low byte first.
fn indices<'r>(piece: &FrameRow<'r>, room: &'r mut [u8]) -> &'r [[u8; 2]] {
    if piece.format == Format::Rgb565Le {
        return piece.groups().as_chunks().0;
    }
    let (indices, room) = room.split_at_mut(2 * piece.width);
    let indices = indices.as_chunks_mut().0;
    if piece.format.has_colour() {
        each(
            piece.rgb_words(words_mut(room)),
            indices,
            #[inline(always)]
            |word| to_565(channels(word)).to_le_bytes(),
        );
    } else {
        let greys = piece.units.packed_in(&mut room[..2 * piece.width]);
        each(
            greys.as_chunks().0,
            indices,
            #[inline(always)]
            |grey| u16::from_ne_bytes(grey).to_le_bytes(),
        );
    }
    indices
}
