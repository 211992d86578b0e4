//! Blobs as SVG and as GeoJSON.

use std::io::Write;

use anyhow::Result;
use interpixel::image::Rect;

use super::Found;
use crate::geojson::{Collection, Properties};
use crate::outlines::Outlines;
use crate::svg;

pub fn features(mut collection: Collection<'_>, found: &Found<'_>) -> Result<()> {
    for (blob, figure) in found.blobs.iter().zip(found.contours.blobs()) {
        let touches_frame = Some(found.touches_frame(blob));
        collection
            .add(&figure, Properties { touches_frame, ..Properties::of(&figure, found.label(blob.label)) })?;
    }
    collection.end()
}

pub fn draw(
    out: &mut dyn Write,
    Found { name, map, blobs, contours, .. }: &Found<'_>,
    simplified: Option<&Outlines>,
) -> Result<()> {
    let dot = svg::begin(out, name, map.width().into(), map.height().into())?;
    writeln!(out, r##"<rect width="{}" height="{}" fill="#223"/>"##, map.width(), map.height())?;
    for (blob, figure) in blobs.iter().zip(contours.blobs()) {
        write!(out, r#"<path fill="{}" d=""#, svg::colour(figure.number()))?;
        figure.regions().try_for_each(|region| svg::outline(out, map, simplified, region))?;
        writeln!(out, r#""><title>blob {}, {} pixels</title></path>"#, figure.number(), blob.area)?;
    }
    writeln!(
        out,
        r##"<g fill="none" stroke="#f43" stroke-width="{:.3}" pointer-events="none">"##,
        dot.min(0.3)
    )?;
    for blob in *blobs {
        let (Rect { x, y, width, height }, [cx, cy]) = (blob.bounds, blob.centroid().map(|mean| mean + 0.5));
        let arm = (4.0 * dot).min(f64::from(width.min(height)) / 2.0);
        write!(out, r#"<path d="M{x} {y}h{width}v{height}H{x}Z"#)?;
        writeln!(
            out,
            r#"M{:.2} {cy:.2}H{:.2}M{cx:.2} {:.2}V{:.2}"/>"#,
            cx - arm,
            cx + arm,
            cy - arm,
            cy + arm
        )?;
    }
    writeln!(out, "</g>")?;
    svg::end(out)
}
