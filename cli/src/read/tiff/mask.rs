//! The pixels that a raster masks, in the places where GDAL keeps them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use tiff::tags::Tag;

use super::chunks::Chunks;
use super::page::{Page, tag};
use super::series::Slice;
use super::{Decoder, open};
use crate::raster::sample_count;
use crate::read::{Source, zeroed};

/// The NewSubfileType of a mask at full size, and of a thumbnail or its mask.
const MASK: u32 = 0b100;
const REDUCED: u32 = 0b001;

/// The values of ExtraSamples that mean alpha.
const ALPHA: [u16; 2] = [1, 2];

pub struct Search<'a> {
    pub decoder: &'a mut Decoder,
    pub length: u64,
    pub slices: &'a [Slice],
    /// What the pages whose masks are wanted are like.
    pub page: &'a Page,
    pub is_placed: bool,
    pub path: Option<&'a Path>,
}

impl Search<'_> {
    /// Whether each pixel of these directories is masked, where each gives so many `planes`. Empty if none is.
    pub fn find(mut self, numbers: &[usize], planes: usize) -> Result<Vec<bool>> {
        let (mut all, size) = (Vec::new(), self.page.pixels() as usize * planes);
        for (place, &number) in numbers.iter().enumerate() {
            if let Some(masked) = self.of_page(number)?.filter(|masked| masked.contains(&true)) {
                all.resize(numbers.len() * size, false);
                all[place * size..][..size]
                    .chunks_exact_mut(masked.len())
                    .for_each(|plane| plane.copy_from_slice(&masked));
            }
        }
        Ok(all)
    }

    fn of_page(&mut self, number: usize) -> Result<Option<Vec<bool>>> {
        let mut masked = self.internal(number)?;
        if let (None, Some(path), [_]) = (&masked, self.path, self.slices) {
            masked = self.beside(path)?;
        }
        if masked.is_none() && self.is_placed {
            masked = self.transparent(number)?;
        }
        Ok(masked)
    }

    /// Among the directories between a page's and the next page's.
    fn internal(&mut self, number: usize) -> Result<Option<Vec<bool>>> {
        let next = self.slices.get(self.slices.partition_point(|slice| slice.number <= number));
        if next.is_some_and(|next| next.number == number + 1) {
            return Ok(None);
        }
        self.decoder.seek_to_image(number)?;
        for _ in number + 1..next.map_or(usize::MAX, |next| next.number) {
            if !self.decoder.more_images() {
                break;
            }
            self.decoder.next_image()?;
            if tag(self.decoder, Tag::NewSubfileType, 0)? & (MASK | REDUCED) == MASK {
                return self.current();
            }
        }
        Ok(None)
    }

    fn current(&mut self) -> Result<Option<Vec<bool>>> {
        let mask = Page::read(self.decoder)?;
        // A mask of another size is for some other picture.
        let fits = (mask.width, mask.height) == (self.page.width, self.page.height);
        fits.then(|| zeros(self.decoder, &mask, 0, self.length)).transpose()
    }

    /// In a second TIFF, whose name ends in .msk.
    fn beside(&self, path: &Path) -> Result<Option<Vec<bool>>> {
        let mut name = path.as_os_str().to_owned();
        name.push(".msk");
        let path = Path::new(&name);
        let read = || {
            let Source { stream, length, .. } = Source::open(path)?;
            let mut decoder = open(stream, length)?;
            let mask = Page::read(&mut decoder)?;
            ensure!((mask.width, mask.height) == (self.page.width, self.page.height), "it is {mask}");
            zeros(&mut decoder, &mask, 0, length)
        };
        path.is_file().then(|| read().with_context(|| path.display().to_string())).transpose()
    }

    /// Where a last band of alpha is 0.
    fn transparent(&mut self, number: usize) -> Result<Option<Vec<bool>>> {
        self.decoder.seek_to_image(number)?;
        let extras = self.decoder.find_tag_unsigned_vec::<u16>(Tag::ExtraSamples)?.unwrap_or_default();
        let has_alpha = self.page.channels > 1 && extras.last().is_some_and(|extra| ALPHA.contains(extra));
        has_alpha
            .then(|| zeros(self.decoder, self.page, usize::from(self.page.channels) - 1, self.length))
            .transpose()
    }
}

/// Whether one band of the decoder's page is 0 at each pixel.
fn zeros(decoder: &mut Decoder, page: &Page, band: usize, length: u64) -> Result<Vec<bool>> {
    ensure!(page.bits == 1 || page.is_whole_bytes(), "it is {page}");
    let (chunks, size) = (Chunks::find(decoder, page, 0, length)?, page.element().size);
    let mut bytes = zeroed(sample_count(&[page.pixels()])? as u64 * size as u64)?;
    chunks.read(decoder.inner(), band..band + 1, None, &mut bytes)?;
    Ok(page.element().words(&bytes).map(|word| word == 0).collect())
}
