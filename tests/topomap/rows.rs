//! What is particular to stacked rows. The other files run every query on both layouts.

use interpixel::Error;
use interpixel::image::PixelType;
use interpixel::topomap::*;
use proptest::prelude::*;

use crate::check::{LAYOUTS, tight_maps};
use crate::common::pictures::*;
use crate::common::seeded;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn layouts_convert_into_each_other(picture in any_picture(40)) {
        let maps = tight_maps(&picture);
        for (layout, want) in LAYOUTS.into_iter().zip(&maps) {
            for from in &maps {
                assert_eq!(MapBuf::convert(&from.view(), layout)?.view().store(), want.view().store());
            }
        }
    }

    #[test]
    fn too_small_a_capacity_names_the_right_one(picture in any_picture(40), short in 0..3) {
        let spec = tight_maps(&picture)[1].spec();
        let RowsCapacity { pointels, positions } = spec.rows_capacity().unwrap();
        assert!(positions <= 2 * pointels);
        let less = [(pointels - 1, positions), (pointels, positions - 1), (0, 0)][short as usize];
        let less = RowsCapacity { pointels: less.0, positions: less.1 };
        let mut builder = MapBuilder::new(MapSpec::rows(spec.width(), spec.height(), PixelType::U32, spec.region_capacity(), less)?)?;
        builder.push_rows(&picture.image())?;
        assert_eq!(builder.enough(), Ok(spec));
        assert_eq!(builder.finish().err(), Some(Error::TooManyPointels { pointels, positions }));
    }
}

#[test]
fn at_most_ten_bits_for_each_active_pointel() {
    let spec = tight_maps(&discs(640, 480, 700, 5, 3))[1].spec();
    let grid_bytes = spec.size() - 32 * (spec.region_capacity() as usize + 1);
    assert!(8 * grid_bytes <= 10 * spec.rows_capacity().unwrap().pointels as usize);
}

#[test]
fn a_sparse_image_of_50000_squared_streams_through_a_few_megabytes() {
    const SIDE: u32 = 50_000;
    let spec =
        MapSpec::rows(SIDE, SIDE, PixelType::U8, 2, RowsCapacity { pointels: 400_000, positions: 20_000 })
            .unwrap();
    assert!(spec.size() + spec.scratch_size() < 2_000_000);
    let mut builder = MapBuilder::new(spec).unwrap();
    let empty = vec![0u8; SIDE as usize];
    let mut crossed = empty.clone();
    crossed[10_000..45_000].fill(1);
    for y in 0..SIDE {
        builder.push_row(if (20_000..49_000).contains(&y) { &crossed } else { &empty }).unwrap();
    }
    let built = builder.finish().unwrap();
    let (map, block) = (built.view(), Region(2));
    assert_eq!(
        (map.area(Region(1)), map.area(block)),
        (Ok(2_500_000_000 - 1_015_000_000), Ok(1_015_000_000))
    );
    assert_eq!((map.region_at(44_999, 48_999), map.region_at(45_000, 48_999)), (Ok(block), Ok(Region(1))));
    assert_eq!((map.centroid(block), map.perimeter(block)), (Ok([27_499.5, 34_499.5]), Ok(128_000)));
}
