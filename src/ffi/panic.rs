//! The panic handler for a library that is linked into C.

#![allow(unsafe_code)]

unsafe extern "C" {
    safe fn abort() -> !;
}

/// No input leads here; a defect in the library would. C's `abort` lets the program's own fault
/// handling take over.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}
