//! The readers that parse for themselves.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus {
    // The last three are byte-order marks.
    let starts: [&[u8]; 5] = [b"P", b"\x93", b"\xef", b"\xff\xfe", b"\xfe"];
    if !starts.iter().any(|start| bytes.starts_with(start)) {
        return Corpus::Reject;
    }
    interpixel_fuzz::read_and_use(bytes);
    Corpus::Keep
});
