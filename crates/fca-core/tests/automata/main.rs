//! Automata and their equivalence, held to the enumeration of words.

mod equivalence;

use std::collections::BTreeSet;

use fca_core::automaton::testing::{letters, words};
use fca_core::automaton::{
    AutomatonError, AutomatonLimits, Dfa, Fdfa, LimitError, Nfa, StateId, Symbol,
};
use fca_core::keyword::KeywordSet;
use fca_core::keyword::testing::{Case, check};

fn limits() -> AutomatonLimits {
    AutomatonLimits::default()
}

/// The states that a symbol, or `None` for no symbol, leads to, by the definition.
fn successors(nfa: &Nfa, from: &BTreeSet<StateId>, symbol: Option<Symbol>) -> BTreeSet<StateId> {
    let arcs = from.iter().flat_map(|&state| nfa.transitions(state));
    let mut states = match symbol {
        Some(symbol) => arcs
            .filter(|arc| arc.0 == symbol)
            .map(|arc| arc.1)
            .collect(),
        None => from.clone(),
    };
    for _ in nfa.states() {
        states.extend(
            states
                .clone()
                .iter()
                .flat_map(|&state| nfa.epsilon_moves(state)),
        );
    }
    states
}

#[test]
fn membership_follows_the_definitions() {
    fn property(nfa: Nfa, fdfa: Fdfa) {
        for word in words(nfa.alphabet(), 4) {
            let start = successors(&nfa, &nfa.starts().iter().copied().collect(), None);
            let end = word
                .iter()
                .fold(start, |set, &symbol| successors(&nfa, &set, Some(symbol)));
            assert_eq!(
                nfa.accepts(word),
                end.iter().any(|&state| nfa.is_final(state))
            );
        }
        let dfa = fdfa.to_dfa(limits()).unwrap();
        for (state, symbol) in fdfa
            .states()
            .flat_map(|state| letters(4).symbols().map(move |symbol| (state, symbol)))
        {
            let chain = std::iter::successors(Some(state), |&state| fdfa.failure(state))
                .take(fdfa.state_count());
            let entry = chain
                .flat_map(|state| fdfa.transitions(state))
                .find(|entry| entry.0 == symbol);
            assert_eq!(
                [
                    fdfa.next_state(state, symbol),
                    dfa.next_state(state, symbol)
                ],
                [entry.and_then(|entry| entry.1); 2]
            );
        }
    }
    check(500, property as fn(Nfa, Fdfa));
}

#[test]
fn keyword_automata_accept_what_ends_in_a_keyword() {
    fn property(case: Case) {
        let dfa = Dfa::from_keywords(&case.keyword_set(), &case.haystack, limits()).unwrap();
        assert!(dfa.is_complete());
        let mut state = StateId::START;
        for (at, byte) in case.haystack.iter().enumerate().take(300) {
            state = dfa
                .next_state(state, dfa.alphabet().symbol(&byte.to_string()).unwrap())
                .unwrap();
            assert_eq!(
                dfa.is_final(state),
                case.keywords
                    .iter()
                    .any(|keyword| case.haystack[..=at].ends_with(keyword))
            );
        }
    }
    check(100, property as fn(Case));
}

#[test]
fn keyword_automata_have_the_known_sizes() {
    let rows: [(&[&str], &[u8], _); 3] = [
        (&["aa", "ab"], b"", [8, 4, 7]),
        (&["abc", "aabc", "abcc"], b"d", [32, 11, 17]),
        (&["he", "she", "his", "hers"], b"", [50, 24, 21]),
    ];
    for (keywords, more, sizes) in rows {
        let set = KeywordSet::new(keywords).unwrap();
        let (aco, acf) = (
            Dfa::from_keywords(&set, more, limits()).unwrap(),
            Fdfa::from_keywords(&set, more, limits()).unwrap(),
        );
        assert_eq!(
            [
                aco.transition_count(),
                aco.context().concepts().count().unwrap(),
                acf.size()
            ],
            sizes
        );
        let refused = Dfa::from_keywords(&set, more, limits().max_transitions(sizes[0] - 1));
        assert!(matches!(refused, Err(LimitError::Transitions { .. })));
    }
}

#[test]
fn malformed_automata_are_refused() {
    let ([a, b, c], [p, q, r]) = ([0, 1, 2].map(Symbol::new), [0, 1, 2].map(StateId::new));
    let build = |second: &[(Symbol, Option<StateId>)], failure| {
        let mut builder = Fdfa::builder(letters(2));
        builder.push_state(false, [(a, Some(q))], Some(q));
        builder.push_state(true, second.iter().copied(), Some(failure));
        builder.build()
    };
    assert!(build(&[(b, None)], p).is_ok());
    assert!(
        matches!(build(&[(a, None)], p), Err(AutomatonError::DivergentCycle { label, .. }) if label == "b")
    );
    assert!(
        matches!(build(&[(b, None)], q), Err(AutomatonError::DivergentCycle { label, .. }) if label == "a")
    );
    assert!(matches!(
        build(&[(b, None), (b, None)], p),
        Err(AutomatonError::Nondeterministic { .. })
    ));
    assert_eq!(build(&[(c, None)], p), Err(AutomatonError::NoSuchSymbol(c)));
    assert_eq!(build(&[(b, None)], r), Err(AutomatonError::NoSuchState(r)));
    assert_eq!(
        Nfa::new(letters(1), 2, [p], [], [(p, None, r)]),
        Err(AutomatonError::NoSuchState(r))
    );
    assert_eq!(
        Nfa::new(letters(1), 2, [p], [], [(p, Some(b), q)]),
        Err(AutomatonError::NoSuchSymbol(b))
    );
}

#[test]
fn a_context_has_each_arc_for_an_attribute() {
    let (a, [p, q]) = (Some(Symbol::new(0)), [0, 1].map(StateId::new));
    let nfa = Nfa::new(letters(1), 2, [p], [], [(p, a, q), (p, None, q), (q, a, q)]).unwrap();
    let context = nfa.context();
    assert_eq!((context.objects(), context.cross_count()), (&[p, q][..], 3));
    assert_eq!(context.attributes(), [(None, q), (a, q)]);
}
