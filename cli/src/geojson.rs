//! Regions and blobs as GeoJSON polygons, in pixel coordinates or placed in the world.

use std::io::Write;

use anyhow::Result;
use interpixel::topomap::{Figure, Ring, TopoMap};
use serde::Serialize;
use serde_json::json;

use crate::outlines::Outlines;
use crate::raster::{Crs, Names, Placement};

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature {
    properties: Properties,
    geometry: Shape,
}

#[derive(Serialize)]
pub struct Properties {
    pub id: u32,
    pub label: Option<i128>,
    pub area: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub real_area: Option<f64>,
    pub parent: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub touches_frame: Option<bool>,
    #[serde(flatten)]
    pub nest: Option<crate::blobs::NestReport>,
}

impl Properties {
    pub fn of(figure: &Figure<'_>, label: Option<i128>) -> Self {
        let (id, area, parent) = (figure.number(), figure.area(), figure.parent());
        Self { id, label, area, real_area: None, parent, touches_frame: None, nest: None }
    }
}

/// The inside of a valid polygon is connected, so regions that meet at corners are one each.
#[derive(Serialize)]
#[serde(tag = "type", content = "coordinates")]
enum Shape {
    Polygon(Vec<Vec<Position>>),
    MultiPolygon(Vec<Vec<Vec<Position>>>),
}

#[derive(Serialize)]
#[serde(untagged)]
enum Position {
    Pointel([u32; 2]),
    Placed([f64; 2]),
}

/// Writes feature by feature, so that only one is ever expanded.
pub struct Collection<'a> {
    out: &'a mut dyn Write,
    polygons: Outlines,
    placement: Option<&'a Placement>,
    pixel_area: Option<f64>,
    separator: &'static str,
}

impl<'a> Collection<'a> {
    /// A placement has its own `pixel_area`.
    pub fn begin(
        out: &'a mut dyn Write,
        polygons: Outlines,
        placement: Option<&'a Placement>,
        pixel_area: Option<f64>,
    ) -> Result<Self> {
        write!(out, r#"{{"type":"FeatureCollection","#)?;
        if let Some(crs) = placement.and_then(|placement| named(placement.crs.as_ref()?)) {
            write!(out, r#""crs":{crs},"#)?;
        }
        write!(out, r#""features":["#)?;
        let pixel_area = placement.map(|placement| placement.determinant().abs()).or(pixel_area);
        Ok(Self { out, polygons, placement, pixel_area, separator: "" })
    }

    pub fn add(&mut self, figure: &Figure<'_>, mut properties: Properties) -> Result<()> {
        properties.real_area = self.pixel_area.map(|pixel| f64::from(properties.area) * pixel);
        let polygon =
            |region| Ok(self.polygons.rings(region)?.map(|ring| closed(ring, self.placement)).collect());
        let geometry = match <[_; 1]>::try_from(figure.regions().map(polygon).collect::<Result<Vec<_>>>()?) {
            Ok([only]) => Shape::Polygon(only),
            Err(several) => Shape::MultiPolygon(several),
        };
        writeln!(self.out, "{}", std::mem::replace(&mut self.separator, ","))?;
        Ok(serde_json::to_writer(&mut *self.out, &Feature { properties, geometry })?)
    }

    pub fn end(self) -> Result<()> {
        Ok(writeln!(self.out, "\n]}}")?)
    }

    /// Adds each region that holds data, and ends.
    pub fn of_regions(mut self, map: &TopoMap<'_>, names: &Names) -> Result<()> {
        for region in map.regions() {
            let figure = map.figure(region)?;
            if !names.is_nodata(figure.label()) {
                self.add(&figure, Properties::of(&figure, names.shown(figure.label())))?;
            }
        }
        self.end()
    }
}

/// GeoJSON wants outer rings of positive area, and holes of negative area. A mirror would swap those.
fn closed(ring: Ring<'_>, placement: Option<&Placement>) -> Vec<Position> {
    let points = ring.points().chain(ring.points().take(1)).map(|point| [point.x, point.y]);
    let Some(placement) = placement else { return points.map(Position::Pointel).collect() };
    let mut placed =
        Vec::from_iter(points.map(|point| Position::Placed(placement.apply(point.map(f64::from)))));
    if placement.determinant() < 0.0 {
        placed.reverse();
    }
    placed
}

/// The `crs` member of GeoJSON's first version, which GDAL and QGIS read.
fn named(crs: &Crs) -> Option<serde_json::Value> {
    let properties = match crs {
        // EPSG's own name for this one would put latitude first.
        Crs::Epsg(4326) => json!({"name": "urn:ogc:def:crs:OGC:1.3:CRS84", "epsg": 4326}),
        Crs::Epsg(code) => json!({"name": format!("urn:ogc:def:crs:EPSG::{code}"), "epsg": code}),
        Crs::Rescaled(_) => return None,
        Crs::Custom(name) => json!({"name": name}),
    };
    Some(json!({"type": "name", "properties": properties}))
}
