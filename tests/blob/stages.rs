//! The local threshold and morphology, against their plain forms.

use interpixel::blob::{self, Finder, Options};
use interpixel::image::{Classifier, Format, Frame, Image, ImageMut, PixelType, Rect};
use interpixel::topomap::{Feed, Layout, MapBuf, MapBuilder, MapSpec};
use proptest::prelude::*;

use crate::common::pictures::{self, Picture};
use crate::common::seeded;
use crate::despeckle::labels;
use crate::flood::Flooded;
use crate::formats::{any_format, classes, classes_in, noise};

/// The values in a square around a pixel. Past the edges, the nearest pixel repeats.
fn around(picture: &Picture, x: u32, y: u32, side: u32) -> impl Iterator<Item = u32> {
    let near = move |at: u32, size: u32| {
        (0..side).map(move |step| (at + step).saturating_sub(side / 2).min(size - 1))
    };
    near(y, picture.height).flat_map(move |y| near(x, picture.width).map(move |x| picture.at(x, y)))
}

fn local(greys: &Picture, window: u32, offset: i32, dark: bool) -> Picture {
    Picture::new(greys.width, greys.height, |x, y| {
        let mean = around(greys, x, y, window).map(f64::from).sum::<f64>() / f64::from(window * window);
        u32::from((f64::from(greys.at(x, y)) > mean.round() - f64::from(offset)) != dark)
    })
}

fn tidied(mask: Picture, opening: u32, closing: u32) -> Picture {
    // Eroding keeps a pixel unless a 0 is near, and dilating unless a 1 is.
    [(opening, 0), (opening, 1), (closing, 1), (closing, 0)].into_iter().fold(
        mask,
        |mask, (side, spreading)| {
            Picture::new(mask.width, mask.height, |x, y| {
                around(&mask, x, y, side).find(|&near| near == spreading).unwrap_or(mask.at(x, y))
            })
        },
    )
}

/// Each pixel's brightness, lifted to be unsigned, and the type that holds it.
fn brightness(frame: &Frame<'_>, bytes: &[u8]) -> (Picture, PixelType) {
    let (values, depth): (Vec<u32>, _) = match frame.format() {
        Format::Grey32 => {
            (bytes.as_chunks().0.iter().map(|&grey| u32::from_ne_bytes(grey)).collect(), PixelType::U32)
        }
        format @ (Format::Grey16 | Format::SignedGrey16) => {
            let sign = u16::from(format == Format::SignedGrey16) << 15;
            (
                bytes.as_chunks().0.iter().map(|&grey| (u16::from_ne_bytes(grey) ^ sign).into()).collect(),
                PixelType::U16,
            )
        }
        _ => {
            let mut greys = vec![0; (frame.width() * frame.height()) as usize];
            for level in 0..255 {
                let above = classes(frame, &Classifier::above(level)).labels;
                greys.iter_mut().zip(above).for_each(|(grey, is_above)| *grey += is_above);
            }
            (greys, PixelType::U8)
        }
    };
    (Picture { width: frame.width(), height: frame.height(), labels: values }, depth)
}

/// Holds every reader to the mask, with the frame whole and in strips of `rows`.
fn check_readers(frame: &Frame<'_>, classifier: &Classifier<'_>, mask: &Picture, rows: u32) {
    let Picture { width, height, .. } = *mask;
    assert_eq!(&classes_in(frame, classifier), mask);
    assert_eq!(&labels(&MapBuf::from_frame(frame, classifier, 0, Layout::Matrix).unwrap()), mask);
    for options in [Options::new(), Options::new().with_min_area(2)] {
        let flooded = Flooded::new(mask, &options);
        flooded.check(&blob::find(frame, classifier, &options).unwrap());
        let mut numbers = vec![77u32; mask.labels.len()];
        blob::number(frame, classifier, &options, &mut ImageMut::new(&mut numbers, width, height).unwrap())
            .unwrap();
        assert_eq!(numbers, flooded.numbers.labels);
    }

    let options = Options::new().with_intensity();
    let flooded = Flooded::new(mask, &options);
    let values: Vec<u16> = (0..width * height).map(|at| (at * 7919) as u16).collect();
    let dirty = vec![0xa5; Finder::size(width, classifier, &options).unwrap()];
    let mut finder = Finder::new_in(width, height, classifier, &options, dirty).unwrap();
    let spec = MapSpec::new(width, height, PixelType::U8, width * height).unwrap();
    let dirty = vec![0xff; Feed::size(&spec, 3).unwrap() + classifier.scratch_size(width).unwrap()];
    let mut feed = Feed::new_in(&spec, classifier, 3, dirty).unwrap();
    let mut builder = MapBuilder::new(spec).unwrap();
    for y in (0..height).step_by(rows as usize) {
        let strip = Rect { x: 0, y, width, height: rows.min(height - y) };
        let under = Image::new(&values, width, height).unwrap().crop(strip).unwrap();
        let check = |blob: &blob::Blob, got: &interpixel::region::Intensity| {
            let pixels = &flooded.pixels[flooded.numbers.at(blob.first.x, blob.first.y) as usize - 1];
            assert_eq!(
                got.sum,
                pixels.iter().map(|&(x, y)| u64::from(values[(y * width + x) as usize])).sum()
            );
        };
        finder.push_rows_with_intensity(&frame.crop(strip).unwrap(), &under, check).unwrap();
        builder.push_frame(&mut feed, &frame.crop(strip).unwrap()).unwrap();
    }
    assert_eq!(finder.finish(), Ok(flooded.pixels.len() as u32));
    let despeckled =
        MapBuf::from_frame(&mask.image().into(), &Classifier::labels(), 3, Layout::Matrix).unwrap();
    assert_eq!(labels(&builder.finish().unwrap()), labels(&despeckled));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_local_threshold_follows_the_rounded_mean(
        format in any_format(),
        (width, height, rows, seed) in (1..75u32, 1..14u32, 1..6u32, any::<u64>()),
        (reach, offset, dark) in (1..9u32, prop_oneof![9 => -20..20, 1 => any::<i32>()], any::<bool>()),
        (opening, closing) in prop_oneof![Just((0, 0)), Just((1, 3)), Just((3, 3))],
    ) {
        let bytes = noise(format.row_size(width).unwrap() * height as usize, seed);
        let frame = Frame::new(&bytes, width, height, format).unwrap();
        let (greys, depth) = brightness(&frame, &bytes);
        let window = 2 * reach + 1;
        let rule = if dark { Classifier::local_at_most } else { Classifier::local_above };
        let classifier = rule(window, offset, depth).unwrap().with_morphology(opening, closing).unwrap();
        check_readers(&frame, &classifier, &tidied(local(&greys, window, offset, dark), opening, closing), rows);
    }

    #[test]
    fn opening_and_closing_go_by_squares(
        (width, height, rows, seed) in (1..140u32, 1..20u32, 1..6u32, any::<u64>()),
        (opening, closing, specks) in (0..4u32, 0..5u32, 0..40u8),
    ) {
        let mut random = fastrand::Rng::with_seed(seed);
        let discs = pictures::discs(width, height, 12, 2, seed);
        let mask = Picture::new(width, height, |x, y| u32::from((discs.at(x, y) == 1) != (random.u8(..) < specks)));
        let [opening, closing] = [2 * opening + 1, 2 * closing + 1];
        let classifier = Classifier::above(0).with_morphology(opening, closing).unwrap();
        check_readers(&mask.image().into(), &classifier, &tidied(mask.clone(), opening, closing), rows);
    }
}

#[test]
fn the_widest_window_holds_its_sums() {
    let bytes: Vec<u8> = noise(21 * 5, 1).iter().map(|grey| grey | 0xfc).collect();
    let frame = Frame::new(&bytes, 21, 5, Format::Grey8).unwrap();
    let classifier = Classifier::local_above(255, 0, PixelType::U8).unwrap();
    assert_eq!(classes_in(&frame, &classifier), local(&brightness(&frame, &bytes).0, 255, 0, false));
}

#[test]
fn flat_ground_is_background_with_the_usual_settings() {
    for (classifier, grey) in
        [Classifier::LOCAL_LIGHT, Classifier::LOCAL_DARK].iter().flat_map(|rule| [(rule, 0), (rule, 255)])
    {
        let ground = [grey; 1600];
        assert!(
            blob::find(&Frame::new(&ground, 40, 40, Format::Grey8).unwrap(), classifier, &Options::new())
                .unwrap()
                .is_empty()
        );
    }
}
