//! Decides whether one more failure arc keeps every chain finite and short enough.
//!
//! The printed test counts the arc's source as if it kept all its transitions, and so admits divergent
//! cycles. This one counts what each state of the cycle would store once the arc is there.

use fca_core::automaton::StateId;

use crate::draft::{Draft, Failure};

pub(super) struct Chains {
    max_chain: usize,
    /// For each state that is on no cycle, the arcs on the longest chain that leads to it.
    heights: Vec<usize>,
    /// All false between calls.
    visited: Vec<bool>,
}

impl Chains {
    pub(super) fn new(states: usize, max_chain: Option<usize>) -> Self {
        Self {
            max_chain: max_chain.unwrap_or(usize::MAX),
            heights: vec![0; states],
            visited: vec![false; states],
        }
    }

    /// Whether a state without a failure arc may have this one. If so, it is taken to be added.
    pub(super) fn admit(&mut self, draft: &Draft<'_>, source: StateId, failure: &Failure) -> bool {
        let chain = self.chain(draft, failure.target);
        let (height, closes_cycle) = (self.heights[source.index()], chain.last() == Some(&source));
        if height + chain.len() - usize::from(closes_cycle) > self.max_chain {
            return false;
        }
        if closes_cycle {
            let failures = chain
                .iter()
                .filter_map(|&state| draft.failure(state))
                .chain([failure]);
            let mut stored =
                Vec::from_iter(failures.flat_map(|arc| &arc.entries).map(|entry| entry.0));
            stored.sort_unstable();
            stored.dedup();
            return stored.len() == draft.dfa.alphabet().len();
        }
        for (state, height) in chain.iter().zip(height + 1..) {
            self.heights[state.index()] = self.heights[state.index()].max(height);
        }
        true
    }

    /// A state and those that it fails to, each once: the chain may run into an earlier cycle.
    fn chain(&mut self, draft: &Draft<'_>, first: StateId) -> Vec<StateId> {
        let states =
            std::iter::successors(Some(first), |&state| Some(draft.failure(state)?.target));
        let is_new = |state: &StateId| !std::mem::replace(&mut self.visited[state.index()], true);
        let chain = Vec::from_iter(states.take_while(is_new));
        for state in &chain {
            self.visited[state.index()] = false;
        }
        chain
    }
}
