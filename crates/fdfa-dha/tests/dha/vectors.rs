//! Small DFAs with known results, and those on which the printed algorithms fail.

use fca_core::automaton::testing::{dfa_from_rows, letters};
use fdfa_dha::{
    AutomatonLimits, Compressor, Dfa, Error, Fdfa, KeywordSet, LatticeError, Method, StateId,
    Symbol,
};

use crate::{METHODS, compress, is_on_cycle, longest_chain, size};

const THESIS: &str = "0,1,2,0 0,1,2,1 0,1,2,2 1,1,2,3";

fn dfa(rows: &str) -> Dfa {
    dfa_from_rows(rows, &[1])
}

/// The rows, with `-` for an inherited transition, `x` for a reject entry and `>` for a failure arc.
fn show(fdfa: &Fdfa) -> String {
    let row = |state| {
        let mut cells = vec!["-".to_owned(); fdfa.alphabet().len()];
        for (symbol, target) in fdfa.transitions(state) {
            cells[symbol.index()] = target.map_or("x".into(), |target| target.index().to_string());
        }
        let arc = fdfa
            .failure(state)
            .map(|target| format!(">{}", target.index()));
        cells.join(",") + &arc.unwrap_or_default()
    };
    Vec::from_iter(fdfa.states().map(row)).join(" ")
}

/// The transitions, the concepts, those of positive arc redundancy, and the sizes by mar, mi, me and
/// the forest.
fn figures(dfa: &Dfa) -> ([usize; 3], [usize; 4]) {
    let (mut concepts, mut redundant) = (0, 0);
    let visited = dfa.context().concepts().visit(|concept| {
        concepts += 1;
        redundant += usize::from(concept.support() > 1 && concept.intent().len() > 1);
        std::ops::ControlFlow::<()>::Continue(())
    });
    assert!(visited.is_ok());
    let sizes = std::array::from_fn(|at| size(dfa, METHODS[at]));
    ([dfa.transition_count(), concepts, redundant], sizes)
}

#[test]
fn published_dfas() {
    assert_eq!(figures(&dfa(THESIS)), ([16, 7, 2], [11; 4]));
    assert_eq!(figures(&dfa("0,2,1 0,2,1 0,2,0")), ([9, 4, 2], [6; 4]));
    for method in [Method::Mar, Method::Mi, Method::Me] {
        let fdfa = compress(&dfa(THESIS), Compressor::new(method));
        assert_eq!(show(&fdfa), "0,1,2,0 -,-,-,1>0 -,-,-,2>0 1,-,-,3>0");
    }
}

#[test]
fn keyword_sets() {
    for (keywords, more, expected, aho_corasick) in [
        ("aa ab", "", ([8, 4, 2], [6; 4]), 7),
        ("abc aabc abcc", "d", ([32, 11, 5], [20, 17, 17, 17]), 17),
        ("he she his hers", "", ([50, 24, 14], [34, 21, 21, 21]), 21),
    ] {
        let (keywords, limits) = (
            KeywordSet::new(keywords.split(' ')).unwrap(),
            AutomatonLimits::default(),
        );
        assert_eq!(
            figures(&Dfa::from_keywords(&keywords, more.as_bytes(), limits).unwrap()),
            expected
        );
        assert_eq!(
            Fdfa::from_keywords(&keywords, more.as_bytes(), limits)
                .unwrap()
                .size(),
            aho_corasick
        );
    }
}

#[test]
fn no_divergent_cycle_where_the_printed_test_admits_one() {
    for (rows, expected) in [
        ("0,0,2 0,0,2 0,0,1", 6),
        ("0,0,1 0,0,2 0,0,1", 6),
        (THESIS, 11),
    ] {
        let refined = |method| compress(&dfa(rows), Compressor::new(method).refine(true));
        for fdfa in METHODS.map(refined) {
            assert!(fdfa.states().all(|state| !is_on_cycle(&fdfa, state)));
        }
        assert_eq!(refined(Method::Mi).size(), expected);
    }
}

#[test]
fn a_partial_state_inherits_nothing_that_it_lacks() {
    for method in METHODS {
        let fdfa = compress(&dfa("1,1,1 1,1,-"), Compressor::new(method));
        assert_eq!(fdfa.next_state(StateId::new(1), Symbol::new(2)), None);
    }
    assert_eq!(size(&dfa("1,1,1 1,1,-"), Method::Forest), 4);
    let fdfa = compress(&dfa("1,1,1,1 1,1,1,-"), Compressor::new(Method::Mi));
    assert_eq!(show(&fdfa), "1,1,1,1 -,-,-,x>0");
}

#[test]
fn the_forest_can_beat_the_heuristics() {
    let dfa = dfa("2,0,1 2,2,0 2,2,1");
    assert_eq!(
        [Method::Mi, Method::Forest].map(|method| size(&dfa, method)),
        [8, 7]
    );
}

#[test]
fn a_cycle_can_beat_the_forest() {
    for (rows, acyclic, cyclic) in [
        ("0,0,1,2,1,2 0,0,0,0,0,0 1,1,1,2,0,0", 16, 15),
        ("1,2,0,0 2,3,0,0 2,3,1,1 1,2,1,1", 13, 12),
    ] {
        let dfa = dfa(rows);
        assert_eq!(size(&dfa, Method::Forest), acyclic);
        let around = dfa.state_count() - 1;
        for compressor in [
            Compressor::default(),
            Compressor::default().max_chain(around),
        ] {
            let fdfa = compress(&dfa, compressor);
            assert_eq!(fdfa.size(), cyclic);
            assert!(fdfa.states().all(|state| is_on_cycle(&fdfa, state)));
        }
        assert!(
            longest_chain(&compress(&dfa, Compressor::default().max_chain(around - 1))) < around
        );
    }
}

#[test]
fn automata_without_states_or_symbols() {
    for (states, symbols) in [(0, 0), (0, 2), (3, 0), (3, 2)] {
        let mut builder = Dfa::builder(letters(symbols));
        for _ in 0..states {
            builder.push_state(true, []);
        }
        let dfa = builder.build().unwrap();
        assert_eq!(METHODS.map(|method| size(&dfa, method)), [0; 5]);
    }
}

#[test]
fn only_the_heuristics_are_held_to_the_concept_limit() {
    let run = |method, limit| {
        Compressor::new(method)
            .max_concepts(limit)
            .compress(&dfa(THESIS))
    };
    assert!(matches!(
        run(Method::Mar, 1),
        Err(Error::Lattice(LatticeError::TooManyConcepts {
            limit: 1,
            ..
        }))
    ));
    assert!(run(Method::Mar, 2).is_ok() && run(Method::Auto, 0).is_ok());
}
