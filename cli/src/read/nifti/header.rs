//! The fields of a NIfTI's header, to read or to write.

use std::io::Read;

use anyhow::{Context, Result};

use crate::raster::{Element, Kind, Number};

/// The code, kind and size of each plain type.
pub const DATATYPES: [(i32, Kind, usize); 10] = [
    (2, Kind::Unsigned, 1),
    (4, Kind::Signed, 2),
    (8, Kind::Signed, 4),
    (16, Kind::Float, 4),
    (64, Kind::Float, 8),
    (256, Kind::Signed, 1),
    (512, Kind::Unsigned, 2),
    (768, Kind::Unsigned, 4),
    (1024, Kind::Signed, 8),
    (1280, Kind::Unsigned, 8),
];

/// The code of an affine that leads to the scanner's coordinates.
pub const SCANNER: i16 = 1;

/// The units of length, whose codes count from 1.
pub const UNITS: [&str; 3] = ["m", "mm", "µm"];

/// The offset, kind and size of a field, or of the first in an array.
pub type Field = (usize, Kind, usize);

/// Where a version keeps the fields that matter here.
pub struct Version {
    pub size: usize,
    pub magic: usize,
    /// The bits of a voxel follow it.
    pub datatype: Field,
    pub dim: Field,
    pub pixdim: Field,
    pub vox_offset: Field,
    /// The intercept follows it.
    pub scl_slope: Field,
    pub xyzt_units: Field,
    /// The code of the sform follows it.
    pub qform_code: Field,
    /// Three parts of the qform's quaternion and its offset, and then the sform's three rows.
    pub quatern: Field,
}

pub const VERSIONS: [Version; 2] = [
    Version {
        size: 348,
        magic: 344,
        datatype: (70, Kind::Signed, 2),
        dim: (40, Kind::Signed, 2),
        pixdim: (76, Kind::Float, 4),
        vox_offset: (108, Kind::Float, 4),
        scl_slope: (112, Kind::Float, 4),
        xyzt_units: (123, Kind::Unsigned, 1),
        qform_code: (252, Kind::Signed, 2),
        quatern: (256, Kind::Float, 4),
    },
    Version {
        size: 540,
        magic: 4,
        datatype: (12, Kind::Signed, 2),
        dim: (16, Kind::Signed, 8),
        pixdim: (104, Kind::Float, 8),
        vox_offset: (168, Kind::Signed, 8),
        scl_slope: (176, Kind::Float, 8),
        xyzt_units: (500, Kind::Signed, 4),
        qform_code: (344, Kind::Signed, 4),
        quatern: (352, Kind::Float, 8),
    },
];

/// A header starts with its size, which also tells whether it is big-endian.
pub fn version(size: [u8; 4]) -> Option<(&'static Version, bool)> {
    let orders = [(u32::from_le_bytes(size), false), (u32::from_be_bytes(size), true)];
    orders.into_iter().find_map(|(size, big_endian)| {
        Some((VERSIONS.iter().find(|version| version.size == size as usize)?, big_endian))
    })
}

pub struct Header {
    pub bytes: Vec<u8>,
    pub version: &'static Version,
    pub big_endian: bool,
}

impl Header {
    /// One that has only its size, and the four zeros that say that no extension follows.
    pub fn new(version: &'static Version, big_endian: bool) -> Self {
        let mut header = Self { bytes: vec![0; version.size + 4], version, big_endian };
        header.set((0, Kind::Signed, 4), &[version.size as f64]);
        header
    }

    pub fn read(mut stream: impl Read) -> Result<Self> {
        let mut size = [0; 4];
        stream.read_exact(&mut size)?;
        let (version, big_endian) = version(size).context("its header has an unknown size")?;
        let mut bytes = vec![0; version.size];
        stream.read_exact(&mut bytes[4..]).context("its header is truncated or damaged")?;
        Ok(Self { bytes, version, big_endian })
    }

    pub fn get(&self, (offset, kind, size): Field, index: usize) -> f64 {
        let element = Element { kind, size, big_endian: self.big_endian };
        element.real(element.words(&self.bytes[offset + index * size..]).next().unwrap_or(0))
    }

    /// Analyze has no magic, and other things in the place of the units and the intercept.
    pub fn magic(&self) -> Option<u8> {
        match self.bytes[self.version.magic..] {
            [b'n', kind @ (b'+' | b'i'), b'1' | b'2', 0, ..] => Some(kind),
            _ => None,
        }
    }

    /// Sets a field, or so many of an array, from its start.
    pub fn set(&mut self, (offset, kind, size): Field, values: &[f64]) {
        let element = Element { kind, size, big_endian: self.big_endian };
        for (place, &value) in self.bytes[offset..].chunks_exact_mut(size).zip(values) {
            place.copy_from_slice(&element.bytes(element.word(Number::Real(value)))[..size]);
        }
    }
}

/// A 32-bit float stands for its shortest decimal, such as 0.7.
pub fn decimal(value: f64) -> f64 {
    let is_narrow = f64::from(value as f32) == value;
    if is_narrow { (value as f32).to_string().parse().unwrap_or(value) } else { value }
}
