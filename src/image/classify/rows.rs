//! Classifies whole rows, into bytes or into bits.

use super::{Classifier, Memo, Rule, threshold};
use crate::image::{FrameRow, PixelType, Row, compare};
use crate::storage::bits;

impl Classifier<'_> {
    /// Writes a row's classes, which must fit a byte, with the help of a [`Memo`].
    pub(crate) fn write_classes(&self, row: &FrameRow<'_>, memo: &mut [u8], out: &mut [u8]) {
        match Memo::open(memo, self, row.format) {
            Some(mut memo) => memo.write_classes(row.groups(), out),
            None => (0..row.width).zip(out).for_each(|(x, out)| *out = self.class(row.colour(x)) as u8),
        }
    }

    /// Finds a row's runs as bits in `line`, which has `width / 64 + 1` words. For one class these are
    /// its pixels. For several they are the starts of runs, and it gives the classes too.
    ///
    /// `spare` is a [`Memo`], and then for several classes a byte for each pixel.
    pub(crate) fn scan<'r>(
        &self,
        row: &FrameRow<'r>,
        line: &mut [u8],
        spare: &'r mut [u8],
    ) -> Option<Row<'r>> {
        (self.scan)(self, row, line, spare)
    }
}

pub(super) type Scan = for<'r> fn(&Classifier<'_>, &FrameRow<'r>, &mut [u8], &'r mut [u8]) -> Option<Row<'r>>;

/// All bits past the row lie in the line's last word.
fn clear_end(line: &mut [u8]) {
    if let Some(last) = line.last_chunk_mut() {
        *last = [0; 8];
    }
}

pub(super) fn by_threshold<'r>(
    classifier: &Classifier<'_>,
    row: &FrameRow<'r>,
    line: &mut [u8],
    _: &'r mut [u8],
) -> Option<Row<'r>> {
    let Rule::Threshold { level, dark } = classifier.rule else { return None };
    clear_end(line);
    let done =
        row.grey_bytes().map_or(0, |greys| threshold::write_mask(greys, level.min(255) as u8, dark, line));
    for x in done..row.width {
        bits::set(line, x, (row.colour(x).grey() > level) != dark);
    }
    None
}

pub(super) fn by_any_rule<'r>(
    classifier: &Classifier<'_>,
    row: &FrameRow<'r>,
    line: &mut [u8],
    spare: &'r mut [u8],
) -> Option<Row<'r>> {
    let (memo, classes) = spare.split_at_mut(Memo::SIZE);
    if classifier.only_class.is_some() {
        clear_end(line);
        match Memo::open(memo, classifier, row.format) {
            Some(mut memo) => memo.write_mask(row.groups(), line),
            None => (0..row.width).for_each(|x| bits::set(line, x, classifier.class(row.colour(x)) != 0)),
        }
        return None;
    }
    let mut labels = row.units;
    if classifier.own_labels(row.format).is_none() {
        classifier.write_classes(row, memo, classes);
        labels = Row::packed(classes, PixelType::U8);
    }
    compare::run_starts(labels, row.width, line);
    Some(labels)
}
