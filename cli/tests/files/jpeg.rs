use jpeg_encoder::{ColorType, Encoder};
use tiff::tags::Tag;

use crate::common::Folder;
use crate::pages::Page;
use crate::{greys, refuses, refuses_cuts, warnings};

/// The brightness of a photograph of 20 x 12 pixels.
fn ramp() -> impl Iterator<Item = u8> {
    (0..240).map(|at| at % 20 * 8 + at / 20 * 5)
}

fn jpeg(colour: bool, progressive: bool) -> Vec<u8> {
    let (kind, channels) = if colour { (ColorType::Rgb, 3) } else { (ColorType::Luma, 1) };
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 95);
    encoder.set_progressive(progressive);
    encoder.encode(&Vec::from_iter(ramp().flat_map(|grey| vec![grey; channels])), 20, 12, kind).unwrap();
    file
}

#[test]
fn photographs_are_read_whole_or_refused() {
    for (colour, progressive) in [(false, false), (false, true), (true, false), (true, true)] {
        let file = jpeg(colour, progressive);
        let found = greys(&file);
        assert_eq!(found.len(), 240);
        assert!(found.iter().zip(ramp()).all(|(found, grey)| found.abs_diff(grey.into()) <= 3), "{found:?}");
        refuses_cuts(&file, file.len());
    }
}

#[test]
fn a_false_size_is_refused() {
    let mut file = jpeg(true, false);
    let frame = file.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    file[frame + 5..frame + 9].fill(0xf0);
    refuses(&file, "too short");
}

#[test]
fn only_use_as_labels_gets_a_warning() {
    let folder = Folder::new();
    folder.write("mask.png", jpeg(true, false));
    let warnings = |flags: &[&str]| {
        let output = folder.command(&["map", "mask.png", "--json"]).args(flags).output().unwrap();
        assert!(output.status.success() && output.stdout.starts_with(b"{"));
        String::from_utf8(output.stderr).unwrap()
    };
    assert_eq!(warnings(&[]).matches("warning: mask.png: JPEG").count(), 1);
    assert_eq!(warnings(&["--threshold", "99"]) + &warnings(&["--bands", "3"]), "");
}

/// Moves the segments that have these markers out of a stream, into one of tables alone.
fn split(stream: &[u8], markers: &[u8]) -> [Vec<u8>; 2] {
    let (mut tables, mut rest, mut at) = (vec![0xff, 0xd8], vec![0xff, 0xd8], 2);
    while stream[at + 1] != 0xda {
        let end = at + 2 + usize::from(u16::from_be_bytes([stream[at + 2], stream[at + 3]]));
        if markers.contains(&stream[at + 1]) { &mut tables } else { &mut rest }.extend(&stream[at..end]);
        at = end;
    }
    [[&tables[..], &[0xff, 0xd9]].concat(), [&rest, &stream[at..]].concat()]
}

#[test]
fn a_frame_with_no_huffman_tables_has_the_standard_ones() {
    for colour in [false, true] {
        let (whole, [tables, frame]) = (jpeg(colour, false), split(&jpeg(colour, false), &[0xc4]));
        assert!(tables.len() > 200);
        assert_eq!(greys(&frame), greys(&whole));
    }
}

#[test]
fn a_tiff_may_hold_jpeg_in_strips_or_tiles() {
    for (colour, markers) in [(false, &[][..]), (true, &[]), (true, &[0xc4, 0xdb])] {
        let whole = jpeg(colour, false);
        let ([tables, chunk], expected) = (split(&whole, markers), greys(&whole));
        let page = |width, height| {
            let page = Page::new(width, height, 8, &chunk)
                .with(Tag::Compression, &[7])
                .undefined(Tag::JPEGTables, &tables);
            if colour { page.rgb(3).with(Tag::PhotometricInterpretation, &[6]) } else { page }
        };
        let mut strips = page(20, 15).with(Tag::RowsPerStrip, &[12]);
        strips.chunks.push(chunk.clone());
        assert_eq!(greys(&strips.file()), [&expected, &expected[..60]].concat());
        assert_eq!(greys(&page(7, 2).tiled(20, 12).file()), [&expected[..7], &expected[20..27]].concat());
        assert!(warnings("map", &page(20, 12).file(), "").contains("JPEG is lossy"));
        refuses(&page(19, 12).file(), "does not fit");
        refuses(&page(20, 13).file(), "truncated or damaged");
    }
}
