//! Pictures and plain answers, shared by the test programs.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod oracle;
pub mod pictures;

use proptest::test_runner::{Config, RngSeed};

/// Property tests run the same cases every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x1e1), failure_persistence: None, ..Config::default() }
}
