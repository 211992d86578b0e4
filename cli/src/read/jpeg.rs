//! JPEG, for photographs.

use std::io::Cursor;

use anyhow::{Context, Result, ensure};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::orientation::Orientation;
use super::{Array, Source, check_claim, zeroed};
use crate::raster::sample_count;

/// A block of 64 pixels takes at least a bit. Twice that many leaves room for odd subsampling.
pub const MAX_PIXELS_PER_BYTE: u64 = 1024;

const END_MARKER: [u8; 2] = [0xff, 0xd9];

/// A webcam leaves out the standard's Huffman tables. After this segment the decoder supplies them.
const MOTION_JPEG: &[u8] = b"\xff\xe0\x00\x07AVI1\0";

/// A stream whose headers have been read.
pub struct Jpeg(JpegDecoder<Cursor<Vec<u8>>>);

impl Jpeg {
    pub fn open(mut stream: Vec<u8>) -> Result<Self> {
        ensure!(stream.starts_with(&[0xff, 0xd8]), "it is no JPEG");
        stream.splice(2..2, MOTION_JPEG.iter().copied());
        // Unless it is strict, the decoder makes up what a damaged file lacks.
        let options = DecoderOptions::default()
            .set_strict_mode(true)
            .set_max_width(usize::MAX)
            .set_max_height(usize::MAX);
        // Even then it makes up the last few bytes. A thumbnail among the headers has its own end marker.
        let mut headers = Cursor::new(&stream);
        JpegDecoder::new_with_options(&mut headers, options).decode_headers()?;
        let scans = stream.get(headers.position() as usize..).unwrap_or_default();
        ensure!(
            scans.windows(2).any(|pair| pair == END_MARKER),
            "the file is truncated: it has no end marker"
        );

        let mut decoder = JpegDecoder::new_with_options(Cursor::new(stream), options);
        decoder.decode_headers()?;
        Ok(Self(decoder))
    }

    /// Its height and width.
    pub fn shape(&self) -> Result<[u64; 2]> {
        let (width, height) = self.0.dimensions().context("it has no frame")?;
        Ok([height as u64, width as u64])
    }

    pub fn channels(&self) -> usize {
        self.0.info().map_or(0, |info| info.components.into())
    }

    /// The colour space in which it says that its channels are.
    pub fn space(&self) -> ColorSpace {
        self.0.input_colorspace().unwrap_or(ColorSpace::Unknown)
    }

    pub fn pixels(mut self, space: ColorSpace) -> Result<Vec<u8>> {
        let mut bytes = zeroed(sample_count(&self.shape()?)? as u64 * space.num_components() as u64)?;
        self.0.set_options(self.0.options().jpeg_set_out_colorspace(space));
        self.0.decode_into(&mut bytes).context("it is truncated or damaged")?;
        Ok(bytes)
    }
}

pub fn decode(mut source: Source) -> Result<Array> {
    let jpeg = Jpeg::open(source.take(source.length)?)?;
    let (shape, orientation) = (jpeg.shape()?, Orientation::of_exif(jpeg.0.exif().map(Vec::as_slice)));
    check_claim(sample_count(&shape)? as u64 / MAX_PIXELS_PER_BYTE, source.length, &shape)?;

    let space = if jpeg.space() == ColorSpace::Luma { ColorSpace::Luma } else { ColorSpace::RGB };
    let mut array = Array::pixels(&source.request, shape, space.num_components(), 8, jpeg.pixels(space)?)?;
    array.facts.lossy = Some("JPEG");
    array.orientation = orientation;
    Ok(array)
}
