//! A finder with no last row.

use interpixel::Error;
use interpixel::blob::{self, Blob, Finder, Options};
use interpixel::image::{Classifier, Format, Frame, Image};

/// At this width the origin moves every 65,536 rows.
const WIDTH: u32 = 16_384;
const LAP: u32 = 1 << 16;

/// A ladder along the edge that never ends, and slanted rings of which some pass at any row.
fn draw(y: u32, row: &mut [u8]) {
    row[0] = if y.is_multiple_of(2) { 0b101 } else { 0b111 };
    for (lane, delay) in [(8, 0), (16_000, 500)] {
        let within = (y + delay) % 1000;
        let shape = if within == 0 || within == 899 {
            0b1111
        } else if within < 900 {
            0b1001
        } else {
            0
        };
        row[lane / 8] = shape << (within / 450);
    }
}

#[test]
fn parts_pass_whole_and_an_edge_comes_in_instalments() {
    const ROWS: u32 = 3 * LAP + 900;
    let bright = Classifier::above(0);
    let mut finder = Finder::new(WIDTH, 1, &bright, &Options::new().with_intensity()).unwrap();
    finder.set_rows_left(Finder::ENDLESS).unwrap();
    let mut row = [0; WIDTH as usize / 8];
    let twos = [2u8; WIDTH as usize];
    let mut blobs: Vec<Blob> = vec![];
    for y in 0..ROWS {
        if y == ROWS - 1 {
            finder.set_rows_left(1).unwrap();
        }
        draw(y, &mut row);
        let found = |blob: &Blob, under: &interpixel::region::Intensity| {
            assert_eq!(under.sum, 2 * u64::from(blob.area));
            blobs.push(*blob);
        };
        let line = Frame::new(&row, WIDTH, 1, Format::BitsLsb).unwrap();
        finder.push_rows_with_intensity(&line, &Image::new(&twos, WIDTH, 1).unwrap(), found).unwrap();
    }
    assert_eq!(finder.finish(), Ok(blobs.len() as u32));

    let edge: Vec<_> = blobs.iter().filter(|blob| blob.bounds.x == 0).collect();
    assert_eq!(Vec::from_iter(edge.iter().map(|blob| blob.bounds.height)), [2 * LAP, LAP + 900]);
    assert_eq!(edge[1].origin() + u64::from(edge[1].bounds.y), u64::from(2 * LAP));
    assert_eq!(edge.iter().map(|blob| blob.area).sum::<u32>(), 5 * ROWS / 2);
    assert_eq!(edge.iter().map(|blob| blob.holes).sum::<u32>(), ROWS / 2 - 1);

    // Each ring that has passed in full equals the first of its lane, further down.
    for (lane, first_row) in [(8, 0), (16_000, 500)] {
        let rings =
            Vec::from_iter(blobs.iter().filter(|blob| blob.bounds.x == lane && blob.bounds.height == 900));
        assert_eq!(rings.len() as u32, (ROWS - first_row + 100) / 1000);
        for (ring, index) in rings.iter().zip(0..) {
            assert_eq!(ring.origin() + u64::from(ring.first.y), u64::from(first_row) + 1000 * index);
            let measures =
                |blob: &Blob| (blob.area, blob.holes, blob.perimeter, blob.moments().xy, blob.moments().yy);
            assert_eq!(measures(ring), measures(rings[0]));
            assert_eq!(ring.centroid()[1] - f64::from(ring.first.y), 449.5);
        }
    }
}

#[test]
fn a_late_height_gives_the_blobs_of_the_frame() {
    let greys = crate::formats::noise(30 * 20, 5);
    let frame = Frame::new(&greys, 30, 20, Format::Grey8).unwrap();
    let classifier = &Classifier::LOCAL_DARK;
    let mut finder = Finder::new(30, 1, classifier, &Options::new()).unwrap();
    let mut blobs = vec![];
    finder.set_rows_left(Finder::ENDLESS).unwrap();
    finder.push_rows(&Frame::new(&greys, 30, 18, Format::Grey8).unwrap(), |blob| blobs.push(*blob)).unwrap();
    assert_eq!(finder.collect_rows(&frame, &mut heapless::Vec::<_, 1>::new()), Err(Error::WrongList));
    assert_eq!(finder.set_rows_left(0), Err(Error::EmptyImage));
    finder.set_rows_left(2).unwrap();
    finder
        .push_rows(&Frame::new(&greys[540..], 30, 2, Format::Grey8).unwrap(), |blob| blobs.push(*blob))
        .unwrap();
    assert_eq!(finder.set_rows_left(1), Err(Error::TooManyRows { height: 20 }));
    blobs.sort_by_key(|blob| (blob.first.y, blob.first.x));
    assert_eq!(blobs, blob::find(&frame, classifier, &Options::new()).unwrap());

    let mut wide = Finder::new(1 << 16, 1, classifier, &Options::new()).unwrap();
    assert_eq!(wide.set_rows_left(Finder::ENDLESS), Err(Error::TooLarge));
}
