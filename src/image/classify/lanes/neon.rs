//! Lanes with NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use bytemuck::must_cast;

use super::Lanes;
use crate::image::compare::neon::unequal;

/// Does all whole blocks of 64 bytes, and says how many bytes that is.
pub(super) fn neon(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    // SAFETY: this module is compiled only for targets that have NEON.
    unsafe { with_neon(bytes, lanes, out) }
}

#[target_feature(enable = "neon")]
fn with_neon(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    let low: uint8x16_t = must_cast([lanes.low; 4]);
    let span: uint8x16_t = must_cast([lanes.high - lanes.low; 4]);
    for (&block, out) in bytes.as_chunks::<64>().0.iter().zip(out.as_chunks_mut().0) {
        let vectors: [uint8x16_t; 4] = must_cast(block);
        *out = unequal(|index| vcgtq_u8(vsubq_u8(vectors[index], low), span)).to_le_bytes();
    }
    bytes.len() & !63
}
