//! Explicit maps, the dual, edits and isomorphism.

use fastrand::Rng;
use interpixel::Error;
use interpixel::map::{Cell, DartId, Edit, ExplicitMap, TwoMap, isomorphic};
use interpixel::pyramid::Holes;
use interpixel::topomap::MapBuf;

use crate::common::pictures::Picture;
use crate::support::*;

fn counts(map: &impl TwoMap) -> [u64; 3] {
    let counts = map.cell_counts();
    [counts.vertices, counts.edges, counts.faces]
}

#[test]
fn only_permutations_of_paired_darts_are_maps() {
    for sigma in [&[0][..], &[0, 0], &[0, 2], &[1, 2, 0], &[u32::MAX, 0]] {
        assert!(matches!(Map::from_permutation(sigma), Err(Error::InvalidMap { .. })), "{sigma:?}");
    }
    assert_eq!(counts(&Map::from_permutation(&[]).unwrap()), [0, 0, 0]);
    let short = ExplicitMap::from_permutation_in(&[0, 1], [0; 23]).unwrap_err();
    assert_eq!(short, Error::BufferTooSmall { needed: 24, given: 23 });
}

#[test]
fn a_grid_is_the_linel_map_of_distinct_pixels() {
    for (width, height) in [(1, 1), (1, 4), (5, 1), (3, 4)] {
        let grid = Map::from_grid(width, height).unwrap();
        let built = MapBuf::new(&Picture::new(width, height, |x, y| y * width + x).image()).unwrap();
        assert_eq!(grid.validate(), Ok(()));
        assert_eq!(isomorphic(&grid, &built.view().linel_map()), Ok(true));
    }
    assert_eq!(Map::from_grid(0, 1).unwrap_err(), Error::EmptyImage);
    assert_eq!(Map::from_grid(u32::MAX, u32::MAX).unwrap_err(), Error::TooLarge);
}

#[test]
fn a_topological_map_is_copied_with_or_without_bridges() {
    let mut random = Rng::with_seed(1);
    for _ in 0..150 {
        let built = MapBuf::new(&grey_noise(9, &mut random).image()).unwrap();
        let map = built.view();
        assert_eq!(isomorphic(&Map::from_topomap(&map, Holes::Apart).unwrap(), &map), Ok(true));
        let bridged = Map::from_topomap(&map, Holes::Bridged).unwrap();
        assert!(is_connected(&bridged) && bridged.cell_counts().euler_characteristic() == 2);
        assert_eq!(bridged.cell_counts().faces, u64::from(map.region_count()) + 1);
    }
}

#[test]
fn the_dual_exchanges_vertices_and_faces() {
    let mut random = Rng::with_seed(2);
    for edges in 1..40 {
        let map = planar_map(edges, &mut random);
        let ([vertices, edges, faces], mut dual) = (counts(&map), map.clone());
        dual.dualize();
        assert_eq!((map.dual().validate(), dual.validate()), (Ok(()), Ok(())));
        assert_eq!(counts(&map.dual()), [faces, edges, vertices]);
        assert_eq!(sigma_of(&dual), sigma_of(&map.dual()));
        assert_eq!(sigma_of(&dual.dual()), sigma_of(&map));
    }
}

#[test]
fn isomorphism_sees_through_names_but_not_mirrors() {
    // A star whose three arms differ: bare, with a loop at its end, and longer.
    let star = map_of(&[&[0, 2, 4], &[1], &[3, 6, 7], &[5, 8], &[9]]);
    let renamed = map_of(&[&[9, 7, 2], &[8], &[6, 0, 1], &[3, 5], &[4]]);
    let mirrored = map_of(&[&[0, 4, 2], &[1], &[3, 6, 7], &[5, 8], &[9]]);
    assert_eq!((isomorphic(&star, &renamed), isomorphic(&star, &mirrored)), (Ok(true), Ok(false)));

    let (loop_and_edge, edge_and_loop) = (map_of(&[&[0, 1], &[2], &[3]]), map_of(&[&[0], &[1], &[2, 3]]));
    assert_eq!(isomorphic(&loop_and_edge, &edge_and_loop), Ok(true));
    assert_eq!(isomorphic(&map_of(&[&[0, 1], &[2, 3]]), &loop_and_edge), Ok(false));
    assert_eq!(isomorphic(&map_of(&[&[0, 1]]), &loop_and_edge), Ok(false));
    assert!(matches!(star.is_isomorphic_in(&renamed, &mut [0; 119]), Err(Error::ScratchTooSmall { .. })));
}

#[test]
fn predicates_foretell_edits_and_edits_keep_the_sphere() {
    let mut random = Rng::with_seed(3);
    for _ in 0..200 {
        let mut map = planar_map(random.u32(1..16), &mut random);
        while let Some(dart) = random.choice(Vec::from_iter(map.darts())) {
            let twin = map.alpha(dart).unwrap();
            let size = |cell, dart| map.orbit(cell, dart).unwrap().count();
            let free = |joined, alone| {
                !is_inside(&map, joined, dart) || size(alone, dart).min(size(alone, twin)) == 1
            };
            let (edit, fault, legal) = match random.u8(..3) {
                0 => (Edit::RemoveEdge, Error::Bridge { dart: dart.0 }, free(Cell::Face, Cell::Vertex)),
                1 => (Edit::ContractEdge, Error::Loop { dart: dart.0 }, free(Cell::Vertex, Cell::Face)),
                _ => {
                    let legal = size(Cell::Vertex, dart) == 2 && !is_inside(&map, Cell::Vertex, dart);
                    (Edit::RemoveVertex, Error::NotReducible { dart: dart.0 }, legal)
                }
            };
            assert_eq!(map.is_legal(edit, dart), Ok(legal));
            let before = map.clone();
            if !legal {
                assert_eq!(map.edit(edit, dart), Err(fault));
                assert_eq!(map.clone().into_inner(), before.into_inner());
                continue;
            }
            map.edit(edit, dart).unwrap();
            assert_eq!((map.validate(), map.dart_count()), (Ok(()), before.dart_count() - 2));
            assert_eq!(map.edit(edit, dart), Err(Error::NoSuchDart));
            assert!(
                map.dart_count() == 0
                    || (is_connected(&map) && map.cell_counts().euler_characteristic() == 2)
            );
            if edit == Edit::ContractEdge {
                let mut dual = Map::from_map(&before.dual()).unwrap();
                let place = before.darts().position(|other| other == dart).unwrap();
                dual.edit(Edit::RemoveEdge, DartId(place as u32)).unwrap();
                assert_eq!(isomorphic(&dual, &map.dual()), Ok(true));
            }
        }
    }
}
