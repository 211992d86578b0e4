//! The flags with which every subcommand reads.

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use clap::value_parser;

use super::axes::Role;
use super::{FORMATS, Source, name};
use crate::output;
use crate::raster::Picture;

const HEADING: &str = "Part of the file to read";

#[derive(clap::Args, Clone, Default, PartialEq)]
#[command(after_help = format!("An input file may be {FORMATS}."))]
pub struct Reading {
    /// One band or channel, counted from 1
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..), help_heading = HEADING)]
    pub channel: Option<u32>,
    /// One slice of a stack, counted from 1
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..), help_heading = HEADING)]
    pub slice: Option<u32>,
    /// One time point, counted from 1
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..), help_heading = HEADING)]
    pub time: Option<u32>,
    /// One series of a TIFF, counted from 1
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..), help_heading = HEADING)]
    pub series: Option<u32>,
    /// One array of an .npz
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    pub array: Option<String>,
    /// What the axes are, slowest first, such as ZCYX: Time, Channel, Z, Y, X, or S for colour
    #[arg(long, value_name = "LETTERS", value_parser = letters, help_heading = HEADING)]
    pub axes: Option<String>,
    /// Turn a photograph as its orientation tag says, as a viewer does
    #[arg(long, help_heading = HEADING)]
    pub upright: bool,
    /// For a second file, the height and width of the first, whose flags these are.
    #[arg(skip)]
    pub beside: Option<[u32; 2]>,
}

fn letters(text: &str) -> Result<String, &'static str> {
    let text = text.to_ascii_uppercase();
    let is_sound = |letter| Role::of_letter(letter) != Role::Unnamed && text.matches(letter).count() == 1;
    let is_complete = text.chars().all(is_sound) && text.contains('Y') && text.contains('X');
    if is_complete { Ok(text) } else { Err("expected Y, X and any of T, C, Z and S, each once") }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Image,
    Volume,
}

impl Reading {
    /// Reads a file, or standard input for `-`. Errors start with its name.
    pub fn image(&self, path: &Path) -> Result<Picture> {
        self.read(path, Wanted::Image)
    }

    pub fn volume(&self, path: &Path) -> Result<Picture> {
        self.read(path, Wanted::Volume)
    }

    /// Reads an image that goes with a first one of this height and width. If it is a stack too, that is
    /// the same slice and time.
    pub fn second_image(&self, path: &Path, channel: Option<u32>, sides: [u32; 2]) -> Result<Picture> {
        let Self { slice, time, upright, .. } = *self;
        Self { channel, slice, time, upright, beside: Some(sides), ..Self::default() }.image(path).map_err(
            |error| {
                let message = format!("{error:#}");
                match ["--array", "--series", "--axes"].iter().find(|flag| message.contains(**flag)) {
                    Some(flag) => {
                        anyhow!("{message} ({flag} is for the first file only, so save this part on its own)")
                    }
                    None => error,
                }
            },
        )
    }

    fn read(&self, path: &Path, wanted: Wanted) -> Result<Picture> {
        Source::open(path).and_then(|source| source.decode(self, wanted)).with_context(|| name(path))
    }
}

/// What is asked of one file.
#[derive(Clone)]
pub struct Request {
    pub name: String,
    pub flags: Reading,
    pub wanted: Wanted,
}

impl Request {
    pub fn new(name: String) -> Self {
        Self { name, flags: Reading::default(), wanted: Wanted::Image }
    }

    pub fn warn(&self, doubt: &str) {
        output::warn(&self.name, doubt);
    }
}
