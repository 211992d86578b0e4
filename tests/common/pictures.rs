//! Label images that tests and benchmarks make for themselves.

use interpixel::image::Image;
use proptest::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub labels: Vec<u32>,
}

impl Picture {
    pub fn new(width: u32, height: u32, mut label: impl FnMut(u32, u32) -> u32) -> Self {
        Self {
            width,
            height,
            labels: (0..width * height).map(|index| label(index % width, index / width)).collect(),
        }
    }

    /// Each character is a pixel, with its code as the label.
    pub fn drawn(rows: &[&str]) -> Self {
        Self::new(rows[0].len() as u32, rows.len() as u32, |x, y| {
            rows[y as usize].as_bytes()[x as usize].into()
        })
    }

    pub fn image(&self) -> Image<'_> {
        Image::new(&self.labels, self.width, self.height).unwrap()
    }

    pub fn at(&self, x: u32, y: u32) -> u32 {
        self.labels[(y * self.width + x) as usize]
    }
}

pub fn checkerboard(width: u32, height: u32) -> Picture {
    Picture::new(width, height, |x, y| (x + y) % 2)
}

/// `count` square rings, the innermost a single pixel.
pub fn rings(count: u32) -> Picture {
    let side = 2 * count - 1;
    Picture::new(side, side, |x, y| x.min(y).min(side - 1 - x).min(side - 1 - y) % 2)
}

/// Two arms, each one pixel wide, wound into each other.
pub fn spiral(side: u32) -> Picture {
    Picture::new(side, side, |x, y| {
        let ring = x.min(y).min(side - 1 - x).min(side - 1 - y);
        (ring + u32::from((x, y) == (ring, ring + 1))) % 2
    })
}

/// One region with `across` x `down` holes of one pixel.
pub fn sieve(across: u32, down: u32) -> Picture {
    Picture::new(2 * across + 1, 2 * down + 1, |x, y| x & y & 1)
}

/// Each pixel repeats its left or upper neighbour with probability `calm`, and else takes one of `labels`.
pub fn noise(width: u32, height: u32, labels: &[u32], calm: f64, seed: u64) -> Picture {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut picture = Picture::new(width, height, |_, _| labels[random.usize(..labels.len())]);
    for index in width as usize..picture.labels.len() {
        if random.f64() < calm {
            picture.labels[index] = picture.labels[index - if random.bool() { 1 } else { width as usize }];
        }
    }
    picture
}

/// Overlapping discs, like a segmented photograph.
pub fn discs(width: u32, height: u32, count: u32, labels: u32, seed: u64) -> Picture {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut picture = Picture::new(width, height, |_, _| 0);
    for _ in 0..count {
        let (cx, cy, radius, label) =
            (random.u32(..width), random.u32(..height), random.u32(1..20), random.u32(..labels));
        for y in cy.saturating_sub(radius)..height.min(cy + radius + 1) {
            for x in cx.saturating_sub(radius)..width.min(cx + radius + 1) {
                if x.abs_diff(cx).pow(2) + y.abs_diff(cy).pow(2) <= radius * radius {
                    picture.labels[(y * width + x) as usize] = label;
                }
            }
        }
    }
    picture
}

/// Small noise. Where one label dominates it is full of holes and of rings closed at a corner.
pub fn any_picture(max_side: u32) -> impl Strategy<Value = Picture> {
    const PALETTES: [&[u32]; 5] = [
        &[0, u32::MAX],
        &[0, 0, 1],
        &[0, 0, 0, 0, 0, 7, 7, u32::MAX],
        &[1, 2, 3],
        &[5, 5, 5, 5, 5, 5, 1, 2, 3, 4],
    ];
    (1..=max_side, 1..=max_side, 0..PALETTES.len(), 0..3u8, any::<u64>()).prop_map(
        |(width, height, palette, calm, seed)| {
            noise(width, height, PALETTES[palette], f64::from(calm) * 0.35, seed)
        },
    )
}
