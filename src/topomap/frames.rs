//! Feeds a map from a camera's rows: classified, and if wanted despeckled.

use super::{MapBuf, MapBuilder, MapSpec};
use crate::image::{Classifier, Despeckler, Frame, Image, Lines, Memo, PixelType};
use crate::storage::Parts;
use crate::{Error, Result};

/// Turns rows of any format into the labels of one map. See [`MapBuilder::push_frame`].
///
/// With `despeckle` at N, each region of fewer than N pixels takes a neighbour's label before the builder
/// sees it: the label along most of its border, if there is one. Larger regions keep every pixel, and no
/// speck is split. That holds back N − 1 rows. 0 and 1 leave the labels alone.
#[derive(Debug)]
pub struct Feed<'a, B> {
    bytes: B,
    pub(crate) classifier: Classifier<'a>,
    /// The rows that have come in. The stages may still hold the last of them.
    taken: u32,
    rows: Despeckler,
}

const fn despeckler(spec: &MapSpec, despeckle: u32) -> Despeckler {
    Despeckler::new(spec.width(), spec.height(), spec.pixel_type(), despeckle)
}

const fn parts(rows: &Despeckler, stages: u64) -> Parts<3> {
    Parts([Memo::SIZE as u64, rows.parts().total(), stages])
}

impl Feed<'_, ()> {
    /// The bytes of a feed: a little more than `despeckle` + 1 rows, and a kilobyte. For a classifier with a
    /// local threshold or morphology, add its [`scratch_size`](Classifier::scratch_size).
    pub const fn size(spec: &MapSpec, despeckle: u32) -> Result<usize> {
        parts(&despeckler(spec, despeckle), 0).checked_size()
    }
}

#[cfg(feature = "alloc")]
impl<'a> Feed<'a, alloc::vec::Vec<u8>> {
    /// As [`new_in`](Self::new_in), on the heap.
    pub fn new(spec: &MapSpec, classifier: &Classifier<'a>, despeckle: u32) -> Result<Self> {
        let size =
            parts(&despeckler(spec, despeckle), classifier.stages_size(spec.width())).checked_size()?;
        Self::new_in(spec, classifier, despeckle, crate::storage::allocate(size)?)
    }
}

impl<'a, B: AsMut<[u8]>> Feed<'a, B> {
    /// Starts one frame for a map of `spec`, in `buffer`. The spec's pixels are the classes: `u8`, or
    /// with [`Classifier::labels`] those of the frame.
    pub fn new_in(
        spec: &MapSpec,
        classifier: &Classifier<'a>,
        despeckle: u32,
        mut buffer: B,
    ) -> Result<Self> {
        let rows = despeckler(spec, despeckle);
        let parts = parts(&rows, classifier.stages_size(spec.width()));
        parts.check_buffer(buffer.as_mut())?;
        rows.start(&mut buffer.as_mut()[Memo::SIZE..]);
        Ok(Self { bytes: buffer, classifier: *classifier, taken: 0, rows })
    }
}

impl<B: AsMut<[u8]> + AsRef<[u8]>, S: AsMut<[u8]>> MapBuilder<B, S> {
    /// Adds the next rows of a frame, through a feed that has brought all the rows before them.
    /// Refused rows change nothing.
    pub fn push_frame(&mut self, feed: &mut Feed<'_, impl AsMut<[u8]>>, frame: &Frame<'_>) -> Result<()> {
        let Feed { bytes, classifier, taken, rows } = feed;
        let Despeckler { width, height, pixel, given, .. } = *rows;
        let spec = &self.sweep.spec;
        if (spec.width(), spec.height(), spec.pixel_type(), self.sweep.y) != (width, height, pixel, given) {
            return Err(Error::WrongShape);
        }
        frame.check_strip(width, height, *taken)?;
        classifier.check(frame.format())?;
        if classifier.own_labels(frame.format()).unwrap_or(PixelType::U8) != pixel {
            return Err(Error::WrongPixelType);
        }
        let (work, rest) = bytes.as_mut().split_at_mut(Memo::SIZE);
        let (waiting, stages) = rest.split_at_mut(rows.parts().total() as usize);
        let mut lines = Lines::new(classifier, frame, *taken, *taken + frame.height() == height);
        *taken += frame.height();
        while !lines.is_spent() {
            let [labels, line] = rows.vacancy(waiting);
            if lines.next_into([work, line, stages], labels) {
                rows.push(waiting, |labels| self.push_rows(&Image::of_row(labels, pixel)))?;
            }
        }
        Ok(())
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> MapBuf<B> {
    /// Builds the map of a whole frame, as a [`Feed`] gives it. `scratch` has the bytes of
    /// [`MapSpec::scratch_size`] and a [`Feed`] together.
    pub fn from_frame_in(
        spec: MapSpec,
        frame: &Frame<'_>,
        classifier: &Classifier<'_>,
        despeckle: u32,
        buffer: B,
        scratch: &mut [u8],
    ) -> Result<Self> {
        MapBuilder::with_frame(spec, frame, classifier, despeckle, buffer, scratch)?.finish()
    }
}

impl<'s, B: AsRef<[u8]> + AsMut<[u8]>> MapBuilder<B, &'s mut [u8]> {
    /// A builder that has had all of a frame.
    pub(crate) fn with_frame(
        spec: MapSpec,
        frame: &Frame<'_>,
        classifier: &Classifier<'_>,
        despeckle: u32,
        buffer: B,
        scratch: &'s mut [u8],
    ) -> Result<Self> {
        let feed = parts(&despeckler(&spec, despeckle), classifier.stages_size(spec.width())).total();
        let parts = Parts([spec.scratch_size() as u64, feed]);
        parts.check_scratch(scratch)?;
        let [sweep, feed] = parts.split_mut(scratch);
        let mut builder = Self::new_in(spec, buffer, sweep)?;
        // Moving the feed out of its result would hold a second copy on the stack.
        match &mut Feed::new_in(&spec, classifier, despeckle, feed) {
            Ok(feed) => builder.push_frame(feed, frame).map(|()| builder),
            Err(error) => Err(*error),
        }
    }
}

#[cfg(feature = "alloc")]
impl MapBuf<alloc::vec::Vec<u8>> {
    /// As [`from_frame_in`](Self::from_frame_in), on the heap and with just the capacity that it needs.
    pub fn from_frame(
        frame: &Frame<'_>,
        classifier: &Classifier<'_>,
        despeckle: u32,
        layout: super::Layout,
    ) -> Result<Self> {
        let pixel = classifier.own_labels(frame.format()).unwrap_or(PixelType::U8);
        Self::fitted([frame.width(), frame.height()], pixel, layout, None, |spec| {
            let mut builder = MapBuilder::new(spec)?;
            builder.push_frame(&mut Feed::new(&spec, classifier, despeckle)?, frame)?;
            builder.finish()
        })
    }
}
