use std::collections::BTreeSet;

use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters};
use fca_core::keyword::testing::check;
use nfa_fca::{Dfa, Nfa, StateId, Symbol, minimize};

use crate::examples::{dfa, kth_from_end, nfa, word};

/// Whether two states have one language, by trying all pairs that they lead to. `None` is a sink.
fn alike(dfa: &Dfa, pair: [Option<StateId>; 2]) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![pair]);
    while let Some(pair) = pending.pop() {
        if seen.insert(pair) {
            let symbols = dfa.alphabet().symbols();
            pending.extend(symbols.map(|symbol| pair.map(|state| dfa.next_state(state?, symbol))));
        }
    }
    let accepts = |state: Option<StateId>| state.is_some_and(|state| dfa.is_final(state));
    seen.into_iter().all(|[p, q]| accepts(p) == accepts(q))
}

/// The number of different non-empty languages among the reachable states.
fn residuals(dfa: &Dfa) -> usize {
    let (mut languages, mut pending) = (vec![None], Vec::from_iter(dfa.start()));
    while let Some(state) = pending.pop() {
        if !languages
            .iter()
            .any(|&known| alike(dfa, [known, Some(state)]))
        {
            languages.push(Some(state));
            pending.extend(dfa.transitions(state).iter().map(|arc| arc.1));
        }
    }
    languages.len() - 1
}

fn assert_minimizes(dfa: Dfa) {
    let minimal = minimize(&dfa);
    assert_eq!(minimal.state_count(), residuals(&dfa));
    assert_eq!(minimize(&minimal), minimal);
    assert_equivalent(minimal, dfa);
}

#[test]
fn there_is_one_state_for_each_residual_language() {
    check(3000, assert_minimizes as fn(_));
    check(3000, (|nfa| assert_minimizes(dfa(&nfa))) as fn(Nfa));
}

#[test]
fn equal_languages_give_equal_automata() {
    let twisted = dfa_from_rows("3,1 1,1 3,- 2,1", &[3]);
    assert_eq!(minimize(&twisted), dfa_from_rows("1,- 0,-", &[1]));
}

#[test]
fn the_empty_language_has_no_state() {
    for nfa in [nfa("", &[]), nfa("0a0 1a1", &[1])] {
        let minimal = minimize(&dfa(&nfa));
        assert_eq!(minimal.state_count(), 0);
        assert_eq!(minimize(&minimal), minimal);
    }
}

#[test]
fn a_missing_transition_tells_states_apart() {
    let minimal = minimize(&dfa(&nfa("0a1 0b2 1a1", &[1, 2])));
    assert_eq!(minimal.state_count(), 3);
    assert!(!minimal.accepts(word("ba")));
}

#[test]
fn an_unreachable_state_is_dropped() {
    let minimal = minimize(&dfa(&nfa("0a1 1b2 2a1 1b3 4b3", &[3])));
    assert_eq!(minimal.state_count(), 3);
    assert!(minimal.accepts(word("abab")));
}

#[test]
fn large_automata_keep_exactly_their_different_states() {
    assert_eq!(minimize(&dfa(&kth_from_end(12))).state_count(), 1 << 12);
    let (mut ring, states) = (Dfa::builder(letters(1)), 200_000);
    for state in 1..=states {
        ring.push_state(
            state % (states / 2) == 0,
            [(Symbol::new(0), StateId::new(state % states))],
        );
    }
    assert_eq!(minimize(&ring.build().unwrap()).state_count(), 100_000);
}
