//! Turns pixels of any format into classes.

mod colours;
mod greys;
#[cfg(arm_dsp)]
mod hsv_dsp;
mod lanes;
mod memo;
mod range;
mod tables;
mod whole;

pub(crate) use memo::Memo;
pub use range::ColourRange;
pub(crate) use range::Space;

use super::stages::{Local, Memory, Morphology, Step};
use super::{Format, FrameRow, PixelType};
use crate::{Error, Result};

/// Gives each pixel a class. To a blob finder, class 0 is the background.
///
/// ```
/// use interpixel::image::{Classifier, ColourRange, Format, Frame, ImageMut};
///
/// let red = Classifier::ranges(&[ColourRange::hsv(1, [340, 20], 100..=255, 60..=255)])?;
/// let frame = Frame::new(&[200, 30, 40, 90, 90, 90], 2, 1, Format::Rgb)?;
/// let mut classes = [9u8; 2];
/// red.classify(&frame, &mut ImageMut::new(&mut classes, 2, 1)?)?;
/// assert_eq!(classes, [1, 0]);
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Classifier<'a> {
    pub(super) rule: Rule<'a>,
    pub(super) morphology: Morphology,
    /// The only class other than 0 that a pixel can get, if there is just one.
    pub(crate) only_class: Option<u8>,
    /// The rows by which a line comes out after its row has gone in.
    pub(crate) lag: u16,
    /// Named by each constructor, so that firmware links only the rules that it uses.
    pub(super) code: &'static Code,
}

/// What a rule does with rows.
#[derive(Debug)]
pub(super) struct Code {
    /// Refuses a format that the rule cannot read.
    pub check: fn(&Classifier<'_>, Format) -> Result<()>,
    /// Reads a row into the line, as a mask; or for several classes into labels and the starts of their runs.
    pub scan: for<'r> fn(&Classifier<'_>, &FrameRow<'r>, Step, &mut Memory<'r>),
}

#[cfg(feature = "defmt")]
impl defmt::Format for Classifier<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.rule.format(f);
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Rule<'a> {
    Threshold { level: u32, dark: bool },
    Ranges { list: [ColourRange; Classifier::MAX_RANGES], count: u8 },
    Table(&'a [u8]),
    BitTable(&'a [u8]),
    Labels,
    Local(Local),
}

impl<'a> Classifier<'a> {
    /// The most ranges in one classifier.
    pub const MAX_RANGES: usize = 8;

    /// Light things in uneven light: [`local_above`](Self::local_above) with a window of 31 and an offset of −12.
    pub const LOCAL_LIGHT: Self = Self::of_local(Local::usual(false));

    /// Dark things: [`local_at_most`](Self::local_at_most) with a window of 31 and an offset of 12.
    pub const LOCAL_DARK: Self = Self::of_local(Local::usual(true));

    /// Class 1 for what is brighter than `threshold`.
    pub const fn above(threshold: u32) -> Self {
        Self::threshold(threshold, false)
    }

    /// Class 1 for all else: dark blobs on a light ground.
    pub const fn at_most(threshold: u32) -> Self {
        Self::threshold(threshold, true)
    }

    pub(crate) const fn threshold(level: u32, dark: bool) -> Self {
        Self::of(Rule::Threshold { level, dark }, Some(1), greys::THRESHOLD)
    }

    /// Class 1 for what is brighter than the mean of the `window` × `window` pixels around it, less `offset`.
    /// This follows uneven light. It is OpenCV's `adaptiveThreshold` with `ADAPTIVE_THRESH_MEAN_C`.
    ///
    /// The window is odd, from 3 to 255. A thing wider than it comes out hollow, so make it twice as wide as
    /// the things. Half a window of rows is held back. `depth` is the type of the frames' brightness, which
    /// is `U8` for any colour.
    #[inline(always)]
    pub const fn local_above(window: u32, offset: i32, depth: PixelType) -> Result<Self> {
        Self::local(window, offset, false, depth)
    }

    /// Class 1 for all else: dark things, with an `offset` above 0.
    #[inline(always)]
    pub const fn local_at_most(window: u32, offset: i32, depth: PixelType) -> Result<Self> {
        Self::local(window, offset, true, depth)
    }

    #[inline(always)]
    pub(crate) const fn local(window: u32, offset: i32, dark: bool, depth: PixelType) -> Result<Self> {
        match Local::new(window, offset, dark, depth) {
            Ok(local) => Ok(Self::of_local(local)),
            Err(error) => Err(error),
        }
    }

    #[inline(always)]
    const fn of_local(local: Local) -> Self {
        Self { lag: local.lag(), ..Self::of(Rule::Local(local), Some(1), local.code()) }
    }

    /// As [`ranges`](Self::ranges) for just one, with less code in firmware.
    pub const fn range(range: ColourRange) -> Result<Self> {
        if !range.is_valid() {
            return Err(Error::InvalidColourRange { index: 0 });
        }
        Ok(Self::of(
            Rule::Ranges { list: [range; Self::MAX_RANGES], count: 1 },
            Some(range.class),
            colours::RANGE,
        ))
    }

    /// The class of the first range that holds the pixel, or else 0. Ranges may share a class.
    pub const fn ranges(ranges: &[ColourRange]) -> Result<Self> {
        if ranges.is_empty() || ranges.len() > Self::MAX_RANGES {
            return Err(Error::InvalidRangeCount { given: ranges.len() });
        }
        let (mut list, mut count, mut only_class) = ([ranges[0]; Self::MAX_RANGES], 0, Some(ranges[0].class));
        while count < ranges.len() {
            if !ranges[count].is_valid() {
                return Err(Error::InvalidColourRange { index: count as u32 });
            }
            if ranges[count].class != ranges[0].class {
                only_class = None;
            }
            list[count] = ranges[count];
            count += 1;
        }
        Ok(Self::of(Rule::Ranges { list, count: count as u8 }, only_class, colours::RANGES))
    }

    /// The pixel's entry in a table. A grey of up to 16 bits indexes it by its value, and any colour by
    /// its RGB565 value.
    pub const fn table(classes: &'a [u8]) -> Self {
        Self::of(Rule::Table(classes), None, tables::TABLE)
    }

    /// As [`table`](Self::table), for one class: entry i is bit `i % 8` of byte `i / 8`.
    pub const fn bit_table(bits: &'a [u8]) -> Self {
        Self::of(Rule::BitTable(bits), Some(1), tables::TABLE)
    }

    /// The pixel's own value, for formats with no colour.
    pub const fn labels() -> Self {
        Self::of(Rule::Labels, None, tables::LABELS)
    }

    const fn of(rule: Rule<'a>, only_class: Option<u8>, code: &'static Code) -> Self {
        Self { rule, morphology: Morphology::NONE, only_class, lag: 0, code }
    }

    /// The same, with its mask opened and then closed by squares of these sides, as OpenCV's `morphologyEx`
    /// does. Opening drops what is thinner than its square, and closing fills such gaps.
    ///
    /// A side is odd, up to 255, and holds back one row less than its length. 0 and 1 change nothing. The
    /// classifier must give one class besides the background.
    pub const fn with_morphology(self, opening: u32, closing: u32) -> Result<Self> {
        match Morphology::new(opening, closing) {
            Ok(morphology) if morphology.lag() > 0 && self.only_class.is_none() => Err(Error::SeveralClasses),
            Ok(morphology) => {
                Ok(Self { morphology, lag: self.lag - self.morphology.lag() + morphology.lag(), ..self })
            }
            Err(error) => Err(error),
        }
    }

    /// The caller's table, if there is one.
    #[inline(always)]
    pub(crate) fn borrowed(&self) -> &'a [u8] {
        if let Rule::Table(table) | Rule::BitTable(table) = self.rule { table } else { &[] }
    }

    /// The type of a format's pixels, if they are their own classes.
    pub(crate) fn own_labels(&self, format: Format) -> Option<PixelType> {
        format.plain().filter(|_| matches!(self.rule, Rule::Labels))
    }

    /// Refuses a format that the rule cannot read.
    #[inline(always)]
    pub(crate) fn check(&self, format: Format) -> Result<()> {
        (self.code.check)(self, format)
    }
}
