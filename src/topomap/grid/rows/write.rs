//! Appends rows of pointels to stacked rows.

use super::{GROUP, Rows, RowsCapacity, fixed_parts, index};
use crate::storage::{Le, bits, words_mut};
use crate::topomap::grid::{Plan, is_junction};

/// Adds row `y` to bytes that started as zeros, from its top, bottom and right linels. What passes `capacity` is only counted in `used`.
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
        let added = bits::Ones::new(down).map(&mut add_position).count() as u32;
        checkpoints[group + 1].store(checkpoints[group].load() + added);
    }
    let mut left = 0;
    for (index, ((&up, &down), &right)) in up.iter().zip(down).zip(right).enumerate() {
        let mut active = up | down | right;
        while active != 0 {
            let bit = active.trailing_zeros();
            active &= active - 1;
            let [up, down, right] = [up, down, right].map(|byte| byte >> bit & 1);
            if down & right != 0 {
                add_position(8 * index + bit as usize);
            }
            if used.pointels < capacity.pointels {
                let vertex = u8::from(is_junction((down | right << 1 | up << 2 | left << 3).into()));
                let (at, size) = (used.pointels as usize, plan.line() / 8);
                for (string, on) in [down, right, vertex, up].into_iter().enumerate() {
                    strings[string * size + at / 8] |= on << (at % 8);
                }
            }
            (left, used.pointels) = (right, used.pointels.saturating_add(1));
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
    let ([strings, _, _, starts, checkpoints, _], positions) = fixed_parts(plan).split_mut_with_rest(bytes);
    for (to, from) in
        strings.chunks_exact_mut(plan.line() / 8).zip(from.grid.bytes.chunks(from.grid.plan.line() / 8))
    {
        to.copy_from_slice(&from[..to.len()]);
    }
    words_mut(starts).copy_from_slice(from.starts);
    words_mut(checkpoints).copy_from_slice(from.checkpoints);
    positions.copy_from_slice(&from.positions[..positions.len()]);
    finish(bytes, plan);
}
