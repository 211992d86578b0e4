//! Finds a ring in a small volume and prints its mesh as OBJ, with no heap: `cargo run --example gmap_mesh`.

use interpixel::gmap::{Capacity, Surface, VolumeMap, VolumeSpec};
use interpixel::image::Volume;

const SPEC: VolumeSpec = match VolumeSpec::new(3, 3, 2, Capacity::new(4, 8, 8)) {
    Ok(spec) => spec,
    Err(_) => panic!("the sizes are valid"),
};

fn main() -> interpixel::Result<()> {
    let volume = Volume::new(concat!("###", "#.#", "###", "...", "...", "...").as_bytes(), 3, 3, 2)?;
    let map = VolumeMap::new_in(SPEC, &volume, [0; SPEC.size()], &mut [0; SPEC.scratch_size()])?;

    for region in map.regions() {
        let info = map.describe(region)?;
        println!(
            "# {region:?}: voxels {}, tunnels {}, cavities {}",
            info.voxels, info.tunnels, info.cavities
        );
        if let (1.., Some(dart)) = (info.tunnels, map.surfaces(region)?.next()) {
            let surface = Surface::new_in(&map.gmap(), dart, [0; 2048])?;
            surface.vertices().for_each(|[x, y, z]| println!("v {x} {y} {z}"));
            surface.triangles().for_each(|[a, b, c]| println!("f {} {} {}", a + 1, b + 1, c + 1));
        }
    }
    Ok(())
}
