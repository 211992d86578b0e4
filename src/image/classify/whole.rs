//! Classes written out: as an image, or as a table.

use super::{Classifier, Rule};
use crate::image::colour::{Colour, rgb_of_565, to_565};
use crate::image::stages::{Line, Lines, Memory};
use crate::image::{Format, Frame, ImageMut, RowMut};
use crate::storage::{Parts, bits, check_scratch};
use crate::{Error, Result};

impl Classifier<'_> {
    /// The scratch of [`classify_in`](Self::classify_in): a kilobyte, a row, and the rows that the stages hold.
    pub const fn scratch_size(&self, width: u32) -> Result<usize> {
        if width == 0 { Err(Error::EmptyImage) } else { Parts([Memory::size(width, self)]).checked_size() }
    }

    /// Writes the class of each pixel into an image of the frame's size. It takes no scratch, and so works
    /// out each pixel alone. That is slow, and a local threshold or morphology is refused.
    pub fn classify(&self, frame: &Frame<'_>, out: &mut ImageMut<'_>) -> Result<()> {
        self.check_images(frame, out)?;
        if self.lag > 0 {
            return Err(Error::ScratchTooSmall { needed: self.scratch_size(frame.width())?, given: 0 });
        }
        for y in 0..frame.height() {
            let row = frame.row(y);
            let mut out = out.row(y);
            (0..row.width).for_each(|x| out.fill(x..x + 1, self.class(row.colour(x), row.format)));
        }
        Ok(())
    }

    /// As [`classify`](Self::classify) for any classifier, and as fast as a finder reads rows.
    pub fn classify_in(&self, frame: &Frame<'_>, out: &mut ImageMut<'_>, scratch: &mut [u8]) -> Result<()> {
        self.check_images(frame, out)?;
        check_scratch(self.scratch_size(frame.width())?, scratch)?;
        let mut lines = Lines::whole(self, frame);
        let mut y = 0;
        while let Some(line) = lines.next(scratch) {
            self.paint(&line, frame.width() as usize, out.row(y));
            y += 1;
        }
        Ok(())
    }

    fn paint(&self, line: &Line<'_>, width: usize, mut out: RowMut<'_>) {
        let mut start = 0;
        if let Some(labels) = line.labels {
            for end in bits::Ones::new(line.bits).skip(1) {
                out.fill(start..end, labels.get(start));
                start = end;
            }
            return;
        }
        while start < width {
            let rest = bits::word(line.bits, start / 64) >> (start % 64);
            let (length, class) = match rest & 1 {
                0 => (rest.trailing_zeros(), 0),
                _ => (rest.trailing_ones(), self.only_class.unwrap_or(0)),
            };
            let end = (start + (length as usize).min(64 - start % 64)).min(width);
            out.fill(start..end, class.into());
            start = end;
        }
    }

    /// Fills a [`bit_table`](Self::bit_table) for colour, of 8,192 bytes, with the RGB565 colours that get a
    /// class. However many ranges gave it, a pixel then takes one look-up. Morphology is left out.
    pub fn fill_bit_table(&self, table: &mut [u8]) -> Result<()> {
        if matches!(self.rule, Rule::Local(_)) {
            return Err(Error::WrongFormat);
        }
        self.check(Format::Rgb565Le)?;
        Classifier::bit_table(table).check(Format::Rgb565Le)?;
        for (byte, first) in table.iter_mut().zip((0..=u16::MAX).step_by(8)) {
            let has_class = |colour| self.class(Colour::Rgb(rgb_of_565(colour)), Format::Rgb565Le) != 0;
            *byte = (0..8).map(|bit| u8::from(has_class(first + bit)) << bit).sum();
        }
        Ok(())
    }

    fn check_images(&self, frame: &Frame<'_>, out: &ImageMut<'_>) -> Result<()> {
        self.check(frame.format())?;
        out.view().check_size(frame.width(), frame.height())?;
        let fits =
            self.own_labels(frame.format()).is_none_or(|own| own.size() <= out.view().pixel_type().size());
        if fits { Ok(()) } else { Err(Error::WrongPixelType) }
    }

    /// The plain form of every rule that needs no neighbours. The format has passed `check`.
    #[inline]
    fn class(&self, colour: Colour, format: Format) -> u32 {
        let entry =
            || usize::from(if let Colour::Grey(grey) = colour { grey as u16 } else { to_565(colour.rgb()) });
        match &self.rule {
            Rule::Threshold { level, dark } if format == Format::SignedGrey16 => {
                ((colour.grey() as i32 > *level as i32) != *dark).into()
            }
            Rule::Threshold { level, dark } => ((colour.grey() > *level) != *dark).into(),
            Rule::Ranges { list, count } => {
                let found = list[..usize::from(*count)].iter().find(|range| range.holds(colour));
                found.map_or(0, |range| range.class.into())
            }
            Rule::Table(table) => table[entry()].into(),
            Rule::BitTable(bits) => bits::get(bits, entry()).into(),
            Rule::Labels => colour.grey(),
            Rule::Local(_) => 0,
        }
    }
}
