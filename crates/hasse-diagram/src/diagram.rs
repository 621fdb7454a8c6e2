//! A finished layout, which the SVG and TikZ writers draw.

use crate::geometry::Point;
use crate::label::{Label, Side};
use crate::style::StyleNames;

/// A larger drawing is shown scaled down to this, since rasterizers and TeX refuse huge pages.
const LONGEST_SIDE: f64 = 8000.0;

/// An order's Hasse diagram, laid out on a page. Lengths are in pixels, from the top left corner.
///
/// Every edge is straight, leads down and is clear of all nodes but its ends. No label overlaps
/// another label or a node, in a font as wide as Verdana or DejaVu Sans.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) nodes: Vec<Node>,
    /// Each edge is a parent and its child.
    pub(crate) edges: Vec<[usize; 2]>,
    /// A line of text under the drawing, and the middle of its baseline.
    pub(crate) caption: Option<(String, Point)>,
    pub(crate) styles: StyleNames,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) centre: Point,
    pub(crate) labels: Vec<Label>,
    pub(crate) tooltip: Option<String>,
}

impl Diagram {
    /// The page's width, which is a whole number.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// The page's height, which is a whole number.
    pub fn height(&self) -> f64 {
        self.height
    }

    /// The centre of each node, by the node's number.
    pub fn centres(&self) -> Vec<Point> {
        self.nodes.iter().map(|node| node.centre).collect()
    }

    /// The factor, at most 1, by which the writers shrink the drawing.
    pub(crate) fn scale(&self) -> f64 {
        (LONGEST_SIDE / self.width.max(self.height)).min(1.0)
    }
}

impl Node {
    pub(crate) fn has_label(&self, side: Side) -> bool {
        self.labels.iter().any(|label| label.side == side)
    }
}
