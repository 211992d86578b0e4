//! Loops that stay tight in a build for size, and that a build for speed turns into vector code.

#![allow(unsafe_code)]

/// Writes `convert` of each input. Iterators would stay calls in a build for size.
#[inline(always)]
pub(super) fn each<I: Copy, O>(input: &[I], out: &mut [O], convert: impl Fn(I) -> O) {
    let out = &mut out[..input.len()];
    with_vectors(
        #[inline(always)]
        move || {
            let mut at = 0;
            while at < input.len() {
                out[at] = convert(input[at]);
                at += 1;
            }
        },
    );
}

/// Unrolls a loop, which a build for size never does. `body` should say `inline(always)`.
#[inline(always)]
pub(super) fn four_times(mut body: impl FnMut(usize)) {
    body(0);
    body(1);
    body(2);
    body(3);
}

/// As `four_times`.
#[inline(always)]
pub(super) fn eight_times(mut body: impl FnMut(usize)) {
    four_times(
        #[inline(always)]
        |pair| {
            body(2 * pair);
            body(2 * pair + 1);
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
