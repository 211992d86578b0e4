//! Floats and photographs: thresholds, bands and scales.

use tiff::tags::Tag;

use crate::common::npy;
use crate::pages::Page;
use crate::raster::Pixels;
use crate::{picture, reads_with, refuses_with, warnings};

fn floats(values: &[f32]) -> Vec<u8> {
    let data = Vec::from_iter(values.iter().flat_map(|value| value.to_le_bytes()));
    npy("<f4", false, &format!("{},", values.len()), &data)
}

#[test]
fn a_threshold_has_the_precision_of_the_values() {
    let file = floats(&[0.3, 0.30000004, -0.5, f32::INFINITY]);
    reads_with(&file, "--threshold 0.3", &[4], [0, 1, 0, 1]);
    reads_with(&file, "--threshold -1e-3", &[4], [1, 1, 0, 1]);
    refuses_with(&file, "", "--threshold T or --bands K");
    let wide = npy("<u8", false, "2,", &[u64::MAX - 1, u64::MAX].map(u64::to_le_bytes).concat());
    reads_with(&wide, "--threshold 18446744073709551614", &[2], [0, 1]);
    reads_with(&npy("|i1", false, "3,", &[0xff, 0, 1]), "--threshold -0.5", &[3], [0, 1, 1]);
}

#[test]
fn bands_of_floats_run_from_the_least_to_the_greatest() {
    reads_with(
        &floats(&[1.0, 1.24, 1.25, 1.99, 2.0, f32::NEG_INFINITY]),
        "--bands 4",
        &[6],
        [0, 0, 1, 3, 3, 0],
    );
    reads_with(&floats(&[0.5, 0.5]), "--bands 4", &[2], [0, 0]);
    reads_with(&floats(&[0.0, 1.0, 2.0]), "--bands 2", &[3], [0, 0, 1]);
}

#[test]
fn missing_data_is_a_class_of_its_own() {
    let file = floats(&[0.25, f32::NAN, 0.75, -9999.0]);
    reads_with(&file, "--threshold 0.5", &[4], [0, 0, 1, 0]);
    assert!(warnings("map", &file, "--threshold 0.5").contains("--nodata nan"));
    reads_with(&file, "--threshold 0.5 --nodata auto", &[4], [0, 2, 1, 0]);
    reads_with(&file, "--bands 3 --nodata -9999", &[4], [0, 3, 2, 3]);
    refuses_with(&file, "--bands 3", "--nodata nan");
    for gap in [f32::NAN, -9999.0] {
        reads_with(&floats(&[0.0, 1.0, 2.0, gap]), "--bands 2 --nodata -9999", &[4], [0, 0, 1, 2]);
    }
}

#[test]
fn a_photograph_is_in_8_bit_colour_or_in_grey() {
    let indexed = |map: &[u32]| {
        Page::new(2, 1, 1, &[0x40]).with(Tag::PhotometricInterpretation, &[3]).with(Tag::ColorMap, map)
    };
    let colours = [0.0f32, 0.2, 1.0].repeat(4).into_iter().flat_map(f32::to_le_bytes);
    for (file, pixels) in [
        (b"P2 2 1 255 3 200".to_vec(), Pixels::Grey8(vec![3, 200])),
        (b"P2 2 1 999 3 900".to_vec(), Pixels::Grey16(vec![3, 900])),
        (b"P3 1 1 1000 0 200 1000".to_vec(), Pixels::Rgb(vec![[0, 51, 255]])),
        (Page::new(1, 1, 8, &[1, 2, 3, 4]).rgb(4).file(), Pixels::Rgb(vec![[1, 2, 3]])),
        (indexed(&[0xffff, 0, 0, 0x0700, 0, 0]).file(), Pixels::Rgb(vec![[255, 0, 0], [0, 7, 0]])),
        (indexed(&[0xffff, 0x0700].repeat(3)).file(), Pixels::Grey8(vec![255, 7])),
        (floats(&[0.2, 1.0]), Pixels::Grey16(vec![13107, 65535])),
        (npy("|i1", false, "3,", &[0xff, 0, 4]), Pixels::Grey16(vec![0, 13107, 65535])),
        (npy("<f4", false, "2, 2, 3", &Vec::from_iter(colours)), Pixels::Rgb(vec![[0, 51, 255]; 4])),
    ] {
        assert_eq!(picture(&file, "--image").unwrap().photograph().unwrap().pixels, pixels);
    }
    let error = picture(&floats(&[0.5, f32::NAN]), "--image").unwrap().photograph().unwrap_err();
    assert!(format!("{error:#}").contains("value 1 is NaN"));
}

#[test]
fn a_grey_range_is_in_the_values_of_the_file() {
    let signed = npy("<i2", false, "1, 5", &[-1000, -5, 150, 200, 1000].map(i16::to_le_bytes).concat());
    reads_with(&signed, "--range grey:100-200", &[1, 5], [0, 0, 1, 1, 0]);
    reads_with(&signed, "--range grey:-1000--5 --range 7=grey:-9.5-199.5", &[1, 5], [1, 1, 7, 0, 0]);
    let fractions = floats(&[0.1, 0.3, 0.30000004, f32::NAN, -2.0]);
    reads_with(&fractions, "--range grey:1e-1-0.3", &[1, 5], [1, 1, 0, 0, 0]);
    reads_with(&fractions, "--range grey:-inf-0.2 --nodata nan", &[1, 5], [1, 0, 0, 2, 1]);
    reads_with(&npy("<u4", false, "1,", &70_000u32.to_le_bytes()), "--range grey:69999-70000", &[1, 1], [1]);
}
