//! Every format and rule, against colours worked out in floating point.

use std::sync::LazyLock;

use interpixel::blob::{self, Options};
use interpixel::image::Format::*;
use interpixel::image::{Classifier, ColourRange, Format, Frame, Histogram, ImageMut, Rect};
use interpixel::topomap::{Layout, MapBuf};
use proptest::prelude::*;

use crate::common::pictures::Picture;
use crate::common::seeded;
use crate::flood::Flooded;

const COLOURED: [Format; 8] = [Rgb565Le, Rgb565Be, Yuyv, Uyvy, Rgb, Bgr, Rgbx, Bgrx];
const OTHERS: [Format; 9] =
    [YuyvLimited, UyvyLimited, Grey8, Grey8, Grey16, SignedGrey16, Grey32, BitsMsb, BitsLsb];

/// The red, green and blue of pixel x in a row.
fn rgb(format: Format, row: &[u8], x: usize) -> [f64; 3] {
    let at = |places: [usize; 3]| places.map(|place| f64::from(row[place]));
    let of_565 = |value: u16| {
        [(11, 31), (5, 63), (0, 31)]
            .map(|(shift, most)| f64::from(value >> shift & most) * 255.0 / f64::from(most))
    };
    let of_yuv = |[y, u, v]: [f64; 3]| {
        let (u, v) = (u - 128.0, v - 128.0);
        [y + 1.402 * v, y - 0.344_136 * u - 0.714_136 * v, y + 1.772 * u]
            .map(|channel| channel.clamp(0.0, 255.0))
    };
    match format {
        Rgb565Le => of_565(u16::from_le_bytes([row[2 * x], row[2 * x + 1]])),
        Rgb565Be => of_565(u16::from_be_bytes([row[2 * x], row[2 * x + 1]])),
        Yuyv => of_yuv(at([2 * x, x / 2 * 4 + 1, x / 2 * 4 + 3])),
        Uyvy => of_yuv(at([2 * x + 1, x / 2 * 4, x / 2 * 4 + 2])),
        Rgb => at([3 * x, 3 * x + 1, 3 * x + 2]),
        Bgr => at([3 * x + 2, 3 * x + 1, 3 * x]),
        Rgbx => at([4 * x, 4 * x + 1, 4 * x + 2]),
        _ => at([4 * x + 2, 4 * x + 1, 4 * x]),
    }
}

pub fn any_format() -> impl Strategy<Value = Format> {
    prop::sample::select([&COLOURED[..], &OTHERS].concat())
}

pub fn classes_in(frame: &Frame<'_>, classifier: &Classifier<'_>) -> Picture {
    let mut picture = Picture::new(frame.width(), frame.height(), |_, _| 77);
    let mut out = ImageMut::new(&mut picture.labels, frame.width(), frame.height()).unwrap();
    let mut scratch = vec![0xa5; classifier.scratch_size(frame.width()).unwrap()];
    classifier.classify_in(frame, &mut out, &mut scratch).unwrap();
    picture
}

pub fn classes(frame: &Frame<'_>, classifier: &Classifier<'_>) -> Picture {
    let mut picture = Picture::new(frame.width(), frame.height(), |_, _| 77);
    let mut out = ImageMut::new(&mut picture.labels, frame.width(), frame.height()).unwrap();
    classifier.classify(frame, &mut out).unwrap();
    picture
}

pub fn noise(size: usize, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..size).map(|_| random.u8(..)).collect()
}

/// How far inside a range a colour lies. It is negative outside.
type Depth = fn([f64; 3]) -> f64;

#[test]
fn ranges_hold_the_colours_inside_them() {
    fn inside(value: f64, low: f64, high: f64) -> f64 {
        (value - low).min(high - value)
    }
    fn luma([r, g, b]: [f64; 3]) -> f64 {
        0.299 * r + 0.587 * g + 0.114 * b
    }
    fn reddish([r, g, b]: [f64; 3]) -> f64 {
        let (value, chroma) = (r.max(g).max(b), r.max(g).max(b) - r.min(g).min(b));
        let hue = if r < value { -99.0 } else { inside(60.0 * (g - b) / chroma, -30.0, 20.0) };
        hue.min((255.0 * chroma / value - 120.0) / 2.0).min(value - 110.0)
    }
    let cases: [(ColourRange, Depth); 3] = [
        (ColourRange::rgb(3, 40..=200, 10..=90, 100..=250), |[r, g, b]| {
            inside(r, 40.0, 200.0).min(inside(g, 10.0, 90.0)).min(inside(b, 100.0, 250.0))
        }),
        (ColourRange::hsv(3, [330, 20], 120..=255, 110..=255), reddish),
        (ColourRange::yuv(3, 90..=160, 100..=150, 120..=170), |c| {
            let (u, v) = (128.0 + (c[2] - luma(c)) / 1.772, 128.0 + (c[0] - luma(c)) / 1.402);
            // YUV is taken as it comes, though it may lie beyond RGB.
            let is_clipped = c.iter().any(|&channel| channel == 0.0 || channel == 255.0);
            if is_clipped {
                0.0
            } else {
                inside(luma(c), 90.0, 160.0).min(inside(u, 100.0, 150.0)).min(inside(v, 120.0, 170.0))
            }
        }),
    ];
    let row = noise(4 * 6000, 1);
    for (format, (range, depth)) in COLOURED.into_iter().flat_map(|format| cases.map(|case| (format, case))) {
        let got =
            classes(&Frame::new(&row, 6000, 1, format).unwrap(), &Classifier::ranges(&[range]).unwrap());
        let clear = (0..6000)
            .map(|x| (got.labels[x], depth(rgb(format, &row, x))))
            .filter(|pixel| pixel.1.abs() > 2.0);
        let held = clear
            .inspect(|&(class, depth)| assert_eq!(class, 3 * u32::from(depth > 0.0), "{format:?} {range:?}"));
        assert!(held.filter(|pixel| pixel.0 == 3).count() > 50);
    }
}

#[test]
fn greys_bits_and_tables_give_their_classes() {
    let of = |bytes: &[u8], width, format, classifier| {
        classes(&Frame::new(bytes, width, 1, format).unwrap(), &classifier).labels
    };
    assert_eq!(of(&[0b1000_0010], 7, BitsMsb, Classifier::labels()), [1, 0, 0, 0, 0, 0, 1]);
    assert_eq!(of(&[0b1000_0010], 7, BitsLsb, Classifier::at_most(0)), [1, 0, 1, 1, 1, 1, 1]);
    let deep = [300u16, 301, 65_535].map(u16::to_ne_bytes);
    assert_eq!(of(deep.as_flattened(), 3, Grey16, Classifier::above(300)), [0, 1, 1]);
    let first_wins = Classifier::ranges(&[ColourRange::grey(2, 301..=301), ColourRange::grey(5, 0..=400)]);
    assert_eq!(of(deep.as_flattened(), 3, Grey16, first_wins.unwrap()), [5, 2, 0]);
    assert_eq!(of(&[0, 255], 2, Grey8, Classifier::above(256)), [0, 0]);
    // Green is the brightest primary.
    assert_eq!(of(&[255, 0, 0, 0, 255, 0], 2, Rgb, Classifier::above(100)), [0, 1]);

    let (mut table, mut bits) = (vec![0; 1 << 16], vec![0; 1 << 13]);
    (table[0xf800], table[7], bits[0x1f / 8]) = (4, 9, 0x80);
    assert_eq!(of(&[0, 0, 255, 255, 0, 0], 2, Bgr, Classifier::table(&table)), [4, 0]);
    assert_eq!(of(&[0, 0, 255, 255, 0, 0], 2, Bgr, Classifier::bit_table(&bits)), [0, 1]);
    assert_eq!(of(&[7, 8], 2, Grey8, Classifier::table(&table[..256])), [9, 0]);
}

/// A range that suits the format, and holds a fair share of random pixels.
fn range_for(format: Format, class: u8, random: &mut fastrand::Rng) -> ColourRange {
    let [a, b, c] =
        [(); 3].map(|()| random.u8(..160).saturating_sub(40)..=random.u8(100..).saturating_add(40));
    match (format, random.u8(..4)) {
        (BitsMsb | BitsLsb, _) => ColourRange::grey(class, random.u16(..2)..=random.u16(1..3)),
        (SignedGrey16, 0 | 1) => ColourRange::signed_grey(class, random.i16(..100)..=random.i16(100..)),
        (Grey16 | SignedGrey16 | Grey32, _) => {
            ColourRange::grey(class, random.u16(..30_000)..=random.u16(30_000..))
        }
        (_, 0) => ColourRange::grey(class, random.u16(..270)..=270),
        (_, 1) => ColourRange::rgb(class, a, b, c),
        (_, 2) => ColourRange::yuv(class, a, b, c),
        _ => ColourRange::hsv(class, [random.u16(..360), random.u16(..360)], b, c),
    }
}

#[test]
fn limited_range_has_black_at_16_and_white_at_235() {
    let row = noise(4 * 3000, 2);
    for (format, places) in [(YuyvLimited, [0, 1, 3]), (UyvyLimited, [1, 0, 2])] {
        let reddish = Classifier::ranges(&[ColourRange::rgb(1, 100..=250, 20..=160, 5..=180)]).unwrap();
        let got = classes(&Frame::new(&row, 6000, 1, format).unwrap(), &reddish);
        for (pair, &class) in row.chunks(4).zip(got.labels.iter().step_by(2)) {
            let [y, u, v] = places.map(|place| f64::from(pair[place]));
            let y = (y - 16.0).max(0.0) * 255.0 / 219.0;
            let [u, v] = [u, v].map(|chroma| (chroma - 128.0) * 255.0 / 224.0);
            let [r, g, b] = [y + 1.402 * v, y - 0.344_136 * u - 0.714_136 * v, y + 1.772 * u];
            let depth = [r - 100.0, 250.0 - r, g - 20.0, 160.0 - g, b - 5.0, 180.0 - b]
                .into_iter()
                .fold(99.0, f64::min);
            assert!(depth.abs() < 1.0 || class == u32::from(depth > 0.0), "{pair:?}");
        }
        assert!(got.labels.iter().sum::<u32>() > 100);
    }
}

#[test]
fn frost_is_colder_than_a_warm_day() {
    let bytes = [-500i16, -1, 0, 3000, i16::MIN, i16::MAX].map(i16::to_ne_bytes);
    let frame = Frame::new(bytes.as_flattened(), 6, 1, SignedGrey16).unwrap();
    let of = |classifier| classes_in(&frame, &classifier).labels;
    assert_eq!(of(Classifier::above(2500)), [0, 0, 0, 1, 0, 1]);
    assert_eq!(of(Classifier::at_most((-2i32).cast_unsigned())), [1, 0, 0, 0, 1, 0]);
    assert_eq!(of(Classifier::ranges(&[ColourRange::signed_grey(4, -500..=0)]).unwrap()), [4, 4, 4, 0, 0, 0]);

    let mut histogram = Histogram::signed(13);
    histogram.add(&frame.crop(Rect { x: 0, y: 0, width: 5, height: 1 }).unwrap());
    assert_eq!([0, 112, 127, 128, 221].map(|bin| histogram.counts()[bin]), [1; 5]);
    assert_eq!(histogram.otsu().cast_signed(), -4096 + 31);
}

#[test]
fn a_filled_bit_table_equals_its_ranges() {
    let ranges =
        [ColourRange::hsv(1, [340, 20], 100..=255, 60..=255), ColourRange::yuv(2, 9..=99, 0..=140, 90..=255)];
    let by_ranges = Classifier::ranges(&ranges).unwrap();
    let mut table = [0xa5; 8192];
    by_ranges.fill_bit_table(&mut table).unwrap();
    let all: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_be_bytes).collect();
    let frame = Frame::new(&all, 256, 256, Rgb565Be).unwrap();
    let want: Vec<u32> = classes_in(&frame, &by_ranges).labels.iter().map(|&class| class.min(1)).collect();
    assert_eq!(classes_in(&frame, &Classifier::bit_table(&table)).labels, want);
}

/// The fast form multiplies where the plain one divides, so try the edges of each range.
#[test]
fn every_hue_and_saturation_keeps_its_class() {
    let mut random = fastrand::Rng::with_seed(8);
    let levels = || [0, 1, 2, 3, 60, 127, 128, 254, 255].into_iter();
    let edges = levels().flat_map(|r| levels().flat_map(move |g| levels().flat_map(move |b| [r, g, b])));
    let bytes: Vec<u8> = edges.chain(noise(3 * 1271, 3)).collect();
    let frame = Frame::new(&bytes, 2000, 1, Rgb).unwrap();
    for hue in 0..360 {
        let saturation = random.u8(..);
        for range in [
            ColourRange::hsv(1, [hue, hue], 0..=255, 0..=255),
            ColourRange::hsv(1, [hue, (hue + 359) % 360], 0..=saturation, 0..=255),
            ColourRange::hsv(1, [random.u16(..360), hue], saturation..=255, 1..=254),
        ] {
            let classifier = Classifier::ranges(&[range]).unwrap();
            assert!(classes_in(&frame, &classifier) == classes(&frame, &classifier), "{range:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// The finder and the feed have their own fast ways to read a row.
    #[test]
    fn all_readers_agree_on_any_window(
        format in any_format(),
        (x, y, height, gap) in (0..19u32, 0..2u32, 1..4u32, 0..4usize),
        width in prop_oneof![20 => 1..150u32, 10 => 150..450u32, 1 => 4000..4300u32],
        (rule, seed) in (0..8, any::<u64>()),
    ) {
        static TABLES: LazyLock<[Vec<u8>; 2]> =
            LazyLock::new(|| [noise(1 << 16, 1), noise(1 << 16, 2).iter().map(|class| class % 3).collect()]);
        let stride = format.row_size(x + width).unwrap() + gap;
        let bytes = noise(stride * (y + height) as usize, seed);
        let random = &mut fastrand::Rng::with_seed(!seed);
        let level = match (format, random.u8(..8)) {
            (_, 0) => random.choice([0, 255, 256, i32::MAX as u32, i32::MIN as u32, u32::MAX]).unwrap(),
            (BitsMsb | BitsLsb, _) => 0,
            (SignedGrey16, _) => random.i16(..) as u32,
            (Grey16, _) => random.u16(..).into(),
            (Grey32, _) => random.u32(..),
            _ => random.u8(..).into(),
        };
        let mut ranges = |classes: &[u8]| {
            Classifier::ranges(&Vec::from_iter(classes.iter().map(|&class| range_for(format, class, random)))).unwrap()
        };
        let classifier = match rule {
            0 => Classifier::above(level),
            1 => Classifier::at_most(level),
            2 => ranges(&[3, 3]),
            3 => ranges(&[1, 2, 1]),
            4 if format != Grey32 => Classifier::table(&TABLES[1]),
            5 if format != Grey32 => Classifier::bit_table(&TABLES[0]),
            6 => ranges(&[2]),
            _ => Classifier::range(range_for(format, 2, random)).unwrap(),
        };
        let whole = Frame::strided(&bytes, x + width, y + height, format, stride).unwrap();
        let (window, all) = (whole.crop(Rect { x, y, width, height }).unwrap(), classes(&whole, &classifier));
        let want = Picture::new(width, height, |dx, dy| all.at(x + dx, y + dy));
        prop_assert_eq!(&classes(&window, &classifier), &want);
        prop_assert_eq!(&classes_in(&window, &classifier), &want);
        Flooded::new(&want, &Options::new()).check(&blob::find(&window, &classifier, &Options::new()).unwrap());
        let map = MapBuf::from_frame(&window, &classifier, 0, Layout::Matrix).unwrap();
        prop_assert_eq!(crate::despeckle::labels(&map), want);
    }

    #[test]
    fn a_histogram_counts_each_brightness(format in any_format(), width in 1..400u32, (bits, level, seed) in (8..17u32, 0..255u32, any::<u64>())) {
        let bytes = noise(format.row_size(width + 1).unwrap(), seed);
        let frame = Frame::new(&bytes, width + 1, 1, format).unwrap().crop(Rect { x: 1, y: 0, width, height: 1 }).unwrap();
        let mut histogram = Histogram::new(bits);
        histogram.add(&frame);
        let dark = classes(&frame, &Classifier::at_most(((level + 1) << (bits - 8)) - 1));
        prop_assert_eq!(histogram.counts()[..=level as usize].iter().sum::<u32>(), dark.labels.iter().sum::<u32>());
        prop_assert_eq!(histogram.counts().iter().sum::<u32>(), width);
    }

    #[test]
    fn otsu_has_the_least_variance_within_its_classes(greys in prop::collection::vec(any::<u8>(), 1..60)) {
        let (mut bytes, mut deep) = (Histogram::new(8), Histogram::new(12));
        let wide: Vec<_> = greys.iter().flat_map(|&grey| (u16::from(grey) << 4 | 5).to_ne_bytes()).collect();
        bytes.add(&Frame::new(&greys, greys.len() as u32, 1, Grey8).unwrap());
        deep.add(&Frame::new(&wide, 1, greys.len() as u32, Grey16).unwrap());
        prop_assert_eq!((deep.counts(), deep.otsu()), (bytes.counts(), bytes.otsu() << 4 | 15));
        let within = |level: u32| [false, true].map(|is_light| {
            let own = || greys.iter().map(|&grey| f64::from(grey)).filter(|&grey| (grey > level.into()) == is_light);
            let mean = own().sum::<f64>() / own().count() as f64;
            own().map(|grey| (grey - mean).powi(2)).sum::<f64>()
        }).iter().sum::<f64>();
        prop_assert!((0..256).all(|level| within(bytes.otsu()) <= within(level) + 1e-6));
    }
}
