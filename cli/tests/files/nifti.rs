use serde_json::json;

use crate::common::{Folder, column};
use crate::{gzipped, reads, reads_with, refuses, refuses_cuts, spacing, warnings};

/// A header, whose fields a test sets by their offsets in the standard.
#[derive(Clone)]
struct Header {
    bytes: Vec<u8>,
    big_endian: bool,
}

impl Header {
    fn set<const N: usize>(mut self, offset: usize, values: impl IntoIterator<Item = [u8; N]>) -> Self {
        for (place, value) in self.bytes[offset..].chunks_mut(N).zip(values) {
            place.copy_from_slice(&value);
            if self.big_endian {
                place.reverse();
            }
        }
        self
    }

    fn floats(self, offset: usize, values: &[f32]) -> Self {
        self.set(offset, values.iter().map(|value| value.to_le_bytes()))
    }

    fn magic(self, offset: usize, text: &[u8]) -> Self {
        self.set(offset, text.iter().map(|&byte| [byte]))
    }

    fn one(big_endian: bool, datatype: i16, sides: &[i16]) -> Self {
        let dim = [&[sides.len() as i16], sides].concat().into_iter().map(i16::to_le_bytes);
        let header = Self { bytes: vec![0; 352], big_endian }.set(0, [348i32.to_le_bytes()]).set(40, dim);
        header.set(70, [datatype.to_le_bytes()]).floats(108, &[352.0]).magic(344, b"n+1")
    }

    fn file(&self, data: &[u8]) -> Vec<u8> {
        [&self.bytes, data].concat()
    }
}

#[test]
fn each_type_is_read_in_both_orders_with_x_fastest() {
    for (datatype, size, least) in [
        (2, 1, 0),
        (512, 2, 0),
        (768, 4, 0),
        (1280, 8, 0),
        (256, 1, -3),
        (4, 2, -3),
        (8, 4, -3),
        (1024, 8, -3i64),
    ] {
        let values = least..least + 12;
        let little = values.clone().flat_map(|value| value.to_le_bytes().into_iter().take(size)).collect();
        let big = values.clone().flat_map(|value| value.to_be_bytes().into_iter().skip(8 - size)).collect();
        for (big_endian, data) in [(false, little), (true, big)] as [(bool, Vec<u8>); 2] {
            let file = Header::one(big_endian, datatype, &[3, 2, 2, 1]).file(&data);
            reads(&file, &[2, 2, 3], values.clone());
            reads(&gzipped(&file), &[2, 2, 3], values.clone());
        }
    }
    reads(&Header::one(false, 16, &[1]).file(&7f32.to_le_bytes()), &[1, 1], [7]);
    reads(&Header::one(true, 64, &[1]).file(&7f64.to_be_bytes()), &[1, 1], [7]);
    reads(&Header::one(false, 128, &[1, 1, 2]).file(&[1, 2, 3, 0, 0, 9]), &[2, 1, 1], [0x01_0203, 9]);
}

#[test]
fn both_versions_give_their_spacing() {
    let one = Header::one(true, 2, &[2, 1, 2]).floats(80, &[0.7, -0.8, 2.5]).magic(123, &[2 | 8]);
    let two =
        Header { bytes: vec![0; 560], big_endian: true }.set(0, [540i32.to_le_bytes()]).magic(4, b"n+2");
    let two = two.set(12, [2i16.to_le_bytes()]).set(16, [3i64, 2, 1, 2].map(i64::to_le_bytes));
    let two = two.set(112, [0.7, 0.8, 2.5].map(f64::to_le_bytes)).set(168, [560i64.to_le_bytes()]);
    for header in [one, two.set(500, [2i32.to_le_bytes()])] {
        reads(&header.file(&[1, 2, 3, 4]), &[2, 1, 2], 1..=4);
        assert_eq!(spacing(&header.file(&[0; 4]), ""), Some(([0.7, 0.8, 2.5], "mm".into())));
    }
    assert_eq!(spacing(&Header::one(false, 2, &[1]).file(&[0]), ""), None);
}

#[test]
fn slope_and_intercept_give_the_true_values() {
    let scaled = |scale: [f32; 2]| Header::one(false, 2, &[2]).floats(112, &scale).file(&[0, 255]);
    reads(&scaled([2.0, -1024.0]), &[1, 2], [-1024, -514]);
    reads(&scaled([1.0 / 255.0, 0.0]), &[1, 2], [0, 1]);
    reads(&scaled([f32::NAN; 2]), &[1, 2], [0, 255]);
    reads_with(&scaled([0.001, 0.0]), "--threshold 0.25", &[1, 2], [0, 1]);

    let spread = |values: &[u8]| Header::one(false, 2, &[3]).floats(112, &[7.0 / 255.0, 0.0]).file(values);
    reads(&spread(&[36, 146, 255]), &[1, 3], [1, 4, 7]);
    refuses(&spread(&[35, 146, 255]), "--threshold");
}

#[test]
fn a_gzip_stream_that_ends_before_its_header_is_called_truncated() {
    refuses(&gzipped(&Header::one(false, 2, &[2]).file(&[1, 2]))[..12], "truncated");
}

#[test]
fn a_fourth_axis_is_time_or_channels() {
    let file = Header::one(false, 2, &[2, 1, 2, 2]).file(&[1, 2, 3, 4, 5, 6, 7, 8]);
    refuses(&file, "2 time points");
    reads_with(&file, "--time 2", &[2, 1, 2], 5..=8);
    reads_with(&file, "--channel 1", &[2, 1, 2], 1..=4);
    assert!(warnings("volume", &file, "--slice 1").contains("time points are read as depth"));
}

#[test]
fn a_pair_is_read_by_either_name() {
    let (folder, header) =
        (Folder::new(), Header::one(false, 2, &[2]).floats(108, &[0.0]).magic(344, b"ni1"));
    folder.write("a.b.hdr", header.file(&[]));
    folder.refuses(&["volume", "a.b.hdr"], &["no .img"]);
    folder.write("a.b.img", [3, 4]);
    folder.write("c.hdr.gz", gzipped(&header.magic(344, &[0; 4]).file(&[])));
    folder.write("c.img.gz", gzipped(&[3, 4]));
    for name in ["a.b.hdr", "a.b.img", "c.hdr.gz", "c.img.gz"] {
        assert_eq!(column(&folder.json(&["volume", name]), "label"), json!([3, 4]));
    }
}

#[test]
fn false_headers_and_cut_streams_are_refused() {
    let file = Header::one(false, 2, &[2, 2, 2]).file(&[1; 8]);
    refuses_cuts(&file, file.len());
    refuses_cuts(&gzipped(&file), gzipped(&file).len());
    for (datatype, sides, cause) in [
        (2, &[1600; 3][..], "truncated"),
        (2, &[30_000; 3], "too large"),
        (2, &[2, -2], "empty"),
        (2, &[], "0 axes"),
        (32, &[1], "complex"),
    ] {
        let file = Header::one(false, datatype, sides).file(&[0; 8]);
        refuses(&file, cause);
        refuses(&gzipped(&file), cause);
    }
    // Long enough for what it claims, if it were all zeros.
    let noise = crate::packed(&crate::scattered(50_000, 8), 8);
    refuses(&gzipped(&Header::one(false, 2, &[340; 3]).file(&noise)), "too short");
    refuses(&gzipped(b"P2 1 1 1 1"), "unpack it first");
}

#[test]
fn an_affine_that_disagrees_with_pixdim_is_named() {
    let rows = [[0.0, -2.0, 0.0, 9.0], [2.0, 0.0, 0.0, 9.0], [0.0, 0.0, 3.0, 9.0]];
    let placed =
        Header::one(true, 2, &[1, 1, 2]).set(254, [2i16.to_le_bytes()]).floats(280, rows.as_flattened());
    let file = |pixdim: [f32; 3]| placed.clone().floats(80, &pixdim).file(&[1, 2]);
    assert_eq!(warnings("volume", &file([2.0, 2.0, 3.0]), ""), "");
    let warning = warnings("volume", &file([1.0; 3]), "");
    assert!(
        warning.contains("pixdim says that a voxel is 1 x 1 x 1, but its affine says 2 x 2 x 3"),
        "{warning}"
    );
}
