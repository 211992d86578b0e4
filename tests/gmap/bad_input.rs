//! What is refused, and with which cause.

use interpixel::Error::*;
use interpixel::gmap::*;
use interpixel::image::{Image, PixelType, Volume};
use interpixel::topomap::Region;
use interpixel::{Error, Result};

use crate::regions::build_in;
use crate::voxels::Voxels;

#[track_caller]
fn refused<T>(outcome: Result<T>, cause: impl Into<Error>) {
    assert_eq!(outcome.err(), Some(cause.into()));
}

#[test]
fn shapes() {
    for order in [Order::RowMajor, Order::ZOrder] {
        refused(Gmap::new([3, 0], order), Error::EmptyImage);
        refused(Gmap::new([3, 3, 0], order), Error::EmptyImage);
        refused(Gmap::new([1, u32::MAX], order), Error::TooLarge);
        refused(Gmap::new([1 << 30, 1 << 30], order), Error::TooLarge);
        refused(Gmap::new([1 << 19, 1 << 19, 1 << 18], order), Error::TooLarge);
        refused(LabelGmap::size(&Gmap::new([1 << 16, 1 << 16, 1], order).unwrap()), Error::TooLarge);
    }
    refused(VolumeSpec::new(2048, 2048, 1024, Capacity::new(1, 1, 1)), Error::TooLarge);
    refused(VolumeSpec::new(2, 2, 2, Capacity::new(1, u32::MAX, 1)), Error::TooLarge);
    refused(Surface::size(u64::MAX), Error::TooLarge);
}

#[test]
fn views() {
    let voxels = [0u16; 24];
    refused(Volume::new(&voxels, 2, 3, 0), Error::EmptyImage);
    refused(Volume::new(&voxels, 2, 3, 5), Error::PixelsTooShort { needed: 30, given: 24 });
    refused(Volume::strided(&voxels, 2, 3, 4, 5, 2, 1), Error::StrideTooShort { stride: 5, row: 6 });
    refused(Volume::strided(&voxels, 2, 3, 4, usize::MAX, 2, 1), Error::TooLarge);
    let volume = Volume::new(&voxels, 2, 3, 4).unwrap();
    assert_eq!(
        [volume.get(1, 2, 3), volume.get(2, 0, 0), volume.get(0, 0, 4)],
        [Ok(0), Err(OutOfBounds { x: 2, y: 0, z: 0 }), Err(OutOfBounds { x: 0, y: 0, z: 4 })]
    );
    let lone = Volume::strided(&voxels, 1, 1, 1, usize::MAX, usize::MAX, usize::MAX).unwrap();
    assert_eq!([lone.slice(0).err(), lone.slice(1).err()], [None, Some(OutOfBounds { x: 0, y: 0, z: 1 })]);
    assert_eq!(volume.slice(3).unwrap().get(1, 2), Ok(0));
    assert_eq!(VolumeMap::new(&lone).unwrap().region_count(), 1);
}

#[test]
fn darts_cells_and_dimensions() {
    let gmap = Gmap::new([2, 3], Order::RowMajor).unwrap();
    for (anchor, axis, index) in [([2, 0], 1, 0), ([0, 4], 1, 0), ([0, 0], 2, 0), ([0, 0], 0, 4)] {
        refused(gmap.dart(DartTuple { anchor, axis, index }), Error::NoSuchDart);
    }
    for (corner, spans) in [([2, 0], 1), ([0, 4], 0), ([0, 0], 4), ([0, 0], 0x8000)] {
        let cell = Cell::Bounded { corner, spans };
        refused(gmap.dart_of(cell), NoSuchCell);
        refused(gmap.cell_darts(cell), NoSuchCell);
        refused(gmap.incident(cell, 0), NoSuchCell);
        refused(gmap.adjacent(cell), NoSuchCell);
    }
    let too_high = NoSuchDimension { given: 3, highest: 2 };
    refused(gmap.alpha(3, Dart(0)), too_high);
    refused(gmap.cells(3), too_high);
    refused(gmap.cell_of(3, Dart(0)), too_high);
    refused(gmap.incident(Cell::Background, 3), too_high);
    let mut darts = [Dart(0), Dart(u64::MAX)];
    refused(gmap.alpha_all(0, &mut darts), Error::NoSuchDart);
    assert_eq!(darts[0], Dart(0));

    let labels = LabelGmap::from_image(&Image::new(&[0u8; 6], 3, 2).unwrap(), Order::RowMajor).unwrap();
    refused(
        labels.alpha(0, gmap.dart(DartTuple { anchor: [0, 1], axis: 1, index: 0 }).unwrap()),
        Error::NoSuchDart,
    );
    refused(labels.orbit(2, Dart(0)), NoSuchDimension { given: 2, highest: 1 });
}

#[test]
fn slices() {
    let grid = Gmap::new([2, 2, 3], Order::ZOrder).unwrap();
    let volume = Volume::new(&[0u8; 12], 2, 3, 2).unwrap();
    refused(LabelGmap::from_volume_in(grid, &volume, [0; 64]), WrongShape);
    refused(
        LabelGmapBuilder::new_in(grid, PixelType::U8, [0; 19], [0; 6]),
        Error::BufferTooSmall { needed: 20, given: 19 },
    );
    refused(
        LabelGmapBuilder::new_in(grid, PixelType::U8, [0; 20], [0; 5]),
        Error::ScratchTooSmall { needed: 6, given: 5 },
    );
    let mut builder = LabelGmapBuilder::new(grid, PixelType::U8).unwrap();
    refused(builder.push_rows(&volume.slice(0).unwrap()), Error::WrongWidth { expected: 3, given: 2 });
    refused(builder.push_rows(&Image::new(&[0u16; 3], 3, 1).unwrap()), Error::WrongPixelType);
    refused(builder.push_rows(&Image::new(&[0u8; 15], 3, 5).unwrap()), Error::TooManyRows { height: 4 });
    assert_eq!(builder.rows_left(), 4);
    refused(builder.finish(), Error::TooFewRows { height: 4, given: 0 });
}

#[test]
fn a_refused_capacity_names_one_that_is_enough() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..40 {
        let voxels = Voxels::noise([0; 3].map(|_| random.i32(1..9)), &mut random);
        let used @ Capacity { regions, contacts, seeds, .. } = voxels.map().used();
        for (regions, contacts, seeds) in [
            (0, 0, 0),
            (regions - 1, contacts, seeds),
            (regions, contacts - 1, seeds),
            (regions, 0, seeds),
            (regions, contacts, seeds - 1),
        ] {
            let Err(CapacityTooSmall { enough }) = build_in(&voxels, Capacity::new(regions, contacts, seeds))
            else {
                panic!("{regions}, {contacts} and {seeds} were not refused");
            };
            assert_eq!(build_in(&voxels, enough).unwrap().used(), used);
        }
    }
}

#[test]
fn regions_and_surfaces() {
    let map = Voxels::from_fn([2, 1, 1], |_| 0).map();
    refused(map.describe(Region(0)), Error::OutsideRegion);
    refused(map.neighbours(Region(2)), Error::NoSuchRegion { region: 2, last: 1 });
    refused(map.surfaces(Region(2)), Error::NoSuchRegion { region: 2, last: 1 });
    refused(map.paint(&mut [0; 3]), WrongShape);
    refused(Surface::new(&map.gmap(), Dart(48)), Error::NoSuchDart);
    for capacity in 0..10 {
        let buffer = vec![0; Surface::size(capacity + 1).unwrap() - 1];
        refused(Surface::new_in(&map.gmap(), Dart(0), buffer), TooManyFaces { capacity: capacity as u32 });
    }
}

#[test]
fn a_refusal_comes_close_to_the_contacts() {
    // Leaning cells, of which a slice holds a tenth.
    let cell = |[x, y, z]: [i32; 3]| (x + y / 3) / 9 + 16 * ((y + z / 4) / 9) + 256 * ((z + x / 5) / 9);
    let voxels = Voxels::from_fn([70, 40, 90], |point| cell(point) as u32);
    let used = voxels.map().used();
    let enough = |regions, contacts, seeds| match build_in(&voxels, Capacity::new(regions, contacts, seeds)) {
        Err(CapacityTooSmall { enough }) => enough,
        _ => panic!("{regions}, {contacts} and {seeds} were not refused"),
    };
    for regions in [0, used.regions] {
        assert_eq!(enough(regions, used.contacts.div_ceil(2), used.seeds), used);
        let close = enough(regions, used.contacts / 5, used.seeds).contacts;
        assert!((used.contacts..2 * used.contacts).contains(&close), "{close} for {used:?}");
    }
    let rough = enough(0, used.contacts / 5, 0);
    assert!(
        rough.seeds == used.seeds && (used.contacts..20 * used.contacts).contains(&rough.contacts),
        "{rough:?}"
    );
}
