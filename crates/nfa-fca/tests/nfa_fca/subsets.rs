use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters, words};
use fca_core::keyword::testing::check;
use nfa_fca::{AutomatonLimits, Dfa, LimitError, Nfa, StateId, Symbol, determinize};

use crate::examples::{dfa, kth_from_end, nfa, thesis, word};

/// The textbook's construction.
fn plain(nfa: &Nfa) -> Dfa {
    let mut subsets = vec![nfa.epsilon_closure(nfa.starts().to_vec())];
    subsets.retain(|subset| !subset.is_empty());
    let (mut builder, mut done) = (Dfa::builder(nfa.alphabet().clone()), 0);
    while let Some(subset) = subsets.get(done).cloned() {
        let row = nfa.alphabet().symbols().filter_map(|symbol| {
            let arcs = subset.iter().flat_map(|&state| nfa.transitions(state));
            let next = nfa.epsilon_closure(arcs.filter(|arc| arc.0 == symbol).map(|arc| arc.1));
            if !next.is_empty() && !subsets.contains(&next) {
                subsets.push(next.clone());
            }
            let position = subsets.iter().position(|known| *known == next)?;
            Some((symbol, StateId::new(position as u32)))
        });
        builder.push_state(subset.iter().any(|&state| nfa.is_final(state)), row);
        done += 1;
    }
    builder.build().unwrap()
}

/// The same automaton on the last of `states` states, with each symbol `copies` times over.
fn inflated(nfa: &Nfa, states: usize, copies: usize) -> Nfa {
    let moved = |state: StateId| StateId::new((states - nfa.state_count() + state.index()) as u32);
    let (symbols, mut arcs) = (nfa.alphabet().len(), Vec::new());
    for source in nfa.states() {
        arcs.extend(
            nfa.epsilon_moves(source)
                .iter()
                .map(|&to| (moved(source), None, moved(to))),
        );
        for &(symbol, target) in nfa.transitions(source) {
            let alike =
                (0..copies).map(|copy| Symbol::new((copy * symbols + symbol.index()) as u32));
            arcs.extend(alike.map(|symbol| (moved(source), Some(symbol), moved(target))));
        }
    }
    let starts = nfa.starts().iter().copied().map(moved);
    let finals = nfa.states().filter(|&state| nfa.is_final(state)).map(moved);
    Nfa::new(letters(26), states, starts, finals, arcs).unwrap()
}

#[test]
fn the_dfa_is_the_textbook_s_and_has_the_language() {
    fn property(nfa: Nfa) {
        let dfa = dfa(&nfa);
        assert_eq!(dfa, plain(&nfa));
        for word in words(nfa.alphabet(), 3) {
            assert_eq!(dfa.accepts(word.clone()), nfa.accepts(word));
        }
        assert_equivalent(dfa, nfa);
    }
    check(2000, property as fn(_));
}

#[test]
fn symbol_classes_and_the_width_of_members_change_nothing() {
    fn property(nfa: Nfa) {
        for (states, copies) in [(6, 2), (256, 8), (257, 3), (65_536, 1), (65_537, 2)] {
            let nfa = inflated(&nfa, states, copies);
            assert_eq!(dfa(&nfa), plain(&nfa));
        }
    }
    check(100, property as fn(_));
}

#[test]
fn the_thesis_s_example_has_three_states() {
    assert_eq!(dfa(&thesis()), dfa_from_rows("0,1 2,1 2,2", &[2]));
}

#[test]
fn a_symbol_k_from_the_end_takes_two_to_the_k_states() {
    // Among 2¹⁸ subsets some have equal hashes.
    for k in [2, 3, 4, 18] {
        let dfa = dfa(&kth_from_end(k));
        let finals = dfa.states().filter(|&state| dfa.is_final(state)).count();
        assert_eq!((dfa.state_count(), finals), (1 << k, 1 << (k - 1)));
    }
}

#[test]
fn a_cycle_of_epsilon_moves_is_one_state() {
    let dfa = dfa(&nfa("0ε1 1ε0 1a2", &[2]));
    assert_eq!(dfa.state_count(), 2);
    assert!(dfa.accepts(word("a")));
}

#[test]
fn limits_are_exact_and_stop_a_blow_up() {
    let (limits, small) = (AutomatonLimits::default(), kth_from_end(4));
    assert!(determinize(&small, limits.max_states(16).max_transitions(32)).is_ok());
    let refusal = |nfa: &Nfa, limits| determinize(nfa, limits).unwrap_err();
    assert!(matches!(
        refusal(&small, limits.max_states(15)),
        LimitError::States { limit: 15, .. }
    ));
    assert!(matches!(
        refusal(&small, limits.max_transitions(31)),
        LimitError::Transitions { .. }
    ));
    assert!(matches!(
        refusal(&kth_from_end(60), limits.max_states(999)),
        LimitError::States { .. }
    ));
    let wide = nfa("0ε1 1ε2 2ε3", &[]);
    assert!(matches!(
        refusal(&wide, limits.max_transitions(1)),
        LimitError::SubsetMembers { .. }
    ));
}
