//! Lists the regions of a small picture, with no heap: `cargo run --example regions`.

use interpixel::image::{Image, PixelType};
use interpixel::topomap::{MapBuf, MapSpec, NeighbourIndex};

const REGIONS: u32 = 8;
const SPEC: MapSpec = match MapSpec::new(7, 4, PixelType::U8, REGIONS) {
    Ok(spec) => spec,
    Err(_) => panic!("the sizes are valid"),
};

fn main() -> interpixel::Result<()> {
    let image = Image::new(concat!("aaaaacc", "abbaacc", "abbaadd", "aaaaadd").as_bytes(), 7, 4)?;
    let built = MapBuf::new_in(SPEC, &image, [0; SPEC.size()], &mut [0; SPEC.scratch_size()])?;
    let map = built.view();
    let index = NeighbourIndex::new_in(&map, [0; 1024])?;

    for region in map.regions() {
        println!("{region:?}: {} pixels, inside {:?}", map.area(region)?, map.parent(region)?);
        for other in index.neighbours(region)? {
            println!("  shares {} linels with {:?}", other.length, other.region);
        }
    }
    Ok(())
}
