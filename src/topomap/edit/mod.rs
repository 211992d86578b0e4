//! Edits. Each says which label every pixel gets, and the map is then rebuilt in place from its own
//! runs, so it is always the map of the edited image.

mod plan;

use super::buffer::view;
use super::build::{Sweep, Target};
use super::paint::Replay;
use super::rebuild::{as_image, replay_row};
use super::table::LABEL;
use super::{MapBuf, MapSpec, Neighbour, Region, TopoMap, neighbours};
use crate::image::Image;
use crate::storage::{Le, Parts, Word, words, words_mut};
use crate::{Error, Result};

/// A change to a map in the matrix layout.
///
/// An edit changes labels, and a region that gets a neighbour's label merges with *every* neighbour
/// that has it. Afterwards all regions are numbered afresh in raster order: those that start before
/// the first changed pixel keep their numbers, unless they merge or split, and [`TopoMap::region_at`]
/// finds the others. Each edit takes about as long as painting and building the map once.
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
}

impl core::fmt::Debug for Edit<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Merge { keep, other } => write!(f, "Merge {{ keep: {keep:?}, other: {other:?} }}"),
            Self::MergeWhere(_) => write!(f, "MergeWhere(..)"),
            Self::Absorb(area) => write!(f, "Absorb({area})"),
            Self::Fill(region) => write!(f, "Fill({region:?})"),
            Self::Repaint { x, y, .. } => write!(f, "Repaint {{ x: {x}, y: {y}, .. }}"),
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

    /// The scratch for [`Edit::MergeWhere`] and [`Edit::Absorb`], which is enough for every edit.
    pub const fn bulk_edit_scratch_size(&self) -> Result<usize> {
        self.edit_parts(true).checked_size()
    }
}

impl Edit<'_> {
    fn parts(&self, spec: &MapSpec) -> Parts<2> {
        spec.edit_parts(matches!(self, Self::MergeWhere(_) | Self::Absorb(_)))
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

    pub(super) fn try_edit(&mut self, edit: &mut Edit<'_>, scratch: &mut [u8]) -> Result<()> {
        while self.plan_edit(edit, scratch)? && self.apply_edit(edit, scratch)? {}
        Ok(())
    }

    /// The half of a round that only reads the map. Says whether there is anything to do.
    fn plan_edit(&self, edit: &mut Edit<'_>, scratch: &mut [u8]) -> Result<bool> {
        if self.spec.rows.is_some() {
            return Err(Error::WrongLayout);
        }
        edit.parts(&self.spec).check_scratch(scratch)?;
        let [owners, work] = edit.parts(&self.spec).split_mut(scratch);
        plan::plan(&self.view(), edit, &mut words_mut(owners)[..=self.count as usize], work)
    }

    /// The half that writes. Says whether another round is due.
    fn apply_edit(&mut self, edit: &Edit<'_>, scratch: &mut [u8]) -> Result<bool> {
        let [owners, work] = edit.parts(&self.spec).split_mut(scratch);
        let mut rebuild = Rebuild {
            spec: self.spec,
            count: self.count,
            bytes: self.bytes.as_mut(),
            owners: words(owners),
            edit,
        };
        if matches!(edit, Edit::Repaint { .. }) {
            rebuild.sweep(work, false)?;
        }
        self.count = rebuild.sweep(work, true)?;
        Ok(matches!(edit, Edit::Absorb(_)))
    }
}

struct Rebuild<'a, 'e> {
    spec: MapSpec,
    count: u32,
    bytes: &'a mut [u8],
    owners: &'a [Word],
    edit: &'a Edit<'e>,
}

impl Rebuild<'_, '_> {
    /// Finds the edited image's regions, and with `write` makes the map theirs. Gives their number.
    fn sweep(&mut self, work: &mut [u8], write: bool) -> Result<u32> {
        let (spec, height) = (self.spec.for_labels(), self.spec.height());
        let (table, work) = work.split_at_mut(spec.parts().0[1] as usize);
        let [lines, rows, scratch] = spec.rebuild_parts().split_mut(work);
        let (mut ready, mut ahead) = words_mut(rows).split_at_mut(spec.width() as usize);
        let (mut replay, mut sweep) =
            (Replay::new(spec.frame, lines)?, Sweep::new(spec, Target { grid: None, table }, scratch));
        // Reading a row looks at the linels of the row above, so writing stays one row behind.
        for y in 0..=height {
            if y < height {
                let map = view(self.bytes, &spec, self.count);
                replay_row(&mut replay, &map, lines, ahead, &|region| {
                    map.table.get(self.owners[region as usize].load(), LABEL)
                });
                self.repaint(y, ahead);
            }
            if y > 0 {
                let grid = Target::whole(&spec, self.bytes).grid.filter(|_| write);
                sweep.push(Target { grid, table }, scratch, &as_image(ready)?)?;
            }
            core::mem::swap(&mut ready, &mut ahead);
        }
        let count = sweep.count()?;
        if write {
            let used = 4 * spec.stride() * (count as usize + 1);
            Target::whole(&spec, self.bytes).table[..used].copy_from_slice(&table[..used]);
            sweep.finish(self.bytes, scratch)?;
        }
        Ok(count)
    }

    fn repaint(&self, row_y: u32, row: &mut [Word]) {
        if let Edit::Repaint { x, y, labels } = self.edit
            && (*y..y + labels.height()).contains(&row_y)
        {
            let new = labels.row(row_y - y);
            for (index, pixel) in row[*x as usize..][..labels.width() as usize].iter_mut().enumerate() {
                *pixel = new.get(index).to_ne_bytes();
            }
        }
    }
}
