//! What each blob encloses, found as the rows stream, and markers that are known by that alone.

mod markers;
mod nesting;
mod pattern;
mod sink;

pub use markers::Marker;
#[cfg(feature = "alloc")]
pub use markers::find_markers;
pub use nesting::Nesting;
pub use pattern::Pattern;
use sink::{Held, Nester, Wanted};

use super::{Blob, Finder};
use crate::image::Frame;
use crate::region::join::Joiner;
use crate::region::mean;
use crate::storage::records_mut;
use crate::{Error, Result};

/// A blob together with all that it encloses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Nest {
    /// The tree of its holes, the blobs in those, and so on.
    pub nesting: Nesting,
    /// Its pixels, and all that they enclose.
    pub filled_area: u32,
    /// The filled pixels of its innermost parts: those of the tree that have no children. Alone, it is one itself.
    inner_area: u32,
    /// Of x and y, over each of the two.
    filled_sums: [u64; 2],
    inner_sums: [u64; 2],
}

impl Nest {
    /// The mean x and y of its filled pixels, with pixel (x, y) at (x, y).
    pub fn filled_centroid(&self) -> [f64; 2] {
        [mean(self.filled_sums[0], self.filled_area), mean(self.filled_sums[1], self.filled_area)]
    }

    /// The step in pixels from that centroid to the centroid of its innermost parts, those that enclose no
    /// others. It turns with the blob.
    ///
    /// There is none if the step is shorter than a pixel, or than a 40th of the root of the filled area: noise
    /// and a slight tilt move the centroids as far. So it is for a blob that is empty or symmetric.
    pub fn direction(&self) -> Option<[f64; 2]> {
        let [x, y] = self.filled_centroid();
        let step =
            [mean(self.inner_sums[0], self.inner_area) - x, mean(self.inner_sums[1], self.inner_area) - y];
        let square = step[0] * step[0] + step[1] * step[1];
        (square >= 1.0 && 1600.0 * square >= f64::from(self.filled_area)).then_some(step)
    }
}

/// What nesting adds to each of a finder's slots: its contents, and room in the ring for a run of background.
///
/// The slots suffice for holes too. Around the front, blobs and holes take turns and never cross, so they are at
/// most one more than half its runs.
pub(super) const SLOT_SIZE: u64 = size_of::<Held>() as u64 + Joiner::size(0, Some(1)) / 2;

impl<B: AsMut<[u8]>> Finder<'_, B> {
    /// As [`push_rows`](Self::push_rows), with each blob's [`Nest`]. The options must ask for
    /// [`nesting`](super::Options::nesting). A blob comes after all that it encloses.
    pub fn push_rows_with_nesting(
        &mut self,
        rows: &Frame<'_>,
        mut found: impl FnMut(&Blob, &Nest),
    ) -> Result<()> {
        self.check_nesting(rows)?;
        self.push_parts(rows, None, &mut |part| found(&part.blob, &part.nest));
        Ok(())
    }

    fn check_nesting(&self, rows: &Frame<'_>) -> Result<()> {
        if self.options.nesting == 0 || self.options.intensity {
            Err(Error::WrongNesting)
        } else if self.classifier.only_class.is_none() {
            Err(Error::SeveralClasses)
        } else {
            self.check_rows(rows)
        }
    }

    /// Finds what matches one of the `patterns`, or with none, every blob.
    fn push_parts(&mut self, rows: &Frame<'_>, patterns: Option<&[Pattern]>, found: &mut dyn FnMut(&Marker)) {
        let wanted = &mut Wanted { least: self.options.nesting, patterns, found };
        self.sweep::<true>(rows, &mut |_| (), None, |joiner, front, runs, parts, held| {
            if parts.y == 0 {
                joiner.start_tiled(front);
            }
            joiner.add_tiled_row(
                front,
                runs,
                parts.width,
                &mut Nester::new(parts, records_mut(held), wanted),
            );
        });
    }
}

/// All blobs of a frame with their nests, in raster order of their first pixel. The options must ask for nesting.
#[cfg(feature = "alloc")]
pub fn find_nested(
    frame: &Frame<'_>,
    classifier: &crate::image::Classifier<'_>,
    options: &super::Options,
) -> Result<alloc::vec::Vec<(Blob, Nest)>> {
    let mut all = alloc::vec::Vec::new();
    Finder::new(frame.width(), frame.height(), classifier, options)?
        .push_rows_with_nesting(frame, |blob, nest| all.push((*blob, *nest)))?;
    all.sort_unstable_by_key(|(blob, _)| (blob.first.y, blob.first.x));
    Ok(all)
}
