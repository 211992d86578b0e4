//! Mends in rounds of growing effort, so that each fault gets the fewest flips that will do.

use super::flip::Flipper;
use super::grid::{Grid, OUTSIDE, SITE};
use super::regions::Regions;
use super::search::{DEEPEST, Start};
use super::spec::Faults;
use super::survey::survey;
use crate::drt::exact::Point;

/// How hard a round tries.
#[derive(Clone, Copy)]
struct Effort {
    /// The most flips in a chain, and in a bridge.
    depth: usize,
    span: usize,
    /// Erasing is as cheap as bridging, but would eat a broken line dot by dot. So it comes later.
    may_erase: bool,
    /// Whether the next round takes the same sites, which spares a survey.
    leaves_sites: bool,
}

const EFFORTS: [Effort; 3] = [
    Effort { depth: 1, span: 1, may_erase: false, leaves_sites: true },
    Effort { depth: 2, span: 3, may_erase: false, leaves_sites: false },
    Effort { depth: DEEPEST, span: 9, may_erase: true, leaves_sites: false },
];

/// The work allowed, in steps along a border: so much for each pixel, and enough for a few deep searches.
const WORK_PER_PIXEL: u64 = 256;
const LEAST_WORK: u64 = 1 << 22;

/// A fault that was not mended.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    /// It is not the outside.
    pub region: u32,
    pub at: Point,
}

/// Mends the `faults` that a survey has just found. `landing` says where a pixel of the image lands.
pub(super) fn mend_all(
    grid: Grid<'_>,
    regions: &mut Regions<'_>,
    links: &mut [u32],
    mut faults: Faults,
    landing: &dyn Fn(u32) -> Point,
) -> Result<(), Failure> {
    let pixels = grid.cells.len() as u64;
    let mut flipper =
        Flipper { grid, regions, links, may_erase: false, allowance: LEAST_WORK + WORK_PER_PIXEL * pixels };
    for level in 0.. {
        if !faults.any() {
            break;
        }
        let effort = EFFORTS[level.min(EFFORTS.len() - 1)];
        let is_last = level + 1 >= EFFORTS.len();
        let mut round = Round { flipper: &mut flipper, effort, is_last, has_mended: false, stray: None };
        round.run(landing)?;
        if is_last && !round.has_mended {
            return Err(round.stray.unwrap_or(Failure { region: 1, at: landing(0) }));
        }
        if !effort.leaves_sites {
            flipper.allowance = flipper.allowance.saturating_sub(pixels);
            faults = survey(&mut flipper.grid, flipper.regions, flipper.links);
        }
    }
    Ok(())
}

struct Round<'a, 'b, 'c> {
    flipper: &'c mut Flipper<'a, 'b>,
    effort: Effort,
    /// Whether no greater effort follows. A failed search then ends the mending.
    is_last: bool,
    has_mended: bool,
    /// A pixel of a piece that is still apart, and one beside a gap if any gap was found.
    stray: Option<Failure>,
}

impl Round<'_, '_, '_> {
    fn run(&mut self, landing: &dyn Fn(u32) -> Point) -> Result<(), Failure> {
        self.flipper.may_erase = self.effort.may_erase;
        for region in 1..self.flipper.regions.records.len() as u32 {
            if self.flipper.regions.pieces(region) == 0 {
                let centre = landing(self.flipper.regions.record(region).first);
                self.mend(region, Start { lost: Some(region), ..Start::at(centre) })?;
            }
        }
        let mut from = 0;
        while let Some(cell) = self.flipper.grid.next_marked(from, SITE) {
            if !self.effort.leaves_sites {
                self.flipper.grid.cells[cell] &= !SITE;
            }
            let at = self.flipper.grid.point(cell);
            while self.flipper.clashes(at) && self.mend(self.flipper.grid.number(at), Start::at(at))? {}
            self.join(at);
            from = cell + 1;
        }
        for slot in 0..self.flipper.regions.contacts.slots.len() {
            if let Some((region, place)) = self.flipper.regions.parted(slot) {
                self.mend(region, Start::at(landing(place)))?;
            }
        }
        Ok(())
    }

    fn mend(&mut self, region: u32, start: Start) -> Result<bool, Failure> {
        let is_mended = self.flipper.mend(start, self.effort.depth);
        self.has_mended |= is_mended;
        if self.is_last && !is_mended { Err(self.failure(region, start.centre)) } else { Ok(is_mended) }
    }

    /// Joins or erases the piece at a pixel, if its region has several. Another pixel of it may yet succeed.
    fn join(&mut self, at: Point) {
        let Effort { depth, span, may_erase, .. } = self.effort;
        let region = self.flipper.grid.number(at);
        if self.flipper.regions.pieces(region) < 2 {
            return;
        }
        let bridged = self.flipper.bridge(at, span, depth);
        self.has_mended |= bridged == Some(true)
            || (may_erase && self.flipper.is_speck(at, depth) && self.flipper.mend(Start::at(at), depth));
        if bridged.is_some() || self.stray.is_none() {
            self.stray = Some(self.failure(region, at));
        }
    }

    /// A pixel of the outside is at fault only beside another region, which takes the blame.
    fn failure(&self, region: u32, at: Point) -> Failure {
        let beside = || self.flipper.grid.ring(at).into_iter().fold(1, u32::max);
        Failure { region: if region == OUTSIDE { beside() } else { region }, at }
    }
}
