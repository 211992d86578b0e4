//! Darts as the paper numbers and sews them.

use std::collections::HashSet;

use interpixel::gmap::{Dart, DartTuple, Gmap, Order};

/// Tables 2 and 3 of the paper. For each axis and index in turn, and scenarios 0 to 2: the change of each
/// coordinate, then the new axis and index as one number.
const TABLE_2: &str = "
    ..04 .-01 -.07 | .+06 .+00 -+05 | -.05 .-03 ..06 | -+07 .+02 .+04
    ..00 -.05 .-03 | +.02 +.04 +-01 | .-01 -.07 ..02 | +-03 +.06 +.00";
const TABLE_3: &str = "
    ...23 .-.05 -..26 | ...22 .-.04 -..27 | ..+40 ..+07 -.+37 | ..+41 ..+06 -.+36
    .+.30 .+.01 -+.19 | .+.31 .+.00 -+.18 | ...33 ..-03 -..44 | ...32 ..-02 -..45
    -..18 .-.13 ...31 | -..19 .-.12 ...30 | -.+45 ..+15 ..+32 | -.+44 ..+14 ..+33
    -+.27 .+.09 .+.22 | -+.26 .+.08 .+.23 | -..36 ..-11 ...41 | -..37 ..-10 ...40
    ...39 ..-21 .-.42 | ...38 ..-20 .-.43 | +..08 +..23 +-.05 | +..09 +..22 +-.04
    ..+46 ..+17 .-+35 | ..+47 ..+16 .-+34 | ...01 -..19 .-.12 | ...00 -..18 .-.13
    .-.34 ..-29 ...47 | .-.35 ..-28 ...46 | +-.13 +..31 +..00 | +-.12 +..30 +..01
    .-+43 ..+25 ..+38 | .-+42 ..+24 ..+39 | .-.04 -..27 ...09 | .-.05 -..26 ...08
    ...07 -..37 ..-10 | ...06 -..36 ..-11 | .+.24 .+.39 .+-21 | .+.25 .+.38 .+-20
    +..14 +..33 +.-03 | +..15 +..32 +.-02 | ...17 .-.35 ..-28 | ...16 .-.34 ..-29
    ..-02 -..45 ...15 | ..-03 -..44 ...14 | .+-29 .+.47 .+.16 | .+-28 .+.46 .+.17
    +.-11 +..41 +..06 | +.-10 +..40 +..07 | ..-20 .-.43 ...25 | ..-21 .-.42 ...24";

fn sews_as_tabled<const N: usize>(table: &str, per_membrane: u32, order: Order) {
    let entries: Vec<&str> = table.split_whitespace().filter(|&entry| entry != "|").collect();
    let gmap = Gmap::new([3; N], order).unwrap();
    let mut used = HashSet::new();
    for dart in gmap.darts() {
        let DartTuple { anchor, axis, index } = gmap.tuple(dart).unwrap();
        let row = 3 * (axis * per_membrane + index) as usize;
        let target = |scenario: usize| {
            let (steps, tail) = entries[row + scenario].split_at(N);
            let step = |axis: usize| "-.+".find(&steps[axis..=axis]).unwrap() as i32 - 1;
            let tail: u32 = tail.parse().unwrap();
            let anchor = std::array::from_fn(|axis| anchor[axis].wrapping_add_signed(step(axis)));
            Some((
                scenario,
                gmap.dart(DartTuple { anchor, axis: tail / per_membrane, index: tail % per_membrane })
                    .ok()?,
            ))
        };
        // The scenario is the tightest turn whose membrane exists.
        let (scenario, want) = (0..3).rev().find_map(target).unwrap();
        assert_eq!(gmap.alpha(N - 1, dart), Ok(want), "{anchor:?} {axis} {index}");
        used.insert(row + scenario);
    }
    assert_eq!(used.len(), entries.len());
}

#[test]
fn sewing_follows_every_entry_of_the_tables() {
    for order in [Order::RowMajor, Order::ZOrder] {
        sews_as_tabled::<2>(TABLE_2, 4, order);
        sews_as_tabled::<3>(TABLE_3, 16, order);
    }
}

#[test]
fn the_examples_of_the_paper() {
    let flat = DartTuple { anchor: [0, 2], axis: 1, index: 3 };
    assert_eq!(Gmap::new([3, 5], Order::RowMajor).unwrap().dart(flat), Ok(Dart(23)));
    assert_eq!(Gmap::new([3, 5], Order::ZOrder).unwrap().dart(flat), Ok(Dart(39)));
    for shape in [[8, 6, 3], [8, 8, 8], [512, 20, 100]] {
        let tuple = Gmap::new(shape, Order::ZOrder).unwrap().tuple(Dart(27629));
        assert_eq!(tuple, Ok(DartTuple { anchor: [7, 5, 3], axis: 2, index: 13 }));
    }
    let gmap = Gmap::new([1, 1, 1], Order::ZOrder).unwrap();
    let images = |i| (0..16).map(|dart| gmap.alpha(i, Dart(dart)).unwrap().0).collect::<Vec<_>>();
    assert_eq!(images(0), [1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14]);
    assert_eq!(images(1), [7, 2, 1, 4, 3, 6, 5, 0, 15, 10, 9, 12, 11, 14, 13, 8]);
    assert_eq!(images(3), [8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7]);
}

fn contains_just_its_darts<const N: usize>(shape: [u32; N]) {
    for order in [Order::RowMajor, Order::ZOrder] {
        let gmap = Gmap::new(shape, order).unwrap();
        let mut listed: Vec<Dart> = gmap.darts().collect();
        listed.sort();
        let found: Vec<Dart> = (0..1 << 17).map(Dart).filter(|&dart| gmap.contains(dart)).collect();
        assert_eq!(listed, found);
        assert!(listed.iter().all(|&dart| gmap.dart(gmap.tuple(dart).unwrap()) == Ok(dart)));
    }
}

#[test]
fn integers_and_tuples_match_one_to_one() {
    [[1, 1], [3, 5], [8, 1], [4, 7]].into_iter().for_each(contains_just_its_darts);
    [[1, 1, 1], [2, 3, 4], [7, 1, 4]].into_iter().for_each(contains_just_its_darts);
}

fn works_at_the_far_corner<const N: usize>(shape: [u32; N]) {
    for order in [Order::RowMajor, Order::ZOrder] {
        let gmap = Gmap::new(shape, order).unwrap();
        let corner = interpixel::gmap::Cell::Bounded { corner: shape, spans: 0 };
        assert_eq!(gmap.adjacent(corner).unwrap().count(), N);
        for dart in gmap.cell_darts(corner).unwrap() {
            let sewn = gmap.alpha(N - 1, dart).unwrap();
            assert_eq!((gmap.cell_of(0, sewn), gmap.alpha(N - 1, sewn)), (Ok(corner), Ok(dart)));
        }
        let voxels: u128 = shape.map(u128::from).iter().product();
        let membranes: u128 = shape.iter().map(|&side| voxels + voxels / u128::from(side)).sum();
        assert_eq!(u128::from(gmap.dart_count()), membranes << (2 * N - 2));
    }
}

#[test]
fn long_thin_and_huge_shapes_use_all_64_bits() {
    [[u32::MAX - 1, (1 << 29) - 1], [1, u32::MAX - 1]].into_iter().for_each(works_at_the_far_corner);
    [[1, 1, u32::MAX - 1], [3000, 4_000_000_000, 9000], [(1 << 20) - 1, (1 << 19) - 1, (1 << 19) - 1]]
        .into_iter()
        .for_each(works_at_the_far_corner);
}
