//! Holds the grid against the image's regions, from scratch, and marks where they differ.

use super::border::Side;
use super::grid::{Grid, OUTSIDE, SITE};
use super::regions::Regions;
use super::spec::Faults;
use crate::region::join::in_place::{Picture, Pieces, Stretch};

/// Counts each region's pieces and each contact's linels. If there is a fault, `links` is left as a forest of
/// the pieces, with a member for each cell.
pub(super) fn survey(grid: &mut Grid<'_>, regions: &mut Regions<'_>, links: &mut [u32]) -> Faults {
    regions.start_count();
    regions.add_pieces(OUTSIDE, 1);
    let mut pieces = Pieces::new(links, grid.width, Some(OUTSIDE));
    grid.for_each_stretch(OUTSIDE, |grid, stretch| {
        let (mut more_here, mut more_up) = (0, 0);
        let count = |region, by| *(if region == stretch.here { &mut more_here } else { &mut more_up }) += by;
        pieces.add(stretch, |region| regions.joins_corners(region), count);
        regions.add_pieces(stretch.here, more_here);
        if more_up != 0 {
            regions.add_pieces(stretch.up, more_up);
        }
        check_contacts(grid, regions, stretch);
    });
    let faults = regions.faults();
    if faults.any() {
        mark_later_pieces(grid, regions, &mut pieces);
    }
    faults
}

/// Where regions touch that must not, marks a pixel of one.
fn check_contacts(grid: &mut Grid<'_>, regions: &mut Regions<'_>, stretch: &Stretch) {
    let &Stretch { here, left, up, up_left, .. } = stretch;
    stretch.for_each_side(|other, linels| {
        if !regions.add_linels(here, other, linels) {
            grid.cells[stretch.cells.clone()].iter_mut().for_each(|cell| *cell |= SITE);
        }
    });
    // Anywhere else, regions that share a corner share a side too.
    if here != left && up != up_left && here != up && left != up_left {
        for (one, other, back) in [(here, up_left, 0), (left, up, 1)] {
            if regions.clash_at_corner(one, other) {
                regions.add_clash(one, other);
                grid.cells[stretch.cells.start - back] |= SITE;
            }
        }
    }
}

/// Marks the outer border of each piece but the first of its region. Every gap lies beside one of those.
fn mark_later_pieces(grid: &mut Grid<'_>, regions: &mut Regions<'_>, pieces: &mut Pieces<'_>) {
    let rim = pieces.rim();
    let mut run = 0;
    regions.record(OUTSIDE).is_met = 1;
    grid.for_each_stretch(OUTSIDE, |grid, stretch| {
        let &Stretch { here: region, ref cells, .. } = stretch;
        if stretch.starts_run() {
            run = cells.start as u32;
        }
        pieces.links[cells.start + usize::from(stretch.starts_run())..cells.end].fill(run.to_le_bytes());
        if pieces.starts_at(stretch)
            && Some(cells.start as u32) != rim
            && core::mem::replace(&mut regions.record(region).is_met, 1) != 0
        {
            let start = Side::top_of(grid.point(cells.start));
            let mut side = start;
            loop {
                grid.mark(side.pixel, SITE);
                side = side.next(regions.joins_corners(region), |at| grid.number(at) == region);
                if side == start {
                    break;
                }
            }
        }
    });
}
