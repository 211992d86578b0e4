//! The cells of a grid's Gmap.

use super::grid::ipx_gmap;
use super::{apart, batch, convert, read, span};
use crate::ffi::list;
use crate::ffi::{args, status::*};
use crate::gmap::{Cell, Dart, Lattice};

/// The `spans` of the cell around the image, whose corner is ignored.
pub const IPX_SPANS_BACKGROUND: u32 = 0x8000;

/// A vertex, an edge, a face, a pixel or voxel, or the background.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_gmap_cell {
    /// Its lowest vertex. For a pixel or voxel, these are its coordinates.
    pub corner: [u32; 3],
    /// Bit a is set if it extends along axis a, so its dimension is the number of bits.
    /// Or IPX_SPANS_BACKGROUND.
    pub spans: u32,
}

impl From<Cell<3>> for ipx_gmap_cell {
    #[inline]
    fn from(cell: Cell<3>) -> Self {
        match cell {
            Cell::Bounded { corner, spans } => Self { corner, spans },
            Cell::Background => Self { corner: [0; 3], spans: IPX_SPANS_BACKGROUND },
        }
    }
}

impl ipx_gmap_cell {
    #[inline]
    fn cell(&self) -> Cell<3> {
        let Self { corner, spans } = *self;
        if spans == IPX_SPANS_BACKGROUND { Cell::Background } else { Cell::Bounded { corner, spans } }
    }

    fn checked(&self, lattice: &Lattice) -> Outcome<Cell<3>> {
        lattice.check_cell(self.cell())?;
        Ok(self.cell())
    }
}

/// Reads all cells of a dimension, by spans and then in raster order, as ipx_gmap_read_darts reads
/// darts. The background comes last.
///
/// Errors: NO_SUCH_DIMENSION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_read_cells(
    gmap: *const ipx_gmap,
    dimension: u32,
    cursor: *mut u64,
    out: *mut ipx_gmap_cell,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let lattice = &apart(gmap, span(out, capacity))?.0;
        let dimension = lattice.check_dimension(dimension as usize)?;
        read(
            |first| lattice.cells(dimension, first).map(|cell| Some(cell.into())),
            cursor,
            out,
            capacity,
            count,
        )
    })
}

/// Gives, for each of `count` darts, its cell of a dimension.
///
/// Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_get_cells(
    gmap: *const ipx_gmap,
    dimension: u32,
    darts: *const u64,
    count: usize,
    cells: *mut ipx_gmap_cell,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let lattice = &apart(gmap, span(cells, count))?.0;
        let dimension = lattice.check_dimension(dimension as usize)?;
        convert(batch(darts, count, cells)?, |&dart| {
            Ok(lattice.cell_of(dimension, lattice.check(Dart(dart))?).into())
        })
    })
}

/// Gives the first dart of each of `count` cells.
///
/// Errors: NO_SUCH_CELL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_get_darts(
    gmap: *const ipx_gmap,
    cells: *const ipx_gmap_cell,
    count: usize,
    darts: *mut u64,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let lattice = &apart(gmap, span(darts, count))?.0;
        let (cells, darts) = batch(cells, count, darts)?;
        check_all(lattice, cells)?;
        for (cell, dart) in cells.iter().zip(darts) {
            dart.write(lattice.dart_of(cell.cell()).0);
        }
        Ok(())
    })
}

#[inline(never)]
fn check_all(lattice: &Lattice, cells: &[ipx_gmap_cell]) -> Outcome {
    cells.iter().try_for_each(|cell| cell.checked(lattice).map(drop))
}

/// Lists the darts of `cell_count` cells, one cell after another. Only the background has more than 48.
///
/// Errors: NO_SUCH_CELL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_list_cell_darts(
    gmap: *const ipx_gmap,
    cells: *const ipx_gmap_cell,
    cell_count: usize,
    out: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let (lattice, cells) = (&apart(gmap, span(out, capacity))?.0, args::inputs(cells, cell_count)?);
        args::disjoint(&[span(cells.as_ptr(), cell_count), span(out, capacity)])?;
        check_all(lattice, cells)?;
        let (slots, count, mut length) = (args::outputs(out, capacity)?, args::output(count)?, 0usize);
        // Nested loops, since a flattened iterator takes twice as long.
        for cell in cells {
            for dart in lattice.cell_darts(cell.cell()) {
                if let Some(slot) = slots.get_mut(length) {
                    slot.write(dart.0);
                }
                length = length.checked_add(1).ok_or(refusal(IPX_ERROR_TOO_LARGE))?;
            }
        }
        count.write(length);
        if length <= capacity || out.is_null() { Ok(()) } else { Err(refusal(IPX_ERROR_LIST_TOO_SMALL)) }
    })
}

#[inline(never)]
unsafe fn list_related(
    gmap: *const ipx_gmap,
    cell: *const ipx_gmap_cell,
    dimension: Option<usize>,
    (out, capacity, count): (*mut ipx_gmap_cell, usize, *mut usize),
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let lattice = &apart(gmap, span(out, capacity))?.0;
        lattice.check_dimension(dimension.unwrap_or(0))?;
        list::list(
            lattice.related(args::input(cell)?.checked(lattice)?, dimension).map(Into::into),
            out,
            capacity,
            count,
        )
    })
}

/// Lists the cells of a dimension that share a dart with `cell`. In its own dimension that is itself.
///
/// Errors: NO_SUCH_DIMENSION, NO_SUCH_CELL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_list_incident(
    gmap: *const ipx_gmap,
    cell: *const ipx_gmap_cell,
    dimension: u32,
    out: *mut ipx_gmap_cell,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { list_related(gmap, cell, Some(dimension as usize), (out, capacity, count)) }
}

/// Lists the cells that alpha i leads to from `cell`, where i is its dimension.
///
/// Errors: NO_SUCH_CELL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_gmap_list_adjacent(
    gmap: *const ipx_gmap,
    cell: *const ipx_gmap_cell,
    out: *mut ipx_gmap_cell,
    capacity: usize,
    count: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { list_related(gmap, cell, None, (out, capacity, count)) }
}
