//! ImageJ's calibration and order, and real sizes in images.

use serde_json::json;
use tiff::tags::Tag;

use crate::common::{Folder, column};
use crate::pages::{Page, stack};
use crate::{reads, reads_with, warnings};

fn described(page: Page, lines: &str) -> Page {
    page.text(Tag::ImageDescription, format!("ImageJ=1.54f\n{lines}\n"))
}

#[test]
fn a_straight_line_is_applied_and_another_function_named() {
    let file = |lines| described(Page::new(2, 1, 16, &[0x7f, 0xfd, 0x80, 0x04]), lines).file();
    reads(&file("cf=0\nc0=-32768.0\nc1=1.0\nvunit=Gray Value"), &[1, 2], [-3, 4]);
    reads(&file("cf=0\nc0=-65536\nc1=2"), &[1, 2], [-6, 8]);
    let curved = file("cf=1\nc0=0\nc1=1\nc2=1");
    reads(&curved, &[1, 2], [32765, 32772]);
    assert!(warnings("map", &curved, "").contains("calibration"));
}

#[test]
fn pages_run_in_the_order_that_is_stated() {
    let file = |order: &str| {
        let lines = format!("images=6\nchannels=2\nslices=3\norder={order}");
        stack((0..6).map(|page| described(Page::new(1, 1, 8, &[page]), &lines)))
    };
    for (order, second) in
        [("zct", [3, 4, 5]), ("xytzc", [3, 4, 5]), ("xyczt(default)", [1, 3, 5]), ("zz", [1, 3, 5])]
    {
        reads_with(&file(order), "--channel 2", &[3, 1, 1], second);
        assert_eq!(warnings("volume", &file(order), "--channel 2").contains("order"), order == "zz");
    }
}

#[test]
fn an_image_has_real_sizes_from_its_file_or_the_flag() {
    let folder = Folder::new();
    let page = Page::new(4, 2, 8, &[1, 1, 1, 0, 1, 1, 1, 0]);
    folder.write("plain.tif", page.clone().file());
    let page = page.ratio(Tag::XResolution, [2, 1]).ratio(Tag::YResolution, [1, 3]);
    folder.write("in.tif", described(page, "unit=micron").file());

    let report = folder.json(&["map", "in.tif", "--shape", "--labels", "out.nrrd"]);
    assert_eq!((&report["spacing"], &report["unit"]), (&json!([0.5, 3.0]), &json!("µm")));
    assert_eq!(column(&report, "real_area"), json!([9.0, 3.0]));
    assert_eq!(column(&report, "real_perimeter"), json!([15.0, 13.0]));
    let (region, shape) = (&report["regions"][0], &report["regions"][0]["shape"]);
    assert_eq!([0, 1].map(|at| region["neighbours"][at]["real_length"].as_f64().unwrap()), [9.0, 6.0]);
    assert_eq!((&shape["real_rectangle"], &shape["real_hull_area"]), (&json!([3.0, 1.0]), &json!(3.0)));
    assert!(
        (shape["real_ellipse"][0].as_f64().unwrap() - 6.0).abs() < 1e-9 && shape["real_perimeter"].is_null()
    );
    assert_eq!(report["totals"][1]["real_area"], 9.0);
    assert_eq!(folder.json(&["map", "out.nrrd", "--shape"]), report);

    let blob = &folder.json(&["blobs", "in.tif", "--spacing", "2", "2", "--shape"])["blobs"][0];
    assert_eq!((&blob["real_area"], &blob["real_perimeter"]), (&json!(24.0), &json!(20.0)));
    assert_eq!(blob["shape"]["real_perimeter"], 2.0 * blob["shape"]["perimeter"].as_f64().unwrap());
    assert_eq!(folder.json(&["blobs", "plain.tif"])["blobs"][0].get("real_area"), None);
    for flags in [&["--shape"][..], &["--totals"]] {
        let table = folder.text(&[&["blobs", "in.tif", "--csv"], flags].concat());
        let [names, cells] = [0, 1].map(|row| Vec::from_iter(table.lines().nth(row).unwrap().split(',')));
        let place = names.iter().position(|&name| name == "real_area").unwrap();
        assert_eq!((cells.len(), cells[place]), (names.len(), "9.0"));
    }
}
