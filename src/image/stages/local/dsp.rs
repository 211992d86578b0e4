//! The two loops for Cortex-M4 and M7, as in `bytes`. They take 13 instructions a pixel, and compiled small
//! code 23. The firmware holds them to the host's results.

#![allow(unsafe_code)]

use core::arch::asm;

use super::bytes::Sums;
use crate::image::kernel::twice;

pub(super) fn slide(sums: &mut [[u8; 2]], entering: &[u8], leaving: &[u8]) {
    assert!(entering.len() >= 4 && entering.len() <= leaving.len() && entering.len() <= sums.len());
    // The even and the odd pixels of a word are subtracted apart, and then put in order.
    // SAFETY: it reads and writes whole groups of four pixels and sums, as many as are entering.
    unsafe {
        asm!(
            "2: ldr {odd}, [{entering}], #4",
            "ldr {old}, [{leaving}], #4",
            "uxtb16 {even}, {odd}",
            "uxtb16 {first}, {old}",
            "usub16 {even}, {even}, {first}",
            "uxtb16 {odd}, {odd}, ror #8",
            "uxtb16 {old}, {old}, ror #8",
            "usub16 {odd}, {odd}, {old}",
            "pkhbt {first}, {even}, {odd}, lsl #16",
            "pkhtb {odd}, {odd}, {even}, asr #16",
            "ldr {old}, [{sums}, #4]",
            "uadd16 {old}, {old}, {odd}",
            "str {old}, [{sums}, #4]",
            "ldr {old}, [{sums}]",
            "uadd16 {old}, {old}, {first}",
            "str {old}, [{sums}], #8",
            "subs {count}, #1",
            "bne 2b",
            sums = inout(reg) sums.as_mut_ptr() => _,
            entering = inout(reg) entering.as_ptr() => _,
            leaving = inout(reg) leaving.as_ptr() => _,
            count = inout(reg) entering.len() / 4 => _,
            even = out(reg) _,
            odd = out(reg) _,
            old = out(reg) _,
            first = out(reg) _,
            options(nostack),
        );
    }
}

pub(super) fn compare(
    [level, area]: [i32; 2],
    invert: u8,
    [entering, leaving]: [&[Sums]; 2],
    pixels: &[[u8; 8]],
    line: &mut [u8],
) {
    let count = pixels.len();
    assert!(count > 0 && count <= entering.len() && count <= leaving.len() && count <= line.len());
    // The sign of each difference passes through the carry into the top of `bits`.
    // SAFETY: it reads `count` groups of pixels and of both sums, and writes `count` bytes.
    unsafe {
        asm!(
            "2:",
            twice!(twice!(twice!(
                "ldrb {value}, [{pixels}], #1",
                "mls {value}, {value}, {area}, {level}",
                "lsls {value}, {value}, #1",
                "rrx {bits}, {bits}",
                "ldrh {value}, [{entering}], #2",
                "add {level}, {value}",
                "ldrh {value}, [{leaving}], #2",
                "subs {level}, {level}, {value}",
            ))),
            "eor {value}, {invert}, {bits}, lsr #24",
            "strb {value}, [{line}], #1",
            "subs {count}, #1",
            "bne 2b",
            pixels = inout(reg) pixels.as_ptr() => _,
            entering = inout(reg) entering.as_ptr() => _,
            leaving = inout(reg) leaving.as_ptr() => _,
            line = inout(reg) line.as_mut_ptr() => _,
            count = inout(reg) count => _,
            level = inout(reg) level => _,
            area = in(reg) area,
            invert = in(reg) u32::from(invert),
            bits = out(reg) _,
            value = out(reg) _,
            options(nostack),
        );
    }
}
