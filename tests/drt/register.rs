//! Registration.

use std::f64::consts::TAU;

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Angles, Metric, Motion, Point, Registration, Support, Window};
use interpixel::image::Image;

use crate::plain::*;

const SIDE: u32 = 48;

fn at(target: &[u8], Point { x, y }: Point) -> u8 {
    let inside = x.min(y) >= 0 && x.max(y) < SIDE as i32;
    if inside { target[(y * SIDE as i32 + x) as usize] } else { 0 }
}

fn cost(patch: &[u8], target: &[u8], mapping: &[Point], metric: Metric) -> u64 {
    let power =
        [Metric::Mismatch, Metric::Absolute, Metric::Squared].iter().position(|&one| one == metric).unwrap();
    let differences =
        patch.iter().zip(mapping).map(|(value, &lands)| u64::from(value.abs_diff(at(target, lands))));
    differences.filter(|&difference| difference > 0).map(|difference| difference.pow(power as u32)).sum()
}

fn pair<'a>(patch: &'a [u8], width: u32, target: &'a [u8], metric: Metric) -> Registration<'a> {
    let patch = Image::new(patch, width, patch.len() as u32 / width).unwrap();
    Registration::new(&patch, &Image::new(target, SIDE, SIDE).unwrap(), metric, 0).unwrap()
}

fn noise(random: &mut Rng, count: u32) -> Vec<u8> {
    (0..count).map(|_| random.u8(..)).collect()
}

#[test]
fn a_planted_motion_is_recovered() {
    let mut random = Rng::with_seed(6);
    for (width, height) in [(9, 9), (6, 7), (4, 4)] {
        let (target, support) = (noise(&mut random, SIDE * SIDE), grid(width, height));
        let middle = [f64::from(width / 2), f64::from(height / 2)];
        let planted = rounded(Motion::about(middle, [20.3, 22.8], random.f64() * TAU).unwrap(), &support);
        let patch: Vec<u8> = planted.iter().map(|&lands| at(&target, lands)).collect();
        let window = Window::new(Point::new(19, 22), Point::new(21, 24), Angles::TURN).unwrap();
        let best = pair(&patch, width, &target, Metric::Squared).best(&window, |_| ()).unwrap();
        assert_eq!((best.cost, rounded(best.motion, &support)), (0, planted));
    }
}

#[test]
fn no_motion_of_the_window_beats_the_best() {
    let mut random = Rng::with_seed(8);
    for round in 0..18 {
        let (width, height) = (1 + round % 3, 1 + round / 3 % 3);
        let (target, patch) = (noise(&mut random, SIDE * SIDE), noise(&mut random, width * height));
        let metric = [Metric::Absolute, Metric::Squared, Metric::Mismatch][random.usize(..3)];
        let (from, to) = if round % 2 == 0 { (0.0, TAU) } else { (-0.5, 0.9) };
        let angles = if round % 2 == 0 { Angles::TURN } else { Angles::radians(from, to).unwrap() };
        // The window hangs over the target's edge.
        let window = Window::new(Point::new(-1, 5), Point::new(1, 6), angles).unwrap();
        let (images, support) = (pair(&patch, width, &target, metric), grid(width, height));
        let mut scratch = vec![0x5a; Registration::scratch_size(width, height).unwrap()];
        let best = images.best_in(&window, |_| (), &mut scratch).unwrap();
        let cost_of = |motion| cost(&patch, &target, &rounded(motion, &support), metric);
        assert_eq!([cost_of(best.motion), images.cost(&best.motion).unwrap()], [best.cost; 2]);

        let middle = Point::new(width as i32 / 2, height as i32 / 2);
        let centred = Support::grid_at(Point::new(-middle.x, -middle.y), width, height).unwrap();
        let shifted = |mapping: &Mapping, shift: i32| {
            mapping
                .iter()
                .map(|point| Point::new(point.x + shift % 3 - 1, point.y + shift / 3 + 5))
                .collect::<Mapping>()
        };
        let all = list(&complete(centred, angles));
        let costs = all
            .iter()
            .flat_map(|drt| (0..6).map(|shift| cost(&patch, &target, &shifted(&drt.mapping, shift), metric)));
        assert_eq!(costs.min(), Some(best.cost));
        for _ in 0..2000 {
            let (lands, theta) =
                ([random.f64() * 3.0 - 1.5, random.f64() * 2.0 + 4.5], from + random.f64() * (to - from));
            assert!(
                cost_of(Motion::about([middle.x.into(), middle.y.into()], lands, theta).unwrap())
                    >= best.cost
            );
        }
    }
}

#[test]
fn descent_ends_where_no_neighbour_is_better() {
    let wave = |x: f64, y: f64| (128.0 + 70.0 * (x / 4.0).sin() + 50.0 * (y / 3.0 + x / 9.0).cos()) as u8;
    let target: Vec<u8> =
        (0..SIDE * SIDE).map(|pixel| wave((pixel % SIDE).into(), (pixel / SIDE).into())).collect();
    let (support, planted) = (grid(24, 20), Motion::new(15.2, 8.6, 0.31));
    let patch: Vec<u8> = rounded(planted, &support).iter().map(|&lands| at(&target, lands)).collect();
    let (images, start) = (pair(&patch, 24, &target, Metric::Absolute), Motion::new(13.0, 10.0, 0.2));
    let first = images.cost(&start).unwrap();
    for (stride, most) in [(0.0, first - 1), (2.0, first / 50)] {
        let reached = images.descend(&start, stride, 10_000).unwrap();
        assert!(reached.settled && reached.cost <= most && images.cost(&reached.motion) == Ok(reached.cost));
        let mut around = reached.motion.neighbours(&support).unwrap();
        assert!(around.all(|other| images.cost(&other.motion.unwrap()).unwrap() >= reached.cost));
    }
    assert!(!images.descend(&start, 2.0, 1).unwrap().settled);
    assert_eq!(images.descend(&start, f64::NAN, 1), Err(Error::InvalidMotion));
}

#[test]
fn mistakes_are_refused() {
    let (narrow, wide) = (Image::new(&[0u8], 1, 1).unwrap(), Image::new(&[0u32], 1, 1).unwrap());
    assert_eq!(Registration::new(&narrow, &wide, Metric::Squared, 0).err(), Some(Error::WrongPixelType));
    assert!(Registration::new(&narrow, &narrow, Metric::Squared, 1 << 16).is_err());
    assert_eq!(Window::new(Point::new(1, 0), Point::new(0, 0), Angles::TURN), Err(Error::InvalidRange));
    assert_eq!(Window::new(Point::new(0, 0), Point::new(i32::MAX, 0), Angles::TURN), Err(Error::TooLarge));
    assert_eq!(Registration::scratch_size(u32::MAX, u32::MAX), Err(Error::TooLarge));
}
