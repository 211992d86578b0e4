//! Which regions touch which, and along what borders.

use crate::map::TwoMap;
use crate::storage::{Le, Parts, Word, bits, records, records_mut};
use crate::topomap::index::pairing::{self, Entry, LENGTH};
use crate::topomap::spec::Frame;
use crate::topomap::{Dart, Region, TopoMap};
use crate::{Error, Result};

/// One side of an edge: a longest stretch of a boundary, from vertex to vertex, along one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Border {
    /// Which of [`TopoMap::boundaries`] it lies on, from 0.
    pub boundary: u32,
    /// Its dart.
    pub dart: Dart,
    /// The region on the other side.
    pub neighbour: Region,
    /// Its linels.
    pub length: u32,
}

/// All that a region shares with one other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Neighbour {
    /// The other region.
    pub region: Region,
    /// The linels between the two.
    pub length: u32,
    /// The edges between the two. Borders that meet at a vertex count apart.
    pub borders: u32,
}

/// The borders and neighbours of all regions. It outlives the map.
///
/// Building it walks each edge once, however many neighbours or holes a region has.
#[derive(Clone, Debug)]
pub struct NeighbourIndex<B> {
    bytes: B,
    frame: Frame,
    regions: u32,
    edges: u32,
}

// A region's entry: where its borders and its neighbours start, and where its neighbours end.
// It has room for as many neighbours as borders.
const FIRST: usize = 0;
const END: usize = 1;

pub(in crate::topomap) const fn parts(regions: u32, edges: u32) -> Parts<3> {
    let entries = 2 * size_of::<Entry>() as u64 * edges as u64;
    Parts([8 * (regions as u64 + 2), entries, entries])
}

impl NeighbourIndex<()> {
    /// The bytes that [`new_in`](Self::new_in) needs. [`TwoMap::cell_counts`] gives a map's edges;
    /// there are at most three for each region.
    pub const fn size(regions: u32, edges: u32) -> Result<usize> {
        parts(regions, edges).checked_size()
    }
}

#[cfg(feature = "alloc")]
impl NeighbourIndex<alloc::vec::Vec<u8>> {
    /// Builds the index on the heap.
    pub fn new(map: &TopoMap<'_>) -> Result<Self> {
        let size = NeighbourIndex::size(map.region_count(), map.cell_counts().edges as u32)?;
        Self::new_in(map, crate::storage::allocate(size)?)
    }
}

impl<B: AsRef<[u8]>> NeighbourIndex<B> {
    /// Builds the index in `buffer`.
    pub fn new_in(map: &TopoMap<'_>, mut buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        let edges = build(map, buffer.as_mut())?;
        Ok(Self { bytes: buffer, frame: map.table.frame, regions: map.region_count(), edges })
    }

    /// A region's borders, or else its neighbours.
    #[inline]
    fn entries(&self, region: Region, borders_wanted: bool) -> Result<&[Entry]> {
        let region = region.up_to(self.regions)? as usize;
        let [spans, borders, neighbours] = parts(self.regions, self.edges).split(self.bytes.as_ref());
        let spans = records::<[Word; 2]>(spans);
        let first = spans[region][FIRST].load() as usize;
        let (entries, end) = if borders_wanted {
            (borders, spans[region + 1][FIRST])
        } else {
            (neighbours, spans[region][END])
        };
        Ok(&records(entries)[first..end.load() as usize])
    }

    /// The region's borders, in order around each boundary in turn.
    pub fn borders(&self, region: Region) -> Result<impl ExactSizeIterator<Item = Border> + Clone + '_> {
        let frame = self.frame;
        let mut boundaries = 0;
        Ok(self.entries(region, true)?.iter().map(move |entry| {
            boundaries += u32::from(pairing::starts_boundary(entry));
            let dart = Dart(pairing::dart(entry, frame));
            let neighbour = Region(pairing::across(entry));
            Border { boundary: boundaries - 1, dart, neighbour, length: entry[LENGTH].load() }
        }))
    }

    /// The region's neighbours, each once, by ascending number. The outside counts as one.
    pub fn neighbours(
        &self,
        region: Region,
    ) -> Result<impl ExactSizeIterator<Item = Neighbour> + Clone + '_> {
        Ok(self.entries(region, false)?.iter().map(neighbour))
    }

    /// What `region` shares with `other`, if they touch.
    pub fn between(&self, region: Region, other: Region) -> Result<Option<Neighbour>> {
        let entries = self.entries(region, false)?;
        let other = other.up_to(self.regions)?;
        let found = bits::partition_point(0..entries.len(), |index| entries[index][0].load() < other);
        Ok(entries.get(found).filter(|entry| entry[0].load() == other).map(neighbour))
    }
}

#[inline]
fn neighbour([region, length, borders]: &Entry) -> Neighbour {
    Neighbour { region: Region(region.load()), length: length.load(), borders: borders.load() }
}

/// Gives the number of edges.
fn build(map: &TopoMap<'_>, buffer: &mut [u8]) -> Result<u32> {
    let edges = map.cell_counts().edges as u32;
    let parts = parts(map.region_count(), edges);
    parts.check_buffer(buffer)?;
    let [spans, borders, neighbours] = parts.split_mut(buffer);
    let (spans, borders) = (records_mut(spans), records_mut(borders));
    // The neighbours' room first serves as the table that pairs the two sides of each edge.
    pairing::list_darts(map, spans, borders, records_mut(neighbours), &mut |_, _| {});
    sum_borders(spans, borders, records_mut(neighbours))?;
    Ok(edges)
}

/// Hands each border to its neighbour. Regions come in order, so every list ends up sorted.
fn sum_borders(spans: &mut [[Word; 2]], borders: &[Entry], neighbours: &mut [Entry]) -> Result<()> {
    for region in 0..spans.len() - 1 {
        for border in &borders[spans[region][FIRST].load() as usize..spans[region + 1][FIRST].load() as usize]
        {
            let span = &mut spans[pairing::across(border) as usize];
            let end = span[END].load() as usize;
            let length = border[LENGTH].load();
            match neighbours[span[FIRST].load() as usize..end].last_mut() {
                Some([last, total, count]) if last.load() == region as u32 => {
                    total.store(total.load().checked_add(length).ok_or(Error::TooLarge)?);
                    count.store(count.load() + 1);
                }
                _ => {
                    neighbours[end] =
                        [(region as u32).to_le_bytes(), length.to_le_bytes(), 1u32.to_le_bytes()];
                    span[END].store(end as u32 + 1);
                }
            }
        }
    }
    Ok(())
}
