//! Labels as .npy or PNG, which say nothing of where they lie.

use std::io::Write;

use anyhow::{Result, bail};
use npyz::{AutoSerialize, WriteOptions, WriterBuilder};

use crate::raster::{Raster, Samples, with_samples};

pub fn npy(out: &mut dyn Write, raster: &Raster) -> Result<()> {
    if let Some(nodata) = raster.names.float_nodata {
        let float = |sample| raster.names.shown(sample).map_or(nodata, |label| label as f64);
        array(out, &raster.shape, raster.samples.iter().map(float))
    } else if raster.names.are_samples() {
        with_samples!(&raster.samples, values => array(out, &raster.shape, values.iter().copied()))
    } else if raster.labels().all(|label| i64::try_from(label).is_ok()) {
        array(out, &raster.shape, raster.labels().map(|label| label as i64))
    } else if raster.labels().all(|label| u64::try_from(label).is_ok()) {
        array(out, &raster.shape, raster.labels().map(|label| label as u64))
    } else {
        bail!("no 64-bit integer type holds all the labels")
    }
}

fn array<T: AutoSerialize>(
    out: &mut dyn Write,
    shape: &[usize],
    values: impl Iterator<Item = T>,
) -> Result<()> {
    let shape: Vec<u64> = shape.iter().map(|&side| side as u64).collect();
    let mut writer = WriteOptions::new().default_dtype().shape(&shape).writer(out).begin_nd()?;
    writer.extend(values)?;
    Ok(writer.finish()?)
}

pub fn png(out: &mut dyn Write, raster: &Raster) -> Result<()> {
    if let Some(nodata) = raster.names.float_nodata {
        bail!("a grey PNG cannot hold the nodata value, {nodata:?}; write .npy instead");
    }
    if let Some(label) = raster.labels().find(|&label| u16::try_from(label).is_err()) {
        bail!("a grey PNG holds labels from 0 to 65535, not {label}; write .npy instead");
    }
    let (depth, bytes): (_, Vec<u8>) = match &raster.samples {
        Samples::U8(values) if raster.names.are_samples() => (png::BitDepth::Eight, values.clone()),
        _ => {
            (png::BitDepth::Sixteen, raster.labels().flat_map(|label| (label as u16).to_be_bytes()).collect())
        }
    };
    let [height, width] = raster.axes()?;
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_depth(depth);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bytes)?;
    Ok(writer.finish()?)
}
