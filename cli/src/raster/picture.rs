//! All that a file gave. Each subcommand asks it for the form that it needs.

use anyhow::{Context, Result, bail, ensure};

use super::{Crs, Element, Geometry, LUMA, Missing, NO_LABEL, Number, Placement, Raster, Tone};
use crate::output;

#[derive(Clone, Debug)]
pub struct Picture {
    /// The file's, for messages. The errors of these methods start with it.
    pub name: String,
    pub values: Values,
    pub facts: Facts,
}

#[derive(Clone, Debug)]
pub enum Values {
    Whole(Raster),
    Real(Reals),
}

/// What a file says beside its values.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// The name of a compression that has changed the values.
    pub lossy: Option<&'static str>,
    pub missing: Missing,
    pub geometry: Geometry,
}

/// Floats, of which some are no labels.
#[derive(Clone, Debug)]
pub struct Reals {
    pub shape: Vec<usize>,
    /// One, or three or four for colours.
    pub channels: usize,
    pub element: Element,
    pub bytes: Vec<u8>,
}

impl Reals {
    /// Every channel of every pixel.
    pub fn samples(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.element.words(&self.bytes).map(|word| self.element.real(word))
    }

    /// The brightness of each pixel.
    pub fn greys(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        (0..self.shape.iter().product()).map(|at| self.grey(at))
    }

    pub fn grey(&self, at: usize) -> f64 {
        let size = self.channels * self.element.size;
        let channels =
            self.element.words(&self.bytes[at * size..][..size]).map(|word| self.element.real(word));
        match self.channels {
            1 => channels.sum(),
            _ => channels.zip(LUMA).map(|(value, weight)| value * f64::from(weight)).sum::<f64>() / 1e3,
        }
    }

    /// Puts NaN in the masked pixels. Gives the value that then marks missing data.
    pub(super) fn mask(&mut self, missing: &Missing) -> Option<Number> {
        let nan = Number::Real(f64::NAN);
        let (size, bytes) = (self.element.size, self.element.bytes(self.element.word(nan)));
        let pixels = self.bytes.chunks_exact_mut(self.channels * size).zip(&missing.masked);
        for (pixel, _) in pixels.filter(|(_, masked)| **masked) {
            pixel.chunks_exact_mut(size).for_each(|channel| channel.copy_from_slice(&bytes[..size]));
        }
        missing.value.or(missing.is_possible().then_some(nan))
    }

    /// Tells the values that are no data. Once there is such a value, NaN is one too.
    pub fn gaps(&self, nodata: Option<Number>) -> impl Fn(f64) -> bool + Copy + use<> {
        // The ends of the range of 32 bits are common choices, and tags often cut their digits short.
        let is_extreme = |value: f64| (value.abs() / f64::from(f32::MAX) - 1.0).abs() < 1e-5;
        let nodata = nodata.map(|number| (self.element.rounded(number), is_extreme(number.real())));
        move |value| {
            nodata.is_some_and(|(nodata, extreme)| {
                value == nodata || value.is_nan() || extreme && is_extreme(value) && value * nodata > 0.0
            })
        }
    }

    /// Takes each value as a label, unless it is no data.
    fn labels(&self, nodata: Option<Number>) -> Result<Raster> {
        ensure!(self.channels == 1, "its colours are not whole numbers; read one with --channel K");
        let (is_gap, gap) = (self.gaps(nodata), nodata.and_then(Number::whole).unwrap_or(NO_LABEL));
        let label = |value: f64| if is_gap(value) { Some(gap) } else { Number::from(value).whole() };
        if let Some((index, value)) = self.samples().enumerate().find(|&(_, value)| label(value).is_none()) {
            let hint = match value.is_finite() && value.fract() != 0.0 {
                true => "label such values with --threshold T or --bands K".into(),
                false => format!("if it marks missing data, say --nodata {value:?}"),
            };
            bail!("value {index} is {value:?}, and a label is a whole number of at most 64 bits; {hint}");
        }
        let labels = self.samples().filter_map(label);
        let mut raster = Raster::from_labels(self.shape.clone(), labels, Tone::Grey { white: None });
        raster.names.nodata = raster.names.sample(gap).filter(|_| nodata.is_some());
        if gap == NO_LABEL && raster.names.nodata.is_some() {
            raster.names.float_nodata = self.samples().find(|&value| is_gap(value));
        }
        Ok(raster)
    }
}

impl Values {
    pub fn shape(&self) -> &[usize] {
        match self {
            Self::Whole(raster) => &raster.shape,
            Self::Real(reals) => &reals.shape,
        }
    }

    pub(super) fn labels(self, missing: &Missing) -> Result<Raster> {
        match self {
            Self::Real(mut reals) => {
                let nodata = reals.mask(missing);
                reals.labels(nodata)
            }
            Self::Whole(mut raster) => {
                raster.names = raster.names.with_nodata(missing.value);
                raster.mask(&missing.masked);
                Ok(raster)
            }
        }
    }
}

impl Picture {
    /// Each value or colour as a label.
    pub fn labels(self) -> Result<Raster> {
        self.labels_beside(&Missing::default())
    }

    pub(super) fn labels_beside(self, missing: &Missing) -> Result<Raster> {
        if let Some(format) = self.facts.lossy {
            let doubt = "so as labels its values give false regions; save labels as PNG";
            output::warn(&self.name, &format!("{format} is lossy, {doubt}"));
        }
        self.values.labels(missing).context(self.name)
    }

    /// For `--world`.
    pub fn placement(&self) -> Result<Placement> {
        let lack = "--world needs a GeoTIFF's origin and pixel size, and this file has no such placement";
        let placement = self.facts.geometry.placement.clone().context(lack).context(self.name.clone())?;
        let doubt = match placement.crs {
            Some(Crs::Epsg(_)) => return Ok(placement),
            Some(Crs::Rescaled(code)) => {
                let unit = placement.unit.unwrap_or("its own");
                format!("its unit ({unit}) is not that of EPSG:{code}, which is therefore not named")
            }
            _ => "it names no CRS by an EPSG code".into(),
        };
        output::warn(&self.name, &format!("{doubt}, so tell your GIS which CRS applies"));
        Ok(placement)
    }

    /// Its sizes and places, with the sides of any `--spacing`.
    pub fn geometry(&self, spacing: Option<&[f64]>) -> Geometry {
        let mut geometry = self.facts.geometry.clone();
        geometry.respace(spacing);
        if let Some(doubt) = &geometry.doubt {
            output::warn(&self.name, doubt);
        }
        geometry
    }

    /// The brightness of each pixel, on the file's own scale. Floats with fractions are put on one of
    /// 16 bits.
    pub fn grey(self) -> Result<Raster> {
        match self.values {
            Values::Whole(raster) => raster.into_grey(),
            Values::Real(reals) => super::photograph::quantised(&self.name, &reals),
        }
        .context(self.name)
    }
}
