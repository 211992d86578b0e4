//! Blobs at the frame, their polygons, and flags that must do something or say that they do not.

use serde_json::{Value, json};

use crate::common::{Folder, npy};
use crate::{reads, warnings};

/// A dot on the frame, two squares that meet at a corner, and a dot.
fn mask() -> Vec<u8> {
    let rows = ["#......", "..##...", "..##...", "....##.", ".#..##.", "......."];
    npy("|u1", false, "6, 7", &Vec::from_iter(rows.concat().bytes().map(|mark| u8::from(mark == b'#'))))
}

fn scene() -> Folder {
    let folder = Folder::new();
    folder.write("in", mask());
    folder
}

#[test]
fn blobs_at_the_frame_are_told_and_dropped() {
    let folder = scene();
    let each = |report: Value, key: &str| {
        Value::from_iter(report["blobs"].as_array().unwrap().iter().map(|blob| blob[key].clone()))
    };
    assert_eq!(each(folder.json(&["blobs", "in"]), "touches_frame"), json!([true, false, false]));
    assert_eq!(each(folder.json(&["blobs", "in", "--clear-border"]), "area"), json!([8, 1]));
    for side in [1, 3, 5, 7] {
        let mut pixels = [0; 9];
        pixels[side] = 1;
        pixels[4] = 2;
        folder.write("in", npy("|u1", false, "3, 3", &pixels));
        assert_eq!(
            each(folder.json(&["blobs", "in", "--clear-border", "--numbers", "out.npy"]), "label"),
            json!([2])
        );
        reads(&folder.read("out.npy"), &[3, 3], [0, 0, 0, 0, 1, 0, 0, 0, 0]);
    }
}

#[test]
fn a_blob_that_meets_at_a_corner_is_one_feature() {
    let text = scene().text(&["blobs", "in", "--spacing", "2", "3", "--geojson", "-"]);
    let features = serde_json::from_str::<Value>(&text).unwrap()["features"].take();
    assert_eq!([0, 1, 2].map(|at| &features[at]["geometry"]["type"]), ["Polygon", "MultiPolygon", "Polygon"]);
    let properties =
        json!({"id": 2, "label": 1, "area": 8, "real_area": 48.0, "parent": 0, "touches_frame": false});
    assert_eq!((&features[1]["properties"], features.get(3)), (&properties, None));
    let parts: [[Vec<[u32; 2]>; 1]; 2] =
        serde_json::from_value(features[1]["geometry"]["coordinates"].clone()).unwrap();
    assert!(parts.iter().all(|[ring]| ring.len() == 5 && ring[0] == ring[4] && ring.contains(&[4, 3])));
}

#[test]
fn a_drawing_is_simplified() {
    let folder = Folder::new();
    folder.write(
        "in",
        npy("|u1", false, "40, 40", &Vec::from_iter((0..1600).map(|at| u8::from(at % 40 > at / 40)))),
    );
    for command in [&["map"][..], &["blobs"], &["segment", "--regions", "2"]] {
        let corners = |flags: &[&str]| {
            let drawing = folder.text(&[command, &["in", "--svg", "-"], flags].concat());
            drawing
                .lines()
                .find(|line| line.starts_with("<path fill"))
                .unwrap()
                .matches(['H', 'V', 'L'])
                .count()
        };
        assert!(corners(&[]) > 70 && (2..6).contains(&corners(&["--simplify", "1.5"])), "{command:?}");
    }
}

#[test]
fn a_flag_that_does_nothing_is_named() {
    for (flags, idle) in [
        ("--bands 2 --invert", "--invert"),
        ("--range grey:1-1 --invert", "--invert"),
        ("--csv --contours", "--contours"),
        ("--totals --shape", "--shape"),
        ("--totals --csv --intensity in", "--intensity"),
    ] {
        assert!(warnings("blobs", &mask(), flags).contains(&format!("{idle} does nothing")), "{flags}");
    }
    assert_eq!(warnings("blobs", &mask(), "--totals --shape --contours --json --threshold 0 --invert"), "");
    let output = scene()
        .command(&["drt", "register", "in", "in", "--shift", "0", "--degrees", "0", "1", "--steps", "9"])
        .output();
    assert!(String::from_utf8(output.unwrap().stderr).unwrap().contains("--steps does nothing"));
}

#[test]
fn many_dots_are_no_photograph() {
    let warned = |value: fn(u32) -> u32| {
        let pixels = Vec::from_iter((0..40_000).flat_map(|at| value(at).to_le_bytes()));
        warnings("blobs", &npy("<u4", false, "200, 200", &pixels), "").contains("each value is a class")
    };
    assert!(!warned(|at| if at % 2 + at / 200 % 2 == 0 { 255 } else { 0 }));
    assert!(!warned(|at| if at % 2 + at / 200 % 2 == 0 { at } else { 0 }));
    assert!(warned(|at| at * at % 251));
}
