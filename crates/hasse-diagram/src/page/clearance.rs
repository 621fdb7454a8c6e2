//! Makes sure that no edge comes near a node that it does not join.
//!
//! A node that is involved in such a graze shifts a little along its row. If some graze is left,
//! the whole drawing is enlarged and they try again. The room to shift grows with it and the
//! clearance does not, so this ends. A drawing without grazes is left as it is.

use super::{COLUMN_WIDTH, Graph, Point, Rect};
use crate::geometry::RADIUS;
use crate::random::Random;

/// The least distance from a node's centre to an edge that is not its own.
const CLEARANCE: f64 = RADIUS + 5.0;
/// How far a node may shift, before enlarging. Neighbours in a row stay most of a column apart.
const REACH: f64 = 0.6 * COLUMN_WIDTH;
const ENLARGEMENT: f64 = 1.1;
const PASSES: usize = 4;
const TRIES: usize = 12;

/// A node and an edge, given by its ends, that shifts could bring too near each other.
#[derive(Clone, Copy)]
struct Risk {
    node: usize,
    edge: [usize; 2],
}

/// Returns the nodes' centres, moved from their `homes` so that every edge is clear of them.
pub(super) fn cleared(graph: &Graph, homes: Vec<Point>) -> Vec<Point> {
    let risks = risks(graph, &homes);
    let (mut points, mut scale, mut random) = (homes.clone(), 1.0, Random::default());
    for pass in 1.. {
        let mut is_clear = true;
        for (node, risks) in risks.iter().enumerate() {
            // This counts the node's grazes, and stops at `most`.
            let grazes = |points: &[Point], most: usize| {
                let grazes = |risk: &&Risk| {
                    points[risk.node].is_near(risk.edge.map(|end| points[end]), CLEARANCE / scale)
                };
                risks.iter().filter(grazes).take(most).count()
            };
            let mut fewest = grazes(&points, usize::MAX);
            is_clear &= fewest == 0;
            for attempt in 1..=TRIES {
                if fewest == 0 {
                    break;
                }
                let shift = REACH * f64::from(random.offset(500)) / 500.0;
                let shifted =
                    homes[node].x + shift * (2.0 * attempt as f64 / TRIES as f64).min(1.0);
                let before = std::mem::replace(&mut points[node].x, shifted);
                match grazes(&points, fewest) {
                    count if count < fewest => fewest = count,
                    _ => points[node].x = before,
                }
            }
        }
        if is_clear {
            break;
        }
        if pass % PASSES == 0 {
            scale *= ENLARGEMENT;
        }
    }
    Vec::from_iter(points.iter().map(|point| Point {
        x: point.x * scale,
        y: point.y * scale,
    }))
}

/// Lists for each node the risks that it has a part in, as the node or as an end of the edge.
fn risks(graph: &Graph, homes: &[Point]) -> Vec<Vec<Risk>> {
    let mut risks = vec![Vec::new(); homes.len()];
    for (node, &home) in homes.iter().enumerate() {
        let mut around = Rect::at(home).grown(CLEARANCE);
        (around.left, around.right) = (around.left - 2.0 * REACH, around.right + 2.0 * REACH);
        for &edge in &graph.edges {
            if around.is_cut_by([homes[edge[0]], homes[edge[1]]]) && !edge.contains(&node) {
                for involved in [node, edge[0], edge[1]] {
                    risks[involved].push(Risk { node, edge });
                }
            }
        }
    }
    risks
}
