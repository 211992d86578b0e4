//! Runs each test of the C suite.

#![allow(unsafe_code)]

// Named so that both are linked.
extern crate interpixel;
extern crate interpixel_c_tests;

use std::ffi::{CStr, c_char};

macro_rules! c_test {
    ($name:ident) => {
        #[test]
        fn $name() {
            unsafe extern "C" {
                #[link_name = concat!("test_", stringify!($name))]
                safe fn run() -> *const c_char;
            }
            let failure = run();
            // SAFETY: a C test returns null or a string literal.
            assert!(failure.is_null(), "{:?}", unsafe { CStr::from_ptr(failure) });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/tests.rs"));
