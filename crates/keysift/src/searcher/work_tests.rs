//! The guarantee, shown by counting work, and the hand-over from the filter to the automata.

use std::ops::ControlFlow;

use fca_core::keyword::testing::{Case, below, check};
use qgram_filter::TunedFilter;
use qgram_filter::internal::{Meter, Stop, WINDOW_SEED, Wanted, Work};
use quickcheck::Gen;

use crate::strategy::{Prefilter, Strategy};
use crate::{Fallback, KeywordSet, Match, MatchKind, Searcher};

const KINDS: [MatchKind; 4] = [
    MatchKind::LeftmostLongest,
    MatchKind::LeftmostFirst,
    MatchKind::Overlapping,
    MatchKind::OverlappingLongest,
];

fn prefilter(searcher: &Searcher) -> Option<&Prefilter> {
    match &searcher.query.finder.main.strategy {
        Strategy::Prefilter(prefilter) => Some(prefilter),
        _ => None,
    }
}

/// The filter's work beyond its allowance, and the automata's.
fn work(searcher: &Searcher) -> Work {
    prefilter(searcher).unwrap().budget.total()
}

fn scanned(searcher: &Searcher, text: &[u8]) -> Vec<Match> {
    let mut all = Vec::new();
    let _ = searcher.scan(text, |found| {
        all.push(found);
        ControlFlow::<()>::Continue(())
    });
    all.sort_unstable();
    all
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
    let seed = WINDOW_SEED.to_le_bytes();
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
        let size = 8 * text.len() + 20 * keywords.iter().map(Vec::len).sum::<usize>();
        let limit = 100_000 + size as Work;

        // The input does defeat the filter alone: it spends the whole bound on a part of the text.
        let filter = TunedFilter::new(KeywordSet::new(&keywords).unwrap());
        let mut meter = Meter {
            limit,
            ..Meter::UNLIMITED
        };
        let alone = filter.scan_metered(&text, 0..text.len(), Wanted::All, &mut meter, &mut |_| {
            ControlFlow::Continue(())
        });
        assert_eq!(
            alone,
            ControlFlow::Break(Stop::OverLimit),
            "{name} is too easy"
        );

        let calls: [&dyn Fn(&Searcher); 3] = [
            &|searcher| drop(scanned(searcher, &text)),
            &|searcher| searcher.find_iter(&text).for_each(drop),
            &|searcher| (text.chunks(500)).for_each(|line| searcher.find_iter(line).for_each(drop)),
        ];
        for call in calls {
            let searcher = Searcher::new(&keywords).unwrap();
            call(&searcher);
            assert!(
                work(&searcher) <= limit,
                "{name}: {} against {limit}",
                work(&searcher)
            );
        }
    }
}

#[test]
fn ordinary_text_never_builds_the_automaton() {
    let mut g = Gen::from_size_and_seed(64, 1);
    let text = Vec::from_iter((0..1 << 20).map(|_| b"ACGT"[below(&mut g, 4)]));
    let searcher = Searcher::new(text.chunks(200).map(|chunk| &chunk[..24])).unwrap();
    for _ in 0..5 {
        assert_eq!(scanned(&searcher, &text).len(), searcher.keywords().len());
        assert!(text.chunks(200).all(|line| searcher.is_match(line)));
    }
    assert_eq!(searcher.fallback(), Fallback::Unneeded);
}

#[test]
fn the_filter_resumes_after_a_bad_stretch() {
    let text = [run(b'a', 20_000), run(b'b', 8 << 20), run(b'a', 50)].concat();
    let searcher = Searcher::new([run(b'a', 50)]).unwrap();
    assert_eq!(scanned(&searcher, &text).len(), 20_000 - 49 + 1);
    assert!(searcher.fallback() == Fallback::Used && work(&searcher) < text.len() as Work / 4);

    // So it does among short texts, of which only some are counted.
    let (mut g, before) = (Gen::from_size_and_seed(64, 1), work(&searcher));
    prefilter(&searcher).unwrap().budget.spend(50_000);
    let cells = Vec::from_iter((0..1 << 20).map(|_| b'b' + below(&mut g, 20) as u8));
    assert!(cells.chunks(20).all(|cell| searcher.find(cell).is_none()));
    assert!(work(&searcher) - before < cells.len() as Work / 4);
}

/// The automaton as a named engine reports every occurrence, and the tests of the public calls hold
/// that way to brute force.
#[test]
fn every_call_gives_the_same_wherever_the_budget_is_spent() {
    fn property(mut case: Case, seed: u64, amount: u16) {
        let mut g = Gen::from_size_and_seed(64, seed);
        let (folding, whole_words) = (below(&mut g, 3), below(&mut g, 3) == 0);
        // Letters and a separator, and at times capitals to fold and a piece of a character.
        let letters = ["a", "b", " ", "A", "c", "É", "é", "\u{212a}", "k"].map(str::as_bytes);
        let letters = &[&letters[..], &[b"\xa9"]].concat()[..2 + below(&mut g, 9)];
        for text in case.keywords.iter_mut().chain([&mut case.haystack]) {
            *text = Vec::from_iter(
                text.iter()
                    .flat_map(|&byte| letters[usize::from(byte) % letters.len()])
                    .copied(),
            );
        }
        let mut builder = Searcher::builder();
        builder
            .ascii_case_insensitive(folding == 1)
            .case_insensitive(folding == 2)
            .whole_words(whole_words);
        let mut ours = builder.build(&case.keywords).unwrap();
        let plain = ours.with_engine("apepl".parse().unwrap()).unwrap();
        if below(&mut g, 8) == 0 {
            ours = ours
                .with_max_memory(ours.memory_usage() + below(&mut g, 100_000))
                .unwrap();
        }
        let Some(prefilter) = prefilter(&ours) else {
            return;
        };
        prefilter
            .automata
            .is_smaller_forwards
            .set(below(&mut g, 2) == 0)
            .unwrap();
        let is_spent = below(&mut g, 2) == 0;
        let prepare = || match is_spent {
            true => prefilter.budget.spend(1 + usize::from(amount)),
            false => prefilter.budget.leave(Work::from(amount % 3000)),
        };
        let (text, line) = (&case.haystack, 1 + below(&mut g, 300));
        for text in text.chunks(line).take(5).chain([&text[..]]) {
            for kind in KINDS {
                let found = |searcher: &Searcher| {
                    Vec::from_iter(searcher.with_match_kind(kind).find_iter(text))
                };
                prepare();
                assert_eq!(found(&ours), found(&plain), "{kind:?}");
            }
            prepare();
            assert_eq!(ours.is_match(text), plain.is_match(text));
            prepare();
            assert_eq!(scanned(&ours, text), scanned(&plain, text));
        }
    }
    check(1500, property as fn(Case, u64, u16));
}

#[test]
fn leftmost_matches_take_no_work_for_the_occurrences_that_they_hide() {
    // In ASCII, and where folding has to decode the text.
    for (keyword, letter) in [("a", "a"), ("É", "é"), ("k", "\u{212a}")] {
        let (depth, letters) = (500, 1 << 19);
        let keywords = (1..=depth).map(|len| keyword.repeat(len));
        let searcher = Searcher::builder()
            .case_insensitive(keyword != letter)
            .build(keywords)
            .unwrap();
        let text = letter.repeat(letters);
        assert_eq!(searcher.find_iter(&text).count(), letters.div_ceil(depth));
        let longest = searcher.with_match_kind(MatchKind::OverlappingLongest);
        assert_eq!(longest.find_iter(&text).count(), letters);
        let first = searcher.with_match_kind(MatchKind::LeftmostFirst);
        assert!((first.find_iter(&text).map(|m| m.keyword())).eq((0..letters).map(|_| 0)));
        assert!(work(&searcher) < 24 * text.len() as Work, "{letter}");
    }
}

#[test]
fn whole_words_take_no_work_for_the_occurrences_inside_words() {
    for (keyword, letter) in [("a", "a"), ("É", "é")] {
        let keywords = Vec::from_iter((1..=1000).map(|len| keyword.repeat(len)));
        let mut builder = Searcher::builder();
        let switched = builder
            .case_insensitive(true)
            .build(&keywords)
            .unwrap()
            .with_whole_words(true);
        for searcher in [
            switched,
            builder.whole_words(true).build(&keywords).unwrap(),
        ] {
            let mut text = letter.repeat(100_000);
            assert!(!searcher.is_match(&text) && searcher.find(&text).is_none());
            text += &format!(" {}", letter.repeat(3));
            assert!(searcher.is_match(&text));
            assert_eq!(scanned(&searcher, text.as_bytes()).len(), 1);
            assert!(
                work(&searcher) < 24 * (text.len() + searcher.keywords().as_bytes().len()) as Work
            );
        }
    }
}

#[test]
fn lines_go_forwards_only_where_that_automaton_is_far_smaller() {
    let mut g = Gen::from_size_and_seed(64, 1);
    let passage = Vec::from_iter((0..200).map(|_| b'a' + below(&mut g, 26) as u8));
    let goes_forwards = |keywords: Vec<&[u8]>| {
        let searcher = Searcher::new(keywords).unwrap();
        let Prefilter {
            budget, automata, ..
        } = prefilter(&searcher).unwrap();
        budget.spend(usize::MAX);
        assert!(searcher.find(&passage).is_some());
        automata.is_smaller_forwards.get() == Some(&true)
    };
    assert!(goes_forwards((1..200).map(|len| &passage[..len]).collect()));
    assert!(!goes_forwards(
        (1..200).map(|len| &passage[len..]).collect()
    ));
}

#[test]
fn early_matches_move_is_match_to_the_automaton_of_a_modest_list_alone() {
    for (filler, fallback) in [(10, Fallback::Used), (10_000, Fallback::Unneeded)] {
        let keywords = (0..filler).map(|n| format!("{:09}", 7919 * n));
        let searcher = Searcher::new(keywords.chain(["xy".to_owned()])).unwrap();
        assert!(
            (0..100_000).all(|n| searcher.is_match(&format!("xy marks spot {}", n % 999))
                && !searcher.is_match(""))
        );
        assert_eq!(searcher.fallback(), fallback);
    }
}
