//! The implicit Gmap, with its dimension as a value so that flash holds one copy for 2D and 3D.
//!
//! In 2D, axis 2 has side 1 and no bits, and every coordinate on it is 0.

use core::hint::select_unpredictable;

use super::code::{Code, Order};
use super::tables::{PLANE, SPACE, Sew, TURN_90, Tables, Tail, index_bits};
use super::{Dart, DartTuple};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    pub(super) code: Code,
    /// Each side, encoded.
    ends: [u64; 3],
    pub shape: [u32; 3],
    dimension: u32,
}

impl Lattice {
    /// `dimension` is 2 or 3.
    #[inline(never)]
    pub const fn new(dimension: usize, mut shape: [u32; 3], order: Order) -> Result<Self> {
        let planar = dimension == 2;
        if planar {
            shape[2] = 1;
        }
        let (mut bits, mut axis) = ([0; 3], 0);
        while axis < dimension {
            bits[axis] = match shape[axis] {
                0 => return Err(Error::EmptyImage),
                // A coordinate of -1 must lie outside.
                u32::MAX => return Err(Error::TooLarge),
                side => side.ilog2() + 1,
            };
            axis += 1;
        }
        let Some(code) = Code::new(order, bits, 3 * dimension as u32 - 3) else {
            return Err(Error::TooLarge);
        };
        let last = if planar { 1 } else { code.deposit(2, shape[2]) };
        Ok(Self {
            code,
            ends: [code.deposit(0, shape[0]), code.deposit(1, shape[1]), last],
            shape,
            dimension: dimension as u32,
        })
    }

    #[inline]
    pub const fn dimension(&self) -> usize {
        self.dimension as usize
    }

    #[inline]
    pub(super) fn tables(&self) -> &'static Tables {
        if self.dimension == 2 { &PLANE } else { &SPACE }
    }

    #[inline]
    pub(super) const fn index_bits(&self) -> u32 {
        index_bits(self.dimension())
    }

    #[inline]
    fn tail_mask(&self) -> u64 {
        if self.dimension == 2 { 0b111 } else { 0b11_1111 }
    }

    /// Needs a dart that has passed `contains`, as do the other methods that give no `Result`.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn tail(&self, dart: Dart) -> &'static Tail {
        &self.tables().tails[(dart.0 & self.tail_mask()) as usize]
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn contains(&self, Dart(dart): Dart) -> bool {
        let (masks, tail) = (&self.code.masks, dart & self.tail_mask());
        let across = tail as usize >> self.index_bits();
        let inside = |axis: usize| dart & masks[axis] < self.ends[axis] + u64::from(axis == across);
        (dart & (masks[0] | masks[1] | masks[2]) | tail == dart)
            & (across < 3)
            & inside(0)
            & inside(1)
            & inside(2)
    }

    pub fn check(&self, dart: Dart) -> Result<Dart> {
        if self.contains(dart) { Ok(dart) } else { Err(Error::NoSuchDart) }
    }

    /// Refuses the number of an involution, or the dimension of a cell, above the map's.
    pub fn check_dimension(&self, given: usize) -> Result<usize> {
        let highest = self.dimension();
        if given <= highest { Ok(given) } else { Err(Error::NoSuchDimension { given, highest }) }
    }

    /// Whether the grid has the membrane before `anchor` on the axis `across`.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn has_membrane(&self, anchor: [u32; 3], across: usize) -> bool {
        (0..3).all(|axis| anchor[axis] < self.shape[axis] + u32::from(axis == across))
    }

    #[inline(never)]
    pub(super) fn join(&self, anchor: [u32; 3], tail: u32) -> Dart {
        Dart((0..3).fold(tail.into(), |dart, axis| dart | self.code.encode(axis, anchor[axis])))
    }

    #[inline(never)]
    pub(super) fn anchor(&self, dart: Dart) -> [u32; 3] {
        core::array::from_fn(|axis| self.code.decode(axis, dart.0))
    }

    pub fn dart(&self, DartTuple { anchor, axis, index }: DartTuple<3>) -> Result<Dart> {
        let valid = axis < self.dimension() as u32
            && index >> self.index_bits() == 0
            && self.has_membrane(anchor, axis as usize);
        if valid { Ok(self.join(anchor, axis << self.index_bits() | index)) } else { Err(Error::NoSuchDart) }
    }

    pub fn tuple(&self, dart: Dart) -> DartTuple<3> {
        let index = dart.0 as u32 % (1 << self.index_bits());
        DartTuple { anchor: self.anchor(dart), axis: self.tail(dart).axis.into(), index }
    }

    /// Whether αᵢ is the involution that sews membranes together.
    #[inline]
    pub fn is_sewing(&self, i: usize) -> bool {
        i + 1 == self.dimension()
    }

    /// Any involution but the sewing one.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn flip(&self, i: usize, Dart(dart): Dart) -> Dart {
        Dart(match i {
            0 => dart ^ 1,
            1 => dart ^ 0b111 ^ (dart << 1 & 0b100) ^ (dart << 2 & 0b100),
            _ => dart ^ 1 << (self.index_bits() - 1),
        })
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn alpha(&self, i: usize, dart: Dart) -> Dart {
        if self.is_sewing(i) { self.sew(dart) } else { self.flip(i, dart) }
    }

    /// The sewing involution. It has no branch, and never decodes the anchor.
    #[inline(never)]
    fn sew(&self, dart: Dart) -> Dart {
        let tail = self.tail(dart);
        let (across, hinge) = (usize::from(tail.axis), usize::from(tail.hinge));
        let (masks, ends) = (&self.code.masks, &self.ends);
        let outside = dart.0 & masks[across] == select_unpredictable(tail.faces_anchor, ends[across], 0);
        let at_rim =
            dart.0 & masks[hinge] == select_unpredictable(tail.high, ends[hinge] - 1, 0) & masks[hinge];
        let scenario = TURN_90 - usize::from(outside) - usize::from(outside & at_rim);
        self.follow(dart, tail.sews[scenario])
    }

    /// Steps each coordinate where it lies. Ones in the gaps between its bits pass a carry on, and
    /// zeros a borrow.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn follow(&self, Dart(dart): Dart, sew: Sew) -> Dart {
        Dart(self.code.masks.iter().zip(sew.delta).fold(sew.tail.into(), |moved, (mask, delta)| {
            let gaps = !mask & u64::from(delta > 0).wrapping_neg();
            moved | (dart & mask | gaps).wrapping_add_signed(delta.into()) & mask
        }))
    }

    /// Applies αᵢ to each dart, once all are found to be in the map.
    pub fn alpha_all(&self, i: usize, darts: &mut [Dart]) -> Result<()> {
        self.check_dimension(i)?;
        darts.iter().try_for_each(|&dart| self.check(dart).map(drop))?;
        darts.iter_mut().for_each(|dart| *dart = self.alpha(i, *dart));
        Ok(())
    }
}
