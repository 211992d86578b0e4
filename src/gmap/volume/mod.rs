//! The 6-connected regions of a volume, from two passes over the membranes of its label Gmap.

mod batch;
mod blocks;
mod build;
mod contacts;
mod ids;
mod labels;
mod measures;
mod paint;
mod pass;
mod spec;
mod table;
mod tally;

pub use labels::VolumeLabelTotal;
pub use measures::{ContactMeasures, RegionMeasures, VolumeMeasures};
use pass::Pass;
pub use spec::VolumeSpec;
use table::{Entry, Record};

pub use crate::error::Capacity;

use super::membranes::Membranes;
use super::{Dart, LabelGmap};
use crate::image::{Cuboid, Volume};
use crate::region::Region;
use crate::storage::{Le, Parts, records, words_mut};
use crate::{Error, Result};

/// The facts of a region of a volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct RegionInfo {
    /// The value of its voxels.
    pub label: u32,
    /// The number of its voxels.
    pub voxels: u32,
    /// x, y and z of its first voxel in raster order.
    pub first: [u32; 3],
    /// The smallest box that holds it.
    pub bounds: Cuboid,
    /// The faces on all its surfaces.
    pub area: u64,
    /// The 26-connected parts of its complement that it cuts off from the outside.
    pub cavities: u32,
    /// Its independent loops: 1 for a solid torus.
    pub tunnels: u32,
    /// The number of its [`surfaces`](VolumeMap::surfaces).
    pub surfaces: u32,
    /// 1 + cavities − tunnels.
    pub euler_number: i64,
}

/// All that a region of a volume shares with one other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Contact {
    /// The other region.
    pub region: Region,
    /// The voxel faces between the two.
    pub area: u64,
}

/// The 6-connected regions of a volume and its label Gmap, in bytes of type `B`. It does not refer to the
/// voxels. Region 0 is the outside, and the others count from 1 in raster order of their first voxel.
#[derive(Clone, Debug)]
pub struct VolumeMap<B> {
    pub(crate) bytes: B,
    pub(crate) spec: VolumeSpec,
    pub(crate) used: Capacity,
}

#[cfg(feature = "alloc")]
impl VolumeMap<alloc::vec::Vec<u8>> {
    /// Builds the map of `volume` on the heap, with just the capacity that it needs.
    pub fn new(volume: &Volume<'_>) -> Result<Self> {
        Self::with_progress(volume, |_, _| ())
    }

    /// As [`new`](Self::new), and tells `progress` how many steps of how many are done. The last third
    /// comes again if the regions have unusually many contacts.
    pub fn with_progress(volume: &Volume<'_>, mut progress: impl FnMut(u64, u64)) -> Result<Self> {
        build::on_heap(volume, &mut progress)
    }
}

impl<B: AsRef<[u8]>> VolumeMap<B> {
    /// Builds the map of `volume` in `buffer`, of [`VolumeSpec::size`] bytes, with
    /// [`VolumeSpec::scratch_size`] of `scratch`.
    ///
    /// If the capacity is too small, the error has one that is enough. Its seeds are exact, and its regions
    /// are if the seeds fit. Its contacts are then exact if they are at most twice the capacity, and close
    /// while one slice has no more than that. After a success, [`used`](Self::used) is the least capacity.
    pub fn new_in(spec: VolumeSpec, volume: &Volume<'_>, mut buffer: B, scratch: &mut [u8]) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        let used = build::in_place(&spec, volume, buffer.as_mut(), scratch)?;
        Ok(Self { bytes: buffer, spec, used })
    }

    /// The dimensions and capacity.
    pub fn spec(&self) -> VolumeSpec {
        self.spec
    }

    /// The least capacity that holds this volume.
    pub fn used(&self) -> Capacity {
        self.used
    }

    /// The number of regions, the outside not counted.
    pub fn region_count(&self) -> u32 {
        self.used.regions
    }

    /// Every region but the outside, in order.
    pub fn regions(&self) -> impl DoubleEndedIterator<Item = Region> + ExactSizeIterator + use<B> {
        (0..self.region_count()).map(|before| Region(before + 1))
    }

    /// The volume's label Gmap, with darts in row-major order.
    pub fn gmap(&self) -> LabelGmap<3, &[u8]> {
        LabelGmap { grid: self.spec.grid, bytes: self.bytes.as_ref() }
    }

    /// The scratch that painting, measuring and totals take. The scratch that built the map is enough.
    pub fn scratch_size(&self) -> usize {
        self.scratch_parts().size()
    }

    fn scratch_parts(&self) -> Parts<4> {
        self.spec.for_seeds(self.used.seeds).scratch_parts()
    }

    fn membranes(&self) -> Membranes<'_> {
        Membranes { lattice: &self.spec.grid.0, lines: self.bytes.as_ref() }
    }

    /// Finds the regions of the seeds again, since the map does not keep them, and starts a pass.
    fn pass<'a>(&'a self, scratch: &'a mut [u8]) -> Result<Pass<'a>> {
        let parts = self.scratch_parts();
        parts.check_scratch(scratch)?;
        let [ring, names, ..] = parts.split_mut(scratch);
        let names = words_mut(names);
        ids::name_seeds(self.membranes(), ring, names, &mut |_| ());
        Ok(Pass::new(self.membranes(), ring, names))
    }

    fn table(&self) -> &[Record] {
        records(&self.bytes.as_ref()[self.spec.parts().0[0] as usize..])
    }

    /// Needs a region of the map, or the outside.
    fn record(&self, region: u32) -> &Record {
        &self.table()[region as usize]
    }

    fn all_entries(&self) -> &[Entry] {
        let [lines, table, _] = self.spec.parts().0;
        records(&self.bytes.as_ref()[(lines + table) as usize..])
    }

    fn entries(&self, record: &Record) -> &[Entry] {
        &self.all_entries()[record.entries()]
    }

    /// The facts of a region. This takes a step for each of its neighbours and surfaces.
    pub fn describe(&self, region: Region) -> Result<RegionInfo> {
        Ok(self.facts(region.inside(self.used.regions)?))
    }

    pub(crate) fn facts(&self, region: u32) -> RegionInfo {
        let record = self.record(region);
        let mut surfaces = 1;
        let mut inner = record.first_inner.load();
        while inner != 0 {
            inner = self.record(inner).next_inner.load();
            surfaces += 1;
        }
        let [z, first_y, first_x] = record.first_voxel();
        let (x, y) = (record.left.load(), record.top.load());
        let (width, height) = (record.right.load() - x + 1, record.bottom.load() - y + 1);
        let cavities = record.cavities.load();
        let tunnels = (1 + cavities).wrapping_sub(record.euler.load());
        RegionInfo {
            label: record.label.load(),
            voxels: record.voxels.load(),
            first: [first_x, first_y, z],
            bounds: Cuboid { x, y, z, width, height, depth: record.back.load() - z + 1 },
            area: self.entries(record).iter().fold(0, |area, entry| area + entry.area.load()),
            cavities,
            tunnels,
            surfaces,
            euler_number: 1 + i64::from(cavities) - i64::from(tunnels),
        }
    }

    /// The regions that share a face with this one, by ascending number. The outside counts as one.
    pub fn neighbours(&self, region: Region) -> Result<impl ExactSizeIterator<Item = Contact> + Clone + '_> {
        Ok(self.entries(self.record(region.up_to(self.used.regions)?)).iter().map(contact))
    }

    /// A dart of [`gmap`](Self::gmap) on each closed surface of a region, for a [`Surface`](super::Surface)
    /// to start from. The outer one comes first. The outside has one, the rim of the volume.
    ///
    /// Surfaces part the complement into 18-connected pieces, so hollows that meet each other or the
    /// outside only at a corner have a surface each, though they are not so many cavities.
    pub fn surfaces(&self, region: Region) -> Result<impl Iterator<Item = Dart> + Clone + '_> {
        let own = region.up_to(self.used.regions)?;
        // The outside's surface is an inner one, before region 1.
        let mut next = own.max(1);
        Ok(core::iter::from_fn(move || {
            let record = (next != 0).then(|| self.record(next))?;
            // Index 0 of the membrane on the left of a first voxel faces away from it, and index 8 faces it.
            let (link, index) = if next == own { (record.first_inner, 8) } else { (record.next_inner, 0) };
            next = if own == 0 { 0 } else { link.load() };
            Some(self.spec.grid.0.join(&record.first_voxel(), 2, index))
        }))
    }

    /// Writes the region of each voxel in raster order. `out` has exactly one entry for each.
    /// It needs no scratch; [`paint_numbers_in`](Self::paint_numbers_in) takes any type and strides.
    pub fn paint(&self, out: &mut [u32]) -> Result<()> {
        if out.len() != (self.spec.width() * self.spec.height() * self.spec.depth()) as usize {
            return Err(Error::WrongShape);
        }
        ids::paint(self.membranes(), out);
        Ok(())
    }

    /// Gives the bytes back, for the next volume.
    pub fn into_inner(self) -> B {
        self.bytes
    }
}

fn contact(entry: &Entry) -> Contact {
    Contact { region: Region(entry.other.load()), area: entry.area.load() }
}
