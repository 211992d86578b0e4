//! Edits. Each says which label every pixel gets, and the map is then rebuilt in place from its own
//! runs, so it is always the map of the edited image.

mod plan;

use super::buffer::view;
use super::build::Target;
use super::build::rebuild::Rebuild;
use super::index::neighbours;
use super::{MapBuf, MapSpec, Neighbour, Region, TopoMap};
use crate::image::Image;
use crate::storage::{Parts, Word, words_mut};
use crate::{Error, Result};

/// A change to a map in the matrix layout.
///
/// An edit changes labels, and a region that gets a neighbour's label merges with *every* neighbour
/// that has it. Afterwards all regions are numbered afresh in raster order: those that start before
/// the first changed pixel keep their numbers, unless they merge or split, and [`TopoMap::region_at`]
/// finds the others. Each edit paints and builds the whole map again, however little it changes.
#[non_exhaustive]
#[repr(u32)]
pub enum Edit<'a> {
    /// `other` takes the label of `keep`, which it must touch.
    Merge {
        /// The region whose label stays.
        keep: Region,
        /// Its neighbour.
        other: Region,
    },
    /// Asks once about each pair of neighbours, the lower number first, and merges all accepted pairs
    /// at once. Each group takes the label of its largest region; of equals, the first.
    MergeWhere(&'a mut dyn FnMut(&TopoMap<'_>, Region, Neighbour) -> bool),
    /// Each region with fewer pixels than this joins the neighbour with the longest border; of
    /// equals, the first. Groups take labels as in `MergeWhere`. It repeats until no region is too
    /// small, or only one is left.
    Absorb(u32),
    /// All that the region encloses takes its label.
    Fill(Region),
    /// Replaces a rectangle of pixels. This may split regions, and so need more capacity.
    Repaint {
        /// The rectangle's leftmost column.
        x: u32,
        /// Its top row.
        y: u32,
        /// Its new labels, of any pixel type.
        labels: Image<'a>,
    },
    /// As `Absorb`, but regions of one label neither absorb nor are absorbed. So a small region that
    /// touches no other label stays.
    AbsorbExcept {
        /// Regions of fewer pixels are absorbed.
        min_area: u32,
        /// The label that takes no part, such as a raster's nodata value.
        nodata: u32,
    },
}

impl core::fmt::Debug for Edit<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Merge { keep, other } => write!(f, "Merge {{ keep: {keep:?}, other: {other:?} }}"),
            Self::MergeWhere(_) => write!(f, "MergeWhere(..)"),
            Self::Absorb(area) => write!(f, "Absorb({area})"),
            Self::Fill(region) => write!(f, "Fill({region:?})"),
            Self::Repaint { x, y, .. } => write!(f, "Repaint {{ x: {x}, y: {y}, .. }}"),
            Self::AbsorbExcept { min_area, nodata } => {
                write!(f, "AbsorbExcept {{ min_area: {min_area}, nodata: {nodata} }}")
            }
        }
    }
}

impl MapSpec {
    /// The region whose label each takes, and room to work: for the new table and the rebuild, or
    /// before that for an index of neighbours.
    const fn edit_parts(&self, with_neighbours: bool) -> Parts<2> {
        let rebuild = self.parts().0[1] + self.rebuild_parts().total();
        let index =
            if with_neighbours { neighbours::parts(self.regions, 3 * self.regions).total() } else { 0 };
        Parts([4 * (self.regions as u64 + 1), if index > rebuild { index } else { rebuild }])
    }

    /// The scratch for [`Edit::Merge`], [`Edit::Fill`] and [`Edit::Repaint`].
    pub const fn edit_scratch_size(&self) -> Result<usize> {
        self.edit_parts(false).checked_size()
    }

    /// The scratch for [`Edit::MergeWhere`] and for absorbing, which is enough for every edit.
    pub const fn bulk_edit_scratch_size(&self) -> Result<usize> {
        self.edit_parts(true).checked_size()
    }
}

impl Edit<'_> {
    fn absorbs(&self) -> bool {
        matches!(self, Self::Absorb(_) | Self::AbsorbExcept { .. })
    }

    fn parts(&self, spec: &MapSpec) -> Parts<2> {
        spec.edit_parts(self.absorbs() || matches!(self, Self::MergeWhere(_)))
    }

    fn repaint(&self, row_y: u32, row: &mut [Word]) {
        if let Self::Repaint { x, y, labels } = self
            && row_y.wrapping_sub(*y) < labels.height()
        {
            let new = labels.row(row_y - y);
            for index in 0..labels.width() as usize {
                row[*x as usize + index] = new.get(index).to_ne_bytes();
            }
        }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn scratch_size(&self, spec: &MapSpec) -> Result<usize> {
        self.parts(spec).checked_size()
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> MapBuf<B> {
    /// Makes an edit, with [`MapSpec::edit_scratch_size`] or [`MapSpec::bulk_edit_scratch_size`] of
    /// `scratch`. A refused edit changes nothing.
    pub fn edit_in(&mut self, mut edit: Edit<'_>, scratch: &mut [u8]) -> Result<()> {
        self.try_edit(&mut edit, scratch)
    }

    pub(crate) fn try_edit(&mut self, edit: &mut Edit<'_>, scratch: &mut [u8]) -> Result<()> {
        if self.spec.rows.is_some() {
            return Err(Error::WrongLayout);
        }
        let parts = edit.parts(&self.spec);
        parts.check_scratch(scratch)?;
        let [owners, work] = parts.split_mut(scratch);
        let owners = words_mut(owners);
        // Planning only reads the map, so a predicate may query it.
        while plan::plan(&self.view(), edit, &mut owners[..self.count as usize + 1], work)? {
            if matches!(edit, Edit::Repaint { .. }) {
                self.sweep(edit, owners, work, false)?;
            }
            self.count = self.sweep(edit, owners, work, true)?;
            if !edit.absorbs() {
                break;
            }
        }
        Ok(())
    }

    /// Finds the edited image's regions, and with `write` makes the bytes theirs. Gives their number.
    fn sweep(&mut self, edit: &Edit<'_>, owners: &[Word], work: &mut [u8], write: bool) -> Result<u32> {
        let spec = &self.spec;
        let bytes = self.bytes.as_mut();
        let (table, work) = work.split_at_mut(spec.parts().0[1] as usize);
        let mut rebuild = Rebuild::new(spec, Target { grid: None, table }, work);
        // Reading a row looks at the linels of the row above, so writing stays one row behind.
        for y in 0..spec.height() + 1 {
            if y < spec.height() {
                edit.repaint(y, rebuild.read(&view(bytes, spec, self.count), owners));
            }
            if y > 0 {
                rebuild.write(Target { grid: write.then_some(&mut *bytes), table })?;
            }
        }
        let count = rebuild.sweep.count()?;
        if write {
            let used = 4 * spec.stride() * (count as usize + 1);
            Target::whole(spec, bytes).table[..used].copy_from_slice(&table[..used]);
            rebuild.sweep.finish(bytes)?;
        }
        Ok(count)
    }
}
