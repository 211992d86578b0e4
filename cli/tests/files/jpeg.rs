use jpeg_encoder::{ColorType, Encoder};

use crate::common::Folder;
use crate::{greys, refuses, refuses_cuts};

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
