//! The pieces around each junction, noted during the sweep for the enclosure tree.
//!
//! Three linels meet at three pieces. Four are noted as five, with the first twice. By Euler's formula
//! that makes at most six numbers for each region. They are packed, and fill the word that each record
//! lends before they take scratch of their own.

use super::records::{LENT, Records};
use crate::storage::{Le, Word};

/// A place in the list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Place {
    word: u32,
    shift: u32,
}

#[derive(Debug)]
pub(in crate::topomap) struct Junctions {
    records: u32,
    /// Bits of a piece's number.
    bits: u32,
    words: u32,
    pub(super) end: Place,
}

impl Junctions {
    /// An empty list for a sweep with so many `records`, which is to find at most `regions`.
    pub const fn new(regions: u32, records: u32) -> Self {
        let (bits, words_per_region) = match records {
            0..=0x400 => (10, 2),
            0x401..=0x1_0000 => (16, 3),
            _ => (32, 6),
        };
        Self { records, bits, words: words_per_region * regions, end: Place { word: 0, shift: 0 } }
    }

    /// The words that it needs after the records.
    pub const fn own_words(&self) -> u32 {
        self.words.saturating_sub(self.records)
    }

    #[inline]
    fn word<'r>(&self, records: &'r mut Records<'_>, word: u32) -> &'r mut Word {
        let lent = word.min(self.records);
        let within = if word < self.records { LENT } else { (word - lent) as usize };
        records.at(lent as usize * records.stride + within)
    }

    #[inline(always)]
    fn after(&self, Place { word, shift }: Place) -> Place {
        if shift + 2 * self.bits > 32 {
            Place { word: word + 1, shift: 0 }
        } else {
            Place { word, shift: shift + self.bits }
        }
    }

    #[inline(always)]
    fn mask(&self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }

    /// Only an image with too many regions fills the list, and then nothing reads it.
    #[inline]
    pub(super) fn push(&mut self, records: &mut Records<'_>, piece: u32) {
        let Place { word, shift } = self.end;
        if word < self.words {
            let word = self.word(records, word);
            word.store(word.load() & ((1 << shift) - 1) | piece << shift);
            self.end = self.after(self.end);
        }
    }

    #[inline]
    fn take(&self, records: &mut Records<'_>, place: &mut Place) -> u32 {
        let piece = self.word(records, place.word).load() >> place.shift & self.mask();
        *place = self.after(*place);
        piece
    }

    /// The pieces around the junction at `place`, in order. Of three, the last comes twice.
    #[inline]
    pub(super) fn read(&self, records: &mut Records<'_>, place: &mut Place) -> [u32; 4] {
        let (first, next) = (self.take(records, place), self.take(records, place));
        let is_crossing = first == next;
        let second = if is_crossing { self.take(records, place) } else { next };
        let third = self.take(records, place);
        [first, second, third, if is_crossing { self.take(records, place) } else { third }]
    }

    /// From `place` on, replaces each piece from `first` on by its link.
    pub(super) fn renumber(&self, records: &mut Records<'_>, mut place: Place, first: u32) {
        while place != self.end {
            let Place { word, shift } = place;
            let piece = self.take(records, &mut place);
            if piece >= first {
                let change = (piece ^ records.link(piece)) << shift;
                let word = self.word(records, word);
                word.store(word.load() ^ change);
            }
        }
    }
}
