//! Reads files by their contents, whatever their names. No value is rescaled or looked up in a palette.

mod npy;
mod png;
mod pnm;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use crate::raster::Raster;

pub trait Stream: BufRead + Seek {}

impl<T: BufRead + Seek> Stream for T {}

/// A file's bytes, and how many there are, so that a header's claims can be checked.
pub struct Source {
    pub stream: Box<dyn Stream>,
    pub length: u64,
}

/// What to call a file in messages.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

impl Source {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_pipe(io::stdin().lock());
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Self::from_pipe(file);
        }
        Ok(Self { stream: Box::new(BufReader::new(file)), length: metadata.len() })
    }

    fn from_pipe(mut pipe: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        pipe.read_to_end(&mut bytes)?;
        Ok(Self { length: bytes.len() as u64, stream: Box::new(Cursor::new(bytes)) })
    }

    /// Reads the next `size` bytes, once it is sure that they are there.
    fn take(&mut self, size: u64) -> Result<Vec<u8>> {
        let left = self.length.saturating_sub(self.stream.stream_position()?);
        ensure!(
            size <= left,
            "the file is truncated: its header needs {size} bytes of data, but {left} follow"
        );
        let mut bytes = vec![0; usize::try_from(size)?];
        self.stream.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    /// The whole file, if it starts like stored data.
    pub fn stored(&mut self) -> Result<Option<Vec<u8>>> {
        let is_stored = self.stream.fill_buf()?.starts_with(&interpixel::format::MAGIC[..4]);
        is_stored.then(|| self.take(self.length)).transpose()
    }

    pub fn decode(mut self) -> Result<Raster> {
        match self.stream.fill_buf()? {
            [] => bail!("the file is empty"),
            [0x89, b'P', b'N', b'G', ..] => png::decode(self).context("cannot read this PNG"),
            [0x93, b'N', b'U', b'M', ..] => npy::decode(self).context("cannot read this .npy array"),
            [b'P', b'1'..=b'6', ..] => pnm::decode(self).context("cannot read this PBM, PGM or PPM"),
            [0x89, b'I', b'P', b'X', ..] => bail!("this is a stored map or pyramid, not an image"),
            _ => bail!("unknown format: expected PNG, PBM, PGM, PPM or .npy"),
        }
    }
}

pub fn raster(path: &Path) -> Result<Raster> {
    Source::open(path).and_then(Source::decode).with_context(|| name(path))
}

/// Splits rows of big-endian samples of 1, 2, 4, 8 or 16 bits. Each row starts at a whole byte.
fn unpack(bytes: Vec<u8>, bits: usize, per_row: usize) -> crate::raster::Samples {
    use crate::raster::Samples;
    match bits {
        8 => Samples::U8(bytes),
        16 => Samples::U16(bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect()),
        _ => {
            let sample =
                |row: &[u8], x: usize| row[x * bits / 8] >> (8 - bits - x * bits % 8) & ((1 << bits) - 1);
            let rows = bytes.chunks_exact((per_row * bits).div_ceil(8));
            Samples::U8(rows.flat_map(|row| (0..per_row).map(move |x| sample(row, x))).collect())
        }
    }
}
