//! The lines of text that start an NRRD.

use std::collections::HashMap;
use std::io::{BufRead, Read};

use anyhow::{Context, Result, bail, ensure};

use crate::raster::{Element, Kind};
use crate::read::axes::{Axis, Role};

/// 3D Slicer writes a kilobyte for each segment.
const MAX_HEADER: u64 = 1 << 24;
/// The format's own limit.
const MAX_AXES: usize = 16;

pub struct Header {
    /// By name, in lower case and without spaces, since the format allows either spelling.
    fields: HashMap<String, String>,
    /// The lines after `data file: LIST`.
    pub listed: Vec<String>,
}

impl Header {
    /// Reads up to the blank line, or to the end of a detached header.
    pub fn read(stream: impl BufRead) -> Result<Self> {
        let mut header = Self { fields: HashMap::new(), listed: Vec::new() };
        let mut stream = stream.take(MAX_HEADER);
        for (number, line) in (1..).zip(stream.by_ref().split(b'\n')).skip(1) {
            let line = String::from_utf8_lossy(&line?).trim().to_owned();
            match line.split_once(':') {
                _ if line.is_empty() => break,
                _ if header.get("data file").is_some_and(|name| name.starts_with("LIST")) => {
                    header.listed.push(line)
                }
                _ if line.starts_with('#') => {}
                // A pair of key and value, which has no meaning in the format.
                Some((_, value))
                    if value.starts_with('=') || !value.starts_with(' ') && value.contains(":=") => {}
                Some((name, value)) => {
                    header.fields.insert(name.to_ascii_lowercase().replace(' ', ""), value.trim().to_owned());
                }
                None => bail!("line {number} of its header is not a field; it may be truncated"),
            }
        }
        ensure!(stream.limit() > 0, "its header is longer than {MAX_HEADER} bytes");
        Ok(header)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.get(&name.replace(' ', "")).map(String::as_str)
    }

    pub fn require(&self, name: &str) -> Result<&str> {
        self.get(name).with_context(|| format!("its header is truncated, or has no field {name:?}"))
    }

    /// A count that is 0 unless it is given.
    pub fn count(&self, name: &str) -> Result<i64> {
        self.get(name).map_or(Ok(0), |text| text.parse().with_context(|| format!("its {name} is {text:?}")))
    }

    /// The items of a field: words, "strings" and (vectors), without their quotes or brackets.
    pub fn items(&self, name: &str) -> Vec<&str> {
        let (mut rest, mut items) = (self.get(name).unwrap_or_default(), Vec::new());
        while !rest.is_empty() {
            let split = match rest.split_at_checked(1) {
                Some(("\"", inside)) => inside.split_once('"'),
                Some(("(", inside)) => inside.split_once(')'),
                _ => rest.split_once(char::is_whitespace),
            };
            let (item, after) = split.unwrap_or((rest, ""));
            items.push(item);
            rest = after.trim_start();
        }
        items
    }

    pub fn element(&self, is_text: bool) -> Result<Element> {
        let name = self.require("type")?.to_ascii_lowercase();
        let bare = name.trim_end_matches("_t").trim_start_matches("unsigned ").trim_start_matches("signed ");
        let integer = if name.starts_with('u') { Kind::Unsigned } else { Kind::Signed };
        let (kind, size) = match bare.trim_start_matches('u') {
            "char" | "int8" => (integer, 1),
            "short" | "short int" | "int16" => (integer, 2),
            "int" | "int32" => (integer, 4),
            "longlong" | "long long" | "long long int" | "int64" => (integer, 8),
            "float" => (Kind::Float, 4),
            "double" => (Kind::Float, 8),
            _ => bail!("its type is {name:?}; expected integers or floats"),
        };
        let order = if size == 1 || is_text { "little" } else { self.require("endian")? };
        ensure!(["little", "big"].contains(&&*order.to_ascii_lowercase()), "its endian is {order:?}");
        Ok(Element { kind, size, big_endian: order.eq_ignore_ascii_case("big") })
    }

    /// Fastest first. Those that run through space are x, y and z in turn.
    pub fn axes(&self) -> Result<Vec<Axis>> {
        let (count, sizes) = (self.require("dimension")?, self.items("sizes"));
        ensure!(
            count.parse() == Ok(sizes.len()),
            "its dimension is {count:?}, but it has {} sizes",
            sizes.len()
        );
        ensure!((1..=MAX_AXES).contains(&sizes.len()), "it has {count} axes, not from 1 to {MAX_AXES}");
        let (kinds, directions) = (self.items("kinds"), self.items("space directions"));
        let spacings = self.items("spacings");
        let is_outside_space = |number: usize| {
            let has_no_spacing = spacings.get(number).is_some_and(|step| step.eq_ignore_ascii_case("nan"));
            let spaced = spacings.iter().filter(|step| !step.eq_ignore_ascii_case("nan")).count();
            directions.get(number) == Some(&"none") || has_no_spacing && spaced == 3
        };
        let mut spatial = [Role::X, Role::Y, Role::Depth].into_iter();
        let axis = |(number, size): (usize, &str)| {
            let length = size.parse().with_context(|| format!("a size is {size:?}"))?;
            let role = match (&*kinds.get(number).unwrap_or(&"none").to_ascii_lowercase(), length) {
                ("time", _) => Role::Time,
                ("rgb-color" | "3-color", 3) | ("rgba-color" | "4-color", 4) if number == 0 => Role::Colour,
                ("domain" | "space" | "none" | "???", _) if !is_outside_space(number) => {
                    spatial.next().unwrap_or(Role::Unnamed)
                }
                _ => Role::Channel,
            };
            Ok(Axis::new(role, length))
        };
        let mut axes = sizes.into_iter().enumerate().map(axis).collect::<Result<Vec<_>>>()?;
        let is_ambiguous = axes.iter().any(|axis| axis.role == Role::Unnamed && axis.length > 1);
        if is_ambiguous && kinds.is_empty() && directions.is_empty() {
            // Nothing tells which three of them are in space.
            axes.iter_mut().for_each(|axis| axis.role = Role::Unnamed);
        }
        Ok(axes)
    }
}
