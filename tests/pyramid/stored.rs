//! Stored pyramids: files of the first release, damage, and forgeries.

use crc::{CRC_32_ISO_HDLC, Crc};
use fastrand::Rng;
use interpixel::Error;
use interpixel::image::ImageMut;
use interpixel::map::{DartId, TwoMap};
use interpixel::pyramid::{CanonicalPyramid, CompactPyramid, CompactSpec, Level, MergeRule};
use interpixel::topomap::{MapBuf, Region};

use crate::common::pictures::Picture;
use crate::support::*;

static CANONICAL: &[u8] = include_bytes!("../data/canonical-pyramid.ipx");
static COMPACT: &[u8] = include_bytes!("../data/compact-pyramid.ipx");

/// The image that both files were made from. Each character's code is a grey.
fn scene() -> Picture {
    Picture::drawn(&["0012AB", "0z01AB", "0000Bz"])
}

#[test]
fn files_of_the_first_release_open_in_place() {
    let (canonical, compact) =
        (CanonicalPyramid::open(CANONICAL, &mut []).unwrap(), CompactPyramid::open(COMPACT).unwrap());
    let apart = ["111122", "131122", "111124"];
    let levels =
        [apart, apart, ["111111", "121111", "111113"], ["111111", "121111", "111113"], ["111111"; 3]];
    assert_eq!([canonical.top(), compact.top()], [Level(5); 2]);
    for (level, rows) in (1..).zip(levels) {
        let mut want = Picture::drawn(&rows);
        want.labels.iter_mut().for_each(|digit| *digit -= u32::from(b'0'));
        assert_eq!(
            (&canonical_regions(&canonical, level), &compact_regions(&compact, level)),
            (&want, &want)
        );
    }
}

#[test]
fn every_target_writes_those_bytes() {
    assert_eq!(
        CanonicalPyramid::segment(&scene().image(), MergeRule::default(), 7).unwrap().seal(),
        CANONICAL
    );
    assert_eq!(CompactPyramid::segment(&scene().image(), MergeRule::default(), 7).unwrap().seal(), COMPACT);
}

#[test]
fn damage_is_named() {
    assert_eq!(CompactPyramid::open(CANONICAL).unwrap_err(), Error::WrongKind);
    assert_eq!(CanonicalPyramid::open(COMPACT, &mut []).unwrap_err(), Error::WrongKind);
    assert!(matches!(CompactPyramid::open(&COMPACT[..COMPACT.len() - 1]), Err(Error::Truncated { .. })));
    let mut flipped = CANONICAL.to_vec();
    flipped[150] ^= 1;
    assert_eq!(CanonicalPyramid::open(flipped, &mut []).unwrap_err(), Error::Corrupt);
}

fn reseal(bytes: &mut [u8]) {
    let (crc, size) = (Crc::<u32>::new(&CRC_32_ISO_HDLC), bytes.len() as u64);
    bytes[16..24].copy_from_slice(&size.to_le_bytes());
    let payload = crc.checksum(&bytes[32..]);
    bytes[24..28].copy_from_slice(&payload.to_le_bytes());
    let header = crc.checksum(&bytes[..28]);
    bytes[28..32].copy_from_slice(&header.to_le_bytes());
}

/// Gives `exercise` changed payloads with right checksums. It says whether each one opened.
fn forge(original: &[u8], exercise: impl Fn(Vec<u8>) -> interpixel::Result<()>) {
    let (mut random, mut opened) = (Rng::with_seed(12), 0);
    for _ in 0..4000 {
        let mut bytes = original.to_vec();
        for _ in 0..random.u8(1..3) {
            let [at, other] = [(); 2].map(|()| random.usize(8..bytes.len() / 4) * 4);
            match random.u8(..8) {
                0..3 => bytes[at + random.usize(..4)] ^= 1 << random.u8(..8),
                3 | 4 => bytes[at] = bytes[at].wrapping_add_signed(random.i8(-4..5)),
                5 => bytes[at..at + 4].fill([0, 0xff][random.usize(..2)]),
                6 => (0..4).for_each(|byte| bytes.swap(at + byte, other + byte)),
                _ => bytes.truncate(at.max(36)),
            }
        }
        reseal(&mut bytes);
        match exercise(bytes) {
            Ok(()) => opened += 1,
            Err(error) => assert_eq!(error, Error::InvalidContents),
        }
    }
    assert!((50..3500).contains(&opened), "{opened}");
}

fn exercise_canonical(bytes: Vec<u8>) -> interpixel::Result<()> {
    let mut pyramid = CanonicalPyramid::open(bytes, &mut [])?;
    let (spec, mut pixels) = (pyramid.spec(), [0u32; 18]);
    let scratch = &mut vec![0; spec.scratch_size()];
    for level in (0..=pyramid.top().0).chain([0]).map(Level) {
        let painted = pyramid.paint(level, &mut ImageMut::new(&mut pixels, 6, 3)?);
        assert!(painted.is_err() || pixels.iter().max() <= Some(&pyramid.counts(level)?.regions));
        pyramid.go_to_level(level, if level.0 % 2 == 0 { scratch } else { &mut [] })?;
        assert_eq!(
            (pyramid.map().validate(), dart_regions(&pyramid).len() as u32),
            (Ok(()), pyramid.counts(level)?.darts)
        );
    }
    for scratch in [&mut scratch[..], &mut []] {
        let _ = pyramid.fold(&[DartId(2)], &[DartId(5)], scratch);
    }
    assert!(CanonicalPyramid::open(pyramid.seal(), &mut []).is_ok());
    Ok(())
}

#[test]
fn forged_canonical_pyramids_do_no_harm() {
    forge(CANONICAL, exercise_canonical);
    let built = MapBuf::new(&scene().image()).unwrap();
    let mut pyramid = CanonicalPyramid::from_topomap(&built.view(), 2).unwrap();
    pyramid.fold(&[DartId(12)], &[DartId(0)], &mut []).unwrap();
    forge(pyramid.seal(), exercise_canonical);
}

#[test]
fn forged_compact_pyramids_do_no_harm() {
    let mut low = CompactPyramid::new(CompactSpec::new(6, 3, 3, 28).unwrap()).unwrap();
    low.merge_and_simplify(&[DartId(4), DartId(33)], &mut [0; 100]).unwrap();
    for original in [COMPACT, low.seal()] {
        forge(original, |mut bytes| {
            bytes.resize(bytes.len() + 2000, 0xa5);
            let mut pyramid = CompactPyramid::open(bytes)?;
            let inner = pyramid.level(pyramid.top())?.darts().nth(5);
            let _ = pyramid.merge_and_simplify(inner.as_slice(), &mut [0; 100]);
            for number in 0..=pyramid.top().0 {
                let level = pyramid.level(Level(number))?;
                assert!(level.validate().is_ok() && level.classical_darts() > 0);
                assert!(level.darts().all(|dart| level.border(dart).unwrap().count() <= 2 * 45 + 1));
                assert!(
                    compact_regions(&pyramid, number)
                        .labels
                        .iter()
                        .all(|&region| region <= level.counts().regions)
                );
                for region in (1..=level.counts().regions).map(Region) {
                    assert!(level.pixels(region)?.count() <= 18 && level.children(region)?.count() <= 18);
                    assert!(
                        level.dart(region).is_err_and(|error| error == Error::InvalidContents)
                            || level.parent(region).is_ok()
                    );
                }
            }
            Ok(())
        });
    }
}

#[test]
fn a_large_unfolded_pyramid_is_checked_with_any_scratch() {
    let mut bytes = CanonicalPyramid::from_grid(64, 40, 0).unwrap().seal().to_vec();
    let verdicts = |bytes: &[u8]| {
        [0, 700, 5000].map(|size| CanonicalPyramid::open(bytes, &mut vec![0xff; size]).is_ok())
    };
    assert_eq!(verdicts(&bytes), [true; 3]);
    let at = bytes.len() - 40;
    bytes.copy_within(at - 7..at, at);
    reseal(&mut bytes);
    assert_eq!(verdicts(&bytes), [false; 3]);
}
