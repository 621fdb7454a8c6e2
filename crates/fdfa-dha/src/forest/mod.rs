//! The best failure arcs without cycles, after Kumar, Dharmapurikar, Yu, Crowley and Turner (2006).
//!
//! They maximise the transitions that arcs share, in a complete DFA. We minimise what is stored, which
//! also serves partial ones: an arc costs one more than the symbols on which its ends differ, and a
//! root costs its row. With each root joined to one extra vertex, that is a minimum spanning tree.

mod approximate;
mod bounded;
mod columns;
mod exact;
mod near_rows;

use fca_core::automaton::StateId;

/// Failure arcs without cycles. Each costs less than its source's row.
pub(crate) struct Forest {
    parents: Vec<Option<StateId>>,
    /// Every state, each after its parent.
    order: Vec<StateId>,
}

impl Forest {
    pub(crate) fn parent(&self, state: StateId) -> Option<StateId> {
        self.parents[state.index()]
    }

    /// The parent, its parent, and so on.
    fn ancestors(&self, state: StateId) -> impl Iterator<Item = StateId> {
        std::iter::successors(self.parent(state), |&state| self.parent(state))
    }

    /// For each state, the arcs on the longest chain that ends there.
    pub(crate) fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.parents.len()];
        for &state in self.order.iter().rev() {
            if let Some(parent) = self.parent(state) {
                heights[parent.index()] = heights[parent.index()].max(heights[state.index()] + 1);
            }
        }
        heights
    }
}
