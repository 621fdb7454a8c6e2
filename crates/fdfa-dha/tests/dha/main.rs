//! Holds every method to the DFA that it compresses, to published sizes and to brute force.

mod large;
mod lattice;
mod properties;
mod vectors;

use fdfa_dha::{Compressor, Dfa, Fdfa, Method, StateId};

const METHODS: [Method; 5] = [
    Method::Mar,
    Method::Mi,
    Method::Me,
    Method::Forest,
    Method::Auto,
];

/// Compresses a DFA, and checks what every result promises.
#[track_caller]
fn compress(dfa: &Dfa, compressor: Compressor) -> Fdfa {
    let fdfa = compressor.compress(dfa).unwrap().into_fdfa();
    assert_eq!(fdfa.state_count(), dfa.state_count());
    assert!(fdfa.size() <= dfa.transition_count());
    for state in dfa.states() {
        assert_eq!(fdfa.is_final(state), dfa.is_final(state));
        for symbol in dfa.alphabet().symbols() {
            assert_eq!(
                fdfa.next_state(state, symbol),
                dfa.next_state(state, symbol),
                "{compressor:?}"
            );
        }
        if fdfa.failure(state).is_some() && !is_on_cycle(&fdfa, state) {
            assert!(fdfa.transitions(state).len() + 1 < dfa.transitions(state).len());
        }
    }
    fdfa
}

#[track_caller]
fn size(dfa: &Dfa, method: Method) -> usize {
    compress(dfa, Compressor::new(method)).size()
}

/// A state and those that it fails to, each once.
fn chain(fdfa: &Fdfa, state: StateId) -> Vec<StateId> {
    let mut chain = vec![state];
    while let Some(next) = fdfa
        .failure(chain[chain.len() - 1])
        .filter(|next| !chain.contains(next))
    {
        chain.push(next);
    }
    chain
}

fn is_on_cycle(fdfa: &Fdfa, state: StateId) -> bool {
    fdfa.failure(*chain(fdfa, state).last().unwrap()) == Some(state)
}

fn longest_chain(fdfa: &Fdfa) -> usize {
    fdfa.states()
        .map(|state| chain(fdfa, state).len() - 1)
        .max()
        .unwrap_or(0)
}
