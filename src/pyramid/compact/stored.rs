//! A compact pyramid as stored data. docs/pyramid-format.md specifies it.

use super::CompactPyramid;
use super::layout::{DARTS, FIELDS, Layout, MAX_SIZE, OFFSET, REGIONS, TABLE_AT, VERTICES};
use super::level::{CompactLevel, FIRST_CHILD, PARENT, SIBLING};
use crate::Result;
use crate::format::{Kind, holds};
use crate::map::grid::Grid;
use crate::map::links::{BETA2, Links, VACANT};
use crate::map::subgrid::{POINTEL, Subgrid};
use crate::pyramid::{MAX_LEVELS, require, seal, unseal};
use crate::storage::{Le, Word, records};

impl<B: AsRef<[u8]>> CompactPyramid<B> {
    /// Checks stored data in linear time, and uses it in place. The bytes may be read-only.
    /// If they are not, any that follow the data are room for more levels.
    pub fn open(bytes: B) -> Result<Self> {
        let mut pyramid = Self::blank(bytes);
        pyramid.read()?;
        Ok(pyramid)
    }

    /// The pyramid as stored data, until it next changes. Nothing is copied: this completes the
    /// header in the pyramid's own bytes.
    pub fn seal(&mut self) -> &[u8]
    where
        B: AsMut<[u8]>,
    {
        let (Layout { grid, levels, top, .. }, size) = (self.layout, self.size());
        let fields: [u32; FIELDS] = [grid.width, grid.height, levels, top];
        seal(Kind::CompactPyramid, &fields, &mut self.bytes.as_mut()[..size])
    }

    /// Opens the bytes of a blank pyramid.
    pub(crate) fn read(&mut self) -> Result<()> {
        let (bytes, mut fields) = (self.bytes.as_ref(), [0; FIELDS]);
        let size = unseal(Kind::CompactPyramid, bytes, &mut fields)?;
        require(check(&mut self.layout, &fields, bytes, size).is_some())
    }
}

#[inline(always)]
fn check(
    layout: &mut Layout,
    &[width, height, levels, top]: &[u32; FIELDS],
    bytes: &[u8],
    size: usize,
) -> Option<()> {
    holds(top <= levels && levels <= MAX_LEVELS && size as u64 <= MAX_SIZE && size.is_multiple_of(4))?;
    *layout = Layout::new(Grid::new(width, height).ok()?, levels);
    let words = (size / 4) as u32;
    holds(layout.end <= words)?;
    let table: &[[Word; 5]] = records(&bytes[4 * TABLE_AT..]);
    for (word, &value) in table[0].iter().zip(&layout.base()) {
        holds(word.load() == value)?;
    }
    let mut below = layout.grid.pixels();
    while layout.top < top {
        let entry = &table[layout.top as usize + 1];
        let (regions, vertices) = (entry[REGIONS].load(), entry[VERTICES].load());
        let end = layout.end_with(below, regions, vertices);
        holds(entry[OFFSET].load() == layout.end && end <= words.into() && entry[DARTS].load() > 0)?;
        layout.push(end as u32, vertices);
        let view = CompactLevel::new(bytes, layout, layout.top);
        check_family(&view, below + 1)?;
        holds(count_darts(&view.map) == entry[DARTS].load())?;
        below = regions;
    }
    holds(layout.end == words)
}

/// Parents are numbered in the order of their first children, and each list of siblings ascends.
#[inline(never)]
fn check_family(view: &CompactLevel<'_>, children: u32) -> Option<()> {
    let (relative, mut started) = (|list, region| view.relative(view.level, list, region), 0);
    for child in 0..children {
        let (parent, sibling) = (relative(PARENT, child), relative(SIBLING, child));
        holds(
            sibling == 0 || (sibling > child && sibling < children && relative(PARENT, sibling) == parent),
        )?;
        if parent == started {
            holds(started <= view.regions && relative(FIRST_CHILD, started) == child)?;
            started += 1;
        } else {
            holds(parent != 0 && parent < started)?;
        }
    }
    holds(started > view.regions)
}

/// Gives 0 unless vertices are pointels in order, each dart runs along a linel, and β2 pairs the darts.
#[inline(never)]
fn count_darts(map: &Subgrid<'_>) -> u32 {
    let (grid, mut free, mut dart, mut darts) = (Subgrid::whole(map.grid), 0, 0, 0);
    for vertex in map.vertices {
        let pointel = vertex[POINTEL].load();
        let linels = grid.sides(pointel);
        if pointel < free || linels == 0 {
            return 0;
        }
        free = pointel + 1;
        for twin in &vertex[..4] {
            let twin = twin.load();
            if twin != VACANT {
                if linels >> (dart % 4) & 1 == 0 || twin == dart || map.link(BETA2, twin) != dart {
                    return 0;
                }
                darts += 1;
            }
            dart += 1;
        }
    }
    darts
}
