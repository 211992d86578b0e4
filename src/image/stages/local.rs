//! A threshold that follows the mean of a square window.
//!
//! A ring holds the window's rows and one more, and each column has its sum over the window. A row's means
//! come from sliding along those sums. Past the frame's edges, the nearest pixel repeats.

use super::Step;
use crate::image::kernel::{eight_times, four_times, with_vectors};
use crate::image::{Format, FrameRow, PixelType};
use crate::storage::{Le, Word, bits};
use crate::{Error, Result};

/// Takes a row, if any is left, and writes the mask of half a window before. It is given the width, the
/// stage's own bytes and the line.
type Advance = fn(&Local, Step, Option<&FrameRow<'_>>, usize, &mut [u8], &mut [u8]);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Local {
    window: u8,
    dark: bool,
    offset: i32,
    pub(in crate::image) depth: PixelType,
    /// Named by the constructor, so that firmware links only the depth that it asks for.
    pub(super) step: Advance,
}

#[cfg(feature = "defmt")]
impl defmt::Format for Local {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{{ window: {}, offset: {}, dark: {} }}", self.window, self.offset, self.dark);
    }
}

impl Local {
    /// Flat ground is background with these settings, and noise of a few levels too.
    pub const fn usual(dark: bool) -> Self {
        Self {
            window: 31,
            dark,
            offset: if dark { 12 } else { -12 },
            depth: PixelType::U8,
            step: step::<Bytes>,
        }
    }

    #[inline(always)]
    pub const fn new(window: u32, offset: i32, dark: bool, depth: PixelType) -> Result<Self> {
        // A column of 255 bytes still has a sum of 16 bits.
        if window.is_multiple_of(2) || window < 3 || window > 255 {
            return Err(Error::InvalidWindow { given: window });
        }
        let step = match depth {
            PixelType::U8 => step::<Bytes>,
            PixelType::U16 => step::<Deep<2>>,
            PixelType::U32 => step::<Deep<4>>,
        };
        Ok(Self { window: window as u8, dark, offset, depth, step })
    }

    #[inline(always)]
    pub(super) const fn lag(&self) -> u32 {
        self.window as u32 / 2
    }

    /// The place of the ring's newest row, the sums with a margin, and the ring.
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

fn step<D: Depth>(
    local: &Local,
    step: Step,
    row: Option<&FrameRow<'_>>,
    width: usize,
    bytes: &mut [u8],
    line: &mut [u8],
) {
    let window = usize::from(local.window);
    let reach = window / 2;
    if step.beyond as usize > reach {
        return;
    }
    let columns = (width + 7) & !7;
    let stride = columns * D::PIXEL;
    let bytes = &mut bytes[..local.size(width as u32) as usize];
    if step.before == 0 {
        bytes.fill(0);
    }
    let Some((newest, rest)) = bytes.split_first_chunk_mut::<4>() else { return };
    let (sums, ring) = rest.split_at_mut((columns + window) * D::SUM);
    let place = |row: usize| row % (window + 1) * stride;

    // The first row also stands for those above it.
    for _ in 0..if step.before == 0 { reach + 1 } else { 1 } {
        let last = newest.load() as usize;
        let [entering, leaving] = [place(last + 1), place(last + 2)];
        match row {
            Some(row) => D::write(row, &mut ring[entering..]),
            None => ring.copy_within(place(last)..place(last) + stride, entering),
        }
        D::slide(&mut sums[reach * D::SUM..], &ring[entering..entering + stride], &ring[leaving..]);
        newest.store(((last + 1) % (window + 1)) as u32);
    }
    if step.before as usize >= reach {
        let middle = place(newest.load() as usize + window + 1 - reach);
        D::repeat_edges(sums, reach, width);
        D::compare(local, sums, &ring[middle..middle + stride], line);
    }
}

#[inline(always)]
fn repeat_edges<const N: usize>(sums: &mut [u8], reach: usize, width: usize) {
    let sums = sums.as_chunks_mut::<N>().0;
    let [first, last] = [sums[reach], sums[reach + width - 1]];
    sums[..reach].fill(first);
    sums[reach + width..][..reach].fill(last);
}

struct Bytes;

impl Depth for Bytes {
    const PIXEL: usize = 1;
    const SUM: usize = 2;

    fn write(row: &FrameRow<'_>, out: &mut [u8]) {
        row.write_greys(out);
    }

    fn repeat_edges(sums: &mut [u8], reach: usize, width: usize) {
        repeat_edges::<2>(sums, reach, width);
    }

    /// Two sums at a time. Those of the frame's columns never pass 16 bits, so none spills into the other.
    #[inline(never)]
    fn slide(sums: &mut [u8], entering: &[u8], leaving: &[u8]) {
        #[inline(always)]
        fn widened(pair: [u8; 2]) -> u32 {
            let pair = u32::from(u16::from_le_bytes(pair));
            (pair | pair << 8) & 0x00ff_00ff
        }
        let entering = entering.as_chunks::<2>().0.as_chunks::<4>().0;
        let leaving = &leaving.as_chunks::<2>().0.as_chunks::<4>().0[..entering.len()];
        let sums = &mut sums.as_chunks_mut::<4>().0.as_chunks_mut::<4>().0[..entering.len()];
        with_vectors(
            #[inline(always)]
            move || {
                let mut at = 0;
                while at < entering.len() {
                    four_times(
                        #[inline(always)]
                        |pair| {
                            let sum = sums[at][pair].load().wrapping_add(widened(entering[at][pair]));
                            sums[at][pair].store(sum.wrapping_sub(widened(leaving[at][pair])));
                        },
                    );
                    at += 1;
                }
            },
        );
    }

    #[inline(never)]
    fn compare(local: &Local, sums: &[u8], pixels: &[u8], line: &mut [u8]) {
        let sums = sums.as_chunks::<2>().0;
        let pixels = pixels.as_chunks::<8>().0;
        let (first_window, entering) = sums.split_at(local.window.into());
        let entering = &entering.as_chunks::<8>().0[..pixels.len()];
        let leaving = &sums.as_chunks::<8>().0[..pixels.len()];
        let line = &mut line[..pixels.len()];

        let area = local.area();
        // A greater offset changes no answer.
        let mut level = area / 2 - local.offset.clamp(-256, 256) * area;
        for &sum in first_window {
            level += i32::from(u16::from_le_bytes(sum));
        }
        let invert = if local.dark { u8::MAX } else { 0 };
        let mut at = 0;
        while at < pixels.len() {
            let mut above = 0;
            eight_times(
                #[inline(always)]
                |x| {
                    let sign = (level - i32::from(pixels[at][x]) * area) as u32 >> 31;
                    above |= sign << x;
                    level += i32::from(u16::from_le_bytes(entering[at][x]))
                        - i32::from(u16::from_le_bytes(leaving[at][x]));
                },
            );
            line[at] = above as u8 ^ invert;
            at += 1;
        }
    }
}

/// Brightness of `N` bytes, in native order.
struct Deep<const N: usize>;

impl<const N: usize> Deep<N> {
    #[inline(always)]
    fn value(pixel: &[u8; N]) -> u64 {
        match *pixel.as_slice() {
            [a, b] => u16::from_ne_bytes([a, b]).into(),
            [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]).into(),
            _ => 0,
        }
    }
}

impl<const N: usize> Depth for Deep<N> {
    const PIXEL: usize = N;
    const SUM: usize = 8;

    fn write(row: &FrameRow<'_>, out: &mut [u8]) {
        let out = &mut out[..N * row.width];
        row.units.copy_to(out);
        // Lifting all pixels alike changes no answer.
        if row.format == Format::SignedGrey16 {
            for pixel in out.as_chunks_mut().0 {
                *pixel = u16::from_ne_bytes(*pixel).wrapping_add(1 << 15).to_ne_bytes();
            }
        }
    }

    fn repeat_edges(sums: &mut [u8], reach: usize, width: usize) {
        repeat_edges::<8>(sums, reach, width);
    }

    fn slide(sums: &mut [u8], entering: &[u8], leaving: &[u8]) {
        let pixels = entering.as_chunks().0.iter().zip(leaving.as_chunks().0);
        for (sum, (entering, leaving)) in sums.as_chunks_mut::<8>().0.iter_mut().zip(pixels) {
            sum.store(sum.load() + Self::value(entering) - Self::value(leaving));
        }
    }

    fn compare(local: &Local, sums: &[u8], pixels: &[u8], line: &mut [u8]) {
        let sums = sums.as_chunks::<8>().0;
        let window = usize::from(local.window);
        let area = i64::from(local.area());
        let mut sum: i64 = sums[..window].iter().map(|sum| sum.load() as i64).sum();
        for (x, pixel) in pixels.as_chunks().0.iter().enumerate() {
            let is_above = sum + area / 2 < (Self::value(pixel) as i64 + i64::from(local.offset)) * area;
            bits::set(line, x, is_above != local.dark);
            sum += sums[x + window].load() as i64 - sums[x].load() as i64;
        }
    }
}
