//! `interpixel volume`.

mod common;

use common::{Folder, column, npy};
use serde_json::json;

/// 3 slices of 4 rows of 5, with a bar of two voxels buried in it.
fn folder() -> Folder {
    let (folder, mut voxels) = (Folder::new(), [7i8; 60]);
    voxels[26..28].fill(-3);
    folder.write("v.npy", npy("|i1", false, "3, 4, 5", &voxels.map(|label| label as u8)));
    folder
}

#[test]
fn reports_the_regions() {
    let folder = folder();
    let report = folder.json(&["volume", "v.npy"]);
    assert_eq!((&report["shape"], &report["contacts"]), (&json!([3, 4, 5]), &json!(2)));
    let want = json!({
        "id": 2, "label": -3, "voxels": 2, "bbox": [1, 1, 1, 2, 1, 1], "area": 10, "cavities": 0, "tunnels": 0,
        "euler_number": 1, "surfaces": 1, "neighbours": [{"id": 1, "area": 10}],
    });
    assert_eq!(report["regions"][1], want);
    assert_eq!(column(&report, "cavities"), json!([1, 0]));
    assert!(
        folder.text(&["volume", "v.npy"]).starts_with("v.npy: 5 x 4 x 3 voxels\nregions: 2, contacts: 2\n")
    );
}

fn numbers(line: &str) -> Vec<f64> {
    line.split(' ').map(|number| number.parse().unwrap()).collect()
}

/// The volume that each triangle adds, summed.
fn enclosed(vertices: &[Vec<f64>], triangles: &[Vec<f64>]) -> f64 {
    let term = |triangle: &Vec<f64>| {
        let [p, q, r] = [0, 1, 2].map(|corner| &vertices[triangle[corner] as usize]);
        p[0] * ((q[1] - p[1]) * (r[2] - p[2]) - (q[2] - p[2]) * (r[1] - p[1])) / 2.0
    };
    triangles.iter().map(term).sum()
}

#[test]
fn writes_ply() {
    let folder = folder();
    folder.text(&["volume", "v.npy", "--mesh", "m.PLY"]);
    let text = String::from_utf8(folder.read("m.PLY")).unwrap();
    let (header, body) = text.split_once("end_header\n").unwrap();
    assert!(header.contains("element vertex 120\n") && header.contains("element face 228\n"));
    let rows: Vec<_> = body.lines().map(numbers).collect();
    let (vertices, faces) = rows.split_at(120);
    let of = |region: f64| {
        faces.iter().filter(|face| face[4] == region).map(|face| face[1..4].to_vec()).collect::<Vec<_>>()
    };
    assert_eq!((faces.len(), enclosed(vertices, &of(1.0)), enclosed(vertices, &of(2.0))), (228, 58.0, 2.0));
}

#[test]
fn writes_obj() {
    let folder = folder();
    for (choice, objects, volume) in [(&[][..], 2, 60.0), (&["--region", "2"], 1, 2.0)] {
        folder.text(&[&["volume", "v.npy", "--mesh", "m.obj"], choice].concat());
        let text = String::from_utf8(folder.read("m.obj")).unwrap();
        let rows = |kind| text.lines().filter_map(move |line| line.strip_prefix(kind));
        // OBJ counts from 1.
        let vertices: Vec<_> = ["0"].into_iter().chain(rows("v ")).map(numbers).collect();
        let triangles: Vec<_> = rows("f ").map(numbers).collect();
        assert_eq!((rows("o ").count(), enclosed(&vertices, &triangles)), (objects, volume));
    }
}

#[test]
fn refuses_with_the_cause_and_writes_nothing() {
    let folder = folder();
    folder.write("four.npy", npy("|u1", false, "2, 2, 2, 2", &[0; 16]));
    folder.refuses(&["volume", "four.npy"], &["four.npy", "3 axes"]);
    folder.refuses(&["volume", "v.npy", "--mesh", "m.stl"], &[".ply or .obj"]);
    folder.refuses(&["volume", "v.npy", "--mesh", "m.obj", "--region", "3"], &["no region 3"]);
    folder.refuses(&["volume", "v.npy", "--mesh", "nowhere/m.obj"], &["nowhere"]);
    assert_eq!(folder.files(), 2);
}
