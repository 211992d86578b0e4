//! What the pyramid commands print.

use anyhow::Result;
use interpixel::pyramid::Level;
use serde::Serialize;

use super::encoded::Encoded;
use crate::output;

#[derive(Serialize)]
struct Report {
    width: u32,
    height: u32,
    encoding: &'static str,
    bytes: usize,
    /// The darts above the base, as a share of those of the classical pyramid.
    #[serde(skip_serializing_if = "Option::is_none")]
    classical_share: Option<f64>,
    levels: Vec<Row>,
}

#[derive(Serialize)]
pub struct Row {
    level: u32,
    regions: u32,
    darts: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    vertices: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classical_darts: Option<u64>,
}

impl Row {
    pub fn new(pyramid: &Encoded, level: Level) -> Result<Self> {
        let counts = pyramid.counts(level)?;
        let compact = match pyramid {
            Encoded::Compact(pyramid) => Some(pyramid.level(level)?),
            Encoded::Canonical(_) => None,
        };
        Ok(Self {
            level: level.0,
            regions: counts.regions,
            darts: counts.darts,
            vertices: compact.map(|level| level.vertex_count()),
            classical_darts: compact.map(|level| level.classical_darts()),
        })
    }
}

pub fn print(name: &str, pyramid: &Encoded, json: bool) -> Result<()> {
    let levels =
        (0..=pyramid.top()).map(|level| Row::new(pyramid, Level(level))).collect::<Result<Vec<_>>>()?;
    let darts: u64 = levels[1..].iter().map(|row| u64::from(row.darts)).sum();
    let classical: u64 = levels[1..].iter().filter_map(|row| row.classical_darts).sum();
    let classical_share = (classical > 0).then(|| darts as f64 / classical as f64);
    let (encoding, bytes) = match pyramid {
        Encoded::Canonical(pyramid) => ("canonical", pyramid.spec().size()),
        Encoded::Compact(pyramid) => ("compact", pyramid.size()),
    };
    let [width, height] = pyramid.dimensions();
    if json {
        return output::print_json(&Report { width, height, encoding, bytes, classical_share, levels });
    }
    output::print(|out| {
        writeln!(out, "{name}: {width} x {height}, a {encoding} pyramid of {bytes} bytes")?;
        writeln!(out, "level    regions      darts")?;
        for Row { level, regions, darts, .. } in levels {
            writeln!(out, "{level:5} {regions:10} {darts:10}")?;
        }
        classical_share.map_or(Ok(()), |share| {
            writeln!(out, "Above the base it has {:.1}% of the darts of a classical pyramid.", 100.0 * share)
        })
    })
}

pub fn print_level(name: &str, row: &Row, json: bool) -> Result<()> {
    if json {
        return output::print_json(row);
    }
    output::print(|out| {
        writeln!(out, "{name}: level {}, regions {}, darts {}", row.level, row.regions, row.darts)
    })
}
