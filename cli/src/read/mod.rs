//! Reads files by their contents, whatever their names. No value is rescaled or looked up in a palette.

mod array;
mod axes;
mod bmp;
mod flags;
mod gif;
mod jpeg;
mod mgh;
pub mod nifti;
mod npy;
mod npz;
mod nrrd;
mod orientation;
mod packed;
mod png;
mod pnm;
mod tiff;
mod webp;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use flate2::bufread::MultiGzDecoder;

use self::array::Array;
use self::flags::Request;
pub use self::flags::{Reading, Wanted};
use crate::output;
use crate::raster::{Picture, sides};

/// For messages and `--help`.
const FORMATS: &str = "PNG, TIFF, JPEG, BMP, GIF, WebP, PBM, PGM, PPM, .npy, .npz, NIfTI, NRRD or MGH";

/// Deflate cannot expand its input more than this.
const MAX_DEFLATE_EXPANSION: u64 = 1032;

/// Nor can LZW, whose longest string takes a code of more than a byte.
const MAX_LZW_EXPANSION: u64 = 4096;

/// How much of a pipe is read before its format is known.
const SNIFFED: u64 = 4096;

pub trait Stream: BufRead + Seek {}

impl<T: BufRead + Seek> Stream for T {}

/// A file's bytes, and how many there are, so that a header's claims can be checked.
pub struct Source {
    pub stream: Box<dyn Stream>,
    pub length: u64,
    /// Where a header's companions are to be found. A pipe has none.
    path: Option<PathBuf>,
    request: Request,
}

/// What to call a file in messages.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { output::plain(&path.to_string_lossy()) }
}

impl Source {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        output::protect(path);
        if path == Path::new("-") {
            return Self::from_pipe(name(path), io::stdin().lock());
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            return Self::from_pipe(name(path), file);
        }
        let (stream, request) = (Box::new(BufReader::new(file)), Request::new(name(path)));
        Ok(Self { stream, length: metadata.len(), path: Some(path.to_owned()), request })
    }

    /// Opens the file that holds a header's values.
    fn companion(&self, name: &Path) -> Result<Self> {
        let header = self.path.as_ref().context("its values are in another file, so it cannot be piped")?;
        let path = header.with_file_name("").join(name);
        let open = || {
            ensure!(path.metadata()?.is_file(), "it is not an ordinary file");
            Self::open(&path)
        };
        open().with_context(|| format!("its values are in {}", path.display()))
    }

    /// Takes all that a pipe gives, unless it starts like no known format: such a one may never end.
    pub fn from_pipe(name: String, mut pipe: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        pipe.by_ref().take(SNIFFED).read_to_end(&mut bytes)?;
        if is_stored(&bytes) || format(&bytes).is_ok() {
            pipe.read_to_end(&mut bytes)?;
        }
        let (length, stream) = (bytes.len() as u64, Box::new(Cursor::new(bytes)));
        Ok(Self { stream, length, path: None, request: Request::new(name) })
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

    pub fn decode(mut self, flags: &Reading, wanted: Wanted) -> Result<Picture> {
        let is_bare = format(self.stream.fill_buf()?).is_err();
        if let Some(header) = self.path.as_deref().filter(|_| is_bare).and_then(nifti::header_beside) {
            self = Self::open(&header)?;
        }
        let (format, decode) = format(self.stream.fill_buf()?)?;
        ensure!(flags.array.is_none() || format == NPZ, "--array is for an {NPZ}, not a {format}");
        ensure!(flags.series.is_none_or(|series| series == 1) || format == TIFF, "a {format} has one series");
        (self.request.flags, self.request.wanted) = (flags.clone(), wanted);
        let request = self.request.clone();
        let picture = decode(self).and_then(|array| array.into_picture(&request));
        picture.with_context(|| format!("cannot read this {format}"))
    }
}

fn is_stored(start: &[u8]) -> bool {
    start.starts_with(&interpixel::format::MAGIC[..4])
}

type Decode = fn(Source) -> Result<Array>;

const TIFF: &str = "TIFF";
const NPZ: &str = ".npz archive";

/// The name and the reader of the format that starts so.
fn format(start: &[u8]) -> Result<(&'static str, Decode)> {
    Ok(match start {
        [0x89, b'P', b'N', b'G', ..] => ("PNG", png::decode),
        [0x93, b'N', b'U', b'M', ..] => (".npy array", npy::decode),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => (NPZ, npz::decode),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => (TIFF, tiff::decode),
        [0xff, 0xd8, 0xff, ..] => ("JPEG", jpeg::decode),
        [b'G', b'I', b'F', b'8', ..] => ("GIF", gif::decode),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => ("WebP", webp::decode),
        [b'N', b'R', b'R', b'D', ..] => ("NRRD", nrrd::decode),
        _ if bmp::starts(start) => ("BMP", bmp::decode),
        _ if pnm::starts(start) => ("PBM, PGM or PPM", pnm::decode),
        _ if nifti::starts(start) => ("NIfTI", nifti::decode),
        _ if mgh::starts(start) => ("FreeSurfer volume", mgh::decode),
        [] => bail!("the file is empty"),
        _ if is_stored(start) => bail!("this is a stored map or pyramid, not an image"),
        [0x1f, 0x8b, ..] if MultiGzDecoder::new(start).read_exact(&mut [0; 4]).is_err() => {
            bail!("this is compressed with gzip, and is truncated or damaged")
        }
        [0x1f, 0x8b, ..] => bail!("this is compressed with gzip, and is no NIfTI or MGH; unpack it first"),
        _ => bail!("unknown format: expected {FORMATS}"),
    })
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

/// Sample `index` of a row of up to 32 bits each, whose most significant bits come first.
fn bit_field(row: &[u8], index: usize, bits: usize) -> u64 {
    let (start, end) = (index * bits, (index + 1) * bits);
    let word = row[start / 8..end.div_ceil(8)].iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    word >> (end.next_multiple_of(8) - end) & ((1 << bits) - 1)
}

/// Gives each sample of fewer than 8 bits a byte of its own. Each row starts at a whole byte.
fn unpack(bytes: Vec<u8>, bits: usize, per_row: usize) -> Vec<u8> {
    if bits >= 8 {
        return bytes;
    }
    let rows = bytes.chunks_exact((per_row * bits).div_ceil(8));
    rows.flat_map(|row| (0..per_row).map(move |x| bit_field(row, x, bits) as u8)).collect()
}
