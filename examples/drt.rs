//! Finds a turned patch in a picture, with no heap: `cargo run --example drt`.

use interpixel::drt::{Angles, Metric, Point, Registration, Window};
use interpixel::image::Image;

const SCRATCH: usize = match Registration::scratch_size(3, 3) {
    Ok(size) => size,
    Err(_) => panic!("the sizes are valid"),
};

fn main() -> interpixel::Result<()> {
    let patch = Image::new(concat!("#..", "#..", "##o").as_bytes(), 3, 3)?;
    let picture = Image::new(concat!(".......", "...###.", "...#...", "...o...").as_bytes(), 7, 4)?;
    let anywhere = Window::new(Point::new(0, 0), Point::new(6, 3), Angles::TURN)?;
    let images = Registration::new(&patch, &picture, Metric::Mismatch, 0)?;
    let best = images.best_in(&anywhere, |_| (), &mut [0; SCRATCH])?;
    println!("{} pixels differ at {:?}", best.cost, best.motion);
    Ok(())
}
