//! NRRD in each of its encodings, with the header attached or detached.

mod header;
mod space;

use std::io::BufRead;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use self::header::Header;
use super::packed::Packing;
use super::{Array, Source, truncated};
use crate::raster::{Element, Kind, Number, sample_count};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Binary(Packing),
    Text,
    Hex,
}

pub fn decode(mut source: Source) -> Result<Array> {
    let header = Header::read(&mut source.stream)?;
    let encoding = match &*header.require("encoding")?.to_ascii_lowercase() {
        "raw" => Encoding::Binary(Packing::Raw),
        "gz" | "gzip" => Encoding::Binary(Packing::Gzip),
        "bz2" | "bzip2" => Encoding::Binary(Packing::Bzip2),
        "txt" | "text" | "ascii" => Encoding::Text,
        "hex" => Encoding::Hex,
        other => bail!("its encoding is {other:?}; expected raw, gzip, bzip2, ascii or hex"),
    };
    let (element, mut axes) = (header.element(encoding == Encoding::Text)?, header.axes()?);
    let geometry = header.geometry(&axes);
    axes.reverse();
    let count = sample_count(&Vec::from_iter(axes.iter().map(|axis| axis.length)))? as u64;
    let choice = source.request.choose(axes)?;

    let read = |source: &mut Source, count: u64| values(source, &header, encoding, element, count);
    let bytes = match header.get("data file") {
        None => read(&mut source, count)?,
        Some(field) => {
            let (files, names) = data_files(field, &header.listed)?;
            ensure!(
                count.is_multiple_of(files),
                "{files} data files cannot hold equal parts of {count} values"
            );
            let mut bytes = Vec::new();
            for name in names {
                let part = read(&mut source.companion(Path::new(&name))?, count / files).context(name)?;
                if bytes.is_empty() { bytes = part } else { bytes.extend(part) }
            }
            bytes
        }
    };
    let mut array = Array::picked(&choice, element, bytes);
    array.facts.geometry = choice.geometry(geometry);
    Ok(array)
}

type Names<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// How many files there are, and their names: one name, a list, or a pattern such as `z%03d.raw 1 40 1`.
fn data_files<'a>(field: &'a str, listed: &'a [String]) -> Result<(u64, Names<'a>)> {
    if field.starts_with("LIST") {
        return Ok((listed.len() as u64, Box::new(listed.iter().cloned())));
    }
    let numbered = || {
        let mut words = field.split_whitespace();
        let (before, rest) = words.next()?.split_once('%')?;
        let (digits, after) = rest.split_once('d')?;
        let width = if digits.is_empty() { 0 } else { usize::from(digits.parse::<u8>().ok()?) };
        let [first, last, step] = [(); 3].map(|()| words.next()?.parse::<i32>().ok().map(i64::from));
        let (first, step) = (first?, step?);
        let count = (last? - first).checked_div(step)? + 1;
        let name = move |index: i64| format!("{before}{:0width$}{after}", first + index * step);
        Some((u64::try_from(count).ok()?, Box::new((0..count).map(name)) as Names<'a>))
    };
    Ok(numbered().unwrap_or_else(|| (1, Box::new([field.to_owned()].into_iter()))))
}

/// Reads `count` values from the rest of a file.
fn values(
    source: &mut Source,
    header: &Header,
    encoding: Encoding,
    element: Element,
    count: u64,
) -> Result<Vec<u8>> {
    for _ in 0..header.count("line skip")? {
        ensure!(source.stream.skip_until(b'\n')? > 0, "the file is truncated within the lines to skip");
    }
    let (size, packing) = (
        count * element.size as u64,
        match encoding {
            Encoding::Binary(packing) => packing,
            _ => Packing::Raw,
        },
    );
    let skip = match (header.count("byte skip")?, encoding) {
        (skip @ 0.., _) => skip as u64,
        // The values are the last in the file.
        (-1, Encoding::Binary(Packing::Raw)) => source.left_after(size)?,
        (skip, _) => bail!("its byte skip is {skip}; only raw values may have -1"),
    };
    if let Encoding::Binary(_) = encoding {
        return source.take_packed(packing, skip, size);
    }
    let left = source.left_after(skip)?;
    let text = source.take_packed(packing, skip, left)?;
    let bytes = if encoding == Encoding::Hex { from_hex(&text)? } else { from_text(&text, element)? };
    ensure!(bytes.len() as u64 >= size, truncated(size, bytes.len() as u64));
    ensure!(bytes.len() as u64 == size, "it holds more than the {count} values that its header says");
    Ok(bytes)
}

fn from_hex(text: &[u8]) -> Result<Vec<u8>> {
    let digits =
        text.iter().filter(|byte| !byte.is_ascii_whitespace()).map(|&byte| char::from(byte).to_digit(16));
    let digits = digits.map(|digit| digit.map(|digit| digit as u8)).collect::<Option<Vec<u8>>>();
    let digits = digits.context("its values are not hexadecimal")?;
    Ok(digits.as_chunks().0.iter().map(|[high, low]| high << 4 | low).collect())
}

/// Gives little-endian elements.
fn from_text(text: &[u8], element: Element) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let words =
        text.split(|byte| byte.is_ascii_whitespace() || *byte == b',').filter(|word| !word.is_empty());
    for (index, word) in words.enumerate() {
        let fits = |&number: &Number| {
            element.kind == Kind::Float || number.whole() == Some(element.whole(element.word(number)))
        };
        let number = str::from_utf8(word).ok().and_then(|word| word.parse().ok()).filter(fits);
        let number = number.with_context(|| {
            format!(
                "value {index} is {:?}, which its type cannot hold",
                String::from_utf8_lossy(&word[..word.len().min(40)])
            )
        })?;
        bytes.extend(&element.word(number).to_le_bytes()[..element.size]);
    }
    Ok(bytes)
}
