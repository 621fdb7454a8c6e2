//! The guarantee, shown by counting work, and the hand-over between the engines.

use std::cell::Cell;

use fca_core::keyword::testing::{Case, below, brute_force, check};
use quickcheck::Gen;

use super::any::MODEST;
use super::*;
use crate::{MatchKind, Searcher};

thread_local! {
    static WORK: Cell<Work> = const { Cell::new(0) };
}

/// Adds the filter's work beyond its allowance, or the automaton's work.
pub(super) fn count(work: Work) {
    WORK.set(WORK.get() + work);
}

fn run(byte: u8, len: usize) -> Vec<u8> {
    vec![byte; len]
}

/// A name, keywords, and a piece of text to repeat.
type Input = (&'static str, Vec<Vec<u8>>, Vec<u8>);

/// Each is made to slow the filter down in its own way.
fn hostile_inputs() -> Vec<Input> {
    let split = |before: usize, middle: &[u8], after: usize| {
        [run(b'a', before), middle.to_vec(), run(b'a', after)].concat()
    };
    let near = (0..8).flat_map(|i| {
        (20..40).map(move |j| split(i, &[&b"b"[..], &run(b'a', j), b"b"].concat(), 7 - i))
    });
    let periodic = |n: usize| [b"ab".repeat(n), b"ba".repeat(n)].concat();
    let seed = qgram_filter::meter::WINDOW_SEED.to_le_bytes();
    let colliding =
        Vec::from_iter((0..3000_u64).map(|n| [seed, (n << 8 | 1).to_le_bytes()].concat()));
    vec![
        (
            "keywords with one hash",
            colliding,
            [seed, (1 | 1_u64 << 55).to_le_bytes()].concat(),
        ),
        (
            "near misses",
            near.collect(),
            [run(b'a', 40), run(b'b', 1)].concat(),
        ),
        (
            "one long keyword that matches everywhere",
            vec![run(b'a', 20_000)],
            run(b'a', 1),
        ),
        (
            "a difference past any window",
            (0..20).map(|n| split(66_000 + n, b"b", 1)).collect(),
            run(b'a', 1),
        ),
        (
            "shared prefixes and suffixes",
            (40..300).map(|n| split(n, &run(b'b', 40), 300)).collect(),
            [run(b'a', 250), run(b'b', 40)].concat(),
        ),
        (
            "all in one bucket",
            (0..2000)
                .map(|_| split(10, b"b", 10))
                .chain([periodic(3)])
                .collect(),
            split(10, b"b", 9 + 1),
        ),
        (
            "periodic",
            (20..200).map(periodic).collect(),
            [b"ab".repeat(19), b"ba".repeat(19)].concat(),
        ),
    ]
}

#[test]
fn work_is_linear_on_hostile_input() {
    for (name, keywords, piece) in hostile_inputs() {
        let text = piece.repeat(400_000 / piece.len());
        let size = text.len() + keywords.iter().map(Vec::len).sum::<usize>();
        let bound = 2 * TOLERANCE + 24 * size as Work;

        // The input does defeat the filter alone: it spends the whole bound on a part of the text.
        let filter = TunedFilter::new(KeywordSet::new(&keywords).unwrap());
        let mut meter = Meter {
            limit: bound,
            ..Meter::UNLIMITED
        };
        let unguarded = filter.scan_metered(&text, 0, Wanted::All, &mut meter, &mut |_| {
            ControlFlow::Continue(())
        });
        assert!(
            matches!(unguarded, ControlFlow::Continue(Some(_))),
            "{name} is too easy"
        );

        let calls: [&dyn Fn(&Searcher); 3] = [
            &|searcher| {
                assert!(
                    searcher
                        .scan(&text, |_| ControlFlow::<()>::Continue(()))
                        .is_continue()
                )
            },
            &|searcher| searcher.find_iter(&text).for_each(drop),
            &|searcher| {
                text.chunks(500)
                    .for_each(|line| searcher.find_iter(line).for_each(drop))
            },
        ];
        for call in calls {
            WORK.set(0);
            call(&Searcher::new(&keywords).unwrap());
            assert!(
                WORK.get() <= bound,
                "{name}: {} for {size} bytes",
                WORK.get()
            );
        }
    }
}

#[test]
fn ordinary_text_never_builds_the_automaton() {
    let mut g = Gen::from_size_and_seed(64, 1);
    let text = Vec::from_iter((0..1 << 20).map(|_| b"ACGT"[below(&mut g, 4)]));
    let guarded = Guarded::new(TunedFilter::new(
        KeywordSet::new(text.chunks(200).map(|chunk| &chunk[..24])).unwrap(),
    ));
    for _ in 0..5 {
        assert_eq!(guarded.find_all(&text).len(), guarded.keywords().len());
        assert!(text.chunks(200).all(|line| guarded.is_match(line)));
    }
    assert!(guarded.fallback.get().is_none());
}

#[test]
fn the_filter_resumes_after_a_bad_stretch() {
    let guarded = Guarded::new(TunedFilter::new(KeywordSet::new([run(b'a', 50)]).unwrap()));
    let text = [run(b'a', 20_000), run(b'b', 8 << 20), run(b'a', 50)].concat();
    WORK.set(0);
    assert_eq!(guarded.find_all(&text).len(), 20_000 - 49 + 1);
    assert!(guarded.fallback.get().is_some() && WORK.get() < text.len() as Work / 4);
}

#[test]
fn a_hand_over_anywhere_reports_each_occurrence_once() {
    fn property(case: Case, slack: u16, owed: u16, has_automaton: bool) {
        let expected = brute_force(&case.keywords, &case.haystack);
        let start = |guarded: &Guarded| {
            // The filter stops after this much more work.
            let slack = Work::from(slack % 3000);
            guarded
                .accounts
                .own()
                .set_excess(TOLERANCE + guarded.saving.load(Relaxed) - slack);
        };
        let guarded = Guarded::new(TunedFilter::new(case.keyword_set()));
        start(&guarded);
        let mut found = Vec::new();
        let mut keep = |m| {
            found.push(m);
            ControlFlow::Continue(())
        };
        if let ControlFlow::Continue(Some(rest)) =
            guarded.filter_from(&case.haystack, 0, Wanted::All, &mut keep)
        {
            if !has_automaton {
                guarded.fallback.get_or_init(|| None);
            }
            // A short stretch makes the filter take the text back.
            guarded.accounts.own().set_owed(usize::from(owed % 2000));
            let anchor = guarded
                .take_over(&case.haystack, &rest, &mut keep)
                .continue_value()
                .unwrap();
            let mut meter = Meter::UNLIMITED;
            let _ = guarded.filter.scan_metered(
                &case.haystack,
                anchor,
                Wanted::All,
                &mut meter,
                &mut keep,
            );
        }
        found.sort_unstable();
        assert_eq!(found, expected);
        guarded.accounts.own().set_owed(usize::from(owed));
        case.assert_found_by(&guarded);
    }
    check(1500, property as fn(Case, u16, u16, bool));
}

/// The automaton as an engine of its own reports every occurrence, and the tests of the public
/// calls hold that way to brute force.
#[test]
fn every_call_gives_the_same_while_the_filter_is_behind() {
    fn property(mut case: Case, seed: u64, owed: u16) {
        let mut g = Gen::from_size_and_seed(64, seed);
        let (folding, whole_words) = (below(&mut g, 3), below(&mut g, 3) == 0);
        // A lone keyword has its own search, and so has a list where the reversed automaton is larger.
        case.keywords
            .truncate([1, usize::MAX, usize::MAX][below(&mut g, 3)]);
        let forwards = below(&mut g, 2) == 0;
        // Letters, a separator and at times a character of two bytes, with capitals to fold.
        let letters = &["a", "b", " ", "A", "c", "É", "é"][..2 + below(&mut g, 6)];
        for text in case.keywords.iter_mut().chain([&mut case.haystack]) {
            *text = Vec::from_iter(
                text.iter()
                    .flat_map(|&byte| letters[usize::from(byte) % letters.len()].bytes()),
            );
        }
        let mut builder = Searcher::builder();
        builder
            .ascii_case_insensitive(folding == 1)
            .case_insensitive(folding == 2)
            .whole_words(whole_words);
        let ours = builder.build(&case.keywords).unwrap();
        let plain = ours.with_engine("apepl".parse().unwrap()).unwrap();
        let guarded = ours.folded().built.guarded().unwrap();
        guarded.is_smaller_forwards.set(forwards).unwrap();
        let (text, line) = (&case.haystack, 1 + below(&mut g, 300));
        for text in text.chunks(line).take(5).chain([&text[..]]) {
            for kind in [
                MatchKind::LeftmostLongest,
                MatchKind::LeftmostFirst,
                MatchKind::Overlapping,
            ] {
                let found = |searcher: &Searcher| {
                    Vec::from_iter(searcher.with_match_kind(kind).find_iter(text))
                };
                guarded.accounts.own().set_owed(1 + usize::from(owed));
                assert_eq!(found(&ours), found(&plain), "{kind:?}");
            }
            guarded.accounts.own().set_owed(1 + usize::from(owed));
            assert_eq!(ours.is_match(text), plain.is_match(text));
            let mut scanned = Vec::new();
            guarded.accounts.own().set_owed(1 + usize::from(owed));
            let _ = ours.scan(text, |m| {
                scanned.push(m);
                ControlFlow::<()>::Continue(())
            });
            scanned.sort_unstable();
            assert!(plain.find_overlapping_iter(text).eq(scanned));
        }
    }
    check(1000, property as fn(Case, u64, u16));
}

#[test]
fn leftmost_matches_take_no_work_for_the_occurrences_that_they_hide() {
    let (depth, text) = (500, run(b'a', 1 << 20));
    let searcher = Searcher::new((1..=depth).map(|len| run(b'a', len))).unwrap();
    let guarded = searcher.folded().built.guarded().unwrap();
    WORK.set(0);
    assert_eq!(
        searcher.find_iter(&text).count(),
        text.len().div_ceil(depth)
    );
    assert!(WORK.get() < 8 * text.len() as Work);
    // Only that automaton would report them all.
    assert!(guarded.fallback.get().is_none());

    let first = searcher.with_match_kind(MatchKind::LeftmostFirst);
    assert!(
        first
            .find_iter(&text)
            .map(|m| m.keyword())
            .eq(text.iter().map(|_| 0))
    );
    assert!(matches!(searcher.folded().unshadowed.get(), Some(Some(_))));
}

#[test]
fn lines_go_forwards_only_where_that_automaton_is_far_smaller() {
    let mut g = Gen::from_size_and_seed(64, 1);
    let passage = Vec::from_iter((0..200).map(|_| b'a' + below(&mut g, 26) as u8));
    let goes_forwards = |keywords: Vec<&[u8]>| {
        let guarded = Guarded::new(TunedFilter::new(KeywordSet::new(keywords).unwrap()));
        guarded.small_automaton().is_some()
    };
    assert!(goes_forwards((1..200).map(|len| &passage[..len]).collect()));
    assert!(!goes_forwards(
        (1..200).map(|len| &passage[len..]).collect()
    ));
}

#[test]
fn early_matches_move_is_match_to_the_automaton_of_a_modest_list_alone() {
    for (filler, builds) in [(10, true), (MODEST / 8, false)] {
        let keywords = (0..filler)
            .map(|n| format!("{:09}", 7919 * n))
            .chain(["x".to_owned()]);
        let guarded = Guarded::new(TunedFilter::new(KeywordSet::new(keywords).unwrap()));
        assert!(
            (0..100_000).all(|_| guarded.is_match(b"x marks the spot") && !guarded.is_match(b""))
        );
        assert_eq!(guarded.fallback.get().is_some(), builds);
    }
}

#[test]
fn a_whole_word_is_found_behind_many_occurrences_inside_words() {
    let keywords = (1..=300).map(|len| run(b'a', len));
    let searcher = Searcher::builder()
        .whole_words(true)
        .build(keywords)
        .unwrap();
    let mut text = run(b'a', 100_000);
    assert!(!searcher.is_match(&text));
    assert!(
        searcher
            .folded()
            .built
            .guarded()
            .unwrap()
            .reversed
            .get()
            .is_some()
    );
    text.extend(b" aaa");
    assert!(searcher.is_match(&text));
}
