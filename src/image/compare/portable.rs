//! Row comparison a machine word at a time. One copy serves every pixel size.

#![cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), allow(dead_code))]

use super::Job;

const WORD: usize = size_of::<usize>();

/// How pixels lie in a word.
struct Lanes {
    count: usize,
    /// The place of the top bit within a pixel.
    top: usize,
    /// Those bits of all pixels.
    tops: usize,
    /// A factor that lines up one bit from each pixel.
    gather: usize,
    /// Where they then start.
    lined_up: usize,
}

impl Lanes {
    const fn new(size: usize) -> Self {
        let mut lanes = Self {
            count: 0,
            top: 8 * size - 1,
            tops: 0,
            gather: 0,
            lined_up: (WORD / size - 1) * (8 * size - 1),
        };
        while lanes.count < WORD / size {
            lanes.tops |= 1 << (8 * size * lanes.count + lanes.top);
            lanes.gather |= 1 << (lanes.count * lanes.top);
            lanes.count += 1;
        }
        lanes
    }

    /// One bit for each pixel that is not zero.
    #[inline]
    fn nonzero(&self, word: usize) -> u32 {
        // The sum carries into a pixel's top bit if any lower bit is set.
        let tops = (((word & !self.tops) + !self.tops) | word) & self.tops;
        ((tops >> self.top).wrapping_mul(self.gather) >> self.lined_up) as u32 & ((1 << self.count) - 1)
    }
}

/// Needs packed pixels.
pub(super) fn words(job: Job<'_>) {
    #[cfg(arm_dsp)]
    words_around(job, super::dsp::differences);
    #[cfg(not(arm_dsp))]
    words_around(job, |_, _, _| 0);
}

/// A `kernel` may compare whole groups of eight bytes, and says how many bytes that was.
pub(super) fn words_around(mut job: Job<'_>, kernel: impl Fn(&[u8], &[u8], &mut [u8]) -> usize) {
    let (size, lead) = (job.a.pixel.size(), usize::from(job.lead));
    let lanes = &const { [Lanes::new(1), Lanes::new(2), Lanes::new(4)] }[size / 2];
    job.count = job.count.min(8 * job.out.len() - lead);
    if job.count < lanes.count {
        return super::plain(job);
    }
    let (a, b) = (&job.a.as_slice()[..job.count * size], &job.b.as_slice()[..job.count * size]);
    // The last word overlaps the one before, so that no pixel needs a slower path.
    let last = job.count - lanes.count;
    // The pixels that a kernel has done, as whole bytes of the output. They follow the byte with the lead.
    let skipped = (7 * lead).min(job.count);
    let done = if size == 1 { kernel(&a[skipped..], &b[skipped..], &mut job.out[lead..]) } else { 0 };
    job.out[lead + done / 8..].fill(0);
    if job.lead {
        job.out[0] = 1;
    }
    let (count, rest) = (job.count, if done > 0 { skipped + done } else { 0 });
    let mut compare = |first: usize, end: usize| {
        mark(
            lanes,
            a[first * size..end * size].as_chunks().0,
            b[first * size..].as_chunks().0,
            first + lead,
            job.out,
        );
    };
    if job.lead && done > 0 {
        compare(0, 8);
    }
    if rest < count {
        compare(rest, count);
        compare(last, count);
    }
}

/// Sets the bit of each pixel that differs, counting from bit `first`.
fn mark(lanes: &Lanes, mut a: &[[u8; WORD]], b: &[[u8; WORD]], first: usize, out: &mut [u8]) {
    let mut b = &b[..a.len()];
    let count = a.len();
    while let ([one, a_rest @ ..], [other, b_rest @ ..]) = (a, b) {
        if one != other {
            let bit = first + (count - a.len()) * lanes.count;
            let found = lanes.nonzero(usize::from_le_bytes(*one) ^ usize::from_le_bytes(*other)) << (bit % 8);
            out[bit / 8] |= found as u8;
            if found > 0xff {
                out[bit / 8 + 1] |= (found >> 8) as u8;
            }
        }
        (a, b) = (a_rest, b_rest);
    }
}
