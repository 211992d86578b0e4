//! Labels as TIFF with Deflate, a page for each slice: a GeoTIFF if they are placed, or else as ImageJ
//! describes a stack and its spacing.

use std::io::{Cursor, Write};

use anyhow::Result;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use tiff::encoder::{DirectoryEncoder, Rational, TiffEncoder, TiffKindStandard};
use tiff::tags::{CompressionMethod, PhotometricInterpretation, ResolutionUnit, SampleFormat, Tag, Type};

use super::Grid;
use crate::raster::{Geometry, Kind, Placement, Spacing};

type Page<'a, 'b> = DirectoryEncoder<'a, &'b mut Cursor<Vec<u8>>, TiffKindStandard>;

/// The bytes of a strip before compression, unless one row has more.
const STRIP: usize = 1 << 18;

pub fn write(out: &mut dyn Write, grid: &Grid<'_>, geometry: &Geometry) -> Result<()> {
    // The encoder goes back to link its pages, which a pipe cannot.
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file)?;
    for slice in 0..grid.sides[2] {
        let mut page = encoder.image_directory()?;
        pixels(&mut page, grid, slice)?;
        if let Some(gap) = grid.raster.names.nodata {
            page.write_tag(Tag::GdalNodata, grid.value(gap).to_string().to_lowercase().as_str())?;
        }
        if let (0, Some(placement)) = (slice, &geometry.placement) {
            place(&mut page, placement)?;
        }
        if let (0, Some(spacing)) = (slice, &geometry.spacing) {
            describe(&mut page, spacing, grid.sides[2], grid.rank(geometry))?;
        }
        page.finish()?;
    }
    Ok(out.write_all(file.get_ref())?)
}

fn pixels(page: &mut Page<'_, '_>, grid: &Grid<'_>, slice: usize) -> Result<()> {
    let [width, height, _] = grid.sides;
    let rows = (STRIP / (width * grid.element.size)).clamp(1, height);
    let (mut offsets, mut sizes) = (Vec::new(), Vec::new());
    for top in (0..height).step_by(rows) {
        let mut strip = ZlibEncoder::new(Vec::new(), Compression::fast());
        grid.write_rows(&mut strip, slice * height + top..slice * height + height.min(top + rows))?;
        let strip = strip.finish()?;
        offsets.push(u32::try_from(page.write_data(&strip[..])?)?);
        sizes.push(u32::try_from(strip.len())?);
    }
    let format = match grid.element.kind {
        Kind::Float => SampleFormat::IEEEFP,
        Kind::Signed => SampleFormat::Int,
        _ => SampleFormat::Uint,
    };
    for (tag, value) in [(Tag::ImageWidth, width), (Tag::ImageLength, height), (Tag::RowsPerStrip, rows)] {
        page.write_tag(tag, value as u32)?;
    }
    for (tag, value) in [
        (Tag::BitsPerSample, 8 * grid.element.size as u16),
        (Tag::SamplesPerPixel, 1),
        (Tag::SampleFormat, format.to_u16()),
        (Tag::Compression, CompressionMethod::Deflate.to_u16()),
        (Tag::PhotometricInterpretation, PhotometricInterpretation::BlackIsZero.to_u16()),
    ] {
        page.write_tag(tag, value)?;
    }
    page.write_tag(Tag::StripOffsets, &offsets[..])?;
    Ok(page.write_tag(Tag::StripByteCounts, &sizes[..])?)
}

fn place(page: &mut Page<'_, '_>, placement: &Placement) -> Result<()> {
    let Placement { across: [a, c], down: [b, d], ref keys, .. } = *placement;
    let [x, y] = placement.apply([if keys.ties_centres { 0.5 } else { 0.0 }; 2]);
    if b == 0.0 && c == 0.0 && d < 0.0 {
        page.write_tag(Tag::ModelPixelScaleTag, &[a, -d, 0.0][..])?;
        page.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, x, y, 0.0][..])?;
    } else {
        let matrix = [[a, b, 0.0, x], [c, d, 0.0, y], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
        page.write_tag(Tag::ModelTransformationTag, matrix.as_flattened())?;
    }
    if !keys.directory.is_empty() {
        page.write_tag(Tag::GeoKeyDirectoryTag, &keys.directory[..])?;
    }
    if !keys.doubles.is_empty() {
        page.write_tag(Tag::GeoDoubleParamsTag, &keys.doubles[..])?;
    }
    if !keys.texts.is_empty() {
        // The keys count its bytes, so it stays as it is even if it is not ASCII.
        let mut tags = tiff::Directory::empty();
        tags.extend([(Tag::GeoAsciiParamsTag, page.write_entry_bytes(Type::ASCII, &keys.texts)?)]);
        page.extend_from(&tags);
    }
    Ok(())
}

fn describe(page: &mut Page<'_, '_>, spacing: &Spacing, slices: usize, rank: usize) -> Result<()> {
    let mut text = format!("ImageJ=1.11a\nimages={slices}\n");
    if rank == 3 {
        text += &format!("slices={slices}\nspacing={}\n", spacing.steps[2]);
    }
    if let Some(unit) = &spacing.plane_unit {
        // ImageJ takes this word for µm, and escapes for other letters.
        let escaped = |letter: char| {
            if letter.is_ascii() { letter.into() } else { format!("\\u{:04X}", u32::from(letter)) }
        };
        text += &format!("unit={}\n", String::from_iter(unit.replace("µm", "micron").chars().map(escaped)));
        if spacing.unit_of(rank).is_none() {
            text += "zunit=pixel\n";
        }
    }
    page.write_tag(Tag::ImageDescription, text.as_str())?;
    page.write_tag(Tag::ResolutionUnit, ResolutionUnit::None.to_u16())?;
    page.write_tag(Tag::XResolution, resolution(spacing.steps[0])?)?;
    Ok(page.write_tag(Tag::YResolution, resolution(spacing.steps[1])?)?)
}

/// Pixels in a unit: the last convergent of the continued fraction whose terms fit 32 bits.
fn resolution(step: f64) -> Result<Rational> {
    let (mut before, mut last, mut rest) = ([0.0, 1.0], [1.0, 0.0], step);
    while last[0] / last[1] != step {
        let next = [0, 1].map(|term| rest.floor() * last[term] + before[term]);
        if !next.iter().all(|&term| term <= u32::MAX.into()) {
            break;
        }
        before = std::mem::replace(&mut last, next);
        rest = rest.fract().recip();
    }
    let [units, pixels] = last;
    anyhow::ensure!((units / pixels / step - 1.0).abs() < 1e-6, "a TIFF cannot hold a spacing of {step:e}");
    Ok(Rational { n: pixels as u32, d: units as u32 })
}
