//! The syntax that PCRE shares with the `regex` crate.

use fastrand::Rng;
use regex::bytes::RegexBuilder;

use super::{accepts, dfa, text};

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "a", "a", "b", "b", "A", ".", r"\n", r"\x00", r"\xff", r"\-", "[ab]", "[^a]", r"[^\n]", "[A-Z]",
    r"[\x00-\-]", r"\w", r"\W", r"\s", r"\S", r"\D", "[[:upper:]]", "[[:^lower:]]",
];
const ASSERTIONS: &[&str] = &["^", r"\A", r"\z", r"\b", r"\B", "(?m:$)", "(?i)", "(?-s)"];
#[rustfmt::skip]
const REPEATS: &[&str] = &[
    "", "", "", "", "", "", "*", "+", "?", "*?", "+?", "{0}", "{2}", "{3}", "{2,}", "{0,2}", "{1,3}?", "{2,4}",
];

fn pattern(random: &mut Rng, depth: u32) -> String {
    let mut pattern = String::new();
    for _ in 0..random.usize(1..4) {
        match random.u32(..10) {
            0 => {
                pattern += random.choice(ASSERTIONS).unwrap();
                continue;
            }
            1..=3 if depth > 0 => {
                let open = random.choice(["(", "(?:", "(?i:", "(?s-i:"]).unwrap();
                let choices = (0..random.usize(1..3)).map(|_| self::pattern(random, depth - 1));
                pattern += &format!("{open}{})", Vec::from_iter(choices).join("|"));
            }
            _ => pattern += random.choice(ATOMS).unwrap(),
        }
        pattern += random.choice(REPEATS).unwrap();
    }
    pattern
}

#[test]
fn a_word_is_accepted_if_the_regex_crate_finds_a_match() {
    let (random, mut verdicts) = (&mut Rng::with_seed(1), [0; 2]);
    for _ in 0..600 {
        let (mut rules, mut oracles) = (String::new(), Vec::new());
        for _ in 0..random.choice([1, 1, 1, 2, 3, 5]).unwrap() {
            let depth = random.u32(..3);
            let pattern = pattern(random, depth);
            let flags = random.choice(["", "", "i", "s", "is"]).unwrap();
            rules += &format!("/{pattern}/{flags}\n");
            let mut oracle = RegexBuilder::new(&pattern);
            (oracle.unicode(false).case_insensitive(flags.contains('i')))
                .dot_matches_new_line(flags.contains('s'));
            oracles.push(oracle.build().unwrap());
        }
        let dfa = dfa(&rules);
        for text in (0..60).map(|_| text(random, b"ab\nA-\0\xff")) {
            let expected = oracles.iter().any(|it| it.is_match(&text));
            assert_eq!(
                accepts(&dfa, &text),
                expected,
                "{rules}{}",
                text.escape_ascii()
            );
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 5000), "{verdicts:?}");
}
