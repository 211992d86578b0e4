//! The constructors: a pyramid on each kind of base.

use super::packed::{Packed, bits_below};
use super::{CanonicalPyramid, CanonicalSpec, Position, Pyramid, segment};
use crate::image::{Image, ImageMut};
use crate::map::{ExplicitMap, Record};
use crate::pyramid::cells::Cells;
use crate::pyramid::trace::trace;
use crate::pyramid::{Holes, MergeRule};
#[cfg(feature = "alloc")]
use crate::storage::allocate;
use crate::storage::{Le, Parts, words_mut};
use crate::topomap::{Paint, Painter, TopoMap};
use crate::{Error, Result};

/// Writes a base into blank bytes, given the scratch.
type Fill<'a> = dyn FnMut(&mut Pyramid<'_>, &mut [u8]) -> Result<()> + 'a;

const WRONG_BASE: Error = Error::WrongBase;

/// Each of these is its namesake that ends in `_in`, on the heap, with room for `levels` above the base.
#[cfg(feature = "alloc")]
impl CanonicalPyramid<alloc::vec::Vec<u8>> {
    /// See [`segment_in`](Self::segment_in). [`Threshold::levels`](crate::pyramid::Threshold::levels)
    /// says how many levels are enough.
    pub fn segment(image: &Image<'_>, rule: MergeRule<'_>, levels: u32) -> Result<Self> {
        let spec = CanonicalSpec::grid(image.width(), image.height(), levels)?;
        Self::segment_in(spec, image, rule, allocate(spec.size())?, &mut allocate(spec.scratch_size())?)
    }

    /// See [`from_grid_in`](Self::from_grid_in).
    pub fn from_grid(width: u32, height: u32, levels: u32) -> Result<Self> {
        let spec = CanonicalSpec::grid(width, height, levels)?;
        Self::from_grid_in(spec, allocate(spec.size())?, &mut allocate(spec.scratch_size())?)
    }

    /// See [`from_map_in`](Self::from_map_in).
    pub fn from_map(map: &ExplicitMap<impl AsRef<[u8]>>, levels: u32) -> Result<Self> {
        let spec = CanonicalSpec::map(map.dart_count(), levels)?;
        Self::from_map_in(spec, map, allocate(spec.size())?, &mut allocate(spec.scratch_size())?)
    }

    /// See [`from_topomap_in`](Self::from_topomap_in).
    pub fn from_topomap(map: &TopoMap<'_>, levels: u32) -> Result<Self> {
        let spec = CanonicalSpec::topomap(map, levels)?;
        Self::from_topomap_in(spec, map, allocate(spec.size())?, &mut allocate(spec.scratch_size())?)
    }
}

/// Each of these takes a `buffer` of [`CanonicalSpec::size`] bytes, and
/// [`CanonicalSpec::scratch_size`] of `scratch`.
impl<B: AsRef<[u8]> + AsMut<[u8]>> CanonicalPyramid<B> {
    /// Folds the grid of an image by a rule, and shows the top level. The spec has at most 254 levels.
    ///
    /// Each level contracts a spanning forest of the regions that it joins, and removes all empty
    /// loops and double edges.
    pub fn segment_in(
        spec: CanonicalSpec,
        image: &Image<'_>,
        rule: MergeRule<'_>,
        buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self> {
        let grid = spec.as_grid().ok_or(WRONG_BASE)?;
        image.check_size(grid.width, grid.height)?;
        if spec.levels > segment::MAX_LEVELS {
            return Err(Error::TooLarge);
        }
        let mut source = Some((image, rule));
        Self::build(spec, buffer, scratch, &mut |pyramid, scratch| {
            segment::build(pyramid, grid, source.take(), scratch);
            Ok(())
        })
    }

    /// A base with a vertex for each pixel and one for the outside, and an edge across each linel.
    pub fn from_grid_in(spec: CanonicalSpec, buffer: B, scratch: &mut [u8]) -> Result<Self> {
        let grid = spec.as_grid().ok_or(WRONG_BASE)?;
        Self::build(spec, buffer, scratch, &mut |pyramid, scratch| {
            segment::build(pyramid, grid, None, scratch);
            Ok(())
        })
    }

    /// A base that is a copy of any 2-map. The vertex of its least dart plays the outside.
    ///
    /// Edges are numbered in the order of their lesser darts, which become the even ones. So a map
    /// made from a permutation keeps its numbers.
    pub fn from_map_in(
        spec: CanonicalSpec,
        map: &ExplicitMap<impl AsRef<[u8]>>,
        buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self> {
        if spec.width != 0 || spec.darts != map.dart_count() {
            return Err(WRONG_BASE);
        }
        Self::build(spec, buffer, scratch, &mut |pyramid, scratch| {
            copy(pyramid, map.records(), scratch);
            Ok(())
        })
    }

    /// A base with a vertex for each region of a topological map, an edge across each border, and a
    /// loop around each hole. It keeps the regions' runs of pixels, so its levels can be painted.
    pub fn from_topomap_in(
        spec: CanonicalSpec,
        map: &TopoMap<'_>,
        buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self> {
        if spec != CanonicalSpec::topomap(map, spec.levels)? {
            return Err(WRONG_BASE);
        }
        Self::build(spec, buffer, scratch, &mut |pyramid, scratch| copy_topomap(pyramid, map, scratch))
    }

    #[inline(never)]
    fn build(spec: CanonicalSpec, mut bytes: B, scratch: &mut [u8], fill: &mut Fill<'_>) -> Result<Self> {
        spec.parts().check_buffer(bytes.as_mut())?;
        Parts([spec.scratch_size() as u64]).check_scratch(scratch)?;
        bytes.as_mut()[..spec.size()].fill(0);
        let mut position = Position { active: spec.darts, least: spec.darts, level: 0, top: 0 };
        let mut pyramid = Pyramid::new(&spec, &mut position, bytes.as_mut());
        pyramid.table[0][0].store(spec.darts);
        fill(&mut pyramid, scratch)?;
        Ok(Self { bytes, spec, position })
    }
}

/// Copies σ of an explicit map, and counts its vertices.
fn copy(pyramid: &mut Pyramid<'_>, records: &[Record], scratch: &mut [u8]) {
    // The lesser dart of each edge, in order, finds a dart's new name whatever slots are vacant.
    let (darts, lesser) = (pyramid.spec.darts, words_mut(scratch));
    let twin = |dart: u32| records[dart as usize][2].load();
    let edges = (0..records.len() as u32).filter(|&dart| dart < twin(dart) && twin(dart) != u32::MAX);
    lesser.iter_mut().zip(edges).for_each(|(word, dart)| word.store(dart));
    let lesser = &lesser[..darts as usize / 2];
    for dart in 0..darts {
        let old = lesser[dart as usize / 2].load();
        let next = records[if dart % 2 == 0 { twin(old) } else { old } as usize][1].load();
        let edge = lesser.partition_point(|word| word.load() < next.min(twin(next)));
        pyramid.array.set(dart, 2 * edge as u32 + u32::from(twin(next) < next));
    }
    let mut sets = Cells::new(scratch, darts);
    sets.separate(darts - 1);
    let joins = (0..darts).filter(|&dart| sets.unite(dart, pyramid.array.get(dart))).count();
    pyramid.table[0][1].store(darts - joins as u32 - 1);
}

fn copy_topomap(pyramid: &mut Pyramid<'_>, map: &TopoMap<'_>, scratch: &mut [u8]) -> Result<()> {
    let spec = pyramid.spec;
    let [explicit, names, firsts, row, painting] = spec.trace_parts().split_mut(scratch);
    let (mut names, firsts) = (Cells::new(names, spec.darts), words_mut(firsts));
    let records = crate::storage::records_mut(explicit);
    trace(map, Holes::Bridged, records, firsts)?;
    let mut count = 0;
    for (dart, record) in (0..).zip(&*records) {
        let twin = record[2].load();
        names.set(dart, if dart < twin { count } else { names.get(twin) + 1 });
        count += 2 * u32::from(dart < twin);
    }
    // The base is the dual, so its σ is the map's β1.
    (0..)
        .zip(&*records)
        .for_each(|(dart, record)| pyramid.array.set(names.get(dart), names.get(record[1].load())));
    pyramid.table[0][1].store(map.region_count());

    let row = &mut bytemuck::pod_align_to_mut::<u8, u32>(row).1[..spec.width as usize];
    let mut lengths = Packed { bytes: &mut *pyramid.lengths, bits: bits_below(spec.width) };
    let (mut painter, mut run) = (Painter::new_in(map, Paint::Regions, painting)?, 0);
    for _ in 0..spec.height {
        painter.paint_rows(&mut ImageMut::new(row, spec.width, 1)?)?;
        for pixels in row.chunk_by(|left, right| left == right) {
            let first =
                firsts.get(pixels[0] as usize).filter(|_| run < spec.runs).ok_or(Error::InvalidContents)?;
            lengths.set(run, pixels.len() as u32 - 1);
            run += 1;
            pyramid.array.set(spec.darts + run, names.get(first.load()));
        }
    }
    Ok(())
}
