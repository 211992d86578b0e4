//! Finds the blobs and holes whose nesting is one of a list.

use heapless::VecView;

use super::{Nest, Pattern};
use crate::Result;
use crate::blob::largest::Listable;
use crate::blob::{Blob, Finder};
use crate::image::Frame;

/// A blob or a hole that matches a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Marker {
    /// Its own pixels. A hole has the label 0, and its `holes` are the blobs in it.
    pub blob: Blob,
    /// Its place and its direction.
    pub nest: Nest,
    /// The index of its pattern.
    pub pattern: u32,
    pub(super) reserved: u32,
}

impl Listable for Marker {
    fn blob(&self) -> &Blob {
        &self.blob
    }
}

impl<B: AsMut<[u8]>> Finder<'_, B> {
    /// As [`collect_rows`](Self::collect_rows), but keeps the blobs and holes that match one of the `patterns`.
    /// The options must ask for [`nesting`](crate::blob::Options::nesting). Pass the same patterns with each
    /// row. The first row refuses two that are equal.
    ///
    /// ```
    /// use interpixel::blob::{Finder, Options, Pattern};
    /// use interpixel::image::{Classifier, Format, Frame};
    ///
    /// let patterns = Pattern::parse_all(["(())", "(()())"])?;
    /// let mut finder = Finder::new_in(8, 3, &Classifier::above(0), &Options::new().with_nesting(1), [0; 4096])?;
    /// let mut markers = heapless::Vec::<_, 4>::new();
    /// for row in [0b1111_1001, 0b1010_1000, 0b1111_1000] {
    ///     finder.collect_markers(&Frame::new(&[row], 8, 1, Format::BitsMsb)?, &patterns, &mut markers)?;
    /// }
    /// assert_eq!((markers.len(), markers[0].pattern, markers[0].nest.filled_centroid()), (1, 1, [2.0, 1.0]));
    /// # Ok::<(), interpixel::Error>(())
    /// ```
    pub fn collect_markers(
        &mut self,
        rows: &Frame<'_>,
        patterns: &[Pattern],
        markers: &mut VecView<Marker>,
    ) -> Result<u32> {
        self.check_markers(rows, patterns)?;
        self.collect(markers, |finder, found| {
            finder.push_parts(rows, Some(patterns), found);
            Ok(())
        })
    }

    fn check_markers(&self, rows: &Frame<'_>, patterns: &[Pattern]) -> Result<()> {
        self.check_nesting(rows)?;
        if self.taken == 0 { Pattern::check_distinct(patterns) } else { Ok(()) }
    }

    #[cfg(any(feature = "alloc", feature = "ffi"))]
    pub(crate) fn push_markers(
        &mut self,
        rows: &Frame<'_>,
        patterns: &[Pattern],
        found: &mut dyn FnMut(&Marker),
    ) -> Result<()> {
        self.check_markers(rows, patterns)?;
        self.push_parts(rows, Some(patterns), found);
        Ok(())
    }
}

/// All blobs and holes of a frame that match one of the `patterns`, in raster order of their first pixel. The
/// options must ask for nesting.
#[cfg(feature = "alloc")]
pub fn find_markers(
    frame: &Frame<'_>,
    classifier: &crate::image::Classifier<'_>,
    options: &crate::blob::Options,
    patterns: &[Pattern],
) -> Result<alloc::vec::Vec<Marker>> {
    let mut all = alloc::vec::Vec::new();
    Finder::new(frame.width(), frame.height(), classifier, options)?.push_markers(
        frame,
        patterns,
        &mut |marker| all.push(*marker),
    )?;
    all.sort_unstable_by_key(|marker| (marker.blob.first.y, marker.blob.first.x));
    Ok(all)
}
