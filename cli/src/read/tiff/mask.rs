//! The pixels that a raster masks, in the places where GDAL keeps them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use tiff::tags::Tag;

use super::chunks::Chunks;
use super::page::{Page, tag};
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
    /// The page whose mask is wanted, and the number of its directory.
    pub page: &'a Page,
    pub number: usize,
}

impl Search<'_> {
    /// Whether each pixel is masked. Empty if none is. Only the mask of a file's one page is looked for.
    pub fn find(mut self, is_alone: bool, is_placed: bool, path: Option<&Path>) -> Result<Vec<bool>> {
        if !is_alone {
            return Ok(Vec::new());
        }
        let mut masked = self.internal()?;
        if let (None, Some(path)) = (&masked, path) {
            masked = self.beside(path)?;
        }
        if masked.is_none() && is_placed {
            masked = self.transparent()?;
        }
        Ok(masked.filter(|masked| masked.contains(&true)).unwrap_or_default())
    }

    fn internal(&mut self) -> Result<Option<Vec<bool>>> {
        self.decoder.seek_to_image(0)?;
        while tag(self.decoder, Tag::NewSubfileType, 0)? & (MASK | REDUCED) != MASK {
            if !self.decoder.more_images() {
                return Ok(None);
            }
            self.decoder.next_image()?;
        }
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
    fn transparent(&mut self) -> Result<Option<Vec<bool>>> {
        self.decoder.seek_to_image(self.number)?;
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
