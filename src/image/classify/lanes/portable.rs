//! Lanes in a word of 32 bits.

use super::Lanes;

const TOPS: u32 = 0x8080_8080;
/// Lines up the top bits of a word's bytes, and the bits four below those, in its high byte.
const GATHER: u32 = 0x0020_4081;

/// Sets the top bit of each byte of `word` that is at least the same byte of `least`.
#[inline(always)]
fn at_least(word: u32, least: u32) -> u32 {
    let by_low_bits = (word | TOPS) - (least & !TOPS);
    word & by_low_bits | (word | by_low_bits) & !least
}

/// Does all whole groups of eight bytes, and says how many bytes that is.
pub(super) fn words(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    for (&group, out) in bytes.as_chunks().0.iter().zip(out) {
        let eight = u64::from_le_bytes(group);
        let [first, second] = [eight as u32, (eight >> 32) as u32];
        let first = at_least(first, lanes.low) & at_least(!first, !lanes.high) & TOPS;
        let second = at_least(second, lanes.low) & at_least(!second, !lanes.high) & TOPS;
        *out = ((first >> 4 | second).wrapping_mul(GATHER) >> 24) as u8;
    }
    bytes.len() & !7
}
