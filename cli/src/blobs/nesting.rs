//! `--nesting` and `--match`.

use std::fmt;

use anyhow::{Result, anyhow, ensure};
use interpixel::Error;
use interpixel::blob::{self, Blob, Nest, Nesting, Options, Pattern};
use interpixel::image::{Classifier, ImageMut};
use interpixel::region::Connectivity;
use serde::Serialize;

use crate::raster::{Raster, Samples};

#[derive(clap::Args)]
#[group(id = "nests")]
pub struct Flags {
    /// Give each blob the tree of what it encloses, and leave out each blob or hole that fills fewer pixels
    /// than LEAST [default: 1, or 4 with --match]
    #[arg(long, value_name = "LEAST", num_args = 0..=1, require_equals = true)]
    nesting: Option<Option<u32>>,
    /// List only the blobs and holes with this nesting, written as ((())), 1:1:2:4 or b0122122. It may repeat
    #[arg(long = "match", value_name = "PATTERN", value_parser = typed_pattern)]
    patterns: Vec<(String, Pattern)>,
}

pub fn typed_pattern(text: &str) -> Result<(String, Pattern), &'static str> {
    let forms = "expected a nesting such as ((())), the dots in each cell such as 1:1:2:4, or depths such as \
                 b0122122, with at most 32 parts";
    Ok((text.into(), Pattern::parse(text).or(Err(forms))?))
}

/// The JSON keys, and CSV columns, that come with nesting.
#[derive(Clone, Serialize)]
pub struct Report {
    /// None for too many parts.
    nesting: Option<String>,
    filled_area: u32,
    pub filled_centroid: [f64; 2],
    pub direction: Option<[f64; 2]>,
    #[serde(rename = "match", skip_serializing_if = "Option::is_none")]
    pub pattern: Option<String>,
}

impl Report {
    pub const COLUMNS: [&str; 7] = [
        "nesting",
        "filled_area",
        "filled_centroid_x",
        "filled_centroid_y",
        "direction_x",
        "direction_y",
        "match",
    ];

    fn new(nest: &Nest, pattern: Option<&String>) -> Self {
        Self {
            nesting: (nest.nesting != Nesting::TOO_MANY).then(|| nest.nesting.to_string()),
            filled_area: nest.filled_area,
            filled_centroid: nest.filled_centroid(),
            direction: nest.direction(),
            pattern: pattern.cloned(),
        }
    }

    pub fn cells(self) -> impl Serialize {
        let direction = self.direction.map_or([None; 2], |step| step.map(Some));
        (self.nesting, self.filled_area, self.filled_centroid, direction, self.pattern)
    }

    /// The pattern as it was typed, or else the nesting.
    pub fn name(&self) -> &str {
        self.pattern.as_deref().or(self.nesting.as_deref()).unwrap_or("too many parts")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.filled_centroid;
        write!(f, "; {}, filling {} around {x:.1}, {y:.1}", self.name(), self.filled_area)?;
        self.direction.map_or(Ok(()), |[x, y]| write!(f, ", towards {x:.1}, {y:.1}"))
    }
}

pub fn other(connectivity: Connectivity) -> Connectivity {
    if connectivity == Connectivity::Four { Connectivity::Eight } else { Connectivity::Four }
}

/// The class that the pixels of a listed hole get, beside that of the blobs.
pub fn hole_class(class: u32) -> u32 {
    if class == 1 { 2 } else { 1 }
}

impl Flags {
    /// The least size of a part, if nesting is wanted.
    pub fn least(&self) -> Option<u32> {
        let usual = if self.patterns.is_empty() { 1 } else { 4 };
        (self.nesting.is_some() || !self.patterns.is_empty()).then(|| self.nesting.flatten().unwrap_or(usual))
    }

    /// The blobs, or the blobs and holes that match, in raster order. The raster has classes on a background of 0.
    pub fn find(&self, raster: &Raster, options: &Options) -> Result<(Vec<Blob>, Vec<Report>)> {
        let mut classes = raster.samples.iter().filter(|&class| class != 0);
        let class = classes.next().unwrap_or(1);
        ensure!(
            classes.all(|other| other == class),
            "nesting needs one class besides the background; try --threshold or --range"
        );
        let (frame, mask) = (&raster.image()?.into(), &Classifier::above(0));
        let labelled = |mut blob: Blob| {
            blob.label *= class;
            blob
        };
        if self.patterns.is_empty() {
            let found = blob::find_nested(frame, mask, options)?;
            return Ok(found.iter().map(|(blob, nest)| (labelled(*blob), Report::new(nest, None))).unzip());
        }
        let (texts, patterns): (Vec<_>, Vec<_>) = self.patterns.iter().cloned().unzip();
        let found = blob::find_markers(frame, mask, options, &patterns).map_err(|error| match error {
            Error::RepeatedPattern { index, earlier } => {
                anyhow!(
                    "--match {} means the same as --match {}",
                    texts[index as usize],
                    texts[earlier as usize]
                )
            }
            error => error.into(),
        })?;
        let report = |marker: &blob::Marker| Report::new(&marker.nest, Some(&texts[marker.pattern as usize]));
        Ok(found.iter().map(|marker| (labelled(marker.blob), report(marker))).unzip())
    }
}

/// Numbers the pixels of the listed blobs and holes from 1.
pub fn number(raster: &Raster, listed: &[Blob], connectivity: Connectivity) -> Result<Raster> {
    let [height, width] = raster.axes()?;
    let mut numbers = vec![0; width as usize * height as usize];
    let kinds =
        [(false, Classifier::above(0), connectivity), (true, Classifier::at_most(0), other(connectivity))];
    for (is_hole, classifier, connectivity) in kinds {
        let mut own = (1..).zip(listed).filter(|(_, blob)| (blob.label == 0) == is_hole).peekable();
        if own.peek().is_none() {
            continue;
        }
        let mut all = vec![0u32; numbers.len()];
        let options = Options::new().with_connectivity(connectivity);
        let canvas = &mut ImageMut::new(&mut all, width, height)?;
        let mut ids =
            vec![0; 1 + blob::number(&raster.image()?.into(), &classifier, &options, canvas)? as usize];
        for (id, blob) in own {
            ids[all[blob.first.y as usize * width as usize + blob.first.x as usize] as usize] = id;
        }
        numbers.iter_mut().zip(all).for_each(|(number, own)| *number += ids[own as usize]);
    }
    let mut raster = Raster::for_numbers(&[height, width], 0);
    raster.samples = Samples::narrowest((listed.len() as u32).max(u16::MAX.into()), numbers.into_iter());
    Ok(raster)
}
