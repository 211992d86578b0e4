//! Adds levels, by a merge rule or from a caller's kernel.

use super::layout::{Entry, Layout, MAX_SIZE, POINTEL, scratch_parts};
use super::level::CompactLevel;
use super::simplify::Marks;
use super::{CompactPyramid, CompactSpec};
use crate::image::Image;
use crate::map::DartId;
use crate::pyramid::MergeRule;
use crate::pyramid::cells::Cells;
use crate::pyramid::merger::{Merger, Offers};
#[cfg(feature = "alloc")]
use crate::storage::allocate;
use crate::storage::{Le, Parts, records_mut, words_mut};
use crate::{Error, Result};

/// Bytes that may be able to grow.
trait Room {
    /// All the bytes, which are at least `size` if they can be.
    fn at_least(&mut self, size: u64) -> Result<&mut [u8]>;
}

impl Room for &mut [u8] {
    fn at_least(&mut self, _: u64) -> Result<&mut [u8]> {
        Ok(self)
    }
}

#[cfg(feature = "alloc")]
impl Room for alloc::vec::Vec<u8> {
    fn at_least(&mut self, size: u64) -> Result<&mut [u8]> {
        let bytes = Parts([size]).checked_size()?.max(self.len());
        self.try_reserve_exact(bytes - self.len()).or(Err(Error::OutOfMemory { bytes }))?;
        self.resize(bytes, 0);
        Ok(self)
    }
}

#[cfg(feature = "alloc")]
impl CompactPyramid<alloc::vec::Vec<u8>> {
    /// As [`segment_in`](Self::segment_in), on the heap and in just the bytes that it needs.
    /// [`Threshold::levels`](crate::pyramid::Threshold::levels) says how many `levels` are enough.
    pub fn segment(image: &Image<'_>, rule: MergeRule<'_>, levels: u32) -> Result<Self> {
        let spec = CompactSpec::new(image.width(), image.height(), levels, 0)?;
        let mut pyramid = Self::new(spec)?;
        let scratch = &mut allocate(scratch_parts(spec.grid, spec.grid.pixels()).checked_size()?)?;
        segment(&mut pyramid.layout, &mut pyramid.bytes, image, rule, scratch)?;
        Ok(pyramid)
    }

    /// As [`new_in`](Self::new_in), on the heap.
    pub fn new(spec: CompactSpec) -> Result<Self> {
        Self::new_in(spec, allocate(spec.size())?)
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> CompactPyramid<B> {
    /// The base alone, in a `buffer` of [`CompactSpec::size`] bytes.
    pub fn new_in(spec: CompactSpec, mut buffer: B) -> Result<Self> {
        let (bytes, mut layout) = (buffer.as_mut(), Layout { grid: spec.grid, levels: spec.levels, top: 0 });
        Parts([spec.size() as u64]).check_buffer(bytes)?;
        bytes[..Layout::start(spec.levels) as usize].fill(0);
        layout.set_top(bytes, 0, Entry::base(spec.grid, spec.levels));
        Ok(Self { bytes: buffer, layout })
    }

    /// Builds all the levels of an image by a rule, with [`CompactSpec::scratch_size`] bytes of `scratch`.
    pub fn segment_in(
        spec: CompactSpec,
        image: &Image<'_>,
        rule: MergeRule<'_>,
        buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self> {
        image.check_size(spec.grid.width, spec.grid.height)?;
        let mut pyramid = Self::new_in(spec, buffer)?;
        Parts([spec.scratch_size() as u64]).check_scratch(scratch)?;
        segment(&mut pyramid.layout, &mut pyramid.bytes.as_mut(), image, rule, scratch)?;
        Ok(pyramid)
    }

    /// Adds a level: the top without the edges of `kernel`, each named by either dart, and then without
    /// dangling edges and vertices between two edges. `scratch` is as for a spec with no vertices.
    ///
    /// The kernel must be a forest of the dual, and spare the image's frame. Otherwise the error has
    /// the first dart at fault. A refusal changes nothing.
    pub fn merge_and_simplify(&mut self, kernel: &[DartId], scratch: &mut [u8]) -> Result<()> {
        if self.layout.top == self.layout.levels {
            return Err(Error::TooManyLevels { capacity: self.layout.levels });
        }
        scratch_parts(self.layout.grid, 1).check_scratch(scratch)?;
        add_level(&mut self.layout, &mut self.bytes.as_mut(), Choice::Kernel(kernel), scratch)
    }
}

fn segment(
    layout: &mut Layout,
    room: &mut dyn Room,
    image: &Image<'_>,
    rule: MergeRule<'_>,
    scratch: &mut [u8],
) -> Result<()> {
    let [sides, ranks, _] = scratch_parts(layout.grid, 0).0;
    let (scratch, sums) = scratch.split_at_mut((sides + ranks) as usize);
    let mut merger = Merger::new(rule, image, sums);
    while merger.advance(layout.entry(room.at_least(0)?, layout.top).regions, layout.levels) {
        add_level(layout, room, Choice::Rule(&mut merger), scratch)?;
    }
    Ok(())
}

#[repr(u32)]
enum Choice<'c, 'a, 'r> {
    Kernel(&'c [DartId]),
    Rule(&'c mut Merger<'a, 'r>),
}

/// Writes only beyond the top level, until nothing can fail any more.
fn add_level(
    layout: &mut Layout,
    room: &mut dyn Room,
    mut choice: Choice<'_, '_, '_>,
    scratch: &mut [u8],
) -> Result<()> {
    let (old, bytes) = (*layout, room.at_least(0)?);
    let (start, top) = (old.end(bytes), old.entry(bytes, old.top));
    // No later level has more vertices than this one.
    let used: u64 = (1..old.top + 1).map(|level| u64::from(old.entry(bytes, level).vertices)).sum();
    let to_come = if matches!(choice, Choice::Rule(_)) { old.levels - old.top } else { 1 };
    let full = |vertices: u32| {
        let enough = u32::try_from(used + u64::from(vertices) * u64::from(to_come));
        enough.map_or(Error::TooLarge, |enough| Error::TooManyVertices { enough })
    };

    let parts = Parts([start, 4 * (u64::from(top.regions) + 1)]);
    let bytes = room.at_least(parts.total())?;
    parts.check_buffer(bytes).or(Err(full(top.vertices)))?;
    let [lower, parents] = parts.split_mut(bytes);
    let below = CompactLevel::new(lower, old, old.top);
    let (sides, ranks) = scratch.split_at_mut(old.grid.pointels() as usize);
    let mut marks = Marks::new(&below, sides, words_mut(ranks));
    match &mut choice {
        Choice::Kernel(kernel) => mark_kernel(&below, kernel, &mut Cells::words(parents), &mut marks)?,
        Choice::Rule(merger) => mark_by_rule(&below, merger, parents, &mut marks),
    }
    let mut sets = Cells::words(parents);
    let regions = sets.number_sets(top.regions);
    marks.prune(&below);
    let census = marks.count();
    if let Choice::Rule(merger) = choice {
        if !merger.has_room_for(regions) {
            return Err(full(census.vertices));
        }
        merger.gather(&sets, top.regions, regions);
    }

    let (vertices, darts, unsimplified) = (census.vertices, census.darts, census.unsimplified);
    let entry = Entry { offset: (start / 4) as u32, regions, vertices, darts, unsimplified };
    let parts = entry.parts(top.regions);
    let end = parts.total();
    if end > MAX_SIZE {
        return Err(Error::TooLarge);
    }
    let bytes = room.at_least(end)?;
    parts.check_buffer(bytes).or(Err(full(vertices)))?;
    let [lower, parents, siblings, first_children, out] = parts.split_mut(bytes);
    marks.copy(&CompactLevel::new(lower, old, old.top), &census, records_mut(out));
    first_children.fill(0);
    let first_children = words_mut(first_children);
    for (child, (parent, sibling)) in words_mut(parents).iter().zip(words_mut(siblings)).enumerate().rev() {
        *sibling =
            core::mem::replace(&mut first_children[parent.load() as usize], (child as u32).to_le_bytes());
    }
    layout.set_top(bytes, old.top + 1, entry);
    Ok(())
}

fn mark_kernel(
    below: &CompactLevel<'_>,
    kernel: &[DartId],
    sets: &mut Cells<'_>,
    marks: &mut Marks<'_>,
) -> Result<()> {
    sets.separate(below.entry.regions);
    for &dart in kernel {
        let twin = below.twin(below.check(dart).or(Err(Error::MissingDart { dart: dart.0 }))?);
        let (right, left) = (below.region_of(dart)?.0, below.region_of(DartId(twin))?.0);
        if !marks.has(twin) {
            return Err(Error::RepeatedEdge { dart: dart.0 });
        } else if right == 0 || left == 0 {
            return Err(Error::FrameEdge { dart: dart.0 });
        } else if !sets.unite(right, left) {
            return Err(Error::Bridge { dart: dart.0 });
        }
        marks.remove(dart.0, twin);
    }
    Ok(())
}

#[inline(never)]
fn mark_by_rule(
    below: &CompactLevel<'_>,
    merger: &mut Merger<'_, '_>,
    parents: &mut [u8],
    marks: &mut Marks<'_>,
) {
    let sets = &mut Cells::words(parents);
    if below.level == 0 {
        let row = below.layout.grid.width + 1;
        return merger.join_pixels(sets, |pointel, left, up| marks.open_pixel(pointel, row, left, up));
    }
    sets.separate(below.entry.regions);
    let mut offers = Offers::new();
    for (vertex, twins) in (0..).zip(below.vertices) {
        let around = below.regions_around(twins[POINTEL].load());
        for side in 0..4 {
            let (dart, right, left) = (4 * vertex + side as u32, around[side], around[(side + 1) % 4]);
            // Each edge is offered at its lesser dart. A side with no dart has -1.
            let is_lesser = twins[side].load().cast_signed() > dart.cast_signed();
            offers.push(is_lesser & (right != left) & (right != 0) & (left != 0), right, left, dart);
        }
        if offers.is_full() || vertex + 1 == below.entry.vertices {
            merger.judge(&mut offers, sets, |dart| marks.remove(dart, below.twin(dart)));
        }
    }
}
