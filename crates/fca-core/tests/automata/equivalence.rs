//! Equality and inclusion, held to a search of the whole product.

use std::collections::{HashSet, VecDeque};

use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters};
use fca_core::automaton::{Alphabet, Automaton, Dfa, Fdfa, LimitError, Nfa, StateId, Symbol};
use fca_core::keyword::testing::check;
use quickcheck::{Arbitrary, Gen};

use crate::{limits, successors};

fn accepts_labels(automaton: &Automaton, word: &[String]) -> bool {
    let symbols: Option<Vec<_>> = word
        .iter()
        .map(|label| automaton.alphabet().symbol(label))
        .collect();
    symbols.is_some_and(|symbols| automaton.accepts(symbols))
}

/// The first of the shortest words that tells two automata apart, by searching their whole product.
fn shortest_difference(nfas: [&Nfa; 2], differ: fn(bool, bool) -> bool) -> Option<Vec<String>> {
    let start = nfas.map(|nfa| successors(nfa, &nfa.starts().iter().copied().collect(), None));
    let alphabet = letters(6);
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([(start, Vec::new())]));
    while let Some((sets, word)) = queue.pop_front() {
        let [a, b] = [0, 1].map(|side| sets[side].iter().any(|&state| nfas[side].is_final(state)));
        if differ(a, b) {
            return Some(word);
        }
        if seen.insert(sets.clone()) {
            let next = |symbol| {
                (
                    [0, 1].map(|side| successors(nfas[side], &sets[side], Some(symbol))),
                    [&word[..], &[alphabet.label(symbol).to_owned()]].concat(),
                )
            };
            queue.extend(alphabet.symbols().map(next));
        }
    }
    None
}

/// Checks both relations, and returns whether the languages are equal.
fn assert_shortest([a, b]: [&Automaton; 2], plain: [&Nfa; 2]) -> bool {
    let differences: [fn(bool, bool) -> bool; 2] = [|a, b| a != b, |a, b| a && !b];
    let words = [a.counter_example(b, limits()), a.word_not_in(b, limits())].map(Result::unwrap);
    for (word, differ) in words.iter().zip(differences) {
        let first = shortest_difference(plain, differ);
        // The search of NFAs skips pairs of subsets, so it may give another word of the same length.
        if matches!((a, b), (Automaton::Nfa(_), _) | (_, Automaton::Nfa(_))) {
            let [found, least] = [word, &first].map(|it| it.as_ref().map(Vec::len));
            assert_eq!(found, least, "{plain:?}");
        } else {
            assert_eq!(*word, first, "{plain:?}");
        }
        assert!(
            word.iter()
                .all(|it| differ(accepts_labels(a, it), accepts_labels(b, it)))
        );
    }
    words[0].is_none()
}

/// A source, a symbol or ε, and a target.
type Arc = (u32, Option<u32>, u32);

/// Over two symbols, and starting at 0.
fn nfa(states: u32, finals: &[u32], arcs: &[Arc]) -> Nfa {
    let arcs = arcs
        .iter()
        .map(|&(from, it, to)| (StateId::new(from), it.map(Symbol::new), StateId::new(to)));
    let finals = finals.iter().copied().map(StateId::new);
    Nfa::new(letters(2), states as usize, [StateId::START], finals, arcs).unwrap()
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
            assert_shortest([a, b], [a_plain, b_plain]);
        }
    }
    check(200, property as fn(Nfa, Dfa, Fdfa, u8));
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
fn nfas_that_differ_in_an_arc_or_two_are_told_apart_exactly() {
    let (g, mut equal) = (&mut Gen::from_size_and_seed(8, 1), 0);
    let mut below = |end: u32| u32::arbitrary(g) % end;
    for _ in 0..600 {
        let states = 4 + below(8);
        let arc = |_| {
            (
                below(states),
                (below(12) > 0).then(|| below(2)),
                below(states),
            )
        };
        let arcs = Vec::from_iter((0..states * 3).map(arc));
        let finals = Vec::from_iter((0..states).filter(|_| below(3) == 0));
        let nfas = [&arcs[1..], &arcs[..arcs.len() - below(2) as usize]]
            .map(|it| nfa(states, &finals, it));
        let [a, b] = nfas.clone().map(Automaton::from);
        equal += usize::from(assert_shortest([&a, &b], nfas.each_ref()));
    }
    assert!((100..500).contains(&equal), "{equal}");
}

/// The words with an `a` at this distance from the end, whose DFA has 2 to that power of states.
fn from_the_end(distance: u32) -> Vec<Arc> {
    let chain = (1..distance).flat_map(|from| [0, 1].map(|it| (from, Some(it), from + 1)));
    chain
        .chain([(0, Some(0), 0), (0, Some(1), 0), (0, Some(0), 1)])
        .collect()
}

#[test]
fn nfas_with_huge_dfas_are_compared_within_small_limits() {
    let few = limits().max_states(1000);
    let plain = Automaton::from(nfa(61, &[60], &from_the_end(60)));
    assert_eq!(plain.counter_example(&plain, few.max_states(1)), Ok(None));

    let mut arcs = from_the_end(60);
    let (source, symbol, target) = arcs.swap_remove(0);
    arcs.extend([(source, symbol, 61), (61, None, target)]);
    let by_epsilon = Automaton::from(nfa(62, &[60], &arcs));
    assert_eq!(
        plain.counter_example(&by_epsilon, few.max_states(1)),
        Ok(None)
    );

    // The same words, but each `a` is also followed by guessing the next symbol: no bisimulation.
    let mut arcs = from_the_end(60);
    arcs.extend([
        (0, Some(0), 61),
        (0, Some(0), 62),
        (61, Some(0), 2),
        (62, Some(1), 2),
    ]);
    arcs.retain(|arc| arc.0 != 1);
    let guessing = Automaton::from(nfa(63, &[60], &arcs));
    assert_eq!(plain.counter_example(&guessing, few), Ok(None));

    let wider = Automaton::from(nfa(61, &[59, 60], &from_the_end(60)));
    assert_eq!(plain.word_not_in(&wider, few), Ok(None));
    assert_eq!(wider.word_not_in(&plain, few).unwrap().unwrap().len(), 59);
    let refused = plain.word_not_in(&wider, few.max_states(5));
    assert!(matches!(refused, Err(LimitError::States { limit: 5, .. })));
}
