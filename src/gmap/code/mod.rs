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

/// Bits of one coordinate that lie at equal distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stretch {
    count: u8,
    shift: u8,
}

/// Where the bits of each coordinate lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Code {
    pub masks: [u64; 3],
    /// For each axis, its bits that are 1, 2 and 3 apart. Those furthest apart are the lowest.
    stretches: [[Stretch; 3]; 3],
    pub order: Order,
}

impl Code {
    /// Places `bits` for each axis above `tail` bits, if they fit.
    pub const fn new(order: Order, mut bits: [u32; 3], tail: u32) -> Option<Self> {
        if tail + bits[0] + bits[1] + bits[2] > 64 {
            return None;
        }
        let interleaved = matches!(order, Order::ZOrder);
        let most = (1u64 << bits[0] | 1 << bits[1] | 1 << bits[2]).ilog2();
        let padded = [most, most, if bits[2] == 0 { 0 } else { most }];
        if interleaved && tail + 2 * most + padded[2] <= 64 {
            bits = padded;
        }
        let mut code = Self { masks: [0; 3], stretches: [[Stretch { count: 0, shift: 0 }; 3]; 3], order };
        let mut position = tail;
        while bits[0] + bits[1] + bits[2] > 0 {
            let left = (bits[0] > 0) as usize + (bits[1] > 0) as usize + (bits[2] > 0) as usize;
            let (group, mut placed, mut axis) = (if interleaved { left } else { 1 }, 0, 3);
            while placed < group {
                axis -= 1;
                if bits[axis] > 0 {
                    let stretch = &mut code.stretches[axis][group - 1];
                    if stretch.count == 0 {
                        stretch.shift = position as u8;
                    }
                    stretch.count += 1;
                    code.masks[axis] |= 1 << position;
                    (bits[axis], position, placed) = (bits[axis] - 1, position + 1, placed + 1);
                }
            }
        }
        Some(code)
    }

    /// The bits of a coordinate that is at most its side.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn encode(&self, axis: usize, value: u32) -> u64 {
        if self.order == Order::RowMajor {
            return u64::from(value) << self.stretches[axis][0].shift;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(bmi2) = bmi2::FastBmi2::detect() {
            return bmi2.deposit(value, self.masks[axis]);
        }
        self.deposit(axis, value)
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn decode(&self, axis: usize, dart: u64) -> u32 {
        if self.order == Order::RowMajor {
            return ((dart & self.masks[axis]) >> self.stretches[axis][0].shift) as u32;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(bmi2) = bmi2::FastBmi2::detect() {
            return bmi2.extract(dart, self.masks[axis]);
        }
        self.extract(axis, dart)
    }

    /// `encode`, by shifts and masks.
    #[inline(never)]
    pub const fn deposit(&self, axis: usize, value: u32) -> u64 {
        let (mut rest, mut dart, mut gap) = (value as u64, 0, 3);
        while gap > 0 {
            gap -= 1;
            let Stretch { count, shift } = self.stretches[axis][gap];
            let mut bits = rest & ((1 << count) - 1);
            let mut level = if gap == 0 || count == 0 { 0 } else { 5 };
            while level > 0 {
                level -= 1;
                bits = (bits | bits << (gap << level)) & SPREAD[gap - 1][level];
            }
            dart |= bits << shift;
            rest >>= count;
        }
        dart
    }

    /// `decode`, by shifts and masks.
    #[inline(never)]
    fn extract(&self, axis: usize, dart: u64) -> u32 {
        let mut value = 0;
        for (gap, &Stretch { count, shift }) in self.stretches[axis].iter().enumerate() {
            let mut bits = (dart & self.masks[axis]) >> shift;
            if gap > 0 && count > 0 {
                for (level, mask) in SPREAD[gap - 1].iter().enumerate() {
                    bits &= mask;
                    bits |= bits >> (gap << level);
                }
            }
            value = value << count | bits & ((1 << count) - 1);
        }
        value as u32
    }
}

/// By gap and level: groups of 2^level bits, with room between them for one or two other axes.
const SPREAD: [[u64; 5]; 2] = {
    let mut masks = [[0; 5]; 2];
    let mut at = 0;
    while at < 10 * 64 {
        let (others, level, bit) = (at / (5 * 64) + 1, at / 64 % 5, at % 64);
        masks[others - 1][level] |= (((bit >> level) % (others + 1) == 0) as u64) << bit;
        at += 1;
    }
    masks
};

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
            let tail = if flat { 3 } else { 6 };
            let code = Code::new([Order::RowMajor, Order::ZOrder][round % 2], bits, tail);
            assert_eq!(code.is_some(), bits.iter().sum::<u32>() + tail <= 64);
            let Some(code) = code else { continue };
            compacted += usize::from(code.order == Order::ZOrder && code.stretches[0][0].count > 0);
            let values = bits.map(|bits| (random.u64(..) & ((1 << bits) - 1)) as u32);
            let parts = [0, 1, 2].map(|axis| bit_by_bit(values[axis], code.masks[axis]));
            let dart = parts.iter().sum::<u64>() + 5;
            for (axis, (value, part)) in values.into_iter().zip(parts).enumerate() {
                assert_eq!([code.encode(axis, value), code.deposit(axis, value)], [part; 2], "{bits:?}");
                assert_eq!([code.decode(axis, dart), code.extract(axis, dart)], [value; 2], "{bits:?}");
            }
        }
        assert!(compacted > 50);
    }
}
