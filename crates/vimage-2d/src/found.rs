//! Where a rule was found.

use crate::{Orientation, Rect};

/// One occurrence of a rule. Matches sort by rule, then window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Match {
    rule: usize,
    window: Rect,
    orientation: Orientation,
}

impl Match {
    pub(crate) fn new(rule: usize, window: Rect, orientation: Orientation) -> Self {
        Self {
            rule,
            window,
            orientation,
        }
    }

    /// The rule's position in the list that was searched for.
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// The rule's window in the layout.
    pub fn window(&self) -> Rect {
        self.window
    }

    /// How the rule is turned there. Of several that fit, it is the first in [`Orientation::ALL`].
    pub fn orientation(&self) -> Orientation {
        self.orientation
    }
}
