//! Writes a map's region numbers or labels back into voxels.

use super::VolumeMap;
use crate::image::VolumeMut;
use crate::storage::Le;
use crate::{Error, Result};

impl<B: AsRef<[u8]>> VolumeMap<B> {
    /// Writes the region of each voxel into a volume of the map's shape, with
    /// [`scratch_size`](Self::scratch_size) bytes of `scratch`. If there are more regions than the voxels'
    /// type can hold, that is [`Error::ValueTooLarge`], and nothing is written.
    pub fn paint_numbers_in(&self, out: &mut VolumeMut<'_>, scratch: &mut [u8]) -> Result<()> {
        self.paint_values(&|region| region, out, scratch)
    }

    /// Writes the labels back, with `background` in place of each region of fewer than `least` voxels.
    /// Gives the number of regions whose label that changed. `out` may be the voxels that the map was
    /// built from. The map itself stays as it is. The rest is as in
    /// [`paint_numbers_in`](Self::paint_numbers_in).
    ///
    /// ```
    /// use interpixel::gmap::VolumeMap;
    /// use interpixel::image::{Volume, VolumeMut};
    ///
    /// let mut voxels = [7u8, 7, 0, 7, 0, 9];
    /// let map = VolumeMap::new(&Volume::new(&voxels, 6, 1, 1)?)?;
    /// assert_eq!(map.drop_dust(2, 0, &mut VolumeMut::new(&mut voxels, 6, 1, 1)?)?, 2);
    /// assert_eq!(voxels, [7, 7, 0, 0, 0, 0]);
    /// # Ok::<(), interpixel::Error>(())
    /// ```
    pub fn drop_dust_in(
        &self,
        least: u32,
        background: u32,
        out: &mut VolumeMut<'_>,
        scratch: &mut [u8],
    ) -> Result<u32> {
        let table = self.table();
        let label = |region: u32| table[region as usize].label.load();
        let value =
            |region| if table[region as usize].voxels.load() < least { background } else { label(region) };
        self.paint_values(&value, out, scratch)?;
        Ok(self.regions().filter(|region| value(region.0) != label(region.0)).count() as u32)
    }

    /// As [`paint_numbers_in`](Self::paint_numbers_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn paint_numbers(&self, out: &mut VolumeMut<'_>) -> Result<()> {
        self.paint_numbers_in(out, &mut crate::storage::allocate(self.scratch_size())?)
    }

    /// As [`drop_dust_in`](Self::drop_dust_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn drop_dust(&self, least: u32, background: u32, out: &mut VolumeMut<'_>) -> Result<u32> {
        self.drop_dust_in(least, background, out, &mut crate::storage::allocate(self.scratch_size())?)
    }

    fn paint_values(
        &self,
        value: &dyn Fn(u32) -> u32,
        out: &mut VolumeMut<'_>,
        scratch: &mut [u8],
    ) -> Result<()> {
        if out.stack.shape != self.spec.grid.shape() {
            return Err(Error::WrongShape);
        }
        out.stack
            .pixel
            .check_fits(self.regions().fold(0, |greatest, region| value(region.0).max(greatest)))?;
        let mut pass = self.pass(scratch)?;
        while pass.advance() {
            let mut row = out.row(pass.batch.y, pass.batch.z);
            for (columns, region) in pass.runs() {
                row.fill(columns.start as usize..columns.end as usize, value(region));
            }
        }
        Ok(())
    }
}
