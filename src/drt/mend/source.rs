//! Numbers the regions of the image, and notes which of them touch.

use super::grid::{Grid, OUTSIDE, Stretch};
use super::pieces::Pieces;
use super::regions::{FIRST, Record, Regions, VALUE};
use super::spec::{Keep, MoveSpec};
use crate::image::Image;
use crate::storage::Forest;
use crate::{Error, Result};

/// Fills the grid with the image's classes, and joins them into pieces. Gives the number of those that
/// are not `outside`.
fn find_pieces(spec: &MoveSpec, image: &Image<'_>, classes: &mut Grid<'_>, pieces: &mut Pieces<'_>) -> u32 {
    for (y, cells) in classes.cells.chunks_exact_mut(image.width() as usize).enumerate() {
        let row = image.row(y as u32);
        if row.step == 1 {
            cells.iter_mut().zip(row.as_slice()).for_each(|(cell, &value)| *cell = spec.class(value.into()));
        } else {
            cells.iter_mut().enumerate().for_each(|(x, cell)| *cell = spec.class(row.get(x)));
        }
    }
    let (background, mut count) = (spec.class(spec.background), 0);
    classes.for_each_stretch(u32::MAX, background, |grid, stretch| {
        pieces.add(
            grid,
            stretch,
            |class| spec.keep.joins_corners(class != background),
            |_, more| count += more,
        );
    });
    count as u32
}

/// Leaves the number of each pixel's region in `numbers`. `spare` is as long.
#[inline(never)]
pub(super) fn number_regions<'a>(
    spec: &MoveSpec,
    image: &Image<'_>,
    [numbers, spare]: [&mut [u32]; 2],
    memory: &'a mut [Record],
) -> Result<Regions<'a>> {
    let background = spec.class(spec.background);
    let (mut grid, mut pieces) = (Grid::new(spare, spec.image), Pieces::new(numbers, Some(background)));
    let count = find_pieces(spec, image, &mut grid, &mut pieces);
    if count > spec.regions {
        return Err(Error::TooManyRegions { capacity: spec.regions, enough: count });
    }
    let (rim, mut regions, mut last) =
        (pieces.rim(), Regions::new(spec.keep, spec.background, count, memory), 0);
    // A run links to an earlier one, whose link has become its number.
    grid.for_each_stretch(u32::MAX, background, |grid, stretch| {
        let (cell, first) = (stretch.cells.start, stretch.first);
        let left = if first.x > 0 { numbers[cell - 1] } else { OUTSIDE };
        let up = if first.y > 0 { numbers[cell - grid.width as usize] } else { OUTSIDE };
        let here = if first.x > 0 && stretch.here == stretch.left {
            left
        } else {
            match u32::from_le(numbers[cell]) {
                link if link as usize != cell => numbers[link as usize],
                root if Some(root) == rim => OUTSIDE,
                root => {
                    last += 1;
                    *regions.field(last, VALUE) = image.row(first.y as u32).get(first.x as usize);
                    *regions.field(last, FIRST) = root;
                    last
                }
            }
        };
        numbers[stretch.cells.clone()].fill(here);
        Stretch { here, left, up, ..stretch.clone() }
            .for_each_side(|other, _| regions.add_contact(here, other, cell as u32));
    });
    Ok(regions)
}

/// The number that a caller has for a region: that of its blob, of the blob around its hole, or of the
/// region in the image's map. It is not the outside.
pub(super) fn public_number(
    spec: &MoveSpec,
    image: &Image<'_>,
    regions: &Regions<'_>,
    region: u32,
    [links, cells]: [&mut [u32]; 2],
) -> u32 {
    let (mut grid, mut pieces) = (Grid::new(cells, spec.image), Pieces::new(links, None));
    find_pieces(spec, image, &mut grid, &mut pieces);
    let background = spec.class(spec.background);
    let is_counted = |class| spec.keep == Keep::Regions || class != background;
    let mut cell = regions.records[region as usize][FIRST];
    if !is_counted(grid.cells[cell as usize]) {
        // Go to the start of the run above the hole.
        cell -= grid.width;
        while !cell.is_multiple_of(grid.width) && is_counted(grid.cells[cell as usize - 1]) {
            cell -= 1;
        }
    }
    let (root, mut number) = (pieces.links.find(cell) as usize, 0);
    grid.for_each_stretch(u32::MAX, background, |_, stretch| {
        number +=
            u32::from(stretch.cells.start <= root && is_counted(stretch.here) && pieces.starts_at(stretch));
    });
    number
}
