//! The region table: one record for each region, the outside first.

use core::ops::Range;

use crate::storage::{Le, Long, Word, record};

record! {
    pub(super) struct Record {
        pub voxels: Word,
        /// The bounding box, with both ends. Its least z is that of the first voxel.
        pub left: Word,
        pub right: Word,
        pub top: Word,
        pub bottom: Word,
        pub back: Word,
        /// The Euler number, modulo 2³².
        pub euler: Word,
        /// z, y and x.
        pub first: [Word; 3],
        pub label: Word,
        pub cavities: Word,
        /// The first region behind this one's first inner surface, or 0.
        pub first_inner: Word,
        /// In that region's record: the same for the next inner surface.
        pub next_inner: Word,
        /// The range of its entries.
        pub start: Word,
        pub end: Word,
    }
}

record! {
    /// A contact, as one of its two regions lists it.
    pub(super) struct Entry {
        pub other: Word,
        pub area: Long,
    }
}

impl Record {
    /// As `[z, y, x]`.
    pub fn first_voxel(&self) -> [u32; 3] {
        [self.first[0].load(), self.first[1].load(), self.first[2].load()]
    }

    pub fn entries(&self) -> Range<usize> {
        self.start.load() as usize..self.end.load() as usize
    }
}
