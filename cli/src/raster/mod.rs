//! An image or volume as read from a file, with its values intact.

mod classes;
mod element;
mod missing;
mod number;
mod photograph;
mod picture;
mod ranges;
mod spacing;
mod stages;
pub mod world;

use std::collections::HashSet;

use anyhow::{Context, Result, bail, ensure};
use interpixel::image::Image;

pub use self::classes::Classes;
pub use self::element::{Element, Kind};
pub use self::missing::{Missing, Nodata};
pub use self::number::Number;
#[allow(unused_imports)]
pub use self::photograph::{Photograph, Pixels};
pub use self::picture::{Facts, Picture, Reals, Values};
pub use self::spacing::{Spacing, known_unit, step};
pub use self::world::{Affine, Crs, GeoKeys, Geometry, Placement, Pose, Space};

/// The most pixels or voxels in a file. A fuzzer has no time for so many.
#[allow(unexpected_cfgs)]
pub const MAX_SAMPLES: u64 = if cfg!(fuzzing) { 1 << 18 } else { u32::MAX as u64 };

/// Stands for a nodata value that is no label, such as NaN.
const NO_LABEL: i128 = i128::MAX;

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

    pub fn get(&self, at: usize) -> u32 {
        match self {
            Self::U8(values) => values[at].into(),
            Self::U16(values) => values[at].into(),
            Self::U32(values) => values[at],
        }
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

/// What samples stand for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Names {
    /// In rising order. Empty unless a file's values do not all fit a `u32`.
    labels: Vec<i128>,
    /// The sample of the pixels that hold no data.
    pub nodata: Option<u32>,
    /// What those pixels held, if that was no whole number.
    pub float_nodata: Option<f64>,
    /// The value that parts labels 0 and 1, if they come from one.
    pub threshold: Option<Number>,
}

impl Names {
    pub fn label(&self, sample: u32) -> i128 {
        self.labels.get(sample as usize).copied().unwrap_or(sample.into())
    }

    /// The label for a report. Nodata such as NaN has none.
    pub fn shown(&self, sample: u32) -> Option<i128> {
        Some(self.label(sample)).filter(|&label| label != NO_LABEL)
    }

    fn sample(&self, label: i128) -> Option<u32> {
        match self.are_samples() {
            true => label.try_into().ok(),
            false => self.labels.binary_search(&label).ok().map(|rank| rank as u32),
        }
    }

    /// Whether each sample is its own label.
    pub fn are_samples(&self) -> bool {
        self.labels.is_empty()
    }

    /// Marks the sample that stands for this value, if one does.
    pub fn with_nodata(self, value: Option<Number>) -> Self {
        Self { nodata: value.and_then(|value| self.sample(value.whole()?)), ..self }
    }

    pub fn is_nodata(&self, sample: u32) -> bool {
        self.nodata == Some(sample)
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

/// A shape with `N` axes: spare axes of length 1 are dropped, and missing ones put in front.
pub fn axes<const N: usize>(whole: &[usize]) -> Result<[u32; N]> {
    let mut shape = whole.to_vec();
    while shape.len() > N {
        // A spare axis is a batch at the front or a channel at the back, before it is a side.
        let spare = [shape.len() - 1].into_iter().chain(0..shape.len()).find(|&axis| shape[axis] == 1);
        shape.remove(spare.with_context(|| format!("expected {N} axes, but the shape is {whole:?}"))?);
    }
    let mut axes = [1; N];
    for (axis, side) in axes[N - shape.len()..].iter_mut().zip(shape) {
        *axis = u32::try_from(side)?;
    }
    Ok(axes)
}

/// The weights of red, green and blue in a brightness, in thousandths, as in ITU-R BT.601.
const LUMA: [u32; 3] = [299, 587, 114];

impl Raster {
    pub fn new(shape: Vec<usize>, samples: Samples, tone: Tone) -> Self {
        Self { shape, samples, names: Names::default(), tone }
    }

    /// Zeros of 16 bits, or of 32 if numbers up to `last` need them.
    pub fn for_numbers(shape: &[u32], last: u32) -> Self {
        let shape = Vec::from_iter(shape.iter().map(|&side| side as usize));
        let zeros = std::iter::repeat_n(0, shape.iter().product());
        Self::new(shape, Samples::narrowest(last.max(u16::MAX.into()), zeros), Tone::Grey { white: None })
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
        let samples = Samples::narrowest(names.len() as u32 - 1, ranks);
        Self { shape, samples, names: Names { labels: names, ..Names::default() }, tone }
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

    /// The sample for a label that no pixel need have yet. If there is none, all are numbered anew.
    pub fn admit(&mut self, label: i128) -> u32 {
        let fits = |&sample: &u32| with_samples!(&self.samples, values => u64::from(sample) >> (8 * size_of_val(&values[0])) == 0);
        if let Some(sample) = self.names.sample(label).filter(fits) {
            return sample;
        }
        let old = Vec::from_iter(self.samples.iter());
        let labels = old.iter().map(|&sample| self.names.label(sample)).chain([label]);
        let Self { mut samples, names, .. } =
            Self::from_labels(Vec::new(), labels, Tone::Grey { white: None });
        let sample = samples.iter().last().unwrap_or(0);
        with_samples!(&mut samples, values => values.truncate(old.len()));
        let nodata = self.names.nodata.and_then(|gap| names.sample(self.names.label(gap)));
        (self.samples, self.names.labels, self.names.nodata) = (samples, names.labels, nodata);
        sample
    }

    /// The shape with `N` axes: spare axes of length 1 are dropped, and missing ones put in front.
    pub fn axes<const N: usize>(&self) -> Result<[u32; N]> {
        axes(&self.shape)
    }

    pub fn image(&self) -> Result<Image<'_>> {
        let [height, width] = self.axes()?;
        Ok(with_samples!(&self.samples, values => Image::new(values, width, height))?)
    }

    pub fn labels(&self) -> impl Iterator<Item = i128> + '_ {
        self.samples.iter().map(|sample| self.names.label(sample))
    }

    /// The brightness of each pixel.
    pub fn into_grey(self) -> Result<Self> {
        let luma = |[r, g, b]: [u32; 3]| (LUMA[0] * r + LUMA[1] * g + LUMA[2] * b + 500) / 1000;
        let (white, samples) = match self.tone {
            Tone::Grey { .. } => return Ok(self),
            Tone::Inverted { black: Some(black) } => {
                (black, Samples::narrowest(black, self.samples.iter().map(|value| black - value)))
            }
            Tone::Inverted { black: None } => {
                bail!("0 is white in this file, and it does not say what is black")
            }
            Tone::Palette(ref palette) => {
                let colours = self.colours_of(palette)?;
                let greys = Vec::from_iter(colours.iter().map(|rgb| luma(rgb.map(u32::from))));
                (0xff, Samples::narrowest(0xff, self.samples.iter().map(|index| greys[index as usize])))
            }
            Tone::Channels { bits, white, colour, alpha } => {
                let grey = |label| match channels(label, bits, alpha) {
                    rgb if colour => luma(rgb),
                    [.., grey] => grey,
                };
                (white, Samples::narrowest(white, self.labels().map(grey)))
            }
        };
        Ok(Self::new(self.shape, samples, Tone::Grey { white: Some(white) }))
    }

    /// The triples of a palette, once it is sure that each pixel has one.
    fn colours_of<'a>(&self, palette: &'a [u8]) -> Result<&'a [[u8; 3]]> {
        let colours = palette.as_chunks().0;
        match self.samples.iter().find(|&index| index as usize >= colours.len()) {
            Some(index) => bail!("the palette has no colour {index}"),
            None => Ok(colours),
        }
    }
}

/// The last three channels in a label, before any alpha.
fn channels(label: i128, bits: u32, alpha: bool) -> [u32; 3] {
    [2, 1, 0].map(|place| (label >> (bits * (place + u32::from(alpha)))) as u32 & (u32::MAX >> (32 - bits)))
}
