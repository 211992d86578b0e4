//! Strips and tiles that are JPEG streams.

use std::io::Read;

use anyhow::{Result, ensure};
use tiff::tags::{PhotometricInterpretation as Photometric, Tag};
use zune_jpeg::zune_core::colorspace::ColorSpace;

use super::page::{Page, tag};
use super::{Decoder, tag_bytes};
use crate::read::jpeg::Jpeg;

/// What all the streams of a page share.
#[derive(Default)]
pub struct Setup {
    /// A stream of tables alone, or nothing.
    tables: Vec<u8>,
    channels: usize,
    is_ycbcr: bool,
}

impl Setup {
    pub fn read(decoder: &mut Decoder, page: &Page, length: u64) -> Result<Self> {
        let channels = page.interleaved();
        ensure!(
            page.bits == 8 && matches!(channels, 1 | 3 | 4),
            "it is {page}; in JPEG, expected 1, 3 or 4 channels of 8 bits"
        );
        let is_ycbcr =
            tag(decoder, Tag::PhotometricInterpretation, 1)? == u32::from(Photometric::YCbCr.to_u16());
        Ok(Self { tables: tag_bytes(decoder, Tag::JPEGTables, length), channels, is_ycbcr })
    }

    /// The rows of a chunk of this width and greatest height.
    pub fn decode(&self, mut stored: impl Read, [across, down]: [u32; 2]) -> Result<Vec<u8>> {
        let mut stream = Vec::new();
        stored.read_to_end(&mut stream)?;
        // The tables lose their end marker, and the chunk its start marker.
        if let (Some((tables, _)), 2..) = (self.tables.split_last_chunk::<2>(), stream.len()) {
            stream.splice(..2, tables.iter().copied());
        }
        disown_adobe(&mut stream);
        let jpeg = Jpeg::open(stream)?;
        let [height, width] = jpeg.shape()?;
        // A last strip may be as high as the others would be.
        ensure!(
            width == u64::from(across)
                && height <= 2 * u64::from(down).max(8)
                && jpeg.channels() == self.channels,
            "a JPEG of {width} x {height} x {} does not fit its strip or tile",
            jpeg.channels()
        );
        // The page's tags say what the channels are, whatever the stream says.
        let space = if self.is_ycbcr { ColorSpace::RGB } else { jpeg.space() };
        jpeg.pixels(space)
    }
}

/// Makes Adobe's segment one that the decoder skips. It would take three plain channels for CMYK.
fn disown_adobe(stream: &mut [u8]) {
    const ADOBE: &[u8] = b"\xff\xee\x00\x0eAdobe";
    const COMMENT: u8 = 0xfe;
    if let Some(at) = stream.windows(ADOBE.len()).position(|window| window == ADOBE) {
        stream[at + 1] = COMMENT;
    }
}
