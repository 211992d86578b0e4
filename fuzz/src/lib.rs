//! The command's file readers, which have no library to link. The steps in `c/` are linked here too.

#![cfg(feature = "readers")]
#![allow(dead_code, unused_imports, reason = "only reading is fuzzed")]

#[path = "../../cli/src/output/mod.rs"]
mod output;
#[path = "../../cli/src/raster/mod.rs"]
mod raster;
#[path = "../../cli/src/read/mod.rs"]
mod read;

use raster::{Classes, Nodata, Picture};
use read::{Reading, Source, Wanted};

/// Reads a file whole and in part and, if it is accepted, uses it as labels and as a photograph.
pub fn read_and_use(bytes: &[u8]) {
    let part =
        |number| Reading { channel: Some(number), time: Some(1), series: Some(1), ..Reading::default() };
    let slice = Reading { slice: Some(2), ..part(1) };
    let choices = [
        (Reading::default(), Wanted::Image),
        (Reading::default(), Wanted::Volume),
        (part(2), Wanted::Volume),
        (slice, Wanted::Image),
    ];
    for (reading, wanted) in choices {
        match Source::from_pipe("input".into(), bytes).and_then(|source| source.decode(&reading, wanted)) {
            Err(error) => assert!(!format!("{error:#}").is_empty()),
            Ok(picture) => use_up(picture, wanted),
        }
    }
}

fn use_up(picture: Picture, wanted: Wanted) {
    let classes = Classes { nodata: Some(Nodata::Auto), ..Classes::default() };
    if let Ok(raster) = classes.labels(picture.clone()) {
        assert_eq!(raster.labels().count(), raster.shape.iter().product::<usize>());
        assert!(raster.axes::<3>().is_ok() && (wanted == Wanted::Volume || raster.image().is_ok()));
    }
    if let Ok(banded) = (Classes { bands: Some(3), ..classes }).labels(picture.clone()) {
        assert!(banded.samples.iter().all(|band| band < 3 || banded.names.is_nodata(band)));
    }
    if let Ok(photograph) = picture.photograph() {
        assert!(photograph.width > 0 && photograph.height > 0);
    }
}
