//! Puts the nodes on a grid, knowing nothing of labels or pixels.
//!
//! A distributive lattice gets an [additive] drawing, whose edges are parallel. Any other starts
//! from additive drawings and from [barycentre] sweeps, and the best starts are [annealed](anneal)
//! under one [cost]. Effort is counted in steps, never in time, so the result does not depend on
//! the machine.

mod additive;
mod anneal;
mod barycentre;
mod cost;
mod rank;
mod rows;

use super::graph::Graph;
use super::random::Random;
use additive::Irreducibles;
use cost::Drawing;

/// The least columns between two nodes of a layer. Being even, it lets a node lie midway between two.
const COLUMN_GAP: i32 = 2;
/// The rows of a layer: the least from a parent down to its child. It is even for the same reason.
pub(super) const ROW_GAP: i32 = 2;
/// How many pairs of an edge with an edge or a node each kind of search may look at.
const BUDGET: usize = 60_000_000;
const MOST_STARTS: usize = 24;
/// The most swept starts that get a short annealing, and its most rounds. Which start is taken
/// matters more than how long it is annealed.
const MOST_TRIED: usize = 12;
const SHORT_ROUNDS: usize = 40;
/// The same for the long annealing that the best of them go on to.
const MOST_FINISHED: usize = 2;
const LONG_ROUNDS: usize = 150;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) column: i32,
    pub(super) row: i32,
}

/// Each node's cell, with the gaps above. There is at least one node.
pub(super) fn arrange(graph: &Graph) -> Vec<Cell> {
    let random = &mut Random::default();
    let rankings = rank::candidates(graph);
    let row_height = row_height(&rankings[0]);
    let drawing = |cells: Vec<Cell>| Drawing::new(graph, cells, row_height);
    let sides = [Irreducibles::meet(graph), Irreducibles::join(graph)];
    // How many whole drawings the budget pays the cost of.
    let looks = BUDGET / (graph.edges.len() * (graph.edges.len() + graph.len())).max(1);
    if sides.iter().all(|side| side.is_one_an_edge(graph)) {
        return sides[0].search(&rankings[0], true, looks, &drawing, random);
    }

    let swept = (rankings
        .iter()
        .cycle()
        .take((looks / 2).clamp(1, MOST_STARTS)))
    .map(|ranks| drawing(barycentre::sweep(graph, ranks, random)));
    let mut starts = cheapest(swept, (looks / 100).clamp(1, MOST_TRIED));
    if looks >= 200 {
        for side in &sides {
            let cells = side.search(&rankings[0], false, looks / 2, &drawing, random);
            starts.push(drawing(cells));
        }
    }
    for (most_rounds, kept) in [(SHORT_ROUNDS, MOST_FINISHED), (LONG_ROUNDS, 1)] {
        let rounds = (looks / 2 / starts.len()).clamp(2, most_rounds);
        let annealed = starts.into_iter().map(|it| anneal::run(it, rounds, random));
        starts = cheapest(annealed, kept);
    }
    starts.swap_remove(0).into_cells()
}

/// At most `count` of them. Of those with one cost, which are mostly mirror images, only the first.
fn cheapest<'a>(drawings: impl Iterator<Item = Drawing<'a>>, count: usize) -> Vec<Drawing<'a>> {
    let mut drawings = Vec::from_iter(drawings.map(|it| (it.cost(), it)));
    drawings.sort_by_key(|&(cost, _)| cost);
    drawings.dedup_by_key(|&mut (cost, _)| cost);
    Vec::from_iter(drawings.into_iter().take(count).map(|(_, it)| it))
}

/// About how many columns a row will be high on the page, where a wide lattice gets steeper edges.
fn row_height(ranks: &[usize]) -> f32 {
    let layers = rows::of(ranks);
    let widest = layers.iter().map(Vec::len).max().unwrap_or(0);
    (0.8 * widest as f32 / layers.len() as f32).max(1.0)
}
