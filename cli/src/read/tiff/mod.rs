//! TIFF and BigTIFF, with the pages of a stack as a volume.
//!
//! The `tiff` crate reads the directories. Its pixel decoder drops bands, inverts or refuses values and
//! fails on some sound LZW tiles, so `chunks` drives the decompressors instead.

mod chunks;
mod codec;
mod epsg;
mod geo;
mod imagej;
mod jpeg;
mod mask;
mod ome;
mod page;
mod series;
mod shaped;

use anyhow::{Context, Result, anyhow, ensure};
use tiff::decoder::Limits;
use tiff::tags::{PhotometricInterpretation as Photometric, Tag};
use tiff::{TiffError, TiffFormatError};

use self::chunks::Chunks;
use self::codec::Codec;
use self::page::{Page, tag};
use self::series::{Directory, Series};
use super::axes::{Axis, Choice, Role, places};
use super::orientation::Orientation;
use super::{Array, Request, Source, Stream, Wanted, check_claim, zeroed};
use crate::raster::{Geometry, Kind, Number, Tone, sample_count};

type Decoder = tiff::decoder::Decoder<Box<dyn Stream>>;

const DAMAGED: &str = "it is truncated or damaged";

pub fn decode(source: Source) -> Result<Array> {
    let Source { stream, length, request, path } = source;
    let mut decoder = open(stream, length)?;
    let slices = series::survey(&mut decoder, length)?;
    let series = series::choose(&mut decoder, &slices, length, &request)?;
    let (first, page) = series.page(&slices)?;
    decoder.seek_to_image(first)?;
    // What no flag can mend is said first.
    let codec = Codec::of_page(&mut decoder)?;
    page.check()?;
    let misplaced = misplaced_axes(&series, &page).map(|axes| request.choose(axes)).transpose()?;
    let choice = match misplaced {
        Some(_) => Choice::whole(
            [series.axes.clone(), sides(&page).to_vec(), vec![Axis::new(Role::Band, 1)]].concat(),
        ),
        None => choose(&series, &page, &request)?,
    };
    sample_count(&choice.shape())?;

    let nodata = text(&mut decoder, Tag::GdalNodata, length).trim().parse::<Number>().ok();
    let (tone, placement) = (tone(&mut decoder, &page)?, geo::placement(&mut decoder, length));
    let orientation = Orientation::of_tag(tag(&mut decoder, Tag::Orientation, 1).unwrap_or(1).into());
    let description = text(&mut decoder, Tag::ImageDescription, length);
    let bytes =
        read(&mut decoder, &series, &page, &choice, nodata.filter(|&nodata| page.holds(nodata)), length)?;

    let mut array = match &misplaced {
        Some(part) => Array::picked(part, page.element(), bytes),
        None => Array::new(&choice, page.element(), bytes),
    };
    array.bits = page.bits.into();
    // A palette belongs to the first band alone.
    let is_first_band = choice.axes.last().is_some_and(|axis| axis.chosen.unwrap_or(0) == 0);
    array.tone = tone.filter(|_| array.channels == 1 && is_first_band);
    array.orientation = orientation;
    array.facts.lossy = (codec == Codec::Jpeg).then_some("JPEG");
    array.facts.missing.value = nodata;
    if misplaced.is_none() {
        let numbers =
            places(&choice.axes[..series.axes.len()]).map(|place| series.pages[place as usize].number);
        let numbers = Vec::from_iter(numbers);
        let planes = array.shape.iter().product::<usize>() / numbers.len() / page.pixels() as usize;
        let (is_placed, path) = (placement.is_some(), path.as_deref());
        let search =
            mask::Search { decoder: &mut decoder, length, slices: &slices, page: &page, is_placed, path };
        array.facts.missing.masked = search.find(&numbers, planes).context("its mask")?;
    }
    array.facts.geometry =
        choice.geometry(Geometry { placement, spacing: series.spacing, ..Geometry::default() });
    imagej::calibrated(array, &description, &request)
}

fn open(stream: Box<dyn Stream>, length: u64) -> Result<Decoder> {
    let mut limits = Limits::default();
    // A tag's values are counted at up to 32 bytes each, and take at least one in the file.
    limits.decoding_buffer_size = usize::try_from(length.saturating_mul(32)).unwrap_or(usize::MAX);
    Ok(Decoder::new(stream).map_err(explained)?.with_limits(limits))
}

/// Says in a user's words why the first directory was refused.
fn explained(error: TiffError) -> anyhow::Error {
    match error {
        TiffError::FormatError(TiffFormatError::InconsistentSizesEncountered) => {
            anyhow!("its strips or tiles do not match its size: it is damaged, or has an ImageDepth")
        }
        TiffError::UnsupportedError(cause) => anyhow!(cause),
        _ => anyhow!(error).context(DAMAGED),
    }
}

fn sides(page: &Page) -> [Axis; 2] {
    [Axis::new(Role::Y, page.height.into()), Axis::new(Role::X, page.width.into())]
}

/// tifffile makes pages of an array's last two axes, even where it calls them X and C. Such an array is
/// read whole before a part is chosen.
fn misplaced_axes(series: &Series, page: &Page) -> Option<Vec<Axis>> {
    let mut after_rows = series.array.iter().skip_while(|axis| axis.role != Role::Y);
    let is_misplaced =
        after_rows.any(|axis| matches!(axis.role, Role::Channel | Role::Time) && axis.length > 1);
    (is_misplaced && page.channels == 1).then(|| series.array.clone())
}

/// The axes of the pages, then those within a page.
fn choose(series: &Series, page: &Page, request: &Request) -> Result<Choice> {
    let mut axes = series.axes.clone();
    let mut samples = Axis::new(if page.is_colour { Role::Colour } else { Role::Band }, page.channels.into());
    let sides = sides(page);
    // tifffile stores an array of three or four slices as the planes of one colour page.
    let are_planes = series.is_array && page.planar;
    let named = series
        .array
        .iter()
        .rev()
        .skip_while(|axis| axis.role != Role::Y)
        .skip(1)
        .find(|axis| axis.length > 1);
    let named =
        named.map(|axis| axis.role).filter(|role| matches!(role, Role::Depth | Role::Time | Role::Channel));
    let is_stack = request.wanted == Wanted::Volume || request.flags.slice.or(request.flags.time).is_some();
    let may_be_slices = are_planes && request.flags.channel.is_none();
    let is_alone = series.pages.len() == 1 || request.flags.time.is_some();
    if let Some(role) = named.filter(|_| are_planes && (is_stack || series.pages.len() > 1)) {
        samples.role = role;
    } else if may_be_slices && is_alone && (request.wanted == Wanted::Volume || request.flags.slice.is_some())
    {
        samples.role = Role::Depth;
    } else if may_be_slices && page.is_colour {
        let hint = match request.wanted {
            Wanted::Image => "if they are slices, use `interpixel volume` or --slice K",
            Wanted::Volume => "if they are channels, choose one with --channel K",
        };
        request.warn(&format!("its {} planes are read as colours; {hint}", page.channels));
    }
    if !matches!(samples.role, Role::Colour | Role::Band)
        || page.planar && request.flags.axes.as_ref().is_some_and(|axes| axes.ends_with('X'))
    {
        axes.extend([samples, sides[0], sides[1]]);
    } else {
        axes.extend([sides[0], sides[1], samples]);
    }
    request.choose(axes)
}

/// Reads the chosen samples of the chosen pages. All are checked before anything is allocated.
fn read(
    decoder: &mut Decoder,
    series: &Series,
    page: &Page,
    choice: &Choice,
    nodata: Option<Number>,
    length: u64,
) -> Result<Vec<u8>> {
    let (outer, inner) = choice.axes.split_at(series.axes.len());
    let sample_axis = inner.iter().find(|axis| !matches!(axis.role, Role::X | Role::Y)).context(DAMAGED)?;
    let samples = sample_axis.chosen.map_or(0..page.channels.into(), |band| band as usize..band as usize + 1);
    // Planes that are slices are read one at a time. Colours are read together.
    let parts = match choice.channels() {
        1 => Vec::from_iter(samples.map(|sample| sample..sample + 1)),
        _ => vec![samples],
    };

    let (mut pages, mut least_length) = (Vec::new(), 0u64);
    for Directory { number, skipped } in places(outer).map(|place| series.pages[place as usize]) {
        decoder.seek_to_image(number)?;
        let chunks =
            Chunks::find(decoder, page, skipped, length).with_context(|| format!("page {}", number + 1))?;
        least_length = least_length.saturating_add(chunks.least_length);
        check_claim(least_length, length, &choice.shape())?;
        pages.push((number, chunks));
    }
    let part_size = page.pixels() * (choice.channels() * page.element().size) as u64;
    let mut bytes = zeroed(part_size * (pages.len() * parts.len()) as u64)?;
    let jobs = pages.iter().flat_map(|page| parts.iter().map(move |part| (page, part.clone())));
    for (((number, chunks), samples), out) in jobs.zip(bytes.chunks_exact_mut(part_size as usize)) {
        chunks.read(decoder.inner(), samples, nodata, out).with_context(|| format!("page {}", number + 1))?;
    }
    Ok(bytes)
}

fn tone(decoder: &mut Decoder, page: &Page) -> Result<Option<Tone>> {
    Ok(match page.photometric {
        Photometric::RGBPalette => {
            ensure!(page.kind == Kind::Unsigned && page.bits <= 16, "it has a palette, but is {page}");
            // The file has all reds, then all greens, then all blues, of 16 bits each.
            let map = decoder.find_tag_unsigned_vec::<u16>(Tag::ColorMap)?.unwrap_or_default();
            let colours = map.len() / 3;
            let channel = |index: usize| (map[index % 3 * colours + index / 3] >> 8) as u8;
            Some(Tone::Palette((0..3 * colours).map(channel).collect()))
        }
        Photometric::WhiteIsZero => {
            let is_bounded = page.kind == Kind::Unsigned && page.bits <= 16;
            Some(Tone::Inverted { black: is_bounded.then(|| (1 << page.bits) - 1) })
        }
        _ => None,
    })
}

/// The bytes of a tag. One that is missing or broken has none.
fn tag_bytes(decoder: &mut Decoder, tag: Tag, length: u64) -> Vec<u8> {
    let mut tags = decoder.image_ifd();
    let size = tags.find_entry(tag).map(|entry| entry.count()).filter(|&size| size <= length);
    let mut bytes = vec![0; size.unwrap_or(0) as usize];
    if bytes.is_empty() || tags.find_tag_bytes(tag, &mut bytes, 0).is_err() {
        bytes.clear();
    }
    bytes
}

/// A tag's text, in UTF-8 or else in Latin-1, as ImageJ writes it.
fn text(decoder: &mut Decoder, tag: Tag, length: u64) -> String {
    let mut bytes = tag_bytes(decoder, tag, length);
    bytes.truncate(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect())
}
