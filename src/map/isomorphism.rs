//! Whether two maps differ only in the names of their darts.

use super::explicit::VACANT;
use super::{ExplicitMap, Record};
use crate::Result;
use crate::storage::{Le, Parts, Word, words_mut};

/// Whether a one-to-one map of darts keeps β1 and β2. See [`ExplicitMap::is_isomorphic_in`].
#[cfg(feature = "alloc")]
pub fn isomorphic(first: &impl super::TwoMap, second: &impl super::TwoMap) -> Result<bool> {
    let (first, second) = (ExplicitMap::from_map(first)?, ExplicitMap::from_map(second)?);
    first.is_isomorphic_in(&second, &mut ExplicitMap::allocate(first.slots().max(second.slots()) as usize)?)
}

impl<B: AsRef<[u8]>> ExplicitMap<B> {
    /// Whether a one-to-one map of darts keeps β1 and β2, so a mirror image does not count.
    /// The time is at worst quadratic. `scratch` has the [`size`](ExplicitMap::size) of the larger map.
    pub fn is_isomorphic_in(
        &self,
        other: &ExplicitMap<impl AsRef<[u8]>>,
        scratch: &mut [u8],
    ) -> Result<bool> {
        let parts = Parts([4 * u64::from(self.slots().max(other.slots())); 3]);
        parts.check_scratch(scratch)?;
        scratch[..parts.size()].fill(0xff);
        let [image, source, queue] = parts.split_mut(scratch).map(words_mut);
        let mut matching = Matching { first: self.records(), second: other.records(), image, source, queue };
        Ok(self.count == other.count && matching.complete())
    }
}

struct Matching<'a> {
    first: &'a [Record],
    second: &'a [Record],
    image: &'a mut [Word],
    source: &'a mut [Word],
    queue: &'a mut [Word],
}

impl Matching<'_> {
    /// Any part that fits will do, since parts that fit the same one fit each other.
    fn complete(&mut self) -> bool {
        (0..self.first.len()).all(|root| {
            self.first[root][2].load() == VACANT
                || self.image[root].load() != VACANT
                || (0..self.second.len()).any(|to| self.second[to][2].load() != VACANT && self.grow(root, to))
        })
    }

    /// Matches the connected part of `root` from one pair of darts, or leaves it unmatched.
    fn grow(&mut self, root: usize, target: usize) -> bool {
        let (mut pair, mut matched) = ([root, target], 0);
        for followed in 0.. {
            let [from, to] = pair;
            if self.image[from].load() == VACANT && self.source[to].load() == VACANT {
                self.image[from].store(to as u32);
                self.source[to].store(from as u32);
                self.queue[matched].store(from as u32);
                matched += 1;
            } else if self.image[from].load() != to as u32 {
                break;
            }
            if followed == 2 * matched {
                return true;
            }
            let (from, which) = (self.queue[followed / 2].load() as usize, 1 + followed % 2);
            let to = self.image[from].load() as usize;
            pair = [self.first[from][which].load() as usize, self.second[to][which].load() as usize];
        }
        for from in &self.queue[..matched] {
            let image = &mut self.image[from.load() as usize];
            self.source[image.load() as usize].store(VACANT);
            image.store(VACANT);
        }
        false
    }
}
