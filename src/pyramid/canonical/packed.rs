//! Arrays of integers of up to 29 bits each, lowest bit first.

/// Every access is one 64-bit word, so the array ends in spare bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packed<B> {
    pub bytes: B,
    pub bits: u32,
}

pub(super) type Array<'a> = Packed<&'a [u8]>;
pub(super) type ArrayMut<'a> = Packed<&'a mut [u8]>;

/// The bits of values below `limit`.
pub(super) const fn bits_below(limit: u32) -> u32 {
    if limit <= 1 { 0 } else { (limit - 1).ilog2() + 1 }
}

pub(super) const fn size(entries: u32, bits: u32) -> u64 {
    entries as u64 * bits as u64 / 8 + 8
}

/// The byte and the bit in it where an entry starts.
#[inline(always)]
fn locate(index: u32, bits: u32) -> (usize, u32) {
    let bit = u64::from(index) * u64::from(bits);
    ((bit / 8) as usize, bit as u32 % 8)
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn read(bytes: &[u8], bits: u32, index: u32) -> [u32; 2] {
    let ((at, shift), mask) = (locate(index, bits), (1 << bits) - 1);
    let word = bytes[at..].first_chunk().map_or(0, |&word| u64::from_le_bytes(word)) >> shift;
    [word as u32 & mask, (word >> bits) as u32 & mask]
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn write(array: &mut ArrayMut<'_>, index: u32, length: u32, value: u64) {
    let (at, shift) = locate(index, array.bits);
    if let Some(word) = array.bytes[at..].first_chunk_mut() {
        *word = (u64::from_le_bytes(*word) & !(((1 << length) - 1) << shift) | value << shift).to_le_bytes();
    }
}

impl<B: AsRef<[u8]>> Packed<B> {
    #[inline(always)]
    pub fn view(&self) -> Array<'_> {
        Packed { bytes: self.bytes.as_ref(), bits: self.bits }
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> u32 {
        read(self.bytes.as_ref(), self.bits, index)[0]
    }

    /// The entries of both darts of an edge.
    #[inline(always)]
    pub fn pair(&self, edge: u32) -> [u32; 2] {
        read(self.bytes.as_ref(), self.bits, 2 * edge)
    }
}

impl ArrayMut<'_> {
    #[inline(always)]
    pub fn set(&mut self, index: u32, value: u32) {
        write(self, index, self.bits, value.into());
    }

    #[inline(always)]
    pub fn set_pair(&mut self, edge: u32, [even, odd]: [u32; 2]) {
        write(self, 2 * edge, 2 * self.bits, u64::from(odd) << self.bits | u64::from(even));
    }
}
