//! The sizes of the graphs.

use interpixel::Error;
use interpixel::drt::{Angles, Axis, Domain, DrtSpec, GraphSize, Point, Support, Sweep};

use crate::plain::{complete, grid, paper};

#[test]
fn the_papers_family_has_the_known_sizes() {
    let known = [
        [3, 2, 9, 12],
        [49, 72, 877, 2016],
        [431, 736, 24_769, 64_640],
        [2277, 4072, 297_981, 799_296],
        [8371, 15_152, 2_081_969, 5_646_304],
        [25_033, 46_088, 10_561_069, 28_929_696],
        [62_199, 114_592, 40_962_641, 112_270_848],
    ];
    for (n, want) in (1..).zip(known) {
        let counts = paper(n, Angles::CUT_TURN).count().unwrap();
        let [plane, _] = counts.planes;
        assert_eq!([plane.vertices, plane.edges, counts.space.vertices, counts.space.edges], want, "N = {n}");
    }
}

#[test]
fn joining_the_cut_merges_its_twins() {
    assert_eq!([2, 3].map(|n| paper(n, Angles::TURN).count().unwrap().space.vertices), [856, 24_724]);
}

#[test]
fn one_octant_has_the_images_of_figure_16() {
    let images =
        [1, 2, 3, 4, 5].map(|n| complete(grid(n, n), Angles::OCTANT).count().unwrap().space.vertices);
    assert_eq!(images, [1, 16, 231, 1817, 9168]);
}

/// Algorithm 2 takes one event point at a time, together with its twin in the other plane. It counts
/// each edge in both directions.
fn one_at_a_time(n: u32) -> [u64; 4] {
    let mut sweep = Sweep::new(&paper(n, Angles::CUT_TURN)).unwrap();
    let first = sweep.counts().unwrap();
    let (gaps, GraphSize { mut vertices, mut edges }) = (first.planes[0].vertices, first.space);
    assert_eq!(sweep.meetings(Axis::X).count(), 0);
    while sweep.advance().is_some() {
        for faces in sweep.meetings(Axis::X).map(u64::from) {
            vertices += gaps * gaps - (gaps - faces).pow(2);
            edges += 2 * ((gaps - 1) * gaps - (gaps - 1 - (faces + 1)) * (gaps - faces));
        }
    }
    let [plane, _] = sweep.counts().unwrap().planes;
    [plane.vertices, 2 * plane.edges, vertices, 2 * edges]
}

#[test]
fn table_2_counts_the_same_events_one_at_a_time() {
    let printed = [
        [49, 144, 1033, 5040],
        [431, 1472, 29_631, 160_512],
        [2277, 8144, 357_421, 1_993_696],
        [8371, 30_304, 2_487_053, 13_978_176],
        [25_033, 92_176, 12_550_225, 71_310_320],
        [62_199, 229_184, 48_604_267, 276_284_416],
        [139_661, 518_096, 160_554_101, 916_648_928],
        // The paper misprints one digit here, as 457,270,393.
        [282_731, 1_049_344, 457_370_393, 2_612_082_816],
    ];
    for (n, row) in (2..).zip(printed) {
        assert_eq!(one_at_a_time(n), row, "N = {n}");
    }
}

#[test]
fn event_angles_rise() {
    let mut sweep = Sweep::new(&complete(grid(6, 5), Angles::CUT_TURN)).unwrap();
    let angles: Vec<_> = std::iter::from_fn(|| sweep.advance()).collect();
    assert!(angles.len() > 500 && sweep.progress() > 0.9);
    assert!(angles.is_sorted_by(|a, b| a < b && a.radians() < b.radians()));
}

#[test]
fn bad_specs_are_refused() {
    assert_eq!(Support::grid(0, 3), Err(Error::EmptyImage));
    assert_eq!(Support::points(&[]), Err(Error::EmptyImage));
    assert_eq!(Support::grid(32_769, 1), Err(Error::TooLarge));
    assert_eq!(Support::grid_at(Point::new(i32::MAX, 0), 2, 2), Err(Error::TooLarge));
    assert_eq!(Support::points(&[Point::new(0, i32::MIN)]), Err(Error::TooLarge));
    let twice = [Point::new(1, 2), Point::new(0, 0), Point::new(1, 2)];
    assert_eq!(Support::points(&twice), Err(Error::RepeatedPoint { index: 2 }));
    assert_eq!(DrtSpec::new(grid(102, 102), Domain::Paper(102), Angles::TURN), Err(Error::TooLarge));
    assert_eq!(DrtSpec::new(grid(1, 1), Domain::Paper(u32::MAX), Angles::TURN), Err(Error::TooLarge));
    for (from, to) in [(1.0, 1.0), (1.0, 0.5), (0.0, 7.0), (1.0, 1.0 + 1e-12)] {
        assert_eq!(Angles::radians(from, to), Err(Error::InvalidRange));
    }
    assert_eq!(Angles::radians(0.0, f64::NAN), Err(Error::InvalidMotion));
    let spec = paper(2, Angles::TURN);
    let (needed, given) = (spec.size(), spec.size() - 1);
    assert_eq!(spec.count_in(&mut vec![0; given]), Err(Error::ScratchTooSmall { needed, given }));
}
