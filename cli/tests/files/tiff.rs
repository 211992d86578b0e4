use std::io::Cursor;

use tiff::encoder::{Compression, DeflateLevel, Predictor, TiffEncoder, colortype};
use tiff::tags::Tag;

use crate::pages::{Page, stack};
use crate::{colours, deflated, greys, packed, reads, refuses, refuses_cuts, scattered};

#[test]
fn grey_white_is_zero_and_palette_values_are_unchanged() {
    for bits in [1, 2, 4, 8, 16, 32, 64] {
        let values = scattered(15, bits);
        let page = Page::new(5, 3, bits, &Vec::from_iter(values.chunks(5).flat_map(|row| packed(row, bits))));
        reads(&page.clone().file(), &[3, 5], values.clone());
        reads(&page.clone().with(Tag::PhotometricInterpretation, &[0]).file(), &[3, 5], values.clone());
        if bits <= 16 {
            let page =
                page.with(Tag::PhotometricInterpretation, &[3]).with(Tag::ColorMap, &vec![7; 3 << bits]);
            reads(&stack([page.clone(), page]), &[2, 3, 5], values.repeat(2));
        }
    }
}

#[test]
fn photographs_go_by_their_colours() {
    assert_eq!(
        greys(&Page::new(2, 1, 8, &[0, 55]).with(Tag::PhotometricInterpretation, &[0]).file()),
        [255, 200]
    );
    let page = Page::new(2, 1, 1, &[0x40]).with(Tag::PhotometricInterpretation, &[3]);
    assert_eq!(greys(&page.with(Tag::ColorMap, &[0xffff, 0, 0, 0xffff, 0, 0]).file()), [76, 150]);
}

#[test]
fn signed_integers_and_whole_floats_are_labels() {
    for bits in [8, 16, 32, 64] {
        let page = Page::new(2, 1, bits, &packed(&[-7i64 as u64, 9], bits));
        reads(&page.with(Tag::SampleFormat, &[2]).file(), &[1, 2], [-7, 9]);
    }
    let floats = |values: [f32; 2]| {
        Page::new(2, 1, 32, &values.map(f32::to_be_bytes).concat()).with(Tag::SampleFormat, &[3])
    };
    reads(&floats([-2.0, 70_000.0]).with(Tag::PhotometricInterpretation, &[0]).file(), &[1, 2], [-2, 70_000]);
    refuses(&floats([1.0, 2.5]).file(), "2.5");
}

#[test]
fn compressed_pages_of_bigtiff_make_a_volume() {
    let values = Vec::from_iter(scattered(3 * 35, 16).into_iter().map(|value| value as u16));
    for (compression, predictor) in [
        (Compression::Uncompressed, Predictor::None),
        (Compression::Packbits, Predictor::None),
        (Compression::Lzw, Predictor::Horizontal),
        (Compression::Deflate(DeflateLevel::Fast), Predictor::Horizontal),
    ] {
        let mut file = Cursor::new(Vec::new());
        let mut encoder =
            TiffEncoder::new_big(&mut file).unwrap().with_compression(compression).with_predictor(predictor);
        for slice in values.chunks(35) {
            let mut image = encoder.new_image::<colortype::Gray16>(7, 5).unwrap();
            image.rows_per_strip(2).unwrap();
            image.encoder().write_tag(Tag::PhotometricInterpretation, 0u16).unwrap();
            image.write_data(slice).unwrap();
        }
        reads(file.get_ref(), &[3, 5, 7], values.clone());
    }
}

#[test]
fn tiles_lose_their_padding() {
    let tile = |left: u8| deflated(&Vec::from_iter((0..=255).map(|at| at / 16 * 10 + left + at % 16)));
    let page = Page { chunks: vec![tile(0), tile(16)], ..Page::new(18, 2, 8, &[]) };
    let page = page.with(Tag::Compression, &[8]).with(Tag::TileWidth, &[16]).with(Tag::TileLength, &[16]);
    reads(&page.clone().file(), &[2, 18], (0..18).chain(10..28));
    refuses(&page.with(Tag::TileLength, &[1 << 30]).file(), "tiles are too large");
}

#[test]
fn each_colour_is_a_label_in_either_arrangement() {
    for (channels, bits) in [(3, 8), (4, 8), (3, 16), (4, 16)] {
        let samples = scattered(6 * channels, bits);
        let page = Page::new(3, 2, bits, &packed(&samples, bits)).rgb(channels as u32);
        let plane =
            |channel| packed(&Vec::from_iter(samples.chunks(channels).map(|pixel| pixel[channel])), bits);
        let planar = Page { chunks: (0..channels).map(plane).collect(), ..page.clone() };
        for page in [page, planar.with(Tag::PlanarConfiguration, &[2])] {
            reads(&page.file(), &[2, 3], colours(&samples, channels, bits));
        }
    }
}

#[test]
fn thumbnails_are_no_slices() {
    let (slice, thumbnail) = (Page::new(2, 1, 8, &[1, 2]), Page::new(1, 1, 8, &[9]));
    let marked = thumbnail.clone().with(Tag::NewSubfileType, &[1]);
    reads(&stack([marked.clone(), slice.clone(), marked, slice.clone()]), &[2, 1, 2], [1, 2, 1, 2]);
    refuses(&stack([slice, thumbnail]), "page 2 is 1 x 1");
}

#[test]
fn what_cannot_be_read_faithfully_is_refused() {
    let page = || Page::new(2, 2, 8, &[1; 16]);
    for (page, cause) in [
        (page().with(Tag::Compression, &[6]), "JPEG"),
        (page().with(Tag::Compression, &[7]), "JPEG"),
        (page().with(Tag::Compression, &[34887]), "LERC"),
        (page().with(Tag::Unknown(32997), &[4]), "ImageDepth"),
        (page().with(Tag::BitsPerSample, &[24]), "24 bits"),
        (page().with(Tag::SampleFormat, &[6]), "sample format"),
        (page().with(Tag::FillOrder, &[2]), "FillOrder"),
        (page().with(Tag::Predictor, &[2]), "predictor"),
        (page().rgb(4).with(Tag::PhotometricInterpretation, &[5]), "CMYK"),
        (Page::new(2, 2, 8, &[1, 2, 3]), "too short"),
        (Page::new(60_000, 60_000, 64, &[0]).with(Tag::Compression, &[5]), "too short"),
        (Page::new(u32::MAX, u32::MAX, 64, &[0]), "too large"),
    ] {
        refuses(&page.file(), cause);
    }
    let mut extra = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut extra).unwrap();
    let mut image = encoder.new_image::<colortype::RGBA8>(1, 1).unwrap();
    image.encoder().write_tag(Tag::ExtraSamples, 0u16).unwrap();
    image.write_data(&[1; 4]).unwrap();
    refuses(extra.get_ref(), "4 bands that are not colour");

    let mut file = stack([page(), page()]);
    refuses_cuts(&file, file.len());
    let last_link = file.len() - 4;
    file.copy_within(4..8, last_link);
    refuses(&file, "cycle");
}
