//! The cost of a merge, against the formula of docs/pyramids.md in floating point.

use fastrand::Rng;
use interpixel::pyramid::{MergeTree, Photo};

use crate::common::pictures::Picture;
use crate::support::painted;

/// The library's logarithm, which runs straight between the powers of 2.
fn straight_log2(value: f64) -> f64 {
    let whole = value.log2().floor();
    whole + value / whole.exp2() - 1.0
}

#[derive(Default)]
struct Region {
    area: f64,
    colours: [f64; 3],
    steps: f64,
}

/// The cost of merging regions 1 and 2, which fill a photograph whose values run from 0 to 255.
fn plain_cost(rgb: &[[u8; 3]], regions: &Picture, log2: fn(f64) -> f64) -> f64 {
    let colour = |x: u32, y: u32| {
        let [r, g, b] = rgb[(y * regions.width + x) as usize].map(|value| f64::from(value) * 256.0 / 255.0);
        [(r + 2.0 * g + b) / 4.0, 2.0 * g - r - b, r - b]
    };
    let mut both = <[Region; 2]>::default();
    let mut crossings = Vec::new();
    for (x, y) in (0..regions.height).flat_map(|y| (0..regions.width).map(move |x| (x, y))) {
        let region = &mut both[regions.at(x, y) as usize - 1];
        region.area += 1.0;
        region.colours = [0, 1, 2].map(|at| region.colours[at] + colour(x, y)[at]);
        let before = [y.checked_sub(1).map(|y| (x, y)), x.checked_sub(1).map(|x| (x, y))];
        for (u, v) in before.into_iter().flatten() {
            let step: f64 = (0..3).map(|at| (colour(x, y)[at] - colour(u, v)[at]).abs()).sum();
            region.steps += step;
            if regions.at(u, v) != regions.at(x, y) {
                crossings.push(step);
            }
        }
    }
    let [a, b] = &both;
    let distance_squared: f64 =
        (0..3).map(|at| (a.colours[at] / a.area - b.colours[at] / b.area).powi(2)).sum();
    let length = crossings.len() as f64;
    let contrast = crossings.iter().sum::<f64>() / length;
    let roughness = |region: &Region| region.steps / (2.0 * region.area);

    let size = 1.25 * (log2(a.area) + log2(b.area) - log2(a.area + b.area));
    let colours = 0.5 * log2(distance_squared + 1.0);
    let border = 0.75 * (log2((contrast + 5.0) * length) - log2(length)) - 0.5 * log2(length);
    let texture = -0.25 * (log2(roughness(a) + 2.0) + log2(roughness(b) + 2.0));
    160.0 + 16.0 * (size + colours + border + texture)
}

/// Only the last merge keeps its own cost. Those before it test that the regions' sums add up.
#[test]
fn the_last_merge_costs_what_the_formula_says() {
    let mut random = Rng::with_seed(22);
    let mut costs = Vec::new();
    for _ in 0..300 {
        let (width, height) = (random.u32(4..60), random.u32(4..60));
        let corner = (random.u32(1..width), random.u32(1..=height));
        let superpixels =
            Picture::new(width, height, |x, y| u32::from(x < corner.0) + 2 * u32::from(y < corner.1));
        let spread = 1 << random.u8(..8);
        let looks = [(); 4].map(|()| ([(); 3].map(|()| random.u8(..spread)), 1 << random.u8(..8)));
        let shade = |&label: &u32| {
            let (base, noise) = looks[label as usize];
            base.map(|value| value + random.u8(..noise))
        };
        let mut rgb: Vec<[u8; 3]> = superpixels.labels.iter().map(shade).collect();
        rgb[0] = [0, 255, 0];

        let base = superpixels.image();
        let photo = Photo::rgb(rgb.as_flattened(), width, height).unwrap().with_superpixels(base).unwrap();
        let mut tree = MergeTree::new(&photo).unwrap();
        let regions = painted(width, height, |out| tree.paint(2, out));
        let cost = tree.cost(1).unwrap();
        // The library rounds down.
        for (log2, tolerance) in [(straight_log2 as fn(f64) -> f64, 1.0), (f64::log2, 6.0)] {
            let plain = plain_cost(&rgb, &regions, log2);
            assert!((f64::from(cost) + 0.5 - plain).abs() < tolerance, "{cost} is not {plain}");
        }
        costs.push(cost);
    }
    costs.sort();
    assert!(costs[0] + 160 < costs[299], "the costs span less than ten doublings");
}
