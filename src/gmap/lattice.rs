//! The implicit Gmap, with its dimension as a value so that flash holds one copy for 2D and 3D.
//!
//! In 2D, axis 2 has side 1 and no bits, and every coordinate on it is 0.

use core::hint::select_unpredictable;

use super::Dart;
use super::code::{Code, Order, deposit};
use super::tables::{Direction, Sew, TAILS, TURN_90, Tail, index_bits};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    pub(super) code: Code,
    /// Each side, encoded.
    ends: [u64; 3],
    pub shape: [u32; 3],
    dimension: u32,
    pub(super) index_bits: u32,
    tail_mask: u32,
}

impl Lattice {
    /// Room for `init`. Firmware pays for each move of a lattice, so it is made in place.
    pub const BLANK: Self =
        Self { code: Code::BLANK, ends: [0; 3], shape: [0; 3], dimension: 0, index_bits: 0, tail_mask: 0 };

    /// Fills in a blank lattice. `dimension` is 2 or 3.
    #[inline(never)]
    pub const fn init(&mut self, dimension: usize, shape: &[u32; 3], order: Order) -> Result<()> {
        let tail_bits = 3 * dimension as u32 - 3;
        (self.dimension, self.index_bits, self.tail_mask) =
            (dimension as u32, index_bits(dimension), (1 << tail_bits) - 1);
        (self.shape[2], self.ends[2]) = (1, 1);
        let (mut bits, mut axis) = ([0; 3], 0);
        while axis < dimension {
            self.shape[axis] = shape[axis];
            bits[axis] = match shape[axis] {
                0 => return Err(Error::EmptyImage),
                // A coordinate of -1 must lie outside.
                u32::MAX => return Err(Error::TooLarge),
                side => 32 - side.leading_zeros(),
            };
            axis += 1;
        }
        if !self.code.place(order, dimension, bits, tail_bits) {
            return Err(Error::TooLarge);
        }
        while axis > 0 {
            axis -= 1;
            self.ends[axis] = deposit(shape[axis], self.code.masks[axis]);
        }
        Ok(())
    }

    #[inline(always)]
    pub const fn dimension(&self) -> usize {
        self.dimension as usize
    }

    /// Needs a dart that has passed `contains`, as do the other methods that give no `Result`.
    #[inline(always)]
    pub(super) fn tail(&self, dart: Dart) -> &'static Tail {
        self.tail_at(dart.0 as u32)
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn tail_at(&self, low_bits: u32) -> &'static Tail {
        &TAILS[((low_bits & self.tail_mask) + (self.tail_mask & 8)) as usize]
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn contains(&self, Dart(dart): Dart) -> bool {
        let tail = dart as u32 & self.tail_mask;
        let across = (tail >> self.index_bits) as usize;
        let mut inside = (across < 3) & (dart & self.code.mask_of(0b111) | u64::from(tail) == dart);
        for axis in 0..3 {
            inside &= dart & self.code.masks[axis] < self.ends[axis] + u64::from(axis == across);
        }
        inside
    }

    #[inline]
    pub fn check(&self, dart: Dart) -> Result<Dart> {
        if self.contains(dart) { Ok(dart) } else { Err(Error::NoSuchDart) }
    }

    /// Refuses the number of an involution, or the dimension of a cell, above the map's.
    #[inline(always)]
    pub fn check_dimension(&self, given: usize) -> Result<usize> {
        let highest = self.dimension();
        if given <= highest { Ok(given) } else { Err(Error::NoSuchDimension { given, highest }) }
    }

    /// Whether the grid has the membrane before `anchor` on the axis `across`.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn has_membrane(&self, anchor: &[u32; 3], across: usize) -> bool {
        (0..3).all(|axis| anchor[axis] < self.shape[axis] + u32::from(axis == across))
    }

    /// Whether the map has the dart with this tuple.
    #[inline]
    pub fn has_tuple(&self, anchor: &[u32; 3], axis: u32, index: u32) -> bool {
        axis < self.dimension && index >> self.index_bits == 0 && self.has_membrane(anchor, axis as usize)
    }

    /// The dart with this tuple.
    #[inline(never)]
    pub fn join(&self, anchor: &[u32; 3], axis: u32, index: u32) -> Dart {
        let tail = axis << self.index_bits | index;
        Dart((0..3).fold(tail.into(), |dart, axis| dart | self.code.encode(axis, anchor[axis])))
    }

    /// A dart's axis and index.
    #[inline(always)]
    pub fn split_tail(&self, dart: Dart) -> (u32, u32) {
        let tail = dart.0 as u32 & self.tail_mask;
        (tail >> self.index_bits, tail % (1 << self.index_bits))
    }

    #[inline(never)]
    pub fn anchor(&self, dart: Dart) -> [u32; 3] {
        let mut anchor = [0; 3];
        (0..3).for_each(|axis| anchor[axis] = self.code.decode(axis, dart.0));
        anchor
    }

    /// Whether αᵢ is the involution that sews membranes together.
    #[inline(always)]
    pub fn is_sewing(&self, i: usize) -> bool {
        i + 1 == self.dimension()
    }

    /// Any involution but the sewing one.
    #[inline(always)]
    pub fn flip(&self, i: usize, Dart(dart): Dart) -> Dart {
        Dart(match i {
            0 => dart ^ 1,
            1 => dart ^ 0b111 ^ (dart << 1 & 0b100) ^ (dart << 2 & 0b100),
            _ => dart ^ u64::from(1u32 << (self.index_bits - 1)),
        })
    }

    /// The sewing involution. It has no branch, and never decodes the anchor.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn sew(&self, dart: Dart) -> Dart {
        let tail = self.tail(dart);
        let outside = self.is_at_end(tail.across, 0, dart);
        let at_rim = self.is_at_end(tail.hinge, 1, dart);
        self.follow(&tail.sews[TURN_90 - usize::from(outside) - usize::from(outside & at_rim)], dart)
    }

    /// Whether the anchor is as far in a direction as it can be: at 0, or `short` of the side by 0 or 1.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn is_at_end(&self, direction: Direction, short: u32, Dart(dart): Dart) -> bool {
        let axis = direction.axis();
        let end = select_unpredictable(direction.ascends(), self.ends[axis] - u64::from(short), 0);
        (dart ^ end) & self.code.masks[axis] == 0
    }

    /// Steps each coordinate where it lies. A borrow passes the gaps between its bits, and so does the
    /// carry when its mask, which stands for -1, is taken away.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn follow(&self, sew: &Sew, Dart(dart): Dart) -> Dart {
        let (mut moved, mut moves) = (u64::from(sew.tail), u32::from(sew.moves));
        for &mask in &self.code.masks[..3] {
            let less = select_unpredictable(moves & 1 != 0, mask, (moves >> 4 & 1).into());
            moved |= (dart & mask).wrapping_sub(less) & mask;
            moves >>= 1;
        }
        Dart(moved)
    }
}
