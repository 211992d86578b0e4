//! A GeoTIFF's placement and nodata.

use serde_json::{Value, json};
use tiff::tags::Tag;

use crate::common::{Folder, column};
use crate::pages::Page;
use crate::{decode, decode_with, warnings};

fn ring() -> Page {
    Page::new(3, 3, 8, &[5, 5, 5, 5, 9, 5, 5, 5, 5])
}

fn keyed(page: Page, keys: &[[u32; 2]]) -> Page {
    let entries = keys.iter().flat_map(|&[key, value]| [key, 0, 1, value]);
    page.with(
        Tag::GeoKeyDirectoryTag,
        &Vec::from_iter([1, 1, 0, keys.len() as u32].into_iter().chain(entries)),
    )
}

fn north_up() -> Page {
    let tied = ring().doubles(Tag::ModelTiepointTag, &[1.0, 2.0, 0.0, 530.0, 60.0, 0.0]);
    tied.doubles(Tag::ModelPixelScaleTag, &[30.0, 20.0, 0.0])
}

fn polygons(file: &[u8], flags: &[&str]) -> Value {
    let folder = Folder::new();
    folder.write("in.tif", file);
    folder.text(&[&["map", "in.tif", "--geojson", "out.json"], flags].concat());
    serde_json::from_slice(&folder.read("out.json")).unwrap()
}

/// The first point and the signed area of each ring of the first feature.
fn rings(collection: &Value) -> Vec<([f64; 2], f64)> {
    let rings = collection["features"][0]["geometry"]["coordinates"].clone();
    let area = |ring: &[[f64; 2]]| {
        ring.windows(2).map(|ends| ends[0][0] * ends[1][1] - ends[1][0] * ends[0][1]).sum::<f64>()
    };
    serde_json::from_value::<Vec<Vec<[f64; 2]>>>(rings)
        .unwrap()
        .iter()
        .map(|ring| (ring[0], area(ring) / 2.0))
        .collect()
}

#[test]
fn polygons_are_placed_and_wound_for_the_world() {
    let world = polygons(&keyed(north_up(), &[[1024, 1], [3072, 32610]]).file(), &["--world"]);
    assert_eq!(world["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::32610");
    assert_eq!(rings(&world), [([500.0, 100.0], 5400.0), ([530.0, 80.0], -600.0)]);
    assert_eq!(world["features"][0]["properties"]["real_area"], 4800.0);

    let points = polygons(&keyed(north_up(), &[[1024, 2], [1025, 2], [2048, 4326]]).file(), &["--world"]);
    assert_eq!(points["crs"]["properties"]["name"], "urn:ogc:def:crs:OGC:1.3:CRS84");
    assert_eq!(rings(&points)[0], ([485.0, 110.0], 5400.0));

    let matrix = [[0.0, -2.0, 0.0, 7.0], [3.0, 0.0, 0.0, 8.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]].concat();
    let turned = polygons(&ring().doubles(Tag::ModelTransformationTag, &matrix).file(), &["--world"]);
    assert_eq!(rings(&turned), [([7.0, 8.0], 54.0), ([5.0, 11.0], -6.0)]);
}

#[test]
fn a_missing_placement_or_code_is_named() {
    let own = keyed(north_up(), &[[1024, 1], [2048, 4326], [3072, 32767]]).file();
    assert_eq!(polygons(&own, &["--world"])["crs"], Value::Null);
    assert!(warnings("map", &own, "--world --geojson out.json").contains("EPSG"));

    let folder = Folder::new();
    for page in [ring(), ring().doubles(Tag::ModelTiepointTag, &[1.0; 18])] {
        folder.write("in.tif", page.file());
        folder.refuses(&["map", "in.tif", "--world", "--geojson", "out.json"], &["in.tif", "placement"]);
    }
    assert_eq!(folder.files(), 1);
}

const COAST: [u8; 15] = [255, 255, 255, 1, 1, 255, 7, 1, 1, 255, 255, 255, 255, 1, 1];

#[test]
fn nodata_neither_absorbs_nor_is_absorbed() {
    let (folder, file) = (Folder::new(), Page::new(5, 3, 8, &COAST).text(Tag::GdalNodata, "255").file());
    folder.write("in.tif", &file);
    folder.text(&["map", "in.tif", "-o", "stored.ipx"]);
    for (input, nodata) in [("in.tif", "auto"), ("in.tif", "255"), ("stored.ipx", "255")] {
        let report = folder.json(&["map", input, "--min-area", "3", "--nodata", nodata]);
        assert_eq!(column(&report, "area"), json!([7, 7, 1]));
        assert_eq!(column(&report, "nodata"), json!([true, null, true]));
    }
    folder.refuses(&["map", "stored.ipx", "--nodata", "auto"], &["names no nodata"]);
    assert_eq!(column(&folder.json(&["map", "in.tif", "--min-area", "3"]), "area"), json!([8, 7]));
    assert!(warnings("map", &file, "--min-area 3").contains("--nodata auto"));
    assert_eq!(warnings("map", &file, "--nodata auto"), "");
    assert!(warnings("map", &ring().file(), "--nodata auto").contains("names no nodata"));
}

#[test]
fn nodata_that_is_no_label_has_no_polygon_and_is_written_back() {
    for (gap, tag) in [(f32::NAN, "nan"), (f32::MIN, "-3.40282e+38"), (0.1, "0.1")] {
        let floats = COAST.map(|value| if value == 255 { gap } else { value.into() });
        let page = Page::new(5, 3, 32, &floats.map(f32::to_be_bytes).concat()).with(Tag::SampleFormat, &[3]);
        let file = page.text(Tag::GdalNodata, tag).file();
        assert!(decode(&file).is_err());
        assert_eq!(polygons(&file, &["--nodata", "auto"])["features"].as_array().unwrap().len(), 2);

        let folder = Folder::new();
        folder.write("in.tif", &file);
        let report = folder.json(&["map", "in.tif", "--nodata", tag, "--labels", "out.npy"]);
        assert_eq!(column(&report, "label"), json!([null, 1, 7, null]));
        assert!(
            folder.read("out.npy").ends_with(&floats.map(|value| f64::from(value).to_le_bytes()).concat())
        );
    }
}

#[test]
fn a_colour_is_missing_where_every_channel_is() {
    let file = Page::new(2, 1, 8, &[9, 9, 9, 0, 0, 9]).rgb(3).text(Tag::GdalNodata, "9").file();
    assert_eq!(decode_with(&file, "--nodata auto").unwrap().names.nodata, Some(0x09_0909));
    assert_eq!(decode_with(&file, "--nodata auto --channel 3").unwrap().names.nodata, Some(9));
}

#[test]
fn a_unit_that_overrides_the_codes_own_takes_the_code_away() {
    for (code, unit, is_own) in [
        (32610, 9001, true),
        (32610, 9002, false),
        (2263, 9003, true),
        (2263, 9001, false),
        (2222, 9002, true),
    ] {
        let file = keyed(north_up(), &[[1024, 1], [3072, code], [3076, unit]]).file();
        assert_eq!(polygons(&file, &["--world"])["crs"]["properties"]["epsg"], json!(is_own.then_some(code)));
        assert_eq!(warnings("map", &file, "--world --geojson -").contains("is not that of EPSG"), !is_own);
    }
}

#[test]
fn labels_keep_their_placement_and_nodata() {
    let matrix = [[3.0, 1.0, 0.0, 7.0], [0.0, 2.0, 0.0, 8.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]].concat();
    let sheared = ring().doubles(Tag::ModelTransformationTag, &matrix);
    for (page, raster_type, pixel) in [(north_up(), 1, 600.0), (north_up(), 2, 600.0), (sheared, 2, 6.0)] {
        let folder = Folder::new();
        let page = keyed(page, &[[1024, 1], [1025, raster_type], [3072, 2263]])
            .text(Tag::GeoAsciiParamsTag, "Côte|");
        folder.write("in.tif", page.text(Tag::GdalNodata, "5").file());
        let report = folder.json(&["map", "in.tif", "--nodata", "auto", "--labels", "out.tif"]);
        assert!(
            (report["regions"][1]["real_area"].as_f64().unwrap() - pixel).abs() < 1e-9
                && report["unit"] == "US ft"
        );
        let [before, after] =
            ["in.tif", "out.tif"].map(|name| crate::picture(&folder.read(name), "").unwrap().facts);
        assert_eq!(after.geometry.placement.unwrap(), before.geometry.placement.unwrap());
        assert_eq!(folder.json(&["map", "out.tif", "--nodata", "auto"]), report);
    }
}
