//! Lanes with the DSP instructions of Cortex-M4 and M7, which stable Rust has only in assembly.

#![allow(unsafe_code)]

use core::arch::asm;

use super::Lanes;

macro_rules! group {
    () => {
        concat!(
            "ldr {second}, [{bytes}, #4]\n",
            "ldr {first}, [{bytes}], #8\n",
            "usub8 {first}, {first}, {low}\n",
            "usub8 {first}, {span}, {first}\n",
            "sel {first}, {weights}, {zero}\n",
            "usub8 {second}, {second}, {low}\n",
            "usub8 {second}, {span}, {second}\n",
            "sel {second}, {weights}, {zero}\n",
            "orr {first}, {first}, {second}, lsl #4\n",
            "usad8 {first}, {first}, {zero}\n",
            "strb {first}, [{out}], #1\n",
        )
    };
}

/// Does all whole groups of eight bytes, and says how many bytes that is.
pub(super) fn words(bytes: &[u8], lanes: Lanes, out: &mut [u8]) -> usize {
    let count = (bytes.len() / 8).min(out.len());
    if count > 0 {
        // A byte is in its range if it lies at most the span above the low end. `sel` keeps the weights of
        // those, and `usad8` adds them.
        // SAFETY: it reads `8 * count` bytes and writes `count`, which both slices have. Words may be unaligned.
        unsafe {
            asm!(
                // Two groups at a time. An odd count starts with the second.
                "lsrs {count}, {count}, #1",
                "adc {count}, {count}, #0",
                "bcs 3f",
                "2:",
                group!(),
                "3:",
                group!(),
                "subs {count}, #1",
                "bne 2b",
                bytes = inout(reg) bytes.as_ptr() => _,
                out = inout(reg) out.as_mut_ptr() => _,
                count = inout(reg) count => _,
                low = in(reg) lanes.low,
                span = in(reg) lanes.high - lanes.low,
                weights = in(reg) 0x0804_0201,
                zero = in(reg) 0,
                first = out(reg) _,
                second = out(reg) _,
                options(nostack),
            );
        }
    }
    8 * count
}
