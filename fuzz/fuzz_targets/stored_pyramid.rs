//! Whatever opens as a stored pyramid unfolds, answers every query, paints, and takes more levels.

#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use fastrand::Rng;
use interpixel::Error;
use interpixel::image::ImageMut;
use interpixel::map::{DartId, TwoMap};
use interpixel::pyramid::{CanonicalPyramid, CompactLevel, CompactPyramid, CompactSpec, Level, Operation};
use interpixel::topomap::Region;

/// A few bytes can describe a grid too large to walk thousands of times a second.
const MAX_PIXELS: u64 = 1 << 10;

fn is_small(width: u32, height: u32) -> bool {
    u64::from(width) * u64::from(height) <= MAX_PIXELS
}

/// Up to three darts, which may be in no map.
fn kernel(darts: &[DartId], random: &mut Rng) -> Vec<DartId> {
    (0..random.u8(..4)).map(|_| random.choice(darts).copied().unwrap_or(DartId(u32::MAX))).collect()
}

fn query_canonical(pyramid: &CanonicalPyramid<Vec<u8>>, level: Level) {
    let (spec, map) = (pyramid.spec(), pyramid.map());
    assert_eq!(map.validate(), Ok(()));
    let mut regions = vec![0; map.dart_count() as usize];
    pyramid.dart_regions_in(&mut regions, &mut vec![0xa5; spec.paint_scratch_size()]).unwrap();
    if spec.width() > 0 && is_small(spec.width(), spec.height()) {
        let mut pixels = vec![u32::MAX; (spec.width() * spec.height()) as usize];
        match pyramid.paint(level, &mut ImageMut::new(&mut pixels, spec.width(), spec.height()).unwrap()) {
            Ok(()) => assert!(pixels.iter().max() <= Some(&pyramid.counts(level).unwrap().regions)),
            Err(error) => assert_eq!(error, Error::InvalidContents),
        }
    }
}

/// Does everything twice, since scratch must change no result.
fn use_canonical(mut pyramid: CanonicalPyramid<Vec<u8>>, random: &mut Rng) {
    let (mut twin, scratch) = (pyramid.clone(), &mut vec![0xa5; pyramid.spec().scratch_size()]);
    for _ in 0..6 {
        let level = Level(random.u32(..=pyramid.top().0));
        query_canonical(&pyramid, level);
        let darts = Vec::from_iter(pyramid.map().darts());
        let [contract, remove] = [(); 2].map(|()| kernel(&darts, random));
        let (form, step) = (random.u8(..5), random.u32(..=pyramid.last_step()));
        let change = |pyramid: &mut CanonicalPyramid<Vec<u8>>, scratch: &mut [u8]| match form {
            0 => pyramid.go_to_level(level, scratch),
            1 => pyramid.go_to_step(step, scratch),
            2 => pyramid.fold(&contract, &remove, scratch),
            3 => contract.iter().try_for_each(|&dart| pyramid.fold_edge(Operation::Contract, dart)),
            _ => remove.iter().try_for_each(|&dart| pyramid.fold_edge(Operation::Remove, dart)),
        };
        assert_eq!(change(&mut pyramid, scratch), change(&mut twin, &mut []));
        assert_eq!(pyramid.seal(), twin.seal());
        CanonicalPyramid::open(pyramid.seal(), scratch).unwrap();
    }
}

fn query_compact(level: &CompactLevel<'_>, width: u32, height: u32) {
    let (regions, area) = (level.counts().regions, (width * height) as usize);
    assert!(level.validate().is_ok() && level.classical_darts() > 0);
    for dart in level.darts() {
        assert!(level.region_of(dart).unwrap().0 <= regions && level.pointel(dart).unwrap().x <= width);
        assert!(level.border(dart).unwrap().count() <= 8 * area + 8);
    }
    for region in (1..=regions).map(Region) {
        assert!(
            level.pixels(region).unwrap().count() <= area && level.children(region).unwrap().count() <= area
        );
        assert!(matches!(level.dart(region), Ok(_) | Err(Error::InvalidContents)));
        level.parent(region).unwrap();
    }
    let mut pixels = vec![u32::MAX; area];
    level.paint(&mut ImageMut::new(&mut pixels, width, height).unwrap()).unwrap();
    assert!(pixels.iter().max() <= Some(&regions));
    assert_eq!(level.region_at(width - 1, height - 1), Ok(Region(pixels[area - 1])));
}

fn use_compact(mut pyramid: CompactPyramid<Vec<u8>>, random: &mut Rng) {
    let (width, height) = (pyramid.width(), pyramid.height());
    let scratch = &mut vec![0xa5; CompactSpec::new(width, height, 0, 0).unwrap().scratch_size()];
    for _ in 0..3 {
        let darts = Vec::from_iter(pyramid.level(pyramid.top()).unwrap().darts());
        let before = pyramid.seal().to_vec();
        match pyramid.merge_and_simplify(&kernel(&darts, random), scratch) {
            Ok(_) => assert!(CompactPyramid::open(pyramid.seal()).is_ok()),
            Err(_) => assert_eq!(pyramid.seal(), before),
        }
    }
    for level in 0..=pyramid.top().0 {
        query_compact(&pyramid.level(Level(level)).unwrap(), width, height);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = (CanonicalPyramid::open(bytes, &mut []), CompactPyramid::open(bytes));
    if bytes.len() < 32 {
        return;
    }
    // The checksums are about to be replaced, so their bytes are free to choose the calls.
    let mut random = Rng::with_seed(u64::from_le_bytes(bytes[24..32].try_into().unwrap()));
    let mut sealed = bytes.to_vec();
    common::reseal(&mut sealed);
    if let Ok(pyramid) = CanonicalPyramid::open(sealed.clone(), &mut []) {
        use_canonical(pyramid, &mut random);
    }
    // Room for more levels.
    sealed.resize(sealed.len() + random.usize(..4096), 0xa5);
    if let Ok(pyramid) = CompactPyramid::open(sealed)
        && is_small(pyramid.width(), pyramid.height())
    {
        use_compact(pyramid, &mut random);
    }
});
