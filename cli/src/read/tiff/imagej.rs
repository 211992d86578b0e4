//! ImageJ's description of a hyperstack: lines such as `slices=40`.

use anyhow::Result;
use tiff::decoder::ifd::Value;
use tiff::tags::Tag;

use super::Decoder;
use super::series::Series;
use crate::raster::{Kind, Spacing};
use crate::read::axes::{Axis, Role};
use crate::read::{Array, Request};

/// The calibration function `c0 + c1 x`, with which ImageJ also stores signed values.
const STRAIGHT_LINE: &str = "0";

/// Those that only say that there is no function.
const UNCALIBRATED: [&str; 2] = ["20", "-1"];

fn is_imagej(description: &str) -> bool {
    description.starts_with("ImageJ=") || description.starts_with("SCIFIO=")
}

fn value<'a>(description: &'a str, key: &str) -> Option<&'a str> {
    let mut pairs = description.lines().filter_map(|line| line.split_once('='));
    pairs.find(|(own, _)| own.trim() == key).map(|(_, value)| value.trim())
}

/// Gives the values that ImageJ shows.
pub fn calibrated(array: Array, description: &str, request: &Request) -> Result<Array> {
    let applies = is_imagej(description) && array.channels == 1 && array.element.kind == Kind::Unsigned;
    let function = value(description, "cf").filter(|function| applies && !UNCALIBRATED.contains(function));
    let Some(function) = function else { return Ok(array) };
    let number = |key| value(description, key)?.parse().ok().filter(|number: &f64| number.is_finite());
    if let (STRAIGHT_LINE, Some(intercept), Some(slope)) = (function, number("c0"), number("c1")) {
        return array.calibrated(|stored| intercept + slope * stored);
    }
    request
        .warn(&format!("its calibration (cf={function}) is no straight line, so the stored values are read"));
    Ok(array)
}

/// The letters of the axes, slowest first. The description has them fastest first, as in `xyzct`.
fn order(description: &str, request: &Request) -> Vec<char> {
    let stated = value(description, "order").unwrap_or("czt");
    let word = stated.split('(').next().unwrap_or_default().trim().to_ascii_uppercase();
    let letters = Vec::from_iter(word.trim_start_matches("XY").chars().rev());
    if letters.len() == 3 && "TZC".chars().all(|letter| letters.contains(&letter)) {
        return letters;
    }
    request.warn(&format!("its order is {stated:?}, which is unknown, so it is read as czt"));
    vec!['T', 'Z', 'C']
}

/// The decoder must be at the page that has this description.
pub fn describe(decoder: &mut Decoder, description: &str, request: &Request) -> Option<Series> {
    if !is_imagej(description) {
        return None;
    }
    let value = |key: &str| value(description, key);
    let count = |key: &str| value(key).and_then(|count| count.parse().ok());
    let [frames, slices, channels] = ["frames", "slices", "channels"].map(count);
    // A plain stack may give only its number of images.
    let slices = slices.or(count("images").filter(|_| frames.is_none() && channels.is_none()));
    let axes = order(description, request).into_iter().map(|letter| match letter {
        'T' => (Role::Time, frames),
        'Z' => (Role::Depth, slices),
        _ => (Role::Channel, channels),
    });

    let [x, y] = [Tag::XResolution, Tag::YResolution].map(|tag| match decoder.find_tag(tag) {
        Ok(Some(Value::Rational(pixels, units))) => Some(f64::from(units) / f64::from(pixels)),
        _ => None,
    });
    // ImageJ leaves out a spacing of 1, and a unit that is the same as that of x.
    let z = value("spacing").map_or(Some(1.0), |step| step.parse().ok());
    let unit = |key: &str| value(key).or(value("unit"));
    let spacing = Spacing::of_axes([(x, unit("unit")), (y, unit("yunit")), (z, unit("zunit"))]);
    Some(Series::new(axes.map(|(role, length)| Axis::new(role, length.unwrap_or(1))), spacing))
}
