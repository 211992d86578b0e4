//! Rows by a table, and rows that are their own labels.

use super::lanes::Lanes;
use super::{Classifier, Code, Memo, Rule};
use crate::image::colour::to_565;
use crate::image::kernel::each;
use crate::image::stages::{Memory, Step};
use crate::image::unpack::channels;
use crate::image::{Format, FrameRow};
use crate::storage::words_mut;
use crate::{Error, Result};

/// The pixels whose words, indices and answers fit in the room of a memo.
const PIECE: usize = 144;

pub(super) const LABELS: &Code = &Code { check: check_labels, scan: by_labels };
pub(super) const TABLE: &Code = &Code { check: check_table, scan: by_table };

fn check_labels(_: &Classifier<'_>, format: Format) -> Result<()> {
    if format.has_colour() || format == Format::SignedGrey16 { Err(Error::WrongFormat) } else { Ok(()) }
}

fn by_labels<'a>(_: &Classifier<'_>, row: &FrameRow<'a>, _: Step, memory: &mut Memory<'a>) {
    if row.format.is_bits() {
        row.write_greys(memory.classes);
        memory.mark_runs(row.width);
    } else {
        memory.mark_runs_of(row.units, row.width);
    }
}

fn check_table(classifier: &Classifier<'_>, format: Format) -> Result<()> {
    let entries: usize = match format {
        Format::Grey32 => return Err(Error::WrongFormat),
        Format::BitsMsb | Format::BitsLsb => 2,
        Format::Grey8 => 1 << 8,
        _ => 1 << 16,
    };
    let needed = if matches!(classifier.rule, Rule::BitTable(_)) { entries.div_ceil(8) } else { entries };
    let given = classifier.borrowed().len();
    if given < needed { Err(Error::TableTooShort { needed, given }) } else { Ok(()) }
}

fn by_table(classifier: &Classifier<'_>, row: &FrameRow<'_>, _: Step, memory: &mut Memory<'_>) {
    let table = classifier.borrowed();
    let is_mask = classifier.only_class.is_some();
    let (answers, room) = Memo::lend(memory.work).split_at_mut(PIECE);
    row.in_pieces(PIECE, |piece, x| {
        if !is_mask {
            let class = |index: [u8; 2]| table[usize::from(u16::from_le_bytes(index))];
            return each(indices(piece, room), &mut memory.classes[x..], class);
        }
        match (piece.format, table.first_chunk()) {
            (Format::Rgb565Be, Some(table)) => {
                look_up_bits::<1>(piece.groups().as_chunks().0, table, answers)
            }
            (_, Some(table)) => look_up_bits::<0>(indices(piece, room), table, answers),
            // A table for 8-bit grey may be short.
            (_, None) => each(
                indices(piece, room),
                answers,
                #[inline(always)]
                |[grey, _]| table[usize::from(grey / 8)] << (7 - grey % 8),
            ),
        }
        Lanes::all(0x80, 0xff).write_bits(&answers[..piece.width], &mut memory.line[x / 8..]);
    });
    if !is_mask {
        memory.mark_runs(row.width);
    }
}

/// Writes each index's bit as the top bit of a byte. An index has its low byte at `LOW`.
#[inline(never)]
fn look_up_bits<const LOW: usize>(indices: &[[u8; 2]], table: &[u8; 1 << 13], out: &mut [u8]) {
    each(
        indices,
        out,
        #[inline(always)]
        |index| table[usize::from(index[1 - LOW]) << 5 | usize::from(index[LOW] >> 3)] << (!index[LOW] & 7),
    );
}

/// Each pixel's index, with the low byte first.
#[inline(never)]
fn indices<'r>(piece: &FrameRow<'r>, room: &'r mut [u8]) -> &'r [[u8; 2]] {
    let (indices, room) = room.split_at_mut(2 * piece.width);
    let indices = indices.as_chunks_mut().0;
    match piece.format {
        Format::Rgb565Le => return piece.groups().as_chunks().0,
        Format::Rgb565Be => each(
            piece.groups().as_chunks().0,
            indices,
            #[inline(always)]
            |pixel| u16::from_be_bytes(pixel).to_le_bytes(),
        ),
        format if format.has_colour() => {
            each(
                piece.rgb_words(words_mut(room)),
                indices,
                #[inline(always)]
                |word| to_565(channels(word)).to_le_bytes(),
            );
        }
        format if format.is_deep() => {
            for (x, index) in indices.iter_mut().enumerate() {
                *index = (piece.units.get(x) as u16).to_le_bytes();
            }
        }
        _ => {
            let greys = piece.grey_bytes().unwrap_or_else(|| {
                piece.write_greys(room);
                &room[..piece.width]
            });
            each(
                greys,
                indices,
                #[inline(always)]
                |grey| [grey, 0],
            );
        }
    }
    indices
}
