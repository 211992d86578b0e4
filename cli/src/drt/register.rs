//! `interpixel drt register`.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use interpixel::drt::{
    Angles, Domain, DrtSpec, Match, Metric, Motion, Point, Registration, Support, Sweep, Window,
};
use interpixel::image::Image;
use serde::Serialize;

use super::patience::Patience;
use super::{MotionReport, angles, values};
use crate::raster::Raster;
use crate::read::Reading;
use crate::{output, progress, read};

/// The longest side of a patch that gets the full search by default.
const SMALL: u32 = 9;

/// Pixels compared in about an hour of one core.
const MOST_COMPARISONS: f64 = 1e12;

/// The steps of a descent between two looks at the progress bar.
const LEG: u32 = 64;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Cost {
    Squared,
    Absolute,
    /// Count the pixels whose labels differ
    Mismatch,
}

#[derive(clap::Args)]
pub struct Args {
    /// The image to move. Up to 9 x 9 it gets its best match; a larger one gets a local descent
    patch: PathBuf,
    /// The image to lay it on
    target: PathBuf,
    /// What a difference in brightness costs
    #[arg(long, value_enum, default_value = "squared")]
    metric: Cost,
    /// The target's value beyond its edges
    #[arg(long, value_name = "VALUE", default_value_t = 0)]
    background: u32,
    /// Where the patch's middle pixel is expected [default: the target's middle pixel]
    #[arg(long, num_args = 2, value_names = ["X", "Y"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    at: Option<Vec<i32>>,
    /// Search up to R pixels around there [default: 4 with --at, else the whole target]. A descent takes R as its first stride [default: 4]
    #[arg(long, value_name = "R")]
    shift: Option<u16>,
    /// The range of angles to search [default: the whole circle]
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    degrees: Option<Vec<f64>>,
    /// Descend from this angle, whatever the patch's size [default for large patches: 0]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, conflicts_with = "degrees")]
    start: Option<f64>,
    /// The most steps of a descent [default: 1000]
    #[arg(long)]
    steps: Option<u32>,
    /// Print JSON instead of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report {
    method: &'static str,
    #[serde(flatten)]
    motion: MotionReport,
    degrees: f64,
    middle: [f64; 2],
    cost: u64,
    settled: bool,
}

fn brightness(args: &Args, path: &Path) -> Result<Raster> {
    let (raster, cost) = (values(&args.reading, path)?, args.metric);
    let checked = || {
        let raster = if cost == Cost::Mismatch { raster } else { raster.into_grey()? };
        ensure!(raster.names.are_samples(), "registration takes values from 0 to {}", u32::MAX);
        let wide = raster.image()?.pixel_type().size() > 2;
        ensure!(
            cost != Cost::Squared || !wide,
            "--metric squared takes at most 16 bits; try --metric absolute"
        );
        Ok(raster)
    };
    checked().with_context(|| read::name(path))
}

fn middle(image: &Image<'_>) -> [i32; 2] {
    [image.width(), image.height()].map(|side| (side / 2) as i32)
}

/// Both images, which a search takes to its own thread.
struct Pair {
    patch: Raster,
    target: Raster,
    metric: Metric,
    background: u32,
}

impl Pair {
    fn registration(&self) -> Result<Registration<'_>> {
        Ok(Registration::new(&self.patch.image()?, &self.target.image()?, self.metric, self.background)?)
    }
}

/// The ranges of angle between a patch's events. The search tries every shift in each.
fn slabs(patch: &Image<'_>, angles: Angles) -> Result<u64> {
    let [x, y] = middle(patch);
    let support = Support::grid_at(Point::new(-x, -y), patch.width(), patch.height())?;
    let mut sweep = Sweep::new(&DrtSpec::new(support, Domain::Complete, angles)?)?;
    Ok(1 + std::iter::from_fn(|| sweep.advance()).count() as u64)
}

impl Args {
    fn expected(&self, target: &Image<'_>) -> [i32; 2] {
        self.at.as_ref().map_or(middle(target), |at| [at[0], at[1]])
    }

    fn best(&self, pair: Pair) -> Result<Match> {
        if self.steps.is_some() {
            output::warn_idle("--steps", "in the full search of a small patch; --start makes it a descent");
        }
        let ((angles, _), target) =
            (angles(self.degrees.as_deref().unwrap_or(&[0.0, 360.0]))?, &pair.target.image()?);
        let [least, greatest] = match self.shift.or(self.at.as_ref().map(|_| 4)).map(i32::from) {
            Some(reach) => [-reach, reach].map(|by| self.expected(target).map(|at| at.saturating_add(by))),
            None => {
                [[0, 0], [target.width(), target.height()].map(|side| (side - 1).min(i32::MAX as u32) as i32)]
            }
        };
        let [across, down] = [0, 1].map(|axis| f64::from(greatest[axis]) - f64::from(least[axis]) + 1.0);
        let what = format!("{across} x {down} shifts (see --at, --shift and --degrees)");
        let slabs = slabs(&pair.patch.image()?, angles)?;
        // This counts one pixel for each shift. How many more it takes depends on the pictures.
        self.patience.allow(4.0 * slabs as f64 * across * down, MOST_COMPARISONS, |work| {
            format!("{what} take {work} comparisons at the least")
        })?;
        let window =
            Window::new(Point::new(least[0], least[1]), Point::new(greatest[0], greatest[1]), angles)
                .context("the range of shifts")?;
        self.patience.watch(&what, slabs, move |step| Ok(pair.registration()?.best(&window, |_| step())?))
    }

    fn descend(&self, pair: &Pair) -> Result<Match> {
        ensure!(
            self.degrees.is_none(),
            "--degrees needs a patch of at most {SMALL} x {SMALL}; a descent takes --start"
        );
        let (images, patch, target) = (pair.registration()?, &pair.patch.image()?, &pair.target.image()?);
        let steps = self.steps.unwrap_or(1000);
        // A step takes some fifty passes over the patch, whatever it shows.
        let work = 50.0 * f64::from(patch.width()) * f64::from(patch.height()) * f64::from(steps);
        self.patience.allow(work, MOST_COMPARISONS, |work| {
            format!("{steps} steps take {work} comparisons (see --steps)")
        })?;
        let theta = self.start.unwrap_or(0.0).to_radians();
        let start = Motion::about(middle(patch).map(f64::from), self.expected(target).map(f64::from), theta)?;
        let (bar, mut reached) = (progress::bar("descending", steps.into()), images.descend(&start, 0.0, 0)?);
        for done in (0..steps).step_by(LEG as usize) {
            reached =
                images.descend(&reached.motion, self.shift.unwrap_or(4).into(), LEG.min(steps - done))?;
            if reached.settled {
                break;
            }
            bar.inc(LEG.into());
        }
        Ok(reached)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let metric = match args.metric {
        Cost::Squared => Metric::Squared,
        Cost::Absolute => Metric::Absolute,
        Cost::Mismatch => Metric::Mismatch,
    };
    let (patch, target) = (brightness(args, &args.patch)?, brightness(args, &args.target)?);
    let pair = Pair { patch, target, metric, background: args.background };
    pair.registration()?;
    let patch = pair.patch.image()?;
    let (pivot, is_small) = (middle(&patch), patch.width().max(patch.height()) <= SMALL);
    let (method, found) = if is_small && args.start.is_none() {
        ("best", args.best(pair)?)
    } else {
        ("descent", args.descend(&pair)?)
    };
    let (Motion { a, b, theta }, [p, q]) = (found.motion, pivot.map(f64::from));
    let ((sin, cos), degrees) = (theta.sin_cos(), (theta - TAU * (theta / TAU).round()).to_degrees());
    let (middle @ [x, y], Match { cost, settled, .. }) =
        ([p * cos - q * sin + a, p * sin + q * cos + b], found);
    if args.json {
        return output::print_json(&Report {
            method,
            motion: found.motion.into(),
            degrees,
            middle,
            cost,
            settled,
        });
    }
    let claim = match (method, settled) {
        ("best", _) => "the least in the range",
        (_, true) => "a local minimum",
        _ => "still falling when the steps ran out",
    };
    output::print(|out| {
        writeln!(out, "cost {cost}, {claim}")?;
        writeln!(out, "pixel ({p}, {q}) lands at ({x:.3}, {y:.3}), turned by {degrees:.3}°")?;
        writeln!(out, "a = {a}, b = {b}, θ = {theta}")
    })
}
