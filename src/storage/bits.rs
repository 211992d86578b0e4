//! Bit strings in bytes, lowest bit first. Bits past the end read as 0.

use super::Le;

#[inline]
pub(crate) fn get(bits: &[u8], index: usize) -> bool {
    bits.get(index / 8).is_some_and(|byte| byte >> (index % 8) & 1 != 0)
}

#[inline]
pub(crate) fn set(bits: &mut [u8], index: usize, on: bool) {
    let byte = &mut bits[index / 8];
    *byte = *byte & !(1 << (index % 8)) | u8::from(on) << (index % 8);
}

/// Bits `64 * index ..` of the string.
#[inline]
pub(crate) fn word(bits: &[u8], index: usize) -> u64 {
    let (whole, tail) = bits.as_chunks::<8>();
    match whole.get(index) {
        Some(word) => word.load(),
        None if index == whole.len() => tail.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        None => 0,
    }
}

/// Writes bits `64 * index ..`, as far as the string reaches.
#[inline]
pub(crate) fn set_word(bits: &mut [u8], index: usize, mut value: u64) {
    let (whole, tail) = bits.as_chunks_mut::<8>();
    if let Some(word) = whole.get_mut(index) {
        word.store(value);
    } else if index == whole.len() {
        for byte in tail {
            *byte = value as u8;
            value >>= 8;
        }
    }
}

#[inline]
pub(crate) fn word_count(bits: &[u8]) -> usize {
    bits.len().div_ceil(8)
}

pub(crate) fn count(bits: &[u8]) -> u64 {
    (0..word_count(bits)).map(|index| u64::from(word(bits, index).count_ones())).sum()
}

/// Makes the first `length` bits 1 and the rest 0.
pub(crate) fn fill_prefix(bits: &mut [u8], length: usize) {
    for (index, byte) in bits.iter_mut().enumerate() {
        *byte = ((1u32 << length.saturating_sub(8 * index).min(8)) - 1) as u8;
    }
}

/// The last set bit at or before `index`.
pub(crate) fn last_up_to(bits: &[u8], index: usize) -> Option<usize> {
    let mut at = index / 64;
    let mut found = word(bits, at) & (u64::MAX >> (63 - index % 64));
    while found == 0 {
        at = at.checked_sub(1)?;
        found = word(bits, at);
    }
    Some(at * 64 + found.ilog2() as usize)
}

/// The positions of the set bits, in order.
#[derive(Clone, Debug)]
pub(crate) struct Ones<'a> {
    bits: &'a [u8],
    index: usize,
    rest: u64,
}

impl<'a> Ones<'a> {
    #[inline]
    pub fn new(bits: &'a [u8]) -> Self {
        Self { bits, index: 0, rest: word(bits, 0) }
    }
}

impl Iterator for Ones<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.rest == 0 {
            if self.index >= word_count(self.bits) {
                return None;
            }
            self.index += 1;
            self.rest = word(self.bits, self.index);
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(self.index * 64 + bit)
    }
}

/// The positions of one word's set bits, in order.
#[derive(Debug)]
pub(crate) struct Set(pub u64);

impl Iterator for Set {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        // The remainder tells the compiler that the position is in range.
        if self.0 == 0 { None } else { Some(self.pop() % 64) }
    }
}

impl Set {
    /// Removes the lowest bit, which must exist.
    #[inline]
    pub fn pop(&mut self) -> usize {
        let position = self.0.trailing_zeros();
        self.0 &= self.0.wrapping_sub(1);
        position as usize
    }
}

/// How many set bits in a row end just before `index`.
pub(crate) fn ones_before(bits: &[u8], index: usize) -> usize {
    let mut start = index;
    while start > 0 && get(bits, start - 1) {
        start -= if start.is_multiple_of(8) && bits[start / 8 - 1] == 0xff { 8 } else { 1 };
    }
    index - start
}

/// Entry `index` of packed integers of `width` bits, from 1 to 32.
#[inline]
pub(crate) fn field(bits: &[u8], index: usize, width: u32) -> u32 {
    let start = index * width as usize;
    (word(&bits[start / 8..], 0) >> (start % 8)) as u32 & (u32::MAX >> (32 - width))
}

/// Sets an entry that is 0. See [`field`].
pub(crate) fn or_field(bits: &mut [u8], index: usize, width: u32, value: u32) {
    let start = index * width as usize;
    let bits = &mut bits[start / 8..];
    set_word(bits, 0, word(bits, 0) | u64::from(value) << (start % 8));
}

/// The first index of `range` that is not `before`, given that those come first.
#[inline]
pub(crate) fn partition_point(mut range: core::ops::Range<usize>, before: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start + range.len() / 2;
        range = if before(middle) { middle + 1..range.end } else { range.start..middle };
    }
    range.start
}
