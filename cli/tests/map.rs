//! `interpixel map` and `interpixel demo`.

mod common;

use common::{Folder, column, npy};
use serde_json::json;

const RING: &str = "P2 3 3 9  5 5 0  5 9 5  5 5 5\n";

#[test]
fn json_of_a_ring_closed_at_a_corner() {
    let folder = Folder::new();
    folder.write("ring.pgm", RING);
    let report = folder.json(&["map", "ring.pgm"]);
    assert_eq!(
        ["width", "height", "vertices", "edges", "faces", "linels"].map(|key| &report[key]),
        [3, 3, 3, 5, 4, 18]
    );
    assert_eq!(column(&report, "parent"), json!([0, 0, 1]));
    let centre = json!({
        "id": 3, "label": 9, "area": 1, "bbox": [1, 1, 1, 1], "centroid": [1.0, 1.0], "orientation": 0.0,
        "perimeter": 4, "parent": 1, "boundaries": 1, "neighbours": [{"id": 1, "length": 4, "borders": 1}],
    });
    assert_eq!(report["regions"][2], centre);
}

#[test]
fn the_demo_needs_no_file_and_draws_itself() {
    let folder = Folder::new();
    assert!(folder.text(&["demo", "--svg", "demo.svg"]).contains("regions: 17"));
    let svg = String::from_utf8(folder.read("demo.svg")).unwrap();
    assert_eq!((svg.matches("<path").count(), svg.matches("<circle").count()), (17, 22));
}

#[test]
fn labels_come_back_unchanged() {
    let folder = Folder::new();
    folder.write("in.pgm", "P2 2 2 65535 0 300 65535 0");
    for name in ["back.npy", "back.PNG"] {
        let report = folder.json(&["map", "in.pgm", "--labels", name]);
        assert_eq!(column(&report, "label"), json!([0, 300, 65535, 0]));
        assert_eq!(folder.json(&["map", name]), report);
    }
}

#[test]
fn photographs_become_labels() {
    let folder = Folder::new();
    folder.write("ramp.pgm", "P2 6 1 255 0 63 64 128 129 255");
    assert_eq!(column(&folder.json(&["map", "ramp.pgm", "--threshold", "128"]), "area"), json!([4, 2]));
    let bands = folder.json(&["map", "ramp.pgm", "--bands", "4"]);
    assert_eq!((column(&bands, "label"), column(&bands, "area")), (json!([0, 1, 2, 3]), json!([2, 1, 2, 1])));
    folder.refuses(&["map", "ramp.pgm", "--bands", "0"], &["--bands"]);
}

#[test]
fn failures_name_the_file_and_the_cause_and_leave_nothing() {
    let folder = Folder::new();
    folder.write("wide.npy", npy("<u4", false, "1, 1", &[0, 0, 1, 0]));
    folder.write("empty.npy", npy("|u1", false, "0, 4", &[]));
    folder.write("short.pgm", "P5 4 4 255 abc");
    folder.write("kept.png", "as it was");
    folder.refuses(&["map", "missing.png"], &["missing.png", "No such file"]);
    folder.refuses(&["map", "empty.npy"], &["empty.npy", "is empty"]);
    folder.refuses(&["map", "short.pgm"], &["short.pgm", "truncated"]);
    folder.refuses(&["map", "kept.png"], &["kept.png", "unknown format"]);
    folder.refuses(&["map", "wide.npy", "--labels", "kept.png"], &["kept.png", "65536"]);
    assert_eq!((folder.read("kept.png"), folder.files()), (b"as it was".to_vec(), 4));
}

#[test]
fn stored_maps_open_in_either_layout() {
    let folder = Folder::new();
    let regions = folder.json(&["demo"])["regions"].clone();
    for (layout, other) in [("matrix", "rows"), ("rows", "matrix")] {
        let report = folder.json(&["demo", "--layout", layout, "-o", "map.ipx"]);
        assert_eq!(
            (&report["layout"], &report["bytes"]),
            (&json!(layout), &json!(folder.read("map.ipx").len()))
        );
        assert_eq!(folder.json(&["map", "map.ipx"]), report);
        let converted = folder.json(&["map", "map.ipx", "--layout", other]);
        assert_eq!((&converted["layout"], &converted["regions"]), (&json!(other), &regions));
    }
    folder.write("cut.ipx", &folder.read("map.ipx")[..100]);
    folder.refuses(&["map", "cut.ipx"], &["cut.ipx", "truncated"]);
    folder.refuses(&["map", "map.ipx", "--bands", "2"], &["map.ipx", "--bands"]);
}

#[test]
fn small_regions_are_absorbed() {
    let folder = Folder::new();
    folder.write("ring.pgm", RING);
    let report = folder.json(&["map", "ring.pgm", "--min-area", "2", "--layout", "rows"]);
    assert_eq!((column(&report, "label"), &report["layout"]), (json!([5]), &json!("rows")));
}

#[test]
fn geojson_has_closed_rings_with_the_shell_first() {
    let folder = Folder::new();
    folder.write("ring.pgm", RING);
    folder.text(&["map", "ring.pgm", "--geojson", "out.json"]);
    let features: serde_json::Value = serde_json::from_slice(&folder.read("out.json")).unwrap();
    let ring = &features["features"][0];
    assert_eq!(ring["properties"], json!({"id": 1, "label": 5, "area": 7, "parent": 0}));
    assert_eq!(ring["geometry"]["coordinates"][1], json!([[2, 1], [1, 1], [1, 2], [2, 2], [2, 1]]));
    folder.refuses(&["map", "ring.pgm", "--simplify", "1"], &["--geojson"]);
    folder.refuses(&["map", "ring.pgm", "--geojson", "out.json", "--simplify", "nan"], &["--simplify"]);
}
