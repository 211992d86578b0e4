//! The cut through one plane: its curves in order of height, and the gaps between them.
//!
//! Gap i lies above curve i. Curve 0 is no tipping curve: in the paper's family it is a floor that
//! nothing reaches, and in the complete domain it is the wall at −½. There each pixel has one curve
//! between the walls, and one that leaves through a wall comes back through the other, so the cut is
//! a ring whose last gap ends at the wall again.

use super::angle::{Bearing, Wave, sign_after};
use super::clock::{Clock, Instant, NEVER, SLACK};
use super::spec::Layout;
use super::{Angle, Axis, DrtSpec, Point};
use crate::storage::{Le, Word, records, records_mut, words_mut};

/// A wave's p, q and k, and its pixel.
pub(super) type Curve = [Word; 4];

const K: usize = 2;

/// The pixel of a floor, and of a wall that is not the curve of a pixel at (0, 0).
pub(super) const NO_PIXEL: u32 = u32::MAX;

#[inline(always)]
pub(super) fn wave([p, q, k, _]: &Curve) -> Wave {
    Wave::new(p.load() as i32, q.load() as i32, k.load() as i32)
}

#[inline(always)]
pub(super) fn pixel(curve: &Curve) -> u32 {
    curve[3].load()
}

fn curve(Wave { p, q, k }: Wave, pixel: u32) -> Curve {
    [p.to_le_bytes(), q.to_le_bytes(), k.to_le_bytes(), pixel.to_le_bytes()]
}

/// A cut, to read.
#[derive(Clone, Copy)]
pub(super) struct Cut<'a> {
    pub curves: &'a [Curve],
    /// 1 for each gap that opened at the last event.
    pub new: &'a [u8],
    /// The number of each gap's face, if there are ids.
    pub faces: &'a [[u8; 8]],
    ring: bool,
}

impl<'a> Cut<'a> {
    #[inline(never)]
    pub fn new(layout: &Layout, bytes: &'a [u8]) -> Self {
        let [curves, _, _, new, faces] = layout.cut_parts().split(bytes);
        Self { curves: records(curves), new, faces: faces.as_chunks().0, ring: layout.ring }
    }

    /// The curves below and above a gap. A gap that has no end is given one a pixel away.
    #[inline(never)]
    pub fn sides(&self, gap: usize) -> [Wave; 2] {
        let below = wave(&self.curves[gap]);
        match self.curves.get(gap + 1).map(wave) {
            Some(above) if gap == 0 && !self.ring => [above.raised(-1), above],
            Some(above) => [below, above],
            None if self.ring => [below, wave(&self.curves[0]).raised(1)],
            None => [below, below.raised(1)],
        }
    }
}

/// What an event adds to a plane.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Growth {
    pub faces: u32,
    pub arcs: u32,
}

/// A cut, to change.
pub(super) struct CutMut<'a> {
    curves: &'a mut [Curve],
    /// When each gap next closes.
    keys: &'a mut [Word],
    /// The gaps that close at the next event, in order.
    due: &'a mut [Word],
    new: &'a mut [u8],
    faces: &'a mut [[u8; 8]],
    ring: bool,
}

impl<'a> CutMut<'a> {
    #[inline(never)]
    pub fn new(layout: &Layout, bytes: &'a mut [u8]) -> Self {
        let [curves, keys, due, new, faces] = layout.cut_parts().split_mut(bytes);
        let (curves, keys, due) = (records_mut(curves), words_mut(keys), words_mut(due));
        Self { curves, keys, due, new, faces: faces.as_chunks_mut().0, ring: layout.ring }
    }

    /// Puts the curves in the order that they have just after the first angle.
    #[inline(never)]
    pub fn start(&mut self, spec: &DrtSpec<'_>, axis: Axis, all_new: bool) {
        let (at, wall) = (spec.angles.from, Wave::new(0, 0, -1));
        self.curves[0] = curve(wall, NO_PIXEL);
        let mut count = 1;
        for (pixel, point) in (0..).zip(spec.support.iter()) {
            if self.ring && point == Point::new(0, 0) {
                self.curves[0] = curve(wall, pixel);
                continue;
            }
            let first = axis.wave(point, 0);
            let first = if self.ring { between_walls(first, at) } else { first };
            for level in 0..spec.levels() as i32 {
                self.curves[count] = curve(first.raised(level), pixel);
                count += 1;
            }
        }
        sort(&mut self.curves[1..], at);
        self.new.fill(all_new.into());
        (0..).zip(&mut *self.faces).for_each(|(number, face)| face.store(number));
    }

    #[inline(always)]
    fn gap(&self, gap: usize) -> Wave {
        let above = self.curves.get(gap + 1).map_or_else(|| wave(&self.curves[0]).raised(1), wave);
        above.minus(wave(&self.curves[gap]))
    }

    /// Works out when the gaps from `first` to `last` close.
    pub fn schedule(&mut self, first: usize, last: usize, clock: Clock<'_>) {
        for gap in first..last + 1 {
            let endless = !self.ring && (gap == 0 || gap + 1 == self.keys.len());
            let key = if endless { NEVER } else { clock.closing(self.gap(gap)).key };
            self.keys[gap].store(key as u32);
        }
    }

    /// A scan beats a heap: a fixed share of a rectangle's gaps closes at each event, and any
    /// event adds a whole row of DRTs.
    #[inline(never)]
    pub fn least_key(&self) -> i32 {
        self.keys.iter().fold(NEVER, |least, key| least.min(key.load() as i32))
    }

    /// Lists the gaps that close first, given the least key of both cuts. Gives when, and how many.
    #[inline(never)]
    pub fn find_due(&mut self, least: i32) -> (Instant, u32) {
        let (limit, mut near) = (least.saturating_add(SLACK).min(NEVER - 1), 0);
        for (gap, key) in (0..).zip(&*self.keys) {
            self.due[near].store(gap);
            near += usize::from(key.load() as i32 <= limit);
        }
        let (mut first, mut count) = (Instant::NEVER, 0);
        for index in 0..near {
            let gap = self.due[index].load() as usize;
            let closes = Instant { angle: Angle(self.gap(gap).negated()), key: self.keys[gap].load() as i32 };
            let order = closes.order(&first);
            if order.is_lt() {
                (first, count) = (closes, 0);
            }
            if order.is_le() {
                self.due[count] = self.due[index];
                count += 1;
            }
        }
        (first, count as u32)
    }

    /// Takes the cut past an event at which `due` gaps close. New faces count on from `next_face`.
    pub fn pass(&mut self, due: u32, clock: Clock<'_>, next_face: &mut u64) -> Growth {
        let gaps = self.keys.len();
        self.new.fill(0);
        for gap in &self.due[..due as usize] {
            self.new[gap.load() as usize] = 1;
        }
        // Curves that meet at the top wall join those at the bottom, so that no meeting wraps.
        let at_top = self.new.iter().rev().take_while(|&&new| new != 0).count();
        self.rotate(gaps - at_top, gaps - at_top..gaps, -1);
        let mut growth = Growth { faces: due, arcs: due };
        for index in 0..due as usize {
            let first = self.due[index].load() as usize + at_top;
            let first = if first < gaps { first } else { first - gaps };
            if first > 0 && self.new[first - 1] != 0 {
                continue;
            }
            let last = first + self.new[first..].iter().take_while(|&&new| new != 0).count();
            reorder(&mut self.curves[first..=last]);
            self.schedule(first.saturating_sub(1), last, clock);
            if first == 0 {
                self.schedule(gaps - 1, gaps - 1, clock);
            }
            for face in self.faces.get_mut(first..last).unwrap_or_default() {
                face.store(*next_face);
                *next_face += 1;
            }
            // A meeting has one curve more than it has gaps, unless that one is the wall.
            growth.arcs += u32::from(first != 0);
        }
        if self.ring {
            let wall = self.curves.iter().map(wave).position(|wave| wave.p | wave.q == 0).unwrap_or(0);
            self.rotate(wall, 0..wall, 1);
        }
        growth
    }

    /// Turns the ring until curve `first` leads, and raises the curves that pass the seam.
    fn rotate(&mut self, first: usize, passing: core::ops::Range<usize>, by: i32) {
        if passing.is_empty() {
            return;
        }
        for curve in &mut self.curves[passing] {
            curve[K] = (wave(curve).k + by).to_le_bytes();
        }
        rotate(self.curves.as_flattened_mut(), 4 * first);
        rotate(self.keys, first);
        rotate(self.new, first);
        rotate(words_mut(self.faces.as_flattened_mut()), 2 * first);
    }
}

/// As `rotate_left`, in little code and no stack.
#[inline(never)]
fn rotate<T>(items: &mut [T], first: usize) {
    if let Some((front, back)) = items.split_at_mut_checked(first) {
        front.reverse();
        back.reverse();
        items.reverse();
    }
}

/// Curves through one point leave in reverse order, except that those with one tangent keep theirs.
#[inline]
fn reorder(curves: &mut [Curve]) {
    if let [below, above] = curves {
        if wave(above).minus(wave(below)).discriminant() != 0 {
            core::mem::swap(below, above);
        }
        return;
    }
    curves.reverse();
    curves.chunk_by_mut(|a, b| wave(a).minus(wave(b)).discriminant() == 0).for_each(<[Curve]>::reverse);
}

/// The highest curve of a pixel that is below the top wall just after `at`.
fn between_walls(wave: Wave, at: Angle) -> Wave {
    let raise = |wave: Wave, bit: u32| {
        let higher = wave.raised(1 << bit);
        if sign_after(Bearing::Event(&at), higher).is_lt() { higher } else { wave }
    };
    (0..17).rev().fold(wave.raised(-1 << 16), raise)
}

/// As `<[T]>::swap`, which would link `memmove`. `low` is at most `high`.
#[inline(never)]
fn swap(curves: &mut [Curve], low: usize, high: usize) {
    if let [first, .., last] = &mut curves[low..=high] {
        core::mem::swap(first, last);
    }
}

/// Heapsort, which needs no stack.
fn sort(curves: &mut [Curve], at: Angle) {
    let below = |a: &Curve, b: &Curve| sign_after(Bearing::Event(&at), wave(a).minus(wave(b))).is_lt();
    let length = curves.len();
    for round in (0..length + length / 2).rev() {
        let (mut node, end) = if round < length { (0, round) } else { (round - length, length) };
        if round < length {
            swap(curves, 0, round);
        }
        while 2 * node + 1 < end {
            let mut child = 2 * node + 1;
            child += usize::from(child + 1 < end && below(&curves[child], &curves[child + 1]));
            if !below(&curves[node], &curves[child]) {
                break;
            }
            swap(curves, node, child);
            node = child;
        }
    }
}
