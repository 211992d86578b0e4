//! Folds a pixel grid by a merge rule.
//!
//! A first phase marks each linel of a spanning forest with the level that contracts it. A second
//! reuses the scratch to fold the map. Edge `2 * pointel` runs right from its pointel, and the next
//! edge down; an even dart runs the same way, and has its own region on its right.

use super::links::{GONE, Links};
use super::{CanonicalSpec, Pyramid};
use crate::image::Image;
use crate::map::grid::Grid;
use crate::pyramid::MergeRule;
use crate::pyramid::cells::Cells;
use crate::pyramid::merger::Merger;
use crate::storage::{Le, Parts, Word};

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
    let top = source.map_or(0, |(image, rule)| plan(&spec, image, rule, room, marks, pyramid.table));

    let mut links = Links::new(&spec, scratch);
    lay_out(&mut links, grid);
    for level in 1..top + 1 {
        if level == 1 {
            // The corners of the frame lie between two edges from the start.
            let (right, bottom) = (4 * grid.width, 4 * grid.pointel(0, grid.height));
            for corner in [0, right - 4 + 1, bottom, bottom + right - 4 + 1] {
                simplify(&mut links, corner ^ 1);
                simplify(&mut links, corner);
            }
        }
        contract(&mut links, level as u8);
        pyramid.table[level as usize][0].store(spec.darts - 2 * links.folded);
    }
    pyramid.position.active -= 2 * links.folded;
    pyramid.position.settle(top);
    pyramid.array.set(spec.darts, ANCHOR);
    links.commit(&mut pyramid.array, &spec, spec.darts);
}

/// Marks the forest and counts each level's regions. Gives the top level.
#[inline(never)]
fn plan(
    spec: &CanonicalSpec,
    image: &Image<'_>,
    rule: MergeRule<'_>,
    room: &mut [u8],
    marks: &mut [u8],
    table: &mut [[Word; 2]],
) -> u32 {
    let (width, pixels) = (spec.width, spec.width * spec.height);
    let cells = Cells::width(spec.slots()) * (u64::from(pixels) + 1);
    let [labels, sets, sums] = Parts([cells, cells, Merger::size(pixels)]).split_mut(room);
    let (mut labels, mut sets) = (Cells::new(labels, spec.slots()), Cells::new(sets, spec.slots()));
    let (mut merger, mut regions) = (Merger::new(rule, image, sums), pixels);
    while merger.advance(regions, spec.levels) {
        let (below, level) = (regions, merger.level as u8);
        let mut mark =
            |pointel: u32, upright: bool| marks[2 * pointel as usize + usize::from(upright)] = level;
        if level == 1 {
            merger.join_pixels(&mut labels, mark);
            regions = labels.number_sets(below);
            merger.gather(&labels, below, regions);
        } else {
            sets.separate(below);
            for y in 0..spec.height {
                let mut left = labels.get(y * width + 1);
                for pixel in y * width + 1..(y + 1) * width + 1 {
                    let here = labels.get(pixel);
                    let above = if y > 0 { labels.get(pixel - width) } else { here };
                    if left != here && merger.offer(&mut sets, left, here) {
                        mark(pixel - 1 + y, true);
                    }
                    if above != here && above != left && merger.offer(&mut sets, above, here) {
                        mark(pixel - 1 + y, false);
                    }
                    left = here;
                }
            }
            regions = sets.number_sets(below);
            merger.gather(&sets, below, regions);
            (1..pixels + 1).for_each(|pixel| labels.set(pixel, sets.get(labels.get(pixel))));
        }
        table[usize::from(level)][1].store(regions);
    }
    merger.level
}

/// Links the darts clockwise around each pixel, and the other way around the frame.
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

#[inline(never)]
fn contract(links: &mut Links<'_>, level: u8) {
    let mut edge = 0;
    while let Some(gap) = links.marks[edge..].iter().position(|&mark| mark == level) {
        edge += gap;
        for dart in links.fold(edge as u32, true) {
            simplify(links, dart);
        }
    }
}

/// Removes empty loops and double edges for as long as the face of `dart` is one of those.
#[inline]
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
