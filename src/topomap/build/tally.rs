//! Hands out the records of pieces, and says whether the capacity holds the regions.
//!
//! Merged pieces are dropped whenever the records run out, which bounds those by the capacity and the width.

use super::junctions::Junctions;
use super::records::{Piece, Records};
use crate::storage::{Forest, Le, Word, records};
use crate::topomap::MapSpec;

/// A place in the lists of pieces and of junctions. Nothing before it names a piece from it on.
#[derive(Clone, Copy, Debug)]
struct Mark {
    piece: u32,
    triple: u32,
}

/// After the outside.
const BEGINNING: Mark = Mark { piece: 1, triple: 0 };

/// What lasts from row to row.
#[derive(Debug)]
pub(super) struct Tally {
    /// Records in use, the outside's included.
    used: u32,
    /// Pieces that found no record. Once there is one, the rest are only counted.
    pub lost: u32,
    pub junctions: Junctions,
    /// Where merged pieces were last dropped.
    recent: Mark,
}

impl Tally {
    pub fn new(spec: &MapSpec) -> Self {
        Self { used: 1, lost: 0, junctions: spec.junctions(), recent: BEGINNING }
    }

    /// After the last row: the number of regions, or a bound on it if pieces were lost.
    pub fn regions(&self) -> u32 {
        self.used - 1 + self.lost
    }

    /// The number of a new piece, unless that is lost. Making room renumbers the pieces, in `rows` too.
    #[inline]
    pub fn take_record(
        &mut self,
        spec: &MapSpec,
        records: &mut Records<'_>,
        rows: &mut [&mut [Word]],
    ) -> Option<u32> {
        if self.lost > 0 || (self.used == spec.records() && !self.make_room(spec, records, rows)) {
            self.lost += 1;
            return None;
        }
        self.used += 1;
        Some(self.used - 1)
    }

    /// With less than the headroom left, more pieces remain than can still merge: the capacity is too small.
    #[inline]
    fn make_room(&mut self, spec: &MapSpec, records: &mut Records<'_>, rows: &mut [&mut [Word]]) -> bool {
        // Most pieces merge soon or never, so the recent ones usually make enough room.
        self.drop_merged(records, self.recent, rows);
        if spec.records() - self.used < spec.headroom() {
            self.drop_merged(records, BEGINNING, rows);
        }
        spec.records() - self.used >= spec.headroom()
    }

    pub fn drop_all_merged(&mut self, records: &mut Records<'_>) {
        self.drop_merged(records, BEGINNING, &mut []);
    }

    /// Drops the merged pieces from a mark on, and renumbers the others wherever they are named.
    #[cold]
    fn drop_merged(&mut self, records: &mut Records<'_>, from: Mark, rows: &mut [&mut [Word]]) {
        number_in_links(records, from.piece, self.used);
        for row in rows {
            for piece in row.iter_mut() {
                if piece.load() >= from.piece {
                    piece.store(records.link(piece.load()));
                }
            }
        }
        self.junctions.renumber(records, from.triple, from.piece);
        let mut kept = from.piece;
        for piece in from.piece..self.used {
            // A merged piece has the number of an earlier one.
            if records.link(piece) == kept {
                if piece > kept {
                    records.move_record(piece, kept);
                }
                kept += 1;
            }
        }
        self.used = kept;
        self.recent = Mark { piece: kept, triple: self.junctions.count };
    }

    /// Whether the image has more regions than the capacity, whatever follows its first `rows`.
    pub fn is_over(&self, spec: &MapSpec, rows: u32, table: &[u8], spill: &[u8]) -> bool {
        if self.regions() <= spec.regions || self.lost > 0 || rows == spec.height() {
            return self.regions() > spec.regions;
        }
        // A piece that has ended is a region. Of those that go on, only two labels are sure to stay apart.
        let mut ended = 0;
        let mut labels = [None; 2];
        let all = table.chunks_exact(4 * spec.stride()).chain(spill.chunks_exact(4 * spec.stride()));
        for (number, bytes) in (0..self.used).zip(all).skip(1) {
            let piece: &Piece = &records(bytes)[0];
            if piece.link.load() != number {
                continue;
            } else if spec.frame.unpack(piece.corner.load()).y + 1 < rows {
                ended += 1;
            } else {
                let label = Some(piece.label);
                labels[usize::from(labels[0].is_some() && labels[0] != label)] = label;
            }
        }
        ended + labels.iter().flatten().count() as u32 > spec.regions
    }
}

/// Links each of the pieces `first..end` to the number that its set will have, and renumbers those above them.
/// Once a piece has moved there, it links to itself again.
#[inline]
fn number_in_links(records: &mut Records<'_>, first: u32, end: u32) {
    let renumbered = |records: &Records<'_>, old: u32| if old < first { old } else { records.link(old) };
    let mut next = first;
    for number in first..end {
        let Piece { link, above, .. } = *records.record(number).piece;
        if link.load() == number {
            let above = renumbered(records, above.load());
            let piece = records.record(number).piece;
            piece.above.store(above);
            piece.link.store(next);
            next += 1;
        } else {
            records.set_link(number, renumbered(records, link.load()));
        }
    }
}
