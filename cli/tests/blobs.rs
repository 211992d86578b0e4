//! `interpixel blobs`, and the flags that `map` shares with it.

mod common;

use common::{Folder, column, npy};
use serde_json::{Value, json};

/// A ring that closes at its corners around a dot, and a bar.
const MASK: [&str; 6] = [".###....", "#...#.##", "#.#.#.##", "#...#.##", ".###....", "........"];

fn picture(folder: &Folder, name: &str, header: &str, pixel: impl Fn(usize, bool) -> Vec<u8>) {
    let pixels =
        MASK.concat().into_bytes().into_iter().enumerate().flat_map(|(at, mark)| pixel(at, mark == b'#'));
    folder.write(name, [header.as_bytes(), &Vec::from_iter(pixels)].concat());
}

fn scene() -> Folder {
    let folder = Folder::new();
    picture(&folder, "grey.pgm", "P5 8 6 255\n", |at, is_set| {
        vec![at as u8 % 5 + if is_set { 200 } else { 30 }]
    });
    picture(&folder, "colour.ppm", "P6 8 6 255\n", |at, is_set| match (is_set, at % 8 < 6) {
        (true, true) => vec![220, 20, 40],
        (true, false) => vec![10, 20, 200],
        _ => vec![120, 120, 120],
    });
    folder
}

fn each(report: &Value, key: &str) -> Value {
    report["blobs"].as_array().unwrap().iter().map(|blob| blob[key].clone()).collect()
}

#[test]
fn otsu_finds_the_blobs_of_a_grey_picture() {
    let folder = scene();
    let blobs = |more: &[&str]| folder.json(&[&["blobs", "grey.pgm", "--threshold", "otsu"], more].concat());
    let report = blobs(&[]);
    assert_eq!((&report["threshold"], each(&report, "area")), (&json!(34), json!([12, 6, 1])));
    assert_eq!((each(&report, "holes"), each(&report, "parent")), (json!([1, 0, 0]), json!([0, 0, 1])));
    assert_eq!(report["blobs"][1]["centroid"], json!([6.5, 2.0]));
    assert_eq!(report["totals"], json!([{"label": 1, "count": 3, "area": 19, "bbox": [0, 0, 8, 5]}]));
    assert_eq!(each(&blobs(&["--connectivity", "4", "--min-area", "4"]), "bbox"), json!([[6, 1, 2, 3]]));
    assert_eq!(each(&blobs(&["--invert"]), "area"), json!([29]));
    assert!(
        folder.text(&["blobs", "grey.pgm", "--threshold", "99", "--svg", "out.svg"]).contains("blobs: 3")
    );
    assert!(String::from_utf8(folder.read("out.svg")).unwrap().contains("blob 2, 6 pixels"));
}

#[test]
fn ranges_label_colours_for_blobs_and_maps() {
    let folder = scene();
    let ranges = ["--range", "hsv:340-20,100-255,60-255", "--range", "7=rgb:0-50,0-50,150-255"];
    assert_eq!(
        each(&folder.json(&[&["blobs", "colour.ppm"], &ranges[..]].concat()), "label"),
        json!([1, 7, 1])
    );
    let map = folder.json(&[&["map", "colour.ppm", "--despeckle", "5"], &ranges[..]].concat());
    assert_eq!(map["totals"].as_array().unwrap().last().unwrap()["area"], 6);
    assert!(column(&map, "area").as_array().unwrap().iter().all(|area| area.as_u64() >= Some(5)));
    for (range, cause) in [
        ("hsv:0-360,0-9,0-9", "hue"),
        ("rgb:0-9", "three"),
        ("rgb:0-9,0-9,0-256", "255"),
        ("0=grey:1-2", "label"),
        ("red", "LOW-HIGH"),
    ] {
        folder.refuses(&["blobs", "colour.ppm", "--range", range], &[cause]);
    }
    folder.refuses(&[&["blobs", "colour.ppm"][..], &["--range=grey:0-9"; 9]].concat(), &["9", "ranges"]);
    folder.refuses(&["map", "grey.pgm", "--despeckle", "4", "--nodata", "30"], &["--min-area"]);
}

#[test]
fn zero_and_nodata_are_the_background_of_any_labels() {
    let folder = Folder::new();
    folder.write("signed.npy", npy("|i1", false, "1, 5", &[-3i8, 0, 4, 4, 9].map(|label| label as u8)));
    assert_eq!(each(&folder.json(&["blobs", "signed.npy"]), "label"), json!([-3, 4, 9]));
    assert_eq!(each(&folder.json(&["blobs", "signed.npy", "--nodata", "4"]), "label"), json!([-3, 9]));
    folder.write("empty.npy", npy("|u1", false, "1, 2", &[0, 0]));
    assert_eq!(folder.json(&["blobs", "empty.npy", "--shape"])["blobs"], json!([]));
}

#[test]
fn contours_shape_and_numbers_follow_the_kept_blobs() {
    let folder = scene();
    let flags =
        ["--threshold", "99", "--min-area", "2", "--contours=turns", "--shape", "--numbers", "out.npy"];
    let report = folder.json(&[&["blobs", "grey.pgm"], &flags[..]].concat());
    assert_eq!(report["blobs"][1]["contours"], json!([[[6, 1], [6, 3], [7, 3], [7, 1]]]));
    assert_eq!((&report["blobs"][0]["shape"]["hull_area"], report["blobs"].get(2)), (&json!(14.0), None));
    assert!(folder.read("out.npy").ends_with(&[&[0, 0, 1, 0, 1, 0, 1, 0][..], &[0; 24]].concat()));
    let regions = folder.json(&["map", "grey.pgm", "--threshold", "99", "--numbers", "out.png"]);
    assert_eq!(column(&folder.json(&["map", "out.png"]), "label"), column(&regions, "id"));
}

#[test]
fn intensities_keep_their_units() {
    let folder = scene();
    let floats = Vec::from_iter((0..48).flat_map(|at| (at as f32 / 4.0 - 5.0).to_le_bytes()));
    folder.write("floats.npy", npy("<f4", false, "6, 8", &floats));
    folder.write("turned.npy", npy("<f4", false, "8, 6", &floats));
    let with = |file| ["blobs", "grey.pgm", "--threshold", "99", "--intensity", file];
    let bar = &folder.json(&with("floats.npy"))["blobs"][1]["intensity"];
    assert_eq!((&bar["least"], &bar["greatest"], &bar["mean"]), (&json!(-1.5), &json!(2.75), &json!(0.625)));
    assert!((bar["variance"].as_f64().unwrap() - (8.0 / 3.0 + 1.0 / 64.0)).abs() < 1e-9);
    folder.refuses(&with("turned.npy"), &["turned.npy", "6 x 8", "8 x 6"]);

    for command in ["blobs", "map"] {
        let table = folder.text(&[
            command,
            "grey.pgm",
            "--threshold",
            "99",
            "--intensity",
            "grey.pgm",
            "--shape",
            "--csv",
        ]);
        let columns = table.lines().next().unwrap().split(',').count();
        assert!(
            table.lines().all(|line| line.split(',').count() == columns)
                && table.contains(",203,203,203.0,0.0\n")
        );
        let totals = folder.text(&[command, "grey.pgm", "--threshold", "99", "--totals", "--csv"]);
        assert!(
            totals.starts_with("label,count,area,x,y,width,height\n") && totals.ends_with(",19,0,0,8,5\n")
        );
    }
}

#[test]
fn a_local_threshold_follows_the_light_and_morphology_tidies() {
    // The ground brightens past the things on it: two squares a column apart, and a dot.
    let is_thing =
        |x: i16, y: i16| (4..8).contains(&y) && (10..19).contains(&x) && x != 14 || (x, y) == (50, 9);
    let greys = || (0..12).flat_map(|y| (0..90).map(move |x| x + 40 * i16::from(is_thing(x, y))));
    let folder = Folder::new();
    folder.write("light.npy", npy("|u1", false, "12, 90", &Vec::from_iter(greys().map(|grey| grey as u8))));
    folder.write(
        "cold.npy",
        npy("<i2", false, "12, 90", &Vec::from_iter(greys().flat_map(|grey| (-grey).to_le_bytes()))),
    );
    let areas = |file, more: &[&str]| {
        each(&folder.json(&[&["blobs", file, "--threshold", "local"], more].concat()), "area")
    };
    assert_eq!(areas("light.npy", &[]), json!([16, 16, 1]));
    assert_eq!(areas("cold.npy", &["--invert"]), json!([16, 16, 1]));
    assert_eq!(areas("light.npy", &["--offset", "-60", "--window", "15"]), json!([]));
    assert_eq!(areas("light.npy", &["--open", "3", "--close", "3"]), json!([36]));

    folder.refuses(
        &["blobs", "light.npy", "--threshold", "local", "--window", "30"],
        &["--window", "30", "odd"],
    );
    folder.refuses(&["blobs", "light.npy", "--threshold", "9", "--offset", "3"], &["--threshold local"]);
    folder.refuses(&["blobs", "light.npy", "--threshold", "9", "--close", "4"], &["--close", "odd"]);
    folder.refuses(&["blobs", "light.npy", "--open", "3"], &["light.npy", "several labels"]);
    folder.write("stack.npy", npy("|u1", false, "2, 2, 2", &[1; 8]));
    folder.refuses(&["volume", "stack.npy", "--threshold", "local"], &["local works on an image"]);
    folder.refuses(&["volume", "stack.npy", "--close", "3"], &["--close work on an image"]);
}
