//! Single motions: mappings, images and neighbours.

use std::collections::HashSet;
use std::f64::consts::FRAC_PI_2;

use fastrand::Rng;
use interpixel::Error;
use interpixel::drt::{Angles, Graph, Model, Motion, Point, Support, Vertex};
use interpixel::image::{Image, ImageMut};

use crate::common::pictures::Picture;
use crate::plain::*;

pub fn moved(picture: &Picture, motion: Motion, model: Model, width: u32, height: u32) -> Picture {
    let mut out = Picture::new(width, height, |_, _| 77);
    motion
        .apply(model, &picture.image(), 0, &mut ImageMut::new(&mut out.labels, width, height).unwrap())
        .unwrap();
    out
}

#[test]
fn mappings_agree_with_floating_point() {
    let mut random = Rng::with_seed(4);
    for round in 0..400 {
        let points = any_points(&mut random, 30, if round % 2 == 0 { 4 } else { Support::LIMIT });
        let motion = any_motion(&mut random, if round % 3 == 0 { Motion::LIMIT } else { 3.0 });
        for support in [Support::points(&points).unwrap(), grid(23, 7)] {
            let mapping = exact(motion, &support);
            assert_eq!(mapping, rounded(motion, &support));
            let distinct = mapping.iter().collect::<HashSet<_>>().len() == mapping.len();
            assert_eq!(motion.is_injective(&support), Ok(distinct));
        }
    }
}

#[test]
fn a_tie_takes_the_greater_coordinate() {
    let support = grid(2, 1);
    assert_eq!(exact(Motion::new(0.5, -0.5, 0.0), &support), [Point::new(1, 0), Point::new(2, 0)]);
    assert_eq!(
        exact(Motion::new(-1.5, 0.5, 2.0 * FRAC_PI_2), &support),
        [Point::new(-1, 1), Point::new(-2, 1)]
    );
    assert_eq!(exact(Motion::new(0.5f64.next_down(), 0.0, 0.0), &support)[1], Point::new(1, 0));
}

#[test]
fn far_pixels_are_placed_exactly_next_to_a_tie() {
    let (corner, least) = (Point::new(Support::LIMIT, -Support::LIMIT), 2f64.powi(-44));
    let support = Support::grid_at(corner, 1, 1).unwrap();
    let mut turned = corner;
    for quarters in 0..4 {
        let motion = Motion::new(0.5, 0.5 - least, f64::from(quarters) * FRAC_PI_2);
        assert_eq!(exact(motion, &support), [Point::new(turned.x + 1, turned.y)]);
        turned = Point::new(-turned.y, turned.x);
    }
    // This angle moves the pixel by 2⁻²⁵ along each axis.
    for (theta, step) in [(2f64.powi(-40), 1), (-(2f64.powi(-40)), 0)] {
        let lands = Point::new(corner.x + step, corner.y + step);
        assert_eq!(exact(Motion::new(0.5, 0.5, theta), &support), [lands]);
    }
}

#[test]
fn a_repeated_point_is_found_before_and_after_the_order_breaks() {
    let list = [(-32_767, 0), (32_767, 0), (-32_767, 1), (5, -3), (4, 7)].map(|(x, y)| Point::new(x, y));
    assert!(Support::points(&list).unwrap().iter().eq(list));
    for repeated in list {
        let longer = [&list[..], &[repeated]].concat();
        assert_eq!(Support::points(&longer), Err(Error::RepeatedPoint { index: 5 }));
    }
}

#[test]
fn four_quarter_turns_restore_an_image() {
    let centre = |width: u32, height: u32| [width, height].map(|side| f64::from(side - 1) / 2.0);
    for (width, height) in [(5, 5), (6, 6), (4, 7), (1, 2), (301, 200)] {
        let first = Picture::new(width, height, |x, y| 1 + x + y * width);
        for (model, theta) in
            [(Model::Forward, FRAC_PI_2), (Model::Backward, FRAC_PI_2), (Model::Backward, -7.0 * FRAC_PI_2)]
        {
            let last = (0..4).fold(first.clone(), |picture, _| {
                let Picture { width, height, .. } = picture;
                let motion = Motion::about(centre(width, height), centre(height, width), theta).unwrap();
                let turned = moved(&picture, motion, model, height, width);
                assert_eq!(turned, Picture::new(height, width, |x, y| picture.at(y, height - 1 - x)));
                turned
            });
            assert_eq!(last, first);
        }
    }
}

#[test]
fn images_move_by_their_mappings() {
    let (picture, mut random) = (Picture::new(9, 6, |x, y| 1 + x + 9 * y), Rng::with_seed(5));
    for _ in 0..100 {
        let motion = any_motion(&mut random, 8.0);
        let lands = rounded(motion, &grid(9, 6));
        let sender = |x, y| lands.iter().rposition(|&point| point == Point::new(x as i32, y as i32));
        let sent = Picture::new(8, 10, |x, y| sender(x, y).map_or(0, |pixel| picture.labels[pixel]));
        assert_eq!(moved(&picture, motion, Model::Forward, 8, 10), sent);
        let (sin, cos) = motion.theta.sin_cos();
        let fetched = Picture::new(8, 10, |x, y| {
            let (x, y) = (f64::from(x) - motion.a, f64::from(y) - motion.b);
            let (p, q) = ((x * cos + y * sin).round(), (y * cos - x * sin).round());
            if (0.0..9.0).contains(&p) && (0.0..6.0).contains(&q) {
                picture.at(p as u32, q as u32)
            } else {
                0
            }
        });
        assert_eq!(moved(&picture, motion, Model::Backward, 8, 10), fetched);
    }
}

/// The neighbours' mappings, each checked against its motion and its surface.
fn neighbours(motion: Motion, support: &Support<'_>) -> Vec<Mapping> {
    let own = exact(motion, support);
    let checked = motion.neighbours(support).unwrap().map(|neighbour| {
        let other = exact(neighbour.motion.unwrap(), support);
        let (from, to) = (neighbour.from, neighbour.to);
        assert_eq!([from, to], [own[neighbour.pixel as usize], other[neighbour.pixel as usize]]);
        let (low, high) = if to.x + to.y > from.x + from.y { (&own, &other) } else { (&other, &own) };
        assert_separates(neighbour.surface, support, low, high);
        other
    });
    checked.collect()
}

#[test]
fn neighbours_are_those_of_the_graph() {
    let points = [(0, 0), (3, 4), (-1, 1)].map(|(x, y)| Point::new(x, y));
    for support in [grid(1, 1), grid(3, 1), grid(3, 3), Support::points(&points).unwrap()] {
        let graph = Graph::new(&complete(support, Angles::TURN)).unwrap();
        let inside = (0..graph.vertex_count()).map(|vertex| graph.motion(Vertex(vertex)).unwrap());
        // At a quarter turn, many curves bound the DRT at once.
        for motion in inside.chain((-2..4).map(|turns| Motion::new(-0.5, 0.0, f64::from(turns) * FRAC_PI_2)))
        {
            let links = graph.neighbours(graph.find(&motion).unwrap().unwrap()).unwrap();
            let mut want: Vec<Mapping> = links.map(|link| graph.mapping(link.0).unwrap().collect()).collect();
            // The graph ends where pixel (0, 0) would move.
            let mut got = neighbours(motion, &support);
            got.retain(|mapping| mapping[0] == Point::new(0, 0));
            for list in [&mut want, &mut got] {
                list.sort_by_key(|mapping| {
                    mapping.iter().map(|point| (point.x, point.y)).collect::<Vec<_>>()
                });
            }
            assert_eq!(got, want, "{motion:?} on {support:?}");
        }
    }
}

#[test]
fn a_large_image_has_neighbours() {
    let support = grid(120, 90);
    for motion in [Motion::default(), Motion::new(1000.3, -20.9, -4.0)] {
        assert!(neighbours(motion, &support).len() >= 4);
    }
}

#[test]
fn mistakes_are_refused_and_change_nothing() {
    let (image, mut out) = (Image::new(&[1u8; 4], 2, 2).unwrap(), [9u8; 4]);
    let mut apply = |motion: Motion, background| {
        motion.apply(Model::Forward, &image, background, &mut ImageMut::new(&mut out, 2, 2).unwrap())
    };
    for bad in [f64::NAN, f64::INFINITY, -3e5] {
        for motion in [Motion::new(bad, 0.0, 0.0), Motion::new(0.0, bad, 0.0), Motion::new(0.0, 0.0, bad)] {
            assert_eq!(apply(motion, 0), Err(Error::InvalidMotion));
            assert!(motion.inverse().is_err() && motion.neighbours(&grid(2, 2)).is_err());
        }
    }
    assert_eq!(apply(Motion::default(), 256), Err(Error::ValueTooLarge { value: 256 }));
    assert_eq!(out, [9; 4]);
    let wide =
        Motion::default().apply(Model::Backward, &image, 0, &mut ImageMut::new(&mut [0u16], 1, 1).unwrap());
    assert_eq!(wide, Err(Error::WrongPixelType));
}
