//! Finds each label a place at its node: never on a node or another label, and off the edges
//! where it can be.

use super::{Graph, Point, Rect};
use crate::concept::export::diagram::{Kind, RADIUS};

/// The least room between a label and another node, which is more than that to its own.
const NODE_GAP: f64 = 8.0;
/// The least room between the labels of two nodes.
const LABEL_GAP: f64 = 4.0;
/// The flaw of a label on an edge is 1. This is added for each further edge, up to a few.
const FURTHER_EDGE: f64 = 0.15;
/// A label that is this near another node could be taken for that one's, which is a flaw too.
const DOUBTFUL_GAP: f64 = 18.0;
const DOUBT: f64 = 0.3;
/// Of each step to a narrower and taller box.
const NARROWING: f64 = 0.06;
const PASSES: usize = 3;

/// A label that needs a place.
pub(in crate::concept::export::diagram) struct Request {
    pub(in crate::concept::export::diagram) node: usize,
    pub(in crate::concept::export::diagram) kind: Kind,
    /// The width and height of each way to set it, the best first.
    pub(in crate::concept::export::diagram) sizes: Vec<Point>,
}

/// A box that a label could have, and how bad that would be.
#[derive(Clone, Copy)]
pub(in crate::concept::export::diagram) struct Place {
    pub(in crate::concept::export::diagram) rect: Rect,
    /// Which of the sizes it has.
    pub(in crate::concept::export::diagram) size: usize,
    pub(super) flaw: f64,
}

impl Request {
    /// The boxes of one size around the node. Attributes are wholly above it, and objects below.
    fn places(&self, size: usize, centre: Point) -> Vec<Place> {
        let Point {
            x: width,
            y: height,
        } = self.sizes[size];
        let place = |left: f64, top: f64, flaw: f64| {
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
                flaw: flaw + NARROWING * size as f64,
            }
        };
        let pair = |gap: f64, top: f64, flaw: f64| {
            [
                place(gap, top, flaw),
                place(-gap - width, top, flaw + 0.005),
            ]
        };
        let top = |gap: f64| match self.kind {
            Kind::Attributes => -gap - height,
            Kind::Objects | Kind::Support => gap,
        };
        let (near, mut places) = (RADIUS + 2.0, Vec::new());
        if self.kind == Kind::Support {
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

/// A place for each label, or `None` if some label finds no room.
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

    // Each label takes the place with the fewest clashes and then the least flaw, in a few passes.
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
        if node != request.node && around(DOUBTFUL_GAP).overlaps(reach) {
            places.retain(|place| !around(NODE_GAP).overlaps(place.rect));
            let doubtful = (places.iter_mut()).filter(|it| around(DOUBTFUL_GAP).overlaps(it.rect));
            doubtful.for_each(|place| place.flaw += DOUBT);
        }
    }
    (!places.is_empty()).then_some(places)
}

/// Adds the edges through each place to its flaw, and puts the best first.
fn weigh_edges(places: &mut [Place], reach: Rect, graph: &Graph, centres: &[Point]) {
    let edges = graph.edges.iter().map(|&[a, b]| [centres[a], centres[b]]);
    let near = Vec::from_iter(edges.filter(|&edge| reach.is_cut_by(edge)));
    for place in &mut *places {
        let cutting = near.iter().filter(|&&edge| place.rect.is_cut_by(edge));
        if let Some(further) = cutting.take(6).count().checked_sub(1) {
            place.flaw += 1.0 + FURTHER_EDGE * further as f64;
        }
    }
    places.sort_by(|a, b| a.flaw.total_cmp(&b.flaw));
}

fn reach(places: &[Place]) -> Rect {
    let rects = places.iter().map(|place| place.rect);
    rects.reduce(Rect::union).unwrap_or_default()
}
