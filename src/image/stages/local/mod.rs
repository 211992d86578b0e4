//! A threshold that follows the mean of a square window.
//!
//! A ring holds the window's rows and one more, and each column has its sum over the window. A row's means
//! come from sliding along those sums. Past the frame's edges, the nearest pixel repeats.

mod bytes;
mod deep;
#[cfg(arm_dsp)]
mod dsp;

use bytes::Bytes;
use deep::Deep;

use super::{Memory, Step};
use crate::image::classify::{Code, Rule};
use crate::image::{Classifier, Format, FrameRow, PixelType};
use crate::storage::{Le, Word};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Local {
    window: u8,
    dark: bool,
    offset: i32,
    depth: PixelType,
}

impl Local {
    /// Flat ground is background with these settings, and noise of a few levels too.
    pub const fn usual(dark: bool) -> Self {
        Self { window: 31, dark, offset: if dark { 12 } else { -12 }, depth: PixelType::U8 }
    }

    #[inline(always)]
    pub const fn new(window: u32, offset: i32, dark: bool, depth: PixelType) -> Result<Self> {
        // A column of 255 bytes still has a sum of 16 bits.
        if window.is_multiple_of(2) || window < 3 || window > 255 {
            return Err(Error::InvalidWindow { given: window });
        }
        Ok(Self { window: window as u8, dark, offset, depth })
    }

    /// Once this is inlined, firmware links only the depth that it asks for.
    #[inline(always)]
    pub(in crate::image) const fn code(&self) -> &'static Code {
        match self.depth {
            PixelType::U8 => &Code { check, scan: scan::<Bytes> },
            PixelType::U16 => &Code { check, scan: scan::<Deep<2>> },
            PixelType::U32 => &Code { check, scan: scan::<Deep<4>> },
        }
    }

    pub const fn lag(&self) -> u16 {
        self.window as u16 / 2
    }

    /// The place of the ring's newest row, the ring, and the sums with a margin.
    pub(super) const fn size(&self, width: u32) -> u64 {
        let columns = (width as u64 + 7) & !7;
        let sum = if matches!(self.depth, PixelType::U8) { Bytes::SUM } else { Deep::<2>::SUM };
        let per_column = sum as u32 + (self.window as u32 + 1) * self.depth.size() as u32;
        (size_of::<Word>() + self.window as usize * sum) as u64 + columns * per_column as u64
    }

    fn area(&self) -> i32 {
        i32::from(self.window) * i32::from(self.window)
    }
}

/// The loops for one type of brightness. Rows have whole groups of eight pixels.
trait Depth {
    /// The bytes of a pixel, and of a column's sum.
    const PIXEL: usize;
    const SUM: usize;

    fn write(row: &FrameRow<'_>, out: &mut [u8]);

    /// Fills the margins of the sums, which are `reach` wide.
    fn repeat_edges(sums: &mut [u8], reach: usize, width: usize);

    /// Moves the sums down a row.
    fn slide(sums: &mut [u8], entering: &[u8], leaving: &[u8]);

    /// Writes the mask of a row. The sums start half a window left of it.
    ///
    /// A pixel is above its rounded mean less the offset just if `sum + area / 2 < (pixel + offset) * area`.
    fn compare(local: &Local, sums: &[u8], pixels: &[u8], line: &mut [u8]);
}

fn check(classifier: &Classifier<'_>, format: Format) -> Result<()> {
    match classifier.rule {
        Rule::Local(local) if local.depth == format.depth() => Ok(()),
        _ => Err(Error::WrongPixelType),
    }
}

/// Takes a row, and writes the mask of the row half a window before.
fn scan<D: Depth>(classifier: &Classifier<'_>, row: &FrameRow<'_>, step: Step, memory: &mut Memory<'_>) {
    let Rule::Local(local) = &classifier.rule else { return };
    let window = usize::from(local.window);
    let reach = window / 2;
    let columns = (row.width + 7) & !7;
    let stride = columns * D::PIXEL;
    let bytes = &mut memory.stages[classifier.morphology.size(row.width as u32) as usize..];
    let Some((newest, rest)) = bytes.split_first_chunk_mut::<4>() else { return };
    // The ring comes first, where its rows are as aligned as the buffer: `memcpy` is slow on others.
    let (ring, rest) = rest.split_at_mut((window + 1) * stride);
    let sums = &mut rest[..(columns + window) * D::SUM];
    let mut place = newest.load() as usize;
    let mut times = 1;
    if step.before == 0 {
        sums.fill(0);
        ring.fill(0);
        place = 0;
        // The first row also stands for those above it.
        times += reach;
    }
    let after = |place: usize, rows: usize| (place + rows) % (window + 1);
    for _ in 0..times {
        place = after(place, 1);
        D::write(row, &mut ring[place * stride..]);
        D::slide(
            &mut sums[reach * D::SUM..],
            &ring[place * stride..][..stride],
            &ring[after(place, 1) * stride..],
        );
    }
    newest.store(place as u32);
    if step.before as usize >= reach {
        D::repeat_edges(sums, reach, row.width);
        D::compare(local, sums, &ring[after(place, window + 1 - reach) * stride..][..stride], memory.line);
    }
}

#[inline(always)]
fn repeat_edges<const N: usize>(sums: &mut [u8], reach: usize, width: usize) {
    let sums = sums.as_chunks_mut::<N>().0;
    let [first, last] = [sums[reach], sums[reach + width - 1]];
    sums[..reach].fill(first);
    sums[reach + width..][..reach].fill(last);
}
