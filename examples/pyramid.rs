//! Merges a small grey image into one region, and prints how each level's regions nest.

use interpixel::image::{Image, PixelType};
use interpixel::pyramid::{CompactPyramid, Level, MergeRule, Threshold};
use interpixel::topomap::Region;

fn main() -> interpixel::Result<()> {
    let grey: [u8; 12] = [10, 12, 20, 90, 10, 50, 21, 91, 11, 12, 22, 93];
    let levels = Threshold::default().levels(PixelType::U8);
    let pyramid = CompactPyramid::segment(&Image::new(&grey, 4, 3)?, MergeRule::default(), levels)?;
    for number in 1..=pyramid.top().0 {
        let level = pyramid.level(Level(number))?;
        for region in (1..=level.counts().regions).map(Region) {
            let children: Vec<u32> = level.children(region)?.map(|child| child.0).collect();
            let pixels = level.pixels(region)?.count();
            println!("level {number}, region {}: {pixels} pixels, from {children:?}", region.0);
        }
    }
    Ok(())
}
