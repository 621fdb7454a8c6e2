//! The shapes of known lattices.

use std::collections::BTreeSet;

use fca_core::keyword::Trie;
use fca_core::keyword::testing::{Case, check};
use pepl::{Context, KeywordSet, Lattice, PrefixLattice};

use crate::{forward, set};

#[test]
fn the_thesis_example_has_the_concepts_of_table_4_1() {
    let pepl = forward("abc aabc abcc");
    let lattice = pepl.lattice();
    let rows = lattice.ids().map(|concept| {
        let intent = Vec::from_iter(pepl.intent(concept).map(|pair| pair.to_string()));
        let own = Vec::from_iter(pepl.own_keywords(concept).map(|id| id.index()));
        let children = Vec::from_iter(lattice.children(concept).iter().map(|c| c.index() + 1));
        format!("{} {own:?} {children:?}", intent.join(" "))
    });
    let expected = [
        "1a [] [2, 3]",
        "1a 4c [] [4, 5]",
        "1a 2b 3c [0] [5]",
        "1a 2a 3b 4c [1] [6]",
        "1a 2b 3c 4c [2] [6]",
        "1a 2a 2b 3b 3c 4c [] []",
    ];
    assert_eq!(Vec::from_iter(rows), expected);
    assert_eq!(lattice.edge_count(), 7);
    // The printed context lacks the cross for aabc at 4c.
    assert_eq!(forward("abc aab abcc").lattice().len(), 5);
}

#[test]
fn all_words_of_three_letters() {
    for (letters, concepts) in [("ab", 28), ("abc", 65)] {
        let longer = |words: Vec<String>, _| {
            let each = |word| letters.chars().map(move |letter| format!("{word}{letter}"));
            words.into_iter().flat_map(each).collect()
        };
        let words = (0..3).fold(vec![String::new()], longer);
        assert_eq!(forward(&words.join(" ")).lattice().len(), concepts);
    }
}

#[test]
fn of_equally_near_parents_the_smallest_intent_is_taken() {
    let pepl = forward("aa ab ba");
    let aa = pepl
        .lattice()
        .object_concept(pepl::ObjectId::new(0))
        .unwrap();
    assert_eq!(pepl.lattice().parents(aa).len(), 2);
    let parent = pepl.intent(pepl.nearest_parent(aa).unwrap());
    assert_eq!(String::from_iter(parent.map(|pair| pair.to_string())), "1a");
}

/// The prefix lattice as the thesis defines it.
fn without_the_empty_prefix(words: &str) -> Lattice {
    let prefixes = |word: &str| Vec::from_iter((1..=word.len()).map(|len| word[..len].to_owned()));
    let all = BTreeSet::from_iter(words.split(' ').flat_map(prefixes));
    let context = Context::from_rows(all.iter().map(|prefix| (prefix, prefixes(prefix))));
    context.unwrap().concepts().lattice().unwrap()
}

#[test]
fn the_prefix_lattice_needs_the_empty_prefix_to_be_the_trie() {
    // The trie's states, and the concepts with and without the empty prefix. The thesis expects the
    // first and the last to be equal.
    for (words, expected) in [
        ("stringology studies strings", [18, 19, 18]),
        ("a", [2, 2, 1]),
        ("a b", [3, 4, 4]),
    ] {
        let sizes = [
            Trie::new(&set(words)).node_count(),
            PrefixLattice::new(&set(words)).unwrap().lattice().len(),
            without_the_empty_prefix(words).len(),
        ];
        assert_eq!(sizes, expected, "{words}");
    }
}

#[test]
fn the_prefix_concepts_with_objects_are_the_trie() {
    fn property(case: Case) {
        let keywords = KeywordSet::new(case.keywords.iter().take(20)).unwrap();
        let (trie, prefixes) = (Trie::new(&keywords), PrefixLattice::new(&keywords).unwrap());
        let (context, lattice) = (prefixes.context(), prefixes.lattice());
        let node = |concept| {
            trie.find(&context[lattice.own_objects(concept)[0]])
                .unwrap()
        };
        let inhabited = |&concept: &_| lattice.support(concept) > 0;
        let concepts = Vec::from_iter(lattice.ids().filter(inhabited));
        assert!(concepts.iter().map(|&c| node(c)).eq(trie.nodes()));
        for concept in concepts {
            let children = lattice.children(concept).iter().copied().filter(inhabited);
            let expected = trie.children(node(concept)).map(|(_, child)| child);
            assert!(children.map(node).eq(expected));
        }
    }
    check(200, property as fn(Case));
}
