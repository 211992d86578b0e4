//! The stages from a frame's rows to lines of classes, and the one piece of code that drives them.
//!
//! Each step gives every stage one row. A stage that needs rows from below gives its own some steps later,
//! so there are as many steps beyond the last row, in which that one is read again.

mod despeckle;
mod local;
mod morphology;

pub(crate) use despeckle::Despeckler;
pub(crate) use local::Local;
pub(crate) use morphology::Morphology;

use super::classify::Rule;
use super::{Classifier, Frame, Memo, PixelType, Row, compare};
use crate::storage::{Le, words_mut};

/// A bit for each pixel and one after the last, in whole words.
pub(crate) const fn line_size(width: u32) -> usize {
    8 * (width as usize / 64 + 1)
}

impl Classifier<'_> {
    /// The bytes of the rows that the stages hold.
    pub(crate) const fn stages_size(&self, width: u32) -> u64 {
        self.morphology.size(width) + if let Rule::Local(local) = &self.rule { local.size(width) } else { 0 }
    }
}

/// Where a stage is in its frame.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// The steps before this one. It may stop counting once it is past every lag.
    before: u32,
    /// 0 while rows come, and then 1, 2 and so on.
    beyond: u32,
}

impl Step {
    /// The step of a stage that gets its rows `lag` steps late, once it gets any.
    #[inline(always)]
    fn behind(self, lag: u32) -> Option<Self> {
        Some(Self { before: self.before.checked_sub(lag)?, beyond: self.beyond.saturating_sub(lag) })
    }
}

/// The bytes in which rows are read. They may be dirty before the first row.
pub(crate) struct Memory<'a> {
    /// A [`Memo`], or room to convert in. It lasts from row to row.
    pub(super) work: &'a mut [u8],
    /// For several classes it may be empty, and then gets no starts of runs.
    pub(super) line: &'a mut [u8],
    /// For several classes, a byte for each pixel.
    pub(super) classes: &'a mut [u8],
    /// These last too.
    stages: &'a mut [u8],
    /// A rule with several classes leaves them here.
    labels: Option<Row<'a>>,
}

impl<'a> Memory<'a> {
    pub const fn size(width: u32, classifier: &Classifier<'_>) -> u64 {
        let classes = if classifier.only_class.is_some() { 0 } else { width };
        (Memo::SIZE + line_size(width)) as u64
            + classes as u64
            + if classifier.lag == 0 { 0 } else { classifier.stages_size(width) }
    }

    #[inline(always)]
    fn carve(bytes: &'a mut [u8], width: u32, classifier: &Classifier<'_>) -> Self {
        let (work, rest) = bytes.split_at_mut(Memo::SIZE);
        let (line, rest) = rest.split_at_mut(line_size(width));
        // Only a mask has stages.
        let (classes, stages) =
            if classifier.only_class.is_some() { (&mut [][..], rest) } else { (rest, &mut [][..]) };
        Self { work, line, classes, stages, labels: None }
    }

    /// Ends a row whose `classes` are written.
    pub(super) fn mark_runs(&mut self, width: usize) {
        let classes = &core::mem::take(&mut self.classes)[..width];
        self.mark_runs_of(Row::packed(classes, PixelType::U8), width);
    }

    /// Ends a row that has these labels.
    pub(super) fn mark_runs_of(&mut self, labels: Row<'a>, width: usize) {
        if !self.line.is_empty() {
            compare::run_starts(labels, width, self.line);
        }
        self.labels = Some(labels);
    }
}

/// One row of classes.
pub(crate) struct Line<'a> {
    /// Whole words of 64 bits. For one class these are its pixels, and then zeros. For several they are
    /// the starts of runs, and a bit at the width.
    pub bits: &'a [u8],
    /// The classes, if there are several.
    pub labels: Option<Row<'a>>,
}

/// The lines that a strip of rows completes, from the top. Over a whole frame there is one for each row.
pub(crate) struct Lines<'a> {
    classifier: &'a Classifier<'a>,
    rows: &'a Frame<'a>,
    /// The rows before the strip.
    taken: u32,
    /// The steps that the strip has had, and all that it gets.
    done: u32,
    steps: u32,
}

impl<'a> Lines<'a> {
    /// The rows have passed the classifier's `check`. Each strip of a frame is read in the same bytes.
    #[inline(always)]
    pub fn new(classifier: &'a Classifier<'a>, rows: &'a Frame<'a>, taken: u32, is_last: bool) -> Self {
        let steps = rows.height().saturating_add(if is_last { classifier.lag.into() } else { 0 });
        Self { classifier, rows, taken, done: 0, steps }
    }

    pub fn whole(classifier: &'a Classifier<'a>, frame: &'a Frame<'a>) -> Self {
        Self::new(classifier, frame, 0, true)
    }

    /// Whether all steps are taken. If not, they may still give no line.
    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.done == self.steps
    }

    /// `bytes` has [`Memory::size`].
    #[inline(always)]
    pub fn next<'m>(&mut self, bytes: &'m mut [u8]) -> Option<Line<'m>>
    where
        'a: 'm,
    {
        if self.is_spent() {
            return None;
        }
        let mut memory = Memory::carve(bytes, self.rows.width(), self.classifier);
        if self.advance(&mut memory) { Some(Line { bits: memory.line, labels: memory.labels }) } else { None }
    }

    /// Writes the next line into `out` as packed pixels, and says whether there was one. `line` has room
    /// for a [`Line`]'s bits.
    pub fn next_into(&mut self, [work, line, stages]: [&mut [u8]; 3], out: &mut [u8]) -> bool {
        let mut memory = Memory { work, line: &mut [], classes: &mut [], stages, labels: None };
        if let Some(class) = self.classifier.only_class {
            memory.line = &mut line[..line_size(self.rows.width())];
            let has_line = self.advance(&mut memory);
            if has_line {
                spread_bits(memory.line, class, out);
            }
            return has_line;
        }
        if self.classifier.own_labels(self.rows.format()).is_none() {
            memory.classes = out;
            return self.advance(&mut memory);
        }
        let has_line = self.advance(&mut memory);
        if let Some(labels) = memory.labels {
            labels.copy_to(out);
        }
        has_line
    }

    /// Takes steps until one gives a line, or none is left.
    #[inline(always)]
    fn advance<'m>(&mut self, memory: &mut Memory<'m>) -> bool
    where
        'a: 'm,
    {
        while !self.is_spent() {
            if self.step(memory) {
                return true;
            }
        }
        false
    }

    /// Says whether that gave a line.
    #[inline(never)]
    fn step<'m>(&mut self, memory: &mut Memory<'m>) -> bool
    where
        'a: 'm,
    {
        let Self { classifier, rows, taken, done, .. } = *self;
        self.done += 1;
        let y = done.min(rows.height() - 1);
        let step = Step { before: taken.saturating_add(done), beyond: done - y };
        if step.before == 0 {
            Memo::clear(memory.work);
        }
        (classifier.code.scan)(classifier, &rows.row(y), step, memory);
        if let Some(tidy) = classifier.morphology.step {
            tidy(classifier, step, rows.width(), memory);
        }
        if memory.labels.is_none() {
            clear_from(memory.line, rows.width() as usize);
        }
        step.before >= classifier.lag.into()
    }
}

/// Clears the bits of a line from its width on.
#[inline(always)]
fn clear_from(line: &mut [u8], width: usize) {
    let mut kept = (1 << (width % 32)) - 1;
    for word in words_mut(line).split_at_mut(width / 32).1 {
        word.store(word.load() & kept);
        kept = 0;
    }
}

/// A byte of 0 or 1 for each of four bits.
#[inline(always)]
fn bytes_of_nibble(nibble: u8) -> u32 {
    (u32::from(nibble) * 0x0020_4081) & 0x0101_0101
}

/// Writes `class` for each bit that is set, and 0 for the others.
fn spread_bits(bits: &[u8], class: u8, out: &mut [u8]) {
    let (groups, rest) = out.as_chunks_mut::<8>();
    super::kernel::each(
        &bits[..groups.len()],
        groups,
        #[inline(always)]
        move |byte| {
            let low = bytes_of_nibble(byte & 15) * u32::from(class);
            let high = bytes_of_nibble(byte >> 4) * u32::from(class);
            (u64::from(high) << 32 | u64::from(low)).to_le_bytes()
        },
    );
    for (x, out) in rest.iter_mut().enumerate() {
        *out = (bits[groups.len()] >> x & 1) * class;
    }
}
