//! The regions of volumes, held against flood fills.

use std::collections::BTreeMap;

use interpixel::gmap::{Capacity, RegionInfo, VolumeMap, VolumeSpec};
use interpixel::image::{Cuboid, Volume};
use interpixel::topomap::Region;

use crate::voxels::{Voxels, add, points, steps};

pub fn check(voxels: &Voxels, map: &VolumeMap<impl AsRef<[u8]>>) {
    let [faces, edges, corners] = [1, 2, 3].map(steps);
    let ids = voxels.components(&faces);
    let mut painted = vec![u32::MAX; ids.labels.len()];
    map.paint(&mut painted).unwrap();
    assert_eq!(painted, ids.labels);
    assert_eq!(map.regions().len(), ids.members().len());
    let neighbours = |id| {
        map.neighbours(Region(id)).unwrap().map(|other| (other.region.0, other.area)).collect::<Vec<_>>()
    };
    let mut rim = Vec::new();
    for (id, members) in ids.members() {
        let mut areas = BTreeMap::new();
        for other in members.iter().flat_map(|&point| faces.iter().map(move |&step| add(point, step))) {
            *areas.entry(ids.get(other).unwrap_or(0)).or_insert(0u64) += 1;
        }
        areas.remove(&id);
        rim.extend(areas.get(&0).map(|&area| (id, area)));
        let low = [0, 1, 2].map(|axis| members.iter().map(|point| point[axis]).min().unwrap());
        let high = [0, 1, 2].map(|axis| members.iter().map(|point| point[axis]).max().unwrap());
        let ([x, y, z], [width, height, depth]) =
            (low.map(|at| at as u32), [0, 1, 2].map(|axis| (high[axis] - low[axis] + 1) as u32));

        let info = map.describe(Region(id)).unwrap();
        assert_eq!((Some(info.label), info.voxels as usize), (voxels.get(members[0]), members.len()));
        assert_eq!(
            (info.first.map(|at| at as i32), info.bounds),
            (members[0], Cuboid { x, y, z, width, height, depth })
        );
        assert_eq!(info.area, areas.values().sum());
        assert_eq!(neighbours(id), Vec::from_iter(areas));
        assert_eq!(info.euler_number, ids.euler_number(id, &members), "{id} of {voxels:?}");
        assert_eq!(info.cavities + 1, ids.complement_parts(id, low, high, &corners), "{id} of {voxels:?}");
        assert_eq!(info.surfaces, ids.complement_parts(id, low, high, &edges), "{id} of {voxels:?}");
    }
    assert_eq!(neighbours(0), rim);
}

#[test]
fn noise() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..150 {
        let voxels = Voxels::noise([0; 3].map(|_| random.i32(1..9)), &mut random);
        check(&voxels, &voxels.map());
    }
}

#[test]
fn rows_of_several_words() {
    let mut random = fastrand::Rng::with_seed(4);
    for width in [63, 64, 65, 66, 127, 128, 129, 200] {
        let noise = Voxels::noise([width, 4, 4], &mut random);
        let stretch = random.i32(2..70);
        let runs =
            Voxels::from_fn(noise.size, |[x, y, z]| noise.get([(x + 3 * y + z) / stretch, y, z]).unwrap());
        [noise, runs].iter().for_each(|voxels| check(voxels, &voxels.map()));
    }
}

#[test]
fn hollows_that_meet_at_an_edge_or_a_corner() {
    // Each pair lies across the border of two words.
    for step in steps(3) {
        let voxels = Voxels::from_fn([68, 5, 5], |point| {
            let first = [63 + i32::from(step[0] < 0), 2, 2];
            u32::from(point == first) + 2 * u32::from(point == add(first, step))
        });
        let info = voxels.map().describe(Region(1)).unwrap();
        assert_eq!((info.cavities, info.surfaces), (1, if step.contains(&0) { 2 } else { 3 }), "{step:?}");
    }
}

fn describe_label(voxels: &Voxels, label: u32) -> RegionInfo {
    let map = voxels.map();
    map.regions().map(|region| map.describe(region).unwrap()).find(|info| info.label == label).unwrap()
}

pub fn torus() -> Voxels {
    Voxels::from_fn([21, 21, 9], |point| {
        let [x, y, z] = add(point, [-10, -10, -4]).map(f64::from);
        ((x.hypot(y) - 6.0).hypot(z) < 2.6).into()
    })
}

pub fn hollow_ball() -> Voxels {
    Voxels::from_fn([17; 3], |point| {
        (16..50).contains(&point.map(|at| (at - 8).pow(2)).iter().sum::<i32>()).into()
    })
}

#[test]
fn a_torus_and_a_hollow_ball() {
    let facts = |info: RegionInfo| (info.cavities, info.tunnels, info.euler_number);
    assert_eq!(facts(describe_label(&torus(), 1)), (0, 1, 0));
    assert_eq!(facts(describe_label(&torus(), 0)), (1, 1, 1));
    assert_eq!(facts(describe_label(&hollow_ball(), 1)), (1, 0, 2));
}

#[test]
fn many_cavities_and_deep_nesting() {
    let sponge = Voxels::from_fn([61; 3], |point| point.iter().all(|at| at % 2 == 1).into());
    assert_eq!(describe_label(&sponge, 0).cavities, 27_000);
    let onion =
        Voxels::from_fn([41; 3], |point| point.map(|at| at.abs_diff(20)).into_iter().max().unwrap() % 2)
            .map();
    let cavities: Vec<u32> = onion.regions().map(|region| onion.describe(region).unwrap().cavities).collect();
    assert_eq!(cavities, [vec![1; 20], vec![0]].concat());
}

#[test]
fn the_heap_map_grows_for_many_contacts() {
    // Each bar along x crosses every bar along y.
    let voxels = Voxels::from_fn([70, 70, 2], |[x, y, z]| if z == 0 { y } else { 70 + x } as u32);
    let mut last = (0, 1);
    let map = VolumeMap::with_progress(&voxels.view(), |done, total| last = (done, total)).unwrap();
    assert_eq!((map.used().contacts, last.0), (70 * 70 + 2 * 69 + 140, last.1));
    check(&voxels, &map);
}

pub fn build_in(voxels: &Voxels, capacity: Capacity) -> interpixel::Result<VolumeMap<Vec<u8>>> {
    let volume = voxels.view();
    let spec = VolumeSpec::new(volume.width(), volume.height(), volume.depth(), capacity)?;
    VolumeMap::new_in(spec, &volume, vec![0xa5; spec.size()], &mut vec![0x5a; spec.scratch_size()])
}

#[test]
fn dirty_buffers_of_just_the_size() {
    let mut random = fastrand::Rng::with_seed(5);
    for size in [[1, 1, 1], [1, 7, 1], [1, 1, 7], [9, 5, 6], [70, 3, 3]] {
        let voxels = Voxels::noise(size, &mut random);
        let used = voxels.map().used();
        check(&voxels, &build_in(&voxels, used).unwrap());
        check(
            &voxels,
            &build_in(&voxels, Capacity::new(used.regions + 9, used.contacts + 5, used.seeds + 1)).unwrap(),
        );
    }
}

#[test]
fn every_pixel_type_and_stride() {
    let mut random = fastrand::Rng::with_seed(6);
    for (width, step, gap) in [(5, 1, 0), (30, 1, 3), (64, 1, 0), (70, 1, 2), (70, 3, 1)] {
        let voxels = Voxels::noise([width as i32, 3, 4], &mut random);
        let stride = width * step + gap;
        let slice = 3 * stride + gap;
        let mut wide: Vec<u16> = (0..4 * slice).map(|_| random.u16(..)).collect();
        for ([x, y, z], &label) in points([0; 3], voxels.size).zip(&voxels.labels) {
            wide[z as usize * slice + y as usize * stride + x as usize * step] = label as u16;
        }
        let narrow: Vec<u8> = wide.iter().map(|&label| label as u8).collect();
        let width = width as u32;
        for view in [
            Volume::strided(&wide, width, 3, 4, slice, stride, step),
            Volume::strided(&narrow, width, 3, 4, slice, stride, step),
        ] {
            check(&voxels, &VolumeMap::new(&view.unwrap()).unwrap());
        }
    }
}

#[test]
fn memory_for_a_large_volume_is_under_a_byte_per_voxel() {
    let spec = VolumeSpec::new(512, 512, 512, Capacity::new(10_000, 100_000, 10_000_000)).unwrap();
    assert!(spec.size() + spec.scratch_size() < 512 * 512 * 512);
}
