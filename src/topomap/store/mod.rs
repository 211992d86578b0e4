//! Stored maps: the map's own bytes at their least capacity, behind five words.

mod verify;

use super::buffer::view;
use super::grid::rows::{self, RowsCode};
use super::{MapSpec, RowsCapacity, TopoMap};
use crate::format::{self, HEADER_SIZE, Kind};
use crate::image::PixelType;
use crate::storage::{Le, Word, put_words, records};
use crate::{Error, Result};

/// Width, height, regions, pointels and positions.
const FIELDS: usize = 5;

impl<'a> TopoMap<'a> {
    /// Opens a stored map in place, in read-only memory of any alignment.
    ///
    /// It checks the checksums, and then walks every boundary to see that the contents agree.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let (kind, payload) = format::open(bytes)?;
        if !matches!(kind, Kind::MatrixMap | Kind::RowsMap) {
            return Err(Error::WrongKind);
        }
        let fields = records::<[Word; FIELDS]>(payload).first().ok_or(Error::InvalidContents)?;
        let field = |index: usize| fields[index].load();
        let (width, height, regions, pointels, positions) =
            (field(0), field(1), field(2), field(3), field(4));
        let capacity = RowsCapacity { pointels, positions };
        let rows = (kind == Kind::RowsMap).then_some((capacity, RowsCode::TABLE));
        let spec =
            MapSpec::with(width, height, PixelType::U32, regions, rows).or(Err(Error::InvalidContents))?;
        let body = &payload[4 * FIELDS..];
        if body.len() != spec.size() || spec.rows_capacity().unwrap_or_default() != capacity {
            return Err(Error::InvalidContents);
        }
        let map = view(body, &spec, regions);
        let sound =
            map.grid.rows().is_none_or(|rows| rows.verify(capacity).is_some()) && map.verify().is_some();
        if sound { Ok(map) } else { Err(Error::InvalidContents) }
    }

    /// The spec with the least capacity that holds this map, in its layout, for `u32` pixels.
    pub fn tight_spec(&self) -> MapSpec {
        let rows = self.grid.rows().map(|rows| rows.used()).zip(self.grid.plan.rows);
        MapSpec { frame: self.table.frame, pixel: PixelType::U32, regions: self.table.count, rows }
    }

    /// The bytes that [`store_in`](Self::store_in) writes.
    pub fn stored_size(&self) -> usize {
        HEADER_SIZE + 4 * FIELDS + self.tight_spec().size()
    }

    /// Writes the map to the start of `out`, and gives the bytes written. They depend only on the
    /// image and the layout, not on the target or the capacity.
    pub fn store_in(&self, out: &mut [u8]) -> Result<usize> {
        let spec = self.tight_spec();
        let RowsCapacity { pointels, positions } = spec.rows_capacity().unwrap_or_default();
        let kind = if spec.rows.is_some() { Kind::RowsMap } else { Kind::MatrixMap };
        format::write(kind, 4 * FIELDS + spec.size(), out, &mut |payload| {
            let (fields, body) = payload.split_at_mut(4 * FIELDS);
            put_words(fields, &[spec.width(), spec.height(), spec.regions, pointels, positions]);
            self.copy_tight(&spec, body);
        })
    }

    /// The stored form, on the heap.
    #[cfg(feature = "alloc")]
    pub fn store(&self) -> Result<alloc::vec::Vec<u8>> {
        let mut bytes = crate::storage::allocate(self.stored_size())?;
        self.store_in(&mut bytes)?;
        Ok(bytes)
    }

    /// Writes the bytes of a map with the [tight](Self::tight_spec) `spec`.
    pub(super) fn copy_tight(&self, spec: &MapSpec, out: &mut [u8]) {
        let [grid, table] = spec.parts().split_mut(out);
        match self.grid.rows() {
            Some(from) => rows::copy(&from, grid, &spec.plan()),
            None => grid.copy_from_slice(self.grid.bytes),
        }
        table.copy_from_slice(&self.table.words.as_flattened()[..table.len()]);
    }
}
