//! Compiles the C and C++ suites, and declares a Rust test for each `TEST(name)` in them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Compiles the files of `c/` or `cpp/`, and gives their paths.
fn compile(language: &str, build: &mut cc::Build) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={language}");
    let mut files: Vec<PathBuf> =
        fs::read_dir(language).expect("the folder exists").flatten().map(|entry| entry.path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == language));
    files.sort();
    build.files(&files).include("../include").flags(["-pedantic", "-Wconversion", "-Wshadow"]);
    build.opt_level(0).warnings_into_errors(true).compile(&format!("suite_{language}"));
    files
}

fn main() {
    println!("cargo::rerun-if-changed=../include");
    let cpp = compile("cpp", cc::Build::new().cpp(true).std("c++17").flag("-fno-exceptions"));
    let c = compile("c", cc::Build::new().std("c99"));

    let mut tests = String::new();
    for file in c.iter().chain(&cpp) {
        for line in fs::read_to_string(file).expect("source files are text").lines() {
            if let Some((name, _)) = line.strip_prefix("TEST(").and_then(|rest| rest.split_once(')')) {
                writeln!(tests, "c_test!({name});").expect("a string takes any text");
            }
        }
    }
    assert!(!tests.is_empty(), "the C suite has no tests");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("tests.rs"), tests).expect("OUT_DIR is writable");
}
