//! A compact pyramid as stored data. docs/pyramid-format.md specifies it.

use super::CompactPyramid;
use super::layout::{Entry, FIELDS, Layout, MAX_SIZE, NO_DART, POINTEL};
use super::level::{CompactLevel, Family};
use crate::format::Kind;
use crate::map::grid::Grid;
use crate::pyramid::{MAX_LEVELS, require, seal, unseal};
use crate::storage::Le;
use crate::{Error, Result};

impl<B: AsRef<[u8]>> CompactPyramid<B> {
    /// Checks stored data in linear time, and uses it in place. The bytes may be read-only.
    /// If they are not, any that follow the data are room for more levels.
    pub fn open(bytes: B) -> Result<Self> {
        let layout = check(bytes.as_ref())?;
        Ok(Self { bytes, layout })
    }

    /// The pyramid as stored data, until it next changes. Nothing is copied: this completes the
    /// header in the pyramid's own bytes.
    pub fn seal(&mut self) -> &[u8]
    where
        B: AsMut<[u8]>,
    {
        let (Layout { grid, levels, top }, size) = (self.layout, self.size());
        let fields: [u32; FIELDS] = [grid.width, grid.height, levels, top];
        seal(Kind::CompactPyramid, &fields, &mut self.bytes.as_mut()[..size])
    }
}

fn check(bytes: &[u8]) -> Result<Layout> {
    let mut fields = [0; FIELDS];
    let size = unseal(Kind::CompactPyramid, bytes, &mut fields)? as u64;
    let [width, height, levels, top] = fields;
    let grid = Grid::new(width, height).or(Err(Error::InvalidContents))?;
    require(top <= levels && levels <= MAX_LEVELS && (Layout::start(levels)..=MAX_SIZE).contains(&size))?;
    let mut layout = Layout { grid, levels, top: 0 };
    require(layout.entry(bytes, 0) == Entry::base(grid, levels))?;
    while layout.top < top {
        let start = layout.end(bytes);
        layout.top += 1;
        require(4 * u64::from(layout.entry(bytes, layout.top).offset) == start && layout.end(bytes) <= size)?;
        let level = CompactLevel::new(bytes, layout, layout.top);
        check_family(level.family(layout.top))?;
        check_vertices(&level)?;
    }
    require(layout.end(bytes) == size)?;
    Ok(layout)
}

/// Parents are numbered in the order of their first children, and each list of siblings ascends.
fn check_family(Family { parents, siblings, first_children }: Family<'_>) -> Result<()> {
    let mut started = 0;
    for (child, (parent, sibling)) in (0..).zip(parents.iter().zip(siblings)) {
        let sibling = sibling.load();
        require(sibling == 0 || (sibling > child && parents.get(sibling as usize) == Some(parent)))?;
        if parent.load() == started {
            require(first_children.get(started as usize).map(Le::load) == Some(child))?;
            started += 1;
        } else {
            require((1..started).contains(&parent.load()))?;
        }
    }
    require(started as usize == first_children.len())
}

/// Vertices are pointels in order, each dart runs along a linel, and β2 pairs the darts.
fn check_vertices(level: &CompactLevel<'_>) -> Result<()> {
    let (grid, mut free, mut darts) = (level.layout.grid, 0, 0);
    for (vertex, record) in (0..).zip(level.vertices) {
        let pointel = record[POINTEL].load();
        require((free..grid.pointels()).contains(&pointel))?;
        free = pointel + 1;
        let sides = grid.sides(grid.position(pointel));
        for (dart, twin) in (4 * vertex..).zip(&record[..4]).filter(|(_, twin)| twin.load() != NO_DART) {
            let twin = twin.load();
            let back = level.vertices.get(twin as usize / 4).map(|far| far[twin as usize % 4].load());
            require(sides >> (dart % 4) & 1 != 0 && twin != dart && back == Some(dart))?;
            darts += 1;
        }
    }
    require(darts == level.entry.darts && darts > 0)
}
