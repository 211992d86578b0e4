//! C lends memory that it never wrote, and Rust allows no `&mut [u8]` to that.

use core::mem::MaybeUninit;

/// Gives the items arbitrary values, which makes them initialised.
///
/// The compiler must assume that an assembly block writes to the memory that it is given, so an empty one
/// does this at no cost, and touches no page. The library uses no byte that it has not written itself, which
/// scripts/check-memory has valgrind confirm. Where Rust has no inline assembly, the values are zeros,
/// so never pass items whose contents matter. That script runs this form too, with `--cfg without_assembly`.
#[inline(always)]
pub(super) fn initialised<T: bytemuck::Pod>(items: &mut [MaybeUninit<T>]) -> &mut [T] {
    let (start, count) = (items.as_mut_ptr().cast::<T>(), items.len());
    // SAFETY: the items are ours to write; after either branch they hold bytes, and any bytes are a `T`.
    #[allow(unreachable_code)]
    unsafe {
        #[cfg(all(
            not(any(miri, without_assembly)),
            any(
                target_arch = "x86",
                target_arch = "x86_64",
                target_arch = "arm",
                target_arch = "aarch64",
                target_arch = "riscv32",
                target_arch = "riscv64",
            )
        ))]
        {
            core::arch::asm!("/* {} */", in(reg) start, options(nostack, preserves_flags));
            return core::slice::from_raw_parts_mut(start, count);
        }
        start.write_bytes(0, count);
        core::slice::from_raw_parts_mut(start, count)
    }
}
