//! NumPy arrays of booleans, integers and whole floats, in either order of axes and of bytes.

use anyhow::{Result, bail};
use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::Source;
use crate::raster::{Raster, Samples, Tone, sample_count, with_samples};

pub fn decode(mut source: Source) -> Result<Raster> {
    let header = NpyHeader::from_reader(&mut source.stream)?;
    let count = sample_count(header.shape())?;
    let shape: Vec<usize> = header.shape().iter().map(|&side| side as usize).collect();
    let (kind, size, big) = match header.dtype() {
        DType::Plain(plain) if is_supported(plain.type_char(), plain.size_field()) => {
            (plain.type_char(), plain.size_field() as usize, plain.endianness() == Endianness::Big)
        }
        other => bail!("its type is {}; labels are booleans, integers or whole floats", other.descr()),
    };
    let bytes = source.take(count as u64 * size as u64)?;
    let words = bytes.chunks_exact(size).map(|bytes| {
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        if big { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    });
    let unbounded = Tone::Grey { white: None };
    let mut raster = match (kind, size) {
        (TypeChar::Bool, _) => Raster::from_channels(
            shape,
            Samples::U8(bytes.into_iter().map(|byte| byte.min(1)).collect()),
            1,
            1,
        ),
        (TypeChar::Uint, 1) => Raster::from_channels(shape, Samples::U8(bytes), 1, 8),
        (TypeChar::Uint, 2) => {
            Raster::from_channels(shape, Samples::U16(words.map(|word| word as u16).collect()), 1, 16)
        }
        (TypeChar::Uint, _) => Raster::from_labels(shape, words.map(i128::from), unbounded),
        (TypeChar::Int, _) => {
            let unused = 64 - 8 * size;
            Raster::from_labels(
                shape,
                words.map(|word| ((word << unused) as i64 >> unused).into()),
                unbounded,
            )
        }
        _ => Raster::from_floats(shape, words.map(|word| float(word, size)))?,
    };
    if header.order() == Order::Fortran {
        with_samples!(&mut raster.samples, values => *values = to_c_order(values, &raster.shape));
    }
    Ok(raster)
}

fn is_supported(kind: TypeChar, size: u64) -> bool {
    matches!(
        (kind, size),
        (TypeChar::Bool, 1) | (TypeChar::Uint | TypeChar::Int, 1 | 2 | 4 | 8) | (TypeChar::Float, 2 | 4 | 8)
    )
}

fn float(word: u64, size: usize) -> f64 {
    match size {
        2 => half::f16::from_bits(word as u16).into(),
        4 => f32::from_bits(word as u32).into(),
        _ => f64::from_bits(word),
    }
}

fn to_c_order<T: Copy>(values: &[T], shape: &[usize]) -> Vec<T> {
    let source = |mut index: usize| {
        shape.iter().rev().fold(0, |source, &side| {
            let coordinate = index % side;
            index /= side;
            source * side + coordinate
        })
    };
    (0..values.len()).map(|index| values[source(index)]).collect()
}
