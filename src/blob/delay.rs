//! Holds rows of intensities back for as long as the stages hold the rows that they belong to.

use crate::image::{Image, PixelType, Row};
use crate::storage::{Le, words_mut};

/// Gives the values for each line of one strip: first those held from earlier strips, then its own.
///
/// Its bytes are the place of the next row to be held, and a ring of rows.
pub(super) struct Delay<'a> {
    strip: &'a Image<'a>,
    lag: u32,
    is_first: bool,
    /// The held rows that are yet to be given, and the strip's that have been.
    waiting: u32,
    given: u32,
}

impl<'a> Delay<'a> {
    pub const fn size(width: u32, lag: u32) -> u64 {
        if lag == 0 { 0 } else { 4 + 4 * width as u64 * lag as u64 }
    }

    pub fn new(strip: &'a Image<'a>, lag: u32, rows_before: u32) -> Self {
        Self { strip, lag, is_first: rows_before == 0, waiting: rows_before.min(lag), given: 0 }
    }

    /// There is none below the frame.
    pub fn next<'b>(&mut self, bytes: &'b [u8]) -> Option<Row<'b>>
    where
        'a: 'b,
    {
        if self.waiting == 0 {
            self.given += 1;
            return (self.given <= self.strip.height()).then(|| self.strip.row(self.given - 1));
        }
        let (next, ring) = bytes.split_first_chunk::<4>()?;
        let place = (next.load() + self.lag - self.waiting) % self.lag;
        self.waiting -= 1;
        let size = 4 * self.strip.width() as usize;
        Some(Row::packed(&ring[place as usize * size..][..size], PixelType::U32))
    }

    /// Ends the strip.
    pub fn hold_rest(self, bytes: &mut [u8]) {
        let [next, ring @ ..] = words_mut(bytes) else { return };
        if self.is_first {
            next.store(0);
        }
        let width = self.strip.width() as usize;
        for y in self.given..self.strip.height() {
            let place = next.load();
            let row = self.strip.row(y);
            for (x, value) in ring[place as usize * width..][..width].iter_mut().enumerate() {
                *value = row.get(x).to_ne_bytes();
            }
            next.store((place + 1) % self.lag);
        }
    }
}
