//! PNG of every depth and colour type.

use anyhow::{Context, Result, ensure};
use png::{ColorType, Decoder, Transformations};

use super::{Source, unpack};
use crate::raster::{Raster, Tone, sample_count};

/// Deflate cannot expand its input more than this.
const MAX_EXPANSION: u64 = 1032;

pub fn decode(source: Source) -> Result<Raster> {
    let mut decoder = Decoder::new(source.stream);
    decoder.set_transformations(Transformations::IDENTITY);
    decoder.set_ignore_text_chunk(true);
    let header = decoder.read_header_info()?;
    let (width, height, bits) = (header.width, header.height, header.bit_depth as u32);
    let size = sample_count(&[height.into(), width.into()])? as u64 * header.bits_per_pixel() as u64 / 8;
    ensure!(size / MAX_EXPANSION <= source.length, "the file is too short for its {width} x {height} pixels");

    let mut reader = decoder.read_info()?;
    ensure!(reader.info().animation_control.is_none_or(|control| control.num_frames <= 1), "it is animated");
    let mut bytes = vec![0; reader.output_buffer_size().context("the image is too large")?];
    let colour = reader.next_frame(&mut bytes)?.color_type;
    let samples = unpack(bytes, bits as usize, width as usize * colour.samples());
    let shape = vec![height as usize, width as usize];
    Ok(match (colour, &reader.info().palette) {
        (ColorType::Indexed, Some(palette)) => Raster::new(shape, samples, Tone::Palette(palette.to_vec())),
        _ => Raster::from_channels(shape, samples, colour.samples(), bits),
    })
}
