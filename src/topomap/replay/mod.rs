//! Sweeps a finished map again, run by run.

mod paint;

pub use paint::{Paint, Painter};

use super::grid::lines::{self, Contact, SweepRows};
use super::grid::{Grid, Hand, Strings, Walker};
use super::spec::Frame;
use super::table::START;
use super::{Pointel, Side, TopoMap};
use crate::storage::{Le, Word, with_bit_scans};
use crate::tuning::SMALL_CODE;

/// Takes the runs of a replay.
pub(super) trait Runs {
    fn run(&mut self, start: usize, end: usize, region: u32);

    /// A number for a run that joins its region only further down, given that of a run beside it. That spares
    /// the walk which finds the region.
    fn stand_in(&mut self, _beside: u32) -> Option<u32> {
        None
    }

    /// Two numbers, of which either may be a stand-in, are of one region.
    fn same(&mut self, _: u32, _: u32) {}
}

impl<F: FnMut(usize, usize, u32)> Runs for F {
    #[inline(always)]
    fn run(&mut self, start: usize, end: usize, region: u32) {
        self(start, end, region);
    }
}

/// A sweep that gives each run its region again, from the linels and the regions' first pixels.
#[derive(Debug)]
pub(super) struct Replay<S> {
    scratch: S,
    pub y: u32,
    /// The regions that have started.
    started: u32,
}

impl<S> Replay<S> {
    /// The same sweep, for an owner that lends it the same `scratch` anew each time.
    pub fn with<T>(&self, scratch: T) -> Replay<T> {
        Replay { scratch, y: self.y, started: self.started }
    }
}

impl<S: AsMut<[u8]>> Replay<S> {
    /// `scratch` has the size that [`lines::scratch_size`] gives, or more.
    pub fn new(frame: Frame, mut scratch: S) -> Self {
        scratch.as_mut()[..lines::scratch_size(frame) as usize].fill(0);
        Self { scratch, y: 0, started: 0 }
    }

    /// The row that came last, and the one above it. Each run has its region at both its ends.
    pub fn last_rows(&mut self, frame: Frame) -> SweepRows<'_> {
        SweepRows::new(self.scratch.as_mut(), frame, self.y - 1)
    }

    /// Calls `run` with the start, the end and the region of each run of the next row.
    #[inline(always)]
    pub fn next_row(&mut self, map: &TopoMap<'_>, mut run: impl FnMut(usize, usize, u32)) {
        if SMALL_CODE {
            // One copy serves all callers.
            self.next_row_into(map, &mut (&mut run as &mut dyn FnMut(_, _, _)));
        } else {
            self.next_row_into(map, &mut run);
        }
    }

    #[inline(always)]
    pub fn next_row_into(&mut self, map: &TopoMap<'_>, runs: &mut impl Runs) {
        let rows = SweepRows::new(self.scratch.as_mut(), map.table.frame, self.y);
        with_bit_scans(
            #[inline(always)]
            || replay_row(map, rows, self.y, &mut self.started, runs),
        );
        self.y += 1;
    }
}

#[cfg_attr(not(small_code), inline(always))]
fn replay_row(map: &TopoMap<'_>, rows: SweepRows<'_>, y: u32, started: &mut u32, runs: &mut impl Runs) {
    let (table, width) = (&map.table, map.width() as usize);
    map.grid.read_row(y, rows.up, rows.down, rows.right);
    // A run is over once the next starts. It notes its region at both ends, since a walk may come along either.
    let (mut region, mut from) = (0, 0);
    lines::for_each_contact(
        [rows.up, rows.down, rows.right],
        width,
        #[inline(always)]
        |start, above, contact| {
            if contact == Contact::Further {
                return runs.same(region, rows.above[above].load());
            } else if start > 0 {
                rows.current[start - 1].store(region);
                runs.run(from, start, region);
            }
            let corner = Pointel::new(start as u32, y);
            region = if contact == Contact::First {
                rows.above[above].load()
            } else if *started < table.count && table.get(*started + 1, START) == table.frame.pack(corner) {
                *started += 1;
                *started
            } else {
                runs.stand_in(if start > 0 { region } else { rows.above[above].load() })
                    .unwrap_or_else(|| region_joined_below(&map.grid, corner, [rows.above, rows.current]))
            };
            rows.current[start].store(region);
            from = start;
        },
    );
    rows.current[width - 1].store(region);
    runs.run(from, width, region);
}

/// The region of a run that joins the rest of it only further down. Its boundary leads back to a
/// painted run. Following it both ways at once costs O(n log n) over a whole boundary of n linels.
#[inline(never)]
fn region_joined_below(grid: &Grid<'_>, corner: Pointel, rows: [&[Word]; 2]) -> u32 {
    with_bit_scans(
        #[inline(always)]
        move || {
            let (first, strings) =
                (Walker::into_corner(grid, corner, Side::Bottom), Strings::of(grid, false));
            let (mut ahead, mut behind) = (first, first);
            behind.reverse(grid);
            // Going up, it first meets a painted run in this row or in the one above.
            let (at, left) = loop {
                ahead.next_vertical(grid, strings.as_ref(), Hand::Right);
                // Only a broken map would lead all the way round.
                if ahead.at <= first.at {
                    break (ahead.at, 0);
                }
                behind.next_vertical(grid, strings.as_ref(), Hand::Left);
                if behind.at < first.at {
                    break (behind.at, 1);
                }
            };
            let is_this_row = at >= grid.row(corner.y).start;
            let x = grid.pointel(at, corner.y - u32::from(!is_this_row)).x;
            rows[usize::from(is_this_row)][(x - left) as usize].load()
        },
    )
}
