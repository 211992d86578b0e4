//! The cursor's route, which meets each DRT in the slab where it starts.
//!
//! A slab's new DRTs lie on lines: a new gap of one cut with the gaps of the other. The cursor runs
//! along those lines back and forth, so that most steps cross one curve and move one pixel.

use super::cut::{Curve, Cut, pixel, wave};
use super::front::Front;
use super::mapping::Mapping;
use super::{DrtSpec, Id, Motion, Move, Point};
use crate::storage::{Le, Word, records};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
enum Phase {
    /// So many of the endless corners are still to come.
    Corners(u8),
    /// The lines of this cut's new gaps.
    Lines(u8),
    /// The slab has nothing more.
    Spent,
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Walk {
    pub front: Front,
    phase: Phase,
    /// The gap of the present line. It is −1 before the first line.
    line: i32,
    /// The gap along the line, from one before the first to one past the last, and its direction.
    along: i32,
    step: i32,
    /// The gaps of the current DRT.
    at: Option<[u32; 2]>,
    moved: u32,
}

type Records<'a> = (&'a [[Word; 2]], &'a [[Word; 3]]);

impl Walk {
    #[inline(never)]
    pub fn new(spec: &DrtSpec<'_>, bytes: &mut [u8]) -> Self {
        let mut front = Front::new(spec, bytes);
        front.number_faces(bytes);
        let phase = Phase::Corners(if front.has_endless_corners() { 4 } else { 0 });
        let walk = Self { front, phase, line: -1, along: -1, step: -1, at: None, moved: 0 };
        walk.split(bytes).1.clear();
        walk
    }

    #[inline(never)]
    fn split<'a>(&self, bytes: &'a mut [u8]) -> ([Cut<'a>; 2], Mapping<'a>) {
        let layout = &self.front.layout;
        let [x, y, mapping] = layout.parts().split_mut(bytes);
        ([Cut::new(layout, x), Cut::new(layout, y)], Mapping::new(layout, mapping))
    }

    #[inline(never)]
    pub fn motion(&self, bytes: &[u8]) -> Result<Motion> {
        self.front.cell(&self.front.cuts(bytes), self.gaps()?).motion()
    }

    #[inline(never)]
    pub fn id(&self, bytes: &[u8]) -> Result<Id> {
        Id::of(&self.front.cuts(bytes), self.gaps()?).ok_or(Error::NoIds)
    }

    fn gaps(&self) -> Result<[usize; 2]> {
        Ok(self.at.ok_or(Error::NoCurrent)?.map(|gap| gap as usize))
    }

    pub fn records<'a>(&self, bytes: &'a [u8]) -> Result<Records<'a>> {
        self.gaps()?;
        let layout = &self.front.layout;
        let [points, moved, _] = layout.mapping_parts().split(layout.parts().split(bytes)[2]);
        Ok((records(points), &records(moved)[..self.moved as usize]))
    }

    #[inline(never)]
    pub fn advance(&mut self, bytes: &mut [u8]) -> bool {
        while self.phase != Phase::Done {
            let (cuts, mut mapping) = self.split(bytes);
            if self.step_in_slab(&cuts, &mut mapping) {
                return true;
            }
            self.next_slab(bytes);
        }
        false
    }

    fn next_slab(&mut self, bytes: &mut [u8]) {
        self.phase = if self.front.advance(bytes) { Phase::Lines(0) } else { Phase::Done };
        (self.line, self.at) = (-1, None);
    }

    /// The gaps of the slab's next new DRT.
    fn next_gaps(&mut self, cuts: &[Cut<'_>; 2]) -> Option<[u32; 2]> {
        let gaps = self.front.layout.gaps as i32;
        loop {
            let axis = match self.phase {
                Phase::Lines(axis) => usize::from(axis),
                Phase::Corners(0) if self.front.has_new() => {
                    self.phase = Phase::Lines(0);
                    0
                }
                Phase::Corners(0) | Phase::Spent | Phase::Done => return None,
                Phase::Corners(left) => {
                    self.phase = Phase::Corners(left - 1);
                    return Some([left & 1, left >> 1 & 1].map(|high| u32::from(high) * (gaps as u32 - 1)));
                }
            };
            if self.line >= 0 {
                self.along += self.step;
                if (0..gaps).contains(&self.along) {
                    if axis == 0 {
                        return Some([self.line as u32, self.along as u32]);
                    } else if cuts[0].new[self.along as usize] == 0 {
                        return Some([self.along as u32, self.line as u32]);
                    }
                    // The first cut's lines have had the DRTs that are new in both.
                    continue;
                }
            }
            match cuts[axis].new[(self.line + 1) as usize..].iter().position(|&new| new != 0) {
                Some(skipped) => (self.line, self.step) = (self.line + 1 + skipped as i32, -self.step),
                None if axis == 0 => (self.phase, self.line) = (Phase::Lines(1), -1),
                None => self.phase = Phase::Spent,
            }
        }
    }

    fn step_in_slab(&mut self, cuts: &[Cut<'_>; 2], mapping: &mut Mapping<'_>) -> bool {
        let Some(target) = self.next_gaps(cuts) else { return false };
        for (axis, cut) in cuts.iter().enumerate() {
            let (below, above) = cut.curves.split_at(target[axis] as usize + 1);
            // An event may have moved any pixel, so a slab's first DRT is reached from both ends.
            let from = self.at.map(|at| at[axis] as usize + 1);
            let passed_down = from.map_or(above.len(), |from| from.saturating_sub(below.len()));
            mapping.cross(axis, &above[..passed_down], false);
            mapping.cross(axis, below.get(from.unwrap_or(0)..).unwrap_or_default(), true);
        }
        (self.at, self.moved) = (Some(target), mapping.settle());
        true
    }

    pub fn read<T>(
        &mut self,
        bytes: &mut [u8],
        batch: &mut [T],
        record: impl Fn(Move) -> T,
    ) -> Result<usize> {
        let (needed, given) = (self.front.layout.pixels as usize, batch.len());
        if given < needed {
            return Err(Error::BatchTooShort { needed, given });
        }
        let mut count = 0;
        'batch: while self.phase != Phase::Done {
            let (cuts, mut mapping) = self.split(bytes);
            loop {
                if given - count < needed {
                    break 'batch;
                }
                if !self.step_in_slab(&cuts, &mut mapping) {
                    break;
                }
                // A mapping that comes twice in a row still needs a move to mark its place.
                for index in 0..self.moved.max(1) {
                    let pixel = if self.moved == 0 { 0 } else { mapping.moved_pixel(index) };
                    let to = Point::load(&mapping.points[pixel as usize]);
                    batch[count] = record(Move { pixel, to, last: index + 1 >= self.moved });
                    count += 1;
                }
                count += self.run(&cuts, mapping.points, &mut batch[count..], &record);
            }
            if count > 0 && self.front.is_last() {
                break;
            }
            self.next_slab(bytes);
        }
        self.moved = 0;
        Ok(count)
    }

    /// Runs on along the line, as far as the batch has room. Gives the number of moves.
    #[inline]
    fn run<T>(
        &mut self,
        cuts: &[Cut<'_>; 2],
        points: &mut [[Word; 2]],
        batch: &mut [T],
        record: impl Fn(Move) -> T,
    ) -> usize {
        let (Phase::Lines(line_axis), Some(at)) = (self.phase, &mut self.at) else { return 0 };
        let axis = usize::from(line_axis == 0);
        let (Cut { curves, new, .. }, from, upwards) = (cuts[axis], self.along as usize, self.step > 0);
        let seen = |new: &u8| new & line_axis != 0;
        let mut cross = |slot: &mut T, curve: &Curve, new: &u8| {
            let (pixel, value) = (pixel(curve), wave(curve).k + i32::from(upwards));
            let point = &mut points[pixel as usize];
            let other = point[1 - axis].load() as i32;
            point[axis] = value.to_le_bytes();
            let to = if axis == 0 { Point::new(value, other) } else { Point::new(other, value) };
            *slot = record(Move { pixel, to, last: !seen(new) });
        };
        let to = if upwards {
            let ahead = &new[from + 1..new.len().min(from + 1 + batch.len())];
            let count = ahead.iter().rposition(|new| !seen(new)).map_or(0, |last| last + 1);
            let steps = batch[..count].iter_mut().zip(&curves[from + 1..]).zip(ahead);
            steps.for_each(|((slot, curve), new)| cross(slot, curve, new));
            from + count
        } else {
            let ahead = &new[from.saturating_sub(batch.len())..from];
            let count = ahead.iter().position(|new| !seen(new)).map_or(0, |last| ahead.len() - last);
            let steps = batch[..count].iter_mut().zip(curves[..=from].iter().rev()).zip(ahead.iter().rev());
            steps.for_each(|((slot, curve), new)| cross(slot, curve, new));
            from - count
        };
        (self.along, at[axis]) = (to as i32, to as u32);
        to.abs_diff(from)
    }
}
