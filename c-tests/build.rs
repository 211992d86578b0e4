//! Compiles the C suite, and declares a Rust test for each `TEST(name)` in it.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=c");
    println!("cargo::rerun-if-changed=../include");
    let mut files: Vec<PathBuf> =
        fs::read_dir("c").expect("c/ exists").flatten().map(|entry| entry.path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "c"));
    files.sort();

    cc::Build::new()
        .files(&files)
        .include("../include")
        .std("c99")
        .flags(["-pedantic", "-Wconversion", "-Wshadow"])
        .warnings_into_errors(true)
        .compile("suite");

    let mut tests = String::new();
    for file in &files {
        for line in fs::read_to_string(file).expect("C files are text").lines() {
            if let Some((name, _)) = line.strip_prefix("TEST(").and_then(|rest| rest.split_once(')')) {
                writeln!(tests, "c_test!({name});").expect("a string takes any text");
            }
        }
    }
    assert!(!tests.is_empty(), "the C suite has no tests");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("tests.rs"), tests).expect("OUT_DIR is writable");
}
