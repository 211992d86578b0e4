//! Files as people save them. The readers are compiled in, so that every value can be seen.

#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code, unused_imports, reason = "the command uses the rest")]
#[path = "../../src"]
mod command {
    pub mod output;
    pub mod raster;
    pub mod read;
}
use command::{output, raster, read};

mod axes;
mod bmp;
mod calibration;
mod chunks;
mod floats;
mod geo;
mod gif_webp;
mod jpeg;
mod masks;
mod nifti;
mod npy;
mod npz;
mod nrrd;
mod outlines;
mod outputs;
mod pages;
mod png;
mod pnm;
mod scans;
mod shell;
mod stacks;
mod tiff;
mod upright;

#[derive(clap::Parser)]
struct Flags {
    /// Read as `map` does, and not as `volume`.
    #[arg(long)]
    image: bool,
    #[command(flatten)]
    reading: read::Reading,
    #[command(flatten)]
    classes: raster::Classes,
}

fn parsed(flags: &str) -> Flags {
    clap::Parser::parse_from(["test"].into_iter().chain(flags.split_whitespace()))
}

fn picture(file: &[u8], flags: &str) -> anyhow::Result<raster::Picture> {
    let Flags { image, reading, .. } = parsed(flags);
    let wanted = if image { read::Wanted::Image } else { read::Wanted::Volume };
    read::Source::from_pipe("test".into(), file)?.decode(&reading, wanted)
}

fn decode_with(file: &[u8], flags: &str) -> anyhow::Result<raster::Raster> {
    let raster = parsed(flags).classes.labels(picture(file, flags)?)?;
    // fuzz/run takes the files that these tests make as its seeds.
    if let Some(folder) = std::env::var_os("FUZZ_SEEDS").filter(|_| file.len() < 4096) {
        std::fs::write(std::path::Path::new(&folder).join(crc(file).to_string()), file)?;
    }
    Ok(raster)
}

fn crc(bytes: &[u8]) -> u32 {
    crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}

#[track_caller]
fn spacing(file: &[u8], flags: &str) -> Option<([f64; 3], String)> {
    let spacing = picture(file, flags).unwrap().facts.geometry.spacing?;
    Some((spacing.steps, spacing.unit.unwrap_or_default()))
}

/// What a run of the command on this file says on standard error. It must succeed.
#[track_caller]
fn warnings(subcommand: &str, file: &[u8], flags: &str) -> String {
    let folder = common::Folder::new();
    folder.write("in", file);
    let output = folder.command(&[subcommand, "in"]).args(flags.split_whitespace()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{message}");
    message
}

fn decode(file: &[u8]) -> anyhow::Result<raster::Raster> {
    decode_with(file, "")
}

#[track_caller]
fn reads(file: &[u8], shape: &[usize], labels: impl IntoIterator<Item: Into<i128>>) {
    reads_with(file, "", shape, labels);
}

#[track_caller]
fn reads_with(file: &[u8], flags: &str, shape: &[usize], labels: impl IntoIterator<Item: Into<i128>>) {
    let raster = decode_with(file, flags).unwrap();
    assert_eq!(raster.shape, shape);
    assert_eq!(Vec::from_iter(raster.labels()), Vec::from_iter(labels.into_iter().map(Into::into)));
}

#[track_caller]
fn refuses(file: &[u8], cause: &str) {
    refuses_with(file, "", cause);
}

#[track_caller]
fn refuses_with(file: &[u8], flags: &str, cause: &str) {
    let message = format!("{:#}", decode_with(file, flags).unwrap_err());
    assert!(message.contains(cause), "{message}");
}

/// Checks that a file is refused wherever it is cut before `end`.
#[track_caller]
fn refuses_cuts(file: &[u8], end: usize) {
    for length in 0..end {
        assert!(decode(&file[..length]).is_err(), "{length} of {} bytes", file.len());
    }
}

fn greys(file: &[u8]) -> Vec<i128> {
    decode(file).unwrap().into_grey().unwrap().labels().collect()
}

/// Scattered values that use all their bits.
fn scattered(count: usize, bits: usize) -> Vec<u64> {
    (1..=count as u64)
        .map(|index| (index * index).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits))
        .collect()
}

/// A row with the most significant bit first, padded to a whole byte.
fn packed(row: &[u64], bits: usize) -> Vec<u8> {
    let all: Vec<u8> =
        row.iter().flat_map(|value| (0..bits).rev().map(move |bit| (value >> bit & 1) as u8)).collect();
    all.chunks(8).map(|byte| byte.iter().zip((0..8).rev()).map(|(bit, place)| bit << place).sum()).collect()
}

/// The labels of pixels of several channels.
fn colours(samples: &[u64], channels: usize, bits: usize) -> Vec<u64> {
    samples
        .chunks(channels)
        .map(|pixel| pixel.iter().fold(0, |label, channel| label << bits | channel))
        .collect()
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
