//! The acyclic automata: their sizes, and inputs that the printed algorithms get wrong.

use fca_core::keyword::Trie;
use pepl::Construction::{EveryParent, NearestParent, Pruned};
use pepl::Direction::{Forward, Reversed};
use pepl::{Adfa, PositionLattice};

use crate::{CONSTRUCTIONS, DIRECTIONS, assert_all_find, forward, found, set};

#[test]
fn known_sizes() {
    for (words, direction, concepts, sizes, trie) in [
        ("last lamb lost", Forward, 7, [(10, 10), (9, 8)], 10),
        ("last lamb lost", Reversed, 7, [(10, 10), (9, 8)], 11),
        ("blast lamb lost", Forward, 6, [(13, 12), (13, 12)], 13),
        ("blast lamb lost", Reversed, 7, [(12, 12), (10, 9)], 12),
        ("abc aabc abcc", Forward, 6, [(9, 9), (8, 7)], 8),
    ] {
        let lattice = PositionLattice::new(set(words), direction).unwrap();
        let built = [EveryParent, NearestParent]
            .map(|construction| Adfa::new(&lattice, construction).unwrap())
            .map(|adfa| (adfa.state_count(), adfa.transition_count()));
        let read = match direction {
            Forward => set(words),
            Reversed => set(&String::from_iter(words.chars().rev())),
        };
        assert_eq!(
            (
                lattice.lattice().len(),
                built,
                Trie::new(&read).node_count()
            ),
            (concepts, sizes, trie),
            "{words}, {direction:?}"
        );
    }
}

#[test]
fn the_thesis_keywords_are_found_under_both_encodings() {
    for direction in DIRECTIONS {
        let lattice = PositionLattice::new(set("blast lamb lost"), direction).unwrap();
        for construction in CONSTRUCTIONS {
            let adfa = Adfa::new(&lattice, construction).unwrap();
            assert_eq!(found(&adfa, "lostblastlamb"), "0 lost, 4 blast, 9 lamb");
        }
    }
}

#[test]
fn fresh_states_are_distinct() {
    assert_eq!(
        Adfa::new(&forward("ab ba"), EveryParent)
            .unwrap()
            .state_count(),
        5
    );
    assert_all_find("ab ba", "aabba");
}

#[test]
fn a_state_is_final_when_its_concept_owns_a_keyword() {
    for words in ["a", "a aa", "a b aa"] {
        assert_all_find(words, "aaba");
    }
}

#[test]
fn a_reversed_search_is_anchored_at_the_end() {
    let rpepl = PositionLattice::new(set("a aa"), Reversed).unwrap();
    let adfa = Adfa::new(&rpepl, NearestParent).unwrap();
    assert_eq!(found(&adfa, "aa"), "0 a, 0 aa, 1 a");
}

#[test]
fn a_state_with_two_paths_is_expanded_once() {
    let adfa = Adfa::new(&forward("last lamb lost"), EveryParent).unwrap();
    assert_eq!(found(&adfa, "last"), "0 last");
    // Of the ten transitions, only the last of `lamb` is never tried.
    assert_eq!(adfa.scan_stats(b"last").attempts(), 9);
}

#[test]
fn the_automaton_can_be_larger_than_the_trie_even_when_pruned() {
    for (words, construction, states, trie) in [
        ("a b aa ba", NearestParent, 6, 5),
        ("a b bb abb bbb", Pruned, 8, 7),
    ] {
        let adfa = Adfa::new(&forward(words), construction).unwrap();
        assert_eq!(adfa.state_count(), states);
        assert_eq!(Trie::new(&set(words)).node_count(), trie);
    }
}
