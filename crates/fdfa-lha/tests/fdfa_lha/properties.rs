use std::cmp::Reverse;
use std::collections::BTreeSet;

use fca_core::automaton::testing::assert_equivalent;
use fca_core::keyword::testing::check;
use fdfa_lha::{AutomatonLimits, Compressor, Dfa, KeywordSet, StateId, Symbol};

type Row = BTreeSet<(Symbol, StateId)>;

/// The rows after equal states are merged.
fn merged_rows(dfa: &Dfa) -> Vec<Row> {
    let key = |state| (dfa.is_final(state), dfa.transitions(state));
    let is_first = |&state: &StateId| dfa.states().find(|&it| key(it) == key(state)) == Some(state);
    let kept = Vec::from_iter(dfa.states().filter(is_first));
    let number =
        |state| StateId::new(kept.iter().position(|&it| key(it) == key(state)).unwrap() as u32);
    let row = |&state| {
        dfa.transitions(state)
            .iter()
            .map(|arc| (arc.0, number(arc.1)))
            .collect()
    };
    kept.iter().map(row).collect()
}

/// The size and the states of the result, from all intersections of rows and without a lattice.
fn brute_force(rows: &[Row]) -> (usize, usize) {
    let mut intents = BTreeSet::new();
    for row in rows {
        let shared = Vec::from_iter(intents.iter().map(|intent| intent & row));
        intents.extend(shared.into_iter().chain([row.clone()]));
    }
    let mut order = Vec::from_iter(intents.iter().filter(|intent| intent.len() >= 2));
    order.sort_by_key(|it| {
        (
            Reverse(it.len()),
            Vec::from_iter((0..rows.len()).filter(|&state| it.is_subset(&rows[state]))),
        )
    });
    let parent = |row: &Row| {
        order
            .iter()
            .copied()
            .find(|it| it.is_subset(row) && *it != row)
    };
    let mut arcs = Vec::from_iter(order.iter().map(|&row| (row, parent(row))));
    let size = |arcs: &[(&Row, Option<&Row>)]| -> usize {
        arcs.iter()
            .map(|(row, to)| to.map_or(row.len(), |to| row.len() - to.len() + 1))
            .sum()
    };
    for &auxiliary in order.iter().filter(|intent| !rows.contains(intent)) {
        let others = arcs.iter().filter(|arc| arc.0 != auxiliary);
        let without = Vec::from_iter(others.map(|&(row, to)| {
            (
                row,
                if to == Some(auxiliary) {
                    parent(auxiliary)
                } else {
                    to
                },
            )
        }));
        if size(&without) <= size(&arcs) {
            arcs = without;
        }
    }
    let real = arcs.iter().filter(|arc| rows.contains(arc.0)).count();
    // Any other state has one failure arc, one transition or nothing.
    let others = rows.iter().filter(|row| !row.is_empty()).count() - real;
    (size(&arcs) + others, rows.len() + arcs.len() - real)
}

#[test]
fn the_language_stays_and_the_size_is_that_of_brute_force() {
    fn property(dfa: Dfa) {
        let (fdfa, rows) = (Compressor::new().compress(&dfa).unwrap(), merged_rows(&dfa));
        assert_eq!((fdfa.size(), fdfa.state_count()), brute_force(&rows));
        assert!(fdfa.size() <= rows.iter().map(Row::len).sum());
        assert_equivalent(fdfa, dfa);
    }
    check(6000, property as fn(_));
}

/// Past 64 states, rare transitions are held as lists.
#[test]
fn keyword_automata_have_the_size_of_brute_force() {
    fn property(keywords: Vec<u64>) {
        let spell = |bits: &u64| bits.to_le_bytes().map(|byte| byte % 5);
        let keywords = KeywordSet::new(keywords.iter().take(30).map(spell)).unwrap();
        let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default()).unwrap();
        let fdfa = Compressor::new().compress(&dfa).unwrap();
        assert_eq!(
            (fdfa.size(), fdfa.state_count()),
            brute_force(&merged_rows(&dfa))
        );
        assert_equivalent(fdfa, dfa);
    }
    check(10, property as fn(_));
}
