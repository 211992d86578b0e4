//! Turns edges into polylines, and boundaries into simple rings.

use core::cell::Cell;

use super::{CLOSES_RING, FREE_RING, LINK_SHIFT, PolygonCounts, REVERSED};
use crate::Result;
use crate::storage::{Le, Parts, Word, put_words, records_mut, words_mut};
use crate::topomap::TopoMap;
use crate::topomap::grid::{Turns, is_junction};
use crate::topomap::index::pairing::{self, Entry, LENGTH, Slot};

/// For each dart its entry; and the hash table, whose room later holds each dart's twin and successor.
pub(super) const fn parts(counts: &PolygonCounts) -> Parts<2> {
    let darts = 2 * counts.polylines as u64;
    Parts([size_of::<Entry>() as u64 * darts, size_of::<Slot>() as u64 * darts])
}

/// Once a dart's polyline is written, its length makes way for its link, and then for this.
const IN_A_RING: u32 = u32::MAX;

pub(super) fn trace(
    map: &TopoMap<'_>,
    counts: &PolygonCounts,
    buffer: &mut [u8],
    scratch: &mut [u8],
) -> Result<()> {
    counts.parts().check_buffer(buffer)?;
    parts(counts).check_scratch(scratch)?;
    let [spans, links, polylines, points] = counts.parts().split_mut(buffer);
    let [entries, slots] = parts(counts).split_mut(scratch);
    let (spans, entries, slots) = (records_mut(spans), records_mut(entries), records_mut(slots));
    pairing::list_darts(map, spans, entries, slots, &mut |entries, [a, b]| {
        entries[a][LENGTH].store(b as u32);
        entries[b][LENGTH].store(a as u32);
    });
    let mut first = 0;
    for (index, slot) in slots.iter_mut().enumerate() {
        let closes = entries.get(index + 1).is_none_or(pairing::starts_boundary);
        let next = if closes { core::mem::replace(&mut first, index + 1) } else { index + 1 };
        *slot = [entries[index][LENGTH], (next as u32).to_le_bytes()];
    }
    let mut darts = Darts { entries, twin_and_next: slots };
    darts.write_polylines(map, records_mut(polylines), words_mut(points))?;
    for span in spans.windows(2) {
        let (first, end) = (span[0][0].load() as usize, span[1][0].load() as usize);
        darts.write_rings(first, &mut words_mut(links)[first..end]);
    }
    Ok(())
}

/// The minimal map, made explicit.
struct Darts<'a> {
    entries: &'a mut [Entry],
    twin_and_next: &'a [[Word; 2]],
}

impl Darts<'_> {
    fn twin(&self, dart: usize) -> usize {
        self.twin_and_next[dart][0].load() as usize
    }

    fn next(&self, dart: usize) -> usize {
        self.twin_and_next[dart][1].load() as usize
    }

    fn region(&self, dart: usize) -> u32 {
        pairing::across(&self.entries[self.twin(dart)])
    }

    fn write_polylines(
        &mut self,
        map: &TopoMap<'_>,
        polylines: &mut [[Word; 4]],
        points: &mut [Word],
    ) -> Result<()> {
        let frame = map.table.frame;
        let grid = &map.grid;
        let mut number = 0;
        let mut end = 0;
        let points = Cell::from_mut(points).as_slice_of_cells();
        for dart in 0..self.entries.len() {
            let (twin, first) = (self.twin(dart), end);
            if twin < dart {
                continue;
            }
            let mut walker = map.walker(&pairing::dart(&self.entries[dart], frame))?;
            points[end].set(frame.pack(walker.dart.start()).to_le_bytes());
            end += 1;
            let mut turns = Turns(end, |end: &mut usize, pointel, turns| {
                points[*end].set(frame.pack(pointel).to_le_bytes());
                *end += usize::from(turns);
            });
            walker.follow_edge(grid, None, &mut turns);
            points[turns.0].set(frame.pack(walker.dart.end).to_le_bytes());
            end = turns.0 + 1;
            let flag = if is_junction(grid.sides(walker.at)) { 0 } else { FREE_RING };
            put_words(
                polylines[number as usize].as_flattened_mut(),
                &[first as u32, end as u32, self.region(dart), self.region(twin) | flag],
            );
            self.entries[dart][LENGTH].store(number << LINK_SHIFT);
            self.entries[twin][LENGTH].store(number << LINK_SHIFT | REVERSED);
            number += 1;
        }
        Ok(())
    }

    /// The next dart of a ring. Where the region lies on both sides of a crossing, its boundary turns
    /// right and comes back later; a ring turns left instead, and so stays simple.
    fn around_ring(&self, dart: usize) -> usize {
        let right = self.next(dart);
        let opposite = self.next(self.twin(self.next(self.twin(right))));
        if self.region(opposite) == self.region(dart) { opposite } else { right }
    }

    /// Writes the links of the region whose darts start at `first`.
    fn write_rings(&mut self, first: usize, links: &mut [Word]) {
        // The outer boundary's last dart passes the first pixel, so it is on the shell, which comes first.
        let mut dart = first;
        let mut unseen = first;
        let mut count = 0;
        while self.next(dart) != first {
            dart += 1;
        }
        while count < links.len() {
            let link = core::mem::replace(&mut self.entries[dart][LENGTH], IN_A_RING.to_le_bytes()).load();
            if link == IN_A_RING {
                links[count - 1] = (links[count - 1].load() | CLOSES_RING).to_le_bytes();
                (dart, unseen) = (unseen, unseen + 1);
            } else {
                links[count].store(link);
                (dart, count) = (self.around_ring(dart), count + 1);
            }
        }
        links[count - 1] = (links[count - 1].load() | CLOSES_RING).to_le_bytes();
    }
}
