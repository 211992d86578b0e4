//! One closed surface of a label volume, and its mesh.

mod walk;

use walk::{CORNERS, Counts, MIDPOINT, Record, SPLIT, find, first_dart, parts};

use super::label::Membranes;
use super::lattice::Lattice;
use super::{Cell, Dart, LabelGmap};
use crate::storage::{Le, Word, records, words};
use crate::{Error, Result};

/// A face of a voxel, seen from that voxel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Face {
    /// The first of its eight darts, which have consecutive numbers.
    pub dart: Dart,
    /// x, y and z of its lowest corner.
    pub corner: [u32; 3],
    /// x, y and z of the unit vector that points out of the region.
    pub normal: [i32; 3],
}

/// A closed surface of a region, which is a 3-cell of a [`LabelGmap`], in bytes of type `B`. It outlives
/// the map.
///
/// Its mesh is watertight and manifold: each edge has two triangles, and those at a vertex form one fan.
/// Where voxels meet only at an edge or a corner, the sheets have separate vertices in the same place.
#[derive(Clone, Debug)]
pub struct Surface<B> {
    bytes: B,
    lattice: Lattice,
    capacity: u32,
    counts: Counts,
}

impl Surface<()> {
    /// The most faces of a surface.
    pub const MAX_FACES: u32 = 1 << 29;

    /// The bytes that a surface of at most so many faces needs. The [area](super::RegionInfo::area) of
    /// its region is enough.
    pub const fn size(faces: u64) -> Result<usize> {
        if faces > Self::MAX_FACES as u64 { Err(Error::TooLarge) } else { parts(faces as u32).checked_size() }
    }
}

#[cfg(feature = "alloc")]
impl Surface<alloc::vec::Vec<u8>> {
    /// Walks the surface of `dart` on the heap.
    pub fn new(gmap: &LabelGmap<3, impl AsRef<[u8]>>, dart: Dart) -> Result<Self> {
        let mut faces = 64;
        loop {
            match Self::new_in(gmap, dart, crate::storage::allocate(Surface::size(faces)?)?) {
                Err(Error::TooManyFaces { .. }) => faces *= 2,
                outcome => return outcome,
            }
        }
    }
}

impl<B: AsRef<[u8]>> Surface<B> {
    /// Walks the surface of `dart` in `buffer`. The time depends on the surface, not on the buffer.
    /// No side of the volume may pass 2²³, so that vertices are exact.
    pub fn new_in(gmap: &LabelGmap<3, impl AsRef<[u8]>>, dart: Dart, buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        Self::of(gmap.membranes(), dart, buffer)
    }

    pub(crate) fn of(membranes: Membranes<'_>, dart: Dart, mut buffer: B) -> Result<Self>
    where
        B: AsMut<[u8]>,
    {
        let capacity = (buffer.as_mut().len() / parts(1).size()).min(Surface::MAX_FACES as usize) as u32;
        let counts = walk::walk(membranes, dart, buffer.as_mut(), capacity)?;
        Ok(Self { bytes: buffer, lattice: *membranes.lattice, capacity, counts })
    }

    #[inline(never)]
    fn mesh(&self) -> Mesh<'_> {
        let [faces, slots] = parts(self.capacity).split(self.bytes.as_ref());
        let (faces, slots) = (&records(faces)[..self.counts.faces], &words(slots)[..self.counts.slots]);
        Mesh { lattice: &self.lattice, faces, slots }
    }

    /// The number of voxel faces.
    pub fn face_count(&self) -> u32 {
        self.counts.faces as u32
    }

    /// The number of the mesh's vertices.
    pub fn vertex_count(&self) -> u32 {
        self.counts.vertices
    }

    /// The number of the mesh's triangles: two for each face, and two for each edge that is split.
    pub fn triangle_count(&self) -> u32 {
        2 * (self.face_count() + self.counts.midpoints)
    }

    /// The number of handles: 0 for a sphere and 1 for a torus.
    pub fn genus(&self) -> u32 {
        (2 + self.triangle_count() / 2 - self.vertex_count()) / 2
    }

    /// The faces, from that of the first dart on. Each shares an edge with an earlier one.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face> + Clone + '_ {
        self.mesh().faces.iter().map(|record| {
            let dart = first_dart(record);
            let (tail, [z, y, x]) = (self.lattice.tail(dart), self.lattice.anchor(dart));
            let mut normal = [0; 3];
            normal[2 - usize::from(tail.axis)] = if tail.faces_anchor { -1 } else { 1 };
            Face { dart, corner: [x, y, z], normal }
        })
    }

    /// x, y and z of each vertex of the mesh. Voxel (0, 0, 0) reaches from the origin to (1, 1, 1).
    pub fn vertices(&self) -> impl Iterator<Item = [f32; 3]> + Clone + '_ {
        let (mesh, mut at, mut vertex) = (self.mesh(), 0, 0);
        // All corners and then all sides come in turn, and a vertex at the first that has its number.
        core::iter::from_fn(move || {
            loop {
                let (dimension, rest) = (at / (4 * mesh.faces.len()), at % (4 * mesh.faces.len()));
                let (record, side) = (&mesh.faces[rest / 4], rest % 4);
                let found = match dimension {
                    0 => record[CORNERS + side].load() == vertex,
                    1 => record[SPLIT].load() >> side & 1 != 0,
                    _ => return None,
                };
                at += 1;
                if found {
                    vertex += 1;
                    return Some(mesh.centre(dimension, Dart(first_dart(record).0 + 2 * side as u64)));
                }
            }
        })
    }

    /// The mesh's triangles, face by face, as indices of [`vertices`](Self::vertices). Seen from outside
    /// the region they run counter-clockwise, if x, y and z are right-handed. None has zero area.
    pub fn triangles(&self) -> impl Iterator<Item = [u32; 3]> + Clone + '_ {
        let mesh = self.mesh();
        let (mut faces, mut outline, mut left) = (mesh.faces.iter(), [0; 8], 0);
        core::iter::from_fn(move || {
            if left < 3 {
                left = mesh.outline(faces.next()?, &mut outline);
            }
            left -= 1;
            Some([outline[0], outline[(left - 1) % 8], outline[left % 8]])
        })
    }

    /// Gives the bytes back, for the next surface.
    pub fn into_inner(self) -> B {
        self.bytes
    }
}

#[derive(Clone, Copy)]
struct Mesh<'a> {
    lattice: &'a Lattice,
    faces: &'a [Record],
    slots: &'a [Word],
}

impl Mesh<'_> {
    /// The position of a dart's vertex, or the middle of its edge.
    fn centre(&self, dimension: usize, dart: Dart) -> [f32; 3] {
        let Cell::Bounded { corner, spans } = self.lattice.cell_of(dimension, dart) else { return [0.0; 3] };
        core::array::from_fn(|axis| (2 * corner[2 - axis] + (spans >> (2 - axis) & 1)) as f32 * 0.5)
    }

    /// Writes the vertices around a face and gives their number. A midpoint, if there is one, comes
    /// first, since a fan from there has no flat triangle.
    fn outline(&self, record: &Record, outline: &mut [u32; 8]) -> usize {
        let (first, split) = (first_dart(record), record[SPLIT].load());
        let (start, mut length) = ((split | split >> 4).trailing_zeros() as usize, 0);
        // Corners run counter-clockwise about the positive axis, since x, y and z are axes 2, 1 and 0.
        let forwards = !self.lattice.tail(first).faces_anchor;
        for step in 0..4 {
            let side = if forwards { start + step } else { start + 4 - step } % 4;
            if split >> side & 0x11 != 0 {
                outline[length] = self.midpoint(record, Dart(first.0 + 2 * side as u64));
                length += 1;
            }
            outline[length] = record[CORNERS + (side + usize::from(forwards)) % 4].load();
            length += 1;
        }
        length
    }

    fn midpoint<'a>(&'a self, mut record: &'a Record, mut dart: Dart) -> u32 {
        if record[SPLIT].load() >> walk::side(dart) & 1 == 0 {
            dart = walk::turn(self.lattice, dart);
            record = find(self.faces, self.slots, dart).map_or(record, |place| &self.faces[place]);
        }
        record[MIDPOINT].load() + (record[SPLIT].load() % (1 << walk::side(dart))).count_ones()
    }
}
