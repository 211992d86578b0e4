//! The command's file readers, which have no library to link. The steps in `c/` are linked here too.

#![cfg(feature = "readers")]
#![allow(dead_code, unused_imports, reason = "only reading is fuzzed")]

#[path = "../../cli/src/output.rs"]
mod output;
#[path = "../../cli/src/raster.rs"]
mod raster;
#[path = "../../cli/src/read/mod.rs"]
mod read;

/// Reads a file and, if it is accepted, uses it as labels and as a photograph.
pub fn read_and_use(bytes: &[u8]) {
    match read::Source::from_pipe("input".into(), bytes).and_then(read::Source::decode) {
        Err(error) => assert!(!format!("{error:#}").is_empty()),
        Ok(raster) => {
            assert_eq!(raster.labels().count(), raster.shape.iter().product::<usize>());
            assert_eq!(raster.image().is_ok(), raster.axes::<2>().is_ok());
            if let Ok(banded) = raster.banded(3) {
                assert!(banded.labels().all(|band| (0..3).contains(&band)));
            }
        }
    }
}
