//! WebP of one frame: lossless for labels, and lossy for photographs.

use anyhow::{Context, Result, ensure};
use image_webp::WebPDecoder;

use super::orientation::Orientation;
use super::{Array, Source, zeroed};
use crate::raster::sample_count;

/// The longest side of a frame. The header of an extended file could claim more.
const MAX_SIDE: u32 = 1 << 14;

pub fn decode(mut source: Source) -> Result<Array> {
    // A picture of one colour takes a few bytes whatever its size, so the only claim to check is the length.
    let size = source.take(8)?[4..].iter().rfold(0, |size, &byte| size << 8 | u64::from(byte));
    source.left_after(size)?;
    source.stream.rewind()?;

    let mut decoder = WebPDecoder::new(source.stream).context("it is truncated or damaged")?;
    ensure!(!decoder.is_animated(), "it is animated");
    let (width, height) = decoder.dimensions();
    ensure!(width.max(height) <= MAX_SIDE, "the image is too large: a side is at most {MAX_SIDE}");
    let (shape, channels) = ([height.into(), width.into()], if decoder.has_alpha() { 4 } else { 3 });
    let mut bytes = zeroed(sample_count(&shape)? as u64 * channels as u64)?;
    decoder.read_image(&mut bytes).context("it is truncated or damaged")?;
    let mut array = Array::pixels(&source.request, shape, channels, 8, bytes)?;
    array.facts.lossy = decoder.is_lossy().then_some("this kind of WebP");
    decoder.set_memory_limit(usize::try_from(source.length)?);
    array.orientation = Orientation::of_exif(decoder.exif_metadata().unwrap_or_default().as_deref());
    Ok(array)
}
