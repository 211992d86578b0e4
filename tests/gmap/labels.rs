//! The Gmaps of label images and volumes.

use interpixel::gmap::{Cell, Dart, LabelGmap, LabelGmapBuilder, Order};
use interpixel::image::{Image, PixelType};
use interpixel::map::TwoMap;
use interpixel::topomap::MapBuf;

use crate::cells::{from_linel, once, orbit};
use crate::definition::check_dart;
use crate::voxels::Voxels;

fn check<const N: usize>(gmap: &LabelGmap<N, Vec<u8>>, voxels: &Voxels, random: &mut fastrand::Rng) {
    let (grid, alpha) = (gmap.grid(), |i, dart| gmap.alpha(i, dart).unwrap());
    let label = |dart| match grid.cell_of(N, dart).unwrap() {
        Cell::Bounded { corner, .. } => {
            voxels.get([1, 2, 3].map(|back| N.checked_sub(back).map_or(0, |axis| corner[axis] as i32)))
        }
        Cell::Background => None,
    };
    let is_kept = |&dart: &Dart| label(dart) != label(grid.alpha(N, dart).unwrap());
    let darts: Vec<Dart> = gmap.darts().collect();
    assert_eq!(darts, grid.darts().filter(is_kept).collect::<Vec<_>>());
    assert_eq!(darts.len() as u64, gmap.dart_count());
    assert!(grid.darts().all(|dart| gmap.contains(dart) == is_kept(&dart)));

    let mut sewn = darts.clone();
    gmap.alpha_all(N - 1, &mut sewn).unwrap();
    for (&dart, sewn) in darts.iter().zip(sewn) {
        check_dart::<N>(alpha, dart);
        // Removal, as it is defined for any Gmap.
        let mut want = grid.alpha(N - 1, dart).unwrap();
        while !is_kept(&want) {
            want = grid.alpha(N - 1, grid.alpha(N, want).unwrap()).unwrap();
        }
        assert_eq!(sewn, want);
    }
    for dimension in (0..N).cycle().take(30) {
        let dart = darts[random.usize(..darts.len())];
        assert_eq!(once(gmap.orbit(dimension, dart).unwrap()), orbit(alpha, N, dimension, dart));
    }

    let width = voxels.size[0] as usize;
    let buffer = vec![0xa5; LabelGmap::size(grid).unwrap()];
    let scratch = vec![0x5a; LabelGmap::scratch_size(grid, PixelType::U32).unwrap()];
    let mut builder = LabelGmapBuilder::new_in(*grid, PixelType::U32, buffer, scratch).unwrap();
    let rows = if random.bool() { voxels.size[1] as usize } else { random.usize(1..7) };
    for strip in voxels.labels.chunks(rows * width) {
        builder.push_rows(&Image::new(strip, width as u32, (strip.len() / width) as u32).unwrap()).unwrap();
    }
    assert_eq!(builder.finish().unwrap().into_inner(), gmap.clone().into_inner());
}

#[test]
fn volumes() {
    let mut random = fastrand::Rng::with_seed(9);
    let sizes = [[1, 1, 1], [1, 5, 3], [8, 1, 4], [9, 4, 1], [5, 6, 7], [64, 2, 2], [67, 2, 3]];
    for (size, order) in sizes.into_iter().flat_map(|size| [(size, Order::RowMajor), (size, Order::ZOrder)]) {
        let voxels = Voxels::noise(size, &mut random);
        check(&LabelGmap::from_volume(&voxels.view(), order).unwrap(), &voxels, &mut random);
    }
}

#[test]
fn images_agree_with_the_topological_map() {
    let mut random = fastrand::Rng::with_seed(10);
    for order in [Order::RowMajor, Order::ZOrder].repeat(10) {
        let voxels = Voxels::noise([random.i32(1..80), random.i32(1..12), 1], &mut random);
        let image = voxels.view().slice(0).unwrap();
        let (gmap, built) = (LabelGmap::from_image(&image, order).unwrap(), MapBuf::new(&image).unwrap());
        check(&gmap, &voxels, &mut random);
        let view = built.view();
        let linels = view.linel_map();
        assert_eq!(gmap.dart_count(), 2 * linels.darts().count() as u64);
        for dart in linels.darts() {
            let end = gmap.alpha(0, from_linel(gmap.grid(), dart)).unwrap();
            assert_eq!(gmap.alpha(1, end), Ok(from_linel(gmap.grid(), linels.beta1(dart).unwrap())));
            assert_eq!(gmap.alpha(2, end), Ok(from_linel(gmap.grid(), linels.beta2(dart).unwrap())));
        }
    }
}
