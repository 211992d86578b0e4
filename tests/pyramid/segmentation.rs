//! Merge rules drive both encodings to the same regions.

use std::collections::BTreeSet;

use fastrand::Rng;
use interpixel::Error;
use interpixel::image::{Image, PixelType};
use interpixel::map::{Cell, DartId, Edit, TwoMap, isomorphic};
use interpixel::pyramid::{CanonicalPyramid, CompactPyramid, GreyRegion, Level, MergeRule, Threshold};
use interpixel::topomap::{MapBuf, NeighbourIndex, Region};
use proptest::prelude::*;

use crate::common::pictures::{Picture, any_picture};
use crate::common::seeded;
use crate::support::*;

fn describe(grey: &Picture, ids: &Picture, region: u32) -> (u32, u64) {
    let own = ids.labels.iter().zip(&grey.labels).filter(|(id, _)| **id == region);
    own.fold((0, 0), |(area, sum), (_, &value)| (area + 1, sum + u64::from(value)))
}

/// The regions of each level, from the definition.
fn plain_levels(grey: &Picture, mut tau: u128, percent: u128) -> Vec<Picture> {
    let mut levels = vec![Picture::new(grey.width, grey.height, |x, y| y * grey.width + x + 1)];
    while let Some(ids) = levels.last().filter(|ids| ids.labels.contains(&2)) {
        levels.push(merged(ids, |a, b| {
            let [(m, s), (n, t)] = [a, b].map(|region| describe(grey, ids, region));
            let [m, s, n, t] = [m.into(), s, n.into(), t].map(u128::from);
            (s * n).abs_diff(t * m) < tau * m * n
        }));
        tau = (tau * percent).div_ceil(100);
    }
    levels
}

fn check_both(image: &Image<'_>, threshold: Threshold, want: &[Picture]) {
    let (rule, levels) = (|| MergeRule::Threshold(threshold), threshold.levels(image.pixel_type()));
    let compact = CompactPyramid::segment(image, rule(), levels).unwrap();
    let mut canonical = CanonicalPyramid::segment(image, rule(), levels).unwrap();
    assert_eq!([compact.top(), canonical.top()], [Level(want.len() as u32 - 1); 2]);
    for (level, want) in (0..).zip(want) {
        assert_eq!((&compact_regions(&compact, level), &canonical_regions(&canonical, level)), (want, want));
        canonical.go_to_level(Level(level), &mut []).unwrap();
        let (map, counts) = (canonical.map(), canonical.counts(Level(level)).unwrap());
        assert!(is_connected(&map) && map.cell_counts().euler_characteristic() == 2);
        assert_eq!(
            (map.cell_counts().vertices, map.dart_count()),
            (u64::from(counts.regions) + 1, counts.darts)
        );
        // No empty loop and no double edge is left.
        let simple = map.cells(Cell::Face).all(|dart| map.orbit(Cell::Face, dart).unwrap().count() > 2);
        assert!(simple || level == 0 || counts.darts == 2);
    }
}

#[test]
fn thresholds_give_the_levels_of_the_definition() {
    let mut random = Rng::with_seed(9);
    for _ in 0..100 {
        let grey = grey_noise(12, &mut random);
        let bytes = Vec::from_iter(grey.labels.iter().map(|&value| value as u8));
        let image = Image::new(&bytes, grey.width, grey.height).unwrap();
        check_both(&image, Threshold::default(), &plain_levels(&grey, 5, 200));
    }
}

#[test]
fn deep_strided_images_and_other_thresholds() {
    let mut random = Rng::with_seed(10);
    for round in 0..40 {
        let (mut grey, first, percent) =
            (grey_noise(8, &mut random), random.u32(1..2000), random.u32(130..400));
        let threshold = Threshold::new(first, percent).unwrap();
        grey.labels.iter_mut().for_each(|value| *value *= if round % 2 == 0 { 257 } else { 0x0101_0101 });
        let want = plain_levels(&grey, first.into(), percent.into());
        let wide = Vec::from_iter(grey.labels.iter().flat_map(|&value| [value as u16, 7]));
        let strided = Image::strided(&wide, grey.width, grey.height, 2 * grey.width as usize, 2).unwrap();
        check_both(&if round % 2 == 0 { strided } else { grey.image() }, threshold, &want);
    }
    assert_eq!([PixelType::U8, PixelType::U16].map(|pixel| Threshold::default().levels(pixel)), [7, 15]);
    assert_eq!([Threshold::new(0, 200), Threshold::new(5, 100)], [Err(Error::InvalidThreshold); 2]);
}

/// Above 65,536 darts the scratch has wider cells.
#[test]
fn the_encodings_agree_on_a_larger_image() {
    let grey = crate::common::pictures::noise(150, 120, &[0, 3, 9, 30, 70, 255], 0.7, 1);
    let compact = CompactPyramid::segment(&grey.image(), MergeRule::default(), 7).unwrap();
    let canonical = CanonicalPyramid::segment(&grey.image(), MergeRule::default(), 7).unwrap();
    assert!(compact.top() == canonical.top() && compact.top().0 > 4);
    assert!(
        (0..=compact.top().0)
            .all(|level| compact_regions(&compact, level) == canonical_regions(&canonical, level))
    );
}

#[test]
fn a_callers_rule_sees_true_sums_and_stops_at_the_capacity() {
    let mut random = Rng::with_seed(11);
    for _ in 0..30 {
        let grey = grey_noise(8, &mut random);
        let joins =
            |level: u32, a: u32, b: u32| level != 2 && (a.min(b) * 7 + a.max(b) + level).is_multiple_of(3);
        let mut want = plain_levels(&grey, 1 << 32, 200)[..1].to_vec();
        while let Some(ids) = want.last().filter(|ids| want.len() <= 4 && ids.labels.contains(&2)) {
            want.push(merged(ids, |a, b| joins(want.len() as u32, a, b)));
        }
        let mut rule = |Level(level), a: GreyRegion, b: GreyRegion| {
            assert!(Region::OUTSIDE < a.region && a.region < b.region);
            for seen in [a, b] {
                assert_eq!((seen.area, seen.sum), describe(&grey, &want[level as usize - 1], seen.region.0));
            }
            joins(level, a.region.0, b.region.0)
        };
        let compact = CompactPyramid::segment(&grey.image(), MergeRule::Custom(&mut rule), 4).unwrap();
        let canonical = CanonicalPyramid::segment(&grey.image(), MergeRule::Custom(&mut rule), 4).unwrap();
        assert_eq!(Vec::from_iter((0..=compact.top().0).map(|level| compact_regions(&compact, level))), want);
        assert_eq!(
            Vec::from_iter((0..=canonical.top().0).map(|level| canonical_regions(&canonical, level))),
            want
        );
    }
}

/// The regions that no path from the outside reaches without crossing `wall`.
fn cut_off(edges: &BTreeSet<(u32, u32)>, wall: u32, regions: u32) -> BTreeSet<u32> {
    let (mut left, mut pending) =
        (BTreeSet::from_iter((1..=regions).filter(|&region| region != wall)), vec![0]);
    while let Some(region) = pending.pop() {
        pending.extend(
            edges.range((region, 0)..(region + 1, 0)).map(|edge| edge.1).filter(|next| left.remove(next)),
        );
    }
    left
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn labelling_agrees_with_the_topological_map(picture in any_picture(10)) {
        let built = MapBuf::new(&picture.image()).unwrap();
        let map = built.view();
        let pyramid = CanonicalPyramid::segment(&picture.image(), MergeRule::Components, 3).unwrap();
        let (top, regions) = (canonical_regions(&pyramid, pyramid.top().0), dart_regions(&pyramid));
        prop_assert!(pyramid.top().0 <= 1);
        prop_assert_eq!(&top, &Picture::new(top.width, top.height, |x, y| map.region_at(x, y).unwrap().0));

        let ends = (0..regions.len()).map(|dart| (regions[dart], regions[dart ^ 1]));
        let (edges, index) = (BTreeSet::from_iter(ends.filter(|(a, b)| a != b)), NeighbourIndex::new(&map).unwrap());
        let around = |region| index.neighbours(Region(region)).unwrap().map(move |other| (region, other.region.0));
        prop_assert_eq!(&edges, &BTreeSet::from_iter((0..=map.region_count()).flat_map(around)));
        for wall in map.regions() {
            let enclosed = map.regions().filter(|&region| map.encloses(wall, region).unwrap());
            let enclosed = BTreeSet::from_iter(enclosed.map(|region| region.0));
            prop_assert_eq!(cut_off(&edges, wall.0, map.region_count()), enclosed);
        }

        // With no holes there are no bridges, whose ends are free, and the two are duals.
        if map.regions().all(|region| map.boundaries(region).unwrap().count() == 1) {
            let mut dual = Map::from_map(&pyramid.map().dual()).unwrap();
            let reducible = |dual: &Map, dart| dual.is_legal(Edit::RemoveVertex, dart) == Ok(true);
            while let Some(dart) = (0..dual.slots()).map(DartId).find(|&dart| reducible(&dual, dart)) {
                prop_assert_eq!(pyramid.top(), Level(0));
                dual.edit(Edit::RemoveVertex, dart).unwrap();
            }
            prop_assert_eq!(isomorphic(&dual, &map), Ok(true));
        }
    }
}
