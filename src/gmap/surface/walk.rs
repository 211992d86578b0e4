//! Finds a surface's faces and vertices in one walk.
//!
//! A face has eight darts, two on each side. Corner k lies between sides k − 1 and k, so dart 2k leaves it
//! and dart 2k − 1 comes to it. A vertex of the mesh is an orbit of α1 and α2: a fan of faces.

use crate::gmap::label::Membranes;
use crate::gmap::lattice::Lattice;
use crate::gmap::tables::TURN_90;
use crate::gmap::{Dart, hash};
use crate::storage::{Le, Parts, Word, records_mut, words_mut};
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

/// The faces in the order that they were found, and a hash table of their places plus 1.
pub(super) const fn parts(faces: u32) -> Parts<2> {
    Parts([size_of::<Record>() as u64 * faces as u64, 8 * faces as u64])
}

#[inline]
pub(super) fn first_dart(record: &Record) -> Dart {
    Dart(u64::from(record[DART + 1].load()) << 32 | u64::from(record[DART].load()))
}

#[inline]
pub(super) fn side(dart: Dart) -> usize {
    dart.0 as usize / 2 % 4
}

#[inline]
fn corner(dart: Dart) -> usize {
    CORNERS + (dart.0 as usize % 8).div_ceil(2) % 4
}

/// The sew within the dart's voxel.
#[inline(never)]
pub(super) fn turn(lattice: &Lattice, dart: Dart) -> Dart {
    lattice.follow(dart, lattice.tail(dart).sews[TURN_90])
}

/// The place of a dart's face, or else the slot that it would take.
#[inline(never)]
pub(super) fn find(faces: &[Record], slots: &[Word], dart: Dart) -> Result<usize, usize> {
    let mut at = hash::slot(dart.0 >> 3, slots.len());
    while let Some(place) = slots[at].load().checked_sub(1) {
        if first_dart(&faces[place as usize]).0 == dart.0 & !7 {
            return Ok(place as usize);
        }
        at = if at + 1 == slots.len() { 0 } else { at + 1 };
    }
    Err(at)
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
    if membranes.lattice.shape.iter().any(|&side| side > 1 << 23) {
        return Err(Error::TooLarge);
    }
    let [faces, slots] = parts(capacity).split_mut(buffer);
    let mut walk =
        Walk { membranes, faces: records_mut(faces), slots: words_mut(slots), counts: Counts::default() };
    let too_many = Error::TooManyFaces { capacity };
    walk.flood(membranes.check(start)?).ok_or(too_many)?;
    walk.split_double_edges();
    Ok(walk.counts)
}

impl Walk<'_> {
    fn find(&self, dart: Dart) -> Result<usize, usize> {
        find(self.faces, &self.slots[..self.counts.slots], dart)
    }

    /// The place of a dart's face, which is added if it is new and there is room.
    #[inline(never)]
    fn visit(&mut self, dart: Dart) -> Option<usize> {
        let count = self.counts.faces;
        if 2 * count >= self.counts.slots && self.counts.slots < self.slots.len() {
            self.counts.slots = (8 * count + 32).min(self.slots.len());
            self.slots[..self.counts.slots].fill([0; 4]);
            for place in 0..count {
                let slot = self.find(first_dart(&self.faces[place])).err()?;
                self.slots[slot].store(place as u32 + 1);
            }
        }
        self.find(dart).map(Some).unwrap_or_else(|slot| {
            let record = self.faces.get_mut(count)?;
            *record = [UNSET; 8];
            record[DART].store(dart.0 as u32 & !7);
            record[DART + 1].store((dart.0 >> 32) as u32);
            record[SPLIT].store(0);
            self.slots[slot].store(count as u32 + 1);
            self.counts.faces += 1;
            Some(count)
        })
    }

    /// Goes around each corner that has no vertex yet. Vertices so come in the order of their first face.
    fn flood(&mut self, start: Dart) -> Option<()> {
        self.faces.first()?;
        self.visit(start)?;
        let mut done = 0;
        while done < 4 * self.counts.faces {
            let (mut place, mut dart) = (done / 4, first_dart(&self.faces[done / 4]));
            dart.0 += 2 * (done as u64 % 4);
            let vertex = self.counts.vertices;
            while self.faces[place][corner(dart)] == UNSET {
                self.faces[place][corner(dart)].store(vertex);
                self.counts.vertices = vertex + 1;
                dart = self.membranes.lattice.flip(1, self.membranes.sew(dart));
                place = self.visit(dart)?;
            }
            done += 1;
        }
        Some(())
    }

    /// Where two voxels meet along an edge and are joined around both its ends, two edges of the surface
    /// have the same two vertices. A mesh cannot tell them apart, so each gets a vertex in its middle.
    fn split_double_edges(&mut self) {
        for place in 0..self.counts.faces {
            let first = first_dart(&self.faces[place]);
            self.faces[place][MIDPOINT].store(self.counts.vertices);
            for dart in (0..4).map(|side| Dart(first.0 + 2 * side)) {
                if let Some(twin) = self.doubled(place, dart) {
                    let owns = dart < twin;
                    self.faces[place][SPLIT][0] |= if owns { 1 } else { 16 } << side(dart);
                    self.counts.vertices += u32::from(owns);
                    self.counts.midpoints += u32::from(owns);
                }
            }
        }
    }

    /// The dart across the edge, if that is a double one.
    fn doubled(&self, place: usize, dart: Dart) -> Option<Dart> {
        let lattice = self.membranes.lattice;
        let twin = Some(turn(lattice, dart)).filter(|&twin| self.membranes.contains(twin))?;
        // Through the voxel beyond the twin, and into the one opposite.
        let opposite = lattice.flip(3, self.membranes.sew(lattice.flip(3, twin)));
        let (own, other) = (&self.faces[place], &self.faces[self.find(opposite).ok()?]);
        let same = |end: u64| own[corner(Dart(dart.0 ^ end))] == other[corner(Dart(opposite.0 ^ end))];
        (opposite != dart && same(0) && same(1)).then_some(twin)
    }
}
