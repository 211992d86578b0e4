//! Stored maps: the map's own bytes at their least capacity, behind five words.

use super::buffer::view;
use super::grid::rows::{self, RowsCode};
use super::{MapSpec, RowsCapacity, TopoMap};
use crate::format::{self, HEADER_SIZE, Kind};
use crate::image::PixelType;
use crate::storage::{Le, records, words_mut};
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
        let fields = records::<FIELDS>(payload).first().ok_or(Error::InvalidContents)?;
        let [width, height, regions, pointels, positions] = fields.map(|field| field.load());
        let capacity = RowsCapacity { pointels, positions };
        let rows = (kind == Kind::RowsMap).then_some((capacity, RowsCode::TABLE));
        let spec =
            MapSpec::with(width, height, PixelType::U32, regions, rows).or(Err(Error::InvalidContents))?;
        let body = &payload[4 * FIELDS..];
        if body.len() != spec.size() || spec.rows_capacity().unwrap_or_default() != capacity {
            return Err(Error::InvalidContents);
        }
        let map = view(body, &spec, regions);
        let sound = map.grid.rows().is_none_or(|rows| rows.is_sound(capacity)) && map.is_consistent();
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
        format::write(kind, self.stored_size() - HEADER_SIZE, out, &mut |payload| {
            let (fields, body) = payload.split_at_mut(4 * FIELDS);
            words_mut(fields).copy_from_slice(
                &[spec.width(), spec.height(), spec.regions, pointels, positions].map(u32::to_le_bytes),
            );
            self.copy_tight(body);
        })
    }

    /// The stored form, on the heap.
    #[cfg(feature = "alloc")]
    pub fn store(&self) -> Result<alloc::vec::Vec<u8>> {
        let mut bytes = crate::storage::allocate(self.stored_size())?;
        self.store_in(&mut bytes)?;
        Ok(bytes)
    }

    /// Writes the bytes of a map with the tight spec.
    pub(super) fn copy_tight(&self, out: &mut [u8]) {
        let spec = self.tight_spec();
        let [grid, table] = spec.parts().split_mut(out);
        match self.grid.rows() {
            Some(from) => rows::copy(&from, grid, &spec.plan()),
            None => grid.copy_from_slice(self.grid.bytes),
        }
        table.copy_from_slice(&self.table.words.as_flattened()[..table.len()]);
    }
}
