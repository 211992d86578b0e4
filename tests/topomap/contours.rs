//! Blobs, their tree and their contours, against flood fills and a tracer of pixels.
//! tests/opencv holds them to OpenCV as well.

use std::collections::BTreeSet;

use interpixel::Error;
use interpixel::region::{Connectivity, Point};
use interpixel::topomap::*;
use proptest::prelude::*;

use crate::check::tight_maps;
use crate::common::pictures::*;
use crate::common::seeded;

pub type Pixel = (i64, i64);

/// Counter-clockwise on screen. The even ones share a side.
const AROUND: [Pixel; 8] = [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

/// The blob of each pixel, in a frame of background.
pub struct Blobs<'a> {
    picture: &'a Picture,
    is_eight: bool,
    /// In raster order.
    pub pixels: Vec<Vec<Pixel>>,
}

impl<'a> Blobs<'a> {
    pub fn new(picture: &'a Picture, connectivity: Connectivity) -> Self {
        let mut blobs = Self { picture, is_eight: connectivity == Connectivity::Eight, pixels: vec![] };
        let same = |a, b| blobs.label(a) == blobs.label(b);
        blobs.pixels = blobs
            .sets(|pixel| blobs.label(pixel) != 0, |a, b, corner| same(a, b) && (!corner || blobs.is_eight));
        blobs
    }

    fn label(&self, (x, y): Pixel) -> u32 {
        let inside =
            (0..self.picture.width.into()).contains(&x) && (0..self.picture.height.into()).contains(&y);
        if inside { self.picture.at(x as u32, y as u32) } else { 0 }
    }

    /// The connected sets of the wanted pixels, given which steps are allowed, across a side or a corner.
    fn sets(
        &self,
        wanted: impl Fn(Pixel) -> bool,
        step: impl Fn(Pixel, Pixel, bool) -> bool,
    ) -> Vec<Vec<Pixel>> {
        let (width, height) = (i64::from(self.picture.width), i64::from(self.picture.height));
        let all = (-1..=height).flat_map(|y| (-1..=width).map(move |x| (y, x)));
        let mut left: BTreeSet<Pixel> = all.filter(|&(y, x)| wanted((x, y))).collect();
        let mut sets = vec![];
        while let Some((y, x)) = left.pop_first() {
            let (mut set, mut done) = (vec![(x, y)], 0);
            while let Some(&(x, y)) = set.get(done) {
                let next = AROUND.iter().map(|(dx, dy)| ((x + dx, y + dy), dx * dy != 0));
                set.extend(
                    next.filter(|&(to, corner)| step((x, y), to, corner) && left.remove(&(to.1, to.0)))
                        .map(|(to, _)| to),
                );
                done += 1;
            }
            set.sort_by_key(|&(x, y)| (y, x));
            sets.push(set);
        }
        sets
    }

    /// What a blob cuts off from the outside. With `leaks`, a path may follow another blob across a corner.
    fn holes(&self, blob: &BTreeSet<Pixel>, leaks: bool) -> Vec<Vec<Pixel>> {
        let in_one_blob = |a, b| self.label(a) != 0 && self.label(a) == self.label(b);
        let step = |a, b, corner: bool| !corner || !self.is_eight || leaks && in_one_blob(a, b);
        self.sets(|pixel| !blob.contains(&pixel), step).split_off(1)
    }

    /// Moore's tracing, from a pixel of the blob and the direction of one beside it that is not.
    fn trace(&self, blob: &BTreeSet<Pixel>, start: Pixel, outside: usize) -> Vec<Pixel> {
        let toward = |(x, y): Pixel, turn: usize| (x + AROUND[turn % 8].0, y + AROUND[turn % 8].1);
        // A 4-connected blob cuts a corner only where the pixel on its own side is part of it.
        let is_open = |from, turn: usize| {
            blob.contains(&toward(from, turn))
                && (self.is_eight || turn.is_multiple_of(2) || blob.contains(&toward(from, turn + 1)))
        };
        let next = |from, after: usize| {
            (after + 1..after + 9).find(|&turn| is_open(from, turn)).map(|turn| turn % 8)
        };
        let Some(first) = next(start, outside) else { return vec![start] };
        let (mut path, mut at, mut turn) = (vec![], start, first);
        while path.is_empty() || (at, turn) != (start, first) {
            path.push(at);
            at = toward(at, turn);
            turn = next(at, turn + 5 + usize::from(turn % 2 == 0)).unwrap();
        }
        path
    }
}

pub fn pixels(points: impl IntoIterator<Item = Point>) -> Vec<Pixel> {
    points.into_iter().map(|point| (point.x.into(), point.y.into())).collect()
}

fn turns(path: &[Pixel]) -> Vec<Pixel> {
    let at = |index: usize| path[index % path.len()];
    let step = |index| (at(index + 1).0 - at(index).0, at(index + 1).1 - at(index).1);
    (0..path.len())
        .filter(|&index| path.len() == 1 || step(index + path.len() - 1) != step(index))
        .map(at)
        .collect()
}

fn check_blobs(map: &TopoMap<'_>, picture: &Picture, connectivity: Connectivity) {
    let (size, scratch) =
        (Contours::size(map.region_count()), Contours::scratch_size(map.width(), map.region_count()));
    let found =
        Contours::new_in(map, connectivity, vec![0xa5; size.unwrap()], &mut vec![0xff; scratch.unwrap()])
            .unwrap();
    let oracle = Blobs::new(picture, connectivity);
    assert_eq!(found.blob_count() as usize, oracle.pixels.len());
    let mut parents = vec![(0, 0); oracle.pixels.len()];
    for (blob, own) in found.blobs().zip(&oracle.pixels) {
        let set = BTreeSet::from_iter(own.iter().copied());
        assert_eq!((pixels([blob.first_pixel()])[0], blob.area() as usize), (own[0], own.len()));
        assert_eq!(blob.label(), oracle.label(own[0]));
        assert!(blob.regions().all(|region| found.blob_of(region) == Ok(blob.number())));

        let holes = oracle.holes(&set, false);
        let mut expected = vec![oracle.trace(&set, own[0], 4)];
        expected.extend(holes.iter().map(|hole| oracle.trace(&set, (hole[0].0 - 1, hole[0].1), 0)));
        assert_eq!(
            blob.contours().map(|contour| pixels(contour.points(Chain::All))).collect::<Vec<_>>(),
            expected
        );
        for (index, path) in (0..).zip(&expected) {
            assert_eq!(
                pixels(found.contour(blob.number(), index).unwrap().points(Chain::Turns)),
                turns(path)
            );
        }
        // Those around it come first, so the nearest has the last word.
        for enclosed in oracle.holes(&set, true) {
            let hole = holes.iter().position(|hole| hole[0] == enclosed[0]).unwrap() as u32;
            for (parent, _) in
                parents.iter_mut().zip(&oracle.pixels).filter(|(_, other)| enclosed.contains(&other[0]))
            {
                *parent = (blob.number(), hole + 1);
            }
        }
    }
    let parent = |blob: Figure<'_>| (blob.parent(), found.parent_contour(blob.number()).unwrap());
    assert_eq!(found.blobs().map(parent).collect::<Vec<_>>(), parents);
}

fn check(picture: &Picture) {
    for built in tight_maps(picture) {
        check_blobs(&built.view(), picture, Connectivity::Eight);
        check_blobs(&built.view(), picture, Connectivity::Four);
    }
}

/// Rings inside rings, of several labels, with some pixels changed.
fn broken_rings(count: u32, labels: u32, changes: u32, seed: u64) -> Picture {
    let (mut random, side) = (fastrand::Rng::with_seed(seed), 2 * count - 1);
    let of_ring: Vec<u32> = (0..count).map(|_| random.u32(..labels)).collect();
    let mut picture =
        Picture::new(side, side, |x, y| of_ring[x.min(y).min(side - 1 - x).min(side - 1 - y) as usize]);
    for _ in 0..changes {
        picture.labels[random.usize(..(side * side) as usize)] = random.u32(..labels);
    }
    picture
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn noise_matches(picture in any_picture(12)) {
        check(&picture);
    }

    #[test]
    fn nested_rings_match(count in 2..8u32, labels in 2..5u32, changes in 0..30u32, seed in any::<u64>()) {
        check(&broken_rings(count, labels, changes, seed));
    }
}

#[test]
fn hard_and_wide_pictures_match() {
    let crossing = Picture::new(7, 7, |x, y| 1 + (x + y) % 2);
    let wide = [noise(130, 4, &[0, 1], 0.0, 1), noise(130, 4, &[0, 1, 2], 0.0, 2)];
    [checkerboard(9, 8), crossing, rings(6), spiral(13), sieve(5, 4)].iter().chain(&wide).for_each(check);
}

/// Far more runs join their region further down than there is room to stand in for.
#[test]
fn a_narrow_mask_of_many_hooks_matches() {
    let is_set =
        |x, y| x == 0 || (y % 4 == 2 && x < 4) || (y % 4 == 1 && x == 3) || (y % 100 == 96 && x == 4);
    for inverted in [false, true] {
        check(&Picture::new(7, 300, |x, y| (is_set(x, y) != inverted).into()));
    }
}

#[test]
fn a_hole_that_leaks_after_its_blob_starts_encloses_nothing() {
    let drawn = Picture::drawn(&["xxxxx", "x...x", "x.x.x", "x...x", "xxxx."]);
    check(&Picture::new(5, 5, |x, y| (drawn.at(x, y) == u32::from('x')).into()));
}

#[test]
fn many_holes_and_deep_trees_take_linear_time() {
    let mut labelled = sieve(300, 300);
    labelled
        .labels
        .iter_mut()
        .zip(0..)
        .for_each(|(label, index)| *label = if *label == 0 { 9 } else { index % 4 });
    let built = MapBuf::new(&labelled.image()).unwrap();
    let found = Contours::new(&built.view(), Connectivity::Eight).unwrap();
    assert_eq!(found.blob(1).unwrap().holes().count(), 90_000);
    assert!((1..=90_000).all(|hole| found.contour(1, hole).unwrap().points(Chain::All).count() == 4));

    let built = MapBuf::new(&rings(400).image()).unwrap();
    let found = Contours::new(&built.view(), Connectivity::Eight).unwrap();
    assert!(found.blob_count() == 200 && found.blobs().all(|blob| blob.parent() == blob.number() - 1));
}

#[test]
fn misuse_is_refused() {
    let built = MapBuf::new(&rings(4).image()).unwrap();
    let (map, eight) = (built.view(), Connectivity::Eight);
    let found = Contours::new(&map, eight).unwrap();
    assert_eq!(found.blob(0).err(), Some(Error::OutsideRegion));
    assert_eq!(found.blob(3).err(), Some(Error::NoSuchRegion { region: 3, last: 2 }));
    assert_eq!(found.contour(1, 2).err(), Some(Error::NoSuchContour { index: 2, count: 2 }));
    assert_eq!((found.blob_of(Region::OUTSIDE), found.blob_of(Region(1))), (Ok(0), Ok(0)));
    assert!(matches!(
        Contours::new_in(&map, eight, [0; 9], &mut [0; 999]),
        Err(Error::BufferTooSmall { .. })
    ));
    assert!(matches!(
        Contours::new_in(&map, eight, [0; 999], &mut [0; 9]),
        Err(Error::ScratchTooSmall { .. })
    ));
}
