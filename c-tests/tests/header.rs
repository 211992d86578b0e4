//! Holds the committed header against what is generated now, and the tests against the header.

use std::fs;

use interpixel::C_HEADER;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The functions that give no status, which have a test of their own.
const WITHOUT_STATUS: [&str; 7] = [
    "ipx_all_rules",
    "ipx_range_rule",
    "ipx_local_rule",
    "ipx_deep_local_rule",
    "ipx_status_message",
    "ipx_version",
    "ipx_layout_rows",
];

/// Each function's name, and its declaration with the comment.
fn functions() -> Vec<(&'static str, &'static str)> {
    let name = |item: &'static str| {
        let line = item.lines().find(|line| line.starts_with(char::is_alphabetic))?;
        line.split_once('(').filter(|_| !line.starts_with("typedef"))?.0.rsplit([' ', '*']).next()
    };
    let all: Vec<_> = C_HEADER.split("\n\n").filter_map(|item| Some((name(item)?, item))).collect();
    assert!(all.iter().any(|&(name, _)| name == "ipx_map_size"), "the header's functions were not found");
    all
}

/// The text of the C tests whose files start with `prefix`.
fn sources(prefix: &str) -> String {
    let files = fs::read_dir(format!("{ROOT}/c")).unwrap().flatten();
    let chosen = files.filter(|file| file.file_name().to_string_lossy().starts_with(prefix));
    chosen.map(|file| fs::read_to_string(file.path()).unwrap()).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
}

#[test]
fn header_is_current() {
    let committed = fs::read_to_string(format!("{ROOT}/../include/interpixel.h")).unwrap();
    assert!(committed == C_HEADER, "include/interpixel.h is stale: run scripts/update-header");
}

#[test]
fn the_table_of_jobs_names_what_the_header_has() {
    let (_, rest) = C_HEADER.split_once("Start with\n").unwrap();
    let (table, _) = rest.split_once(" *\n").unwrap();
    let named: Vec<_> = words(table).filter(|word| word.to_lowercase().starts_with("ipx_")).collect();
    assert!(named.len() >= table.lines().count());
    let all = functions();
    for name in named {
        let is_function = all.iter().any(|&(function, _)| function == name);
        assert!(is_function || C_HEADER.contains(&format!("#define {name} ")), "there is no {name}");
    }
}

#[test]
fn every_function_is_in_a_table_of_mistakes() {
    let tables = sources("mistakes_");
    let listed = |name: &str| {
        ["CALL", "CALL_AFTER", "LIST"].iter().any(|row| tables.contains(&format!("\n    {row}({name},")))
    };
    let names = functions().into_iter().map(|(name, _)| name);
    let missing: Vec<_> = names.filter(|name| !listed(name) && !WITHOUT_STATUS.contains(name)).collect();
    assert!(missing.is_empty(), "c/mistakes_*.c has no row for {missing:?}");
}

#[test]
fn every_size_function_names_a_macro_that_a_test_holds_to_it() {
    let tests = sources("");
    let is_compared =
        |name: &str| ["==", "<=", ">="].iter().any(|sign| tests.contains(&format!("{sign} {name}")));
    let mut missing = functions();
    missing.retain(|&(function, text)| {
        let mut macros = words(text).filter(|word| word.starts_with("IPX_") && word.contains("_SIZE"));
        function.split('_').any(|word| word == "size") && !macros.any(is_compared)
    });
    let names: Vec<_> = missing.into_iter().map(|(name, _)| name).collect();
    assert!(names.is_empty(), "their comments name no macro that a C test compares with a size: {names:?}");
}
