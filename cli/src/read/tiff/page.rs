//! What a page holds, and whether the decoder would read it faithfully.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use tiff::decoder::ChunkType;
use tiff::tags::{CompressionMethod as Compression, PhotometricInterpretation as Photometric, Tag};

use super::Decoder;
use crate::read::MAX_DEFLATE_EXPANSION;
use crate::read::element::Kind;

/// Writers use tiles of a fixed size, even for an image that is smaller.
const ORDINARY_TILE: u64 = 4096 * 4096;

#[derive(Clone, Copy, PartialEq)]
pub struct Page {
    pub width: u32,
    pub height: u32,
    pub kind: Kind,
    pub bits: u16,
    pub channels: u16,
    pub photometric: Photometric,
    /// Whether the channels are stored one after another.
    pub planar: bool,
}

/// The first value of a tag.
fn tag(decoder: &mut Decoder, tag: Tag, default: u16) -> Result<u16> {
    Ok(decoder.find_tag_unsigned_vec(tag)?.and_then(|values| values.first().copied()).unwrap_or(default))
}

impl Page {
    pub fn read(decoder: &mut Decoder) -> Result<Self> {
        let (width, height) = decoder.dimensions()?;
        let kind = match tag(decoder, Tag::SampleFormat, 1)? {
            1 => Kind::Unsigned,
            2 => Kind::Signed,
            3 => Kind::Float,
            other => bail!("its sample format is {other}; labels are integers or whole floats"),
        };
        let (bits, channels) = (tag(decoder, Tag::BitsPerSample, 1)?, tag(decoder, Tag::SamplesPerPixel, 1)?);
        let photometric = Photometric::from_u16(tag(decoder, Tag::PhotometricInterpretation, 1)?)
            .context("its colour space is unknown")?;
        let planar = channels > 1 && tag(decoder, Tag::PlanarConfiguration, 1)? == 2;
        let page = Self { width, height, kind, bits, channels, photometric, planar };

        let readable = match (photometric, channels) {
            (Photometric::BlackIsZero | Photometric::WhiteIsZero, 1) => {
                matches!(
                    (kind, bits),
                    (Kind::Unsigned, 1 | 2 | 4) | (Kind::Unsigned | Kind::Signed, 8) | (_, 16 | 32 | 64)
                )
            }
            (Photometric::RGBPalette, 1) => kind == Kind::Unsigned && matches!(bits, 1 | 2 | 4 | 8 | 16),
            (Photometric::BlackIsZero, 2) | (Photometric::RGB, 3 | 4) => {
                kind == Kind::Unsigned && matches!(bits, 8 | 16)
            }
            _ => false,
        };
        ensure!(
            readable,
            "it is {page}; expected one channel of 1, 2, 4, 8, 16, 32 or 64 bits, or RGB of 8 or 16 bits"
        );
        Ok(page)
    }

    /// The bytes of the decoded page. Its number of pixels must have been checked.
    pub fn size(&self) -> u64 {
        (u64::from(self.width) * u64::from(self.bits * self.channels)).div_ceil(8) * u64::from(self.height)
    }

    /// Checks the strips or tiles of the decoder's page. Gives the fewest bytes that could hold them.
    pub fn check_storage(&self, decoder: &mut Decoder, length: u64) -> Result<u64> {
        let compression = Compression::from_u16_exhaustive(tag(decoder, Tag::Compression, 1)?);
        let (expansion, may_predict) = match compression {
            Compression::None => (1, false),
            Compression::PackBits => (64, false),
            Compression::Deflate | Compression::OldDeflate => (MAX_DEFLATE_EXPANSION, true),
            Compression::LZW => (4096, true),
            // A row can take a single bit.
            Compression::Fax4 if self.bits == 1 => (u64::from(self.width) + 8, false),
            other => bail!("its compression is {other:?}; expected none, LZW, Deflate, PackBits or Group 4"),
        };
        // Some readers ignore such a predictor, and others apply it.
        ensure!(
            may_predict || tag(decoder, Tag::Predictor, 1)? == 1,
            "it has a predictor without LZW or Deflate"
        );
        ensure!(tag(decoder, Tag::FillOrder, 1)? == 1, "its bits are in reverse order (FillOrder 2)");

        let places = match decoder.get_chunk_type() {
            ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
            ChunkType::Tile => {
                // The decoder misplaces the bottom tiles of all planes but the first.
                ensure!(!self.planar, "its channels are in separate tiles; save them interleaved");
                let (across, down) = decoder.chunk_dimensions();
                let most = ORDINARY_TILE.max(4 * u64::from(self.width) * u64::from(self.height));
                ensure!(
                    u64::from(across) * u64::from(down) <= most,
                    "its tiles are too large: {across} x {down}"
                );
                [Tag::TileOffsets, Tag::TileByteCounts]
            }
        };
        let [offsets, sizes] = places.map(|tag| decoder.get_tag_u64_vec(tag));
        let mut stored = 0u64;
        for (offset, size) in offsets?.into_iter().zip(sizes?) {
            ensure!(offset > 0 && size > 0, "it is sparse: a strip or tile is left out");
            ensure!(
                offset.saturating_add(size) <= length,
                "the file is truncated: a strip or tile ends past it"
            );
            stored = stored.saturating_add(size);
        }
        let least = self.size() / expansion;
        ensure!(
            least <= stored,
            "its strips or tiles are too short for {} x {} pixels",
            self.width,
            self.height
        );
        Ok(least)
    }
}

impl fmt::Display for Page {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, kind, bits, channels, photometric, planar } = self;
        let (kind, planar) = (format!("{kind:?}").to_lowercase(), if *planar { ", planar" } else { "" });
        write!(out, "{width} x {height} ({photometric:?}, {channels} x {bits} bits {kind}{planar})")
    }
}
