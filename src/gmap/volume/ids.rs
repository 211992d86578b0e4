//! A number for each voxel of the last slice, and the pass that joins seeds into regions.
//!
//! A run takes the number of the first run that it is joined to, or else of a new seed. Both passes
//! meet the same seeds in the same order, so the second can put each seed's region in its place.

use core::cell::Cell;

use super::window::{ABOVE, BEHIND, OWN, Window, X, Y, Z, ones};
use crate::gmap::label::Membranes;
use crate::storage::{Le, Word, words_mut};

/// Spare numbers for each row: a 0 before it, and room for a burst after it.
const PADDING: usize = 16;

/// A run's number is written this many times at once, so that few runs need a loop.
const BURST: usize = if cfg!(target_pointer_width = "64") { PADDING } else { 4 };

/// The numbers in one row of a window, from the voxel before it on. The fixed length spares bounds checks.
pub(super) type Span = [Cell<Word>; 64 + PADDING];

/// A row of zeros for the outside, a ring of a slice and two rows, and room for the last span.
pub(super) const fn ring_size(width: u32, height: u32) -> u64 {
    4 * ((width as u64 + PADDING as u64) * (height as u64 + 3) + 64)
}

#[derive(Debug)]
pub(super) struct Ids<'a> {
    words: &'a [Cell<Word>],
    /// Where the own row starts.
    own: usize,
    /// The seeds so far.
    seeds: usize,
}

impl<'a> Ids<'a> {
    pub fn new(ring: &'a mut [u8]) -> Self {
        ring.fill(0);
        Self { words: Cell::from_mut(words_mut(ring)).as_slice_of_cells(), own: 0, seeds: 0 }
    }

    /// Numbers the window's voxels, each seed by its entry in `names`, and gives the window's rows.
    #[inline(never)]
    pub fn fill(&mut self, window: &Window<'_>, names: &[Word]) -> [&'a Span; 4] {
        let (words, stride) = (self.words, window.shape()[X] as usize + PADDING);
        let after = |row: usize| if row + stride + 64 < words.len() { row + stride } else { stride };
        if window.x == 0 {
            self.own = after(self.own);
        }
        // The ring's next row is the oldest.
        let (across, has_y, has_z) = (after(self.own), window.y > 0, window.z > 0);
        let above = if self.own > stride { self.own } else { words.len() - 64 } - stride;
        let span = |row: usize, inside: bool| {
            words[if inside { row + window.x as usize } else { 0 }..]
                .first_chunk()
                .expect("the ring has room")
        };
        let rows @ [own, ..]: [&Span; 4] = [
            span(self.own, true),
            span(above, has_y),
            span(after(across), has_z),
            span(across, has_y && has_z),
        ];

        let (starts, seeds, joined_above) = (window.walls[OWN][X], window.seeds(), window.joined(Y));
        let burst =
            |from: usize, id: Word| own[from % 64 + 1..][..BURST].iter().for_each(|cell| cell.set(id));
        let (mut written, mut id, mut stops) = (0, own[0].get(), window.stops);
        for start in ones(starts) {
            while written < start {
                burst(written, id);
                written += BURST;
            }
            let stop = stops.trailing_zeros() as usize % 64;
            stops &= stops.wrapping_sub(1);
            id = if seeds >> stop & 1 == 0 {
                rows[BEHIND - (joined_above >> stop & 1) as usize][stop + 1].get()
            } else {
                self.seeds += 1;
                names[self.seeds - 1]
            };
            burst(start, id);
            written = start + BURST;
        }
        (written..window.length as usize).step_by(BURST).for_each(|from| burst(from, id));
        rows
    }
}

/// The number at a position of a span. Position 0 is the voxel before the window.
#[inline(always)]
pub(super) fn id(span: &Span, position: usize) -> u32 {
    span[position].get().load()
}

#[inline(never)]
pub(super) fn count_seeds(membranes: Membranes<'_>) -> u32 {
    let (mut window, mut count) = (Window::new(membranes), 0);
    while window.advance() {
        count += ones(window.seeds()).count() as u32;
    }
    count
}

/// Gives each seed the number of its region. Counts the seeds and the regions, if the seeds fit.
#[inline(never)]
pub(super) fn name_seeds(
    membranes: Membranes<'_>,
    ring: &mut [u8],
    forest: &mut [Word],
    done: &mut dyn FnMut(u32),
) -> Option<(u32, u32)> {
    let (mut window, mut ids, mut seeds) = (Window::new(membranes), Ids::new(ring), 0);
    while window.advance() {
        for _ in ones(window.seeds()) {
            forest.get_mut(seeds as usize)?.store(seeds);
            seeds += 1;
        }
        let rows = ids.fill(&window, forest);
        // In a square, the other three links already join the voxel to the one behind.
        let behind = window.further_links(Z) & !window.square_starts();
        for (row, links) in [(ABOVE, window.further_links(Y)), (BEHIND, behind)] {
            ones(links).for_each(|x| unite(forest, id(rows[OWN], x + 1), id(rows[row], x + 1)));
        }
        if window.ends_slice() {
            done(window.z + 1);
        }
    }
    Some((seeds, number_sets(&mut forest[..seeds as usize])))
}

/// Joins two sets of a forest in which each entry links to a lesser one, or to itself. This is Rem's
/// algorithm with splicing.
#[inline(never)]
fn unite(forest: &mut [Word], mut a: u32, mut b: u32) {
    loop {
        let (up_a, up_b) = (forest[a as usize].load(), forest[b as usize].load());
        if up_a == up_b {
            return;
        }
        let (greater, up, lesser) = if up_a > up_b { (a, up_a, up_b) } else { (b, up_b, up_a) };
        forest[greater as usize].store(lesser);
        if greater == up {
            return;
        }
        (a, b) = (up, lesser);
    }
}

/// Replaces each entry by the number of its set, counted from 1 in order, and gives the last.
#[inline(never)]
fn number_sets(forest: &mut [Word]) -> u32 {
    let mut count = 0;
    for own in 0..forest.len() {
        let up = forest[own].load() as usize;
        count += u32::from(up == own);
        forest[own] = if up == own { count.to_le_bytes() } else { forest[up] };
    }
    count
}

/// Writes each voxel's region. The output serves as the forest, so this needs no scratch.
pub(super) fn paint(membranes: Membranes<'_>, out: &mut [u32]) {
    let forest: &mut [Word] = bytemuck::must_cast_slice_mut(out);
    let mut window = Window::new(membranes);
    let ([_, height, width], mut first) = (window.shape(), 0);
    while window.advance() {
        for x in 0..window.length {
            let (own, joined) = (first + x, |axis| window.joined(axis) >> x & 1 != 0);
            forest[own as usize].store(own);
            for (axis, gap) in [width * height, width, 1].into_iter().enumerate() {
                if joined(axis) {
                    unite(forest, own, own - gap);
                }
            }
        }
        first += window.length;
    }
    number_sets(forest);
    out.iter_mut().for_each(|region| *region = u32::from_le(*region));
}
