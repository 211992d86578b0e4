//! Joins the runs of a mask and those of its background at once, each with its own connectivity.
//!
//! They take turns and leave no gap, so a run's class and its contacts follow from the order alone. Through
//! `add_row`, with labels, joining and summing take half as many instructions again on a Cortex-M4F.
//!
//! A rim of background surrounds the image, so that the outside is one piece. Here each x is one more than the
//! image's.

use super::Sink;
use super::front::{ALONE, Entry, Front, Joiner, ROOT};
use crate::region::{Run, Runs};
use crate::storage::Le;

/// The slot of the outside. It is never opened or closed, and the sink gets none of its runs.
pub(crate) const OUTSIDE: u32 = ROOT - 2;

/// The end of a row's last run, which no run below passes.
const NEVER: u32 = u32::MAX - 1;

impl Joiner<'_> {
    /// Starts with the rim above the image. The ring has twice the room of a mask's.
    pub fn start_tiled(&mut self, front: &mut Front) {
        self.ring[0] =
            Entry { start: [0; 4], end: NEVER.to_le_bytes(), link: (ROOT | OUTSIDE).to_le_bytes() };
        *front = Front { first: 0, end: 1 };
    }

    /// Adds a mask's row. After the last, one with no runs ends all pieces. A piece ends while the run beneath
    /// it is being joined, and that run is the next to be added, unless it is of the outside.
    pub fn add_tiled_row(
        &mut self,
        front: &mut Front,
        runs: &mut Runs<'_>,
        width: u32,
        sink: &mut impl TiledSink,
    ) {
        let mut above = front.first as usize;
        let mut own = front.end as usize;
        // Each is 1 for a run of the mask, and 0 for one of the background.
        let (mut class, mut class_above) = (0, 0);
        let mut start = 0;
        loop {
            let next = runs.next_end();
            let end = next.unwrap_or(width + 1) + 1;
            let mut slot = ALONE;
            let mut covered = 0;
            let mut holes = 0;
            loop {
                let other = &self.ring[above];
                let other_end = other.end.load();
                let mut link = other.link.load();
                if class_above == class {
                    covered += other_end.min(end) - other.start.load().max(start);
                    match self.link_to(above, own) {
                        ALONE => holes += 1,
                        root if slot == ALONE => slot = root & !ROOT,
                        root => slot = sink.merge(slot, root & !ROOT),
                    }
                    link = 0;
                }
                // A run that joins at corners may still touch the next one.
                if other_end + u32::from(class_above == self.reach) > end {
                    break;
                }
                if link & ROOT != 0 {
                    sink.close(link & !ROOT, class_above * self.label);
                }
                above = self.after(above);
                class_above ^= 1;
            }
            if slot == ALONE {
                slot = sink.open(start - 1);
            }
            if slot == OUTSIDE {
                sink.pass_outside();
            } else {
                sink.add(
                    slot,
                    Run { start: start - 1, end: end - 1, label: class * self.label },
                    covered,
                    holes,
                );
            }
            let kept_end = if next.is_some() { end } else { NEVER };
            self.ring[own] = Entry {
                start: start.to_le_bytes(),
                end: kept_end.to_le_bytes(),
                link: (ROOT | slot).to_le_bytes(),
            };
            own = self.after(own);
            if next.is_none() {
                break;
            }
            start = end;
            class ^= 1;
        }
        *front = Front { first: front.end, end: own as u32 };
    }
}

/// A sink of both kinds of runs. Its `merge` may be given [`OUTSIDE`], and then gives that.
pub(crate) trait TiledSink: Sink {
    /// Comes in place of adding a run of the outside.
    fn pass_outside(&mut self);
}
