//! `interpixel pyramid` and `interpixel unfold`.

mod common;

use common::{Folder, npy};
use serde_json::{Value, json};

const GREYS: &str = "P2 4 2 255\n10 12 20 90\n10 12 21 90\n";

fn regions(report: &Value) -> Value {
    report["levels"].as_array().unwrap().iter().map(|level| level["regions"].clone()).collect()
}

#[test]
fn both_encodings_are_stored_and_unfolded() {
    let folder = Folder::new();
    folder.write("grey.pgm", GREYS);
    for encoding in ["canonical", "compact"] {
        let report = folder.json(&[
            "pyramid",
            "grey.pgm",
            "--encoding",
            encoding,
            "-o",
            "grey.ipx",
            "--svg",
            "grey.svg",
        ]);
        assert_eq!(
            (regions(&report), &report["levels"][0]["darts"]),
            (json!([8, 3, 2, 2, 2, 1]), &json!(44))
        );
        assert_eq!(report["bytes"], folder.read("grey.ipx").len());
        assert_eq!(report["classical_share"].is_number(), encoding == "compact");
        assert_eq!(String::from_utf8(folder.read("grey.svg")).unwrap().matches("<path").count(), 10);

        let level = folder.json(&["unfold", "grey.ipx", "--level", "1", "--labels", "level.npy"]);
        assert_eq!(level, report["levels"][1]);
        assert!(folder.read("level.npy").ends_with(&[1, 1, 2, 3, 1, 1, 2, 3]));
        folder.refuses(
            &["unfold", "grey.ipx", "--level", "6", "--labels", "none.npy"],
            &["grey.ipx", "top is 5"],
        );
    }
    assert_eq!(folder.files(), 4);
}

#[test]
fn the_threshold_and_the_height_can_be_set() {
    let folder = Folder::new();
    folder.write("grey.pgm", GREYS);
    let report =
        folder.json(&["pyramid", "grey.pgm", "--threshold", "1", "--growth", "900", "--levels", "2"]);
    assert_eq!(regions(&report), json!([8, 5, 2]));
    folder.write("deep.pgm", "P2 2 1 65535\n0 65535\n");
    assert!(folder.text(&["pyramid", "deep.pgm"]).contains("   15          1          2"));
    folder.refuses(&["pyramid", "grey.pgm", "--growth", "100"], &["--growth"]);
    folder.refuses(&["pyramid", "deep.pgm", "--growth", "101", "--encoding", "canonical"], &["--levels"]);
}

#[test]
fn wrong_files_are_named() {
    let folder = Folder::new();
    folder.write("signed.npy", npy("|i1", false, "1, 2", &[0xff, 1]));
    folder.refuses(&["pyramid", "signed.npy"], &["signed.npy", "0 to 65535"]);
    folder.refuses(&["unfold", "signed.npy", "--level", "0"], &["signed.npy", "not interpixel data"]);
    folder.write("grey.pgm", GREYS);
    folder.text(&["pyramid", "grey.pgm", "-o", "grey.ipx"]);
    folder.write("short.ipx", &folder.read("grey.ipx")[..100]);
    folder.refuses(&["unfold", "short.ipx", "--level", "0"], &["short.ipx", "truncated"]);
}
