//! Blobs as SVG and as GeoJSON.

use std::io::Write;

use anyhow::Result;
use interpixel::image::Rect;

use super::{Found, nesting};
use crate::geojson::{Collection, Properties};
use crate::outlines::Outlines;
use crate::svg;

pub fn features(mut collection: Collection<'_>, found: &Found<'_>) -> Result<()> {
    for (id, blob) in (1..).zip(found.blobs) {
        let (figure, parent) = found.figure(id)?;
        let touches_frame = Some(found.touches_frame(blob));
        let own = Properties::of(&figure, found.label(blob.label));
        collection
            .add(&figure, Properties { id, parent, touches_frame, nest: found.nest(id).cloned(), ..own })?;
    }
    collection.end()
}

pub fn draw(
    out: &mut dyn Write,
    found @ Found { name, map, blobs, .. }: &Found<'_>,
    simplified: Option<&Outlines>,
) -> Result<()> {
    let dot = svg::begin(out, name, map.width().into(), map.height().into())?;
    writeln!(out, r##"<rect width="{}" height="{}" fill="#223"/>"##, map.width(), map.height())?;
    for (id, blob) in (1..).zip(*blobs) {
        let (figure, _) = found.figure(id)?;
        write!(out, r#"<path fill="{}" d=""#, svg::colour(id))?;
        figure.regions().try_for_each(|region| svg::outline(out, map, simplified, region))?;
        let nesting = found.nest(id).map_or(String::new(), |nest| format!(", {}", nest.name()));
        writeln!(out, r#""><title>blob {id}, {} pixels{nesting}</title></path>"#, blob.area)?;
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
    for (id, blob) in (1..).zip(*blobs) {
        found.nest(id).map_or(Ok(()), |nest| draw_nest(out, nest, blob.bounds, dot))?;
    }
    svg::end(out)
}

/// Its direction as a needle from the filled centroid, and above a marker its pattern.
fn draw_nest(out: &mut dyn Write, nest: &nesting::Report, bounds: Rect, dot: f64) -> Result<()> {
    let [x, y] = nest.filled_centroid.map(|mean| mean + 0.5);
    if let Some([dx, dy]) = nest.direction {
        let scale = f64::from(bounds.width.max(bounds.height)) / 2.0 / dx.hypot(dy);
        write!(out, r##"<g fill="#fd3" stroke="#fd3" stroke-width="{:.3}">"##, 3.0 * dot)?;
        write!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.3}"/>"#, 4.0 * dot)?;
        writeln!(out, r#"<path d="M{x:.2} {y:.2}l{:.2} {:.2}"/></g>"#, dx * scale, dy * scale)?;
    }
    if let Some(pattern) = &nest.pattern {
        let size = 22.0 * dot;
        let top = (f64::from(bounds.y) - size / 3.0).max(size);
        write!(out, r##"<text x="{x:.2}" y="{top:.2}" font-size="{size:.2}" fill="#fd3" "##)?;
        writeln!(out, r#"font-family="sans-serif" text-anchor="middle">{}</text>"#, svg::escape(pattern))?;
    }
    Ok(())
}
