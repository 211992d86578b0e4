//! Keeps the largest blobs in a list of fixed length. While it is full, it is a heap with the least first.

use heapless::VecView;

use super::{Blob, Finder, Options};
use crate::image::{Classifier, Frame};
use crate::storage::check_scratch;
use crate::storage::sort::{heapsort_by, make_heap, sink};
use crate::{Error, Result};

/// A blob, or what comes with one.
pub(crate) trait Listable: Copy {
    fn blob(&self) -> &Blob;
}

impl Listable for Blob {
    #[inline(always)]
    fn blob(&self) -> &Blob {
        self
    }
}

/// Of equal areas, the earlier blob goes before.
fn is_before<T: Listable>(a: &T, b: &T) -> bool {
    let (a, b) = (a.blob(), b.blob());
    if a.area != b.area {
        a.area > b.area
    } else if a.first.y != b.first.y {
        a.first.y < b.first.y
    } else {
        a.first.x < b.first.x
    }
}

/// Offers a blob to a full list, which `is_heap` once it has had an offer.
pub(crate) fn offer<T: Listable>(list: &mut [T], is_heap: bool, blob: &T) {
    if !is_heap {
        make_heap(list, &is_before);
    }
    if let Some(least) = list.first_mut().filter(|least| is_before(blob, &**least)) {
        *least = *blob;
        sink(list, 0, &is_before);
    }
}

/// What a finder remembers of the list that it last filled, so as to know it again wherever it has moved.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Listed {
    /// The blobs in the list.
    pub count: usize,
    /// Those, and the ones that found no room.
    offered: u32,
    /// Of the last blob in the list. One blob keeps the check's cost apart from the list's length.
    mark: u32,
}

#[inline(always)]
fn mark(list: &[impl Listable]) -> u32 {
    list.last()
        .map(Listable::blob)
        .map_or(0, |blob| blob.area ^ blob.first.x.rotate_left(10) ^ blob.first.y.rotate_left(21))
}

impl<B: AsMut<[u8]>> Finder<'_, B> {
    /// As [`push_rows`](Self::push_rows), but keeps the largest blobs in a `heapless::Vec`. The first row
    /// empties it, and the last sorts it: the largest first, and equals in raster order. Gives how many
    /// blobs have been left out so far.
    ///
    /// Pass the same list with each row; it may move between them. One that lacks the blobs of earlier
    /// rows is refused with [`Error::WrongList`].
    pub fn collect_rows(&mut self, rows: &Frame<'_>, largest: &mut VecView<Blob>) -> Result<u32> {
        self.check(rows, false)?;
        self.collect(largest, |finder, found| finder.push_blobs(rows, found))
    }

    /// Keeps the largest of what `push` finds, in rows that have been checked.
    pub(super) fn collect<T: Listable>(
        &mut self,
        largest: &mut VecView<T>,
        push: impl FnOnce(&mut Self, &mut dyn FnMut(&T)) -> Result<()>,
    ) -> Result<u32> {
        if self.found == 0 {
            largest.clear();
        }
        self.check_list(largest, largest.capacity())?;
        let mut seen = self.found as usize;
        push(self, &mut |blob| {
            if largest.push(*blob).is_err() {
                let is_heap = seen > largest.len();
                offer(largest, is_heap, blob);
            }
            seen += 1;
        })?;
        self.leave_list(largest);
        Ok(self.found - largest.len() as u32)
    }

    /// Refuses a list unless it holds the largest of all blobs so far. Those of an endless finder do not compare.
    pub(crate) fn check_list(&self, list: &[impl Listable], capacity: usize) -> Result<()> {
        let missed_none = self.listed.offered == self.found || capacity == 0;
        let is_as_left = list.len() == self.listed.count && mark(list) == self.listed.mark;
        let has_all_that_fit = list.len() == capacity.min(self.found as usize);
        if missed_none && is_as_left && has_all_that_fit && self.laps.turn.is_none() {
            Ok(())
        } else {
            Err(Error::WrongList)
        }
    }

    /// Ends a call that has offered blobs to a list.
    pub(crate) fn leave_list(&mut self, list: &mut [impl Listable]) {
        if self.rows_left() == 0 {
            heapsort_by(list, &is_before);
        }
        self.listed = Listed { count: list.len(), offered: self.found, mark: mark(list) };
    }
}

/// Fills a `heapless::Vec` with the largest blobs of a frame, the largest first, and gives how many were
/// left out. `scratch` has [`Finder::size`] bytes.
pub fn find_largest_in(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    options: &Options,
    scratch: &mut [u8],
    largest: &mut VecView<Blob>,
) -> Result<u32> {
    check_scratch(Finder::size(frame.width(), classifier, options)?, scratch)?;
    Finder::new_in(frame.width(), frame.height(), classifier, options, scratch)?.collect_rows(frame, largest)
}
