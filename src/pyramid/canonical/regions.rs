//! Recovers regions and pixels from the array.
//!
//! Renumbering loses which pixel a dart came from. A copy of the array, unfolded to the base, gives
//! that back: a grid is walked from its anchor, and a run has an anchor of its own.

use super::packed::{Array, ArrayMut, Packed, bits_below};
use super::step::travel;
use super::{CanonicalPyramid, CanonicalSpec};
use crate::image::ImageMut;
use crate::pyramid::{Level, require};
use crate::{Error, Result};

impl<B: AsRef<[u8]>> CanonicalPyramid<B> {
    /// Paints each pixel with the number of its region at any level, whichever level is shown.
    /// It takes [`CanonicalSpec::paint_scratch_size`] bytes of `scratch`.
    pub fn paint_in(&self, level: Level, out: &mut ImageMut<'_>, scratch: &mut [u8]) -> Result<()> {
        let (spec, counts) = (&self.spec, self.counts(level)?);
        if spec.width == 0 {
            return Err(Error::NoPixels);
        }
        out.view().check_size(spec.width, spec.height)?;
        out.view().pixel_type().check_fits(counts.regions)?;
        let (sites, regions) =
            number(spec, self.array(), [self.position.active, counts.darts], &mut [], scratch)?;
        require(regions == counts.regions)?;
        paint(spec, sites.view(), spec.parts().split(self.bytes.as_ref())[3], out);
        Ok(())
    }

    /// As [`paint_in`](Self::paint_in), with scratch from the heap.
    #[cfg(feature = "alloc")]
    pub fn paint(&self, level: Level, out: &mut ImageMut<'_>) -> Result<()> {
        self.paint_in(level, out, &mut crate::storage::allocate(self.spec.paint_scratch_size())?)
    }

    /// Writes the number of the region of each dart of [`map`](Self::map) to `out[dart]`, with
    /// [`CanonicalSpec::paint_scratch_size`] bytes of `scratch`. This is how to choose kernels.
    ///
    /// On a bare map, regions count in the order of their least darts, after the outside.
    pub fn dart_regions_in(&self, out: &mut [u32], scratch: &mut [u8]) -> Result<()> {
        let active = self.position.active;
        let short = Error::BufferTooSmall { needed: 4 * active as usize, given: size_of_val(out) };
        number(&self.spec, self.array(), [active; 2], out.get_mut(..active as usize).ok_or(short)?, scratch)?;
        Ok(())
    }
}

/// Numbers the regions of the map with `wanted` darts, in an array that has `active` ones. Gives
/// the region of each site and the greatest number, and writes that of the first darts.
fn number<'a>(
    spec: &CanonicalSpec,
    array: Array<'_>,
    [active, wanted]: [u32; 2],
    darts: &mut [u32],
    scratch: &'a mut [u8],
) -> Result<(ArrayMut<'a>, u32)> {
    spec.paint_parts().check_scratch(scratch)?;
    let [copy, sites] = spec.paint_parts().split_mut(scratch);
    sites.fill(0);
    let (mut copy, mut sites) =
        (Packed { bytes: copy, bits: array.bits }, Packed { bytes: sites, bits: array.bits });
    copy.bytes.copy_from_slice(array.bytes);
    find_sites(spec, &mut copy, active, &mut sites);
    copy.bytes.copy_from_slice(array.bytes);
    travel(&mut copy, active, wanted, None);
    name_by_least_dart(&mut copy, wanted, spec.darts);
    (0..spec.sites()).for_each(|site| sites.set(site, copy.get(sites.get(site))));
    (0..).zip(&mut *darts).for_each(|(dart, least)| *least = copy.get(dart));

    // The copy now becomes a table from least darts to numbers.
    let (outside, mut count) = (copy.get(array.get(spec.darts)), 0);
    copy.bytes.fill(0);
    let mut number = |least: u32| {
        if least != outside && copy.get(least) == 0 {
            count += 1;
            copy.set(least, count);
        }
        copy.get(least)
    };
    (0..spec.sites()).for_each(|site| sites.set(site, number(sites.get(site))));
    darts.iter_mut().for_each(|least| *least = number(*least));
    Ok((sites, count))
}

/// Finds a dart of the base for each site.
fn find_sites(spec: &CanonicalSpec, array: &mut ArrayMut<'_>, active: u32, sites: &mut ArrayMut<'_>) {
    let Some(grid) = spec.as_grid() else {
        return (0..spec.runs).for_each(|run| sites.set(run, array.get(spec.darts + 1 + run)));
    };
    travel(array, active, spec.darts, None);
    // σ takes a pixel's top dart to its right, bottom and left ones.
    let mut first = array.get(spec.darts) ^ 1;
    for y in 0..grid.height {
        let mut top = first;
        for x in 0..grid.width {
            sites.set(y * grid.width + x, top);
            top = array.get(array.get(top) ^ 1);
        }
        first = array.get(array.get(first)) ^ 1;
    }
}

/// Replaces each entry by the least dart of the vertex that its dart is in, or was folded into.
fn name_by_least_dart(array: &mut ArrayMut<'_>, active: u32, darts: u32) {
    for least in 0..active {
        let mut dart = array.get(least);
        // A lesser entry shows that the vertex is done.
        while dart > least {
            let next = array.get(dart);
            array.set(dart, least);
            array.set(least, least);
            dart = next;
        }
    }
    for edge in active / 2..darts / 2 {
        let [a, b] = array.pair(edge);
        let own = |before: u32, other: u32| match if before / 2 == edge { other } else { before } {
            outer if outer / 2 == edge => 2 * edge,
            outer => array.get(outer),
        };
        array.set_pair(edge, [own(a, b), own(b, a)]);
    }
}

fn paint(spec: &CanonicalSpec, sites: Array<'_>, lengths: &[u8], out: &mut ImageMut<'_>) {
    let (lengths, mut site) = (Packed { bytes: lengths, bits: bits_below(spec.width) }, 0);
    for y in 0..spec.height {
        let (mut row, mut x) = (out.row(y), 0);
        while x < spec.width as usize {
            let end = x + 1 + if spec.runs > 0 { lengths.get(site) as usize } else { 0 };
            row.fill(x..end, sites.get(site));
            (x, site) = (end, site + 1);
        }
    }
}
