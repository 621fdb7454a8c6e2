use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters};
use fdfa_lha::{AutomatonLimits, Compressor, Dfa, Fdfa, KeywordSet, LatticeError};

/// Table 5.1 of the thesis.
const THESIS: &str = "0,1,2,0 0,1,2,1 0,1,2,2 1,1,2,3";

fn checked(dfa: Dfa) -> Fdfa {
    let fdfa = Compressor::new().compress(&dfa).unwrap();
    assert_equivalent(fdfa.clone(), dfa);
    fdfa
}

/// The result's rows, each with `>` before its failure arc, and `!` if it is final.
fn lha(rows: &str, finals: &[usize]) -> String {
    let fdfa = checked(dfa_from_rows(rows, finals));
    let rows = fdfa.states().map(|state| {
        let mut cells = vec!["-".to_string(); fdfa.alphabet().len()];
        for (symbol, target) in fdfa.transitions(state) {
            cells[symbol.index()] = target.unwrap().index().to_string();
        }
        let failure = fdfa.failure(state).map(|to| format!(">{}", to.index()));
        cells.join(",") + &failure.unwrap_or_default() + if fdfa.is_final(state) { "!" } else { "" }
    });
    Vec::from_iter(rows).join(" ")
}

#[test]
fn small_automata_give_the_known_results() {
    assert_eq!(lha("1,1 1,1", &[1]), "1,1 -,->0!");
    assert_eq!(lha("1,1,- 1,1,0", &[1]), "1,1,- -,-,0>0!");
    assert_eq!(lha("0,2,1 0,2,1 0,2,0", &[2]), "0,1,0 -,-,->0!");
    assert_eq!(
        lha(THESIS, &[3]),
        "-,-,-,0>4 -,-,-,1>4 -,-,-,2>4 1,1,2,3! 0,1,2,-"
    );
}

#[test]
fn keyword_automata_give_the_known_sizes() {
    for (keywords, more, expected) in [
        ("abc aabc abcc", "d", (19, 8)),
        ("he she his hers", "", (25, 9)),
    ] {
        let keywords = KeywordSet::new(keywords.split(' ')).unwrap();
        let dfa = Dfa::from_keywords(&keywords, more.as_bytes(), AutomatonLimits::default());
        let fdfa = checked(dfa.unwrap());
        assert_eq!((fdfa.size(), fdfa.state_count()), expected);
    }
}

#[test]
fn equal_rows_of_different_finality_stay_apart() {
    assert_eq!(lha("1 1", &[1]), "1 1!");
}

#[test]
fn different_rows_get_failure_arcs_too() {
    assert_eq!(checked(dfa_from_rows(THESIS, &[3])).failure_count(), 3);
}

#[test]
fn no_state_gets_two_transitions_on_a_symbol() {
    assert_eq!(lha("1,2 1,2 3,2 3,2", &[0, 1, 2, 3]), "0,1! 1,1!");
}

#[test]
fn no_state_needs_two_failure_arcs() {
    assert_eq!(lha("0,1 0,2 3,1 0,1", &[0, 1, 2, 3]), "0,1! 0,2! -,->0!");
}

#[test]
fn finality_stays_with_its_state() {
    assert_eq!(lha("0,1 0,-", &[0]), "0,1! 0,-");
    assert_eq!(lha("0,0,1 0,0,-", &[0]), "-,-,1>1! 0,0,-");
}

#[test]
fn automata_without_states_or_transitions_pass_through() {
    assert_eq!(
        checked(Dfa::builder(letters(2)).build().unwrap()).state_count(),
        0
    );
    assert_eq!(lha("-,-", &[0]), "-,-!");
}

#[test]
fn the_limit_counts_concepts() {
    let dfa = dfa_from_rows(THESIS, &[3]);
    assert!(Compressor::new().max_concepts(7).compress(&dfa).is_ok());
    assert!(matches!(
        Compressor::new().max_concepts(6).compress(&dfa),
        Err(LatticeError::TooManyConcepts { limit: 6, .. })
    ));
}

#[test]
fn a_lattice_of_two_to_the_hundred_concepts_needs_only_a_short_search() {
    let keywords = KeywordSet::new((0..100_u8).map(|byte| [byte; 2])).unwrap();
    let dfa = Dfa::from_keywords(&keywords, b"", AutomatonLimits::default()).unwrap();
    assert!(checked(dfa.clone()).size() < dfa.transition_count() / 2);
}
