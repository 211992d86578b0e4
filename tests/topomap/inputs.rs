//! Every way to hand pixels in, and to get them back.

use interpixel::image::{Image, ImageMut, Pixel, Rect};
use interpixel::topomap::*;

use crate::check::{check_regions, painted};
use crate::common::oracle::Oracle;
use crate::common::pictures::*;

fn each_way<P: Pixel + TryFrom<u32> + Default + PartialEq + std::fmt::Debug>(labels: &[u32]) {
    let picture = noise(131, 9, labels, 0.7, 5);
    let (width, height, oracle) = (picture.width, picture.height, Oracle::new(&picture));
    let narrow = |picture: &Picture| {
        Vec::from_iter(picture.labels.iter().map(|&label| P::try_from(label).ok().unwrap()))
    };
    let check = |built: MapBuf<Vec<u8>>| check_regions(&built.view(), &picture, &oracle);
    let packed = narrow(&picture);
    let whole = MapBuf::new(&Image::new(&packed, width, height).unwrap()).unwrap();

    // The second of three channels, in a window of a larger frame.
    let inside =
        |x: u32, y: u32| x % 3 == 1 && (2..2 + width).contains(&(x / 3)) && (1..=height).contains(&y);
    let fill = |x, y| if inside(x, y) { picture.at(x / 3 - 2, y - 1) } else { (x + y) % 200 };
    let frame = narrow(&Picture::new(3 * 140, 11, fill));
    let channel = Image::strided(&frame[1..], 140, 11, 420, 3).unwrap();
    let window = channel.crop(Rect { x: 2, y: 1, width, height }).unwrap();
    check(MapBuf::new(&window).unwrap());

    let mut builder = MapBuilder::new(whole.spec()).unwrap();
    for y in 0..height {
        assert_eq!(builder.rows_left(), height - y);
        match y % 3 {
            0 => builder.push_rows(&window.crop(Rect { x: 0, y, width, height: 1 }).unwrap()),
            _ => builder.push_row(&packed[(y * width) as usize..][..width as usize]),
        }
        .unwrap();
    }
    check(builder.finish().unwrap());

    let mut repainted = narrow(&Picture::new(3 * 140, 11, |x, y| if inside(x, y) { 99 } else { fill(x, y) }));
    whole
        .view()
        .paint(Paint::Labels, &mut ImageMut::strided(&mut repainted[427..], width, height, 420, 3).unwrap())
        .unwrap();
    assert_eq!(repainted, frame);

    let (mut painter, mut row) =
        (Painter::new(&whole.view(), Paint::Labels).unwrap(), vec![P::default(); width as usize]);
    for want in packed.chunks(width as usize) {
        painter.paint_row(&mut row).unwrap();
        assert_eq!(row, want);
    }
    assert_eq!(painter.rows_left(), 0);
    check(whole);
}

#[test]
fn each_pixel_type_packed_strided_and_pushed() {
    each_way::<u8>(&[0, 0x80, 0xff]);
    each_way::<u16>(&[0, 0x100, 0xffff]);
    each_way::<u32>(&[0, 0x1_0000, 0x100_0000, u32::MAX]);
}

#[test]
fn arrays_heapless_vectors_and_unaligned_slices_hold_a_map() {
    let picture = rings(3);
    let spec = MapBuf::new(&picture.image()).unwrap().spec();
    let (image, mut scratch, mut bytes) = (picture.image(), [0; 400], [0; 201]);
    let in_array = MapBuf::new_in(spec, &image, [0; 200], &mut scratch).unwrap();
    let in_vector =
        MapBuf::new_in(spec, &image, heapless::Vec::<u8, 200>::from([0; 200]), &mut scratch).unwrap();
    let in_slice = MapBuf::new_in(spec, &image, &mut bytes[1..], &mut scratch[1..]).unwrap();
    for map in [in_array.view(), in_vector.view(), in_slice.view()] {
        assert_eq!(painted(&map, Paint::Labels), picture);
    }
}

#[test]
fn the_boundary_matrix_alone() {
    for width in [1, 7, 63, 64, 65, 200] {
        let picture = noise(width, 6, &[0, 1, 2], 0.5, 2);
        let (oracle, size) = (Oracle::new(&picture), BoundaryMatrix::size(width, 6).unwrap());
        let matrix = BoundaryMatrix::new_in(&picture.image(), vec![0xff; size]).unwrap();
        for y in 0..=6 {
            let lines = matrix.row(y).unwrap();
            for x in 0..8 * lines[0].len() {
                let id = |dx, dy| oracle.id(x as i64 - dx, i64::from(y) - dy);
                let want = [id(0, 0) != id(1, 0), id(0, 0) != id(0, 1), oracle.degree(x as u32, y) > 2];
                assert_eq!(lines.map(|line| line[x / 8] >> (x % 8) & 1 == 1), want);
            }
        }
        assert!(matrix.row(7).is_err());
    }
}
