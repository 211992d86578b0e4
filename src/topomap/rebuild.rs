//! Builds a map from another, a row of labels at a time: for conversions and edits.

use super::build::{Sweep, Target};
use super::paint::Replay;
use super::table::LABEL;
use super::{MapBuf, MapSpec, TopoMap, runs};
use crate::image::{Extent, Image, PixelType};
use crate::storage::{Parts, Word, words_mut};
use crate::{Error, Result};

impl MapSpec {
    /// The same, for the rows of labels that a rebuild pushes.
    pub(super) const fn for_labels(&self) -> Self {
        Self { pixel: PixelType::U32, ..*self }
    }

    /// The replay's rows, two rows of labels, and the sweep's scratch.
    pub(super) const fn rebuild_parts(&self) -> Parts<3> {
        Parts([
            runs::scratch_size(self.frame),
            8 * self.frame.width as u64,
            self.for_labels().sweep_parts().total(),
        ])
    }

    /// The scratch that [`MapBuf::convert_in`] needs to make a map of this spec.
    pub const fn convert_scratch_size(&self) -> Result<usize> {
        self.rebuild_parts().checked_size()
    }
}

/// Paints the next row of `map` in native words, with `value` of each region.
pub(super) fn replay_row(
    replay: &mut Replay,
    map: &TopoMap<'_>,
    scratch: &mut [u8],
    row: &mut [Word],
    value: &dyn Fn(u32) -> u32,
) {
    replay
        .next_row(map, scratch, &mut |start, end, region| row[start..end].fill(value(region).to_ne_bytes()));
}

pub(super) fn as_image(row: &[Word]) -> Result<Image<'_>> {
    let extent = Extent::new([row.len() as u32, 1], PixelType::U32, [row.len(), 1], 4, row.len())?;
    Ok(Image { bytes: row.as_flattened(), extent })
}

/// Pushes all rows of `map` into a new sweep over `buffer`.
pub(crate) struct Conversion<'a> {
    sweep: Sweep,
    scratch: &'a mut [u8],
    spec: MapSpec,
}

impl<'a> Conversion<'a> {
    pub fn run(spec: MapSpec, map: &TopoMap<'_>, buffer: &mut [u8], scratch: &'a mut [u8]) -> Result<Self> {
        if map.width() != spec.width() {
            return Err(Error::WrongWidth { expected: spec.width(), given: map.width() as usize });
        }
        spec.parts().check_buffer(buffer)?;
        spec.rebuild_parts().check_scratch(scratch)?;
        let [lines, rows, scratch] = spec.rebuild_parts().split_mut(scratch);
        let (mut replay, row) =
            (Replay::new(spec.frame, lines)?, &mut words_mut(rows)[..spec.width() as usize]);
        let mut sweep = Sweep::new(spec.for_labels(), Target::whole(&spec, buffer), scratch);
        for _ in 0..map.height() {
            replay_row(&mut replay, map, lines, row, &|region| map.table.get(region, LABEL));
            sweep.push(Target::whole(&spec, buffer), scratch, &as_image(row)?)?;
        }
        Ok(Self { sweep, scratch, spec })
    }

    #[cfg(feature = "ffi")]
    pub fn enough(&self) -> Result<MapSpec> {
        self.sweep.enough()
    }

    pub fn finish<B: AsMut<[u8]>>(self, mut buffer: B) -> Result<MapBuf<B>> {
        Ok(MapBuf {
            count: self.sweep.finish(buffer.as_mut(), self.scratch)?,
            bytes: buffer,
            spec: self.spec,
        })
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> MapBuf<B> {
    /// Copies a map into `buffer` with the layout and capacity of `spec`, with
    /// [`MapSpec::convert_scratch_size`] of `scratch`. This also makes a stored map editable.
    pub fn convert_in(spec: MapSpec, map: &TopoMap<'_>, mut buffer: B, scratch: &mut [u8]) -> Result<Self> {
        Conversion::run(spec, map, buffer.as_mut(), scratch)?.finish(buffer)
    }
}
