use crate::common::npy;
use crate::{decode, reads, refuses, refuses_cuts, scattered};

/// Checks both byte orders of a type.
#[track_caller]
fn holds(kind: char, size: usize, words: &[u64], labels: &[i128]) {
    let little = words.iter().flat_map(|word| word.to_le_bytes().into_iter().take(size)).collect();
    let big = words.iter().flat_map(|word| word.to_be_bytes().into_iter().skip(8 - size)).collect();
    for (order, data) in ['<', '>'].into_iter().zip::<[Vec<u8>; 2]>([little, big]) {
        let file = npy(&format!("{order}{kind}{size}"), false, &format!("{},", words.len()), &data);
        reads(&file, &[words.len()], labels.iter().copied());
    }
}

fn with_header(version: u8, header: &str) -> Vec<u8> {
    let length = &(header.len() as u32).to_le_bytes()[..if version == 1 { 2 } else { 4 }];
    [b"\x93NUMPY", &[version, 0][..], length, header.as_bytes(), &[5, 6]].concat()
}

#[test]
fn integers_keep_their_whole_range() {
    for size in [1, 2, 4, 8] {
        let half = 1i128 << (8 * size - 1);
        let (unsigned, signed) = ([2 * half - 1, 0, half, 2 * half - 2, 1], [-half, half - 1, -1, 0, -1]);
        for (kind, labels) in [('u', &unsigned[..]), ('i', &signed), ('i', &[3, 0, 100])] {
            holds(kind, size, &Vec::from_iter(labels.iter().map(|&label| label as u64)), labels);
        }
    }
    reads(&npy("|b1", false, "3,", &[0, 1, 255]), &[3], [0, 1, 1]);
}

#[test]
fn floats_must_be_whole() {
    holds('f', 2, &[0x3c00, 0xc000, 0x8000], &[1, -2, 0]);
    holds('f', 4, &[7.0, -0.0, 16_777_216.0].map(|value: f32| value.to_bits().into()), &[7, 0, 1 << 24]);
    holds('f', 8, &[-3.0, 1e18].map(f64::to_bits), &[-3, 10i128.pow(18)]);
    for value in [0.5, 1e-300, f64::NAN, f64::INFINITY, 1e30] {
        refuses(&npy("<f8", false, "2,", &[1.0, value].map(f64::to_le_bytes).concat()), "value 1 is");
    }
}

#[test]
fn fortran_order_gives_the_same_array() {
    let values = scattered(24, 16);
    let columns = (0..24).flat_map(|at| (values[at % 2 * 12 + at / 2 % 3 * 4 + at / 6] as u16).to_be_bytes());
    let data = Vec::from_iter(columns);
    reads(&npy(">u2", true, "2, 3, 4", &data), &[2, 3, 4], values.clone());
    reads(&npy(">u2", true, "1, 2, 3, 1, 4", &data), &[1, 2, 3, 1, 4], values);
    reads(&npy("|u1", true, "2, 3", &[1, 4, 2, 5, 3, 6]), &[2, 3], 1..=6);
}

#[test]
fn spare_axes_are_dropped() {
    let raster = |shape| decode(&npy("|u1", false, shape, &[0; 6])).unwrap();
    for shape in ["2, 3", "1, 2, 3", "2, 3, 1", "2, 1, 3", "1, 2, 3, 1"] {
        assert_eq!(raster(shape).axes().unwrap(), [2, 3]);
    }
    assert_eq!(raster("6, 1").axes().unwrap(), [6, 1]);
    assert_eq!(raster("2, 3").axes().unwrap(), [1, 2, 3]);
    assert_eq!(raster("2, 1, 3, 1").axes().unwrap(), [2, 1, 3]);
    let volume = decode(&npy("|u1", false, "2, 2, 2", &[0; 8])).unwrap();
    assert!(volume.image().unwrap_err().to_string().contains("[2, 2, 2]"));
}

#[test]
fn every_version_of_the_header_is_read() {
    for version in 1..=3 {
        reads(&with_header(version, r#"{"shape":(2,),"fortran_order":False,"descr":"|u1"}  "#), &[2], [5, 6]);
    }
    reads(&npy("|u1", false, "1L, 2L", &[5, 6]), &[1, 2], [5, 6]);
    refuses(&with_header(4, "{}"), "version is 4");
}

#[test]
fn other_types_and_hostile_headers_are_refused() {
    for descr in ["<c8", "|O", "<U1", "<M8", "<f16", "<i3", "<u99999999999999999999", "", "é"] {
        refuses(&npy(descr, false, "1,", &[0; 8]), "labels are");
    }
    for (shape, cause) in [
        ("4294967296, 4294967296, 4294967296", "too large"),
        ("18446744073709551615, 18446744073709551615, 0", "empty"),
        ("60000, 60000", "truncated"),
        ("99999999999999999999999,", "shape"),
        ("-1, 2", "shape"),
        ("2.0,", "shape"),
        ("1,", "8 bytes follow"),
        (&"1,".repeat(65), "65 axes"),
        (&"(".repeat(5000), "brackets"),
    ] {
        refuses(&npy("<u8", true, shape, &[0; 16]), cause);
    }
    refuses(&with_header(1, "{'descr': [('a', '|u1')], 'fortran_order': False, 'shape': (2,)}"), "records");
    refuses(&with_header(1, &"{".repeat(5000)), "brackets");
    refuses(&with_header(1, "{}"), "no descr");
    refuses(b"\x93NUMPY\x02\x00\xff\xff\xff\xff{", "4294967295 bytes");
    let file = npy("<i2", true, "2, 2", &[1; 8]);
    refuses_cuts(&file, file.len());
}
