//! Definition 2 of the paper, and cells counted by walking the involutions.

use std::collections::VecDeque;

use interpixel::gmap::{Dart, Gmap, Order};

/// Each αᵢ is an involution that moves the dart, and so is αᵢ ∘ αⱼ for j ≥ i + 2. Gives the images.
#[inline]
pub fn check_dart<const N: usize>(alpha: impl Fn(usize, Dart) -> Dart, dart: Dart) -> [Dart; 4] {
    let mut images = [dart; 4];
    for j in 0..N + 1 {
        images[j] = alpha(j, dart);
        assert!(images[j] != dart && alpha(j, images[j]) == dart, "alpha {j} of {dart:?}");
        for i in 0..j.saturating_sub(1) {
            assert!(alpha(i, images[j]) == alpha(j, images[i]), "alpha {i} and {j} of {dart:?}");
        }
    }
    images
}

/// The size of the dart's cell, if it is the least of at most 48.
fn size_if_least<const N: usize>(gmap: &Gmap<N>, dimension: usize, dart: Dart) -> Option<u64> {
    let (mut orbit, mut length, mut done) = ([dart; 48], 1, 0);
    while done < length {
        for i in (0..N + 1).rev().filter(|&i| i != dimension) {
            let image = gmap.alpha(i, orbit[done]).unwrap();
            if image < dart {
                return None;
            }
            if !orbit[..length].iter().rev().any(|&known| known == image) {
                *orbit.get_mut(length)? = image;
                length += 1;
            }
        }
        done += 1;
    }
    Some(length as u64)
}

/// The darts that are reached from dart 0 without αₙ. Its marks cover the image's rim alone.
fn flood_background<const N: usize>(gmap: &Gmap<N>) -> u64 {
    let shape = gmap.shape().map(|side| side as usize);
    let wall = (0..N).map(|axis| shape.iter().product::<usize>() / shape[axis]).max().unwrap();
    let (mut marks, mut queue, mut size) = (vec![0u16; 2 * N * wall], VecDeque::from([Dart(0)]), 0);
    while let Some(dart) = queue.pop_front() {
        let tuple = gmap.tuple(dart).unwrap();
        let (across, anchor) = (tuple.axis as usize, tuple.anchor.map(|value| value as usize));
        assert!(anchor[across] % shape[across] == 0, "the background reaches {tuple:?}");
        let place =
            (0..N).filter(|&axis| axis != across).fold(0, |place, axis| place * shape[axis] + anchor[axis]);
        let mark = &mut marks[(2 * across + anchor[across] / shape[across]) * wall + place];
        if *mark >> tuple.index & 1 == 0 {
            *mark |= 1 << tuple.index;
            size += 1;
            queue.extend((0..N).map(|i| gmap.alpha(i, dart).unwrap()));
        }
    }
    size
}

fn check<const N: usize>(shape: [u32; N], order: Order) {
    let gmap = Gmap::new(shape, order).unwrap();
    let (mut darts, mut cells, mut covered) = (0, [0; 4], [0; 4]);
    for dart in gmap.darts() {
        let images = check_dart::<N>(|i, dart| gmap.alpha(i, dart).unwrap(), dart);
        darts += 1;
        for dimension in 0..N + 1 {
            let may_be_least = (0..N + 1).all(|i| i == dimension || images[i] > dart);
            if may_be_least
                && (dimension, dart) != (N, Dart(0))
                && let Some(size) = size_if_least(&gmap, dimension, dart)
            {
                cells[dimension] += 1;
                covered[dimension] += size;
            }
        }
    }
    check_counts(&gmap, darts, cells, covered);
}

/// Takes, by dimension, the bounded cells that walks have found and the darts in them.
pub fn check_counts<const N: usize>(gmap: &Gmap<N>, darts: u64, mut cells: [u64; 4], mut covered: [u64; 4]) {
    let shape = gmap.shape();
    cells[N] += 1;
    covered[N] += flood_background(gmap);
    assert_eq!(darts, gmap.dart_count());
    for dimension in 0..N + 1 {
        let along =
            |spans: u32| (0..N).map(|axis| u64::from(shape[axis] + 1 - (spans >> axis & 1))).product::<u64>();
        let bounded: u64 =
            (0..1u32 << N).filter(|spans| spans.count_ones() as usize == dimension).map(along).sum();
        let want = bounded + u64::from(dimension == N);
        assert_eq!((cells[dimension], covered[dimension]), (want, darts), "{shape:?}, dimension {dimension}");
        assert_eq!(gmap.cell_count(dimension), Ok(want));
    }
}

pub fn check_random<const N: usize>(rounds: usize, most_pixels: u32) {
    let mut random = fastrand::Rng::with_seed(2);
    let shapes = std::iter::repeat_with(|| [0; N].map(|_| random.u32(1..=64)));
    for (round, shape) in
        shapes.filter(|shape| shape.iter().product::<u32>() <= most_pixels).take(rounds).enumerate()
    {
        check(shape, [Order::RowMajor, Order::ZOrder][round % 2]);
    }
}

#[test]
fn random_images() {
    check_random::<2>(30, u32::MAX);
}

#[test]
fn random_volumes() {
    check_random::<3>(12, 5000);
}

#[test]
fn thin_shapes() {
    for order in [Order::RowMajor, Order::ZOrder] {
        [[1, 1], [1, 64], [64, 1], [2, 63]].into_iter().for_each(|shape| check(shape, order));
        [[1, 1, 1], [64, 1, 1], [1, 64, 1], [1, 1, 64], [1, 8, 7], [8, 1, 7], [7, 8, 1], [2, 2, 2]]
            .into_iter()
            .for_each(|shape| check(shape, order));
    }
}
