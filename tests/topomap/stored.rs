//! Stored maps, sound and damaged.

use interpixel::Error;
use interpixel::format::{self, Kind};
use interpixel::image::PixelType;
use interpixel::topomap::*;
use proptest::prelude::*;

use crate::check::{check_map, query_everything, tight_maps};
use crate::common::pictures::*;
use crate::common::{reseal, seeded};

/// The image of the files in tests/data.
fn archived() -> Picture {
    let rows = ["aaaaaacc", "abbaabcc", "abbaaadd", "aaaaaadd", "aacaaadd", "aaadddda"];
    Picture::new(8, 18, |x, y| u32::from(rows[y as usize % 6].as_bytes()[x as usize]) * 0x0101_0101)
}

#[test]
fn files_of_format_version_one_open_whole() {
    let files: [&[u8]; 2] = [include_bytes!("../data/matrix-v1.ipx"), include_bytes!("../data/rows-v1.ipx")];
    for ((file, built), kind) in
        files.into_iter().zip(tight_maps(&archived())).zip([Kind::MatrixMap, Kind::RowsMap])
    {
        assert_eq!(
            format::inspect(&file[..32]).map(|header| (header.kind, header.size)),
            Ok((kind, file.len() as u64))
        );
        check_map(&TopoMap::open(file).unwrap(), &archived());
        assert_eq!(built.view().store().unwrap(), file);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn stored_bytes_do_not_depend_on_the_capacity(picture in any_picture(36)) {
        let roomy = [None, Some(RowsCapacity { pointels: 2000, positions: 3000 })].map(|rows| match rows {
            None => MapSpec::new(picture.width, picture.height, PixelType::U32, 1500),
            Some(rows) => MapSpec::rows(picture.width, picture.height, PixelType::U32, 1500, rows),
        });
        for (tight, spec) in tight_maps(&picture).iter().zip(roomy) {
            let (spec, stored) = (spec?, tight.view().store()?);
            let built = MapBuf::new_in(spec, &picture.image(), vec![0x5a; spec.size()], &mut vec![1; spec.scratch_size()])?;
            let mut shifted = vec![0xff; stored.len() + 9];
            assert_eq!(built.view().store_in(&mut shifted[1..]), Ok(stored.len()));
            assert_eq!(TopoMap::open(&shifted[1..])?.store()?, stored);
        }
    }
}

#[test]
fn damage_gets_an_error_that_says_which() {
    for built in tight_maps(&archived()) {
        let stored = built.view().store().unwrap();
        for length in 0..stored.len() {
            assert!(
                matches!(TopoMap::open(&stored[..length]), Err(Error::Truncated { given, .. }) if given == length)
            );
            let mut flipped = stored.clone();
            flipped[length] ^= 0x10;
            assert_eq!(
                TopoMap::open(&flipped).err(),
                Some(if length < 8 { Error::NotStoredData } else { Error::Corrupt })
            );
        }
        let with = |at: usize, value: u8| {
            let mut changed = stored.clone();
            changed[at] = value;
            reseal(&mut changed);
            TopoMap::open(&changed).err()
        };
        assert_eq!(with(8, 2), Some(Error::NewerFormat { version: 2, kind: stored[12].into() }));
        assert_eq!(with(12, 99), Some(Error::NewerFormat { version: 1, kind: 99 }));
        assert_eq!(with(12, 3), Some(Error::WrongKind));
        assert_eq!(with(32, 0), Some(Error::InvalidContents));
        assert!(matches!(
            built.view().store_in(&mut vec![0; stored.len() - 1]),
            Err(Error::BufferTooSmall { .. })
        ));
    }
}

#[test]
fn wrong_contents_behind_right_checksums_are_harmless() {
    let (mut random, mut refused, mut opened) = (fastrand::Rng::with_seed(4), 0, 0);
    for built in [archived(), noise(5, 4, &[0, 1, 2], 0.3, 1), rings(3)].iter().flat_map(tight_maps) {
        let stored = built.view().store().unwrap();
        let bits = 8 * 32..8 * stored.len();
        let single = bits.clone().map(|bit| vec![bit]);
        let several: Vec<Vec<usize>> =
            (0..3000).map(|_| (0..4).map(|_| random.usize(bits.clone())).collect()).collect();
        for flips in single.chain(several) {
            let mut changed = stored.clone();
            flips.iter().for_each(|bit| changed[bit / 8] ^= 1 << (bit % 8));
            reseal(&mut changed);
            match TopoMap::open(&changed) {
                Ok(map) => {
                    query_everything(&map);
                    opened += 1;
                }
                Err(error) => {
                    assert_eq!(error, Error::InvalidContents);
                    refused += 1;
                }
            }
        }
    }
    // Any label is as good as another, so some changes must open.
    assert!(opened > 1000 && refused > 5 * opened);
}
