//! The values of a second image under each region or blob, in that file's own units.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use interpixel::topomap::{Figure, TopoMap};
use serde::Serialize;

use super::{HEADING, Subject};
use crate::output;
use crate::raster::{Missing, Nodata, Number, Picture, Values, axes};

#[derive(clap::Args)]
#[group(id = "second_image")]
pub struct Flags {
    /// The least, greatest, mean and variance of a second image under each, without its missing data
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub intensity: Option<PathBuf>,
    /// One band or channel of that image, counted from 1
    #[arg(long, value_name = "K", requires = "intensity", value_parser = clap::value_parser!(u32).range(1..))]
    #[arg(help_heading = HEADING)]
    intensity_channel: Option<u32>,
    /// The value of missing data in that image [default: the file's own]
    #[arg(long, value_name = "VALUE", requires = "intensity", allow_hyphen_values = true, help_heading = HEADING)]
    intensity_nodata: Option<Number>,
}

/// Where all is missing, there is only the count.
#[derive(Serialize)]
pub struct IntensityReport {
    pub least: Option<Number>,
    pub greatest: Option<Number>,
    pub mean: Option<f64>,
    pub variance: Option<f64>,
    /// Of the pixels that are not missing.
    count: u32,
}

pub struct SecondImage {
    /// Brightnesses.
    values: Values,
    /// Whether each pixel is missing. Empty if none can be.
    gaps: Vec<bool>,
    width: usize,
}

impl Flags {
    pub fn read(&self, map: &TopoMap<'_>, subject: &Subject<'_>) -> Result<Option<SecondImage>> {
        let Some(path) = &self.intensity else { return Ok(None) };
        let sides = [map.height(), map.width()];
        let picture = subject.reading.second_image(path, self.intensity_channel, sides).map_err(own_flag)?;
        let name = picture.name.clone();
        let is_meant = subject.nodata.is_some() || self.intensity_nodata.is_some();
        let read = || {
            let [height, width] = axes(picture.values.shape())?;
            ensure!(
                [height, width] == sides,
                "it has {width} x {height} pixels, not {} x {}",
                sides[1],
                sides[0]
            );
            let gaps = self.missing(&picture, subject.nodata).gaps(&picture.values);
            let values = match picture.values {
                Values::Whole(raster) => Values::Whole(raster.into_grey()?),
                reals => reals,
            };
            let image = SecondImage { values, gaps, width: width as usize };
            let left_out = image.count_missing(map, subject)?;
            if left_out > 0 && !is_meant {
                let what = format!("{left_out} of its pixels are NaN or nodata");
                output::warn(
                    &name,
                    &format!("{what}, and are left out; --nodata auto says that this is meant"),
                );
            }
            Ok(Some(image))
        };
        read().with_context(|| name.clone())
    }

    /// The first image's `--nodata` counts here too, unless it could be a true brightness.
    fn missing(&self, picture: &Picture, first: Option<Nodata>) -> Missing {
        let mut missing = picture.facts.missing.clone();
        missing.value = self.intensity_nodata.or(missing.value);
        let (None, Some(Nodata::Value(value))) = (missing.value, first) else { return missing };
        if !matches!(value.whole(), Some(0..=0xffff)) {
            missing.value = Some(value);
        } else if (Missing { value: Some(value), masked: Vec::new() }).gaps(&picture.values).contains(&true) {
            output::warn(
                &picture.name,
                &format!("here {value} is read as data without --intensity-nodata {value}"),
            );
        }
        missing
    }
}

impl SecondImage {
    /// NaN if it is missing.
    fn get(&self, x: u32, y: u32) -> f64 {
        let at = y as usize * self.width + x as usize;
        match &self.values {
            _ if self.gaps.get(at) == Some(&true) => f64::NAN,
            Values::Whole(grey) => grey.names.label(grey.samples.get(at)) as f64,
            Values::Real(reals) => reals.grey(at),
        }
    }

    /// Within what is measured. Refuses an infinity there.
    fn count_missing(&self, map: &TopoMap<'_>, subject: &Subject<'_>) -> Result<u32> {
        let is_plain = match &self.values {
            Values::Whole(_) => true,
            Values::Real(reals) => reals.samples().all(f64::is_finite),
        };
        if is_plain && !self.gaps.contains(&true) {
            return Ok(0);
        }
        let mut missing = 0;
        for region in map.regions() {
            let figure = map.figure(region)?;
            if subject.background != Some(figure.label()) {
                let under = figure.measure_floats(|x, y| self.get(x, y));
                if let Some(end) = [under.least, under.greatest].into_iter().find(|end| end.is_infinite()) {
                    let hint = format!("if it marks missing data, say --intensity-nodata {end}");
                    return Err(anyhow!(
                        "it has {end} among the pixels to measure, which is no intensity; {hint}"
                    ));
                }
                missing += figure.area() - under.count;
            }
        }
        Ok(missing)
    }

    pub fn under(&self, figure: &Figure<'_>) -> IntensityReport {
        let under = figure.measure_floats(|x, y| self.get(x, y));
        let known = |value: f64| (under.count > 0).then_some(value);
        IntensityReport {
            least: known(under.least).map(Number::from),
            greatest: known(under.greatest).map(Number::from),
            mean: known(under.mean),
            variance: known(under.variance),
            count: under.count,
        }
    }
}

/// The reader's advice names the flag of the first image.
fn own_flag(error: anyhow::Error) -> anyhow::Error {
    anyhow!(format!("{error:#}").replace("--channel", "--intensity-channel"))
}
