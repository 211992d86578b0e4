//! Opening and closing of a mask by squares, on its packed bits.
//!
//! Eroding or dilating by a side of 2r + 1 is doing so r times by a side of 3. Each such pass is a stage of
//! its own, which lags by a row and holds two. As in OpenCV, the outside neither erodes nor dilates.

use super::{Memory, Step, line_size};
use crate::image::Classifier;
use crate::{Error, Result};

const WORD: usize = size_of::<usize>();
const BITS: usize = 8 * WORD;

type Word = [u8; WORD];

/// Replaces a line by that of some rows before, given the width.
type Tidy = fn(&Classifier<'_>, Step, u32, &mut Memory<'_>);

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
    pub const fn lag(&self) -> u16 {
        2 * (self.opening as u16 + self.closing as u16)
    }

    pub(super) const fn size(&self, width: u32) -> u64 {
        (2 * self.lag()) as u64 * line_size(width) as u64
    }
}

fn step(classifier: &Classifier<'_>, step: Step, width: u32, memory: &mut Memory<'_>) {
    let Morphology { opening, closing, .. } = classifier.morphology;
    let passes = u32::from(classifier.morphology.lag());
    let Some(step) = step.behind(u32::from(classifier.lag) - passes) else { return };
    let line = memory.line.as_chunks_mut().0.split_at_mut((width as usize - 1) / BITS + 1).0;
    let inside = usize::MAX >> (BITS * line.len() - width as usize);
    let mut held = memory.stages.as_chunks_mut::<WORD>().0.as_chunks_mut::<2>().0;
    // The opening's dilation runs on into the closing's.
    let dilations = u32::from(opening) + u32::from(closing);
    // Each pass gets its rows a step after the one before.
    let started = if step.before < passes { step.before + 1 } else { passes };
    let is_near_an_end = step.before < passes || step.beyond > 0;
    let mut pass = 0;
    while pass < started {
        let erodes = pass.wrapping_sub(opening.into()) >= dilations;
        let own;
        (own, held) = held.split_at_mut(line.len());
        // The rows above the first, or the row below the last.
        if is_near_an_end && (pass == step.before || pass < step.beyond) {
            let outside = if pass == step.before { own.as_flattened_mut() } else { &mut *line };
            outside.as_flattened_mut().fill(if erodes { u8::MAX } else { 0 });
        }
        if erodes {
            spread::<true>(line, inside, own)
        } else {
            spread::<false>(line, inside, own)
        }
        pass += 1;
    }
}

/// One pass over a line whose last word has pixels `inside`. For each word, `held` has the row above, and the
/// two rows above joined, each already spread sideways.
#[inline(always)]
fn spread<const ERODES: bool>(line: &mut [Word], inside: usize, held: &mut [[Word; 2]]) {
    #[inline(always)]
    fn join<const ERODES: bool>(a: usize, b: usize) -> usize {
        if ERODES { a & b } else { a | b }
    }
    #[inline(always)]
    fn word_of<const ERODES: bool>(left: usize, own: usize, right: usize, rows: &mut [Word; 2]) -> Word {
        let sides = join::<ERODES>(own << 1 | left >> (BITS - 1), own >> 1 | right << (BITS - 1));
        let wide = join::<ERODES>(own, sides);
        let [above, two_above] = *rows;
        *rows = [wide.to_le_bytes(), join::<ERODES>(wide, usize::from_le_bytes(above)).to_le_bytes()];
        join::<ERODES>(wide, usize::from_le_bytes(two_above)).to_le_bytes()
    }
    let outside = if ERODES { usize::MAX } else { 0 };
    let last = line.len() - 1;
    assert!(last < line.len() && last < held.len());
    let mut left = outside;
    let mut own = usize::from_le_bytes(line[0]);
    let mut at = 0;
    // In a build for size, a `while` takes an instruction more for each word.
    if last > 0 {
        loop {
            let right = usize::from_le_bytes(line[at + 1]);
            line[at] = word_of::<ERODES>(left, own, right, &mut held[at]);
            left = own;
            own = right;
            at += 1;
            if at >= last {
                break;
            }
        }
    }
    line[last] = word_of::<ERODES>(left, own & inside | outside & !inside, outside, &mut held[last]);
}
