//! Centroids, and volumes and areas in real units. A map leaves them out, so that only their users pay.

use core::ops::Range;

use super::VolumeMap;
use super::pass::Pass;
use crate::region::{Region, sum_of_x};
use crate::storage::{Le, Long, Parts, Word, record, records, records_mut};
use crate::{Error, Result};

record! {
    struct Record {
        /// Of x, y and z over the region's voxels.
        sums: [Long; 3],
        voxels: Word,
        /// Where its entries end. Those of the next region start there.
        end: Word,
    }
}

record! {
    /// A contact, as one of its two regions lists it.
    struct Entry {
        /// Across x, y and z.
        faces: [Long; 3],
        other: Long,
    }
}

/// Where a region of a volume lies, and its size in the units of the spacing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct RegionMeasures {
    /// The mean x, y and z of its voxels, with voxel (x, y, z) at (x, y, z). The spacing does not scale it.
    pub centroid: [f64; 3],
    /// The volume of its voxels.
    pub volume: f64,
    /// The area of the faces on all its surfaces.
    pub area: f64,
    /// How many of those faces lie across x, y and z.
    pub faces: [u64; 3],
}

/// All that a region of a volume shares with one other, in the units of the spacing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ContactMeasures {
    /// The other region.
    pub region: Region,
    /// The area of the faces between the two.
    pub area: f64,
    /// How many of those faces lie across x, y and z.
    pub faces: [u64; 3],
}

/// The centroids, volumes and contact areas of a [`VolumeMap`] whose voxels need not be cubes, in bytes of
/// type `B`. It outlives the map.
///
/// ```
/// use interpixel::gmap::{VolumeMap, VolumeMeasures};
/// use interpixel::image::Volume;
/// use interpixel::topomap::Region;
///
/// let map = VolumeMap::new(&Volume::new(&[1u8, 1, 2, 2], 2, 1, 2)?)?;
/// let measures = VolumeMeasures::new(&map, [0.5, 0.5, 3.0])?;
/// let back = measures.get(Region(2))?;
/// assert_eq!((back.centroid, back.volume, back.area), ([0.5, 0.0, 1.0], 1.5, 10.0));
/// assert_eq!(measures.neighbours(Region(2))?.last().map(|front| front.area), Some(0.5));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct VolumeMeasures<B> {
    bytes: B,
    spacing: [f64; 3],
    pub(crate) regions: u32,
}

/// A record for each region and the outside, then each contact as both of its regions list it.
const fn parts(regions: u32, contacts: u32) -> Parts<2> {
    Parts([
        size_of::<Record>() as u64 * (regions as u64 + 1),
        2 * size_of::<Entry>() as u64 * contacts as u64,
    ])
}

impl VolumeMeasures<()> {
    /// The bytes for a map of at most so many regions and contacts.
    pub const fn size(regions: u32, contacts: u32) -> Result<usize> {
        parts(regions, contacts).checked_size()
    }
}

#[cfg(feature = "alloc")]
impl VolumeMeasures<alloc::vec::Vec<u8>> {
    /// Measures a map on the heap. `spacing` is a voxel's side along x, y and z.
    pub fn new(map: &VolumeMap<impl AsRef<[u8]>>, spacing: [f64; 3]) -> Result<Self> {
        use crate::storage::allocate;
        let size = VolumeMeasures::size(map.used.regions, map.used.contacts)?;
        Self::new_in(map, spacing, allocate(size)?, &mut allocate(map.scratch_size())?)
    }
}

impl<B: AsRef<[u8]>> VolumeMeasures<B> {
    /// Measures a map in `buffer`, of [`size`](VolumeMeasures::size) bytes, with
    /// [`VolumeMap::scratch_size`] of `scratch`. `spacing` is a voxel's side along x, y and z.
    pub fn new_in(
        map: &VolumeMap<impl AsRef<[u8]>>,
        spacing: [f64; 3],
        mut buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        if !spacing.iter().all(|&side| side.is_finite() && side > 0.0) {
            return Err(Error::InvalidSpacing);
        }
        let parts = parts(map.used.regions, map.used.contacts);
        parts.check_buffer(buffer.as_mut())?;
        let pass = map.pass(scratch)?;
        let [records, entries] = parts.split_mut(buffer.as_mut());
        let (records, entries) = (records_mut(records), records_mut(entries));
        for (record, known) in records.iter_mut().zip(map.table()) {
            *record = Record { sums: [[0; 8]; 3], voxels: known.voxels, end: known.end };
        }
        for (entry, known) in entries.iter_mut().zip(map.all_entries()) {
            *entry = Entry { faces: [[0; 8]; 3], other: u64::from(known.other.load()).to_le_bytes() };
        }
        sum(pass, records, entries);
        Ok(Self { bytes: buffer, spacing, regions: map.used.regions })
    }

    /// A voxel's side along x, y and z.
    pub fn spacing(&self) -> [f64; 3] {
        self.spacing
    }

    /// The measures of a region. This takes a step for each of its neighbours.
    pub fn get(&self, region: Region) -> Result<RegionMeasures> {
        Ok(self.of(region.inside(self.regions)?))
    }

    pub(crate) fn of(&self, region: u32) -> RegionMeasures {
        let (record, entries) = self.lookup(region);
        let faces = [0, 1, 2].map(|axis| entries.iter().map(|entry| entry.faces[axis].load()).sum());
        let voxels = f64::from(record.voxels.load());
        let [width, height, depth] = self.spacing;
        RegionMeasures {
            centroid: record.sums.map(|sum| sum.load() as f64 / voxels),
            volume: voxels * (width * height * depth),
            area: self.area(faces),
            faces,
        }
    }

    /// The regions that share a face with this one, as [`VolumeMap::neighbours`] lists them.
    pub fn neighbours(
        &self,
        region: Region,
    ) -> Result<impl ExactSizeIterator<Item = ContactMeasures> + Clone + '_> {
        Ok(self.lookup(region.up_to(self.regions)?).1.iter().map(|entry| {
            let faces = entry.faces.map(u64::from_le_bytes);
            ContactMeasures { region: Region(entry.other.load() as u32), area: self.area(faces), faces }
        }))
    }

    /// Gives the bytes back, for the next volume.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    fn lookup(&self, region: u32) -> (&Record, &[Entry]) {
        let (table, entries) = self.bytes.as_ref().split_at(parts(self.regions, 0).size());
        let table = records(table);
        (&table[region as usize], &records(entries)[listed(table, region)])
    }

    fn area(&self, faces: [u64; 3]) -> f64 {
        let [x, y, z] = faces.map(|count| count as f64);
        let [width, height, depth] = self.spacing;
        x * (height * depth) + y * (width * depth) + z * (width * height)
    }
}

/// The places of a region's entries.
fn listed(records: &[Record], region: u32) -> Range<usize> {
    let end = |region: u32| records[region as usize].end.load() as usize;
    region.checked_sub(1).map_or(0, end)..end(region)
}

/// Adds up the coordinates of each region, and the faces of each contact.
fn sum(mut pass: Pass<'_>, records: &mut [Record], entries: &mut [Entry]) {
    let place = |records: &[Record], entries: &[Entry], own: u32, other: u32| {
        let places = listed(records, own);
        places.start + entries[places].partition_point(|entry| entry.other.load() < other.into())
    };
    while pass.advance() {
        for (columns, region) in pass.runs() {
            let [x, y, z] = &mut records[region as usize].sums;
            let length = u64::from(columns.end - columns.start);
            x.add(sum_of_x(columns));
            y.add(length * u64::from(pass.batch.y));
            z.add(length * u64::from(pass.batch.z));
        }
        // The later region mostly has the shorter list to search.
        pass.faces(|[a, b], axis, count| {
            let at = place(records, entries, a.max(b), a.min(b));
            entries[at].faces[2 - axis].add(count.into());
        });
    }
    for region in 0..records.len() as u32 {
        for at in listed(records, region) {
            let other = entries[at].other.load() as u32;
            if other > region {
                entries[at].faces = entries[place(records, entries, other, region)].faces;
            }
        }
    }
}
