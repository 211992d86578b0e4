//! Prints what the library finds in a ring.

use interpixel::image::{Image, PixelType};
use interpixel::topomap::{MapBuf, MapSpec};

fn main() -> interpixel::Result<()> {
    let spec = MapSpec::new(3, 3, PixelType::U8, 4)?;
    let image = Image::new("aaaabaaaa".as_bytes(), 3, 3)?;
    let built = MapBuf::new_in(spec, &image, vec![0; spec.size()], &mut vec![0; spec.scratch_size()])?;
    let map = built.view();
    let areas: Result<Vec<_>, _> = map.regions().map(|region| map.area(region)).collect();
    println!("{:?}", areas?);
    Ok(())
}
