//! Decides whether one more failure arc keeps every chain finite and short enough.
//!
//! The printed test counts the arc's source as if it kept all its transitions, and so admits divergent
//! cycles. This one counts what each state of the cycle would store once the arc is there.

use fca_core::automaton::{StateId, Symbol};

use crate::draft::{Draft, Failure};

pub(super) struct Chains {
    max_chain: usize,
    /// For each state that is on no cycle, the arcs on the longest chain that leads to it.
    heights: Vec<usize>,
    /// For each state on a cycle, the number of states on it. For any other, 0.
    cycle_lengths: Vec<usize>,
}

/// Where an arc from a state that has none would lead.
pub(super) enum Reach {
    /// Along this many arcs, and not back.
    Open(usize),
    /// Back to its source, through states that store these symbols, in order.
    Cycle(Vec<Symbol>),
    /// Past the bound. Chains only grow, so it always will.
    TooFar,
}

impl Chains {
    pub(super) fn new(states: usize, max_chain: Option<usize>) -> Self {
        Self {
            max_chain: max_chain.unwrap_or(usize::MAX),
            heights: vec![0; states],
            cycle_lengths: vec![0; states],
        }
    }

    pub(super) fn reach(&self, draft: &Draft<'_>, source: StateId, target: StateId) -> Reach {
        let (mut arcs, mut end) = (1, target);
        while let (0, Some(failure)) = (self.cycle_lengths[end.index()], draft.failure(end)) {
            (arcs, end) = (arcs + 1, failure.target);
        }
        // The chain may run into an earlier cycle.
        arcs += self.cycle_lengths[end.index()].saturating_sub(1);
        if self.heights[source.index()] + arcs - usize::from(end == source) > self.max_chain {
            return Reach::TooFar;
        }
        if end != source {
            return Reach::Open(arcs);
        }
        let failures = chain(draft, target).filter_map(|state| draft.failure(state));
        let mut stored = Vec::from_iter(failures.flat_map(|arc| &arc.entries).map(|it| it.0));
        stored.sort_unstable();
        stored.dedup();
        Reach::Cycle(stored)
    }

    /// Whether a state without a failure arc may have this one. If so, it is taken to be added.
    pub(super) fn admit(&mut self, draft: &Draft<'_>, source: StateId, failure: &Failure) -> bool {
        let chain = chain(draft, failure.target);
        match self.reach(draft, source, failure.target) {
            Reach::TooFar => false,
            Reach::Open(arcs) => {
                for (state, height) in chain.take(arcs).zip(self.heights[source.index()] + 1..) {
                    self.heights[state.index()] = self.heights[state.index()].max(height);
                }
                true
            }
            Reach::Cycle(stored) => {
                let entries = failure.entries.iter();
                let added = entries.filter(|entry| stored.binary_search(&entry.0).is_err());
                let ends = stored.len() + added.count() == draft.dfa.alphabet().len();
                if ends {
                    let length = chain.clone().count();
                    chain.for_each(|state| self.cycle_lengths[state.index()] = length);
                }
                ends
            }
        }
    }
}

/// A state and those that it fails to. On a cycle it never ends.
fn chain(draft: &Draft<'_>, first: StateId) -> impl Iterator<Item = StateId> + Clone {
    std::iter::successors(Some(first), |&state| Some(draft.failure(state)?.target))
}
