//! The papers' worked examples. They count darts from 1, and the library from 0.

use interpixel::map::{Cell, DartId, Edit, TwoMap, isomorphic};
use interpixel::pyramid::{CanonicalPyramid, CompactPyramid, CompactSpec, Level, Operation};

use crate::support::*;

/// Table 1 and Figure 2 of Torres and Kropatsch.
#[test]
fn the_canonical_papers_pyramid() {
    let sigma = [3, 5, 1, 7, 2, 10, 9, 6, 4, 8].map(|dart| dart - 1);
    let base = Map::from_permutation(&sigma).unwrap();
    assert_eq!((base.alpha(DartId(3)), base.sigma(DartId(3))), (Ok(DartId(2)), Ok(DartId(6))));

    let mut pyramid = CanonicalPyramid::from_map(&base, 2).unwrap();
    pyramid.fold(&[], &[DartId(8)], &mut []).unwrap();
    let middle = permutation(&[&[0, 2], &[1, 4], &[3, 6], &[5, 7]]);
    assert_eq!(sigma_of(&pyramid.map()), middle);
    pyramid.fold(&[DartId(6)], &[], &mut []).unwrap();
    assert_eq!(sigma_of(&pyramid.map()), permutation(&[&[0, 2], &[1, 4], &[3, 5]]));

    pyramid.go_to_level(Level(1), &mut []).unwrap();
    assert_eq!(isomorphic(&pyramid.map(), &Map::from_permutation(&middle).unwrap()), Ok(true));
    pyramid.go_to_level(Level(0), &mut []).unwrap();
    assert_eq!(isomorphic(&pyramid.map(), &base), Ok(true));
}

/// Folds edge 0 by either dart, and goes down and up again.
fn round_trip(cycles: &[&[u32]], operation: Operation, folded: &[&[u32]]) {
    for dart in [DartId(0), DartId(1)] {
        let mut pyramid = CanonicalPyramid::from_map(&map_of(cycles), 0).unwrap();
        pyramid.fold_edge(operation, dart).unwrap();
        for _ in 0..2 {
            assert_eq!(sigma_of(&pyramid.map()), permutation(folded), "{cycles:?}");
            pyramid.go_to_step(0, &mut []).unwrap();
            assert_eq!(isomorphic(&pyramid.map(), &map_of(cycles)), Ok(true), "{cycles:?}");
            pyramid.go_to_step(1, &mut []).unwrap();
        }
    }
}

/// Figures 4 and 5 of Torres and Kropatsch have the first of these.
#[test]
fn empty_loops_pending_edges_and_last_edges() {
    round_trip(&[&[2, 0, 1, 4], &[3, 5]], Operation::Remove, &[&[0, 2], &[1, 3]]);
    round_trip(&[&[2, 1, 0, 4], &[3, 5]], Operation::Remove, &[&[0, 2], &[1, 3]]);
    round_trip(&[&[2, 0, 4], &[1], &[3, 5]], Operation::Contract, &[&[0, 2], &[1, 3]]);
    round_trip(&[&[2, 1, 4], &[0], &[3, 5]], Operation::Contract, &[&[0, 2], &[1, 3]]);
    round_trip(&[&[0, 1]], Operation::Remove, &[]);
    round_trip(&[&[0], &[1]], Operation::Contract, &[]);
}

/// The paper's Table 4 gives both of these the same leftover.
#[test]
fn a_full_loop_is_told_from_a_contraction() {
    round_trip(&[&[0, 2, 1, 4], &[3], &[5]], Operation::Remove, &[&[0, 2], &[1], &[3]]);
    round_trip(&[&[0, 2], &[1, 4], &[3], &[5]], Operation::Contract, &[&[0, 2], &[1], &[3]]);
}

/// A map with the counts of Figure 1 of Damiand and Zara, less an edge and a vertex as there.
#[test]
fn the_removals_of_the_compact_paper() {
    // Three faces of the plane: a square of pixels with one inner edge gone.
    let mut map = Map::from_grid(2, 2).unwrap();
    map.edit(Edit::RemoveEdge, DartId(4 * 4)).unwrap();
    let counts = map.cell_counts();
    assert_eq!((map.dart_count(), counts.vertices, counts.edges, counts.faces), (22, 9, 11, 4));
    map.edit(Edit::RemoveEdge, DartId(4)).unwrap();
    map.edit(Edit::RemoveVertex, DartId(4 * 7 + 1)).unwrap();
    let counts = map.cell_counts();
    assert_eq!((map.dart_count(), counts.vertices, counts.edges, counts.faces), (18, 8, 9, 3));
}

/// The steps of Figures 3 and 4 of Damiand and Zara: one edge goes, which leaves another dangling,
/// and then vertices reducible.
#[test]
fn one_edge_brings_the_rest_with_it() {
    let spec = CompactSpec::new(2, 2, 2, 8).unwrap();
    let (mut pyramid, scratch) = (CompactPyramid::new(spec).unwrap(), &mut vec![0; spec.scratch_size()]);
    pyramid.merge_and_simplify(&[DartId(4), DartId(4 * 4), DartId(4 * 3 + 1)], scratch).unwrap();
    let top = pyramid.level(Level(1)).unwrap();
    // The four levels of the classical pyramid have 24, 18, 16 and 2 darts.
    assert_eq!((top.counts().darts, top.classical_darts()), (2, 18 + 16 + 2));
    assert_eq!(top.cells(Cell::Face).count(), 2);
    assert_eq!(top.border(top.darts().next().unwrap()).unwrap().count(), 9);
}
