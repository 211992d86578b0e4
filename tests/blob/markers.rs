//! Patterns, and the blobs and holes that match them.

use fastrand::Rng;
use interpixel::Error;
use interpixel::blob::{self, Finder, Marker, Options, Pattern};
use interpixel::image::{Frame, Rect};
use interpixel::region::Connectivity;

use crate::common::pictures::Picture;
use crate::nesting::{MASK, boxes, check, parts};

fn parse(text: &str) -> Pattern {
    Pattern::parse(text).unwrap()
}

#[test]
fn the_three_forms_agree() {
    for same in [
        &["((()))", "1", "b012", "b((()))"][..],
        &["((()())(()))", "((())(()()))", "1:2", "2:1", "b012122", "b012212"],
        &["((())())", "0:1", "b0112"],
        &["w(()())", "w011"],
        &["()", "b0"],
    ] {
        assert!(same.iter().all(|text| parse(text) == parse(same[0])), "{same:?}");
        assert_eq!(parse(same[0]).nesting().to_string(), same[0].trim_start_matches('w'));
        assert_eq!(parse(same[0]).is_hole(), same[0].starts_with('w'));
    }
    assert_eq!(parse("30").nesting().to_string().len(), 64);
    assert_eq!(parse(&("(".repeat(32) + &")".repeat(32))).nesting().bits(), 0xffff_ffff_0000_0000);
}

#[test]
fn a_wrong_pattern_is_named() {
    let long =
        ["(".repeat(33) + &")".repeat(33), "(".repeat(200), ")".repeat(70), format!("b0{}", "1".repeat(32))];
    let short = [
        "",
        "(",
        ")",
        ")(",
        "(()",
        "())",
        "()()",
        "( )",
        "(x)",
        "b",
        "w",
        "b1",
        "b02",
        "b00",
        "b010",
        "b0:1",
        "x012",
        "1:",
        ":1",
        "1::2",
        "1;2",
        "-1",
        "31",
        "15:15",
        "99999999999",
        "é",
    ];
    for text in short.into_iter().chain(long.iter().map(String::as_str)) {
        assert_eq!(Pattern::parse_all(["()", text]), Err(Error::InvalidPattern { index: 1 }), "{text}");
    }
    let twice = Error::RepeatedPattern { index: 3, earlier: 1 };
    assert_eq!(Pattern::parse_all(["()", "1:2", "w012122", "b012212"]), Err(twice));
    let patterns = ["()", "1:2", "w012122", "b012212"].map(parse);
    let picture = Picture::new(1, 1, |_, _| 1);
    assert_eq!(
        blob::find_markers(&picture.image().into(), &MASK, &Options::new().with_nesting(1), &patterns),
        Err(twice)
    );
}

#[test]
fn blobs_and_holes_match_in_one_pass() {
    let (mut random, mut holes) = (Rng::with_seed(35), 0);
    for round in 0..150 {
        let mask = boxes(&mut random);
        let connectivity = [Connectivity::Four, Connectivity::Eight][round % 2];
        let options = Options::new().with_connectivity(connectivity).with_nesting(2);
        let text =
            |part: &crate::nesting::Part| format!("{}{}", if part.is_hole { 'w' } else { 'b' }, part.text);
        let mut expected = parts(&mask, connectivity, 2);
        let mut texts =
            Vec::from_iter(expected.iter().filter(|part| part.text.len() <= 64 && random.bool()).map(text));
        texts.sort();
        texts.dedup();
        expected.retain(|part| texts.contains(&text(part)));
        let patterns = Vec::from_iter(texts.iter().map(|text| parse(text)));
        let frame: Frame = mask.image().into();
        let mut all = blob::find_markers(&frame, &MASK, &options, &patterns).unwrap();
        assert_eq!(all.len(), expected.len());
        for (marker, part) in all.iter().zip(&expected) {
            check(part, &marker.blob, &marker.nest);
            assert_eq!(texts[marker.pattern as usize], text(part));
            holes += u32::from(part.is_hole);
        }

        let mut finder = Finder::new(mask.width, mask.height, &MASK, &options).unwrap();
        let (mut largest, mut left_out) = (heapless::Vec::<Marker, 3>::new(), 0);
        for y in 0..mask.height {
            let row = frame.crop(Rect { x: 0, y, width: mask.width, height: 1 }).unwrap();
            left_out = finder.collect_markers(&row, &patterns, &mut largest).unwrap();
        }
        all.sort_by_key(|marker| std::cmp::Reverse(marker.blob.area));
        assert_eq!(
            (&largest[..], left_out as usize),
            (&all[..all.len().min(3)], all.len().saturating_sub(3))
        );
    }
    assert!(holes > 200, "{holes}");
}

#[test]
fn a_list_that_missed_markers_is_refused() {
    let picture = Picture::new(3, 2, |x, y| u32::from(x + y == 0));
    let (frame, patterns) = (picture.image().into(), [parse("()")]);
    let mut finder = Finder::new(3, 4, &MASK, &Options::new().with_nesting(1)).unwrap();
    let (mut first, mut second) = (heapless::Vec::<Marker, 2>::new(), heapless::Vec::<Marker, 2>::new());
    finder.collect_markers(&frame, &patterns, &mut first).unwrap();
    assert_eq!(finder.collect_markers(&frame, &patterns, &mut second), Err(Error::WrongList));
    assert_eq!((finder.collect_markers(&frame, &patterns, &mut first), first.len()), (Ok(0), 2));
}
