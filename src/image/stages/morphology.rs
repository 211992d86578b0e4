//! Opening and closing of a mask by squares, on its packed bits.
//!
//! Eroding or dilating by a side of 2r + 1 is doing so r times by a side of 3. Each such pass is a stage of
//! its own, which lags by a row and holds two. As in OpenCV, the outside neither erodes nor dilates.

use super::{Step, line_size};
use crate::{Error, Result};

const WORD: usize = size_of::<usize>();
const BITS: usize = 8 * WORD;

type Word = [u8; WORD];

/// Replaces a line by that of some rows before, given the width and the stage's own bytes.
type Tidy = fn(&Morphology, Step, u32, &mut [u8], &mut [u8]);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Morphology {
    /// Half the side of each square, rounded down.
    opening: u8,
    closing: u8,
    /// Named only by `new`, so that firmware that does not ask links none of it.
    pub(super) step: Option<Tidy>,
}

impl Morphology {
    pub const NONE: Self = Self { opening: 0, closing: 0, step: None };

    pub const fn new(opening: u32, closing: u32) -> Result<Self> {
        const fn is_side(side: u32) -> bool {
            side == 0 || side % 2 == 1 && side <= 255
        }
        if !is_side(opening) || !is_side(closing) {
            return Err(Error::InvalidWindow { given: if is_side(opening) { closing } else { opening } });
        }
        Ok(Self { opening: opening as u8 / 2, closing: closing as u8 / 2, step: Some(step) })
    }

    /// One row for each pass.
    #[inline(always)]
    pub const fn lag(&self) -> u32 {
        2 * (self.opening as u32 + self.closing as u32)
    }

    pub(super) const fn size(&self, width: u32) -> u64 {
        (2 * self.lag()) as u64 * line_size(width) as u64
    }
}

fn step(morphology: &Morphology, step: Step, width: u32, held: &mut [u8], line: &mut [u8]) {
    let line = &mut line.as_chunks_mut().0[..(width as usize).div_ceil(BITS)];
    let mut held = held.as_chunks_mut::<WORD>().0.as_chunks_mut::<2>().0;
    let outside = !(usize::MAX >> (BITS * line.len() - width as usize));
    // The opening's dilation runs on into the closing's.
    let dilating = u32::from(morphology.opening)..morphology.lag() - u32::from(morphology.closing);
    for pass in 0..morphology.lag() {
        let Some(step) = step.behind(pass) else { return };
        let own;
        (own, held) = held.split_at_mut(line.len());
        let erodes = pass < dilating.start || pass >= dilating.end;
        let neutral = if erodes { u8::MAX } else { 0 };
        if step.before == 0 {
            own.as_flattened_mut().as_flattened_mut().fill(neutral);
        }
        if step.beyond > 0 {
            line.as_flattened_mut().fill(neutral);
        }
        if erodes { spread::<true>(line, outside, own) } else { spread::<false>(line, outside, own) }
    }
}

/// One pass over a line, whose last word has the bits `outside` past the width. For each word, `held` has
/// the row above, and the two rows above joined, each already spread sideways.
#[inline(never)]
fn spread<const ERODES: bool>(line: &mut [Word], outside: usize, held: &mut [[Word; 2]]) {
    let held = &mut held[..line.len()];
    let Some(last) = line.len().checked_sub(1) else { return };
    let join = |a: usize, b: usize| if ERODES { a & b } else { a | b };
    let mut right = if ERODES { usize::MAX } else { 0 };
    let mut own = usize::from_le_bytes(line[last]) & !outside | right & outside;
    let mut at = last;
    loop {
        let left = if at > 0 {
            usize::from_le_bytes(line[at - 1])
        } else if ERODES {
            usize::MAX
        } else {
            0
        };
        let wide = join(own, join(own << 1 | left >> (BITS - 1), own >> 1 | right << (BITS - 1)));
        let [above, two_above] = held[at];
        held[at] = [wide.to_le_bytes(), join(wide, usize::from_le_bytes(above)).to_le_bytes()];
        line[at] = join(wide, usize::from_le_bytes(two_above)).to_le_bytes();
        if at == 0 {
            return;
        }
        right = own;
        own = left;
        at -= 1;
    }
}
