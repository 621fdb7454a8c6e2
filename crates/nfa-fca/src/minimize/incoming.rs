//! Transitions by their target.

use crate::{Dfa, StateId, Symbol};

pub(super) struct Incoming {
    arcs: Vec<(Symbol, StateId)>,
    /// The arcs into state `i` start at `starts[i]`.
    starts: Vec<usize>,
}

impl Incoming {
    /// The transitions that leave these states.
    pub(super) fn new(dfa: &Dfa, sources: &[StateId]) -> Self {
        let mut starts = vec![0; dfa.state_count() + 1];
        for &(_, target) in sources.iter().flat_map(|&source| dfa.transitions(source)) {
            starts[target.index()] += 1;
        }
        // Each entry becomes its list's end, and moves to the start as the list fills backwards.
        for state in 1..starts.len() {
            starts[state] += starts[state - 1];
        }
        let mut arcs = vec![Default::default(); starts[dfa.state_count()]];
        for &source in sources {
            for &(symbol, target) in dfa.transitions(source) {
                starts[target.index()] -= 1;
                arcs[starts[target.index()]] = (symbol, source);
            }
        }
        Self { arcs, starts }
    }

    /// The symbol and the source of each transition into a state.
    pub(super) fn of(&self, target: StateId) -> &[(Symbol, StateId)] {
        &self.arcs[self.starts[target.index()]..self.starts[target.index() + 1]]
    }
}
