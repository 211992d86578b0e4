//! `blobs --nesting`, `blobs --match` and `marker`.

mod common;

use common::Folder;
use serde_json::{Value, json};

/// A blob with two holes, of which the left holds a dot; and a dot alone.
const MASK: [&str; 6] = [
    "###########...",
    "#.......#.#...",
    "#.#.....#.#.#.",
    "#.......#.#...",
    "#.......###...",
    "###########...",
];

fn scene() -> Folder {
    let folder = Folder::new();
    let pixels = MASK.concat().bytes().map(|mark| if mark == b'#' { 255 } else { 0 }).collect::<Vec<_>>();
    folder.write("mask.pgm", [&b"P5 14 6 255\n"[..], &pixels].concat());
    folder
}

fn each(report: &Value, key: &str) -> Value {
    report["blobs"].as_array().unwrap().iter().map(|blob| blob[key].clone()).collect()
}

#[test]
fn each_blob_has_its_nesting() {
    let folder = scene();
    let report = folder.json(&["blobs", "mask.pgm", "--nesting"]);
    assert_eq!(each(&report, "nesting"), json!(["((())())", "()", "()"]));
    assert_eq!(each(&report, "filled_area"), json!([66, 1, 1]));
    assert_eq!(each(&report, "direction"), json!([[2.25, -0.5], null, null]));
    assert_eq!((each(&report, "parent"), each(&report, "label")), (json!([0, 1, 0]), json!([255, 255, 255])));
    assert_eq!(each(&folder.json(&["blobs", "mask.pgm", "--nesting=2"]), "nesting"), json!(["(()())"]));
    assert_eq!(
        each(&folder.json(&["blobs", "mask.pgm", "--nesting", "--clear-border"]), "filled_centroid"),
        json!([[2.0, 2.0], [12.0, 2.0]])
    );
    let table = folder.text(&["blobs", "mask.pgm", "--nesting", "--csv"]);
    assert!(
        table.contains("direction_y,match\n") && table.contains(",((())()),66,5.0,2.5,2.25,-0.5,\n"),
        "{table}"
    );
    assert!(folder.json(&["blobs", "mask.pgm"])["blobs"][0].get("nesting").is_none());
}

#[test]
fn a_hole_that_matches_is_listed_like_a_blob() {
    let folder = scene();
    let wanted = ["blobs", "mask.pgm", "--match", "w01", "--match", "1:0", "--match", "()"];
    let outputs = [
        "--nesting=1",
        "--contours=turns",
        "--numbers",
        "n.npy",
        "--svg",
        "found.svg",
        "--geojson",
        "found.json",
    ];
    let report = folder.json(&[&wanted[..], &outputs].concat());
    assert_eq!(each(&report, "match"), json!(["1:0", "w01", "()", "()"]));
    assert_eq!(
        (each(&report, "label"), each(&report, "area")),
        (json!([255, 0, 255, 255]), json!([35, 27, 1, 1]))
    );
    assert_eq!(each(&report, "parent"), json!([0, 1, 2, 0]));
    assert_eq!(report["blobs"][1]["contours"].as_array().unwrap().len(), 2);
    assert_eq!(
        report["totals"].as_array().unwrap().iter().map(|total| total["area"].clone()).collect::<Value>(),
        json!([27, 37])
    );
    let numbers = folder.read("n.npy");
    let row = &numbers[numbers.len() - 2 * 14 * 4..][..2 * 14];
    assert_eq!(Vec::from_iter(row.iter().step_by(2).copied()), [1, 2, 3, 2, 2, 2, 2, 2, 1, 0, 1, 0, 4, 0]);
    assert!(String::from_utf8(folder.read("found.svg")).unwrap().contains(">w01</text>"));
    let features: Value = serde_json::from_slice(&folder.read("found.json")).unwrap();
    assert_eq!(
        (&features["features"][1]["properties"]["id"], &features["features"][1]["properties"]["match"]),
        (&json!(2), &json!("w01"))
    );
    // Under --match, parts of fewer than 4 pixels are noise.
    assert_eq!(each(&folder.json(&wanted), "match"), json!([]));
    assert_eq!(each(&folder.json(&["blobs", "mask.pgm", "--match", "0"]), "match"), json!(["0"]));
}

#[test]
fn mistakes_are_named() {
    let folder = scene();
    folder.refuses(&["blobs", "mask.pgm", "--match", "1:2", "--match", "(()"], &["(()", "1:1:2:4"]);
    folder.refuses(
        &["blobs", "mask.pgm", "--match", "1:2", "--match", "b012212"],
        &["b012212 means the same as --match 1:2"],
    );
    folder.refuses(&["marker", "20:20"], &["20:20", "32 parts"]);
    folder.write("labels.pgm", b"P5 3 1 255\n\x01\x02\x00");
    folder.refuses(&["blobs", "labels.pgm", "--nesting"], &["one class", "--threshold"]);
}

/// Paints the rectangles of a drawing, turned about its middle, as a PGM.
fn photograph(svg: &str, angle: f64) -> Vec<u8> {
    const SIDE: usize = 400;
    let rectangle = |line: &str| {
        let values = Vec::from_iter(line.split('"').skip(1).step_by(2));
        ([0, 1, 2, 3].map(|at| values[at].parse::<f64>().unwrap()), values[4] == "black")
    };
    let rectangles = Vec::from_iter(svg.lines().filter(|line| line.starts_with("<rect")).map(rectangle));
    let (whole, (sine, cosine)) = (rectangles[0].0[2], angle.sin_cos());
    let pixel = |at: usize| {
        let [x, y] = [at % SIDE, at / SIDE].map(|along| (along as f64 / SIDE as f64 - 0.5) * 1.5 * whole);
        let (x, y) = (cosine * x + sine * y + whole / 2.0, cosine * y - sine * x + whole / 2.0);
        let top = rectangles.iter().rfind(|([left, top, width, height], _)| {
            (*left..left + width).contains(&x) && (*top..top + height).contains(&y)
        });
        if top.is_some_and(|(_, is_black)| *is_black) { 40 } else { 210 }
    };
    format!("P5 {SIDE} {SIDE} 255\n").bytes().chain((0..SIDE * SIDE).map(pixel)).collect()
}

#[test]
fn what_is_drawn_is_found_and_points_its_way() {
    let folder = Folder::new();
    let deep = "(".repeat(12) + &")".repeat(12);
    let patterns = [
        "()",
        "(())",
        "((()))",
        "1:1:2:4",
        "3:3:3:3",
        "0:0:0",
        "5:5:5:5:5",
        "30",
        "b0122122",
        "w012221221111",
        "b0123321212",
        &deep,
    ];
    for (turn, pattern) in (0..).zip(patterns) {
        let drawn = folder.json(&["marker", pattern, "--svg", "marker.svg"]);
        let angle = 0.7 * f64::from(turn);
        folder.write("shot.pgm", photograph(&String::from_utf8(folder.read("marker.svg")).unwrap(), angle));
        let report =
            folder.json(&["blobs", "shot.pgm", "--threshold", "128", "--invert", "--match", pattern]);
        assert_eq!(each(&report, "nesting"), json!([drawn["nesting"]]), "{pattern}");
        let bearing =
            |report: &Value| Some(report["direction"][1].as_f64()?.atan2(report["direction"][0].as_f64()?));
        match (bearing(&drawn), bearing(&report["blobs"][0])) {
            (Some(drawn), Some(seen)) => assert!((seen - drawn - angle).cos() > 0.99, "{pattern}"),
            none => assert_eq!((pattern, none), ("()", (None, None))),
        }
    }
    assert_eq!(folder.json(&["marker", "w01"])["constant"], "0xd");
}

#[test]
fn no_ink_is_drawn_so_wide_that_the_local_threshold_hollows_it() {
    let folder = Folder::new();
    for pattern in ["w012212221111", "b01223333333333122"] {
        folder.text(&["marker", pattern, "--svg", "marker.svg"]);
        folder.write("shot.pgm", photograph(&String::from_utf8(folder.read("marker.svg")).unwrap(), 0.0));
        // The window is about four lines wide.
        let local = ["blobs", "shot.pgm", "--threshold", "local", "--window", "45", "--invert"];
        let report = folder.json(&[&local[..], &["--match", pattern]].concat());
        assert_eq!(each(&report, "match"), json!([pattern]));
    }
}
