//! Folding by kernels and edge by edge, and unfolding.

use fastrand::Rng;
use interpixel::Error;
use interpixel::image::ImageMut;
use interpixel::map::{Cell, DartId, Edit, TwoMap, isomorphic};
use interpixel::pyramid::{CanonicalPyramid, CanonicalSpec, Level, MergeRule, Operation};
use interpixel::topomap::MapBuf;

use crate::common::oracle::Oracle;
use crate::common::pictures::{Picture, sieve};
use crate::support::*;

type Pyramid = CanonicalPyramid<Vec<u8>>;

fn scratch_for(pyramid: &Pyramid) -> Vec<u8> {
    vec![0xa5; pyramid.spec().scratch_size()]
}

#[test]
fn random_kernels_unfold_to_every_level_from_the_bytes_alone() {
    let mut random = Rng::with_seed(4);
    for _ in 0..300 {
        let mut levels = vec![planar_map(random.u32(1..30), &mut random)];
        let mut fast = Pyramid::from_map(&levels[0], 12).unwrap();
        let (mut slow, mut scratch) = (fast.clone(), scratch_for(&fast));
        while fast.top().0 < 12 && fast.map().dart_count() > 0 {
            let mut map = Map::from_map(&fast.map()).unwrap();
            let [contract, remove] = draw_kernels(&mut map, 5, &mut random);
            fast.fold(&contract, &remove, &mut scratch).unwrap();
            slow.fold(&contract, &remove, &mut []).unwrap();
            assert_eq!(fast.seal(), slow.seal());
            // The darts that are left close ranks in their old order.
            assert_eq!(sigma_of(&fast.map()), sigma_of(&Map::from_map(&map).unwrap()));
            levels.push(map);
        }
        let stored = fast.seal().to_vec();
        let mut opened = Pyramid::open(stored.clone(), &mut []).unwrap();
        let mut order = Vec::from_iter(0..levels.len());
        random.shuffle(&mut order);
        for level in order {
            opened
                .go_to_level(Level(level as u32), if random.bool() { &mut scratch } else { &mut [] })
                .unwrap();
            let (map, counts) = (&levels[level], opened.counts(opened.level()).unwrap());
            assert_eq!((opened.map().validate(), isomorphic(&opened.map(), map)), (Ok(()), Ok(true)));
            assert_eq!(counts.darts, map.dart_count());
            assert_eq!(u64::from(counts.regions), map.cell_counts().vertices.max(1) - 1);
        }
        opened.go_to_level(opened.top(), &mut []).unwrap();
        assert_eq!(opened.seal(), stored);
    }
}

#[test]
fn random_edges_unfold_step_by_step() {
    let mut random = Rng::with_seed(5);
    for _ in 0..300 {
        let mut steps = vec![planar_map(random.u32(1..24), &mut random)];
        let mut pyramid = Pyramid::from_map(&steps[0], 1).unwrap();
        while let Some(dart) = random.choice(Vec::from_iter(pyramid.map().darts())) {
            let mut map = Map::from_map(&pyramid.map()).unwrap();
            let (operation, edit, cell, fault) = if random.bool() {
                (Operation::Contract, Edit::ContractEdge, Cell::Vertex, Error::Loop { dart: dart.0 })
            } else {
                (Operation::Remove, Edit::RemoveEdge, Cell::Face, Error::Bridge { dart: dart.0 })
            };
            if is_inside(&map, cell, dart) {
                assert_eq!(pyramid.fold_edge(operation, dart), Err(fault));
            } else {
                pyramid.fold_edge(operation, dart).unwrap();
                map.edit(edit, dart).unwrap();
                steps.push(map);
            }
        }
        pyramid.fold(&[], &[], &mut []).unwrap();
        assert_eq!(pyramid.counts(Level(1)).map(|counts| (counts.regions, counts.darts)), Ok((0, 0)));
        let mut opened = Pyramid::open(pyramid.seal().to_vec(), &mut []).unwrap();
        for step in (0..steps.len()).rev().chain(0..steps.len()) {
            opened.go_to_step(step as u32, &mut []).unwrap();
            assert_eq!(isomorphic(&opened.map(), &steps[step]), Ok(true));
        }
    }
}

#[test]
fn an_illegal_kernel_names_its_dart_and_changes_nothing() {
    // A triangle, with a pending edge at one corner.
    let mut pyramid = Pyramid::from_map(&map_of(&[&[0, 5, 6], &[1, 2], &[3, 4], &[7]]), 1).unwrap();
    let before = pyramid.seal().to_vec();
    let cases: [(&[u32], &[u32], Error); 6] = [
        (&[0, 3, 4], &[], Error::Loop { dart: 4 }),
        (&[6], &[0, 3], Error::Bridge { dart: 3 }),
        (&[], &[7], Error::Bridge { dart: 7 }),
        (&[0, 2], &[1], Error::RepeatedEdge { dart: 1 }),
        (&[2, 3], &[], Error::RepeatedEdge { dart: 3 }),
        (&[0], &[8], Error::MissingDart { dart: 8 }),
    ];
    for (contract, remove, fault) in cases {
        let [contract, remove] =
            [contract, remove].map(|darts| Vec::from_iter(darts.iter().map(|&dart| DartId(dart))));
        for scratch in [&mut scratch_for(&pyramid)[..], &mut []] {
            assert_eq!(pyramid.fold(&contract, &remove, scratch), Err(fault));
            assert_eq!(pyramid.seal(), before);
        }
    }
    assert!(matches!(pyramid.fold(&[DartId(0)], &[], &mut [0; 5]), Err(Error::ScratchTooSmall { .. })));
    pyramid.fold(&[DartId(0)], &[], &mut []).unwrap();
    assert_eq!(pyramid.fold(&[], &[], &mut []), Err(Error::TooManyLevels { capacity: 1 }));
    assert_eq!(pyramid.go_to_level(Level(2), &mut []), Err(Error::NoSuchLevel { level: 2, top: 1 }));
    assert_eq!(pyramid.go_to_step(2, &mut []), Err(Error::NoSuchStep { step: 2, last: 1 }));
    let canvas = &mut [0u8];
    let painted = pyramid.paint(Level(0), &mut ImageMut::new(canvas, 1, 1).unwrap());
    assert_eq!(painted, Err(Error::NoPixels));
}

#[test]
fn folding_below_the_top_replaces_what_lay_above() {
    let image = Picture::new(4, 1, |x, _| [0, 1, 50, 200][x as usize]);
    let mut pyramid = Pyramid::segment(&image.image(), MergeRule::default(), 7).unwrap();
    pyramid.go_to_level(Level(1), &mut []).unwrap();
    let regions = dart_regions(&pyramid);
    assert_eq!(pyramid.dart_regions().unwrap(), regions);
    let dart = (0..regions.len()).find(|&dart| (regions[dart], regions[dart ^ 1]) == (2, 3)).unwrap();
    pyramid.fold(&[DartId(dart as u32)], &[], &mut []).unwrap();
    assert_eq!((pyramid.top(), canonical_regions(&pyramid, 2).labels), (Level(2), vec![1, 1, 2, 2]));
}

/// Folds by random kernels that spare the outside, and holds each level's pixels against relabelling.
fn check_pixels(mut pyramid: Pyramid, base: Picture, random: &mut Rng) {
    let (mut levels, mut scratch) = (vec![base], scratch_for(&pyramid));
    for _ in 0..4 {
        let (mut map, regions) = (Map::from_map(&pyramid.map()).unwrap(), dart_regions(&pyramid));
        let ends = |dart: &DartId| [regions[dart.0 as usize], regions[dart.0 as usize ^ 1]];
        let [mut contract, remove] = draw_kernels(&mut map, 12, random);
        contract.retain(|dart| !ends(dart).contains(&0));
        pyramid.fold(&contract, &remove, if random.bool() { &mut scratch } else { &mut [] }).unwrap();
        let joins = |a, b| contract.iter().any(|dart| ends(dart) == [a, b] || ends(dart) == [b, a]);
        levels.push(merged(levels.last().unwrap(), joins));
    }
    pyramid.go_to_step(random.u32(..=pyramid.last_step()), &mut []).unwrap();
    let opened = CanonicalPyramid::open(pyramid.seal(), &mut []).unwrap();
    for (level, want) in (0..).zip(&levels) {
        assert_eq!(&canonical_regions(&opened, level), want);
    }
}

#[test]
fn pixels_come_back_on_a_grid_and_on_a_topological_map() {
    let mut random = Rng::with_seed(6);
    for _ in 0..120 {
        let picture = grey_noise(9, &mut random);
        let (width, height) = (picture.width, picture.height);
        let pixels = Picture::new(width, height, |x, y| y * width + x + 1);
        let grid = Pyramid::from_grid(width, height, 4).unwrap();
        assert_eq!(isomorphic(&grid.map().dual(), &Map::from_grid(width, height).unwrap()), Ok(true));
        check_pixels(grid, pixels, &mut random);
        let built = MapBuf::new(&picture.image()).unwrap();
        check_pixels(
            Pyramid::from_topomap(&built.view(), 4).unwrap(),
            Oracle::new(&picture).ids,
            &mut random,
        );
    }
}

#[test]
fn the_array_is_all_that_grows_with_the_base() {
    for (side, bits) in [(1, 3), (96, 16), (512, 21)] {
        let spec = CanonicalSpec::grid(side, side, 7).unwrap();
        let beyond = spec.size() - (spec.darts() * bits / 8) as usize;
        assert!((148..=151).contains(&beyond), "{beyond}");
    }
    assert_eq!(CanonicalSpec::map(0, 1), Err(Error::InvalidDartCount));
    let refused = CanonicalPyramid::from_grid_in(CanonicalSpec::map(2, 0).unwrap(), [0; 200], &mut [0; 200]);
    assert_eq!(refused.unwrap_err(), Error::WrongBase);
}

/// Quadratic work here would be 10¹⁰ steps.
#[test]
fn one_region_with_100_000_neighbours() {
    let built = MapBuf::new(&sieve(400, 250).image()).unwrap();
    let mut pyramid = Pyramid::from_topomap(&built.view(), 1).unwrap();
    let (regions, mut scratch) = (dart_regions(&pyramid), scratch_for(&pyramid));
    let edges = (0..regions.len()).step_by(2).filter(|&dart| regions[dart] != 0 && regions[dart + 1] != 0);
    let (loops, spokes): (Vec<_>, Vec<_>) = edges
        .map(|dart| DartId(dart as u32))
        .partition(|dart| regions[dart.0 as usize] == regions[dart.0 as usize + 1]);
    assert_eq!((loops.len(), spokes.len()), (100_000, 100_000));
    pyramid.fold(&spokes, &loops, &mut scratch).unwrap();
    let top = pyramid.seal().to_vec();
    for scratch in [&mut scratch[..], &mut []] {
        pyramid.go_to_level(Level(0), scratch).unwrap();
        assert_eq!(pyramid.map().dart_count(), 400_002);
        pyramid.go_to_level(Level(1), scratch).unwrap();
        assert!(pyramid.seal() == top);
    }
}

/// Both the vertex and the face are huge, which is the case that needs scratch to fold again.
#[test]
fn a_star_of_100_000_edges() {
    let sigma =
        Vec::from_iter((0..200_000).map(|dart| if dart % 2 == 0 { (dart + 2) % 200_000 } else { dart }));
    let mut pyramid = Pyramid::from_map(&Map::from_permutation(&sigma).unwrap(), 1).unwrap();
    let (mut spokes, mut scratch) =
        (Vec::from_iter((0..100_000).map(|edge| DartId(2 * edge))), scratch_for(&pyramid));
    Rng::with_seed(13).shuffle(&mut spokes);
    pyramid.fold(&spokes, &[], &mut scratch).unwrap();
    let top = pyramid.seal().to_vec();
    pyramid.go_to_level(Level(0), &mut []).unwrap();
    assert_eq!(pyramid.map().orbit(Cell::Face, DartId(0)).unwrap().count(), 200_000);
    pyramid.go_to_level(Level(1), &mut scratch).unwrap();
    assert!(pyramid.seal() == top);
}

#[test]
fn the_scratch_holds_a_map_with_the_fewest_darts_for_its_regions() {
    let picture = Picture::new(31, 31, |x, y| u32::from(x % 3 == y % 3 && x % 3 > 0));
    let pyramid = Pyramid::from_topomap(&MapBuf::new(&picture.image()).unwrap().view(), 0).unwrap();
    assert_eq!(pyramid.counts(Level(0)).map(|counts| (counts.regions, counts.darts)), Ok((201, 602)));
    assert_eq!(canonical_regions(&pyramid, 0), Oracle::new(&picture).ids);
}

#[test]
fn a_spec_with_the_runs_of_another_map_is_refused() {
    let maps =
        [["aab", "aab"], ["aaa", "bbb"]].map(|rows| MapBuf::new(&Picture::drawn(&rows).image()).unwrap());
    let specs = maps.each_ref().map(|map| CanonicalSpec::topomap(&map.view(), 1).unwrap());
    assert_eq!(specs.map(|spec| (spec.darts(), spec.runs())), [(6, 4), (6, 2)]);
    for (spec, other) in specs.into_iter().zip(maps.iter().rev()) {
        let (buffer, scratch) = (vec![0; spec.size()], &mut vec![0; spec.scratch_size()]);
        assert_eq!(
            Pyramid::from_topomap_in(spec, &other.view(), buffer, scratch).unwrap_err(),
            Error::WrongBase
        );
    }
}

#[test]
fn a_map_with_no_darts_left_refuses_every_kernel() {
    let mut pyramid = CanonicalPyramid::from_map(&map_of(&[&[0], &[1]]), 3).unwrap();
    let scratch = &mut vec![0; pyramid.spec().scratch_size()];
    pyramid.fold(&[DartId(0)], &[], scratch).unwrap();
    for scratch in [&mut scratch[..], &mut []] {
        assert_eq!(pyramid.fold(&[DartId(0)], &[], scratch), Err(Error::MissingDart { dart: 0 }));
        assert_eq!(pyramid.fold(&[], &[DartId(1)], scratch), Err(Error::MissingDart { dart: 1 }));
    }
}
