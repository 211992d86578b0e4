//! Appends rows of pointels to stacked rows.

use super::{GROUP, Rows, RowsCapacity, fixed_parts, index};
use crate::storage::{Le, bits, words_mut};
use crate::topomap::grid::Plan;

/// Adds row `y` to bytes that started as zeros, from its top, bottom and right linels.
/// What passes `capacity` is only counted in `used`.
pub(in crate::topomap) fn push_row(
    bytes: &mut [u8],
    plan: &Plan,
    capacity: RowsCapacity,
    used: &mut RowsCapacity,
    y: u32,
    lines: [&[u8]; 3],
) {
    let ([strings, _, _, starts, checkpoints, _], positions) = fixed_parts(plan).split_mut_with_rest(bytes);
    let [up, down, right] = lines;
    let mut count = used.positions;
    let mut add_position = |x: usize| {
        if count < capacity.positions {
            bits::or_field(positions, count as usize, plan.frame.x_bits(), x as u32);
        }
        count = count.saturating_add(1);
    };
    if y.is_multiple_of(GROUP) {
        let (checkpoints, group) = (words_mut(checkpoints), (y / GROUP) as usize);
        let mut total = checkpoints[group].load();
        for x in bits::Ones::new(down) {
            add_position(x);
            total += 1;
        }
        checkpoints[group + 1].store(total);
    }
    let mut left = 0;
    for index in 0..up.len() {
        // One byte for each string, as they are stored: the bottom, right, vertex and top bits.
        let linels = u32::from_le_bytes([down[index], right[index], 0, up[index]]);
        let mut active = (linels | linels >> 8 | linels >> 24) & 0xff;
        while active != 0 {
            let bit = active.trailing_zeros();
            active &= active - 1;
            let mut on = linels >> bit & 0x0100_0101;
            if on & 0x101 == 0x101 {
                add_position(8 * index + bit as usize);
            }
            let is_junction = on.wrapping_mul(0x0101_0101) >> 24 >= 3 - left;
            (left, on) = (on >> 8 & 1, on | u32::from(is_junction) << 16);
            if used.pointels < capacity.pointels {
                let (at, size) = (used.pointels as usize, plan.line() / 8);
                for string in 0..4 {
                    strings[string * size + at / 8] |= ((on >> (8 * string)) as u8) << (at % 8);
                }
            }
            used.pointels = used.pointels.saturating_add(1);
        }
    }
    used.positions = count;
    words_mut(starts)[y as usize + 1].store(used.pointels);
}

/// Writes the index, once all rows are there.
pub(in crate::topomap) fn finish(bytes: &mut [u8], plan: &Plan) {
    let (strings, index) = bytes.split_at_mut(plan.line() / 2);
    index::derive(plan, strings, &mut |place, value| words_mut(index)[place].store(value));
}

/// Copies a grid into `bytes`, which are just the size for what it holds.
pub(in crate::topomap) fn copy(from: &Rows<'_>, bytes: &mut [u8], plan: &Plan) {
    let (size, from_size) = (plan.line() / 8, from.grid.plan.line() / 8);
    for string in 0..4 {
        bytes[string * size..][..size].copy_from_slice(&from.grid.bytes[string * from_size..][..size]);
    }
    // The starts, the checkpoints and the positions follow the index, and do not depend on its size.
    let rest = |plan: &Plan| fixed_parts(plan).0[..3].iter().map(|&size| size as usize).sum();
    let to = bytes.split_at_mut(rest(plan)).1;
    to.copy_from_slice(&from.grid.bytes.split_at(rest(&from.grid.plan)).1[..to.len()]);
    finish(bytes, plan);
}
