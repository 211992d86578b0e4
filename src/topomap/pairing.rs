//! Walks every boundary once, and pairs the two sides of each edge through a hash table.

use super::spec::Frame;
use super::{LinelDart, MapSpec, Side, TopoMap};
use crate::storage::{Le, Word};

/// One dart of the minimal map: the pointel of its descriptor, a link, and its length in linels.
/// The link has the region on the other side, with the descriptor's side and a flag above it.
pub(super) type Entry = [Word; 3];

const POINTEL: usize = 0;
const LINK: usize = 1;
pub(super) const LENGTH: usize = 2;

const SIDE_SHIFT: u32 = 28;
const STARTS_BOUNDARY: u32 = 1 << 30;

#[inline]
pub(super) fn across(entry: &Entry) -> u32 {
    entry[LINK].load() & MapSpec::MAX_REGIONS
}

#[inline]
pub(super) fn starts_boundary(entry: &Entry) -> bool {
    entry[LINK].load() & STARTS_BOUNDARY != 0
}

#[inline]
pub(super) fn dart(entry: &Entry, frame: Frame) -> LinelDart {
    LinelDart::new(frame.unpack(entry[POINTEL].load()), Side::Bottom.turned(entry[LINK].load() >> SIDE_SHIFT))
}

/// Lists all darts in `entries`: region by region, boundary by boundary, in order. Sets both words of
/// each region's span to its first entry, and those of one more span to their number. Calls `paired`
/// with the two entries of each edge. `slots` needs more words than there are edges.
pub(super) fn list_darts(
    map: &TopoMap<'_>,
    spans: &mut [[Word; 2]],
    entries: &mut [Entry],
    slots: &mut [Word],
    paired: &mut dyn FnMut(usize, usize),
) {
    slots.fill([0; 4]);
    let key = |dart: LinelDart| (map.table.frame.pack(dart.end), (dart.side as u32) << SIDE_SHIFT);
    let mut count = 0;
    for (region, span) in (0..).zip(spans) {
        *span = [(count as u32).to_le_bytes(); 2];
        if region > map.table.count {
            return;
        }
        for boundary in map.boundaries_of(region) {
            let mut flag = STARTS_BOUNDARY;
            for edge in boundary.edges() {
                let (own, twin) = (key(edge.first), key(edge.last.reversed()));
                let mut slot = first_slot(own.min(twin), slots.len());
                // The side that is walked first waits in the table, with its own region in its link.
                let link = loop {
                    let Some(index) = (slots[slot].load() as usize).checked_sub(1) else {
                        slots[slot].store(count as u32 + 1);
                        break region;
                    };
                    let (link, other) = (entries[index][LINK].load(), across(&entries[index]));
                    if (entries[index][POINTEL].load(), link & 3 << SIDE_SHIFT) == twin {
                        entries[index][LINK].store(link ^ other | region);
                        paired(index, count);
                        break other;
                    }
                    slot = if slot + 1 == slots.len() { 0 } else { slot + 1 };
                };
                entries[count] = [
                    own.0.to_le_bytes(),
                    (link | own.1 | core::mem::take(&mut flag)).to_le_bytes(),
                    edge.length.to_le_bytes(),
                ];
                count += 1;
            }
        }
    }
}

#[inline]
fn first_slot((pointel, side): (u32, u32), slots: usize) -> usize {
    let mixed = (pointel ^ side.rotate_left(2)).wrapping_mul(0x9e37_79b1);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    ((u64::from(mixed) * slots as u64) >> 32) as usize
}
