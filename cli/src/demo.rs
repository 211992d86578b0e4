//! The scene of `interpixel demo`: a house, with nested regions and borders shared more than once.

use crate::raster::{Raster, Samples, Tone};

const WIDTH: i32 = 120;
const HEIGHT: i32 = 72;

fn label(x: i32, y: i32) -> u8 {
    let disc =
        |cx: i32, cy: i32, radius: i32| (x - cx).pow(2) + (y - cy).pow(2) <= radius * radius + radius / 2;
    let block = |left: i32, top: i32, width: i32, height: i32| {
        (left..left + width).contains(&x) && (top..top + height).contains(&y)
    };
    let shapes = [
        (disc(98, 14, 4), 9),
        (disc(98, 14, 9), 2),
        (block(24, 38, 13, 11) && x != 30 && y != 43, 7),
        (block(22, 36, 17, 15), 6),
        (block(50, 49, 2, 2), 2),
        (block(44, 40, 10, 20), 6),
        (block(17, 31, 42, 29), 4),
        (y < 31 && 4 * (y - 11) > 3 * (x - 38).abs(), 5),
        (disc(79, 36, 2) || disc(87, 41, 2), 5),
        (disc(82, 39, 11), 8),
        (block(80, 46, 5, 16), 6),
        (y > 56 - (x - 60).pow(2) / 700, 3),
    ];
    shapes.iter().find(|(inside, _)| *inside).map_or(1, |&(_, label)| label)
}

pub fn scene() -> Raster {
    let pixels = (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| label(x, y))).collect();
    Raster::new(vec![HEIGHT as usize, WIDTH as usize], Samples::U8(pixels), Tone::Grey { white: Some(9) })
}
