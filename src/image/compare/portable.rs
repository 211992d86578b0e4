//! Row comparison a machine word at a time.

#![cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), allow(dead_code))]

use super::Job;
use crate::image::PixelType;

const WORD: usize = size_of::<usize>();

pub(super) fn words(job: Job<'_>) {
    match job.a.pixel {
        PixelType::U8 => job.blocks(block::<64>),
        PixelType::U16 => job.blocks(block::<128>),
        PixelType::U32 => job.blocks(block::<256>),
    }
}

/// `lanes` bits, `gap` apart.
const fn spread(lanes: usize, gap: usize) -> usize {
    let (mut bits, mut lane) = (0, 0);
    while lane < lanes {
        bits |= 1 << (lane * gap);
        lane += 1;
    }
    bits
}

fn block<const BYTES: usize>(a: &[u8; BYTES], b: &[u8; BYTES]) -> u64 {
    let (lane_bits, lanes) = (BYTES / 8, WORD * 64 / BYTES);
    let tops = const { spread(WORD * 64 / BYTES, BYTES / 8) << (BYTES / 8 - 1) };
    let gather = const { spread(WORD * 64 / BYTES, BYTES / 8 - 1) };
    let (a, b, mut found) = (a.as_chunks::<WORD>().0, b.as_chunks::<WORD>().0, 0);
    // From the last word down, so that every shift is by a constant.
    for index in (0..BYTES / WORD).rev() {
        let differing = usize::from_le_bytes(a[index]) ^ usize::from_le_bytes(b[index]);
        found <<= lanes;
        if differing != 0 {
            // The sum carries into a lane's top bit if any lower bit is set; the product lines those up.
            let nonzero = (((differing & !tops) + !tops) | differing) & tops;
            let lined_up =
                (nonzero >> (lane_bits - 1)).wrapping_mul(gather) >> ((lanes - 1) * (lane_bits - 1));
            found |= (lined_up & ((1 << lanes) - 1)) as u64;
        }
    }
    found
}
