//! Window ends worked out from the definitions, and the inputs on which the printed algorithms fail.

use fca_core::keyword::testing::brute_force;
use sublinear_taxonomy::{KeywordSet, Matcher, Member, Observable, Skeleton, guard, shift};

use crate::build;

const KEYWORDS: [&str; 2] = ["cababa", "abdab"];
const TEXT: &[u8] = b"dcababdabacbcababacabdab";

#[test]
fn windows_end_where_the_definitions_say() {
    for (spellings, ends) in [
        (
            "suffix+opt suffix+bmcw suffix+bm factor+opt",
            "5 7 9 12 17 18 22 24",
        ),
        ("suffix+cw suffix+dsl", "5 7 9 12 16 18 22 24"),
        ("suffix+nla", "5 7 8 9 12 13 14 15 16 18 22 23 24"),
        ("suffix+bmh", "5 6 7 9 10 11 16 17 18 19 24"),
        ("suffix+bmh+olau", "5 6 9 10 16 17 18 24"),
        ("suffix+cw+lmin", "5 6 9 12 15 17 20 21 23 24"),
        (
            "factor+one+nfs oracle+one+nfs",
            "5 6 7 9 10 12 16 17 18 19 23 24",
        ),
        ("factor+lskp", "5 6 7 9 10 14 17 18 19 23 24"),
        ("factor+lskp+lmin", "5 6 9 12 17 20 23 24"),
        ("oracle+one+nfs+lmin", "5 6 7 9 10 12 16 17 18 20 23 24"),
    ] {
        let ends = Vec::from_iter(ends.split(' ').map(|end| end.parse::<usize>().unwrap()));
        for spelling in spellings.split(' ') {
            let matcher = build(spelling, &KEYWORDS);
            assert_eq!(matcher.trace(TEXT).window_ends(), ends, "{spelling}");
            let found = matcher
                .find_all(TEXT)
                .into_iter()
                .map(|m| (m.start(), m.keyword()));
            assert_eq!(Vec::from_iter(found), [(4, 1), (12, 0), (19, 1)]);
        }
    }
}

#[test]
fn no_member_falls_for_a_counter_example() {
    for (trap, keywords, text) in [
        ("shifting before the first window", &["a"][..], "a"),
        ("testing a prefix one symbol ahead", &["aa"], "baaa"),
        ("counting only short prefixes", &["aa", "aba"], "abaa"),
        (
            "not counting a prefix that is a keyword",
            &["ab", "aba"],
            "abaa",
        ),
        ("trusting an oracle's state", &["ab"], "aa"),
        ("trusting its state and the length", &["ab", "aac"], "aab"),
        ("jumping over a suffix mismatch", &["ab"], "aaba"),
        (
            "tables of whole keywords under LMIN",
            &["aa", "baa"],
            "abaa",
        ),
        ("a head at the end of the text", &["aa", "baa"], "aba"),
    ] {
        for member in
            Member::all().filter(|member| keywords.len() == 1 || !member.is_for_one_keyword())
        {
            let found = build(&member.to_string(), keywords).find_all(text.as_bytes());
            assert_eq!(
                found,
                brute_force(keywords, text.as_bytes()),
                "{member}: {trap}"
            );
        }
    }
}

#[test]
fn symbols_count_in_the_guard_the_look_ahead_and_the_comparison() {
    for (spelling, keywords, windows, symbols) in [
        ("suffix+bmh", &["abc"][..], 2, 1 + 4),
        ("suffix+bmh+olau", &["abc"], 2, 2 + 5),
        ("oracle+bmh", &["abc"], 2, 1 + 4 + 3),
        ("oracle+bmh+okw", &["abc"], 2, 1 + 4),
        ("suffix+bmh+lmin", &["abc", "abcde"], 2, 1 + 4 + 1),
    ] {
        let stats = build(spelling, keywords).scan_stats(b"xxxabcx");
        assert_eq!(
            (stats.windows(), stats.symbols_read()),
            (windows, symbols),
            "{spelling}"
        );
    }
}

#[test]
fn the_typed_modifiers_are_the_spelt_ones() {
    let set = |keywords: &[&str]| KeywordSet::new(keywords).unwrap();
    let typed = Skeleton::<guard::Oracle, shift::One>::builder()
        .nfs()
        .olau()
        .lmin();
    let spelt = build("oracle+one+nfs+olau+lmin", &KEYWORDS);
    assert_eq!(
        typed.build(set(&KEYWORDS)).unwrap().trace(TEXT),
        spelt.trace(TEXT)
    );

    let typed = Skeleton::<guard::Suffix, shift::Bm>::builder().okw();
    let spelt = build("boyer-moore", &["abdab"]);
    assert_eq!(
        typed.build(set(&["abdab"])).unwrap().trace(TEXT),
        spelt.trace(TEXT)
    );
    assert!(Skeleton::<guard::SingleSuffix, shift::Bm>::new(set(&KEYWORDS)).is_err());
}
