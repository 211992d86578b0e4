//! Shape, intensity and totals, against sums over pixels.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::f64::consts::PI;

use interpixel::Error;
use interpixel::image::{Image, ImageMut};
use interpixel::region::*;
use interpixel::topomap::{Chain, Contours, Figure, Intensities, Layout, MapBuf, Paint};
use proptest::prelude::*;

use crate::common::oracle::Oracle;
use crate::common::pictures::*;
use crate::common::seeded;
use crate::contours::{Blobs, Pixel, pixels};
use crate::corners::turned_rectangle;

fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// Twice the area of a triangle, and the product of the two vectors from its first corner.
fn cross_and_dot(a: Pixel, b: Pixel, c: Pixel) -> [i64; 2] {
    let (u, v) = ((b.0 - a.0, b.1 - a.1), (c.0 - a.0, c.1 - a.1));
    [u.0 * v.1 - u.1 * v.0, u.0 * v.0 + u.1 * v.1]
}

fn check_shape(figure: &Figure<'_>, own: &[Pixel]) {
    let (hull, shape, bounds) =
        (pixels(figure.hull().unwrap()), figure.shape().unwrap(), figure.bounding_box());
    let sides: Vec<(Pixel, Pixel)> = hull.iter().copied().zip(hull.iter().copied().cycle().skip(1)).collect();
    let holds = |pixel: &Pixel| sides.iter().all(|&(a, b)| cross_and_dot(a, b, *pixel)[0] >= 0);
    assert!(hull[0] == own[0] && hull.iter().all(|corner| own.contains(corner)) && own.iter().all(holds));
    let turns =
        |index: usize| cross_and_dot(sides[index].0, sides[index].1, hull[(index + 2) % hull.len()])[0] > 0;
    assert!(if hull.len() > 2 { (0..hull.len()).all(turns) } else { hull.last() == own.last() });

    let boxed = (0..bounds.width * bounds.height).map(|index| {
        (i64::from(bounds.x + index % bounds.width), i64::from(bounds.y + index / bounds.width))
    });
    assert_eq!(shape.solidity, own.len() as f64 / boxed.filter(holds).count() as f64);
    assert_eq!(shape.hull_area, measure_ring(&figure.hull().unwrap()).unwrap().area);

    let area_along = |&(a, b): &(Pixel, Pixel)| {
        let reach = |axis: usize| {
            let all = hull.iter().map(|&corner| cross_and_dot(a, b, corner)[axis]);
            (all.clone().max().unwrap() - all.min().unwrap()) as f64
        };
        reach(0) * reach(1) / cross_and_dot(a, b, b)[1].max(1) as f64
    };
    let RotatedRect { centre, length, width, angle, corners, .. } = shape.rectangle;
    assert_near(length * width, sides.iter().map(area_along).fold(f64::MAX, f64::min), 1e-9);
    assert!(length >= width && angle > -PI / 2.0 && angle <= PI / 2.0);
    let turned = |[x, y]: [f64; 2]| {
        let (x, y) = (x - centre[0], y - centre[1]);
        [
            (x * angle.cos() + y * angle.sin()).abs() - length / 2.0,
            (y * angle.cos() - x * angle.sin()).abs() - width / 2.0,
        ]
    };
    assert!(own.iter().flat_map(|&(x, y)| turned([x as f64, y as f64])).all(|beyond| beyond < 1e-9));
    assert!(corners.into_iter().flat_map(turned).all(|beyond| beyond.abs() < 1e-9));

    let Ellipse { centre, length, width, angle, .. } = shape.ellipse;
    for (axis, angle) in [(length, angle), (width, angle + PI / 2.0)] {
        let along =
            |&(x, y): &Pixel| (x as f64 - centre[0]) * angle.cos() + (y as f64 - centre[1]) * angle.sin();
        assert_near(own.iter().map(along).sum(), 0.0, 1e-9);
        assert_near(
            own.iter().map(|pixel| along(pixel).powi(2)).sum::<f64>() / own.len() as f64,
            axis * axis / 16.0,
            1e-9,
        );
    }
}

fn check_intensity(found: Intensity, values: &Picture, own: &[Pixel]) {
    let all: Vec<u32> = own.iter().map(|&(x, y)| values.at(x as u32, y as u32)).collect();
    let sum: u64 = all.iter().map(|&value| u64::from(value)).sum();
    let mean = sum as f64 / all.len() as f64;
    assert_eq!((Some(&found.least), Some(&found.greatest)), (all.iter().min(), all.iter().max()));
    assert_eq!((found.sum, found.mean), (sum, mean));
    let variance = all.iter().map(|&value| (f64::from(value) - mean).powi(2)).sum::<f64>() / all.len() as f64;
    assert_near(found.variance, variance, variance * 1e-9);
}

/// Every other column is missing, and no pixel outside the figure may be asked for.
fn check_floats(figure: &Figure<'_>, values: &Picture, own: &[Pixel]) {
    let value = |x: u32, y: u32| if x % 2 == 1 { f64::NAN } else { f64::from(values.at(x, y)) / 8.0 - 99.0 };
    let asked = RefCell::new(Vec::new());
    let found = figure.measure_floats(|x, y| {
        asked.borrow_mut().push((x.into(), y.into()));
        value(x, y)
    });
    let (mut asked, mut twice) = (asked.into_inner(), own.repeat(2));
    asked.sort();
    twice.sort();
    assert_eq!(asked, twice);

    let all =
        Vec::from_iter(own.iter().map(|&(x, y)| value(x as u32, y as u32)).filter(|value| !value.is_nan()));
    assert_eq!((found.count as usize, found.sum), (all.len(), all.iter().sum()));
    if all.is_empty() {
        return assert!(
            [found.least, found.greatest, found.mean, found.variance].iter().all(|value| value.is_nan())
        );
    }
    let mean = found.sum / all.len() as f64;
    let ends = [f64::min, f64::max].map(|end| all.iter().copied().reduce(end).unwrap());
    assert_eq!(([found.least, found.greatest], found.mean), (ends, mean));
    let variance = all.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / all.len() as f64;
    assert_near(found.variance, variance, variance * 1e-9);
}

#[test]
fn large_floats_that_nearly_agree_keep_their_variance() {
    let built = MapBuf::new(&Image::new(&[1u8; 6], 2, 3).unwrap()).unwrap();
    let map = built.view();
    let whole = map.figure(Region(1)).unwrap();
    assert_eq!(whole.measure_floats(|x, _| 1e12 + f64::from(x)).variance, 0.25);
    let even = whole.measure_floats(|_, _| 0.1);
    assert_eq!((even.mean, even.variance), (0.1, 0.0));
}

fn check_totals(totals: &[LabelTotal], picture: &Picture, figures: &[Vec<Pixel>]) {
    let mut expected = BTreeMap::<u32, (u32, Vec<Pixel>)>::new();
    for own in figures {
        let (count, all) = expected.entry(picture.at(own[0].0 as u32, own[0].1 as u32)).or_default();
        *count += 1;
        all.extend(own);
    }
    assert_eq!(totals.len(), expected.len());
    for (total, (label, (count, all))) in totals.iter().zip(expected) {
        assert_eq!((total.label, total.count, total.area as usize), (label, count, all.len()));
        let (xs, ys): (Vec<u32>, Vec<u32>) = all.iter().map(|&(x, y)| (x as u32, y as u32)).unzip();
        let span = |all: Vec<u32>| (*all.iter().min().unwrap(), all.iter().max().unwrap() + 1);
        let bounds = total.bounds;
        assert_eq!(
            (span(xs), span(ys)),
            ((bounds.x, bounds.x + bounds.width), (bounds.y, bounds.y + bounds.height))
        );
    }
}

fn check(picture: &Picture, seed: u64) {
    let built = MapBuf::new(&picture.image()).unwrap();
    let (map, mut random) = (built.view(), fastrand::Rng::with_seed(seed));
    let blobs = Contours::new(&map, Connectivity::Eight).unwrap();
    let values = Picture::new(picture.width, picture.height, |_, _| random.u32(..) >> (24 * (seed % 2)));
    let size = Intensities::size(map.width(), map.region_count()).unwrap();
    let mut intensities = Intensities::new_in(&map, vec![0xa5; size]).unwrap();
    if seed.is_multiple_of(2) {
        intensities.push_rows(&values.image()).unwrap();
    } else {
        let bytes: Vec<u8> = values.labels.iter().map(|&value| value as u8).collect();
        bytes.chunks(picture.width as usize).for_each(|row| intensities.push_row(row).unwrap());
    }

    let signed = |own: &Vec<(u32, u32)>| own.iter().map(|&(x, y)| (x.into(), y.into())).collect();
    let of_regions: Vec<Vec<Pixel>> = Oracle::new(picture).pixels[1..].iter().map(signed).collect();
    let of_blobs = Blobs::new(picture, Connectivity::Eight).pixels;
    let regions = map.regions().map(|region| map.figure(region).unwrap());
    for (figure, own) in regions.zip(&of_regions).chain(blobs.blobs().zip(&of_blobs)) {
        check_shape(&figure, own);
        check_intensity(intensities.under(&figure).unwrap(), &values, own);
        check_floats(&figure, &values, own);
    }
    let rows = MapBuf::convert(&map, Layout::Rows).unwrap();
    for (region, own) in map.regions().zip(&of_regions) {
        check_floats(&rows.view().figure(region).unwrap(), &values, own);
    }
    check_totals(&map.label_totals().unwrap(), picture, &of_regions);
    check_totals(&blobs.label_totals().unwrap(), picture, &of_blobs);

    // A region that is not background is a 4-connected blob.
    for blob in Contours::new(&map, Connectivity::Four).unwrap().blobs() {
        let region = map.figure(blob.regions().next().unwrap()).unwrap();
        let all = |figure: Figure<'_>| {
            Vec::from_iter(figure.contours().map(|path| pixels(path.points(Chain::All))))
        };
        assert_eq!((all(region), region.shape()), (all(blob), blob.shape()));
    }
}

/// The shape of the first blob.
fn shape_of(picture: &Picture) -> Shape {
    let built = MapBuf::new(&picture.image()).unwrap();
    Contours::new(&built.view(), Connectivity::Eight).unwrap().blob(1).unwrap().shape().unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn noise_matches(picture in any_picture(14), seed in any::<u64>()) {
        check(&picture, seed);
    }

    #[test]
    fn a_disc_is_round(radius in 20.0..40.0f64, dx in 0.0..1.0f64, dy in 0.0..1.0f64) {
        let inside = |x, y| (f64::from(x) - 41.0 - dx).hypot(f64::from(y) - 41.0 - dy) <= radius;
        let shape = shape_of(&Picture::new(84, 84, |x, y| inside(x, y).into()));
        assert_near(shape.circularity, 1.0, 0.01);
        assert_near(shape.ellipse.length, 2.0 * radius, 0.5);
        assert_eq!(shape.solidity, 1.0);
    }

    #[test]
    fn a_perimeter_hardly_depends_on_the_angle(angle in 0.0..PI) {
        let shape = shape_of(&turned_rectangle(170, [120.0, 80.0], angle));
        assert_near(shape.perimeter, 400.0, 10.0);
        assert_near((shape.rectangle.angle - angle).sin(), 0.0, 0.02);
    }
}

#[test]
fn larger_shapes_match() {
    [discs(70, 50, 12, 3, 1), spiral(15), checkerboard(9, 9)]
        .iter()
        .zip(0..)
        .for_each(|(picture, seed)| check(picture, seed));
}

#[test]
fn a_perimeter_counts_holes_and_is_the_same_in_a_mirror() {
    let picture = noise(30, 30, &[1, 1, 1, 1, 0], 0.5, 4);
    let mirrored = Picture::new(30, 30, |x, y| picture.at(y, x));
    assert_near(shape_of(&picture).perimeter, shape_of(&mirrored).perimeter, 1e-9);
    assert_eq!(shape_of(&Picture::new(3, 3, |x, y| u32::from((x, y) != (1, 1)))).perimeter, 16.0);
    for radius in [150, 500] {
        let inside =
            |x: u32, y: u32| x.abs_diff(radius).pow(2) + y.abs_diff(radius).pow(2) <= radius * radius;
        let disc = Picture::new(2 * radius + 1, 2 * radius + 1, |x, y| inside(x, y).into());
        assert_near(shape_of(&disc).circularity, 1.0, 0.01);
    }
}

#[test]
fn numbers_that_do_not_fit_are_refused() {
    let built = MapBuf::new(&checkerboard(256, 256).image()).unwrap();
    let (mut narrow, mut wide) = (vec![7u16; 1 << 16], vec![0u32; 1 << 16]);
    let refused = built.view().paint(Paint::Regions, &mut ImageMut::new(&mut narrow, 256, 256).unwrap());
    assert!(
        refused == Err(Error::ValueTooLarge { value: 1 << 16 }) && narrow.iter().all(|&pixel| pixel == 7)
    );
    built.view().paint(Paint::Regions, &mut ImageMut::new(&mut wide, 256, 256).unwrap()).unwrap();
    assert!(wide.into_iter().eq(1..=1 << 16));
}

#[test]
fn misuse_is_refused() {
    let [built, other] = [(); 2].map(|()| MapBuf::new(&rings(2).image()).unwrap());
    let (map, other) = (built.view(), other.view());
    let (ring, mut intensities) = (map.figure(Region(1)).unwrap(), Intensities::new(&map).unwrap());
    assert_eq!(map.figure(Region::OUTSIDE).err(), Some(Error::OutsideRegion));
    assert_eq!(ring.shape_in(&mut [0; 47]), Err(Error::ScratchTooSmall { needed: 48, given: 47 }));
    assert_eq!(intensities.push_row::<u8>(&[0; 4]), Err(Error::WrongWidth { expected: 3, given: 4 }));
    assert_eq!(
        intensities.push_rows(&Image::new(&[0u8; 12], 3, 4).unwrap()),
        Err(Error::TooManyRows { height: 3 })
    );
    assert_eq!(intensities.under(&ring), Err(Error::TooFewRows { height: 3, given: 0 }));
    assert_eq!(intensities.under(&other.figure(Region(1)).unwrap()), Err(Error::WrongMap));
}
