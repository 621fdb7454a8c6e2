//! Exceptions at their edges. The oracles in `oracle` and `views` hold every call to brute force with them.

use std::io::{self, Read};
use std::ops::ControlFlow;

use keysift::{Boundary, KeywordLimits, KeywordSet, MatchKind, Replacer, Searcher};

use crate::oracle::KINDS;
use crate::streams::reader;

fn set(keywords: impl IntoIterator<Item: AsRef<[u8]>>) -> KeywordSet {
    KeywordSet::new(keywords).unwrap()
}

fn excepting(keywords: &[&str], exceptions: &[&str]) -> Searcher {
    (Searcher::builder().except(set(exceptions)).build(keywords)).unwrap()
}

fn found<'t>(searcher: &Searcher, text: &'t str) -> Vec<&'t str> {
    Vec::from_iter(searcher.find_iter(text).map(|it| &text[it.range()]))
}

fn hosts(count: usize) -> KeywordSet {
    set((0..count).map(|it| format!("cdn{it}.example.test")))
}

#[test]
fn an_excepted_occurrence_hides_no_other() {
    for kind in KINDS {
        let searcher = excepting(&["ab", "bc"], &["xab"]).with_match_kind(kind);
        assert_eq!(found(&searcher, "xabc"), ["bc"]);
        let searcher = excepting(&["ab", "abc"], &["ab"]).with_match_kind(kind);
        assert_eq!(found(&searcher, "ab abc"), ["abc"]);
    }
}

#[test]
fn two_exceptions_do_not_cover_an_occurrence_between_them() {
    assert!(excepting(&["abcd"], &["abc", "bcd"]).is_match("abcd"));
}

#[test]
fn an_empty_set_is_none() {
    let searcher = excepting(&["a"], &[]);
    assert!(searcher.exceptions().is_none() && searcher.is_match("a"));
}

#[test]
fn exceptions_follow_the_boundary_and_outlast_the_engine() {
    let anywhere = excepting(&["example.test"], &["cdn.example.test"]);
    let single = anywhere.with_engine("sog".parse().unwrap()).unwrap();
    for searcher in [anywhere, single] {
        assert!(
            searcher
                .exceptions()
                .unwrap()
                .iter()
                .eq([b"cdn.example.test"])
        );
        assert!(!searcher.is_match("notcdn.example.test"));
        let host = searcher.with_boundary(Boundary::host());
        assert!(host.is_match("notcdn.example.test") && !host.is_match("a.cdn.example.test"));
    }
}

#[test]
fn an_exception_longer_than_any_stretch_or_piece_covers_to_its_ends() {
    let long = ["<", &"ab-".repeat(200_000), ">"].concat();
    let text = ["ab", &long, "ab", &long, &long[..7]].concat();
    let (second, last) = (2 + long.len(), text.len() - 3);
    for kind in KINDS {
        let searcher = excepting(&["ab"], &[&long]).with_match_kind(kind);
        let (expected, mut shared) = ([0, second, last - 3, last], Vec::new());
        assert!(searcher.find_iter(&text).map(|it| it.start()).eq(expected));
        let streamed = searcher.stream_find_iter(text.as_bytes());
        assert!(streamed.map(|it| it.unwrap().start()).eq(expected));
        let _ = searcher.par_for_each(&text.repeat(5), 2.try_into().unwrap(), |it| {
            shared.push(it.start() % text.len());
            ControlFlow::<()>::Continue(())
        });
        assert_eq!(shared, expected.repeat(5));
    }
}

/// Every occurrence of every keyword and exception would be billions.
#[test]
fn nested_keywords_and_exceptions_are_not_all_gone_through() {
    let runs = |most: usize| set((1..=most).map(|len| "a".repeat(len)));
    let mut builder = Searcher::builder();
    let searcher = builder
        .except(runs(2000))
        .build_from_set(runs(1500))
        .unwrap();
    let text = "a".repeat(2_000_000);
    assert!(searcher.find(&text).is_none() && !searcher.is_match(&text));
}

#[test]
fn a_stream_keeps_no_run_of_white_space_that_only_an_exception_spans() {
    let mut builder = Searcher::builder();
    builder.ignore_spacing(true).except(set(["red fox"]));
    let searcher = builder.build(["red", "fox"]).unwrap();
    assert_eq!(
        (searcher.max_match_len(), searcher.max_context_len()),
        (3, usize::MAX)
    );
    let run = " \n".repeat(5 << 20);
    let (text, mut written) = (["red", &run, "fox red", &run, "hen"].concat(), Vec::new());
    let replacer = Replacer::new(&searcher, "X");
    replacer
        .replace_stream(text.as_bytes(), &mut written)
        .unwrap();
    assert!(written == ["red", &run, "fox X", &run, "hen"].concat().as_bytes());
}

#[test]
fn a_replacer_writes_each_finished_line_unless_an_exception_may_go_on() {
    struct Waiting;
    impl Read for Waiting {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for (exception, early, whole) in [("ab c", "X\n", "X\nc"), ("ab\nc", "", "ab\nc")] {
        let replacer = Replacer::new(&excepting(&["ab"], &[exception]), "X");
        let mut written = Vec::new();
        (replacer.replace_stream(b"ab\n".chain(Waiting), &mut written)).unwrap_err();
        assert_eq!(written, early.as_bytes());
        written.clear();
        (replacer.replace_stream(reader(&[b"ab\n", b"c"]), &mut written)).unwrap();
        assert_eq!(written, whole.as_bytes());
    }
}

#[test]
fn exceptions_count_against_the_budget() {
    let build = |max_memory| {
        let limits = KeywordLimits::default().max_memory(max_memory);
        (Searcher::builder().limits(limits).except(hosts(20_000))).build(["example.test"])
    };
    let searcher = build(usize::MAX).unwrap();
    let (held, listed) = (searcher.memory_usage(), hosts(20_000).memory_usage());
    assert!(held > listed && build(listed).is_err());
    assert!(searcher.with_max_memory(held - 1).is_err());

    // These would get an automaton each.
    let runs = set((1..300).map(|len| "a".repeat(len)));
    let searcher = Searcher::builder()
        .except(runs)
        .build(["aa", "aaa"])
        .unwrap();
    let most = searcher.memory_usage() + 100;
    let searcher = searcher.with_max_memory(most).unwrap();
    assert!(!searcher.is_match(&"a".repeat(5000)));
    assert!(searcher.memory_usage() <= most);
    assert_eq!(searcher.fallback(), keysift::Fallback::Unavailable);
}

#[test]
fn an_index_has_version_3_and_the_exceptions_tables() {
    let listed = hosts(5000);
    for engine in ["auto", "sog"] {
        let searcher = Searcher::builder()
            .engine(engine.parse().unwrap())
            .match_kind(MatchKind::LeftmostFirst)
            .except(listed.clone())
            .build(["example.test", "other.test"])
            .unwrap();
        let mut index = Vec::new();
        searcher.write_index(&mut index).unwrap();
        assert_eq!(index[8], 3);
        assert!(index.len() > listed.memory_usage() + 4 * listed.len());
        let opened = Searcher::read_index(&index[..]).unwrap();
        assert!(opened.exceptions().unwrap().iter().eq(listed.iter()));
        assert_eq!(
            found(&opened, "cdn7.example.test other.test"),
            ["other.test"]
        );
    }
}
