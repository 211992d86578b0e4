//! Folds new edges with no scratch, at the cost of a pass over the array for each.

use super::packed::ArrayMut;
use super::step::{is_stuck, relink, unlink};
use super::{CanonicalSpec, Kernels};
use crate::{Error, Result};

/// Folds the kernels, or refuses them and leaves the array as it was.
pub(super) fn fold(
    array: &mut ArrayMut<'_>,
    spec: &CanonicalSpec,
    active: u32,
    kernels: Kernels<'_>,
) -> Result<()> {
    rehearse(array, active, kernels)?;
    for index in 0..kernels.len() {
        let (dart, contract) = kernels.get(index);
        let gone_below = (0..index).filter(|&earlier| kernels.get(earlier).0 < dart).count();
        let edge = dart.0 / 2 - gone_below as u32;
        unlink(array, edge, Some(contract), None);
        retire(array, spec, edge, active / 2 - 1 - index as u32, contract);
    }
    Ok(())
}

/// Finds the first fault, by unlinking the edges in turn and then putting them back.
fn rehearse(array: &mut ArrayMut<'_>, active: u32, kernels: Kernels<'_>) -> Result<()> {
    let (mut done, mut outcome) = (0, Ok(()));
    while done < kernels.len() && outcome.is_ok() {
        let (dart, contract) = kernels.get(done);
        if dart.0 >= active {
            outcome = Err(Error::MissingDart { dart: dart.0 });
        } else if (0..done).any(|earlier| kernels.get(earlier).0.0 / 2 == dart.0 / 2) {
            outcome = Err(Error::RepeatedEdge { dart: dart.0 });
        } else if is_stuck(array.view(), dart.0 / 2, contract) {
            outcome =
                Err(if contract { Error::Loop { dart: dart.0 } } else { Error::Bridge { dart: dart.0 } });
        } else {
            unlink(array, dart.0 / 2, Some(contract), None);
            done += 1;
        }
    }
    for (dart, contract) in (0..done).rev().map(|index| kernels.get(index)) {
        relink(array, dart.0 / 2, Some(contract));
    }
    outcome
}

/// Moves an unlinked edge to the `last` active place, and the edges above it down by one.
fn retire(array: &mut ArrayMut<'_>, spec: &CanonicalSpec, edge: u32, last: u32, contract: bool) {
    let rename = |dart: u32| match dart / 2 {
        own if own == edge => 2 * last + dart % 2,
        own if own > edge && own <= last => dart - 2,
        _ => dart,
    };
    let leftover = array.pair(edge);
    for place in 0..last {
        let [a, b] = array.pair(place + u32::from(place >= edge));
        array.set_pair(place, [rename(a), rename(b)]);
    }
    array.set_pair(last, leftover);
    // The new names may turn the order of a passive pair, which records its kind.
    for place in last..spec.darts / 2 {
        let [a, b] = array.pair(place);
        let (turned, b) = (a == b, if a == b { a ^ 1 } else { b });
        let contracted = if place == last { contract } else { (a < b) != turned };
        let mut pair = [rename(a), rename(b)];
        if (pair[0] < pair[1]) != contracted {
            pair = [exchanged(pair[1], place), exchanged(pair[0], place)];
            exchange_above(array, spec, place, if place == last { edge } else { place });
        }
        array.set_pair(place, pair);
    }
    (spec.darts..spec.entries()).for_each(|anchor| array.set(anchor, rename(array.get(anchor))));
}

fn exchanged(dart: u32, edge: u32) -> u32 {
    dart ^ u32::from(dart / 2 == edge)
}

/// Exchanges the darts of `edge` in all entries above `place`. A pair that names both has its order
/// turned by that, and is marked for `retire` by two equal entries.
fn exchange_above(array: &mut ArrayMut<'_>, spec: &CanonicalSpec, place: u32, edge: u32) {
    for above in place + 1..spec.darts / 2 {
        let [a, b] = array.pair(above);
        if a / 2 == edge || b / 2 == edge {
            array.set_pair(above, [exchanged(a, edge), if a ^ 1 == b { b } else { exchanged(b, edge) }]);
        }
    }
    (spec.darts..spec.entries()).for_each(|anchor| array.set(anchor, exchanged(array.get(anchor), edge)));
}
