//! Outputs that harm nothing.

use crate::common::{Folder, npy};
use crate::pages::Page;

fn scene() -> (Folder, Vec<u8>) {
    let (folder, file) = (Folder::new(), npy("|u1", false, "2, 3", &[7, 0, 7, 7, 0, 0]));
    for name in ["a.npy", "b.npy"] {
        folder.write(name, &file);
    }
    (folder, file)
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_refused_run_changes_no_file() {
    let (folder, file) = scene();
    for (line, cause) in [
        ("blobs a.npy --svg a.npy", "is an input"),
        ("blobs a.npy --geojson ./a.npy", "is an input"),
        ("blobs a.npy --intensity b.npy --numbers b.npy", "is an input"),
        ("map a.npy -o a.npy", "is an input"),
        ("pyramid a.npy -o a.npy", "is an input"),
        ("segment a.npy --regions 2 --superpixels b.npy --svg b.npy", "is an input"),
        ("drt move a.npy --svg a.npy", "is an input"),
        ("blobs a.npy --numbers b.npy --svg b.npy", "another output"),
        ("volume a.npy --labels new.npy --numbers ./new.npy", "another output"),
        ("blobs a.npy --numbers b.npy --svg nowhere/c.svg", "nowhere"),
        ("map a.npy --labels a.npy --numbers b.npy --svg .", "folder"),
        ("map a.npy --numbers b.npy --svg new/", "folder"),
        ("map a.npy --svg - --geojson -", "standard output"),
        ("map a.npy --numbers b.npy --svg - --json", "standard output"),
    ] {
        folder.refuses(&words(line), &[cause]);
        assert!(
            folder.read("a.npy") == file && folder.read("b.npy") == file && folder.files() == 2,
            "{line}"
        );
    }
}

#[test]
fn the_values_beside_a_header_are_an_input_too() {
    let folder = Folder::new();
    folder.write(
        "a.nhdr",
        "NRRD0004\ntype: uchar\ndimension: 2\nsizes: 2 1\nencoding: raw\ndata file: a.raw\n",
    );
    folder.write("a.raw", [1, 2]);
    folder.refuses(&words("map a.nhdr --svg a.raw"), &["a.raw", "is an input"]);
}

#[test]
fn labels_and_stored_maps_may_replace_their_source() {
    let (folder, _) = scene();
    folder.text(&words("blobs a.npy --numbers a.npy"));
    assert!(folder.read("a.npy").ends_with(&[1, 0, 0, 0, 2, 0, 1, 0, 0, 0, 0, 0]));
    folder.text(&words("map b.npy --labels b.npy -o b.ipx"));
    folder.text(&words("map b.ipx --min-area 2 -o b.ipx"));
    assert_eq!(folder.json(&["map", "b.ipx"])["regions"].as_array().unwrap().len(), 2);
}

#[test]
fn a_dash_is_standard_output_and_has_the_file_alone() {
    let (folder, _) = scene();
    for (line, name) in [
        ("blobs a.npy --svg", "out.svg"),
        ("map a.npy --geojson", "out.json"),
        ("map a.npy --labels", "out.npy"),
        ("map a.npy -o", "out.ipx"),
        ("volume a.npy --mesh", "out.obj"),
        ("segment a.npy --regions 2 --means", "out.png"),
    ] {
        folder.text(&[&words(line)[..], &[name]].concat());
        assert_eq!(
            folder.command(&words(line)).arg("-").output().unwrap().stdout,
            folder.read(name),
            "{line}"
        );
    }
    assert_eq!(folder.files(), 8);
}

#[test]
fn control_characters_of_a_header_reach_no_terminal() {
    let folder = Folder::new();
    let nrrd = |field: &str| {
        format!("NRRD0004\ntype: uchar\ndimension: 3\nsizes: 1 1 1\nencoding: raw\n{field}\n\nx")
    };
    let unit = "\"\x1b]0;title\x07\u{9b}\"";
    for file in [
        nrrd(&format!("spacings: 2 2 2\nunits: {unit} {unit} {unit}")).into_bytes(),
        nrrd("data file: \x1b[2Jtitle").into_bytes(),
        Page::new(1, 1, 8, &[1]).text(tiff::tags::Tag::ImageDescription, "ImageJ=1\ncf=\x1b[2Jtitle").file(),
    ] {
        folder.write("in", file);
        for line in ["volume in", "volume in --json", "map in"] {
            let output = folder.command(&words(line)).output().unwrap();
            let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(text.contains("title") && !text.replace('\n', "").contains(char::is_control), "{text:?}");
        }
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::fs::File;
    use std::os::unix::fs::symlink;

    use super::{scene, words};

    #[test]
    fn what_a_shell_has_opened_is_added_to() {
        let (folder, _) = scene();
        for name in ["/dev/stdout", "/dev/fd/1", "/dev/stderr", "log"] {
            folder.write("log", "before\n");
            let log = File::options().append(true).open(folder.0.path().join("log")).unwrap();
            let mut command = folder.command(&["blobs", "a.npy", "--svg", name]);
            if name == "/dev/stderr" {
                command.stderr(log)
            } else {
                command.stdout(log)
            };
            assert!(command.output().unwrap().status.success());
            let log = folder.read("log");
            assert!(log.starts_with(b"before\n<svg") && log.ends_with(b"</svg>\n"), "{name}");
        }
        assert!(folder.text(&words("blobs a.npy --svg /dev/stdout --json")).contains("</svg>\n{"));
        assert!(folder.text(&words("blobs a.npy --svg /dev/null --geojson /dev/null")).contains("blobs: 2"));
    }

    #[test]
    fn other_names_of_a_file_are_known() {
        let (folder, file) = scene();
        let at = |name: &str| folder.0.path().join(name);
        symlink("a.npy", at("link")).unwrap();
        symlink("new.npy", at("dangling")).unwrap();
        folder.refuses(&words("blobs a.npy --svg link"), &["is an input"]);
        folder.refuses(&words("blobs a.npy --numbers new.npy --svg dangling"), &["another output"]);
        let through = folder
            .command(&words("blobs - --svg /dev/stdin"))
            .stdin(File::open(at("a.npy")).unwrap())
            .output();
        assert_eq!(through.unwrap().status.code(), Some(1));
        let piped =
            folder.command(&words("blobs - --svg a.npy")).stdin(File::open(at("a.npy")).unwrap()).output();
        assert_eq!((piped.unwrap().status.code(), folder.read("a.npy")), (Some(1), file));
    }

    #[test]
    fn a_report_that_fails_replaces_no_file() {
        let (folder, file) = scene();
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = folder.command(&words("blobs a.npy --numbers b.npy")).stdout(full).output().unwrap();
        assert_eq!((output.status.code(), folder.read("b.npy")), (Some(1), file));
    }
}
