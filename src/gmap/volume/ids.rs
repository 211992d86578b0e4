//! A number for each voxel of the last slice, and the pass that joins seeds into regions.
//!
//! A run takes the number of the first run that it is joined to, or else of a new seed. Both passes
//! meet the same seeds in the same order, so the second can put each seed's region in its place.

use super::window::{ABOVE, BEHIND, OWN, Window, X, Y, Z, ones};
use crate::gmap::label::Membranes;
use crate::storage::{Le, Word, words_mut};

/// A run's number is written this many times at once, so that short runs need no loop.
const BURST: usize = 8;

/// A row of zeros for the outside, and a ring of a slice and two rows. Each row has a 0 before it.
pub(super) const fn ring_size(width: u32, height: u32) -> u64 {
    4 * (width as u64 + BURST as u64) * (height as u64 + 3)
}

#[derive(Debug)]
pub(super) struct Ids<'a> {
    words: &'a mut [Word],
    stride: usize,
    /// Where the own row starts.
    own: usize,
    /// Where the window's first voxel is, in each of its rows.
    at: [usize; 4],
    /// The seeds so far.
    seeds: u32,
}

impl<'a> Ids<'a> {
    pub fn new(ring: &'a mut [u8], width: u32) -> Self {
        ring.fill(0);
        Self { words: words_mut(ring), stride: width as usize + BURST, own: 0, at: [0; 4], seeds: 0 }
    }

    /// The number at a position of a row of the window. Position 0 is the voxel before the window.
    #[inline(always)]
    pub fn get(&self, row: usize, position: usize) -> u32 {
        self.words[self.at[row] + position - 1].load()
    }

    /// Numbers the window's voxels. A seed's number is its entry in `names`, or with none its own.
    #[inline(never)]
    pub fn fill(&mut self, window: &Window<'_>, names: Option<&[Word]>) {
        let (stride, end) = (self.stride, self.words.len());
        let after = |row: usize| if row + stride < end { row + stride } else { stride };
        let above = self.own;
        if window.x == 0 {
            self.own = after(above);
            // The ring's next row is the oldest.
            let (across, has_y, has_z) = (after(self.own), window.y > 0, window.z > 0);
            let rows = [(self.own, true), (above, has_y), (after(across), has_z), (across, has_y && has_z)];
            self.at = rows.map(|(row, inside)| if inside { row + 1 } else { 1 });
        } else {
            self.at = self.at.map(|at| at + 64);
        }
        let (at, seeds, joined_above) = (self.at, window.seeds(), window.joined(Y));
        let (mut starts, mut stops) = (window.walls[OWN][X], window.stops);
        let (mut from, mut id) = (0, self.words[at[OWN] - 1]);
        loop {
            let to = starts.trailing_zeros().min(window.length) as usize;
            while from < to {
                self.words[at[OWN] + from..][..BURST].fill(id);
                from += BURST;
            }
            if starts == 0 {
                return;
            }
            let (stop, bit) = (stops.trailing_zeros() as usize, stops & stops.wrapping_neg());
            id = if seeds & bit == 0 {
                self.words
                    [core::hint::select_unpredictable(joined_above & bit != 0, at[ABOVE], at[BEHIND]) + stop]
            } else {
                self.seeds += 1;
                names.map_or((self.seeds - 1).to_le_bytes(), |names| names[self.seeds as usize - 1])
            };
            self.words[at[OWN] + to..][..BURST].fill(id);
            (from, starts, stops) = (to + BURST, starts & (starts - 1), stops ^ bit);
        }
    }
}

#[inline(never)]
pub(super) fn count_seeds(membranes: Membranes<'_>) -> u32 {
    let (mut window, mut count) = (Window::new(membranes), 0);
    while window.advance() {
        count += ones(window.seeds()).count() as u32;
    }
    count
}

/// Gives each of the volume's `seeds` the number of its region, and counts the regions.
#[inline(never)]
pub(super) fn name_seeds(
    membranes: Membranes<'_>,
    ring: &mut [u8],
    seeds: &mut [Word],
    done: &mut dyn FnMut(u32),
) -> u32 {
    (0..).zip(&mut *seeds).for_each(|(own, seed)| seed.store(own));
    let (mut window, mut ids) = (Window::new(membranes), Ids::new(ring, membranes.lattice.width()));
    while window.advance() {
        ids.fill(&window, None);
        // In a square, the other three links already join the voxel to the one behind.
        let links = [window.further_links(Y), window.further_links(Z) & !window.square_starts()];
        for (row, links) in (ABOVE..).zip(links) {
            ones(links).for_each(|x| unite(seeds, ids.get(OWN, x + 1), ids.get(row, x + 1)));
        }
        if window.ends_slice() {
            done(window.z + 1);
        }
    }
    number_sets(seeds)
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
