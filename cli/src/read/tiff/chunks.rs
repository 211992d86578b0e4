//! The strips or tiles of a page. They are decoded a row at a time, straight into the picture.

use std::io::{self, Read, SeekFrom};
use std::ops::Range;

use anyhow::{Context, Result, bail, ensure};
use tiff::decoder::ChunkType;
use tiff::tags::Tag;

use super::codec::Codec;
use super::jpeg::Setup;
use super::page::{Page, tag};
use super::{DAMAGED, Decoder};
use crate::raster::{Kind, Number};
use crate::read::{Stream, bit_field, zeroed};

/// Writers use tiles of a fixed size, even for an image that is smaller.
const ORDINARY_TILE: u64 = 4096 * 4096;

#[derive(Clone, Copy, PartialEq)]
enum Predictor {
    None,
    /// Each sample is stored less the one to its left.
    Samples,
    /// A row of floats is stored as all first bytes, then all second ones, each less the one before.
    Bytes,
}

pub struct Chunks {
    page: Page,
    codec: Codec,
    jpeg: Setup,
    predictor: Predictor,
    /// The sides of a chunk, in pixels.
    across: u32,
    down: u32,
    /// The offset and size of each. A sparse file leaves some out.
    places: Vec<Option<(u64, u64)>>,
    /// The fewest bytes that could hold them.
    pub least_length: u64,
}

impl Chunks {
    /// Checks the chunks of the decoder's page, or of one like it that lies `skipped` pages further on.
    pub fn find(decoder: &mut Decoder, page: &Page, skipped: u64, length: u64) -> Result<Self> {
        let codec = Codec::of_page(decoder)?;
        ensure!(codec != Codec::Group4 || page.bits * page.channels == 1, "it is {page}, yet in Group 4");
        ensure!(tag(decoder, Tag::FillOrder, 1)? == 1, "its bits are in reverse order (FillOrder 2)");
        let predictor = match tag(decoder, Tag::Predictor, 1)? {
            1 => Predictor::None,
            // Some readers ignore such a predictor, and others apply it.
            _ if !codec.may_predict() => bail!("it has a predictor without LZW, Deflate, ZSTD or LZMA"),
            2 if page.is_whole_bytes() => Predictor::Samples,
            3 if page.kind == Kind::Float => Predictor::Bytes,
            other => bail!("it is {page}, which predictor {other} does not suit"),
        };
        let (across, mut down) = decoder.chunk_dimensions();
        let tags = match decoder.get_chunk_type() {
            ChunkType::Strip => {
                down = down.min(page.height);
                [Tag::StripOffsets, Tag::StripByteCounts]
            }
            ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
        };
        let most = ORDINARY_TILE.max(4 * page.pixels());
        ensure!(u64::from(across) * u64::from(down) <= most, "its tiles are too large: {across} x {down}");

        let [offsets, sizes] = tags.map(|tag| decoder.get_tag_u64_vec(tag));
        let shift = skipped.saturating_mul(page.size());
        let place = |(offset, size): (u64, u64)| (size > 0).then_some((offset.saturating_add(shift), size));
        let places = offsets?.into_iter().zip(sizes?).map(place).collect();
        let jpeg = if codec == Codec::Jpeg { Setup::read(decoder, page, length)? } else { Setup::default() };
        let mut chunks = Self { page: *page, codec, jpeg, predictor, across, down, places, least_length: 0 };
        chunks.least_length = chunks.check(length)?;
        Ok(chunks)
    }

    fn check(&self, length: u64) -> Result<u64> {
        let (row, mut total) = (self.page.row_size(self.across), 0u64);
        for (index, place) in self.places.iter().enumerate() {
            let Some((offset, size)) = *place else { continue };
            ensure!(offset > 0, "a strip or tile has a size, but no place");
            ensure!(
                offset.saturating_add(size) <= length,
                "the file is truncated: a strip or tile ends past it"
            );
            let least = row.saturating_mul(self.cover(index).1.len() as u64) / self.codec.expansion(row);
            let Page { width, height, .. } = self.page;
            ensure!(least <= size, "its strips or tiles are too short for {width} x {height} pixels");
            total = total.saturating_add(least);
        }
        Ok(total)
    }

    /// The columns and the rows of the page that a chunk covers, and the first of its samples.
    fn cover(&self, index: usize) -> (Range<usize>, Range<usize>, usize) {
        let [width, height, across, down] =
            [self.page.width, self.page.height, self.across, self.down].map(|side| side as usize);
        let (columns, rows) = (width.div_ceil(across), height.div_ceil(down));
        let (left, top) = (index % columns * across, index / columns % rows * down);
        (left..width.min(left + across), top..height.min(top + down), index / columns / rows)
    }

    /// Reads these samples of each pixel into `out`, which holds zeros.
    pub fn read(
        &self,
        file: &mut dyn Stream,
        samples: Range<usize>,
        nodata: Option<Number>,
        out: &mut [u8],
    ) -> Result<()> {
        let (size, stored) = (self.page.element().size, self.page.interleaved());
        let (pixel, mut row) = (samples.len() * size, Vec::new());
        for (index, place) in self.places.iter().enumerate() {
            let (columns, rows, first) = self.cover(index);
            let shared = samples.start.max(first)..samples.end.min(first + stored);
            if shared.is_empty() {
                continue;
            }
            let [from, to] =
                [first, samples.start].map(|base| (shared.start - base) * size..(shared.end - base) * size);
            let lines =
                out.chunks_exact_mut(self.page.width as usize * pixel).skip(rows.start).take(rows.len());
            let lines = lines.map(|line| &mut line[columns.start * pixel..columns.end * pixel]);
            let Some((offset, length)) = *place else {
                // As in GDAL, what a sparse file leaves out is no data, or else 0.
                if let Some(blank) =
                    nodata.map(|nodata| self.page.element().bytes(self.page.element().word(nodata)))
                {
                    let pixels = lines.flat_map(|line| line.chunks_exact_mut(pixel));
                    let samples = pixels.flat_map(|pixel| pixel[to.clone()].chunks_exact_mut(size));
                    samples.for_each(|sample| sample.copy_from_slice(&blank[..size]));
                }
                continue;
            };
            if row.is_empty() {
                row = zeroed(self.page.row_size(self.across))?;
            }
            file.seek(SeekFrom::Start(offset))?;
            let mut stream = self
                .codec
                .open(Read::take(&mut *file, length), [self.across, self.down], &self.jpeg)
                .context(DAMAGED)?;
            for line in lines {
                stream.read_exact(&mut row).context(DAMAGED)?;
                let restored = self.restore(&mut row, columns.len() * stored);
                let values = restored.as_deref().unwrap_or(&row);
                if pixel == stored * size {
                    line.copy_from_slice(&values[..line.len()]);
                    continue;
                }
                for (pixel, values) in line.chunks_exact_mut(pixel).zip(values.chunks_exact(stored * size)) {
                    pixel[to.clone()].copy_from_slice(&values[from.clone()]);
                }
            }
            if self.codec.has_checksum() {
                let padding = row.len() as u64 * u64::from(self.down - rows.len() as u32);
                match io::copy(&mut stream.take(padding + 1), &mut io::sink()) {
                    Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
                        return Err(error).context(DAMAGED);
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Undoes the predictor or the packing of bits in a row's first `count` samples. Gives them, unless
    /// that could be done in place.
    fn restore(&self, row: &mut [u8], count: usize) -> Option<Vec<u8>> {
        let (element, stored) = (self.page.element(), self.page.interleaved());
        let collect = |word: &dyn Fn(usize) -> u64| {
            (0..count).flat_map(|at| element.bytes(word(at)).into_iter().take(element.size)).collect()
        };
        if self.predictor == Predictor::Bytes || self.predictor == Predictor::Samples && element.size == 1 {
            (stored..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - stored]));
        }
        match self.predictor {
            Predictor::None if !self.page.is_whole_bytes() => {
                Some(collect(&|at| bit_field(row, at, self.page.bits.into())))
            }
            Predictor::Samples if element.size > 1 => {
                let mut words = Vec::from_iter(element.words(row).take(count));
                (stored..count).for_each(|at| words[at] = words[at].wrapping_add(words[at - stored]));
                Some(collect(&|at| words[at]))
            }
            Predictor::Bytes => {
                let planes = row.chunks_exact(row.len() / element.size);
                Some(collect(&|at| planes.clone().fold(0, |word, plane| word << 8 | u64::from(plane[at]))))
            }
            _ => None,
        }
    }
}
