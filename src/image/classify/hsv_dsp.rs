//! `ColourRange::holds_in_hsv` for Cortex-M4 and M7, in two thirds of the instructions of compiled small code.
//! The firmware holds it to the host's results.

#![allow(unsafe_code)]

use core::arch::asm;

use super::ColourRange;
use crate::storage::Word;

/// Writes 1 for each word of RGB that lies in the range, and else 0.
#[inline(never)]
pub(super) fn test(words: &[Word], answers: &mut [u8], range: &ColourRange) {
    assert!(!words.is_empty() && words.len() <= answers.len());
    let [hue, last_hue] = [u32::from(range.first[0]), u32::from(range.first[1])];
    let [value, last_value] = [u32::from(range.third[0]), u32::from(range.third[1])];
    // For a pixel that is saturated enough: the low end and the span of its value, and of its hue.
    let ends = [value, last_value - value, hue, last_hue.wrapping_sub(hue)];
    // A division by 0 would give the 0 that a grey needs, but firmware may have it trap.
    // SAFETY: it reads each word and the ends, and writes as many answers as there are words.
    unsafe {
        asm!(
            "2: ldrb {r}, [{words}], #4",
            "ldrb {g}, [{words}, #-3]",
            "ldrb {b}, [{words}, #-2]",
            "usub8 {value}, {r}, {g}",
            "sel {value}, {r}, {g}",
            "sel {chroma}, {g}, {r}",
            "cmp {b}, {value}",
            "bhi 4f",
            "cmp {b}, {chroma}",
            "it lo",
            "movlo {chroma}, {b}",
            "3: subs {chroma}, {value}, {chroma}",
            "beq 6f",
            "rsb {g}, {chroma}, {chroma}, lsl #8",
            "udiv {g}, {g}, {value}",
            "subs {g}, {g}, {saturation}",
            "cmp {span}, {g}",
            "blo 9f",
            // The hue in sixths of a turn, times the chroma.
            "ldrb {g}, [{words}, #-3]",
            "cmp {r}, {value}",
            "bne 5f",
            "subs {r}, {g}, {b}",
            "itt lo",
            "addlo {r}, {r}, {chroma}, lsl #2",
            "addlo {r}, {r}, {chroma}, lsl #1",
            "b 7f",
            "4: mov {value}, {b}",
            "b 3b",
            "5: cmp {g}, {value}",
            "ittee eq",
            "subeq {r}, {b}, {r}",
            "addeq {r}, {r}, {chroma}, lsl #1",
            "subne {r}, {r}, {g}",
            "addne {r}, {r}, {chroma}, lsl #2",
            "7: movs {g}, #60",
            "mul {r}, {r}, {g}",
            "udiv {r}, {r}, {chroma}",
            "8: ldrd {g}, {b}, [{ends}]",
            "subs {value}, {value}, {g}",
            "cmp {b}, {value}",
            "blo 9f",
            "ldrd {g}, {b}, [{ends}, #8]",
            "subs {r}, {r}, {g}",
            "cmp {b}, {r}",
            // The carry is the answer.
            "9: sbc {r}, {r}, {r}",
            "adds {r}, #1",
            "strb {r}, [{answers}], #1",
            "cmp {words}, {end}",
            "bne 2b",
            "b 22f",
            // A grey has a hue and a saturation of 0.
            "6: movs {r}, #0",
            "cmp {r}, {saturation}",
            "beq 8b",
            "b 9b",
            "22:",
            words = inout(reg) words.as_ptr() => _,
            end = in(reg) words.as_ptr_range().end,
            answers = inout(reg) answers.as_mut_ptr() => _,
            saturation = in(reg) u32::from(range.second[0]),
            span = in(reg) u32::from(range.second[1] - range.second[0]),
            ends = in(reg) ends.as_ptr(),
            r = out(reg) _,
            g = out(reg) _,
            b = out(reg) _,
            value = out(reg) _,
            chroma = out(reg) _,
            options(nostack),
        );
    }
}
