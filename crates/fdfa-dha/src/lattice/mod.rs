//! The DFA-homomorphic algorithm (Venter, 2021, Algorithms 11 to 13), with the heuristics of Nxumalo,
//! Kourie, Cleophas and Watson.
//!
//! A concept of the state/out-transition context is some states with all the transitions that they
//! share. Concept by concept, one of the states keeps those, and the others fail to it.
//!
//! It departs from the printed version in its [test for divergent cycles](chains), and in taking
//! partial DFAs: a state rejects what only its target has, and fails only if that still pays.

mod agenda;
mod chains;

use fca_core::automaton::{Dfa, StateId, Symbol};
use fca_core::concept::LatticeError;

use crate::draft::{Draft, Failure};
use crate::nearness::Nearness;
use crate::rows::{differences, root_cost};
use agenda::Agenda;
use chains::Chains;

/// Which concept comes next.
#[derive(Clone, Copy)]
pub(crate) enum Heuristic {
    MaxArcRedundancy,
    MaxIntent,
    MinExtent,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub(crate) heuristic: Heuristic,
    pub(crate) refine: bool,
    pub(crate) max_chain: Option<usize>,
    pub(crate) max_concepts: usize,
}

pub(crate) fn compress(dfa: &Dfa, options: Options) -> Result<Draft<'_>, LatticeError> {
    let mut agenda = Agenda::new(dfa, options)?;
    let (mut draft, ranks) = (Draft::new(dfa), Nearness::new(dfa).ranks());
    // Unrefined, every arc leads nearer the start, so none closes a cycle.
    let mut chains = (options.refine || options.max_chain.is_some())
        .then(|| Chains::new(dfa.state_count(), options.max_chain));
    while let Some((extent, shared)) = agenda.next(&draft) {
        let preference = |state: &&StateId| {
            (
                options.refine && draft.failure(**state).is_none(),
                ranks[state.index()],
            )
        };
        let target = *extent
            .iter()
            .min_by_key(preference)
            .expect("two states or more");
        for state in extent {
            if state != target
                && draft.failure(state).is_none()
                && let Some(failure) = paying_failure(dfa, state, target, &shared)
                && chains
                    .as_mut()
                    .is_none_or(|chains| chains.admit(&draft, state, &failure))
            {
                draft.set_failure(state, failure);
            }
        }
    }
    Ok(draft)
}

/// The arc that replaces a state's transitions on the `shared` symbols, if it lowers the size.
fn paying_failure(
    dfa: &Dfa,
    state: StateId,
    target: StateId,
    shared: &[Symbol],
) -> Option<Failure> {
    let mut entries = differences(dfa, state, target);
    entries.retain(|entry| entry.1.is_none());
    let kept = dfa
        .transitions(state)
        .iter()
        .filter(|(symbol, _)| shared.binary_search(symbol).is_err());
    entries.extend(kept.map(|&(symbol, next)| (symbol, Some(next))));
    (entries.len() + 1 < root_cost(dfa, state)).then_some(Failure { target, entries })
}
