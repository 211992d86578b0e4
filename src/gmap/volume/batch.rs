//! The membranes around 64 voxels of a row, and the runs and links that they make.
//!
//! This is the joiner's form for a volume's map. Its capacity counts the seeds that batches give.

use crate::gmap::membranes::Membranes;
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
pub(super) struct Batch<'a> {
    membranes: Membranes<'a>,
    pub x: u32,
    pub y: u32,
    pub z: u32,
    /// How many of the 64 voxels are in the row, and their bits.
    pub length: u32,
    pub inside: u64,
    /// By row and axis: the membranes before the voxels. A row outside has none. Of the other rows, only
    /// those on `X` and towards `ACROSS` are read.
    pub walls: [[u64; 3]; 4],
    /// The own row's membranes on `Z` and `Y`, one voxel to the left.
    pub left: [u64; 2],
    /// For each run that starts here: its first voxel that is joined above or behind, else its last.
    pub stops: u64,
    /// The stops of the runs that are joined to nothing.
    pub seeds: u64,
    /// On `Z` and `Y`: where a run starts to overlap one of its region, but for the overlap at its stop.
    pub further_links: [u64; 2],
    /// The voxels that are joined to those above, behind and across.
    squares: u64,
    /// Where four runs of one region, in all four rows, start to overlap.
    pub square_starts: u64,
}

impl<'a> Batch<'a> {
    /// A batch before the first, for `advance` to move on from.
    pub fn new(membranes: Membranes<'a>) -> Self {
        Self {
            membranes,
            x: 0,
            y: 0,
            z: 0,
            length: 0,
            inside: 0,
            walls: [[0; 3]; 4],
            left: [0; 2],
            stops: 0,
            seeds: 0,
            further_links: [0; 2],
            squares: 0,
            square_starts: 0,
        }
    }

    /// Depth, height and width.
    pub fn shape(&self) -> &[u32; 3] {
        &self.membranes.lattice.shape
    }

    /// Moves to the next voxels, if there are any. Inlined, each pass finds only what it needs.
    #[cfg_attr(not(small_code), inline(always))]
    pub fn advance(&mut self) -> bool {
        let [depth, height, width] = *self.shape();
        self.x += self.length;
        if self.x == width {
            (self.x, self.y) = (0, self.y + 1);
            if self.y == height {
                (self.y, self.z) = (0, self.z + 1);
            }
        }
        if self.z == depth {
            return false;
        }
        // Each word's last bit passes to the next batch of the row.
        let goes_on = u64::from(self.x != 0);
        let carry = [self.walls[OWN][Z] >> 63, self.walls[OWN][Y] >> 63];
        let square_before = self.squares >> 63 & goes_on;
        self.length = (width - self.x).min(64);
        self.inside = u64::MAX >> (64 - self.length);
        self.load();
        let own = &self.walls[OWN];
        let joined = self.joined(Y) | self.joined(Z);
        // A carry runs from each start through the voxels that are neither joined nor last.
        let passed = !(joined | own[X] >> 1) & self.inside >> 1;
        self.stops = (passed + own[X]) & !passed;
        self.seeds = self.stops;
        for axis in (Z..X).rev() {
            self.left[axis] = own[axis] << 1 | carry[axis] & goes_on;
            self.further_links[axis] = self.joined(axis) & (own[X] | self.left[axis]) & !self.seeds;
            self.seeds &= own[axis];
        }
        self.squares = self.joined(Y) & self.joined(Z) & !self.walls[BEHIND][Y];
        self.square_starts = self.squares & (own[X] | !(self.squares << 1 | square_before));
        true
    }

    #[cfg_attr(not(small_code), inline(always))]
    fn load(&mut self) {
        let size = self.membranes.lattice.line_size();
        let height = self.shape()[Y] as usize;
        let own = 3 * size * (self.z as usize * height + self.y as usize) + self.x as usize / 8;
        for row in OWN..ACROSS + 1 {
            let (back, inside) = match self.has(row) {
                true => (3 * size * (row % 2 + row / 2 * height), self.inside),
                false => (0, 0),
            };
            let lines = &self.membranes.lines[own - back..][..2 * size + 8];
            for axis in (Z..X + 1).filter(|&axis| row == OWN || axis == X || axis + 1 == row) {
                self.walls[row][axis] = lines[axis * size..].first_chunk::<8>().map_or(0, Le::load) & inside;
            }
        }
    }

    /// Whether a row is inside the volume.
    pub fn has(&self, row: usize) -> bool {
        self.y >= row as u32 % 2 && self.z >= row as u32 / 2
    }

    /// The voxels with no membrane before them on an axis.
    pub fn joined(&self, axis: usize) -> u64 {
        !self.walls[OWN][axis] & self.inside
    }

    /// The last voxel of each run, where the batch's end cuts one too.
    pub fn run_lasts(&self) -> u64 {
        let next_goes_on = (self.inside ^ self.walls[OWN][X]) >> 1;
        self.inside ^ next_goes_on
    }

    /// The first voxel of the run that holds one. The run starts in this batch.
    pub fn run_start(&self, voxel: usize) -> usize {
        voxel - (self.walls[OWN][X] << (63 - voxel)).leading_zeros() as usize
    }

    /// Whether these are the last voxels of their slice.
    pub fn ends_slice(&self) -> bool {
        self.y + 1 == self.shape()[Y] && self.x + self.length == self.shape()[X]
    }
}

/// One bit of a word.
pub(super) fn bit(word: u64, position: usize) -> usize {
    (word >> position & 1) as usize
}
