//! Automata and their equivalence, held to the enumeration of words.

use std::collections::{BTreeSet, HashSet, VecDeque};

use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters, words};
use fca_core::automaton::{
    Alphabet, Automaton, AutomatonError, AutomatonLimits, Dfa, Fdfa, LimitError, Nfa, StateId,
    Symbol,
};
use fca_core::keyword::KeywordSet;
use fca_core::keyword::testing::{Case, check};

fn limits() -> AutomatonLimits {
    AutomatonLimits::default()
}

fn accepts_labels(automaton: &Automaton, word: &[String]) -> bool {
    let symbols: Option<Vec<_>> = word
        .iter()
        .map(|label| automaton.alphabet().symbol(label))
        .collect();
    symbols.is_some_and(|symbols| automaton.accepts(symbols))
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

/// The length of a shortest word that tells two automata apart, by searching their whole product.
fn shortest_difference(nfas: [&Nfa; 2]) -> Option<usize> {
    let start = nfas.map(|nfa| successors(nfa, &nfa.starts().iter().copied().collect(), None));
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([(start, 0)]));
    while let Some((sets, len)) = queue.pop_front() {
        let [a, b] = [0, 1].map(|side| sets[side].iter().any(|&state| nfas[side].is_final(state)));
        if a != b {
            return Some(len);
        }
        if seen.insert(sets.clone()) {
            let next = |symbol| {
                (
                    [0, 1].map(|side| successors(nfas[side], &sets[side], Some(symbol))),
                    len + 1,
                )
            };
            queue.extend(letters(6).symbols().map(next));
        }
    }
    None
}

#[test]
fn a_counter_example_is_right_and_shortest() {
    fn property(nfa: Nfa, dfa: Dfa, fdfa: Fdfa, flipped: u8) {
        // A near copy, so that counter-examples are long or missing.
        let mut builder = Dfa::builder(dfa.alphabet().clone());
        for state in dfa.states() {
            let flip = state.index() == usize::from(flipped) % (dfa.state_count() + 1);
            builder.push_state(
                dfa.is_final(state) != flip,
                dfa.transitions(state).iter().copied(),
            );
        }
        let near = builder.build().unwrap();
        let all: [(Nfa, Automaton); 4] = [
            (nfa.clone(), nfa.into()),
            ((&dfa).into(), dfa.into()),
            ((&near).into(), near.into()),
            ((&fdfa.to_dfa(limits()).unwrap()).into(), fdfa.into()),
        ];
        for ((a_plain, a), (b_plain, b)) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b)))
        {
            let word = a.counter_example(b, limits()).unwrap();
            assert_eq!(
                word.as_ref().map(Vec::len),
                shortest_difference([a_plain, b_plain])
            );
            assert!(word.is_none_or(|word| accepts_labels(a, &word) != accepts_labels(b, &word)));
        }
    }
    check(400, property as fn(Nfa, Dfa, Fdfa, u8));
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
fn automata_are_compared_by_label() {
    let with_labels = |labels: [&str; 2], symbol| {
        let mut builder = Dfa::builder(Alphabet::new(labels));
        builder.push_state(true, [(Symbol::new(symbol), StateId::START)]);
        Automaton::from(builder.build().unwrap())
    };
    assert_equivalent(with_labels(["x", "y"], 0), with_labels(["z", "x"], 1));
    let word = with_labels(["x", "y"], 0).counter_example(&with_labels(["y", "x"], 0), limits());
    assert_eq!(word, Ok(Some(vec!["x".into()])));
    assert_equivalent(
        Dfa::builder(letters(0)).build().unwrap(),
        dfa_from_rows("0,-", &[]),
    );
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
