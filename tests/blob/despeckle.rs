//! Maps that survive noise.

use std::collections::BTreeSet;

use interpixel::image::{Classifier, Format, Frame, ImageMut, PixelType, Rect};
use interpixel::topomap::{Feed, Layout, MapBuf, MapBuilder, MapSpec, Paint};
use proptest::prelude::*;

use crate::common::oracle::Oracle;
use crate::common::pictures::{Picture, any_picture, checkerboard, discs};
use crate::common::seeded;

pub fn labels(map: &MapBuf<Vec<u8>>) -> Picture {
    let (width, height) = (map.view().width(), map.view().height());
    let mut picture = Picture::new(width, height, |_, _| 77);
    map.view().paint(Paint::Labels, &mut ImageMut::new(&mut picture.labels, width, height).unwrap()).unwrap();
    picture
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn specks_go_whole_and_all_else_stays(picture in any_picture(14), least in prop_oneof![0..10u32, 10..250u32]) {
        let (frame, as_is) = (Frame::from(picture.image()), Classifier::labels());
        let clean = labels(&MapBuf::from_frame(&frame, &as_is, least, Layout::Rows).unwrap());
        for pixels in &Oracle::new(&picture).pixels[1..] {
            let own: BTreeSet<_> = pixels.iter().map(|&(x, y)| clean.at(x, y)).collect();
            prop_assert_eq!(own.len(), 1);
            prop_assert!(pixels.len() < least as usize || own.contains(&picture.at(pixels[0].0, pixels[0].1)));
        }
        let after = Oracle::new(&clean);
        prop_assert!(after.count() == 1 || after.pixels[1..].iter().all(|pixels| pixels.len() >= least as usize));

        // Row by row, in dirty memory, with no capacity to spare.
        let spec = MapSpec::new(picture.width, picture.height, PixelType::U32, after.count()).unwrap();
        let mut feed = Feed::new_in(&spec, &as_is, least, vec![0xff; Feed::size(&spec, least).unwrap()]).unwrap();
        let mut builder = MapBuilder::new(spec).unwrap();
        for y in 0..picture.height {
            builder.push_frame(&mut feed, &frame.crop(Rect { x: 0, y, width: picture.width, height: 1 }).unwrap()).unwrap();
        }
        prop_assert_eq!(labels(&builder.finish().unwrap()), clean);
    }

    #[test]
    fn a_builder_that_is_sure_to_run_out_does(picture in any_picture(14), capacity in 1..40u32) {
        let spec = MapSpec::new(picture.width, picture.height, PixelType::U32, capacity).unwrap();
        let (mut builder, mut was_sure) = (MapBuilder::new(spec).unwrap(), false);
        for row in picture.labels.chunks(picture.width as usize) {
            builder.push_row(row).unwrap();
            was_sure |= builder.will_run_out();
        }
        prop_assert_eq!(was_sure, builder.finish().is_err());
    }
}

#[test]
fn noise_is_told_within_a_few_rows() {
    let mut builder = MapBuilder::new(MapSpec::new(320, 240, PixelType::U32, 512).unwrap()).unwrap();
    let picture = checkerboard(320, 240);
    let told =
        picture.labels.chunks(320).position(|row| builder.push_row(row).is_ok() && builder.will_run_out());
    assert!(matches!(told, Some(1..=3)), "{told:?}");
}

#[test]
fn a_frame_with_flipped_pixels_fits_once_despeckled() {
    let (scene, mut random) = (discs(320, 240, 150, 2, 8), fastrand::Rng::with_seed(2));
    let greys: Vec<u8> = scene
        .labels
        .iter()
        .map(|&label| if (label == 1) != (random.u8(..100) == 0) { 200 } else { 40 })
        .collect();
    let (frame, spec) = (
        Frame::new(&greys, 320, 240, Format::Grey8).unwrap(),
        MapSpec::new(320, 240, PixelType::U8, 512).unwrap(),
    );
    let mut scratch = vec![0; spec.scratch_size() + Feed::size(&spec, 8).unwrap()];
    let mut build = |least| {
        MapBuf::from_frame_in(
            spec,
            &frame,
            &Classifier::above(128),
            least,
            vec![0; spec.size()],
            &mut scratch,
        )
    };
    assert!(build(0).is_err());
    let wrong =
        labels(&build(8).unwrap()).labels.iter().zip(&scene.labels).filter(|(got, want)| got != want).count();
    assert!(wrong < 150, "{wrong} of about 768 flips remain");
}

/// Specks that touch each other go along with the first, so this takes those that touch only larger regions.
#[test]
fn a_speck_joins_the_label_on_most_of_its_border() {
    let mut outvoted = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let blocks = Picture::new(6, 5, |_, _| random.u32(..4));
        let picture =
            Picture::new(24, 20, |x, y| if random.u8(..7) == 0 { 9 } else { blocks.at(x / 4, y / 4) });
        let least = random.u32(2..7);
        let map = MapBuf::from_frame(&picture.image().into(), &Classifier::labels(), least, Layout::Matrix);
        let clean = labels(&map.unwrap());
        let oracle = Oracle::new(&picture);
        let is_speck = |(x, y)| oracle.pixels[oracle.ids.at(x, y) as usize].len() < least as usize;
        for speck in oracle.pixels[1..].iter().filter(|pixels| is_speck(pixels[0])) {
            let around = |&(x, y): &(u32, u32)| {
                [(x, y.wrapping_sub(1)), (x.wrapping_sub(1), y), (x + 1, y), (x, y + 1)]
            };
            let mut border: Vec<_> = speck.iter().flat_map(around).collect();
            border.retain(|&(x, y)| x < picture.width && y < picture.height && !speck.contains(&(x, y)));
            if border.iter().any(|&pixel| is_speck(pixel)) {
                continue;
            }
            let votes: Vec<_> = border.iter().map(|&(x, y)| picture.at(x, y)).collect();
            let share = |label: &u32| votes.iter().filter(|&vote| vote == label).count();
            let joined = clean.at(speck[0].0, speck[0].1);
            match votes.iter().find(|label| 2 * share(label) > votes.len()) {
                Some(&most) => {
                    assert_eq!(joined, most, "seed {seed}: {speck:?}");
                    outvoted += usize::from(most != votes[0]);
                }
                None => assert!(votes.contains(&joined), "seed {seed}: {speck:?}"),
            }
        }
    }
    assert!(outvoted > 50, "only {outvoted} specks tell the vote from a choice of the first neighbour");
}
