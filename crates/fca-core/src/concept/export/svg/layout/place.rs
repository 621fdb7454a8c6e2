//! Gives coordinates to ordered layers.
//!
//! Across, it seeks the least sum of squared segment widths, which lines dummies up and centres a
//! node among its neighbours. Each row in turn is solved exactly, by pooling adjacent violators.
//! Down, each gap is as tall as its labels and its flattest segments need.

use super::layers::Layers;
use super::{CLEARANCE, Footprint, Point, footprint};

/// The least distance between the centres of two nodes, of a node and a dummy, and of two dummies.
const SPACING: [f64; 3] = [56.0, 30.0, 14.0];
/// The least room beside a label, and between the labels of two layers.
const LABEL_GAP: f64 = 14.0;
const LEAST_LAYER_GAP: f64 = 64.0;
/// The least slope of a segment, down over across.
const LEAST_SLOPE: f64 = 0.38;
/// The vertices that all rounds together may move.
const BUDGET: usize = 4_000_000;

/// Each vertex's point. Footprints are clear of each other, and reach 0 at the left and the top.
pub(super) fn points(layers: &Layers, nodes: &[Footprint]) -> Vec<Point> {
    let xs = across(layers, nodes);
    let ys = down(layers, nodes, &xs);
    let lefts = xs
        .iter()
        .enumerate()
        .map(|(vertex, x)| x - footprint(nodes, vertex).half_width());
    let left = lefts.fold(f64::INFINITY, f64::min);
    Vec::from_iter(xs.iter().zip(&layers.ranks).map(|(x, &rank)| Point {
        x: x - left,
        y: ys[rank],
    }))
}

/// Neighbours in a row that are packed tight, and move as one.
struct Block {
    len: usize,
    weight: f64,
    /// The weighted sum of the shifts that its vertices want.
    pull: f64,
}

impl Block {
    fn shift(&self) -> f64 {
        self.pull / self.weight
    }
}

fn across(layers: &Layers, nodes: &[Footprint]) -> Vec<f64> {
    let dummies =
        |a: usize, b: usize| usize::from(a >= nodes.len()) + usize::from(b >= nodes.len());
    // Where each vertex is when its row is packed tight around 0.
    let mut packed = vec![0.0; layers.len()];
    for row in &layers.rows {
        let mut x = 0.0;
        for pair in row.windows(2) {
            let (a, b) = (footprint(nodes, pair[0]), footprint(nodes, pair[1]));
            let labels = (a.above.x + b.above.x).max(a.below.x + b.below.x) + LABEL_GAP;
            // A wide label must not reach over a neighbour to the label beyond it.
            let alone = a.half_width().max(b.half_width()) + LABEL_GAP;
            x += labels.max(alone).max(SPACING[dummies(pair[0], pair[1])]);
            packed[pair[1]] = x;
        }
        row.iter().for_each(|&vertex| packed[vertex] -= x / 2.0);
    }
    let (mut xs, mut blocks) = (packed.clone(), Vec::<Block>::new());
    let rounds = if layers.len() == 1 {
        0
    } else {
        (BUDGET / layers.len()).min(100)
    };
    for row in (0..rounds).flat_map(|_| layers.rows.iter().chain(layers.rows.iter().rev())) {
        for &vertex in row {
            let mut block = Block {
                len: 1,
                weight: 0.0,
                pull: 0.0,
            };
            for &other in layers.up[vertex].iter().chain(&layers.down[vertex]) {
                let weight = [1.0, 1.5, 3.0][dummies(vertex, other)];
                block.weight += weight;
                block.pull += weight * (xs[other] - packed[vertex]);
            }
            while let Some(before) = blocks.pop_if(|before| before.shift() > block.shift()) {
                block.len += before.len;
                block.weight += before.weight;
                block.pull += before.pull;
            }
            blocks.push(block);
        }
        let shifts = blocks
            .drain(..)
            .flat_map(|block| std::iter::repeat_n(block.shift(), block.len));
        row.iter()
            .zip(shifts)
            .for_each(|(&vertex, shift)| xs[vertex] = packed[vertex] + shift);
    }
    xs
}

/// Each layer's height on the page.
fn down(layers: &Layers, nodes: &[Footprint], xs: &[f64]) -> Vec<f64> {
    let reach = |row: &[usize], side: fn(Footprint) -> f64| {
        row.iter()
            .map(|&vertex| side(footprint(nodes, vertex)))
            .fold(0.0, f64::max)
    };
    let mut y = reach(&layers.rows[0], |node| node.above.y);
    let mut ys = vec![y];
    for rows in layers.rows.windows(2) {
        let labels = reach(&rows[0], |node| node.below.y) + reach(&rows[1], |node| node.above.y);
        let mut gap = LEAST_LAYER_GAP.max(labels + 2.0 * LABEL_GAP);
        for &upper in &rows[0] {
            for &lower in &layers.down[upper] {
                let width = (xs[upper] - xs[lower]).abs();
                // A node beside either end is at least this far along the row, and the segment
                // passes it at that distance times the sine of its slope.
                let beside = SPACING[usize::from(upper.max(lower) >= nodes.len())];
                let slope = CLEARANCE / (beside * beside - CLEARANCE * CLEARANCE).sqrt();
                gap = gap.max(width * slope.max(LEAST_SLOPE));
            }
        }
        y += gap;
        ys.push(y);
    }
    ys
}
