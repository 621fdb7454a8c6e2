//! Puts the nodes on a grid, knowing nothing of labels or pixels.
//!
//! A distributive lattice gets an [additive] drawing, whose edges are parallel. Any other order starts
//! from additive drawings and from [barycentre] sweeps, and the best starts are [annealed](anneal)
//! under one [cost]. Effort is counted in steps, never in time, so the result does not depend on
//! the machine.

mod additive;
mod anneal;
mod barycentre;
mod cost;
mod rank;
mod rows;

use crate::graph::Graph;
use crate::random::Random;
use additive::Irreducibles;
use cost::Drawing;

/// The least distance, in columns, between two nodes of a layer. It is even, so that a node of
/// another layer can lie midway between them.
const COLUMN_GAP: i32 = 2;
/// The least distance, in rows, from a parent down to its child, which is the height of a layer. It
/// is even, so that a node can lie midway between two layers.
pub(crate) const ROW_GAP: i32 = 2;
/// Each kind of search may compare an edge with another edge or a node about this many times.
const BUDGET: usize = 60_000_000;
/// The most starting drawings that are made by barycentre sweeps.
const MOST_STARTS: usize = 24;
/// The best of those starts, up to this many, are annealed briefly. The choice of a start matters
/// more than how long it is annealed.
const MOST_TRIED: usize = 12;
/// The most rounds of a brief annealing.
const SHORT_ROUNDS: usize = 40;
/// The best results of the brief annealing, up to this many, are annealed again for longer.
const MOST_FINISHED: usize = 2;
/// The most rounds of that longer annealing.
const LONG_ROUNDS: usize = 150;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) column: i32,
    pub(crate) row: i32,
}

/// Gives each node a cell, keeping [`COLUMN_GAP`] and [`ROW_GAP`]. The graph must have a node.
pub(crate) fn arrange(graph: &Graph) -> Vec<Cell> {
    if !graph.has_top() {
        // A top that is never drawn holds the parts together, which would otherwise drift apart.
        return arrange(&graph.with_top()).split_off(1);
    }
    let random = &mut Random::default();
    let rankings = rank::candidates(graph);
    let row_height = row_height(&rankings[0]);
    let drawing = |cells: Vec<Cell>| Drawing::new(graph, cells, row_height);
    let sides = [Irreducibles::meet(graph), Irreducibles::join(graph)];
    // The budget allows the cost of a whole drawing to be computed this many times.
    let evaluations = BUDGET / (graph.edges.len() * (graph.edges.len() + graph.len())).max(1);
    if sides.iter().all(|side| side.is_one_per_edge(graph)) {
        return sides[0].search(&rankings[0], true, evaluations, &drawing, random);
    }

    let swept = (rankings
        .iter()
        .cycle()
        .take((evaluations / 2).clamp(1, MOST_STARTS)))
    .map(|ranks| drawing(barycentre::sweep(graph, ranks, random)));
    let mut starts = cheapest(swept, (evaluations / 100).clamp(1, MOST_TRIED));
    if evaluations >= 200 {
        for side in &sides {
            let cells = side.search(&rankings[0], false, evaluations / 2, &drawing, random);
            starts.push(drawing(cells));
        }
    }
    for (most_rounds, kept) in [(SHORT_ROUNDS, MOST_FINISHED), (LONG_ROUNDS, 1)] {
        let rounds = (evaluations / 2 / starts.len()).clamp(2, most_rounds);
        let annealed = starts.into_iter().map(|it| anneal::run(it, rounds, random));
        starts = cheapest(annealed, kept);
    }
    starts.swap_remove(0).into_cells()
}

/// Keeps at most `count` drawings, the cheapest first. Drawings of equal cost are mostly mirror
/// images, so only the first of them is kept.
fn cheapest<'a>(drawings: impl Iterator<Item = Drawing<'a>>, count: usize) -> Vec<Drawing<'a>> {
    let mut drawings = Vec::from_iter(drawings.map(|it| (it.cost(), it)));
    drawings.sort_by_key(|&(cost, _)| cost);
    drawings.dedup_by_key(|&mut (cost, _)| cost);
    Vec::from_iter(drawings.into_iter().take(count).map(|(_, it)| it))
}

/// Estimates a row's height on the page, in columns. A wide order gets higher rows there, so that
/// its edges are not too flat.
fn row_height(ranks: &[usize]) -> f32 {
    let layers = rows::of(ranks);
    let widest = layers.iter().map(Vec::len).max().unwrap_or(0);
    (0.8 * widest as f32 / layers.len() as f32).max(1.0)
}
