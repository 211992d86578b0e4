//! Finds a surface's faces and vertices in one walk.
//!
//! A face has eight darts, two on each side. Corner k lies between sides k − 1 and k, so dart 2k leaves it
//! and dart 2k − 1 comes to it. A vertex of the mesh is an orbit of α1 and α2: a fan of faces.

use crate::gmap::Dart;
use crate::gmap::lattice::Lattice;
use crate::gmap::membranes::Membranes;
use crate::gmap::tables::TURN_90;
use crate::storage::{Le, Word, records_mut, words_mut};
use crate::{Error, Result};

pub(super) type Record = [Word; 8];

/// The face's first dart, in two words.
const DART: usize = 0;
/// The vertex at each corner, in four words.
pub(super) const CORNERS: usize = 2;
/// The vertex of the first midpoint that the face owns.
pub(super) const MIDPOINT: usize = 6;
/// Bit k: the face owns a midpoint on side k. Bit 4 + k: the face across that side does.
pub(super) const SPLIT: usize = 7;

const UNSET: Word = [0xff; 4];

/// The bytes for each face. First come the records, in the order that they were found, and then a hash
/// table of their places plus 1.
pub(super) const FACE_SIZE: usize = size_of::<Record>() + 2 * size_of::<Word>();

pub(super) fn first_dart(record: &Record) -> Dart {
    Dart(u64::from(record[DART + 1].load()) << 32 | u64::from(record[DART].load()))
}

/// The dart that leaves the corner of the same number.
pub(super) fn side_dart(record: &Record, side: usize) -> Dart {
    Dart(first_dart(record).0 | (2 * side) as u64)
}

pub(super) fn side(dart: Dart) -> usize {
    dart.0 as usize / 2 % 4
}

/// The field of the dart's corner, or for an `end` of 1, of the other corner of its side.
fn corner(dart: Dart, end: usize) -> usize {
    CORNERS + ((dart.0 as usize ^ end) % 8).div_ceil(2) % 4
}

/// The sew within the dart's voxel.
pub(super) fn turn(lattice: &Lattice, dart: Dart) -> Dart {
    lattice.follow(&lattice.tail(dart).sews[TURN_90], dart)
}

/// The slot that has the place of a dart's face, or else the empty one that it would take.
pub(super) fn find(faces: &[Record], slots: &[Word], dart: Dart) -> usize {
    // Faces come in arithmetic progressions, which one multiplication alone can leave in clusters.
    let mixed = (dart.0 >> 3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed as u32 ^ (mixed >> 32) as u32).wrapping_mul(0x85eb_ca6b);
    let mut at = ((u64::from(mixed) * slots.len() as u64) >> 32) as usize;
    while let Some(place) = slots[at].load().checked_sub(1)
        && first_dart(&faces[place as usize]).0 != dart.0 & !7
    {
        at = if at + 1 == slots.len() { 0 } else { at + 1 };
    }
    at
}

/// How much of the buffer a walk has filled.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub faces: usize,
    /// The table grows with the surface, so that a small one is cheap in a large buffer.
    pub slots: usize,
    pub vertices: u32,
    pub midpoints: u32,
}

struct Walk<'a> {
    membranes: Membranes<'a>,
    faces: &'a mut [Record],
    slots: &'a mut [Word],
    counts: Counts,
}

/// Walks the surface of `start`, in a buffer for `capacity` faces.
pub(super) fn walk(
    membranes: Membranes<'_>,
    start: Dart,
    buffer: &mut [u8],
    capacity: u32,
) -> Result<Counts> {
    // Beyond this, a vertex between two pointels has no exact `f32`.
    if (0..3).any(|axis| membranes.lattice.shape[axis] > 1 << 23) {
        return Err(Error::TooLarge);
    }
    let (faces, slots) = buffer.split_at_mut(size_of::<Record>() * capacity as usize);
    let slots = &mut slots[..8 * capacity as usize];
    let mut walk =
        Walk { membranes, faces: records_mut(faces), slots: words_mut(slots), counts: Counts::default() };
    let too_many = Error::TooManyFaces { capacity };
    walk.flood(membranes.check(start)?).ok_or(too_many)?;
    walk.split_double_edges();
    Ok(walk.counts)
}

impl Walk<'_> {
    fn slot(&mut self, dart: Dart) -> &mut Word {
        let slots = &mut self.slots[..self.counts.slots];
        &mut slots[find(self.faces, slots, dart)]
    }

    /// The record of a dart's face, which is added if it is new and there is room.
    fn visit(&mut self, dart: Dart) -> Option<&mut Record> {
        let count = self.counts.faces;
        if 2 * count >= self.counts.slots && self.counts.slots < self.slots.len() {
            self.counts.slots = (8 * count + 32).min(self.slots.len());
            self.slots[..self.counts.slots].as_flattened_mut().fill(0);
            for place in 0..count {
                self.slot(first_dart(&self.faces[place])).store(place as u32 + 1);
            }
        }
        let slot = self.slot(dart);
        if let Some(place) = slot.load().checked_sub(1) {
            return self.faces.get_mut(place as usize);
        }
        slot.store(count as u32 + 1);
        let record = self.faces.get_mut(count)?;
        record.as_flattened_mut().fill(0xff);
        record[DART].store(dart.0 as u32 & !7);
        record[DART + 1].store((dart.0 >> 32) as u32);
        record[SPLIT].store(0);
        self.counts.faces += 1;
        Some(record)
    }

    /// Goes around each corner that has no vertex yet. Vertices so come in the order of their first face.
    fn flood(&mut self, start: Dart) -> Option<()> {
        self.faces.first()?;
        self.visit(start)?;
        let mut done = 0;
        while done < 4 * self.counts.faces {
            let vertex = self.counts.vertices;
            let mut record = &mut self.faces[done / 4];
            let mut dart = side_dart(record, done % 4);
            while record[corner(dart, 0)] == UNSET {
                record[corner(dart, 0)].store(vertex);
                self.counts.vertices = vertex + 1;
                dart = self.membranes.lattice.flip(1, self.membranes.sew(dart));
                record = self.visit(dart)?;
            }
            done += 1;
        }
        Some(())
    }

    /// Where two voxels meet along an edge and are joined around both its ends, two edges of the surface
    /// have the same two vertices. A mesh cannot tell them apart, so each gets a vertex in its middle.
    fn split_double_edges(&mut self) {
        for at in 0..4 * self.counts.faces {
            let (place, side) = (at / 4, at % 4);
            let split = self.split(place, side);
            let record = &mut self.faces[place];
            if side == 0 {
                record[MIDPOINT].store(self.counts.vertices + self.counts.midpoints);
            }
            record[SPLIT][0] |= split << side;
            self.counts.midpoints += u32::from(split % 2);
        }
        self.counts.vertices += self.counts.midpoints;
    }

    /// 0 for a single edge. For a double one, 1 if this face owns the midpoint and else 16.
    fn split(&mut self, place: usize, side: usize) -> u8 {
        let lattice = self.membranes.lattice;
        let dart = side_dart(&self.faces[place], side);
        let twin = turn(lattice, dart);
        if !self.membranes.contains(twin) {
            return 0;
        }
        // α3 flips bit 3. It leads through the voxel beyond the twin, and into the one opposite.
        let opposite = Dart(self.membranes.sew(Dart(twin.0 ^ 8)).0 ^ 8);
        let found = (self.slot(opposite).load() as usize).wrapping_sub(1);
        let (own, Some(other)) = (&self.faces[place], self.faces.get(found)) else { return 0 };
        let same = |end| own[corner(dart, end)] == other[corner(opposite, end)];
        if opposite == dart || !(0..2).all(same) {
            0
        } else if dart < twin {
            1
        } else {
            16
        }
    }
}
