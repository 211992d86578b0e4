//! Turns a picture into labels: as it is, by a threshold, by bands, or by ranges of colour.

use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use interpixel::image::{Format, Frame, Histogram};

use super::ranges::{self, Range};
use super::stages::Stages;
use super::{Missing, Nodata, Number, Picture, Raster, Reals, Samples, Tone, Values};
use crate::output;

#[derive(clap::Args, Clone, Default)]
pub struct Classes {
    /// Read brightnesses or floats, and label 1 what is above T and 0 the rest. `otsu` chooses T, and
    /// `local` follows uneven light
    #[arg(long, value_name = "T|otsu|local", allow_hyphen_values = true)]
    pub threshold: Option<Threshold>,
    /// Label 1 what is not above the threshold: dark things on a light ground
    #[arg(long, requires = "threshold")]
    pub invert: bool,
    /// Read brightnesses or floats, and label them by K equal bands
    #[arg(long, value_name = "K", conflicts_with = "threshold", value_parser = clap::value_parser!(u32).range(1..))]
    pub bands: Option<u32>,
    /// Label the colours of a range, such as hsv:340-20,100-255,60-255, and 0 the rest. Also rgb, yuv,
    /// and grey:A-B in the file's own values. Give up to 8, which label from 1 unless they say, as in 2=grey:0-99
    #[arg(long = "range", value_name = "SPACE:RANGES", conflicts_with_all = ["threshold", "bands"])]
    pub ranges: Vec<Range>,
    /// The value of missing data, such as 255 or nan, or the file's own value or mask. It neither absorbs nor is
    /// absorbed, and has no polygon or mesh
    #[arg(long, value_name = "VALUE|auto", allow_hyphen_values = true)]
    pub nodata: Option<Nodata>,
    #[command(flatten)]
    pub stages: Stages,
}

#[derive(Clone, Copy)]
pub enum Threshold {
    Otsu,
    Local,
    At(Number),
}

impl FromStr for Threshold {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "otsu" => Ok(Self::Otsu),
            "local" => Ok(Self::Local),
            _ => Number::ordered(text).map(Self::At).map_err(|_| "expected a number, otsu or local"),
        }
    }
}

impl Threshold {
    /// Otsu's is the greatest value of the dark side, in a histogram of 256 bins.
    fn of<I: Iterator<Item = f64>>(self, values: impl Fn() -> I) -> Result<Number> {
        if let Self::At(number) = self {
            return Ok(number);
        }
        let finite = || values().filter(|value| value.is_finite());
        let (least, greatest) =
            finite().fold((f64::MAX, f64::MIN), |(a, b), value| (a.min(value), b.max(value)));
        ensure!((greatest - least).is_finite(), "its values have no finite range to find a threshold in");
        let are_bytes = greatest - least < 256.0 && finite().all(|value| value.fract() == 0.0);
        let scale = if are_bytes { 1.0 } else { 256.0 / (greatest - least) };
        let bin = |value: f64| ((value - least) * scale) as u8;
        let mut histogram = Histogram::new(8);
        for bins in Vec::from_iter(finite().map(bin)).chunks(1 << 16) {
            histogram.add(&Frame::new(bins, bins.len() as u32, 1, Format::Grey8)?);
        }
        let last_dark = histogram.otsu();
        Ok(finite().filter(|&value| u32::from(bin(value)) <= last_dark).fold(least, f64::max).into())
    }
}

impl Classes {
    /// With a threshold, bands or ranges, missing data gets the label after the last class.
    pub fn labels(&self, picture: Picture) -> Result<Raster> {
        let is_local = matches!(self.threshold, Some(Threshold::Local));
        ensure!(is_local || !self.stages.sets_local(), "--window and --offset go with --threshold local");
        ensure!(!is_local || self.nodata.is_none(), "--threshold local cannot leave out --nodata");
        let name = picture.name.clone();
        self.stages.tidy(self.untidied(picture)?).context(name)
    }

    fn untidied(&self, mut picture: Picture) -> Result<Raster> {
        if self.invert && self.threshold.is_none() {
            output::warn_idle("--invert", "without --threshold");
        }
        let missing = picture.take_missing(self.nodata);
        if !self.ranges.is_empty() {
            return ranges::labels(&self.ranges, &picture, &missing);
        }
        let classified = match (self.threshold, self.bands, picture.values) {
            (Some(Threshold::Local), _, values) => Greys::new(values, &missing)
                .context("--threshold local needs whole brightnesses")
                .and_then(|greys| self.stages.local(greys.grey, self.invert)),
            (Some(threshold), _, Values::Real(mut reals)) => {
                let nodata = reals.mask(&missing);
                reals.thresholded(&picture.name, threshold, self.invert, nodata)
            }
            (_, Some(bands), Values::Real(mut reals)) => {
                let nodata = reals.mask(&missing);
                reals.banded(bands, nodata)
            }
            (Some(threshold), _, values) => {
                Greys::new(values, &missing).and_then(|greys| greys.thresholded(threshold, self.invert))
            }
            (_, Some(bands), values) => Greys::new(values, &missing).map(|greys| greys.banded(bands)),
            (None, None, values) => return Picture { values, ..picture }.labels_beside(&missing),
        };
        classified.context(picture.name)
    }

    /// Whether each value is its own label.
    pub fn are_values(&self) -> bool {
        self.threshold.is_none() && self.bands.is_none() && self.ranges.is_empty() && !self.stages.tidies()
    }
}

/// Collects classes below `count`, and gives `count` to the pixels that have none.
fn raster(shape: &[usize], count: u32, has_gaps: bool, classes: impl Iterator<Item = Option<u32>>) -> Raster {
    let greatest = count - u32::from(!has_gaps);
    let samples = Samples::narrowest(greatest, classes.map(|class| class.unwrap_or(count)));
    let mut raster = Raster::new(shape.to_vec(), samples, Tone::Grey { white: Some(greatest) });
    raster.names.nodata = has_gaps.then_some(count);
    raster
}

impl Raster {
    fn split_at(mut self, threshold: Number) -> Self {
        self.names.threshold = Some(threshold);
        self
    }
}

/// Whole brightnesses.
struct Greys {
    grey: Raster,
    /// Whether each pixel is no data. Empty if none can be.
    gaps: Vec<bool>,
}

impl Greys {
    fn new(values: Values, missing: &Missing) -> Result<Self> {
        let gaps = missing.gaps(&values);
        let raster = values.labels(&Missing { value: missing.value, masked: Vec::new() })?;
        Ok(Self { grey: raster.into_grey()?, gaps })
    }

    fn values(&self) -> impl Iterator<Item = Option<i128>> + '_ {
        self.grey.labels().enumerate().map(|(at, value)| (self.gaps.get(at) != Some(&true)).then_some(value))
    }

    fn classified(&self, count: u32, class: impl Fn(i128) -> u32) -> Raster {
        raster(&self.grey.shape, count, !self.gaps.is_empty(), self.values().map(|value| value.map(&class)))
    }

    fn thresholded(&self, threshold: Threshold, invert: bool) -> Result<Raster> {
        let threshold = threshold.of(|| self.values().flatten().map(|value| value as f64))?;
        let level = threshold.floor();
        Ok(self.classified(2, |value| ((value > level) != invert).into()).split_at(threshold))
    }

    /// Equal bands from black to white, or else from the least to the greatest value.
    fn banded(&self, bands: u32) -> Raster {
        let (least, greatest) = match self.grey.tone {
            Tone::Grey { white: Some(white) } => (0, white.into()),
            _ => (self.values().flatten().min().unwrap_or(0), self.values().flatten().max().unwrap_or(0)),
        };
        self.classified(bands, |value| ((value - least) * i128::from(bands) / (greatest - least + 1)) as u32)
    }
}

impl Reals {
    fn values(&self, nodata: Option<Number>) -> impl Iterator<Item = Option<f64>> + Clone + '_ {
        let is_gap = self.gaps(nodata);
        self.greys().map(move |value| (!is_gap(value)).then_some(value))
    }

    fn thresholded(
        &self,
        name: &str,
        threshold: Threshold,
        invert: bool,
        nodata: Option<Number>,
    ) -> Result<Raster> {
        if nodata.is_none() && self.samples().any(f64::is_nan) {
            output::warn(name, "NaN is above no threshold, and gets label 0 without --nodata nan");
        }
        let threshold = threshold.of(|| self.values(nodata).flatten())?;
        let level = self.element.rounded(threshold);
        let is_chosen = |value: f64| if invert { value <= level } else { value > level };
        let classes = self.values(nodata).map(|value| Some(is_chosen(value?).into()));
        Ok(raster(&self.shape, 2, nodata.is_some(), classes).split_at(threshold))
    }

    /// Equal bands from the least to the greatest finite value.
    fn banded(&self, bands: u32, nodata: Option<Number>) -> Result<Raster> {
        let data = self.values(nodata).flatten();
        if let Some(index) = self.values(nodata).position(|value| value.is_some_and(f64::is_nan)) {
            bail!("value {index} is NaN, which is in no band; if it marks missing data, say --nodata nan");
        }
        if self.channels == 1 && data.clone().all(|value| Number::from(value).whole().is_some()) {
            // The bands of whole numbers do not depend on how the gaps between them are marked.
            return Ok(Greys::new(
                Values::Real(self.clone()),
                &Missing { value: nodata, masked: Vec::new() },
            )?
            .banded(bands));
        }
        let finite = data.filter(|value| value.is_finite());
        let (least, greatest) = (finite.clone().fold(f64::MAX, f64::min), finite.fold(f64::MIN, f64::max));
        ensure!((greatest - least).is_finite(), "its values have no finite range to divide into bands");
        let band =
            |value: f64| (((value - least) / (greatest - least) * f64::from(bands)) as u32).min(bands - 1);
        Ok(raster(&self.shape, bands, nodata.is_some(), self.values(nodata).map(|value| value.map(band))))
    }
}
