//! Makes a test of the snippets in README.md and docs/, and of the one that opens the header.
//! A page's blocks in one language are one program.
//!
//! - Rust blocks are statements, and may use `?`.
//! - C and C++ blocks have a `main` that returns 0, or else get the header and a `main` from `mains/`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

const COMPILED: [&str; 3] = ["rust", "c", "cpp"];
/// Any other mark is refused, so that a misspelt or missing one hides no snippet.
const NOT_COMPILED: [&str; 5] = ["cmake", "json", "sh", "text", "toml"];

fn find_pages(folder: &Path, pages: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_pages(&path, pages)?;
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    Ok(())
}

/// The page's code in each compiled language.
fn programs(page: &Path) -> io::Result<BTreeMap<&'static str, String>> {
    let text = fs::read_to_string(page)?;
    let (mut found, mut language) = (BTreeMap::<_, String>::new(), None);
    for (event, range) in Parser::new(&text).into_offset_iter() {
        let line = || text[..range.start].matches('\n').count() + 1;
        let refuse = || {
            panic!(
                "{}:{}: fence this block as one of {COMPILED:?} or {NOT_COMPILED:?}",
                page.display(),
                line()
            )
        };
        match (event, language) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(mark))), _) => {
                language = COMPILED.into_iter().find(|&known| known == &*mark);
                match language {
                    Some(language @ ("c" | "cpp")) => {
                        *found.entry(language).or_default() += &format!("#line {} {page:?}\n", line() + 1);
                    }
                    None if !NOT_COMPILED.contains(&&*mark) => refuse(),
                    _ => {}
                }
            }
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)), _) => refuse(),
            (Event::Html(html), _) if html.contains("<pre") => refuse(),
            (Event::Text(code), Some(language)) => *found.entry(language).or_default() += &code,
            (Event::End(TagEnd::CodeBlock), _) => language = None,
            _ => {}
        }
    }
    Ok(found)
}

/// The indented lines of the header's first comment.
fn program_in_header() -> io::Result<String> {
    let header = fs::read_to_string("../include/interpixel.h")?;
    let comment = header.lines().take_while(|line| *line != " */");
    Ok(comment.filter_map(|line| line.strip_prefix(" *     ")).flat_map(|line| [line, "\n"]).collect())
}

/// Compiles a program with its `main` renamed to `name`.
fn compile(name: &str, stem: &str, language: &str, mut code: String, folder: &Path) -> io::Result<()> {
    let (header, linkage, standard) =
        if language == "c" { ("h", "", "c99") } else { ("hpp", "extern \"C\"", "c++17") };
    if !code.contains("int main(") {
        code = format!("#include <interpixel.{header}>\n{code}#include \"mains/{stem}.{language}\"\n");
    }
    let file = folder.join(format!("{name}.{language}"));
    fs::write(&file, format!("#undef NDEBUG\n#define main {name}\n{linkage} int main(void);\n{code}"))?;
    let mut build = cc::Build::new();
    build.cpp(language == "cpp").std(standard).file(file).includes([".", "../include"]);
    build.flags(["-pedantic", "-Wconversion", "-Wshadow"]).warnings_into_errors(true).compile(name);
    Ok(())
}

fn main() -> io::Result<()> {
    for path in ["../README.md", "../docs", "../include", "mains"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut pages, mut tests) = (vec![PathBuf::from("../README.md")], String::new());
    find_pages(Path::new("../docs"), &mut pages)?;
    for page in pages {
        let stem = page.file_stem().unwrap_or_default().to_string_lossy();
        for (language, code) in programs(&page)? {
            let name = format!("{language}_in_{}", stem.to_lowercase().replace('-', "_"));
            if language == "rust" {
                tests += &format!("rust_program!({name} {{\n{code}}});\n");
            } else {
                compile(&name, &stem, language, code, &folder)?;
                tests += &format!("c_program!({name});\n");
            }
        }
    }
    assert!(!tests.is_empty(), "the manual has no snippets");
    compile("c_in_header", "header", "c", program_in_header()?, &folder)?;
    tests += "c_program!(c_in_header);\n";
    fs::write(folder.join("programs.rs"), tests)
}
