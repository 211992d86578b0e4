//! Centroids, and volumes and areas in real units. A map leaves them out, so that only their users pay.

use core::ops::Range;

use super::VolumeMap;
use super::sweep::Sweep;
use super::table::{END, VOXELS};
use crate::region::Region;
use crate::storage::{Le, Long, Parts};
use crate::{Error, Result};

/// The sums of a region's x, y and z. Then its voxels, and in the high half the end of its entries.
type Record = [Long; 4];

/// The faces across x, y and z that a region shares with another. Then that other region.
type Entry = [Long; 4];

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
        let sweep = map.sweep(scratch)?;
        let [records, entries] =
            parts.split_mut(buffer.as_mut()).map(|part| part.as_chunks_mut().0.as_chunks_mut().0);
        for (record, known) in records.iter_mut().zip(map.table()) {
            *record = [0, 0, 0, u64::from(known[END].load()) << 32 | u64::from(known[VOXELS].load())]
                .map(u64::to_le_bytes);
        }
        for (entry, [other, ..]) in entries.iter_mut().zip(map.all_entries()) {
            *entry = [0, 0, 0, other.load().into()].map(u64::to_le_bytes);
        }
        sum(sweep, records, entries);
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
        let ([x, y, z, counts], entries) = self.lookup(region);
        let faces = [0, 1, 2].map(|axis| entries.iter().map(|entry| entry[axis].load()).sum());
        let (voxels, [width, height, depth]) = (f64::from(counts.load() as u32), self.spacing);
        RegionMeasures {
            centroid: [x, y, z].map(|sum| sum.load() as f64 / voxels),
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
            let [faces @ .., other] = entry.map(u64::from_le_bytes);
            ContactMeasures { region: Region(other as u32), area: self.area(faces), faces }
        }))
    }

    /// Gives the bytes back, for the next volume.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    fn lookup(&self, region: u32) -> (&Record, &[Entry]) {
        let (records, entries) =
            self.bytes.as_ref().as_chunks().0.as_chunks().0.split_at(self.regions as usize + 1);
        (&records[region as usize], &entries[listed(records, region)])
    }

    fn area(&self, faces: [u64; 3]) -> f64 {
        let ([x, y, z], [width, height, depth]) = (faces.map(|count| count as f64), self.spacing);
        x * (height * depth) + y * (width * depth) + z * (width * height)
    }
}

/// The places of a region's entries.
fn listed(records: &[Record], region: u32) -> Range<usize> {
    let end = |region: u32| (records[region as usize][3].load() >> 32) as usize;
    region.checked_sub(1).map_or(0, end)..end(region)
}

/// Adds up the coordinates of each region, and the faces of each contact.
fn sum(mut sweep: Sweep<'_>, records: &mut [Record], entries: &mut [Entry]) {
    let add = |total: &mut Long, amount: u64| total.store(total.load() + amount);
    let place = |records: &[Record], entries: &[Entry], own: u32, other: u32| {
        let places = listed(records, own);
        places.start + entries[places].partition_point(|entry| entry[3].load() < other.into())
    };
    while sweep.advance() {
        for (columns, region) in sweep.runs() {
            let ([x, y, z, _], length) =
                (&mut records[region as usize], u64::from(columns.end - columns.start));
            add(x, length * (u64::from(columns.start) + u64::from(columns.end) - 1) / 2);
            add(y, length * u64::from(sweep.window.y));
            add(z, length * u64::from(sweep.window.z));
        }
        // The later region mostly has the shorter list to search.
        sweep.faces(|[a, b], counts| {
            let at = place(records, entries, a.max(b), a.min(b));
            (0..3).for_each(|axis| add(&mut entries[at][2 - axis], counts[axis].into()));
        });
    }
    for region in 0..records.len() as u32 {
        for at in listed(records, region) {
            let [.., other] = entries[at];
            if other.load() > region.into() {
                let [x, y, z, _] = entries[place(records, entries, other.load() as u32, region)];
                entries[at] = [x, y, z, other];
            }
        }
    }
}
