//! `interpixel marker`: draws a marker to print.

mod layout;

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use interpixel::blob::Pattern;
use serde::Serialize;

use crate::blobs::typed_pattern;
use crate::{output, svg};
use layout::{Drawing, WALL};

#[derive(clap::Args)]
pub struct Args {
    /// Its nesting, written as ((())), 1:1:2:4 or b0122122
    #[arg(value_parser = typed_pattern)]
    pattern: (String, Pattern),
    /// Draw it, with blobs in black
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Print JSON instead of a summary
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    nesting: String,
    is_hole: bool,
    /// As a literal of C, since JSON's numbers may lose bits.
    constant: String,
    /// Its side over that of its thinnest line.
    lines: f64,
    /// In sides, with y down.
    direction: Option<[f64; 2]>,
}

/// The paper around the marker, and for a hole the blob that it lies in. A local threshold needs to see both.
const MARGIN: f64 = 2.0 * WALL as f64;
const MILLIMETRES: f64 = 60.0;

pub fn run(Args { pattern: (text, pattern), svg, json }: &Args) -> Result<()> {
    let drawing = Drawing::of(*pattern);
    if let Some(path) = svg {
        output::save(path, |out| draw(out, text, &drawing, pattern.is_hole()))?;
    }
    let report = Report {
        nesting: pattern.nesting().to_string(),
        is_hole: pattern.is_hole(),
        constant: format!("{:#x}", pattern.nesting().bits() + u64::from(pattern.is_hole())),
        lines: drawing.side / f64::from(WALL),
        direction: drawing.direction(),
    };
    if *json {
        return output::print_json(&report);
    }
    output::print(|out| {
        let kind = if report.is_hole { "hole" } else { "blob" };
        writeln!(out, "{text}: a {kind} with the nesting {}", report.nesting)?;
        writeln!(out, "as an ipx_pattern: {}", report.constant)?;
        writeln!(out, "its side is {} of its thinnest lines", report.lines)?;
        match report.direction {
            Some([x, y]) => writeln!(out, "as drawn, its direction is {x:.3}, {y:.3} of its side"),
            None => writeln!(out, "it has no direction"),
        }
    })
}

fn draw(out: &mut dyn Write, title: &str, drawing: &Drawing, is_hole: bool) -> Result<()> {
    let frame = if is_hole { f64::from(WALL) } else { 0.0 };
    let border = MARGIN + frame;
    let whole = drawing.side + 2.0 * border;
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{MILLIMETRES}mm" height="{MILLIMETRES}mm" "#
    )?;
    writeln!(out, r#"viewBox="0 0 {whole} {whole}">"#)?;
    writeln!(out, "<title>{}</title>", svg::escape(title))?;
    let mut fill = |[x, y, width, height]: [f64; 4], is_black: bool| {
        let colour = if is_black { "black" } else { "white" };
        writeln!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{colour}"/>"#)
    };
    fill([0.0, 0.0, whole, whole], false)?;
    if is_hole {
        fill([MARGIN, MARGIN, whole - 2.0 * MARGIN, whole - 2.0 * MARGIN], true)?;
    }
    for part in &drawing.parts {
        fill([part.x + border, part.y + border, part.width, part.height], part.is_ink)?;
    }
    svg::end(out)
}
