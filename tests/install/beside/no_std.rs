//! A second Rust library, with its own panic handler and a use of `core`'s panics.
#![no_std]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
pub extern "C" fn other_library(number: i32) -> i32 {
    (343 / i128::from(number)) as i32
}
