//! The streamed nesting, against a flood fill and against the topological map.

use fastrand::Rng;
use interpixel::Error;
use interpixel::blob::{self, Blob, Finder, Nest, Nesting, Options};
use interpixel::image::{Classifier, Frame, Rect};
use interpixel::region::Connectivity;
use interpixel::topomap::{MapBuf, Region};

use crate::common::oracle::{EIGHT, FOUR, flood};
use crate::common::pictures::{Picture, checkerboard, rings, sieve, spiral};

pub const MASK: Classifier = Classifier::above(0);

/// A blob or a hole, found by flooding.
#[derive(Clone, Default)]
pub struct Part {
    pub is_hole: bool,
    pub first: (u32, u32),
    pub area: u32,
    pub text: String,
    /// The area and the sums of x and y: of its filled pixels, and of its innermost parts'.
    filled: [f64; 3],
    inner: [f64; 3],
}

/// The parts that fill enough pixels, in raster order.
pub fn parts(mask: &Picture, connectivity: Connectivity, least: u32) -> Vec<Part> {
    let framed = Picture::new(mask.width + 2, mask.height + 2, |x, y| {
        u32::from(
            (1..=mask.width).contains(&x) && (1..=mask.height).contains(&y) && mask.at(x - 1, y - 1) != 0,
        )
    });
    let by_steps = [flood(&framed, &FOUR), flood(&framed, &EIGHT)];
    let name = |at: usize| {
        let joins_corners = (framed.labels[at] != 0) == (connectivity == Connectivity::Eight);
        (joins_corners, by_steps[usize::from(joins_corners)].labels[at])
    };
    let (mut all, mut around, mut index) = (Vec::<Part>::new(), vec![], std::collections::HashMap::new());
    for at in 0..framed.labels.len() {
        let (x, y) = ((at as u32 % framed.width).wrapping_sub(1), (at as u32 / framed.width).wrapping_sub(1));
        let own = *index.entry(name(at)).or_insert(all.len());
        if own == all.len() {
            all.push(Part { is_hole: framed.labels[at] == 0, first: (x, y), ..Part::default() });
            around.push(index[&name(at.saturating_sub(framed.width as usize))]);
        }
        all[own].area += 1;
        all[own].filled = add(all[own].filled, [1.0, x.into(), y.into()]);
    }
    let mut children = vec![Vec::<String>::new(); all.len()];
    for own in (1..all.len()).rev() {
        children[own].sort();
        all[own].text = format!("({})", children[own].concat());
        if children[own].is_empty() {
            all[own].inner = all[own].filled;
        }
        let part = all[own].clone();
        let parent = &mut all[around[own]];
        parent.filled = add(parent.filled, part.filled);
        if part.filled[0] >= least.into() {
            parent.inner = add(parent.inner, part.inner);
            children[around[own]].push(part.text);
        }
    }
    all.into_iter().skip(1).filter(|part| part.filled[0] >= least.into()).collect()
}

fn add(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

pub fn check(part: &Part, blob: &Blob, nest: &Nest) {
    assert_eq!(
        ((blob.first.x, blob.first.y), blob.area, blob.label == 0),
        (part.first, part.area, part.is_hole)
    );
    assert_eq!(nest.nesting.to_string(), if part.text.len() > 64 { "too many" } else { &part.text });
    let centroid = |[area, x, y]: [f64; 3]| [x / area, y / area];
    let (filled, inner) = (centroid(part.filled), centroid(part.inner));
    assert_eq!((f64::from(nest.filled_area), nest.filled_centroid()), (part.filled[0], filled));
    let step = [inner[0] - filled[0], inner[1] - filled[1]];
    let margin = step[0].hypot(step[1]) - (part.filled[0].sqrt() / 40.0).max(1.0);
    if margin.abs() > 1e-9 {
        assert_eq!(nest.direction(), (margin > 0.0).then_some(step));
    }
}

/// Boxes that each invert what lies under them, which nests deeply, and a little noise.
pub fn boxes(random: &mut Rng) -> Picture {
    let mut picture = Picture::new(random.u32(1..90), random.u32(1..50), |_, _| 0);
    let mut rooms = vec![Rect { x: 0, y: 0, width: picture.width, height: picture.height }];
    for _ in 0..random.usize(..40) {
        let room = rooms[random.usize(rooms.len() / 2..rooms.len())];
        let mut shrink =
            |length: u32| (random.u32(..=length / 3), length - length / 3 - random.u32(..=length / 3));
        let ((left, width), (top, height)) = (shrink(room.width), shrink(room.height));
        let (x, y) = (room.x + left, room.y + top);
        for at in (y..y + height).flat_map(|y| (x..x + width).map(move |x| (x, y))) {
            picture.labels[(at.1 * picture.width + at.0) as usize] ^= 1;
        }
        rooms.push(Rect { x, y, width, height });
    }
    let noise = [0.0, 0.01, 0.1, 0.5][random.usize(..4)];
    picture.labels.iter_mut().for_each(|label| *label ^= u32::from(random.f64() < noise));
    picture
}

fn nested(mask: &Picture, options: &Options) -> Vec<(Blob, Nest)> {
    blob::find_nested(&mask.image().into(), &MASK, options).unwrap()
}

fn agrees(mask: &Picture, least: u32) {
    for connectivity in [Connectivity::Four, Connectivity::Eight] {
        let options = Options::new().with_connectivity(connectivity);
        let found = nested(mask, &options.with_nesting(least));
        let expected =
            Vec::from_iter(parts(mask, connectivity, least).into_iter().filter(|part| !part.is_hole));
        assert_eq!(found.len(), expected.len(), "{mask:?}");
        expected.iter().zip(&found).for_each(|(part, (blob, nest))| check(part, blob, nest));
        let plain = blob::find(&mask.image().into(), &MASK, &options).unwrap();
        assert!(found.iter().all(|(blob, _)| plain.contains(blob)));
    }
}

#[test]
fn nests_equal_those_of_flooding() {
    let mut random = Rng::with_seed(31);
    for _ in 0..250 {
        agrees(&boxes(&mut random), [1, 1, 4, 9][random.usize(..4)]);
    }
}

#[test]
fn no_picture_needs_more_memory() {
    for (width, bits) in
        [3, 4].into_iter().flat_map(|width| (0..1 << (3 * width)).map(move |bits| (width, bits)))
    {
        agrees(&Picture::new(width, 3, |x, y| bits >> (y * width + x) & 1), 1);
    }
    for width in [1, 2, 63, 64, 65] {
        let inverted =
            |picture: &Picture| Picture::new(picture.width, picture.height, |x, y| 1 - picture.at(x, y));
        let stripes = Picture::new(width, 9, |x, y| (x + y / 3) % 2);
        let comb = Picture::new(width, 9, |x, y| u32::from(y % 4 == 0 || (x + y / 4) % 2 == 0));
        for picture in [checkerboard(width, 7), stripes, comb, spiral(width), rings(width.div_ceil(2))] {
            agrees(&picture, 1);
            agrees(&inverted(&picture), 1);
        }
    }
}

#[test]
fn a_tree_is_exact_up_to_32_parts() {
    let inked = |picture: Picture| Picture::new(picture.width, picture.height, |x, y| 1 - picture.at(x, y));
    let root = |picture: &Picture| nested(picture, &Options::new().with_nesting(1))[0].1.nesting;
    assert_eq!(root(&inked(sieve(31, 1))).to_string(), format!("({})", "()".repeat(31)));
    assert_eq!(root(&inked(sieve(31, 1))).children().count(), 31);
    assert_eq!(root(&inked(sieve(32, 1))), Nesting::TOO_MANY);
    assert_eq!(root(&inked(rings(4))).bits(), 0xf0);
    let deepest = rings(33);
    assert_eq!(root(&deepest).bits(), 0xffff_ffff_0000_0000);
    assert_eq!(root(&rings(34)), Nesting::TOO_MANY);
    assert_eq!(Nesting::TOO_MANY.children().count(), 0);
}

#[test]
fn the_nesting_is_the_maps_enclosure_tree() {
    let mut random = Rng::with_seed(32);
    for _ in 0..100 {
        // Where two pixels meet only at a corner, a map's regions are not the blobs. So those are bridged.
        let coarse = boxes(&mut random);
        let mask = Picture::new(2 * coarse.width + 3, 2 * coarse.height + 3, |x, y| {
            let near = |at: u32, side| {
                [(at / 2).wrapping_sub(1), at.div_ceil(2).wrapping_sub(1)]
                    .into_iter()
                    .filter(move |&at| at < side)
            };
            near(x, coarse.width)
                .flat_map(|x| near(y, coarse.height).map(move |y| (x, y)))
                .fold(0, |any, (x, y)| any | coarse.at(x, y))
        });
        let built = MapBuf::new(&mask.image()).unwrap();
        let map = built.view();
        let mut texts = vec![String::new(); map.region_count() as usize + 1];
        for region in map.regions().rev() {
            let mut children =
                Vec::from_iter(map.children(region).unwrap().map(|Region(child)| &texts[child as usize][..]));
            children.sort();
            texts[region.0 as usize] = format!("({})", children.concat());
        }
        let blobs = map.regions().filter(|&region| map.label(region) == Ok(1));
        let expected = blobs
            .map(|Region(blob)| &texts[blob as usize][..])
            .map(|text| if text.len() > 64 { "too many" } else { text });
        let found = nested(&mask, &Options::new().with_nesting(1));
        assert_eq!(
            Vec::from_iter(found.iter().map(|(_, nest)| nest.nesting.to_string())),
            Vec::from_iter(expected)
        );
    }
}

#[test]
fn a_quarter_turn_or_a_mirror_changes_no_nesting() {
    let mut random = Rng::with_seed(33);
    for _ in 0..100 {
        let mask = boxes(&mut random);
        let options = Options::new().with_nesting(random.u32(1..5));
        let census = |picture: &Picture| {
            let mut all = Vec::from_iter(
                nested(picture, &options).iter().map(|(_, nest)| (nest.nesting.bits(), nest.filled_area)),
            );
            all.sort();
            all
        };
        assert_eq!(
            census(&Picture::new(mask.height, mask.width, |x, y| mask.at(y, mask.height - 1 - x))),
            census(&mask)
        );
        assert_eq!(
            census(&Picture::new(mask.width, mask.height, |x, y| mask.at(mask.width - 1 - x, y))),
            census(&mask)
        );
    }
}

#[test]
fn rows_through_stages_give_the_nests_of_the_whole_mask() {
    let mut random = Rng::with_seed(34);
    let classifier = Classifier::LOCAL_LIGHT.with_morphology(0, 3).unwrap();
    let options = Options::new().with_nesting(2).with_min_area(5);
    for _ in 0..30 {
        let Picture { width, height, labels } = boxes(&mut random);
        let greys = Vec::from_iter(labels.iter().map(|&label| 60 + 90 * label as u8));
        let frame = Frame::new(&greys, width, height, interpixel::image::Format::Grey8).unwrap();
        let mut mask = Picture::new(width, height, |_, _| 0);
        let numbers = &mut interpixel::image::ImageMut::new(&mut mask.labels, width, height).unwrap();
        blob::number(&frame, &classifier, &Options::new(), numbers).unwrap();

        let dirty = vec![0xa7; Finder::size(width, &classifier, &options).unwrap()];
        let mut finder = Finder::new_in(width, height, &classifier, &options, dirty).unwrap();
        let mut found = vec![];
        for y in 0..height {
            let row = frame.crop(Rect { x: 0, y, width, height: 1 }).unwrap();
            finder.push_rows_with_nesting(&row, |blob, nest| found.push((*blob, *nest))).unwrap();
        }
        found.sort_by_key(|(blob, _)| (blob.first.y, blob.first.x));
        let mut expected = nested(&mask, &Options::new().with_nesting(2));
        expected.retain(|(blob, _)| blob.area >= 5);
        assert_eq!((finder.finish(), found), (Ok(expected.len() as u32), expected));
    }
}

#[test]
fn nesting_goes_with_its_own_calls() {
    let (picture, options) = (rings(3), Options::new().with_nesting(1));
    let frame = &picture.image().into();
    assert_eq!(blob::find_nested(frame, &Classifier::labels(), &options), Err(Error::SeveralClasses));
    assert_eq!(blob::find_nested(frame, &MASK, &options.with_intensity()), Err(Error::WrongNesting));
    assert_eq!(blob::find(frame, &MASK, &options), Err(Error::WrongNesting));
    assert_eq!(blob::find_nested(frame, &MASK, &Options::new()), Err(Error::WrongNesting));
    let mut finder = Finder::new(5, 5, &MASK, &options).unwrap();
    assert_eq!(finder.set_rows_left(Finder::ENDLESS), Err(Error::WrongNesting));
    finder.push_rows_with_nesting(frame, |_, nest| assert_eq!(nest.direction(), None)).unwrap();
    assert_eq!(finder.finish(), Ok(1));
}
