//! Holds the tables of `c/mistakes_*.c` against the header.

use std::fs;

/// The functions that give no status, which have a test of their own.
const WITHOUT_STATUS: [&str; 3] = ["ipx_status_message", "ipx_version", "ipx_layout_rows"];

#[test]
fn every_function_is_in_a_table() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/c")).unwrap().flatten();
    let tables: String = folder
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("mistakes_"))
        .map(|entry| fs::read_to_string(entry.path()).unwrap())
        .collect();
    let functions: Vec<&str> = interpixel::C_HEADER
        .lines()
        .filter(|line| line.starts_with(char::is_alphabetic) && !line.starts_with("typedef"))
        .filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next())
        .collect();
    assert!(functions.contains(&"ipx_map_init"), "the header's functions were not found");

    let listed = |name: &str| {
        ["CALL", "CALL_AFTER", "LIST"].iter().any(|row| tables.contains(&format!("\n    {row}({name},")))
    };
    let missing: Vec<_> =
        functions.into_iter().filter(|name| !listed(name) && !WITHOUT_STATUS.contains(name)).collect();
    assert!(missing.is_empty(), "c/mistakes_*.c has no row for {missing:?}");
}
