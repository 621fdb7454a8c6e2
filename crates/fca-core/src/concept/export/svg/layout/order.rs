//! Orders the layers for few crossings: barycentre and median sweeps with transposition, after
//! Gansner, Koutsofios, North and Vo (1993), restarted from shuffled orders.

use super::crossings;
use super::layers::Layers;

/// The segments that all sweeps together may visit, beyond the fewest sweeps.
const BUDGET: usize = 600_000;
const FEWEST_SWEEPS: usize = 2;
const MOST_SWEEPS: usize = 2000;
/// The sweeps without a gain that end a start.
const PATIENCE: usize = 4;
const TRANSPOSITION_PASSES: usize = 8;

/// Leaves the best order found, and returns its crossings.
pub(super) fn untangle(layers: &mut Layers) -> usize {
    let sweeps = (BUDGET / layers.segment_count().max(1)).clamp(FEWEST_SWEEPS, MOST_SWEEPS);
    let (mut fewest, mut best) = (crossings::total(layers), layers.rows.clone());
    let (mut fewest_of_start, mut idle, mut seed) = (usize::MAX, 0, 1);
    for round in 0..sweeps {
        if fewest == 0 {
            break;
        }
        if idle == PATIENCE {
            shuffle(layers, &mut seed);
            (fewest_of_start, idle) = (usize::MAX, 0);
        }
        sweep(layers, round % 2 == 0, round % 8 >= 6);
        transpose(layers);
        let count = crossings::total(layers);
        idle = if count < fewest_of_start { 0 } else { idle + 1 };
        fewest_of_start = fewest_of_start.min(count);
        if count < fewest {
            fewest = count;
            best.clone_from(&layers.rows);
        }
    }
    layers.rows = best;
    (0..layers.rows.len()).for_each(|rank| layers.renumber(rank));
    fewest
}

/// Sorts each row by the places of its neighbours in the row sorted before it.
fn sweep(layers: &mut Layers, downwards: bool, by_median: bool) {
    let last = layers.rows.len() - 1;
    let (mut keyed, mut places) = (Vec::new(), Vec::new());
    for step in 1..=last {
        let (rank, side) = match downwards {
            true => (step, &layers.up),
            false => (last - step, &layers.down),
        };
        // A vertex with no neighbour on that side keeps its place.
        let movable = |vertex: &usize| !side[*vertex].is_empty();
        for vertex in layers.rows[rank].iter().copied().filter(movable) {
            places.clear();
            places.extend(side[vertex].iter().map(|&other| layers.places[other]));
            let count = places.len();
            let key = if by_median {
                places.sort_unstable();
                (places[(count - 1) / 2] + places[count / 2]) as f64 / 2.0
            } else {
                places.iter().sum::<usize>() as f64 / count as f64
            };
            keyed.push((key, vertex));
        }
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let slots = layers.rows[rank]
            .iter_mut()
            .filter(|vertex| movable(vertex));
        slots
            .zip(keyed.drain(..))
            .for_each(|(slot, (_, vertex))| *slot = vertex);
        layers.renumber(rank);
    }
}

/// Swaps neighbours while that saves crossings. The first pass also makes the swaps that change
/// nothing, which can open the way to a saving.
fn transpose(layers: &mut Layers) {
    for pass in 0..TRANSPOSITION_PASSES {
        let mut swapped = false;
        for rank in 0..layers.rows.len() {
            for place in 1..layers.rows[rank].len() {
                let (left, right) = (layers.rows[rank][place - 1], layers.rows[rank][place]);
                if crossings::saved_by_swap(layers, left, right) >= isize::from(pass > 0) {
                    layers.rows[rank].swap(place - 1, place);
                    layers.places.swap(left, right);
                    swapped = true;
                }
            }
        }
        if !swapped {
            break;
        }
    }
}

/// The generator is our own, so that no update of a dependency redraws anyone's diagram.
fn shuffle(layers: &mut Layers, seed: &mut u64) {
    for rank in 0..layers.rows.len() {
        for place in 1..layers.rows[rank].len() {
            *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            layers.rows[rank].swap(place, (*seed >> 33) as usize % (place + 1));
        }
        layers.renumber(rank);
    }
}
