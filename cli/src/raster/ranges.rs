//! Labels from ranges of colour, as the library's classifier gives them to firmware.

use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use interpixel::Error;
use interpixel::image::{Classifier, ColourRange, Format, Frame, ImageMut};

use super::{Missing, Number, Photograph, Picture, Pixels, Raster, Samples, Tone, Values, axes};

/// The argument of one `--range`.
#[derive(Clone)]
pub struct Range {
    class: Option<u8>,
    space: String,
    /// The low and high end of each channel.
    ends: Vec<[Number; 2]>,
}

/// Either end may have a minus of its own, as in `-900--1e-3`.
fn ends(channel: &str) -> Option<[Number; 2]> {
    let number = |text: &str| Number::ordered(text.trim()).ok();
    channel
        .match_indices('-')
        .find_map(|(at, _)| Some([number(&channel[..at])?, number(&channel[at + 1..])?]))
}

impl FromStr for Range {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (class, rest) = text.split_once('=').map_or((None, text), |(class, rest)| (Some(class), rest));
        let class = class
            .map(|class| class.parse().ok().filter(|&class| class > 0).context("a label goes from 1 to 255"));
        let (space, ends) = rest
            .split_once(':')
            .and_then(|(space, channels)| {
                Some((space, channels.split(',').map(ends).collect::<Option<_>>()?))
            })
            .context("expected a space and LOW-HIGH for each channel, as in hsv:340-20,100-255,60-255")?;
        let range = Self { class: class.transpose()?, space: space.to_ascii_lowercase(), ends };
        let is_valid = match range.grey() {
            Some([low, high]) => low.real() <= high.real(),
            None => Classifier::ranges(&[range.colour()?]).is_ok(),
        };
        ensure!(is_valid, "a range goes from low to high; only a hue may wrap, and it is below 360");
        Ok(range)
    }
}

fn whole<T: TryFrom<i128>>(end: Number) -> Result<T> {
    let end = end.whole().and_then(|end| end.try_into().ok());
    end.context("a channel goes from 0 to 255, and a hue to 359, in whole numbers")
}

/// The whole numbers from one end to the other.
fn wholes([low, high]: [Number; 2]) -> RangeInclusive<i128> {
    low.ceil()..=high.floor()
}

impl Range {
    fn grey(&self) -> Option<[Number; 2]> {
        match (self.space.as_str(), &self.ends[..]) {
            ("grey" | "gray", &[ends]) => Some(ends),
            _ => None,
        }
    }

    fn colour(&self) -> Result<ColourRange> {
        let bytes = |[low, high]: [Number; 2]| anyhow::Ok(whole(low)?..=whole(high)?);
        Ok(match (self.space.as_str(), &self.ends[..]) {
            ("rgb", &[r, g, b]) => ColourRange::rgb(1, bytes(r)?, bytes(g)?, bytes(b)?),
            ("yuv", &[y, u, v]) => ColourRange::yuv(1, bytes(y)?, bytes(u)?, bytes(v)?),
            ("hsv", &[[from, to], s, v]) => {
                ColourRange::hsv(1, [whole(from)?, whole(to)?], bytes(s)?, bytes(v)?)
            }
            _ => bail!("expected grey with one channel, or rgb, yuv or hsv with three"),
        })
    }

    /// Whether the range holds each pixel. A grey is compared on the file's own scale, as a threshold is.
    fn holds(&self, picture: &Picture) -> Result<Vec<bool>> {
        let named = || picture.name.clone();
        let Some(ends) = self.grey() else {
            return classify(self.colour()?, &picture.clone().photograph()?).with_context(named);
        };
        let wholes = wholes(ends);
        match &picture.values {
            Values::Real(reals) => {
                let [low, high] = ends.map(|end| reals.element.rounded(end));
                Ok(reals.greys().map(|grey| (low..=high).contains(&grey)).collect())
            }
            Values::Whole(raster) => {
                // Firmware finds the brightness of a camera's colours in its own way.
                if let Tone::Channels { white: 0xff, .. } | Tone::Palette(_) = raster.tone
                    && let (Ok(low), Ok(high)) =
                        (u16::try_from(*wholes.start()), u16::try_from(*wholes.end()))
                    && low <= high
                {
                    return classify(ColourRange::grey(1, low..=high), &picture.clone().photograph()?);
                }
                let grey = raster.clone().into_grey().with_context(named)?;
                Ok(grey.labels().map(|grey| wholes.contains(&grey)).collect())
            }
        }
    }
}

fn classify(range: ColourRange, &Photograph { width, height, ref pixels }: &Photograph) -> Result<Vec<bool>> {
    let frame = match pixels {
        Pixels::Grey8(greys) => Frame::new(greys, width, height, Format::Grey8),
        Pixels::Grey16(greys) => Frame::new(bytemuck::cast_slice(greys), width, height, Format::Grey16),
        Pixels::Rgb(colours) => Frame::new(colours.as_flattened(), width, height, Format::Rgb),
    }?;
    let mut classes = vec![0u8; width as usize * height as usize];
    match Classifier::ranges(&[range])?.classify(&frame, &mut ImageMut::new(&mut classes, width, height)?) {
        Err(Error::WrongFormat) => bail!("it has deep greys and no colour, so only grey ranges apply"),
        outcome => outcome?,
    }
    Ok(classes.into_iter().map(|class| class != 0).collect())
}

/// A pixel gets the class of the first range that holds it. Missing data gets the one after the greatest.
pub fn labels(ranges: &[Range], picture: &Picture, missing: &Missing) -> Result<Raster> {
    ensure!(ranges.len() <= Classifier::MAX_RANGES, Error::InvalidRangeCount { given: ranges.len() });
    let shape = picture.values.shape();
    let (mut classes, mut greatest) = (vec![0u8; shape.iter().product()], 0);
    for (range, number) in ranges.iter().zip(1..) {
        let class = range.class.unwrap_or(number);
        greatest = class.max(greatest);
        let free =
            classes.iter_mut().zip(range.holds(picture)?).filter(|(own, is_held)| **own == 0 && *is_held);
        free.for_each(|(own, _)| *own = class);
    }
    let shape = axes::<2>(shape).map_or(shape.to_vec(), |sides| sides.map(|side| side as usize).to_vec());
    let mut raster = Raster::new(shape, Samples::U8(classes), Tone::Grey { white: None });
    if missing.is_possible() {
        raster.fill_gaps(&missing.gaps(&picture.values), i128::from(greatest) + 1);
    }
    Ok(raster)
}
