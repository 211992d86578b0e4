//! The lookup tables, computed at compile time from the geometry of one membrane.
//!
//! A dart's *tail* is its low bits: its membrane's axis, then its index in the membrane.

/// The sews around a ridge (a vertex in 2D, an edge in 3D), numbered as the paper's scenarios.
pub(super) const TURN_270: usize = 0;
pub(super) const TURN_180: usize = 1;
pub(super) const TURN_90: usize = 2;

/// Where a sew leads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sew {
    /// The change of the anchor.
    pub delta: [i8; 3],
    pub tail: u8,
}

/// What all darts with one tail have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tail {
    /// The axis that the membrane is orthogonal to.
    pub axis: u8,
    /// Whether the dart faces its anchor, not the pixel before it.
    pub faces_anchor: bool,
    /// The axis along which the dart's ridge lies off the membrane's centre, and whether on the high side.
    pub hinge: u8,
    pub high: bool,
    /// For the dart's cell of each dimension: the axes that it spans, as bits.
    pub spans: [u8; 4],
    /// And the axes on which its corner is not the anchor: one more, or for a pixel one less.
    pub offsets: [u8; 4],
    pub sews: [Sew; 3],
}

/// Sets of tails, one bit for each.
#[derive(Debug)]
pub(super) struct Sets {
    /// By spanned axes: the tails that have such a cell.
    pub spanning: [u64; 8],
    /// By dimension and axis: the tails whose cell of that dimension is offset on that axis.
    pub offset: [[u64; 3]; 3],
    /// By axis: the tails of membranes orthogonal to it.
    pub across: [u64; 3],
}

#[derive(Debug)]
pub(super) struct Tables {
    pub tails: &'static [Tail],
    pub sets: Sets,
}

pub(super) static PLANE: Tables = tables(&const { tails::<8>(2) });
pub(super) static SPACE: Tables = tables(&const { tails::<48>(3) });

/// The bits of a dart's index in its membrane. The highest tells the two sides apart.
pub(super) const fn index_bits(dimension: usize) -> u32 {
    2 * dimension as u32 - 2
}

/// A position in half pixels from the anchor's lowest corner.
type Point = [i8; 3];

/// The centres of a dart's cells, by dimension.
const fn flag(dimension: usize, tail: usize) -> [Point; 4] {
    let bits = index_bits(dimension);
    let (axis, index) = (tail >> bits, tail % (1 << bits));
    let (u, v) = ((axis + 1) % dimension, (axis + 2) % dimension);
    let mut cells = [[0; 3]; 4];
    if dimension == 2 {
        cells[0][u] = 2 * (index % 2) as i8;
        cells[1][u] = 1;
    } else {
        // Indices 0 to 7 go around the square, two on each side.
        const CORNERS: [[i8; 2]; 5] = [[0, 0], [0, 2], [2, 2], [2, 0], [0, 0]];
        let (from, to) = (CORNERS[index % 8 / 2], CORNERS[index % 8 / 2 + 1]);
        [cells[0][u], cells[0][v]] = if index % 2 == 0 { from } else { to };
        [cells[1][u], cells[1][v]] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
        [cells[2][u], cells[2][v]] = [1, 1];
    }
    cells[dimension] = cells[dimension - 1];
    cells[dimension][axis] = if index >> (bits - 1) == 1 { 1 } else { -1 };
    cells
}

/// Turns the membrane about the ridge, through the dart's pixel, and finds the dart that faces back.
const fn sew(dimension: usize, tail: usize, scenario: usize) -> Sew {
    let mut cells = flag(dimension, tail);
    let mut delta = [0; 3];
    let mut axis = 0;
    while axis < 3 {
        let ridge = cells[dimension - 2][axis];
        let along = cells[dimension - 1][axis] - ridge;
        let inward = cells[dimension][axis] - cells[dimension - 1][axis];
        let (along, inward) = match scenario {
            TURN_90 => (inward, along),
            TURN_180 => (-along, inward),
            _ => (-inward, -along),
        };
        cells[dimension - 1][axis] = ridge + along;
        cells[dimension][axis] = ridge + along + inward;
        delta[axis] = (ridge + along).div_euclid(2);
        axis += 1;
    }
    let mut found = 0;
    while !coincide(dimension, flag(dimension, found), delta, cells) {
        found += 1;
    }
    Sew { delta, tail: found as u8 }
}

const fn coincide(dimension: usize, moved: [Point; 4], delta: [i8; 3], cells: [Point; 4]) -> bool {
    let mut at = 0;
    while at < 3 * (dimension + 1) {
        if moved[at / 3][at % 3] + 2 * delta[at % 3] != cells[at / 3][at % 3] {
            return false;
        }
        at += 1;
    }
    true
}

const fn tail(dimension: usize, tail: usize) -> Tail {
    let (cells, axis) = (flag(dimension, tail), tail >> index_bits(dimension));
    let (mut spans, mut offsets) = ([0; 4], [0; 4]);
    let mut at = 0;
    while at < 12 {
        let centre = cells[at / 3][at % 3];
        spans[at / 3] |= ((centre % 2 != 0) as u8) << (at % 3);
        offsets[at / 3] |= ((centre.div_euclid(2) != 0) as u8) << (at % 3);
        at += 1;
    }
    let hinge = (spans[dimension - 1] ^ spans[dimension - 2]).trailing_zeros() as u8;
    Tail {
        axis: axis as u8,
        faces_anchor: offsets[dimension] == 0,
        hinge,
        high: offsets[dimension - 2] != 0,
        spans,
        offsets,
        sews: [sew(dimension, tail, TURN_270), sew(dimension, tail, TURN_180), sew(dimension, tail, TURN_90)],
    }
}

const fn tails<const COUNT: usize>(dimension: usize) -> [Tail; COUNT] {
    let mut all = [tail(dimension, 0); COUNT];
    let mut at = 1;
    while at < COUNT {
        all[at] = tail(dimension, at);
        at += 1;
    }
    all
}

const fn tables(tails: &'static [Tail]) -> Tables {
    let mut sets = Sets { spanning: [0; 8], offset: [[0; 3]; 3], across: [0; 3] };
    let mut at = 0;
    while at < 12 * tails.len() {
        let (tail, bit, dimension, axis) = (&tails[at / 12], 1 << (at / 12), at % 12 / 3, at % 3);
        sets.spanning[tail.spans[dimension] as usize] |= bit;
        sets.across[tail.axis as usize] |= bit;
        if dimension < 3 && tail.offsets[dimension] >> axis & 1 != 0 {
            sets.offset[dimension][axis] |= bit;
        }
        at += 1;
    }
    Tables { tails, sets }
}
