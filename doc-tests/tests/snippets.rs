//! Runs the snippets of each page of the manual.

// Named so that both are linked.
extern crate interpixel;
extern crate interpixel_doc_tests;

macro_rules! rust_program {
    ($name:ident { $($statements:tt)* }) => {
        #[test]
        fn $name() -> interpixel::Result<()> {
            $($statements)*
            Ok(())
        }
    };
}

macro_rules! c_program {
    ($name:ident) => {
        #[test]
        #[allow(unsafe_code)]
        fn $name() {
            unsafe extern "C" {
                #[link_name = stringify!($name)]
                safe fn main() -> std::ffi::c_int;
            }
            assert_eq!(main(), 0);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/programs.rs"));
