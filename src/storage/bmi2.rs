//! pdep and pext, on the processors that run them fast.

#![allow(unsafe_code)]

use core::arch::x86_64::{__cpuid, _pdep_u64, _pext_u64};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

cpufeatures::new!(bmi2_support, "bmi1", "bmi2", "popcnt");

/// Proof that the processor has BMI2, and BMI1 and popcnt, which come with it.
#[derive(Clone, Copy)]
pub(crate) struct FastBmi2(());

impl FastBmi2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        const UNKNOWN: u8 = 2;
        static FAST: AtomicU8 = AtomicU8::new(UNKNOWN);
        if FAST.load(Relaxed) == UNKNOWN {
            FAST.store(probe().into(), Relaxed);
        }
        (FAST.load(Relaxed) == 1).then_some(Self(()))
    }

    #[inline]
    pub fn deposit(self, value: u32, mask: u64) -> u64 {
        // SAFETY: only `detect` makes a `Self`, and only on a processor with BMI2.
        unsafe { _pdep_u64(value.into(), mask) }
    }

    #[inline]
    pub fn extract(self, dart: u64, mask: u64) -> u32 {
        // SAFETY: as in `deposit`.
        unsafe { _pext_u64(dart, mask) as u32 }
    }
}

#[cold]
#[allow(unused_unsafe, reason = "older compilers declare cpuid unsafe")]
fn probe() -> bool {
    // SAFETY: a processor that reports BMI2 has cpuid, with these two leaves.
    bmi2_support::get() && unsafe { !is_microcoded(__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax) }
}

/// AMD before Zen 3 (family 0x19), and Hygon's copies of it, loop over the bits of the mask.
fn is_microcoded(vendor: [u8; 4], signature: u32) -> bool {
    let family = (signature >> 8 & 0xf) + (signature >> 20 & 0xff);
    matches!(&vendor, b"Auth" | b"Hygo") && family < 0x19
}

#[test]
fn zen_2_is_slow_and_zen_3_is_not() {
    assert!(is_microcoded(*b"Auth", 0x0083_0f10));
    assert!(!is_microcoded(*b"Auth", 0x00a2_0f10));
    assert!(!is_microcoded(*b"Genu", 0x0003_06c3));
}
