//! TIFF's compressions, each as a stream of a strip's or tile's bytes.

use std::io::{self, BufRead, ErrorKind, Read};

use anyhow::{Result, bail};
use fax::decoder::{DecodeStatus, Group4Decoder};
use tiff::tags::Tag;
use weezl::{BitOrder, LzwStatus};

use super::Decoder;
use super::jpeg::Setup;
use super::page::tag;
use crate::read::jpeg::MAX_PIXELS_PER_BYTE;
use crate::read::{MAX_DEFLATE_EXPANSION, MAX_LZW_EXPANSION};

/// The window of Zstandard's highest level. It is also more than any preset of xz needs.
const MAX_WINDOW: u32 = 1 << 27;

#[derive(Clone, Copy, PartialEq)]
pub enum Codec {
    None,
    PackBits,
    Group4,
    Lzw,
    Deflate,
    Zstd,
    Lzma,
    Jpeg,
}

impl Codec {
    pub fn of_page(decoder: &mut Decoder) -> Result<Self> {
        let code = tag(decoder, Tag::Compression, 1)?;
        let name = match code {
            1 => return Ok(Self::None),
            4 => return Ok(Self::Group4),
            5 => return Ok(Self::Lzw),
            8 | 32946 | 50013 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            34925 => return Ok(Self::Lzma),
            34926 | 50000 => return Ok(Self::Zstd),
            7 => return Ok(Self::Jpeg),
            2 | 32771 => "CCITT run-length",
            3 => "CCITT Group 3",
            6 | 33007 | 34892 => "an old or private kind of JPEG",
            9 | 10 | 34661 => "JBIG",
            22610 | 34934 => "JPEG XR",
            32766 => "NeXT",
            32809 => "ThunderScan",
            32909 => "PixarLog",
            33003..=33005 | 34712 => "JPEG 2000",
            34676 | 34677 => "SGILog",
            34887 => "LERC",
            34927 | 50001 => "WebP",
            34933 => "PNG",
            50002 | 52546 => "JPEG XL",
            _ => "of an unknown kind",
        };
        bail!(
            "its compression is {name} (code {code}); expected none, LZW, Deflate, ZSTD, LZMA, PackBits, Group 4 or JPEG"
        )
    }

    /// The most bytes that one byte can stand for, where a row has so many.
    pub fn expansion(self, row: u64) -> u64 {
        match self {
            Self::None => 1,
            Self::PackBits => 64,
            // A row can take a single bit.
            Self::Group4 => 8 * row + 8,
            Self::Lzw => MAX_LZW_EXPANSION,
            Self::Deflate => MAX_DEFLATE_EXPANSION,
            // Four bytes repeat one for a block of 128 KiB.
            Self::Zstd => 1 << 15,
            // A match of 273 bytes takes about a third of a bit.
            Self::Lzma => 1 << 13,
            Self::Jpeg => 4 * MAX_PIXELS_PER_BYTE,
        }
    }

    pub fn may_predict(self) -> bool {
        matches!(self, Self::Lzw | Self::Deflate | Self::Zstd | Self::Lzma)
    }

    /// Whether the stream ends with a checksum, which only reading it all will test.
    pub fn has_checksum(self) -> bool {
        self == Self::Deflate
    }

    /// `sides` are a chunk's width and greatest height.
    pub fn open<'a>(
        self,
        stored: impl BufRead + 'a,
        sides: [u32; 2],
        jpeg: &Setup,
    ) -> Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::None => Box::new(stored),
            Self::Jpeg => Box::new(io::Cursor::new(jpeg.decode(stored, sides)?)),
            Self::PackBits => Box::new(Pieces::new(pack_bits(stored))),
            Self::Group4 => Box::new(Pieces::new(group4(stored, sides[0].try_into()?)?)),
            Self::Lzw => Box::new(Pieces::new(lzw(stored))),
            Self::Deflate => Box::new(flate2::bufread::ZlibDecoder::new(stored)),
            Self::Zstd => Box::new(ruzstd::decoding::StreamingDecoder::new_with_max_window_size(
                stored,
                MAX_WINDOW.into(),
            )?),
            Self::Lzma => Box::new(lzma_rust2::XzReader::new_mem_limit(stored, false, MAX_WINDOW >> 10)),
        })
    }
}

/// Reads what a function decodes a piece at a time. An empty piece is the end.
struct Pieces<F> {
    decode: F,
    piece: Vec<u8>,
    taken: usize,
}

impl<F> Pieces<F> {
    fn new(decode: F) -> Self {
        Self { decode, piece: Vec::new(), taken: 0 }
    }
}

impl<F: FnMut(&mut Vec<u8>) -> io::Result<()>> Read for Pieces<F> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.taken == self.piece.len() {
            self.piece.clear();
            self.taken = 0;
            (self.decode)(&mut self.piece)?;
        }
        let count = (&self.piece[self.taken..]).read(out)?;
        self.taken += count;
        Ok(count)
    }
}

fn pack_bits(mut stored: impl Read) -> impl FnMut(&mut Vec<u8>) -> io::Result<()> {
    move |piece| {
        let mut byte = [0];
        while piece.is_empty() {
            stored.read_exact(&mut byte)?;
            match usize::from(byte[0]) {
                code @ ..128 => {
                    piece.resize(code + 1, 0);
                    stored.read_exact(piece)?;
                }
                128 => {}
                code => {
                    stored.read_exact(&mut byte)?;
                    piece.resize(257 - code, byte[0]);
                }
            }
        }
        Ok(())
    }
}

/// A piece is a row, in which black is 1.
fn group4(stored: impl BufRead, width: u16) -> io::Result<impl FnMut(&mut Vec<u8>) -> io::Result<()>> {
    let mut decoder = Group4Decoder::new(stored.bytes(), width)?;
    Ok(move |row: &mut Vec<u8>| {
        if decoder.advance().map_err(io::Error::other)? == DecodeStatus::Incomplete {
            row.resize(usize::from(width).div_ceil(8), 0);
            for (x, colour) in decoder.line().pels().enumerate() {
                row[x / 8] |= u8::from(colour == fax::Color::Black) << (7 - x % 8);
            }
        }
        Ok(())
    })
}

fn lzw(mut stored: impl BufRead) -> impl FnMut(&mut Vec<u8>) -> io::Result<()> {
    const PIECE: usize = 1 << 14;
    let (mut decoder, mut has_failed) =
        (weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8), false);
    move |piece| {
        // Some writers leave out the end code, so what follows the last pixel may be senseless.
        // An error counts only if more is asked for.
        while !has_failed {
            piece.resize(PIECE, 0);
            let step = decoder.decode_bytes(stored.fill_buf()?, piece);
            stored.consume(step.consumed_in);
            piece.truncate(step.consumed_out);
            has_failed = step.status.is_err();
            let has_ended = step.consumed_in == 0 && !matches!(step.status, Ok(LzwStatus::Ok));
            if !piece.is_empty() || has_ended && !has_failed {
                return Ok(());
            }
        }
        Err(io::Error::new(ErrorKind::InvalidData, "invalid LZW code"))
    }
}
