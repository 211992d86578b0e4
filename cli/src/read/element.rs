//! Arrays of plain numbers, as .npy and TIFF hold them.

use anyhow::Result;

use crate::raster::{Raster, Samples, Tone};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Bool,
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy)]
pub struct Element {
    pub kind: Kind,
    /// In bytes.
    pub size: usize,
    pub big_endian: bool,
}

impl Element {
    pub fn is_supported(self) -> bool {
        matches!(
            (self.kind, self.size),
            (Kind::Bool, 1) | (Kind::Unsigned | Kind::Signed, 1 | 2 | 4 | 8) | (Kind::Float, 2 | 4 | 8)
        )
    }

    /// Only unsigned elements of one or two bytes may have several channels.
    pub fn decode(self, shape: Vec<usize>, mut bytes: Vec<u8>, channels: usize) -> Result<Raster> {
        let words = bytes.chunks_exact(self.size).map(|bytes| {
            let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
            if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
        });
        let unbounded = Tone::Grey { white: None };
        Ok(match (self.kind, self.size) {
            (Kind::Bool, _) => {
                bytes.iter_mut().for_each(|byte| *byte = u8::from(*byte != 0));
                Raster::from_channels(shape, Samples::U8(bytes), 1, 1)
            }
            (Kind::Unsigned, 1) => Raster::from_channels(shape, Samples::U8(bytes), channels, 8),
            (Kind::Unsigned, 2) => Raster::from_channels(
                shape,
                Samples::U16(words.map(|word| word as u16).collect()),
                channels,
                16,
            ),
            (Kind::Unsigned, _) => Raster::from_labels(shape, words.map(i128::from), unbounded),
            (Kind::Signed, size) => {
                let unused = 64 - 8 * size;
                let extend = |word: u64| i128::from((word << unused) as i64 >> unused);
                Raster::from_labels(shape, words.map(extend), unbounded)
            }
            (Kind::Float, size) => Raster::from_floats(shape, words.map(|word| float(word, size)))?,
        })
    }
}

fn float(word: u64, size: usize) -> f64 {
    match size {
        2 => half::f16::from_bits(word as u16).into(),
        4 => f32::from_bits(word as u32).into(),
        _ => f64::from_bits(word),
    }
}
