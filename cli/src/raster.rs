//! An image or volume as read from a file, with its values intact.

use std::cell::RefCell;
use std::collections::HashSet;

use anyhow::{Context, Result, bail, ensure};
use interpixel::image::Image;

use crate::output;

/// The most pixels or voxels in a file.
pub const MAX_SAMPLES: u64 = u32::MAX as u64;

/// Values in the library's pixel types.
#[derive(Clone, Debug, PartialEq)]
pub enum Samples {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
}

/// Runs `$body` with the vector inside [`Samples`], whatever its type.
macro_rules! with_samples {
    ($samples:expr, $values:ident => $body:expr) => {
        match $samples {
            $crate::raster::Samples::U8($values) => $body,
            $crate::raster::Samples::U16($values) => $body,
            $crate::raster::Samples::U32($values) => $body,
        }
    };
}
pub(crate) use with_samples;

impl Samples {
    pub fn iter(&self) -> Box<dyn Iterator<Item = u32> + '_> {
        fn widen<T: Copy + Into<u32>>(values: &[T]) -> Box<dyn Iterator<Item = u32> + '_> {
            Box::new(values.iter().map(|&value| value.into()))
        }
        with_samples!(self, values => widen(values))
    }

    /// Collects values of at most `greatest` in the narrowest type.
    pub fn narrowest(greatest: u32, values: impl Iterator<Item = u32>) -> Self {
        match greatest {
            0..=0xff => Self::U8(values.map(|value| value as u8).collect()),
            0x100..=0xffff => Self::U16(values.map(|value| value as u16).collect()),
            _ => Self::U32(values.collect()),
        }
    }
}

/// The labels that samples stand for, where a file's values do not all fit a `u32`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names(Vec<i128>);

impl Names {
    pub fn label(&self, sample: u32) -> i128 {
        self.0.get(sample as usize).copied().unwrap_or(sample.into())
    }

    /// Whether each sample is its own label.
    pub fn are_samples(&self) -> bool {
        self.0.is_empty()
    }
}

/// How to get a brightness from a label, for when the file is a photograph.
#[derive(Clone, Debug, PartialEq)]
pub enum Tone {
    /// The label is the brightness, from 0 to `white` if the format says so.
    Grey { white: Option<u32> },
    /// The label is the darkness, from 0 to `black` if the format says so.
    Inverted { black: Option<u32> },
    /// The label indexes these RGB triples.
    Palette(Vec<u8>),
    /// The label packs grey or RGB channels of `bits` each, and after them perhaps alpha.
    Channels { bits: u32, white: u32, colour: bool, alpha: bool },
    /// As `tone` says, but compression has changed the values. See [`Raster::lossy`].
    Lossy { tone: Box<Tone>, unwarned_file: RefCell<Option<String>> },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    /// The slowest axis first, as in NumPy.
    pub shape: Vec<usize>,
    pub samples: Samples,
    pub names: Names,
    pub tone: Tone,
}

/// A shape, for messages.
pub fn sides(shape: &[u64]) -> String {
    shape.iter().map(u64::to_string).collect::<Vec<_>>().join(" x ")
}

/// The number of samples of a shape that a header claims. Call it before allocating for them.
pub fn sample_count(shape: &[u64]) -> Result<usize> {
    let count = shape.iter().fold(1u64, |count, &side| count.saturating_mul(side));
    ensure!(count > 0, "the image is empty ({})", sides(shape));
    ensure!(
        count <= MAX_SAMPLES,
        "the image is too large: {} is more than {MAX_SAMPLES} values",
        sides(shape)
    );
    Ok(usize::try_from(count)?)
}

impl Raster {
    pub fn new(shape: Vec<usize>, samples: Samples, tone: Tone) -> Self {
        Self { shape, samples, names: Names::default(), tone }
    }

    /// Takes labels of any size and sign. Those that need it are replaced by their rank.
    pub fn from_labels(shape: Vec<usize>, labels: impl Iterator<Item = i128> + Clone, tone: Tone) -> Self {
        let (least, greatest) =
            labels.clone().fold((0, 0), |(least, greatest), label| (label.min(least), label.max(greatest)));
        if let (0, Ok(greatest)) = (least, u32::try_from(greatest)) {
            return Self::new(shape, Samples::narrowest(greatest, labels.map(|label| label as u32)), tone);
        }
        let mut previous = None;
        let mut distinct = HashSet::new();
        for label in labels.clone().filter(|&label| previous.replace(label) != Some(label)) {
            distinct.insert(label);
        }
        let mut names = Vec::from_iter(distinct);
        names.sort_unstable();
        let ranks = labels.map(|label| names.partition_point(|&name| name < label) as u32);
        Self { shape, samples: Samples::narrowest(names.len() as u32 - 1, ranks), names: Names(names), tone }
    }

    /// Takes floats that hold whole numbers.
    pub fn from_floats(shape: Vec<usize>, values: impl Iterator<Item = f64> + Clone) -> Result<Self> {
        let range = i64::MIN as f64..u64::MAX as f64;
        if let Some((index, value)) =
            values.clone().enumerate().find(|(_, value)| value.fract() != 0.0 || !range.contains(value))
        {
            bail!("value {index} is {value:?}; a label must be a whole number of at most 64 bits");
        }
        Ok(Self::from_labels(shape, values.map(|value| value as i128), Tone::Grey { white: None }))
    }

    /// Takes interleaved grey, grey-alpha, RGB or RGBA pixels. Each colour is a label: its channels
    /// side by side, such as 0xRRGGBB. Alpha is part of it unless every pixel is opaque.
    pub fn from_channels(shape: Vec<usize>, samples: Samples, channels: usize, bits: u32) -> Self {
        let white = u32::MAX >> (32 - bits);
        if channels == 1 {
            return Self::new(shape, samples, Tone::Grey { white: (bits < 32).then_some(white) });
        }
        let colour = channels >= 3;
        let alpha = channels.is_multiple_of(2)
            && samples.iter().skip(channels - 1).step_by(channels).any(|alpha| alpha != white);
        let kept = if colour { 3 } else { 1 } + usize::from(alpha);
        with_samples!(samples, values => {
            let pack = |pixel: &[_]| pixel[..kept].iter().fold(0, |label, &channel| label << bits | i128::from(channel));
            Self::from_labels(shape, values.chunks_exact(channels).map(pack), Tone::Channels { bits, white, colour, alpha })
        })
    }

    /// Marks values that are fit only for a photograph. Whatever uses a raster asks for its
    /// [`axes`](Self::axes), so that warns, once, unless [`into_grey`](Self::into_grey) came first.
    pub fn lossy(self, file: String) -> Self {
        Self { tone: Tone::Lossy { tone: Box::new(self.tone), unwarned_file: Some(file).into() }, ..self }
    }

    /// The shape with `N` axes: spare axes of length 1 are dropped, and missing ones put in front.
    pub fn axes<const N: usize>(&self) -> Result<[u32; N]> {
        if let Tone::Lossy { unwarned_file, .. } = &self.tone
            && let Some(file) = unwarned_file.take()
        {
            output::warn(
                &file,
                "JPEG is lossy, so as labels its values give false regions; save labels as PNG",
            );
        }
        let mut shape = self.shape.clone();
        while shape.len() > N {
            // A spare axis is a batch at the front or a channel at the back, before it is a side.
            let spare = [shape.len() - 1].into_iter().chain(0..shape.len()).find(|&axis| shape[axis] == 1);
            shape.remove(
                spare.with_context(|| format!("expected {N} axes, but the shape is {:?}", self.shape))?,
            );
        }
        let mut axes = [1; N];
        for (axis, side) in axes[N - shape.len()..].iter_mut().zip(shape) {
            *axis = u32::try_from(side)?;
        }
        Ok(axes)
    }

    pub fn image(&self) -> Result<Image<'_>> {
        let [height, width] = self.axes()?;
        Ok(with_samples!(&self.samples, values => Image::new(values, width, height))?)
    }

    pub fn labels(&self) -> impl Iterator<Item = i128> + '_ {
        self.samples.iter().map(|sample| self.names.label(sample))
    }

    /// The brightness of each pixel. Colours are weighted as in ITU-R BT.601.
    pub fn into_grey(self) -> Result<Self> {
        let luma = |[r, g, b]: [u32; 3]| {
            ((299 * u64::from(r) + 587 * u64::from(g) + 114 * u64::from(b) + 500) / 1000) as u32
        };
        let (white, samples) = match self.tone {
            Tone::Grey { .. } => return Ok(self),
            Tone::Lossy { tone, .. } => return Self { tone: *tone, ..self }.into_grey(),
            Tone::Inverted { black: Some(black) } => {
                (black, Samples::narrowest(black, self.samples.iter().map(|value| black - value)))
            }
            Tone::Inverted { black: None } => {
                bail!("0 is white in this file, and it does not say what is black")
            }
            Tone::Palette(ref palette) => {
                let greys: Vec<u32> =
                    palette.as_chunks().0.iter().map(|rgb: &[u8; 3]| luma(rgb.map(u32::from))).collect();
                if let Some(index) = self.samples.iter().find(|&index| index as usize >= greys.len()) {
                    bail!("the palette has no colour {index}");
                }
                (0xff, Samples::narrowest(0xff, self.samples.iter().map(|index| greys[index as usize])))
            }
            Tone::Channels { bits, white, colour, alpha } => {
                let mask = u32::MAX >> (32 - bits);
                let channel =
                    |label: i128, place: u32| (label >> (bits * (place + u32::from(alpha)))) as u32 & mask;
                let grey = |label| {
                    if colour {
                        luma([2, 1, 0].map(|place| channel(label, place)))
                    } else {
                        channel(label, 0)
                    }
                };
                (white, Samples::narrowest(white, self.labels().map(grey)))
            }
        };
        Ok(Self::new(self.shape, samples, Tone::Grey { white: Some(white) }))
    }

    /// Labels a photograph 1 where it is brighter than `threshold`, and 0 elsewhere.
    pub fn thresholded(self, threshold: i64) -> Result<Self> {
        let grey = self.into_grey()?;
        let samples = Samples::narrowest(1, grey.labels().map(|value| (value > threshold.into()).into()));
        Ok(Self::new(grey.shape, samples, Tone::Grey { white: Some(1) }))
    }

    /// Labels a photograph by equal bands from black to white, or else from its least to its greatest value.
    pub fn banded(self, bands: u32) -> Result<Self> {
        let grey = self.into_grey()?;
        let (least, greatest) = match grey.tone {
            Tone::Grey { white: Some(white) } => (0, white.into()),
            _ => (grey.labels().min().unwrap_or(0), grey.labels().max().unwrap_or(0)),
        };
        let band = |value: i128| ((value - least) * i128::from(bands) / (greatest - least + 1)) as u32;
        let samples = Samples::narrowest(bands - 1, grey.labels().map(band));
        Ok(Self::new(grey.shape, samples, Tone::Grey { white: Some(bands - 1) }))
    }
}
