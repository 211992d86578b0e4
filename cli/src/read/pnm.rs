//! PBM, PGM and PPM, plain and raw. The usual decoders rescale values to their maxval, which would
//! change labels.

use anyhow::{Context, Result, bail, ensure};

use super::{Source, unpack};
use crate::raster::{Raster, Samples, Tone, sample_count};

pub fn decode(mut source: Source) -> Result<Raster> {
    let bytes = source.take(source.length)?;
    let kind = bytes[1] - b'1';
    let (raw, bitmap, channels) = (kind >= 3, kind.is_multiple_of(3), if kind % 3 == 2 { 3 } else { 1 });
    let mut text = Text(&bytes[2..]);
    let (width, height) = (text.number("the width")?, text.number("the height")?);
    let maxval = if bitmap { 1 } else { text.number("the maxval")? };
    ensure!((1..=0xffff).contains(&maxval), "the maxval is {maxval}, not from 1 to 65535");
    let count = sample_count(&[height.into(), width.into()])? * channels;
    let (per_row, wide) = (width as usize * channels, maxval > 0xff);

    let samples = if raw {
        let bits = if bitmap { 1 } else { 8 << usize::from(wide) };
        unpack(text.raster((per_row * bits).div_ceil(8) * height as usize)?.to_vec(), bits, per_row)
    } else {
        ensure!(count <= text.0.len(), "the file is too short for its {width} x {height} pixels");
        let values = (0..count).map(|_| if bitmap { text.bit() } else { text.number("a pixel") });
        let values = values.collect::<Result<Vec<u32>>>()?;
        Samples::narrowest(values.iter().copied().fold(maxval, u32::max), values.into_iter())
    };
    text.skip_blanks();
    ensure!(text.0.is_empty(), "{} bytes follow its {width} x {height} pixels", text.0.len());
    if let Some(value) = samples.iter().find(|&value| value > maxval) {
        bail!("the value {value} is above the maxval, {maxval}");
    }
    let shape = vec![height as usize, width as usize];
    Ok(match channels {
        1 => Raster::new(shape, samples, Tone::Grey { white: Some(maxval) }),
        _ => Raster::from_channels(shape, samples, channels, 8 << u32::from(wide)),
    })
}

/// What is left to read.
struct Text<'a>(&'a [u8]);

impl<'a> Text<'a> {
    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(self.0.iter().take_while(|byte| wanted(byte)).count());
        self.0 = rest;
        taken
    }

    fn skip_comment(&mut self) -> bool {
        self.0.starts_with(b"#") && !self.take_while(|byte| !b"\r\n".contains(byte)).is_empty()
    }

    fn skip_blanks(&mut self) {
        while !self.take_while(is_blank).is_empty() || self.skip_comment() {}
    }

    fn number(&mut self, what: &str) -> Result<u32> {
        self.skip_blanks();
        ensure!(!self.0.is_empty(), "the file is truncated: {what} is missing");
        let word = self.take_while(|byte| !is_blank(byte) && *byte != b'#');
        let word = String::from_utf8_lossy(&word[..word.len().min(40)]);
        word.parse()
            .ok()
            .filter(|_| word.len() < 40)
            .with_context(|| format!("{what} is {word:?}, not a number below 2^32"))
    }

    /// Plain PBM needs no blanks between its pixels.
    fn bit(&mut self) -> Result<u32> {
        self.skip_blanks();
        match self.0.split_off_first() {
            Some(digit @ (b'0' | b'1')) => Ok((digit - b'0').into()),
            Some(&other) => bail!("a pixel is {:?}, not 0 or 1", char::from(other)),
            None => bail!("the file is truncated: a pixel is missing"),
        }
    }

    /// One blank ends the header, since the first pixel may look like another. A CR LF counts as one
    /// unless the file is then a byte short.
    fn raster(&mut self, size: usize) -> Result<&'a [u8]> {
        self.skip_comment();
        let gap = if self.0.starts_with(b"\r\n") && self.0.len() >= size + 2 { 2 } else { 1 };
        let rest = self.0.get(gap..).unwrap_or_default();
        let (raster, rest) = rest.split_at_checked(size).with_context(|| {
            format!("the file is truncated: its header needs {size} bytes of data, but {} follow", rest.len())
        })?;
        self.0 = rest;
        Ok(raster)
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}
