//! Writes labels, unchanged, in the format that the name says, and where their source lay.

mod nifti;
mod nrrd;
mod plain;
mod tiff;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::output;
use crate::raster::{Element, Geometry, Kind, Number, Raster, with_samples};

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Npy,
    Png,
    Tiff,
    Nifti,
    NiftiGzip,
    Nrrd,
}

const ENDINGS: [(&str, Format); 7] = [
    (".npy", Format::Npy),
    (".png", Format::Png),
    (".tif", Format::Tiff),
    (".tiff", Format::Tiff),
    (".nii", Format::Nifti),
    (".nii.gz", Format::NiftiGzip),
    (".nrrd", Format::Nrrd),
];

impl Format {
    fn of(path: &Path) -> Option<Self> {
        let name = path.to_string_lossy().to_ascii_lowercase();
        let named = ENDINGS.iter().find(|(ending, _)| name.ends_with(ending));
        named.map(|&(_, format)| format).or(is_stdout(path).then_some(Self::Npy))
    }

    /// Whether it has a place for geometry, but not for this.
    fn loses(self, geometry: &Geometry) -> bool {
        match self {
            Self::Npy | Self::Png => false,
            Self::Tiff => geometry.pose.is_some(),
            Self::Nifti | Self::NiftiGzip | Self::Nrrd => geometry.placement.is_some(),
        }
    }
}

pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether a path ends in this extension, in any case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Parses the argument of `--labels`, so that a wrong one is refused before any work.
pub fn labels_path(text: &str) -> Result<PathBuf, &'static str> {
    let known = Format::of(Path::new(text)).map(|_| text.into());
    known.ok_or("the name must end in .npy or .png, .tif, .nii, .nii.gz or .nrrd")
}

/// As [`labels_path`], for a volume.
pub fn volume_path(text: &str) -> Result<PathBuf, &'static str> {
    let known = Format::of(Path::new(text)).filter(|&format| format != Format::Png).map(|_| text.into());
    known.ok_or("the name must end in .npy, .tif, .nii, .nii.gz or .nrrd")
}

/// What labels were made from.
#[derive(Default)]
pub struct Source {
    /// They may replace one of these.
    pub files: Vec<PathBuf>,
    pub geometry: Geometry,
}

impl Source {
    pub fn new(file: &Path, geometry: Geometry) -> Self {
        Self { files: vec![file.to_owned()], geometry }
    }

    /// For labels that do not lie where the file's pixels do.
    pub fn unplaced(file: &Path) -> Self {
        Self::new(file, Geometry::default())
    }
}

pub fn labels(path: &Path, raster: &Raster, Source { files, geometry }: &Source) -> Result<()> {
    let format = Format::of(path).context("the name says no format")?;
    if format.loses(geometry) {
        let doubt = "its format cannot say where the input lies, so only the spacing is kept";
        output::warn(&path.to_string_lossy(), doubt);
    }
    output::save_over(path, files, |out| match format {
        Format::Npy => plain::npy(out, raster),
        Format::Png => plain::png(out, raster),
        Format::Tiff => tiff::write(out, &Grid::new(raster)?, geometry),
        Format::Nifti => nifti::write(out, &Grid::new(raster)?, geometry),
        Format::NiftiGzip => gzipped(out, |out| nifti::write(out, &Grid::new(raster)?, geometry)),
        Format::Nrrd => nrrd::write(out, &Grid::new(raster)?, geometry),
    })
}

fn gzipped(out: &mut dyn Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut packed = GzEncoder::new(out, Compression::fast());
    write(&mut packed)?;
    packed.finish()?;
    Ok(())
}

/// Labels as plain numbers of the narrowest type, in the machine's order of bytes.
struct Grid<'a> {
    raster: &'a Raster,
    /// Along x, y and z.
    sides: [usize; 3],
    element: Element,
}

impl<'a> Grid<'a> {
    fn new(raster: &'a Raster) -> Result<Self> {
        let [depth, height, width] = raster.axes()?.map(|side| side as usize);
        let (kind, size) = if raster.names.float_nodata.is_some() {
            (Kind::Float, 8)
        } else if raster.names.are_samples() {
            (Kind::Unsigned, with_samples!(&raster.samples, values => size_of_val(&values[0])))
        } else {
            let ends = [raster.labels().min(), raster.labels().max()].map(Option::unwrap_or_default);
            let holds = |&(kind, size): &(Kind, usize)| {
                let element = Element { kind, size, big_endian: false };
                ends.iter().all(|&end| element.whole(element.word(Number::Whole(end))) == end)
            };
            let types = [(Kind::Signed, 2), (Kind::Signed, 4), (Kind::Signed, 8), (Kind::Unsigned, 8)];
            types.into_iter().find(holds).context("no 64-bit integer type holds all the labels")?
        };
        let element = Element { kind, size, big_endian: cfg!(target_endian = "big") };
        Ok(Self { raster, sides: [width, height, depth], element })
    }

    fn value(&self, sample: u32) -> Number {
        let names = &self.raster.names;
        names.shown(sample).map_or(Number::Real(names.float_nodata.unwrap_or(f64::NAN)), Number::Whole)
    }

    /// How many axes to write.
    fn rank(&self, geometry: &Geometry) -> usize {
        if self.raster.shape.len() > 2 || geometry.has_depth { 3 } else { 2 }
    }

    /// Writes these rows, which count on through the slices.
    fn write_rows(&self, out: &mut dyn Write, rows: std::ops::Range<usize>) -> Result<()> {
        let (width, mut bytes) = (self.sides[0], Vec::new());
        for row in rows {
            bytes.clear();
            for at in row * width..(row + 1) * width {
                let word = self.element.word(self.value(self.raster.samples.get(at)));
                bytes.extend_from_slice(&self.element.bytes(word)[..self.element.size]);
            }
            out.write_all(&bytes)?;
        }
        Ok(())
    }

    fn write(&self, out: &mut dyn Write) -> Result<()> {
        self.write_rows(out, 0..self.sides[1] * self.sides[2])
    }
}
