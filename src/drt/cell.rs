//! Names a motion inside a DRT.

use super::Motion;
use super::angle::Wave;
use super::numbers::fixed;
use super::rotation::{Rotation, SHIFT_BITS};
use crate::{Error, Result};

/// A DRT at one angle.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cell {
    /// NaN if the DRT is too thin to hold an angle.
    pub theta: f64,
    /// For each axis, the curves below and above the shift.
    pub sides: [[Wave; 2]; 2],
}

impl Cell {
    /// A motion that is certain to lie strictly inside.
    #[inline(never)]
    pub fn motion(&self) -> Result<Motion> {
        let (rotation, mut shifts) = (Rotation::new(self.theta), [0.0; 2]);
        for (axis, [below, above]) in self.sides.iter().enumerate() {
            let middle = rotation.middle(below, above);
            let shift = fixed(middle, SHIFT_BITS);
            let inside = rotation.order(shift, below).is_gt() && rotation.order(shift, above).is_lt();
            shifts[axis] = if inside { middle } else { f64::NAN };
        }
        let motion = Motion::new(shifts[0], shifts[1], self.theta);
        if motion.check().is_ok() { Ok(motion) } else { Err(Error::TooThin) }
    }
}
