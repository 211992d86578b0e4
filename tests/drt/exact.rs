//! Curves and angles.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Angle, Axis, Relation, Surface};

/// The paper's equations 15 and 16.
fn height(Surface { p, q, k, axis }: Surface, theta: f64) -> f64 {
    let ([p, q, k], (sin, cos)) = ([p, q, k].map(f64::from), theta.sin_cos());
    k + 0.5 + if axis == Axis::X { q * sin - p * cos } else { -p * sin - q * cos }
}

#[test]
fn relations_agree_with_the_curves() {
    let (mut random, mut seen) = (Rng::with_seed(1), [0; 4]);
    for _ in 0..20_000 {
        let axis = if random.bool() { Axis::X } else { Axis::Y };
        let [a, b] =
            [(); 2].map(|()| Surface { p: random.i32(0..5), q: random.i32(0..5), k: random.i32(0..6), axis });
        let gap = |theta: f64| height(a, theta) - height(b, theta);
        let samples = || (0..90).map(|step| gap(f64::from(step) * TAU / 90.0));
        let (kind, holds) = match a.relation(&b).unwrap() {
            Relation::Identical => (0, a == b),
            Relation::Apart => (1, samples().all(|value| value * gap(0.0) > 1e-3)),
            Relation::Tangent(at) => {
                let far = gap(at.radians() + PI);
                (2, gap(at.radians()).abs() < 1e-12 && samples().all(|value| value * far > -1e-9))
            }
            Relation::Crossing(up, down) => {
                let rises =
                    |at: Angle, way: f64| gap(at.radians() - way) < 0.0 && gap(at.radians() + way) > 0.0;
                (3, rises(up, 1e-9) && rises(down, -1e-9))
            }
        };
        assert!(holds, "{a:?} and {b:?}");
        seen[kind] += 1;
    }
    assert!(seen.iter().all(|&count| count > 0));
}

#[test]
fn angles_order_as_their_radians() {
    let mut random = Rng::with_seed(2);
    for reach in [3, 6, 1 << 19] {
        let any = || Angle::from_coefficients([(); 3].map(|()| random.i32(-reach..=reach)));
        let angles: Vec<_> = std::iter::repeat_with(any).flatten().take(300).collect();
        for (a, b) in angles.iter().flat_map(|a| angles.iter().map(move |b| (a, b))) {
            let apart = a.radians() - b.radians();
            assert!(if apart.abs() < 1e-13 { a == b } else { Some(a.cmp(b)) == apart.partial_cmp(&0.0) });
        }
    }
}

#[test]
fn angles_too_close_for_floats_are_told_apart() {
    // Convergents of 1/√2 give sines on either side of 45°, and cosines that mirror them.
    let by_sine = Angle::from_coefficients([0, 275_807, -195_025]).unwrap();
    let by_cosine = Angle::from_coefficients([275_807, 0, 195_025]).unwrap();
    let diagonal = Angle::from_radians(PI / 4.0).unwrap();
    assert!(by_cosine < diagonal && diagonal < by_sine);
    // One angle, spelt in three ways.
    let spellings =
        [[4, 3, 0], [0, 5, -4], [3, -4, 5]].map(|triple| Angle::from_coefficients(triple).unwrap());
    assert!(spellings[0] == spellings[1] && spellings[1] == spellings[2]);
}

#[test]
fn radians_round_to_angles() {
    for step in -48..48 {
        let radians = f64::from(step) * TAU / 24.0;
        let off = (Angle::from_radians(radians).unwrap().radians() - radians + PI).rem_euclid(TAU) - PI;
        assert!(off.abs() < if step % 2 == 0 || step % 3 == 0 { 1e-14 } else { 1e-5 }, "{step}");
    }
}

#[test]
fn what_the_integers_cannot_hold_is_refused() {
    let surface = Surface { p: 0, q: 0, k: 0, axis: Axis::X };
    assert_eq!(surface.relation(&Surface { axis: Axis::Y, ..surface }), Err(Error::DifferentAxes));
    assert_eq!(surface.relation(&Surface { p: 32_768, ..surface }), Err(Error::TooLarge));
    assert_eq!(surface.relation(&Surface { k: i32::MIN, ..surface }), Err(Error::TooLarge));
    for triple in [[0, 0, 0], [1, 1, 2], [i32::MIN, 0, 0]] {
        assert_eq!(Angle::from_coefficients(triple), None);
    }
}
