//! Totals for each label, where one label is several regions.

use super::VolumeMap;
use crate::Result;
use crate::image::Cuboid;
use crate::region::by_label;
use crate::storage::Le;

/// All the regions of a volume that have one label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct VolumeLabelTotal {
    /// The value of their voxels.
    pub label: u32,
    /// How many they are.
    pub count: u32,
    /// Their voxels.
    pub voxels: u32,
    /// The faces on all their surfaces.
    pub area: u64,
    /// The smallest box that holds them all.
    pub bounds: Cuboid,
}

impl<B: AsRef<[u8]>> VolumeMap<B> {
    /// The total of each label in ascending order, with [`scratch_size`](Self::scratch_size) bytes of
    /// `scratch`.
    pub fn label_totals_in<'a>(
        &'a self,
        scratch: &'a mut [u8],
    ) -> Result<impl Iterator<Item = VolumeLabelTotal> + 'a> {
        self.scratch_parts().check_scratch(scratch)?;
        let table = self.table();
        let labels = by_label(self.region_count(), |region| table[region as usize].label.load(), scratch)?;
        Ok(labels.map(|(label, regions)| {
            let count = regions.len() as u32;
            let (mut voxels, mut area) = (0, 0);
            let (mut least, mut end) = ([u32::MAX; 3], [0; 3]);
            for info in regions.map(|region| self.facts(region)) {
                let Cuboid { x, y, z, width, height, depth } = info.bounds;
                voxels += info.voxels;
                area += info.area;
                least = [least[0].min(x), least[1].min(y), least[2].min(z)];
                end = [end[0].max(x + width), end[1].max(y + height), end[2].max(z + depth)];
            }
            let [x, y, z] = least;
            let bounds = Cuboid { x, y, z, width: end[0] - x, height: end[1] - y, depth: end[2] - z };
            VolumeLabelTotal { label, count, voxels, area, bounds }
        }))
    }

    /// As [`label_totals_in`](Self::label_totals_in), on the heap.
    #[cfg(feature = "alloc")]
    pub fn label_totals(&self) -> Result<alloc::vec::Vec<VolumeLabelTotal>> {
        Ok(self.label_totals_in(&mut crate::storage::allocate(self.scratch_size())?)?.collect())
    }
}
