//! The masks of rasters, and missing data in a second image.

use serde_json::{Value, json};
use tiff::tags::Tag;

use crate::common::{Folder, column, npy};
use crate::pages::{Page, stack};
use crate::{decode_with, reads_with, warnings};

/// The second and the fifth of five pixels are masked.
fn mask() -> Page {
    Page::new(5, 1, 1, &[0b1011_0000]).with(Tag::PhotometricInterpretation, &[4])
}

fn masked(page: Page) -> Vec<u8> {
    stack([page, mask().with(Tag::NewSubfileType, &[4])])
}

fn float_page(values: [f32; 5]) -> Page {
    Page::new(5, 1, 32, &values.map(f32::to_be_bytes).concat()).with(Tag::SampleFormat, &[3])
}

#[test]
fn masked_pixels_get_a_label_that_no_data_has() {
    for (values, labels, nodata) in [
        ([1, 0, 2, 2, 0], [1, 0, 2, 2, 0], 0),
        ([0, 0, 2, 2, 0], [0, 3, 2, 2, 3], 3),
        ([1, 7, 255, 2, 8], [1, 256, 255, 2, 256], 256),
    ] {
        let file = masked(Page::new(5, 1, 8, &values));
        reads_with(&file, "--nodata auto", &[1, 5], labels);
        assert_eq!(decode_with(&file, "--nodata auto").unwrap().names.nodata, Some(nodata));
        reads_with(&file, "", &[1, 5], values);
        assert!(warnings("map", &file, "").contains("masked pixels are read as data without --nodata auto"));
        assert_eq!(warnings("map", &file, "--nodata auto"), "");
    }
    let tagged = masked(Page::new(5, 1, 8, &[9, 1, 1, 2, 2]).text(Tag::GdalNodata, "9"));
    reads_with(&tagged, "--nodata auto", &[1, 5], [9, 9, 1, 2, 9]);
}

#[test]
fn each_page_of_a_stack_has_its_own_mask() {
    let (page, thumbnail) =
        (Page::new(5, 2, 8, &[1; 10]), Page::new(1, 1, 8, &[0]).with(Tag::NewSubfileType, &[5]));
    let mask = Page::new(5, 2, 1, &[0b1011_0000, 0xff]).with(Tag::NewSubfileType, &[4]);
    let file = stack([page.clone(), page.clone(), thumbnail, mask, page]);
    reads_with(
        &file,
        "--nodata auto",
        &[3, 2, 5],
        [[1; 5], [1; 5], [1, 2, 1, 1, 2], [1; 5], [1; 5], [1; 5]].concat(),
    );
    reads_with(&file, "--nodata auto --image --slice 2", &[2, 5], [1, 2, 1, 1, 2, 1, 1, 1, 1, 1]);
    reads_with(&file, "--nodata auto --image --slice 1", &[2, 5], [1; 10]);
}

#[test]
fn a_mask_holds_under_each_way_to_classify() {
    for page in [Page::new(5, 1, 8, &[0, 9, 200, 0, 200]), float_page([0.5, 9.0, 200.0, 0.5, 200.0])] {
        for flags in ["--threshold 99", "--bands 2", "--range grey:99-255"] {
            reads_with(&masked(page.clone()), &format!("{flags} --nodata auto"), &[1, 5], [0, 2, 1, 0, 2]);
        }
    }
}

#[test]
fn a_mask_may_lie_beside_the_file_or_be_its_alpha() {
    let folder = Folder::new();
    folder.write("a.tif", Page::new(5, 1, 8, &[3; 5]).file());
    folder.write("a.tif.msk", mask().file());
    let alpha = Page::new(5, 1, 8, &[3, 9, 3, 0, 3, 9, 3, 9, 3, 0]).with(Tag::SamplesPerPixel, &[2]);
    let alpha = alpha.short(Tag::ExtraSamples, 2).doubles(Tag::ModelTiepointTag, &[0.0; 6]);
    folder.write("b.tif", alpha.doubles(Tag::ModelPixelScaleTag, &[1.0; 3]).file());
    for name in ["a.tif", "b.tif"] {
        let report = folder.json(&["map", name, "--channel", "1", "--nodata", "auto"]);
        assert_eq!(column(&report, "nodata"), json!([null, true, null, true]));
    }
}

/// The intensity of a blob of the first four pixels, and any warning.
fn intensity(file: &[u8], flags: &str) -> (Value, String) {
    let folder = Folder::new();
    folder.write("mask.npy", npy("|u1", false, "1, 5", &[1, 1, 1, 1, 0]));
    folder.write("in", file);
    let mut command = folder.command(&["blobs", "mask.npy", "--json", "--intensity", "in"]);
    let output = command.args(flags.split_whitespace()).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    (report["blobs"][0]["intensity"].clone(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn what_lies_in_no_blob_changes_no_intensity() {
    for beside in [f32::MIN, 1e12, f32::NAN, f32::INFINITY] {
        let expected = json!({"least": 10, "greatest": 40, "mean": 25.0, "variance": 125.0, "count": 4});
        assert_eq!(
            intensity(&float_page([10.0, 20.0, 30.0, 40.0, beside]).file(), ""),
            (expected, String::new())
        );
    }
}

#[test]
fn missing_data_is_left_out_of_an_intensity() {
    let with = |gap| float_page([1.5, gap, 2.5, 3.5, 0.0]);
    let bytes = Page::new(5, 1, 8, &[1, 255, 2, 3, 0]);
    for (file, flags, mean, warning) in [
        (with(f32::NAN).file(), "", 2.5, "1 of its pixels"),
        (with(-9999.0).text(Tag::GdalNodata, "-9999").file(), "", 2.5, "left out"),
        (with(-9999.0).file(), "--nodata -9999", 2.5, ""),
        (masked(with(77.0)), "--intensity-nodata 88", 2.5, ""),
        (bytes.clone().file(), "--intensity-nodata 255", 2.0, ""),
        (bytes.file(), "--nodata 255", 65.25, "--intensity-nodata 255"),
    ] {
        let (under, message) = intensity(&file, flags);
        assert_eq!(under["mean"], mean, "{flags}");
        assert!(message.contains(warning) && message.is_empty() == warning.is_empty(), "{message}");
    }
    let nothing = json!({"least": null, "greatest": null, "mean": null, "variance": null, "count": 0});
    assert_eq!(intensity(&float_page([f32::NAN; 5]).file(), "").0, nothing);
    assert!(intensity(&with(f32::INFINITY).file(), "").1.contains("--intensity-nodata inf"));
}
