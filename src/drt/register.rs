//! The best match of a small patch, over every DRT.
//!
//! Within a slab and a whole-pixel shift, each pixel lands on one of 2 × 2 places. Their costs go in a
//! table, and a step to the next DRT then adds one difference. A table whose least entries already
//! sum to the best cost so far is passed over, which loses nothing.

use super::cut::{Cut, pixel, wave};
use super::front::{Cell, Front};
use super::{Angles, Axis, Domain, DrtSpec, Match, Point, Registration, Support};
use crate::storage::{Le, Parts, Word, records_mut};
use crate::{Error, Result};

/// The motions among which [`Registration::best_in`] chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Window {
    least: Point,
    greatest: Point,
    angles: Angles,
}

impl Window {
    /// The motions with these angles that land the patch's middle pixel, (width / 2, height / 2), on a
    /// pixel from `least` to `greatest`, both included.
    pub const fn new(least: Point, greatest: Point, angles: Angles) -> Result<Self> {
        if !Support::holds(least) || !Support::holds(greatest) {
            Err(Error::TooLarge)
        } else if least.x > greatest.x || least.y > greatest.y {
            Err(Error::InvalidRange)
        } else {
            Ok(Self { least, greatest, angles })
        }
    }
}

// A pixel's record: its value, for each axis the lower place that it can land on and the rank of its
// curve, and the costs of its four places. A place's bit 0 is its step along x, and bit 1 along y.
const VALUE: usize = 0;
const LOWER: usize = 1;
const RANK: usize = 3;
const COSTS: usize = 5;
type Record = [Word; 9];

/// A first round tries one slab in this many, to have a low cost to beat in the second.
const SAMPLING: u32 = 32;

const fn plan(width: u32, height: u32, angles: Angles) -> Result<(DrtSpec<'static>, Parts<3>)> {
    let corner = Point::new(-((width / 2) as i32), -((height / 2) as i32));
    let spec = match Support::grid_at(corner, width, height) {
        Ok(support) => DrtSpec::new(support, Domain::Complete, angles),
        Err(error) => Err(error),
    };
    let pixels = width as u64 * height as u64;
    match spec {
        Ok(spec) => Ok((spec, Parts([spec.size() as u64, size_of::<Record>() as u64 * pixels, 8 * pixels]))),
        Err(error) => Err(error),
    }
}

impl Registration<'_> {
    /// The bytes of scratch that [`best_in`](Self::best_in) needs for a patch of this size.
    pub const fn scratch_size(width: u32, height: u32) -> Result<usize> {
        match plan(width, height, Angles::TURN) {
            Ok((_, parts)) => parts.checked_size(),
            Err(error) => Err(error),
        }
    }

    /// As [`best_in`](Self::best_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn best(&self, window: &Window, progress: impl FnMut(f64)) -> Result<Match> {
        let size = Self::scratch_size(self.patch.width(), self.patch.height())?;
        self.best_in(window, &mut crate::storage::allocate(size)?, progress)
    }

    /// A motion of the window that no other in it beats. `progress` hears a share from 0 to 1 now and
    /// then. At worst, the time grows with the shifts and with the seventh power of the patch's side.
    pub fn best_in(
        &self,
        window: &Window,
        scratch: &mut [u8],
        mut progress: impl FnMut(f64),
    ) -> Result<Match> {
        self.search(window, scratch, &mut progress)
    }

    fn search(&self, window: &Window, scratch: &mut [u8], progress: &mut dyn FnMut(f64)) -> Result<Match> {
        let (spec, parts) = plan(self.patch.width(), self.patch.height(), window.angles)?;
        parts.check_scratch(scratch)?;
        let [bytes, table, steps] = parts.split_mut(scratch);
        let mut search =
            Search { table: records_mut(table), steps: steps.as_chunks_mut().0, cost: i64::MAX, best: None };
        for (record, point) in search.table.iter_mut().zip(self.support.iter()) {
            record[VALUE].store(self.value(point));
        }
        for period in [SAMPLING, 1] {
            let (mut front, mut slab) = (Front::new(&spec, bytes), 0);
            while search.cost > 0 {
                if front.has_new() && slab % period == 0 {
                    self.search_slab(window, &front, bytes, &mut search);
                    progress(if period == 1 { front.progress() } else { 0.0 });
                }
                slab = (slab + 1) % SAMPLING;
                if !front.advance(bytes) {
                    break;
                }
            }
        }
        let motion = search.best.as_ref().ok_or(Error::InvalidRange)?.motion()?;
        Ok(Match { motion, cost: search.cost as u64, settled: true })
    }

    #[inline(never)]
    fn search_slab(&self, window: &Window, front: &Front, bytes: &[u8], search: &mut Search<'_>) {
        let (cuts, mut best) = (front.cuts(bytes), None);
        for (axis, cut) in cuts.iter().enumerate() {
            for (rank, curve) in (0..).zip(cut.curves) {
                let record = &mut search.table[pixel(curve) as usize];
                record[LOWER + axis].store(wave(curve).k as u32);
                record[RANK + axis].store(rank);
            }
        }
        for y in window.least.y..window.greatest.y + 1 {
            for x in window.least.x..window.greatest.x + 1 {
                if search.fill_table(self, x, y) {
                    for (axis, cut) in cuts.iter().enumerate() {
                        best = search.walk(cut, axis).map(|gaps| (gaps, [x, y])).or(best);
                    }
                }
            }
        }
        let Some((gaps, shift)) = best else { return };
        let cell = search.best.insert(front.cell(&cuts, gaps));
        for axis in Axis::BOTH {
            for side in &mut cell.sides[axis as usize] {
                *side = side.minus(axis.wave(self.pivot(), shift[axis as usize]).negated());
            }
        }
    }
}

struct Search<'a> {
    table: &'a mut [Record],
    /// What crossing each curve along a line adds to the cost.
    steps: &'a mut [[u8; 8]],
    /// The least so far, and its DRT in the coordinates of patch and target.
    cost: i64,
    best: Option<Cell>,
}

impl Search<'_> {
    /// Gives up, with false, once no DRT with this shift can beat the best.
    fn fill_table(&mut self, images: &Registration<'_>, x: i32, y: i32) -> bool {
        let mut bound = 0;
        self.table.iter_mut().all(|record| {
            let (x, y) = (x + record[LOWER].load() as i32, y + record[LOWER + 1].load() as i32);
            let mut least = u32::MAX;
            for place in 0..4 {
                let cost =
                    images.pixel_cost(record[VALUE].load(), Point::new(x + (place & 1), y + (place >> 1)));
                record[COSTS + place as usize].store(cost);
                least = least.min(cost);
            }
            bound += i64::from(least);
            bound < self.cost
        })
    }

    /// Runs along the line of each new gap of one cut. Gives the gaps of a DRT that beats the best.
    fn walk(&mut self, cut: &Cut<'_>, axis: usize) -> Option<[usize; 2]> {
        let (own, other) = (1 << axis, 2 >> axis);
        let cost = |record: &Record, place: usize| i64::from(record[COSTS + place].load());
        let set_step = |steps: &mut [[u8; 8]], record: &Record, place: usize| {
            let step = cost(record, place | other) - cost(record, place);
            steps[record[RANK + 1 - axis].load() as usize].store(step as u64);
        };
        let (mut start, mut best) = (0, None);
        for record in &*self.table {
            start += cost(record, 0);
            set_step(self.steps, record, 0);
        }
        for (line, (curve, &new)) in cut.curves.iter().zip(cut.new).enumerate() {
            let record = &self.table[pixel(curve) as usize];
            start += cost(record, own) - cost(record, 0);
            set_step(self.steps, record, own);
            if new == 0 {
                continue;
            }
            let mut total = start;
            for (along, step) in self.steps.iter().enumerate() {
                total += step.load() as i64;
                if total < self.cost {
                    (self.cost, best) = (total, Some(if axis == 0 { [line, along] } else { [along, line] }));
                }
            }
        }
        best
    }
}
