//! Finds the blobs and their holes.
//!
//! The *parts* of the image are its blobs, the connected parts of its background, and the outside with the
//! background that reaches it. Each goes by its first region.

use super::join::join_regions;
use super::trace::{Contacts, Contour};
use super::{Blob, Found, Member, tree};
use crate::Result;
use crate::region::Connectivity;
use crate::storage::{Forest, Le, Parts, Word, records_mut, words_mut};
use crate::topomap::TopoMap;
use crate::topomap::grid::lines;
use crate::topomap::spec::Frame;
use crate::topomap::table::LABEL;

/// The rows of a sweep; a [`Search`]'s `left`; and its `part`, followed by room for stand-ins. Once those are
/// joined, that room holds two lists for each step to use in turn.
pub(super) const fn parts(frame: Frame, regions: u32) -> Parts<3> {
    let list = 4 * (regions as u64 + 1);
    Parts([lines::scratch_size(frame), list, 3 * list + 8 * frame.width as u64])
}

/// What is known so far.
pub(super) struct Search<'a> {
    pub map: &'a TopoMap<'a>,
    pub connectivity: Connectivity,
    /// The regions of each part, as a set.
    pub part: &'a mut [Word],
    /// For each region, the part left of its first pixel.
    pub left: &'a mut [Word],
    pub regions: &'a mut [Member],
    pub blobs: &'a mut [Blob],
}

pub(super) fn find(
    map: &TopoMap<'_>,
    connectivity: Connectivity,
    buffer: &mut [u8],
    scratch: &mut [u8],
) -> Result<Found> {
    let kept = super::parts(map.region_count());
    let lent = parts(map.table.frame, map.region_count());
    kept.check_buffer(buffer)?;
    lent.check_scratch(scratch)?;
    let [regions, blobs, holes, contacts] = kept.split_mut(buffer);
    let [rows, left, lists] = lent.split_mut(scratch);
    let (left, lists) = (words_mut(left), words_mut(lists));
    let contacts = records_mut(contacts);

    let mut labels = map.regions().map(|region| map.table.get(region.0, LABEL)).filter(|&label| label != 0);
    let is_mask = labels.next().is_none_or(|first| labels.all(|label| label == first));
    let listed = join_regions(map, connectivity, is_mask, rows, [lists, left], contacts);
    let (part, lists) = lists.split_at_mut(left.len());
    let (spare, other_spare) = lists.split_at_mut(left.len());
    let mut search =
        Search { map, connectivity, part, left, regions: records_mut(regions), blobs: records_mut(blobs) };
    let contacts_differ = !is_mask || connectivity == Connectivity::Four;
    let found = Found { blobs: search.number_blobs(), contacts: contacts_differ.then_some(listed) };
    let first_holes = &mut other_spare[..found.blobs as usize + 1];
    search.link_members((!is_mask).then(|| found.contacts(contacts)), first_holes, spare);
    search.list_holes(first_holes, spare, words_mut(holes));
    tree::find_parents(&mut search, (!is_mask).then_some(rows), spare, other_spare);
    Ok(found)
}

impl Search<'_> {
    fn label(&self, region: u32) -> u32 {
        self.map.table.get(region, LABEL)
    }

    fn blob_of(&self, region: u32) -> u32 {
        self.regions[region as usize].blob.load()
    }

    /// Gives each region its blob, and each blob an empty record. Gives the number of blobs.
    fn number_blobs(&mut self) -> u32 {
        let mut count = 0;
        (self.regions[0], self.blobs[0]) = Default::default();
        for region in 1..self.map.region_count() + 1 {
            let first = self.part.find(region);
            let blob = if self.label(region) == 0 {
                0
            } else if first < region {
                self.blob_of(first)
            } else {
                count += 1;
                self.blobs[count as usize] = Default::default();
                count
            };
            self.regions[region as usize].blob.store(blob);
        }
        count
    }

    /// Links the regions of each blob, and from `first_holes` through `next` its holes.
    /// In a mask each hole is one part. Otherwise it takes a walk, and so the `contacts`, to tell.
    fn link_members(&mut self, contacts: Option<Contacts<'_>>, first_holes: &mut [Word], next: &mut [Word]) {
        first_holes.fill([0; 4]);
        for region in (1..self.map.region_count() + 1).rev() {
            let first = &mut self.blobs[self.blob_of(region) as usize].first_region;
            self.regions[region as usize].next = core::mem::replace(first, region.to_le_bytes());

            let around = self.blob_of(self.left[region as usize].load());
            let starts_hole = around != 0
                && match contacts {
                    None => self.part.link(region) == region,
                    Some(contacts) => Contour::new(self.map, contacts, region, true).starts_at_its_top(),
                };
            if starts_hole {
                next[region as usize] =
                    core::mem::replace(&mut first_holes[around as usize], region.to_le_bytes());
            }
        }
    }

    /// Lays the linked holes out in one list, so that each can be found at once.
    fn list_holes(&mut self, first_holes: &[Word], next: &[Word], holes: &mut [Word]) {
        let mut end = 0;
        for (blob, &(mut hole)) in self.blobs.iter_mut().zip(first_holes) {
            while hole.load() != 0 {
                holes[end] = hole;
                end += 1;
                hole = next[hole.load() as usize];
            }
            blob.holes_end.store(end as u32);
        }
    }
}
