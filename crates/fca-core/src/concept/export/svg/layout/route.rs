//! Takes the bends out of long edges, wherever that adds no crossing and touches no other node.

use super::layers::Layers;
use super::{CLEARANCE, Footprint, Point};

/// One edge's move can make room for another's.
const PASSES: usize = 3;
/// The least distance along a row from a moved dummy to its neighbours.
const DUMMY_GAP: f64 = 5.0;

/// Each edge's corners. Dummies move, but keep their order.
pub(super) fn straightened(
    layers: &Layers,
    nodes: &[Footprint],
    points: &mut [Point],
) -> Vec<Vec<Point>> {
    let mut router = Router {
        layers,
        nodes,
        points,
        nodes_by_rank: vec![Vec::new(); layers.rows.len()],
    };
    (0..nodes.len()).for_each(|node| router.nodes_by_rank[layers.ranks[node]].push(node));
    let mut corners = layers.paths.clone();
    for _ in 0..PASSES {
        for (path, corners) in layers.paths.iter().zip(&mut corners) {
            router.simplify(path, corners);
        }
    }
    Vec::from_iter(
        corners
            .iter()
            .map(|corners| corners.iter().map(|&vertex| points[vertex]).collect()),
    )
}

struct Router<'a> {
    layers: &'a Layers,
    nodes: &'a [Footprint],
    points: &'a mut [Point],
    nodes_by_rank: Vec<Vec<usize>>,
}

impl Router<'_> {
    /// Drops all the corners between the ends if it can, and else tries each half.
    fn simplify(&mut self, path: &[usize], corners: &mut Vec<usize>) {
        let &[first, _, .., last] = &corners[..] else {
            return;
        };
        let step = |vertex: usize| self.layers.ranks[vertex] - self.layers.ranks[path[0]];
        if self.straighten(&path[step(first)..=step(last)]) {
            *corners = vec![first, last];
            return;
        }
        let mut lower = corners.split_off(corners.len() / 2);
        corners.push(lower[0]);
        self.simplify(path, corners);
        self.simplify(path, &mut lower);
        corners.extend(&lower[1..]);
    }

    /// Moves the inner vertices onto the line between the outer two, if the way is free.
    fn straighten(&mut self, path: &[usize]) -> bool {
        let (from, to) = (self.points[path[0]], self.points[path[path.len() - 1]]);
        let slant = (to.x - from.x) / (to.y - from.y);
        let x_at = |y: f64| from.x + slant * (y.clamp(from.y, to.y) - from.y);
        let inner = &path[1..path.len() - 1];
        let keeps_order = inner.iter().all(|&dummy| {
            let (row, place) = (
                &self.layers.rows[self.layers.ranks[dummy]],
                self.layers.places[dummy],
            );
            let x = x_at(self.points[dummy].y);
            (place == 0 || self.points[row[place - 1]].x + DUMMY_GAP <= x)
                && row
                    .get(place + 1)
                    .is_none_or(|&next| x + DUMMY_GAP <= self.points[next].x)
        });
        let misses = |node: usize| {
            let (centre, Footprint { above, below }) = (self.points[node], self.nodes[node]);
            let misses_label = |half_width: f64, end: f64| {
                let (a, b) = (x_at(centre.y) - centre.x, x_at(end) - centre.x);
                a.min(b) > half_width || a.max(b) < -half_width
            };
            (x_at(centre.y) - centre.x).abs() >= CLEARANCE * (1.0 + slant * slant).sqrt()
                && misses_label(above.x, centre.y - above.y)
                && misses_label(below.x, centre.y + below.y)
        };
        let free = keeps_order
            && path.iter().all(|&vertex| {
                let row = &self.nodes_by_rank[self.layers.ranks[vertex]];
                row.iter().all(|&node| node == vertex || misses(node))
            });
        if free {
            inner
                .iter()
                .for_each(|&dummy| self.points[dummy].x = x_at(self.points[dummy].y));
        }
        free
    }
}
