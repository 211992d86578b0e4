//! Where scans lie, and results that go back there.

use serde_json::json;

use crate::common::{Folder, column, npy};
use crate::raster::{Affine, Geometry};
use crate::{decode, gzipped, picture, reads, reads_with, refuses_cuts, warnings};

fn nrrd(fields: &str) -> Vec<u8> {
    let header = format!("NRRD0004\ntype: uchar\ndimension: 3\nsizes: 3 2 2\nencoding: raw\n{fields}\n\n");
    [header.as_bytes(), &[7; 12]].concat()
}

fn geometry(file: &[u8]) -> Geometry {
    picture(file, "").unwrap().facts.geometry
}

#[track_caller]
fn assert_near(found: Affine, expected: Affine) {
    let parts = |affine: Affine| [affine.axes.as_flattened(), &affine.origin].concat();
    let is_near = parts(found).iter().zip(parts(expected)).all(|(a, b)| (a - b).abs() < 1e-4);
    assert!(is_near, "{found:?} is not {expected:?}");
}

#[test]
fn a_sheared_voxel_has_its_true_volume_and_faces() {
    let folder = Folder::new();
    folder.write("in.nrrd", nrrd("space: LPS\nspace directions: (2,0,0) (0,1,0) (0,3,4)"));
    folder.text(&["volume", "in.nrrd", "--labels", "in.nii"]);
    for name in ["in.nrrd", "in.nii"] {
        let report = folder.json(&["volume", name]);
        let found = [
            &report["regions"][0]["real_volume"],
            &report["totals"][0]["real_volume"],
            &report["regions"][0]["real_area"],
        ];
        // 8 faces of 4 lie across x, 12 of 10 across y, and 12 of 2 across z.
        for (found, expected) in found.into_iter().zip([96.0, 96.0, 176.0]) {
            assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{name}: {found}");
        }
    }
}

#[test]
fn a_spacing_that_cannot_be_read_is_named() {
    for field in [
        "spacings: 0,5 1,5 2,5",
        "spacings: 1 2",
        "space directions: (0,5,0,0) (0,1,0) (0,0,1)",
        "space origin: (a,b,c)\nspace directions: (1,0,0) (0,1,0) (0,0,1)",
        "spacings: 1 0 1",
        "space directions: (1;0;0) (0,1,0) (0,0,1)",
    ] {
        assert!(warnings("volume", &nrrd(field), "").contains(field.split(':').next().unwrap()), "{field}");
        assert_eq!(warnings("volume", &nrrd(field), "--spacing 1 2 3"), "");
    }
    assert_eq!(warnings("volume", &nrrd("spacings: 1 2 nan"), ""), "");
}

#[test]
fn labels_keep_their_place_in_either_format() {
    let folder = Folder::new();
    for axes in [
        [[2.0, 0.0, 0.0], [0.0, 3.0, 0.0], [0.0, 0.0, 4.0]],
        [[0.0, 2.0, 0.0], [0.0, 0.0, -3.0], [4.0, 0.0, 0.0]],
        [[0.6, 0.8, 0.0], [1.6, -1.2, 0.0], [0.0, 0.0, -4.0]],
    ] {
        let directions = axes.map(|[x, y, z]| format!("({x},{y},{z})")).join(" ");
        let fields = format!(
            "space: LPS\nspace directions: {directions}\nspace origin: (5,6,7)\nspace units: \"mm\" \"mm\" \"mm\""
        );
        folder.write("in", nrrd(&fields));
        folder.text(&["volume", "in", "--labels", "out.nii.gz", "--numbers", "out.nrrd"]);
        folder.text(&[
            "map",
            "out.nii.gz",
            "--slice",
            "2",
            "--labels",
            "slice.nii",
            "--numbers",
            "slice.nrrd",
        ]);
        reads(&folder.read("out.nii.gz"), &[2, 2, 3], [7; 12]);
        reads(&folder.read("out.nrrd"), &[2, 2, 3], [1; 12]);

        let lps = Affine { origin: [5.0, 6.0, 7.0], axes };
        let ras = lps.scaled([-1.0, -1.0, 1.0]);
        let slice = Affine { origin: ras.apply([0.0, 0.0, 1.0]), ..ras };
        for (name, expected) in
            [("out.nrrd", lps), ("out.nii.gz", ras), ("slice.nii", slice), ("slice.nrrd", slice)]
        {
            let found = geometry(&folder.read(name));
            assert_near(found.pose.unwrap().affine, expected);
            assert_eq!((found.spacing.unwrap().unit.as_deref(), found.doubt), (Some("mm"), None));
        }
        // With no code for the sform, the qform counts.
        let mut file = folder.read("slice.nii");
        file[254..256].fill(0);
        assert_near(geometry(&file).pose.unwrap().affine, slice);
    }
}

#[test]
fn another_spacing_leaves_no_qform_that_lies_elsewhere() {
    let folder = Folder::new();
    folder.write("in", nrrd("space: RAS\nspace directions: (2,0,0) (0,3,0) (0,0,4)"));
    folder.text(&["volume", "in", "--labels", "in.nii"]);
    let placed = geometry(&folder.read("in.nii")).pose.unwrap().affine;
    for (input, depth, qform_code) in [("in", "4", 1), ("in", "5", 0), ("in.nii", "4", 1), ("in.nii", "5", 0)]
    {
        folder.text(&["volume", input, "--spacing", "2", "3", depth, "--labels", "out.nii"]);
        let file = folder.read("out.nii");
        assert_eq!(i16::from_ne_bytes([file[252], file[253]]), qform_code, "{input}, {depth}");
        assert_near(geometry(&file).pose.unwrap().affine, placed);
    }
}

#[test]
fn each_format_holds_any_labels_and_the_spacing() {
    let folder = Folder::new();
    for last in [255, 65535, 70_000, -3, -70_000, i64::MIN] {
        let labels = [0, 1, 2, 3, 4, last];
        folder.write("in.npy", npy("<i8", false, "3, 1, 2", &labels.map(i64::to_le_bytes).concat()));
        for name in ["out.nii", "OUT.NRRD", "out.tif"] {
            folder.text(&["volume", "in.npy", "--spacing", "0.7", "0.325", "1200", "--labels", name]);
            reads(&folder.read(name), &[3, 1, 2], labels);
            assert_eq!(folder.json(&["volume", name])["spacing"], json!([0.7, 0.325, 1200.0]), "{name}");
        }
    }
    folder.write("long.npy", npy("|u1", false, "8, 40000", &[5; 320_000]));
    for name in ["long.nii", "long.tif"] {
        folder.text(&["map", "long.npy", "--labels", name]);
        reads(&folder.read(name), &[8, 40_000], vec![5; 320_000]);
    }
}

#[test]
fn a_unit_is_kept_or_converted_and_a_lost_place_is_named() {
    let folder = Folder::new();
    folder.write("in", nrrd("spacings: 500 500 2000\nunits: \"nm\" \"nm\" \"nm\""));
    for (name, side, unit) in [("out.nii", 0.5, "µm"), ("out.tif", 500.0, "nm"), ("out.nrrd", 500.0, "nm")] {
        folder.text(&["volume", "in", "--labels", name]);
        let report = folder.json(&["volume", name]);
        assert_eq!((&report["spacing"][0], &report["unit"]), (&json!(side), &json!(unit)));
    }
    let placed = nrrd("space: RAS\nspace directions: (1,0,0) (0,1,0) (0,0,1)");
    assert!(warnings("volume", &placed, "--labels out.tif").contains("only the spacing"));
}

#[test]
fn a_placed_mesh_lies_on_the_scan_and_faces_outward() {
    let folder = Folder::new();
    for across in [2.0, -2.0] {
        let fields =
            format!("space: LPS\nspace directions: ({across},0,0) (0,1,0) (0,0,3)\nspace origin: (10,20,30)");
        folder.write("in", nrrd(&fields));
        let mesh = folder.text(&["volume", "in", "--placed", "--mesh", "-"]);
        let rows = |prefix| {
            let row = |line: &str| {
                <[f64; 3]>::try_from(Vec::from_iter(line.split(' ').flat_map(str::parse))).unwrap()
            };
            Vec::from_iter(mesh.lines().filter_map(|line| line.strip_prefix(prefix)).map(row))
        };
        let points = rows("v ");
        assert!(
            points.contains(&[10.0 - across / 2.0, 19.5, 28.5])
                && points.contains(&[10.0 + 2.5 * across, 21.5, 34.5])
        );
        let cone = |face: [f64; 3]| Affine {
            origin: [0.0; 3],
            axes: face.map(|number| points[number as usize - 1]),
        };
        assert_eq!(rows("f ").into_iter().map(|face| cone(face).determinant()).sum::<f64>(), 6.0 * 72.0);
        assert!(mesh.starts_with("# SPACE=LPS\n"));
    }
    folder.write("in", nrrd("spacings: 1 2 3"));
    folder.refuses(&["volume", "in", "--placed", "--mesh", "-"], &["--placed", "--world"]);
}

fn mgh(frames: i32, code: i32, values: &[u8]) -> Vec<u8> {
    let floats =
        [[2.0f32, 1.0, 3.0], [-1.0, 0.0, 0.0], [0.0, 0.0, -1.0], [0.0, 1.0, 0.0], [10.0, 20.0, 30.0]];
    let mut file = [1, 2, 1, 2, frames, code, 0].map(i32::to_be_bytes).concat();
    file.extend([0, 1].into_iter().chain(floats.as_flattened().iter().flat_map(|float| float.to_be_bytes())));
    file.resize(284, 0);
    [&file, values].concat()
}

#[test]
fn freesurfers_volumes_are_read_and_placed() {
    for (code, values) in [
        (0, vec![1, 2, 3, 4]),
        (1, [1, 2, 3, 4].map(i32::to_be_bytes).concat()),
        (3, [1.0, 2.0, 3.0, 4.0].map(f32::to_be_bytes).concat()),
        (4, [1, 2, 3, 4].map(i16::to_be_bytes).concat()),
    ] {
        let file = mgh(1, code, &values);
        reads(&file, &[2, 1, 2], 1..=4);
        refuses_cuts(&file, file.len());
    }
    let noted = gzipped(&mgh(1, 0, &[5; 40]));
    assert_eq!(warnings("volume", &noted, ""), "");
    assert!(decode(&noted[..noted.len() - 1]).is_err());
    let axes = [[-2.0, 0.0, 0.0], [0.0, 0.0, -1.0], [0.0, 3.0, 0.0]];
    assert_near(geometry(&noted).pose.unwrap().affine, Affine { origin: [12.0, 17.0, 30.5], axes });
    reads_with(&mgh(2, 0, &[1, 2, 3, 4, 5, 6, 7, 8]), "--time 2", &[2, 1, 2], 5..=8);
}

#[test]
fn a_second_stack_gives_the_same_slice() {
    let folder = Folder::new();
    folder.write(
        "stack.npy",
        npy("|u1", false, "3, 2, 4", &[[1; 8], [2, 2, 9, 9, 2, 2, 9, 9], [3; 8]].concat()),
    );
    folder.write("plain.npy", npy("|u1", false, "2, 4", &[5; 8]));
    folder.write("colour.npy", npy("|u1", false, "2, 4, 3", &[6; 24]));
    for (second, means) in [("stack.npy", [2.0, 9.0]), ("plain.npy", [5.0; 2]), ("colour.npy", [6.0; 2])] {
        let under =
            column(&folder.json(&["map", "stack.npy", "--slice", "2", "--intensity", second]), "intensity");
        assert_eq!([&under[0]["mean"], &under[1]["mean"]], [&json!(means[0]), &json!(means[1])]);
    }
    let segment = ["segment", "stack.npy", "--slice", "2", "--superpixels", "stack.npy", "--regions", "2"];
    folder.text(&[&segment[..], &["--labels", "out.npy"]].concat());
    reads(&folder.read("out.npy"), &[2, 4], [1, 1, 2, 2, 1, 1, 2, 2]);
}
