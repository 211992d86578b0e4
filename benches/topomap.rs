//! The topological map's jobs beside a plain read of the same pixels.

#[path = "../tests/common/pictures.rs"]
#[allow(dead_code)]
mod pictures;

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use interpixel::image::Image;
use interpixel::map::TwoMap;
use interpixel::topomap::{BoundaryMatrix, Layout, MapBuf, NeighbourIndex, TopoMap};

const SIDE: u32 = 1024;

fn corners(map: &TopoMap<'_>) -> usize {
    let boundaries = map.regions().flat_map(|region| map.boundaries(region).unwrap());
    boundaries.map(|boundary| boundary.contour().count()).sum()
}

fn jobs(criterion: &mut Criterion) {
    let scenes = [
        ("discs", pictures::discs(SIDE, SIDE, 5000, 8, 1)),
        ("noise", pictures::noise(SIDE, SIDE, &[0, 1], 0.0, 1)),
    ];
    for (name, picture) in scenes {
        let pixels: Vec<u8> = picture.labels.iter().map(|&label| label as u8).collect();
        let image = Image::new(&pixels, SIDE, SIDE).unwrap();
        let built = MapBuf::new(&image).unwrap();
        let (map, spec) = (built.view(), built.spec());
        let (mut buffer, mut scratch) = (vec![0; spec.size()], vec![0; spec.scratch_size()]);
        let mut index =
            vec![0; NeighbourIndex::size(map.region_count(), map.cell_counts().edges as u32).unwrap()];

        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(pixels.len() as u64));
        group.bench_function("read", |bench| {
            bench.iter(|| black_box(&pixels).iter().fold(0, |all, pixel| all ^ pixel))
        });
        group.bench_function("matrix", |bench| {
            bench.iter(|| BoundaryMatrix::new_in(&image, &mut buffer).is_ok())
        });
        group.bench_function("map", |bench| {
            bench.iter(|| MapBuf::new_in(spec, &image, &mut buffer, &mut scratch).is_ok())
        });
        group.bench_function("contours", |bench| bench.iter(|| corners(&map)));
        let rows = MapBuf::with_layout(&image, Layout::Rows).unwrap();
        group.bench_function("contours in stacked rows", |bench| bench.iter(|| corners(&rows.view())));
        group.bench_function("neighbours", |bench| {
            bench.iter(|| NeighbourIndex::new_in(&map, &mut index).is_ok())
        });
    }
}

criterion_group!(benches, jobs);
criterion_main!(benches);
