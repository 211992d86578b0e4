//! A finder with no last row.
//!
//! A blob's sums hold as many rows as a frame can have. When the rows reach that limit, the origin moves
//! down by half of it, and the growing blobs' sums with it.

use core::cell::Cell;

use super::Finder;
use super::records::{ORIGIN_UNIT, Records, WithIntensity};
use crate::region::IntensitySums;
use crate::region::join::{Front, Joiner, Sink};
use crate::storage::records_mut;
use crate::{Error, Result};

/// Comes before each row. It is also given the bytes of any intensities, and the place for a blob's.
type Turn = fn(&Joiner<'_>, &Front, &mut Records<'_>, &mut [u8], Option<&Cell<IntensitySums>>);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Laps {
    /// In units of [`ORIGIN_UNIT`] rows.
    pub origin: u32,
    /// Named by `set_rows_left`, so that firmware with whole frames links none of this.
    pub turn: Option<Turn>,
}

impl Finder<'_, ()> {
    /// For [`set_rows_left`](Finder::set_rows_left): there is no last row.
    pub const ENDLESS: u32 = u32::MAX;
}

impl<B> Finder<'_, B> {
    /// Replaces the height that the finder started with: so many more `rows` will come, or for a line-scan
    /// camera [`ENDLESS`](Finder::ENDLESS). To stop, set 1 and push a last row. The width must be below 65,536.
    ///
    /// A blob's rows then count from its [`origin`](super::Blob::origin), which moves on every 2³⁰ / 2ᵏ rows
    /// for a width from 2ᵏ: 524,288 rows at a width of 2,048. A blob that is no taller than that comes out
    /// whole. One that never ends comes out in instalments of at most twice that, whose areas, perimeters and
    /// holes add up. Of a later instalment's `first`, only the row has a meaning.
    ///
    /// Such a finder has no nesting, keeps no list of the largest blobs, and its count stops at `u32::MAX`.
    pub fn set_rows_left(&mut self, rows: u32) -> Result<()> {
        if self.left == 0 {
            Err(Error::TooManyRows { height: self.taken })
        } else if self.options.nesting > 0 {
            Err(Error::WrongNesting)
        } else if rows == 0 {
            Err(Error::EmptyImage)
        } else if lap(self.width) < ORIGIN_UNIT {
            Err(Error::TooLarge)
        } else {
            self.left = rows;
            self.laps.turn = Some(turn);
            Ok(())
        }
    }
}

/// The rows by which the origin moves.
fn lap(width: u32) -> u32 {
    1 << 30 >> width.ilog2()
}

fn turn(
    joiner: &Joiner<'_>,
    front: &Front,
    blobs: &mut Records<'_>,
    intensities: &mut [u8],
    ending: Option<&Cell<IntensitySums>>,
) {
    let lap = lap(blobs.width);
    if blobs.y < 2 * lap {
        return;
    }
    joiner.for_each_piece(front, |slot, label| {
        if blobs.first_row(slot) >= lap {
            return blobs.raise(slot, lap);
        }
        // The slot that was freed last is the next to be opened, so the piece keeps its own.
        let sink: &mut dyn Sink = match ending {
            Some(ending) => &mut WithIntensity { blobs, sums: records_mut(intensities), row: None, ending },
            None => blobs,
        };
        sink.close(slot, label);
        sink.open(0);
        blobs.resume(slot, lap);
    });
    blobs.y -= lap;
    blobs.origin = blobs.origin.wrapping_add(lap / ORIGIN_UNIT);
}
