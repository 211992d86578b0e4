//! Cells by coordinates, held against orbits and against the 2-map of a pixel grid.

use std::collections::BTreeSet;

use interpixel::gmap::{Cell, Dart, Gmap, Order};
use interpixel::image::Image;
use interpixel::map::{self, TwoMap};
use interpixel::topomap::{LinelDart, MapBuf, Side};

/// The darts that are reached by all involutions up to `highest` but that of `dimension`.
pub fn orbit(
    alpha: impl Fn(usize, Dart) -> Dart,
    highest: usize,
    dimension: usize,
    dart: Dart,
) -> BTreeSet<Dart> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![dart]);
    while let Some(dart) = pending.pop() {
        if found.insert(dart) {
            pending.extend((0..=highest).filter(|&i| i != dimension).map(|i| alpha(i, dart)));
        }
    }
    found
}

/// The items, of which none may come twice.
pub fn once<T: Ord>(items: impl Iterator<Item = T>) -> BTreeSet<T> {
    let mut set = BTreeSet::new();
    items.for_each(|item| assert!(set.insert(item)));
    set
}

fn check<const N: usize>(shape: [u32; N], order: Order) {
    let gmap = Gmap::new(shape, order).unwrap();
    let alpha = |i, dart| gmap.alpha(i, dart).unwrap();
    let cell_of = |dimension, dart| gmap.cell_of(dimension, dart).unwrap();
    for dimension in 0..=N {
        let cells = once(gmap.cells(dimension).unwrap());
        assert_eq!(cells, gmap.darts().map(|dart| cell_of(dimension, dart)).collect());
        for cell in cells {
            let darts = once(gmap.cell_darts(cell).unwrap());
            assert_eq!(darts, orbit(alpha, N, dimension, gmap.dart_of(cell).unwrap()), "{cell:?}");
            assert!(
                cell.dimension() == dimension && darts.iter().all(|&dart| cell_of(dimension, dart) == cell)
            );
            for other in 0..=N {
                let want = darts.iter().map(|&dart| cell_of(other, dart)).collect();
                assert_eq!(once(gmap.incident(cell, other).unwrap()), want, "{cell:?}");
            }
            let want = darts.iter().map(|&dart| cell_of(dimension, alpha(dimension, dart))).collect();
            assert_eq!(once(gmap.adjacent(cell).unwrap()), want, "{cell:?}");
        }
    }
}

#[test]
fn cells_are_the_orbits() {
    for order in [Order::RowMajor, Order::ZOrder] {
        [[1, 1], [1, 4], [4, 1], [3, 5]].into_iter().for_each(|shape| check(shape, order));
        [[1, 1, 1], [1, 2, 3], [4, 1, 2], [3, 4, 3]].into_iter().for_each(|shape| check(shape, order));
    }
}

#[test]
fn neighbours_of_inner_cells() {
    let gmap = Gmap::new([4, 4, 4], Order::ZOrder).unwrap();
    let counts = |spans| {
        let cell = Cell::Bounded { corner: [2, 2, 2], spans };
        let incident = [0, 1, 2, 3].map(|dimension| gmap.incident(cell, dimension).unwrap().count());
        (incident, gmap.adjacent(cell).unwrap().count())
    };
    assert_eq!(counts(0b000), ([1, 6, 12, 8], 6));
    assert_eq!(counts(0b010), ([2, 1, 4, 4], 8));
    assert_eq!(counts(0b101), ([4, 4, 1, 2], 8));
    assert_eq!(counts(0b111), ([8, 12, 6, 1], 6));
    assert_eq!(gmap.adjacent(Cell::Background).unwrap().count(), 64 - 8);
}

/// The dart at the start of a linel dart, on its side.
pub fn from_linel(gmap: &Gmap<2>, dart: LinelDart) -> Dart {
    let (x, y) = (dart.end.x, dart.end.y);
    let (anchor, axis, index) = match dart.side {
        Side::Bottom => ([y, x], 1, 3),
        Side::Top => ([y - 1, x], 1, 0),
        Side::Right => ([y, x], 0, 1),
        Side::Left => ([y, x - 1], 0, 2),
    };
    gmap.dart(interpixel::gmap::DartTuple { anchor, axis, index }).unwrap()
}

#[test]
fn cells_in_2d_are_those_of_the_pixel_grid() {
    for (width, height) in [(1, 1), (1, 6), (7, 1), (5, 3), (9, 12)] {
        let pixels: Vec<u32> = (0..width * height).collect();
        let built = MapBuf::new(&Image::new(&pixels, width, height).unwrap()).unwrap();
        let (view, gmap) = (built.view(), Gmap::new([height, width], Order::ZOrder).unwrap());
        let grid = view.linel_map();
        let counts = grid.cell_counts();
        assert_eq!(
            [0, 1, 2].map(|i| gmap.cell_count(i).unwrap()),
            [counts.vertices, counts.edges, counts.faces]
        );
        for (dimension, kind) in [map::Cell::Vertex, map::Cell::Edge, map::Cell::Face].into_iter().enumerate()
        {
            for first in grid.cells(kind) {
                // A 2-map has one of the two orientations; any involution of the cell gives the other.
                let own = grid.orbit(kind, first).unwrap().map(|dart| from_linel(&gmap, dart));
                let want = once(own.flat_map(|dart| [dart, gmap.alpha((dimension + 1) % 3, dart).unwrap()]));
                let cell = gmap.cell_of(dimension, from_linel(&gmap, first)).unwrap();
                assert_eq!(once(gmap.cell_darts(cell).unwrap()), want);
            }
        }
    }
}
