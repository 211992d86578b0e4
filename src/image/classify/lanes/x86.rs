//! Lanes with SSE2 and AVX2. Each does all whole vectors, and says how many bytes that is.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use bytemuck::must_cast;

use super::Lanes;

cpufeatures::new!(avx2_support, "avx2");

pub(super) fn sse2(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    // SAFETY: this module is compiled only for targets that have SSE2.
    unsafe { with_sse2(bytes, lanes, out) }
}

/// Falls back to SSE2 on a processor without AVX2.
pub(super) fn avx2(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    if !avx2_support::get() {
        return sse2(bytes, lanes, out);
    }
    // SAFETY: the processor has AVX2, as just checked.
    unsafe { with_avx2(bytes, lanes, out) }
}

// No instruction compares unsigned bytes, but a byte is at most the span if it is the lesser of the two.

#[target_feature(enable = "sse2")]
fn with_sse2(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    let low = _mm_set1_epi32(lanes.low as i32);
    let span = _mm_set1_epi32((lanes.high - lanes.low) as i32);
    for (&block, out) in bytes.as_chunks::<16>().0.iter().zip(out.as_chunks_mut().0) {
        let above_low = _mm_sub_epi8(must_cast(block), low);
        let within = _mm_cmpeq_epi8(_mm_min_epu8(above_low, span), above_low);
        *out = (_mm_movemask_epi8(within) as u16).to_le_bytes();
    }
    bytes.len() & !15
}

#[target_feature(enable = "avx2")]
fn with_avx2(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    let low = _mm256_set1_epi32(lanes.low as i32);
    let span = _mm256_set1_epi32((lanes.high - lanes.low) as i32);
    for (&block, out) in bytes.as_chunks::<32>().0.iter().zip(out.as_chunks_mut().0) {
        let above_low = _mm256_sub_epi8(must_cast(block), low);
        let within = _mm256_cmpeq_epi8(_mm256_min_epu8(above_low, span), above_low);
        *out = (_mm256_movemask_epi8(within) as u32).to_le_bytes();
    }
    bytes.len() & !31
}
