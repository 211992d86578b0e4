//! TIFF and BigTIFF, with the pages of a stack as a volume.

mod description;
mod page;
mod patched;

use anyhow::{Context, Result, ensure};
use tiff::decoder::Limits;
use tiff::tags::{PhotometricInterpretation as Photometric, Tag};

use self::page::Page;
use self::patched::Patched;
use super::element::{Element, Kind};
use super::{Source, check_claim, unpack, zeroed};
use crate::output;
use crate::raster::{Raster, Tone, sample_count};

type Decoder = tiff::decoder::Decoder<Patched>;

/// The bits of NewSubfileType that mark a thumbnail or a transparency mask.
const NOT_A_SLICE: u32 = 0b101;

pub fn decode(source: Source) -> Result<Raster> {
    let mut limits = Limits::default();
    // A strip may be the whole image. Nothing is allocated for it.
    limits.intermediate_buffer_size = usize::MAX;
    let mut decoder = Decoder::new(Patched::new(source.stream)?)?.with_limits(limits);
    let (page, numbers) = survey(&mut decoder, source.length)?;

    decoder.seek_to_image(numbers[0])?;
    let description = description::read(&mut decoder);
    let shape = description::shape(&description, &page, numbers.len() as u64, source.length)?;
    if page.planar && description.starts_with(r#"{"shape""#) {
        let hint = "if they are slices, save it with photometric='minisblack'";
        output::warn(&source.name, &format!("its {} planes are read as colours; {hint}", page.channels));
    }
    let palette = match page.photometric {
        Photometric::RGBPalette => Some(palette(&mut decoder)?),
        _ => None,
    };

    let mut bytes = zeroed(page.size() * numbers.len() as u64)?;
    for (&number, slice) in numbers.iter().zip(bytes.chunks_exact_mut(page.size() as usize)) {
        read_page(&mut decoder, &page, number, slice).with_context(|| format!("page {}", number + 1))?;
    }
    let (bits, channels) = (usize::from(page.bits), usize::from(page.channels));
    let mut raster = if bits < 8 {
        Raster::from_channels(shape, unpack(bytes, bits, page.width as usize), 1, page.bits.into())
    } else {
        let element = Element { kind: page.kind, size: bits / 8, big_endian: cfg!(target_endian = "big") };
        element.decode(shape, bytes, channels)?
    };
    if let Some(palette) = palette {
        raster.tone = Tone::Palette(palette);
    } else if page.photometric == Photometric::WhiteIsZero {
        let bounded = page.kind == Kind::Unsigned && bits <= 16;
        raster.tone = Tone::Inverted { black: bounded.then(|| (1 << bits) - 1) };
    }
    Ok(raster)
}

/// Checks every page before anything is allocated. Gives what they share, and which are slices.
fn survey(decoder: &mut Decoder, length: u64) -> Result<(Page, Vec<usize>)> {
    let (mut first, mut numbers, mut least_length) = (None, Vec::new(), 0u64);
    for number in 0.. {
        if decoder.find_tag_unsigned::<u32>(Tag::NewSubfileType)?.unwrap_or(0) & NOT_A_SLICE == 0 {
            let page = Page::read(decoder)?;
            let first = *first.get_or_insert(page);
            ensure!(
                page == first,
                "its pages differ: page {} is {page}, but the first is {first}",
                number + 1
            );
            numbers.push(number);
            let shape = [numbers.len() as u64, page.height.into(), page.width.into()];
            sample_count(&shape)?;
            least_length += page.check_storage(decoder, length)?;
            check_claim(least_length, length, &shape)?;
        }
        if !decoder.more_images() {
            break;
        }
        decoder.next_image().with_context(|| format!("page {} is truncated or damaged", number + 2))?;
    }
    Ok((first.context("it holds only thumbnails or transparency masks")?, numbers))
}

fn read_page(decoder: &mut Decoder, page: &Page, number: usize, out: &mut [u8]) -> Result<()> {
    decoder.seek_to_image(number)?;
    if matches!(page.photometric, Photometric::RGBPalette | Photometric::WhiteIsZero) {
        patched::show_as_grey(decoder)?;
        decoder.seek_to_image(number)?;
    }
    let layout = decoder.image_buffer_layout()?;
    ensure!(layout.complete_len == out.len(), "it has a channel that is neither colour nor alpha");
    if !page.planar {
        return Ok(decoder.read_image_bytes(out)?);
    }
    let mut planes = zeroed(page.size())?;
    decoder.read_image_bytes(&mut planes)?;
    let (item, channels) = (usize::from(page.bits / 8), usize::from(page.channels));
    for (index, sample) in out.chunks_exact_mut(item).enumerate() {
        sample.copy_from_slice(&planes[index % channels * layout.len + index / channels * item..][..item]);
    }
    Ok(())
}

/// The file has all reds, then all greens, then all blues, of 16 bits each.
fn palette(decoder: &mut Decoder) -> Result<Vec<u8>> {
    let map = decoder.find_tag_unsigned_vec::<u16>(Tag::ColorMap)?.unwrap_or_default();
    let colours = map.len() / 3;
    Ok((0..3 * colours).map(|index| (map[index % 3 * colours + index / 3] >> 8) as u8).collect())
}
