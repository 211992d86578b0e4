//! Lists every boundary. Each edge is walked from one side, and a hash table hands it to the other.

use crate::storage::{Le, Word};
use crate::topomap::spec::Frame;
use crate::topomap::{LinelDart, MapSpec, Side, TopoMap};

/// One dart of the minimal map: the pointel of its descriptor, a link, and its length in linels.
/// The link has the region on the other side, with the descriptor's side and a flag above it.
pub(in crate::topomap) type Entry = [Word; 3];

const POINTEL: usize = 0;
const LINK: usize = 1;
pub(in crate::topomap) const LENGTH: usize = 2;

const SIDE_SHIFT: u32 = 28;
const STARTS_BOUNDARY: u32 = 1 << 30;

#[inline]
pub(in crate::topomap) fn across(entry: &Entry) -> u32 {
    entry[LINK].load() & MapSpec::MAX_REGIONS
}

#[inline]
pub(in crate::topomap) fn starts_boundary(entry: &Entry) -> bool {
    entry[LINK].load() & STARTS_BOUNDARY != 0
}

#[inline]
pub(in crate::topomap) fn dart(entry: &Entry, frame: Frame) -> LinelDart {
    LinelDart::new(frame.unpack(entry[POINTEL].load()), Side::Bottom.turned(entry[LINK].load() >> SIDE_SHIFT))
}

/// An edge that has been walked: the pointel of its last linel; and its entry plus 1, then whether that linel
/// is vertical. Zeros for none.
pub(in crate::topomap) type Slot = [Word; 2];

/// Lists all darts in `entries`: region by region, boundary by boundary, in order. Sets both words of
/// each region's span to its first entry, and those of one more span to their number. Calls `paired`
/// with all entries and the two of each edge. There must be more `slots` than edges.
pub(in crate::topomap) fn list_darts(
    map: &TopoMap<'_>,
    spans: &mut [[Word; 2]],
    entries: &mut [Entry],
    slots: &mut [Slot],
    paired: &mut dyn FnMut(&mut [Entry], [usize; 2]),
) {
    slots.as_flattened_mut().as_flattened_mut().fill(0);
    let grid = &map.grid;
    let frame = map.table.frame;
    let mut count = 0;
    for (region, span) in (0..).zip(spans) {
        *span = [(count as u32).to_le_bytes(); 2];
        if region > map.table.count {
            break;
        }
        for boundary in map.boundaries_of(region) {
            let mut last = boundary.last;
            last.end_edge(grid);
            let mut walker = last;
            let mut flag = STARTS_BOUNDARY;
            loop {
                walker.advance(grid);
                let first = walker.dart;
                let own = &mut entries[count];
                own[POINTEL].store(frame.pack(first.end));
                own[LINK].store(region | (first.side as u32) << SIDE_SHIFT | core::mem::take(&mut flag));
                if let Some(twin) = (find(slots, frame, first).0[1].load() as usize / 2).checked_sub(1) {
                    // So far, each has its own region in its link.
                    let swap = region ^ across(&entries[twin]);
                    for side in [twin, count] {
                        entries[side][LINK] = (entries[side][LINK].load() ^ swap).to_le_bytes();
                    }
                    entries[count][LENGTH] = entries[twin][LENGTH];
                    walker.skip_to(grid, dart(&entries[twin], frame).reversed());
                    paired(entries, [twin, count]);
                } else {
                    own[LENGTH].store(walker.end_edge(grid));
                    let (slot, pointel, vertical) = find(slots, frame, walker.dart);
                    *slot = [pointel.to_le_bytes(), (2 * (count as u32 + 1) + vertical).to_le_bytes()];
                }
                count += 1;
                if walker.is(&last) {
                    break;
                }
            }
        }
    }
}

/// The slot of the edge that ends with a dart's linel, or else a free one; and the key of that linel.
#[inline]
fn find(slots: &mut [Slot], frame: Frame, dart: LinelDart) -> (&mut Slot, u32, u32) {
    let pointel = frame.pack(dart.end).min(frame.pack(dart.start()));
    let vertical = !(dart.side as u32) & 1;
    let mixed = (pointel ^ vertical << 31).wrapping_mul(0x9e37_79b1);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    let mut index = ((u64::from(mixed) * slots.len() as u64) >> 32) as usize;
    loop {
        let (other, entry) = (slots[index][0].load(), slots[index][1].load());
        if (entry == 0) | ((other == pointel) & (entry & 1 == vertical)) {
            return (&mut slots[index], pointel, vertical);
        }
        index = if index + 1 == slots.len() { 0 } else { index + 1 };
    }
}
