//! Removal and contraction in an explicit map.

use super::explicit::VACANT;
use super::{DartId, ExplicitMap, Record, TwoMap};
use crate::storage::Le;
use crate::{Error, Result};

/// A change that takes two darts out of a map. A legal one keeps the map's genus, and splits no
/// connected part in two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Edit {
    /// Removes the dart's edge, and so joins the faces on its sides.
    /// If they are one face, the edge must be dangling: alone at one of its ends.
    RemoveEdge,
    /// Contracts the dart's edge, and so joins the vertices at its ends.
    /// If they are one vertex, the edge must be an empty loop: alone around one of its faces.
    ContractEdge,
    /// Removes the vertex that the dart leaves, and so joins its edges. It must have just two darts,
    /// of different edges.
    RemoveVertex,
}

impl<B: AsRef<[u8]>> ExplicitMap<B> {
    /// Whether [`edit`](Self::edit) would succeed. For an edge, this walks the smaller of the two
    /// cells that would be joined.
    pub fn is_legal(&self, edit: Edit, dart: DartId) -> Result<bool> {
        self.beta2(dart)?;
        Ok(check(self.records(), edit, dart.0).is_ok())
    }

    /// Makes an edit, or refuses it and changes nothing.
    pub fn edit(&mut self, edit: Edit, dart: DartId) -> Result<()>
    where
        B: AsMut<[u8]>,
    {
        self.beta2(dart)?;
        check(self.records(), edit, dart.0)?;
        apply(self.records_mut(), edit, dart.0);
        self.count -= 2;
        Ok(())
    }
}

#[inline(never)]
fn beta(records: &[Record], which: usize, dart: u32) -> u32 {
    records[dart as usize][which].load()
}

fn check(records: &[Record], edit: Edit, dart: u32) -> Result<()> {
    let twin = beta(records, 2, dart);
    // The next dart around the vertex, or around the face.
    let next = |vertex: bool, dart| beta(records, 1, if vertex { beta(records, 2, dart) } else { dart });
    if edit == Edit::RemoveVertex {
        let other = next(true, dart);
        let reducible = other != dart && other != twin && next(true, other) == dart;
        return if reducible { Ok(()) } else { Err(Error::NotReducible { dart }) };
    }
    let vertex = edit == Edit::ContractEdge;
    let (mut here, mut there) = (next(vertex, dart), next(vertex, twin));
    if here == twin || there == dart {
        return Ok(());
    }
    while here != dart && there != twin {
        if here == twin || there == dart {
            return Err(if vertex { Error::Loop { dart } } else { Error::Bridge { dart } });
        }
        (here, there) = (next(vertex, here), next(vertex, there));
    }
    Ok(())
}

#[inline(never)]
pub(super) fn link(records: &mut [Record], dart: u32, next: u32) {
    records[dart as usize][1].store(next);
    records[next as usize][0].store(dart);
}

/// Each edit drops two darts from their faces, after at most one exchange of links.
fn apply(records: &mut [Record], edit: Edit, dart: u32) {
    let twin = beta(records, 2, dart);
    let (after_dart, after_twin) = (beta(records, 1, dart), beta(records, 1, twin));
    let mut other = twin;
    if edit == Edit::RemoveEdge {
        link(records, dart, after_twin);
        link(records, twin, after_dart);
    } else if edit == Edit::RemoveVertex {
        other = after_twin;
        let far = beta(records, 2, other);
        records[twin as usize][2].store(far);
        records[far as usize][2].store(twin);
    }
    for gone in [dart, other] {
        link(records, beta(records, 0, gone), beta(records, 1, gone));
        records[gone as usize] = [VACANT.to_le_bytes(); 3];
    }
}
