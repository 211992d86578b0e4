//! Whatever opens as a stored map answers every query.

#![no_main]

#[allow(dead_code, reason = "most checks need the picture")]
#[path = "../../tests/topomap/check.rs"]
mod check;
#[path = "../../tests/common/mod.rs"]
mod common;

use interpixel::topomap::TopoMap;

/// A few stacked rows can describe a picture too large to paint thousands of times a second.
const MAX_PIXELS: u64 = 1 << 20;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = TopoMap::open(bytes);
    if bytes.len() < 32 {
        return;
    }
    let mut sealed = bytes.to_vec();
    common::reseal(&mut sealed);
    if let Ok(map) = TopoMap::open(&sealed)
        && u64::from(map.width()) * u64::from(map.height()) <= MAX_PIXELS
    {
        check::query_everything(&map);
    }
});
