//! Random pictures, and the shapes that are hard.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use interpixel::image::PixelType;
use interpixel::map::TwoMap;
use interpixel::topomap::*;
use proptest::prelude::*;

use crate::check::{check, check_large, tight_maps};
use crate::common::oracle::Oracle;
use crate::common::pictures::*;
use crate::common::seeded;

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn random_pictures_match_the_oracle(picture in any_picture(18)) {
        check(&picture);
    }
}

#[test]
fn every_binary_picture_of_four_by_three() {
    (0..1 << 11).for_each(|bits| check(&Picture::new(4, 3, |x, y| bits >> (4 * y + x) & 1)));
}

#[test]
fn single_pixels_rows_and_columns() {
    for (width, height) in [(1, 1), (1, 70), (70, 1)] {
        check(&Picture::new(width, height, |_, _| 3));
        check(&noise(width, height, &[0, 1], 0.0, 1));
    }
}

#[test]
fn widths_around_the_word_and_vector_sizes() {
    for width in [8, 16, 32, 64, 128, 192, 256].into_iter().flat_map(|size| size - 2..=size + 2) {
        check(&noise(width, 4, &[0, 0, 0, 0, 0, 0, 1, u32::MAX], 0.6, width.into()));
    }
}

#[test]
fn heights_around_the_checkpoints_of_stacked_rows() {
    for height in [15, 16, 17, 32, 50] {
        check(&noise(9, height, &[0, 0, 1, 2], 0.8, height.into()));
    }
}

#[test]
fn labels_zero_and_the_greatest_together() {
    let picture = Picture::new(3, 3, |x, y| if (x, y) == (1, 1) { 0 } else { u32::MAX });
    check(&picture);
    check_large(&picture, |map| {
        assert_eq!([1, 2].map(|region| map.label(Region(region))), [Ok(u32::MAX), Ok(0)])
    });
}

#[test]
fn checkerboard_of_more_than_65536_regions() {
    check_large(&checkerboard(300, 250), |map| {
        assert_eq!(map.children(Region::OUTSIDE).unwrap().count(), 75_000);
        assert_eq!(map.cell_counts().vertices, 301 * 251 - 4);
    });
}

#[test]
fn two_hundred_nested_rings() {
    check_large(&rings(200), |map| {
        assert_eq!(map.region_count(), 200);
        assert!(map.regions().all(|ring| map.parent(ring) == Ok(Some(Region(ring.0 - 1)))));
        assert_eq!(map.encloses(Region(1), Region(200)), Ok(true));
        assert_eq!(map.cell_counts().vertices, 200);
    });
}

#[test]
fn long_spiral() {
    check(&spiral(21));
    check_large(&spiral(501), |map| {
        assert_eq!(map.region_count(), 2);
        assert!(map.perimeter(Region(2)).unwrap() > 240_000);
    });
}

#[test]
fn ring_closed_only_at_a_corner() {
    let picture = Picture::drawn(&["AA.", "ABA", "AAA"]);
    check(&picture);
    check_large(&picture, |map| {
        let [ring, corner, centre] = [(0, 0), (2, 0), (1, 1)].map(|(x, y)| map.region_at(x, y).unwrap());
        assert_eq!((map.parent(centre), map.parent(corner)), (Ok(Some(ring)), Ok(Some(Region::OUTSIDE))));
        assert_eq!(map.boundaries(ring).unwrap().count(), 1);
    });
}

#[test]
fn one_region_with_100000_holes_or_neighbours() {
    check_large(&sieve(400, 250), |map| assert_eq!(map.boundaries(Region(1)).unwrap().count(), 100_001));
    check_large(&Picture::new(100_000, 2, |x, y| y * (1 + x % 2)), |map| {
        assert_eq!(NeighbourIndex::new(&map).unwrap().neighbours(Region(1)).unwrap().count(), 100_001);
    });
}

#[test]
fn pieces_that_join_late_need_no_capacity() {
    // Combs whose teeth point up: far more pieces than regions, row after row.
    let combs = Picture::new(201, 120, |x, y| u32::from(x == 0 || y % 4 == 3 || y % 4 > 0 && x % 2 == 0));
    check_large(&combs, |map| assert_eq!(map.region_count(), 31));
    check(&Picture::new(99, 3, |x, y| u32::from(y == 2 || x % 2 == 0)));
    check_large(&Picture::new(4001, 2002, |x, y| u32::from(x % 2 == 0 && y >= x / 2 || y == 2001)), |_| {});
}

#[test]
fn darts_follow_the_papers_descriptors() {
    for built in tight_maps(&Picture::drawn(&["ab"])) {
        let map = built.view();
        let linels = map.linel_map();
        let dart = |x, y, side| LinelDart::new(Pointel::new(x, y), side);
        let top = dart(1, 0, Side::Left);
        assert_eq!(linels.beta1(top), Ok(dart(1, 1, Side::Top)));
        assert_eq!(linels.beta0(top), Ok(dart(0, 0, Side::Bottom)));
        assert_eq!(linels.beta2(top), Ok(dart(0, 0, Side::Right)));
        assert_eq!(top.linel(), Linel { pointel: Pointel::new(0, 0), vertical: false });
        let around = map.representative(Region(1)).unwrap();
        assert_eq!((around.pointel(), around.linel_dart()), (Pointel::new(1, 1), dart(0, 1, Side::Right)));
        assert_eq!(map.beta2(around).unwrap().linel_dart(), dart(0, 0, Side::Right));
    }
}

#[test]
fn orientation_follows_the_long_axis() {
    let cases: [(&[&str], f64); 5] = [
        (&["aaa"], 0.0),
        (&["a", "a"], FRAC_PI_2),
        (&["aa", "aa"], 0.0),
        (&["aa.", "aaa", ".aa"], FRAC_PI_4),
        (&["aa", "a."], -FRAC_PI_4),
    ];
    for (rows, angle) in cases {
        check_large(&Picture::drawn(rows), |map| {
            assert_eq!(map.moments(Region(1)).unwrap().orientation(), angle)
        });
    }
}

#[test]
fn centroids_whose_sums_pass_32_bits() {
    check_large(&Picture::new(200_000, 3, |x, _| u32::from(x >= 150_000)), |map| {
        assert_eq!(map.centroid(Region(1)), Ok([74_999.5, 1.0]));
    });
    check_large(&Picture::new(1_000_000, 1, |x, _| u32::from(x >= 990_000)), |map| {
        assert_eq!(map.centroid(Region(2)), Ok([994_999.5, 0.0]));
    });
}

#[test]
fn memory_follows_the_promise() {
    let spec = |height, regions| MapSpec::new(1000, height, PixelType::U8, regions).unwrap();
    assert!(spec(1000, 0).size() as f64 <= 1.01 * 3.0 * 1001.0 * 1001.0 / 8.0);
    // Each region has at least one boundary.
    assert!(spec(1000, 5000).size() - spec(1000, 0).size() <= 5000 * (32 + 8));
    // A 32-bit target refuses a matrix of more than 256 MiB.
    let tall = if usize::BITS == 32 { 700_000 } else { 1_000_000 };
    assert_eq!(MapSpec::new(1000, 720_000, PixelType::U8, 0).is_err(), usize::BITS == 32);
    assert_eq!(spec(10, 5000).scratch_size(), spec(tall, 5000).scratch_size());
}

/// The capacity sets how the junctions are packed, and how often merged pieces are cleared out.
#[test]
fn the_capacity_does_not_change_the_map() {
    for seed in 0..12 {
        let labels = &[0, 1, 0, 2][..2 + seed as usize % 3];
        let picture = noise(24, 90, labels, 0.15 * (seed % 4) as f64, seed);
        let [tight, _] = tight_maps(&picture);
        let parents = tight.view().regions().map(|region| tight.view().parent(region).unwrap().unwrap().0);
        assert_eq!(Vec::from_iter(parents), Oracle::new(&picture).parents()[1..]);
        for capacity in [2_200, 70_000] {
            let spec = MapSpec::new(24, 90, PixelType::U32, capacity).unwrap();
            let (buffer, mut scratch) = (vec![0xff; spec.size()], vec![0xff; spec.scratch_size()]);
            let roomy = MapBuf::new_in(spec, &picture.image(), buffer, &mut scratch).unwrap();
            assert!(roomy.view().store() == tight.view().store(), "seed {seed}, capacity {capacity}");
        }
    }
}

#[test]
fn sums_carry_through_merges_and_stored_maps() {
    // A U, whose arms have each passed 32 bits when they merge; and an image too wide for longer sums.
    let arms = Picture::new(9000, 400, |x, y| u32::from((6000..6100).contains(&x) && y < 390));
    for picture in [arms, Picture::new(70_000, 5, |x, y| u32::from(x == 50_000 && y < 4))] {
        let built = MapBuf::new(&picture.image()).unwrap();
        let pixels = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| [x, y]));
        let (mut area, mut sums) = (0.0, [0.0; 2]);
        for [x, y] in pixels.filter(|&[x, y]| picture.at(x, y) == 0) {
            (area, sums) = (area + 1.0, [sums[0] + f64::from(x), sums[1] + f64::from(y)]);
        }
        let stored = built.view().store().unwrap();
        assert_eq!(TopoMap::open(&stored).unwrap().centroid(Region(1)), Ok(sums.map(|sum| sum / area)));
    }
}
