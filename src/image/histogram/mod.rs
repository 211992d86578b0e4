//! How often each brightness occurs, and the threshold that splits them best.

#[cfg(arm_dsp)]
mod thumb;

use super::{Format, Frame, FrameRow};

/// Marks the bits of a signed histogram.
const SIGNED: u32 = 1 << 31;
/// The pixels that are converted at a time, on the stack.
const PIECE: usize = 160;

/// Counts of brightness in 256 bins. Add each row as it passes, and take [`otsu`](Self::otsu) for the
/// next frame. It takes 1,028 bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Histogram {
    bits: u32,
    counts: [u32; 256],
}

impl Histogram {
    /// An empty histogram for pixels of up to `bits` bits: 8 for colour, or 12 for a camera that gives
    /// that many. Brighter pixels count in the last bin.
    pub const fn new(bits: u32) -> Self {
        Self { bits, counts: [0; 256] }
    }

    /// For [`SignedGrey16`](Format::SignedGrey16) pixels that fit `bits` bits, the sign included. 0 counts in
    /// bin 128, and the threshold is in two's complement.
    pub const fn signed(bits: u32) -> Self {
        Self::new(SIGNED | if bits < 16 { bits } else { 16 })
    }

    /// The least brightness of the first bin, and the low bits that one bin spans.
    fn scale(&self) -> (i32, u32) {
        let is_signed = self.bits & !31 == SIGNED;
        let shift = if is_signed { (self.bits & 31).clamp(8, 16) } else { self.bits.clamp(8, 32) } - 8;
        (if is_signed { -128 << shift } else { 0 }, shift)
    }

    /// Counts the pixels of some rows.
    pub fn add(&mut self, rows: &Frame<'_>) {
        for y in 0..rows.height() {
            match rows.grey_bytes(y) {
                Some(greys) if self.bits <= 8 => self.count_bytes(greys),
                _ => self.convert_and_count(&rows.row(y)),
            }
        }
    }

    #[inline(never)]
    fn convert_and_count(&mut self, row: &FrameRow<'_>) {
        let (least, shift) = self.scale();
        let mut room = [0; PIECE];
        row.in_pieces(PIECE, |piece, _| {
            let bins = &mut room[..piece.width];
            let is_plain = piece.format.plain().is_some();
            if !is_plain {
                piece.write_greys(bins);
            }
            if is_plain || least != 0 || shift != 0 {
                for (x, bin) in bins.iter_mut().enumerate() {
                    let grey = if is_plain { piece.units.get(x) } else { (*bin).into() };
                    let lifted = match piece.format {
                        Format::SignedGrey16 => (i32::from(grey as i16) - least).max(0) as u32,
                        _ => grey.saturating_add(least.unsigned_abs()),
                    };
                    *bin = (lifted >> shift).min(255) as u8;
                }
            }
            self.count_bytes(bins);
        });
    }

    #[inline(always)]
    fn count_bytes(&mut self, bins: &[u8]) {
        #[cfg(arm_dsp)]
        let bins = thumb::count(&mut self.counts, bins);
        for &bin in bins {
            self.counts[usize::from(bin)] = self.counts[usize::from(bin)].saturating_add(1);
        }
    }

    /// The pixels in each bin.
    pub const fn counts(&self) -> &[u32; 256] {
        &self.counts
    }

    /// Otsu's threshold: the pixels above it differ most from the others. Of equals it is the least.
    /// If there is only one brightness, no pixel lies above it.
    pub fn otsu(&self) -> u32 {
        let bins = || (0u32..).zip(self.counts.iter().map(|&count| u64::from(count)));
        let (all, all_sum) =
            bins().fold((0, 0), |(all, sum), (bin, count)| (all + count, sum + u64::from(bin) * count));
        let (mut dark, mut dark_sum, mut best, mut greatest) = (0, 0, 0, -1.0);
        for (bin, count) in bins().filter(|&(_, count)| count > 0) {
            (dark, dark_sum) = (dark + count, dark_sum + u64::from(bin) * count);
            let (darks, lights) = (dark as f64, (all - dark) as f64);
            let gap = (all_sum - dark_sum) as f64 * darks - dark_sum as f64 * lights;
            let spread = if dark == all { 0.0 } else { gap * gap / (darks * lights) };
            if spread > greatest {
                (best, greatest) = (bin, spread);
            }
        }
        let (least, shift) = self.scale();
        (best << shift | ((1 << shift) - 1)).wrapping_add_signed(least)
    }
}
