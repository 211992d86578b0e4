//! Rows in, blobs out.

use core::cell::Cell;

use super::delay::Delay;
use super::endless::Laps;
use super::largest::Listed;
use super::records::{Free, Record, Records, WithIntensity};
use super::{Blob, Options, nest};
use crate::image::{Classifier, Frame, Image, Lines, Memory};
use crate::region::join::{Front, Joiner};
use crate::region::{Intensity, IntensityRecord, IntensitySums, Runs, check_size};
use crate::storage::{Parts, records_mut};
use crate::{Error, Result};

/// Finds the blobs of one frame, from rows that come one at a time or all at once.
///
/// ```
/// use interpixel::blob::{Finder, Options};
/// use interpixel::image::{Classifier, Format, Frame};
///
/// let mut finder = Finder::new_in(8, 3, &Classifier::above(0), &Options::new(), [0; 2048])?;
/// let mut holes = 0;
/// for row in [0b0100_0000, 0b1010_0000, 0b0100_0000] {
///     finder.push_rows(&Frame::new(&[row], 8, 1, Format::BitsMsb)?, |blob| holes += blob.holes)?;
/// }
/// assert_eq!((finder.finish()?, holes), (1, 1));
/// # Ok::<(), interpixel::Error>(())
/// ```
#[derive(Debug)]
pub struct Finder<'a, B> {
    bytes: B,
    pub(crate) classifier: Classifier<'a>,
    pub(super) options: Options,
    pub(super) width: u32,
    /// The rows that have come, counted up to `u32::MAX`, and those to come.
    pub(crate) taken: u32,
    pub(super) left: u32,
    /// The next row to be joined, which the stages may hold back. It counts from the origin of the `laps`.
    y: u32,
    pub(super) laps: Laps,
    front: Front,
    free: Free,
    /// The blobs that have come out.
    pub(crate) found: u32,
    pub(crate) listed: Listed,
}

/// For the front; for the records of growing blobs; for their intensities and a [`Delay`], or for nesting; and
/// for reading rows.
#[inline(always)]
const fn parts(width: u32, classifier: &Classifier<'_>, nests: bool, intensity: bool) -> Parts<4> {
    let slots = Joiner::capacity(width, classifier.only_class) as u64;
    let extras = if intensity {
        slots * size_of::<IntensityRecord>() as u64 + Delay::size(width, classifier.lag as u32)
    } else if nests {
        slots * nest::SLOT_SIZE
    } else {
        0
    };
    let records = slots * size_of::<Record>() as u64;
    Parts([Joiner::size(width, classifier.only_class), records, extras, Memory::size(width, classifier)])
}

impl Finder<'_, ()> {
    /// The bytes that frames of this width need: about 42 for each column if the classifier gives one
    /// class besides the background, and else 89; with nesting 72; and the rows that its stages hold.
    pub const fn size(width: u32, classifier: &Classifier<'_>, options: &Options) -> Result<usize> {
        match check_size(width, 1) {
            // The ring's places stay below its flag.
            Ok(()) if width < i32::MAX as u32 - 4 => {
                // None is above 2⁵⁰.
                let Parts([ring, records, extras, reading]) =
                    parts(width, classifier, options.nesting > 0, options.intensity);
                let size = ring + records + extras + reading;
                if size > isize::MAX as u64 { Err(Error::TooLarge) } else { Ok(size as usize) }
            }
            Ok(()) => Err(Error::TooLarge),
            Err(error) => Err(error),
        }
    }
}

#[cfg(feature = "alloc")]
impl<'a> Finder<'a, alloc::vec::Vec<u8>> {
    /// Starts a frame, with memory from the heap.
    pub fn new(width: u32, height: u32, classifier: &Classifier<'a>, options: &Options) -> Result<Self> {
        let buffer = crate::storage::allocate(Finder::size(width, classifier, options)?)?;
        Self::new_in(width, height, classifier, options, buffer)
    }
}

/// All blobs of a frame, in raster order of their first pixel: blob number n is at index n − 1.
#[cfg(feature = "alloc")]
pub fn find(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    options: &Options,
) -> Result<alloc::vec::Vec<Blob>> {
    let mut blobs = alloc::vec::Vec::new();
    Finder::new(frame.width(), frame.height(), classifier, options)?
        .push_rows(frame, |blob| blobs.push(*blob))?;
    blobs.sort_unstable_by_key(|blob| (blob.first.y, blob.first.x));
    Ok(blobs)
}

impl<'a, B: AsMut<[u8]>> Finder<'a, B> {
    /// Starts a frame in `buffer`, of [`size`](Finder::size) bytes. That takes next to no time, so start
    /// each frame anew. The width and height must fit in 32 bits together, as a map's do.
    pub fn new_in(
        width: u32,
        height: u32,
        classifier: &Classifier<'a>,
        options: &Options,
        mut buffer: B,
    ) -> Result<Self> {
        check_size(width, height)?;
        crate::storage::check_buffer(Finder::size(width, classifier, options)?, buffer.as_mut())?;
        Ok(Self {
            bytes: buffer,
            classifier: *classifier,
            options: *options,
            width,
            taken: 0,
            left: height,
            y: 0,
            laps: Laps::default(),
            front: Front::default(),
            free: Free::default(),
            found: 0,
            listed: Listed::default(),
        })
    }

    /// The rows that have yet to come.
    pub fn rows_left(&self) -> u32 {
        self.left
    }

    /// Adds the next rows, and calls `found` with each blob that they end. A blob ends with the row
    /// below it, which the classifier's stages may hold back, or with the last row. Refused rows change nothing.
    pub fn push_rows(&mut self, rows: &Frame<'_>, mut found: impl FnMut(&Blob)) -> Result<()> {
        self.push_blobs(rows, &mut found)
    }

    #[inline(always)]
    pub(crate) fn push_blobs(&mut self, rows: &Frame<'_>, found: &mut dyn FnMut(&Blob)) -> Result<()> {
        self.check(rows, false)?;
        self.sweep::<false>(rows, found, None, |joiner, front, runs, blobs, _| {
            joiner.add_row(front, runs, blobs)
        });
        Ok(())
    }

    /// As [`push_rows`](Self::push_rows), with the same rows of a second image, whose values under each
    /// blob come with it. The options must ask for [`intensity`](Options::intensity).
    pub fn push_rows_with_intensity(
        &mut self,
        rows: &Frame<'_>,
        values: &Image<'_>,
        mut found: impl FnMut(&Blob, &Intensity),
    ) -> Result<()> {
        self.check(rows, true)?;
        values.check_size(rows.width(), rows.height())?;
        let ending = &Cell::new(IntensitySums::default());
        let found = &mut |blob: &Blob| found(blob, &ending.get().intensity(blob.area));
        let mut delay = Delay::new(values, self.classifier.lag.into(), self.taken);
        self.sweep::<false>(rows, found, Some(ending), |joiner, front, runs, blobs, bytes| {
            let (sums, held) = bytes.split_at_mut(blobs.records.len() * size_of::<IntensityRecord>());
            let row = delay.next(held);
            joiner.add_row(front, runs, &mut WithIntensity { blobs, sums: records_mut(sums), row, ending });
        });
        let Parts([ring, records, extras, _]) = parts(self.width, &self.classifier, false, true);
        let end = (ring + records + extras) as usize;
        delay.hold_rest(
            &mut self.bytes.as_mut()[end - Delay::size(self.width, self.classifier.lag.into()) as usize..end],
        );
        Ok(())
    }

    /// Checks that all rows have come, and gives the number of blobs that came out.
    pub fn finish(&self) -> Result<u32> {
        if self.left > 0 {
            Err(Error::TooFewRows { height: self.height(), given: self.taken })
        } else {
            Ok(self.found)
        }
    }

    /// Gives the bytes back, for the next frame.
    pub fn into_inner(self) -> B {
        self.bytes
    }

    fn height(&self) -> u32 {
        self.taken.saturating_add(self.left)
    }

    pub(super) fn check(&self, rows: &Frame<'_>, with_intensity: bool) -> Result<()> {
        if with_intensity != self.options.intensity {
            return Err(Error::WrongIntensity);
        }
        if self.options.nesting > 0 { Err(Error::WrongNesting) } else { self.check_rows(rows) }
    }

    #[inline(always)]
    pub(super) fn check_rows(&self, rows: &Frame<'_>) -> Result<()> {
        if rows.width() != self.width {
            return Err(Error::WrongWidth { expected: self.width, given: rows.width() as usize });
        }
        if rows.height() > self.left {
            return Err(Error::TooManyRows { height: self.height() });
        }
        self.classifier.check(rows.format())
    }

    /// Has `add_row` take the runs of each row, with the records and the bytes for what else is gathered.
    pub(super) fn sweep<const NESTS: bool>(
        &mut self,
        rows: &Frame<'_>,
        found: &mut dyn FnMut(&Blob),
        ending: Option<&Cell<IntensitySums>>,
        mut add_row: impl FnMut(&mut Joiner<'_>, &mut Front, &mut Runs<'_>, &mut Records<'_>, &mut [u8]),
    ) {
        let Self { classifier, options, front, laps, .. } = self;
        // This runs for each line of a stream, and `Parts::split_mut` takes 200 instructions in small code.
        let Parts([ring, records, extras, _]) = parts(self.width, classifier, NESTS, ending.is_some());
        let (rest, reading) = self.bytes.as_mut().split_at_mut((ring + records + extras) as usize);
        // With nesting, the ring has the background's runs too.
        let (ring, rest) = rest.split_at_mut(if NESTS { 2 * ring } else { ring } as usize);
        let (records, extras) = rest.split_at_mut(records as usize);
        let mut joiner = Joiner::new(classifier.only_class, options.connectivity, ring);
        let mut blobs = Records {
            records: records_mut(records),
            free: &mut self.free,
            width: self.width,
            y: self.y,
            origin: laps.origin,
            min_area: options.min_area,
            found,
            count: &mut self.found,
        };
        if self.left != Finder::ENDLESS {
            self.left -= rows.height();
        }
        let mut lines = Lines::new(classifier, rows, self.taken, self.left == 0);
        self.taken = self.taken.saturating_add(rows.height());
        loop {
            let line = lines.next(reading);
            let is_below = line.is_none();
            if is_below && self.left > 0 {
                break;
            }
            let runs = &mut match line {
                Some(line) => Runs::of(line, classifier),
                None => Runs::none(),
            };
            if let Some(turn) = laps.turn.filter(|_| !is_below) {
                turn(&joiner, front, &mut blobs, extras, ending);
            }
            add_row(&mut joiner, front, runs, &mut blobs, extras);
            if is_below {
                break;
            }
            blobs.y += 1;
        }
        self.y = blobs.y;
        laps.origin = blobs.origin;
    }
}
