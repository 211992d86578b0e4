//! The decoder refuses palette pages and inverts WhiteIsZero ones. Shown such a page as plain grey,
//! it gives the values as they are stored.

use std::io::{self, Read, Seek, SeekFrom};

use anyhow::{Context, Result};
use tiff::tags::{ByteOrder, Tag};

use super::Decoder;
use crate::read::Stream;

/// A file with a few of its bytes replaced.
pub struct Patched {
    stream: Box<dyn Stream>,
    position: u64,
    is_bigtiff: bool,
    /// Offsets, and the bytes to show there.
    patch: Vec<(u64, u8)>,
}

impl Patched {
    pub fn new(mut stream: Box<dyn Stream>) -> io::Result<Self> {
        let is_bigtiff = matches!(stream.fill_buf()?, [_, _, 43, 0, ..] | [_, _, 0, 43, ..]);
        Ok(Self { stream, position: 0, is_bigtiff, patch: Vec::new() })
    }
}

impl Read for Patched {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(out)?;
        let covered = self.position..self.position + count as u64;
        for (offset, byte) in self.patch.iter().filter(|(offset, _)| covered.contains(offset)) {
            out[(offset - covered.start) as usize] = *byte;
        }
        self.position = covered.end;
        Ok(count)
    }
}

impl Seek for Patched {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.stream.seek(to)?;
        Ok(self.position)
    }
}

/// Makes the current page BlackIsZero, from the next time that the decoder seeks to it.
pub fn show_as_grey(decoder: &mut Decoder) -> Result<()> {
    const SHORT: u16 = 3;
    const BLACK_IS_ZERO: u16 = 1;
    let is_big_endian = decoder.byte_order() == ByteOrder::BigEndian;
    let short = |value: u16| if is_big_endian { value.to_be_bytes() } else { value.to_le_bytes() };

    let directory = decoder.ifd_pointer().context("the page has no directory")?.0;
    decoder.goto_offset_u64(directory)?;
    // An entry is a tag and a type of two bytes each, then a count and a value of a word each.
    let (entries, first, word) = match decoder.inner().is_bigtiff {
        true => (decoder.read_long8()?, directory + 8, 8),
        false => (decoder.read_short()?.into(), directory + 2, 4),
    };
    let mut patch = Vec::new();
    for entry in (0..entries).map(|number| first + number * (4 + 2 * word)) {
        decoder.goto_offset_u64(entry)?;
        // Of repeated tags, the decoder heeds the last.
        if decoder.read_short()? == Tag::PhotometricInterpretation.to_u16() {
            let (kind, value) =
                ((entry + 2..).zip(short(SHORT)), (entry + 4 + word..).zip(short(BLACK_IS_ZERO)));
            patch = kind.chain(value).collect();
        }
    }
    decoder.inner().patch = patch;
    Ok(())
}
