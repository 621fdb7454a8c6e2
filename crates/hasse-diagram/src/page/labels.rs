//! Finds each label a place at its node: never on a node or another label, and off the edges
//! where it can be.

use super::{Graph, Point, Rect};
use crate::geometry::RADIUS;
use crate::label::Side;

/// The least room between a label and any node but its own. Its own node is usually nearer than this.
const NODE_GAP: f64 = 8.0;
/// The least room between the labels of two nodes.
const LABEL_GAP: f64 = 4.0;
/// A place's penalty is 1 if an edge runs through it. This is added for each further edge, up to five.
const FURTHER_EDGE: f64 = 0.15;
/// A label that is this near another node could be taken for that node's label.
const AMBIGUOUS_GAP: f64 = 18.0;
/// The penalty for each such node.
const AMBIGUITY: f64 = 0.3;
/// The penalty for each step to a narrower and taller box.
const NARROWING: f64 = 0.06;
const PASSES: usize = 3;

/// A label that needs a place.
pub(crate) struct Request {
    pub(crate) node: usize,
    pub(crate) side: Side,
    /// The width and height of each way to break it into lines, the best first.
    pub(crate) sizes: Vec<Point>,
}

/// A box that a label could have, and how bad that would be.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) rect: Rect,
    /// The position of the box's size in [`Request::sizes`].
    pub(crate) size: usize,
    pub(super) penalty: f64,
}

impl Request {
    /// Lists the boxes of one size that the label could have, on its side of the node's centre.
    fn places(&self, size: usize, centre: Point) -> Vec<Place> {
        let Point {
            x: width,
            y: height,
        } = self.sizes[size];
        let place = |left: f64, top: f64, penalty: f64| {
            let (right, bottom) = (left + width, top + height);
            Place {
                rect: Rect {
                    left,
                    top,
                    right,
                    bottom,
                }
                .moved(centre),
                size,
                penalty: penalty + NARROWING * size as f64,
            }
        };
        let pair = |gap: f64, top: f64, penalty: f64| {
            [
                place(gap, top, penalty),
                place(-gap - width, top, penalty + 0.005),
            ]
        };
        let top = |gap: f64| match self.side {
            Side::Above => -gap - height,
            Side::Below | Side::Beside => gap,
        };
        let (near, mut places) = (RADIUS + 2.0, Vec::new());
        if self.side == Side::Beside {
            places.extend(pair(near, -height / 2.0, 0.0));
        }
        places.push(place(-width / 2.0, top(near), 0.01));
        places.extend(pair(near, top(0.5), 0.02));
        places.extend(pair(2.0, top(near), 0.03));
        places.extend(pair(-width / 4.0, top(near), 0.04));
        places.extend(pair(near + 6.0, top(0.5), 0.08));
        places.extend(pair(near + 12.0, top(0.5), 0.2));
        places
    }
}

/// Returns a place for each label, or `None` if some label finds no room.
pub(super) fn place(graph: &Graph, centres: &[Point], wanted: &[Request]) -> Option<Vec<Place>> {
    let mut options = Vec::new();
    for request in wanted {
        options.push(off_nodes(request, centres)?);
    }
    let reaches = Vec::from_iter(options.iter().map(|places| reach(places)));
    let rivals = Vec::from_iter(reaches.iter().enumerate().map(|(label, own)| {
        let own = own.grown(LABEL_GAP);
        Vec::from_iter((0..wanted.len()).filter(|&it| it != label && own.overlaps(reaches[it])))
    }));
    let clash = |a: usize, at: Place, b: usize, other: Place| {
        let is_one_node = wanted[a].node == wanted[b].node;
        (at.rect.grown(if is_one_node { 0.5 } else { LABEL_GAP })).overlaps(other.rect)
    };
    for (places, reach) in options.iter_mut().zip(&reaches) {
        weigh_edges(places, *reach, graph, centres);
    }

    // Each label takes the place with the fewest clashes and then the least penalty, in a few passes.
    let mut chosen = Vec::from_iter(options.iter().map(|places| places[0]));
    let mut clashes = 0;
    for _ in 0..PASSES {
        clashes = 0;
        for (label, places) in options.iter().enumerate() {
            let counted = places.iter().map(|&place| {
                let rivals = rivals[label].iter();
                let clashing = rivals.filter(|&&rival| clash(label, place, rival, chosen[rival]));
                (clashing.count(), place)
            });
            let (count, place) = counted.min_by_key(|&(count, _)| count)?;
            chosen[label] = place;
            clashes += count;
        }
    }
    (clashes == 0).then_some(chosen)
}

/// The label's places that are clear of all other nodes, if there are any.
fn off_nodes(request: &Request, centres: &[Point]) -> Option<Vec<Place>> {
    let sizes = 0..request.sizes.len();
    let mut places = Vec::from_iter(sizes.flat_map(|it| request.places(it, centres[request.node])));
    let reach = reach(&places);
    for (node, &centre) in centres.iter().enumerate() {
        let around = |gap: f64| Rect::at(centre).grown(RADIUS + gap);
        if node != request.node && around(AMBIGUOUS_GAP).overlaps(reach) {
            places.retain(|place| !around(NODE_GAP).overlaps(place.rect));
            let ambiguous =
                (places.iter_mut()).filter(|it| around(AMBIGUOUS_GAP).overlaps(it.rect));
            ambiguous.for_each(|place| place.penalty += AMBIGUITY);
        }
    }
    (!places.is_empty()).then_some(places)
}

/// Adds the edges through each place to its penalty, and puts the best first.
fn weigh_edges(places: &mut [Place], reach: Rect, graph: &Graph, centres: &[Point]) {
    let edges = graph.edges.iter().map(|&[a, b]| [centres[a], centres[b]]);
    let near = Vec::from_iter(edges.filter(|&edge| reach.is_cut_by(edge)));
    for place in &mut *places {
        let cutting = near.iter().filter(|&&edge| place.rect.is_cut_by(edge));
        if let Some(further) = cutting.take(6).count().checked_sub(1) {
            place.penalty += 1.0 + FURTHER_EDGE * further as f64;
        }
    }
    places.sort_by(|a, b| a.penalty.total_cmp(&b.penalty));
}

fn reach(places: &[Place]) -> Rect {
    let rects = places.iter().map(|place| place.rect);
    rects.reduce(Rect::union).unwrap_or_default()
}
