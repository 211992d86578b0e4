//! Numbers the regions of the image, and notes which of them touch.

use super::grid::OUTSIDE;
use super::regions::Regions;
use super::spec::{Keep, MoveSpec};
use crate::image::Image;
use crate::region::join::in_place::{Picture, Pieces, Stretch};
use crate::storage::Forest;
use crate::{Error, Result};

/// The image, or if only blobs are kept, its mask in `spare`.
fn classes<'a>(spec: &MoveSpec, image: &Image<'a>, spare: &'a mut [u32]) -> Result<Image<'a>> {
    if spec.keep == Keep::Regions {
        return Ok(*image);
    }
    let mask: &mut [u8] = bytemuck::must_cast_slice_mut(spare);
    for (y, cells) in (0..image.height()).zip(mask.chunks_exact_mut(image.width() as usize)) {
        let row = image.row(y);
        if row.step == 1 {
            cells
                .iter_mut()
                .zip(row.as_slice())
                .for_each(|(cell, &value)| *cell = spec.class(value.into()) as u8);
        } else {
            cells.iter_mut().enumerate().for_each(|(x, cell)| *cell = spec.class(row.get(x)) as u8);
        }
    }
    Image::new(mask, image.width(), image.height())
}

/// Joins the classes into pieces, and gives the number of those that are not around the image.
fn find_pieces(spec: &MoveSpec, classes: &mut Image<'_>, pieces: &mut Pieces<'_>) -> u32 {
    let background = spec.class(spec.background);
    let mut count = 0;
    classes.for_each_stretch(background, |_, stretch| {
        pieces.add(stretch, |class| spec.keep.joins_corners(class != background), |_, more| count += more);
    });
    count as u32
}

/// Leaves the number of each pixel's region in `numbers`. If only blobs are kept, `spare` is as long.
#[inline(never)]
pub(in crate::drt) fn number_regions<'a>(
    spec: &MoveSpec,
    image: &Image<'_>,
    [numbers, spare]: [&mut [u32]; 2],
    memory: &'a mut [u32],
) -> Result<Regions<'a>> {
    let background = spec.class(spec.background);
    let mut classes = classes(spec, image, spare)?;
    let mut pieces = Pieces::new(numbers, image.width(), Some(background));
    let count = find_pieces(spec, &mut classes, &mut pieces);
    if count > spec.regions {
        return Err(Error::TooManyRegions { capacity: spec.regions, enough: count });
    }
    let rim = pieces.rim();
    let mut regions = Regions::new(spec.keep, spec.background, count, memory);
    let mut last = 0;
    // A run links to an earlier one, whose link has become its number.
    classes.for_each_stretch(background, |_, stretch| {
        let cell = stretch.cells.start;
        let left = if stretch.x > 0 { numbers[cell - 1] } else { OUTSIDE };
        let up = if stretch.y > 0 { numbers[cell - image.width() as usize] } else { OUTSIDE };
        let here = match u32::from_le(numbers[cell]) {
            _ if !stretch.starts_run() => left,
            link if link as usize != cell => numbers[link as usize],
            root if Some(root) == rim => OUTSIDE,
            root => {
                last += 1;
                regions.record(last).value = image.value(stretch.x as usize, stretch.y);
                regions.record(last).first = root;
                last
            }
        };
        numbers[stretch.cells.clone()].fill(here);
        Stretch { here, left, up, ..stretch.clone() }
            .for_each_side(|other, _| regions.add_contact(here, other, cell as u32));
    });
    Ok(regions)
}

/// The number that a caller has for the region that starts at pixel `first`: that of its blob, of the blob around
/// its hole, or of the region in the image's map.
pub(super) fn public_number(
    spec: &MoveSpec,
    image: &Image<'_>,
    first: u32,
    [links, spare]: [&mut [u32]; 2],
) -> Result<u32> {
    let background = spec.class(spec.background);
    let is_counted = |class| spec.keep == Keep::Regions || class != background;
    let mut classes = classes(spec, image, spare)?;
    let mut pieces = Pieces::new(links, image.width(), None);
    find_pieces(spec, &mut classes, &mut pieces);
    let (mut x, mut y) = (first % image.width(), first / image.width());
    if !is_counted(classes.value(x as usize, y)) {
        // Go to the start of the run above the hole.
        y -= 1;
        while x > 0 && is_counted(classes.value(x as usize - 1, y)) {
            x -= 1;
        }
    }
    let root = pieces.links.find(y * image.width() + x) as usize;
    let mut number = 0;
    classes.for_each_stretch(background, |_, stretch| {
        number +=
            u32::from(stretch.cells.start <= root && is_counted(stretch.here) && pieces.starts_at(stretch));
    });
    Ok(number)
}
