//! Sizes: what the map of a volume takes, and how its bytes divide.

use super::contacts::Slot;
use super::table::{Entry, Record};
use super::{blocks, ids};
use crate::error::Capacity;
use crate::gmap::{Gmap, Order};
use crate::storage::Parts;
use crate::{Error, Result};

/// The dimensions and capacity of a [`VolumeMap`](super::VolumeMap). They fix its memory in advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct VolumeSpec {
    pub(crate) grid: Gmap<3>,
    pub(super) capacity: Capacity,
}

impl VolumeSpec {
    /// A map of fewer than 2³² voxels.
    pub const fn new(width: u32, height: u32, depth: u32, capacity: Capacity) -> Result<Self> {
        let spec = match Gmap::new([depth, height, width], Order::RowMajor) {
            Ok(grid) => Self { grid, capacity },
            Err(error) => return Err(error),
        };
        let fits = width as u64 * height as u64 * depth as u64 <= u32::MAX as u64
            && capacity.contacts <= Capacity::MAX_CONTACTS
            && spec.size() != usize::MAX
            && spec.scratch_size() != usize::MAX;
        if fits { Ok(spec) } else { Err(Error::TooLarge) }
    }

    /// The bytes that the map takes.
    pub const fn size(&self) -> usize {
        self.parts().size()
    }

    /// The bytes that building it takes besides. They are free again afterwards.
    pub const fn scratch_size(&self) -> usize {
        self.scratch_parts().size()
    }

    /// Voxels in a row.
    pub const fn width(&self) -> u32 {
        self.grid.0.shape[2]
    }

    /// Rows in a slice.
    pub const fn height(&self) -> u32 {
        self.grid.0.shape[1]
    }

    /// Slices.
    pub const fn depth(&self) -> u32 {
        self.grid.0.shape[0]
    }

    /// The most that the map can hold.
    pub const fn capacity(&self) -> Capacity {
        self.capacity
    }

    /// The same dimensions with room for seeds alone, which is what a pass over a built map takes.
    pub(super) const fn for_seeds(&self, seeds: u32) -> Self {
        Self { grid: self.grid, capacity: Capacity::new(0, 0, seeds) }
    }

    /// The membranes, the regions, and each contact as both of its regions list it.
    pub(super) const fn parts(&self) -> Parts<3> {
        let Capacity { regions, contacts, .. } = self.capacity;
        let table = size_of::<Record>() as u64 * (regions as u64 + 1);
        Parts([self.grid.0.label_parts().0[0], table, 2 * size_of::<Entry>() as u64 * contacts as u64])
    }

    /// The numbers of the last slice's voxels, the seeds, the blocks, and the hash table of contacts.
    pub(super) const fn scratch_parts(&self) -> Parts<4> {
        let Capacity { regions, contacts, seeds } = self.capacity;
        Parts([
            ids::ring_size(self.width(), self.height()),
            4 * seeds as u64,
            size_of::<blocks::Node>() as u64 * (regions as u64 + 1),
            size_of::<Slot>() as u64 * (3 * contacts + 1) as u64,
        ])
    }
}
