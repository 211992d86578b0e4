//! Whether motions keep topology.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Model, Motion, Topology, TopologySpec};
use interpixel::topomap::MapBuf;

use crate::common::pictures::{Picture, noise};
use crate::motions::moved;
use crate::plain::any_motion;

const ROOM: u32 = 40;

/// Gives each pixel the place of its region's first pixel, by flooding.
fn flooded(picture: &Picture) -> Picture {
    let mut regions = Picture::new(ROOM, ROOM, |_, _| u32::MAX);
    for first in 0..ROOM * ROOM {
        let mut pending = vec![first];
        while let Some(at) = pending.pop() {
            if regions.labels[at as usize] == u32::MAX
                && picture.labels[at as usize] == picture.labels[first as usize]
            {
                regions.labels[at as usize] = first;
                pending.extend(
                    [1, ROOM, ROOM * ROOM - 1, ROOM * ROOM - ROOM].map(|step| (at + step) % (ROOM * ROOM)),
                );
            }
        }
    }
    regions
}

fn touching(picture: &Picture) -> BTreeSet<(u32, u32)> {
    let pairs =
        [1, ROOM as usize].into_iter().flat_map(|step| picture.labels.iter().zip(&picture.labels[step..]));
    pairs.filter(|(a, b)| a != b).map(|(&a, &b)| (a.min(b), a.max(b))).collect()
}

fn parents(picture: &Picture) -> BTreeMap<u32, Option<u32>> {
    let built = MapBuf::new(&picture.image()).unwrap();
    let map = built.view();
    map.regions()
        .map(|at| (map.label(at).unwrap(), map.label(map.parent(at).unwrap().unwrap()).ok()))
        .collect()
}

fn verdict(picture: &Picture, motion: Motion) -> Topology {
    let before = flooded(&moved(picture, Motion::new(16.0, 16.0, 0.0), Model::Backward, ROOM, ROOM));
    let centred = Motion::about([16.0; 2], [motion.a + 20.0, motion.b + 20.0], motion.theta).unwrap();
    let after = moved(&before, centred, Model::Backward, ROOM, ROOM);
    let count = |picture: &Picture| picture.labels.iter().collect::<HashSet<_>>().len();
    if count(&after) != count(&before) || count(&flooded(&after)) != count(&before) {
        Topology::RegionsDiffer
    } else if touching(&after) != touching(&before) {
        Topology::AdjacencyDiffers
    } else {
        assert_eq!(parents(&after), parents(&before));
        Topology::Kept
    }
}

#[test]
fn verdicts_agree_with_flooding() {
    let (mut random, mut seen) = (Rng::with_seed(9), Vec::new());
    for seed in 0..400 {
        let coarse = noise(random.u32(1..5), random.u32(1..5), &[0, 1, 1, 2, 9], 0.4, seed);
        let zoom = random.u32(1..3);
        let picture =
            Picture::new(coarse.width * zoom, coarse.height * zoom, |x, y| coarse.at(x / zoom, y / zoom));
        let (spec, motion) = (TopologySpec::of(&picture.image(), 0).unwrap(), any_motion(&mut random, 2.0));
        // The scratch is dirty, and starts anywhere.
        let (mut scratch, start) = (vec![0xee; spec.scratch_size() + 3], seed as usize % 4);
        let found = spec
            .check_in(&picture.image(), 0, &motion, &mut scratch[start..][..spec.scratch_size()])
            .unwrap();
        assert_eq!(found, verdict(&picture, motion), "{picture:?} by {motion:?}");
        seen.push(found);
        assert_eq!(spec.check(&picture.image(), 0, &Motion::new(0.5, -7.5, FRAC_PI_2)), Ok(Topology::Kept));
    }
    assert!(
        [Topology::Kept, Topology::RegionsDiffer, Topology::AdjacencyDiffers]
            .iter()
            .all(|one| seen.contains(one))
    );
}

#[test]
fn the_search_mends_a_broken_ring() {
    let ring = Picture::new(4, 4, |x, y| u32::from(x % 3 == 0 || y % 3 == 0));
    let [none, many] = [0, 300].map(|visits| TopologySpec::of(&ring.image(), visits).unwrap());
    let (mut random, mut mended) = (Rng::with_seed(10), 0);
    for _ in 0..20 {
        // So thin a ring has DRTs that keep it mostly near the quarter turns.
        let motion = Motion { theta: random.f64() * 0.6 - 0.3, ..any_motion(&mut random, 1.0) };
        let kept = verdict(&ring, motion) == Topology::Kept;
        assert_eq!(none.search(&ring.image(), 0, &motion), Ok(kept.then_some(motion)));
        if let Some(found) = many.search(&ring.image(), 0, &motion).unwrap() {
            assert!(verdict(&ring, found) == Topology::Kept && (found.theta - motion.theta).abs() < 0.8);
            mended += u32::from(!kept);
        }
    }
    assert!(mended >= 5, "{mended}");
}

#[test]
fn mistakes_are_refused() {
    let (picture, still) = (Picture::new(3, 1, |x, _| x + 1), Motion::default());
    let check = |width, regions| TopologySpec::new(width, 1, regions, 0)?.check(&picture.image(), 0, &still);
    assert!(matches!(check(3, 2), Err(Error::TooManyRegions { capacity: 2, enough: 3.. })));
    assert_eq!(check(4, 3), Err(Error::WrongWidth { expected: 4, given: 3 }));
    assert_eq!(check(3, u32::MAX), Err(Error::TooLarge));
    assert_eq!(check(3, 3), Ok(Topology::Kept));
}
