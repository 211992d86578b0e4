//! Reads files by their contents, whatever their names. No value is rescaled or looked up in a palette.

mod element;
mod jpeg;
mod npy;
mod png;
mod pnm;
mod tiff;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use crate::raster::{Raster, Samples, sides};

/// Deflate cannot expand its input more than this.
const MAX_DEFLATE_EXPANSION: u64 = 1032;

/// How much of a pipe is read before its format is known.
const SNIFFED: u64 = 4096;

pub trait Stream: BufRead + Seek {}

impl<T: BufRead + Seek> Stream for T {}

/// A file's bytes, and how many there are, so that a header's claims can be checked.
pub struct Source {
    pub stream: Box<dyn Stream>,
    pub length: u64,
    name: String,
}

/// What to call a file in messages.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

impl Source {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_pipe(name(path), io::stdin().lock());
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Self::from_pipe(name(path), file);
        }
        Ok(Self { stream: Box::new(BufReader::new(file)), length: metadata.len(), name: name(path) })
    }

    /// Takes all that a pipe gives, unless it starts like no known format: such a one may never end.
    pub fn from_pipe(name: String, mut pipe: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        pipe.by_ref().take(SNIFFED).read_to_end(&mut bytes)?;
        if is_stored(&bytes) || format(&bytes).is_ok() {
            pipe.read_to_end(&mut bytes)?;
        }
        Ok(Self { length: bytes.len() as u64, stream: Box::new(Cursor::new(bytes)), name })
    }

    /// How many bytes follow the next `size`, which must be there.
    fn left_after(&mut self, size: u64) -> Result<u64> {
        let left = self.length.saturating_sub(self.stream.stream_position()?);
        left.checked_sub(size).with_context(|| truncated(size, left))
    }

    /// Reads the next `size` bytes, once it is sure that they are there.
    fn take(&mut self, size: u64) -> Result<Vec<u8>> {
        self.left_after(size)?;
        let mut bytes = zeroed(size)?;
        self.stream.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    /// The whole file, if it starts like stored data.
    pub fn stored(&mut self) -> Result<Option<Vec<u8>>> {
        is_stored(self.stream.fill_buf()?).then(|| self.take(self.length)).transpose()
    }

    pub fn decode(mut self) -> Result<Raster> {
        let (format, decode) = format(self.stream.fill_buf()?)?;
        decode(self).with_context(|| format!("cannot read this {format}"))
    }
}

fn is_stored(start: &[u8]) -> bool {
    start.starts_with(&interpixel::format::MAGIC[..4])
}

type Decode = fn(Source) -> Result<Raster>;

/// The name and the reader of the format that starts so.
fn format(start: &[u8]) -> Result<(&'static str, Decode)> {
    let refusal = match start {
        [0x89, b'P', b'N', b'G', ..] => return Ok(("PNG", png::decode)),
        [0x93, b'N', b'U', b'M', ..] => return Ok((".npy array", npy::decode)),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => return Ok(("TIFF", tiff::decode)),
        [0xff, 0xd8, 0xff, ..] => return Ok(("JPEG", jpeg::decode)),
        _ if pnm::starts(start) => return Ok(("PBM, PGM or PPM", pnm::decode)),
        [] => "the file is empty",
        _ if is_stored(start) => "this is a stored map or pyramid, not an image",
        [b'P', b'K', 3, 4, ..] => "this is a zip or .npz archive; unpack it first",
        [0x1f, 0x8b, ..] => "this is compressed with gzip; unpack it first",
        _ => "unknown format: expected PNG, TIFF, JPEG, PBM, PGM, PPM or .npy",
    };
    Err(anyhow!(refusal))
}

pub fn raster(path: &Path) -> Result<Raster> {
    Source::open(path).and_then(Source::decode).with_context(|| name(path))
}

fn truncated(needed: u64, left: u64) -> String {
    format!("the file is truncated: it needs {needed} more bytes, but {left} follow")
}

/// Refuses a shape that would take at least `least` bytes, however well compressed, in a shorter file.
fn check_claim(least: u64, length: u64, shape: &[u64]) -> Result<()> {
    ensure!(least <= length, "the file is too short for the {} values that it claims", sides(shape));
    Ok(())
}

/// Memory for a decoder to fill. The system supplies its pages only as they are written.
fn zeroed(size: u64) -> Result<Vec<u8>> {
    let bytes = usize::try_from(size).ok().and_then(|size| bytemuck::try_zeroed_vec(size).ok());
    bytes.with_context(|| format!("there is not enough memory for its {size} bytes"))
}

/// Splits rows of big-endian samples of 1, 2, 4, 8 or 16 bits. Each row starts at a whole byte.
fn unpack(bytes: Vec<u8>, bits: usize, per_row: usize) -> Samples {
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
