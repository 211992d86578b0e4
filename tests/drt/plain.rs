//! What the tests share: short constructors, and answers worked out the obvious way.

use std::f64::consts::TAU;

use fastrand::Rng;
use interpixel::drt::{Angles, Axis, Cursor, Domain, DrtSpec, Id, Motion, Point, Support, Surface};

pub type Mapping = Vec<Point>;

pub fn grid(width: u32, height: u32) -> Support<'static> {
    Support::grid(width, height).unwrap()
}

pub fn complete(support: Support<'_>, angles: Angles) -> DrtSpec<'_> {
    DrtSpec::new(support, Domain::Complete, angles).unwrap()
}

pub fn paper(n: u32, angles: Angles) -> DrtSpec<'static> {
    DrtSpec::new(grid(n, n), Domain::Paper(n), angles).unwrap()
}

/// The paper's equation 5.
pub fn rounded(Motion { a, b, theta }: Motion, support: &Support<'_>) -> Mapping {
    let (sin, cos) = theta.sin_cos();
    let nearest = |value: f64| (value + 0.5).floor() as i32;
    let moved = |p: f64, q: f64| Point::new(nearest(p * cos - q * sin + a), nearest(p * sin + q * cos + b));
    support.iter().map(|point| moved(point.x.into(), point.y.into())).collect()
}

pub fn exact(motion: Motion, support: &Support<'_>) -> Mapping {
    motion.mapping(support).unwrap().collect()
}

/// Any angle, and shifts of at most `reach`.
pub fn any_motion(random: &mut Rng, reach: f64) -> Motion {
    Motion::new((2.0 * random.f64() - 1.0) * reach, (2.0 * random.f64() - 1.0) * reach, random.f64() * TAU)
}

pub fn any_points(random: &mut Rng, most: usize, reach: i32) -> Vec<Point> {
    let mut points = Vec::new();
    for _ in 0..random.usize(1..=most) {
        let point = Point::new(random.i32(-reach..=reach), random.i32(-reach..=reach));
        if !points.contains(&point) {
            points.push(point);
        }
    }
    points
}

pub struct Drt {
    pub id: Id,
    pub mapping: Mapping,
    pub motion: Motion,
}

/// Also checks that the moved pixels are just those that differ.
pub fn list(spec: &DrtSpec<'_>) -> Vec<Drt> {
    let spec = spec.with_ids();
    let mut cursor = Cursor::new_in(&spec, vec![0xa5; spec.size()]).unwrap();
    let mut all: Vec<Drt> = Vec::new();
    while cursor.advance() {
        let mapping: Mapping = cursor.mapping().unwrap().collect();
        let mut moved: Vec<_> = cursor.moved().unwrap().map(|step| (step.pixel as usize, step.to)).collect();
        moved.sort_by_key(|step| step.0);
        let differs = |&(pixel, to): &(usize, Point)| all.last().is_none_or(|last| last.mapping[pixel] != to);
        assert_eq!(moved, mapping.iter().copied().enumerate().filter(differs).collect::<Vec<_>>());
        all.push(Drt { id: cursor.id().unwrap(), mapping, motion: cursor.motion().unwrap() });
    }
    all
}

/// Checks that `surface` is all that lies between two mappings, with `from` on its lower side.
pub fn assert_separates(surface: Surface, support: &Support<'_>, from: &[Point], to: &[Point]) {
    let pixel = support.iter().position(|point| point == Point::new(surface.p, surface.q)).unwrap();
    let mut crossed = from.to_vec();
    let coordinate = if surface.axis == Axis::X { &mut crossed[pixel].x } else { &mut crossed[pixel].y };
    assert_eq!(*coordinate, surface.k);
    *coordinate += 1;
    assert_eq!(crossed, to);
}
