//! The text that a diagram shows at a node.

use super::text::{FONT_SIZE, PADDING};
use super::{Point, Rect};

pub(in crate::concept::export) struct Label {
    pub(in crate::concept::export) kind: Kind,
    /// With control characters made visible, and nothing escaped.
    pub(in crate::concept::export) lines: Vec<String>,
    pub(in crate::concept::export) rect: Rect,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::concept::export) enum Kind {
    Attributes,
    Objects,
    Support,
}

/// The side of a label's box that its lines keep to: the one that faces the node.
#[derive(Clone, Copy)]
pub(in crate::concept::export) enum Alignment {
    Left,
    Centre,
    Right,
}

impl Kind {
    pub(in crate::concept::export) fn font_size(self) -> f64 {
        match self {
            Self::Attributes | Self::Objects => FONT_SIZE,
            Self::Support => FONT_SIZE - 1.5,
        }
    }

    /// Its class in SVG, and its style in TikZ.
    pub(in crate::concept::export) fn name(self) -> &'static str {
        match self {
            Self::Attributes => "attributes",
            Self::Objects => "objects",
            Self::Support => "support",
        }
    }
}

impl Label {
    /// How its lines are aligned at a node with this centre, and at which `x`. A font narrower than
    /// the estimate then leaves no gap at the node.
    pub(in crate::concept::export) fn alignment(&self, centre: Point) -> (Alignment, f64) {
        let rect = self.rect;
        match centre.x {
            x if x < rect.left => (Alignment::Left, rect.left + PADDING),
            x if x > rect.right => (Alignment::Right, rect.right - PADDING),
            _ => (Alignment::Centre, rect.left.midpoint(rect.right)),
        }
    }
}
