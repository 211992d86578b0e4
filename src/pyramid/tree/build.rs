//! Merges a photograph down to one region.

use bytemuck::cast_slice_mut;

use super::TreeSpec;
use super::graph::Graph;
use super::merges::Merges;
use super::photo::{Photo, Scanner};
use super::pixels::Pixels;
use super::spec::ALIGNING;
use crate::storage::{Forest, Le, words_mut};

/// The most pixels of a region that merges in haste. Most regions are no larger while more than `few` are left.
const SMALL: u32 = 64;

/// After that, a round merges away one in so many regions. One in 8 costs 0.005 of accuracy.
const PACE: u32 = 16;

/// Writes the merges, and the labels of the cut after the hasty ones, whose regions it gives.
/// `progress` is told the percent that is done.
pub(super) fn build(
    spec: TreeSpec,
    photo: &Photo<'_>,
    bytes: &mut [u8],
    scratch: &mut [u8],
    progress: &mut dyn FnMut(u32),
) -> u32 {
    let (width, height) = (spec.width(), spec.height());
    let last = spec.grid.pixels();
    let [records, labels, parents] = spec.parts().split_mut(bytes);
    let skipped = scratch.as_ptr().addr().wrapping_neg() % ALIGNING;
    let [places, rows, nodes, proposals, borders] = spec.scratch_parts().split_mut(&mut scratch[skipped..]);
    let (labels, parents) = (words_mut(labels), words_mut(parents));
    let mut scanner = Scanner::new(photo, cast_slice_mut(rows));
    let mut merges = Merges::new(records.as_chunks_mut().0, cast_slice_mut(places));

    let mut pixels = Pixels { width, sets: labels, nearest: parents };
    for y in 0..height {
        scanner.scan(y, |visit| pixels.add(visit, &mut merges));
        progress(20 * y / height);
    }
    if merges.regions() > spec.few() {
        pixels.pair(&mut merges);
    }

    let regions = labels.number_sets(1..last + 1);
    let mut graph =
        Graph::new(regions, cast_slice_mut(nodes), cast_slice_mut(proposals), cast_slice_mut(borders));
    for y in 0..height {
        scanner.scan(y, |visit| graph.add(visit, width, labels));
        progress(30 + 20 * y / height);
    }

    while merges.regions() > spec.few() {
        graph.round(last, SMALL, parents, &mut merges);
        labels[1..].iter_mut().for_each(|label| *label = parents[label.load() as usize]);
        progress(75 - 25 * merges.regions() / regions);
    }

    let labelled = merges.regions();
    while merges.regions() > 1 {
        graph.round(merges.regions().div_ceil(PACE), last, parents, &mut merges);
        progress(100 - 25 * (merges.regions() - 1) / labelled);
    }
    merges.finish();
    labelled
}
