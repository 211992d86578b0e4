//! The cursor and the stream of edges.

use std::collections::{HashMap, HashSet};
use std::f64::consts::TAU;

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Angles, Cursor, Domain, DrtSpec, Edges, Motion, Move, Point, Support};

use crate::plain::*;

/// Holds the list, the batches, the edges and the counts of a spec against each other and against
/// sampled motions. Gives the number of DRTs, and of different mappings.
fn check(support: Support<'_>, domain: Domain, range: Option<(f64, f64)>) -> (usize, usize) {
    let angles = range.map_or(Angles::TURN, |(from, to)| Angles::radians(from, to).unwrap());
    let (spec, (from, to)) = (DrtSpec::new(support, domain, angles).unwrap(), range.unwrap_or((0.0, TAU)));
    let (least, greatest, reach) = match domain {
        Domain::Paper(n) => (0, n as i32 + 1, f64::from(n) + 6.0),
        _ => (i32::MIN, i32::MAX, 0.5),
    };
    let clamp = |point: &Point| Point::new(point.x.clamp(least, greatest), point.y.clamp(least, greatest));
    let mapping_of = |motion| rounded(motion, &support).iter().map(clamp).collect::<Mapping>();

    let all = list(&spec);
    for Drt { mapping, motion, .. } in &all {
        assert_eq!(&mapping_of(*motion), mapping, "{motion:?} in {spec:?}");
        assert!(domain != Domain::Complete || motion.a.abs().max(motion.b.abs()) < 0.5);
        assert!((motion.theta - from + 1e-5).rem_euclid(TAU) < to - from + 2e-5);
    }
    let mappings: HashSet<_> = all.iter().map(|drt| &drt.mapping).collect();
    let mut random = Rng::with_seed(all.len() as u64);
    for _ in 0..2000 {
        let theta = from + 1e-5 + random.f64() * (to - from - 2e-5);
        let motion = Motion { theta, ..any_motion(&mut random, reach) };
        assert!(mappings.contains(&mapping_of(motion)), "{motion:?} in {spec:?}");
    }

    let by_id: HashMap<_, _> = all.iter().map(|drt| (drt.id, &drt.mapping)).collect();
    let edges: Vec<_> = Edges::new(&spec.with_ids()).unwrap().collect();
    for edge in &edges {
        assert_separates(edge.surface, &support, by_id[&edge.from], by_id[&edge.to]);
    }
    let counts = spec.count().unwrap().space;
    assert_eq!([all.len(), by_id.len()], [counts.vertices as usize; 2], "{spec:?}");
    let pairs: HashSet<_> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
    assert_eq!([edges.len(), pairs.len()], [counts.edges as usize; 2], "{spec:?}");
    check_batches(&spec, &all, &mut random);
    (all.len(), mappings.len())
}

/// Batches of any room, mixed with single steps, lead through the same DRTs.
fn check_batches(spec: &DrtSpec<'_>, all: &[Drt], random: &mut Rng) {
    let pixels = spec.support().pixel_count() as usize;
    let (mut cursor, mut mapping, mut seen) = (Cursor::new(spec).unwrap(), vec![Point::default(); pixels], 0);
    loop {
        let mut batch = vec![Move::default(); pixels + random.usize(..400)];
        let moves = cursor.read(&mut batch).unwrap();
        let Some(last) = moves.last() else { break };
        for step in moves {
            mapping[step.pixel as usize] = step.to;
            assert!(!step.last || mapping == all[seen].mapping);
            seen += usize::from(step.last);
        }
        assert!(last.last && cursor.motion() == Ok(all[seen - 1].motion));
        if random.bool() && cursor.advance() {
            cursor.moved().unwrap().for_each(|step| mapping[step.pixel as usize] = step.to);
            assert_eq!(mapping, all[seen].mapping);
            seen += 1;
        }
    }
    assert_eq!(seen, all.len());
}

#[test]
fn rectangles_have_each_mapping_once() {
    for (width, height) in [(1, 1), (2, 2), (3, 3), (4, 4), (2, 3), (5, 2), (2, 6), (4, 5)] {
        let (drts, mappings) = check(grid(width, height), Domain::Complete, None);
        assert_eq!(drts, mappings, "{width} x {height}");
    }
    let centred = Support::grid_at(Point::new(-1, -1), 3, 3).unwrap();
    assert_eq!(check(centred, Domain::Complete, None), check(grid(3, 3), Domain::Complete, None));
}

#[test]
fn a_row_has_one_mapping_in_separate_ranges() {
    let (drts, mappings) = check(grid(2, 1), Domain::Complete, None);
    assert!(drts > mappings);
}

#[test]
fn the_papers_family_is_listed() {
    for (side, n) in [(1, 0), (1, 2), (2, 0), (2, 2), (3, 1)] {
        for range in [None, Some((0.0, TAU)), Some((-0.4, 2.0))] {
            check(grid(side, side), Domain::Paper(n), range);
        }
    }
}

#[test]
fn lists_of_points_in_any_range() {
    let mut random = Rng::with_seed(7);
    for round in 0..60 {
        let points = any_points(&mut random, 4, 4);
        let from =
            if round % 3 == 0 { f64::from(round / 3) * TAU / 24.0 } else { random.f64() * 20.0 - 10.0 };
        let range = [None, Some((from, from + TAU)), Some((from, from + 0.1 + random.f64() * 6.0))]
            [random.usize(..3)];
        let domain = if round % 4 == 0 { Domain::Paper(random.u32(..3)) } else { Domain::Complete };
        check(Support::points(&points).unwrap(), domain, range);
    }
}

#[test]
fn tangents_at_pythagorean_angles() {
    let points = [(0, 0), (3, 4), (6, 8), (4, -3), (2, 1)].map(|(x, y)| Point::new(x, y));
    for count in 2..=5 {
        check(Support::points(&points[..count]).unwrap(), Domain::Complete, None);
    }
    check(Support::points(&points[..2]).unwrap(), Domain::Paper(6), None);
}

#[test]
fn points_at_the_limit() {
    let points = [(32_767, -32_767), (-32_767, 32_766), (-32_767, -32_767)].map(|(x, y)| Point::new(x, y));
    let support = Support::points(&points).unwrap();
    let spec = complete(support, Angles::radians(0.3, 0.301).unwrap());
    let (mut cursor, mut named) = (Cursor::new(&spec).unwrap(), 0);
    while cursor.advance() {
        assert!(cursor.motion().unwrap().mapping(&support).unwrap().eq(cursor.mapping().unwrap()));
        named += 1;
    }
    assert!(named > 1000 && named == spec.count().unwrap().space.vertices);
}

#[test]
fn calls_out_of_order_are_refused() {
    let spec = complete(grid(2, 2), Angles::OCTANT);
    let mut cursor = Cursor::new(&spec).unwrap();
    assert_eq!(cursor.motion(), Err(Error::NoCurrent));
    assert_eq!(cursor.read(&mut [Move::default(); 3]), Err(Error::BatchTooShort { needed: 4, given: 3 }));
    assert!(cursor.advance());
    assert_eq!(cursor.id(), Err(Error::NoIds));
    assert_eq!(Edges::new(&spec).err(), Some(Error::NoIds));
    let mut resumed = cursor.clone();
    while cursor.advance() {
        assert!(resumed.advance() && resumed.motion() == cursor.motion());
    }
    assert!(!cursor.advance() && cursor.mapping().is_err() && cursor.moved().is_err());
}
