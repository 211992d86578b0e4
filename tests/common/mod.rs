//! Pictures and plain answers, shared by the test programs.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod oracle;
pub mod pictures;

use proptest::test_runner::{Config, RngSeed};

/// Property tests run the same cases every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x1e1), failure_persistence: None, ..Config::default() }
}

/// Gives changed stored data the right size and checksums again.
pub fn reseal(bytes: &mut [u8]) {
    let (crc, size) = (crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC), bytes.len() as u64);
    bytes[16..24].copy_from_slice(&size.to_le_bytes());
    for (at, covered) in [(24, 32..bytes.len()), (28, 0..28)] {
        let checksum = crc.checksum(&bytes[covered]);
        bytes[at..at + 4].copy_from_slice(&checksum.to_le_bytes());
    }
}
