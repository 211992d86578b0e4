//! The map as a whole, and as the two 2-maps that it is: the linel map and the minimal map.

use core::iter::from_fn;

use crate::map::{CellCounts, TwoMap};
use crate::storage::Word;
use crate::topomap::grid::{Grid, Walker};
use crate::topomap::table::{NEXT_SIBLING, OPENS_HOLE, Table};
use crate::topomap::{Dart, Layout, LinelDart, Pointel, Side};
use crate::{Error, Result};

/// A topological map, to query. [`MapBuf::view`](crate::topomap::MapBuf::view) gives one.
///
/// As a [`TwoMap`] it is the minimal map: its vertices are the pointels where three or four linels
/// meet, and the first pointel of each boundary that has none. A β there takes time in proportion
/// to the edge's length. [`linel_map`](Self::linel_map) has an edge for each linel.
#[derive(Clone, Copy)]
pub struct TopoMap<'a> {
    pub(in crate::topomap) grid: Grid<'a>,
    pub(in crate::topomap) table: Table<&'a [Word]>,
}

impl core::fmt::Debug for TopoMap<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "TopoMap({} x {}, {} regions)", self.width(), self.height(), self.region_count())
    }
}

impl TopoMap<'_> {
    /// Pixels in a row.
    pub fn width(&self) -> u32 {
        self.table.frame.width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.table.frame.height
    }

    /// How the map stores its linels.
    pub fn layout(&self) -> Layout {
        if self.grid.plan.is_rows() { Layout::Rows } else { Layout::Matrix }
    }

    /// The linels between two regions, the image's frame included.
    pub fn linel_count(&self) -> u64 {
        self.grid.linel_count()
    }

    /// The same map with one edge for each linel.
    pub fn linel_map(&self) -> LinelMap<'_> {
        LinelMap(self)
    }

    /// Whether a pointel is a vertex of the minimal map.
    pub fn is_vertex(&self, pointel: Pointel) -> Result<bool> {
        let Pointel { x, y } = pointel;
        if x > self.width() || y > self.height() {
            return Err(Error::OutOfBounds { x, y, z: 0 });
        }
        Ok(self.grid.seek(pointel).is_some_and(|at| self.grid.is_vertex(at)))
    }

    /// The dart of the minimal map that a linel dart is part of.
    pub fn dart(&self, part: LinelDart) -> Result<Dart> {
        let mut walker = self.walker(&part)?;
        walker.start_edge(&self.grid);
        Ok(Dart(walker.dart))
    }

    /// The linel darts that make up a dart, in order.
    pub fn edge_linels(&self, dart: Dart) -> Result<impl Iterator<Item = LinelDart>> {
        let grid = &self.grid;
        let mut walker = self.edge_walker(&dart.0)?;
        let mut started = false;
        Ok(from_fn(move || {
            if core::mem::replace(&mut started, true) {
                if grid.is_vertex(walker.at) {
                    return None;
                }
                walker.step(grid);
            }
            Some(walker.dart)
        }))
    }

    pub(in crate::topomap) fn walker(&self, dart: &LinelDart) -> Result<Walker> {
        if dart.end.x <= self.width()
            && dart.end.y <= self.height()
            && let Some(at) = self.grid.seek_end(*dart)
            && self.grid.has(at, dart.side)
        {
            return Ok(Walker { dart: *dart, at });
        }
        Err(Error::NoSuchDart)
    }

    /// Also refuses a dart that leaves no vertex.
    pub(in crate::topomap) fn edge_walker(&self, dart: &LinelDart) -> Result<Walker> {
        let walker = self.walker(dart)?;
        let mut back = walker;
        back.reverse(&self.grid);
        if self.grid.is_vertex(back.at) { Ok(walker) } else { Err(Error::NoSuchDart) }
    }

    /// A β of the minimal map or of the linel map. With no index, it only checks the dart.
    #[inline]
    pub(crate) fn beta(&self, index: Option<u32>, dart: &LinelDart, minimal: bool) -> Result<LinelDart> {
        let grid = &self.grid;
        let mut walker = if minimal { self.edge_walker(dart) } else { self.walker(dart) }?;
        match index {
            None => {}
            Some(0) => {
                walker.step_back(grid);
                if minimal {
                    walker.start_edge(grid);
                }
            }
            Some(index) => {
                if minimal {
                    walker.end_edge(grid);
                }
                if index == 1 { walker.step(grid) } else { walker.reverse(grid) }
            }
        }
        Ok(walker.dart)
    }

    /// The linel darts that end at each pointel, in raster order; or only at each vertex.
    fn arriving(&self, vertices_only: bool) -> impl Iterator<Item = LinelDart> {
        let grid = &self.grid;
        let mut y = 0;
        let mut row = self.grid.row(0);
        let mut end = Pointel::new(0, 0);
        let mut sides = 0u32;
        from_fn(move || {
            while sides == 0 {
                match row.next() {
                    None if y == self.height() => return None,
                    None => (y, row) = (y + 1, grid.row(y + 1)),
                    Some(at) if vertices_only && !grid.is_vertex(at) => {}
                    Some(at) => (end, sides) = (grid.pointel(at, y), grid.sides(at)),
                }
            }
            let side = Side::Bottom.turned(sides.trailing_zeros());
            sides &= sides - 1;
            Some(LinelDart::new(end, side))
        })
    }

    /// The counts of a planar map of these regions with so many vertices.
    fn counts_with(&self, vertices: u64) -> CellCounts {
        let regions = u64::from(self.region_count());
        let opens_hole = |&region: &u32| self.table.get(region, NEXT_SIBLING) & OPENS_HOLE != 0;
        let parts = (1..=self.region_count()).filter(opens_hole).count() as u64;
        CellCounts::new(vertices, vertices + regions - parts, regions + parts)
    }
}

impl TwoMap for TopoMap<'_> {
    type Dart = Dart;

    fn darts(&self) -> impl Iterator<Item = Dart> {
        self.arriving(true).map(|dart| Dart(dart.reversed()))
    }

    fn beta0(&self, dart: Dart) -> Result<Dart> {
        self.beta(Some(0), &dart.0, true).map(Dart)
    }

    fn beta1(&self, dart: Dart) -> Result<Dart> {
        self.beta(Some(1), &dart.0, true).map(Dart)
    }

    fn beta2(&self, dart: Dart) -> Result<Dart> {
        self.beta(Some(2), &dart.0, true).map(Dart)
    }

    /// Counts bits, and walks nothing.
    fn cell_counts(&self) -> CellCounts {
        self.counts_with(self.grid.vertex_count())
    }
}

/// A topological map seen with one edge for each linel. See [`TopoMap::linel_map`].
#[derive(Clone, Copy, Debug)]
pub struct LinelMap<'a>(&'a TopoMap<'a>);

impl TwoMap for LinelMap<'_> {
    type Dart = LinelDart;

    fn darts(&self) -> impl Iterator<Item = LinelDart> {
        self.0.arriving(false)
    }

    fn beta0(&self, dart: LinelDart) -> Result<LinelDart> {
        self.0.beta(Some(0), &dart, false)
    }

    fn beta1(&self, dart: LinelDart) -> Result<LinelDart> {
        self.0.beta(Some(1), &dart, false)
    }

    fn beta2(&self, dart: LinelDart) -> Result<LinelDart> {
        self.0.beta(Some(2), &dart, false)
    }
}
