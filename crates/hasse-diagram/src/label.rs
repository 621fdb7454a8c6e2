//! The text that a diagram shows at a node.

use crate::geometry::{Point, Rect};
use crate::text::{FONT_SIZE, PADDING};

/// Where a label stands at its node. A node may have one label on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Side {
    /// The label is blue and higher than the node's centre. The node's upper half is filled.
    Above,
    /// The label is black and lower than the node's centre. The node's lower half is filled.
    Below,
    /// The label is one small grey line. It is level with the node if there is room, and else lower.
    Beside,
}

impl Side {
    pub(crate) fn font_size(self) -> f64 {
        match self {
            Self::Above | Self::Below => FONT_SIZE,
            Self::Beside => FONT_SIZE - 1.5,
        }
    }
}

/// A label that has its place on the page.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) side: Side,
    /// Control characters are already shown as symbols, but markup is not yet escaped.
    pub(crate) lines: Vec<String>,
    pub(crate) rect: Rect,
}

/// How a label's lines are aligned in its box.
#[derive(Clone, Copy)]
pub(crate) enum Alignment {
    Left,
    Centre,
    Right,
}

impl Label {
    /// How the lines are aligned, and at which `x`, given the centre of the label's node. They keep
    /// to the side that faces the node, so that a font narrower than the estimate leaves no gap there.
    pub(crate) fn alignment(&self, centre: Point) -> (Alignment, f64) {
        let rect = self.rect;
        match centre.x {
            x if x < rect.left => (Alignment::Left, rect.left + PADDING),
            x if x > rect.right => (Alignment::Right, rect.right - PADDING),
            _ => (Alignment::Centre, rect.left.midpoint(rect.right)),
        }
    }
}
