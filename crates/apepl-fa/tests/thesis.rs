//! The thesis's examples, the inputs on which its printed algorithms fail, and the definitions.

use std::collections::{BTreeSet, HashSet};

use apepl_fa::{
    AugmentError, AugmentedLattice, Automaton, KeywordSet, LatticeMatcher, Match, Matcher,
    PositionedByte, StateId,
};
use fca_core::keyword::Direction;
use fca_core::keyword::testing::{Case, brute_force, check};

const EXAMPLE: [&str; 3] = ["abc", "aabc", "abcc"];

fn build(keywords: &[&str]) -> (AugmentedLattice, LatticeMatcher, Automaton) {
    let set = KeywordSet::new(keywords).unwrap();
    (
        AugmentedLattice::new(&set).unwrap(),
        LatticeMatcher::new(set.clone()).unwrap(),
        Automaton::new(set).unwrap(),
    )
}

fn state(automaton: &Automaton, text: &[u8]) -> StateId {
    text.iter().fold(automaton.start(), |state, &byte| {
        automaton.next_state(state, byte)
    })
}

fn spelt(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

/// Both matchers must give these starts and keywords.
#[track_caller]
fn check_matches(keywords: &[&str], text: &str, expected: &str) {
    let (_, matcher, automaton) = build(keywords);
    for engine in [&matcher as &dyn Matcher, &automaton] {
        let mut found = engine.find_all(text.as_bytes());
        found.sort_by_key(|m| (m.start(), m.end()));
        assert_eq!(
            spelt(
                found
                    .iter()
                    .map(|m| format!("{}{}", m.start(), keywords[m.keyword()]))
            ),
            expected
        );
    }
}

#[test]
fn an_infimum_needs_an_object() {
    check_matches(&["a", "ba"], "aa", "0a 1a");
    check_matches(&["a"], "a", "0a");
}

#[test]
fn outputs_are_tested_after_the_jump() {
    check_matches(&["a"], "b", "");
    check_matches(&EXAMPLE, "aabcc", "0aabc 1abc 1abcc");
}

#[test]
fn the_position_always_advances() {
    check_matches(&["a", "ba"], "baaa", "0ba 1a 2a 3a");
    check_matches(&EXAMPLE, "aaabcdabccd", "1aabc 2abc 6abc 6abcc");
}

#[test]
fn the_faults_of_the_older_automaton_are_absent() {
    check_matches(&["ab"], "abb", "0ab");
    check_matches(&["aba"], "ababa", "0aba 2aba");
    check_matches(&["aa", "aab"], "aaa", "0aa 1aa");
}

#[test]
fn small_sets_have_the_known_objects_concepts_and_states() {
    let rows: [(&[&str], _, _, _, _); 4] = [
        (&EXAMPLE, "(a)abc", [6, 4, 8], "aabcc", "0aabc 1abc 1abcc"),
        (
            &["he", "she", "his", "hers"],
            "(s)he",
            [7, 6, 10],
            "ushers",
            "1she 2he 2hers",
        ),
        (&["ab", "bc"], "", [4, 3, 5], "abc", "0ab 1bc"),
        (
            &["a", "aa", "aaa"],
            "(a)a (a)aa (aa)a",
            [3, 3, 4],
            "aaaa",
            "0a 0aa 0aaa 1a 1aa 1aaa 2a 2aa 3a",
        ),
    ];
    for (keywords, added, sizes, text, expected) in rows {
        let (apepl, matcher, automaton) = build(keywords);
        assert_eq!(spelt(&apepl.context().objects()[keywords.len()..]), added);
        let steps = keywords
            .iter()
            .flat_map(|keyword| matcher.trace(keyword.as_bytes()));
        let used: HashSet<_> = steps
            .map(|step| step.concept())
            .chain(apepl.lattice().top())
            .collect();
        assert_eq!(
            [apepl.lattice().len(), used.len(), matcher.state_count()],
            sizes
        );
        assert_eq!(automaton.state_count(), sizes[2]);
        check_matches(keywords, text, expected);
    }
}

#[test]
fn the_examples_automaton_is_the_known_one() {
    // A state, its intent, the next state and the jump on a, b, c and d, and its outputs.
    let rows = [
        ("", "1a", "a/0 /1 /1 /1", ""),
        ("a", "1a", "aa/0 ab/0 /2 /2", ""),
        ("aa", "1a 2a 3b 4c", "aa/1 aab/0 /3 /3", ""),
        ("ab", "1a 2b 3c", "a/2 /3 abc/0 /3", ""),
        ("aab", "1a 2a 3b 4c", "a/3 /4 aabc/0 /4", ""),
        ("abc", "1a 2b 3c", "a/3 /4 abcc/0 /4", "abc"),
        ("aabc", "1a 2a 3b 4c", "a/4 /5 abcc/1 /5", "aabc abc"),
        ("abcc", "1a 2b 3c 4c", "a/4 /5 /5 /5", "abcc"),
    ];
    let (_, matcher, automaton) = build(&EXAMPLE);
    for (prefix, intent, moves, outputs) in rows {
        let here = state(&automaton, prefix.as_bytes());
        assert_eq!(spelt(automaton.intent(here)), intent);
        assert_eq!(
            spelt(automaton.outputs(here).map(|id| EXAMPLE[id.index()])),
            outputs
        );
        let next = |byte: u8| {
            let jump = matcher
                .trace(&[prefix.as_bytes(), &[byte]].concat())
                .last()
                .unwrap()
                .jump();
            format!(
                "{}/{jump}",
                automaton
                    .prefix(automaton.next_state(here, byte))
                    .escape_ascii()
            )
        };
        assert_eq!(spelt(b"abcd".map(next)), moves);
    }
}

#[test]
fn the_trace_is_table_4_4() {
    let (_, matcher, _) = build(&EXAMPLE);
    let steps = Vec::from_iter(matcher.trace(b"aaabcdabccd"));
    assert_eq!(
        spelt(steps.iter().map(|step| step.jump())),
        "0 0 1 0 0 5 0 0 0 0 5"
    );
    assert_eq!(
        spelt(steps.iter().map(|step| step.next_position())),
        "2 3 3 4 5 1 2 3 4 5 1"
    );
    assert_eq!(
        spelt(steps.iter().map(|step| step.window_start())),
        "0 0 1 1 1 6 6 6 6 6 11"
    );
    // The thesis numbers these concepts 1, 3, 6 and 5.
    assert_eq!(
        spelt(steps.iter().map(|step| step.concept().index())),
        "0 3 3 3 3 0 0 2 2 4 0"
    );
    let outputs = steps.iter().flat_map(|step| {
        step.matches()
            .map(|m| format!("{}@{}", EXAMPLE[m.keyword()], step.offset()))
    });
    assert_eq!(spelt(outputs), "aabc@4 abc@4 abc@8 abcc@9");
}

/// The case with keywords few and short enough for any lattice to be small.
fn small(mut case: Case) -> Case {
    case.keywords.truncate(9);
    case.keywords
        .iter_mut()
        .for_each(|keyword| keyword.truncate(1 + keyword.len() % 7));
    case.haystack.truncate(200);
    case
}

#[test]
fn the_objects_are_those_of_the_definition() {
    fn property(case: Case) {
        let case = small(case);
        let inside = |host: &Vec<u8>| {
            Vec::from_iter(
                brute_force(&case.keywords, host)
                    .iter()
                    .map(|m: &Match| (host[..m.end()].to_vec(), m.keyword())),
            )
        };
        let expected = BTreeSet::from_iter(case.keywords.iter().flat_map(inside));
        let apepl = AugmentedLattice::new(&case.keyword_set()).unwrap();
        let mut objects = Vec::from_iter(
            apepl
                .context()
                .objects()
                .iter()
                .map(|word| (word.as_bytes().to_vec(), word.keyword().index())),
        );
        objects.sort();
        assert_eq!(objects, Vec::from_iter(expected));
    }
    check(500, property as fn(Case));
}

#[test]
fn both_matchers_take_the_steps_of_the_definition() {
    fn property(case: Case) {
        let case = small(case);
        let apepl = AugmentedLattice::new(&case.keyword_set()).unwrap();
        let matcher = LatticeMatcher::new(case.keyword_set()).unwrap();
        let automaton = Automaton::new(case.keyword_set()).unwrap();
        case.assert_found_by(&matcher);
        let (words, mut read, mut here) =
            (apepl.context().objects(), Vec::new(), automaton.start());
        for (step, &byte) in matcher.trace(&case.haystack).zip(&case.haystack) {
            // Shift until some object has all the positions read.
            read.push(byte);
            let fits = |jump: &usize| {
                words
                    .iter()
                    .any(|word| word.as_bytes().starts_with(&read[*jump..]))
            };
            let jump = (0..read.len()).find(fits).unwrap_or(read.len());
            read.drain(..jump);
            let extent = Vec::from_iter(
                words
                    .iter()
                    .map(|word| word.as_bytes())
                    .filter(|word| word.starts_with(&read)),
            );
            let mut intent = Vec::from_iter(PositionedByte::encode(
                extent.first().unwrap_or(&&[][..]),
                Direction::Forward,
            ));
            intent.retain(|pair| {
                extent
                    .iter()
                    .all(|word| word.get(pair.position() - 1) == Some(&pair.byte()))
            });

            assert_eq!((step.jump(), step.next_position()), (jump, read.len() + 1));
            assert!(
                apepl
                    .lattice()
                    .intent(step.concept())
                    .iter()
                    .map(|&m| &apepl.context()[m])
                    .eq(&intent)
            );
            here = automaton.next_state(here, byte);
            assert_eq!(
                (automaton.prefix(here), automaton.intent(here)),
                (&read[..], intent)
            );
        }
    }
    check(500, property as fn(Case));
}

#[test]
fn sets_past_the_limits_are_refused() {
    let one_b = (0..12).map(|at| [vec![b'a'; at], vec![b'b'], vec![b'a'; 11 - at]].concat());
    let refused = LatticeMatcher::with_limits(
        KeywordSet::new(one_b).unwrap(),
        apepl_fa::LatticeLimits::default().max_concepts(1000),
    );
    assert!(matches!(refused, Err(AugmentError::Lattice(_))));
    let nested = KeywordSet::new((1..1000).map(|len| vec![b'a'; len])).unwrap();
    assert!(matches!(
        AugmentedLattice::new(&nested),
        Err(AugmentError::WordsTooLarge { .. })
    ));
}
