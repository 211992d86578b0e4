//! PNG of every depth and colour type.

use std::io::SeekFrom;

use anyhow::{Context, Result, bail, ensure};
use png::{ColorType, Decoder, Limits, Transformations};

use super::orientation::Orientation;
use super::{Array, MAX_DEFLATE_EXPANSION, Source, check_claim, unpack, zeroed};
use crate::raster::{Tone, sample_count};

const DAMAGED: &str = "it is truncated or damaged";

/// Skips through the chunks to the end of the pixels, so that no memory is spent on a file that is cut short.
fn check_whole(source: &mut Source) -> Result<()> {
    let (mut at, mut has_pixels) = (8, false);
    while at + 8 <= source.length {
        source.stream.seek(SeekFrom::Start(at))?;
        let head = source.take(8)?;
        let (size, is_pixels) = (u64::from(u32::from_be_bytes(head[..4].try_into()?)), &head[4..] == b"IDAT");
        if has_pixels && !is_pixels {
            return Ok(source.stream.rewind()?);
        }
        (at, has_pixels) = (at + size + 12, is_pixels);
    }
    bail!(DAMAGED)
}

pub fn decode(mut source: Source) -> Result<Array> {
    check_whole(&mut source)?;
    // The default limit would refuse long rows. The size of the file bounds them, below.
    let mut decoder = Decoder::new_with_limits(source.stream, Limits { bytes: usize::MAX });
    decoder.set_transformations(Transformations::IDENTITY);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().context(DAMAGED)?;
    let (width, height, bits) = (header.width, header.height, header.bit_depth as u32);
    let shape = [height.into(), width.into()];
    let size = sample_count(&shape)? as u64 * header.bits_per_pixel() as u64 / 8;
    check_claim(size / MAX_DEFLATE_EXPANSION, source.length, &shape)?;

    let mut reader = decoder.read_info()?;
    ensure!(reader.info().animation_control.is_none_or(|control| control.num_frames <= 1), "it is animated");
    let mut bytes = zeroed(reader.output_buffer_size().context("the image is too large")? as u64)?;
    let colour = reader.next_frame(&mut bytes).context(DAMAGED)?.color_type;
    let samples = unpack(bytes, bits as usize, width as usize * colour.samples());
    let mut array = Array::pixels(&source.request, shape, colour.samples(), bits, samples)?;
    if let (ColorType::Indexed, Some(palette)) = (colour, &reader.info().palette) {
        array.tone = Some(Tone::Palette(palette.to_vec()));
    }
    // Some writers put Exif last. Damage there has cost no pixel.
    let _ = reader.finish();
    array.orientation = Orientation::of_exif(reader.info().exif_metadata.as_deref());
    Ok(array)
}
