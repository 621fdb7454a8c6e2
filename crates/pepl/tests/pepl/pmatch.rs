//! PMatch on the thesis's example, and on inputs that the printed algorithm gets wrong.

use pepl::PMatch;

use crate::{assert_all_find, forward, found, one_b};

#[test]
fn the_thesis_example_takes_21_calls() {
    let pmatch = PMatch::new(&forward("abc aabc abcc"));
    assert_eq!(
        found(&pmatch, "aaabcdabccd"),
        "1 aabc, 2 abc, 6 abc, 6 abcc"
    );
    let stats = pmatch.scan_stats(b"aaabcdabccd");
    // Three of the calls go on to read a second byte.
    assert_eq!((stats.attempts(), stats.probes()), (21, 24));
}

#[test]
fn past_the_end_of_the_text_is_a_mismatch() {
    assert_eq!(found(&PMatch::new(&forward("a aa")), "a"), "0 a");
    assert_all_find("a aa", "a");
}

#[test]
fn a_concept_with_two_parents_matches_once() {
    let pmatch = PMatch::new(&forward("a aa ba"));
    assert_eq!(found(&pmatch, "aa"), "0 a, 0 aa, 1 a");
    assert_all_find("a aa ba", "aa");
}

#[test]
fn the_bottom_is_tried_only_if_it_owns_a_keyword() {
    let attempts = |words, text| PMatch::new(&forward(words)).scan_stats(text).attempts();
    assert_eq!(attempts("a b", b"a"), 3);
    assert_eq!(attempts("a aa", b"a"), 2);
}

#[test]
fn calls_are_bounded_by_concepts_and_not_by_paths() {
    for (n, concepts, calls) in [(3, 8, 7), (4, 16, 15), (6, 64, 63), (8, 256, 255)] {
        let pepl = forward(&one_b(n));
        let stats = PMatch::new(&pepl).scan_stats(&vec![b'a'; n]);
        assert_eq!((pepl.lattice().len(), stats.attempts()), (concepts, calls));
    }
}
