//! Writes small stored pyramids of every sort into a folder, as seeds for `stored_pyramid`.

use std::error::Error;
use std::path::PathBuf;

use interpixel::image::Image;
use interpixel::map::{DartId, ExplicitMap};
use interpixel::pyramid::{CanonicalPyramid, CompactPyramid, CompactSpec, Level, MergeRule};
use interpixel::topomap::MapBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder")?);
    let mut seeds = Vec::new();
    for (greys, width) in [("a", 1), ("az", 2), ("abaz", 2), ("aaaazaaab", 3), ("aaaaaazamaaaaaab0b0b", 5)] {
        let height = greys.len() as u32 / width;
        let image = Image::new(greys.as_bytes(), width, height)?;
        let mut canonical = CanonicalPyramid::segment(&image, MergeRule::default(), 8)?;
        seeds.push(canonical.seal().to_vec());
        canonical.go_to_level(Level(0), &mut [])?;
        seeds.push(canonical.seal().to_vec());
        seeds.push(CanonicalPyramid::from_topomap(&MapBuf::new(&image)?.view(), 3)?.seal().to_vec());
        for levels in [0, 1, 2, 8] {
            seeds.push(CompactPyramid::segment(&image, MergeRule::default(), levels)?.seal().to_vec());
        }
        let mut compact = CompactPyramid::new(CompactSpec::new(width, height, 4, 100)?)?;
        seeds.push(compact.seal().to_vec());
        compact.merge_and_simplify(&[], &mut [0; 1000])?;
        seeds.push(compact.seal().to_vec());
    }
    let mut triangle = CanonicalPyramid::from_map(&ExplicitMap::from_permutation(&[5, 2, 1, 4, 3, 0])?, 4)?;
    triangle.fold(&[DartId(0)], &[DartId(2)], &mut [])?;
    seeds.push(triangle.seal().to_vec());

    for (number, seed) in seeds.iter().enumerate() {
        std::fs::write(folder.join(format!("seed-{number}.ipx")), seed)?;
    }
    Ok(())
}
