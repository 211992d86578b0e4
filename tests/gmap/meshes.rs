//! Surfaces, and the meshes of them.

use std::collections::{BTreeMap, BTreeSet};

use interpixel::gmap::Surface;
use interpixel::topomap::Region;

use crate::cells::{once, orbit};
use crate::regions::{self, hollow_ball, torus};
use crate::voxels::{Voxels, add, points, steps};

/// Checks that the mesh is a closed, oriented manifold with the area of its faces. Gives its volume.
fn check_mesh(surface: &Surface<impl AsRef<[u8]>>) -> f64 {
    let vertices: Vec<[f64; 3]> = surface.vertices().map(|vertex| vertex.map(f64::from)).collect();
    assert_eq!(vertices.len(), surface.vertex_count() as usize);
    assert_eq!(surface.triangles().count(), surface.triangle_count() as usize);
    // For each directed edge, the third vertex of its triangle.
    let mut third = BTreeMap::new();
    let (mut area, mut volume) = (0.0, 0.0);
    for triangle @ [a, b, c] in surface.triangles() {
        for (edge, last) in [((a, b), c), ((b, c), a), ((c, a), b)] {
            assert_eq!(third.insert(edge, last), None, "an edge has more than two triangles");
        }
        let [p, q, r] = triangle.map(|vertex| vertices[vertex as usize]);
        let normal = [(1, 2), (2, 0), (0, 1)]
            .map(|(u, v)| (q[u] - p[u]) * (r[v] - p[v]) - (q[v] - p[v]) * (r[u] - p[u]));
        assert_eq!(normal.iter().filter(|&&part| part != 0.0).count(), 1, "a triangle is flat or slanted");
        area += normal.iter().sum::<f64>().abs() / 2.0;
        volume += normal[0] * p[0] / 2.0;
    }
    assert_eq!(area, f64::from(surface.face_count()));
    for vertex in 0..surface.vertex_count() {
        let spokes: Vec<u32> = third.range((vertex, 0)..(vertex + 1, 0)).map(|(edge, _)| edge.1).collect();
        assert!(spokes.iter().all(|&other| third.contains_key(&(other, vertex))), "the mesh is open");
        let around = std::iter::successors(Some(spokes[0]), |&other| Some(third[&(vertex, other)]));
        assert_eq!(once(around.take(spokes.len())).len(), spokes.len());
    }
    assert_eq!(vertices.len() as i64 - third.len() as i64 / 6, 2 - 2 * i64::from(surface.genus()));
    volume
}

/// Checks every surface of every region. Gives the faces and genus of those of the regions of label 1.
fn check(voxels: &Voxels) -> Vec<(u32, u32)> {
    let (map, ids, mut found) = (voxels.map(), voxels.components(&steps(1)), Vec::new());
    for (region, members) in map.regions().zip(ids.members().into_values()) {
        let info = map.describe(region).unwrap();
        let (mut buffer, mut faces, mut volume) =
            (vec![0xa5; Surface::size(info.area).unwrap()], Vec::new(), 0.0);
        for (index, dart) in map.surfaces(region).unwrap().enumerate() {
            let surface = Surface::new_in(&map.gmap(), dart, &mut buffer[..]).unwrap();
            let enclosed = check_mesh(&surface);
            assert_eq!(enclosed > 0.0, index == 0);
            volume += enclosed;
            faces.extend(surface.faces().map(|face| {
                (add(face.corner.map(|at| at as i32), face.normal.map(|by| -by.max(0))), face.normal)
            }));
            if info.label == 1 {
                found.push((surface.face_count(), surface.genus()));
            }
        }
        assert_eq!(volume, f64::from(info.voxels));
        let all = members.iter().flat_map(|&voxel| steps(1).into_iter().map(move |step| (voxel, step)));
        let want: BTreeSet<_> =
            all.filter(|&(voxel, step)| ids.get(add(voxel, step)) != Some(region.0)).collect();
        assert_eq!(once(faces.into_iter()), want);
    }
    found
}

#[test]
fn all_256_blocks_alone_and_buried() {
    for block in 0..256 {
        let alone = Voxels::from_fn([2; 3], |[x, y, z]| block >> (x + 2 * y + 4 * z) & 1);
        let buried = Voxels::from_fn([4; 3], |point| alone.get(add(point, [-1; 3])).unwrap_or(0));
        for voxels in [alone, buried] {
            regions::check(&voxels, &voxels.map());
            check(&voxels);
        }
    }
}

#[test]
fn a_torus_and_a_hollow_ball() {
    let genera = |voxels| check(&voxels).into_iter().map(|(_, genus)| genus).collect::<Vec<_>>();
    assert_eq!(genera(torus()), [1]);
    assert_eq!(genera(hollow_ball()), [0, 0]);
}

#[test]
fn a_buried_box_in_every_axis_order() {
    for sides in [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]] {
        let inside: Vec<_> = points([1; 3], add(sides, [1; 3])).collect();
        assert_eq!(check(&Voxels::from_fn([5; 3], |point| inside.contains(&point).into())), [(22, 0)]);
    }
}

#[test]
fn an_edge_that_is_closed_at_both_ends_is_split() {
    // Two plates, joined by two voxels that meet along an edge.
    let voxels = Voxels::from_fn([2, 2, 3], |[x, y, z]| (z != 1 || x == y).into());
    assert_eq!(check(&voxels), [(36, 1)]);
    let map = voxels.map();
    let surface = Surface::new(&map.gmap(), map.surfaces(Region(1)).unwrap().next().unwrap()).unwrap();
    assert_eq!(surface.vertices().filter(|&vertex| vertex == [1.0, 1.0, 1.5]).count(), 2);
}

#[test]
fn noise() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        check(&Voxels::noise([0; 3].map(|_| random.i32(1..9)), &mut random));
    }
}

#[test]
fn a_surface_is_a_3_cell_of_the_gmap() {
    let map = Voxels::noise([5, 6, 4], &mut fastrand::Rng::with_seed(8)).map();
    let (gmap, mut darts) = (map.gmap(), 0);
    for start in (0..=map.region_count()).flat_map(|region| map.surfaces(Region(region)).unwrap()) {
        let want = orbit(|i, dart| gmap.alpha(i, dart).unwrap(), 3, 3, start);
        let surface = Surface::new(&gmap, *want.last().unwrap()).unwrap();
        let found = surface.faces().flat_map(|face| face.dart.0..face.dart.0 + 8);
        assert_eq!(once(found), want.iter().map(|dart| dart.0).collect());
        check_mesh(&surface);
        darts += want.len() as u64;
    }
    assert_eq!(darts, gmap.dart_count());
}
