//! The smallest inputs, the largest, and those past the limits.

use pepl::Direction::Forward;
use pepl::{
    Adfa, Construction, KeywordSet, LatticeLimits, PositionLattice, PrefixLattice, Quantity,
};

use crate::{assert_all_find, one_b, set};

fn at_most(concepts: usize) -> LatticeLimits {
    LatticeLimits::default().max_concepts(concepts)
}

#[test]
fn no_keywords_no_text_and_repeated_keywords() {
    assert_all_find("", "abc");
    assert_all_find("a", "");
    assert_all_find("ab b ab ab", "abab");
    assert_eq!(PrefixLattice::new(&set("")).unwrap().lattice().len(), 1);
}

#[test]
fn long_and_deeply_nested_keywords_need_little_stack() {
    let search = || {
        let long = format!("b{}c", "a".repeat(100_000));
        assert_all_find(&format!("{long} {long}d"), &format!("{long}d"));
        let nested = String::from_iter((1..=1000).map(|len| "a".repeat(len) + " "));
        assert_all_find(&nested, &"a".repeat(100));
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(search).unwrap().join().unwrap();
}

#[test]
fn five_thousand_words_are_within_the_default_limits() {
    let syllables =
        Vec::from_iter("a in re con ter ing ex pro ly tion st e un ble s or de".split(' '));
    let word = |number: usize| {
        let digits = std::iter::successors(Some(number * 37), |rest| Some(rest / syllables.len()));
        let digits = digits.take_while(|&rest| rest > 0);
        String::from_iter(digits.map(|rest| syllables[rest % syllables.len()]))
    };
    let words = Vec::from_iter((1..=5000).map(word));
    let text = String::from_iter(words.iter().step_by(50).cloned());
    assert_all_find(&words.join(" "), &text);
}

fn quantity(error: pepl::LimitError) -> Quantity {
    match error {
        pepl::LimitError::Exceeded { quantity, .. } => quantity,
        other => panic!("{other}"),
    }
}

#[test]
fn the_limit_on_concepts_is_inclusive() {
    let build = |limit| PositionLattice::with_limits(set(&one_b(8)), Forward, at_most(limit));
    assert!(build(256).is_ok() && build(usize::MAX).is_ok());
    assert_eq!(
        build(255).unwrap_err().to_string(),
        "the keywords need more than 255 concepts; raise `LatticeLimits::max_concepts`"
    );
    let build = |limit| PrefixLattice::with_limits(&set("a b"), at_most(limit));
    assert!(build(4).is_ok());
    assert_eq!(quantity(build(3).unwrap_err()), Quantity::Concepts);
}

#[test]
fn an_exponential_lattice_is_refused_by_default() {
    assert!(PositionLattice::new(set(&one_b(64)), Forward).is_err());
}

#[test]
fn few_concepts_are_refused_if_they_take_too_much_memory() {
    let refused = |words: &str| {
        let lattice = PositionLattice::with_limits(set(words), Forward, at_most(1000));
        let adfa = lattice.and_then(|lattice| Adfa::new(&lattice, Construction::Pruned));
        quantity(adfa.unwrap_err())
    };
    assert_eq!(refused(&"a".repeat(2 << 20)), Quantity::Crosses);
    let long_ends = one_b(8).replace(' ', &("c".repeat(10_000) + " "));
    assert_eq!(refused(&long_ends), Quantity::IntentAttributes);
    assert_eq!(refused(&"a".repeat(530_000)), Quantity::Transitions);
    let prefixes = PrefixLattice::new(&KeywordSet::new([[0; 100_000]]).unwrap());
    assert_eq!(quantity(prefixes.unwrap_err()), Quantity::Crosses);
}
