//! Folds a pixel grid by a merge rule.
//!
//! A first phase marks each linel of a spanning forest with the level that contracts it. A second
//! reuses the scratch to fold the map. Edge `2 * pointel` runs right from its pointel, and the next
//! edge down; an even dart runs the same way, and has its own region on its right.

use super::Pyramid;
use super::links::{GONE, Links};
use crate::image::Image;
use crate::map::grid::Grid;
use crate::pyramid::MergeRule;
use crate::pyramid::cells::Cells;
use crate::pyramid::merger::{Merger, Offers};
use crate::storage::{Le, Parts, Word, bits};

/// The mark of an edge that no level contracts.
const KEPT: u8 = 0;

/// A mark holds a level.
pub(super) const MAX_LEVELS: u32 = GONE as u32 - 1;

/// The outside's dart above the first pixel.
const ANCHOR: u32 = 1;

/// Builds the base, and with a `source` the levels above it.
pub(super) fn build(
    pyramid: &mut Pyramid<'_>,
    grid: Grid,
    source: Option<(&Image<'_>, MergeRule<'_>)>,
    scratch: &mut [u8],
) {
    let spec = pyramid.spec;
    let [room, marks] = spec.link_parts().split_mut(scratch);
    marks.fill(KEPT);
    pyramid.table[0][1].store(grid.pixels());
    Cells::specialise(
        spec.slots(),
        #[inline(always)]
        |limit| {
            let top = match source {
                Some((image, rule)) => plan(grid, limit, image, rule, &mut *room, &mut *marks, pyramid.table),
                None => 0,
            };
            fold(pyramid, grid, top, Links::new(Cells::new(room, limit), marks));
        },
    );
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn fold(pyramid: &mut Pyramid<'_>, grid: Grid, top: u32, mut links: Links<'_>) {
    let spec = pyramid.spec;
    lay_out(&mut links, grid);
    for level in 1..top + 1 {
        if level == 1 {
            // The corners of the frame lie between two edges from the start.
            let (right, bottom) = (4 * grid.width, 4 * grid.pointel(0, grid.height));
            for corner in [0, right - 3, bottom, bottom + right - 3] {
                (0..2).for_each(|side| simplify(&mut links, corner ^ side ^ 1));
            }
        }
        contract(&mut links, level as u8);
        pyramid.table[level as usize][0].store(spec.darts - 2 * links.folded);
    }
    pyramid.position.active -= 2 * links.folded;
    pyramid.position.settle(top);
    pyramid.array.set(spec.darts, ANCHOR);
    links.commit(&mut pyramid.array, spec, spec.darts);
}

/// Marks the forest and counts each level's regions. Gives the top level.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn plan(
    grid: Grid,
    limit: u32,
    image: &Image<'_>,
    rule: MergeRule<'_>,
    room: &mut [u8],
    marks: &mut [u8],
    table: &mut [[Word; 2]],
) -> u32 {
    let pixels = grid.pixels();
    let cells = Cells::width(limit) * (u64::from(pixels) + 1);
    let [labels, sets, sums] = Parts([cells, cells, Merger::size(pixels)]).split_mut(room);
    let (mut labels, mut sets) = (Cells::new(labels, limit), Cells::new(sets, limit));
    let (mut merger, mut regions) = (Merger::new(rule, image, sums), pixels);
    while merger.advance(regions, table.len() as u32 - 1) {
        let below = regions;
        let parents = if merger.level == 1 {
            let pairs = marks.as_chunks_mut().0;
            merger.join_pixels(&mut labels, |pointel, left, up| {
                pairs[pointel as usize] = [up.into(), left.into()]
            });
            &mut labels
        } else {
            if merger.level > 2 {
                for pixel in 1..pixels + 1 {
                    labels.set(pixel, sets.get(labels.get(pixel)));
                }
            }
            sets.separate(below);
            join_regions(grid, &mut merger, &labels, &mut sets, marks);
            &mut sets
        };
        regions = parents.number_sets(below);
        merger.gather(parents, below, regions);
        table[merger.level as usize][1].store(regions);
    }
    merger.level
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn join_regions(
    grid: Grid,
    merger: &mut Merger<'_, '_>,
    labels: &Cells<'_>,
    sets: &mut Cells<'_>,
    marks: &mut [u8],
) {
    let (mut offers, level) = (Offers::new(), merger.level as u8);
    for y in 0..grid.height {
        let (first, step) = (y * grid.width + 1, if y > 0 { grid.width } else { 0 });
        let mut left = labels.get(first);
        for pixel in first..first + grid.width {
            let (here, above) = (labels.get(pixel), labels.get(pixel - step));
            if (left ^ here) | (above ^ here) != 0 {
                let edge = 2 * (pixel - 1 + y);
                offers.push(left != here, left, here, edge + 1);
                offers.push((above != here) & (above != left), above, here, edge);
                if offers.is_full() {
                    merger.judge(&mut offers, sets, |edge| marks[edge as usize] = level);
                }
            }
            left = here;
        }
    }
    merger.judge(&mut offers, sets, |edge| marks[edge as usize] = level);
}

/// Links the darts clockwise around each pixel, and the other way around the frame.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn lay_out(links: &mut Links<'_>, grid: Grid) {
    let (row, right, bottom) = (4 * (grid.width + 1), 4 * grid.width, 4 * grid.pointel(0, grid.height));
    for y in 0..grid.height {
        let start = y * row;
        for top in (start..start + right).step_by(4) {
            links.link(top, top + 6);
            links.link(top + 6, top + row + 1);
            links.link(top + row + 1, top + 3);
            links.link(top + 3, top);
        }
        links.link(start + 2, if start + row == bottom { bottom } else { start + row + 2 });
        links.link(start + right + 3, if y == 0 { right - 3 } else { start - row + right + 3 });
        links.marks[(start + right) as usize / 2] = GONE;
    }
    for x in (0..right).step_by(4) {
        links.link(x + 1, if x == 0 { 2 } else { x - 3 });
        links.link(bottom + x, if x + 4 == right { bottom - row + right + 3 } else { bottom + x + 4 });
        links.marks[(bottom + x) as usize / 2 + 1] = GONE;
    }
    links.marks[(bottom + right) as usize / 2..].fill(GONE);
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn contract(links: &mut Links<'_>, level: u8) {
    const ONES: u64 = u64::MAX / 0xff;
    for index in 0..bits::word_count(links.marks) {
        // The top bit of each byte that equals the level. No such edge goes but by its own contraction.
        let other = bits::word(links.marks, index) ^ (ONES * u64::from(level));
        let mut due = !(((other & (0x7f * ONES)) + 0x7f * ONES) | other) & (0x80 * ONES);
        while due != 0 {
            for dart in links.fold(8 * index as u32 + due.trailing_zeros() / 8, true) {
                simplify(links, dart);
            }
            due &= due - 1;
        }
    }
}

/// Removes empty loops and double edges for as long as the face of `dart` is one of those.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn simplify(links: &mut Links<'_>, mut dart: u32) {
    while links.marks[dart as usize / 2] != GONE {
        let other = links.next(dart ^ 1);
        let (redundant, rest) = if other == dart {
            (dart, links.next(dart))
        } else if other == dart ^ 1 || links.next(other ^ 1) != dart {
            return;
        } else if links.marks[dart as usize / 2] == KEPT {
            (dart, other)
        } else {
            // The forest holds at most one of two parallel edges, and that one must stay.
            (other, dart)
        };
        links.fold(redundant / 2, false);
        dart = rest;
    }
}
