//! The checks of `definition`, for billions of darts.
//!
//! The map is asked for each involution of every dart, a membrane at a time. α0, α1 and α3 must move the
//! darts of all membranes as they do those of the first, so what holds among them there holds everywhere.
//! The images under α2 stay in a cache, where the rest of the definition is checked and cells are walked.

use interpixel::gmap::{Dart, DartTuple, Gmap, Order};

use crate::definition::{check_counts, check_dart, check_random};

const FLIPS: [usize; 3] = [0, 1, 3];

/// In z-order, a dart's low bits give each membrane of any 16 × 16 × 16 anchors a slot of its own.
const SLOTS: usize = 4 << 12;

/// The anchors are checked in columns this wide and high. Their cells reach one further on each side.
const COLUMN: usize = 14;

#[derive(Clone, Copy)]
struct Membrane {
    first: u64,
    sewn: [Dart; 16],
    /// The last walk that came here, and the indices that it reached.
    walk: u64,
    reached: u16,
}

struct Checker {
    gmap: Gmap<3>,
    /// By involution: where it takes each index.
    flips: [[u64; 16]; 4],
    /// By dimension and index: the indices of that cell that are reached without α2.
    pieces: [[u16; 16]; 4],
    cache: Box<[Membrane; SLOTS]>,
    walks: u64,
}

fn indices(mut set: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then_some(set.trailing_zeros() as usize % 16)?;
        set &= set - 1;
        Some(index)
    })
}

impl Checker {
    fn new(gmap: Gmap<3>) -> Self {
        let (mut flips, mut pieces) = ([[0; 16]; 4], [std::array::from_fn(|index| 1 << index); 4]);
        for dart in (0..16).map(Dart) {
            let images = check_dart::<3>(|i, dart| gmap.alpha(i, dart).unwrap(), dart);
            FLIPS.into_iter().for_each(|i| flips[i][dart.0 as usize] = images[i].0);
        }
        for (dimension, pieces) in pieces.iter_mut().enumerate() {
            for index in (0..16).cycle().take(16 * 16) {
                for i in FLIPS.into_iter().filter(|&i| i != dimension) {
                    pieces[index] |= pieces[flips[i][index] as usize];
                }
            }
        }
        let empty = Membrane { first: u64::MAX, sewn: [Dart(0); 16], walk: 0, reached: 0 };
        Self { gmap, flips, pieces, cache: vec![empty; SLOTS].try_into().ok().unwrap(), walks: 0 }
    }

    #[inline(always)]
    fn membrane(&mut self, Dart(dart): Dart) -> &mut Membrane {
        let membrane = &mut self.cache[(dart / 16) as usize % SLOTS];
        if membrane.first != dart & !15 {
            Self::load(&self.gmap, dart & !15, membrane);
        }
        membrane
    }

    #[cold]
    fn load(gmap: &Gmap<3>, first: u64, membrane: &mut Membrane) {
        (membrane.first, membrane.sewn) = (first, std::array::from_fn(|index| Dart(first + index as u64)));
        gmap.alpha_all(2, &mut membrane.sewn).unwrap();
    }

    /// Definition 2, for the 16 darts from `first` on.
    fn check_membrane(&mut self, first: Dart) {
        let darts: [Dart; 16] = std::array::from_fn(|index| Dart(first.0 + index as u64));
        for i in FLIPS {
            let mut images = darts;
            self.gmap.alpha_all(i, &mut images).unwrap();
            let wrong =
                (0..16).fold(0, |wrong, index| wrong | images[index].0 ^ (first.0 + self.flips[i][index]));
            assert!(wrong == 0, "alpha {i} from {first:?} on");
        }
        let sewn = self.membrane(first).sewn;
        for (index, image) in sewn.into_iter().enumerate() {
            let (dart, there) = (darts[index], image.0 as usize % 16);
            assert!(image != dart && self.membrane(image).sewn[there] == dart, "alpha 2 of {dart:?}");
            let flipped = Dart(image.0 & !15 | self.flips[0][there]);
            assert!(sewn[self.flips[0][index] as usize % 16] == flipped, "alpha 0 and 2 of {dart:?}");
        }
    }

    /// The size of the dart's cell, if it is the least of at most 48.
    #[inline(always)]
    fn size_if_least(&mut self, dimension: usize, start: Dart) -> Option<u64> {
        self.walks += 1;
        let (walk, piece) = (self.walks, self.pieces[dimension][start.0 as usize % 16]);
        let membrane = self.membrane(start);
        (membrane.walk, membrane.reached) = (walk, piece);
        // One dart of each piece that has been reached.
        let (mut queue, mut length, mut done, mut size) = ([start; 12], 1, 0, 0);
        while let Some(&dart) = queue[..length].get(done) {
            for index in indices(self.pieces[dimension][dart.0 as usize % 16]) {
                size += 1;
                if dimension == 2 {
                    continue;
                }
                let image = self.membrane(dart).sewn[index];
                if image < start || size > 48 {
                    return None;
                }
                let piece = self.pieces[dimension][image.0 as usize % 16];
                let membrane = self.membrane(image);
                let reached = if membrane.walk == walk { membrane.reached } else { 0 };
                if reached & piece == 0 {
                    (membrane.walk, membrane.reached) = (walk, reached | piece);
                    *queue.get_mut(length)? = image;
                    length += 1;
                }
            }
            done += 1;
        }
        Some(size)
    }
}

fn check(shape: [u32; 3]) {
    let gmap = Gmap::new(shape, Order::ZOrder).unwrap();
    let mut checker = Checker::new(gmap);
    // Only the least index of a piece can be the least of a cell.
    let starts =
        checker.pieces.map(|pieces| pieces.iter().fold(0, |set, piece| set | 1 << piece.trailing_zeros()));
    let (mut darts, mut cells, mut covered) = (0, [0; 4], [0; 4]);
    let mut visit = |anchor| {
        // On the far sides, only some of an anchor's membranes exist.
        for first in (0..3).filter_map(|axis| gmap.dart(DartTuple { anchor, axis, index: 0 }).ok()) {
            checker.check_membrane(first);
            darts += 16;
            for dimension in 0..4 {
                for index in indices(starts[dimension]) {
                    if let Some(size) = checker.size_if_least(dimension, Dart(first.0 + index as u64)) {
                        cells[dimension] += 1;
                        covered[dimension] += size;
                    }
                }
            }
        }
    };
    let [depth, height, width] = shape;
    for top in (0..=height).step_by(COLUMN) {
        for left in (0..=width).step_by(COLUMN) {
            for z in 0..=depth {
                for y in (top..height + 1).take(COLUMN) {
                    (left..width + 1).take(COLUMN).for_each(|x| visit([z, y, x]));
                }
            }
        }
    }
    check_counts(&gmap, darts, cells, covered);
}

#[test]
fn a_volume_larger_than_the_cache() {
    check([19, 33, 17]);
}

#[test]
#[ignore = "takes minutes: cargo test --release --test gmap -- --ignored"]
fn large_volumes_in_16_mib() {
    check_random::<3>(20, u32::MAX);
    check([512; 3]);
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux reports the peak of memory");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let kib: u64 = peak.trim().trim_end_matches(" kB").parse().unwrap();
    println!("peak memory: {kib} KiB");
    assert!(kib < 16 * 1024);
}
