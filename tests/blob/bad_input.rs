//! Each mistake has its own error, and changes nothing.

use interpixel::Error::{self, *};
use interpixel::blob::{self, Finder, Options};
use interpixel::image::{Classifier, ColourRange, Format, Frame, Image, ImageMut, PixelType, Rect};
use interpixel::topomap::{Feed, MapBuilder, MapSpec};

const ALL: &Options = &Options::new();
const BRIGHT: &Classifier<'_> = &Classifier::above(0);

fn frame(width: u32, height: u32, format: Format) -> Frame<'static> {
    Frame::new(&[1; 256], width, height, format).unwrap()
}

fn refusal<T>(result: Result<T, Error>) -> Error {
    result.err().expect("it was accepted")
}

#[test]
fn frames_must_fit_their_bytes() {
    assert_eq!(refusal(Frame::new(&[0; 8], 0, 1, Format::Grey8)), EmptyImage);
    assert_eq!(refusal(Frame::new(&[0; 7], 3, 1, Format::Yuyv)), PixelsTooShort { needed: 8, given: 7 });
    assert_eq!(
        refusal(Frame::strided(&[0; 8], 9, 2, Format::BitsLsb, 1)),
        StrideTooShort { stride: 1, row: 2 }
    );
    assert_eq!(refusal(Frame::new(&[0; 8], u32::MAX, 1, Format::Rgb)), TooLarge);
    assert!(matches!(refusal(Frame::strided(&[0; 8], 1, 3, Format::Rgb, usize::MAX)), PixelsTooShort { .. }));
    for (x, width) in [(3, 2), (u32::MAX, 2), (0, 0)] {
        assert!(frame(4, 4, Format::Rgb).crop(Rect { x, y: 0, width, height: 1 }).is_err());
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn ranges_must_be_few_and_in_order() {
    let good = ColourRange::hsv(1, [359, 0], 0..=255, 0..=255);
    assert_eq!(refusal(Classifier::ranges(&[])), InvalidRangeCount { given: 0 });
    assert_eq!(refusal(Classifier::ranges(&[good; 9])), InvalidRangeCount { given: 9 });
    let hue = ColourRange::hsv(1, [0, 360], 0..=255, 0..=255);
    for bad in [
        ColourRange::grey(0, 0..=9),
        ColourRange::grey(1, 9..=8),
        ColourRange::rgb(1, 0..=1, 0..=1, 1..=0),
        hue,
    ] {
        assert_eq!(refusal(Classifier::ranges(&[good, bad])), InvalidColourRange { index: 1 });
    }
}

#[test]
fn a_rule_must_suit_the_format() {
    let find = |format, classifier| refusal(blob::find(&frame(4, 4, format), &classifier, ALL));
    let red = Classifier::ranges(&[ColourRange::rgb(1, 9..=255, 0..=9, 0..=9)]).unwrap();
    assert_eq!(find(Format::Rgb, Classifier::labels()), WrongFormat);
    assert_eq!(find(Format::Grey16, red), WrongFormat);
    assert_eq!(find(Format::SignedGrey16, Classifier::labels()), WrongFormat);
    assert_eq!(
        find(Format::Grey16, Classifier::ranges(&[ColourRange::signed_grey(1, -5..=5)]).unwrap()),
        WrongFormat
    );
    assert_eq!(find(Format::Grey32, Classifier::table(&[0; 256])), WrongFormat);
    assert_eq!(
        find(Format::Yuyv, Classifier::table(&[0; 256])),
        TableTooShort { needed: 65_536, given: 256 }
    );
    assert_eq!(find(Format::Grey8, Classifier::bit_table(&[0; 31])), TableTooShort { needed: 32, given: 31 });
}

#[test]
fn a_finder_goes_on_after_refused_rows() {
    assert!(matches!(refusal(Finder::new_in(4, 2, BRIGHT, ALL, [0; 99])), BufferTooSmall { given: 99, .. }));
    assert_eq!(refusal(Finder::new(1 << 16, 1 << 16, BRIGHT, ALL)), TooLarge);
    let (mut finder, mut list) = (Finder::new(4, 2, BRIGHT, ALL).unwrap(), heapless::Vec::<_, 2>::new());
    let row = frame(4, 1, Format::Grey8);
    assert_eq!(finder.collect_rows(&row, &mut list), Ok(0));
    assert_eq!(
        finder.collect_rows(&frame(5, 1, Format::Grey8), &mut list),
        Err(WrongWidth { expected: 4, given: 5 })
    );
    assert_eq!(finder.collect_rows(&frame(4, 2, Format::Grey8), &mut list), Err(TooManyRows { height: 2 }));
    let values = Image::new(&[0u8; 4], 4, 1).unwrap();
    assert_eq!(finder.push_rows_with_intensity(&row, &values, |_, _| ()), Err(WrongIntensity));
    assert_eq!(finder.finish(), Err(TooFewRows { height: 2, given: 1 }));
    assert_eq!((finder.collect_rows(&row, &mut list), finder.finish(), list[0].area), (Ok(0), Ok(1), 8));
    assert_eq!((finder.collect_rows(&row, &mut list), list.len()), (Err(TooManyRows { height: 2 }), 1));
}

#[test]
fn a_list_must_hold_the_blobs_of_earlier_rows() {
    let strip = |pixels: &'static [u8; 8]| Frame::new(pixels, 4, 2, Format::Grey8).unwrap();
    let dot = strip(&[255, 0, 0, 0, 0, 0, 0, 0]);
    let bar = strip(&[0, 255, 255, 0, 0, 0, 0, 0]);
    let start = || Finder::new(4, 6, BRIGHT, ALL).unwrap();
    let new_list = heapless::Vec::<_, 3>::new;

    let mut finder = start();
    finder.push_rows(&dot, |_| ()).unwrap();
    assert_eq!(finder.collect_rows(&bar, &mut new_list()), Err(WrongList));

    let mut stranger = new_list();
    start().collect_rows(&bar, &mut stranger).unwrap();
    let mut list = new_list();
    let mut finder = start();
    finder.collect_rows(&dot, &mut list).unwrap();
    assert_eq!(finder.collect_rows(&bar, &mut new_list()), Err(WrongList));
    assert_eq!(finder.collect_rows(&bar, &mut stranger), Err(WrongList));
    let mut moved = Box::new(list);
    assert_eq!(finder.collect_rows(&bar, &mut *moved), Ok(0));
    assert_eq!(moved.iter().map(|blob| blob.area).collect::<Vec<_>>(), [1, 2]);

    // A full list misses a blob that went to a callback.
    let mut full = heapless::Vec::<_, 1>::new();
    let mut finder = start();
    finder.collect_rows(&dot, &mut full).unwrap();
    finder.push_rows(&bar, |_| ()).unwrap();
    assert_eq!(finder.collect_rows(&dot, &mut full), Err(WrongList));
}

#[test]
fn stages_name_what_is_wrong() {
    for given in [0, 1, 2, 30, 256, 257, u32::MAX] {
        assert_eq!(refusal(Classifier::local_above(given, 0, PixelType::U8)), InvalidWindow { given });
    }
    assert_eq!(refusal(BRIGHT.with_morphology(3, 4)), InvalidWindow { given: 4 });
    assert_eq!(refusal(BRIGHT.with_morphology(257, 3)), InvalidWindow { given: 257 });
    assert_eq!(refusal(Classifier::labels().with_morphology(3, 0)), SeveralClasses);

    let local = &Classifier::LOCAL_DARK;
    assert_eq!(refusal(blob::find(&frame(4, 4, Format::Grey16), local, ALL)), WrongPixelType);
    assert_eq!(refusal(local.fill_bit_table(&mut [0; 8192])), WrongFormat);
    assert_eq!(refusal(BRIGHT.fill_bit_table(&mut [0; 99])), TableTooShort { needed: 8192, given: 99 });
    let mut classes = [0u8; 16];
    let refused =
        local.classify(&frame(4, 4, Format::Grey8), &mut ImageMut::new(&mut classes, 4, 4).unwrap());
    assert_eq!(refusal(refused), ScratchTooSmall { needed: local.scratch_size(4).unwrap(), given: 0 });
    let spec = MapSpec::new(4, 4, PixelType::U8, 9).unwrap();
    let short = vec![0; Feed::size(&spec, 0).unwrap()];
    assert!(matches!(refusal(Feed::new_in(&spec, local, 0, short)), BufferTooSmall { .. }));
}

#[test]
fn numbers_never_wrap() {
    let dots: Vec<u8> = (0..512).map(|x| (x % 2) as u8).collect();
    let (frame, mut numbers) = (Frame::new(&dots, 512, 1, Format::Grey8).unwrap(), [7u8; 512]);
    let refused =
        refusal(blob::number(&frame, BRIGHT, ALL, &mut ImageMut::new(&mut numbers, 512, 1).unwrap()));
    assert!(matches!(refused, ValueTooLarge { .. }) && numbers == [7; 512], "{refused}");
    assert!(blob::number(&frame, BRIGHT, ALL, &mut ImageMut::new(&mut numbers, 256, 2).unwrap()).is_err());
}

#[test]
fn a_feed_serves_one_builder() {
    let spec = |width| MapSpec::new(width, 4, PixelType::U8, 9).unwrap();
    let (mut builder, row) = (MapBuilder::new(spec(4)).unwrap(), frame(4, 1, Format::Grey8));
    assert_eq!(builder.push_frame(&mut Feed::new(&spec(5), BRIGHT, 0).unwrap(), &row), Err(WrongShape));
    let mut as_is = Feed::new(&spec(4), &Classifier::labels(), 0).unwrap();
    assert_eq!(builder.push_frame(&mut as_is, &frame(4, 1, Format::Grey16)), Err(WrongPixelType));
    assert_eq!(builder.push_frame(&mut as_is, &row), Ok(()));
    assert_eq!(builder.push_frame(&mut Feed::new(&spec(4), BRIGHT, 0).unwrap(), &row), Err(WrongShape));
}
