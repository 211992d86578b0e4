//! A canonical pyramid as stored data. docs/pyramid-format.md specifies it.

use super::packed::{Array, Packed, bits_below};
use super::spec::FIELDS;
use super::{CanonicalPyramid, CanonicalSpec, Position};
use crate::format::Kind;
use crate::pyramid::{require, seal, unseal};
use crate::storage::{Le, Word, bits, records};
use crate::{Error, Result};

impl<B: AsRef<[u8]>> CanonicalPyramid<B> {
    /// Checks stored data and uses it in place. If the bytes are read-only, so is the pyramid: it
    /// shows the level that it was stored at, and paints any.
    ///
    /// `scratch` may be empty. With a bit for each active dart the check takes linear time, and
    /// otherwise a pass over the active darts for every 4,096 of them.
    pub fn open(bytes: B, scratch: &mut [u8]) -> Result<Self> {
        let (spec, position) = check(bytes.as_ref(), scratch)?;
        Ok(Self { bytes, spec, position })
    }

    /// The pyramid as stored data, until it next changes. Nothing is copied: this completes the
    /// header in the pyramid's own bytes.
    pub fn seal(&mut self) -> &[u8]
    where
        B: AsMut<[u8]>,
    {
        let CanonicalSpec { width, height, darts, runs, levels } = self.spec;
        let Position { active, least, level, top } = self.position;
        let fields: [u32; FIELDS] = [width, height, darts, runs, levels, active, least, level, top];
        seal(Kind::CanonicalPyramid, &fields, &mut self.bytes.as_mut()[..self.spec.size()])
    }
}

fn check(bytes: &[u8], scratch: &mut [u8]) -> Result<(CanonicalSpec, Position)> {
    let mut fields = [0; FIELDS];
    let size = unseal(Kind::CanonicalPyramid, bytes, &mut fields)?;
    let [width, height, darts, runs, levels, active, least, level, top] = fields;
    let spec = CanonicalSpec::of(width, height, darts, runs, levels).or(Err(Error::InvalidContents))?;
    require(size == spec.size() && level <= top && top <= levels)?;
    require(least <= active && active <= darts && (least | active) % 2 == 0)?;
    let [_, table, array, lengths] = spec.parts().split(bytes);
    let (array, position) =
        (Packed { bytes: array, bits: spec.bits() }, Position { active, least, level, top });
    check_levels(&records(table)[..=top as usize], darts, &position)?;
    check_permutation(array, active, scratch)?;
    for edge in active / 2..darts / 2 {
        let [a, b] = array.pair(edge);
        require(a != b && a.max(b) / 2 <= edge)?;
    }
    require((darts..spec.entries()).all(|anchor| array.get(anchor) < darts))?;

    let (lengths, mut x, mut rows) = (Packed { bytes: lengths, bits: bits_below(width) }, 0, 0);
    for run in 0..runs {
        x += lengths.get(run) + 1;
        require(x <= width)?;
        if x == width {
            (x, rows) = (0, rows + 1);
        }
    }
    require(runs == 0 || (x == 0 && rows == height))?;
    Ok((spec, position))
}

fn check_levels(table: &[[Word; 2]], darts: u32, position: &Position) -> Result<()> {
    let mut below = [darts, darts - 1];
    for (level, [count, regions]) in (0..).zip(table) {
        let (count, regions) = (count.load(), regions.load());
        let ordered =
            if level <= position.level { count >= position.active } else { count <= position.active };
        require(ordered && count % 2 == 0 && count >= position.least && (level > 0 || count == darts))?;
        require(count <= below[0] && regions <= below[1])?;
        below = [count, regions];
    }
    Ok(())
}

/// Every walk relies on the active entries being a permutation.
#[inline(never)]
fn check_permutation(array: Array<'_>, active: u32, scratch: &mut [u8]) -> Result<()> {
    let mut own = [0; 512];
    let room = scratch.len().min(active as usize / 8 + 1);
    let seen = if room > own.len() { &mut scratch[..room] } else { &mut own[..] };
    let span = 8 * seen.len();
    for start in (0..active as usize).step_by(span) {
        seen.fill(0);
        for dart in 0..active {
            let next = array.get(dart);
            let index = (next as usize).wrapping_sub(start);
            require(next < active && !bits::get(seen, index))?;
            if index < span {
                bits::set(seen, index, true);
            }
        }
    }
    Ok(())
}
