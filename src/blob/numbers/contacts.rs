//! Numbers the runs of a mask.

use crate::image::{Classifier, Frame, Lines, line_size};
use crate::region::Connectivity;
use crate::region::join::mask::MaskJoiner;
use crate::storage::{Word, with_bit_scans};

/// Gives each run's entry the number of its blob, and returns the last number. `above` has room for a line.
pub(super) fn number_runs(
    frame: &Frame<'_>,
    classifier: &Classifier<'_>,
    connectivity: Connectivity,
    [reading, above]: [&mut [u8]; 2],
    entries: &mut [Word],
) -> u32 {
    let above = &mut above[..line_size(frame.width())];
    above.fill(0);
    with_bit_scans(
        #[inline(always)]
        move || {
            let mut joiner = MaskJoiner::new(connectivity, entries);
            let mut lines = Lines::whole(classifier, frame);
            while let Some(line) = lines.next(reading) {
                joiner.add_row(above, line.bits);
                above.copy_from_slice(line.bits);
            }
            joiner.finish()
        },
    )
}
