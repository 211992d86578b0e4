//! The values after a header, raw or in one compressed stream.

use std::io::{self, Read, Seek, SeekFrom};

use anyhow::{Context, Result, ensure};
use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;

use super::{MAX_DEFLATE_EXPANSION, Source, zeroed};

/// A stream may take this much memory before it is known to be whole.
const MODEST: u64 = 1 << 25;

const DAMAGED: &str = "it is truncated or damaged";

#[derive(Clone, Copy, PartialEq)]
pub enum Packing {
    Raw,
    Gzip,
    Bzip2,
}

const GZIP: [u8; 2] = [0x1f, 0x8b];

/// The first bytes of a file that may be compressed with gzip.
pub fn first_bytes<const N: usize>(mut start: &[u8]) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    match start.starts_with(&GZIP) {
        true => MultiGzDecoder::new(start).read_exact(&mut bytes).ok()?,
        false => start.read_exact(&mut bytes).ok()?,
    }
    Some(bytes)
}

impl Source {
    /// Whether what follows is raw, or compressed with gzip.
    pub(super) fn packing(&mut self) -> Result<Packing> {
        Ok(if self.stream.fill_buf()?.starts_with(&GZIP) { Packing::Gzip } else { Packing::Raw })
    }

    /// The rest of the file, unpacked.
    pub(super) fn unpacked(&mut self, packing: Packing) -> Box<dyn Read + '_> {
        match packing {
            Packing::Raw => Box::new(&mut self.stream),
            Packing::Gzip => Box::new(MultiGzDecoder::new(&mut self.stream)),
            Packing::Bzip2 => Box::new(MultiBzDecoder::new(&mut self.stream)),
        }
    }

    /// Unpacks the rest of the file, and gives the `size` bytes after the first `skip`.
    pub(super) fn take_packed(&mut self, packing: Packing, skip: u64, size: u64) -> Result<Vec<u8>> {
        let (bytes, rest) = self.take_packed_before(packing, skip, size, 3)?;
        if !matches!(&rest[..], b"" | b"\n" | b"\r\n") {
            self.request.warn("it holds more values than its header says, and the rest are left out");
        }
        Ok(bytes)
    }

    /// As `take_packed`, where a `footer` of at most so many bytes may follow. Gives that too.
    pub(super) fn take_packed_before(
        &mut self,
        packing: Packing,
        skip: u64,
        size: u64,
        footer: u64,
    ) -> Result<(Vec<u8>, Vec<u8>)> {
        self.check_holds(packing, skip.saturating_add(size))?;
        let (mut bytes, mut stream) = (zeroed(size)?, self.unpacked(packing));
        io::copy(&mut stream.by_ref().take(skip), &mut io::sink()).context(DAMAGED)?;
        stream.read_exact(&mut bytes).context(DAMAGED)?;
        // Checksums come last, so only reading on will test them.
        let mut rest = Vec::new();
        stream.take(footer).read_to_end(&mut rest).context(DAMAGED)?;
        Ok((bytes, rest))
    }

    /// Makes sure that much memory is not spent on a file that is too short.
    fn check_holds(&mut self, packing: Packing, size: u64) -> Result<()> {
        let (start, left) = (self.stream.stream_position()?, self.left_after(0)?);
        if packing == Packing::Raw {
            return self.left_after(size).map(drop);
        }
        let short = || format!("the file is truncated, or too short for the {size} bytes that it claims");
        ensure!(packing != Packing::Gzip || size / MAX_DEFLATE_EXPANSION <= left, short());
        if size <= MODEST {
            return Ok(());
        }
        // A whole gzip stream ends with the low bits of its size. Others need a dry run.
        self.stream.seek(SeekFrom::End(-4))?;
        let is_whole = packing == Packing::Gzip && self.take(4)? == (size as u32).to_le_bytes();
        self.stream.seek(SeekFrom::Start(start))?;
        if !is_whole {
            let held = io::copy(&mut self.unpacked(packing).take(size), &mut io::sink()).context(DAMAGED)?;
            ensure!(held == size, short());
            self.stream.seek(SeekFrom::Start(start))?;
        }
        Ok(())
    }
}
