//! A failure DFA under construction.

use fca_core::automaton::{Dfa, Fdfa, StateId};

use crate::forest::Forest;
use crate::rows::{Entry, differences};

/// A failure arc, with what its source still stores.
#[derive(Clone)]
pub(crate) struct Failure {
    pub(crate) target: StateId,
    /// At least every symbol on which the DFA's two states differ. Hence a look-up that ends is right,
    /// whatever arcs the target gets later.
    pub(crate) entries: Vec<Entry>,
}

/// A DFA and the failure arcs so far. A state without one keeps its whole row.
pub(crate) struct Draft<'a> {
    pub(crate) dfa: &'a Dfa,
    failures: Vec<Option<Failure>>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(dfa: &'a Dfa) -> Self {
        let failures = vec![None; dfa.state_count()];
        Self { dfa, failures }
    }

    pub(crate) fn from_forest(dfa: &'a Dfa, forest: &Forest) -> Self {
        let failure = |state| {
            let target = forest.parent(state)?;
            let entries = differences(dfa, state, target);
            Some(Failure { target, entries })
        };
        let failures = dfa.states().map(failure).collect();
        Self { dfa, failures }
    }

    pub(crate) fn failure(&self, state: StateId) -> Option<&Failure> {
        self.failures[state.index()].as_ref()
    }

    pub(crate) fn set_failure(&mut self, state: StateId, failure: Failure) {
        self.failures[state.index()] = Some(failure);
    }

    pub(crate) fn finish(self) -> Fdfa {
        let dfa = self.dfa;
        let mut builder = Fdfa::builder(dfa.alphabet().clone());
        for (state, failure) in dfa.states().zip(self.failures) {
            let is_final = dfa.is_final(state);
            let row = dfa.transitions(state).iter();
            match failure {
                Some(failure) => {
                    builder.push_state(is_final, failure.entries, Some(failure.target))
                }
                None => builder.push_state(is_final, row.map(|&(on, to)| (on, Some(to))), None),
            };
        }
        builder.build().expect("every cycle takes every symbol")
    }
}
