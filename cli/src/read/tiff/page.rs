//! What a page holds.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use tiff::tags::{ByteOrder, PhotometricInterpretation as Photometric, Tag};

use super::Decoder;
use super::codec::Codec;
use crate::raster::{Element, Kind, Number};

/// SGI's tag for a page that is a volume itself.
const IMAGE_DEPTH: Tag = Tag::Unknown(32997);

#[derive(Clone, Copy, PartialEq)]
pub struct Page {
    pub width: u32,
    pub height: u32,
    pub kind: Kind,
    pub bits: u16,
    pub big_endian: bool,
    pub channels: u16,
    pub photometric: Photometric,
    /// Whether the channels are RGB or grey, with or without alpha. Otherwise they are bands.
    pub is_colour: bool,
    /// Whether the channels are stored one after another.
    pub planar: bool,
}

/// The first value of a tag.
pub fn tag(decoder: &mut Decoder, tag: Tag, default: u32) -> Result<u32> {
    Ok(decoder.find_tag_unsigned_vec(tag)?.and_then(|values| values.first().copied()).unwrap_or(default))
}

impl Page {
    pub fn read(decoder: &mut Decoder) -> Result<Self> {
        let (width, height) = decoder.dimensions()?;
        let kind = match tag(decoder, Tag::SampleFormat, 1)? {
            1 => Kind::Unsigned,
            2 => Kind::Signed,
            3 => Kind::Float,
            other => bail!("its sample format is {other}; expected integers or floats"),
        };
        ensure!(
            tag(decoder, IMAGE_DEPTH, 1)? == 1,
            "its page is a volume (ImageDepth); save a page for each slice"
        );
        let bits = u16::try_from(tag(decoder, Tag::BitsPerSample, 1)?)?;
        let channels = u16::try_from(tag(decoder, Tag::SamplesPerPixel, 1)?)?;
        let photometric = Photometric::from_u16(tag(decoder, Tag::PhotometricInterpretation, 1)? as u16)
            .context("its colour space is unknown")?;
        let is_colour = match (photometric, channels) {
            (Photometric::RGB | Photometric::YCbCr, 3) => true,
            (Photometric::RGB, 4) => tag(decoder, Tag::ExtraSamples, 2)? != 0,
            (Photometric::BlackIsZero, 2) => tag(decoder, Tag::ExtraSamples, 0)? != 0,
            _ => false,
        };
        let planar = channels > 1 && tag(decoder, Tag::PlanarConfiguration, 1)? == 2;
        // Its decoder gives RGB.
        let is_jpeg = Codec::of_page(decoder).is_ok_and(|codec| codec == Codec::Jpeg);
        let is_converted = photometric == Photometric::YCbCr && is_colour && !planar && is_jpeg;
        let photometric = if is_converted { Photometric::RGB } else { photometric };
        let big_endian = decoder.byte_order() == ByteOrder::BigEndian;
        Ok(Self { width, height, kind, bits, big_endian, channels, photometric, is_colour, planar })
    }

    /// Checks that the samples can be read faithfully.
    pub fn check(&self) -> Result<()> {
        use Photometric::{BlackIsZero, RGB, RGBPalette, WhiteIsZero};
        ensure!(
            matches!(self.photometric, BlackIsZero | WhiteIsZero | RGBPalette | RGB),
            "it is {self}; expected grey, a palette or RGB"
        );
        // GDAL and libtiff disagree on the order of three bytes.
        let is_readable = match self.kind {
            Kind::Unsigned => matches!(self.bits, 1..=23 | 25..=32 | 64),
            _ => self.is_whole_bytes() && self.element().is_supported(),
        };
        ensure!(
            is_readable,
            "it is {self}; expected 8, 16, 32 or 64 bits, or unsigned ones up to 31, but not 24"
        );
        Ok(())
    }

    pub fn is_whole_bytes(&self) -> bool {
        matches!(self.bits, 8 | 16 | 32 | 64)
    }

    /// The type that a sample is read into.
    pub fn element(&self) -> Element {
        let size = usize::from(self.bits).div_ceil(8).next_power_of_two();
        Element { kind: self.kind, size, big_endian: self.big_endian }
    }

    /// Whether a sample can have this value.
    pub fn holds(&self, number: Number) -> bool {
        let values = 1i128 << self.bits.min(64);
        let least = if self.kind == Kind::Signed { -values / 2 } else { 0 };
        self.kind == Kind::Float
            || number.whole().is_some_and(|whole| (least..least + values).contains(&whole))
    }

    pub fn pixels(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// The samples of a pixel in one strip or tile.
    pub fn interleaved(&self) -> usize {
        if self.planar { 1 } else { self.channels.into() }
    }

    /// The bytes of a stored row of so many pixels.
    pub fn row_size(&self, pixels: u32) -> u64 {
        (u64::from(pixels) * u64::from(self.bits) * self.interleaved() as u64).div_ceil(8)
    }

    /// The bytes of the page without compression.
    pub fn size(&self) -> u64 {
        let planes = u64::from(self.channels) / self.interleaved() as u64;
        self.row_size(self.width).saturating_mul(u64::from(self.height) * planes)
    }
}

impl fmt::Display for Page {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, kind, bits, channels, photometric, planar, .. } = self;
        let (kind, planar) = (format!("{kind:?}").to_lowercase(), if *planar { ", planar" } else { "" });
        write!(out, "{width} x {height} ({photometric:?}, {channels} x {bits} bits {kind}{planar})")
    }
}
