//! Counting for Cortex-M4 and M7. It takes 5 instructions a pixel, and compiled small code 9.

#![allow(unsafe_code)]

use core::arch::asm;

use crate::image::kernel::twice;

/// Counts all whole groups of 32, and gives the rest. A full count stays so.
#[inline(never)]
pub(super) fn count<'a>(counts: &mut [u32; 256], bins: &'a [u8]) -> &'a [u8] {
    let (groups, rest) = bins.as_chunks::<32>();
    if !groups.is_empty() {
        // The comparison carries unless the count is full.
        // SAFETY: it reads the groups, and a byte indexes no further than the counts.
        unsafe {
            asm!(
                "2:",
                twice!(twice!(twice!(twice!(twice!(
                    "ldrb {bin}, [{bins}], #1",
                    "ldr {count}, [{counts}, {bin}, lsl #2]",
                    "cmp {nearly_full}, {count}",
                    "adc {count}, {count}, #0",
                    "str {count}, [{counts}, {bin}, lsl #2]",
                ))))),
                "subs {groups}, #1",
                "bne 2b",
                bins = inout(reg) bins.as_ptr() => _,
                groups = inout(reg) groups.len() => _,
                counts = in(reg) counts.as_mut_ptr(),
                nearly_full = in(reg) u32::MAX - 1,
                bin = out(reg) _,
                count = out(reg) _,
                options(nostack),
            );
        }
    }
    rest
}
