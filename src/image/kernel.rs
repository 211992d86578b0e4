//! Loops that stay tight in a build for size, and that a build for speed turns into vector code.

#![allow(unsafe_code)]

use core::ops::Range;

/// Whether the loops of [`each`] become vector code.
pub(super) const HAS_VECTORS: bool = cfg!(all(any(x86_vectors, neon), not(small_code)));

/// Writes `convert` of each input. In a build for size, a safe loop takes three more instructions a pixel.
#[inline(always)]
pub(super) fn each<I: Copy, O: Copy>(input: &[I], out: &mut [O], convert: impl Fn(I) -> O) {
    assert!(input.len() <= out.len());
    let Range { start: mut from, end } = input.as_ptr_range();
    let mut to = out.as_mut_ptr();
    if input.is_empty() {
        return;
    }
    with_vectors(
        #[inline(always)]
        move || {
            // SAFETY: `from` stays in the input until it ends the loop, and `out` is as long.
            unsafe {
                loop {
                    to.write(convert(from.read()));
                    from = from.add(1);
                    to = to.add(1);
                    if from == end {
                        return;
                    }
                }
            }
        },
    );
}

/// Calls `work`, compiled a second time for x86 with AVX2. Only what is inlined into it gains.
#[inline(always)]
pub(super) fn with_vectors(work: impl FnOnce()) {
    #[cfg(all(x86_vectors, not(small_code)))]
    {
        cpufeatures::new!(support, "avx2");

        #[target_feature(enable = "avx2")]
        fn wide(work: impl FnOnce()) {
            work();
        }

        if support::get() {
            // SAFETY: the processor has AVX2, as just checked.
            return unsafe { wide(work) };
        }
    }
    work();
}

/// Unrolls assembly. The compiler sizes assembly by its lines, so with `.rept` its own branches can fall short.
#[cfg(arm_dsp)]
macro_rules! twice {
    ($($line:expr),+ $(,)?) => {
        concat!($($line, "\n",)+ $($line, "\n",)+)
    };
}
#[cfg(arm_dsp)]
pub(super) use twice;
