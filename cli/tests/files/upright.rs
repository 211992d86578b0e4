//! Orientation tags.

use tiff::tags::Tag;

use crate::pages::Page;
use crate::{picture, reads_with, warnings};

/// What a viewer shows of the rows 1 2 3 and 4 5 6, for each value of the tag.
const SHOWN: [[u8; 6]; 8] = [
    [1, 2, 3, 4, 5, 6],
    [3, 2, 1, 6, 5, 4],
    [6, 5, 4, 3, 2, 1],
    [4, 5, 6, 1, 2, 3],
    [1, 4, 2, 5, 3, 6],
    [4, 1, 5, 2, 6, 3],
    [6, 3, 5, 2, 4, 1],
    [3, 6, 2, 5, 1, 4],
];

fn exif(value: u8) -> Vec<u8> {
    [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[value, 0, 0, 0, 0, 0, 0, 0][..]].concat()
}

fn png(value: u8) -> Vec<u8> {
    let (mut file, mut info) = (Vec::new(), png::Info::with_size(3, 2));
    info.exif_metadata = Some(exif(value).into());
    png::Encoder::with_info(&mut file, info)
        .unwrap()
        .write_header()
        .unwrap()
        .write_image_data(&SHOWN[0])
        .unwrap();
    file
}

#[test]
fn each_tag_is_applied_on_request_and_else_named() {
    for (value, shown) in (1..).zip(SHOWN) {
        for file in [Page::new(3, 2, 8, &SHOWN[0]).short(Tag::Orientation, value.into()).file(), png(value)] {
            reads_with(&file, "--upright", if value < 5 { &[2, 3] } else { &[3, 2] }, shown);
            reads_with(&file, "", &[2, 3], SHOWN[0]);
            assert_eq!(warnings("map", &file, "").contains("--upright"), value > 1);
        }
    }
}

#[test]
fn a_phones_photograph_is_turned_whatever_is_left_of_its_tag() {
    let whole = [b"Exif\0\0", &exif(6)[..]].concat();
    for length in 0..=whole.len() {
        let mut file = Vec::new();
        let mut encoder = jpeg_encoder::Encoder::new(&mut file, 90);
        encoder.add_app_segment(1, &whole[..length]).unwrap();
        encoder.encode(&[9; 18], 3, 2, jpeg_encoder::ColorType::Rgb).unwrap();
        let width = picture(&file, "--image --upright").unwrap().photograph().unwrap().width;
        assert_eq!(width, if length < 26 { 3 } else { 2 }, "{length}");
    }
}
