//! The image of blob numbers. One reading notes each run's blob, and a second paints the runs.

mod contacts;
mod entries;
#[cfg(any(x86_vectors, neon))]
mod spread;

use entries::FIRST;

use super::Options;
use crate::image::{Classifier, Frame, ImageMut, Lines, Memory};
use crate::region::join::Joiner;
use crate::region::{Runs, check_size, runs};
use crate::storage::{Le, Parts, Word, words_mut};
use crate::tuning::SMALL_CODE;
use crate::{Error, Result};

const fn parts(width: u32, height: u32, classifier: &Classifier<'_>) -> Parts<3> {
    let entries = 4 * runs::most(width, classifier.only_class) as u64 * height as u64;
    Parts([Memory::size(width, classifier), Joiner::size(width, classifier.only_class), entries])
}

/// The scratch for [`number_in`]: 2 bytes a pixel if the classifier gives one class besides the
/// background, and else 4. Most pictures touch little of it. There must be fewer than 2³¹ − 2 pixels.
pub const fn number_scratch_size(width: u32, height: u32, classifier: &Classifier<'_>) -> Result<usize> {
    match check_size(width, height) {
        Ok(()) if width * height < FIRST - 2 => parts(width, height, classifier).checked_size(),
        Ok(()) => Err(Error::TooLarge),
        Err(error) => Err(error),
    }
}

/// Writes each pixel's blob number into an image of the frame's size, and gives the last number.
///
/// Blobs count from 1 in raster order of their first pixel. The background and dropped blobs get 0. If
/// the last number does not fit the image's pixels, nothing is written.
pub fn number_in(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    options: &Options,
    out: &mut ImageMut<'_>,
    scratch: &mut [u8],
) -> Result<u32> {
    let (width, height) = (frame.width(), frame.height());
    classifier.check(frame.format())?;
    out.view().check_size(width, height)?;
    crate::storage::check_scratch(number_scratch_size(width, height, classifier)?, scratch)?;
    let [reading, ring, entries] = parts(width, height, classifier).split_mut(scratch);

    let entries = words_mut(entries);
    let last = if !SMALL_CODE && classifier.only_class.is_some() && options.min_area <= 1 {
        contacts::number_runs(frame, classifier, options.connectivity, [reading, ring], entries)
    } else {
        entries::number_runs(frame, classifier, options, [reading, ring], entries)
    };
    out.view().pixel_type().check_fits(last)?;
    paint(frame, classifier, reading, entries, out);
    Ok(last)
}

fn paint(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    reading: &mut [u8],
    mut numbers: &[Word],
    out: &mut ImageMut<'_>,
) {
    let mut lines = Lines::whole(classifier, frame);
    for y in 0..frame.height() {
        let Some(line) = lines.next(reading) else { break };
        #[cfg(any(x86_vectors, neon))]
        if !SMALL_CODE && classifier.only_class.is_some() && spread::serves(&out.row(y)) {
            numbers = &numbers[spread::paint(line.bits, numbers, out.row(y))..];
            continue;
        }
        let mut row = out.row(y);
        row.fill(0..frame.width() as usize, 0);
        for run in Runs::of(line, classifier) {
            row.fill(run.start as usize..run.end as usize, numbers[0].load());
            numbers = &numbers[1..];
        }
    }
}

/// As [`number_in`], with scratch from the heap.
#[cfg(feature = "alloc")]
pub fn number(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    options: &Options,
    out: &mut ImageMut<'_>,
) -> Result<u32> {
    let size = number_scratch_size(frame.width(), frame.height(), classifier)?;
    number_in(frame, classifier, options, out, &mut crate::storage::allocate(size)?)
}
