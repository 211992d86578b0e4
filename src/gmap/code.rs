//! Anchor coordinates as bits of a dart.

#[cfg(target_arch = "x86_64")]
use crate::storage::bmi2;

/// How a dart's integer holds the coordinates of its anchor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Order {
    /// One block of bits for each axis, axis 0 the highest.
    #[default]
    RowMajor,
    /// The bits interleaved, axis 0 the highest of each group. Where this Morton code would overflow,
    /// an axis leaves the groups once its own bits are used up.
    ZOrder,
}

/// Where the bits of each coordinate lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Code {
    /// For each axis, and after those for the other sets of axes.
    pub masks: [u64; 8],
    /// An `Order`. As an integer it offers no niche, which would split each copy of a map in three.
    order: u32,
}

impl Code {
    pub const BLANK: Self = Self { masks: [0; 8], order: 0 };

    /// Places `bits` for each of `dimension` axes above `tail` bits, in a blank code. Tells whether they fit.
    pub const fn place(&mut self, order: Order, dimension: usize, mut bits: [u32; 3], tail: u32) -> bool {
        self.order = order as u32;
        let most = if bits[0] > bits[1] { bits[0] } else { bits[1] };
        let most = if most > bits[2] { most } else { bits[2] };
        if self.is_interleaved() && tail + dimension as u32 * most <= 64 {
            bits = [most, most, if dimension == 2 { 0 } else { most }];
        }
        let (mut bit, mut axis) = ((1u32 << tail) as u64, 2);
        while bits[0] | bits[1] | bits[2] != 0 {
            if bits[axis] > 0 {
                if bit == 0 {
                    return false;
                }
                self.masks[axis] |= bit;
                (bits[axis], bit) = (bits[axis] - 1, bit << 1);
            }
            if self.is_interleaved() || bits[axis] == 0 {
                axis = (axis + 2) % 3;
            }
        }
        let [a, b, c, ..] = self.masks;
        (self.masks[4], self.masks[5], self.masks[6], self.masks[7]) = (a | b, a | c, b | c, a | b | c);
        true
    }

    /// The bits of all axes in a set, which has bit a for axis a.
    #[inline(always)]
    pub fn mask_of(&self, axes: u32) -> u64 {
        self.masks[usize::from([3u8, 0, 1, 4, 2, 5, 6, 7][axes as usize % 8]) % 8]
    }

    #[inline(always)]
    pub const fn is_interleaved(&self) -> bool {
        self.order != Order::RowMajor as u32
    }

    /// The bits of a coordinate that is at most its side.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn encode(&self, axis: usize, value: u32) -> u64 {
        let mask = self.masks[axis];
        if !self.is_interleaved() {
            return u64::from(value) * (mask & mask.wrapping_neg());
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(bmi2) = bmi2::FastBmi2::detect() {
            return bmi2.deposit(value, mask);
        }
        deposit(value, mask)
    }

    #[inline(always)]
    pub fn decode(&self, axis: usize, dart: u64) -> u32 {
        let mask = self.masks[axis];
        if !self.is_interleaved() {
            return (dart & mask).wrapping_shr(mask.trailing_zeros()) as u32;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(bmi2) = bmi2::FastBmi2::detect() {
            return bmi2.extract(dart, mask);
        }
        extract(dart, mask)
    }
}

/// pdep by shifts and masks, in one step for each bit of the value.
#[inline(never)]
pub(super) const fn deposit(mut value: u32, mut mask: u64) -> u64 {
    let mut dart = 0;
    while value != 0 {
        let rest = mask & mask.wrapping_sub(1);
        dart |= (mask ^ rest) * (value & 1) as u64;
        (value, mask) = (value >> 1, rest);
    }
    dart
}

/// pext by shifts and masks.
#[inline]
fn extract(dart: u64, mut mask: u64) -> u32 {
    let (mut value, mut bit) = (0, 1);
    while mask != 0 {
        let rest = mask & (mask - 1);
        value |= bit * u32::from(dart & (mask ^ rest) != 0);
        (bit, mask) = (bit << 1, rest);
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bit_by_bit(mut value: u32, mask: u64) -> u64 {
        (0..64).filter(|position| mask >> position & 1 == 1).fold(0, |dart, position| {
            let bit = u64::from(value & 1);
            value >>= 1;
            dart | bit << position
        })
    }

    #[test]
    fn every_kernel_places_bits_as_the_masks_say() {
        let mut random = fastrand::Rng::with_seed(6);
        let mut compacted = 0;
        for round in 0..4000 {
            let flat = round % 4 < 2;
            let bits = [random.u32(1..=32), random.u32(1..=32), if flat { 0 } else { random.u32(1..=32) }];
            let (dimension, tail) = if flat { (2, 3) } else { (3, 6) };
            let mut code = Code::BLANK;
            let fits = code.place([Order::RowMajor, Order::ZOrder][round % 2], dimension, bits, tail);
            assert_eq!(fits, bits.iter().sum::<u32>() + tail <= 64);
            if !fits {
                continue;
            }
            compacted += usize::from(code.is_interleaved() && code.masks[0] & code.masks[0] << 1 != 0);
            let values = bits.map(|bits| (random.u64(..) & ((1 << bits) - 1)) as u32);
            let parts = [0, 1, 2].map(|axis| bit_by_bit(values[axis], code.masks[axis]));
            let dart = parts.iter().sum::<u64>() + 5;
            for (axis, (value, part)) in values.into_iter().zip(parts).enumerate() {
                let mask = code.masks[axis];
                assert_eq!([code.encode(axis, value), deposit(value, mask)], [part; 2], "{bits:?}");
                assert_eq!([code.decode(axis, dart), extract(dart, mask)], [value; 2], "{bits:?}");
            }
        }
        assert!(compacted > 50);
    }
}
