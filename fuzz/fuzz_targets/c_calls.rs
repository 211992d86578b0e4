//! Sequences of C calls, which the steps in `c/` make.

#![no_main]

// Named so that the `ipx_*` functions and the steps are linked.
extern crate interpixel;
extern crate interpixel_fuzz;

unsafe extern "C" {
    fn run_calls(data: *const u8, size: usize);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // SAFETY: it reads `size` bytes, and libFuzzer calls it from one thread.
    unsafe { run_calls(bytes.as_ptr(), bytes.len()) }
});
