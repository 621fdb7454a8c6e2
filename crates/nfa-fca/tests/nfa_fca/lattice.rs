use fca_core::automaton::testing::{assert_equivalent, dfa_from_rows, letters};
use fca_core::keyword::testing::check;
use nfa_fca::{ConceptId, LatticeDfa, Nfa, NfaLattice, StateId};

use crate::examples::{dfa, kth_from_end, nfa, thesis, word};

fn lattice(nfa: &Nfa) -> NfaLattice {
    NfaLattice::new(nfa).unwrap()
}

/// The concepts' intents as strings of digits, sorted.
fn subsets(lattice: &NfaLattice, concepts: impl Iterator<Item = ConceptId>) -> Vec<String> {
    let digits =
        |concept| String::from_iter(lattice.subset(concept).map(|it| it.index().to_string()));
    let mut all = Vec::from_iter(concepts.map(digits));
    all.sort();
    all
}

/// Which of ε and `a` both algorithms accept.
fn accepted(arcs: &str, finals: &[u32]) -> [bool; 2] {
    let lattice = lattice(&nfa(arcs, finals));
    let [full, reachable] = [lattice.full_dfa(), lattice.reachable_dfa()]
        .map(|result| ["", "a"].map(|text| result.dfa().accepts(word(text))));
    assert_eq!(full, reachable);
    full
}

#[test]
fn both_algorithms_keep_the_language_and_17_is_the_subset_construction() {
    fn property(nfa: Nfa) {
        let lattice = lattice(&nfa);
        assert_eq!(lattice.reachable_dfa().into_dfa(), dfa(&nfa));
        assert_equivalent(lattice.full_dfa().into_dfa(), nfa);
    }
    check(2000, property as fn(_));
}

#[test]
fn the_thesis_s_example_has_its_lattice_and_states() {
    let lattice = lattice(&thesis());
    assert_eq!(lattice.context().objects().len(), 16 + 1);
    assert_eq!(
        subsets(&lattice, lattice.lattice().ids()),
        ["", "0", "012", "02", "1", "12", "2"]
    );
    let states =
        |it: LatticeDfa| subsets(&lattice, it.dfa().states().map(|state| it.concept(state)));
    assert_eq!(states(lattice.reachable_dfa()), ["0", "1", "12"]);
    assert_eq!(
        states(lattice.full_dfa()),
        ["0", "012", "02", "1", "12", "2"]
    );
    assert_eq!(
        lattice.reachable_dfa().into_dfa(),
        dfa_from_rows("0,1 2,1 2,2", &[2])
    );
}

#[test]
fn the_last_row_of_the_thesis_s_context_lacks_the_first_state() {
    let lattice = lattice(&thesis());
    let (context, last) = (
        lattice.context(),
        lattice.context().object_ids().last().unwrap(),
    );
    assert_eq!(context[last].to_string(), "{0,1,2} 1");
    assert_eq!(
        Vec::from_iter(context.attributes_of(last).iter().map(|it| it.index())),
        [1, 2]
    );
}

#[test]
fn finality_is_the_target_s() {
    assert_eq!(accepted("0a1", &[0]), [true, false]);
}

#[test]
fn a_start_that_nothing_enters_stands_alone() {
    assert_eq!(accepted("1a1", &[1]), [false, false]);
}

#[test]
fn a_final_start_accepts_the_empty_word() {
    assert_eq!(accepted("", &[0]), [true, false]);
}

#[test]
fn a_state_that_every_other_step_enters_keeps_its_loop() {
    assert_eq!(accepted("0a0", &[0]), [true, true]);
}

#[test]
fn a_symbol_k_from_the_end_takes_two_to_the_k_concepts() {
    for k in 2..=4 {
        assert_eq!(
            lattice(&kth_from_end(k))
                .reachable_dfa()
                .dfa()
                .state_count(),
            1 << k
        );
    }
}

#[test]
fn the_limit_counts_objects_before_making_any() {
    let objects = |most| nfa_fca::ContextLimits::default().max_objects(most);
    assert!(NfaLattice::with_limits(&thesis(), objects(17)).is_ok());
    assert!(matches!(
        NfaLattice::with_limits(&thesis(), objects(16)),
        Err(nfa_fca::NfaLatticeError::TooManyObjects { limit: 16, .. })
    ));
    assert!(NfaLattice::with_limits(&kth_from_end(500), objects(usize::MAX)).is_err());
}

#[test]
fn without_symbols_any_number_of_states_is_one_object() {
    let last = StateId::new(99);
    let nfa = Nfa::new(letters(0), 100, [last], [last], []).unwrap();
    assert!(lattice(&nfa).full_dfa().dfa().accepts([]));
}
