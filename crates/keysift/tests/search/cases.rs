//! Small inputs on which other tools have failed, each run on every engine.

use std::ops::ControlFlow;

use keysift::{Engine, Error, KeywordError, KeywordLimits, Match, Searcher, SearcherBuilder};

use crate::oracle::engines_for;

#[derive(Clone, Copy, Debug)]
enum Call {
    Find,
    Overlapping,
}

/// A keyword's position, and the match's start and end.
type Found = (usize, usize, usize);

/// Checks the text as it is and shifted by padding, which moves it across the vector paths.
#[track_caller]
fn check(
    options: &SearcherBuilder,
    keywords: &[&[u8]],
    text: &[u8],
    call: Call,
    expected: &[Found],
) {
    for engine in engines_for(keywords.len()) {
        // Only the tuned engine has vector paths.
        let name = engine.to_string();
        let most = if name == "auto" || name.starts_with("qgram") {
            260
        } else {
            40
        };
        let searcher = options.clone().engine(engine).build(keywords).unwrap();
        for (before, after) in (0..=most).flat_map(|pad| [(pad, 0), (0, pad), (pad, 400)]) {
            let padded = [&vec![b'~'; before], text, &vec![b'~'; after]].concat();
            let unpadded = |m: Match| (m.keyword(), m.start() - before, m.end() - before);
            let found: Vec<_> = match call {
                Call::Find => searcher.find_iter(&padded).map(unpadded).collect(),
                Call::Overlapping => searcher
                    .find_overlapping_iter(&padded)
                    .map(unpadded)
                    .collect(),
            };
            assert_eq!(found, expected, "{searcher:?}, {before} bytes before");
        }
    }
}

fn exact() -> SearcherBuilder {
    Searcher::builder()
}

fn ascii() -> SearcherBuilder {
    exact().ascii_case_insensitive(true).clone()
}

#[test]
fn a_longer_candidate_that_fails_hides_nothing() {
    check(
        &exact(),
        &[b"at", b"catsup"],
        b"cats",
        Call::Find,
        &[(0, 1, 3)],
    );
}

#[test]
fn the_longest_wins() {
    check(
        &exact(),
        &[b"car", b"cartoon"],
        b"cartoon",
        Call::Find,
        &[(1, 0, 7)],
    );
}

#[test]
fn a_short_keyword_with_the_same_ending_hides_nothing() {
    for call in [Call::Find, Call::Overlapping] {
        check(&exact(), &[b"qr#z#", b"y#"], b"qr#z#", call, &[(0, 0, 5)]);
    }
}

#[test]
fn only_letters_fold() {
    check(
        &ascii(),
        &[b"a[", b"@", b"\xc9"],
        b"A{ ` \xe9",
        Call::Overlapping,
        &[],
    );
}

#[test]
fn folded_matches_are_reported_once() {
    let expected = [(0, 0, 2), (2, 0, 5), (1, 2, 5)];
    check(
        &ascii(),
        &[b"up", b"set", b"upset"],
        b"UPSET",
        Call::Overlapping,
        &expected,
    );
}

#[test]
fn a_long_keyword_is_not_expanded_into_its_spellings() {
    let keyword = b"aBc".repeat(20);
    check(
        &ascii(),
        &[&keyword],
        &b"AbC".repeat(20),
        Call::Find,
        &[(0, 0, 60)],
    );
    assert!(ascii().build([&keyword]).unwrap().memory_usage() < 10_000);
}

#[test]
fn zero_bytes_are_ordinary() {
    check(&exact(), &[b"\0A"], b"B\0A", Call::Find, &[(0, 1, 3)]);
    check(&exact(), &[b"A\0"], b"BA", Call::Find, &[]);
    let keyword = [&b"XY"[..], &[0; 12]].concat();
    for engine in Engine::available() {
        let searcher = exact().engine(engine).build([&keyword]).unwrap();
        assert!(!searcher.is_match(&vec![0; 1 << 20]));
    }
}

fn words() -> SearcherBuilder {
    exact().whole_words(true).clone()
}

fn unicode() -> SearcherBuilder {
    exact().case_insensitive(true).clone()
}

#[test]
fn a_word_may_begin_with_punctuation() {
    check(&words(), &[b"-5"], b"x -5 -50", Call::Find, &[(0, 2, 4)]);
}

#[test]
fn the_boundary_is_tested_before_the_longest_is_chosen() {
    check(
        &words(),
        &[b"new", b"new york"],
        b"new yorker",
        Call::Find,
        &[(0, 0, 3)],
    );
}

#[test]
fn letters_and_marks_of_any_script_are_part_of_a_word() {
    for text in ["café", "écaf", "caf\u{301}", "caf٣", "caf_", "中caf"] {
        check(&words(), &[b"caf"], text.as_bytes(), Call::Find, &[]);
    }
    check(
        &words(),
        &[b"caf"],
        "\u{feff}caf—".as_bytes(),
        Call::Find,
        &[(0, 3, 6)],
    );
    check(
        &words(),
        &[b"caf"],
        b"\xa9caf\xe9",
        Call::Find,
        &[(0, 1, 4)],
    );
}

#[test]
fn unicode_folding_gives_offsets_into_the_original() {
    let keywords = ["straße", "ΟΔΟΣ"].map(str::as_bytes);
    check(
        &unicode(),
        &keywords,
        "STRAẞE οδος".as_bytes(),
        Call::Find,
        &[(0, 0, 8), (1, 9, 17)],
    );
    check(
        &unicode(),
        &[b"kkk"],
        "\u{212a}".repeat(3).as_bytes(),
        Call::Find,
        &[(0, 0, 9)],
    );
    check(
        &unicode(),
        &[b"strasse", b"i"],
        "straße ı İ".as_bytes(),
        Call::Find,
        &[],
    );
}

#[test]
fn ignoring_case_loses_no_match_of_invalid_utf8() {
    let expected = [(1, 0, 2), (0, 2, 3), (2, 1, 4)];
    let keywords: [&[u8]; 3] = [b"\x89", b"X\xc3", b"\xc3\xa9\xff"];
    check(
        &unicode(),
        &keywords,
        b"x\xc3\x89\xff",
        Call::Overlapping,
        &expected,
    );
}

#[test]
fn equal_keywords_are_each_reported_only_when_overlapping() {
    let keywords: [&[u8]; 3] = [b"x", b"ab", b"AB"];
    check(
        &ascii(),
        &keywords,
        b"aB",
        Call::Overlapping,
        &[(1, 0, 2), (2, 0, 2)],
    );
    check(&ascii(), &keywords, b"aB", Call::Find, &[(1, 0, 2)]);
}

#[test]
fn an_empty_list_matches_nothing() {
    check(&exact(), &[], b"one\ntwo\n", Call::Find, &[]);
    check(&ascii(), &[], b"", Call::Overlapping, &[]);
}

#[test]
fn a_keyword_is_found_across_every_block_edge() {
    for mut options in [exact(), ascii()] {
        let searcher = options.engine(Engine::default()).build(["5678q"]).unwrap();
        let mut text = vec![b'5'; 17_000];
        for at in 0..text.len() - 4 {
            text[at..at + 5].copy_from_slice(b"5678q");
            let expected = [Match::new(0, at..at + 5)];
            assert!(searcher.find_iter(&text).eq(expected), "at {at}");
            assert!(
                searcher.find_overlapping_iter(&text).eq(expected),
                "at {at}"
            );
            text[at..at + 5].fill(b'5');
        }
    }
}

#[test]
fn a_flood_of_nested_matches_comes_in_order() {
    let keywords: Vec<_> = (1..=200).map(|len| vec![b'a'; len]).collect();
    let text = [vec![b'b'; 5000], vec![b'a'; 1500]].concat();
    let searcher = Searcher::new(&keywords).unwrap();
    let expected = fca_core::keyword::testing::brute_force(&keywords, &text);
    assert!(searcher.find_overlapping_iter(&text).eq(expected));
}

#[test]
fn scan_returns_the_value_it_was_stopped_with() {
    let searcher = Searcher::new(["b"]).unwrap();
    assert_eq!(
        searcher.scan("abc", |m| ControlFlow::Break(m.start())),
        ControlFlow::Break(1)
    );
}

#[test]
fn bad_lists_and_names_give_typed_errors() {
    let empty = Searcher::new(["a", ""]).unwrap_err();
    assert!(matches!(
        empty,
        Error::Keywords(KeywordError::Empty { position: 1, .. })
    ));
    let limits = KeywordLimits::default().max_keywords(1);
    let many = exact().limits(limits).build(["a", "b"]).unwrap_err();
    assert!(matches!(
        many,
        Error::Keywords(KeywordError::TooMany { limit: 1, .. })
    ));
    assert!(matches!(
        "quick".parse::<Engine>(),
        Err(Error::UnknownEngine { .. })
    ));
}

#[test]
fn engines_are_known_by_their_names_on_any_thread() {
    for engine in Engine::available() {
        assert_eq!(engine.to_string().parse::<Engine>().unwrap(), engine);
        let searcher = exact().engine(engine).build(["he"]).unwrap();
        assert!(std::thread::scope(|s| s
            .spawn(|| searcher.is_match("the"))
            .join()
            .unwrap()));
    }
}

#[test]
fn the_lattice_engines_refuse_an_exponential_lattice() {
    let keywords = Vec::from_iter((0..21).map(|at| "a".repeat(at) + "b" + &"a".repeat(20 - at)));
    assert!(exact().build(&keywords).is_ok());
    for name in crate::oracle::LATTICE_ENGINES {
        let refused = exact().engine(name.parse().unwrap()).build(&keywords);
        assert!(matches!(refused, Err(Error::UnsuitableEngine { .. })));
    }
}

#[test]
fn a_spelt_engine_keeps_its_spelling_or_is_refused_with_the_reason() {
    let engine: Engine = "oracle+bmh+lmin+nfs".parse().unwrap();
    let searcher = exact().engine(engine).build(["he", "she"]).unwrap();
    assert_eq!(searcher.engine().to_string(), "oracle+bmh+lmin+nfs");
    assert_eq!(searcher.find_overlapping_iter("ushers").count(), 2);
    let refusal = "oracle+cw".parse::<Engine>();
    assert!(matches!(refusal, Err(Error::InvalidEngine { .. })));
}

#[test]
fn the_list_has_every_named_member_and_every_part_of_a_spelling() {
    let last = Engine::available().last().unwrap();
    let parts = Vec::from_iter(last.description().split([' ', ';']));
    for member in sublinear_taxonomy::Member::all() {
        let spelling = member.to_string();
        assert!(spelling.split('+').all(|part| parts.contains(&part)));
        if let Some(name) = member.name() {
            let engine: Engine = name.parse().unwrap();
            assert!(engine.description().starts_with(&format!("{spelling}:")));
            let built = exact().engine(engine).build(["he", "she"]);
            let refused = matches!(built, Err(Error::UnsuitableEngine { .. }));
            assert_eq!(refused, member.is_for_one_keyword());
        }
    }
}
