//! Sweeps a finished map again, run by run.

mod paint;

pub use paint::{Paint, Painter};

use super::grid::lines::{self, TwoRows};
use super::grid::{Grid, Hand, Strings, Walker};
use super::spec::Frame;
use super::table::START;
use super::{Pointel, Side, TopoMap};
use crate::region::join::linels::{LinelSink, Linels};
use crate::storage::{Le, Word, with_bit_scans};
use crate::tuning::SMALL_CODE;

/// Takes the runs of a replay.
pub(super) trait Listener {
    fn run(&mut self, start: usize, end: usize, region: u32);

    /// A number for a run that joins its region only further down, given that of a run beside it. That spares
    /// the walk which finds the region.
    fn stand_in(&mut self, _beside: u32) -> Option<u32> {
        None
    }

    /// Two numbers, of which either may be a stand-in, are of one region.
    fn same(&mut self, _: u32, _: u32) {}
}

impl<F: FnMut(usize, usize, u32)> Listener for F {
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
    pub fn last_rows(&mut self, frame: Frame) -> TwoRows<'_> {
        TwoRows::new(self.scratch.as_mut(), frame, self.y - 1)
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
    pub fn next_row_into(&mut self, map: &TopoMap<'_>, listener: &mut impl Listener) {
        let rows = TwoRows::new(self.scratch.as_mut(), map.table.frame, self.y);
        with_bit_scans(
            #[inline(always)]
            || replay_row(map, rows, self.y, &mut self.started, listener),
        );
        self.y += 1;
    }
}

#[cfg_attr(not(small_code), inline(always))]
fn replay_row(map: &TopoMap<'_>, rows: TwoRows<'_>, y: u32, started: &mut u32, listener: &mut impl Listener) {
    let TwoRows { up, down, right, above, current } = rows;
    map.grid.read_row(y, up, down, right);
    let sink = &mut RowSink { map, y, started, above, current, listener };
    Linels { up, down, right }.join(map.width() as usize, sink);
}

struct RowSink<'a, L> {
    map: &'a TopoMap<'a>,
    y: u32,
    started: &'a mut u32,
    /// Each run's region at both its ends, since a walk may come along either.
    above: &'a mut [Word],
    current: &'a mut [Word],
    listener: &'a mut L,
}

impl<L: Listener> LinelSink for RowSink<'_, L> {
    #[inline(always)]
    fn open(&mut self, start: usize, over: usize) -> u32 {
        let table = &self.map.table;
        let corner = Pointel::new(start as u32, self.y);
        if *self.started < table.count && table.get(*self.started + 1, START) == table.frame.pack(corner) {
            *self.started += 1;
            return *self.started;
        }
        let beside = if start > 0 { self.current[start - 1] } else { self.above[over] };
        let walk = || region_joined_below(&self.map.grid, corner, [self.above, self.current]);
        self.listener.stand_in(beside.load()).unwrap_or_else(walk)
    }

    #[inline(always)]
    fn above(&self, over: usize) -> u32 {
        self.above[over].load()
    }

    #[inline(always)]
    fn merge(&mut self, region: u32, other: u32) -> u32 {
        self.listener.same(region, other);
        region
    }

    #[inline(always)]
    fn add(&mut self, region: u32, start: usize, end: usize) {
        self.current[start].store(region);
        self.current[end - 1].store(region);
        self.listener.run(start, end, region);
    }
}

/// The region of a run that joins the rest of it only further down. Its boundary leads back to a
/// painted run. Following it both ways at once costs O(n log n) over a whole boundary of n linels.
#[inline(never)]
fn region_joined_below(grid: &Grid<'_>, corner: Pointel, rows: [&[Word]; 2]) -> u32 {
    with_bit_scans(
        #[inline(always)]
        move || {
            let strings = Strings::of(grid, false);
            let first = Walker::into_corner(grid, corner, Side::Bottom);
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
