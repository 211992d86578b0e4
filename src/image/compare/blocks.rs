//! What the vector kernels share: rows as blocks of 64 pixels.

use bytemuck::must_cast;

use super::Job;
use crate::storage::bits;

impl Job<'_> {
    /// Runs a kernel that compares blocks of 64 packed pixels, `size` bytes long. Needs a whole block.
    #[inline]
    pub(super) fn blocks_of(self, size: usize, kernel: impl Fn(&[u8], &[u8]) -> u64) {
        let (a, b) = (self.a.as_slice(), self.b.as_slice());
        let last = self.count - 64;
        let mut carry = 1;
        let whole = (self.count / 64).min(self.out.len() / 8);
        let blocks = a.chunks_exact(size).zip(b.chunks_exact(size));
        for (out, (a, b)) in self.out.as_chunks_mut().0[..whole].iter_mut().zip(blocks) {
            let word = kernel(a, b);
            *out = if self.lead { word << 1 | carry } else { word }.to_le_bytes();
            carry = word >> 63;
        }
        for index in whole..bits::word_count(self.out) {
            // The last block overlaps the one before, so that no pixel needs a slower path.
            let (start, from) = (64 * index, last.min(64 * index));
            let bytes = from * (size / 64)..from * (size / 64) + size;
            let word =
                if start < self.count { kernel(&a[bytes.clone()], &b[bytes]) >> (start - from) } else { 0 };
            bits::set_word(self.out, index, if self.lead { word << 1 | carry } else { word });
            carry = word >> 63;
        }
    }
}

#[inline]
pub(super) fn vector<V: bytemuck::Pod, const N: usize>(block: &[u8], index: usize) -> V {
    must_cast(block.as_chunks::<N>().0[index])
}
