//! Arrays of small integers in lent bytes, and disjoint sets in such an array.

use core::hint::select_unpredictable;

use crate::storage::{Le, words, words_mut};

/// Integers of 16 bits where that is enough, which is what lets a small frame fit a small device.
#[derive(Debug)]
pub(super) struct Cells<'a> {
    bytes: &'a mut [u8],
    /// The bytes of a cell.
    width: u32,
}

impl<'a> Cells<'a> {
    /// The bytes of a cell that holds values below `limit`.
    pub const fn width(limit: u32) -> u32 {
        if limit > 1 << 16 { 4 } else { 2 }
    }

    #[inline(always)]
    pub fn new(bytes: &'a mut [u8], limit: u32) -> Self {
        Self { bytes, width: Self::width(limit) }
    }

    /// Calls `body` with `limit`, or another of the same width. Where flash is plentiful `body` is
    /// compiled once for each width, so that no access in it has to ask.
    #[inline(always)]
    pub fn specialise<R>(limit: u32, body: impl FnOnce(u32) -> R) -> R {
        if cfg!(target_os = "none") {
            body(limit)
        } else if Self::width(limit) == 4 {
            body(u32::MAX)
        } else {
            body(0)
        }
    }

    /// Whole words, as stored data has.
    #[inline(always)]
    pub fn words(bytes: &'a mut [u8]) -> Self {
        Self { bytes, width: 4 }
    }

    /// The first `count` cells, and the rest.
    #[inline(always)]
    pub fn split(&mut self, count: u32) -> (Cells<'_>, Cells<'_>) {
        let (width, (first, rest)) = (self.width, self.bytes.split_at_mut((count * self.width) as usize));
        (Cells { bytes: first, width }, Cells { bytes: rest, width })
    }

    #[inline(always)]
    pub fn into_bytes(self) -> &'a mut [u8] {
        self.bytes
    }

    // Small targets call these, and so spare flash; the others inline them.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn get(&self, index: u32) -> u32 {
        if self.width == 4 {
            words(self.bytes)[index as usize].load()
        } else {
            u16::from_le_bytes(self.bytes.as_chunks().0[index as usize]).into()
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn set(&mut self, index: u32, value: u32) {
        if self.width == 4 {
            words_mut(self.bytes)[index as usize].store(value);
        } else {
            self.bytes.as_chunks_mut().0[index as usize] = (value as u16).to_le_bytes();
        }
    }

    /// Makes each of `0..=last` a set of its own. A member points to a lesser one, or to itself.
    pub fn separate(&mut self, last: u32) {
        (0..last + 1).for_each(|member| self.set(member, member));
    }

    /// The least member of a set.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn find(&mut self, mut member: u32) -> u32 {
        let mut above = self.get(member);
        loop {
            let further = self.get(above);
            if further == above {
                return above;
            }
            self.set(member, further);
            (member, above) = (further, self.get(further));
        }
    }

    /// Joins two sets, unless they are one.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn unite(&mut self, first: u32, second: u32) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.set(first.max(second), first.min(second));
        first != second
    }

    /// Replaces each of `1..=last` by the number of its set, in order of least members.
    /// Gives how many sets there are.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn number_sets(&mut self, last: u32) -> u32 {
        let mut count = 0;
        for member in 1..last + 1 {
            let above = self.get(member);
            let known = self.get(above);
            count += u32::from(above == member);
            self.set(member, select_unpredictable(above == member, count, known));
        }
        count
    }
}
