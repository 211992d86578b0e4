//! The total of each label, where one is several regions or blobs.

use anyhow::Result;
use interpixel::image::Rect;
use interpixel::region::LabelTotal;
use serde::Serialize;

use super::Measurer;
use crate::{output, table};

/// Its fields are also the columns of its table.
#[derive(Serialize)]
pub struct Total {
    label: Option<i128>,
    count: u32,
    area: u32,
    bbox: [u32; 4],
    #[serde(skip_serializing_if = "Option::is_none")]
    real_area: Option<f64>,
}

pub const BBOX: [&str; 4] = ["x", "y", "width", "height"];

pub fn bbox(Rect { x, y, width, height }: Rect) -> [u32; 4] {
    [x, y, width, height]
}

pub fn named(
    totals: Vec<LabelTotal>,
    pixel_area: Option<f64>,
    name: impl Fn(u32) -> Option<i128>,
) -> Vec<Total> {
    let named = |LabelTotal { label, count, area, bounds, .. }| Total {
        label: name(label),
        count,
        area,
        bbox: bbox(bounds),
        real_area: pixel_area.map(|pixel| f64::from(area) * pixel),
    };
    totals.into_iter().map(named).collect()
}

pub fn print(totals: &[Total], measurer: &Measurer<'_>) -> Result<()> {
    if measurer.flags.csv {
        let real = measurer.pixel_area().map(|_| "real_area");
        return table::print(
            &[&["label", "count", "area"][..], &BBOX, real.as_slice()].concat(),
            totals.iter().map(Ok),
        );
    }
    output::print_data(|out| {
        writeln!(out, "      label     count        area  box (x, y, width, height)")?;
        totals.iter().try_for_each(|Total { label, count, area, bbox: [x, y, w, h], real_area }| {
            let label = label.map_or("nodata".into(), |label| label.to_string());
            let real = real_area.map_or(String::new(), |area| format!("; real area {}", area as f32));
            writeln!(out, "{label:>11} {count:>9} {area:>11}  {x}, {y}, {w}, {h}{real}")
        })
    })
}
