//! Holds the committed header against what cbindgen writes now.

use std::fs;

#[test]
fn header_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../include/interpixel.h");
    let committed = fs::read_to_string(path).unwrap();
    assert!(committed == interpixel::C_HEADER, "include/interpixel.h is stale: run scripts/update-header");
}
