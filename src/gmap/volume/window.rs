//! The membranes around 64 voxels of a row, and the runs and links that they make.

use crate::gmap::label::Membranes;
use crate::storage::Le;

// The lines of a row, in the order of the Gmap's axes.
pub(super) const Z: usize = 0;
pub(super) const Y: usize = 1;
pub(super) const X: usize = 2;

// The row at hand, and those one less in y, in z and in both.
pub(super) const OWN: usize = 0;
pub(super) const ABOVE: usize = 1;
pub(super) const BEHIND: usize = 2;
pub(super) const ACROSS: usize = 3;

/// Goes through a volume in raster order. Bit i of each word is about the voxel at `x + i`.
#[derive(Debug)]
pub(super) struct Window<'a> {
    membranes: Membranes<'a>,
    pub x: u32,
    pub y: u32,
    pub z: u32,
    /// How many of the 64 voxels are in the row, and their bits.
    pub length: u32,
    pub inside: u64,
    /// By row and axis: the membranes before the voxels. A row outside has none.
    pub walls: [[u64; 3]; 4],
    /// Whether the voxel before the first has a membrane on `Z`, has one on `Y`, and is in a square.
    carry: [bool; 3],
    /// The voxels that are joined to those above, behind and across.
    squares: u64,
    /// For each run that starts here: its first voxel that is joined above or behind, else its last.
    pub stops: u64,
}

impl<'a> Window<'a> {
    /// A window before the first, for `advance` to move on from.
    pub fn new(membranes: Membranes<'a>) -> Self {
        let (walls, carry) = ([[0; 3]; 4], [false; 3]);
        Self { membranes, x: 0, y: 0, z: 0, length: 0, inside: 0, walls, carry, squares: 0, stops: 0 }
    }

    /// Depth, height and width.
    #[inline]
    pub fn shape(&self) -> [u32; 3] {
        self.membranes.lattice.shape
    }

    /// Moves to the next voxels, if there are any.
    #[inline(never)]
    pub fn advance(&mut self) -> bool {
        let [depth, height, width] = self.shape();
        self.carry = [self.walls[OWN][Z] >> 63 != 0, self.walls[OWN][Y] >> 63 != 0, self.squares >> 63 != 0];
        self.x += self.length;
        if self.x == width {
            (self.x, self.y, self.carry) = (0, self.y + 1, [false; 3]);
            if self.y == height {
                (self.y, self.z) = (0, self.z + 1);
            }
        }
        if self.z == depth {
            return false;
        }
        self.length = (width - self.x).min(64);
        self.inside = u64::MAX >> (64 - self.length);
        let (size, inside) = (self.membranes.lattice.line_size(), self.inside);
        let own = 3 * size * (self.z * height + self.y) as usize + self.x as usize / 8;
        let (lines, slice, has_y, has_z) =
            (self.membranes.lines, 3 * size * height as usize, self.y > 0, self.z > 0);
        let row = |back: usize, exists: bool| {
            if exists { load(&lines[own - back..], size, inside) } else { [0; 3] }
        };
        self.walls =
            [row(0, true), row(3 * size, has_y), row(slice, has_z), row(slice + 3 * size, has_y && has_z)];
        let starts = self.walls[OWN][X];
        self.squares = self.joined(Y) & self.joined(Z) & !self.walls[BEHIND][Y];
        // A carry runs from each start through the voxels that are neither joined nor last.
        let passed = !(self.joined(Y) | self.joined(Z) | starts >> 1) & self.inside >> 1;
        self.stops = (passed + starts) & !passed;
        true
    }

    /// The voxels with no membrane before them on an axis.
    #[inline]
    pub fn joined(&self, axis: usize) -> u64 {
        !self.walls[OWN][axis] & self.inside
    }

    /// The own row's membranes on an axis, one voxel to the left.
    #[inline]
    pub fn left(&self, axis: usize) -> u64 {
        self.walls[OWN][axis] << 1 | u64::from(self.carry[axis])
    }

    /// The stops of the runs that are joined to nothing.
    #[inline]
    pub fn seeds(&self) -> u64 {
        self.stops & self.walls[OWN][Y] & self.walls[OWN][Z]
    }

    /// Where a run starts to overlap one of its region above or behind, but for the overlap at its stop.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn further_links(&self, axis: usize) -> u64 {
        let taken = if axis == Y { self.stops } else { self.stops & self.walls[OWN][Y] };
        self.joined(axis) & (self.walls[OWN][X] | self.left(axis)) & !taken
    }

    /// Where four runs of one region, in all four rows, start to overlap.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn square_starts(&self) -> u64 {
        self.squares & (self.walls[OWN][X] | !(self.squares << 1 | u64::from(self.carry[2])))
    }

    /// Whether these are the last voxels of their slice.
    #[inline]
    pub fn ends_slice(&self) -> bool {
        let [_, height, width] = self.shape();
        self.y + 1 == height && self.x + self.length == width
    }
}

/// A word from each of three lines of `size` bytes.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn load(lines: &[u8], size: usize, inside: u64) -> [u64; 3] {
    let word = |at: usize| lines[at..].first_chunk::<8>().map_or(0, Le::load) & inside;
    [word(0), word(size), word(2 * size)]
}

/// The positions of a word's set bits.
#[inline(always)]
pub(super) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = core::num::NonZero::new(word)?.trailing_zeros();
        word &= word - 1;
        Some(bit as usize)
    })
}
