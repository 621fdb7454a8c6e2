//! A layered drawing of an order, in the steps of Sugiyama, Tagawa and Toda (1981): rank the nodes,
//! cut long edges at each layer, order the layers for few crossings, and give coordinates.
//!
//! Unlike theirs, it orders several rankings and keeps the best. Effort is counted in steps, never
//! in time, so the result does not depend on the machine.

mod crossings;
mod layers;
mod order;
mod place;
mod rank;
mod route;

use layers::Layers;

/// Of a node's circle.
pub(super) const RADIUS: f64 = 6.0;
/// The least distance from a node's centre to an edge that is not its own.
const CLEARANCE: f64 = RADIUS + 5.0;

#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

/// How far a node with its labels reaches from its centre: `x` to each side, and `y` up or down.
#[derive(Clone, Copy, Default)]
pub(super) struct Footprint {
    pub(super) above: Point,
    pub(super) below: Point,
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) centres: Vec<Point>,
    /// Each edge's corners, from parent to child.
    pub(super) routes: Vec<Vec<Point>>,
}

impl Layout {
    /// Edges are sorted, each leads to a later node, and all nodes lie below the first.
    pub(super) fn new(nodes: &[Footprint], edges: &[(usize, usize)]) -> Self {
        if nodes.is_empty() {
            return Self::default();
        }
        let ordered = rank::candidates(nodes.len(), edges)
            .into_iter()
            .map(|ranks| {
                let mut layers = Layers::new(&ranks, edges);
                (order::untangle(&mut layers), layers)
            });
        // A point where an edge may bend is about as bad as a crossing.
        let best = ordered.min_by_key(|(crossings, layers)| crossings + layers.len());
        let (_, layers) = best.expect("there is a ranking");
        let mut points = place::points(&layers, nodes);
        let routes = route::straightened(&layers, nodes, &mut points);
        let (mut width, mut height) = (0.0f64, 0.0f64);
        for (vertex, point) in points.iter().enumerate() {
            let footprint = footprint(nodes, vertex);
            width = width.max(point.x + footprint.half_width());
            height = height.max(point.y + footprint.below.y);
        }
        points.truncate(nodes.len());
        Self {
            width,
            height,
            centres: points,
            routes,
        }
    }
}

impl Footprint {
    fn half_width(self) -> f64 {
        self.above.x.max(self.below.x)
    }
}

/// A dummy vertex takes no room.
fn footprint(nodes: &[Footprint], vertex: usize) -> Footprint {
    nodes.get(vertex).copied().unwrap_or_default()
}
