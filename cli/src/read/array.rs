//! What every reader gives: the chosen values, as plain numbers in C order.

use anyhow::{Context, Result, ensure};

use super::axes::{Axis, Choice, Role, places};
use super::orientation::Orientation;
use super::{Request, zeroed};
use crate::raster::{Element, Facts, Kind, Number, Picture, Raster, Reals, Samples, Tone, Values};

pub struct Array {
    pub shape: Vec<usize>,
    /// One, or those of a colour, interleaved.
    pub channels: usize,
    pub element: Element,
    /// How many bits of an unsigned element are in use.
    pub bits: u32,
    pub bytes: Vec<u8>,
    /// Where the type does not imply it.
    pub tone: Option<Tone>,
    pub orientation: Orientation,
    pub facts: Facts,
}

impl Array {
    /// Takes the chosen values alone.
    pub fn new(choice: &Choice, element: Element, bytes: Vec<u8>) -> Self {
        let shape = choice.shape().into_iter().map(|side| side as usize).collect();
        let bits = if element.kind == Kind::Bool { 1 } else { 8 * element.size as u32 };
        Self {
            shape,
            channels: choice.channels(),
            element,
            bits,
            bytes,
            tone: None,
            orientation: Orientation::UPRIGHT,
            facts: Facts::default(),
        }
    }

    /// Takes all of a file's values, and keeps the chosen ones.
    pub fn picked(choice: &Choice, element: Element, mut bytes: Vec<u8>) -> Self {
        if let Some(last) = choice.axes.iter().rposition(|axis| axis.chosen.is_some()) {
            let (outer, inner) = choice.axes.split_at(last + 1);
            let run = element.size * inner.iter().map(|axis| axis.length as usize).product::<usize>();
            let mut kept = 0;
            for start in places(outer).map(|place| place as usize * run) {
                bytes.copy_within(start..start + run, kept);
                kept += run;
            }
            bytes.truncate(kept);
            bytes.shrink_to_fit();
        }
        Self::new(choice, element, bytes)
    }

    /// Takes a plain picture, whose samples are a byte or two big-endian bytes each.
    pub fn pixels(
        request: &Request,
        shape: [u64; 2],
        channels: usize,
        bits: u32,
        bytes: Vec<u8>,
    ) -> Result<Self> {
        let axes = [(Role::Y, shape[0]), (Role::X, shape[1]), (Role::Colour, channels as u64)];
        let choice = request.choose(axes.map(|(role, length)| Axis::new(role, length)).to_vec())?;
        let element = Element { kind: Kind::Unsigned, size: bits.div_ceil(8) as usize, big_endian: true };
        Ok(Self { bits, ..Self::picked(&choice, element, bytes) })
    }

    /// Replaces each stored value by the one that it stands for.
    pub fn calibrated(self, true_value: impl Fn(f64) -> f64) -> Result<Self> {
        let mut bytes = zeroed((self.bytes.len() / self.element.size) as u64 * 8)?;
        for (out, word) in bytes.as_chunks_mut().0.iter_mut().zip(self.element.words(&self.bytes)) {
            *out = true_value(self.element.real(word)).to_le_bytes();
        }
        Ok(Self {
            element: Element { kind: Kind::Float, size: 8, big_endian: false },
            bytes,
            tone: None,
            ..self
        })
    }

    pub fn into_picture(mut self, request: &Request) -> Result<Picture> {
        self.orient(request)?;
        let (tone, mut facts) = (self.tone.take(), std::mem::take(&mut self.facts));
        let mut values = self.into_values()?;
        if let Values::Whole(raster) = &mut values {
            if let Tone::Channels { bits, colour, alpha, .. } = raster.tone {
                // A colour is missing where each of its channels is.
                let channels = if colour { 3 } else { 1 } + u32::from(alpha);
                let packed = |value| (0..channels).fold(0, |label, _| label << bits | value);
                let value = facts.missing.value.and_then(Number::whole).filter(|value| value >> bits == 0);
                facts.missing.value = value.map(|value| Number::Whole(packed(value)));
            }
            if let Some(tone) = tone {
                raster.tone = tone;
            }
        }
        Ok(Picture { name: request.name.clone(), values, facts })
    }

    fn into_values(self) -> Result<Values> {
        let Self { shape, channels, element, bits, mut bytes, .. } = self;
        let is_fraction = |word| Number::from(element.real(word)).whole().is_none();
        if element.kind == Kind::Float && element.words(&bytes).any(is_fraction) {
            ensure!(
                channels != 2,
                "it has 2 channels of floats; choose one with --channel K, counted from 1"
            );
            return Ok(Values::Real(Reals { shape, channels, element, bytes }));
        }
        let wholes = || element.words(&bytes).map(|word| element.whole(word));
        let (samples, bits) = match (element.kind, element.size) {
            (Kind::Unsigned, 1) => (Samples::U8(bytes), bits),
            (Kind::Unsigned, 2) => (Samples::U16(wholes().map(|value| value as u16).collect()), bits),
            (Kind::Bool, _) => {
                bytes.iter_mut().for_each(|byte| *byte = u8::from(*byte != 0));
                (Samples::U8(bytes), bits)
            }
            _ if channels == 1 => {
                return Ok(Values::Whole(Raster::from_labels(shape, wholes(), Tone::Grey { white: None })));
            }
            // Colours in a type that is wider than they need.
            _ => {
                let greatest =
                    wholes().try_fold(0, |most: u16, value| Some(most.max(value.try_into().ok()?)));
                let greatest = greatest.with_context(|| {
                    format!(
                        "its {channels} channels are no colours from 0 to 65535; choose one with --channel K"
                    )
                })?;
                let samples = Samples::narrowest(greatest.into(), wholes().map(|value| value as u32));
                (samples, if greatest > 0xff { 16 } else { 8 })
            }
        };
        Ok(Values::Whole(Raster::from_channels(shape, samples, channels, bits)))
    }
}
