//! A lattice's Hasse diagram, laid out once for SVG, TikZ and JSON.
//!
//! The nodes are arranged on a [grid], and that is taken to the [page]. Every edge is straight,
//! leads down and is clear of all nodes but its ends. No label overlaps a label or a node.

mod geometry;
mod graph;
mod grid;
mod label;
mod page;
mod random;
mod text;

use super::names::{Names, pick};
use crate::concept::{ConceptId, Lattice};
pub(super) use geometry::{Point, Rect};
use graph::Graph;
pub(super) use label::{Alignment, Kind, Label};
use page::Request;
pub(super) use text::{FONT_SIZE, LEADING};

/// Of a node's circle.
pub(super) const RADIUS: f64 = 6.0;
const MARGIN: f64 = 12.0;
/// A larger drawing is shown scaled down to this, since rasterizers and TeX refuse huge pages.
const LONGEST_SIDE: f64 = 8000.0;

/// Lengths are in pixels, from the top left corner.
pub(super) struct Diagram {
    pub(super) width: f64,
    pub(super) height: f64,
    /// One for each concept.
    pub(super) nodes: Vec<Node>,
    /// A line of text under the drawing, and the middle of its baseline.
    pub(super) caption: Option<(String, Point)>,
}

pub(super) struct Node {
    pub(super) centre: Point,
    pub(super) labels: Vec<Label>,
}

impl Diagram {
    pub(super) fn new(lattice: &Lattice, names: &Names) -> Self {
        let (mut wanted, mut texts) = (Vec::new(), Vec::new());
        for concept in lattice.ids() {
            for (kind, wrappings) in texts_of(lattice, names, concept) {
                if !wrappings.is_empty() {
                    let sizes = wrappings.iter().map(|it| text::size(it, kind.font_size()));
                    let (node, sizes) = (concept.index(), sizes.collect());
                    wanted.push(Request { node, kind, sizes });
                    texts.push(wrappings);
                }
            }
        }
        let graph = Graph::of(lattice);
        let (centres, places) = match lattice.is_empty() {
            true => Default::default(),
            false => page::lay_out(&graph, &grid::arrange(&graph), &wanted),
        };

        let circles = centres.iter().map(|&it| Rect::at(it).grown(RADIUS));
        let ink = circles
            .chain(places.iter().map(|it| it.rect))
            .reduce(Rect::union);
        let ink = ink.unwrap_or_default().grown(MARGIN);
        let caption = caption(lattice, names);
        let caption_width = caption.as_deref().map_or(0.0, text::width) + 2.0 * MARGIN;
        let footer = caption.as_ref().map_or(0.0, |_| 2.0 * FONT_SIZE);
        let width = (ink.right - ink.left).max(caption_width).ceil();
        let height = (ink.bottom - ink.top + footer).ceil();
        let shift = Point {
            x: (width - ink.left - ink.right) / 2.0,
            y: -ink.top,
        };
        let mut nodes = Vec::from_iter(centres.iter().map(|centre| Node {
            centre: Point {
                x: centre.x + shift.x,
                y: centre.y + shift.y,
            },
            labels: Vec::new(),
        }));
        for ((request, mut wrappings), place) in wanted.iter().zip(texts).zip(places) {
            let (kind, rect) = (request.kind, place.rect.moved(shift));
            let lines = wrappings.swap_remove(place.size);
            (nodes[request.node].labels).push(Label { kind, lines, rect });
        }
        let (x, y) = (width / 2.0, height - MARGIN);
        Self {
            width,
            height,
            nodes,
            caption: caption.map(|text| (text, Point { x, y })),
        }
    }

    /// The factor, at most 1, at which to show it.
    pub(super) fn scale(&self) -> f64 {
        (LONGEST_SIDE / self.width.max(self.height)).min(1.0)
    }
}

impl Node {
    pub(super) fn has(&self, kind: Kind) -> bool {
        self.labels.iter().any(|label| label.kind == kind)
    }
}

/// The ways to set each of a concept's labels.
fn texts_of(lattice: &Lattice, names: &Names, concept: ConceptId) -> [(Kind, Vec<Vec<String>>); 3] {
    let attributes = pick(&names.attributes, lattice.own_attributes(concept));
    let objects = pick(&names.objects, lattice.own_objects(concept));
    let support = super::support_label(lattice, concept);
    [
        (Kind::Attributes, text::wrappings(attributes)),
        (Kind::Objects, text::wrappings(objects)),
        (
            Kind::Support,
            Vec::from_iter(support.map(|line| vec![line])),
        ),
    ]
}

fn caption(lattice: &Lattice, names: &Names) -> Option<String> {
    let placed = lattice.ids().map(|id| lattice.own_objects(id).len());
    match names.objects.len() - placed.sum::<usize>() {
        _ if lattice.is_empty() => Some("No concept has the minimum support.".into()),
        0 => lattice.is_iceberg().then(|| "Supports in brackets.".into()),
        unplaced => Some(format!(
            "Supports in brackets. Objects whose own concept is too rare: {unplaced}."
        )),
    }
}
