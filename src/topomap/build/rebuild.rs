//! Builds a map from another, a row of labels at a time: for conversions and edits.

use crate::image::{Image, PixelType};
use crate::storage::{Le, Parts, Word, words_mut};
use crate::topomap::build::{Building, Target};
use crate::topomap::grid::lines;
use crate::topomap::replay::Replay;
use crate::topomap::table::LABEL;
use crate::topomap::{MapBuf, MapSpec, TopoMap};
use crate::{Error, Result};

impl MapSpec {
    /// The same, for the rows of labels that a rebuild pushes.
    const fn for_labels(&self) -> Self {
        Self { pixel: PixelType::U32, ..*self }
    }

    /// The replay's rows, two rows of labels, and the sweep's scratch.
    pub(in crate::topomap) const fn rebuild_parts(&self) -> Parts<3> {
        Parts([
            lines::scratch_size(self.frame),
            8 * self.frame.width as u64,
            self.for_labels().sweep_parts().total(),
        ])
    }

    /// The scratch that [`MapBuf::convert_in`] needs to make a map of this spec.
    pub const fn convert_scratch_size(&self) -> Result<usize> {
        self.rebuild_parts().checked_size()
    }
}

/// Reads the rows of one map, and sweeps them into another. Writing may stay one row behind.
pub(crate) struct Rebuild<'a> {
    replay: Replay<&'a mut [u8]>,
    rows: &'a mut [Word],
    pub sweep: Building,
    scratch: &'a mut [u8],
}

impl<'a> Rebuild<'a> {
    /// `work` holds the spec's `rebuild_parts`.
    pub(in crate::topomap) fn new(spec: &MapSpec, target: Target<'_>, work: &'a mut [u8]) -> Self {
        let [lines, rows, scratch] = spec.rebuild_parts().split_mut(work);
        let sweep = Building::new(&spec.for_labels(), target, scratch);
        Self { replay: Replay::new(spec.frame, lines), rows: words_mut(rows), sweep, scratch }
    }

    fn row(rows: &mut [Word], y: u32) -> &mut [Word] {
        let (even, odd) = rows.split_at_mut(rows.len() / 2);
        if y.is_multiple_of(2) { even } else { odd }
    }

    /// The next row of labels, in native words. A region that has an entry in `owners` takes that one's.
    pub(in crate::topomap) fn read(&mut self, map: &TopoMap<'_>, owners: &[Word]) -> &mut [Word] {
        let row = Self::row(self.rows, self.replay.y);
        self.replay.next_row(map, |start, end, region| {
            let owner = owners.get(region as usize).map_or(region, Le::load);
            row[start..end].fill(map.table.get(owner, LABEL).to_ne_bytes());
        });
        row
    }

    pub(in crate::topomap) fn write(&mut self, target: Target<'_>) -> Result<()> {
        self.sweep.push(
            target,
            self.scratch,
            &Image::of_row(Self::row(self.rows, self.sweep.y).as_flattened(), PixelType::U32),
        )
    }

    /// Sweeps all of `map` into `buffer`.
    pub fn convert(
        spec: &MapSpec,
        map: &TopoMap<'_>,
        buffer: &mut [u8],
        scratch: &'a mut [u8],
    ) -> Result<Self> {
        if map.width() != spec.width() {
            return Err(Error::WrongWidth { expected: spec.width(), given: map.width() as usize });
        }
        spec.parts().check_buffer(buffer)?;
        spec.rebuild_parts().check_scratch(scratch)?;
        let mut rebuild = Self::new(spec, Target::whole(spec, buffer), scratch);
        for _ in 0..map.height() {
            rebuild.read(map, &[]);
            rebuild.write(Target::whole(spec, buffer))?;
        }
        Ok(rebuild)
    }

    /// Completes a conversion to `spec`.
    pub fn finish<B: AsMut<[u8]>>(&self, spec: &MapSpec, mut buffer: B) -> Result<MapBuf<B>> {
        Ok(MapBuf { count: self.sweep.finish(buffer.as_mut())?, bytes: buffer, spec: *spec })
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> MapBuf<B> {
    /// Copies a map into `buffer` with the layout and capacity of `spec`, with
    /// [`MapSpec::convert_scratch_size`] of `scratch`. This also makes a stored map editable.
    pub fn convert_in(spec: MapSpec, map: &TopoMap<'_>, mut buffer: B, scratch: &mut [u8]) -> Result<Self> {
        Rebuild::convert(&spec, map, buffer.as_mut(), scratch)?.finish(&spec, buffer)
    }
}
