//! The `interpixel` command. Data goes to standard output, messages to standard error.

mod blobs;
mod demo;
mod drt;
mod geojson;
mod gmap;
mod map;
mod marker;
mod measures;
mod outlines;
mod output;
mod progress;
mod pyramid;
mod raster;
mod read;
mod svg;
mod table;
mod write;

use std::process::ExitCode;

use clap::Parser;

/// The topology of images: blobs, regions, borders and enclosure.
#[derive(Parser)]
#[command(name = "interpixel", version)]
#[command(after_help = "An input named - is standard input, and an output named - is standard output.")]
enum Command {
    /// Find the blobs of a picture or a mask, with their measures and contours
    Blobs(blobs::Args),
    /// Draw a marker to print, which `blobs --match` finds by its nesting
    Marker(marker::Args),
    /// Find the regions of a label image, which touch which, and what encloses what
    Map(map::Args),
    /// Run `map` on a generated scene
    Demo(map::Options),
    #[command(flatten)]
    Pyramid(pyramid::Command),
    #[command(flatten)]
    Gmap(gmap::Command),
    #[command(flatten)]
    Drt(drt::Command),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Blobs(args) => blobs::run(&args),
        Command::Marker(args) => marker::run(&args),
        Command::Pyramid(command) => pyramid::run(&command),
        Command::Gmap(command) => gmap::run(&command),
        Command::Drt(command) => drt::run(&command),
        Command::Map(args) => map::run(&args),
        Command::Demo(options) => map::run_on_demo(demo::scene(), &options),
    };
    match outcome.and_then(|()| output::commit()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::say(&format!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}
