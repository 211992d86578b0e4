//! Which pixels hold no data: those of one value, and those that a file masks.

use std::str::FromStr;

use super::{Number, Picture, Raster, Values, with_samples};
use crate::output;

#[derive(Clone, Copy)]
pub enum Nodata {
    Auto,
    Value(Number),
}

impl FromStr for Nodata {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "auto" => Ok(Self::Auto),
            _ => text.parse().map(Self::Value).map_err(|_| "expected a number, nan or auto"),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Missing {
    pub value: Option<Number>,
    /// Whether each pixel is masked. Empty if none is.
    pub masked: Vec<bool>,
}

impl Missing {
    /// Whether any pixel can be missing.
    pub fn is_possible(&self) -> bool {
        self.value.is_some() || !self.masked.is_empty()
    }

    /// Whether each pixel is missing. Empty if none can be.
    pub fn gaps(&self, values: &Values) -> Vec<bool> {
        let mut gaps = match values {
            _ if !self.is_possible() => return Vec::new(),
            Values::Real(reals) => {
                let is_gap = reals.gaps(self.value.or(Some(Number::Real(f64::NAN))));
                Vec::from_iter(reals.greys().map(is_gap))
            }
            Values::Whole(raster) => match self.value.and_then(|value| raster.names.sample(value.whole()?)) {
                Some(gap) => raster.samples.iter().map(|sample| sample == gap).collect(),
                None => return self.masked.clone(),
            },
        };
        gaps.iter_mut().zip(&self.masked).for_each(|(gap, masked)| *gap |= masked);
        gaps
    }
}

impl Picture {
    /// Applies `--nodata`, and warns if the file disagrees with it.
    pub(super) fn take_missing(&mut self, flag: Option<Nodata>) -> Missing {
        let own = std::mem::take(&mut self.facts.missing);
        let has_nan = || matches!(&self.values, Values::Real(reals) if reals.samples().any(f64::is_nan));
        let doubt = match (flag, own.value) {
            (Some(Nodata::Value(value)), _) => return Missing { value: Some(value), ..own },
            (Some(Nodata::Auto), None) if has_nan() => {
                return Missing { value: Some(Number::Real(f64::NAN)), ..own };
            }
            (Some(Nodata::Auto), _) if own.is_possible() => return own,
            (Some(Nodata::Auto), _) => "it names no nodata value and masks no pixel, so all are data".into(),
            (None, Some(value)) => {
                format!("its nodata value, {value}, is read as data without --nodata auto")
            }
            (None, None) if own.is_possible() => {
                "its masked pixels are read as data without --nodata auto".into()
            }
            (None, None) => return own,
        };
        output::warn(&self.name, &doubt);
        Missing::default()
    }
}

impl Raster {
    /// Gives masked pixels the label of missing data. Where there is none yet, that is the one value that
    /// they all have, unless data has it too. Otherwise it is the label after the greatest.
    pub(super) fn mask(&mut self, masked: &[bool]) {
        let Some(first) = masked.iter().position(|&masked| masked) else { return };
        let own = self.samples.get(first);
        let label = match self.names.nodata {
            Some(gap) => self.names.label(gap),
            None if self.samples.iter().zip(masked).all(|(sample, &masked)| (sample == own) == masked) => {
                self.names.label(own)
            }
            None => {
                let data = self.labels().zip(masked).filter(|(_, masked)| !**masked);
                data.map(|(label, _)| label).max().map_or(1, |greatest| (greatest + 1).max(1))
            }
        };
        self.fill_gaps(masked, label);
    }

    /// Gives these pixels a label that then stands for missing data.
    pub(super) fn fill_gaps(&mut self, gaps: &[bool], label: i128) {
        let gap = self.admit(label);
        self.names.nodata = Some(gap);
        with_samples!(&mut self.samples, samples => {
            samples.iter_mut().zip(gaps).filter(|(_, is_gap)| **is_gap).for_each(|(sample, _)| *sample = gap as _);
        });
    }
}
