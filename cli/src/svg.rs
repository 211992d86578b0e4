//! Draws topological maps as SVG.

use std::io::Write;

use anyhow::Result;
use interpixel::map::TwoMap;
use interpixel::topomap::{Region, TopoMap};

use crate::outlines::Outlines;

/// Opens a drawing whose user units span `width` x `height`. Gives the size of a screen pixel in them.
pub fn begin(out: &mut dyn Write, title: &str, width: f64, height: f64) -> Result<f64> {
    let dot = (width.max(height) / 960.0).clamp(1.0 / 48.0, 1.0);
    let margin = 6.0 * dot;
    let (across, down) = (width + 2.0 * margin, height + 2.0 * margin);
    let (pixels_across, pixels_down) = ((across / dot).round(), (down / dot).round());
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{pixels_across}" height="{pixels_down}" "#
    )?;
    writeln!(out, r#"viewBox="-{margin:.3} -{margin:.3} {across:.3} {down:.3}">"#)?;
    writeln!(out, "<title>{}</title>", escape(title))?;
    writeln!(out, r#"<rect x="-{margin:.3}" y="-{margin:.3}" width="100%" height="100%" fill="white"/>"#)?;
    Ok(dot)
}

pub fn end(out: &mut dyn Write) -> Result<()> {
    Ok(writeln!(out, "</svg>")?)
}

/// Makes any text safe as XML content.
pub fn escape(text: &str) -> String {
    let escaped = |character: char| match character {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(character)),
        '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        other => other.into(),
    };
    text.chars().map(escaped).collect()
}

/// A light colour. Steps of the golden angle keep near numbers far apart in hue.
pub fn colour(number: u32) -> String {
    let hue = f64::from(number) * 2.399_963;
    let channel = |third: f64| (192.0 + 52.0 * (hue - third * std::f64::consts::TAU / 3.0).cos()) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(1.0), channel(2.0))
}

/// Draws each region as one path, with its borders.
pub fn regions(
    out: &mut dyn Write,
    map: &TopoMap<'_>,
    simplified: Option<&Outlines>,
    dot: f64,
    fill: impl Fn(Region) -> Result<String>,
) -> Result<()> {
    writeln!(
        out,
        r##"<g stroke="#223" stroke-width="{:.3}" stroke-linejoin="round">"##,
        (1.5 * dot).min(0.4)
    )?;
    for region in map.regions() {
        write!(out, r#"<path fill="{}" d=""#, fill(region)?)?;
        outline(out, map, simplified, region)?;
        writeln!(out, r#""><title>region {}</title></path>"#, region.0)?;
    }
    Ok(writeln!(out, "</g>")?)
}

/// The path data of a region's boundaries.
pub fn outline(
    out: &mut dyn Write,
    map: &TopoMap<'_>,
    simplified: Option<&Outlines>,
    region: Region,
) -> Result<()> {
    if let Some(polygons) = simplified {
        for ring in polygons.rings(region)? {
            for (index, point) in ring.points().enumerate() {
                write!(out, "{}{} {}", if index == 0 { 'M' } else { 'L' }, point.x, point.y)?;
            }
            write!(out, "Z")?;
        }
        return Ok(());
    }
    for boundary in map.boundaries(region)? {
        let mut before = None;
        for corner in boundary.contour() {
            match before.replace(corner.y) {
                None => write!(out, "M{} {}", corner.x, corner.y)?,
                Some(y) if y == corner.y => write!(out, "H{}", corner.x)?,
                Some(_) => write!(out, "V{}", corner.y)?,
            }
        }
        write!(out, "Z")?;
    }
    Ok(())
}

pub fn vertices(out: &mut dyn Write, map: &TopoMap<'_>, dot: f64) -> Result<()> {
    writeln!(out, r##"<g fill="#d01c2c">"##)?;
    let mut before = None;
    for vertex in
        map.darts().map(|dart| dart.pointel()).filter(|&vertex| before.replace(vertex) != Some(vertex))
    {
        writeln!(out, r#"<circle cx="{}" cy="{}" r="{:.3}"/>"#, vertex.x, vertex.y, (4.0 * dot).min(0.7))?;
    }
    Ok(writeln!(out, "</g>")?)
}
