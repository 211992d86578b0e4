//! The explicit graph, and paths.

use std::collections::HashSet;

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Angles, Graph, GraphSize, Motion, Point, Support, Vertex};

use crate::plain::*;

#[test]
fn the_graph_holds_what_the_cursor_lists() {
    let points = [Point::new(-2, 1), Point::new(1, -1)];
    for spec in [
        paper(2, Angles::TURN),
        complete(grid(3, 3), Angles::OCTANT),
        complete(Support::points(&points).unwrap(), Angles::TURN),
    ] {
        let (graph, all, mut links) = (Graph::new(&spec).unwrap(), list(&spec), 0);
        assert_eq!(graph.vertex_count() as usize, all.len());
        for (vertex, drt) in (0..).map(Vertex).zip(&all) {
            assert_eq!(graph.mapping(vertex).unwrap().collect::<Mapping>(), drt.mapping);
            assert_eq!(graph.find(&drt.motion), Ok(Some(vertex)));
            for (other, surface) in graph.neighbours(vertex).unwrap() {
                let mut ends = [&drt.mapping, &all[other.0 as usize].mapping];
                ends.sort_by_key(|mapping| mapping.iter().map(|point| point.x + point.y).sum::<i32>());
                assert_separates(surface, &spec.support(), ends[0], ends[1]);
                links += 1;
            }
        }
        assert_eq!([links, 2 * u64::from(graph.edge_count())], [2 * spec.count().unwrap().space.edges; 2]);
    }
}

/// Edges from one vertex to another, by growing a set.
fn distance(
    graph: &Graph<Vec<u8>>,
    from: Vertex,
    to: Vertex,
    accept: impl Fn(Vertex) -> bool,
) -> Option<usize> {
    let mut reached: HashSet<_> = [from].into_iter().filter(|&vertex| accept(vertex)).collect();
    for steps in 0.. {
        let before = reached.clone();
        reached.extend(
            before
                .iter()
                .flat_map(|&at| graph.neighbours(at).unwrap())
                .map(|link| link.0)
                .filter(|&at| accept(at)),
        );
        if before.contains(&to) {
            return Some(steps);
        } else if before.len() == reached.len() {
            break;
        }
    }
    None
}

#[test]
fn paths_are_shortest_and_keep_to_accepted_images() {
    let support = grid(3, 3);
    let graph = Graph::new(&complete(support, Angles::OCTANT)).unwrap();
    let injective: Vec<_> =
        (0..231).map(|at| graph.motion(Vertex(at)).unwrap().is_injective(&support).unwrap()).collect();
    let (mut random, mut outcomes) = (Rng::with_seed(3), HashSet::new());
    for round in 0..80 {
        let accept = |vertex: Vertex| round % 2 == 0 || injective[vertex.0 as usize];
        let [from, to] = [(); 2].map(|()| Vertex(random.u32(..231)));
        let path = graph.shortest_path(from, to, accept).unwrap();
        assert_eq!(path.as_ref().map(|path| path.len() - 1), distance(&graph, from, to, accept));
        outcomes.insert((round % 2, path.is_some()));
        let Some(path) = path else { continue };
        assert!(path[0] == from && path.last() == Some(&to) && path.iter().all(|&vertex| accept(vertex)));
        assert!(path.is_sorted_by(|&a, &b| graph.neighbours(a).unwrap().any(|link| link.0 == b)));
    }
    assert_eq!(outcomes, [(0, true), (1, true), (1, false)].into());
}

#[test]
fn mistakes_are_refused() {
    let spec = complete(grid(2, 2), Angles::OCTANT);
    let graph = Graph::new(&spec).unwrap();
    assert_eq!(graph.find(&Motion::new(0.0, 0.0, 3.0)), Ok(None));
    let missing = Error::NoSuchVertex { vertex: 16, count: 16 };
    assert_eq!(graph.motion(Vertex(16)), Err(missing));
    assert_eq!(graph.shortest_path(Vertex(0), Vertex(16), |_| true), Err(missing));

    assert_eq!(Graph::size(&spec, GraphSize { vertices: 1, edges: 1 << 30 }), Err(Error::TooLarge));
    let needed = Graph::size(&spec, spec.count().unwrap().space).unwrap();
    let short = Graph::new_in(&spec, vec![0; needed - 1], &mut [0; 2048]);
    assert_eq!(short.err(), Some(Error::BufferTooSmall { needed, given: needed - 1 }));
}
